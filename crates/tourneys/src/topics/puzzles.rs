//! Solving, grading, making and printing puzzles.
//!
//! A [`Puzzle`] is a board on which some squares have their numbers. A [`PuzzleMaker`] makes ones that have one
//! solution, and a [`Worksheet`] writes them. Pages need the `draw` feature.

/// (Feature `draw`.)
#[cfg(feature = "draw")]
pub use crate::draw::Font;
pub use crate::puzzle::{
    Answers, Deduction, Difficulty, Hint, Magic, Puzzle, PuzzleMaker, PuzzleOptions, Rule, Solutions, Words, Worksheet,
};
