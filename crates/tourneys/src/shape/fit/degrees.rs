//! Changing squares until every cell can have its two moves.
//!
//! The places to which a missing move can be carried are a region with too many cells of one colour. Removing one of
//! them, or adding one of the other colour beside them, supplies up to two missing moves. Small regions, such as thin
//! tips, go first, since what mends them changes the balance of the rest.

use super::mender::{Mender, dedup};
use crate::support::Result;

/// A region up to this size is small. A missing move that can be carried further is left for the end.
pub(super) const SMALL: usize = 96;

/// The changes that are tried for a small region.
const SMALL_TRIALS: usize = 24;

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

    pub fn small(&self) -> usize {
        (self.weave.cells() / 4).clamp(4, SMALL)
    }

    /// Whether the loose ends could take up all that is missing now.
    pub fn ends_suffice(&mut self) -> bool {
        if self.weave.way.free == 0 || self.weave.short.len() > 1024 {
            return false;
        }
        self.weave.tidy();
        let short = &self.weave.short;
        short.len() <= self.weave.way.free && short.iter().all(|&cell| self.weave.degree(cell) > 0)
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
    pub fn last_resort(&self, region: &[usize]) -> Option<usize> {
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
        change.into_iter().for_each(|vertex| self.weave.toggle(vertex));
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
        // The first run takes the smoothest, and chance sways the others.
        let noise = if self.run == 0 { 1 } else { 8 };
        ranked.iter_mut().for_each(|(roughness, _)| *roughness += self.rng.below(noise));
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
}
