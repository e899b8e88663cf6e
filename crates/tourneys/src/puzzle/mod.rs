//! Puzzles: partly numbered boards.
