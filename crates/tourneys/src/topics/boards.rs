//! Boards, their squares, and the knight's moves.
//!
//! A [`Board`] is a rectangle, some of whose squares may be holes. [`shapes`](crate::shapes) makes boards from pictures
//! and words, and [`read_board`](crate::files::read_board) reads one from a file.

pub use crate::board::{Board, MOVES, Square};
