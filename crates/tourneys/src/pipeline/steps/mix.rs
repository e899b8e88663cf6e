//! The step that mixes by sweeps of rails and hexagons.

use super::{Step, Work};
use crate::problem::Problem;
use crate::support::{Clock, Result};

pub(crate) struct Mix {
    pub sweeps: u32,
}

impl Step for Mix {
    fn run(&self, problem: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        self.run_all(problem, std::slice::from_mut(work), &|| clock.clone())
    }

    /// Small boards share the lanes of a vector.
    fn run_all(&self, problem: &Problem, works: &mut [Work], clock: &dyn Fn() -> Clock) -> Result<()> {
        let stores = works.iter_mut().filter_map(|work| Some((work.store.as_mut()?, work.key)));
        problem.mix(stores.collect(), self.sweeps, &clock())
    }
}
