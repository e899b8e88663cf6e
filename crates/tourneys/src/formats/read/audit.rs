//! Accounting for every line. What looks like a tour gets a verdict or is not understood, and the rest is reported.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::beside::has_knights_moves;
use super::blocks::{on_board, parts};
use super::findings::{self, Findings};
use super::judge::Found;
use super::table::counts;
use super::tally::{SMALLEST_BLOCK, Tally, is_picture, wording};
use super::tokens::{Text, Token};
use super::{Notation, ReadOptions};
use crate::support::Result;

/// What the tours of a file are like, by which other text is told from a broken or unfinished one.
#[derive(Default)]
struct Model<'a> {
    tours: usize,
    notations: Vec<Notation>,
    /// The words on the first line of each tour that has some.
    wordings: FxHashSet<Vec<&'a str>>,
    /// The line of titles or labels that each tour starts with, or that stands just above it.
    headings: FxHashSet<Vec<&'a str>>,
    /// How many tokens each tour's first line has.
    lengths: FxHashSet<usize>,
    /// The numbers that a line about these tours could give: their sides, squares and steps.
    facts: FxHashSet<u64>,
    /// Their first squares, with the lower coordinate first.
    starts: FxHashSet<[u32; 2]>,
    width: u64,
    area: u64,
}

impl<'a> Model<'a> {
    fn of(text: &Text<'a>, found: &[Found]) -> Self {
        let mut model = Self::default();
        for found in found.iter().filter(|one| one.is_valid() || (one.is_sure && !is_log(text, &one.lines))) {
            let (entry, first) = (&found.entry, &text.lines[found.lines.start]);
            let area = entry.width.saturating_mul(entry.height);
            let cells = entry.cover.as_ref().map_or(area, |cover| cover.board().cells());
            model.facts.extend([entry.width, entry.height, area, cells, cells.saturating_sub(1)]);
            let start = entry.cover.iter().map(|cover| cover.start_square());
            model.starts.extend(start.map(|start| [start.x.min(start.y), start.x.max(start.y)]));
            model.lengths.insert(first.tokens.len());
            if !model.notations.contains(&entry.notation) {
                model.notations.push(entry.notation);
            }
            if text.tokens_of(first).iter().take(8).any(|&token| token == Token::Word) {
                model.wordings.insert(wording(text.text_of(first)));
            }
            let above = found.lines.start.checked_sub(1).filter(|_| first.gap <= text.spacing);
            model.headings.extend(above.into_iter().chain([found.lines.start]).map(|at| heading(text, at)));
            (model.tours, model.width, model.area) =
                (model.tours + 1, model.width.max(entry.width), model.area.max(area));
        }
        model
    }

    fn has(&self, notation: Notation) -> bool {
        self.notations.contains(&notation)
    }

    fn is_worded_alike(&self, text: &Text, lines: &Range<usize>) -> bool {
        let is_alike = |at: usize| self.wordings.contains(&wording(text.text_of(&text.lines[at])));
        !self.wordings.is_empty()
            && lines.clone().take(8).any(|at| Tally::of(text, &(at..at + 1)).items > 0 && is_alike(at))
    }

    /// Whether a block that is not a valid tour was plainly never meant as one.
    fn is_noise(&self, text: &Text, found: &Found) -> bool {
        if self.tours == 0 || found.is_valid() || self.is_worded_alike(text, &found.lines) {
            return false;
        }
        if is_log(text, &found.lines) {
            return !found.is_whole() || found.fit.share >= 1.0;
        }
        let is_in_picture = |at| is_picture(text.head_of(&text.lines[at]));
        let is_headings =
            found.entry.notation == Notation::Algebraic && found.fit.good == 0 && !self.has(Notation::Algebraic);
        if is_headings || found.lines.clone().all(is_in_picture) {
            return true;
        }
        let (tokens, numbers) = (text.tokens_in(&found.lines), numbers(text, &found.lines));
        let is_unvisited = |token: &&Token| matches!(token, Token::Blank | Token::Hole | Token::Number(-1 | 0));
        let is_empty_board = 2 * tokens.iter().filter(is_unvisited).count() > tokens.len() && !found.is_sure;
        let is_repetitive = 2 * numbers.iter().collect::<FxHashSet<_>>().len() < numbers.len()
            && !self.has(Notation::Coords)
            && !self.has(Notation::Moves);
        let is_other_table = found.lines.len() > 2
            && !self.lengths.contains(&text.lines[found.lines.start].tokens.len())
            && 5 * numbers.iter().filter(|&&number| number as usize > numbers.len().max(self.area as usize)).count()
                >= numbers.len().max(1)
            && !self.has(Notation::Moves);
        is_empty_board || (!found.is_sure && (is_repetitive || is_other_table || self.is_about_tours(&numbers)))
    }

