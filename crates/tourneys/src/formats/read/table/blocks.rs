//! Finding where each table starts and ends.

use std::ops::Range;

use super::fields::Parting;
use super::line::{Line, Role};
use super::majority;
use super::roles::{LONGEST_HEADER, rows};
use super::value::{Content, DAMAGED};
use crate::board::Board;

/// The most lines from a table to its labels. A frame may stand between them, in double-spaced text.
const FARTHEST_LABELS: usize = 4;
/// No title is longer, and so many rows are enough to show a picture's marks.
const LONGEST_TITLE: usize = 64;

pub(super) struct Block {
    /// From its first row to its last.
    pub lines: Range<usize>,
    /// Those lines, and the labels above and below.
    pub whole: Range<usize>,
    /// The line that labels its columns.
    pub heading: Option<usize>,
    /// Whether its rules show that it has walls between its squares, but none round them.
    pub is_unframed: bool,
    /// Whether it starts with an empty row above a lone rule, as a Markdown table with no headings does.
    pub has_empty_head: bool,
}

pub(super) fn find(lines: &mut [Line], content: Content, size: Option<&Board>) -> Vec<Block> {
    let mut ranges = ranges(lines, content);
    for range in &mut ranges {
        take_off_titles(lines, range, content);
        drop_spare_lines(&mut lines[range.clone()]);
    }
    // A short line by itself, such as `* * *` or a count, is no table where the text has a wider one.
    let extent = |range: &Range<usize>| lines[range.start].extent(content);
    let narrowest = ranges.iter().filter(|range| range.len() > 1).map(extent).min().unwrap_or(0);
    let is_stray = |range: &mut Range<usize>| range.len() == 1 && extent(range) < narrowest.min(LONGEST_HEADER + 1);
    let strays: Vec<_> = ranges.extract_if(.., is_stray).collect();
    strays.into_iter().for_each(|range| lines[range.start].role = Role::Text);
    // The size that was given may show that a blank line or a remark fell inside a table.
    if let (Some(size), [first, .., last]) = (size, &ranges[..])
        && rows(lines).count() == size.height() as usize
    {
        return vec![block(lines, first.start..last.end)];
    }
    ranges.into_iter().map(|range| block(lines, range)).collect()
}

/// The stretches of rows that nothing parts. For a tour there is one.
fn ranges(lines: &[Line], content: Content) -> Vec<Range<usize>> {
    let places: Vec<usize> = (0..lines.len()).filter(|&at| lines[at].role == Role::Row).collect();
    let between = |pair: &[usize]| &lines[pair[0] + 1..pair[1]];
    let gap = |pair: &[usize]| between(pair).split(|line| line.role != Role::Blank).map(<[_]>::len).max().unwrap_or(0);
    let rules = |pair: &[usize]| between(pair).iter().filter(|line| line.role == Role::Rule).count();
    // Text may be double-spaced, or have a rule under every row.
    let usual_gap = places.windows(2).map(gap).min().unwrap_or(0);
    let is_ruled = places.windows(2).all(|pair| rules(pair) > 0);
    let is_parted = |pair: &[usize]| {
        let is_divider = |line: &Line| line.role == Role::Rule && !is_ruled && !line.text.contains(['+', '|']);
        let is_break = |line: &Line| {
            matches!(line.role, Role::Text | Role::Labels) || (is_divider(line) && !lines[pair[0]].text.contains('|'))
        };
        gap(pair) > usual_gap || rules(pair) > 1 || between(pair).iter().any(is_break)
    };
    let runs = places.chunk_by(|&last, &next| content == Content::Tour || !is_parted(&[last, next]));
    runs.map(|run| run[0]..run[run.len() - 1] + 1).collect()
}

