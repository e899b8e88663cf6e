//! Telling rows from the lines round them, and finding where each table starts and ends.

use std::ops::Range;

use super::line::{Line, Parting, Role, words};
use super::majority;
use super::value::{BLANK, Content, DAMAGED, EMPTY, FIRST, HOLE, is_number};
use crate::board::Board;
use crate::support::{Clock, Result, fail, memory};

/// The most rows without a break in a puzzle's file. That is four times those of the tallest puzzle.
const MOST_PUZZLE_ROWS: usize = 1 << 12;
/// The most rows in turn that have one square each. So many are a list, on which no knight could move.
const MOST_LONE_SQUARES: usize = 1 << 16;
/// The most numbers that a count, a size or a start has on its line.
const LONGEST_HEADER: usize = 3;

/// The most lines from a table to its labels. A frame may stand between them, in double-spaced text.
const FARTHEST_LABELS: usize = 4;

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

/// Reads each line by itself. It gives up as soon as they cannot be what is wanted, however long the text is.
pub(super) fn lines<'a>(
    texts: impl Iterator<Item = (u32, &'a str)>,
    content: Content,
    clock: &Clock,
) -> Result<Vec<Line<'a>>> {
    let mut lines = Vec::new();
    let mut unbroken = 0;
    let mut lone = 0;
    let mut unchecked_bytes = 0;
    for (number, text) in texts.flat_map(|(number, text)| rows_in(text).map(move |row| (number, row))) {
        unchecked_bytes += text.len() + size_of::<Line>();
        if unchecked_bytes > 1 << 20 {
            clock.check()?;
            // A field of two bytes takes 24, in a list that may have twice the room that it needs.
            memory::require(32 * std::mem::take(&mut unchecked_bytes) as u64, "the squares of the file")?;
        }
        let line = Line::new(number, text, content);
        if line.role == Role::Row {
            unbroken += 1;
            lone = if line.extent(content) <= 1 { lone + 1 } else { 0 };
        } else if line.role != Role::Rule {
            unbroken = 0;
        }
        if lone > MOST_LONE_SQUARES {
            fail!(Limit, "it has over {MOST_LONE_SQUARES} rows of one square each, and no knight can move on those");
        }
        if unbroken > MOST_PUZZLE_ROWS && matches!(content, Content::Clues | Content::Pieces) {
            fail!(Limit, "it has over {MOST_PUZZLE_ROWS} rows without a break, and no puzzle is so large");
        }
        memory::grow(&mut lines, 1, "the lines of the file")?;
        lines.push(line);
    }
    Ok(lines)
}

/// The rows on one line. There are several in `[[1, 2], [3, 4]]` and in `[1 2; 3 4]`.
fn rows_in(text: &str) -> impl Iterator<Item = &str> {
    let is_nested = text.contains("[[") || text.contains("{{");
    let is_matrix = !is_nested
        && text.contains('[')
        && text.contains("; ")
        && text.matches(' ').count() > 2 * text.matches(';').count();
    let rows = text.split_inclusive(move |c| (is_nested && matches!(c, ']' | '}')) || (is_matrix && c == ';'));
    // What is left of the line after a row starts with the comma that parts the rows.
    let rows = rows.map(move |row| if is_nested { row.trim_start_matches([',', ';']) } else { row });
    rows.filter(move |row| !is_nested || row.contains(|c| !" ]});".contains(c))).chain(text.is_empty().then_some(text))
}

pub(super) fn split(lines: &mut [Line], content: Content, size: Option<&Board>) -> Vec<Block> {
    if content == Content::Pieces {
        require_numbered_rows(lines);
    }
    find_rules(lines, content);
    find_headers(lines, content);
    if content == Content::Clues {
        find_damaged_rows(lines);
    }
    if matches!(content, Content::Tour | Content::Picture) {
        find_rows_of_holes(lines, content);
    }
    if content != Content::Tour && has_marked_blanks(lines.iter().filter(|line| line.role == Role::Row), content) {
        // Such a row is how a spreadsheet saves a blank line.
        let is_empty = |line: &&mut Line| line.parting == Parting::Delimiter && line.filled().next().is_none();
        lines
            .iter_mut()
            .filter(|line| line.role == Role::Row)
            .filter(is_empty)
            .for_each(|line| line.role = Role::Blank);
    }
    let mut ranges = ranges(lines, content);
    ranges.iter_mut().for_each(|range| trim(lines, range, content));
    ranges.retain(|range| !range.is_empty());
    let height = |range: &Range<usize>| rows(&lines[range.clone()]).count();
    // A line by itself, such as `* * *` or a count, is no table where the text has a wider one.
    let widths: Vec<usize> = ranges
        .iter()
        .filter(|range| height(range) > 1)
        .take(64)
        .map(|range| lines[range.start].extent(content))
        .collect();
    let is_stray = |range: &mut Range<usize>| {
        range.len() == 1
            && widths
                .iter()
                .min()
                .is_some_and(|&least| lines[range.start].extent(content) < least.min(LONGEST_HEADER + 1))
    };
    let strays: Vec<_> = ranges.extract_if(.., is_stray).collect();
    // The size that was given may show that a blank line or a remark fell inside a table.
    if let (Some(size), [first, .., last]) = (size, &ranges[..])
        && ranges.iter().map(height).sum::<usize>() == size.height() as usize
    {
        ranges = std::iter::once(first.start..last.end).collect();
    }
    strays.into_iter().for_each(|range| lines[range.start].role = Role::Text);
    ranges.into_iter().map(|range| block(lines, range)).collect()
}

