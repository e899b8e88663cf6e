//! A likely place to look for a magic tour.
//!
//! Cut a board into blocks of 4x4. Each block holds four knight's cycles of four squares, and each cycle meets each of
//! the block's rows and columns once. A tour that takes its numbers four at a time round such cycles has nearly equal
//! sums from the start. Looking among those tours first finds a magic one of an empty 8x8 in under a second, where the
//! whole search finds none in minutes.

use crate::board::{Board, Square};

/// The tours that one search lists.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Among {
    All,
    Quartets,
    /// All but those.
    Others,
}

impl Among {
    /// Searches that together list each tour once. The last is run first.
    pub fn parts(board: &Board, magic: bool) -> &'static [Self] {
        let has_blocks = !board.has_holes() && board.width().is_multiple_of(4) && board.height().is_multiple_of(4);
        if magic && has_blocks { &[Self::Others, Self::Quartets] } else { &[Self::All] }
    }
}

/// Whether a move is on one of those cycles: it keeps to its block, and to the block's diagonals or off them.
pub(super) fn in_a_quartet(from: Square, to: Square) -> bool {
    let class = |Square { x, y }| (x / 4, y / 4, matches!(x % 4, 0 | 3) == matches!(y % 4, 0 | 3));
    class(from) == class(to)
}

pub(super) fn is_in_quartets(path: &[Square]) -> bool {
    path.chunks(4).all(|quartet| quartet.windows(2).all(|pair| in_a_quartet(pair[0], pair[1])))
}
