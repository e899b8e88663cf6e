//! The step that makes a symmetric tour. Its draft, mixing and join all work on the folded board.

use super::{Step, Work};
use crate::problem::{Problem, Symmetry};
use crate::support::{Clock, Result};
use crate::switch::mix::{default_sweeps, obfuscating_sweeps};
use crate::symmetry::{Mixing, Symmetric};

pub(crate) struct MakeSymmetric {
    symmetric: Symmetric,
    mixing: Mixing,
}

impl MakeSymmetric {
    pub fn new(problem: &Problem, symmetry: Symmetry, obfuscate: bool, rounds: Option<u32>) -> Result<Self> {
        let board = &problem.board;
        let usual = if obfuscate { obfuscating_sweeps(board) } else { default_sweeps(board) };
        let sweeps = rounds.unwrap_or(usual);
        // As many as a board that is not folded gets. There only cells of one colour are counted.
        let steps = u64::from(board.cells().ilog2().max(13) - 1) * u64::from(sweeps);
        let worm_steps = if obfuscate { steps.div_ceil(2 * u64::from(usual)) as usize } else { 0 };
        Ok(Self { symmetric: Symmetric::new(problem, symmetry)?, mixing: Mixing { sweeps, worm_steps } })
    }
}

impl Step for MakeSymmetric {
    fn run(&self, _: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        work.draft = Some(self.symmetric.tour(self.mixing, work.key, clock)?);
        Ok(())
    }

    fn bytes_a_square(&self, _: &Problem) -> f64 {
        self.symmetric.bytes_a_square()
    }
}
