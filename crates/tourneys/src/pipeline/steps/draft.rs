//! The first step, in which a generator makes a cover.

use std::sync::OnceLock;

use super::{Step, Work};
use crate::board::Board;
use crate::generators::path::Path;
use crate::generators::{braid, divide, euler, matching, neural, warnsdorff};
use crate::planes::Planes;
use crate::problem::{Draft, Form, Problem};
use crate::solve::Store;
use crate::solve::blocks::block_cover;
use crate::solve::weave::Weave;
use crate::support::{Clock, Result, Stage};

/// A pattern that does not depend on the seed is kept for the next sample, on boards up to this size.
const KEPT_PATTERN: u64 = 1 << 18;

/// A generator, and what it is to make.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    Blocks,
    DivideTour,
    DivideTourney,
    Braid,
    WarnsdorffTour,
    WarnsdorffTourney,
    Euler,
    Neural,
    Matching,
}

impl Source {
    /// Whether its cover is already in one piece.
    pub fn makes_a_tour(self) -> bool {
        matches!(self, Self::DivideTour | Self::WarnsdorffTour | Self::Euler)
    }
}

pub(crate) struct MakeDraft {
    source: Source,
    pattern: OnceLock<Planes>,
}

impl MakeDraft {
    pub fn new(source: Source) -> Self {
        Self { source, pattern: OnceLock::new() }
    }

    /// The cover of a generator that draws no random numbers.
    fn pattern(&self, board: &Board, make: impl FnOnce(&Board) -> Result<Planes>) -> Result<Planes> {
        if let Some(pattern) = self.pattern.get() {
            return Ok(pattern.clone());
        }
        let pattern = make(board)?;
        if board.area() <= KEPT_PATTERN {
            self.pattern.get_or_init(|| pattern.clone());
        }
        Ok(pattern)
    }
}

impl Step for MakeDraft {
    fn run(&self, problem: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        clock.check()?;
        let board = &problem.board;
        let rng = &mut work.key.stage(Stage::Generate).rng();
        let closed = |planes| Some(Store::Planes(Draft::closed(planes)));
        work.store = match self.source {
            Source::Blocks if problem.needs_a_weave() => problem.start(&|domain, _| block_cover(domain), rng, clock)?,
            Source::Blocks if problem.goal.form == Form::Open || board.has_holes() => {
                problem.start(&|board, _| self.pattern(board, block_cover), rng, clock)?
            }
            Source::Blocks => closed(self.pattern(board, block_cover)?),
            Source::DivideTour => closed(self.pattern(board, |board| divide::cover(board, true))?),
            Source::DivideTourney => closed(self.pattern(board, |board| divide::cover(board, false))?),
            Source::Braid => closed(self.pattern(board, braid::tourney)?),
            Source::WarnsdorffTour => Some(Store::Planes(warnsdorff::tour(problem, rng, clock)?)),
            Source::WarnsdorffTourney => {
                problem.start(&|board, rng| warnsdorff::cycles(board, rng, clock), rng, clock)?
            }
            Source::Euler => closed(euler::tour(board, rng, clock)?),
            Source::Neural => closed(neural::tourney(board, rng, clock)?),
            Source::Matching => problem.start(&|board, rng| matching::greedy(board, rng, clock), rng, clock)?,
        };
        Ok(())
    }

    fn bytes_a_square(&self, problem: &Problem) -> f64 {
        match self.source {
            Source::Neural => 140.0,
            Source::Euler => Path::BYTES + 1.0,
            Source::WarnsdorffTour | Source::WarnsdorffTourney | Source::Matching => 16.0,
            // A turn or an upright mirror halves the weave, at least. Varying a known tour keeps a copy of it.
            _ if problem.known.is_some() => 2.0 * Weave::BYTES as f64,
            _ if problem.goal.symmetry.is_some() && !problem.board.has_holes() => Weave::BYTES as f64 / 2.0 + 1.0,
            _ if problem.needs_a_weave() || problem.board.has_holes() => Weave::BYTES as f64 + 2.0,
            _ if problem.goal.form == Form::Open => 1.0,
            _ => 0.0,
        }
    }

    fn is_a_search(&self) -> bool {
        use Source::{Euler, Neural, WarnsdorffTour, WarnsdorffTourney};
        matches!(self.source, WarnsdorffTour | WarnsdorffTourney | Euler | Neural)
    }
}
