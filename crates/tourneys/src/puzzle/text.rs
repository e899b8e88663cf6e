//! Puzzles as text: a grid, CSV or JSON.

use std::fmt;

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::{Difficulty, Puzzle, Words};
use crate::board::Square;

impl Puzzle {
    /// What each square shows, a row at a time. The start of a word puzzle is in brackets.
    fn fields(&self) -> Vec<Vec<String>> {
        let field = |square: Square| match (self.piece(square), self.number_at(square)) {
            _ if !self.board.contains(square) => "#".to_owned(),
            (Some(piece), Some(_)) => format!("[{piece}]"),
            (Some(piece), None) => piece.to_owned(),
            (None, Some(number)) => number.to_string(),
            (None, None) => ".".to_owned(),
        };
        self.rows(field)
    }

    /// The grid for a spreadsheet. A blank is `.` as in any grid, since an empty row would read as a gap between puzzles.
    pub(super) fn csv(&self) -> String {
        // A spreadsheet would take a leading sign for the start of a formula.
        let escaped = |field: &String| match field.starts_with(['=', '+', '@']) {
            true => format!("\" {}\"", field.replace('"', "\"\"")),
            false if field.contains([',', '"']) => format!("\"{}\"", field.replace('"', "\"\"")),
            false => field.clone(),
        };
        self.fields().iter().map(|row| row.iter().map(escaped).collect::<Vec<_>>().join(",") + "\n").collect()
    }

    /// One line. In `grid` a blank is 0 and a hole is `#`.
    pub(super) fn json(&self) -> String {
        let field = |square: Square| match self.piece(square) {
            _ if !self.board.contains(square) => json!("#"),
            Some(piece) => json!(piece),
            None => json!(self.number_at(square).unwrap_or(0)),
        };
        let start = self.words().map(|_| [self.clues[0].1.x, self.clues[0].1.y]);
        let mut object = json!({
            "width": self.board.width(),
            "height": self.board.height(),
            "closed": self.closed,
            "difficulty": self.difficulty().map(Difficulty::name),
            "grid": self.rows(field),
            "start": start,
            "text": self.words().map(Words::text),
            "origin": self.origin(),
        });
        object.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| *value != Value::Null));
        format!("{object}\n")
    }

    fn rows<T>(&self, field: impl Fn(Square) -> T) -> Vec<Vec<T>> {
        (0..self.board.height()).map(|y| (0..self.board.width()).map(|x| field(Square::new(x, y))).collect()).collect()
    }
}

impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.fields();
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
