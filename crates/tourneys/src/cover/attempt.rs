//! Numbered squares that have not been found to be a tour.

use crate::board::{Board, Square};

/// Numbers on a board that are not a tour: a wrong or unfinished one, or the clues of a puzzle.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// The board.
    pub board: Board,
    /// Each visit's number, from 1, and its square, in the order of the numbers. Numbers and squares may repeat.
    pub visits: Vec<(u64, Square)>,
    /// The squares of the first fault: the two ends of a step that is no knight's move, or one square.
    pub fault: Vec<Square>,
}
