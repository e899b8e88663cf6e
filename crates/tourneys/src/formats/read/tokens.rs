//! From plain text to lines of tokens. Whatever is not a token only parts tokens.

use std::ops::Range;

use super::decode::{FOREIGN_LETTER, THIN_SPACE};
use crate::board::{Board, file_number};
use crate::support::{Clock, Error, Result, memory};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// It saturates.
    Number(i32),
    /// Letters and digits: the file from 0, and the rank from 1.
    Square(u32, u32),
    Hole,
    /// A lone dash or dot, or a word for "no value": in a grid, a cell that is not visited.
    Blank,
    /// The words "start" and "end", which some grids have in place of the first and last numbers.
    First,
    Last,
    Colon,
    Word,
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
}

const NOTE: &str = "# holes on ";

impl<'a> Text<'a> {
    /// With `grouped`, `1,024` is one number, as a spreadsheet may export it, and `7,0` is 7.
    pub fn new(text: &'a str, grouped: bool, clock: &Clock) -> Result<Self> {
        let (mut lines, mut tokens, mut gap, mut start) = (Vec::new(), Vec::new(), 0u8, 0);
        for (line, number) in text.split('\n').zip((1..=u32::MAX).chain(std::iter::repeat(u32::MAX))) {
            if number % 1024 == 0 || line.len() > 1 << 12 {
                clock.check()?;
            }
            let (first, is_note) = (tokens.len(), note_of(line).is_some());
            if is_note {
                tokens.push(Token::Word);
            } else {
                Scanner { line: line.as_bytes(), at: 0, grouped }.scan(&mut tokens)?;
            }
            if tokens.len() > first {
                let end =
                    u32::try_from(tokens.len()).map_err(|_| Error::Limit("the text is too long; use packed".into()))?;
                memory::grow(&mut lines, 1, "the lines of the file")?;
                lines.push(Line { start, tokens: first as u32..end, number, gap: std::mem::take(&mut gap), is_note });
            } else if line.bytes().all(is_filler) {
                gap = gap.saturating_add(1);
            }
            start += line.len() + 1;
        }
        Ok(Self { text, lines, tokens })
    }

    pub fn tokens_of(&self, line: &Line) -> &[Token] {
        &self.tokens[line.tokens.start as usize..line.tokens.end as usize]
    }

    pub fn text_of(&self, line: &Line) -> &'a str {
        self.text[line.start..].split('\n').next().unwrap_or_default()
    }

    /// A line without the spaces, quotes and commas round it.
    pub fn trimmed(&self, line: &Line) -> &'a str {
        self.text_of(line).trim_matches(|c: char| is_filler(c as u8))
    }

    /// The board that a comment such as `# holes on 8x8: c3 d4` gives.
    pub fn noted_board(&self, line: &Line) -> Result<Option<Board>> {
        let Some((size, holes)) = note_of(self.text_of(line)) else { return Ok(None) };
        let board: Board = size.parse()?;
        let names = holes.split([' ', '\t']).map(|name| name.trim_matches(|c: char| is_filler(c as u8)));
        let holes = names.filter(|name| !name.is_empty()).map(|name| board.square(&name.replace(';', ",")));
        board.clone().with_holes(holes.collect::<Result<Vec<_>>>()?).map(Some)
    }
}

/// The tokens of a short piece of a line.
pub(super) fn tokens_in(piece: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let scanned = Scanner { line: piece.as_bytes(), at: 0, grouped: false }.scan(&mut tokens);
    scanned.map_or_else(|_| vec![Token::Word], |()| tokens)
}

fn note_of(line: &str) -> Option<(&str, &str)> {
    let (head, rest) = line.trim_start_matches([' ', '\t', '"']).split_at_checked(NOTE.len())?;
    head.eq_ignore_ascii_case(NOTE).then(|| rest.split_once(':'))?
}

fn is_filler(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b',' | b';' | b'"' | b'\'' | THIN_SPACE | 26)
}

fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == FOREIGN_LETTER
}

struct Scanner<'a> {
    line: &'a [u8],
    at: usize,
    grouped: bool,
}

impl<'a> Scanner<'a> {
    /// The byte so far ahead, or a space past the end.
    fn peek(&self, ahead: usize) -> u8 {
        self.line.get(self.at + ahead).copied().unwrap_or(b' ')
    }

    fn run(&self, ahead: usize, wanted: impl Fn(u8) -> bool) -> usize {
        self.line.iter().skip(self.at + ahead).take_while(|&&byte| wanted(byte)).count()
    }

    fn take(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let start = self.at;
        self.at += self.run(0, wanted);
        &self.line[start..self.at]
    }

