//! Finding where one tour ends and the next begins, and trying each notation on each.

use std::ops::Range;

use super::body::{Body, Role};
use super::judge::Judge;
use super::table::{Table, Trim};
use super::tokens::{Line, Text, Token};
use super::{Entry, Notation, ReadOptions, decode, digits, grid, lists};
use crate::support::{Result, memory, parallel};

/// Fewer numbers than this make a title or a header, unless the file has nothing more.
const SMALLEST_BLOCK: usize = 8;

/// What some lines were read as.
#[derive(Default)]
struct Outcome {
    entries: Vec<Entry>,
    /// The mean of the blocks' scores.
    score: f64,
}

impl Outcome {
    fn valid(&self) -> usize {
        self.entries.iter().filter(|entry| entry.cover.is_ok()).count()
    }

    fn is_sound(&self) -> bool {
        !self.entries.is_empty() && self.valid() == self.entries.len()
    }

    /// Whether it explains the text better than `other`, which was tried first and so wins a near tie.
    fn beats(&self, other: &Self) -> bool {
        let found = |outcome: &Self| {
            outcome.entries.iter().any(|entry| entry.cover.as_ref().is_ok_and(|cover| cover.board().cells() > 1))
        };
        (self.is_sound(), found(self), !self.entries.is_empty(), self.score)
            > (other.is_sound(), found(other), !other.entries.is_empty(), other.score + 0.1)
    }
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Vec<Entry>> {
    let (text, clock) = (decode::plain(text)?, options.control.clock());
    let plain = read_tokens(&Text::new(&text, false, &clock)?, options)?;
    let may_group =
        |three: &[u8]| three[0].is_ascii_digit() && three[2].is_ascii_digit() && b",.'_ \x01".contains(&three[1]);
    let has_marks =
        || text.contains(['"', ';', '\t', '|', '.', '\'', '_', '\x01']) || (text.contains(',') && text.contains(' '));
    if plain.is_sound() || !has_marks() || !text.as_bytes().windows(3).any(may_group) {
        return Ok(plain.entries);
    }
    let grouped = read_tokens(&Text::new(&text, true, &clock)?, options)?;
    Ok(if grouped.beats(&plain) { grouped.entries } else { plain.entries })
}

fn read_tokens(text: &Text, options: &ReadOptions) -> Result<Outcome> {
    if let Some(outcome) = read_tiny_tours(text, options)? {
        return Ok(outcome);
    }
    let lines = &text.lines;
    let is_title = |line: &Line| text.tokens_of(line).contains(&Token::Word);
    let narrowest_gap = lines.iter().skip(1).map(|line| line.gap).min().unwrap_or(0);
    let paragraphs = split(text, |at| lines[at].is_note || lines[at].gap > narrowest_gap);
    let by_paragraph = if paragraphs.len() > 1 { read_blocks(text, &paragraphs, options)? } else { Outcome::default() };
    if by_paragraph.is_sound() {
        return Ok(by_paragraph);
    }
    let mut best = read_blocks(text, std::slice::from_ref(&(0..lines.len())), options)?;
    best = if by_paragraph.beats(&best) { by_paragraph } else { best };
    // Tours that were run together are taken to be of one size, and each holds the number 1 or the first line once.
    let ones = text.tokens.iter().filter(|&&token| token == Token::Number(1)).count();
    let firsts = lines.iter().filter(|line| text.tokens_of(line) == text.tokens_of(&lines[0])).count();
    let every = |count: usize| {
        move |at: usize| count > 1 && lines.len().is_multiple_of(count) && at.is_multiple_of(lines.len() / count)
    };
    let starts: [&dyn Fn(usize) -> bool; 4] = [
        &|at| lines[at].gap > narrowest_gap || (is_title(&lines[at]) && !is_title(&lines[at - 1])),
        &|at| lines[at - 1].tokens.len() >= SMALLEST_BLOCK,
        &every(ones),
        &every(firsts),
    ];
    for starts_block in starts {
        if best.is_sound() {
            break;
        }
        let blocks = split(text, starts_block);
        if blocks.len() > 1 && blocks != paragraphs {
            let outcome = read_blocks(text, &blocks, options)?;
            best = if outcome.valid() > best.valid() && outcome.beats(&Outcome::default()) && is_plausible(&outcome) {
                outcome
            } else {
                best
            };
        }
    }
    Ok(best)
}

/// Tours of a few cells are slighter than a title, so they count only if the text has nothing else.
fn read_tiny_tours(text: &Text, options: &ReadOptions) -> Result<Option<Outcome>> {
    // `algebraic` puts no blank line between tours.
    let is_a1 = |at: usize| text.tokens_of(&text.lines[at]) == [Token::Square(0, 1)];
    let paragraphs = || parts(&text.lines, |at| text.lines[at].gap > 0 || (is_a1(at) && is_a1(at - 1)));
    let is_tiny = |part: Range<usize>| {
        let tokens = text.lines[part].iter().flat_map(|line| text.tokens_of(line));
        tokens.filter(|&&token| token != Token::Hole).nth(SMALLEST_BLOCK).is_none()
    };
    if paragraphs().nth(1).is_none() || !paragraphs().all(is_tiny) {
        return Ok(None);
    }
    // A look at the first few spares a long list that has a blank line after each square.
    for count in [3, usize::MAX] {
        let blocks: Vec<_> = paragraphs().take(count).collect();
        let outcome = read_blocks(text, &blocks, options)?;
        if outcome.valid() < blocks.len() || count > blocks.len() {
            return Ok((outcome.valid() == blocks.len()).then_some(outcome));
        }
    }
    Ok(None)
}

/// Whether a split that no blank line marks has found real tours, and not scraps of a broken one.
fn is_plausible(outcome: &Outcome) -> bool {
    outcome.entries.iter().flat_map(|entry| &entry.cover).all(|cover| cover.board().cells() > 1)
}

/// Parts the lines before each that `starts_block` accepts.
fn parts(lines: &[Line], starts_block: impl Fn(usize) -> bool) -> impl Iterator<Item = Range<usize>> {
    let ends = (1..=lines.len()).filter(move |&at| at == lines.len() || starts_block(at));
    ends.scan(0, |start, end| Some(std::mem::replace(start, end)..end))
}

/// As [`parts`], but a part too slight for a tour joins the next.
fn split(text: &Text, starts_block: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
    let lines = &text.lines;
    let is_substantial = |part: &Range<usize>| {
        let (mut items, mut words) = (0, 0);
        for line in &lines[part.clone()] {
            let tokens = text.tokens_of(line);
            let numbers = tokens.iter().filter(|token| matches!(token, Token::Number(_) | Token::Square(..))).count();
            items += if tokens.len() == 1 || tokens.contains(&Token::Hole) {
                numbers.max(digits::weight(text, line))
            } else {
                numbers
            };
            words += tokens.iter().filter(|&&token| token == Token::Word).count();
        }
        items >= SMALLEST_BLOCK && words < 2 * items
    };
    let mut blocks: Vec<Range<usize>> = Vec::new();
    for part in parts(lines, starts_block).filter(is_substantial) {
        blocks.push(blocks.last().map_or(0, |last| last.end)..part.end);
    }
    if let Some(last) = blocks.last_mut() {
        last.end = lines.len();
    }
    blocks
}

fn read_blocks(text: &Text, blocks: &[Range<usize>], options: &ReadOptions) -> Result<Outcome> {
    let clock = options.control.clock();
    memory::require(1000 * blocks.len() as u64, format_args!("the {} tours of the file", blocks.len()))?;
    let read = parallel::map(blocks.chunks(16).collect(), |blocks| {
        clock.check()?;
        blocks.iter().map(|block| read_block(text, &text.lines[block.clone()], options)).collect::<Result<Vec<_>>>()
    })?;
    let (scores, entries): (Vec<f64>, Vec<Entry>) = read.into_iter().flatten().flatten().unzip();
    Ok(Outcome { score: scores.iter().sum::<f64>() / scores.len().max(1) as f64, entries })
}

fn read_block(text: &Text, lines: &[Line], options: &ReadOptions) -> Result<Option<(f64, Entry)>> {
    let noted = lines.iter().find(|line| line.is_note).map(|line| text.noted_board(line)).transpose()?.flatten();
    let mut judge = Judge::new(options.from, noted.as_ref().or(options.board.as_ref()));
    // In a heading such as "Sheet1" the letters would make a file far past any board that the list could cover.
    let tokens: usize = lines.iter().map(|line| line.tokens.len()).sum();
    let last_file = judge.board.map_or(tokens, |board| board.width() as usize).max(26 * 27);
    let as_square = move |token| match token {
        Token::Square(file, _) if (lists::bare(file) as usize) < last_file => Role::Item,
        Token::Square(..) | Token::Word | Token::First | Token::Last => Role::Word,
        _ => Role::Ignored,
    };
    let as_number = |token| match token {
        Token::Number(_) => Role::Item,
        Token::Square(..) | Token::Word => Role::Word,
        _ => Role::Ignored,
    };
    let squares = Body::new(text, lines, as_square).filter(|body| !body.is_prose() || options.from.is_some());
    let numbers = Body::new(text, lines, as_number).filter(|body| !body.is_prose() || options.from.is_some());
    // A list of squares may have its steps numbered, but a grid has few labels that look like squares.
    let (square_count, number_count) =
        (squares.as_ref().map_or(0, |body| body.items), numbers.as_ref().map_or(0, |body| body.items));
    let is_algebraic = 3 * square_count > number_count;
    if let Some(body) = squares.filter(|_| judge.wants(Notation::Algebraic) && (is_algebraic || options.from.is_some()))
    {
        for cut in body.cuts() {
            let names = body.rows(cut).flat_map(|(_, tokens)| tokens).filter_map(|&token| match token {
                Token::Square(file, rank) if as_square(token) == Role::Item => Some((file, rank)),
                _ => None,
            });
            let names: Vec<(u32, u32)> = names.collect();
            lists::guess_algebraic(&names, names.len() as f64 / body.items as f64, &mut judge)?;
        }
    }
    if judge.wants(Notation::Moves) && !judge.is_settled() {
        digits::guess(text, lines, &mut judge)?;
    }
    for (body, cut) in numbers.iter().flat_map(|body| body.cuts().map(move |cut| (body, cut))) {
        if !judge.is_settled() {
            let table = Table::new(body.rows(cut))?;
            let share = (table.values.len() as f64 / body.items as f64).min(1.0) * if is_algebraic { 0.5 } else { 1.0 };
            guess_table(&table, share, &mut judge)?;
        }
    }
    judge.verdict()
}

/// Tries a table as a grid with each trim, and only then as a list, since rows that fit leave no doubt.
fn guess_table(whole: &Table, share: f64, judge: &mut Judge) -> Result<()> {
    let trims = whole.trims();
    for (as_list, &trim) in [false, true].into_iter().flat_map(|as_list| trims.iter().map(move |trim| (as_list, trim)))
    {
        // A list's last line may look like labels, but it is never one.
        if judge.is_settled() || (as_list && trim.bottom) {
            continue;
        }
        let trimmed = (trim != Trim::default() || whole.needs_tidying()).then(|| whole.trimmed(trim)).transpose()?;
        let table = trimmed.as_ref().unwrap_or(whole);
        if table.values.is_empty() {
            continue;
        }
        // Labels are explained too, but leaving data out must not come free.
        let share = share * (table.values.len() as f64 / whole.values.len() as f64).powf(0.1);
        if judge.wants(Notation::Grid) {
            if as_list { grid::guess_flat(table, share, judge)? } else { grid::guess_rows(table, share, judge)? }
        }
        if as_list {
            lists::guess_numbers(table, share, judge)?;
        }
    }
    Ok(())
}
