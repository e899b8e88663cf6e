//! What is asked for, and the quick proofs that it cannot be had.

mod fold;
mod folded;
mod goal;
mod proofs;
mod rules;
mod theorems;

use std::sync::Arc;

pub use fold::Symmetry;
pub(crate) use fold::{Fold, Map, bounds};
pub(crate) use folded::Folded;
pub use goal::Kind;
pub(crate) use goal::{Form, Goal, Request};
pub(crate) use rules::Rules;
pub(crate) use theorems::may_end_at;

use crate::board::{Board, Square};
use crate::planes::Planes;
use crate::support::Result;

/// What is wanted of a board, apart from how it is made.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub board: Board,
    pub goal: Goal,
    /// A solution, on a fitted board where another would be hard to find from nothing.
    pub known: Option<Arc<Draft>>,
}

/// A cover with every degree right, in any number of pieces.
#[derive(Clone)]
pub(crate) struct Draft {
    pub planes: Planes,
    /// None, or the two ends of its path. The goal's given ends come first, in their order.
    pub ends: Vec<Square>,
}

impl Draft {
    pub fn closed(planes: Planes) -> Self {
        Self { planes, ends: Vec::new() }
    }

    /// The same, with a given end first if there is one.
    pub fn oriented(mut self, given: &[Square]) -> Self {
        if given.first().is_some_and(|first| self.ends.first() != Some(first)) {
            self.ends.reverse();
        }
        self
    }

    /// Whether each square of the board has two moves, or one at an end, and each hole has none.
    pub fn covers(&self, board: &Board) -> bool {
        let is_right = |(word, y): (usize, u32)| {
            let [one, two, three] = self.planes.degrees(word, y);
            let here = self.ends.iter().filter(|end| (end.x as usize / 64, end.y) == (word, y));
            let ends = here.fold(0, |mask, end| mask | 1 << (end.x % 64));
            [one, two, three] == [board.cell_bits(word, y), one & !ends, 0]
        };
        board.cells() == 1 || self.planes.places().all(is_right)
    }
}

impl std::fmt::Debug for Draft {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Draft").field("ends", &self.ends).finish_non_exhaustive()
    }
}

impl Problem {
    pub fn new(board: Board, goal: Goal) -> Self {
        Self { board, goal, known: None }
    }

    /// Fails if the request contradicts itself or the board.
    pub fn checked(board: Board, request: Request) -> Result<Self> {
        Goal::new(&board, request).map(|goal| Self::new(board, goal))
    }

    /// The same goal on another board.
    pub fn on(&self, board: Board) -> Self {
        Self::new(board, self.goal.clone())
    }

    /// The same board, with a changed goal.
    pub fn with(&self, change: impl FnOnce(&mut Goal)) -> Self {
        let mut other = self.on(self.board.clone());
        change(&mut other.goal);
        other
    }
}

/// The name of a colour, as the board is drawn: `a1` is dark.
pub(crate) fn shade(board: &Board, colour: usize) -> &'static str {
    if colour == Square::new(0, board.height() - 1).colour() { "dark" } else { "light" }
}

/// Whether a path through every cell, with these ends, can be closed by one more move.
pub(crate) fn closes(board: &Board, [first, last]: [Square; 2]) -> bool {
    board.cells() >= 4 && last.move_to(first).is_some()
}
