//! Puzzles from files: grids of numbers or of letters, and what our JSON says beside its grid.

use std::io::Read;

use serde_json::Value;

use super::Puzzle;
use super::letters::Letters;
use super::words::is_readable;
use crate::board::{Board, Square};
use crate::formats::{ReadOptions, read_clues_with_notes, read_pieces, read_to_text};
use crate::support::{Error, Result, fail, quoted};

/// The marks round the first piece of a letter grid, or beside it. An earlier kind is looked for first.
const STARTS: [(&str, &str); 6] = [("[", "]"), ("(", ")"), ("{", "}"), ("<", ">"), ("*", ""), ("", "*")];
/// A field of a letter grid that has only these is a hole. Here `X` is a letter.
const HOLES: [char; 10] = ['#', '.', '-', '_', '*', '·', '■', '█', '–', '—'];

type Rows = Vec<Vec<String>>;

impl Puzzle {
    /// The puzzles of a file: partly numbered grids, grids of letters or syllables, or lists of first squares on the
    /// board that `options` gives.
    ///
    /// The JSON that a [`Worksheet`](super::Worksheet) writes also gives the rules, the origin and a word puzzle's text.
    /// Its answer, grade and score are not taken on trust: [`graded`](Self::graded) works them out.
    ///
    /// # Errors
    /// [`Error::Unreadable`] if it holds no puzzle, or one with a mistake.
    pub fn read(input: impl Read, options: &ReadOptions) -> Result<Vec<Self>> {
        Ok(Self::read_with_notes(input, options)?.0)
    }

    /// The same, with a line for each thing that was guessed or passed over.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn read_with_notes(input: impl Read, options: &ReadOptions) -> Result<(Vec<Self>, Vec<String>)> {
        read_any(&read_to_text(Vec::new(), input)?, options)
    }

    /// The grids of a file that is known to hold letters or syllables, even if they look like numbers.
    ///
    /// The first square may be marked, as in `[L]`, `(L)` or `*L`. A hole is `#`, `.`, `-` or an empty field.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn read_letters(input: impl Read, options: &ReadOptions) -> Result<Vec<Self>> {
        let text = read_to_text(Vec::new(), input)?;
        match records(&text) {
            records if !records.is_empty() && records.iter().all(|record| record_rows(record).is_some()) => {
                read_records(&records, options)
            }
            _ => marked_grids(&read_pieces(text.as_bytes(), options)?),
        }
    }
}

fn read_any(text: &str, options: &ReadOptions) -> Result<(Vec<Puzzle>, Vec<String>)> {
    let records = records(text);
    if records.iter().any(|record| record_rows(record).is_some()) {
        return Ok((read_records(&records, options)?, Vec::new()));
    }
    let (attempts, notes) = match read_clues_with_notes(text.as_bytes(), options) {
        Err(fault @ (Error::Unreadable(_) | Error::Usage(_))) => {
            return match read_pieces(text.as_bytes(), options) {
                Ok(grids) if grids.iter().all(is_of_letters) => Ok((marked_grids(&grids)?, Vec::new())),
                _ => Err(fault),
            };
        }
        read => read?,
    };
    let mut puzzles = each(&attempts, &|attempt| Puzzle::new(attempt.board.clone(), attempt.visits.iter().copied()))?;
    if records.len() == puzzles.len() {
        puzzles = puzzles.into_iter().zip(&records).map(|(puzzle, record)| with_record(puzzle, record)).collect();
    }
    Ok((puzzles, notes))
}

/// A fault in a puzzle is a fault of the file, which names the puzzle if there are several.
fn each<T>(items: &[T], puzzle_of: &dyn Fn(&T) -> Result<Puzzle>) -> Result<Vec<Puzzle>> {
    let checked = |(item, place): (&T, u64)| match puzzle_of(item) {
        Err(Error::Usage(fault)) if items.len() > 1 => fail!(Unreadable, "in puzzle {place}, {fault}"),
        Err(Error::Usage(fault)) => Err(Error::Unreadable(fault)),
        checked => checked,
    };
    items.iter().zip(1..).map(checked).collect()
}

/// The objects of a JSON file, if it has only objects with a `grid`, one after another or in a list.
fn records(text: &str) -> Vec<Value> {
    let values: Result<Vec<Value>, _> = serde_json::Deserializer::from_str(text).into_iter().collect();
    let listed = |value| if let Value::Array(items) = value { items } else { vec![value] };
    let records: Vec<Value> = values.unwrap_or_default().into_iter().flat_map(listed).collect();
    if records.iter().all(|record| record.get("grid").is_some()) { records } else { Vec::new() }
}

/// The pieces of a record, if it is that of a word puzzle.
fn record_rows(record: &Value) -> Option<Rows> {
    let row = |row: &Value| row.as_array()?.iter().map(|piece| piece.as_str().map(str::to_owned)).collect();
    let rows: Rows = record["grid"].as_array()?.iter().map(row).collect::<Option<_>>()?;
    (record["text"].is_string() || is_of_letters(&rows)).then_some(rows)
}

