//! Puzzles as text: a grid, CSV or JSON.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::Puzzle;
use crate::board::Square;

impl Puzzle {
    /// What each square shows, a row at a time. The start of a word puzzle is in brackets.
    fn fields(&self, blank: &str) -> Vec<Vec<String>> {
        let field = |square: Square| match (self.piece(square), self.number_at(square)) {
            _ if !self.board.contains(square) => "#".to_owned(),
            (Some(piece), Some(_)) => format!("[{piece}]"),
            (Some(piece), None) => piece.to_owned(),
            (None, Some(number)) => number.to_string(),
            (None, None) => blank.to_owned(),
        };
        self.rows(field)
    }

    fn rows<T>(&self, field: impl Fn(Square) -> T) -> Vec<Vec<T>> {
        (0..self.board.height()).map(|y| (0..self.board.width()).map(|x| field(Square::new(x, y))).collect()).collect()
    }
}

impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.fields(".");
        let widest = rows.iter().flatten().map(|field| field.width()).max().unwrap_or(0);
        for row in &rows {
            let pad = |field: &String| match self.words() {
                Some(_) => {
                    let spare = widest - field.width();
                    format!("{}{field}{}", " ".repeat(spare / 2), " ".repeat(spare.div_ceil(2)))
                }
                None => format!("{field:>0$}", self.board.cells().ilog10() as usize + 1),
            };
            writeln!(f, "{}", row.iter().map(pad).collect::<Vec<_>>().join(" ").trim_end())?;
        }
        Ok(())
    }
}
