//! Pictures of boards, in whatever marks people draw them.

use std::collections::BTreeMap;

use super::objects;
use super::table::{self, Content, DAMAGED, EMPTY, Layout, Table};
use crate::board::Board;
use crate::support::{Clock, Result, fail};

const ADVICE: &str = "write . for a square and # or X for a hole";
/// A place in the picture that has no mark.
const BLANK: char = ' ';

/// The board, and notes on whatever was guessed or passed over.
pub(super) fn read(text: &str) -> Result<(Board, Vec<String>)> {
    let mut text = objects::tables_as_text(text)?;
    if text.contains('…') {
        text = text.replace('…', "...").into();
    }
    let found = table::find(&text, Content::Picture, None, &Clock::unlimited())?;
    let layout = match &found.layouts[..] {
        [first, second, ..] => {
            let [first, second] = [first, second].map(|layout| layout.table.line(0));
            fail!(Unreadable, "it has more than one board, at lines {first} and {second}; write a row of holes as #")
        }
        [layout] => layout,
        [] => fail!(Unreadable, "the board's picture has no rows; {ADVICE}"),
    };
    let table = layout.upright();
    require_one_board(&table)?;
    let seen = census(&table);
    let squares = square_marks(layout, &table, &seen)?;
    let board = drawn(&table, &squares)?;
    let mut notes = Vec::new();
    if squares != ['.'] || !seen.keys().all(|&mark| ".#Xx".contains(mark)) {
        if board.cells() < 4 && (squares != ['.'] || !found.skipped.is_empty()) {
            fail!(Unreadable, "it has a few marks, but no picture of a board; {ADVICE}");
        }
        let name = |&mark: &char| if mark == BLANK { "a blank".to_owned() } else { format!("{mark:?}") };
        let marks = squares.iter().map(name).collect::<Vec<_>>().join(" or ");
        let others = if squares.contains(&BLANK) { "any other mark" } else { "any other mark or a blank" };
        notes.push(format!(
            "{marks} was taken for a square, and {others} for a hole: {board} with {} squares",
            board.cells()
        ));
    }
    notes.extend(layout.least_size.map(|_| "the empty fields at its edges were taken for squares".to_owned()));
    notes.extend(layout.note_on_labels().map(str::to_owned));
    notes.extend(found.note_on_skipped());
    Ok((board, notes))
}

/// Fails if the only blanks are whole columns, too many for a knight to jump.
fn require_one_board(table: &Table) -> Result<()> {
    let first = table.row(0);
    let is_alike = |row: &[i32]| row.iter().zip(first).all(|(a, b)| (*a == EMPTY) == (*b == EMPTY));
    let has_gap =
        first.windows(2).any(|pair| pair == [EMPTY; 2]) && first.iter().any(|&value| !"#Xx ".contains(mark(value)));
    if has_gap && table.height() > 2 && table.rows().all(is_alike) {
        fail!(Unreadable, "it has more than one board, side by side");
    }
    Ok(())
}

