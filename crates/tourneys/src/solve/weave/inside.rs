//! The fast work on bit planes, applied to the moves of a weave that do not cross its seam.

use super::Weave;
use crate::board::{Board, Square, bits};
use crate::join::join;
use crate::planes::Planes;
use crate::problem::Folded;
use crate::solve::Rough;
use crate::solve::augment::augment;
use crate::support::{Clock, Key, Result, Rng, Stage};
use crate::switch::mix::mix;

/// Rounds of [`Weave::join_inside`] that may gain nothing.
const PATIENCE: u32 = 8;

impl Weave {
    /// A weave with as many moves as can be found. Its loose ends are still to be placed.
    pub fn drafted(way: &Folded, rough: Rough, rng: &mut Rng, clock: &Clock) -> Result<Self> {
        let mut weave = Self::new(way)?;
        let domain = weave.holed_domain()?;
        let mut planes = rough(&domain, rng)?;
        domain.holes().for_each(|hole| bits(planes.moves(hole)).for_each(|m| planes.toggle(hole, m)));
        augment(&domain, &mut planes, &[], clock)?;
        weave.load(&planes);
        weave.complete(rng, clock)?;
        Ok(weave)
    }

    /// Lets a kernel change the moves that do not cross the seam. It knows no rule, so what it breaks is then mended.
    fn in_planes(&mut self, key: Key, clock: &Clock, kernel: impl FnOnce(&mut Planes) -> Result<()>) -> Result<()> {
        let mut planes = self.store()?;
        kernel(&mut planes)?;
        let before = (!self.way.rules.is_empty()).then(|| self.used.clone());
        self.load(&planes);
        if let Some(before) = before {
            self.complete(&mut key.stage(Stage::Retry).rng(), clock)?;
            if !self.short.is_empty() {
                self.used = before;
                self.load(&self.store()?);
            }
        }
        Ok(())
    }

    fn local(&self, vertex: usize) -> Square {
        Square::new((vertex % self.width) as u32, (vertex / self.width) as u32)
    }

    fn holed_domain(&self) -> Result<Board> {
        self.domain()?.with_holes((0..self.len()).filter(|&vertex| !self.is_cell(vertex)).map(|hole| self.local(hole)))
    }

    /// Mixes by sweeps of rails and hexagons.
    pub fn mix(&mut self, sweeps: u32, key: Key, clock: &Clock) -> Result<()> {
        self.in_planes(key, clock, |planes| mix(&mut [(planes, key)], sweeps, clock))
    }

    /// Merges most cycles, a tile at a time, taking each crossing of the seam for the end of a path.
    ///
    /// On a long narrow board rails fail all along its length, and windows alone would take quadratic time.
    pub fn join_inside(&mut self, key: Key, clock: &Clock) -> Result<()> {
        let mut stops = [&self.seam[..], &self.fixed, &self.loose].concat();
        stops.sort_unstable();
        stops.dedup();
        stops.retain(|&cell| (self.used[cell] & !self.crossing[cell]).count_ones() == 1);
        let ends: Vec<Square> = stops.into_iter().map(|cell| self.local(cell)).collect();
        let domain = self.holed_domain()?;
        self.in_planes(key, clock, |planes| join(&domain, planes, &ends, false, PATIENCE, key, clock).map(drop))
    }
}
