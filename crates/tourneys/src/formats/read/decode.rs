//! From bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::support::{Result, fail, memory};

#[derive(Clone, Copy)]
pub(super) enum Units {
    /// UTF-8, or failing that a code page. Which one does not matter, since tours are written in ASCII.
    Bytes,
    Utf16(&'static Encoding),
    Utf32(fn([u8; 4]) -> u32),
}

const BINARY: &str = "it is binary, and not a packed tour";

/// Tells the encoding from the start of a file: by its byte-order mark, or by where its zero bytes fall.
pub(super) fn detect(start: &[u8]) -> Result<Units> {
    let mostly_zero = |offset: usize, step: usize| {
        2 * step * start.iter().skip(offset).step_by(step).filter(|&&byte| byte == 0).count() > start.len()
    };
    let units = match (start, [0, 1, 2, 3].map(|offset| mostly_zero(offset, 4))) {
        ([0x89, b'P', b'N', b'G', ..], _) => fail!(Unreadable, "it is a picture, and pictures cannot be read back"),
        ([b'%', b'P', b'D', b'F', ..], _) => fail!(Unreadable, "it is a PDF, and pictures cannot be read back"),
        ([0x89, b'T', b'O', b'U', ..], _) => fail!(Unreadable, "the packed file is damaged: its first bytes are wrong"),
        ([b'P', b'K', 3, 4, ..], _) => fail!(Unreadable, "it is a zip file or a workbook; save the sheet as CSV"),
        ([b'{', b'\\', b'r', b't', b'f', ..], _) => fail!(Unreadable, "it is rich text (RTF); save it as plain text"),
        ([0xff, 0xfe, 0, 0, ..], _) | (_, [false, _, true, true]) => Units::Utf32(u32::from_le_bytes),
        ([0, 0, 0xfe, 0xff, ..], _) | (_, [true, true, _, false]) => Units::Utf32(u32::from_be_bytes),
        ([0xff, 0xfe, ..], _) => Units::Utf16(UTF_16LE),
        ([0xfe, 0xff, ..], _) => Units::Utf16(UTF_16BE),
        _ if mostly_zero(1, 2) => Units::Utf16(UTF_16LE),
        _ if mostly_zero(0, 2) => Units::Utf16(UTF_16BE),
        _ => Units::Bytes,
    };
    decode(start.to_vec(), units).map(|_| units)
}

pub(super) fn decode(bytes: Vec<u8>, units: Units) -> Result<String> {
    let room = |bytes: &[u8]| memory::require(3 * bytes.len() as u64, "decoding the file");
    let mut text = match units {
        Units::Bytes => String::from_utf8(bytes)
            .or_else(|error| room(error.as_bytes()).map(|()| WINDOWS_1252.decode(error.as_bytes()).0.into_owned()))?,
        Units::Utf16(encoding) => room(&bytes).map(|()| encoding.decode(&bytes).0.into_owned())?,
        Units::Utf32(unit) => {
            bytes.as_chunks().0.iter().map(|&four| char::from_u32(unit(four)).unwrap_or('\0')).collect()
        }
    };
    // Tabs, line and page ends, the old end-of-file mark and a terminal's colour codes do occur in text.
    let is_control = |byte: u8| byte < b' ' && !matches!(byte, 9..=13 | 26 | 27);
    text.truncate(text.trim_end_matches('\0').len().max(text.starts_with('\0').into()));
    if text.bytes().fold(false, |found, byte| found | is_control(byte)) {
        fail!(Unreadable, "{BINARY}");
    }
    let head = text.trim_start().chars().take(600).collect::<String>().to_ascii_lowercase();
    if (head.contains("<svg") && !head.starts_with('{')) || head.contains("<meta name=\"generator\" content=\"tourneys")
    {
        fail!(Unreadable, "it is a picture, and pictures cannot be read back");
    }
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    Ok(text)
}

/// In plain text: a letter that is not ASCII.
pub(super) const FOREIGN_LETTER: u8 = 0x7f;
/// In plain text: a space that does not break, which may group a number's digits.
pub(super) const THIN_SPACE: u8 = 1;

/// In plain text: a drawing of the knight.
pub(super) const KNIGHT: u8 = 2;

/// The text with `\n` for every line end, frames in ASCII, no colour codes, and an HTML table as one with bars.
pub(super) fn tidy(text: &str) -> Result<Cow<'_, str>> {
    rewritten(text, tidied)
}

