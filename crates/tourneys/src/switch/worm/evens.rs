//! A cover as worms see it: one byte for each even square, with a bit for each of its moves.

use super::steps::Head;
use crate::board::{Board, MOVES, Square, bits};
use crate::planes::{Planes, Word};
use crate::support::{Result, Rng, memory, parallel};

/// A hole, or a square of the margin. It seems to have every edge already, so it turns every head back.
pub(super) const BLOCKED: u8 = u8::MAX;

/// The rows of a band. A line of the cache then holds 16 columns of 8 rows, which a head takes some steps to leave.
pub(super) const BAND: usize = 8;

/// The bytes of one column of a band.
const COLUMN: usize = BAND / 2;

/// The squares that one job copies, at least.
const SQUARES_A_JOB: usize = 1 << 20;

/// The even squares of a word in an even row, and in an odd one.
const EVEN_SQUARES: [u64; 2] = [0x5555_5555_5555_5555, 0xaaaa_aaaa_aaaa_aaaa];

/// The board has a margin of two all round, and is cut into bands. Squares are numbered down each column of a band in
/// turn, and even square `n` has byte `n / 2`.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    /// The numbers in a band.
    pub pitch: usize,
    pub bands: usize,
}

impl Layout {
    pub fn new(board: &Board) -> Self {
        Self { pitch: BAND * (board.width() as usize + 4), bands: (board.height() as usize + 4).div_ceil(BAND) }
    }

    fn number(self, square: Square) -> usize {
        let [x, y] = [square.x, square.y].map(|place| place.wrapping_add(2) as usize);
        y / BAND * self.pitch + BAND * x + y % BAND
    }

    /// The square that a head is on.
    pub fn square(self, head: Head) -> Square {
        let next = head.next();
        let (x, y) = (next % self.pitch / BAND, next / self.pitch * BAND + next % BAND);
        Square::new(x as u32, y as u32).offset(-2, -2).step(head.heading() ^ 4)
    }

    fn bands_a_job(self) -> usize {
        SQUARES_A_JOB.div_ceil(self.pitch).max(16)
    }
}

pub(super) struct Evens {
    pub masks: Vec<u8>,
    /// The [level](super::slope) that goes with each mask, or none if the board is flat.
    pub levels: Vec<u8>,
    pub layout: Layout,
}

/// The rows of the board that are in a band, each with its place there.
fn rows_of(band: usize, board: &Board) -> impl Iterator<Item = (usize, u32)> + use<> {
    let height = board.height();
    (0..BAND).map(move |row| (row, ((band * BAND + row) as u32).wrapping_sub(2))).filter(move |&(_, y)| y < height)
}

impl Evens {
    pub fn new(board: &Board, planes: &Planes) -> Result<Self> {
        let (layout, width) = (Layout::new(board), board.width() as usize);
        let mut masks = memory::zeroed(layout.pitch as u64 / 2 * layout.bands as u64, "obfuscating")?;
        let jobs = masks.chunks_mut(layout.pitch / 2 * layout.bands_a_job()).enumerate().collect();
        parallel::map(jobs, |(job, masks): (usize, &mut [u8])| {
            masks.fill(BLOCKED);
            for (band, masks) in (job * layout.bands_a_job()..).zip(masks.chunks_mut(layout.pitch / 2)) {
                for (word, columns) in masks.as_chunks_mut::<COLUMN>().0[2..2 + width].chunks_mut(64).enumerate() {
                    // Two rows have one even square in each column.
                    let mut lines = [u64::MAX; 8 * COLUMN];
                    for (row, y) in rows_of(band, board) {
                        let cells = board.cell_bits(word, y) & EVEN_SQUARES[row % 2];
                        let moves = lines[row / 2 * 8..].iter_mut().zip(planes.all_moves(word, y));
                        moves.for_each(|(line, present)| *line &= present | !cells);
                    }
                    transpose(&mut lines);
                    for (half, columns) in columns.chunks_mut(32).enumerate() {
                        let bytes = lines.iter().map(|line| ((line >> (32 * half)) as u32).to_le_bytes());
                        columns.iter_mut().zip(bytes).for_each(|(column, bytes)| *column = bytes);
                    }
                }
            }
            Ok(())
        })?;
        Ok(Self { masks, levels: Vec::new(), layout })
    }

    /// Replaces the edges of `planes` with these.
    pub fn write(&self, board: &Board, planes: &mut Planes) -> Result<()> {
        let (layout, stride, width) = (self.layout, planes.stride(), board.width() as usize);
        let jobs = planes.words_mut().chunks_mut(stride * BAND * layout.bands_a_job()).enumerate().collect();
        parallel::map(jobs, |(job, words): (usize, &mut [Word])| {
            words.fill([0; 4]);
            let first = job * layout.bands_a_job();
            // The margin puts a job's last rows in one band more, along with the cells whose edges go up to them.
            let bands = self.masks.chunks(layout.pitch / 2).enumerate().skip(first).take(layout.bands_a_job() + 1);
            for (band, masks) in bands {
                for (word, columns) in masks.as_chunks::<COLUMN>().0[2..2 + width].chunks(64).enumerate() {
                    let mut lines = [0; 8 * COLUMN];
                    for (half, columns) in columns.chunks(32).enumerate() {
                        let bytes = columns.iter().map(|&column| u64::from(u32::from_le_bytes(column)));
                        lines.iter_mut().zip(bytes).for_each(|(line, bytes)| *line |= bytes << (32 * half));
                    }
                    transpose(&mut lines);
                    for (row, y) in rows_of(band, board) {
                        let cells = board.cell_bits(word, y) & EVEN_SQUARES[row % 2];
                        let moves = std::array::from_fn(|m| lines[row / 2 * 8 + m] & cells);
                        add_moves(words, stride, (word, y as isize - (first * BAND) as isize), moves);
                    }
                }
            }
            Ok(())
        })
        .map(drop)
    }