    /// Whether the numbers are labels, or sums and counts too large for a tour, or only facts of the tours.
    fn is_about_tours(&self, numbers: &[i32]) -> bool {
        let is_moves = |number: i32| number == i32::MAX || number.to_string().bytes().all(|digit| digit < b'8');
        let is_large = |&&n: &&i32| i64::from(n) > self.area as i64 && !(self.has(Notation::Moves) && is_moves(n));
        let is_start = |base: i32| match *numbers {
            [a, b] => self.starts.contains(&[(a.min(b) - base) as u32, (a.max(b) - base) as u32]),
            _ => false,
        };
        !numbers.is_empty()
            && (2 * numbers.iter().filter(is_large).count() >= numbers.len()
                || (numbers.len() > 2 && counts(numbers.iter().copied()))
                || (numbers.len() <= 3 && numbers.iter().all(|&number| self.facts.contains(&(number as u64))))
                || (!self.has(Notation::Coords) && (is_start(0) || is_start(1))))
    }

    /// Whether a line could be what a program was asked for: the sides of its board, and where to start.
    fn is_input(&self, numbers: &[i32]) -> bool {
        let is_start = |number: i32| {
            self.starts.iter().flatten().any(|&place| matches!((number as u32).wrapping_sub(place), 0 | 1))
        };
        let is_known = |&number: &i32| self.facts.contains(&(number as u64)) || is_start(number);
        let is_apart = numbers.len() == 1 || (numbers.len() <= 4 && self.facts.contains(&(numbers[0] as u64)));
        is_apart
            && numbers.iter().all(is_known)
            && !self.has(Notation::Moves)
            && !(self.has(Notation::Coords) && numbers.len() == 2)
    }

    /// Whether lines too slight for a tour are what is left of one. `before` tours come before them.
    fn is_remnant(&self, text: &Text, lines: &Range<usize>, before: usize, heads_a_tour: bool) -> bool {
        let is_square = |token: &Token| matches!(*token, Token::Square(file, _) if file < 26 * 27 * 27 && u64::from(file % 26) < self.width);
        let is_cut_list = |at: usize| {
            let (tokens, words) = (text.tokens_of(&text.lines[at]), wording(text.text_of(&text.lines[at])));
            let is_half_square = tokens == [Token::Word] && text.trimmed(&text.lines[at]).len() == 1;
            is_half_square || (tokens.iter().any(is_square) && words.iter().all(|word| word.len() == 1))
        };
        if self.is_worded_alike(text, lines) || (self.has(Notation::Algebraic) && lines.clone().any(is_cut_list)) {
            return true;
        }
        let is_data = |at: &usize| {
            let line = &text.lines[*at];
            let is_time = text.trimmed(line).parse::<f64>().is_ok_and(|number| number.fract() != 0.0);
            is_bare(text, *at) && (!is_time || self.has(Notation::Moves))
        };
        lines.clone().filter(is_data).map(|at| numbers(text, &(at..at + 1))).any(|numbers| {
            let is_count = matches!(numbers[..], [count] if [self.tours, before + 1].contains(&(count as usize)));
            let is_blank =
                numbers.iter().all(|&number| number <= 0) && !self.has(Notation::Coords) && numbers.len() > 2;
            !(numbers.is_empty()
                || is_count
                || is_blank
                || (heads_a_tour && numbers.len() <= 3)
                || (before == 0 && self.is_input(&numbers))
                || self.is_about_tours(&numbers))
                && self.notations != [Notation::Algebraic]
        })
    }

    /// Whether the lines end with the heading of a tour and the first row or two below it, as if it were cut off there.
    fn is_cut_below_heading(&self, text: &Text, lines: &Range<usize>) -> bool {
        // A line that touches the tour above may be the labels under that.
        let first = lines.start + usize::from(lines.start > 0 && text.lines[lines.start].gap <= text.spacing);
        let is_row = |at: usize| is_bare(text, at) && Tally::of(text, &(at..at + 1)).items > 0;
        (first.max(lines.end.saturating_sub(3))..lines.end - 1)
            .any(|at| self.headings.contains(&heading(text, at)) && (at + 1..lines.end).all(is_row))
    }
}

/// What the headings of several tours have in common: their words, or if they have none, their whole text.
fn heading<'a>(text: &Text<'a>, at: usize) -> Vec<&'a str> {
    let words = wording(text.head_of(&text.lines[at]));
    if words.is_empty() { vec![text.head_of(&text.lines[at]).trim()] } else { words }
}

