//! A likely place to look for a magic tour.
//!
//! Cut a board into blocks of 4x4. The classic magic tours take their numbers four at a time, with each such *quartet*
//! inside one block, which spreads small and large numbers evenly. Looking among those tours first finds a magic one
//! of an empty 8x8 in a tenth of a second.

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

/// Whether a move keeps to its block.
pub(super) fn in_a_quartet(from: Square, to: Square) -> bool {
    (from.x / 4, from.y / 4) == (to.x / 4, to.y / 4)
}

pub(super) fn is_in_quartets(path: &[Square]) -> bool {
    path.chunks(4).all(|quartet| quartet.windows(2).all(|pair| in_a_quartet(pair[0], pair[1])))
}
