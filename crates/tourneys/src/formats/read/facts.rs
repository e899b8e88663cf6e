//! The facts of a logic program, as solvers take and print them: `size(8). forbidden(3,3). move(1,1,2,3).`
//!
//! A square is its column and its row, from `1,1` at the top left.

use super::findings::Findings;
use super::judge::Judge;
use super::{Notation, ReadOptions, lists};
use crate::board::{Board, Square};
use crate::support::{Result, fail, memory, quoted};

/// The brackets that are looked at to tell whether a text is facts. A board's holes may come before an answer.
const BRACKETS_SEARCHED: usize = 1 << 12;

pub(crate) struct Fact<'a> {
    pub name: &'a str,
    /// Its arguments, without any inner brackets. It is empty if they are not all whole numbers.
    pub numbers: Vec<i32>,
    pub text: &'a str,
    pub line: u32,
}

impl Fact<'_> {
    /// The square that its numbers give from the one at `at` on.
    pub fn square(&self, at: usize, board: &Board) -> Result<Square> {
        let place = |number: &i32| (*number as u32).wrapping_sub(1);
        let square = self.numbers.get(at).zip(self.numbers.get(at + 1)).map(|(x, y)| Square::new(place(x), place(y)));
        let Some(square) = square.filter(|&square| board.spans(square)) else {
            let last = format!("{},{}", board.width(), board.height());
            fail!(Unreadable, "line {} has {}, but the squares run from 1,1 to {last}", self.line, quoted(self.text));
        };
        Ok(square)
    }
}

/// The number and the text of a line that holds something other than facts and comments.
type OtherLine<'a> = (u32, &'a str);

/// The facts of a text, and its other lines.
pub(crate) fn parse(text: &str) -> Result<(Vec<Fact<'_>>, Vec<OtherLine<'_>>)> {
    memory::require(20 * text.len() as u64, "reading the facts")?;
    let mut facts = Vec::new();
    let mut others = Vec::new();
    let mut is_in_comment = false;
    for (number, mut line) in (1..=u32::MAX).zip(text.split('\n')) {
        let before = facts.len();
        let whole = line;
        loop {
            if is_in_comment {
                let Some((_, rest)) = line.split_once("*%") else { break };
                line = rest;
            }
            line = line.trim_start_matches(|c: char| c <= ' ' || ".,{}[]".contains(c));
            is_in_comment = line.starts_with("%*");
            if is_in_comment {
                line = &line[2..];
            } else if let Some(fact) = first_fact(line, number) {
                line = &line[fact.text.len()..];
                facts.push(fact);
            } else {
                if !line.is_empty() && !line.starts_with('%') {
                    facts.truncate(before);
                    others.push((number, whole));
                }
                break;
            }
        }
    }
    Ok((facts, others))
}

fn first_fact(text: &str, line: u32) -> Option<Fact<'_>> {
    let open = text
        .find(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .filter(|&at| at > 0 && text[at..].starts_with('('))?;
    let mut depth = 0;
    let close = text.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ')' && depth == 0
    })?;
    // The name of an inner term, as in `move(cell(1,1),cell(2,3))`, is no argument.
    let arguments = text[open + 1..close].split(',').map(|part| part.rsplit('(').next().unwrap_or(part));
    let numbers = arguments.map(|part| part.trim_matches([' ', ')']).parse().ok()).collect::<Option<_>>();
    Some(Fact { name: &text[..open], numbers: numbers.unwrap_or_default(), text: &text[..=close], line })
}

/// The board that `size` and `forbidden` give, if there is a `size`.
pub(super) fn board(facts: &[Fact]) -> Result<Option<Board>> {
    let mut sizes = facts.iter().filter(|fact| fact.name == "size");
    let Some(size) = sizes.next() else { return Ok(None) };
    if let Some(other) = sizes.find(|other| other.numbers != size.numbers) {
        fail!(Unreadable, "it has two sizes, on lines {} and {}", size.line, other.line);
    }
    let board = match size.numbers[..] {
        [side] if side >= 0 => Board::sized(side as u64, side as u64)?,
        [width, height] if width >= 0 && height >= 0 => Board::sized(width as u64, height as u64)?,
        _ => fail!(Unreadable, "line {} has {}; write a size as size(8) or size(8,6)", size.line, quoted(size.text)),
    };
    let hole = |fact: &Fact| match fact.numbers.len() {
        2 => fact.square(0, &board),
        _ => fail!(Unreadable, "line {} has {}; write a hole as forbidden(3,4)", fact.line, quoted(fact.text)),
    };
    let holes = facts.iter().filter(|fact| fact.name == "forbidden").map(hole).collect::<Result<Vec<_>>>()?;
    board.with_holes(holes).map(Some)
}

