//! Partly numbered boards: the clues of a puzzle.

use std::io::Read;

use serde_json::Value;

use super::table::{BLANK, DAMAGED, EMPTY, FIRST, HOLE, LAST, counts, is_number};
use super::tokens::{Text, Token};
use super::{Notation, ReadOptions, algebraic, decode, fields, read_to_text};
use crate::board::{Board, Square, file_name};
use crate::cover::Attempt;
use crate::support::{Error, Result, advice, fail, memory, plural, setting};

/// The widest that short rows are filled out to. No puzzle is wider.
const MOST_PADDED: usize = 1024;

struct Row {
    /// From 1.
    line: usize,
    /// The blank lines before it, or `usize::MAX` after a title.
    gap: usize,
    values: Vec<i32>,
}

/// Reads partly numbered grids, or the first few squares of a tour if the board is given.
///
/// Numbers that repeat or are too high are passed on, and `fault` is left empty.
pub(crate) fn read_clues(input: impl Read, options: &ReadOptions) -> Result<Vec<Attempt>> {
    let text = read_to_text(Vec::new(), input)?;
    if text.trim().is_empty() {
        fail!(Unreadable, "it is empty");
    }
    memory::require(40 * text.len() as u64, "reading the puzzle")?;
    let text = decode::plain(&text)?;
    let grids = match options.from {
        None | Some(Notation::Grid | Notation::Csv | Notation::Json) => read_grids(&text, options),
        Some(Notation::Algebraic | Notation::Coords) => Err(Error::Unreadable("it holds no list of squares".into())),
        Some(other) => fail!(Usage, "a puzzle is a grid or a list of squares, and cannot be read as {other}"),
    };
    match grids {
        Err(Error::Unreadable(_)) if !matches!(options.from, Some(Notation::Grid | Notation::Csv)) => {
            read_list(&text, options)?.map_or(grids, |list| Ok(vec![list]))
        }
        _ => grids,
    }
}

fn read_grids(text: &str, options: &ReadOptions) -> Result<Vec<Attempt>> {
    let mut rows = Vec::new();
    match serde_json::Deserializer::from_str(text).into_iter().collect::<Result<Vec<Value>, _>>() {
        Ok(values) if text.contains('[') => values.iter().for_each(|value| push_json_rows(value, &mut rows)),
        _ => {}
    }
    if rows.is_empty() {
        rows = rows_of(text);
    }
    let spacing = rows.iter().skip(1).map(|row| row.gap).min().unwrap_or(0).min(usize::MAX - 1);
    let (mut grids, clock) = (Vec::new(), options.control.clock());
    let mut parts: Vec<&mut [Row]> = rows.chunk_by_mut(|_, next| next.gap <= spacing).collect();
    // A count or a size may stand alone above the grids.
    if parts.iter().any(|part| part.len() > 1) {
        parts.retain(|part| part.len() > 1 || part[0].values.len() > 3);
    }
    for part in parts {
        clock.check()?;
        grids.push(grid(without_padding(without_labels(part), options.board.as_ref()), options.board.as_ref())?);
    }
    if grids.is_empty() {
        fail!(Unreadable, "it holds no puzzle: no grid of numbers and blanks");
    }
    Ok(grids)
}

/// The rows of each list of lists in a JSON value.
fn push_json_rows(value: &Value, rows: &mut Vec<Row>) {
    let is_row = |row: &Value| row.as_array().is_some_and(|row| row.iter().all(|v| !v.is_array() && !v.is_object()));
    match value {
        Value::Array(items) if items.iter().all(is_row) => {
            let cell = |cell: &Value| fields::values(&cell.to_string()).first().copied().unwrap_or(BLANK);
            rows.extend(items.iter().zip(1..).map(|(row, line)| Row {
                line,
                gap: if line == 1 { usize::MAX } else { 0 },
                values: row.as_array().into_iter().flatten().map(cell).collect(),
            }));
        }
        Value::Array(items) => items.iter().for_each(|item| push_json_rows(item, rows)),
        Value::Object(items) => items.values().for_each(|item| push_json_rows(item, rows)),
        _ => {}
    }
}

