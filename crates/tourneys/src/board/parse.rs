//! Sizes, squares and pictures of boards, as people type them.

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

    /// Reads a picture of a board, one row a line: `.` for a square, and `#` or `X` for a hole.
    ///
    /// Other marks are read too, such as digits for squares, and stars, dashes or spaces for holes. A title, a frame,
    /// and spaces, commas or quotes between all the squares are passed over.
    pub fn from_picture(picture: &str) -> Result<Self> {
        Ok(super::read_picture(picture)?.0)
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