/// The board of a text of facts, in which nothing may be left that could have been meant as a hole.
pub(super) fn read_board(text: &str) -> Result<Option<Board>> {
    if !text.contains("size(") && !text.contains("forbidden(") {
        return Ok(None);
    }
    let (facts, others) = parse(text)?;
    let unknown = facts.iter().find(|fact| !matches!(fact.name, "size" | "forbidden" | "givenmove"));
    let other = others.into_iter().find(|(_, line)| !line.trim_start().starts_with("#show"));
    if let Some((line, text)) = unknown.map(|fact| (fact.line, fact.text)).or(other) {
        fail!(Unreadable, "line {line} has {}, and a board's facts are size, forbidden and givenmove", quoted(text));
    }
    let Some(board) = board(&facts)? else { fail!(Unreadable, "its facts give no size; add one, as in size(8).") };
    Ok(Some(board))
}

/// Reads a solver's answers, if the text has facts of four numbers. Any other line starts a new answer.
pub(super) fn read_answers(text: &str, options: &ReadOptions) -> Result<Option<Findings>> {
    let is_move = |(at, _): (usize, &str)| {
        let name =
            text[..at].bytes().rev().take(40).take_while(|byte| byte.is_ascii_lowercase() || *byte == b'_').count();
        let is_whole = !text[..at - name].ends_with(|c: char| c.is_ascii_alphanumeric());
        let start = &text[at - name..text.len().min(at + 60)];
        name > 0 && is_whole && first_fact(start, 0).is_some_and(|fact| fact.numbers.len() == 4)
    };
    let is_wanted = matches!(options.from, None | Some(Notation::Edges));
    if !is_wanted || text.match_indices('(').take(BRACKETS_SEARCHED).filter(|&found| is_move(found)).nth(3).is_none() {
        return Ok(None);
    }
    let (facts, others) = parse(text)?;
    let mut names =
        facts.iter().filter(|fact| fact.numbers.len() == 4 && fact.name != "givenmove").map(|fact| fact.name);
    let Some(name) = names.clone().find(|&name| name == "move").or_else(|| names.next()) else { return Ok(None) };
    let own_board = board(&facts)?;
    // Without a solver's own lines, the moves may be those of several tours, which only the general reader can part.
    let is_from_solver =
        own_board.is_some() || others.iter().any(|(_, line)| line.to_ascii_lowercase().starts_with("answer"));
    let damaged =
        facts.iter().find(|fact| fact.name == name && fact.numbers.len() != 4).map(|fact| (fact.line, fact.text));
    let is_damaged =
        |(_, line): &(u32, &str)| line.trim_start().starts_with(&format!("{name}(")) && !line.contains(":-");
    if let Some((line, text)) = damaged.or(others.iter().copied().find(is_damaged).filter(|_| is_from_solver)) {
        fail!(Unreadable, "line {line} has {}, which is not a move", quoted(text));
    }
    let options = ReadOptions { from: Some(Notation::Edges), ..options.clone() };
    let board = options.board_beside(own_board.as_ref());
    let moves: Vec<&Fact> = facts.iter().filter(|fact| fact.name == name).collect();
    let answer_of = |fact: &Fact| others.partition_point(|&(line, _)| line < fact.line);
    let mut findings = Findings::default();
    for answer in moves.chunk_by(|a, b| answer_of(a) == answer_of(b)) {
        let numbers: Vec<i32> = answer.iter().flat_map(|fact| fact.numbers.iter().copied()).collect();
        let mut judge = Judge::new(&options, board, 0..0);
        lists::guess_pairs(&numbers, &[], lists::Axes::default(), "", 1.0, &mut judge)?;
        findings.entries.extend(judge.verdict()?.map(|found| found.entry));
    }
    others.iter().for_each(|&(line, _)| findings.skip_line(line));
    let has_gaps = text.trim().contains("\n\n") || !others.is_empty();
    Ok((is_from_solver || findings.is_sound() || !has_gaps).then_some(findings))
}
