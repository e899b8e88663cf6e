//! Cutting a row into its fields.

use super::value::{Content, EMPTY, character};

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

pub(super) fn words(text: &str, content: Content) -> impl Iterator<Item = &str> + Clone {
    text.split(move |c| content.is_padding(c)).filter(|word| !word.is_empty())
}

pub(super) fn split(text: &str, content: Content) -> (Parting, Vec<Field<'_>>) {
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
    // Most fields are a few digits or marks, which need no closer look.
    if piece.len() <= 2
        && !piece.is_empty()
        && !piece.contains(|c| content.is_padding(c))
        && (piece.len() == 1 || content != Content::Picture)
    {
        return Some(Field { text: piece, value: content.value(piece) });
    }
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
    let mut present = [',', '&', ';', '\t'].into_iter().filter(|&delimiter| text.contains(delimiter));
    let count = |delimiter: char| pieces(text, delimiter).count();
    let first = present.next()?;
    let delimiter = present.fold(first, |best, other| if count(other) >= count(best) { other } else { best });
    let fields = pieces(text, delimiter).map(|piece| field(piece, content));
    fields.collect::<Option<Vec<_>>>().filter(|fields| fields.len() > 1)
}

/// Parts a text at each delimiter that is not between quotes.
fn pieces(text: &str, delimiter: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    text.split(move |c| {
        is_quoted ^= c == '"';
        c == delimiter && !is_quoted
    })
}
