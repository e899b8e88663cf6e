//! The area of the even-odd fill: the points that have an odd number of moves above them.
//!
//! A *panel* is the unit square between the centres of four squares of the board. Eight moves can pass through it. Its
//! filled area depends only on which of those are present, and on whether an odd number of others pass wholly above it.

use std::sync::LazyLock;

use crate::board::{MOVES, Square};
use crate::planes::Planes;

/// Moves cross only at multiples of 1/60 of a panel's width. So within each such slab a length is linear, and its value
/// in the middle gives the area exactly. There a height is a multiple of 1/240.
const SLABS: i32 = 60;
const HEIGHT: i32 = 4 * SLABS;

/// The parts of a square in which areas are exact.
pub(super) const PARTS: i64 = (SLABS * HEIGHT) as i64;

/// The moves that pass through a panel: each one's plane, and its upper square from the panel's top left. The first
/// pass through no panel below this one in its column, and the last two do.
const THROUGH: [(usize, i32, i32); 8] =
    [(0, 1, 0), (0, 2, 0), (3, 0, 0), (3, -1, 0), (1, 1, -1), (2, 0, -1), (1, 1, 0), (2, 0, 0)];
const LAST_HERE: u8 = 0b0011_1111;

/// For each set of moves through a panel, its filled area if none passes above.
static AREAS: LazyLock<[i32; 256]> = LazyLock::new(|| {
    let in_slab = |set: usize, slab: i32| {
        let height = |&(plane, x, y): &(usize, i32, i32)| {
            let (dx, dy) = MOVES[4 + plane];
            (y * HEIGHT + (4 * slab + 2 - x * HEIGHT) * dy / dx).clamp(0, HEIGHT)
        };
        let mut heights = [HEIGHT; 8];
        (0..8).filter(|at| set >> at & 1 == 1).for_each(|at| heights[at] = height(&THROUGH[at]));
        heights.sort_unstable();
        heights.chunks(2).map(|pair| pair[1] - pair[0]).sum::<i32>()
    };
    std::array::from_fn(|set| (0..SLABS).map(|slab| in_slab(set, slab)).sum())
});

/// The filled area of some cycles, in [`PARTS`].
pub(super) fn area(planes: &Planes) -> i64 {
    let mut total = 0;
    for word in 0..planes.stride() {
        let mut is_odd_above = 0u64;
        for y in 0..planes.height() {
            let present = THROUGH.map(|(plane, dx, dy)| {
                planes.window(64 * word as i64 + i64::from(dx), y.wrapping_add_signed(dy))[plane]
            });
            for column in 0..(planes.width() as usize - 64 * word).min(64) {
                let set = (0..8).fold(0, |set, at| set | (present[at] >> column & 1) << at);
                let area = i64::from(AREAS[set as usize]);
                total += if is_odd_above >> column & 1 == 1 { PARTS - area } else { area };
            }
            is_odd_above ^= (0..8).filter(|at| LAST_HERE >> at & 1 == 1).fold(0, |odd, at| odd ^ present[at]);
        }
    }
    total
}

/// The fill of a set of moves that changes.
#[derive(Clone)]
pub(super) struct Fill {
    height: usize,
    /// For each panel, a column at a time: the moves through it, its filled area, and whether that is turned inside out.
    sets: Vec<u8>,
    areas: Vec<i32>,
    is_odd_above: Vec<bool>,
    /// In [`PARTS`].
    pub total: i64,
}

impl Fill {
    pub const BYTES: u64 = 6;

    pub fn new(width: usize, height: usize) -> Self {
        let panels = width * height;
        Self { height, sets: vec![0; panels], areas: vec![0; panels], is_odd_above: vec![false; panels], total: 0 }
    }

    /// Adds or removes the move of a plane from its upper square. It takes time in proportion to the board's height.
    pub fn toggle(&mut self, upper: Square, plane: usize) {
        for (at, &(_, dx, dy)) in THROUGH.iter().enumerate().filter(|(_, through)| through.0 == plane) {
            let corner = upper.offset(-dx, -dy);
            let top = corner.x as usize * self.height;
            let panel = top + corner.y as usize;
            self.sets[panel] ^= 1 << at;
            let area = AREAS[usize::from(self.sets[panel])];
            let area = if self.is_odd_above[panel] { PARTS as i32 - area } else { area };
            self.total += i64::from(area - std::mem::replace(&mut self.areas[panel], area));
            if LAST_HERE >> at & 1 == 1 {
                // The last row of squares has no panel below it.
                let below = panel + 1..top + self.height - 1;
                for (area, is_odd) in self.areas[below.clone()].iter_mut().zip(&mut self.is_odd_above[below]) {
                    self.total += PARTS - 2 * i64::from(*area);
                    *area = PARTS as i32 - *area;
                    *is_odd ^= true;
                }
            }
        }
    }
}
