//! The step that joins a cover into one piece.

use super::{Step, Work};
use crate::problem::{Goal, Problem};
use crate::support::{Clock, Result, Stage};

pub(crate) struct Join {
    /// Whether to keep to rails where it can, as the paper does.
    pub prefer_rails: bool,
    pub branch: Option<Stage>,
}

impl Step for Join {
    fn run(&self, problem: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        let closed =
            (problem.goal == Goal::Tourney).then(|| Problem::without_ends(problem.board.clone(), Goal::Closed));
        let (problem, key) = (closed.as_ref().unwrap_or(problem), work.key(self.branch));
        let finished = problem.finish(work.draft.take(), self.prefer_rails, key, clock)?;
        work.needed_hexagon |= self.prefer_rails && finished.beyond_rails;
        work.draft = Some(finished.draft);
        Ok(())
    }
}
