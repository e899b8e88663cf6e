//! From plain text to lines of tokens. Whatever is not a token only parts tokens.

use std::ops::Range;

use super::decode::THIN_SPACE;
use super::scan::scan;
use crate::board::Board;
use crate::support::{Clock, Error, Result, memory};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// It saturates.
    Number(i32),
    /// Letters and digits: the file from 0, and the rank from 1.
    Square(u32, u32),
    Hole,
    /// A lone dash or dot, or a word for "no value": in a grid, a square that is not visited.
    Blank,
    /// The words "start" and "end", which some grids have in place of the first and last numbers.
    First,
    Last,
    Colon,
    Word,
}

impl Token {
    pub fn number(&self) -> Option<i32> {
        if let Self::Number(number) = *self { Some(number) } else { None }
    }

    pub fn name(&self) -> Option<(u32, u32)> {
        if let Self::Square(file, rank) = *self { Some((file, rank)) } else { None }
    }
}

pub(super) struct Line {
    /// Where it starts in the text.
    start: usize,
    pub tokens: Range<u32>,
    /// From 1.
    pub number: u32,
    /// The blank lines before it.
    pub gap: u8,
    /// Whether it is the comment that gives a list's board.
    pub is_note: bool,
}

/// The lines that hold a token.
pub(super) struct Text<'a> {
    text: &'a str,
    pub lines: Vec<Line>,
    pub tokens: Vec<Token>,
    /// The fewest blank lines between two lines. More than that part paragraphs.
    pub spacing: u8,
}

const NOTE: &str = "# holes on ";
/// The most lines without a digit that are taken to belong to a grid, on each side.
const MOST_AROUND: usize = 128;

impl<'a> Text<'a> {
    /// With `grouped`, `1,024` is one number, as a spreadsheet may export it, and `7,0` is 7.
    pub fn new(text: &'a str, grouped: bool, clock: &Clock) -> Result<Self> {
        let (mut lines, mut tokens, mut gap, mut start) = (Vec::new(), Vec::new(), 0u8, 0);
        // The blank lines in a row so far. Those on either side of a rule do not add up.
        let mut blanks = 0u8;
        for (line, number) in text.split('\n').zip((1..=u32::MAX).chain(std::iter::repeat(u32::MAX))) {
            if number % 1024 == 0 || line.len() > 1 << 12 {
                clock.check()?;
            }
            let (first, is_note) = (tokens.len(), note_of(line).is_some());
            // The rule under the head of a Markdown table may look like a row of blanks.
            let is_second_row = || {
                let is_row = |back: usize| {
                    lines.len().checked_sub(back).is_some_and(|at| {
                        let above: &Line = &lines[at];
                        above.number as usize + back == number as usize && text[above.start..].starts_with('|')
                    })
                };
                is_row(1) && !is_row(2) && !text[start..].lines().skip(1).take(8).any(|below| below.contains(" -"))
            };
            if is_note {
                tokens.push(Token::Word);
            } else if !is_markdown_rule(line, is_second_row) {
                scan(line, grouped, &mut tokens)?;
            }
            if tokens.len() > first {
                let end =
                    u32::try_from(tokens.len()).map_err(|_| Error::Limit("the text is too long; use packed".into()))?;
                memory::grow(&mut lines, 1, "the lines of the file")?;
                lines.push(Line { start, tokens: first as u32..end, number, gap: std::mem::take(&mut gap), is_note });
            } else if line.bytes().all(is_filler) {
                blanks = blanks.saturating_add(1);
                gap = gap.max(blanks);
            }
            if tokens.len() > first || !line.bytes().all(is_filler) {
                blanks = 0;
            }
            start += line.len() + 1;
        }
        let spacing = lines.iter().skip(1).map(|line| line.gap).min().unwrap_or(0);
        Ok(Self { text, lines, tokens, spacing })
    }

    pub fn tokens_of(&self, line: &Line) -> &[Token] {
        &self.tokens[line.tokens.start as usize..line.tokens.end as usize]
    }

    pub fn tokens_in(&self, lines: &Range<usize>) -> &[Token] {
        match &self.lines[lines.clone()] {
            [] => &[],
            lines => &self.tokens[lines[0].tokens.start as usize..lines[lines.len() - 1].tokens.end as usize],
        }
    }

    /// The number and text of these lines, of all between them, and of those next to them that have no digit. Those may
    /// be labels, a frame, or rows that have no number.
    pub fn around(&self, lines: &Range<usize>) -> impl Iterator<Item = (u32, &'a str)> + Clone + use<'a> {
        let first = &self.lines[lines.start];
        let last = &self.lines[lines.end - 1];
        let is_near = |line: &&str| {
            (self.spacing > 0 || !line.trim_matches(' ').is_empty()) && !line.contains(|c: char| c.is_ascii_digit())
        };
        let above = self.text[..first.start].split_terminator('\n').rev().take_while(is_near).take(MOST_AROUND);
        let below = self.text[last.start..].split('\n').skip(1).take_while(is_near).take(MOST_AROUND);
        let start = first.start - above.clone().map(|line| line.len() + 1).sum::<usize>();
        let end = last.start + self.text_of(last).len() + below.map(|line| line.len() + 1).sum::<usize>();
        (first.number - above.count() as u32..=u32::MAX).zip(self.text[start..end].split('\n'))
    }

    /// The start of a line, which is enough to tell a label from data.
    pub fn head_of(&self, line: &Line) -> &'a str {
        self.text[line.start..self.text.len().min(line.start + 200)].split('\n').next().unwrap_or_default()
    }

    pub fn text_of(&self, line: &Line) -> &'a str {
        self.text[line.start..].split('\n').next().unwrap_or_default()
    }

    /// A line without the spaces, quotes and commas round it.
    pub fn trimmed(&self, line: &Line) -> &'a str {
        self.text_of(line).trim_matches(|c: char| is_filler(c as u8))
    }

    pub fn noted_board(&self, line: &Line) -> Result<Option<Board>> {
        noted_board(self.text_of(line))
    }
}

/// The board that a comment such as `# holes on 8x8: c3 d4` gives.
pub(super) fn noted_board(line: &str) -> Result<Option<Board>> {
    let Some((size, holes)) = note_of(line) else { return Ok(None) };
    size.parse::<Board>()?.with_holes_at(holes).map(Some)
}

/// The tokens of a short piece of a line.
pub(super) fn tokens_in(piece: &str, grouped: bool) -> Vec<Token> {
    let mut tokens = Vec::new();
    let scanned = scan(piece, grouped, &mut tokens);
    scanned.map_or_else(|_| vec![Token::Word], |()| tokens)
}

fn is_markdown_rule(line: &str, is_second_row: impl FnOnce() -> bool) -> bool {
    line.bytes().all(|byte| b"|-: ".contains(&byte))
        && line.contains('-')
        && line.contains('|')
        && (line.contains(':') || !line.trim().contains(' ') || is_second_row())
}

fn note_of(line: &str) -> Option<(&str, &str)> {
    let (head, rest) = line.trim_start_matches([' ', '\t', '"']).split_at_checked(NOTE.len())?;
    head.eq_ignore_ascii_case(NOTE).then(|| rest.split_once(':'))?
}

pub(super) fn is_filler(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b',' | b';' | b'"' | b'\'' | THIN_SPACE | 26)
}
