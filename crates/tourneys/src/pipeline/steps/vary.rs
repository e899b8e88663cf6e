//! The step that varies a known tour, on a board where a new one is hard to find.

use std::sync::Arc;

use super::{Step, Work};
use crate::problem::Problem;
use crate::solve::weave::Weave;
use crate::support::{Clock, Result, Stage};
use crate::symmetry::oriented;

/// Each round searches about half of a small board anew.
const ROUNDS: u32 = 16;

pub(crate) struct Vary {
    pub known: Arc<Weave>,
}

impl Step for Vary {
    fn run(&self, problem: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        let mut weave = Weave::clone(&self.known);
        weave.vary(ROUNDS, &mut work.key.stage(Stage::Mix).rng(), clock)?;
        work.draft = Some(oriented(weave.unfold(&problem.board)?, &problem.fixed));
        Ok(())
    }

    fn bytes_a_square(&self, _: &Problem) -> f64 {
        2.0 * Weave::BYTES as f64
    }
}
