//! Grids in which the place of a number shows its column: those with gaps, damaged squares or no separators.

use std::ops::Range;

use super::fields;
use super::table::{BLANK, DAMAGED, EMPTY, HOLE, Table};
use super::tokens::Text;
use crate::board::{Board, Square};
use crate::support::{Result, memory};

/// Each row's line in the file, and its values.
type Rows = Vec<(u32, Vec<i32>)>;

/// The grids that these lines may be. `plain` is what their numbers and marks give alone.
pub(super) fn tables(text: &Text, lines: &Range<usize>, plain: &Table, board: Option<&Board>) -> Result<Vec<Table>> {
    let lines: Vec<(u32, &str)> = text.around(lines).filter(|(_, line)| !fields::is_rule(line)).collect();
    let bytes: usize = lines.iter().map(|(_, line)| line.len() + 16).sum();
    memory::require(16 * bytes as u64, "the layout of the grid")?;
    let filled: Vec<_> = lines.iter().copied().filter(|(_, line)| !line.trim().is_empty()).collect();
    // Every way of reading pads short rows, which must not swell a small text into a huge grid.
    let longest = filled.iter().map(|(_, line)| line.len()).max().unwrap_or(0);
    if filled.len() < 2 || longest.saturating_mul(lines.len()) > 16 * bytes {
        return Ok(Vec::new());
    }
    let by_place = delimited(&filled).or_else(|| aligned(&lines));
    let by_order = if by_place.is_none() { in_order(&filled).or_else(|| poured(plain, board?)) } else { None };
    let all = by_place.into_iter().chain(by_order).chain(fixed_width(&filled, longest));
    let blank = |value| if value == EMPTY { BLANK } else { value };
    all.map(|rows| without_margins(rows, board))
        .filter(|rows| rows.len() > 1)
        .map(|rows| Table::of(rows.into_iter().map(|(line, row)| (line, row.into_iter().map(blank)))))
        .collect()
}

/// Fields between commas, tabs or bars. Where some are empty, those at the end of a row may have been left out.
fn delimited(lines: &[(u32, &str)]) -> Option<Rows> {
    let mut rows: Rows = lines.iter().filter_map(|&(number, line)| Some((number, fields::delimited(line)?))).collect();
    if 2 * rows.len() <= lines.len() {
        return None;
    }
    if rows.len() < lines.len() {
        rows = lines.iter().map(|&(number, line)| (number, fields::values(line))).collect();
    }
    let width = rows.iter().map(|(_, row)| row.len()).max()?;
    if rows.iter().any(|(_, row)| row.split_last().is_some_and(|(_, rest)| rest.contains(&EMPTY))) {
        rows.iter_mut().for_each(|(_, row)| row.resize(width, EMPTY));
    }
    Some(rows)
}

/// Numbers that stand under each other, with spaces where a square has none.
fn aligned(lines: &[(u32, &str)]) -> Option<Rows> {
    let mut is_inked = vec![false; lines.iter().map(|(_, line)| line.len()).max()? + 1];
    lines.iter().flat_map(|(_, line)| fields::spans(line)).for_each(|span| is_inked[span].fill(true));
    let starts = (0..is_inked.len()).filter(|&at| is_inked[at] && (at == 0 || !is_inked[at - 1]));
    let columns: Vec<[usize; 2]> =
        starts.zip((1..is_inked.len()).filter(|&at| is_inked[at - 1] && !is_inked[at])).map(Into::into).collect();
    // A column that is wholly empty shows only as a gap of twice the usual distance.
    let distances = |pair: &[[usize; 2]]| [pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]];
    let mut all: Vec<usize> = columns.windows(2).flat_map(distances).collect();
    all.sort_unstable();
    let pitch = *all.get(all.len() / 2)?;
    let mut places = vec![0];
    for pair in columns.windows(2) {
        let steps =
            distances(pair).into_iter().find(|distance| distance % pitch == 0).map_or(1, |distance| distance / pitch);
        places.push(places[places.len() - 1] + steps);
    }
    let mut rows = Rows::new();
    for &(number, line) in lines {
        let mut row = vec![EMPTY; places[places.len() - 1] + 1];
        for span in fields::spans(line) {
            let place = places[columns.partition_point(|&[_, end]| end <= span.start)];
            if std::mem::replace(&mut row[place], fields::value(&line[span])) != EMPTY {
                return None;
            }
        }
        rows.push((number, row));
    }
    Some(rows)
}

