//! Puzzles: partly numbered boards, the first squares of a tour, and grids of letters.

use std::io::Read;

use super::table::{self, BLANK, Content, EMPTY, FIRST, HOLE, LAST, Layout, Table, is_number};
use super::tokens::{Text, Token};
use super::{Notation, ReadOptions, algebraic, decode, objects, read_to_text, strays};
use crate::board::{Board, file_name};
use crate::cover::Attempt;
use crate::support::{Error, Result, advice, choice, fail, setting};

/// Reads partly numbered grids, or the first few squares of a tour if the board is given. The notes say what was
/// guessed or passed over.
///
/// Numbers that repeat or are too high are passed on, and `fault` is left empty.
pub(crate) fn read_clues_with_notes(input: impl Read, options: &ReadOptions) -> Result<(Vec<Attempt>, Vec<String>)> {
    let text = read_puzzle_text(input)?;
    let grids = match options.from {
        None | Some(Notation::Grid | Notation::Csv | Notation::Json) => read_grids(&text, options),
        Some(Notation::Algebraic | Notation::Coords) => Err(Error::Unreadable("it holds no list of squares".into())),
        Some(other) => fail!(Usage, "a puzzle is a grid or a list of squares, and cannot be read as {other}"),
    };
    match grids {
        Err(Error::Unreadable(_)) if !matches!(options.from, Some(Notation::Grid | Notation::Csv)) => {
            read_list(&decode::plain(&text)?, options)?.map_or(grids, |list| Ok((vec![list], Vec::new())))
        }
        _ => grids,
    }
}

/// Reads grids of letters or syllables, each as rows of one length. A piece is as it was typed, and may be empty.
pub(crate) fn read_pieces(input: impl Read, options: &ReadOptions) -> Result<Vec<Vec<Vec<String>>>> {
    let text = read_puzzle_text(input)?;
    let text = objects::tables_as_text(&text)?;
    let found = table::find(&text, Content::Pieces, options.board.as_ref(), &options.control.clock())?;
    let piece = |&value: &i32| if value == EMPTY { String::new() } else { found.pieces[value as usize - 1].to_owned() };
    let grid = |layout: &Layout| layout.upright().rows().map(|row| row.iter().map(piece).collect()).collect();
    if found.layouts.is_empty() {
        fail!(Unreadable, "it holds no grid of letters");
    }
    Ok(found.layouts.iter().map(grid).collect())
}

fn read_puzzle_text(input: impl Read) -> Result<String> {
    let text = read_to_text(Vec::new(), input)?;
    if text.trim().is_empty() {
        fail!(Unreadable, "it is empty");
    }
    Ok(text)
}

fn read_grids(text: &str, options: &ReadOptions) -> Result<(Vec<Attempt>, Vec<String>)> {
    let text = objects::tables_as_text(text)?;
    let found = table::find(&text, Content::Clues, options.board.as_ref(), &options.control.clock())?;
    if found.layouts.is_empty() {
        fail!(Unreadable, "it holds no puzzle: no grid of numbers and blanks");
    }
    let passed_over = if options.last { found.layouts.len() - 1 } else { 0 };
    if options.board.is_none() && !options.last {
        found.layouts.windows(2).try_for_each(|pair| require_apart(&pair[0].table, &pair[1].table))?;
    }
    let mut notes: Vec<String> = found.note_on_skipped().into_iter().collect();
    let mut grids = Vec::new();
    for layout in &found.layouts[passed_over..] {
        let mut own_notes = Vec::new();
        require_grid(layout, options, found.skipped.is_empty())?;
        let grid = grid(layout, options, &mut own_notes)?;
        own_notes.extend(layout.note_on_labels().map(str::to_owned));
        own_notes.extend(note_on_size(layout, &grid, options)?);
        own_notes.retain(|note| !notes.contains(note));
        notes.append(&mut own_notes);
        grids.push(grid);
    }
    Ok((grids, notes))
}

