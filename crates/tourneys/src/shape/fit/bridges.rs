//! Bridges across holes: between separate pieces, and between a piece and its own image.

use super::links::{FIRST_LINKS, Link, SPECK};
use super::mender::Mender;
use crate::board::bits;
use crate::solve::weave::Pieces;
use crate::support::Result;

impl Mender<'_> {
    /// Adds the holes of the two shortest links from each piece that stands alone to its nearest neighbour, one link
    /// from each colour. Returns whether it added any.
    ///
    /// That takes fewer squares than a pair of links that fits the cover as it is, and the cover can nearly always be
    /// changed to fit.
    pub fn lay_bridges(&mut self, pieces: &mut Pieces) -> Result<bool> {
        let mut has_changed = false;
        // Every other run does without, in case it cannot.
        if self.task.remove_only || self.weave.fold.swaps_colours() || self.run % 2 == 1 {
            return Ok(false);
        }
        for mut cells in pieces.minors().into_iter().filter(|cells| cells.len() > SPECK) {
            cells.retain(|&cell| self.weave.is_cell(cell));
            let Some(own) = cells.first().and_then(|&cell| pieces.of(cell)).filter(|&own| own != pieces.major()) else {
                continue;
            };
            self.rng.shuffle(&mut cells);
            let is_foreign = |cell, _: &[(usize, u8)]| pieces.of(cell).is_some_and(|set| set != own);
            let Some((first, far)) = self.shortest_link(&cells, &[], usize::MAX, is_foreign)? else { continue };
            if first.len() == 1 {
                continue;
            }
            let (colour, target) = (|vertex: usize| self.weave.square(vertex).colour(), pieces.of(far));
            cells.retain(|&cell| colour(cell) != colour(first[0].0));
            let taken: Vec<usize> = first.iter().map(|&(vertex, _)| vertex).collect();
            let suits = |cell, _: &[(usize, u8)]| pieces.of(cell) == target && colour(cell) != colour(far);
            let Some((second, _)) = self.shortest_link(&cells, &taken, first.len() + 2, suits)? else { continue };
            pieces.merge(first[0].0, far);
            first[1..].iter().chain(&second[1..]).for_each(|&(hole, _)| self.toggle(hole));
            has_changed = true;
        }
        Ok(has_changed)
    }

    /// Changes a folded cycle that would unfold into several. Returns whether it changed anything.
    pub fn make_odd(&mut self) -> Result<bool> {
        let mut cells: Vec<usize> = (0..self.weave.len()).filter(|&cell| self.weave.is_cell(cell)).collect();
        self.rng.shuffle(&mut cells);
        // Where the fold swaps the colours, a cycle is odd if its length is.
        if self.weave.fold.swaps_colours() {
            for vertex in self.candidates(&cells, 12) {
                if self.times_toggled(vertex) == 0 && self.is_harmless(vertex)? {
                    return Ok(self.spend(vertex));
                }
            }
        }
        self.bridge_seam(&cells)
    }

    /// Replaces one move by a loop through holes that crosses the seam once, which bridges a piece to its own image.
    fn bridge_seam(&mut self, cells: &[usize]) -> Result<bool> {
        let fold = self.weave.fold;
        // On the board itself the piece and its image are apart, so a link to the image is one that is odd.
        let is_odd = |link: &[(usize, u8)]| {
            link.iter().filter(|&&(at, m)| fold.step(self.weave.square(at), m).is_odd).count() % 2 == 1
        };
        let centre = fold.centre();
        let mut gates: Vec<usize> = self.weave.seam().iter().copied().filter(|&hole| self.may_add(hole)).collect();
        let nearest = |hole: usize| {
            cells.iter().take(256).map(|&cell| self.weave.square(cell).distance_squared(self.weave.square(hole))).min()
        };
        gates.sort_by_cached_key(|&hole| (nearest(hole), self.weave.square(hole).distance_squared(centre)));
        let mut best: Option<(Link, u8)> = None;
        for &gate in gates.iter().take(FIRST_LINKS / 4) {
            for (m, beyond) in
                self.weave.around(gate).filter(|&(m, beyond)| is_odd(&[(gate, m)]) && self.may_add(beyond))
            {
                let Some((inward, near)) =
                    self.shortest_link(&[gate], &[gate, beyond], usize::MAX, |_, link| !is_odd(link))?
                else {
                    continue;
                };
                let taken: Vec<usize> = inward.iter().map(|&(hole, _)| hole).chain([beyond]).collect();
                let move_to =
                    |cell: usize| bits(self.weave.droppable(near)).find(|&m| self.weave.step(near, m).0 == cell);
                let suits =
                    |cell, link: &[(usize, u8)]| move_to(cell).is_some_and(|m| is_odd(link) == is_odd(&[(near, m)]));
                let Some((outward, far)) = self.shortest_link(&[beyond], &taken, usize::MAX, suits)? else { continue };
                let back = inward.iter().rev().map(|&(hole, m)| self.weave.step(hole, m));
                let link: Link = back.chain([(gate, m)]).chain(outward).collect();
                if best.as_ref().is_none_or(|(shortest, _)| link.len() < shortest.len()) {
                    best = move_to(far).map(|dropped| (link, dropped));
                }
            }
        }
        let Some((link, dropped)) = best else { return Ok(false) };
        self.weave.flip(link[0].0, dropped);
        self.lay(&link);
        Ok(true)
    }

    /// The shortest link, through fewer than `limit` holes, from one of some vertices to a cell that `suits`, and that cell.
    fn shortest_link(
        &self,
        from: &[usize],
        taken: &[usize],
        limit: usize,
        mut suits: impl FnMut(usize, &[(usize, u8)]) -> bool,
    ) -> Result<Option<(Link, usize)>> {
        let (sources, mut found) = (from.iter().map(|&vertex| (0, vertex)).collect::<Vec<_>>(), None);
        self.through_holes(&sources, taken, limit, |cell, _, link| {
            found = Some((link(), cell)).filter(|(link, _)| suits(cell, link));
            if found.is_some() { 0 } else { usize::MAX }
        })?;
        Ok(found)
    }
}
