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
        let place = if let Some((x, y)) = text.trim_matches(['(', ')']).split_once(',') {
            number(x).zip(number(y))
        } else {
            let (file, rank) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
            let row = |rank| u64::from(self.height).checked_sub(rank).unwrap_or(u64::MAX);
            file_number(file.as_bytes()).map(u64::from).zip(number(rank).map(row))
        };
        let Some((x, y)) = place else {
            fail!(Usage, "{} is not a square; write it as in a1, or as column and row, as in 0,0", quoted(text));
        };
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

    /// Reads a picture of a board, one row a line: `.` for a cell, and `#` or `X` for a hole.
    ///
    /// Blank lines, a title, and spaces, commas or quotes between the squares are passed over.
    pub fn from_picture(picture: &str) -> Result<Self> {
        let is_filler = |c: char| c.is_whitespace() || ",;|\"\u{feff}".contains(c);
        let is_square = |c: char| ".#Xx".contains(c);
        let (mut width, mut height, mut holes) = (None, 0, Vec::new());
        let picture = picture.replace("\r\n", "\n").replace('\r', "\n").replace('…', "...");
        for (line, text) in (1..).zip(picture.lines()) {
            let row: Vec<char> = text.chars().filter(|&c| !is_filler(c)).collect();
            let strange = row.iter().filter(|&&c| !is_square(c)).count();
            let is_title = height == 0 && strange >= 2 && 2 * strange > row.len();
            if row.is_empty() || is_title {
                continue;
            }
            if let Some(c) = row.iter().find(|&&c| !is_square(c)) {
                fail!(Unreadable, "line {line} of the board has {c:?}; write . for a cell and # or X for a hole");
            }
            let width = *width.get_or_insert(row.len());
            if row.len() != width {
                fail!(
                    Unreadable,
                    "the board is ragged: line {line} has {} squares, but its first row has {width}",
                    row.len()
                );
            }
            crate::support::memory::grow(&mut holes, width, "the board's holes")?;
            holes.extend((0..).zip(row).filter(|&(_, c)| c != '.').map(|(x, _)| Square::new(x, height)));
            height += 1;
        }
        let Some(width) = width else {
            fail!(Unreadable, "the board's picture has no rows; write . for a cell and # or X for a hole");
        };
        Self::sized(width as u64, height.into())?.with_holes(holes)
    }
}
