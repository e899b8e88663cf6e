//! Symmetric tours: making, listing, counting and recognising them.
//!
//! All but the last work on the folded board, on which each square is one with its images.

mod classes;
mod count;
mod list;
mod make;
mod order;
mod recognise;

pub(crate) use classes::Classes;
pub(crate) use list::Listing;
pub(crate) use make::Mixing;

use crate::board::Square;
pub use crate::problem::fold::Symmetry;
use crate::problem::{Draft, Folded, Problem};
use crate::solve::weave::Weave;
use crate::support::{Error, Result};

/// A board this small can fold into a single square, which no search of the folded board expresses. So its few
/// tours are listed and looked at.
const TINY: u64 = 4;

/// A problem whose tours must have a symmetry, and the ways in which they could.
#[derive(Clone)]
pub(crate) struct Symmetric {
    problem: Problem,
    symmetry: Symmetry,
    ways: Vec<Folded>,
}

impl Symmetric {
    /// Fails with a proof if a simple argument rules the request out.
    pub fn new(problem: &Problem, symmetry: Symmetry) -> Result<Self> {
        problem.refute()?;
        Ok(Self { ways: problem.foldings(symmetry)?, problem: problem.clone(), symmetry })
    }

    /// The memory that one tour takes, in bytes a square of the board.
    pub fn bytes_a_square(&self) -> f64 {
        let share = |way: &Folded| u64::from(way.fold.domain().0) * u64::from(way.fold.domain().1);
        let vertices = self.ways.iter().map(share).max().unwrap_or(0);
        (Weave::BYTES + 2) as f64 * vertices as f64 / self.problem.board.area() as f64
    }

    fn none(&self, reason: &str) -> Error {
        self.problem.none_with(self.symmetry, reason)
    }

    fn unfold(&self, weave: &Weave) -> Result<Draft> {
        Ok(oriented(weave.unfold(&self.problem.board)?, &self.problem.fixed))
    }
}

/// A draft with the end that was given first.
pub(crate) fn oriented(mut draft: Draft, fixed: &[Square]) -> Draft {
    if fixed.first().is_some_and(|first| draft.ends.first() != Some(first)) {
        draft.ends.reverse();
    }
    draft
}
