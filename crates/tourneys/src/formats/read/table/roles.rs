//! Settling what each line is in the light of the lines round it: a row, a rule, or a title.

use super::fields::{Field, Parting, words};
use super::line::{Line, Role};
use super::majority;
use super::value::{BLANK, Content, EMPTY, FIRST, HOLE, is_number};

/// The most numbers that a count, a size or a start has on its line.
pub(super) const LONGEST_HEADER: usize = 3;

pub(super) fn settle(lines: &mut [Line], content: Content) {
    if content == Content::Pieces {
        find_rows_of_letters(lines);
        part_by_spaces_alike(lines);
    }
    find_rules(lines, content);
    find_headers(lines, content);
    match content {
        Content::Clues => find_damaged_rows(lines),
        Content::Tour | Content::Picture => find_rows_of_holes(lines, content),
        Content::Pieces => {}
    }
    // Where every square has a mark, a row of empty fields is how a spreadsheet saves a blank line.
    let is_empty = |line: &Line| line.parting == Parting::Delimiter && line.filled().next().is_none();
    if content != Content::Tour && rows(lines).any(is_empty) && has_marked_blanks(rows(lines), content) {
        recast(lines, Role::Row, Role::Blank, is_empty);
    }
}

pub(super) fn rows<'a, 'b>(lines: &'b [Line<'a>]) -> impl DoubleEndedIterator<Item = &'b Line<'a>> + Clone {
    lines.iter().filter(|line| line.role == Role::Row)
}

fn recast(lines: &mut [Line], from: Role, to: Role, is_wanted: impl Fn(&Line) -> bool) {
    for line in lines.iter_mut().filter(|line| line.role == from && is_wanted(line)) {
        line.role = to;
    }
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
    let is_plain_square = |mark: &str| match content {
        Content::Picture => !matches!(mark, "#" | "X" | "x" | "K"),
        _ => matches!(mark, "." | "-" | "_" | "?" | "0" | "-1"),
    };
    let has_mark = rows.clone().flat_map(Line::filled).any(|field| is_plain_square(field.text));
    let mut lengths = rows.clone().map(|line| line.filled().count()).filter(|&len| len > 0);
    let is_full = content != Content::Picture && lengths.clone().nth(1).is_some() && lengths.all(|len| len > 2);
    (has_mark || is_full) && rows.clone().all(is_unbroken)
}

/// Among letters, a line such as `a b c` is a row, unless the rows next to it are numbered.
fn find_rows_of_letters(lines: &mut [Line]) {
    let is_numbered = |line: &&Line| line.filled().next().is_some_and(|first| first.text.parse::<u32>().is_ok());
    if 2 * rows(lines).filter(is_numbered).count() > rows(lines).count() {
        return;
    }
    for line in lines {
        if line.role == Role::Labels && !line.text.contains(|c: char| c.is_ascii_digit()) {
            line.become_row(Content::Pieces);
        }
    }
}

/// Where spaces part the syllables, their commas and quotes are only punctuation, even if one row would pass for CSV.
fn part_by_spaces_alike(lines: &mut [Line]) {
    let spaced = rows(lines).filter(|line| line.parting == Parting::Spaces);
    if 2 * spaced.clone().count() <= rows(lines).count() {
        return;
    }
    let usual = majority(spaced.map(|line| line.fields.len()));
    for line in lines.iter_mut().filter(|line| line.role == Role::Row && line.parting == Parting::Delimiter) {
        let field = |text| Field { text, value: Content::Pieces.value(text) };
        let fields: Vec<Field> = words(line.text, Content::Pieces).map(field).collect();
        if fields.len() == usual && usual > 1 {
            line.fields = fields;
            line.parting = Parting::Spaces;
        }
    }
}

/// Rows of only dashes or underscores are rules, if they are not made as the other rows are.
fn find_rules(lines: &mut [Line], content: Content) {
    let is_stroke =
        |line: &Line| line.text.bytes().all(|byte| b"-_| \t".contains(&byte)) && line.text.contains(['-', '_']);
    if !rows(lines).any(is_stroke) {
        return;
    }
    let others = rows(lines).filter(|line| !is_stroke(line));
    let has_walls = rows(lines).any(|line| line.text.contains('|'));
    let mark = others
        .clone()
        .flat_map(Line::filled)
        .map(|field| field.text)
        .find(|text| text.contains(['-', '_']) && *text != "-1");
    let is_padded = others.clone().all(|line| line.text.contains("| ") && line.text.contains(" |"));
    let usual = majority(others.map(|line| line.extent(content)));
    let is_rule = |line: &Line| {
        let is_solid = line.fields.iter().any(|field| field.text.len() > 2);
        let is_as_long = line.extent(content) == usual;
        // Between walls a row has the very mark that the others have, with the same spaces round it.
        let is_made_alike =
            line.filled().next().map(|field| field.text) == mark && (line.text.contains("| ") || !is_padded);
        let is_a_mark = mark.is_some()
            && (is_made_alike || !has_walls || content == Content::Picture && line.text.matches('|').count() == 2);
        match (usual, is_a_mark) {
            _ if has_walls && !line.text.contains('|') => true,
            // There are no other rows.
            (0, _) => false,
            (_, true) => is_solid && !is_as_long,
            (_, false) => is_solid || has_walls || !is_as_long,
        }
    };
    recast(lines, Role::Row, Role::Rule, |line| is_stroke(line) && is_rule(line));
}

