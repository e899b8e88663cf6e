//! The step that lets worms crawl over a cover.

use std::sync::OnceLock;

use super::{Step, Work};
use crate::board::Board;
use crate::problem::{Draft, Problem};
use crate::solve::Store;
use crate::solve::augment::augment;
use crate::support::{Clock, Result, Stage};
use crate::switch::mix::obfuscating_sweeps;
use crate::switch::worm::{Slope, Stirring, narrow_stretch, wide_stretch};

pub(crate) struct Worms {
    passes: Vec<Stirring>,
    /// The steps for each square of a weave, where both colours have worms.
    pub weave_steps: usize,
    /// Found by the first sample that needs it.
    slope: OnceLock<Option<Slope>>,
}

impl Worms {
    /// The worms that go with so many sweeps. `docs/algorithms.md` has the measurements behind the amount.
    pub fn new(board: &Board, sweeps: u32) -> Self {
        // A source's long waves can be as strong as the board is wide, and half a step a cell halves them.
        let quarters = u64::from(board.cells().ilog2().max(11)) - 1;
        // Even a few worms wipe out a pattern, so they begin with the second sweep, and one round leaves it in sight.
        let steps = 64 * quarters * u64::from(sweeps.saturating_sub(1)) / u64::from(obfuscating_sweeps(board) - 1);
        // A shape may have arms and lobes, which a few worms for the whole of it would miss.
        let sides = board.has_holes().then(|| narrow_stretch(board)).into_iter().chain([wide_stretch(board)]);
        let passes = sides.filter(|_| steps > 0).map(|side| Stirring::new(board, steps, side)).collect();
        let weave_steps = (u64::from(board.cells().ilog2().max(13) - 1) * u64::from(sweeps))
            .div_ceil(2 * u64::from(obfuscating_sweeps(board))) as usize;
        Self { passes, weave_steps, slope: OnceLock::new() }
    }

    fn slope(&self, board: &Board, clock: &Clock) -> Result<Option<&Slope>> {
        let found = if self.slope.get().is_none() { Slope::new(board, clock)? } else { None };
        Ok(self.slope.get_or_init(|| found).as_ref())
    }
}

impl Step for Worms {
    fn run(&self, problem: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        let rng = &mut work.key.stage(Stage::Mix).stage(Stage::Generate).rng();
        let Draft { planes, ends } = match &mut work.store {
            Some(Store::Planes(draft)) => draft,
            Some(Store::Weave(weave)) => return weave.stir(self.weave_steps, rng, clock),
            None => return Ok(()),
        };
        for pass in &self.passes {
            if !pass.stir(&problem.board, self.slope(&problem.board, clock)?, planes, rng, clock)? {
                let short = augment(&problem.board, planes, ends, clock)?;
                assert!(short.is_empty(), "the cover was whole, so it can be made whole again");
            }
        }
        Ok(())
    }

    /// The worms' copy takes half a byte, and their weights as much. Linking their ends reserves a byte once those are
    /// freed, and touches little of it.
    fn bytes_a_square(&self, _: &Problem) -> f64 {
        1.0
    }
}
