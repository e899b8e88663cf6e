//! The two steps that make every tour equally likely: exact draws, and rotations.

use super::{Step, Work};
use crate::count::Tables;
use crate::generators::path::Path;
use crate::generators::rotations::{STEPS_A_CELL, check_reach, rotate};
use crate::problem::Problem;
use crate::solve::Store;
use crate::support::{Clock, Result, Stage};

/// Draws a tour from the counter's tables.
pub(crate) struct DrawExactly(Tables);

impl DrawExactly {
    /// `None` if the board is too wide or too long for the tables.
    pub fn new(problem: &Problem, clock: &Clock) -> Result<Option<Self>> {
        let most_states = match problem.board.sides().0 {
            // Rotations cannot stand in here, so the tables may take some seconds.
            ..=5 => 1 << 21,
            7.. if !problem.board.has_holes() => return Ok(None),
            _ => 1 << 18,
        };
        Ok(Tables::new(problem, most_states, clock)?.map(Self))
    }
}

impl Step for DrawExactly {
    fn run(&self, _: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        clock.check()?;
        work.store = Some(Store::Planes(self.0.draw(&mut work.key.stage(Stage::Generate).rng())?));
        Ok(())
    }
}

/// Rotates a tour until it has forgotten how it was made.
pub(crate) struct Rotate;

impl Rotate {
    pub fn new(problem: &Problem) -> Result<Self> {
        check_reach(&problem.board).map(|()| Self)
    }
}

impl Step for Rotate {
    fn run(&self, problem: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        let rng = &mut work.key.stage(Stage::Mix).stage(Stage::Search).rng();
        let tour = work.planes().expect("it follows a join");
        *tour = rotate(problem, tour, STEPS_A_CELL, rng, clock)?;
        Ok(())
    }

    fn bytes_a_square(&self, _: &Problem) -> f64 {
        Path::BYTES + 2.0
    }

    fn is_a_search(&self) -> bool {
        true
    }
}
