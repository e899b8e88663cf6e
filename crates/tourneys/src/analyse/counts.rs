//! The whole numbers that are counted in one cover.

use std::sync::LazyLock;

use crate::board::{MOVES, index_steps};
use crate::cover::Cover;
use crate::planes::Planes;
use crate::support::Result;
use crate::tiles::END;

pub(super) struct Counts {
    /// The cells that leave by each move.
    pub moves: [i64; 8],
    /// The cells whose successor's move, less their own, is each number mod 8.
    pub relative: [i64; 8],
    pub flux: [i64; 4],
    pub cycles: i64,
    pub rails: i64,
    pub turns: i64,
    pub crossings: i64,
}

impl Counts {
    pub fn new(cover: &Cover) -> Result<Self> {
        let (successors, steps) = (cover.moves()?, index_steps(&cover.board));
        let mut pairs = [[0; 9]; 8];
        for (at, &m) in successors.iter().enumerate().filter(|&(_, &m)| m < END) {
            pairs[m as usize][successors[at.wrapping_add_signed(steps[m as usize])] as usize] += 1;
        }
        let relative: [i64; 8] = std::array::from_fn(|turn| (0..8).map(|m| pairs[m][(m + turn) % 8]).sum());
        Ok(Self {
            moves: pairs.map(|row| row.iter().sum()),
            relative,
            flux: cover.flux(),
            cycles: cover.cycle_count() as i64,
            rails: cover.rail_count() as i64,
            turns: relative[1..].iter().sum(),
            crossings: crossings(&cover.planes),
        })
    }
}

/// A second edge's upper square relative to a first's, and the pairs of their planes that then cross.
type Crossing = ((i32, i32), Vec<(usize, usize)>);

/// Each way for two edges to cross, once: the second starts later in reading order.
static CROSSINGS: LazyLock<Vec<Crossing>> = LazyLock::new(|| {
    let side = |(ax, ay): (i32, i32), (bx, by): (i32, i32)| (ax * by - ay * bx).signum();
    let cross = |(dx, dy), a: (i32, i32), b: (i32, i32)| {
        side(a, (dx, dy)) * side(a, (dx + b.0, dy + b.1)) < 0 && side(b, (-dx, -dy)) * side(b, (a.0 - dx, a.1 - dy)) < 0
    };
    let offsets = (0..2).flat_map(|dy| (-3..=3).map(move |dx| (dx, dy))).filter(|&(dx, dy)| dy > 0 || dx > 0);
    let planes =
        |offset| (0..16).map(|i| (i / 4, i % 4)).filter(|&(a, b)| cross(offset, MOVES[a + 4], MOVES[b + 4])).collect();
    offsets.map(|offset| (offset, planes(offset))).collect()
});

/// The pairs of moves that cross, other than at a shared cell.
fn crossings(planes: &Planes) -> i64 {
    let mut count = 0;
    for ((word, y), first) in planes.places().zip(planes.words()) {
        for ((dx, dy), pairs) in CROSSINGS.iter() {
            let second = planes.window(64 * word as i64 + i64::from(*dx), y + *dy as u32);
            count += pairs.iter().map(|&(a, b)| i64::from((first[a] & second[b]).count_ones())).sum::<i64>();
        }
    }
    count
}
