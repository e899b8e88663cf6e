//! The step that joins a cover into one piece. For a tourney it only makes sure that there is a cover.

use super::{Step, Work};
use crate::problem::Problem;
use crate::solve::{Effort, Mixing, Store};
use crate::support::{Clock, Result, Stage};

pub(crate) struct Join {
    /// Whether to keep to rails where it can, as the paper does.
    pub prefer_rails: bool,
    pub branch: Option<Stage>,
    /// How a new draft is mixed, if this one cannot be joined.
    pub mixing: Mixing,
}

impl Step for Join {
    fn run(&self, problem: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        let effort = Effort::full(self.mixing, self.prefer_rails);
        let finished = problem.finish(work.store.take(), effort, work.key(self.branch), clock)?;
        work.needed_hexagon |= self.prefer_rails && finished.beyond_rails;
        work.store = Some(Store::Planes(finished.draft));
        Ok(())
    }
}
