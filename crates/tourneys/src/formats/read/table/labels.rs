//! The labels of rows and columns. They must agree with the table, and they say where `a1` is.

use super::Layout;
use super::fields::{Parting, words};
use super::line::Line;
use super::value::{Content, EMPTY};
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
    /// The place of the first label that is out of step.
    slip: Option<usize>,
}

impl Run {
    /// The run that most of the labels make. Squares side by side never hold such numbers, since no knight steps so.
    fn of(labels: &[Option<Label>]) -> Option<Self> {
        let steps = || labels.windows(2).map(|pair| step(pair[0], pair[1]));
        let count = |wanted: i64| steps().filter(|&step| step == Some(wanted)).count();
        let usual = if count(1) >= count(-1) { 1 } else { -1 };
        // One slip spoils two steps.
        let is_run = count(usual) >= 2.min(labels.len().max(2) - 1) && 2 * count(usual) + 1 >= labels.len();
        let slip = steps().position(|step| step != Some(usual)).map(|at| at + 1);
        let first = *labels.iter().flatten().next().filter(|_| is_run)?;
        Some(Self { first, rises: usual == 1, len: labels.len(), slip })
    }

    /// Whether it counts from 0 or 1, or down to one of those.
    fn is_whole(self) -> bool {
        self.first.number <= if self.rises { 1 } else { self.len as i64 }
    }
}

fn step(from: Option<Label>, to: Option<Label>) -> Option<i64> {
    from.zip(to).filter(|(from, to)| from.is_letter == to.is_letter).map(|(from, to)| to.number - from.number)
}

/// Reads `c`, `3`, `3.` or `col3`.
fn label(word: &str) -> Option<Label> {
    let word = word.trim_matches(['*', '_']);
    word.bytes().next().filter(u8::is_ascii_alphanumeric)?;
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

/// The labels of the columns, if that is what a line holds. A word may stand in the corner, or above the sums.
pub(super) fn heading(text: &str, content: Content) -> Option<Run> {
    let all = words(text, Content::Clues);
    // Most lines are rows, which their first few words show.
    let mut start = all.clone().take(4).map(label);
    let mut last = start.next()?;
    if !start.any(|next| step(std::mem::replace(&mut last, next), next).is_some_and(|step| step.abs() == 1)) {
        return joined_heading(text).filter(|_| content == Content::Picture);
    }
    let has_blank = all.clone().any(|word| !word.contains(char::is_alphabetic) && label(word).is_none());
    let has_empty_fields = text.trim_matches([',', ' ']).contains(",,");
    let labels: Vec<Option<Label>> = all.map(label).filter(Option::is_some).collect();
    let run = Run::of(&labels).filter(|run| run.len > 2 && !has_blank && !has_empty_fields)?;
    let is_one_slip =
        |from: i64| (from..).zip(labels.iter().flatten()).filter(|(due, label)| label.number != *due).count() == 1;
    let may_have_slip = run.len > 4 && matches!(content, Content::Tour | Content::Clues);
    let is_sure = if run.slip.is_none() { run.is_whole() } else { may_have_slip && (is_one_slip(0) || is_one_slip(1)) };
    is_sure.then_some(run)
}

/// Labels such as `abcdefgh`. Past 9, numbers show only their last digit.
fn joined_heading(text: &str) -> Option<Run> {
    let word = text.trim_matches(|c| Content::Picture.is_padding(c));
    let &[a, b, c, ..] = word.as_bytes() else { return None };
    let counts = a.abs_diff(b) == 1 && a.abs_diff(c) == 2 && word.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let first = counts.then(|| label(&word[..1]))??;
    Some(Run { first, rises: b > a, len: word.len(), slip: None }).filter(|run| run.is_whole())
}

/// Takes the labels off the ends of the rows, and gives the number of labels of the columns and of the rows.
pub(super) fn take_off(
    rows: &mut Vec<&mut Line>,
    heading: Option<Run>,
    content: Content,
    layout: &mut Layout,
) -> Result<[Option<usize>; 2]> {
    let mut side = None;
    if rows.iter().all(|row| !row.lead.is_empty()) {
        side = Run::of(&rows.iter().map(|row| label(row.lead.trim_matches([' ', ':', '=']))).collect::<Vec<_>>());
    }
    for at_end in [false, true] {
        side = side.or(take_off_side(rows, at_end, heading.is_some(), content)?);
    }
    let files = heading.filter(|run| run.first.is_letter);
    let has_ranks_from_top = side.is_some_and(|run| run.rises && run.first == Label { number: 1, is_letter: false });
    layout.is_labelled = side.is_some() && heading.is_some();
    layout.has_lettered_rows = side.is_some_and(|run| run.first.is_letter);
    layout.is_reversed = [files.is_some_and(|run| !run.rises), files.is_some() && has_ranks_from_top];
    Ok([heading, side].map(|run| run.map(|run| run.len)))
}

fn take_off_side(rows: &mut Vec<&mut Line>, at_end: bool, has_heading: bool, content: Content) -> Result<Option<Run>> {
    let place = |row: &Line| {
        let mut filled = (0..row.fields.len()).filter(|&at| row.fields[at].value != EMPTY);
        if at_end { filled.next_back() } else { filled.next() }
    };
    // A spreadsheet's empty rows round the table have no labels.
    let top = rows.iter().take_while(|row| place(row).is_none()).count();
    let bottom = rows.iter().rposition(|row| place(row).is_some()).map_or(top, |last| last + 1);
    let labelled = &rows[top..bottom];
    let labels: Vec<_> = labelled.iter().map(|row| label(row.fields[place(row)?].text)).collect();
    let Some(run) = Run::of(&labels) else { return Ok(None) };
    let is_in_line = |row: &&mut Line| {
        let is_last = at_end && place(row) == row.fields.len().checked_sub(1);
        row.parting == Parting::Spaces || place(row) == place(labelled[0]) || is_last
    };
    let are_squares = match content {
        _ if !labelled.iter().all(is_in_line) || labelled.iter().all(|row| row.fields.len() <= 1) => true,
        _ if run.len < 3 && !has_heading => true,
        _ if run.first.is_letter => run.slip.is_some() || (content == Content::Pieces && !has_heading),
        Content::Picture => run.slip.is_some() && labels.iter().flatten().all(|label| label.number < 2),
        _ => false,
    };
    if are_squares {
        return Ok(None);
    }
    // If a row of a tour is missing, judging it shows that.
    if content != Content::Tour && (run.slip.is_some() || !run.is_whole()) {
        let line = labelled[run.slip.unwrap_or(if run.rises { 0 } else { run.len - 1 })].number;
        fail!(Unreadable, "the labels of the rows are out of step at line {line}, so a row may be missing");
    }
    rows.truncate(bottom);
    rows.drain(..top);
    for row in rows {
        if let Some(at) = place(row) {
            row.fields.drain(if at_end { at..row.fields.len() } else { 0..at + 1 });
        }
    }
    Ok(Some(run))
}
