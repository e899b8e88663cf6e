//! What stands round the squares of a table: remarks, the frame, labels and sums.

use super::line::{Line, Parting, words};
use super::value::{Content, EMPTY, is_number};
use super::{Layout, majority};
use crate::board::file_number;
use crate::support::{Result, fail};

/// A label of a row or a column. The letter `a` is 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Label {
    number: i64,
    is_letter: bool,
}

/// Labels that count up or down.
#[derive(Clone, Copy)]
pub(super) struct Run {
    first: Label,
    rises: bool,
    len: usize,
}

/// Reads `c`, `3`, `3.` or `col3`.
pub(super) fn label(word: &str) -> Option<Label> {
    let word = word.trim_matches(['*', '_']);
    let word = word.strip_suffix(['.', ':']).unwrap_or(word);
    match word.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '_' || c == ' ') {
        "" if word.len() <= 2 => Some(Label { number: i64::from(file_number(word.as_bytes())?) + 1, is_letter: true }),
        digits => Some(Label { number: digits.parse::<u32>().ok()?.into(), is_letter: false }),
    }
}

/// Whether the values count up from 0 or 1, or down to it.
pub fn counts(values: impl Iterator<Item = i32> + Clone) -> bool {
    let rises_by =
        |step: i64| values.clone().zip(values.clone().skip(1)).all(|(a, b)| i64::from(b) - i64::from(a) == step);
    (matches!(values.clone().next(), Some(0 | 1)) && rises_by(1))
        || (rises_by(-1) && matches!(values.last(), Some(0 | 1)))
}

/// The run that most of the labels make, and the place of the first that is out of step.
///
/// Squares side by side never hold numbers that follow on, since no knight steps so.
fn run(labels: &[Option<Label>]) -> Option<(Run, Option<usize>)> {
    let follows = |pair: &[Option<Label>], step: i64| {
        pair[0].zip(pair[1]).is_some_and(|(a, b)| a.is_letter == b.is_letter && b.number - a.number == step)
    };
    let good = |step: i64| labels.windows(2).filter(|pair| follows(pair, step)).count();
    let rises = good(1) >= good(-1);
    let step = if rises { 1 } else { -1 };
    // One slip spoils two steps.
    let is_run = good(step) >= 2 && 2 * good(step) + 1 >= labels.len() || labels.len() == 2 && good(step) == 1;
    let run = Run { first: *labels.iter().flatten().next()?, rises, len: labels.len() };
    is_run.then(|| (run, labels.windows(2).position(|pair| !follows(pair, step)).map(|at| at + 1)))
}

/// The labels of the columns, if that is what a line holds.
pub(super) fn heading(text: &str, content: Content) -> Option<Run> {
    let all = words(text, if content == Content::Pieces { Content::Clues } else { content });
    let is_joined = content == Content::Picture && all.clone().nth(1).is_none();
    let mut labels: Vec<Option<Label>> = if is_joined {
        let word = text.trim_matches(|c| content.is_padding(c));
        let step = match *word.as_bytes() {
            [a, b, c, ..] if a.is_ascii_alphanumeric() && a.abs_diff(b) == 1 && a.abs_diff(c) == 2 => {
                i64::from(b) - i64::from(a)
            }
            _ => return None,
        };
        // Past 9 only the last digit is shown.
        let first = label(&word[..1])?;

        (0..word.len() as i64).map(|at| Some(Label { number: first.number + step * at, ..first })).collect()
    } else {
        // Most lines are rows, which their first few words show.
        let start: Vec<_> = all.clone().take(6).map(label).collect();
        run(&start).or_else(|| run(start.get(1..)?))?;
        all.map(label).collect()
    };
    // A word may stand in the corner, or above the sums.
    let has_mark = |word: &str| !word.contains(char::is_alphabetic) && label(word).is_none();
    if !is_joined && words(text, Content::Clues).any(has_mark) {
        return None;
    }
    labels.retain(Option::is_some);
    let (run, slip) = run(&labels)?;
    let is_one_slip =
        |from: i64| (from..).zip(labels.iter().flatten()).filter(|(due, label)| label.number != *due).count() == 1;
    let may_have_slip = labels.len() > 4 && matches!(content, Content::Tour | Content::Clues);
    let is_sure = slip.is_none() || (may_have_slip && (is_one_slip(0) || is_one_slip(1)));
    let lowest = if run.rises { run.first } else { labels[run.len - 1]? };
    let is_spread = text.contains(",,,") && text.trim_matches([',', ' ']).contains(",,");
    (is_sure && run.len > 2 && (lowest.number <= 1 || slip.is_some()) && !is_spread).then_some(run)
}

