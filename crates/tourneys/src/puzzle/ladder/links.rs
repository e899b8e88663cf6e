//! The forced-link rule.
//!
//! A *link* is a move that the tour may still make, in either direction. A square with only as many links as it needs
//! is *tight*, and the tour must use them all. A square with as many forced links as it needs loses the others, which
//! may make more squares tight. Moves are then counted as for a long route, but a route that comes to a square with
//! a forced link must come or go by that link.

use super::position::{Gap, Position};
use super::reach::Reach;
use super::{Rule, Step};
use crate::board::bits;

/// For each square, sets of its neighbours, by their places in the map's list.
pub(super) struct Links {
    open: Vec<u8>,
    forced: Vec<u8>,
    /// The squares that forced a link, in the order in which they were found.
    pub tight: Vec<usize>,
}

impl Links {
    /// The links by which a route can leave a square that it came to by the link `entry`.
    fn exits(&self, square: usize, entry: u8) -> u8 {
        match self.forced[square] {
            0 => self.open[square],
            forced if forced & entry == 0 => forced,
            _ => self.open[square] & !entry,
        }
    }

    /// The same, for a route that may have come by any of some links.
    fn exits_after_any(&self, square: usize, entries: u8) -> u8 {
        match self.forced[square] {
            0 => self.open[square],
            _ => bits(entries).fold(0, |exits, place| exits | self.exits(square, 1 << place)),
        }
    }

    /// The places of a square's forced links.
    pub fn forced_at(&self, square: usize) -> impl Iterator<Item = usize> + use<> {
        bits(self.forced[square]).map(usize::from)
    }
}

impl Position<'_> {
    /// All that follows from those tight squares that are `noticed`.
    pub(super) fn links(&self, noticed: &dyn Fn(usize) -> bool) -> Links {
        let map = self.map;
        let squares = 0..map.squares.len();
        let need =
            |square| self.number_on(square).map_or(2, |number| self.wanted_by(number).iter().flatten().count() as u32);
        let needs: Vec<u32> = squares.clone().map(need).collect();
        let open_at = |square: usize| {
            let is_open = |next: usize| {
                needs[square] > 0
                    && needs[next] > 0
                    && (self.number_on(square).is_none() || self.number_on(next).is_none())
            };
            map.neighbours[square].iter().enumerate().map(|(place, &next)| u8::from(is_open(next)) << place).sum()
        };
        let mut links =
            Links { open: squares.clone().map(open_at).collect(), forced: vec![0; needs.len()], tight: Vec::new() };
        let mut unchecked: Vec<usize> = squares.collect();
        while let Some(square) = unchecked.pop() {
            let undecided = links.open[square] & !links.forced[square];
            let is_full = links.forced[square].count_ones() == needs[square];
            let is_tight = || {
                links.open[square].count_ones() == needs[square]
                    && noticed(square)
                    && (self.number_on(square).is_some() || !self.may_end_on(square))
            };
            if undecided == 0 || !is_full && !is_tight() {
                continue;
            }
            if !is_full {
                links.tight.push(square);
            }
            let changed = if is_full { &mut links.open } else { &mut links.forced };
            changed[square] ^= undecided;
            for (next, back) in map.across(square, undecided) {
                changed[next] ^= back;
                unchecked.push(next);
            }
        }
        links
    }

    /// For each missing number, the squares that it has on routes which keep to the links.
    pub(super) fn reach_along(&self, links: &Links) -> Reach {
        let mut scratch = vec![0; self.map.squares.len()];
        self.reach_by(&mut |gap| self.layers_along(gap, links, &mut scratch))
    }

    /// One pass finds the links by which routes from the gap's near end enter each square, and one pass back keeps
    /// those that lead on to its far end. `scratch` has a zero for each square, before and after.
    fn layers_along(&self, gap: &Gap, links: &Links, scratch: &mut [u8]) -> Vec<Vec<usize>> {
        let mut layers: Vec<Vec<(usize, u8)>> = Vec::new();
        let mut leaving: Vec<(usize, u8)> =
            self.square_of(gap.near).map(|near| (near, links.open[near])).into_iter().collect();
        for _ in 0..gap.length {
            let mut reached = Vec::with_capacity((8 * leaving.len()).min(scratch.len()));
            for (next, entry) in leaving.iter().flat_map(|&(square, exits)| self.map.across(square, exits)) {
                if self.number_on(next).is_none() {
                    reached.extend((scratch[next] == 0).then_some(next));
                    scratch[next] |= entry;
                }
            }
            let layer: Vec<(usize, u8)> =
                reached.into_iter().map(|square| (square, std::mem::take(&mut scratch[square]))).collect();
            leaving = layer.iter().map(|&(square, entries)| (square, links.exits_after_any(square, entries))).collect();
            layers.push(layer);
        }
        let far = gap.far.and_then(|far| self.square_of(far));
        let mut ahead: Option<Vec<(usize, u8)>> = far.map(|far| vec![(far, links.open[far])]);
        for layer in layers.iter_mut().rev() {
            let behind = || ahead.iter().flatten().flat_map(|&(square, entries)| self.map.across(square, entries));
            behind().for_each(|(square, exit)| scratch[square] |= exit);
            layer.retain_mut(|(square, entries)| {
                if links.forced[*square] == 0 {
                    return ahead.is_none() || links.open[*square] & scratch[*square] != 0;
                }
                let leads_on = |&entry: &u8| match ahead {
                    Some(_) => links.exits(*square, entry) & scratch[*square] != 0,
                    // The tour ends here.
                    None => links.forced[*square] & !entry == 0,
                };
                *entries = bits(*entries).map(|place| 1 << place).filter(leads_on).sum();
                *entries != 0
            });
            behind().for_each(|(square, _)| scratch[square] = 0);
            ahead = Some(layer.clone());
        }
        layers.into_iter().map(|layer| layer.into_iter().map(|(square, _)| square).collect()).collect()
    }

    pub(super) fn link_step(&self) -> Option<Step> {
        let links = Some(self.links(&|_| true)).filter(|links| !links.tight.is_empty())?;
        self.settled(Rule::ForcedLink, &self.reach_along(&links))
    }

    /// Links that give this step, and would not without any one of their tight squares.
    pub(super) fn fewest_links(&self, step: Step) -> Links {
        let mut links = self.links(&|_| true);
        for left_out in links.tight.clone().into_iter().rev() {
            let fewer = self.links(&|square| square != left_out && links.tight.contains(&square));
            if step.follows_from(&self.reach_along(&fewer)) {
                links = fewer;
            }
        }
        links
    }
}
