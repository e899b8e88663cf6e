//! Boards: a rectangle, less any holes.

mod parse;
mod pieces;
mod square;

use std::sync::Arc;

pub use square::{MOVES, Square};
pub(crate) use square::{bits, file_name, file_number};

use crate::support::{Result, coordinates, fail, memory};

const MAX_SIDE: u64 = 1 << 24;
/// Where `usize` is narrow, as in a browser, it must still hold every square's place, and the difference of any two.
const MAX_AREA: u64 = if usize::BITS >= 64 { 1 << 34 } else { isize::MAX as u64 };

/// A rectangle of squares, some of which may be holes. The others are its *cells*.
///
/// ```
/// use tourneys::{Board, Square};
///
/// let board: Board = "30x22".parse()?;
/// assert_eq!(board.square("a1")?, Square::new(0, 21));
///
/// let ring = Board::from_picture("...\n.#.\n...")?;
/// assert_eq!(ring.cells(), 8);
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board {
    width: u32,
    height: u32,
    cells: u64,
    /// A bit for each hole, each row in whole words. `None` if there is no hole.
    holes: Option<Arc<Vec<u64>>>,
}

impl Board {
    /// A full rectangle. A side is from 1 to 2^24 squares, and the board at most 2^34 (under 2^31 with 32-bit addresses).
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) if a side is 0, and [`Limit`](crate::Error::Limit) if the board is past those
    /// limits.
    pub fn new(width: u32, height: u32) -> Result<Self> {
        Self::sized(width.into(), height.into())
    }

    pub(crate) fn sized(width: u64, height: u64) -> Result<Self> {
        if width == 0 || height == 0 {
            fail!(Usage, "a board of {width}x{height} has no squares; each side must be at least 1");
        }
        let cells = width.saturating_mul(height);
        if width.max(height) > MAX_SIDE || cells > MAX_AREA {
            fail!(
                Limit,
                "{width}x{height} is past the limits of {MAX_SIDE} squares a side and {MAX_AREA} in all; \
                 it would need at least {} of memory",
                memory::human(cells / 2)
            );
        }
        Ok(Self { width: width as u32, height: height as u32, cells, holes: None })
    }

    /// This board with more holes. At least one cell must be left.
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) if a hole is off the board, or if no square is left.
    pub fn with_holes(self, holes: impl IntoIterator<Item = Square>) -> Result<Self> {
        let mut holes = holes.into_iter().peekable();
        if holes.peek().is_none() {
            return Ok(self);
        }
        let mut words = match &self.holes {
            Some(words) => words.to_vec(),
            None => memory::zeroed(self.stride() as u64 * u64::from(self.height), "a board with holes")?,
        };
        let mut cells = self.cells;
        for hole in holes {
            if !self.spans(hole) {
                fail!(Usage, "the hole {} is off the {self} board", self.describe(hole));
            }
            let word = &mut words[hole.y as usize * self.stride() + hole.x as usize / 64];
            cells -= !*word >> (hole.x % 64) & 1;
            *word |= 1 << (hole.x % 64);
        }
        if cells == 0 {
            fail!(Usage, "the board has no squares, only holes");
        }
        Ok(Self { cells, holes: Some(Arc::new(words)), ..self })
    }

    /// The number of columns.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The number of squares that are not holes.
    pub fn cells(&self) -> u64 {
        self.cells
    }

    /// Whether `square` is a cell: on the board, and not a hole.
    #[inline]
    pub fn contains(&self, square: Square) -> bool {
        let at = || square.y as usize * self.stride() + square.x as usize / 64;
        self.spans(square) && self.holes.as_ref().is_none_or(|holes| holes[at()] >> (square.x % 64) & 1 == 0)
    }

    /// The holes, in reading order.
    pub fn holes(&self) -> impl Iterator<Item = Square> + '_ {
        let stride = self.stride();
        self.holes.iter().flat_map(|words| words.iter().enumerate()).flat_map(move |(at, &word)| {
            bits(word).map(move |bit| Square::new((at % stride * 64) as u32 + u32::from(bit), (at / stride) as u32))
        })
    }

    /// The algebraic name of a square, with `a1` at the bottom left. Below the board it is `X,Y`.
    pub fn algebraic(&self, square: Square) -> String {
        if square.y < self.height {
            format!("{}{}", file_name(square.x), self.height - square.y)
        } else {
            square.to_string()
        }
    }

    /// A square in both notations, for a message.
    pub(crate) fn describe(&self, square: Square) -> String {
        // Below the board a square has no other name than its coordinates.
        if square.y < self.height { self.algebraic(square) + &coordinates(square) } else { square.to_string() }
    }

    /// A move, as in `c3-d5`.
    pub(crate) fn move_name(&self, [from, to]: [Square; 2]) -> String {
        format!("{}-{}", self.algebraic(from), self.algebraic(to))
    }

    /// Fails unless `square`, which plays the given role, is a cell.
    pub(crate) fn require_cell(&self, square: Square, role: &str) -> Result<()> {
        if !self.spans(square) {
            fail!(Usage, "the {role} {} is off the {self} board", self.describe(square));
        }
        if !self.contains(square) {
            fail!(Usage, "the {role} {} is a hole", self.describe(square));
        }
        Ok(())
    }

    pub(crate) fn has_size_of(&self, other: &Self) -> bool {
        (self.width, self.height) == (other.width, other.height)
    }

    pub(crate) fn without_holes(&self) -> Self {
        Self { cells: self.area(), holes: None, ..*self }
    }

    pub(crate) fn has_holes(&self) -> bool {
        self.holes.is_some()
    }

    /// Whether `square` is within the rectangle, hole or not.
    #[inline]
    pub(crate) fn spans(&self, square: Square) -> bool {
        square.x < self.width && square.y < self.height
    }

    pub(crate) fn area(&self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    /// The short side, then the long.
    pub(crate) fn sides(&self) -> (u32, u32) {
        (self.width.min(self.height), self.width.max(self.height))
    }

    /// The place of a square in reading order.
    #[inline]
    pub(crate) fn index(&self, square: Square) -> usize {
        square.y as usize * self.width as usize + square.x as usize
    }

    #[inline]
    pub(crate) fn square_at(&self, index: usize) -> Square {
        Square::new((index % self.width as usize) as u32, (index / self.width as usize) as u32)
    }

    /// The cells, in reading order.
    pub(crate) fn squares(&self) -> impl Iterator<Item = Square> + '_ {
        (0..self.height).flat_map(|y| (0..self.width).map(move |x| Square::new(x, y))).filter(|&s| self.contains(s))
    }

    pub(crate) fn first_cell(&self) -> Square {
        self.squares().next().expect("a board has a cell")
    }

    /// A bit for each move from `square` that lands on a cell.
    #[inline]
    pub(crate) fn moves(&self, square: Square) -> u8 {
        (0..8).fold(0, |mask, m| mask | u8::from(self.contains(square.step(m))) << m)
    }

    /// Words to a row of bits.
    pub(crate) fn stride(&self) -> usize {
        self.width.div_ceil(64) as usize
    }

    /// A bit for each cell among the 64 squares of one word of row `y`.
    #[inline]
    pub(crate) fn cell_bits(&self, word: usize, y: u32) -> u64 {
        let columns = u64::MAX >> (64 * (word + 1)).saturating_sub(self.width as usize);
        columns & !self.holes.as_ref().map_or(0, |holes| holes[y as usize * self.stride() + word])
    }

    /// How many cells have the colour of the top left corner, and how many the other.
    pub(crate) fn colour_counts(&self) -> [u64; 2] {
        let mut counts = [self.area().div_ceil(2), self.area() / 2];
        self.holes().for_each(|hole| counts[hole.colour()] -= 1);
        counts
    }
}

/// The size, as `WIDTHxHEIGHT`.
impl std::fmt::Display for Board {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

/// How each move changes a square's place in reading order.
pub(crate) fn index_steps(board: &Board) -> [isize; 8] {
    MOVES.map(|(dx, dy)| dy as isize * board.width() as isize + dx as isize)
}
