//! Sizes, squares and lists of holes, as people type them.

use super::{Board, Square, file_number};
use crate::support::{Error, Result, fail, quoted};

/// Digits alone. Too many of them saturate, which is past every limit.
fn number(text: &str) -> Option<u64> {
    let text = text.trim();
    (!text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())).then(|| text.parse().unwrap_or(u64::MAX))
}

/// Reads a size: `50`, or `WIDTHxHEIGHT`.
impl std::str::FromStr for Board {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
        match (number(width), number(height)) {
            (Some(u64::MAX), Some(_)) | (Some(_), Some(u64::MAX)) => {
                fail!(Limit, "the size {} is past the limit of {} squares a side", quoted(text), super::MAX_SIDE)
            }
            (Some(width), Some(height)) => Self::sized(width, height),
            _ => fail!(Usage, "{} is not a size; write one whole number, as in 50, or two, as in 30x22", quoted(text)),
        }
    }
}

impl Board {
    /// Reads a square of this board: algebraic (`a1` is the bottom left), or `X,Y` (`0,0` is the top left).
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) if the text names no square, or one that is off the board.
    pub fn square(&self, text: &str) -> Result<Square> {
        let text = text.trim();
        let (x, y) = place(text, self.height)?;
        if x >= self.width.into() || y >= self.height.into() {
            let (right, bottom) = (self.width - 1, self.height - 1);
            let last = self.algebraic(Square::new(right, 0));
            fail!(
                Usage,
                "{} is off the {self} board, which runs from a1 to {last}, or 0,0 to {right},{bottom}",
                quoted(text)
            );
        }
        Ok(Square::new(x as u32, y as u32))
    }

    /// Fails unless `text` is the name of a square, on whatever board.
    pub(crate) fn require_name(text: &str) -> Result<String> {
        place(text.trim(), 0).map(|_| text.trim().to_owned())
    }

    /// Reads a list of squares of this board, such as `c3,d4` or `2,5 3,4`. Any punctuation may part them.
    pub(crate) fn squares_named(&self, list: &str) -> Result<Vec<Square>> {
        let is_separator = |c: char| c <= ' ' || ",;()[]\"'".contains(c);
        let mut words = list.split(is_separator).filter(|word| !word.is_empty());
        let mut squares = Vec::new();
        while let Some(word) = words.next() {
            let row = number(word).and_then(|_| words.next());
            squares.push(self.square(&row.map_or_else(|| word.to_owned(), |row| format!("{word},{row}")))?);
        }
        Ok(squares)
    }

    /// This board with more holes, which are named as for [`square`](Self::square), with commas or spaces between.
    ///
    /// ```
    /// let board = tourneys::Board::new(8, 8)?.with_holes_at("c3,d4")?;
    /// assert_eq!(board, tourneys::Board::new(8, 8)?.with_holes_at("2,5 3,4")?);
    /// # Ok::<(), tourneys::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Usage`] if a name is not that of a square of the board, or if no square is left.
    pub fn with_holes_at(self, names: &str) -> Result<Self> {
        let holes = self.squares_named(names)?;
        self.with_holes(holes)
    }
}

/// The column and row that a square's name gives on a board of this height.
fn place(text: &str, height: u32) -> Result<(u64, u64)> {
    let place = if let Some((x, y)) = text.trim_matches(['(', ')']).split_once(',') {
        number(x).zip(number(y))
    } else {
        let (file, rank) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
        let row = |rank| u64::from(height).checked_sub(rank).unwrap_or(u64::MAX);
        file_number(file.as_bytes()).map(u64::from).zip(number(rank).map(row))
    };
    let Some(place) = place else {
        fail!(Usage, "{} is not a square; write it as in a1, or as column and row, as in 0,0", quoted(text));
    };
    Ok(place)
}
