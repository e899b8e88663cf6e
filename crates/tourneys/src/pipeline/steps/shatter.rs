//! The step that shatters, as the paper does.

use super::{Step, Work};
use crate::problem::Problem;
use crate::support::{Clock, Result, Stage};
use crate::switch::shatter::shatter;

pub(crate) struct Shatter {
    /// Whether the rails of one round may share cells.
    pub overlap: bool,
    pub rounds: u32,
}

impl Step for Shatter {
    fn run(&self, _: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        let key = work.key.stage(Stage::Shatter);
        let Some(draft) = work.planes() else { return Ok(()) };
        shatter(&mut draft.planes, self.overlap, self.rounds, key, clock)
    }

    fn bytes_a_square(&self, _: &Problem) -> f64 {
        24.0
    }
}