fn rows<'a, 'b>(lines: &'b [Line<'a>]) -> impl DoubleEndedIterator<Item = &'b Line<'a>> + Clone {
    lines.iter().filter(|line| line.role == Role::Row)
}

/// Whether every square has a mark, so that an empty field is only a spreadsheet's padding.
pub(super) fn has_marked_blanks<'a, 'b: 'a>(
    rows: impl Iterator<Item = &'a Line<'b>> + Clone,
    content: Content,
) -> bool {
    let is_unbroken = |line: &Line| {
        let from_first = line.fields.iter().skip_while(|field| field.value == EMPTY);
        from_first.take_while(|field| field.value != EMPTY).count() == line.filled().count()
    };
    let has_blank_mark =
        |line: &Line| line.filled().any(|field| matches!(field.text, "." | "-" | "_" | "?" | "0" | "-1"));
    let mut lengths = rows.clone().map(|line| line.filled().count()).filter(|&len| len > 0);
    let is_full = content != Content::Picture && lengths.clone().nth(1).is_some() && lengths.all(|len| len > 2);
    let has_plain_mark = |line: &Line| line.filled().any(|field| !"#Xx".contains(field.text) && field.text != "K");
    let has_mark = rows.clone().any(if content == Content::Picture { has_plain_mark } else { has_blank_mark });
    rows.clone().all(is_unbroken) && (has_mark || is_full)
}

/// Among letters, a line such as `a b c` is a row, unless the rows next to it are numbered.
fn require_numbered_rows(lines: &mut [Line]) {
    let is_numbered = |line: &Line| line.filled().next().is_some_and(|first| first.text.parse::<u32>().is_ok());
    if 2 * rows(lines).filter(|line| is_numbered(line)).count() <= rows(lines).count() {
        let is_lettered =
            |line: &&mut Line| line.role == Role::Labels && !line.text.contains(|c: char| c.is_ascii_digit());
        lines.iter_mut().filter(is_lettered).for_each(|line| line.become_row(Content::Pieces));
    }
}

/// A line that touches a row, is as long, and has the same blanks, is a row too, whatever else it has.
fn find_damaged_rows(lines: &mut [Line]) {
    let pairs = (1..lines.len()).map(|at| (at, at - 1)).chain((1..lines.len()).rev().map(|at| (at - 1, at)));
    for (at, beside) in pairs {
        let (line, row) = (&lines[at], &lines[beside]);
        if row.role != Role::Row || !matches!(line.role, Role::Text | Role::Rule) || line.lead.contains([':', '=']) {
            continue;
        }
        let own = || words(line.text, Content::Clues);
        let is_like = match row.fields[..] {
            // Its squares are run together.
            [only] => {
                line.text.trim().len() == only.text.len()
                    && line.text.contains(|c| ".-_".contains(c) && only.text.contains(c))
            }
            _ => {
                let is_blank = |word: &str| row.fields.iter().any(|field| field.value == BLANK && field.text == word);
                row.parting == Parting::Spaces && own().count() == row.fields.len() && own().any(is_blank)
            }
        };
        if is_like {
            lines[at].become_row(Content::Clues);
        }
    }
}

