//! What some lines are made of, which tells data from titles and logs before any notation is tried.

use std::ops::Range;

use super::decode::FOREIGN_LETTER;
use super::digits;
use super::tokens::{Text, Token};

/// Fewer numbers than this make a title or a header, unless the file has nothing more.
pub(super) const SMALLEST_BLOCK: usize = 8;

#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// Numbers and squares. A row of `moves` counts as its digits.
    pub items: usize,
    pub words: usize,
}

impl Tally {
    pub fn of(text: &Text, lines: &Range<usize>) -> Self {
        let mut tally = Self::default();
        for line in &text.lines[lines.clone()] {
            let (tokens, mut items, mut has_marks) = (text.tokens_of(line), 0, false);
            for token in tokens {
                items += usize::from(matches!(token, Token::Number(_) | Token::Square(..)));
                tally.words += usize::from(*token == Token::Word);
                has_marks |= *token == Token::Hole;
            }
            tally.items += if tokens.len() <= 2 || has_marks { items.max(digits::weight(text, line)) } else { items };
        }
        tally
    }

    /// Whether the lines could hold a tour of more than a few squares.
    pub fn is_substantial(text: &Text, lines: &Range<usize>) -> bool {
        let is_enough = |tally: Self| tally.items >= SMALLEST_BLOCK && tally.words < 2 * tally.items;
        // The first few lines of a tour settle it, which spares a pass over the rest.
        let head = lines.start..lines.end.min(lines.start + 8);
        is_enough(Self::of(text, &head)) || (head != *lines && is_enough(Self::of(text, lines)))
    }

    /// Whether words are so few that they are labels or slips, and not a sentence.
    pub fn is_data(self) -> bool {
        self.items >= 4 * self.words
    }
}

/// The first few words of a line, without the letters of its squares. Lines that one program prints share them.
pub(super) fn wording(line: &str) -> Vec<&str> {
    let is_letter = |c: char| c.is_ascii_alphabetic() || c == char::from(FOREIGN_LETTER);
    let pieces = line[..line.len().min(200)].split(|c: char| !is_letter(c) && !c.is_ascii_digit());
    pieces.filter(|piece| !piece.is_empty() && piece.chars().all(is_letter)).take(3).collect()
}

/// Whether a line such as "page 2" interrupts rows of numbers. With one number it cannot be such a row itself.
#[inline]
pub(super) fn is_remark(text: &Text, at: usize) -> bool {
    let tally = |at: usize| Tally::of(text, &(at..at + 1));
    let is_row = |at: usize| matches!(text.tokens_of(&text.lines[at]), [Token::Number(_), .., Token::Number(_)]);
    let is_short = matches!(text.tokens_of(&text.lines[at]), all @ [Token::Word, ..] if all.len() < SMALLEST_BLOCK);
    is_short
        && (1..text.lines.len() - 1).contains(&at)
        && [at - 1, at + 1].into_iter().all(|at| is_row(at) && tally(at).words == 0)
        && tally(at).items == 1
        && wording(text.head_of(&text.lines[at])).iter().any(|word| word.len() > 2)
}

/// Whether a line could be part of the picture of an empty board, which has no digit but 0 and 1.
pub(super) fn is_picture(line: &str) -> bool {
    !line.contains(|c| ('2'..='9').contains(&c))
}