/// The rows nearest to a line.
struct Neighbours<'a, 'b> {
    /// The row above, unless a title comes between.
    above: Option<&'a Line<'b>>,
    below: Option<&'a Line<'b>>,
    /// How many rows follow before the next title.
    height: usize,
}

/// Finds the lines that would pass for rows by themselves, but beside their neighbours are titles, counts or sizes.
fn find_headers(lines: &mut [Line], content: Content) {
    let mut below = None;
    let mut height = 0;
    for at in (0..lines.len()).rev() {
        if lines[at].role == Role::Row && !take_lead_for_damage(lines, at, content) {
            let above = lines[..at].iter().rfind(|line| !matches!(line.role, Role::Blank | Role::Rule));
            let above = above.filter(|line| line.role == Role::Row);
            let near = Neighbours { above, below: below.map(|at| &lines[at]), height };
            let line = &lines[at];
            if if line.lead.is_empty() { is_header(line, &near, content) } else { !is_led_row(line, &near, content) } {
                lines[at].role = Role::Text;
            }
        }
        match lines[at].role {
            Role::Row => {
                below = Some(at);
                height += 1;
            }
            Role::Text => height = 0,
            _ => {}
        }
    }
}

/// A word that leads a row is its damaged first square, if the row is otherwise one short of the row that it touches.
fn take_lead_for_damage(lines: &mut [Line], at: usize, content: Content) -> bool {
    let width = lines[at].fields.len() + 1;
    let is_whole = |line: &Line| line.role == Role::Row && line.lead.is_empty() && line.fields.len() == width;
    let touches_one = || [at.wrapping_sub(1), at + 1].into_iter().filter_map(|near| lines.get(near)).any(is_whole);
    !lines[at].lead.is_empty() && width > LONGEST_HEADER && touches_one() && lines[at].take_whole(width, content)
}

/// Whether a line that starts with words is a row: as in `grid = [[0, 1],`, or among others such as `Row 2: . . 3`.
fn is_led_row(line: &Line, near: &Neighbours, content: Content) -> bool {
    let extent = line.extent(content);
    let is_code = line.text.contains("[[") || (line.lead.contains('=') && line.text.contains(['[', '{', '"']));
    let stem = |line: &Line| line.lead.chars().filter(|c| c.is_alphabetic()).collect::<String>();
    let is_led_alike = |other: &Line| !other.lead.is_empty() && (stem(other) == stem(line) || stem(line).len() == 1);
    let is_alike = |other: &Line| is_led_alike(other) || (is_code && other.extent(content) == extent);
    let blanks = match content {
        Content::Picture => line.text[line.lead.len()..].matches(['.', '#']).count(),
        _ => line.fields.iter().filter(|field| matches!(field.value, BLANK | EMPTY | -1 | 0)).count(),
    };
    // A short line of zeros, as in `Start: 0 0`, is no row of blanks.
    let could_be_start = extent <= LONGEST_HEADER && line.filled().any(|field| is_number(field.value));
    let is_mostly_blank = 2 * blanks > extent && !could_be_start;
    let mut neighbours = near.above.into_iter().chain(near.below.filter(|_| near.height > 0));
    extent >= 3 && (is_mostly_blank || neighbours.any(is_alike))
}