/// Where spaces are holes, a blank line between two rows may be a row too. In a picture it must be as long as one.
fn find_rows_of_holes(lines: &mut [Line], content: Content) {
    let shortest = rows(lines).map(|line| line.text.len()).min().unwrap_or(0);
    let is_double_spaced = !lines.windows(2).any(|pair| pair.iter().all(|line| line.role == Role::Row));
    let has_gaps = rows(lines).zip(rows(lines).skip(1)).any(|(a, b)| a.fields.len() != b.fields.len());
    let first = lines.iter().position(|line| line.role == Role::Row).unwrap_or(0);
    let last = lines.iter().rposition(|line| line.role == Role::Row).unwrap_or(0);
    if !is_double_spaced && rows(lines).all(|line| line.parting == Parting::Spaces) {
        let is_row = |line: &&mut Line| {
            line.role == Role::Blank && if content == Content::Tour { has_gaps } else { line.text.len() >= shortest }
        };
        lines[first..last].iter_mut().filter(is_row).for_each(|line| line.role = Role::Row);
    }
}

/// Rows of only dashes or underscores are rules, if they are not made as the other rows are.
fn find_rules(lines: &mut [Line], content: Content) {
    let is_stroke =
        |line: &Line| line.text.contains(['-', '_']) && line.text.bytes().all(|byte| b"-_| \t".contains(&byte));
    if !rows(lines).any(is_stroke) {
        return;
    }
    let others = rows(lines).filter(|line| !is_stroke(line));
    let has_walls = rows(lines).any(|line| line.text.contains('|'));
    let has_marks = others.clone().any(|line| line.filled().any(|field| field.text.contains(['-', '_'])));
    let has_others = others.clone().next().is_some();
    let usual = majority(others.map(|line| line.extent(content)));
    let is_rule = |line: &Line| {
        let is_solid = line.fields.iter().any(|field| field.text.len() > 2);
        let is_unlike = has_others
            && (line.extent(content) != usual && (is_solid || !has_marks) || !has_marks && (is_solid || has_walls));
        is_unlike || (has_walls && !line.text.contains('|'))
    };
    lines
        .iter_mut()
        .filter(|line| line.role == Role::Row && is_stroke(line) && is_rule(line))
        .for_each(|line| line.role = Role::Rule);
}

/// Finds the lines that would pass for rows by themselves, but beside their neighbours are titles, counts or sizes.
fn find_headers(lines: &mut [Line], content: Content) {
    // The nearest row below, and how many follow on from it.
    let mut below: Option<usize> = None;
    let mut height = 0;
    for at in (0..lines.len()).rev() {
        if lines[at].role != Role::Row {
            height = if lines[at].role == Role::Text { 0 } else { height };
            continue;
        }
        let beside = [at.checked_sub(1), Some(at + 1)]
            .map(|near| near.filter(|&near| lines.get(near).is_some_and(|line| line.role == Role::Row)));
        let above = lines[..at].iter().rposition(|line| line.role != Role::Blank && line.role != Role::Rule);
        let neighbours = [above.filter(|&above| lines[above].role == Role::Row), below.filter(|_| height > 0)];
        let is_text = if lines[at].lead.is_empty() {
            is_header(&lines[at], neighbours[0].map(|at| &lines[at]), below.map(|at| &lines[at]), height, content)
        } else {
            let width = beside
                .into_iter()
                .flatten()
                .find(|&near| lines[near].lead.is_empty())
                .map(|near| lines[near].fields.len());
            let is_damaged = |line: &mut Line| {
                width.is_some_and(|width| {
                    width > LONGEST_HEADER && line.fields.len() + 1 == width && line.take_whole(width, content)
                })
            };
            !is_damaged(&mut lines[at])
                && !is_led_row(&lines[at], neighbours.into_iter().flatten().map(|at| &lines[at]), content)
        };
        if is_text {
            lines[at].role = Role::Text;
        } else {
            below = Some(at);
            height += 1;
        }
    }
}

/// Whether a line that starts with words is a row: as in `grid = [[0, 1],`, or among others such as `Row 2: . . 3`.
fn is_led_row<'a, 'b: 'a>(line: &Line, mut neighbours: impl Iterator<Item = &'a Line<'b>>, content: Content) -> bool {
    let extent = line.extent(content);
    let is_code = line.lead.contains('=') || line.text.contains("[[");
    let is_mostly_blank = match content {
        Content::Picture => 2 * line.text[line.lead.len()..].matches(['.', '#']).count() > extent,
        _ => 2 * line.blanks() > extent,
    };
    let stem = |line: &'_ Line| line.lead.chars().filter(|c| c.is_alphabetic()).collect::<String>();
    let is_alike = |other: &Line| {
        let is_led_alike = !other.lead.is_empty() && (stem(other) == stem(line) || stem(line).len() == 1);
        is_led_alike || (other.extent(content) == extent && is_code && line.text.contains(['[', '{', '"']))
    };
    extent >= 3
        && (neighbours.any(is_alike)
            || is_mostly_blank && (extent > 3 || line.filled().all(|field| !is_number(field.value))))
}