    fn mask(&mut self, cell: Square) -> &mut u8 {
        &mut self.masks[self.layout.number(cell) / 2]
    }

    /// Starts a worm with its tail at `cell`, if that is even and has two edges. So no even cell is left with none.
    pub fn open(&mut self, cell: Square) -> Option<Head> {
        (cell.colour() == 0 && self.mask(cell).count_ones() == 2).then(|| {
            let m = self.mask(cell).trailing_zeros() as u8;
            *self.mask(cell) ^= 1 << m;
            Head::new(self.layout.number(cell.step(m).step(m)), m)
        })
    }

    /// Ends a worm, by steps that each take its head nearest to a tail. It gives up if they do not soon get there.
    pub fn close(&mut self, mut head: Square, tail: Square, rng: &mut Rng) -> bool {
        for _ in 0..16 + head.distance_squared(tail).isqrt() {
            if let Some(m) = tail.move_to(head).filter(|m| *self.mask(tail) >> m & 1 == 0) {
                *self.mask(tail) |= 1 << m;
                return true;
            }
            // A little noise breaks ties, and gets the head out of a rut.
            let (mut best, mut noise) = ((u64::MAX, 0, 0), rng.word());
            for m in 0..8 {
                let (pivot, mask) = (head.step(m), *self.mask(head.step(m)));
                for dropped in bits(if mask >> (m ^ 4) & 1 == 0 { mask } else { 0 }) {
                    best = best.min((pivot.step(dropped).distance_squared(tail).abs_diff(5) + noise % 8, m, dropped));
                    noise >>= 3;
                }
            }
            let (score, m, dropped) = best;
            if score == u64::MAX {
                break;
            }
            *self.mask(head.step(m)) ^= 1 << (m ^ 4) | 1 << dropped;
            head = head.step(m).step(dropped);
        }
        false
    }
}

/// Adds the moves of the squares of one word to some rows of planes, as far as they belong to those rows.
#[inline(always)]
fn add_moves(words: &mut [Word], stride: usize, (word, y): (usize, isize), moves: [u64; 8]) {
    let mut add = |word: usize, y: isize, plane: usize, edges: u64| {
        let at = (y as usize).wrapping_mul(stride).wrapping_add(word);
        words.get_mut(at).into_iter().for_each(|word| word[plane] |= edges);
    };
    for (m, &(dx, dy)) in MOVES[..4].iter().enumerate() {
        add(word, y, m, moves[m + 4]);
        // An edge that goes up belongs to its odd cell, which may be in the next word. None spills off the board.
        let (own, spilt, next) = match dx {
            1.. => (moves[m] << dx, moves[m] >> (64 - dx), word + 1),
            _ => (moves[m] >> -dx, moves[m] << (64 + dx), word.wrapping_sub(1)),
        };
        add(word, y + dy as isize, m, own);
        add(next, y + dy as isize, m, spilt);
    }
}

/// Transposes two squares of 32 by 32 bits: the low halves of the lines, and the high halves.
#[inline(always)]
fn transpose(lines: &mut [u64; 32]) {
    #[inline(always)]
    fn exchange<const SHIFT: usize>(lines: &mut [u64; 32]) {
        let low = u64::MAX / ((1 << SHIFT) + 1);
        for block in lines.chunks_exact_mut(2 * SHIFT) {
            let (upper, lower) = block.split_at_mut(SHIFT);
            for (a, b) in upper.iter_mut().zip(lower) {
                let differ = (*a >> SHIFT ^ *b) & low;
                (*a, *b) = (*a ^ differ << SHIFT, *b ^ differ);
            }
        }
    }
    exchange::<16>(lines);
    exchange::<8>(lines);
    exchange::<4>(lines);
    exchange::<2>(lines);
    exchange::<1>(lines);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::Key;

    #[test]
    fn each_byte_holds_the_moves_of_its_square_and_they_go_back_as_they_came() {
        let rng = &mut Key::new(1, 0).rng();
        for (width, height) in [(1, 1), (3, 13), (63, 6), (64, 7), (65, 4), (130, 21), (8200, 140)] {
            let board = Board::new(width, height).unwrap();
            let holes: Vec<Square> = board.squares().filter(|cell| cell.x > 0 && rng.one_in(9)).collect();
            let board = board.with_holes(holes).unwrap();
            let mut planes = Planes::new(&board).unwrap();
            for cell in board.squares() {
                bits(board.moves(cell) & rng.word() as u8 & 0xf0).for_each(|m| planes.toggle(cell, m));
            }
            let mut evens = Evens::new(&board, &planes).unwrap();
            for square in (0..height + 4).flat_map(|y| (y % 2..width + 4).step_by(2).map(move |x| Square::new(x, y))) {
                let square = square.offset(-2, -2);
                assert_eq!(*evens.mask(square), if board.contains(square) { planes.moves(square) } else { BLOCKED });
            }
            let mut back = Planes::new(&board).unwrap();
            evens.write(&board, &mut back).unwrap();
            assert!(back == planes, "{board}");
        }
    }
}