fn read_records(records: &[Value], options: &ReadOptions) -> Result<Vec<Puzzle>> {
    each(records, &|record| {
        let Some(rows) = record_rows(record) else {
            return Ok(read_any(&record.to_string(), options)?.0.swap_remove(0));
        };
        let mut puzzle = match &record["start"] {
            Value::Null => marked_grid(&rows)?,
            start => {
                let Ok((x, y)) = serde::Deserialize::deserialize(start) else {
                    fail!(Usage, "its start is not a pair such as [0, 2]")
                };
                letter_grid(&rows)?.with_start(Square::new(x, y))?
            }
        };
        if let Some(text) = record["text"].as_str() {
            puzzle = puzzle.with_text(text)?;
        }
        Ok(with_record(puzzle, record))
    })
}

fn with_record(puzzle: Puzzle, record: &Value) -> Puzzle {
    let origin = serde::Deserialize::deserialize(&record["origin"]).ok();
    Puzzle { closed: record["closed"] == true, magic: record["magic"] == true, origin, ..puzzle }
}

/// Whether a table is likelier a letter grid than a puzzle of numbers with a mistake in it.
fn is_of_letters(rows: &Rows) -> bool {
    let fields = || rows.iter().flatten();
    let is_letter = |field: &&String| {
        is_readable(field) && !field.contains(|c: char| c.is_ascii_digit()) && !field.eq_ignore_ascii_case("x")
    };
    let is_filled = |field: &&String| !field.is_empty() && *field != "#";
    let letters = fields().filter(is_letter).count();
    // One or two letters among empty fields are mistyped clues.
    rows.len() >= 3 && rows[0].len() >= 3 && letters > 2 && 2 * letters > fields().filter(is_filled).count()
}

/// A piece as it was before it was made safe for a spreadsheet.
fn unescaped(field: &str) -> String {
    let field = field.replace("\"\"", "\"");
    match field.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')) {
        Some(text) => text.replace("\"\"", "\""),
        None => field.trim().to_owned(),
    }
}

/// Several grids of which one is too low for any tour are likelier one grid, with a stray blank line in it.
fn marked_grids(grids: &[Rows]) -> Result<Vec<Puzzle>> {
    if let Some(low) = grids.iter().position(|rows| grids.len() > 1 && rows.len() < 3) {
        let count = grids.len();
        fail!(
            Unreadable,
            "it seems to hold {count} grids, and number {} has under 3 rows; if they are one, take out what parts them",
            low + 1
        );
    }
    each(grids, &|rows| marked_grid(rows))
}

/// A letter grid whose first square may be marked.
fn marked_grid(rows: &Rows) -> Result<Puzzle> {
    let mut rows: Rows = rows.iter().map(|row| row.iter().map(|field| unescaped(field)).collect()).collect();
    for (before, after) in STARTS {
        let mut marked = Vec::new();
        for (row, y) in rows.iter().zip(0..) {
            for (field, x) in row.iter().zip(0..) {
                let piece = field.strip_prefix(before).and_then(|rest| rest.strip_suffix(after));
                marked.extend(
                    piece.filter(|piece| is_readable(piece)).map(|piece| (Square::new(x, y), piece.trim().to_owned())),
                );
            }
        }
        match &marked[..] {
            [] => {}
            [(start, piece)] => {
                rows[start.y as usize][start.x as usize].clone_from(piece);
                return letter_grid(&rows)?.with_start(*start);
            }
            [one, other, ..] => {
                let [one, other] = [one, other].map(|(_, piece)| quoted(&format!("{before}{piece}{after}")));
                fail!(Usage, "both {one} and {other} are marked as the first square");
            }
        }
    }
    letter_grid(&rows)
}

fn letter_grid(rows: &Rows) -> Result<Puzzle> {
    let width = rows.first().map_or(0, Vec::len);
    if let Some(place) = rows.iter().position(|row| row.len() != width) {
        fail!(Usage, "the grid is ragged: row {} is not as long as row 1", place + 1);
    }
    let whole = Board::sized(width as u64, rows.len() as u64)?;
    let mut holes = Vec::new();
    let mut pieces = Vec::new();
    for (square, field) in whole.squares().zip(rows.iter().flatten()) {
        if field.chars().all(|c| HOLES.contains(&c)) {
            holes.push(square);
            pieces.push(String::new());
        } else if is_readable(field) {
            pieces.push(field.clone());
        } else {
            fail!(Usage, "{} has {}, which is neither a letter nor a hole (#)", whole.algebraic(square), quoted(field));
        }
    }
    Ok(Puzzle { letters: Some(Letters { pieces, text: None }), ..Puzzle::new(whole.with_holes(holes)?, [])? })
}