    fn scan(mut self, tokens: &mut Vec<Token>) -> Result<()> {
        let (first, mut crosses) = (tokens.len(), Vec::new());
        while let Some(&byte) = self.line.get(self.at) {
            let before = self.at.checked_sub(1).map_or(b' ', |at| self.line[at]);
            let token = match byte {
                b'0'..=b'9' => Some(self.number()),
                b' ' | b',' | b'\t' => self.skip(1),
                b'-' if self.is_minus(before) => {
                    self.at += 1;
                    Some(match self.number() {
                        Token::Number(number) => Token::Number(-number.min(1 << 30)),
                        other => other,
                    })
                }
                b'-' | b'.' | b'_' | b'?' | b'*' => {
                    let len = self.take(|other| other == byte).len();
                    let is_bound = |byte| is_filler(byte) || byte == b'|';
                    (len <= 2 && is_bound(before) && is_bound(self.peek(0))).then_some(Token::Blank)
                }
                b'#' => Some(self.take(|byte| byte == b'#')).map(|_| Token::Hole),
                b':' => self.skip(1).or(Some(Token::Colon)),
                b'<' if is_letter(self.peek(1)) || self.peek(1) == b'/' => {
                    let tag = self.line[self.at..].iter().take(400).position(|&byte| byte == b'>');
                    self.skip(tag.map_or(1, |len| len + 1))
                }
                // A command of LaTeX, or a terminal's colour code.
                b'\\' => self.skip(1 + self.run(1, is_letter)),
                27 => self.skip(2 + self.run(1, |byte| !is_letter(byte))),
                b'x' | b'X' if !self.peek(1).is_ascii_alphanumeric() => {
                    crosses.push(tokens.len());
                    self.skip(1).or(Some(Token::Word))
                }
                _ if is_letter(byte) => self.word(),
                _ => self.skip(1),
            };
            if let Some(token) = token {
                memory::grow(tokens, 1, "the numbers of the file")?;
                tokens.push(token);
            }
        }
        let line = &tokens[first..];
        let has = |wanted: Token| line.iter().filter(|&&token| token == wanted).count();
        // An X among numbers is a hole, unless the line is a size such as "8 x 8".
        if !crosses.is_empty() && has(Token::Word) == crosses.len() && (line.len() > 3 || crosses != [first + 1]) {
            crosses.into_iter().for_each(|at| tokens[at] = Token::Hole);
        } else if matches!(line, [Token::Blank | Token::Colon, ..])
            && has(Token::Blank) + has(Token::Colon) == line.len()
            && (self.line.iter().filter(|&&byte| byte == b'|').count() > 2 || has(Token::Colon) > 0)
        {
            // The rule under the head of a Markdown table.
            tokens.truncate(first);
        }
        Ok(())
    }

    fn skip(&mut self, len: usize) -> Option<Token> {
        self.at += len;
        None
    }

    /// Whether the dash here is a sign, and not a separator as in `1-2` or a mark as in `-1-`.
    fn is_minus(&self, before: u8) -> bool {
        let digits = self.run(1, |byte| byte.is_ascii_digit());
        digits > 0 && self.peek(1 + digits) != b'-' && (is_filler(before) || b"([{|=".contains(&before))
    }

    #[inline]
    fn digits(&mut self, mut value: u64) -> u64 {
        while let Some(digit @ b'0'..=b'9') = self.line.get(self.at) {
            value = (10 * value + u64::from(digit - b'0')).min(i32::MAX as u64);
            self.at += 1;
        }
        value
    }

    #[inline]
    fn number(&mut self) -> Token {
        let start = self.at;
        let value = self.digits(0);
        if self.grouped || matches!(self.peek(0), b'.' | b'x' | b'X' | b'e' | b'E') {
            self.long_number(start, value)
        } else {
            Token::Number(value as i32)
        }
    }

    /// The rest of a number that may have groups, a fraction or an exponent, or be the start of a size.
    fn long_number(&mut self, start: usize, mut value: u64) -> Token {
        let is_digit = |byte: u8| byte.is_ascii_digit();
        if self.grouped {
            // A comma parts fields, unless they are quoted or parted by something else.
            let quoted = start > 0 && self.line[start - 1] == b'"';
            let commas = quoted || self.line.iter().take(200).any(|byte| b";\t| ".contains(byte));
            let groups = |byte| {
                b".'_".contains(&byte) || byte == THIN_SPACE || (byte == b',' && commas) || (byte == b' ' && quoted)
            };
            while groups(self.peek(0)) && self.run(1, is_digit) == 3 {
                self.at += 1;
                value = self.digits(value);
            }
            if commas
                && self.peek(0) == b','
                && (1..3).contains(&self.run(1, is_digit))
                && self.run(1, |byte| byte == b'0') == self.run(1, is_digit)
            {
                self.at += 1 + self.run(1, is_digit);
            }
        }
        let fraction = self.run(1, is_digit);
        let mantissa = if self.peek(0) == b'.' { 1 + fraction } else { 0 };
        // Without a sign or a fraction, `1.e4` is a numbered square.
        let signed = usize::from(self.peek(mantissa + 1) == b'+');
        let exponent = self.run(mantissa + 1 + signed, is_digit);
        if matches!(self.peek(mantissa), b'e' | b'E') && exponent > 0 && (signed == 1 || mantissa > 1) {
            self.at += mantissa + 1 + signed + exponent;
            let number = str::from_utf8(&self.line[start..self.at]).ok().and_then(|text| text.parse::<f64>().ok());
            return number
                .filter(|number| number.fract() == 0.0)
                .map_or(Token::Word, |number| Token::Number(number as i32));
        }
        match self.peek(0) {
            b'x' | b'X' if fraction > 0 => {
                self.at += 1 + fraction;
                return Token::Word;
            }
            b'.' if self.run(1, |byte| byte == b'0') == fraction => self.at += 1 + fraction,
            _ => {}
        }
        Token::Number(value as i32)
    }

    fn word(&mut self) -> Option<Token> {
        let letters = self.take(is_letter);
        let is = |words: &[&str]| words.iter().any(|word| word.as_bytes().eq_ignore_ascii_case(letters));
        if self.peek(0).is_ascii_digit() {
            let rank = self.digits(0) as u32;
            // NumPy prints the number 3 as `np.int64(3)`.
            let is_type = self.peek(0) == b'(' && is(&["int", "uint", "float"]);
            return (!is_type).then(|| file_number(letters).map_or(Token::Word, |file| Token::Square(file, rank)));
        }
        Some(match self.peek(0) {
            b':' | b'=' => Token::Word,
            b'.' if is(&["np"]) => return None,
            _ if is(&["start"]) => Token::First,
            _ if is(&["end"]) => Token::Last,
            _ if is(&["nan", "na", "null", "none", "nil"]) => Token::Blank,
            _ => Token::Word,
        })
    }
}
