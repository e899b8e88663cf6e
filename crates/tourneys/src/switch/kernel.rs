//! The mixing kernel: sweeps over blocks 64 columns wide, one block in each lane of a vector.
//!
//! Where a shape alternates, each of its squares has a present edge, and so is a cell. Holes and the board's
//! outline therefore need no mask.

use fearless_simd::{Simd, prelude::*};

use super::shapes::Shape;
use crate::planes::Word;
use crate::support::Key;

/// The most rows in a block. With eight lanes they take 24 kB, which stays in the first-level cache.
pub(super) const MAX_ROWS: usize = 96;

/// The most lanes in a vector.
pub(super) const MAX_LANES: usize = 8;

/// The slots that a shape can reach from its anchor's row, as a power of two, so that a mask stands in for a
/// bounds check.
const REACH: usize = 32;

/// Coins that are kept, as a power of two above [`MAX_ROWS`].
const KEPT_COINS: usize = 128;

/// New coins for each shape. The other rows reuse those of the last few shapes, moved down by this many rows.
pub(super) const NEW_COINS: usize = 8;

/// A shape visits rows this far apart in turn. Rows that are closer share words, and each would wait for the last.
pub(super) const ROW_STEP: usize = 5;

/// One block in each lane: plane `p` of row `y` is slot `4 * y + p`.
pub(super) struct Blocks<S: Simd> {
    simd: S,
    rows: usize,
    slots: [S::u64s; 4 * MAX_ROWS + REACH],
}

impl<S: Simd> Blocks<S> {
    pub const LANES: usize = S::u64s::LEN;

    #[inline(always)]
    pub fn new(simd: S, rows: usize) -> Self {
        assert!(rows <= MAX_ROWS);
        Self { simd, rows, slots: [S::u64s::splat(simd, 0); 4 * MAX_ROWS + REACH] }
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, y: usize, word: Word) {
        for (plane, bits) in word.into_iter().enumerate() {
            self.slots[4 * y + plane][lane] = bits;
        }
    }

    #[inline(always)]
    pub fn get(&self, lane: usize, y: usize) -> Word {
        std::array::from_fn(|plane| self.slots[4 * y + plane][lane])
    }

    /// Tries each shape at every place where it fits within a block, with coins from each lane's own key.
    #[inline(always)]
    pub fn flip(&mut self, shapes: &[&Shape], keys: &[Key]) {
        let mut coins = Coins::new(self.simd, keys);
        coins.toss(self.rows);
        for shape in shapes {
            for &columns in &shape.columns {
                match shape.edges.len() {
                    4 => self.flip_shape::<4>(shape, columns, &mut coins),
                    _ => self.flip_shape::<6>(shape, columns, &mut coins),
                }
            }
        }
    }

    #[inline(always)]
    fn flip_shape<const N: usize>(&mut self, shape: &Shape, columns: u64, coins: &mut Coins<S>) {
        let offsets: [usize; N] = std::array::from_fn(|i| (4 * shape.edges[i].dy + shape.edges[i].plane) % REACH);
        let mut shifts = [S::u64s::splat(self.simd, 0); N];
        for (shift, edge) in shifts.iter_mut().zip(&shape.edges) {
            *shift = S::u64s::splat(self.simd, edge.dx.into());
        }
        let columns = S::u64s::splat(self.simd, columns);
        let anchors = (self.rows + 1).saturating_sub(shape.rows);
        coins.toss(anchors.min(NEW_COINS));
        for first in 0..ROW_STEP {
            let mut y = first;
            while y < anchors {
                let Some(slots) = self.slots[4 * y..].first_chunk_mut::<REACH>() else { break };
                let mut words = [columns; N];
                for i in 0..N {
                    words[i] = slots[offsets[i]];
                }
                // The first edge is in the anchor's column, and needs no shift.
                let (mut flips, mut last) = (coins.get(y) & columns, words[0]);
                for i in 1..N {
                    let edge = words[i] >> shifts[i];
                    flips &= edge ^ last;
                    last = edge;
                }
                slots[offsets[0]] = words[0] ^ flips;
                for i in 1..N {
                    // Two edges may share a word, so all but the first are read again.
                    slots[offsets[i]] ^= flips << shifts[i];
                }
                y += ROW_STEP;
            }
        }
    }
}

/// Coins that say "flip" three times in four, from xoshiro256++ in each lane.
///
/// Any coin that ignores the cover keeps the uniform distribution, since a flip is its own inverse. By the time a
/// shape comes round again its neighbourhood has changed, so a coin that flips more often mixes faster.
struct Coins<S: Simd> {
    state: [S::u64s; 4],
    /// A ring, with the newest at `newest` and older ones after it.
    kept: [S::u64s; KEPT_COINS],
    newest: usize,
}

impl<S: Simd> Coins<S> {
    #[inline(always)]
    fn new(simd: S, keys: &[Key]) -> Self {
        let mut state = [S::u64s::splat(simd, 0); 4];
        for (lane, key) in keys.iter().enumerate() {
            for (vector, word) in state.iter_mut().zip(key.state()) {
                vector[lane] = word;
            }
        }
        Self { state, kept: [S::u64s::splat(simd, 0); KEPT_COINS], newest: 0 }
    }

    #[inline(always)]
    fn toss(&mut self, count: usize) {
        for _ in 0..count {
            self.newest = self.newest.wrapping_sub(1);
            self.kept[self.newest % KEPT_COINS] = self.next();
        }
    }

    /// The coins that were tossed so many before the newest.
    #[inline(always)]
    fn get(&self, age: usize) -> S::u64s {
        self.kept[self.newest.wrapping_add(age) % KEPT_COINS]
    }

    /// The generator's next output, ORed with a word of its state that the output does not depend on.
    #[inline(always)]
    fn next(&mut self) -> S::u64s {
        let [a, b, c, d] = self.state;
        let sum = a + d;
        let word = (sum << 23 | sum >> 41) + a;
        let (c, d) = (c ^ a, d ^ b);
        self.state = [a ^ d, b ^ c, c ^ b << 17, d << 45 | d >> 19];
        word | b
    }
}
