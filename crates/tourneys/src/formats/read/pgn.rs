//! PGN, in which chess programs save a game. The knight's first square is in the FEN tag, and not among the moves.

use std::borrow::Cow;

use crate::support::{Result, fail, memory};

/// The text with each game as a plain list of squares, line for line. Any other text is left as it is.
pub(super) fn plain(text: Cow<str>) -> Result<Cow<str>> {
    let start = &text[..text.len().min(4096)];
    let is_known_tag =
        |line: &str| tag(line).is_some_and(|(name, _)| matches!(name, "Event" | "FEN" | "White" | "Result"));
    // A game that is pasted without its tags shows by its comments.
    let is_pasted = start.trim_start().starts_with("1.") && start.contains('{');
    if !is_pasted && !start.lines().any(is_known_tag) {
        return Ok(text);
    }
    memory::require(40 * text.len() as u64, "reading the PGN")?;
    let mut nesting = Nesting::default();
    let lines: Vec<Line> = (1..).zip(text.split('\n')).map(|(number, line)| nesting.read(number, line)).collect();
    nesting.require_closed()?;
    // In a game with kings on the board, only the knight's moves are the tour.
    let names_knight = lines.iter().any(|line| matches!(line, Line::Moves(moves) if words(moves).any(is_knights)));
    let is_other_piece = |word: &str| names_knight && word.starts_with(['K', 'Q', 'R', 'B', 'O', 'Z']);
    let mut plain = String::new();
    let mut start = None;
    for line in lines {
        match line {
            Line::Blank => {}
            Line::Tag(name, value) => {
                start = if name == "FEN" { lone_knight(value) } else { start };
                plain += "tag";
            }
            Line::Moves(moves) => {
                for word in words(&moves).filter(|word| word.starts_with(char::is_alphabetic) && !is_other_piece(word))
                {
                    if let Some(start) = start.take().filter(|start| !word.trim_start_matches('N').starts_with(start)) {
                        plain += &format!("{}{start} ", if names_knight { "N" } else { "" });
                    }
                    plain += word;
                    plain.push(' ');
                }
                // A line that had only a comment or another piece's moves must not part the list.
                plain.push('|');
            }
        }
        plain.push('\n');
    }
    Ok((plain + &start.unwrap_or_default()).into())
}

enum Line<'a> {
    Blank,
    Tag(&'a str, &'a str),
    /// What is left without the comments and variations.
    Moves(String),
}

/// What is open at some place in a game, each with the line on which it starts.
#[derive(Default)]
struct Nesting {
    /// A comment in braces. It runs to the next closing brace, whatever it holds.
    comment: Option<usize>,
    /// Variations, which may hold others.
    variations: Vec<usize>,
}

impl Nesting {
    fn read<'a>(&mut self, number: usize, line: &'a str) -> Line<'a> {
        let is_outside = self.comment.is_none() && self.variations.is_empty();
        match tag(line) {
            Some((name, value)) if is_outside => return Line::Tag(name, value),
            _ if is_outside && line.trim().is_empty() => return Line::Blank,
            // This is the standard's escape: the whole line is for some other program.
            _ if self.comment.is_none() && line.starts_with('%') => return Line::Moves(String::new()),
            _ => {}
        }
        let mut moves = String::new();
        for c in line.chars() {
            match c {
                _ if self.comment.is_some() => self.comment = self.comment.filter(|_| c != '}'),
                ';' => break,
                '{' => self.comment = Some(number),
                '(' => self.variations.push(number),
                ')' => _ = self.variations.pop(),
                _ if self.variations.is_empty() => moves.push(c),
                _ => {}
            }
            moves.extend(matches!(c, '{' | '(').then_some(' '));
        }
        Line::Moves(moves)
    }

    fn require_closed(&self) -> Result<()> {
        match (self.comment, self.variations.first()) {
            (Some(line), _) => fail!(Unreadable, "the comment that starts on line {line} of its PGN is never closed"),
            (_, Some(line)) => fail!(Unreadable, "the variation that starts on line {line} of its PGN is never closed"),
            _ => Ok(()),
        }
    }
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t', '.']).filter(|word| !word.is_empty())
}

fn is_knights(word: &str) -> bool {
    word.starts_with('N') && word.contains(|c: char| c.is_ascii_digit())
}

/// The name and value of a line such as `[Event "Tour"]`.
fn tag(line: &str) -> Option<(&str, &str)> {
    let (name, rest) = line.trim().strip_prefix('[')?.split_once(" \"")?;
    name.bytes().all(|byte| byte.is_ascii_alphanumeric()).then(|| (name, rest.trim_end_matches([']', '"'])))
}

/// The square of the position's knight, if it has just one, or just one of the side to move.
fn lone_knight(fen: &str) -> Option<String> {
    let mut knights = Vec::new();
    for (rank, row) in (1..=8).rev().zip(fen.split(' ').next()?.split('/')) {
        let squares = row.chars().flat_map(|c| std::iter::repeat_n(c, c.to_digit(10).unwrap_or(1) as usize));
        let found = ('a'..='h').zip(squares).filter(|&(_, piece)| matches!(piece, 'N' | 'n'));
        knights.extend(found.map(|(file, piece)| (piece, format!("{file}{rank}"))));
    }
    if knights.len() > 1 {
        knights.retain(|&(piece, _)| (piece == 'n') == fen.contains(" b "));
    }
    (knights.len() == 1).then(|| knights.remove(0).1)
}
