//! Offering a block as the grid that the table stage finds in it: with labels, sums, gaps or damaged squares.

use std::ops::Range;

use super::Notation;
use super::grid::guess_rows;
use super::judge::{Found, Judge};
use super::table::{self, BLANK, EMPTY, FIRST, HOLE, LAST, Layout, Table};
use super::tokens::{Text, Token};
use crate::board::{Board, Square};
use crate::support::{Error, Result};

/// A score that is higher by this comes from a third more of the steps being knight's moves.
const FAR_BETTER: f64 = 0.5;

/// By chance, up to a fifth of the steps of a grid are knight's moves.
const BEYOND_CHANCE: f64 = 0.25;

/// Offers the grids that some lines may be. `plain` is what the numbers and marks of most of them give alone.
pub(super) fn guess(text: &Text, lines: Range<usize>, plain: &Table, share: f64, judge: &mut Judge) -> Result<()> {
    // The numbers of a wrong grid may count along an edge by chance. They are then all there, and no labels.
    let keeps_rows = judge.board.is_some_and(|board| plain.is_size_of(board)) || has_each_number(plain);
    let keeps_rows = keeps_rows && plain.values.len() > 1;
    if keeps_rows && !judge.wants_only_valid && !is_mostly_unvisited(plain) {
        return judge.if_valid(|judge| guess(text, lines, plain, share, judge));
    }
    if let Some(poured) = judge.board.and_then(|board| poured(plain, board)) {
        guess_rows(&poured?, share, judge)?;
    }
    // Numbers that are run together read as one that is far too high.
    if plain.values.iter().any(|&value| i64::from(value) > plain.values.len() as i64)
        && let Some(table) = table::fixed_width(text.around(&judge.lines))?
    {
        guess_rows(&table, share, judge)?;
    }
    let layout = match table::one(text.around(&lines), judge.board, &judge.options.control.clock()) {
        Ok(layout) if layout.table.height() > 1 && !judge.is_settled() => layout,
        Ok(_) | Err(Error::Unreadable(_)) => return Ok(()),
        Err(error) => return Err(error),
    };
    let before = |number: u32| lines.start + text.lines[lines.clone()].partition_point(|line| line.number < number);
    // Letters above and below are words to the audit, which would take a short grid with so many for a log.
    let has_data = |at: &usize| text.tokens_of(&text.lines[*at]).iter().any(|&token| token != Token::Word);
    let taken = (before(layout.lines.start)..before(layout.lines.end)).filter(has_data);
    if let Some((first, last)) = taken.clone().next().zip(taken.clone().next_back()) {
        let plain_lines = std::mem::replace(&mut judge.lines, first..last + 1);
        guess_layout(layout, share, judge)?;
        judge.lines = plain_lines;
    }
    Ok(())
}

fn guess_layout(mut layout: Layout, share: f64, judge: &mut Judge) -> Result<()> {
    layout.table.values.iter_mut().filter(|value| **value == EMPTY).for_each(|value| *value = BLANK);
    settle_knight(&mut layout.table);
    let table = &layout.table;
    // A fault is told by the rows as they are printed, so the turned grid counts only if it is a tour.
    if layout.is_reversed.contains(&true) && table.values.len() == table.width() * table.height() {
        judge.if_valid(|judge| guess_rows(&layout.upright(), share, judge))?;
    }
    if judge.is_settled() {
        layout.note_on_labels().into_iter().for_each(|note| judge.add_to_reading(note));
        return Ok(());
    }
    let is_given = judge.board.is_some_and(|board| table.is_size_of(board));

    let is_certain = layout.is_labelled || ((is_given || layout.is_boxed) && is_mostly_unvisited(table));
    // This reading accounts for every row, so it outranks those that may have left one out, unless it is far worse.
    let earlier = judge.closest.take();
    guess_rows(table, share, judge)?;
    // A row that is one square out spoils many steps, but the other rows show what the block is.
    let is_one_out = table.values.len().abs_diff(table.width() * table.height()) == 1 && table.width() > 2;
    let is_rival = |earlier: &Found, own: &Found| match earlier.entry.notation {
        // The same grid without its short or long row fits better, of course.
        Notation::Grid if earlier.laid_out && earlier.entry.width == own.entry.width && is_one_out => false,
        Notation::Grid => earlier.score > own.score + if earlier.laid_out { FAR_BETTER } else { FAR_BETTER / 2.0 },
        _ => earlier.score > own.score,
    };
    match (earlier, &judge.closest) {
        (Some(earlier), Some(own)) if !is_certain && is_rival(&earlier, own) => judge.closest = Some(earlier),
        (earlier, None) => judge.closest = earlier,
        (_, Some(own)) => {
            let is_certain = is_certain || (is_one_out && own.fit.share >= BEYOND_CHANCE);
            judge.has_rows = own.is_sure || (is_certain && own.fit.fill < 1.5);
            judge.wants_only_valid |= is_certain;
        }
    }
    Ok(())
}

/// A knight that is drawn on a grid which has its 1 stands at the end, unless the numbers run from 0.
fn settle_knight(table: &mut Table) {
    let width = table.width().max(1);
    let find = |wanted: i32| table.values.iter().position(|&value| value == wanted);
    let square = |at: usize| Square::new((at % width) as u32, (at / width) as u32);
    if let (Some(knight), Some(one), None) = (find(FIRST), find(1), find(LAST))
        && square(knight).move_to(square(one)).is_none()
    {
        table.values[knight] = LAST;
    }
}

fn is_mostly_unvisited(table: &Table) -> bool {
    2 * table.values.iter().filter(|&&value| value > 0).count() < table.values.len()
}

fn has_each_number(table: &Table) -> bool {
    if table.rows().any(|row| row.len() != table.row(0).len()) {
        return false;
    }
    let mut is_seen = vec![false; table.values.len() + 1];
    let mut is_new = |&value: &i32| is_seen.get_mut(value as usize).is_some_and(|seen| !std::mem::replace(seen, true));
    table.values.iter().all(&mut is_new) && !(is_seen[0] && is_seen[table.values.len()])
}

/// Rows that have lost their spacing, if each has as many numbers as that row of the board has squares.
fn poured(plain: &Table, board: &Board) -> Option<Result<Table>> {
    if !board.has_holes() || plain.values.len() as u64 != board.cells() || board.area() > 64 * board.cells() {
        return None;
    }
    let mut rows = Vec::new();
    let mut next = 0;
    for y in 0..board.height() {
        let is_square = move |x| board.contains(Square::new(x, y));
        let mut values = plain.row(next).iter().copied();
        let count = (0..board.width()).filter(|&x| is_square(x)).count();
        if count > 0 && count != values.len() {
            return None;
        }
        let row = (0..board.width()).map(move |x| if is_square(x) { values.next().unwrap_or(BLANK) } else { HOLE });
        rows.push((plain.line(next.min(plain.height() - 1)), row));
        next += usize::from(count > 0);
    }
    Some(Table::of(rows.into_iter()))
}
