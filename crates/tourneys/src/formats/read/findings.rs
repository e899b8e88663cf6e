//! All that a text was found to hold, and the last checks on each reading, which need the whole file.

use std::ops::{Range, RangeInclusive};

use super::audit::unused;
use super::judge::Found;
use super::tally::{SMALLEST_BLOCK, is_remark};
use super::tokens::{Text, Token};
use super::{Entry, Notation, ReadOptions, strays};
use crate::board::Board;
use crate::support::{advice, setting};

/// All that a text was found to hold.
#[derive(Default)]
pub(super) struct Findings {
    pub entries: Vec<Entry>,
    /// Why the first block that could not be understood was not.
    pub doubt: Option<String>,
    /// The numbers of the lines that are part of no tour.
    pub skipped: Vec<RangeInclusive<u64>>,
    /// The mean of the blocks' scores.
    pub score: f64,
}

impl Findings {
    pub fn is_sound(&self) -> bool {
        self.doubt.is_none() && !self.entries.is_empty() && self.entries.iter().all(|entry| entry.cover.is_ok())
    }

    /// Whether it explains the text better than `other`, which was tried first and so wins a near tie.
    pub fn beats(&self, other: &Self) -> bool {
        let merit = |findings: &Self, margin: f64| {
            let is_tour = |entry: &&Entry| entry.cover.as_ref().is_ok_and(|cover| cover.board().cells() > 1);
            (findings.entries.iter().filter(is_tour).count(), !findings.entries.is_empty(), findings.score + margin)
        };
        merit(self, 0.0) > merit(other, 0.1)
    }

    /// Adds an entry. If only the last is wanted, what came before it is of no account.
    pub fn add(&mut self, entry: Entry, options: &ReadOptions) {
        self.doubt.take_if(|_| options.last);
        self.entries.push(entry);
    }

    pub fn skip_line(&mut self, line: u32) {
        let follows_on = self.skipped.last().is_some_and(|last| last.end() + 1 == u64::from(line));
        self.skip(line.into()..=line.into(), follows_on);
    }

    /// Adds lines that come after those that it has.
    pub fn skip(&mut self, lines: RangeInclusive<u64>, follows_on: bool) {
        match self.skipped.last_mut() {
            Some(last) if follows_on => *last = *last.start()..=*lines.end(),
            _ => self.skipped.push(lines),
        }
    }
}

/// Whether a grid of a few numbers among many holes is a run that stuck at once, with a mark on each square left.
///
/// The tour of such a board, as we write it, passes if no size is given.
fn is_stuck_at_once(text: &Text, options: &ReadOptions, found: &Found) -> bool {
    let Ok(cover) = &found.entry.cover else { return false };
    let board = cover.board();
    // The ring of four has 12 holes, and is a tour.
    let is_few = board.cells() < SMALLEST_BLOCK as u64 && board.area() > (4 * board.cells()).max(8);
    if !is_few || found.entry.notation != Notation::Grid {
        return false;
    }
    let is_ours = || {
        text.lines
            .iter()
            .all(|line| text.text_of(line).bytes().all(|byte| byte.is_ascii_digit() || b"# ,".contains(&byte)))
    };
    options.board.as_ref().map_or_else(|| !options.blank_holes && !is_ours(), |given| !given.has_holes())
}

/// Names the token that a wrong list left out, in place of a step that is not in the file. Returns any doubt.
fn account_for_strays(text: &Text, options: &ReadOptions, found: &mut Found) -> Option<String> {
    let notation = found.entry.notation;
    if found.is_valid() || (found.is_sure && matches!(notation, Notation::Grid | Notation::Moves)) {
        return None;
    }
    let by_name = notation == Notation::Algebraic
        || (notation == Notation::Edges
            && text.tokens_of(&text.lines[found.lines.start]).iter().any(|token| token.name().is_some()));
    let record = strays::record(text, found.lines.clone(), by_name);
    let stray =
        record.clone().or_else(|| strays::word(text, found.lines.clone(), by_name).filter(|_| found.is_sure))?;
    found.entry.cover = Err(stray);
    found.entry.attempt = None;
    found.is_sure &= record.is_none() || options.from.is_some();
    record
}

