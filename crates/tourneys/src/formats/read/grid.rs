//! Grids of visit numbers, in rows or flattened to one list.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::holes::{Rectangle, blanks_as_holes, has_zero_for_blank};
use super::judge::{Guess, Judge, SAMPLE, likely_widths};
use super::numbering::{Numbering, check};
use super::table::{HOLE, Table, is_number};
use crate::board::{Board, Square};
use crate::cover::{Attempt, Cover, Verdict};
use crate::support::{Error, Result, advice, fail, memory, plural, setting, switch};

/// Offers the table as a grid in its own rows.
pub(super) fn guess_rows(table: &Table, share: f64, judge: &mut Judge) -> Result<()> {
    let (width, height) = (table.width(), table.height());
    let is_line = (width < 2 || height < 2) && table.values.iter().filter(|&&value| value != HOLE).nth(1).is_some();
    if is_line || !table.values.iter().any(|&value| is_number(value)) {
        return Ok(());
    }
    let ragged = (0..height).find(|&y| table.row(y).len() != width);
    let grid = ragged.is_none().then(|| Rectangle::new(&table.values, width, judge)).transpose()?;
    let numbering = Numbering::new(grid.as_ref().map_or(&table.values, |grid| &grid.values));
    // A line that holds the next number is a broken row, not a header.
    let holds_next = table.header.iter().any(|&value| numbering.place(value) == Some(numbering.cells));
    if !table.header.is_empty() && (table.header.len() >= width || holds_next) {
        return Ok(());
    }
    // Unless it gives the size, a short first line may be a broken row. Then only a tour shows that it is none.
    let is_size = table.header.iter().all(|&value| [width, height, numbering.cells].contains(&(value as usize)));
    if !judge.wants_only_valid && (judge.has_rows || !is_size && table.header.len() + 2 > width) {
        return judge.if_valid(|judge| guess_rows(table, share, judge));
    }
    if let Some(grid) = grid {
        offer(&grid, numbering, true, share, judge)?;
        judge.is_broken_grid |= width > 2 && height > 2 && !judge.is_settled();
    } else if let Some(y) = ragged {
        let fit = numbering.fit((width, height), |x, y| table.row(y).get(x).copied());
        let (line, found) = (table.line(y), plural(table.row(y).len() as u64, "number"));
        let check = || fail!(Invalid, "row {} (line {line}) has {found}, and the other rows have {width}", y + 1);
        judge.offer(numbering.guess((width, height), fit, true, share), check, || {
            attempt(table.rows(), width, numbering)
        })?;
    }
    Ok(())
}

fn offer(grid: &Rectangle, mut numbering: Numbering, in_rows: bool, share: f64, judge: &mut Judge) -> Result<()> {
    let (values, width, height) = (&*grid.values, grid.width, grid.values.len() / grid.width);
    let value = |x: usize, y: usize| (x < width && y < height).then(|| values[y * width + x]);
    let may_have_holes = !judge.options.no_holes && judge.board.is_none_or(|board| !board.has_holes());
    // A lone 0 that leads nowhere, in a grid that is right from 1 on, is the one square that was not reached.
    if numbering.base == 0 && has_zero_for_blank(values, width) && with_holes(values, width, true).is_some() {
        numbering = Numbering { base: 1, numbered: numbering.numbered - 1, ..numbering };
    }
    let mut fit = numbering.fit((width, height), value);
    // Numbers that all follow on are one whole path, however many squares they leave blank.
    fit.fill = if fit.share >= 1.0 { 1.0 } else { fit.fill };
    let guess = numbering.guess((width, height), fit, in_rows, share);
    let (guess, has_blanks) = (Guess { laid_out: in_rows && width > 2, ..guess }, numbering.numbered < numbering.cells);
    let check = || {
        if let Some(fault) = &grid.on_hole {
            fail!(Invalid, "{fault}");
        }
        match check(values, width, numbering) {
            Err(Error::Invalid(fault)) if has_blanks && may_have_holes => {
                let Some(tour) = with_holes(values, width, has_zero_for_blank(values, width)) else {
                    fail!(Invalid, "{fault}")
                };
                let what = if tour.verdict() == Verdict::Open { "an open tour" } else { "a closed tour" };
                let blanks = match numbering.cells as u64 - tour.board().cells() {
                    1 => "the square with no number is a hole".to_owned(),
                    count => format!("the {count} squares with no number are holes"),
                };
                let advice = advice(format_args!("{} or {} says so", setting("board"), switch("blank_holes")));
                fail!(Invalid, "{fault}; it is {what} if {blanks}{advice}")
            }
            checked => checked,
        }
    };
    judge.offer(guess, check, || attempt(values.chunks(width), width, numbering))
}

/// The tour that a grid is, if its squares with no number are holes.
fn with_holes(values: &[i32], width: usize, zero_is_blank: bool) -> Option<Cover> {
    memory::require(size_of_val(values) as u64, "checking the grid").ok()?;
    let values = blanks_as_holes(values, zero_is_blank);
    let numbering = Numbering::new(&values);
    (numbering.cells > 1).then(|| check(&values, width, numbering).ok())?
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
        if values.len() == width * height {
            let grid = Rectangle::new(values, width, judge)?;
            let numbering = if let Cow::Owned(values) = &grid.values { Numbering::new(values) } else { numbering };
            offer(&grid, numbering, false, share, judge)?;
            continue;
        }
        let value = |x: usize, y: usize| (x < width && y < height).then(|| values.get(y * width + x).copied())?;
        let guess = numbering.guess((width, height), numbering.fit((width, height), value), false, share);
        let check = || fail!(Invalid, "its {} numbers do not fill rows of {width}", values.len());
        judge.offer(guess, check, || attempt(values.chunks(width), width, numbering))?;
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