/// Fields between spaces, of which every row has as many. A damaged one keeps its place.
fn in_order(lines: &[(u32, &str)]) -> Option<Rows> {
    let values = |line: &str| fields::spans(line).map(|span| fields::value(&line[span])).collect();
    let rows: Rows = lines.iter().map(|&(number, line)| (number, values(line))).collect();
    rows.iter().all(|(_, row)| row.len() == rows[0].1.len()).then_some(rows)
}

/// Rows that have lost their spacing, if each has as many numbers as that row of the board has squares.
fn poured(plain: &Table, board: &Board) -> Option<Rows> {
    if !board.has_holes() || plain.values.len() as u64 != board.cells() || board.area() > 64 * board.cells() {
        return None;
    }
    let (mut rows, mut next) = (Rows::new(), 0);
    for y in 0..board.height() {
        let (is_square, mut values) = (|x| board.contains(Square::new(x, y)), plain.row(next).iter().copied());
        let count = (0..board.width()).filter(|&x| is_square(x)).count();
        if count > 0 && count != values.len() {
            return None;
        }
        let row = (0..board.width()).map(|x| if is_square(x) { values.next().unwrap_or(BLANK) } else { HOLE });
        rows.push((plain.line(next.min(plain.height() - 1)), row.collect()));
        next += usize::from(count > 0);
    }
    Some(rows)
}

/// Numbers that are padded to the width of the largest, with nothing between them.
fn fixed_width(lines: &[(u32, &str)], longest: usize) -> Option<Rows> {
    let is_digits = |line: &str| line.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ');
    let lines: Vec<_> = lines.iter().map(|&(number, line)| (number, line.trim_end())).collect();
    let len =
        lines.iter().map(|(_, line)| line.len()).max().filter(|_| lines.iter().all(|(_, line)| is_digits(line)))?;
    let indent = lines.iter().map(|(_, line)| line.len() - line.trim_start().len()).min()?;
    let columns = |digits: usize| (len - indent).div_ceil(digits);
    let digits = (2..=longest.min(8)).find(|&digits| columns(digits) * lines.len() <= 10usize.pow(digits as u32))?;
    // They are counted from the right, as the first line may have lost the space at its start.
    let row = |line: &str| -> Vec<i32> {
        let fields = line.as_bytes().rchunks(digits).take(columns(digits)).map(|field| field.trim_ascii());
        let values = fields
            .map(|field| str::from_utf8(field).map_or(DAMAGED, |field| fields::values(field).pop().unwrap_or(EMPTY)));
        values.rev().collect()
    };
    Some(lines.iter().map(|&(number, line)| (number, row(line))).collect())
}

/// Takes off the edges that are empty or hold only words, unless the board that was given needs them.
fn without_margins(mut rows: Rows, board: Option<&Board>) -> Rows {
    let is_margin = |value: &i32| matches!(*value, EMPTY | DAMAGED);
    let is_filled = |(_, row): &(u32, Vec<i32>)| !row.iter().all(is_margin);
    if board.is_none_or(|board| board.height() as usize != rows.len()) {
        rows.truncate(rows.iter().rposition(is_filled).map_or(0, |last| last + 1));
        rows.drain(..rows.iter().position(is_filled).unwrap_or(0));
    }
    let width = rows.iter().map(|(_, row)| row.len()).max().unwrap_or(0);
    if board.is_none_or(|board| board.width() as usize != width) {
        let is_used = |x: usize| rows.iter().any(|(_, row)| row.get(x).is_some_and(|value| !is_margin(value)));
        let (left, right) = ((0..width).position(is_used).unwrap_or(0), (0..width).rposition(is_used).unwrap_or(0));
        for (_, row) in &mut rows {
            row.truncate(right + 1);
            row.drain(..left.min(row.len()));
        }
    }
    rows
}