/// Whether a line gives a count, a size or a start.
fn is_header(line: &Line, near: &Neighbours, content: Content) -> bool {
    if line.filled().nth(LONGEST_HEADER).is_some() {
        return false;
    }
    let extent = line.extent(content);
    let beside = near.below.or(near.above).map_or(0, |other| other.extent(content));
    let is_spaced = line.parting == Parting::Spaces;
    // It is a sentence that starts with a number, such as `12 clues`.
    if line.has_remark && is_spaced && 2 * extent <= beside {
        return true;
    }
    let is_short = extent < beside && line.parting != Parting::Bars;
    let has_no_blank = line.fields.iter().all(|field| matches!(field.value, 0..|HOLE| FIRST));
    // A long number is likelier a row that has lost its spaces.
    let has_no_blank =
        has_no_blank && line.fields.iter().all(|field| field.text.len() < beside.max(5) || line.has_remark);
    // The first row of a tour among holes may be short too, but it is then set in, or not so very short.
    let is_far_too_short = is_spaced && 2 * extent < beside && near.above.is_none() && !line.text.starts_with("   ");
    match content {
        Content::Clues if is_short && has_no_blank => near.below.is_some() || line.has_remark,
        _ if near.below.is_none() => false,
        Content::Tour if is_far_too_short => has_no_blank,
        _ => (is_short || (is_spaced && line.text.contains(['x', 'X']))) && is_size(line, beside, near.height, content),
    }
}

/// Whether a line gives the number of the rows below it, and perhaps their length.
fn is_size(line: &Line, length: usize, height: usize, content: Content) -> bool {
    let sides = line.filled().flat_map(|field| field.text.split(['x', 'X'])).filter(|side| !side.is_empty());
    let sides: Option<Vec<usize>> =
        sides.take(3).map(|side| side.parse().ok().filter(|_| !side.starts_with('0'))).collect();
    // A row may have a label at each end, and one of a picture may have blanks.
    let is_width = |width: usize| {
        content == Content::Picture || (width > 2 && length.checked_sub(width).is_some_and(|more| more <= 2))
    };
    match sides.as_deref() {
        Some(&[side]) => side == height && !line.text.contains(['x', 'X']),
        Some(&[a, b]) => (a == height && is_width(b)) || (b == height && is_width(a)),
        _ => false,
    }
}

/// A line that touches a row, is as long, and has the same blanks, is a row too, whatever else it has.
fn find_damaged_rows(lines: &mut [Line]) {
    let downwards = (1..lines.len()).map(|at| [at, at - 1]);
    let upwards = (1..lines.len()).rev().map(|at| [at - 1, at]);
    for [at, beside] in downwards.chain(upwards) {
        let line = &lines[at];
        let row = &lines[beside];
        if row.role != Role::Row || !matches!(line.role, Role::Text | Role::Rule) || line.lead.contains([':', '=']) {
            continue;
        }
        let is_like = if let [run_together] = row.fields[..] {
            let is_blank = |c| ".-_".contains(c) && run_together.text.contains(c);
            line.text.trim().len() == run_together.text.len() && line.text.contains(is_blank)
        } else {
            let blank = row.fields.iter().find(|field| matches!(field.value, BLANK | -1 | 0)).map(|field| field.text);
            let own = words(line.text, Content::Clues);
            let is_short = |word: &str| line.lead.is_empty() && !line.has_remark && word.len() <= 3;
            let is_spoilt = own.clone().any(|word| Some(word) == blank) || own.clone().all(is_short);
            // A row that has lost its spaces is told from a rule by its length, or by its clues.
            let text = line.text.trim();
            let blanks = blank.map_or(0, |blank| text.matches(blank).count());
            let has_clues = text.contains(|c: char| c.is_ascii_digit()) && 2 * blanks > row.fields.len();
            let is_squeezed =
                !text.contains(' ') && (blanks == row.fields.len() || has_clues) && text.len() <= 2 * row.fields.len();
            row.parting == Parting::Spaces && (is_squeezed || (own.count() == row.fields.len() && is_spoilt))
        };
        if is_like {
            lines[at].become_row(Content::Clues);
        }
    }
}

/// Where spaces are holes, a blank line between two rows may be a row too. In a picture it must be as long as one.
fn find_rows_of_holes(lines: &mut [Line], content: Content) {
    let is_double_spaced = !lines.windows(2).any(|pair| pair.iter().all(|line| line.role == Role::Row));
    if is_double_spaced || rows(lines).any(|line| line.parting != Parting::Spaces) {
        return;
    }
    let shortest = rows(lines).map(|line| line.text.len()).min().unwrap_or(0);
    let has_gaps = rows(lines).zip(rows(lines).skip(1)).any(|(a, b)| a.fields.len() != b.fields.len());
    let first = lines.iter().position(|line| line.role == Role::Row).unwrap_or(0);
    let last = lines.iter().rposition(|line| line.role == Role::Row).unwrap_or(0);
    let is_row = |line: &Line| if content == Content::Tour { has_gaps } else { line.text.len() >= shortest };
    recast(&mut lines[first..last], Role::Blank, Role::Row, is_row);
}