/// The findings of a text, in which some readings were found and some lines may be what is left of a tour.
pub(super) fn of(
    text: &Text,
    options: &ReadOptions,
    mut found: Vec<Found>,
    mut remnants: Vec<Range<usize>>,
) -> Findings {
    let is_lone_square = |one: &Found| one.is_valid() && (one.entry.width, one.entry.height) == (1, 1);
    // A lone number among other text is no tour.
    if found.iter().any(is_lone_square) && !unused(&found, text.lines.len()).is_empty() {
        found.retain(|one| !is_lone_square(one));
    }
    let score = found.iter().map(|one| one.score).sum::<f64>() / found.len().max(1) as f64;
    let mut findings = Findings { score, ..Findings::default() };
    let mut is_used = vec![false; text.lines.len()];
    found.iter().map(|one| &one.lines).chain(&remnants).for_each(|lines| is_used[lines.clone()].fill(true));
    let mut follows_on = false;
    for (at, (line, is_used)) in text.lines.iter().zip(is_used).enumerate() {
        let is_used = is_used && !is_remark(text, at);
        let is_text = !line.is_note && (!is_used || text.tokens_of(line).iter().all(|&token| token == Token::Word));
        if is_text {
            findings.skip(line.number.into()..=line.number.into(), follows_on);
        }
        follows_on = is_text;
    }
    let place = |lines: &Range<usize>| match [lines.start, lines.end - 1].map(|at| text.lines[at].number) {
        [first, last] if first == last => format!("line {first} was"),
        [first, last] => format!("lines {first} to {last} were"),
    };
    if options.last {
        found.drain(..found.len().saturating_sub(1));
        remnants.retain(|lines| found.last().is_none_or(|last| lines.start > last.lines.start));
    }
    let is_alone = found.len() == 1;
    for one in &mut found {
        if is_stuck_at_once(text, options, one) {
            let visited = one.entry.cover.as_ref().map_or(0, |cover| cover.board().cells());
            let area = one.entry.width * one.entry.height;
            let advice = advice(format_args!("if they are holes, give {}", setting("board")));
            one.entry.cover =
                Err(format!("it stops after {visited} of the {area} squares, and marks the others{advice}"));
        }
        // A run that stuck within a move or two has too few steps to show its notation, but the size does.
        let is_given =
            |board: &Board| (one.entry.width, one.entry.height) == (board.width().into(), board.height().into());
        one.is_sure |= is_alone && one.laid_out && one.fit.share >= 1.0 && options.board.as_ref().is_some_and(is_given);
        let stray = account_for_strays(text, options, one);
        if !one.is_sure && findings.doubt.is_none() {
            let subject = if is_alone && !options.last { "it was".to_owned() } else { place(&one.lines) };
            findings.doubt = Some(format!("{subject} not understood: {}", stray.unwrap_or_else(|| why_unsure(one))));
        }
    }
    let cut_short = "not understood: it may be a tour that was cut short, or text to be taken out";
    findings.doubt = findings.doubt.or_else(|| remnants.first().map(|lines| format!("{} {cut_short}", place(lines))));
    findings.entries = found.into_iter().filter(|one| one.is_sure).map(|one| one.entry).collect();
    findings
}

pub(super) fn why_unsure(found: &Found) -> String {
    let tried: Vec<&str> = found.tried.iter().map(|notation| notation.name()).collect();
    let fault = match found.fit {
        fit if fit.fill >= 1.8 && fit.good > 5 => "has the squares twice over or more",
        fit if fit.good == 0 => "has no knight's move",
        _ => "has too few knight's moves",
    };
    let (tried, reading) = (tried.join(", "), &found.entry.reading);
    let advice = advice(format_args!("to have it judged all the same, give {}", setting("from")));
    format!("it was tried as {tried}, and the best reading, {reading}, {fault}{advice}")
}