/// Fails if two grids may be the parts of one, with a blank line or a remark between them.
fn require_apart(upper: &Table, lower: &Table) -> Result<()> {
    let shares_a_clue = upper.values.iter().filter(|&&value| value > 0).any(|clue| lower.values.contains(clue));
    let are_squares = [upper, lower].iter().all(|table| table.width() == table.height());
    if upper.width() == lower.width() && !shares_a_clue && !are_squares {
        let advice = advice(format_args!("take out what parts them, or give {}", setting("size")));
        let (first, second) = (upper.line(0), lower.line(0));
        fail!(Unreadable, "the grids at lines {first} and {second} may be two puzzles, or the parts of one{advice}");
    }
    Ok(())
}

/// Fails if a table is likelier a list, a stray number, or a grid that has lost its blanks.
fn require_grid(layout: &Layout, options: &ReadOptions, is_alone: bool) -> Result<()> {
    let table = &layout.table;
    let is_all_numbers = table.values.iter().all(|&value| is_number(value));
    let is_thin = table.width().min(table.height()) < 2 || (table.width() == 2 && is_all_numbers);
    let is_given = options.board.as_ref().is_some_and(|board| table.is_size_of(board) || is_flat(table, board));
    if is_thin && !is_given && (table.values.len() > 1 || !is_alone) {
        let advice = advice(format_args!("if it is a list, give {}", setting("size")));
        fail!(Unreadable, "it holds no puzzle: it has a grid of only {}x{}{advice}", table.width(), table.height());
    }
    if table.values.iter().all(|&value| value > 0)
        && table.values.iter().any(|&value| value as usize > table.values.len())
    {
        fail!(
            Unreadable,
            "the grid at line {} has no blanks; write . for each square that has no number",
            table.line(0)
        );
    }
    Ok(())
}

/// Whether a table has all the squares of a board on one line.
fn is_flat(table: &Table, board: &Board) -> bool {
    table.height() == 1 && table.values.len() as u64 == board.area()
}

/// Says that empty edges were taken for squares, or fails if the highest clue would be the last of a smaller board.
fn note_on_size(layout: &Layout, grid: &Attempt, options: &ReadOptions) -> Result<Option<String>> {
    let Some([least_width, least_height]) = layout.least_size else { return Ok(None) };
    let board = &grid.board;
    if options.board.is_some() {
        return Ok(Some(format!(
            "the grid has more empty edges than {board} needs; those at its right and bottom were left out first"
        )));
    }
    let highest = grid.visits.last().map_or(0, |&(number, _)| number);
    let area = highest + board.area() - board.cells();
    let heights = least_height.max(3) as u64..=board.height().into();
    let sizes = heights.filter(|height| area.is_multiple_of(*height)).map(|height| [area / height, height]);
    let fits = |&[width, _]: &[u64; 2]| (least_width.max(3) as u64..=board.width().into()).contains(&width);
    match sizes.filter(fits).min_by_key(|[width, height]| width.abs_diff(*height)) {
        _ if area == board.area() => Ok(None),
        // A spreadsheet's padding hardly makes a grid square by chance.
        Some([width, height]) if board.width() != board.height() && 2 * area >= board.area() => {
            let [whole, smaller] = [board.to_string(), format!("{width}x{height}")];
            let advice = advice(format_args!("give {} or {}", choice("size", &whole), choice("size", &smaller)));
            fail!(
                Unreadable,
                "its size is not clear: {whole} with its empty edges, or {smaller} if {highest} is the last number{advice}"
            )
        }
        _ => {
            let advice = advice(format_args!("if they are not, give {}", setting("size")));
            Ok(Some(format!("the empty fields at its edges were taken for squares, which makes it {board}{advice}")))
        }
    }
}

