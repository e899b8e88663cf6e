//! The step that brings down the cost of a solution.

use super::{Step, Work};
use crate::design::Aim;
use crate::problem::Problem;
use crate::solve::Store;
use crate::support::{Clock, Result, Stage};

impl Step for Aim {
    fn run(&self, problem: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        let given = work.store.take().expect("it follows a step that makes a solution").into_draft(problem)?;
        let (best, is_proved) = self.pursue(problem, given, work.key.stage(Stage::Design), clock)?;
        work.store = Some(Store::Planes(best));
        work.is_proved_best = is_proved;
        Ok(())
    }

    fn bytes_a_square(&self, _: &Problem) -> f64 {
        Self::BYTES
    }

    fn works_until_the_limit(&self) -> bool {
        true
    }

    fn is_a_search(&self) -> bool {
        true
    }
}
