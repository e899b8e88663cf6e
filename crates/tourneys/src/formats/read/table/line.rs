//! What each line is by itself, and where its lead and its remark are.

use super::fields::{Field, Parting, split, words};
use super::labels;
use super::value::{Content, DAMAGED, EMPTY};
use crate::support::{Clock, Result, fail, memory};

/// The most rows without a break in a puzzle's file. That is four times those of the tallest puzzle.
const MOST_PUZZLE_ROWS: usize = 1 << 12;
/// The most rows in turn that have one square each. So many are a list, on which no knight could move.
const MOST_LONE_SQUARES: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Blank,
    /// It only rules off or frames the rows.
    Rule,
    /// The labels of the columns.
    Labels,
    Row,
    /// A title, a count or a remark.
    Text,
}

pub(super) struct Line<'a> {
    /// From 1.
    pub number: u32,
    pub text: &'a str,
    pub role: Role,
    pub parting: Parting,
    /// Words before the fields, as in `Row 1:` and `grid =`.
    pub lead: &'a str,
    pub fields: Vec<Field<'a>>,
    /// Whether a remark follows the fields.
    pub has_remark: bool,
}

/// Reads each line by itself. It gives up as soon as they cannot be what is wanted, however long the text is.
pub(super) fn read<'a>(
    texts: impl Iterator<Item = (u32, &'a str)>,
    content: Content,
    clock: &Clock,
) -> Result<Vec<Line<'a>>> {
    let mut lines = Vec::new();
    let mut unbroken = 0;
    let mut lone = 0;
    let mut unchecked_bytes = 0;
    for (number, text) in texts.flat_map(|(number, text)| rows_in(text, content).map(move |row| (number, row))) {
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
fn rows_in(text: &str, content: Content) -> impl Iterator<Item = &str> {
    // Among letters, brackets mark the first square, and a semicolon belongs to its syllable.
    let has_brackets = content != Content::Pieces && (text.contains('[') || text.contains('{'));
    let is_nested = has_brackets && (text.contains("[[") || text.contains("{{"));
    let is_matrix =
        has_brackets && !is_nested && text.contains("; ") && text.matches(' ').count() > 2 * text.matches(';').count();
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let end = match (is_nested, is_matrix) {
            (true, _) => text.find([']', '}']),
            (_, true) => text.find(';'),
            _ => None,
        };
        let (row, after) = text.split_at(end.map_or(text.len(), |end| end + 1));
        // What closes this row, or parts it from the next, belongs to neither.
        rest = Some(after.trim_start_matches([']', '}', ')', ',', ';'])).filter(|after| !after.trim().is_empty());
        Some(row)
    })
}

impl<'a> Line<'a> {
    fn new(number: u32, text: &'a str, content: Content) -> Self {
        // A mail or a forum may quote it.
        let text = text.strip_prefix("> ").unwrap_or(text);
        let text = if content == Content::Pieces { text } else { without_latex(text) };
        let mut line = Self {
            number,
            text,
            role: Role::Blank,
            parting: Parting::Spaces,
            lead: "",
            fields: Vec::new(),
            has_remark: false,
        };
        if is_rule(text, content) {
            line.role = Role::Rule;
        } else if content == Content::Pieces && names_delimiter(text) {
            line.role = Role::Text;
        } else if let Some(labels) =
            [text, before_remark(text, content)].into_iter().find(|text| labels::heading(text, content).is_some())
        {
            line.role = Role::Labels;
            line.has_remark = labels.len() < text.len();
            line.text = labels;
        } else {
            let (lead, rest) = text.split_at(lead_len(text, content));
            let rest = if lead.is_empty() { rest } else { rest.trim_end() };
            let body = &rest[..remark_start(rest, content).unwrap_or(rest.len())];
            (line.parting, line.fields) = split(body, content);
            line.lead = lead;
            line.has_remark = body.len() < rest.len();
            line.role = line.role_by_itself(content);
        }
        line
    }

    fn role_by_itself(&self, content: Content) -> Role {
        let filled = self.filled().count();
        let damaged = self.filled().filter(|field| field.value == DAMAGED).count();
        let has_words = self.has_remark || !self.lead.is_empty();
        let is_key = self.has_remark
            && self.text.trim_start().split_once(" = ").is_some_and(|(mark, _)| mark.chars().count() < 3);
        let is_row = match filled {
            _ if is_key => false,
            0 if self.parting != Parting::Spaces => {
                (self.fields.len() > 2 || !self.text.trim().is_empty())
                    && (self.lead.is_empty() || self.lead.contains(':'))
            }
            0 => self.text.matches('|').count() == 2 && !has_words,
            _ if content == Content::Picture => true,
            // One bad field between delimiters is damage, even if the other fields are empty.
            _ => 2 * damaged < filled || (damaged == 1 && self.parting != Parting::Spaces && self.fields.len() > 2),
        };
        match (is_row, filled > 0 || has_words) {
            (true, _) => Role::Row,
            (_, true) => Role::Text,
            _ if self.text.contains(|c| "[]{}`".contains(c)) => Role::Rule,
            _ => Role::Blank,
        }
    }

