//! A grid with nothing round it, for someone else's page.

use super::card::MILLIMETRE;
use super::diagram::{Diagram, border_width};
use super::look::Look;
use super::packing::{SMALLEST, TO_WRITE};
use crate::board::Board;
use crate::draw::{Medium, Page};
use crate::puzzle::{Answers, Puzzle, Worksheet};
use crate::support::{Result, fail, setting};

/// The size of the page, and the side of a square.
pub(super) fn measure(sheet: &Worksheet, board: &Board) -> Result<((f32, f32), f32)> {
    let [across, down] = [board.width(), board.height()].map(|squares| squares as f32);
    let margins = 2.0 * sheet.margin.map_or(Ok(0.0), |margin| margin.at_least(0.0, "the margin"))?;
    let paper = sheet.paper.map(|paper| paper.points()).transpose()?;
    let width = sheet.width.map(|width| width.at_least(1.0, "the width")).transpose()?;
    // Half of the border lies outside the squares on each side, and it depends a little on their size.
    let side_within = |length: f32, squares: f32| {
        let room = length - margins;
        (0..3).fold(room / squares, |side, _| (room - border_width(side)) / squares)
    };
    let side = match (paper, width) {
        (Some(_), Some(_)) => {
            fail!(Usage, "a bare grid takes its size from {} or from {}, not both", setting("width"), setting("paper"))
        }
        (Some((width, height)), None) => side_within(width, across).min(side_within(height, down)),
        (None, Some(width)) => side_within(width, across),
        (None, None) => TO_WRITE,
    };
    if side < SMALLEST {
        let least = ((across * SMALLEST + border_width(SMALLEST) + margins) / MILLIMETRE).ceil();
        fail!(
            Usage,
            "the squares would be too small to read, since a {board} board needs a width of at least {least}mm"
        );
    }
    let [tight_width, tight_height] = [across, down].map(|squares| squares * side + border_width(side) + margins);
    Ok((paper.unwrap_or((width.unwrap_or(tight_width), tight_height)), side))
}

pub(super) fn check_count(count: u64, medium: Medium) -> Result<()> {
    if count > 1 && medium != Medium::Pdf {
        fail!(
            Usage,
            "a bare svg or png holds one grid, and there are {count}; choose one, or write a pdf, which has a page for each"
        );
    }
    Ok(())
}

pub(super) fn pages(sheet: &Worksheet, puzzles: &[Puzzle]) -> Result<Vec<Page>> {
    let look = &Look::of(sheet);
    let page_of = |puzzle: &Puzzle| {
        let (size, side) = measure(sheet, &puzzle.board)?;
        let mut page = look.page(size);
        page.descriptions.extend(puzzle.origin().filter(|_| sheet.seeds).map(ToString::to_string));
        let corner =
            ((size.0 - side * puzzle.board.width() as f32) / 2.0, (size.1 - side * puzzle.board.height() as f32) / 2.0);
        let answer = if sheet.answers == Answers::Only { sheet.answer_to(puzzle)? } else { Vec::new() };
        Diagram { puzzle, look, corner, side }.whole(&mut page, &answer);
        Ok(page)
    };
    puzzles.iter().map(page_of).collect()
}
