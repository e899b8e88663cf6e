//! Solving, grading, making and printing puzzles.
//!
//! A [`Puzzle`] is a board on which some squares have their numbers. A [`PuzzleMaker`] makes ones that have one
//! solution, and a [`Worksheet`] writes them. Pages, and a `Book` of them, need the `draw` feature.
//! A [`Dictionary`] finds the text that a grid of letters spells.

/// (Feature `draw`.)
#[cfg(feature = "draw")]
pub use crate::draw::Font;
pub use crate::puzzle::{
    Answers, Deduction, Dictionary, Difficulty, Hint, Magic, Puzzle, PuzzleMaker, PuzzleOptions, Reading, Rule,
    Solutions, Words, Worksheet,
};
/// (Feature `draw`.)
#[cfg(feature = "draw")]
pub use crate::puzzle::{Book, Chapter, Phrases};
