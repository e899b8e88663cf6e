//! What is asked for, and the quick proofs that it cannot be had.

pub(crate) mod fold;
mod folded;
mod proofs;

pub(crate) use fold::Symmetry;
pub(crate) use fold::{Fold, Map, bounds};
pub(crate) use folded::{Folded, stray_cell};

use crate::board::{Board, Square};
use crate::planes::Planes;
use crate::support::{Result, fail, named_enum};

named_enum! {
    /// Whether, and how, the cycles are joined.
    #[derive(Default)]
    pub enum Kind ("kind") {
        /// The algorithm's own way to a tour, or [`Joined`](Self::Joined) if it has none.
        #[default]
        Tour = "tour",
        /// The algorithm's tourney, not joined, even after obfuscation.
        Tourney = "tourney",
        /// The algorithm's tourney, joined into a tour.
        Joined = "joined",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Closed,
    Open,
    Tourney,
}

/// What is wanted, apart from how it is made and numbered.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub board: Board,
    pub goal: Goal,
    /// Those ends of an open tour that are given: none, one or both.
    pub fixed: Vec<Square>,
}

/// A cover with every degree right, in any number of pieces.
#[derive(Clone)]
pub(crate) struct Draft {
    pub planes: Planes,
    /// None, or the two ends of its path. The problem's fixed ends come first, in their order.
    pub ends: Vec<Square>,
}

impl Draft {
    pub fn closed(planes: Planes) -> Self {
        Self { planes, ends: Vec::new() }
    }
}

impl Problem {
    pub fn without_ends(board: Board, goal: Goal) -> Self {
        Self { board, goal, fixed: Vec::new() }
    }

    /// Checks the options that `generate` and `count` share.
    pub fn new(board: Board, tourney: bool, open: bool, start: Option<Square>, end: Option<Square>) -> Result<Self> {
        for (square, role) in [(start, "start"), (end, "end")] {
            square.map_or(Ok(()), |square| board.require_cell(square, role))?;
        }
        if let Some(end) = end.filter(|&end| Some(end) == start) {
            let end = board.describe(end);
            fail!(Usage, "the start and the end are both {end}; for a closed tour from there, give --start alone");
        }
        match (tourney, open || end.is_some()) {
            (true, true) => fail!(Usage, "a tourney is made of cycles, so --kind tourney contradicts --open and --end"),
            (true, _) if start.is_some() => {
                fail!(Usage, "a tourney has no one first square, so --kind tourney contradicts --start")
            }
            (true, _) => Ok(Self::without_ends(board, Goal::Tourney)),
            (_, true) => Ok(Self { board, goal: Goal::Open, fixed: start.into_iter().chain(end).collect() }),
            _ => Ok(Self::without_ends(board, Goal::Closed)),
        }
    }

    /// How many ends of each colour are left to choose. It assumes that the colours allow a tour.
    pub fn free_ends(&self) -> [u8; 2] {
        let [light, dark] = self.board.colour_counts();
        let mut ends: [u8; 2] = match light.cmp(&dark) {
            _ if self.goal != Goal::Open => [0, 0],
            std::cmp::Ordering::Equal => [1, 1],
            std::cmp::Ordering::Greater => [2, 0],
            std::cmp::Ordering::Less => [0, 2],
        };
        self.fixed.iter().for_each(|end| ends[end.colour()] = ends[end.colour()].saturating_sub(1));
        ends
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
