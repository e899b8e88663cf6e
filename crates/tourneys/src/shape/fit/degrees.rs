//! Changing squares until every cell can have its two moves.
//!
//! The places to which a missing move can be carried are a region with too many cells of one colour. Removing one of
//! them, or adding one of the other colour beside them, supplies up to two missing moves. Small regions, such as thin
//! tips, go first, since what mends them changes the balance of the rest.

use super::mender::{Mender, dedup};
use crate::support::Result;

/// A region up to this size is small. A missing move that can be carried further is left for the end.
const SMALL: usize = 96;

/// The changes that are tried for a small region, and for a large one, where each trial may search the whole board.
const SMALL_TRIALS: usize = 24;
const LARGE_TRIALS: usize = 8;

impl Mender<'_> {
    /// Makes the weave a cover. Returns false if the changes run out.
    pub fn satisfy(&mut self) -> Result<bool> {
        loop {
            self.weave.release_ends();
            self.weave.complete(&mut self.rng, self.clock)?;
            if self.weave.cells() < 2 {
                return Ok(false);
            }
            if self.weave.place_ends(&mut self.rng) {
                return Ok(true);
            }
            self.weave.release_ends();
            let before = self.toggles.clone();
            if !self.mend_small_regions()? || (self.toggles == before && !self.mend_large_regions()?) {
                return Ok(false);
            }
        }
    }

    fn small(&self) -> usize {
        (self.weave.cells() / 4).clamp(4, SMALL)
    }

    /// Whether the loose ends could take up all that is missing now.
    fn ends_suffice(&mut self) -> bool {
        if self.weave.free == 0 || self.weave.short.len() > 1024 {
            return false;
        }
        self.weave.tidy();
        let short = &self.weave.short;
        short.len() <= self.weave.free && short.iter().all(|&cell| self.weave.degree(cell) > 0)
    }

    fn mend_small_regions(&mut self) -> Result<bool> {
        let (mut queue, mut is_first) = (dedup(self.weave.short.clone()), true);
        self.rng.shuffle(&mut queue);
        queue.sort_by_key(|&cell| std::cmp::Reverse(self.weave.degree(cell).min(2)));
        while let Some(root) = queue.pop() {
            if self.weave.lack(root) == 0 {
                continue;
            }
            self.clock.check()?;
            let (reach, known) = (self.weave.reach(root, self.small(), &mut self.rng)?, self.weave.short.len());
            if reach.has_found() {
                queue.extend(self.weave.carry(&reach).is_none().then_some(root));
            } else if reach.is_closed {
                if !std::mem::take(&mut is_first) && self.ends_suffice() {
                    break;
                }
                let known = known.min(self.weave.short.len());
                let Some(vertex) = self.best_for_small(&reach.vertices().collect::<Vec<_>>())? else {
                    return Ok(false);
                };
                if !self.spend(vertex) {
                    return Ok(false);
                }
                queue.push(root);
                queue.extend(&self.weave.short[known..]);
            }
        }
        Ok(true)
    }

    /// The change that leaves the fewest missing moves in small regions. Unless it gains, it is a removal.
    fn best_for_small(&mut self, region: &[usize]) -> Result<Option<usize>> {
        let around = |vertex| self.weave.around(vertex).map(|(_, next)| next);
        let near = around(region[0]).flat_map(|next| around(next).chain([next])).chain([region[0]]);
        let short: Vec<usize> = dedup(near.filter(|&vertex| self.weave.lack(vertex) > 0).collect());
        let (before, mut best) = (self.stranded_after(None, &short)?, None);
        for vertex in self.candidates(region, SMALL_TRIALS) {
            let after = self.stranded_after(Some(vertex), &short)?;
            if (after < before || self.weave.is_cell(vertex)) && best.is_none_or(|(least, _)| after < least) {
                best = Some((after, vertex));
            }
        }
        Ok(best.map(|(_, vertex)| vertex).or_else(|| self.last_resort(region)))
    }

    /// A removal off the outline, or else any addition, for a region that nothing else helps.
    fn last_resort(&self, region: &[usize]) -> Option<usize> {
        let holes = region.iter().flat_map(|&cell| self.weave.around(cell)).map(|(_, next)| next);
        region
            .iter()
            .copied()
            .find(|&cell| self.may_remove(cell))
            .or_else(|| holes.into_iter().find(|&hole| self.may_add(hole)))
    }

    /// How many of the moves that are missing at `short`, or after a change, cannot leave a small region.
    fn stranded_after(&mut self, change: Option<usize>, short: &[usize]) -> Result<usize> {
        let (known, trial, mut stranded) = (self.weave.short.len(), self.weave.begin(), 0);
        change
            .into_iter()
            .for_each(|vertex| self.weave.set_need(vertex, if self.weave.is_cell(vertex) { 0 } else { 2 }));
        for root in dedup([short, &self.weave.short[known..]].concat()) {
            for _ in 0..self.weave.lack(root) {
                if self.weave.lack(root) == 0 {
                    break;
                }
                let reach = self.weave.reach(root, self.small(), &mut self.rng)?;
                // Carrying one away blocks its path, so that two do not both seem to leave by one way.
                if reach.is_closed { stranded += 1 } else { _ = self.weave.carry(&reach) }
            }
        }
        self.weave.rewind(trial);
        Ok(stranded)
    }

    /// Up to `most` changes on the outline that could help the cells of a region, the likeliest first.
    pub fn candidates(&mut self, region: &[usize], most: usize) -> Vec<usize> {
        let mut found = Vec::new();
        for &cell in region {
            let holes = self.weave.around(cell).map(|(_, next)| next).filter(|&next| self.may_add(next));
            for vertex in self.may_remove(cell).then_some(cell).into_iter().chain(holes) {
                if (self.likes(vertex) < 8 || self.times_toggled(vertex) % 2 == 1) && !found.contains(&vertex) {
                    found.push(vertex);
                }
            }
            if found.len() / 4 >= most {
                break;
            }
        }
        let mut ranked: Vec<(usize, usize)> =
            found.into_iter().map(|vertex| (self.roughness(vertex), vertex)).collect();
        ranked.iter_mut().for_each(|(roughness, _)| *roughness += self.rng.below(self.noise));
        ranked.sort_by_key(|&(roughness, _)| roughness);
        ranked.into_iter().take(most).map(|(_, vertex)| vertex).collect()
    }

    /// How much a change spoils the outline, and risks a trap by leaving a cell with few moves.
    fn roughness(&self, vertex: usize) -> usize {
        let near = || self.weave.around(vertex).map(|(_, next)| next).filter(|&next| self.weave.is_cell(next));
        let is_risky = match self.weave.is_cell(vertex) {
            true => near().any(|next| self.weave.degree(next) <= 3),
            false => near().count() <= 2,
        };
        if self.times_toggled(vertex) % 2 == 1 { 0 } else { 8 + self.likes(vertex) + 4 * usize::from(is_risky) }
    }

    fn mend_large_regions(&mut self) -> Result<bool> {
        self.weave.tidy();
        let mut queue = self.weave.short.clone();
        self.rng.shuffle(&mut queue);
        for (turn, root) in queue.into_iter().enumerate() {
            self.clock.check()?;
            if turn > 0 && self.ends_suffice() {
                break;
            }
            if self.weave.lack(root) > 0 {
                let Some(vertex) = self.best_for_large(root)? else { return Ok(false) };
                let known = self.weave.short.len();
                self.evening.push(vertex);
                if !self.spend(vertex) {
                    return Ok(false);
                }
                // What is missing now may be of the other colour, which only a new matching can tell.
                if self.supply_from(known)? > 0 {
                    break;
                }
            }
        }
        Ok(true)
    }

    /// The change that supplies the most moves to the region of `root`, as near to it as can be.
    fn best_for_large(&mut self, root: usize) -> Result<Option<usize>> {
        let (mut limit, mut region, mut candidates) = (SMALL, Vec::new(), Vec::new());
        while candidates.len() < LARGE_TRIALS {
            limit = limit.saturating_mul(4);
            let reach = self.weave.reach(root, limit, &mut self.rng)?;
            region = reach.vertices().collect();
            candidates = self.candidates(&region, LARGE_TRIALS);
            if reach.is_closed || reach.has_found() {
                break;
            }
        }
        let colour = |vertex: usize| self.weave.square(vertex).colour();
        let helps = |&vertex: &usize| {
            self.weave.is_cell(vertex) == (colour(vertex) == colour(root)) || self.weave.fold.swaps_colours()
        };
        let undoings =
            self.evening.iter().rev().copied().filter(|&vertex| self.times_toggled(vertex) == 1).filter(helps);
        let undoings: Vec<usize> = undoings.take(2).collect();
        let mut best = None;
        for vertex in [&undoings[..], &candidates].concat() {
            let left = self.unsupplied_after(vertex)?;
            if left == 0 {
                return Ok(Some(vertex));
            }
            if !undoings.contains(&vertex) && best.is_none_or(|(least, _)| left < least) {
                best = Some((left, vertex));
            }
        }
        Ok(best.map(|(_, vertex)| vertex).or_else(|| self.last_resort(&region)))
    }

    /// How many of the moves that a change makes missing cannot be supplied.
    pub fn unsupplied_after(&mut self, vertex: usize) -> Result<usize> {
        let (known, trial) = (self.weave.short.len(), self.weave.begin());
        self.weave.set_need(vertex, if self.weave.is_cell(vertex) { 0 } else { 2 });
        let left = self.supply_from(known)?;
        self.weave.rewind(trial);
        Ok(left)
    }

    /// Supplies the cells that are listed as short from place `known` on, and returns how many moves they still lack.
    fn supply_from(&mut self, known: usize) -> Result<usize> {
        let mut left = 0;
        for root in dedup(self.weave.short[known..].to_vec()) {
            for _ in 0..2 {
                if self.weave.lack(root) > 0 && self.weave.supply(root, &mut self.rng)?.is_some() {
                    left += self.weave.lack(root).max(1);
                    break;
                }
            }
        }
        Ok(left)
    }
}