/// Settles where each remark starts, and takes off what lies outside the walls of boxes if that is only space.
pub(super) fn take_off_frame(rows: &mut [&mut Line], content: Content, is_unframed: bool) {
    let is_sign = |row: &Line| row.fields.last().is_some_and(|last| matches!(last.text, "-" | "--" | "*"));
    let plain = rows.iter().filter(|row| !row.has_remark).map(|row| row.fields.len());
    let width = match majority(plain) {
        0 => majority(
            rows.iter().map(|row| row.fields.len() - usize::from(rows.iter().take(64).all(|row| is_sign(row)))),
        ),
        width => width,
    };
    for row in rows.iter_mut().filter(|row| row.has_remark) {
        // The remark may start with a sign that is also a square's mark. After a comma it has a field of its own.
        let has_own_field =
            row.parting == Parting::Delimiter && row.fields.last().is_some_and(|last| last.value == EMPTY);
        if row.fields.len() == width + 1 && (is_sign(row) || has_own_field && row.filled().count() == width) {
            row.fields.pop();
        } else if row.parting != Parting::Spaces || (row.fields.len() != width && content != Content::Picture) {
            let is_in_field =
                has_own_field && !row.text.contains(['<', '←', '/', '(', '#']) || row.fields.len() != width;
            _ = is_in_field && row.take_whole(width, content);
        }
    }
    if is_unframed || !rows.iter().all(|row| row.parting == Parting::Bars) {
        return;
    }
    let is_framed = [0, 1].map(|side| rows.iter().all(|row| row.fields[side * (row.fields.len() - 1)].value == EMPTY));
    for row in rows {
        row.fields.truncate(row.fields.len() - usize::from(is_framed[1]));
        row.fields.drain(..usize::from(is_framed[0]).min(row.fields.len()));
    }
}

/// Takes the labels off the ends of the rows. It gives the width and the height, if labels count them.
pub(super) fn take_off_labels(
    rows: &mut Vec<&mut Line>,
    heading: Option<Run>,
    content: Content,
    layout: &mut Layout,
) -> Result<[Option<usize>; 2]> {
    let mut side = run(&rows.iter().map(|row| label(row.lead.trim_matches([' ', ':', '=']))).collect::<Vec<_>>())
        .map(|(run, _)| run);
    for at_end in [false, true] {
        let place = |row: &Line| {
            let mut filled = (0..row.fields.len()).filter(|&at| row.fields[at].value != EMPTY);
            if at_end { filled.next_back() } else { filled.next() }
        };
        // A spreadsheet's empty rows round the table have no labels.
        let top = rows.iter().take_while(|row| place(row).is_none()).count();
        let bottom = rows.iter().rposition(|row| place(row).is_some()).map_or(top, |last| last + 1);
        let labelled = &rows[top..bottom];
        let labels: Vec<_> = labelled.iter().map(|row| label(row.fields[place(row)?].text)).collect();
        let is_in_line = |row: &&mut Line| {
            row.parting == Parting::Spaces
                || place(row) == place(labelled[0])
                || (at_end && place(row) == row.fields.len().checked_sub(1))
        };
        let has_more = labelled.iter().any(|row| row.fields.len() > 1);
        let Some((run, slip)) = run(&labels).filter(|_| has_more && labelled.iter().all(is_in_line)) else { continue };
        let is_lettered = run.first.is_letter && (content == Content::Pieces && heading.is_none() || slip.is_some());
        if is_lettered
            || (run.len < 3 && heading.is_none())
            || (content == Content::Picture && slip.is_some() && labels.iter().flatten().all(|label| label.number < 2))
        {
            continue;
        }
        let lowest = run.first.number - if run.rises { 0 } else { run.len as i64 - 1 };
        if let Some(at) = slip
            .or((lowest > 1).then_some(if run.rises { 0 } else { run.len - 1 }))
            .filter(|_| content != Content::Tour)
        {
            let line = labelled[at].number;
            fail!(Unreadable, "the labels of the rows are out of step at line {line}, so a row may be missing");
        }
        rows.truncate(bottom);
        rows.drain(..top);
        for row in rows.iter_mut() {
            let Some(at) = place(row) else { continue };
            row.fields.drain(if at_end { at..row.fields.len() } else { 0..at + 1 });
        }
        side = side.or(Some(run));
    }
    let has_files = heading.is_some_and(|run| run.first.is_letter);
    layout.is_labelled = side.is_some() && heading.is_some();
    layout.has_lettered_rows = side.is_some_and(|run| run.first.is_letter);
    layout.is_reversed = [
        has_files && heading.is_some_and(|run| !run.rises),
        has_files && side.is_some_and(|run| run.rises && run.first == Label { number: 1, is_letter: false }),
    ];
    Ok([heading.map(|run| run.len), side.map(|run| run.len)])
}

/// Takes off the edges that hold the sums of most rows or columns.
pub(super) fn take_off_sums(rows: &mut Vec<&mut Line>) {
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
