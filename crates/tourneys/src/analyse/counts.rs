//! The whole numbers that are counted in one cover.

use crate::board::index_steps;
use crate::cover::Cover;
use crate::design::Measures;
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
    pub measures: Measures,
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
            measures: Measures::of(cover)?,
        })
    }
}
