//! One line of a table: what it is, and its fields.

use super::rim;
use super::value::{BLANK, Content, DAMAGED, EMPTY, character};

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

/// What parts the fields of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Parting {
    /// The walls of boxes. The first and last fields are what lies outside the outer walls.
    Bars,
    /// Commas, tabs or the like, between which a field may be empty.
    Delimiter,
    Spaces,
}

#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub text: &'a str,
    pub value: i32,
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

impl<'a> Line<'a> {
    pub fn new(number: u32, text: &'a str, content: Content) -> Self {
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
        } else if let Some(labels) =
            [text, before_remark(text, content)].into_iter().find(|text| rim::heading(text, content).is_some())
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

    /// How many of its fields show a square that has no number.
    pub fn blanks(&self) -> usize {
        self.fields.iter().filter(|field| matches!(field.value, BLANK | EMPTY | -1 | 0)).count()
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

pub(super) fn words(text: &str, content: Content) -> impl Iterator<Item = &str> + Clone {
    text.split(move |c| content.is_padding(c)).filter(|word| !word.is_empty())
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

/// Whether the line only rules off the rows. Dashes or underscores alone may also be a row, which its block decides.
fn is_rule(text: &str, content: Content) -> bool {
    let text = text.trim();
    if !text.bytes().all(|byte| b"|-+=:_*~` \t".contains(&byte)) {
        return false;
    }
    let is_joined = ["+-", "-+", "+=", "==", "``"].iter().any(|joint| text.contains(joint))
        || (text.contains('+') && content != Content::Picture && content != Content::Pieces);
    let is_dashed = text.contains('|') && ["---", ":-", "-:", "|--|"].iter().any(|dashes| text.contains(dashes));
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
    if let Some(sign) = text.find([':', '=']) {
        let lead = text[..sign].trim_matches(|c| content.is_padding(c));
        let is_name = lead.ends_with(char::is_alphanumeric) && lead.starts_with(char::is_alphanumeric);
        if is_name
            && (content.is_prose(first)
                || first.starts_with(char::is_alphabetic) && first.len() > 2
                || !lead.contains(|c| content.is_padding(c)))
        {
            return sign + 1;
        }
    }
    let prose = words(text, content).take_while(|word| content.is_prose(word));
    let is_alone = first.len() > 2
        && first.starts_with(char::is_alphabetic)
        && content != Content::Picture
        && text.trim() == first;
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

fn split(text: &str, content: Content) -> (Parting, Vec<Field<'_>>) {
    if let Some(fields) = barred(text, content).or_else(|| bracketed(text, content)) {
        return (Parting::Bars, fields);
    }
    match delimited(text, content) {
        Some(fields) => (Parting::Delimiter, fields),
        None => {
            (Parting::Spaces, words(text, content).map(|text| Field { text, value: content.value(text) }).collect())
        }
    }
}

/// What stands between two delimiters, if that is one square at most.
fn field(piece: &str, content: Content) -> Option<Field<'_>> {
    let quoted = piece.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map(str::trim);
    let mut words = words(piece, content);
    let text = match quoted {
        Some(text) => text,
        None => Some(words.next().unwrap_or(&piece[..0])).filter(|_| words.next().is_none())?,
    };
    if text.is_empty() {
        return Some(Field { text, value: EMPTY });
    }
    // Several marks are a whole row of a picture, in quotes or after a tab. Anything else is a label, or damage.
    let is_row = text.len() > 2
        && text.chars().all(|c| !c.is_alphanumeric() || "01xXoOsSKN".contains(c))
        && !text.contains(['?', '!']);
    let is_square =
        content != Content::Picture || character(text).is_some() || (!is_row && text.contains(char::is_alphanumeric));
    is_square.then(|| Field { text, value: content.value(text) })
}

/// A box of a picture may be filled with its mark, as in `|###|`.
fn boxed(piece: &str, content: Content) -> Option<Field<'_>> {
    let text = piece.trim();
    let filling = ['#', 'X', '_', '█', '.'].into_iter().find(|&mark| text.chars().all(|c| c == mark));
    match filling.filter(|_| content == Content::Picture && (1..=4).contains(&text.chars().count())) {
        Some(mark) => Some(Field { text, value: mark as i32 }),
        None => field(piece, content),
    }
}

fn barred(text: &str, content: Content) -> Option<Vec<Field<'_>>> {
    let bars = text.bytes().filter(|&byte| byte == b'|').count();
    // A wiki parts the fields with two bars.
    let is_doubled = 2 * text.matches("||").count() == bars && bars > 4 && text.trim_start().starts_with("||");
    match bars {
        0 | 1 => None,
        // Two bars are the sides of a frame, unless one square stands on either side of them.
        2 => text.split('|').map(|piece| field(piece, content).filter(|field| field.value != EMPTY)).collect(),
        _ if is_doubled && !text.trim().bytes().all(|byte| byte == b'|') => {
            text.split("||").map(|piece| boxed(piece, content)).collect()
        }
        _ => text.split('|').map(|piece| boxed(piece, content)).collect(),
    }
}

/// Boxes such as `[ ][1][ ]`.
fn bracketed(text: &str, content: Content) -> Option<Vec<Field<'_>>> {
    let (before, rest) = text.split_once('[').filter(|_| content != Content::Pieces)?;
    let (inside, after) = rest.rsplit_once(']')?;
    let is_flat = |piece: &str| piece.split_once(']').is_none_or(|(_, between)| between.trim().is_empty());
    if inside.matches('[').count() < 2 || !inside.split('[').all(is_flat) {
        return None;
    }
    [before].into_iter().chain(inside.split('[')).chain([after]).map(|piece| field(piece, content)).collect()
}

fn delimited(text: &str, content: Content) -> Option<Vec<Field<'_>>> {
    // The comma after a row in brackets parts it from the next row.
    let closed = text.trim_end().trim_end_matches([',', ';']);
    let text = if closed.ends_with([']', '}', ')']) && content != Content::Pieces { closed } else { text };
    let count = |delimiter: &char| pieces(text, *delimiter).count();
    let present = [',', '&', ';', '\t'].into_iter().filter(|&delimiter| text.contains(delimiter));
    let delimiter = present.max_by_key(count).filter(|delimiter| count(delimiter) > 1)?;
    pieces(text, delimiter).map(|piece| field(piece, content)).collect()
}

/// Parts a text at each delimiter that is not between quotes.
fn pieces(text: &str, delimiter: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    text.split(move |c| {
        is_quoted ^= c == '"';
        c == delimiter && !is_quoted
    })
}
