//! How a grid is numbered, and the check that its numbers make a tour.

use super::Notation;
use super::judge::{Fit, Guess, SAMPLE};
use super::table::{BLANK, DAMAGED, FIRST, HOLE, LAST};
use crate::board::{Board, MOVES, Square, index_steps};
use crate::cover::{Cover, from_moves, name_and_place, row_and_column};
use crate::problem::closes;
use crate::support::{Result, fail, memory};
use crate::tiles;

/// How a grid is numbered.
#[derive(Clone, Copy)]
pub(super) struct Numbering {
    /// The first number: 0 or 1.
    pub base: i32,
    /// The squares that are not holes.
    pub cells: usize,
    pub highest: i32,
    /// The squares that have a place in the tour.
    pub numbered: usize,
    /// The numbers that are past the last.
    pub strays: usize,
    /// Whether the last number is written as a word.
    pub has_end: bool,
}

impl Numbering {
    pub fn new(values: &[i32]) -> Self {
        let count = |wanted| values.iter().filter(|&&value| value == wanted).count();
        let (cells, highest) = (values.len() - count(HOLE), values.iter().copied().max().unwrap_or(0));
        let (zeros, positive) = (count(0), values.iter().filter(|&&value| value > 0).count());
        let [starts, ends] = if zeros + positive == cells { [0, 0] } else { [count(FIRST), count(LAST)] };
        let from_zero = match zeros {
            0 => starts > 0 && count(1) > 0,
            1 => highest as usize != cells,
            // Several zeros mark cells that are not visited, unless the numbers stop just where they would from 0.
            _ => highest as usize + 1 == cells,
        };
        let strays =
            if highest as usize > cells { values.iter().filter(|&&value| value > cells as i32).count() } else { 0 };
        let numbered = positive + starts + ends + if from_zero { zeros } else { 0 };
        Self { base: (!from_zero).into(), cells, highest, numbered, strays, has_end: ends > 0 }
    }

    pub fn guess(self, (width, height): (usize, usize), fit: Fit, in_rows: bool, share: f64) -> Guess {
        let reading =
            format!("a grid of visit numbers from {}{}", self.base, if in_rows { "" } else { ", in one list" });
        Guess { notation: Notation::Grid, reading, size: (width as u64, height as u64), fit, share, laid_out: false }
    }

    /// A value's place in the tour, from 0. Marks for no visit have none.
    #[inline]
    pub fn place(self, value: i32) -> Option<usize> {
        match value {
            _ if value >= self.base => Some((value - self.base) as usize),
            FIRST => Some(0),
            LAST => Some(self.cells - 1),
            _ => None,
        }
    }

    /// How many numbered cells, given by `value(x, y)`, have the next number a knight's move away.
    pub fn fit(self, (width, height): (usize, usize), value: impl Fn(usize, usize) -> Option<i32>) -> Fit {
        let place = |x: usize, y: usize| self.place(value(x, y)?);
        // Nothing follows the last number, even if the tour stops short.
        let last = if self.has_end { self.cells - 1 } else { (self.highest.max(self.base) - self.base) as usize };
        let squares = (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).take(16 * SAMPLE);
        let numbered = squares.filter_map(|(x, y)| Some((x, y, place(x, y).filter(|&place| place != last)?)));
        let leads_on = |(x, y, own): (usize, usize, usize)| {
            // To try all eight costs less than to guess wrongly where to stop.
            MOVES.iter().fold(false, |found, &(dx, dy)| {
                found | (place(x.wrapping_add_signed(dx as isize), y.wrapping_add_signed(dy as isize)) == Some(own + 1))
            })
        };
        let room = if self.numbered > last + 1 { last + 1 } else { self.cells.max(1) };
        let fit = Fit::of(numbered.map(leads_on), self.numbered as f64 / room as f64);
        // A part of a grid, or several as one, has many good steps too, but not the numbers of one tour.
        let is_one_tour = 4 * self.strays <= self.numbered && (fit.fill < 1.18 || self.numbered < last + 4);
        Fit { share: fit.share * if is_one_tour { 1.0 } else { 0.45 }, ..fit }
    }
}

/// If some cell has the first number, and every cell but the last has the next a knight's move away, then those
/// moves visit as many cells as there are. So a valid grid is checked in reading order, with no jumping about.
pub(super) fn check(values: &[i32], width: usize, numbering: Numbering) -> Result<Cover> {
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
    let name = |at: usize| name_and_place(board, board.square_at(at));
    let on_both = |[one, other]: [Square; 2]| format!("on {} and {}", board.algebraic(one), board.algebraic(other));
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
                (Some(at), _) if values[at] == DAMAGED => {
                    fail!(Invalid, "{missing} is missing, and what stands at {} is not a number", name(at))
                }
                (Some(at), _) if place == visited => {
                    fail!(Invalid, "it stops after {visited} of the {cells} squares; {} is never visited", name(at))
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
            let squares = [at, again].map(|at| board.square_at(at));
            let [first, second] = squares.map(row_and_column);
            fail!(Invalid, "{}, {} appears twice, at {first} and at {second}", on_both(squares), number(place));
        }
        let square = board.square_at(at);
        if let Some(last) = last.replace(square).filter(|last| last.move_to(square).is_none()) {
            let [from, to] = [last, square].map(row_and_column);
            fail!(
                Invalid,
                "{}, the step from {} ({from}) to {} ({to}) is not a knight's move",
                on_both([last, square]),
                number(place - 1),
                number(place)
            );
        }
    }
    unreachable!("a grid whose numbers all follow on is a tour")
}
