//! Where each square lies in a bit set.
//!
//! A knight changes colour at every move, so the numbers 1, 3, 5... lie on one colour, *side* 0, and the others on
//! side 1. Each side has bit sets of its own, which lets a board of up to 11x11 fit in one word. Lines of the board
//! are given an odd length, so that the colours take turns all the way and every knight's move is one shift.

use crate::board::{Board, MOVES, Square};

pub(super) struct Layout {
    /// Lines run along the shorter side, which keeps every shift below 64.
    transposed: bool,
    stride: usize,
    /// The colour of side 0.
    colour: usize,
    /// How many places a side has.
    pub places: usize,
    /// What move `m` adds to a place of side 0, and then of side 1, where `m` means that move backwards.
    pub shifts: [[i32; 8]; 2],
}

impl Layout {
    pub fn new(board: &Board, colour: usize) -> Self {
        let (short, long) = board.sides();
        let (transposed, stride) = (board.width() > board.height(), short as usize | 1);
        let out =
            MOVES.map(|(dx, dy)| (if transposed { dx * stride as i32 + dy } else { dy * stride as i32 + dx }) >> 1);
        Self { transposed, stride, colour, places: stride * long as usize / 2 + 1, shifts: [out, out.map(|by| -by)] }
    }

    /// A square's side, and its place there.
    pub fn find(&self, square: Square) -> (usize, usize) {
        let (along, line) = if self.transposed { (square.y, square.x) } else { (square.x, square.y) };
        let at = line as usize * self.stride + along as usize + self.colour;
        (at % 2, at / 2)
    }

    pub fn square(&self, side: usize, place: usize) -> Square {
        let at = 2 * place + side - self.colour;
        let (along, line) = ((at % self.stride) as u32, (at / self.stride) as u32);
        if self.transposed { Square::new(line, along) } else { Square::new(along, line) }
    }
}
