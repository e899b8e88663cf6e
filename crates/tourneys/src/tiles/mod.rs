//! Following a cover's paths one tile at a time.
//!
//! A walk over a large board misses the cache at every turn and cannot be shared among threads. So each tile is
//! traced alone, which pairs up its *ports*: the edges that leave it. What is left is a small graph of ports.

mod direction;
mod survey;
mod tile;
mod trace;

pub(crate) use direction::{Course, END, HOLE};
pub(crate) use survey::{Outline, Survey, count_pieces};
pub(crate) use tile::Tile;
pub(crate) use trace::{Trace, Tracer};

use crate::board::{MOVES, Square};
use crate::planes::Planes;

/// The side of a tile. Its squares can be numbered in 16 bits.
pub(crate) const SIDE: u32 = 256;

/// The grid of tiles over a board, numbered in reading order.
#[derive(Clone, Copy)]
pub(crate) struct Tiling {
    pub columns: usize,
    pub rows: usize,
}

impl Tiling {
    pub fn new(planes: &Planes) -> Self {
        Self { columns: planes.width().div_ceil(SIDE) as usize, rows: planes.height().div_ceil(SIDE) as usize }
    }

    pub fn len(self) -> usize {
        self.columns * self.rows
    }

    /// The top left square of a tile.
    pub fn origin(self, tile: usize) -> Square {
        Square::new((tile % self.columns) as u32 * SIDE, (tile / self.columns) as u32 * SIDE)
    }

    /// The tile that holds a square, if it is on the grid.
    #[inline]
    pub fn tile_of(self, square: Square) -> Option<usize> {
        let (column, row) = ((square.x / SIDE) as usize, (square.y / SIDE) as usize);
        (column < self.columns && row < self.rows).then(|| row * self.columns + column)
    }

    /// A tile and the tiles round it.
    pub fn around(self, tile: usize) -> impl Iterator<Item = usize> {
        let (origin, side) = (self.origin(tile), SIDE as i32);
        (0..9).filter_map(move |i| self.tile_of(origin.offset((i % 3 - 1) * side, (i / 3 - 1) * side)))
    }

    /// The tile that a group of ports leads to. The group must not be empty.
    #[inline]
    fn across(self, tile: usize, group: Group) -> usize {
        let (dx, dy) = group.crossing();
        tile.wrapping_add_signed(dy as isize * self.columns as isize + dx as isize)
    }
}

/// The ports of a tile that take one move and lead to one tile.
///
/// They are listed in reading order. A move keeps that order, so the n-th port of a group meets the n-th port of
/// the opposite group in the next tile, and no search is needed.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Group(u8);

impl Group {
    /// The ends of an open tour are ports too, which lead nowhere. They come last.
    const ENDS: Self = Self(24);

    fn all() -> impl Iterator<Item = Self> {
        (0..Self::ENDS.0).map(Self)
    }

    fn step(self) -> u8 {
        self.0 / 3
    }

    fn opposite(self) -> Self {
        Self((self.0 + 12) % 24)
    }

    /// The way to the next tile, in tiles: sideways, up or down, or both.
    #[inline]
    fn crossing(self) -> (i32, i32) {
        let (dx, dy) = MOVES[self.step() as usize & 7];
        (if self.0 % 3 == 1 { 0 } else { dx.signum() }, if self.0.is_multiple_of(3) { 0 } else { dy.signum() })
    }
}

/// Where each group starts in a tile's list of ports, and where the last ends.
#[derive(Clone, Copy, Default)]
pub(crate) struct Groups([u16; 26]);

impl Groups {
    #[inline]
    fn range(&self, group: Group) -> std::ops::Range<usize> {
        self.0[group.0 as usize].into()..self.0[group.0 as usize + 1].into()
    }

    #[inline]
    fn of(&self, port: u16) -> Group {
        Group(self.0[1..25].iter().map(|&start| u8::from(start <= port)).sum())
    }
}
