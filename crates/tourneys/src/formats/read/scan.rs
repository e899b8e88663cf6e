//! Cutting one line into tokens.

use super::decode::{FOREIGN_LETTER, THIN_SPACE};
use super::tokens::{Token, is_filler};
use crate::board::file_number;
use crate::support::{Result, memory};

/// Appends the tokens of a line. With `grouped`, `1,024` is one number.
#[inline]
pub(super) fn scan(line: &str, grouped: bool, tokens: &mut Vec<Token>) -> Result<()> {
    Scanner { line: line.as_bytes(), at: 0, grouped }.scan(tokens)
}

/// The file of a square's name. The x of a capture is dropped, and an initial that is not one Latin letter becomes N.
fn file_of(letters: &[u8]) -> Option<u32> {
    match *letters {
        [FOREIGN_LETTER, ref more @ .., file]
            if more.len() < 4 && more.iter().all(|b| matches!(*b, FOREIGN_LETTER | b'x')) =>
        {
            file_number(&[b'n', file])
        }
        [b'K', b't', file] | [b'K', b't', b'x', file] | [b'S', b'p', file] | [b'S', b'p', b'x', file] => {
            file_number(&[b'n', file])
        }
        [initial @ b'A'..=b'Z', b'x' | FOREIGN_LETTER, file @ b'a'..=b'z'] => file_number(&[initial, file]),
        _ => file_number(letters),
    }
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
        let (first, mut crosses, mut is_open, mut closed) = (tokens.len(), Vec::new(), false, usize::MAX);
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
                    let is_bound = |byte| is_filler(byte) || b"|[]".contains(&byte);
                    (len <= 2 && is_bound(before) && is_bound(self.peek(0))).then_some(Token::Blank)
                }
                // A spreadsheet's `#REF!` is damage, and no hole.
                b'#' if is_letter(self.peek(1)) => self.skip(1),
                b'#' => Some(self.take(|byte| byte == b'#')).map(|_| Token::Hole),
                // Brackets set a list apart from the numbers before and after it, as a colon does.
                b'[' => self
                    .skip(1)
                    .or((!std::mem::replace(&mut is_open, true) && tokens.len() > first).then_some(Token::Colon)),
                b']' => {
                    closed = tokens.len();
                    self.skip(1)
                }
                // So does the one bracket after a line's own number, as in `(3) 20 9 2`.
                b')' if tokens.len() == first + 1 && !self.line[self.at + 1..].contains(&b')') => {
                    self.skip(1).or((self.run(0, |byte| !byte.is_ascii_digit()) + self.at < self.line.len())
                        .then_some(Token::Colon))
                }
                b':' => self.skip(1).or(Some(Token::Colon)),
                b'<' if is_letter(self.peek(1)) || self.peek(1) == b'/' => {
                    let tag = self.line[self.at..].iter().take(400).position(|&byte| byte == b'>');
                    self.skip(tag.map_or(1, |len| len + 1))
                }
                // A command of LaTeX.
                b'\\' => self.skip(1 + self.run(1, is_letter)),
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
        if closed < tokens.len() {
            tokens.insert(closed, Token::Colon);
            crosses.iter_mut().filter(|at| **at >= closed).for_each(|at| *at += 1);
        }
        let line = &tokens[first..];
        let has = |wanted: Token| line.iter().filter(|&&token| token == wanted).count();
        // An X among numbers is a hole, unless the line is a size such as "8 x 8".
        if !crosses.is_empty() && has(Token::Word) == crosses.len() && (line.len() > 3 || crosses != [first + 1]) {
            crosses.into_iter().for_each(|at| tokens[at] = Token::Hole);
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
        match self.peek(0) {
            b'.' | b'x' | b'X' | b'e' | b'E' => self.long_number(start, value),
            // A letter that was typed for a digit, as in `1O`.
            b'O' | b'o' | b'l' | b'I' if !self.peek(1).is_ascii_alphanumeric() => {
                self.at += 1;
                Token::Word
            }
            b'-' | b'/' if self.skip_date(start) => Token::Word,
            _ if self.grouped => self.long_number(start, value),
            _ => Token::Number(value as i32),
        }
    }

    /// Goes past a date such as `2024-03-01` or `1/3/2024`, with any time after it, if one starts at `start`.
    fn skip_date(&mut self, start: usize) -> bool {
        let mark = self.peek(0);
        if start > 0 && self.line[start - 1] == mark {
            return false;
        }
        let len = self.line[start..].iter().take(12).take_while(|&&byte| byte.is_ascii_digit() || byte == mark).count();
        let lengths: Vec<usize> = self.line[start..start + len].split(|&byte| byte == mark).map(<[u8]>::len).collect();
        let is_date = matches!(lengths[..], [4, 2, 2] | [1 | 2, 1 | 2, 4]);
        if is_date {
            self.at = start + len;
            if matches!(self.peek(0), b' ' | b'T') && self.peek(3) == b':' {
                self.at += 1 + self.run(1, |byte| byte.is_ascii_digit() || b":.+Z".contains(&byte));
            }
        }
        is_date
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
            // A range, as in `1..36`.
            b'.' if self.peek(1) == b'.' && self.peek(2).is_ascii_digit() => {
                self.at += 2 + self.run(2, is_digit);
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
            return (!is_type).then(|| file_of(letters).map_or(Token::Word, |file| Token::Square(file, rank)));
        }
        // A table of steps may give the file and the rank a column each. A row of a grid has more fields.
        let is_delimiter = |byte: &u8| b",;\t".contains(byte);
        if let [letter] = letters
            && is_delimiter(&self.peek(0))
            && self.peek(1).is_ascii_digit()
            && self.line.len() < 32
            && self.line.iter().filter(|byte| is_delimiter(byte)).count() <= 2
            && self.run(1, |byte| byte.is_ascii_digit()) + self.at + 1 == self.line.len()
            && let Some(file) = file_number(&[*letter])
        {
            self.at += 1;
            return Some(Token::Square(file, self.digits(0) as u32));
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
