//! The piece of each cell near a tile's edge, kept for joining across the seams.

use std::ops::Range;

use crate::board::Square;
use crate::tiles::Tile;

/// A rail through an edge that crosses a seam reaches this far into a tile.
const DEPTH: u32 = 4;

const NO_PIECE: u16 = u16::MAX;

#[derive(Default)]
pub(super) struct Rim {
    width: u32,
    height: u32,
    /// The columns and rows of the middle, which is left out.
    columns: Range<u32>,
    rows: Range<u32>,
    pieces: Vec<u16>,
}

impl Rim {
    /// An empty rim. Among holes two pieces may meet only far from any seam, so there it takes in the `whole` tile.
    pub fn new(tile: &Tile, whole: bool) -> Self {
        let (width, height) = (tile.planes.width(), tile.planes.height());
        let (columns, rows) = if whole || width.min(height) <= 2 * DEPTH {
            (0..0, 0..0)
        } else {
            (DEPTH..width - DEPTH, DEPTH..height - DEPTH)
        };
        Self { width, height, columns, rows, pieces: Vec::new() }
    }

    pub fn fill(&mut self, piece: impl Fn(Square) -> Option<u16>) {
        let mut pieces = Vec::with_capacity((self.width * self.height) as usize - self.columns.len() * self.rows.len());
        for (y, columns) in self.runs() {
            pieces.extend(columns.map(|x| piece(Square::new(x, y)).unwrap_or(NO_PIECE)));
        }
        self.pieces = pieces;
    }

    /// Its squares in reading order, as runs within a row.
    fn runs(&self) -> impl Iterator<Item = (u32, Range<u32>)> + '_ {
        (0..self.height).flat_map(|y| {
            let gap = if self.rows.contains(&y) { self.columns.clone() } else { 0..0 };
            [(y, 0..gap.start), (y, gap.end..self.width)]
        })
    }

    /// The cells of the pieces that `wanted` marks, in the tile's coordinates, each with its piece.
    pub fn cells_of(&self, wanted: &[bool]) -> Vec<(Square, u16)> {
        let (mut found, mut rest) = (Vec::new(), self.pieces.as_slice());
        for (y, columns) in self.runs() {
            let Some(run) = rest.split_off(..columns.len()) else { break };
            let cells = columns.zip(run).filter(|&(_, &piece)| wanted.get(piece as usize) == Some(&true));
            found.extend(cells.map(|(x, &piece)| (Square::new(x, y), piece)));
        }
        found
    }

    /// The piece of a square, in the tile's coordinates, if it is a cell of the rim.
    #[inline]
    pub fn piece(&self, Square { x, y }: Square) -> Option<u16> {
        let beside_middle = self.rows.contains(&y);
        if x >= self.width || y >= self.height || (beside_middle && self.columns.contains(&x)) {
            return None;
        }
        let gaps = y.clamp(self.rows.start, self.rows.end) - self.rows.start;
        let gaps = gaps + u32::from(beside_middle && x >= self.columns.end);
        let at = (y * self.width + x) as usize - gaps as usize * self.columns.len();
        self.pieces.get(at).copied().filter(|&piece| piece != NO_PIECE)
    }
}
