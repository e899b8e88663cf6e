//! Joining across the seams between tiles, where only the rims' cells have known pieces.

use std::collections::BTreeMap;

use super::absorb::absorb;
use super::rim::Rim;
use super::shake::shake;
use super::{Rules, TILES_AT_A_TIME, merge_by_rail};
use crate::board::Square;
use crate::planes::Planes;
use crate::support::{Result, Rng, parallel};
use crate::tiles::{SIDE, Survey, Tiling};

pub(super) struct Seams<'a> {
    pub planes: &'a mut Planes,
    pub tiling: Tiling,
    pub rims: &'a [Rim],
    pub survey: Survey,
    /// For each tile, whether its outline is out of date.
    pub changed: &'a mut [bool],
    pub rules: Rules,
}

/// The set of a square, if it is a cell of a rim.
#[inline]
fn set_of(tiling: Tiling, rims: &[Rim], survey: &mut Survey, square: Square) -> Option<u32> {
    let tile = tiling.tile_of(square)?;
    let piece = rims[tile].piece(Square::new(square.x % SIDE, square.y % SIDE))?;
    Some(survey.sets.find(survey.bases[tile] + u32::from(piece)))
}

impl Seams<'_> {
    /// Merges what it can, and shakes what is left. Returns the number of pieces before the shakes, and whether
    /// it switched anything longer than a rail.
    pub fn join(&mut self, rng: &mut Rng) -> Result<(usize, bool)> {
        let mut contacts = Vec::new();
        for tiles in self.tiles_where_sets_meet().chunks(TILES_AT_A_TIME) {
            for cells in parallel::map(tiles.to_vec(), |tile| Ok(self.minor_cells(tile)))? {
                contacts.extend(self.merge_by_rails(cells, rng));
            }
        }
        let mut beyond_rails = false;
        if !self.rules.rails_only {
            contacts.iter().for_each(|&contact| beyond_rails |= self.merge_by_longer_switch(contact));
        }
        contacts.retain(|&contact| self.still_apart(contact));
        for (cell, m) in contacts {
            shake(self.planes, cell, m, self.rules, rng, |chain| {
                beyond_rails |= chain.len() > 4;
                mark(self.tiling, self.changed, chain);
            });
        }
        Ok((self.survey.sets.count(), beyond_rails))
    }

    fn set(&mut self, square: Square) -> Option<u32> {
        set_of(self.tiling, self.rims, &mut self.survey, square)
    }

    fn still_apart(&mut self, (cell, m): (Square, u8)) -> bool {
        self.set(cell) != self.set(cell.step(m))
    }

    fn pieces(&self, tile: usize) -> std::ops::Range<u32> {
        self.survey.bases[tile]..self.survey.bases[tile + 1]
    }

    /// The tiles that, with the tiles round them, hold more than one set.
    fn tiles_where_sets_meet(&mut self) -> Vec<usize> {
        // For each tile, up to two of its sets.
        let samples: Vec<[Option<u32>; 2]> = (0..self.tiling.len())
            .map(|tile| {
                let mut sets = self.pieces(tile).map(|piece| self.survey.sets.find(piece));
                let first = sets.next();
                [first, sets.find(|&set| Some(set) != first)]
            })
            .collect();
        let meet = |&tile: &usize| {
            let own = samples[tile][0];
            own.is_some()
                && self.tiling.around(tile).flat_map(|next| samples[next]).any(|set| set.is_some() && set != own)
        };
        (0..self.tiling.len()).filter(meet).collect()
    }

    /// The cells of a tile's rim that are outside the largest set, each with its piece.
    fn minor_cells(&self, tile: usize) -> Vec<(Square, u32)> {
        let (origin, base, sets) = (self.tiling.origin(tile), self.survey.bases[tile], &self.survey.sets);
        let minor: Vec<bool> = self.pieces(tile).map(|piece| sets.root(piece) != sets.largest()).collect();
        let on_board =
            |(cell, piece): (Square, u16)| (Square::new(origin.x + cell.x, origin.y + cell.y), base + u32::from(piece));
        self.rims[tile].cells_of(&minor).into_iter().map(on_board).collect()
    }

    /// Merges by rails from these cells. For each set that is left, it returns a random move to another.
    fn merge_by_rails(&mut self, cells: Vec<(Square, u32)>, rng: &mut Rng) -> Vec<(Square, u8)> {
        let (tiling, rims) = (self.tiling, self.rims);
        for &(cell, piece) in &cells {
            let own = self.survey.sets.find(piece);
            if own == self.survey.sets.largest() {
                continue;
            }
            let is_foreign = |square| set_of(tiling, rims, &mut self.survey, square).is_some_and(|set| set != own);
            if let Some(rail) = merge_by_rail(self.planes, cell, rng, is_foreign) {
                self.merged(own, &rail);
            }
        }
        let mut chosen = BTreeMap::new();
        for (cell, piece) in cells {
            let own = self.survey.sets.find(piece);
            if own == self.survey.sets.largest() {
                continue;
            }
            for m in self.rules.contacts(cell, |square| self.set(square).is_some_and(|set| set != own)) {
                let (seen, contact) = chosen.entry(own).or_insert((0, (cell, m)));
                *seen += 1;
                if rng.one_in(*seen) {
                    *contact = (cell, m);
                }
            }
        }
        chosen.into_values().map(|(_, contact)| contact).collect()
    }

    fn merge_by_longer_switch(&mut self, contact: (Square, u8)) -> bool {
        let Some(own) = self.set(contact.0).filter(|_| self.still_apart(contact)) else { return false };
        let chain = absorb(self.planes, contact.0, |square| set_of(self.tiling, self.rims, &mut self.survey, square));
        chain.inspect(|chain| self.merged(own, chain)).is_some()
    }

    /// Records that a switch has put its squares on one piece with the set `own`.
    fn merged(&mut self, own: u32, chain: &[Square]) {
        for &square in chain {
            if let Some(set) = self.set(square) {
                self.survey.sets.merge(own, set);
            }
        }
        mark(self.tiling, self.changed, chain);
    }
}

fn mark(tiling: Tiling, changed: &mut [bool], chain: &[Square]) {
    chain.iter().filter_map(|&square| tiling.tile_of(square)).for_each(|tile| changed[tile] = true);
}
