//! Random switches at a place where two pieces touch but will not merge.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::Rules;
use crate::board::{Square, bits};
use crate::planes::Planes;
use crate::support::Rng;
use crate::switch::rail::rails_at;

/// Makes a few switches near the absent edge from `cell` along `m`, and shows each to `switched`.
///
/// They are alternating cycles of any length, so they reach covers that rails and hexagons cannot.
pub(super) fn shake(
    planes: &mut Planes,
    cell: Square,
    m: u8,
    rules: Rules,
    rng: &mut Rng,
    mut switched: impl FnMut(&[Square]),
) {
    let mut switch = |planes: &mut Planes, chain: &[Square]| {
        planes.toggle_round(chain);
        switched(chain);
    };
    let radius = 2 + rules.stalled.min(24) as i32 / 2;
    let nearby = |rng: &mut Rng| {
        let [dx, dy] = [(); 2].map(|()| rng.below(2 * radius as usize + 1) as i32 - radius);
        cell.offset(dx, dy)
    };
    if rules.rails_only {
        for _ in 0..4 {
            let corner = nearby(rng);
            if let Some((m, cross)) = rng.pick(&rails_at(planes, corner).collect::<Vec<_>>()) {
                switch(planes, &[corner, corner.step(m), corner.step(m).step(cross), corner.step(cross)]);
            }
        }
        return;
    }
    let budget = 256 << rules.stalled.min(6);
    // The edge between the two pieces is the likeliest to help, but alone it could swing to and fro for ever.
    let forced = cycle_through(planes, cell, m, budget, rng);
    let mut extra = usize::from(forced.is_none()) + rng.below(2 + rules.stalled.min(8) as usize / 2);
    if let Some(chain) = forced {
        switch(planes, &chain);
    }
    for _ in 0..16 * extra {
        if let Some(chain) = cycle_through(planes, nearby(rng), rng.below(8) as u8, budget, rng) {
            switch(planes, &chain);
            extra -= 1;
            if extra == 0 {
                break;
            }
        }
    }
}

/// A short alternating cycle through the absent edge from `from` along `m`, by a random breadth-first search that
/// visits at most `budget` cells.
fn cycle_through(planes: &Planes, from: Square, m: u8, budget: usize, rng: &mut Rng) -> Option<Vec<Square>> {
    if planes.moves(from) == 0 || planes.has(from, m) {
        return None;
    }
    let mut parents = FxHashMap::from_iter([(from.step(m), from)]);
    let mut queue = VecDeque::from([from.step(m)]);
    while let Some(square) = queue.pop_front().filter(|_| parents.len() < budget) {
        // One colour leaves by absent edges and the other by present ones. A hole has none, and so is a dead end.
        let present = planes.moves(square);
        let word = rng.word();
        let skipped = (word & word >> 8 & word >> 16) as u8;
        let onward = if square.colour() == from.colour() { !present & !skipped } else { present };
        let turn = (word >> 24) as u8 & 7;
        for next in bits(onward.rotate_right(turn.into())).map(|m| square.step(m + turn)) {
            if next == from {
                let back = |square: &Square| parents.get(square).copied();
                return Some(std::iter::successors(Some(square), back).collect());
            }
            if let Entry::Vacant(entry) = parents.entry(next) {
                entry.insert(square);
                queue.push_back(next);
            }
        }
    }
    None
}