/// Whether a line has no words. Among several numbers, a "start" or an "end" is none, and nor is a stump at its end.
fn is_bare(text: &Text, at: usize) -> bool {
    let tokens = text.tokens_of(&text.lines[at]);
    let is_word = |token: &Token| matches!(token, Token::Word | Token::Square(..) | Token::First | Token::Last);
    let is_stump = |at: usize| at + 1 == tokens.len() || matches!(tokens[at], Token::First | Token::Last);
    let numbers = tokens.iter().filter(|token| matches!(token, Token::Number(_))).count();
    let mut words = (0..tokens.len()).filter(|&at| is_word(&tokens[at]));
    words.next().is_none_or(|at| numbers >= 3 && is_stump(at) && !tokens.contains(&Token::Colon))
        && words.next().is_none()
}

fn numbers(text: &Text, lines: &Range<usize>) -> Vec<i32> {
    text.tokens_in(lines).iter().filter_map(Token::number).collect()
}

/// Whether the lines have words, and only a few numbers or squares each.
fn is_log(text: &Text, lines: &Range<usize>) -> bool {
    let tally = Tally::of(text, &(lines.start..lines.end.min(lines.start + 100)));
    tally.words >= lines.len().min(100) && tally.items < 6 * tally.words
}

/// The stretches of lines that no reading takes.
pub(super) fn unused(found: &[Found], len: usize) -> Vec<Range<usize>> {
    let (mut gaps, mut end) = (Vec::new(), 0);
    for lines in found.iter().map(|found| found.lines.clone()).chain(std::iter::once(len..len)) {
        gaps.extend((lines.start > end).then_some(end..lines.start));
        end = end.max(lines.end);
    }
    gaps
}

/// Gives a verdict on whatever else looks like a tour, and takes it from whatever does not.
pub(super) fn audit(text: &Text, options: &ReadOptions, mut found: Vec<Found>) -> Result<Findings> {
    let (lines, clock) = (&text.lines, options.control.clock());
    let is_valid_throughout = found.iter().all(Found::is_valid) && unused(&found, lines.len()).is_empty();
    let model = if is_valid_throughout { Model::default() } else { Model::of(text, &found) };
    let (mut more, mut remnants) = (Vec::new(), Vec::new());
    let starts_paragraph = |at: usize| at == 0 || at == lines.len() || lines[at].gap > text.spacing;
    let stretches = if model.tours > 0 { unused(&found, lines.len()) } else { Vec::new() };
    for part in stretches.into_iter().flat_map(|stretch| parts(stretch, |at| lines[at].gap > text.spacing)) {
        clock.check()?;
        let (tally, before) = (Tally::of(text, &part), found.partition_point(|one| one.lines.start < part.start));
        let is_below =
            |next: &Found| next.lines.start == part.end && next.lines.len() > 1 && !starts_paragraph(part.end);
        let is_slight = tally.items < SMALLEST_BLOCK;
        let is_remnant = model.is_remnant(text, &part, before, found.get(before).is_some_and(is_below));
        let stands_alone = (part.start == 0 || lines[part.start].gap > 0)
            && lines.get(part.end).is_none_or(|next| next.gap > 0)
            && (tally.words == 0 || lines[part.start].is_note);
        if is_slight && !is_remnant && !stands_alone {
            continue;
        }
        match on_board(text, options, &part, |context| context.read(part.clone()))? {
            Some(one) if one.is_valid() && (!is_slight || one.fit.good > 0 || model.has(one.entry.notation)) => {
                more.push(one)
            }
            Some(one)
                if !one.is_valid()
                    && (!is_slight
                        || (is_remnant && one.is_sure && one.fit.good > 0 && model.has(one.entry.notation))) =>
            {
                more.push(one)
            }
            _ if is_remnant => remnants.push(part),
            _ => {}
        }
    }
    found.append(&mut more);
    found.sort_by_key(|one| one.lines.start);
    let is_slight = |one: &Found| {
        Tally::of(text, &(one.lines.start..one.lines.end.min(one.lines.start + 8))).items < SMALLEST_BLOCK
    };
    found.retain(|one| one.is_valid() || (is_slight(one) && !is_log(text, &one.lines)) || !model.is_noise(text, one));
    let stretches = if model.tours > 0 { unused(&found, lines.len()) } else { Vec::new() };
    let paragraphs = stretches.into_iter().flat_map(|stretch| parts(stretch, |at| lines[at].gap > text.spacing));
    let [as_names, as_pairs] = [Notation::Algebraic, Notation::Coords].map(|notation| model.has(notation));
    for part in paragraphs {
        let is_route =
            |&at: &usize| !lines[at].is_note && has_knights_moves(text.tokens_of(&lines[at]), as_names, as_pairs);
        remnants.extend(part.clone().filter(is_route).map(|at| at..at + 1));
        remnants.extend(Some(part).filter(|part| starts_paragraph(part.end) && model.is_cut_below_heading(text, part)));
    }
    Ok(findings::of(text, options, found, remnants))
}
