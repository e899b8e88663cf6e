//! Grids of visit numbers, in rows or flattened to one list.

use rustc_hash::FxHashMap;

use super::Notation;
use super::judge::{Guess, Judge, SAMPLE, likely_widths, share_of};
use super::table::{BLANK, FIRST, HOLE, LAST, Table, is_number};
use crate::board::{Board, MOVES, Square, index_steps};
use crate::cover::{Attempt, Cover, from_moves, row_and_column};
use crate::problem::closes;
use crate::support::{Result, fail, memory, plural};
use crate::tiles;

/// How a grid is numbered.
#[derive(Clone, Copy)]
struct Numbering {
    /// The first number: 0 or 1.
    base: i32,
    /// The squares that are not holes.
    cells: usize,
    highest: i32,
}

impl Numbering {
    fn new(values: &[i32]) -> Self {
        let count = |wanted| values.iter().filter(|&&value| value == wanted).count();
        let (cells, highest) = (values.len() - count(HOLE), values.iter().copied().max().unwrap_or(0));
        let from_zero = match count(0) {
            0 => count(FIRST) > 0 && count(1) > 0,
            1 => highest as usize != cells,
            // Several zeros mark cells that are not visited, unless the numbers stop just where they would from 0.
            _ => highest as usize + 1 == cells,
        };
        Self { base: (!from_zero).into(), cells, highest }
    }

    /// A value's place in the tour, from 0. Marks for no visit have none.
    #[inline]
    fn place(self, value: i32) -> Option<usize> {
        match value {
            _ if value >= self.base => Some((value - self.base) as usize),
            FIRST => Some(0),
            LAST => Some(self.cells - 1),
            _ => None,
        }
    }

    /// The share of cells, given by `value(x, y)`, that have the next number a knight's move away.
    fn fit(self, (width, height): (usize, usize), value: impl Fn(usize, usize) -> Option<i32>) -> f64 {
        let place = |x: usize, y: usize| self.place(value(x, y)?);
        let squares = (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).take(16 * SAMPLE);
        let numbered = squares.filter_map(|(x, y)| Some((x, y, place(x, y).filter(|place| place + 1 != self.cells)?)));
        let leads_on = |(x, y, own): (usize, usize, usize)| {
            MOVES.iter().any(|&(dx, dy)| {
                place(x.wrapping_add_signed(dx as isize), y.wrapping_add_signed(dy as isize)) == Some(own + 1)
            })
        };
        // Few distinct numbers would fit by chance. Two of them may be written as words.
        share_of(numbered.map(leads_on)) * ((f64::from(self.highest) + 2.0) / self.cells as f64).clamp(0.0, 1.0).sqrt()
    }
}

/// Offers the table as a grid in its own rows.
pub(super) fn guess_rows(table: &Table, share: f64, judge: &mut Judge) -> Result<()> {
    let (width, height, numbering) = (table.width(), table.height(), Numbering::new(&table.values));
    let is_whole = (0..height).all(|y| table.row(y).len() == width);
    // A line that holds the next number is a broken row, not a header.
    let is_header = table.header.len() < width
        && !table.header.iter().any(|&value| numbering.place(value) == Some(numbering.cells));
    if !table.values.iter().any(|&value| is_number(value)) || !(table.header.is_empty() || is_header) {
        return Ok(());
    }
    if (width < 2 || height < 2) && numbering.cells > 1 {
        return Ok(());
    }
    let guess = Guess {
        notation: Notation::Grid,
        reading: format!("a grid of visit numbers from {}", numbering.base),
        size: (width as u64, height as u64),
        fit: numbering.fit((width, height), |x, y| table.row(y).get(x).copied()),
        share,
        laid_out: is_whole && width > 2,
    };
    judge.offer(
        guess,
        || {
            if let Some(y) = (0..height).find(|&y| table.row(y).len() != width) {
                let (line, found) = (table.line(y), plural(table.row(y).len() as u64, "number"));
                fail!(Invalid, "row {} (line {line}) has {found}, and the other rows have {width}", y + 1);
            }
            check(&table.values, width, numbering)
        },
        || attempt((0..height).map(|y| table.row(y)), width, numbering),
    )?;
    judge.is_broken_grid |= is_whole && width > 2 && height > 2 && !judge.is_settled();
    Ok(())
}

/// Offers the table's values as a grid that was flattened, row after row.
pub(super) fn guess_flat(table: &Table, share: f64, judge: &mut Judge) -> Result<()> {
    let (values, numbering) = (table.values.as_slice(), Numbering::new(&table.values));
    let early = |&(_, place): &(usize, usize)| place < SAMPLE;
    let places = values.iter().enumerate().filter_map(|(at, &value)| Some((at, numbering.place(value)?)));
    let at_place: FxHashMap<usize, usize> = places.filter(early).map(|(at, place)| (place, at)).collect();
    let differences = (1..SAMPLE.min(values.len()))
        .filter_map(|place| Some(at_place.get(&place)?.abs_diff(*at_place.get(&(place - 1))?) as u64));
    let widths =
        judge.board.map_or_else(|| likely_widths(differences, values.len() as u64), |board| vec![board.width().into()]);
    for width in widths.into_iter().map(|width| width as usize) {
        let height = values.len().div_ceil(width);
        if !table.header.iter().all(|&value| [width, height, numbering.cells].contains(&(value as usize))) {
            continue;
        }
        let value = |x: usize, y: usize| (x < width && y < height).then(|| values.get(y * width + x).copied())?;
        let guess = Guess {
            notation: Notation::Grid,
            reading: format!("a grid of visit numbers from {}, in one list", numbering.base),
            size: (width as u64, height as u64),
            fit: numbering.fit((width, height), value),
            share,
            laid_out: false,
        };
        judge.offer(
            guess,
            || {
                if values.len() != width * height {
                    fail!(Invalid, "its {} numbers do not fill rows of {width}", values.len());
                }
                check(values, width, numbering)
            },
            || attempt(values.chunks(width), width, numbering),
        )?;
    }
    Ok(())
}