/// Whether a line gives a count, a size or a key, so many rows above the end of a table.
fn is_header(line: &Line, above: Option<&Line>, below: Option<&Line>, height: usize, content: Content) -> bool {
    let extent = line.extent(content);
    let beside = below.or(above).map_or(0, |other| other.extent(content));
    if line.has_remark && line.parting == Parting::Spaces && line.fields.len() <= LONGEST_HEADER && 2 * extent <= beside
    {
        return true;
    }
    if line.filled().count() > LONGEST_HEADER {
        return false;
    }
    let numbers = || line.filled().flat_map(|field| field.text.split(['x', 'X'])).filter(|side| !side.is_empty());
    let is_height = |side: &str| side.parse() == Ok(height) && !side.starts_with('0');
    let is_size =
        numbers().all(|side| side.parse::<u32>().is_ok()) && numbers().count() <= 2 && numbers().any(is_height);
    // The row below may have a label at each end.
    let is_side = |side: &str| {
        is_height(side) || side.parse().is_ok_and(|width: usize| (width..=width.saturating_add(2)).contains(&beside))
    };
    let is_size = is_size && (content == Content::Picture || numbers().all(is_side));
    let is_crossed = line.text.contains(['x', 'X']) && numbers().count() == 2;
    let is_short = extent < beside && line.parting != Parting::Bars;
    let is_plain = |value: i32| is_number(value) && value >= 0 || matches!(value, HOLE | FIRST);
    match content {
        Content::Clues if is_short && line.fields.iter().all(|field| is_plain(field.value)) => {
            below.is_some() || line.has_remark
        }
        Content::Tour if is_short && 2 * extent < beside && above.is_none() && !line.text.starts_with("   ") => {
            below.is_some() && line.parting == Parting::Spaces && line.fields.iter().all(|field| is_plain(field.value))
        }
        _ => is_size && below.is_some() && (is_short || is_crossed && line.parting == Parting::Spaces),
    }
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

/// Takes the titles off the ends of a stretch, where any line could be a row, and the spare lines out of tall boxes.
fn trim(lines: &mut [Line], range: &mut Range<usize>, content: Content) {
    let usual = majority(rows(&lines[range.clone()]).map(|line| line.fields.len()));
    let is_spaced = rows(&lines[range.clone()]).any(|line| line.parting == Parting::Spaces && line.fields.len() > 1);
    let middle: Vec<&str> = rows(&lines[range.clone()])
        .skip(range.len() / 3)
        .take(range.len().div_ceil(3).min(64))
        .map(|line| line.text)
        .collect();
    let is_title = |line: &Line| {
        let marks = line.filled().flat_map(|field| field.text.chars());
        let is_new = |c: char| c.is_alphanumeric() && !"xX".contains(c) && !middle.iter().any(|row| row.contains(c));
        match content {
            _ if line.filled().next().is_none() => {
                is_spaced && line.parting == Parting::Delimiter && line.text.trim().is_empty()
            }
            Content::Picture
                if line.parting == Parting::Spaces && line.extent(content) < 64 && !line.text.contains('|') =>
            {
                let is_full =
                    line.fields.len() == usual && middle.first().is_some_and(|row| row.len() == line.text.len());
                !is_full && 2 * marks.clone().filter(|&c| is_new(c)).count() > marks.count()
            }
            Content::Pieces => line.fields.len() != usual && line.filled().any(|field| field.text.chars().count() > 4),
            _ => {
                line.parting == Parting::Delimiter
                    && line.filled().count() == 1
                    && line.fields[0].value == DAMAGED
                    && line.fields[0].text.contains(' ')
            }
        }
    };
    for from_top in [true, false] {
        while range.len() > 1 {
            let line = &mut lines[if from_top { range.start } else { range.end - 1 }];
            if line.role == Role::Row && !is_title(line) {
                break;
            }
            line.role = if line.role == Role::Row { Role::Text } else { line.role };
            *range = if from_top { range.start + 1..range.end } else { range.start..range.end - 1 };
        }
    }
    drop_spare_lines(&mut lines[range.clone()]);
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
    Block {
        heading: above.or(below.filter(|&at| rows(&lines[at..lines.len().min(at + FARTHEST_LABELS)]).next().is_none())),
        is_unframed: rules().any(is_open) && !lines[range.start].text.trim_start().starts_with(char::is_numeric)
            || rules().any(is_open) && !lines[range.start].text.trim_end().ends_with('|'),
        has_empty_head: is_first_ruled_off && lines[range.start].filled().next().is_none(),
        whole: above.unwrap_or(range.start)..below.map_or(range.end, |at| at + 1),
        lines: range,
    }
}
