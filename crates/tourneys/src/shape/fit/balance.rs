//! Evening out the colours of large regions, by changes near the places where moves are missing.

use super::degrees::SMALL;
use super::mender::{Mender, dedup};
use crate::support::Result;

/// The changes that are tried for one missing move. Each trial may search the whole board.
const TRIALS: usize = 8;

/// Up to this many cells, such a search costs too little to matter.
const CHEAP: usize = 1 << 12;

/// The moves that a change has made missing and that cannot be supplied, in small regions and in large ones.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Unsupplied {
    near: usize,
    far: usize,
}

impl Mender<'_> {
    /// Makes a change for each move that is still missing. Returns false if the changes run out.
    pub fn mend_large_regions(&mut self) -> Result<bool> {
        self.weave.tidy();
        let mut queue = self.weave.short.clone();
        self.rng.shuffle(&mut queue);
        for (turn, root) in queue.into_iter().enumerate() {
            self.clock.check()?;
            if turn > 0 && self.ends_suffice() {
                break;
            }
            if self.weave.lack(root) > 0 {
                let Some(vertex) = self.change_for(root)? else { return Ok(false) };
                self.evening.push(vertex);
                if !self.charge(vertex) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Makes the change that supplies the most moves to the region of `root`, as near to it as can be.
    fn change_for(&mut self, root: usize) -> Result<Option<usize>> {
        let (mut limit, mut region, mut candidates) = (SMALL, Vec::new(), Vec::new());
        while candidates.len() < TRIALS {
            limit = limit.saturating_mul(4);
            let reach = self.weave.reach(root, limit, &mut self.rng)?;
            region = reach.vertices().collect();
            candidates = self.candidates(&region, TRIALS);
            if reach.is_closed || reach.has_found() {
                break;
            }
        }
        let undoings = self.undoings(root, &region);
        let mut best = None;
        for vertex in [&undoings[..], &candidates].concat() {
            let (trial, is_new) = (self.weave.begin(), !undoings.contains(&vertex));
            let left = self.change_and_supply(vertex)?;
            // A region that lacks only one move leaves one over, whichever square changes.
            let is_odd_one = is_new && left == Unsupplied { near: 0, far: 1 } && self.weave.cells() > CHEAP;
            if left == Unsupplied::default() || is_odd_one {
                return Ok(Some(vertex));
            }
            self.weave.rewind(trial);
            if is_new && best.is_none_or(|(least, _)| left.rank() < least) {
                best = Some((left.rank(), vertex));
            }
        }
        let vertex = best.map(|(_, vertex)| vertex).or_else(|| self.last_resort(&region));
        vertex.map(|vertex| self.change_and_supply(vertex).map(|_| vertex)).transpose()
    }

    /// Earlier changes that evened out the colours the other way, and might be taken back for `root`.
    fn undoings(&self, root: usize, region: &[usize]) -> Vec<usize> {
        let colour = |vertex: usize| self.weave.square(vertex).colour();
        let helps = |vertex: usize| {
            self.weave.is_cell(vertex) == (colour(vertex) == colour(root)) || self.weave.fold.swaps_colours()
        };
        // On a large board, a trial in another region would search all of that one in vain.
        let is_near = |vertex: usize| {
            self.evening.len() < TRIALS * TRIALS
                || self.weave.around(vertex).any(|(_, next)| region.contains(&next))
                || region.contains(&vertex)
        };
        let earlier = self.evening.iter().rev().copied().filter(|&vertex| self.times_toggled(vertex) == 1);
        earlier.filter(|&vertex| helps(vertex)).take(2).filter(|&vertex| is_near(vertex)).collect()
    }

    /// Whether every move that a change would make missing could be supplied.
    pub fn is_harmless(&mut self, vertex: usize) -> Result<bool> {
        let trial = self.weave.begin();
        let left = self.change_and_supply(vertex)?;
        self.weave.rewind(trial);
        Ok(left == Unsupplied::default())
    }

    fn change_and_supply(&mut self, vertex: usize) -> Result<Unsupplied> {
        let (known, mut left) = (self.weave.short.len(), Unsupplied::default());
        self.weave.toggle(vertex);
        for root in dedup(self.weave.short[known..].to_vec()) {
            while self.weave.lack(root) > 0 {
                if self.weave.reach(root, self.small(), &mut self.rng)?.is_closed {
                    left.near += self.weave.lack(root);
                    break;
                }
                if self.weave.supply(root, &mut self.rng)?.is_some() {
                    left.far += self.weave.lack(root).max(1);
                    break;
                }
            }
        }
        Ok(left)
    }
}

impl Unsupplied {
    fn rank(self) -> (usize, usize) {
        (self.near + self.far, self.near)
    }
}
