//! What else stands round the squares of a table: remarks, the frame and sums.

use super::fields::Parting;
use super::line::Line;
use super::majority;
use super::value::{Content, EMPTY, is_number};
use crate::support::{Result, fail};

/// Settles where each remark starts, by the length of the rows that have none.
pub(super) fn settle_remarks(rows: &mut [&mut Line], content: Content) -> Result<()> {
    // A remark may start with a sign that is also a square's mark.
    let is_sign = |text: &str| matches!(text, "-" | "--" | "*");
    let ends_in_sign = |row: &Line| row.fields.last().is_some_and(|last| is_sign(last.text));
    let is_in_field =
        |row: &Line| row.parting == Parting::Delimiter && row.fields.last().is_some_and(|last| last.value == EMPTY);
    let is_marked_off = |row: &Line| row.text.contains(['<', '←', '/', '(']) || row.text.contains(" #");
    let mut width = majority(rows.iter().filter(|row| !row.has_remark).map(|row| row.fields.len()));
    if rows.iter().all(|row| row.has_remark) {
        let has_one_sign = |row: &Line| row.fields.iter().filter(|field| is_sign(field.text)).count() == 1;
        let all_have_signs = rows.iter().all(|row| ends_in_sign(row) && has_one_sign(row));
        let have_own_column = rows.iter().all(|row| is_in_field(row) && !is_marked_off(row));
        if have_own_column {
            rows.iter_mut().for_each(|row| _ = row.fields.pop());
            return Ok(());
        }
        width = majority(rows.iter().map(|row| row.fields.len() - usize::from(all_have_signs)));
        let ends_in_count = |row: &&mut Line| row.fields.last().is_some_and(|last| last.value >= 0);
        let has_marks = rows.iter().any(|row| row.filled().any(|field| !is_number(field.value)));
        if content == Content::Clues && rows.len() > 2 && has_marks && rows.iter().all(ends_in_count) {
            fail!(
                Unreadable,
                "from line {} on, each row ends in a number that may belong to its remark",
                rows[0].number
            );
        }
    }
    for row in rows.iter_mut().filter(|row| row.has_remark) {
        let is_drawn = content == Content::Picture && row.parting == Parting::Spaces;
        let len = row.fields.len();
        if len == width + 1 && (ends_in_sign(row) || (is_in_field(row) && row.filled().count() == width)) {
            row.fields.pop();
        } else if !is_drawn && (len != width || (is_in_field(row) && !is_marked_off(row))) {
            row.take_whole(width, content);
        }
    }
    Ok(())
}

/// Takes off what lies outside the walls of boxes, if that is only space.
pub(super) fn take_off_frame(rows: &mut [&mut Line]) {
    if !rows.iter().all(|row| row.parting == Parting::Bars) {
        return;
    }
    let is_framed = [0, 1].map(|side| rows.iter().all(|row| row.fields[side * (row.fields.len() - 1)].value == EMPTY));
    // A side that has both empty and filled fields is a column of squares, and then so is the other.
    let is_labelled = |side: usize| rows.iter().all(|row| row.fields[side * (row.fields.len() - 1)].value != EMPTY);
    if !(0..2).all(|side| is_framed[side] || is_labelled(side)) {
        return;
    }
    for row in rows {
        row.fields.truncate(row.fields.len() - usize::from(is_framed[1]));
        row.fields.drain(..usize::from(is_framed[0]).min(row.fields.len()));
    }
}

/// Takes off the edges that hold the sums of most rows or columns.
pub(super) fn take_off_sums(rows: &mut Vec<&mut Line>) {
    // A sum is higher than any number of the tour.
    let squares = rows.iter().map(|row| row.fields.len()).sum::<usize>();
    if !rows.iter().flat_map(|row| &row.fields).any(|field| i64::from(field.value) > squares as i64) {
        return;
    }
    let numbers = |row: &Line| -> Vec<i64> {
        row.fields.iter().map(|field| if is_number(field.value) { field.value.into() } else { 0 }).collect()
    };
    let table: Vec<Vec<i64>> = rows.iter().map(|row| numbers(row)).collect();
    let width = majority(table.iter().map(Vec::len));
    if width < 3 || table.len() < 3 {
        return;
    }
    let is_sum = |sum: i64, total: i64| sum > 0 && 2 * sum == total;
    let sums_columns = |y: usize| {
        let total = |x: usize| table.iter().filter_map(|row| row.get(x)).sum();
        // Sums at the left of the other rows shift their columns.
        let shifted = |x: usize| total(x + 1) - table[y].get(x + 1).unwrap_or(&0) + table[y][x];
        let sampled = 0..table[y].len().min(6);
        2 * sampled.clone().filter(|&x| is_sum(table[y][x], total(x)) || is_sum(table[y][x], shifted(x))).count()
            > sampled.len()
    };
    let sum_row = [table.len() - 1, 0].into_iter().find(|&y| sums_columns(y));
    let sums_rows = |x: usize| {
        2 * table.iter().filter(|row| row.len() == width && is_sum(row[x], row.iter().sum())).count() >= table.len()
    };
    let sum_column = [width - 1, 0].into_iter().find(|&x| sums_rows(x));
    sum_row.into_iter().for_each(|y| _ = rows.remove(y));
    if let Some(x) = sum_column {
        rows.iter_mut().filter(|row| row.fields.len() == width).for_each(|row| _ = row.fields.remove(x));
    }
}
