//! The step that makes a random tour of a long strip, 3 squares wide, where rails are too scarce for a quick join.

use super::{Step, Work};
use crate::count::draw_stretched;
use crate::problem::{Form, Problem};
use crate::solve::Store;
use crate::support::{Clock, Result, Stage};

/// From this length the tables cost less than a join.
const SHORTEST: u32 = 1 << 11;

pub(crate) struct DrawStrip;

impl DrawStrip {
    pub fn serves(Problem { board, goal, .. }: &Problem) -> bool {
        matches!(board.sides(), (3, SHORTEST..)) && !board.has_holes() && goal.form != Form::Tourney && goal.is_plain()
    }
}

impl Step for DrawStrip {
    /// If the ends that it picks have no tour, the usual search finds other ends, or proves that there are none.
    fn run(&self, problem: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        let rng = &mut work.key.stage(Stage::Generate).rng();
        work.store = Some(Store::Planes(match draw_stretched(problem, &problem.random_ends(rng), rng, clock)? {
            Some(tour) => tour,
            None => problem.solve(work.key, clock)?,
        }));
        Ok(())
    }
}