    pub fn filled(&self) -> impl Iterator<Item = &Field<'a>> + Clone {
        self.fields.iter().filter(|field| field.value != EMPTY)
    }

    /// Its length in squares, as far as the line alone shows that.
    pub fn extent(&self, content: Content) -> usize {
        match (content, self.parting) {
            (Content::Picture, Parting::Spaces) => self.fields.iter().map(|field| field.text.chars().count()).sum(),
            _ => self.fields.len(),
        }
    }

    /// Takes its lead and its remark for squares after all, if it then has so many. They are damaged ones.
    pub fn take_whole(&mut self, width: usize, content: Content) -> bool {
        let (parting, fields) = split(self.text, content);
        let fits = fields.len() == width
            && (parting == self.parting || self.parting == Parting::Spaces)
            && !self.lead.contains([':', '=']);
        if fits {
            *self = Self { parting, fields, lead: "", has_remark: false, ..*self };
        }
        fits
    }

    pub fn become_row(&mut self, content: Content) {
        (self.parting, self.fields) = split(self.text, content);
        self.role = Role::Row;
        self.lead = "";
        self.has_remark = false;
    }

    /// Where one of its fields starts, in bytes.
    pub fn offset(&self, field: &Field) -> usize {
        offset(self.text, field.text)
    }
}

fn offset(whole: &str, part: &str) -> usize {
    part.as_ptr().addr() - whole.as_ptr().addr()
}

/// The line without the commands that start and end a row of LaTeX.
fn without_latex(text: &str) -> &str {
    if !text.contains('\\') {
        return text;
    }
    let text = text.trim_start().strip_prefix("\\hline").unwrap_or(text);
    match text.find("\\\\").or_else(|| text.find("\\hline")) {
        Some(end) => &text[..end],
        None if text.trim_start().starts_with('\\') && !text.contains('&') => "",
        None => text,
    }
}

/// Whether the line tells a spreadsheet what parts the fields, as `sep=;` does.
fn names_delimiter(text: &str) -> bool {
    text.trim().trim_matches('"').strip_prefix("sep=").is_some_and(|delimiter| delimiter.len() <= 1)
}

/// Whether the line only rules off the rows. Dashes or underscores alone may also be a row, which its block decides.
fn is_rule(text: &str, content: Content) -> bool {
    let text = text.trim();
    if !text.bytes().all(|byte| b"|-+=:_*~` \t".contains(&byte)) {
        return false;
    }
    let is_joined = ["+-", "-+", "+=", "==", "``"].iter().any(|joint| text.contains(joint))
        || (text.contains('+') && content != Content::Picture && content != Content::Pieces);
    let is_dashed = text.contains('|') && ["---", ":-", "-:"].iter().any(|dashes| text.contains(dashes));
    let is_solid = text.len() > 2 && !text.contains([' ', '\t', '|']) && content != Content::Picture;
    is_joined || is_dashed || is_solid
}

/// The length of what leads up to the fields: up to a colon or an equals sign, or else the words of a sentence.
fn lead_len(text: &str, content: Content) -> usize {
    let Some(first) = words(text, content).next() else { return 0 };
    let before = &text[..offset(text, first)];
    // A word in a later field of a row is no title.
    if content == Content::Pieces || before.matches([',', ';', '\t', '|', '&']).count() > 1 {
        return 0;
    }
    let is_word = first.len() > 2 && first.starts_with(char::is_alphabetic);
    if let Some(sign) = text.find([':', '=']) {
        let lead = text[..sign].trim_matches(|c| content.is_padding(c));
        let is_name = lead.ends_with(char::is_alphanumeric) && lead.starts_with(char::is_alphanumeric);
        let is_one_word = !lead.contains(|c| content.is_padding(c));
        if is_name && (is_one_word || is_word || content.is_prose(first)) {
            return sign + 1;
        }
    }
    let prose = words(text, content).take_while(|word| content.is_prose(word));
    // Alone on a line, even `start` and `end` are only words.
    let is_alone = is_word && content != Content::Picture && text.trim() == first;
    prose.last().or(is_alone.then_some(first)).map_or(0, |last| offset(text, last) + last.len())
}

/// Where a remark starts: at an arrow or a comment's sign, or at the first word of a sentence.
fn remark_start(text: &str, content: Content) -> Option<usize> {
    let is_sign = |word: &str| match word.as_bytes() {
        [b'<'] | [b'<', b'-' | b'=' | b'<', ..] | [b'/', b'/' | b'*', ..] | [b'=' | b'-', b'>', ..] => true,
        [b'=' | b'%'] => content != Content::Picture && content != Content::Pieces,
        [b'#' | b'%', b'a'..=b'z', ..] => content.is_prose(&word[1..]),
        _ => word.starts_with(['←', '⟵', '⬅']),
    };
    let word = words(text, content).find(|word| is_sign(word) || content.is_prose(word))?;
    let before = &text[..offset(text, word)];
    // The remark of `. . 3 (2 clues)` starts at its bracket.
    let bracket = before.rfind('(').filter(|&at| !before[at..].contains(')') && !before[..at].trim().is_empty());
    // One space after a `#` makes it a comment's sign, unless a field has just been opened for a hole.
    let comment = before.strip_suffix(" # ").filter(|row| !is_sign(word) && !row.ends_with([',', ';', '\t', '&']));
    Some(bracket.or(comment.map(str::len)).unwrap_or(before.len()))
}

/// A line of labels without its remark.
fn before_remark(text: &str, content: Content) -> &str {
    let is_plain = !text.contains(|c: char| c > '9');
    let start = if is_plain {
        None
    } else {
        remark_start(text, if content == Content::Picture { content } else { Content::Clues })
    };
    start.map_or("", |start| text[..start].trim_end_matches([' ', '#']))
}
