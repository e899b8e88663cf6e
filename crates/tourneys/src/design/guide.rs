//! Guides: patterns of straight lines from which a search can start.
//!
//! Parallel lines neither turn nor cross, and they do not cross where they are folded in a mirror either. So the best
//! large tours are such patterns, with all their cost near the rim. Annealing does not find them by itself.

use crate::board::{Board, Square, bits};
use crate::planes::Planes;
use crate::problem::{Fold, Map};
use crate::support::Result;

/// The sets of mirrors through the centre of the board.
const MIRRORS: [&[Map]; 7] = [
    &[],
    &[Map::LeftRight],
    &[Map::TopBottom],
    &[Map::Diagonal],
    &[Map::LeftRight, Map::TopBottom],
    &[Map::Diagonal, Map::Antidiagonal],
    &[Map::LeftRight, Map::TopBottom, Map::Diagonal],
];

/// Lines in one direction on one side of some mirrors, and their images on the others.
#[derive(Clone, Copy, Debug)]
pub(super) struct Guide {
    mirrors: &'static [Map],
    direction: u8,
}

impl Guide {
    /// The guides with no mirror come first.
    pub fn all() -> impl Iterator<Item = Self> {
        MIRRORS.into_iter().flat_map(|mirrors| (4..8).map(move |direction| Self { mirrors, direction }))
    }

    pub fn is_folded(self) -> bool {
        !self.mirrors.is_empty()
    }

    /// Whether move `m` from a square follows the guide. `span` is the box round the board.
    pub fn holds(self, span: Fold, from: Square, mut m: u8) -> bool {
        // Twice the place of the move's middle, from the centre.
        let to = from.step(m);
        let middle = |from: u32, to: u32, first: u32, len: u32| i64::from(from + to) - i64::from(2 * first + len - 1);
        let mut x = middle(from.x, to.x, span.corner.x, span.width);
        let mut y = middle(from.y, to.y, span.corner.y, span.height);
        for &map in self.mirrors {
            let image = match map {
                Map::LeftRight => (x > 0).then_some((-x, y)),
                Map::TopBottom => (y > 0).then_some((x, -y)),
                Map::Diagonal => (x < y).then_some((y, x)),
                _ => (x + y > 0).then_some((-y, -x)),
            };
            if let Some(image) = image {
                (x, y) = image;
                m = Fold { map, ..span }.turn(m);
            }
        }
        m & 3 == self.direction & 3
    }

    /// The moves of a board that follow it, at most two to a square. The board's top left lies at `corner`.
    pub fn lines(self, span: Fold, board: &Board, corner: Square) -> Result<Planes> {
        let mut planes = Planes::new(board)?;
        for from in board.squares() {
            let placed = corner.offset(from.x as i32, from.y as i32);
            for m in bits(board.moves(from) & 0xf0).filter(|&m| self.holds(span, placed, m)) {
                if [from, from.step(m)].iter().all(|&end| planes.moves(end).count_ones() < 2) {
                    planes.toggle(from, m);
                }
            }
        }
        Ok(planes)
    }
}
