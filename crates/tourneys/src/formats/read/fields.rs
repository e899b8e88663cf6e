//! A line as the fields of a table, where an empty or damaged field keeps its place. Tokens alone would lose it.

use std::ops::Range;

use super::decode::THIN_SPACE;
use super::table::{BLANK, DAMAGED, EMPTY, FIRST, HOLE, LAST};
use super::tokens::{Token, tokens_in};

/// Whether it only parts or frames the fields.
fn is_frame(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | THIN_SPACE | 26) || b"|[](){},;\"'&:`\\".contains(&byte)
}

/// Where the line has something other than spaces, frames and tags.
pub(super) fn spans(line: &str) -> impl Iterator<Item = Range<usize>> {
    let (bytes, mut at) = (line.as_bytes(), 0);
    let run = move |at: usize, wanted: fn(u8) -> bool| bytes[at..].iter().take_while(|&&byte| wanted(byte)).count();
    std::iter::from_fn(move || {
        loop {
            at += match *bytes.get(at)? {
                b'<' => bytes[at..].iter().take(400).position(|&byte| byte == b'>').unwrap_or(0) + 1,
                b'\\' => 1 + run(at + 1, |byte| byte.is_ascii_alphabetic()),
                byte if is_frame(byte) => 1,
                _ => break,
            };
        }
        let start = at;
        at += run(at, |byte| !is_frame(byte) && byte != b'<');
        Some(start..at)
    })
}

/// What one span holds: a number, or one of the marks of [`super::table`].
pub(super) fn value(span: &str) -> i32 {
    if let Ok(number) = span.parse::<i16>() {
        return number.into();
    }
    if span.bytes().all(|byte| matches!(byte, b'x' | b'X')) {
        return HOLE;
    }
    match tokens_in(span)[..] {
        [] | [Token::Blank] => BLANK,
        [Token::Number(number)] => number,
        [Token::Hole] => HOLE,
        [Token::First] => FIRST,
        [Token::Last] => LAST,
        _ => DAMAGED,
    }
}

/// The line's values, if some delimiter parts it into fields that hold one span at most.
pub(super) fn delimited(line: &str) -> Option<Vec<i32>> {
    let one = |field: &str| {
        let mut spans = spans(field);
        let first = spans.next().map_or(EMPTY, |span| value(&field[span]));
        spans.next().is_none().then_some(first)
    };
    let bare = line.trim_matches(' ');
    if bare.contains("<td") {
        return bare.split("<td").skip(1).map(|cell| one(cell.split_once('>')?.1)).collect();
    }
    let bar = if bare.starts_with("||") { "||" } else { "|" };
    [bar, "\t", ";", "&", ","].into_iter().find_map(|delimiter| {
        let unframed = bare.strip_prefix(bar).unwrap_or(bare);
        let inside = if delimiter == bar { unframed.strip_suffix(bar).unwrap_or(unframed) } else { bare };
        inside.contains(delimiter).then(|| inside.split(delimiter).map(one).collect())?
    })
}

/// The line's values, with its empty fields if a delimiter shows them.
pub(super) fn values(line: &str) -> Vec<i32> {
    delimited(line).unwrap_or_else(|| spans(line).map(|span| value(&line[span])).collect())
}

/// Whether the line only rules off the rows of a table.
pub(super) fn is_rule(line: &str) -> bool {
    let line = line.trim();
    let is_dashed = ["---", "|-", ":-", "-:"].iter().any(|dashes| line.contains(dashes))
        && (line.contains('|') || !line.contains([' ', '\t', ',', ';']));
    let is_solid = line.len() > 2 && line.bytes().all(|byte| byte == line.as_bytes()[0] && b"|_*~`".contains(&byte));
    line.bytes().all(|byte| b"|-+=:_*~` ".contains(&byte)) && (is_dashed || is_solid || line.contains(['+', '=']))
}
