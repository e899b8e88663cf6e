//! Packing a long narrow board for the mixer, whose blocks it would leave nearly empty.
//!
//! The strip is cut into parts, which are laid side by side. A gap of two squares keeps any knight's move from leading
//! from one part to another. The edges that cross a cut stay behind, and the cuts fall elsewhere the next time.

use super::kernel::MAX_ROWS;
use crate::board::Square;
use crate::planes::{Planes, Word, xor_window};
use crate::support::{Result, memory};

const GAP: u32 = 2;

/// How much longer the parts are each time.
const SHIFT: u32 = 16;

#[derive(Clone, Copy)]
pub(super) struct Packing {
    is_tall: bool,
    /// The strip's sides.
    short: u32,
    long: u32,
    /// The length of a part.
    length: u32,
}

impl Packing {
    /// The packing of a board, for the first time or a later one. `None` if it would gain little.
    pub fn new(width: u32, height: u32, time: u32) -> Option<Self> {
        let (is_tall, short, long) = (width < height, width.min(height), width.max(height));
        let parts = (if is_tall { 64 } else { MAX_ROWS as u32 } + GAP) / (short + GAP);
        (short <= 30 && long >= 1024).then(|| Self {
            is_tall,
            short,
            long,
            length: long.div_ceil(parts) + SHIFT * time,
        })
    }

    /// A place or a size on the board, from its parts across the strip and along it.
    fn square(self, across: u32, along: u32) -> Square {
        if self.is_tall { Square::new(across, along) } else { Square::new(along, across) }
    }

    /// Each part's size, its corner on the board, and its corner when packed.
    fn parts(self) -> impl Iterator<Item = [Square; 3]> {
        (0..self.long).step_by(self.length as usize).zip(0..).map(move |(start, part)| {
            let size = self.square(self.short, self.length.min(self.long - start));
            [size, self.square(0, start), self.square(part * (self.short + GAP), 0)]
        })
    }

    /// Takes the edges within each part out of `planes`.
    pub fn pack(self, planes: &mut Planes) -> Result<Planes> {
        let size = self.square(self.long.div_ceil(self.length) * (self.short + GAP) - GAP, self.length);
        let words = memory::zeroed(u64::from(size.x.div_ceil(64)) * u64::from(size.y), "mixing")?;
        let mut packed = Planes::from_words(size.x, size.y, words);
        self.parts().for_each(|[size, from, to]| carry(size, (planes, from), (&mut packed, to)));
        Ok(packed)
    }

    /// Puts them back.
    pub fn unpack(self, mut packed: Planes, planes: &mut Planes) {
        self.parts().for_each(|[size, to, from]| carry(size, (&mut packed, from), (planes, to)));
    }
}

/// Moves the edges within a rectangle of this size from one corner to another.
fn carry(size: Square, (source, from): (&mut Planes, Square), (target, to): (&mut Planes, Square)) {
    for x in (0..size.x).step_by(64) {
        // The columns from which an edge that goes so far to the right stays within the rectangle.
        let columns = |dx: i64| {
            let below = |end: i64| ((1u128 << (end - i64::from(x)).clamp(0, 64)) - 1) as u64;
            below(i64::from(size.x) - dx.max(0)) & !below(-dx)
        };
        let within: Word = [-2, -1, 1, 2].map(columns);
        for y in 0..size.y {
            let (edges, left) = (source.window(i64::from(from.x + x), from.y + y), size.y - y);
            let edges =
                std::array::from_fn(|plane| if left > [1, 2, 2, 1][plane] { edges[plane] & within[plane] } else { 0 });
            xor_window(source.row_mut(from.y + y), i64::from(from.x + x), edges);
            xor_window(target.row_mut(to.y + y), i64::from(to.x + x), edges);
        }
    }
}
