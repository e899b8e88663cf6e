//! PGN, in which chess programs save a game. The knight's first square is in the FEN tag, and not among the moves.

use std::borrow::Cow;

use crate::support::{Result, memory};

/// The text with each game as a plain list of squares, line for line. Any other text is left as it is.
pub(super) fn plain(text: Cow<str>) -> Result<Cow<str>> {
    let is_first_tag = |line: &str| tag(line).is_some_and(|(name, _)| matches!(name, "Event" | "FEN"));
    if !text[..text.len().min(4096)].lines().any(is_first_tag) {
        return Ok(text);
    }
    memory::require(2 * text.len() as u64, "reading the PGN")?;
    // In a game with kings on the board, only the knight's moves are the tour.
    let names_knight = text.lines().any(|line| tag(line).is_none() && words(line).any(is_knights));
    let (mut plain, mut start, mut depth) = (String::new(), None, 0usize);
    for line in text.split('\n') {
        if let Some((name, value)) = tag(line) {
            start = if name == "FEN" { lone_knight(value) } else { start };
            depth = 0;
            plain += "tag\n";
            continue;
        }
        // Comments and variations.
        let is_kept = |&c: &char| {
            depth += usize::from(matches!(c, '{' | '('));
            let is_kept = depth == 0;
            depth = depth.saturating_sub(matches!(c, '}' | ')').into());
            is_kept
        };
        let line: String = line.chars().filter(is_kept).take_while(|&c| c != ';').collect();
        let is_other_piece = |word: &str| names_knight && word.starts_with(['K', 'Q', 'R', 'B']);
        for word in words(&line).filter(|word| word.starts_with(char::is_alphabetic) && !is_other_piece(word)) {
            if let Some(start) = start.take().filter(|start: &String| !word.trim_start_matches('N').starts_with(start))
            {
                plain += &format!("{}{start} ", if names_knight { "N" } else { "" });
            }
            plain += word;
            plain.push(' ');
        }
        // A line that had only a comment or another piece's moves must not part the list.
        plain += if line.is_empty() && depth == 0 { "\n" } else { "|\n" };
    }
    Ok((plain + &start.unwrap_or_default()).into())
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