fn rows_of(text: &str) -> Vec<Row> {
    let lines = text.split('\n').zip(1..).filter(|(text, _)| !fields::is_rule(text));
    let lines: Vec<_> = lines.map(|(text, line)| (line, row_of(text))).collect();
    // Where blanks have a mark, empty fields at the edge are only padding, as a spreadsheet leaves it.
    let is_marked =
        lines.iter().flat_map(|(_, row)| row.iter().flatten().skip(1)).any(|v| matches!(*v, BLANK | -1 | 0));
    let is_marked = is_marked
        && lines.iter().flat_map(|(_, row)| row).all(|row| !trimmed(row).contains(&EMPTY) && trimmed(row).len() != 1);
    let (mut rows, mut gap) = (Vec::new(), 0usize);
    for (line, values) in lines {
        match values.map(|values| if is_marked { trimmed(&values).to_vec() } else { values }) {
            None => gap = usize::MAX,
            Some(values) if values.is_empty() => gap = gap.saturating_add(1),
            Some(values) => rows.push(Row { line, gap: std::mem::take(&mut gap), values }),
        }
    }
    rows
}

fn trimmed(values: &[i32]) -> &[i32] {
    let start = values.iter().take_while(|&&value| value == EMPTY).count();
    &values[start..values.iter().rposition(|&value| value != EMPTY).map_or(start, |last| last + 1)]
}

/// A line's values, or `None` for a title.
fn row_of(line: &str) -> Option<Vec<i32>> {
    // The label of `Row 1: . . 3` or of `grid = [[0, 0, 3],`.
    let unlabelled = line.split_once([':', '=']).filter(|_| !line.contains('<')).map(|(_, rest)| fields::values(rest));
    let unlabelled = unlabelled.filter(|values| values.len() > 2 && !values.contains(&DAMAGED));
    let values = unlabelled.unwrap_or_else(|| fields::values(line));
    let (filled, damaged) = (trimmed(&values), values.iter().filter(|&&value| value == DAMAGED).count());
    let is_word = |span: Option<std::ops::Range<usize>>| {
        span.is_some_and(|span| span.len() > 2 && fields::value(&line[span]) == DAMAGED)
    };
    let has_word = is_word(fields::spans(line).next()) || is_word(fields::spans(line).last());
    // One bad field among those of a table is damage. A spreadsheet's title has only empty fields after it.
    let is_heading = filled.len() == 1 && values[0] == DAMAGED && !line.contains(['#', '/']);
    let is_damaged_row = damaged == 1 && values.len() > 3 && !is_heading && fields::delimited(line).is_some();
    let is_title = damaged > 0 && !is_damaged_row && (has_word || damaged > 2 || 2 * damaged >= filled.len());
    (!is_title).then_some(values)
}

/// Takes off the size and the labels. Numbers that count up side by side are never clues, as no knight steps so.
fn without_labels(mut rows: &mut [Row]) -> &mut [Row] {
    let width = rows[rows.len() / 2].values.len();
    let is_labels = |row: &Row| trimmed(&row.values).len() > 2 && counts(trimmed(&row.values).iter().copied());
    let is_size = |row: &Row, height: usize| {
        let mut numbers = row.values.iter().filter(|&&value| value != HOLE);
        row.values.len() < width.min(4) && numbers.all(|&value| [width, height].contains(&(value as usize)))
    };
    while rows.len() > 2 && (is_labels(&rows[0]) || is_size(&rows[0], rows.len() - 1)) {
        rows = &mut rows[1..];
    }
    if rows.len() > 2 && rows.last().is_some_and(is_labels) {
        let len = rows.len() - 1;
        rows = &mut rows[..len];
    }
    for at_end in [false, true] {
        let place = |row: &Row| if at_end { row.values.len() - 1 } else { 0 };
        if rows.len() > 2 && rows.iter().all(|row| row.values.len() > 2) {
            let mut column = rows.iter().map(|row| row.values[place(row)]);
            if counts(column.clone()) || column.all(|value| value == DAMAGED) {
                rows.iter_mut().for_each(|row| _ = row.values.remove(place(row)));
            }
        }
    }
    rows
}

