//! The area of the even-odd fill: the points that have an odd number of moves above them.
//!
//! A *panel* is the unit square between the centres of four squares of the board. Eight moves can pass through it. Its
//! filled area depends only on which of those are present, and on whether an odd number of others pass wholly above it.

use std::ops::Range;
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
/// Where each plane's two entries are in that list.
const PLACES: [[usize; 2]; 4] = [[0, 1], [4, 6], [5, 7], [2, 3]];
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

/// What a column costs for being open. It is about what the freedom to close it anywhere gains, as measured on 8x8.
const OPEN_COLUMN: i64 = 3 * PARTS / 10;

/// The fill of a set of moves that changes.
///
/// While a worm is open, the columns between its ends have an odd number of moves, and no true area. Each is then
/// counted as if one more move closed it at the best height. Without that, the worm's every step would turn the whole
/// of a column inside out, and it could not tell a good step from a bad one.
#[derive(Clone)]
pub(super) struct Fill {
    /// The panels in a column.
    height: usize,
    /// For each panel, a column at a time, the moves through it.
    sets: Vec<u8>,
    /// For each set of moves, the cost of a panel's area less half of it, and whether the next is turned inside out.
    panels: [(i32, i32); 256],
    /// The cost of each column, and their sum, in [`PARTS`].
    columns: Vec<i64>,
    pub total: i64,
}

impl Fill {
    pub const BYTES: u64 = 1;

    /// With a `sign` of -1, more area costs less.
    pub fn new(width: usize, height: usize, sign: i32) -> Self {
        let half = PARTS as i32 / 2;
        let turns = |set: usize| -((set as u8 & LAST_HERE).count_ones() as i32 & 1);
        let panels = std::array::from_fn(|set| (sign * (AREAS[set] - half), turns(set)));
        let height = height - 1;
        let empty = i64::from(panels[0].0) * height as i64;
        Self { height, sets: vec![0; width * height], panels, columns: vec![empty; width], total: 0 }
    }

    /// Adds or removes the move of a plane from its upper square. Returns the columns that it spans.
    #[inline]
    fn mark(&mut self, (upper, plane): (Square, usize)) -> Range<usize> {
        for at in PLACES[plane] {
            let corner = upper.offset(-THROUGH[at].1, -THROUGH[at].2);
            self.sets[corner.x as usize * self.height + corner.y as usize] ^= 1 << at;
        }
        let [from, to] = [upper.x, upper.step(4 + plane as u8).x].map(|x| x as usize);
        from.min(to)..from.max(to)
    }

    /// The cost of a column. It takes time in proportion to the board's height.
    #[inline]
    fn column(&self, x: usize) -> i64 {
        let mut sum = 0;
        let mut lowest = 0;
        // All ones while the panels are inside out.
        let mut turned = 0;
        for &set in &self.sets[x * self.height..][..self.height] {
            let (cost, turns) = self.panels[usize::from(set)];
            sum += i64::from((cost ^ turned) - turned);
            lowest = lowest.min(sum);
            turned ^= turns;
        }
        if turned == 0 { sum } else { 2 * lowest - sum + OPEN_COLUMN }
    }

    pub fn toggle(&mut self, edge: (Square, usize)) {
        for x in self.mark(edge) {
            let cost = self.column(x);
            self.total += cost - std::mem::replace(&mut self.columns[x], cost);
        }
    }

    /// How much toggling some moves that share a square would change the total.
    #[inline]
    pub fn weigh<const N: usize>(&mut self, edges: [(Square, usize); N]) -> i64 {
        let spans = edges.map(|edge| self.mark(edge));
        let span = spans[0].start.min(spans[N - 1].start)..spans[0].end.max(spans[N - 1].end);
        let change = span.map(|x| self.column(x) - self.columns[x]).sum();
        edges.into_iter().for_each(|edge| _ = self.mark(edge));
        change
    }
}
