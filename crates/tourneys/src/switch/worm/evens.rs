//! A cover as worms see it: one byte for each even square, with a bit for each of its moves.

use super::steps::Head;
use crate::board::{Board, MOVES, Square};
use crate::planes::Planes;
use crate::support::{Result, memory};

/// A hole, or a square of the margin. It seems to have every edge already, so it turns every head back.
const BLOCKED: u8 = u8::MAX;

const EVEN_BITS: u64 = 0x5555_5555_5555_5555;

/// The rows of a band. A line of the cache then holds 16 columns of 8 rows, which a head takes some steps to leave.
pub(super) const BAND: usize = 8;

/// The board has a margin of two all round, and is cut into bands. Squares are numbered down each column of a band in
/// turn, and the byte of even square `n` is `masks[n / 2]`.
pub(super) struct Evens {
    pub masks: Vec<u8>,
    /// By the row within a band, a first move, and twice the turn to a second plus a coin: how the two moves change a
    /// square's number.
    pub leaps: [[i32; 128]; BAND],
    /// The numbers in a band.
    pitch: usize,
}

impl Evens {
    pub fn new(board: &Board, planes: &Planes) -> Result<Self> {
        let pitch = BAND * (board.width() as usize + 4);
        // Rows are copied a word at a time, which may run past the end.
        let len = pitch as u64 / 2 * (u64::from(board.height()) + 4).div_ceil(BAND as u64) + 32 * BAND as u64;
        let leap = |row: usize, entry: usize| {
            let (first, second) = (MOVES[entry / 16], MOVES[(entry / 16 + entry / 2) % 8]);
            let (y, band) = (row as i32 + first.1 + second.1, BAND as i32);
            y.div_euclid(band) * pitch as i32 + band * (first.0 + second.0) + y.rem_euclid(band) - row as i32
        };
        let leaps = std::array::from_fn(|row| std::array::from_fn(|entry| leap(row, entry)));
        let mut evens = Self { masks: memory::zeroed(len, "obfuscating")?, leaps, pitch };
        evens.masks.fill(BLOCKED);
        for (word, y) in planes.places() {
            let (blocked, at) = (!board.cell_bits(word, y), evens.first_of(word, y));
            let bytes = to_bytes(planes.all_moves(word, y).map(|mask| (mask | blocked) >> (y % 2) & EVEN_BITS));
            let masks = &mut evens.masks[at..][..32 * BAND];
            // What runs past the end of the row may fall on other rows, which it must leave as they are.
            bytes.into_iter().enumerate().for_each(|(square, byte)| masks[BAND * square] &= byte);
        }
        Ok(evens)
    }

    /// Replaces the edges of `planes` with these.
    pub fn write(&self, board: &Board, planes: &mut Planes) {
        let stride = planes.stride();
        planes.words_mut().fill([0; 4]);
        for (word, y) in planes.places() {
            let masks = &self.masks[self.first_of(word, y)..][..32 * BAND];
            let bytes = &std::array::from_fn(|square| masks[BAND * square]);
            let moves = from_bytes(bytes).map(|mask| mask << (y % 2) & board.cell_bits(word, y));
            let words = planes.words_mut();
            for (m, &(dx, dy)) in MOVES[..4].iter().enumerate() {
                words[y as usize * stride + word][m] |= moves[m + 4];
                // An edge that goes up belongs to its odd cell, which may be in the next word.
                let Some(above) = y.checked_add_signed(dy) else { continue };
                let (row, mask) = (&mut words[above as usize * stride..][..stride], moves[m]);
                let (own, spilt, next) = match dx {
                    1.. => (mask << dx, mask >> (64 - dx), word + 1),
                    _ => (mask >> -dx, mask << (64 + dx), word.wrapping_sub(1)),
                };
                row[word][m] |= own;
                row.get_mut(next).into_iter().for_each(|next| next[m] |= spilt);
            }
        }
    }

    fn number(&self, square: Square) -> usize {
        let [x, y] = [square.x, square.y].map(|place| place.wrapping_add(2) as usize);
        y / BAND * self.pitch + BAND * x + y % BAND
    }

    /// Where the byte of the first even square of a word is.
    fn first_of(&self, word: usize, y: u32) -> usize {
        self.number(Square::new(64 * word as u32 + y % 2, y)) / 2
    }

    /// The square that a head is on.
    pub fn square(&self, head: Head) -> Square {
        let (x, y) = (head.next % self.pitch / BAND, head.next / self.pitch * BAND + head.next % BAND);
        Square::new(x as u32, y as u32).offset(-2, -2).step(head.heading() ^ 4)
    }

    /// Starts a worm with its tail at `cell`, if that is even and has two edges. So no even cell is left with none.
    pub fn open(&mut self, cell: Square) -> Option<Head> {
        let at = self.number(cell) / 2;
        (cell.colour() == 0 && self.masks[at].count_ones() == 2).then(|| {
            let m = self.masks[at].trailing_zeros() as u8;
            self.masks[at] ^= 1 << m;
            Head::new(self.number(cell.step(m).step(m)), m)
        })
    }
}

/// Swaps the high `shift` bits of each field of `a` with the low ones of `b`. It is its own inverse.
#[inline(always)]
fn exchange(a: u64, b: u64, shift: u32, low: u64) -> [u64; 2] {
    let differ = (a >> shift ^ b) & low;
    [a ^ differ << shift, b ^ differ]
}

const PAIRS: u64 = 0x3333_3333_3333_3333;
const NIBBLES: u64 = 0x0f0f_0f0f_0f0f_0f0f;

/// From the even bits of eight masks, a byte for each of their 32 squares.
#[inline(always)]
fn to_bytes(moves: [u64; 8]) -> [u8; 32] {
    let [a, b, c, d] = std::array::from_fn(|pair| moves[2 * pair] | moves[2 * pair + 1] << 1);
    let ([a, b], [c, d]) = (exchange(a, b, 2, PAIRS), exchange(c, d, 2, PAIRS));
    let ([a, c], [b, d]) = (exchange(a, c, 4, NIBBLES), exchange(b, d, 4, NIBBLES));
    let quarters = [a, b, c, d].map(u64::to_le_bytes);
    std::array::from_fn(|square| quarters[square % 4][square / 4])
}

/// The inverse of [`to_bytes`].
#[inline(always)]
fn from_bytes(bytes: &[u8; 32]) -> [u64; 8] {
    let [a, b, c, d] =
        std::array::from_fn(|quarter| u64::from_le_bytes(std::array::from_fn(|i| bytes[4 * i + quarter])));
    let ([a, c], [b, d]) = (exchange(a, c, 4, NIBBLES), exchange(b, d, 4, NIBBLES));
    let ([a, b], [c, d]) = (exchange(a, b, 2, PAIRS), exchange(c, d, 2, PAIRS));
    std::array::from_fn(|m| [a, b, c, d][m / 2] >> (m % 2) & EVEN_BITS)
}
