//! A set of knight's moves as four bit planes: half a byte a square.

use crate::board::{Board, MOVES, Square, bits};
use crate::support::{Result, memory};

/// 64 squares of one row: for each downward move, 4 to 7, a bit at the upper square of each such edge.
pub(crate) type Word = [u64; 4];

/// Any set of edges of a rectangle's knight's graph. Nothing about degrees is promised.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Planes {
    width: u32,
    height: u32,
    stride: usize,
    words: Vec<Word>,
}

impl Planes {
    pub fn new(board: &Board) -> Result<Self> {
        let words = memory::zeroed(Self::bytes(board) / 32, format_args!("a board of {board}"))?;
        Ok(Self::from_words(board.width(), board.height(), words))
    }

    /// Empty planes for a tile or a block, which are too small to need a check on memory.
    pub fn small(width: u32, height: u32) -> Self {
        Self::from_words(width, height, vec![[0; 4]; (width.div_ceil(64) * height) as usize])
    }

    pub fn from_words(width: u32, height: u32, words: Vec<Word>) -> Self {
        let stride = width.div_ceil(64) as usize;
        assert_eq!(words.len(), stride * height as usize);
        Self { width, height, stride, words }
    }

    pub fn try_clone(&self) -> Result<Self> {
        memory::require(32 * self.words.len() as u64, "a copy of the tour")?;
        Ok(self.clone())
    }

    /// The memory that the planes of `board` take.
    pub fn bytes(board: &Board) -> u64 {
        32 * board.stride() as u64 * u64::from(board.height())
    }

    pub fn width(&self) -> u32 {
        self.width
    }

    pub fn height(&self) -> u32 {
        self.height
    }

    pub fn area(&self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    pub fn stride(&self) -> usize {
        self.stride
    }

    pub fn words(&self) -> &[Word] {
        &self.words
    }

    pub fn words_mut(&mut self) -> &mut [Word] {
        &mut self.words
    }

    /// The words of row `y`: none if it is off the board.
    #[inline(always)]
    pub fn row(&self, y: u32) -> &[Word] {
        if y < self.height { &self.words[y as usize * self.stride..][..self.stride] } else { &[] }
    }

    #[inline(always)]
    pub fn row_mut(&mut self, y: u32) -> &mut [Word] {
        &mut self.words[y as usize * self.stride..][..self.stride]
    }

    /// Every word's place, as (word, row), in reading order.
    pub fn places(&self) -> impl Iterator<Item = (usize, u32)> + use<> {
        let stride = self.stride;
        (0..self.height).flat_map(move |y| (0..stride).map(move |word| (word, y)))
    }

    /// Whether the edge from `square` by move `m` is present. Off the board none is.
    #[inline(always)]
    pub fn has(&self, square: Square, m: u8) -> bool {
        let upper = upper_end(square, m);
        upper.x < self.width
            && upper.y < self.height
            && self.words[self.at(upper)][m as usize & 3] >> (upper.x % 64) & 1 == 1
    }

    #[inline(always)]
    pub fn toggle(&mut self, square: Square, m: u8) {
        let upper = upper_end(square, m);
        let at = self.at(upper);
        self.words[at][m as usize & 3] ^= 1 << (upper.x % 64);
    }

    /// Toggles the edge between two squares that are a knight's move apart.
    pub fn toggle_between(&mut self, a: Square, b: Square) {
        self.toggle(a, a.move_to(b).expect("a knight's move"));
    }

    /// Toggles each edge of a closed chain of squares. If the edges alternate, that is a switch.
    pub fn toggle_round(&mut self, chain: &[Square]) {
        for (i, &square) in chain.iter().enumerate() {
            self.toggle_between(square, chain[(i + 1) % chain.len()]);
        }
    }

    #[inline(always)]
    fn at(&self, square: Square) -> usize {
        square.y as usize * self.stride + square.x as usize / 64
    }

    /// A bit for each move from `square` whose edge is present.
    #[inline(always)]
    pub fn moves(&self, square: Square) -> u8 {
        if square.x >= self.width || square.y >= self.height {
            return 0;
        }
        let word = &self.words[self.at(square)];
        let mut mask = 0;
        for m in 0..4 {
            mask |= u8::from(self.has(square, m)) << m | ((word[m as usize] >> (square.x % 64) & 1) as u8) << (m + 4);
        }
        mask
    }

    /// The squares after `from`, leaving by move `m`, to the end of the path or round to `from` itself.
    /// Each comes with the move that reached it.
    pub fn follow(&self, from: Square, m: u8) -> impl Iterator<Item = (Square, u8)> + '_ {
        std::iter::successors(Some((from.step(m), m)), move |&(at, came)| {
            let onward = if at == from { 0 } else { self.moves(at) & !(1 << (came ^ 4)) };
            bits(onward).next().map(|m| (at.step(m), m))
        })
    }

