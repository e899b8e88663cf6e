//! Tours whose rows or columns have equal sums.

use std::fmt;

use crate::board::Board;
use crate::cover::Tour;
use crate::support::{Result, memory};

/// The equal sums of a tour's visit numbers. It displays as a phrase that begins with "magic" or "semi-magic".
///
/// As is usual for knight's tours, a tour is *magic* if its rows have one sum and its columns have one sum, and
/// *semi-magic* if only the rows or only the columns do. Lines that are all holes do not count.
///
/// ```
/// use tourneys::Magic;
///
/// assert_eq!(Magic::of(&tourneys::tour(8, 8, 1)?)?, None);
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Magic {
    /// The sum of every row, if they all have the same.
    pub rows: Option<u128>,
    /// The sum of every column, if they all have the same.
    pub columns: Option<u128>,
    /// For a magic tour of a square board, whether both long diagonals have that sum too.
    pub diagonals: Option<bool>,
}

impl Magic {
    /// The sums of a tour that is magic or semi-magic, as it is numbered.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::Error::Limit) if there is too little memory.
    pub fn of(tour: &Tour) -> Result<Option<Self>> {
        let board = tour.board();
        if !arithmetic_allows(board) {
            return Ok(None);
        }
        let lines = |count: u32| memory::zeroed::<u128>(count.into(), "the sums of a tour's lines");
        let (mut rows, mut columns, mut diagonals) = (lines(board.height())?, lines(board.width())?, [0; 2]);
        for (number, square) in (1..).zip(tour.path()?) {
            rows[square.y as usize] += number;
            columns[square.x as usize] += number;
            diagonals[0] += if square.x == square.y { number } else { 0 };
            diagonals[1] += if square.x + square.y + 1 == board.width() { number } else { 0 };
        }
        let common = |mut sums: Vec<u128>| {
            sums.retain(|&sum| sum > 0);
            sums.iter().all(|&sum| sum == sums[0]).then_some(sums[0])
        };
        let (rows, columns) = (common(rows), common(columns));
        let diagonals =
            rows.filter(|_| rows == columns && board.width() == board.height()).map(|sum| diagonals == [sum; 2]);
        Ok(rows.or(columns).map(|_| Self { rows, columns, diagonals }))
    }

    /// Whether both the rows and the columns have equal sums. Otherwise the tour is semi-magic.
    pub fn is_magic(&self) -> bool {
        self.rows.is_some() && self.columns.is_some()
    }
}

/// Lines of an odd length take turns to have an odd and an even sum, so two odd sides rule out both kinds. A lone
/// square has nothing to compare.
fn arithmetic_allows(board: &Board) -> bool {
    board.cells() > 1 && (board.has_holes() || board.cells().is_multiple_of(2))
}

impl fmt::Display for Magic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.rows, self.columns, self.diagonals) {
            (Some(sum), _, Some(true)) => write!(f, "magic: each row, column and long diagonal adds up to {sum}"),
            (Some(sum), _, Some(false)) => write!(
                f,
                "magic: each row and column adds up to {sum} (a semi-magic square, as the diagonals do not both match)"
            ),
            (Some(row), Some(column), _) => write!(f, "magic: each row adds up to {row}, and each column to {column}"),
            (Some(sum), None, _) => write!(f, "semi-magic: each row adds up to {sum}, but the columns differ"),
            (None, Some(sum), _) => write!(f, "semi-magic: each column adds up to {sum}, but the rows differ"),
            (None, None, _) => f.write_str("not magic"),
        }
    }
}
