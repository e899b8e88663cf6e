//! A list of moves to require or to forbid.

use std::io::Read;

use super::{decode, facts, read_to_text};
use crate::board::{Board, Square};
use crate::support::{Result, fail, quoted};

/// Some moves, each as the names of its two squares. Where a square such as `a1` is depends on the board.
///
/// It parses from text such as `c3-d5,e4-f6`. A square may also be `X,Y`, `a1-b3-c5` is two moves, and the dash may be
/// left out. A `#` or a `%` starts a comment. Of the facts of a logic program, it takes each `givenmove(X1,Y1,X2,Y2)`.
///
/// ```
/// use tourneys::{Board, MoveList};
///
/// let board = Board::new(8, 8)?;
/// let moves = "c3-d5, e4-f6".parse::<MoveList>()?.on(&board)?;
/// assert_eq!(moves, "givenmove(3,6,4,4). givenmove(5,5,6,3).".parse::<MoveList>()?.on(&board)?);
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MoveList(Vec<[String; 2]>);

impl MoveList {
    /// Reads the list of a file.
    ///
    /// # Errors
    ///
    /// [`Unreadable`](crate::Error::Unreadable) if it holds anything that is not a move or a comment.
    pub fn read(input: impl Read) -> Result<Self> {
        read_to_text(Vec::new(), input)?.parse()
    }

    /// Reads the moves that a board's file requires, which only a file of facts can.
    ///
    /// # Errors
    ///
    /// [`Unreadable`](crate::Error::Unreadable) if a `givenmove` is damaged.
    pub fn read_given(input: impl Read) -> Result<Self> {
        let text = read_to_text(Vec::new(), input)?;
        if text.contains("givenmove(") { text.parse() } else { Ok(Self::default()) }
    }

    /// The moves on a board.
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) if a square is off the board.
    pub fn on(&self, board: &Board) -> Result<Vec<[Square; 2]>> {
        let rectangle = board.without_holes();
        self.0.iter().map(|[from, to]| Ok([rectangle.square(from)?, rectangle.square(to)?])).collect()
    }

    /// Fails unless each pair is a knight's move, as far as that can be told without the board.
    pub(super) fn check(&self) -> Result<()> {
        let tall = Board::new(1 << 12, 1 << 12)?;
        for [from, to] in self.0.iter().filter(|[from, to]| from.contains(',') == to.contains(',')) {
            if let (Ok(a), Ok(b)) = (tall.square(from), tall.square(to))
                && a.move_to(b).is_none()
            {
                fail!(Usage, "{from}-{to} is not a knight's move");
            }
        }
        Ok(())
    }

    fn of_facts(text: &str) -> Result<Self> {
        let (facts, others) = facts::parse(text)?;
        let damaged = |line: u32, text: &str| {
            fail!(Unreadable, "line {line} has {}; write a move as givenmove(1,1,2,3)", quoted(text))
        };
        if let Some(&(line, text)) = others.iter().find(|(_, text)| !text.trim_start().starts_with("#show")) {
            return damaged(line, text);
        }
        let mut moves = Vec::new();
        for fact in facts.iter().filter(|fact| !matches!(fact.name, "size" | "forbidden")) {
            match fact.numbers[..] {
                [x1, y1, x2, y2] if fact.name == "givenmove" && fact.numbers.iter().all(|&number| number >= 1) => {
                    moves.push([[x1, y1], [x2, y2]].map(|[x, y]| format!("{},{}", x - 1, y - 1)));
                }
                _ => return damaged(fact.line, fact.text),
            }
        }
        Ok(Self(moves))
    }
}

impl std::str::FromStr for MoveList {
    type Err = crate::support::Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = decode::plain(text)?;
        if text.contains("givenmove(") || text.contains("size(") {
            return Self::of_facts(&text);
        }
        let mut moves = Vec::new();
        for (number, line) in (1u64..).zip(text.lines()) {
            let line = line.split(['#', '%']).next().unwrap_or_default().to_ascii_lowercase();
            let is_heading = moves.is_empty() && line.contains("from") && !line.contains(|c: char| c.is_ascii_digit());
            match moves_of(&line) {
                Some(found) => moves.extend(found),
                None if is_heading || line.starts_with("sep=") => {}
                None if number == 1 && !text.contains('\n') => {
                    fail!(Unreadable, "{} is not a list of moves, such as c3-d5,e4-f6", quoted(&line))
                }
                None => fail!(Unreadable, "line {number} has {}; write moves as c3-d5,e4-f6", quoted(&line)),
            }
        }
        Ok(Self(moves))
    }
}

/// The moves of one line, if it holds nothing else.
fn moves_of(line: &str) -> Option<Vec<[String; 2]>> {
    let is_separator = |c: char| c <= ' ' || ",;()[]\"'".contains(c);
    let take_digits = |text: &str| text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    let mut moves: Vec<[String; 2]> = Vec::new();
    // The square that waits for the other end of its move.
    let mut first = None;
    let mut rest = line.trim_start_matches(is_separator);
    while !rest.is_empty() {
        if let Some(after) = rest.strip_prefix("->").or(rest.strip_prefix('-')) {
            first = first.or_else(|| Some(moves.last()?[1].clone()));
            first.as_ref()?;
            rest = after.trim_start_matches(is_separator);
        }
        let letters = rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_lowercase()).len();
        let (part, after) = rest.split_at(letters + take_digits(&rest[letters..]));
        rest = after.trim_start_matches(is_separator);
        let mut name = part.to_owned();
        if letters == 0 {
            let (row, after) = rest.split_at(take_digits(rest));
            name = format!("{part},{row}");
            rest = after.trim_start_matches(is_separator);
        }
        let name = Board::require_name(&name).ok()?;
        match first.take() {
            Some(from) => moves.push([from, name]),
            None => first = Some(name),
        }
    }
    first.is_none().then_some(moves)
}