/// Where empty fields are blanks, a spreadsheet may add empty rows and columns round the grid, or drop the empty fields
/// at the ends of rows. The size is then the one that is given, or else the one whose last number is the highest clue.
fn without_padding<'a>(rows: &'a mut [Row], given: Option<&Board>) -> &'a [Row] {
    let values = || rows.iter().flat_map(|row| row.values.iter().copied());
    let is_filled = |row: &Row| !trimmed(&row.values).is_empty();
    let (Some(top), Some(bottom)) = (rows.iter().position(is_filled), rows.iter().rposition(is_filled)) else {
        return rows;
    };
    if !values().any(|value| value == EMPTY) {
        return rows;
    }
    let columns = || rows.iter().flat_map(|row| (0..row.values.len()).filter(|&x| row.values[x] != EMPTY));
    let (left, right) = (columns().min().unwrap_or(0), columns().max().unwrap_or(0));
    let widest = rows.iter().map(|row| row.values.len()).max().unwrap_or(0);
    let area = values().filter(|&value| value == HOLE).count()
        + values().filter(|&value| is_number(value)).max().unwrap_or(0).max(0) as usize;
    let sizes = (right - left + 1..=widest).map(|width| (width, area / width)).filter(|size| size.0 * size.1 == area);
    let fits =
        |&(width, height): &(usize, usize)| width > right - left && (bottom - top + 1..=rows.len()).contains(&height);
    // A few low clues are no last number, and a grid that is square is hardly so by chance.
    let is_square = rows.iter().all(|row| row.values.len() == rows.len());
    let is_likely = |&(width, height): &(usize, usize)| {
        width.min(height) >= 3 && area >= 12 && 2 * area >= widest * rows.len() && (!is_square || width == height)
    };
    // Padding is likelier to come after the grid than before it.
    let before =
        |(width, height): (usize, usize)| ((right + 1).saturating_sub(width), (bottom + 1).saturating_sub(height));
    let size = match given {
        Some(board) => Some((board.width() as usize, board.height() as usize)).filter(fits),
        None => sizes.filter(fits).filter(is_likely).min_by_key(|&size| (size.0.abs_diff(size.1), before(size))),
    };
    let Some((width, height)) = size.filter(|size| size.0 <= widest.max(MOST_PADDED)) else { return rows };
    let (left, top) = before((width, height));
    let rows = &mut rows[top..][..height];
    for row in rows.iter_mut() {
        row.values.drain(..left.min(row.values.len()));
        row.values.resize(width, EMPTY);
    }
    rows
}

fn grid(rows: &[Row], given: Option<&Board>) -> Result<Attempt> {
    let mut lengths: Vec<usize> = rows.iter().map(|row| row.values.len()).collect();
    lengths.sort_unstable();
    let width = lengths[lengths.len() / 2];
    if let Some((row, y)) = rows.iter().zip(1..).find(|(row, _)| row.values.len() != width) {
        let usual = 1 + rows.iter().take_while(|row| row.values.len() != width).count();
        let (line, found) = (row.line, plural(row.values.len() as u64, "square"));
        fail!(Unreadable, "the grid is ragged: row {y} (line {line}) has {found}, and row {usual} has {width}");
    }
    if width == 0 {
        fail!(Unreadable, "it holds no puzzle: no grid of numbers and blanks");
    }
    let whole = Board::sized(width as u64, rows.len() as u64)?;
    if let Some(given) = given.filter(|given| (given.width(), given.height()) != (whole.width(), whole.height())) {
        fail!(Unreadable, "the grid is {whole}, and the board that was given is {given}");
    }
    let values =
        || (0..).zip(rows).flat_map(|(y, row)| (0..).zip(&row.values).map(move |(x, &v)| (Square::new(x, y), v)));
    let holes = values().filter(|&(_, value)| value == HOLE).map(|(square, _)| square);
    let board = given.cloned().unwrap_or(whole).with_holes(holes)?;
    let mut visits = Vec::new();
    for (square, value) in values() {
        let place = || format!("row {} (line {}), column {}", square.y + 1, rows[square.y as usize].line, square.x + 1);
        let number = match value {
            HOLE | BLANK | EMPTY | 0 | -1 => continue,
            FIRST => 1,
            LAST => board.cells(),
            1.. => value as u64,
            _ if is_number(value) => fail!(Unreadable, "{} has {value}, and the numbers start at 1", place()),
            _ => fail!(Unreadable, "{} is not a number, a blank (.) or a hole (#)", place()),
        };
        if !board.contains(square) {
            fail!(Usage, "{} has {number}, but is a hole of the board that was given", place());
        }
        visits.push((number, square));
    }
    visits.sort_unstable();
    Ok(Attempt { board, visits, fault: Vec::new() })
}

