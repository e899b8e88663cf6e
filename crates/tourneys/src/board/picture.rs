//! Pictures of boards, in whatever marks people draw them.

use std::collections::BTreeMap;

use super::{Board, Square};
use crate::support::{Result, fail, memory};

const ADVICE: &str = "write . for a square and # or X for a hole";
/// A place in the picture that has no mark.
const BLANK: char = ' ';

/// A line of the picture, and the place of each mark in it.
struct Row {
    line: usize,
    marks: Vec<(usize, char)>,
    /// Its places, with the blank ones at its end.
    len: usize,
}

/// The board, and how its marks were taken if they are not the usual ones.
pub(crate) fn read_picture(picture: &str) -> Result<(Board, Option<String>)> {
    memory::require(20 * picture.len() as u64, "the board's picture")?;
    let picture =
        picture.replace("\r\n", "\n").replace('\r', "\n").replace('…', "...").replace(['\u{feff}', '\x1a'], "");
    let mut rows = rows_of(&picture);
    let has_blanks = rows.iter().any(|row| row.marks.last().is_some_and(|&(x, _)| x >= row.marks.len()));
    let shortest = rows.iter().filter(|row| !row.marks.is_empty()).map(|row| row.len).min().unwrap_or(0);
    let filled = rows.iter().filter(|row| !row.marks.is_empty()).count();
    let is_double_spaced = rows.len() + 1 >= 2 * filled;
    let has_blank_row = rows.iter().any(|row| row.marks.is_empty() && row.len >= shortest);
    let has_blanks = has_blanks || (has_blank_row && !is_double_spaced);
    // Empty lines are rows of holes only in a picture that has blanks for holes, and is not simply double-spaced.
    if !has_blanks || is_double_spaced {
        rows.retain(|row| !row.marks.is_empty());
    }
    let ends = || rows.iter().filter_map(|row| row.marks.last()).map(|&(x, _)| x + 1);
    let Some(width) = ends().max() else { fail!(Unreadable, "the board's picture has no rows; {ADVICE}") };
    let whole = Board::sized(width as u64, rows.len() as u64)?;
    if whole.area() > (1 << 20) + 64 * picture.len() as u64 {
        fail!(Unreadable, "the board is ragged: one row has {width} squares, and most have far fewer");
    }
    let is_ragged = ends().any(|end| end < width);
    let squares = square_marks(&whole, &rows, has_blanks || is_ragged)?;
    if squares == ['.'] && !has_blanks {
        require_no_slip(&rows, width)?;
    }
    let board = drawn(&whole, &rows, &squares)?;
    let is_usual = squares == ['.'] && rows.iter().flat_map(|row| &row.marks).all(|&(_, mark)| ".#Xx".contains(mark));
    let note = (!is_usual || has_blanks || is_ragged).then(|| {
        let marks: Vec<String> = squares.iter().map(|mark| format!("{mark:?}")).collect();
        let (marks, cells) = (marks.join(" or "), board.cells());
        format!(
            "{marks} was taken for a square, and any other mark or a blank for a hole: {board} with {cells} squares"
        )
    });
    Ok((board, note))
}

fn is_delimiter(c: char) -> bool {
    ",;|\t│".contains(c)
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || "\"'[]{}".contains(c)
}

/// Whether a line is a frame, or a title: one with words, or with a size.
fn is_beside_board(line: &str) -> bool {
    let marks: Vec<char> = line.chars().filter(|&c| !is_padding(c) && !is_delimiter(c)).collect();
    let is_frame = (marks.contains(&'+') && marks.iter().all(|c| "+-=".contains(*c)) && marks.contains(&'-'))
        || marks.iter().all(|&c| c == '`' || c == '=' || ('\u{2500}'..'\u{2580}').contains(&c))
        || (line.contains("|--") && marks.iter().all(|c| "-:".contains(*c)) && line.matches('|').count() > 2);
    let strange = marks.iter().filter(|&&c| c.is_alphanumeric() && !"01xXoO".contains(c)).count();
    let is_size = marks.len() <= 5 && marks.iter().all(|&c| c.is_ascii_digit() || c == 'x') && strange > 0;
    !marks.is_empty() && (is_frame || is_size || (strange >= 2 && 3 * strange > marks.len()))
}

/// The rows, with the places of their marks counted in squares from the left edge of the board.
fn rows_of(picture: &str) -> Vec<Row> {
    let lines = (1..).zip(picture.lines()).filter(|(_, line)| !is_beside_board(line));
    // Padding keeps -1 in its column.
    let is_apart = |line: &str| {
        line.contains(|c| is_delimiter(c) || c == ' ')
            && line.split("-1").all(|rest| !rest.starts_with(['0', '1', '-']) || line.starts_with(rest))
    };
    let lines: Vec<(usize, String)> =
        lines.map(|(at, line)| (at, if is_apart(line) { line.replace("-1", " -") } else { line.to_owned() })).collect();
    let fields = |line: &str| -> Option<Vec<char>> {
        let mark = |field: &str| {
            let mut marks = field.chars().filter(|&c| !is_padding(c));
            Some(marks.next().unwrap_or(BLANK)).filter(|_| marks.next().is_none())
        };
        line.split(is_delimiter).map(mark).collect()
    };
    let is_delimited = lines.iter().all(|(_, line)| fields(line).is_some());
    let row = |(line, text): &(usize, String)| {
        let places = fields(text).filter(|_| is_delimited).unwrap_or_else(|| text.chars().collect());
        let marks = places.iter().copied().enumerate().filter(|&(_, c)| !is_padding(c) && !is_delimiter(c));
        Row { line: *line, marks: marks.collect(), len: places.len() }
    };
    let mut rows: Vec<Row> = lines.iter().map(row).collect();
    rows.truncate(rows.iter().rposition(|row| !row.marks.is_empty()).map_or(0, |last| last + 1));
    rows.drain(..rows.iter().position(|row| !row.marks.is_empty()).unwrap_or(0));
    // Spaces between all the squares only part them. A row that is out of step with the others goes to the nearest place.
    let left = rows.iter().filter_map(|row| row.marks.first()).map(|&(x, _)| x).min().unwrap_or(0);
    let distances = rows.iter().flat_map(|row| row.marks.windows(2).map(|pair| pair[1].0 - pair[0].0));
    let pitch = distances.min().filter(|_| !is_delimited).unwrap_or(1);
    for row in &mut rows {
        row.marks.iter_mut().for_each(|(x, _)| *x = (*x - left + (pitch - 1) / 2) / pitch);
        row.len = row.len.saturating_sub(left).div_ceil(pitch);
    }
    rows
}

