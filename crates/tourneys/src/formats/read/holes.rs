//! Deciding which squares of a grid are holes, and which were never visited.

use std::borrow::Cow;

use super::judge::Judge;
use super::table::{BLANK, DAMAGED, FIRST, HOLE, LAST, is_number};
use crate::board::{Board, Square};
use crate::cover::row_and_column;
use crate::support::{Result, memory};

/// A whole rectangle of values, whose holes are those that count.
pub(super) struct Rectangle<'a> {
    pub values: Cow<'a, [i32]>,
    pub width: usize,
    /// The fault, if a number stands on a hole of the board that was given.
    pub on_hole: Option<String>,
}

impl<'a> Rectangle<'a> {
    pub fn new(values: &'a [i32], width: usize, judge: &Judge) -> Result<Self> {
        let mut grid = Self { values: values.into(), width, on_hole: None };
        let room = || memory::require(size_of_val(values) as u64, "checking the grid");
        match judge.board.filter(|board| board.has_holes()) {
            Some(board) => room().and_then(|()| grid.lay_on(board))?,
            None if judge.options.no_holes && values.contains(&HOLE) => {
                room()?;
                grid.values.to_mut().iter_mut().filter(|value| **value == HOLE).for_each(|value| *value = BLANK);
            }
            None if judge.options.blank_holes && !judge.options.no_holes && values.iter().any(|&value| value > 1) => {
                room()?;
                grid.values = blanks_as_holes(values, has_zero_for_blank(values, width)).into();
            }
            None => {}
        }
        Ok(grid)
    }

    /// Takes the board's holes, however the grid marks them, and no others.
    fn lay_on(&mut self, board: &Board) -> Result<()> {
        if (self.width, self.values.len() as u64) != (board.width() as usize, board.area())
            && !self.shift_onto(board)?
        {
            return Ok(());
        }
        let values = self.values.to_mut();
        let first = board.holes().next().map(|hole| values[board.index(hole)]);
        // A number that no tour reaches, such as 99, may be the mark too.
        let is_mark =
            |value: i32| !is_visit(value, true) || (Some(value) == first && i64::from(value) > board.cells() as i64);
        if let Some(hole) = board.holes().find(|&hole| !is_mark(values[board.index(hole)])) {
            let name = board.algebraic(hole);
            let place = row_and_column(hole);
            self.on_hole = Some(format!("{name} at {place} is a hole of the given board, but it has a number"));
        }
        values.iter_mut().filter(|value| **value == HOLE).for_each(|value| *value = BLANK);
        board.holes().for_each(|hole| values[board.index(hole)] = HOLE);
        Ok(())
    }

    /// Moves the numbers onto the board, if they differ from it only by margins that are all holes.
    fn shift_onto(&mut self, board: &Board) -> Result<bool> {
        if board.area() > 64 * self.values.len() as u64 {
            return Ok(false);
        }
        let has_zeros = self.values.iter().filter(|&&value| value == 0).count() > 1;
        let places = (0..self.values.len()).filter(|&at| is_visit(self.values[at], has_zeros));
        let numbered =
            places.map(|at| (Square::new((at % self.width) as u32, (at / self.width) as u32), self.values[at]));
        let (Some([from, size]), Some([to, wanted])) =
            (bounds(numbered.clone().map(|(square, _)| square)), bounds(board.squares()))
        else {
            return Ok(false);
        };
        if size != wanted {
            return Ok(false);
        }
        let mut values = memory::zeroed(board.area(), "checking the grid")?;
        values.fill(BLANK);
        for (square, value) in numbered {
            values[board.index(Square::new(square.x - from.x + to.x, square.y - from.y + to.y))] = value;
        }
        (self.values, self.width) = (values.into(), board.width() as usize);
        Ok(true)
    }
}

/// The top left corner of the smallest rectangle round the squares, and the way from it to the bottom right.
fn bounds(squares: impl Iterator<Item = Square>) -> Option<[Square; 2]> {
    let widen = |[low, high]: [Square; 2], [square, _]: [Square; 2]| {
        [Square::new(low.x.min(square.x), low.y.min(square.y)), Square::new(high.x.max(square.x), high.y.max(square.y))]
    };
    let [low, high] = squares.map(|square| [square; 2]).reduce(widen)?;
    Some([low, Square::new(high.x - low.x, high.y - low.y)])
}

fn is_visit(value: i32, zero_is_blank: bool) -> bool {
    matches!(value, FIRST | LAST) || (is_number(value) && value >= i32::from(zero_is_blank))
}

/// Whether 0 marks a square with no number: there are several, or the only one is no knight's move from 1.
pub(super) fn has_zero_for_blank(values: &[i32], width: usize) -> bool {
    let square = |at: usize| Square::new((at % width) as u32, (at / width) as u32);
    let all = |wanted: i32| (0..values.len()).filter(move |&at| values[at] == wanted).map(square);
    match (all(0).next(), all(1).next()) {
        (Some(zero), Some(one)) => all(0).nth(1).is_some() || zero.move_to(one).is_none(),
        _ => all(0).nth(1).is_some(),
    }
}

/// The values with a hole for each square that has no number. A damaged square stays so.
pub(super) fn blanks_as_holes(values: &[i32], zero_is_blank: bool) -> Vec<i32> {
    // The same letter on several squares is a mark, and not damage.
    let is_mark = values.iter().filter(|&&value| value == DAMAGED).count() > 1;
    let is_kept = |value: i32| is_visit(value, zero_is_blank) || (value == DAMAGED && !is_mark);
    values.iter().map(|&value| if is_kept(value) { value } else { HOLE }).collect()
}