fn grid(layout: &Layout, options: &ReadOptions, notes: &mut Vec<String>) -> Result<Attempt> {
    let table = &layout.table;
    let whole = match &options.board {
        Some(given) if table.is_size_of(given) || is_flat(table, given) => given.without_holes(),
        Some(given) => fail!(
            Unreadable,
            "the grid is {}x{}, and the board that was given is {given}",
            table.width(),
            table.height()
        ),
        None => Board::sized(table.width() as u64, table.height() as u64)?,
    };
    let square = |at: usize| layout.upright_square(whole.square_at(at), &whole);
    let place = |at: usize| {
        let y = at / table.width();
        format!("row {} (line {}), column {}", y + 1, table.line(y), at % table.width() + 1)
    };
    let all = |wanted: i32| (0..table.values.len()).filter(move |&at| table.values[at] == wanted);
    let board = match options.board.as_ref().filter(|given| given.has_holes()) {
        Some(given) => given.clone(),
        None => whole.clone().with_holes(all(HOLE).filter(|_| !options.no_holes).map(square))?,
    };
    if let Some(at) = all(HOLE).find(|&at| board.contains(square(at)) && !options.no_holes) {
        fail!(Unreadable, "{} is a hole, but is a square of the board that was given", place(at));
    }
    if let Some(at) = all(FIRST).next().filter(|_| all(1).next().is_some()) {
        fail!(Unreadable, "{} shows the knight, but the 1 is elsewhere; write that square's number", place(at));
    }
    // Among other blanks, a lone 0 is the first number.
    let kinds = [(BLANK, "a mark"), (EMPTY, "nothing"), (-1, "-1"), (0, "0")].into_iter();
    let blanks: Vec<&str> = kinds.filter(|&(blank, _)| all(blank).next().is_some()).map(|(_, name)| name).collect();
    let is_from_zero = all(0).count() == 1 && blanks.len() > 1;
    match all(0).next() {
        Some(at) if is_from_zero && all(-1).next().is_none() => {
            fail!(Unreadable, "{} has 0, which may be a blank or the first number; the numbers start at 1", place(at))
        }
        _ if is_from_zero => notes.push("its numbers start at 0, so 1 was added to each".to_owned()),
        _ if blanks.len() > 1 => {
            notes.push(format!("squares with {} were all taken for blanks; a hole is # or X", blanks.join(" or ")))
        }
        _ => {}
    }
    let mut visits = Vec::new();
    for (at, &value) in table.values.iter().enumerate() {
        let number = match value {
            0.. if is_from_zero => value as u64 + 1,
            HOLE | BLANK | EMPTY | 0 | -1 => continue,
            FIRST => 1,
            LAST => board.cells(),
            1.. => value as u64,
            _ if is_number(value) => fail!(Unreadable, "{} has {value}, and the numbers start at 1", place(at)),
            _ => fail!(Unreadable, "{} is not a number, a blank (.) or a hole (#)", place(at)),
        };
        if !board.contains(square(at)) {
            fail!(Usage, "{} has {number}, but is a hole of the board that was given", place(at));
        }
        visits.push((number, square(at)));
    }
    visits.sort_unstable();
    Ok(Attempt { board, visits, fault: Vec::new() })
}