/// The first few squares of a tour, if that is what the text holds.
fn read_list(text: &str, options: &ReadOptions) -> Result<Option<Attempt>> {
    let text = Text::new(text, false, &options.control.clock())?;
    let noted = text.lines.iter().find(|line| line.is_note).map(|line| text.noted_board(line)).transpose()?.flatten();
    let name = |token: &Token| if let Token::Square(file, rank) = *token { Some((file, rank)) } else { None };
    let names: Vec<_> =
        text.tokens.iter().filter_map(name).filter(|&(file, _)| algebraic::bare(file) < 26 * 27).collect();
    let number = |token: &Token| if let Token::Number(number) = *token { Some(number) } else { None };
    let numbers: Vec<_> = text.tokens.iter().filter_map(number).collect();
    let has_marks = text.tokens.iter().any(|token| matches!(token, Token::Blank | Token::Hole));
    let is_algebraic = !names.is_empty()
        && options.from != Some(Notation::Coords)
        && numbers.len() <= names.len() + 2
        && (!has_marks || text.lines.len() <= names.len());
    let Some(board) = options.board.clone().or(noted) else {
        if is_algebraic || options.from.is_some_and(|from| from != Notation::Json) {
            fail!(
                Usage,
                "a list of squares does not show the board{}",
                advice(format_args!("give {}", setting("size")))
            );
        }
        return Ok(None);
    };
    let (width, height) = (i64::from(board.width()), i64::from(board.height()));
    let is_pair_or_prose = |line| text.tokens_of(line).iter().filter_map(number).count() <= 2;
    let is_pairs = !has_marks && (text.lines.len() <= 2 || text.lines.iter().all(is_pair_or_prose));
    let mut squares = Vec::new();
    if is_algebraic {
        for (file, rank) in names {
            let file = if file < board.width() { file } else { algebraic::bare(file) };
            squares.push(board.square(&format!("{}{rank}", file_name(file)))?);
        }
    } else if let (pairs @ [_, ..], []) = numbers.as_chunks::<2>()
        && options.from != Some(Notation::Algebraic)
        && (is_pairs || options.from == Some(Notation::Coords))
    {
        // They count from 0, as everywhere in this program, unless one of them would then be just off the board.
        let reaches_side = pairs.iter().any(|&[x, y]| i64::from(x) == width || i64::from(y) == height);
        let base = i32::from(reaches_side && numbers.iter().all(|&number| number > 0));
        for &[x, y] in pairs {
            squares.push(board.square(&format!("{},{}", x - base, y - base))?);
        }
    } else {
        return Ok(None);
    }
    // Moves may be written as from and to.
    squares.dedup();
    squares.iter().try_for_each(|&square| board.require_cell(square, "square"))?;
    Ok(Some(Attempt { board, visits: (1..).zip(squares).collect(), fault: Vec::new() }))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each puzzle as its size, its holes and its clues.
    fn read(text: &str, size: Option<&str>) -> Result<String> {
        let options = ReadOptions { board: size.map(|size| size.parse().unwrap()), ..ReadOptions::default() };
        let show = |Attempt { board, visits, .. }| {
            let holes: String = board.holes().map(|hole| format!(" #{hole}")).collect();
            let clues: String = visits.iter().map(|(number, square)| format!(" {number}@{square}")).collect();
            format!("{board}{holes}{clues}")
        };
        Ok(read_clues(text.as_bytes(), &options)?.into_iter().map(show).collect::<Vec<_>>().join("; "))
    }

    #[test]
    fn every_layout_gives_the_same_clues() {
        for text in [
            ". 7 . #\n. . . .\n3 . . .\n",
            "Puzzle 1 - 4 x 3\r\n\r\n_ 7 _ X\r\n\r\n_ _ _ _\r\n\r\n3 _ _ _\r\n",
            "4 3\n-1 7 -1 x\n-1 -1 -1 -1\n3 -1 -1 -1\nGood luck!",
            "0\t7\t0\t#\t\n0\t0\t0\t0\t\n3\t0\t0\t0\t\n",
            "My puzzle,,,\n,7,,#\n,,,\n3,,,\n",
            "sep=;\n\"?\";\"7\";\"?\";\"#\";;\n?;?;?;?;;\n3;?;?;?;;\n;;;;;\n",
            ",0,1,2,3\n0,,7.0,,#\n1,,,,\n2,3.0,,,\n",
            "+--+--+\n|  | 7|  |##|\n+--+--+\n|  |  |  |  |\n+--+--+\n| 3|  |  |  |\n+--+--+",
            "┌─┬─┐\n│ │7│ │■│\n├─┼─┤\n│ │ │ │ │\n│3│ │ │ │\n└─┴─┘",
            "| a | b | c | d |\n|---|---|---|---|\n| - | 7 | - | # |\n| - | - | - | - |\n| 3 | - | - | - |",
            "    a b c d\n3 | . 7 . # | 3\n2 | . . . . | 2\n1 | 3 . . . | 1\n    1 2 3 4",
            "{\"grid\": [[null, 7, 0, \"#\"], [0, 0, 0, 0], [3, 0, 0, 0]]}",
            "grid = [[0, 7, 0, 'X'],\n  [0, 0, 0, 0],\n  [3, 0, 0, 0]]",
            "<table><tr><td><td>7<td><td>#<tr><td><td><td><td><tr><td>3</td><td></td><td></td><td></td></table>",
        ] {
            for size in [None, Some("4x3")] {
                assert_eq!(read(text, size).unwrap(), "4x3 #3,0 3@0,2 7@1,0", "{text}");
            }
        }
    }

    #[test]
    fn a_spreadsheets_padding_goes_if_the_last_number_or_the_given_size_says_so() {
        for text in [
            ",1,,,\n,,,12,\n,,,,\n",
            "Monday,,,\n,1,,\n,,,12\n,,,\n,,,\n,,,\n",
            ",,1,,\n,,,,12\n,,,,\n",
            ",1\n,,,12\n,,\n",
        ] {
            assert_eq!(read(text, None).unwrap(), "4x3 1@1,0 12@3,1", "{text}");
            assert_eq!(read(&text.replace("12", "7"), Some("4x3")).unwrap(), "4x3 1@1,0 7@3,1", "{text}");
        }
        assert_eq!(read(",1,,,\n,,,7,\n,,,,\n", None).unwrap(), "5x3 1@1,0 7@3,1");
        assert_eq!(read("1,,,,\n,,,,\n,,,,\n", None).unwrap(), "5x3 1@0,0");
        assert_eq!(read(",1,,\n,,,12\n,,,\n,,,\n", None).unwrap(), "4x4 1@1,0 12@3,1");
    }

    #[test]
    fn grids_may_be_several_blank_or_wrong() {
        assert_eq!(read(". . .\n. . .\n\n9 . 9\n. . 70", None).unwrap(), "3x2; 3x2 9@0,0 9@2,0 70@2,1");
        assert_eq!(read(",,,\n,,,\n,,,\n", None).unwrap(), "4x3");
    }

    #[test]
    fn a_list_is_the_start_of_a_tour() {
        for text in ["a1 b3", "1. Na1 2. Nb3", "0,4\n1,2", "[[0, 4], [1, 2]]", "(1, 5) (2, 3)"] {
            assert_eq!(read(text, Some("5")).unwrap(), "5x5 1@0,4 2@1,2", "{text}");
        }
    }

    #[test]
    fn a_bad_puzzle_names_its_fault() {
        for (text, size, words) in [
            (". . . .\n. 1 .\n. . . .", None, "ragged: row 2 (line 2) has 3 squares"),
            (". . . .\n. l2 . .\n. . . .", None, "row 2 (line 2), column 2 is not a number"),
            (",,,\n,7,,N/A\n,,,", None, "row 2 (line 2), column 4 is not a number"),
            (". . .\n. -4 .\n. . .", None, "has -4"),
            (". . .\n. 4 .\n. . .", Some("5"), "the grid is 3x3"),
            ("a1 b3", None, "does not show the board"),
            ("a1 b9", Some("5"), "off the 5x5 board"),
            ("Hello there", None, "no puzzle"),
        ] {
            let error = read(text, size).unwrap_err().to_string();
            assert!(error.contains(words), "{text}: {error}");
        }
    }
}