/// In a picture of dots, one row that is too short or too long is likelier a slip than a shape.
fn require_no_slip(rows: &[Row], width: usize) -> Result<()> {
    let len = |row: &Row| if row.len == width { width } else { row.marks.len() };
    let mut lengths: Vec<usize> = rows.iter().map(len).collect();
    lengths.sort_unstable();
    let usual = lengths[lengths.len() / 2];
    if let [odd] = rows.iter().filter(|row| len(row) != usual).collect::<Vec<_>>()[..] {
        let (line, len) = (odd.line, len(odd));
        fail!(Unreadable, "the board is ragged: line {line} has {len} squares, but its other rows have {usual}");
    }
    Ok(())
}

/// The marks that stand for squares.
fn square_marks(whole: &Board, rows: &[Row], has_blanks: bool) -> Result<Vec<char>> {
    // Each mark's count, and the first line that has it.
    let mut seen = BTreeMap::<char, (usize, usize)>::new();
    for row in rows {
        for run in row.marks.chunk_by(|a, b| a.1 == b.1) {
            seen.entry(run[0].1).or_insert((0, row.line)).0 += run.len();
        }
    }
    let mut marks: Vec<char> = seen.keys().copied().collect();
    let has_third = marks.len() + usize::from(has_blanks) > 2;
    // The knight's start may be shown, and is a square.
    let is_start = |mark: &mut char| seen[mark].0 == 1 && ("SsKN♞♘".contains(*mark) || (*mark == '1' && has_third));
    let starts: Vec<char> = marks.extract_if(.., is_start).collect();
    let is_hole = |mark: &char| "#Xx■█".contains(*mark) && (starts.is_empty() || *mark == '#');
    if marks.iter().all(is_hole) && !has_blanks && starts.is_empty() {
        return Ok(Vec::new());
    }
    // Of the marks that usually mean a hole, each is one so long as another mark is left to be the square.
    for is_hole in [&is_hole as &dyn Fn(&char) -> bool, &|mark| "-_".contains(*mark)] {
        if !marks.iter().all(is_hole) {
            marks.retain(|mark| !is_hole(mark));
        }
    }
    marks.sort_by_key(|mark| std::cmp::Reverse((seen[mark].0, matches!(mark, '.' | '1'))));
    let with_starts = |mark: char| [mark].into_iter().chain(starts.iter().copied()).collect::<Vec<char>>();
    let is_in_one_piece =
        |mark: char| drawn(whole, rows, &with_starts(mark)).is_ok_and(|board| is_in_one_piece(&board));
    match marks[..] {
        [] => Ok(starts),
        [only] => Ok(with_starts(only)),
        [common, rare] if !is_in_one_piece(common) && is_in_one_piece(rare) => Ok(with_starts(rare)),
        // A few letters or digits among dots are likelier slips than holes.
        [common, rare] if common != '.' || !rare.is_alphanumeric() => Ok(with_starts(common)),
        [_, rare] if is_in_one_piece(rare) => Ok(with_starts(rare)),
        [.., rare] => fail!(Unreadable, "line {} of the board has {rare:?}; {ADVICE}", seen[&rare].1),
    }
}

fn drawn(whole: &Board, rows: &[Row], squares: &[char]) -> Result<Board> {
    let holes = (0..).zip(rows).flat_map(|(y, row)| {
        let mut places = row.marks.iter().filter(|(_, mark)| squares.contains(mark)).map(|&(x, _)| x as u32).peekable();
        (0..whole.width()).filter(move |x| places.next_if_eq(x).is_none()).map(move |x| Square::new(x, y))
    });
    whole.clone().with_holes(holes)
}

/// Whether a knight can reach every square, of more than a few. If not, those marks were hardly meant as the board.
fn is_in_one_piece(board: &Board) -> bool {
    let Ok(mut is_reached) = memory::zeroed::<bool>(board.area(), "the board's picture") else { return false };
    let (mut pending, mut reached) = (vec![board.first_cell()], 0);
    while let Some(square) = pending.pop() {
        if !std::mem::replace(&mut is_reached[board.index(square)], true) {
            reached += 1;
            pending.extend(
                super::bits(board.moves(square)).map(|m| square.step(m)).filter(|&next| !is_reached[board.index(next)]),
            );
        }
    }
    reached == board.cells() && reached >= 8
}