    /// The 64 squares from column `x` of row `y`, with nothing off the board.
    #[inline(always)]
    pub fn window(&self, x: i64, y: u32) -> Word {
        window(self.row(y), x)
    }

    /// Which of the 64 squares of a word have the edge of move `m`.
    #[inline(always)]
    pub fn move_bits(&self, word: usize, y: u32, m: u8) -> u64 {
        if m >= 4 {
            return self.row(y)[word][m as usize & 3];
        }
        let (dx, dy) = MOVES[m as usize];
        let row = self.row(y.wrapping_add_signed(dy));
        let plane = |word: usize| row.get(word).map_or(0, |word| word[m as usize]);
        if dx > 0 {
            plane(word) >> dx | plane(word + 1) << (64 - dx)
        } else {
            plane(word) << -dx | plane(word.wrapping_sub(1)) >> (64 + dx)
        }
    }

    /// The same for each of the eight moves.
    #[inline(always)]
    pub fn all_moves(&self, word: usize, y: u32) -> [u64; 8] {
        let mut masks = [0; 8];
        masks[4..].copy_from_slice(&self.row(y)[word]);
        for m in 0..4 {
            masks[m as usize] = self.move_bits(word, y, m);
        }
        masks
    }

    /// Which of the 64 squares of a word have at least one edge, at least two, and at least three.
    #[inline]
    pub fn degrees(&self, word: usize, y: u32) -> [u64; 3] {
        let add = |[one, two, three]: [u64; 3], &mask: &u64| [one | mask, two | one & mask, three | two & mask];
        self.all_moves(word, y).iter().fold([0; 3], add)
    }

    /// Adds the edges of `piece`, with its top left at `corner`.
    pub fn stamp(&mut self, piece: &Self, corner: Square) {
        for (word, y) in piece.places() {
            xor_window(self.row_mut(corner.y + y), i64::from(corner.x) + 64 * word as i64, piece.row(y)[word]);
        }
    }
}

#[inline(always)]
fn upper_end(square: Square, m: u8) -> Square {
    const TO_UPPER: [(i32, i32); 8] = [MOVES[0], MOVES[1], MOVES[2], MOVES[3], (0, 0), (0, 0), (0, 0), (0, 0)];
    let (dx, dy) = TO_UPPER[m as usize & 7];
    square.offset(dx, dy)
}

/// The 64 squares of a row from column `x`, which may be negative.
#[inline(always)]
pub(crate) fn window(row: &[Word], x: i64) -> Word {
    let (word, shift) = (x >> 6, x & 63);
    let [low, high] = [word, word + 1].map(|word| row.get(word as usize).copied().unwrap_or_default());
    std::array::from_fn(|plane| low[plane] >> shift | high[plane] << 1 << (63 - shift))
}

/// Toggles `change` in the 64 squares of a row from column `x`.
#[inline(always)]
pub(crate) fn xor_window(row: &mut [Word], x: i64, change: Word) {
    let (word, shift) = (x >> 6, x & 63);
    if let Some(low) = row.get_mut(word as usize) {
        *low = std::array::from_fn(|plane| low[plane] ^ change[plane] << shift);
    }
    if let Some(high) = row.get_mut((word + 1) as usize) {
        *high = std::array::from_fn(|plane| high[plane] ^ change[plane] >> 1 >> (63 - shift));
    }
}

/// Replaces the 64 squares of a row from column `x`.
#[inline(always)]
pub(crate) fn set_window(row: &mut [Word], x: i64, new: Word) {
    let (word, shift) = (x >> 6, x & 63);
    let taken = u64::MAX << shift;
    if let Some(low) = row.get_mut(word as usize) {
        *low = std::array::from_fn(|plane| low[plane] & !taken | new[plane] << shift);
    }
    if let Some(high) = row.get_mut((word + 1) as usize) {
        *high = std::array::from_fn(|plane| high[plane] & taken | new[plane] >> 1 >> (63 - shift));
    }
}

/// The squares of a word's set bits.
pub(crate) fn squares_of(mask: u64, word: usize, y: u32) -> impl Iterator<Item = Square> {
    bits(mask).map(move |bit| Square::new(64 * word as u32 + u32::from(bit), y))
}
