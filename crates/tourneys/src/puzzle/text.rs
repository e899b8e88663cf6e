//! Puzzles as text: a grid, CSV or JSON.

use std::fmt;

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::{Difficulty, Puzzle};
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
        let escaped = |field: &String| {
            let field = if self.is_word_puzzle() { as_text(field) } else { field.clone() };
            if field.contains([',', ';', '"', ' ']) { format!("\"{}\"", field.replace('"', "\"\"")) } else { field }
        };
        self.fields().iter().map(|row| row.iter().map(escaped).collect::<Vec<_>>().join(",") + "\n").collect()
    }

    /// One line. In `grid` a blank is 0, and there and in `answer` a hole is `#`.
    pub(super) fn json(&self, with_answer: bool) -> String {
        let field = |square: Square| match self.piece(square) {
            _ if !self.board.contains(square) => json!("#"),
            Some(piece) => json!(piece),
            None => json!(self.number_at(square).unwrap_or(0)),
        };
        let start = self.clues.first().filter(|_| self.is_word_puzzle()).map(|(_, start)| [start.x, start.y]);
        let answer = self.known.as_ref().filter(|_| with_answer).map(|known| {
            let mut rows = self.rows(|_| json!("#"));
            known
                .answer
                .iter()
                .zip(1..)
                .for_each(|(square, number)| rows[square.y as usize][square.x as usize] = json!(number));
            rows
        });
        let mut object = json!({
            "width": self.board.width(),
            "height": self.board.height(),
            "closed": self.closed,
            "magic": self.magic.then_some(true),
            "difficulty": self.difficulty().map(Difficulty::name),
            "score": self.score(),
            "grid": self.rows(field),
            "answer": answer,
            "start": start,
            "text": self.text(),
            "origin": self.origin(),
        });
        object.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| *value != Value::Null));
        format!("{object}\n")
    }

    fn rows<T>(&self, field: impl Fn(Square) -> T) -> Vec<Vec<T>> {
        (0..self.board.height()).map(|y| (0..self.board.width()).map(|x| field(Square::new(x, y))).collect()).collect()
    }
}

/// A piece of a word puzzle, in a form that a spreadsheet leaves as it is.
///
/// It would take a leading sign for the start of a formula, `007` for 7, `1/2` and `may1` for dates, and `true` for a
/// truth value. A space stops the first, but the others need a formula whose value is the text.
fn as_text(piece: &str) -> String {
    let is_digit = piece.len() == 1 && piece.starts_with(|c: char| c.is_ascii_digit());
    let is_value =
        piece.contains(char::is_numeric) || ["true", "false"].iter().any(|word| piece.eq_ignore_ascii_case(word));
    if is_value && !is_digit {
        format!("=\"{}\"", piece.replace('"', "\"\""))
    } else if piece.starts_with(['=', '+', '-', '@']) {
        format!(" {piece}")
    } else {
        piece.to_owned()
    }
}

impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.fields();
        let widest = rows.iter().flatten().map(|field| field.width()).max().unwrap_or(0);
        for row in &rows {
            let pad = |field: &String| match self.letters {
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