/// Takes the titles off the ends of a stretch. Among marks or letters, any line could be a row by itself.
fn take_off_titles(lines: &mut [Line], range: &mut Range<usize>, content: Content) {
    let stretch = &lines[range.clone()];
    let usual = majority(rows(stretch).map(|line| line.fields.len()));
    let is_spaced = rows(stretch).any(|line| line.parting == Parting::Spaces && line.fields.len() > 1);
    let middle = &stretch[stretch.len() / 3..][..stretch.len().div_ceil(3).min(LONGEST_TITLE)];
    let is_title = |line: &Line| match (content, line.filled().next()) {
        // Tabs alone are a blank line, unless tabs part the fields.
        (_, None) => is_spaced && line.parting == Parting::Delimiter && line.text.trim().is_empty(),
        (Content::Picture, _) => has_other_marks(line, usual, middle),
        (Content::Pieces, _) => line.fields.len() != usual && line.filled().any(|word| word.text.chars().count() > 4),
        (_, Some(first)) => line.filled().count() == 1 && first.value == DAMAGED && first.text.contains(' '),
    };
    let is_row = |line: &Line| line.role == Role::Row && !is_title(line);
    let first = stretch.iter().position(is_row).unwrap_or(stretch.len() - 1);
    let last = stretch.iter().rposition(is_row).unwrap_or(first);
    let kept = range.start + first..range.start + last + 1;
    for at in std::mem::replace(range, kept.clone()).filter(|at| !kept.contains(at)) {
        if lines[at].role == Role::Row {
            lines[at].role = Role::Text;
        }
    }
}

/// Whether a line at the edge of a picture is unlike the rows in its middle, and mostly has letters that they lack.
fn has_other_marks(line: &Line, usual: usize, middle: &[Line]) -> bool {
    let is_as_long = line.fields.len() == usual && rows(middle).any(|row| row.text.len() == line.text.len());
    if is_as_long
        || line.parting != Parting::Spaces
        || line.text.contains('|')
        || line.extent(Content::Picture) > LONGEST_TITLE
    {
        return false;
    }
    let marks = line.filled().flat_map(|field| field.text.chars());
    let is_new = |&c: &char| c.is_alphanumeric() && !"xX".contains(c) && !rows(middle).any(|row| row.text.contains(c));
    2 * marks.clone().filter(is_new).count() > marks.count()
}

/// Boxes may be two or three lines tall, with their marks all on the same one of those lines.
fn drop_spare_lines(lines: &mut [Line]) {
    let boxes = || lines.split(|line| line.role != Role::Row);
    let tall = boxes().next().map_or(0, <[_]>::len);
    let is_spare = |line: &Line| line.parting == Parting::Bars && line.filled().next().is_none();
    if !(2..=3).contains(&tall) || boxes().count() < 3 || boxes().any(|lines| lines.len() != tall) {
        return;
    }
    let is_only_one = |used: &usize| boxes().all(|lines| (0..tall).all(|at| at == *used || is_spare(&lines[at])));
    if let Some(used) = (0..tall).find(is_only_one) {
        (0..lines.len()).filter(|at| at % (tall + 1) != used).for_each(|at| lines[at].role = Role::Rule);
    }
}

fn block(lines: &[Line], range: Range<usize>) -> Block {
    let is_near = |at: &usize| matches!(lines[*at].role, Role::Blank | Role::Rule | Role::Labels);
    let is_labels = |at: &usize| lines[*at].role == Role::Labels;
    let above = (0..range.start).rev().take(FARTHEST_LABELS).take_while(is_near).find(is_labels);
    let below = (range.end..lines.len()).take(FARTHEST_LABELS).take_while(is_near).find(is_labels);
    let rules = || lines[range.clone()].iter().filter(|line| line.role == Role::Rule);
    let is_open = |rule: &Line| rule.text.contains(['+', '|']) && !rule.text.trim_start().starts_with(['+', '|']);
    let is_first_ruled_off = range.len() > 3 && lines[range.start + 1].role == Role::Rule && rules().count() == 1;
    let first = lines[range.start].text.trim();
    let is_labelled_and_framed = first.starts_with(char::is_numeric) && first.ends_with('|');
    Block {
        heading: above.or(below.filter(|&at| rows(&lines[at..lines.len().min(at + FARTHEST_LABELS)]).next().is_none())),
        is_unframed: rules().any(is_open) && !is_labelled_and_framed,
        has_empty_head: is_first_ruled_off && lines[range.start].filled().next().is_none(),
        whole: above.unwrap_or(range.start)..below.map_or(range.end, |at| at + 1),
        lines: range,
    }
}