fn attempt<'a>(rows: impl Iterator<Item = &'a [i32]> + Clone, width: usize, numbering: Numbering) -> Option<Attempt> {
    let board = Board::sized(width as u64, rows.clone().count() as u64).ok().filter(Attempt::is_kept)?;
    let values =
        (0..).zip(rows).flat_map(|(y, row)| (0..width as u32).zip(row).map(move |(x, &v)| (Square::new(x, y), v)));
    let board = board.with_holes(values.clone().filter(|&(_, value)| value == HOLE).map(|(square, _)| square)).ok()?;
    Attempt::of(board, values.filter_map(|(square, value)| Some((numbering.place(value)? as u64 + 1, square))))
}

/// If some cell has the first number, and every cell but the last has the next a knight's move away, then those
/// moves visit as many cells as there are. So a valid grid is checked in reading order, with no jumping about.
fn check(values: &[i32], width: usize, numbering: Numbering) -> Result<Cover> {
    let board = Board::sized(width as u64, (values.len() / width) as u64)?;
    let holes = values.iter().enumerate().filter(|&(_, &value)| value == HOLE).map(|(at, _)| board.square_at(at));
    let board = board.clone().with_holes(holes)?;
    let mut moves = memory::zeroed::<u8>(board.area(), "checking the grid")?;
    let (steps, mut start, mut end) = (index_steps(&board), None, None);
    for square in board.squares() {
        let at = board.index(square);
        let Some(place) = numbering.place(values[at]).filter(|&place| place < numbering.cells) else {
            return first_fault(&board, values, numbering);
        };
        let is_next = |m: u8| {
            board.spans(square.step(m))
                && numbering.place(values[at.wrapping_add_signed(steps[m as usize])]) == Some(place + 1)
        };
        moves[at] = (0..8).fold(0u8, |mask, m| mask | u8::from(is_next(m)) << m).trailing_zeros() as u8;
        start = if place == 0 { Some(square) } else { start };
        match (moves[at], place + 1 == numbering.cells) {
            (tiles::END, true) => end = Some(square),
            (tiles::END, false) => return first_fault(&board, values, numbering),
            _ => {}
        }
    }
    let (Some(start), Some(end)) = (start, end) else { return first_fault(&board, values, numbering) };
    if closes(&board, [start, end]) {
        moves[board.index(end)] = end.move_to(start).unwrap_or(tiles::END);
    }
    from_moves(board, &moves, Some(start))
}

/// Follows the numbers of a grid that is not a tour, as far as its first fault.
fn first_fault(board: &Board, values: &[i32], numbering: Numbering) -> Result<Cover> {
    let number = |place: usize| place + numbering.base as usize;
    let name = |at: usize| row_and_column(board.square_at(at));
    // For each place in the tour, one more than the first cell that claims it.
    let mut claims = memory::zeroed::<u32>(numbering.cells as u64, "checking the grid")?;
    let (mut repeat, mut stray, mut visited) = (None::<(usize, usize)>, None, 0);
    for (at, &value) in values.iter().enumerate().filter(|&(_, &value)| value != HOLE) {
        let place = numbering.place(value);
        visited += usize::from(place.is_some());
        match place.filter(|&place| place < numbering.cells) {
            Some(place) if claims[place] == 0 => claims[place] = at as u32 + 1,
            Some(place) => repeat = repeat.filter(|&(earlier, _)| earlier <= place).or(Some((place, at))),
            None => stray = stray.or(Some(at)),
        }
    }
    let mut last: Option<Square> = None;
    for (place, &claim) in claims.iter().enumerate() {
        let Some(at) = (claim as usize).checked_sub(1) else {
            let (missing, cells) = (number(place), numbering.cells);
            match (stray, repeat) {
                (Some(at), _) if place == visited => {
                    fail!(Invalid, "it stops after {visited} of the {cells} cells; {} is never visited", name(at))
                }
                (Some(at), _) if values[at] == BLANK => {
                    fail!(Invalid, "{missing} is missing, and {} has no number", name(at))
                }
                (Some(at), _) if values[at] == i32::MAX => {
                    fail!(Invalid, "{missing} is missing, and {} has a huge number", name(at))
                }
                (Some(at), _) => fail!(Invalid, "{missing} is missing, and {} has {}", name(at), values[at]),
                (_, Some((twice, at))) => {
                    let first = name(claims[twice] as usize - 1);
                    fail!(Invalid, "{missing} is missing, and {} is at both {first} and {}", number(twice), name(at))
                }
                _ => fail!(Invalid, "{missing} is missing"),
            }
        };
        if let Some((_, again)) = repeat.filter(|&(twice, _)| twice == place) {
            fail!(Invalid, "{} appears twice, at {} and at {}", number(place), name(at), name(again));
        }
        let square = board.square_at(at);
        if let Some(last) = last.replace(square).filter(|last| last.move_to(square).is_none()) {
            let (from, to) = (row_and_column(last), name(at));
            fail!(
                Invalid,
                "the step from {} ({from}) to {} ({to}) is not a knight's move",
                number(place - 1),
                number(place)
            );
        }
    }
    unreachable!("a grid whose numbers all follow on is a tour")
}
