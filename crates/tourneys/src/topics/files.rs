//! Reading, checking and writing files.
//!
//! [`read`] finds the [`Notation`] by itself, and gives an [`Entry`] for each tour, valid or not. A [`Writer`] writes
//! tours in any [`Format`], and an [`OutputFile`] replaces a file only when its new content is whole.

pub use crate::cover::Attempt;
pub use crate::formats::{
    Demands, Entry, Notation, ReadOptions, Reader, read, read_board, read_board_with_note, read_grid,
};

pub use crate::formats::{Format, GraphFormat, MoveList, OutputFile, Writer, write_graph};