/// The first few squares of a tour, if that is what the text holds.
fn read_list(plain: &str, options: &ReadOptions) -> Result<Option<Attempt>> {
    let text = Text::new(plain, false, &options.control.clock())?;
    let noted = text.lines.iter().find(|line| line.is_note).map(|line| text.noted_board(line)).transpose()?.flatten();
    let names = text.tokens.iter().filter_map(Token::name).filter(|&(file, _)| algebraic::bare(file) < 26 * 27);
    let names: Vec<_> = names.collect();
    let numbers: Vec<_> = text.tokens.iter().filter_map(Token::number).collect();
    let has_empty_fields = plain.lines().any(|line| {
        [',', ';', '\t', '|', '&']
            .iter()
            .any(|&delimiter| line.split(delimiter).skip(1).filter(|field| field.trim().is_empty()).count() > 1)
    });
    let has_marks = has_empty_fields || text.tokens.iter().any(|token| matches!(token, Token::Blank | Token::Hole));
    let is_algebraic = !names.is_empty()
        && options.from != Some(Notation::Coords)
        && numbers.len() <= names.len() + 2
        && (!has_marks || text.lines.len() <= names.len() && (names.len() > 1 || !has_empty_fields));
    let Some(board) = options.board.clone().or(noted) else {
        if is_algebraic || options.from.is_some_and(|from| from != Notation::Json) {
            let advice = advice(format_args!("give {}", setting("size")));
            fail!(Usage, "a list of squares does not show the board{advice}");
        }
        return Ok(None);
    };
    let is_pair_or_prose = |line| text.tokens_of(line).iter().filter_map(Token::number).count() <= 2;
    let is_pairs = !has_marks && (text.lines.len() <= 2 || text.lines.iter().all(is_pair_or_prose));
    let is_pairs = options.from != Some(Notation::Algebraic) && (is_pairs || options.from == Some(Notation::Coords));
    if let Some(stray) = strays::word(&text, 0..text.lines.len(), is_algebraic).filter(|_| is_algebraic || is_pairs) {
        fail!(Unreadable, "{stray}");
    }
    let mut squares = Vec::new();
    if is_algebraic {
        for (file, rank) in names {
            let file = if file < board.width() { file } else { algebraic::bare(file) };
            squares.push(board.square(&format!("{}{rank}", file_name(file)))?);
        }
    } else if let (pairs @ [_, ..], [], true) = (numbers.as_chunks::<2>().0, numbers.as_chunks::<2>().1, is_pairs) {
        // They count from 0, as everywhere in this program, unless one of them would then be just off the board.
        let reaches_side = pairs.iter().any(|&[x, y]| x as u32 == board.width() || y as u32 == board.height());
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

    fn notes(text: &str) -> String {
        read_clues_with_notes(text.as_bytes(), &ReadOptions::default()).unwrap().1.join("; ")
    }

    #[test]
    fn whatever_is_guessed_or_passed_over_is_noted() {
        assert_eq!(notes(". 7 . #\n. . . .\n3 . . .\n"), "");
        assert_eq!(notes("1,,,\n,,,\n,,,12\n"), "");
        for (text, words) in [
            ("1,,,,\n,,,,\n,,,,\n", "taken for squares, which makes it 5x3"),
            ("Mine\n. 7 . #\n. . . . <- here\n3 . . .\n", "lines 1, 3"),
            ("-1 0 -1\n-1 -1 -1\n-1 5 -1\n", "start at 0"),
            (". 0 0\n0 1 0\n0 0 .\n", "a hole is # or X"),
            ("  a b c\n1 1 . .\n2 . . .\n3 . . .\n", "turned over"),
        ] {
            assert!(notes(text).contains(words), "{text}: {}", notes(text));
        }
    }

    #[test]
    fn grids_of_letters_keep_their_pieces_as_typed() {
        for text in [
            "[A] moss, x\nno # é\nof it is\n",
            "Today's riddle\n\n[A],\"moss,\",x\nno,#,é\nof,it,is\n",
            "+-+-+-+\n| [A] | moss, | x |\n+-+-+-+\n| no | # | é |\n+-+-+-+\n| of | it | is |\n+-+-+-+\n",
            "  a b c\n3 [A] moss, x\n2 no # é\n1 of it is\n",
        ] {
            let grids = read_pieces(text.as_bytes(), &ReadOptions::default()).unwrap();
            assert_eq!(grids, [[["[A]", "moss,", "x"], ["no", "#", "é"], ["of", "it", "is"]]], "{text}");
        }
        let grids = read_pieces("[T]HE\nCAT\n\nA B C\nD E F\n".as_bytes(), &ReadOptions::default()).unwrap();
        assert_eq!(grids, [[["[T]", "H", "E"], ["C", "A", "T"]], [["A", "B", "C"], ["D", "E", "F"]]]);
    }
}