/// The text as [`tidy`] gives it, and all in ASCII.
pub(super) fn plain(text: &str) -> Result<Cow<'_, str>> {
    rewritten(text, ascii)
}

fn rewritten(text: &str, rewrite: fn(char) -> Option<char>) -> Result<Cow<'_, str>> {
    let mut text = Cow::Borrowed(text);
    let room = |text: &str| memory::require(3 * text.len() as u64, "decoding the file");
    if text.contains('\r') {
        room(&text)?;
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if !text.is_ascii() || text.contains('\x0c') {
        room(&text)?;
        text = text.chars().filter_map(rewrite).collect();
    }
    if let Some((first, rest)) = text.split_once('\x1b') {
        room(&text)?;
        // A terminal's code ends at its first letter.
        let after_code = |part| str::split_once(part, |c: char| c.is_ascii_alphabetic()).map_or(part, |(_, rest)| rest);
        text = [first].into_iter().chain(rest.split('\x1b').map(after_code)).collect();
    }
    if text.contains('<') && (text.contains("<td") || text.contains("<TD")) {
        room(&text)?;
        text = without_html(&text).into();
    }
    Ok(text)
}

fn without_html(html: &str) -> String {
    let flat = html.replace('\n', " ").replace("&nbsp;", " ").replace("&#9822;", "N").replace("&#9816;", "N");
    let mut text = String::new();
    let mut is_in_row = false;
    for (at, part) in flat.split('<').enumerate() {
        let (tag, words) = part.split_once('>').filter(|_| at > 0).unwrap_or(("", part));
        match tag.split(' ').next().unwrap_or(tag).to_ascii_lowercase().as_str() {
            "td" | "th" => {
                text += " | ";
                is_in_row = true;
            }
            name @ ("tr" | "/tr" | "table" | "/table") => {
                text += if std::mem::take(&mut is_in_row) { " |" } else { "" };
                text += match name {
                    "tr" => "\n",
                    "/table" => "\n\n",
                    _ => "",
                };
            }
            _ => text.push(' '),
        }
        text += words;
    }
    text
}

fn tidied(c: char) -> Option<char> {
    Some(match c {
        '\x0b' | '\x0c' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        _ if c.is_ascii() => c,
        '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' => return None,
        '\u{fe0e}' | '\u{fe0f}' | '\u{feff}' => return None,
        '\u{a0}' | '\u{2009}' | '\u{202f}' => THIN_SPACE.into(),
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xfee0) as u8),
        _ if c.is_whitespace() => ' ',
        '│' | '┃' | '║' | '┆' | '┊' | '╎' | '¦' | '‖' | '∣' => '|',
        '─' | '━' | '═' | '┄' | '┈' | '╌' => '=',
        '\u{2500}'..='\u{257f}' => '+',
        _ => c,
    })
}

pub(super) fn ascii(c: char) -> Option<char> {
    Some(match tidied(c)? {
        c if c.is_ascii() => c,
        '\u{200c}' | '\u{200d}' => return None,
        '\u{660}'..='\u{669}' | '\u{6f0}'..='\u{6f9}' => char::from(b'0' + (c as u32 % 16) as u8),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
        '\u{2018}' | '\u{2019}' => '\'',
        '\u{201c}'..='\u{201e}' => '"',
        '·' | '•' | '□' | '☐' | '⬜' => '.',
        '×' => 'x',
        '←' | '⟵' | '⬅' => '<',
        '■' | '█' | '▓' | '⬛' => '#',
        '♘' | '♞' => KNIGHT.into(),
        // Cyrillic letters that look like files, and are often typed for them.
        'а' => 'a',
        'с' => 'c',
        'е' => 'e',
        _ if c.is_alphabetic() => FOREIGN_LETTER.into(),
        // Any other sign parts tokens too, but it fills a field of a table.
        _ => '~',
    })
}
