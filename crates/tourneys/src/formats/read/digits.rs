//! The paper's format: a digit for each cell's move to the next.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::Notation;
use super::judge::{Fit, Guess, Judge, SAMPLE};
use super::tokens::{Line, Text};
use crate::board::{Board, Square, file_name};
use crate::cover::{Attempt, Cover, from_moves, row_and_column};
use crate::support::{Result, fail, memory, plural};
use crate::tiles::{END, HOLE};

fn is_symbol(byte: &u8) -> bool {
    matches!(byte, b'0'..=b'7' | b'.' | b'#')
}

fn is_separator(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t' | b',' | b';' | b'|' | b'"' | b'\'' | b'[' | b']')
}

/// A line's symbols, if it is mostly symbols: all run together, or each apart.
fn row_of(text: &Text, line: &Line) -> Option<Vec<u8>> {
    let line = text.trimmed(line).as_bytes();
    let parts = line.split(is_separator).filter(|part| !part.is_empty());
    let is_row = parts.clone().nth(1).is_none() || parts.clone().all(|part| part.len() == 1);
    let row: Vec<u8> = is_row.then(|| parts.flatten().copied().collect())?;
    (2 * row.iter().filter(|byte| is_symbol(byte)).count() > row.len()).then_some(row)
}

/// How many moves a line would hold if they were run together.
pub(super) fn weight(text: &Text, line: &Line) -> usize {
    Some(text.trimmed(line)).filter(|line| line.as_bytes().iter().all(is_symbol)).map_or(0, str::len)
}

pub(super) fn guess(text: &Text, lines: Range<usize>, judge: &mut Judge) -> Result<()> {
    let (offset, lines) = (lines.start, &text.lines[lines]);
    let is_row = |line: &Line| !line.is_note && row_of(text, line).is_some();
    let (Some(first), Some(last)) = (lines.iter().position(is_row), lines.iter().rposition(is_row)) else {
        return Ok(());
    };
    let lines = &lines[first..=last];
    // A list of pairs, one a line, has the look of a board two wide, and no such board has a tour.
    let middle = row_of(text, &lines[lines.len() / 2]).map_or(0, |row| row.len());
    if middle < 3
        && judge.wants(Notation::Coords)
        && row_of(text, &lines[0]).is_none_or(|row| !row.contains(&b'.') && !row.contains(&b'#'))
    {
        return Ok(());
    }
    memory::require(lines.len() as u64 * (2 * middle as u64 + 64), "the moves of the file")?;
    let rows: Vec<_> = lines
        .iter()
        .map(|line| (line.number, row_of(text, line).unwrap_or_else(|| text.trimmed(line).into())))
        .collect();
    judge.lines = offset + first..offset + last + 1;
    offer(&rows, judge)?;
    // A first line of another length may be a title, or the size.
    if !judge.is_settled() && rows.len() > 3 && rows[0].1.len() != middle && rows[0].1.len() <= 10 {
        judge.lines.start += 1;
        offer(&rows[1..], judge)?;
    }
    Ok(())
}

fn offer(rows: &[(u32, Vec<u8>)], judge: &mut Judge) -> Result<()> {
    let width = rows[rows.len() / 2].1.len();
    let symbol = |square: Square| rows.get(square.y as usize)?.1.get(square.x as usize).copied();
    let target = |square: Square| Some(square.step(symbol(square)?.checked_sub(b'0').filter(|&m| m < 8)?));
    let squares = (0..rows.len() as u32).flat_map(|y| (0..width as u32).map(move |x| Square::new(x, y)));
    let arrives = |square: Square, m: u8| symbol(square.step(m)) == Some(b'0' + (m ^ 4));
    let arrivals = |square: Square| (0..8).map(|m| u8::from(arrives(square, m))).sum::<u8>();
    let mut has_end = false;
    let is_sound = |square: Square| match target(square) {
        Some(next) => symbol(next).is_some() && arrivals(next) == 1,
        // A tour has one end, so a grid that shows its blanks as dots does not fit.
        None => symbol(square) == Some(b'.') && !std::mem::replace(&mut has_end, true),
    };
    let squares = squares.take(64 * SAMPLE).filter(|&square| symbol(square) != Some(b'#'));
    // In a table of one or two digits, such as an empty board, the moves are parallel, and so seldom collide.
    let used = (b'0'..=b'7').filter(|digit| rows.iter().take(64).any(|(_, row)| row.contains(digit))).count();
    let fit = Fit::of(squares.map(is_sound), 1.0);
    let guess = Guess {
        notation: Notation::Moves,
        reading: "moves".to_owned(),
        size: (width as u64, rows.len() as u64),
        fit: if used < 3 && fit.good > 4 { Fit { share: 0.0, good: 0, ..fit } } else { fit },
        share: 1.0,
        laid_out: rows.len() > 2 && rows.iter().all(|(_, row)| row.len() == width),
    };
    let attempt = || {
        let whole = Board::sized(width as u64, rows.len() as u64).ok().filter(Attempt::is_kept)?;
        let board = whole.clone().with_holes(whole.squares().filter(|&square| symbol(square) == Some(b'#'))).ok()?;
        let is_start = |&square: &Square| arrivals(square) == 0;
        let (start, mut seen) = (board.squares().find(is_start).unwrap_or(board.first_cell()), FxHashSet::default());
        // The moves are followed up to the first square that they reach again.
        let path = std::iter::successors(Some(start), |&square| target(square).filter(|_| seen.insert(square)));
        Attempt::of(board, (1..).zip(path))
    };
    judge.offer(guess, || check(rows, width), attempt)
}

fn check(rows: &[(u32, Vec<u8>)], width: usize) -> Result<Cover> {
    let mut moves = Vec::new();
    for (y, (line, row)) in (0..).zip(rows) {
        if let Some(x) = row.iter().position(|byte| !is_symbol(byte)) {
            let found = char::from(row[x]);
            let name = format!("{}{}", file_name(x as u32), rows.len() - y as usize);
            let place = row_and_column(Square::new(x as u32, y));
            fail!(Invalid, "{found:?} at {name} ({place}) is not a move; the moves are 0 to 7");
        }
        if row.len() != width {
            fail!(
                Invalid,
                "row {} (line {line}) has {}, and the other rows have {width}",
                y + 1,
                plural(row.len() as u64, "move")
            );
        }
        memory::grow(&mut moves, width, "the moves of the file")?;
        moves.extend(row.iter().map(|&byte| match byte {
            b'.' => END,
            b'#' => HOLE,
            digit => digit - b'0',
        }));
    }
    if moves.iter().all(|&m| m == HOLE) {
        fail!(Invalid, "every square is a hole");
    }
    let board = Board::sized(width as u64, rows.len() as u64)?;
    let holes = moves.iter().enumerate().filter(|&(_, &m)| m == HOLE).map(|(at, _)| board.square_at(at));
    from_moves(board.clone().with_holes(holes)?, &moves, None)
}
