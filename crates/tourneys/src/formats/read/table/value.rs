//! What one word of a table holds.

use crate::formats::read::decode::{self, FOREIGN_LETTER, KNIGHT};
use crate::formats::read::tokens::{Token, tokens_in};

/// Values that stand for the marks in a grid. No number is this low.
pub const HOLE: i32 = i32::MIN;
pub const BLANK: i32 = i32::MIN + 1;
/// A field with nothing in it.
pub const EMPTY: i32 = i32::MIN + 2;
/// A field that is no number and no mark.
pub const DAMAGED: i32 = i32::MIN + 3;
pub const FIRST: i32 = i32::MIN + 4;
pub const LAST: i32 = i32::MIN + 5;

pub fn is_number(value: i32) -> bool {
    value > LAST
}

/// What the squares of a table hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// Visit numbers. Since they are checked, a doubtful layout may be tried.
    Tour,
    /// A few numbers among blanks.
    Clues,
    /// One character each, which is the value.
    Picture,
    /// Any words, such as letters or syllables.
    Pieces,
}

impl Content {
    /// Whether a character only parts or frames the words.
    #[inline]
    pub(super) fn is_padding(self, c: char) -> bool {
        let is_punctuation = matches!(c, '[' | ']' | '(' | ')' | '{' | '}' | ',' | ';' | '"' | '\'' | '&' | '`');
        c <= ' ' && c != KNIGHT.into() || c == '|' || (is_punctuation && self != Self::Pieces)
    }

    #[inline]
    pub(super) fn value(self, word: &str) -> i32 {
        match self {
            Self::Tour | Self::Clues if word == "." => BLANK,
            Self::Tour | Self::Clues => {
                word.parse().ok().filter(|&value| is_number(value)).unwrap_or_else(|| mark(word))
            }
            Self::Picture => character(word).map_or(DAMAGED, |c| c as i32),
            Self::Pieces => 1,
        }
    }

    /// Whether a word belongs to a sentence, and is no value, not even a mistyped one.
    #[inline]
    pub(super) fn is_prose(self, word: &str) -> bool {
        let is_letter = |c: char| c.is_alphabetic() || c == FOREIGN_LETTER.into();
        let mut start = word.chars();
        if self == Self::Pieces || !(start.next().is_some_and(is_letter) && start.next().is_some_and(is_letter)) {
            return false;
        }
        if self != Self::Picture {
            return self.value(word) == DAMAGED;
        }
        // A row such as `sxxoxx` has letters too, but hardly two kinds beyond these.
        let mut unusual = word.chars().filter(|&c| is_letter(c) && !"xXoO".contains(c));
        let first = unusual.next();
        let is_mostly_letters = 2 * word.chars().filter(|&c| is_letter(c)).count() > word.chars().count();
        unusual.any(|other| Some(other) != first) && is_mostly_letters && character(word).is_none()
    }
}

/// The value of a word that is not plainly a number.
fn mark(word: &str) -> i32 {
    let is_all = |marks: &str| word.chars().all(|c| marks.contains(c));
    match word {
        "K" | "N" | "S" | "♘" | "♞" | "\x02" => FIRST,
        _ if is_all(".") || is_all("-") || is_all("_?*~") => BLANK,
        _ if is_all("#") || is_all("xX") => HOLE,
        _ if !word.is_ascii() => Content::Clues.value(&word.chars().filter_map(decode::ascii).collect::<String>()),
        _ => {
            // Stars, dashes and the like may set a number off, and a spreadsheet may group its digits.
            let bare = word.trim_matches(['*', '_']);
            let bare = bare.strip_prefix('-').and_then(|rest| rest.strip_suffix('-')).unwrap_or(bare);
            let is_numeral = bare.bytes().all(|byte| byte.is_ascii_digit() || b".,' \x01eE+-".contains(&byte));
            match tokens_in(bare, true)[..] {
                [Token::Number(number)] if is_numeral && !bare.starts_with(['.', ',']) => number,
                [Token::Blank] => BLANK,
                [Token::First] => FIRST,
                [Token::Last] => LAST,
                _ => DAMAGED,
            }
        }
    }
}

/// The one mark that a word of a picture is.
pub(super) fn character(word: &str) -> Option<char> {
    let mut chars = word.chars();
    match word {
        "-1" => Some('-'),
        "true" | "True" | "TRUE" | "1.0" => Some('1'),
        "false" | "False" | "FALSE" | "0.0" => Some('0'),
        _ => chars.next().filter(|_| chars.next().is_none()),
    }
}