fn mark(value: i32) -> char {
    match value {
        EMPTY => BLANK,
        DAMAGED => char::REPLACEMENT_CHARACTER,
        _ => char::from_u32(value as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
    }
}

/// How often a mark is used, and the first line that has it.
struct Use {
    count: usize,
    line: u32,
}

fn census(table: &Table) -> BTreeMap<char, Use> {
    let mut seen = BTreeMap::new();
    for (y, row) in table.rows().enumerate() {
        for run in row.chunk_by(|a, b| a == b) {
            seen.entry(mark(run[0])).or_insert(Use { count: 0, line: table.line(y) }).count += run.len();
        }
    }
    seen
}

/// The marks that stand for squares.
fn square_marks(layout: &Layout, table: &Table, seen: &BTreeMap<char, Use>) -> Result<Vec<char>> {
    let slip = |mark: char| match mark {
        BLANK => fail!(Unreadable, "line {} of the board has a gap; {ADVICE}", seen[&mark].line),
        char::REPLACEMENT_CHARACTER => {
            fail!(Unreadable, "line {} of the board has a word for a square; {ADVICE}", seen[&mark].line)
        }
        _ => fail!(Unreadable, "line {} of the board has {mark:?}; {ADVICE}", seen[&mark].line),
    };
    // The two colours of a chessboard are both squares.
    let alternates = |y: usize| {
        table.row(y).windows(2).all(|pair| pair[0] != pair[1]) && table.row(y).first() != table.row(y + 1).first()
    };
    if seen.len() == 2
        && table.values.len() > 8
        && !seen.contains_key(&'#')
        && table.width() > 2
        && (0..table.height()).all(alternates)
    {
        return Ok(seen.keys().copied().collect());
    }
    let has_blanks = seen.contains_key(&BLANK);
    let mut marks: Vec<char> = seen.keys().copied().filter(|&mark| mark != BLANK).collect();
    // The knight's start may be shown, and is a square.
    let has_third = seen.len() > 2 || layout.has_empty_squares;
    let is_start = |mark: &mut char| seen[mark].count == 1 && ("SsKN♞♘".contains(*mark) || (*mark == '1' && has_third));
    let starts: Vec<char> = marks.extract_if(.., is_start).collect();
    // Where squares and holes have their marks, one more that is used once is neither. Nor is one that parts fields.
    let is_lone = |mark: &char| seen[mark].count == 1 && !"#Xx".contains(*mark) && !starts.contains(mark);
    let is_slip = |mark: &&char| {
        ",;|\u{fffd}".contains(**mark)
            || (is_lone(mark)
                && seen.len() > starts.len() + 2
                && (**mark != BLANK || marks.contains(&'.'))
                && (marks.len() > 2 || marks.contains(&'#') || **mark == BLANK))
    };
    if let Some(&mark) = seen.keys().find(is_slip) {
        return slip(mark);
    }
    let with_starts = |mark: char| [mark].into_iter().chain(starts.iter().copied()).collect::<Vec<char>>();
    let is_in_one_piece = |mark: char| drawn(table, &with_starts(mark)).is_ok_and(|board| is_in_one_piece(&board));
    let is_hole = |mark: &char| "#Xx■█⬛".contains(*mark) && (starts.is_empty() || *mark == '#');
    if layout.has_empty_squares {
        return marks
            .iter()
            .find(|mark| mark.is_alphanumeric() && !"Xx".contains(**mark))
            .map_or(Ok(with_starts(BLANK)), |&mark| slip(mark));
    }
    if marks.iter().all(is_hole) && !has_blanks && starts.is_empty() {
        return Ok(Vec::new());
    }
    // Of the marks that usually mean a hole, each is one so long as another mark is left to be the square.
    for is_hole in [&is_hole as &dyn Fn(&char) -> bool, &|mark| "-_".contains(*mark)] {
        if !marks.iter().all(is_hole) {
            marks.retain(|mark| !is_hole(mark));
        }
    }
    marks.sort_by_key(|mark| std::cmp::Reverse((seen[mark].count, matches!(mark, '.' | '1'))));
    let is_walled = |wall: char| has_blanks && table.row(0).iter().all(|&value| mark(value) == wall);
    match marks[..] {
        [] => fail!(Unreadable, "the board's picture does not show its squares; {ADVICE}"),
        // Walls may be drawn round a blank floor.
        [only] if is_hole(&only) && is_walled(only) && !is_in_one_piece(only) && is_in_one_piece(BLANK) => {
            Ok(with_starts(BLANK))
        }
        [only] if is_hole(&only) && 4 * seen[&only].count < table.values.len() && !is_in_one_piece(only) => {
            fail!(Unreadable, "the board's picture does not show its squares; {ADVICE}")
        }
        [only] => Ok(with_starts(only)),
        [common, rare] if !is_in_one_piece(common) && is_in_one_piece(rare) => Ok(with_starts(rare)),
        // A few letters or digits among dots are likelier slips than holes.
        [_, rare] if rare.is_alphabetic() && seen[&rare].count == 1 => slip(rare),
        [common, rare] if common != '.' || !rare.is_alphanumeric() => Ok(with_starts(common)),
        [_, rare] if is_in_one_piece(rare) => Ok(with_starts(rare)),
        [.., rare] => slip(rare),
    }
}

fn drawn(table: &Table, squares: &[char]) -> Result<Board> {
    let whole = Board::sized(table.width() as u64, table.height() as u64)?;
    let holes = table.values.iter().enumerate().filter(|&(_, &value)| !squares.contains(&mark(value)));
    whole.clone().with_holes(holes.map(|(at, _)| whole.square_at(at)))
}

/// Whether a knight can reach every square, of more than a few. If not, those marks were hardly meant as the board.
fn is_in_one_piece(board: &Board) -> bool {
    let mut pieces = 0;
    board.for_each_piece(|_| pieces += 1).is_ok() && pieces == 1 && board.cells() >= 8
}
