//! Finding where one tour ends and the next begins.

use std::ops::Range;

use super::audit::audit;
use super::findings::Findings;
use super::guess::Context;
use super::judge::Found;
use super::tally::{SMALLEST_BLOCK, Tally, is_picture, wording};
use super::tokens::{Text, Token};
use super::{Notation, ReadOptions, decode, facts, pgn, tsplib};
use crate::support::{Result, memory, parallel};

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Findings> {
    let text = pgn::plain(decode::plain(text)?)?;
    if let Some(findings) =
        tsplib::read(&text, options)?.map_or_else(|| facts::read_answers(&text, options), |found| Ok(Some(found)))?
    {
        return Ok(findings);
    }
    let clock = options.control.clock();
    let plain = read_tokens(&Text::new(&text, false, &clock)?, options)?;
    let may_group =
        |three: &[u8]| three[0].is_ascii_digit() && three[2].is_ascii_digit() && b",.'_ \x01".contains(&three[1]);
    let has_marks =
        || text.contains(['"', ';', '\t', '|', '.', '\'', '_', '\x01']) || (text.contains(',') && text.contains(' '));
    if plain.is_sound() || !has_marks() || !text.as_bytes().windows(3).any(may_group) {
        return Ok(plain);
    }
    let grouped = read_tokens(&Text::new(&text, true, &clock)?, options)?;
    Ok(if grouped.beats(&plain) { grouped } else { plain })
}

fn read_tokens(text: &Text, options: &ReadOptions) -> Result<Findings> {
    let mut found = match read_tiny_tours(text, options)? {
        Some(found) => found,
        None => read_paragraphs(text, options)?,
    };
    if options.last {
        part_off_last_board(text, options, &mut found)?;
    }
    audit(text, options, found)
}

/// A program may print each step's board with nothing between them. Each has its 1 in the same place.
fn part_off_last_board(text: &Text, options: &ReadOptions, found: &mut Vec<Found>) -> Result<()> {
    let Some(last) = found.last().filter(|last| !last.is_valid()) else { return Ok(()) };
    // Each line may be the list of the squares so far, so that together they have them many times over.
    if !last.is_sure && !last.laid_out && last.lines.len() > 1 {
        let line = last.lines.end - 1..last.lines.end;
        let list = on_board(text, options, &line, |context| context.read(line.clone()))?;
        if let Some(list) =
            list.filter(|list| list.is_sure && list.fit.good > 2 && list.entry.notation != Notation::Grid)
        {
            found.push(list);
            return Ok(());
        }
    }
    let mut ones = last.lines.clone().rev().filter(|&at| text.tokens_of(&text.lines[at]).contains(&Token::Number(1)));
    if let Some((lower, upper)) = ones.next().zip(ones.next()) {
        let lines = last.lines.end - (lower - upper)..last.lines.end;
        let board = on_board(text, options, &lines, |context| context.read(lines.clone()))?;
        found.extend(board.filter(|board| board.is_sure && board.laid_out && board.fit.share > last.fit.share));
    }
    Ok(())
}

/// Runs `work` on the board that applies to these lines: the one that was given, or else the one in their note.
pub(super) fn on_board<T>(
    text: &Text,
    options: &ReadOptions,
    lines: &Range<usize>,
    work: impl FnOnce(Context) -> Result<T>,
) -> Result<T> {
    let note = text.lines[lines.clone()].iter().find(|line| line.is_note).filter(|_| !options.no_holes);
    let noted = note.map(|line| text.noted_board(line)).transpose()?.flatten();
    work(Context { text, options, board: options.board_beside(noted.as_ref()) })
}

fn read_paragraphs(text: &Text, options: &ReadOptions) -> Result<Vec<Found>> {
    let (lines, all) = (&text.lines, 0..text.lines.len());
    let read =
        |part: Range<usize>| on_board(text, options, &part, |context| refine(context, part.clone(), Splits::All));
    let paragraphs = parts(all.clone(), |at| lines[at].is_note || lines[at].gap > text.spacing);
    let paragraphs: Vec<_> = paragraphs.filter(|part| Tally::is_substantial(text, part)).collect();
    if paragraphs.is_empty() || paragraphs[0] == all {
        return if all.is_empty() { Ok(Vec::new()) } else { read(all) };
    }
    let mut pieces = each(&paragraphs, options, read)?.into_iter().peekable();
    // A blank line may also fall inside a tour, so what lies between two valid tours is tried as one.
    let (mut found, mut start) = (Vec::with_capacity(pieces.len()), 0);
    loop {
        let mut broken: Vec<Found> = std::iter::from_fn(|| pieces.next_if(|piece| !piece.is_valid())).collect();
        let between = start..pieces.peek().map_or(all.end, |next| next.lines.start).max(start);
        let is_known = matches!(&broken[..], [only] if only.lines == between)
            || (broken.len() > 1 && broken.iter().all(Found::is_whole));
        if !is_known && (!broken.is_empty() || Tally::is_substantial(text, &between)) {
            let merged = read(between)?;
            let merit = |found: &[Found]| {
                let some = |wanted: fn(&Found) -> bool| found.iter().any(wanted);
                (found.iter().filter(|found| is_tour(found)).count(), some(Found::is_whole), some(|one| one.is_sure))
            };
            broken = if merit(&merged) > merit(&broken) { merged } else { broken };
        }
        found.append(&mut broken);
        let Some(valid) = pieces.next() else { return Ok(found) };
        start = valid.lines.end;
        found.push(valid);
    }
}

/// Tours of a few cells are slighter than a title, so they are sought only if the text has nothing else.
fn read_tiny_tours(text: &Text, options: &ReadOptions) -> Result<Option<Vec<Found>>> {
    // `algebraic` puts no blank line between tours.
    let is_a1 = |at: usize| text.tokens_of(&text.lines[at]) == [Token::Square(0, 1)];
    let paragraphs = || parts(0..text.lines.len(), |at| text.lines[at].gap > 0 || (is_a1(at) && is_a1(at - 1)));
    let is_tiny = |part: Range<usize>| {
        text.tokens_in(&part).iter().filter(|&&token| token != Token::Hole).nth(SMALLEST_BLOCK).is_none()
    };
    if !paragraphs().all(is_tiny) || paragraphs().nth(1).is_none() {
        return Ok(None);
    }
    // A look at the first few spares a long list that has a blank line after each square.
    for count in [3, usize::MAX] {
        let blocks: Vec<_> = paragraphs().take(count).collect();
        let read = |part: Range<usize>| on_board(text, options, &part, |context| context.read(part.clone()));
        let found = each(&blocks, options, read)?;
        let is_sound = found.len() == blocks.len() && found.iter().all(Found::is_valid);
        if !is_sound || count > blocks.len() {
            return Ok(is_sound.then_some(found));
        }
    }
    Ok(None)
}

/// Whether it is valid, and too large to be a scrap of a broken tour.
fn is_tour(found: &Found) -> bool {
    found.entry.cover.as_ref().is_ok_and(|cover| cover.board().cells() >= SMALLEST_BLOCK as u64)
}

/// The splits that are still to be tried. The parts of a split get only later ones, so that reading stays linear.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Splits {
    All,
    /// All but that by wording.
    Unworded,
    /// Only those that neither words nor a short first line mark.
    Unmarked,
}

/// Reads lines that no blank line parts: as one tour, or failing that, split in the way that finds the most tours.
///
/// A split may leave lines out. That is safe, since the audit accounts for them.
fn refine(context: Context, range: Range<usize>, splits: Splits) -> Result<Vec<Found>> {
    let Context { text, options, .. } = context;
    let whole = context.read(range.clone())?;
    if whole.as_ref().is_some_and(Found::is_valid) {
        return Ok(whole.into_iter().collect());
    }
    let (lines, tally) = (&text.lines, |at: usize| Tally::of(text, &(at..at + 1)));
    let (is_whole, fit) = (whole.as_ref().is_some_and(Found::is_whole), whole.as_ref().map(|whole| whole.fit));
    let mut best = Best { found: whole.into_iter().collect(), share: fit.map_or(0.0, |fit| fit.share) };
    let split = |starts: &dyn Fn(usize) -> bool, further: Option<Splits>| {
        let is_block = |part: &Range<usize>| *part != range && Tally::is_substantial(text, part);
        let blocks: Vec<_> = parts(range.clone(), starts).filter(is_block).collect();
        each(&blocks, options, |part| match further {
            Some(splits) => refine(context, part, splits),
            None => Ok(context.read(part)?.into_iter().collect()),
        })
    };

    // Titles and logs differ from data, and from each other, in their words.
    if splits == Splits::All {
        let mut gaps: Vec<u8> = lines[range.clone()].iter().map(|line| line.gap).collect();
        let usual_gap = *gaps.select_nth_unstable(range.len() / 2).1;
        let words = |at: usize| (!tally(at).is_data()).then(|| wording(text.text_of(&lines[at])));
        let starts = |at: usize| lines[at].gap > usual_gap || words(at) != words(at - 1);
        if best.offer(split(&starts, Some(Splits::Unworded))?, true) {
            return Ok(best.found);
        }
    }
    // An empty board may come straight before its tour. If the two make a square, it is likelier a run that stuck.
    let is_empty = |at: usize| is_picture(text.head_of(&lines[at]));
    let middle = range.start + range.len() / 2;
    if range.len() != lines[range.start].tokens.len()
        && (range.start..middle).all(is_empty)
        && best.offer(split(&|at| at == middle, None)?, true)
    {
        return Ok(best.found);
    }
    // A count or a size is shorter than the lines of the tour below it.
    let length = |at: usize| lines[at].tokens.len();
    let first_long = range.clone().find(|&at| length(at) > 3 || length(at) == length(middle));
    if splits != Splits::Unmarked && best.offer(split(&|at| Some(at) == first_long, Some(Splits::Unmarked))?, true) {
        return Ok(best.found);
    }
    // The short last line of a list is part of it, even if the list is a tour without it.
    let is_cut_off = |found: &Found| {
        !found.laid_out && found.lines.len() > 1 && found.lines.end < range.end && tally(found.lines.end).words == 0
    };
    if range.len() < 64 || !is_whole {
        let by_length = split(&|at| length(at) != length(at - 1), None)?;
        if !by_length.iter().any(is_cut_off) && best.offer(by_length, false) {
            return Ok(best.found);
        }
    }
    if is_whole {
        return Ok(best.found);
    }
    if best.offer(split(&|at| length(at - 1).max(length(at)) >= SMALLEST_BLOCK, None)?, false) {
        return Ok(best.found);
    }
    // A table of steps may number its tours in its first column.
    let first = |at: usize| text.tokens_of(&lines[at])[0];
    if (3..SMALLEST_BLOCK).contains(&length(middle))
        && best.offer(split(&|at| first(at) != first(at - 1), None)?, false)
    {
        return Ok(best.found);
    }
    // Tours that were run together are taken to be of one size, and each holds the number 1 or the first line once.
    let mut counts = vec![
        text.tokens_in(&range).iter().filter(|&&token| token == Token::Number(1)).count(),
        lines[range.clone()].iter().filter(|line| text.tokens_of(line) == text.tokens_of(&lines[range.start])).count(),
        fit.map_or(0, |fit| fit.fill.round() as usize),
        2,
    ];
    counts.sort_unstable_by(|a, b| b.cmp(a));
    counts.dedup();
    for count in counts.into_iter().filter(|&count| count > 1) {
        let starts = |at: usize| (at - range.start).is_multiple_of(range.len() / count);
        if (range.len().is_multiple_of(count) && best.offer(split(&starts, None)?, false))
            || best.offer(context.read_side_by_side(range.clone(), count)?, false)
        {
            break;
        }
    }
    Ok(best.found)
}

/// The best way found so far to split some lines.
struct Best {
    found: Vec<Found>,
    /// The share of the steps that fit when the lines are read as one tour.
    share: f64,
}

impl Best {
    /// Keeps a split if it is better, and tells whether it is so good that no other need be tried.
    ///
    /// With `is_marked` the text itself shows the split, so one broken tour that it makes clearer is enough.
    fn offer(&mut self, found: Vec<Found>, is_marked: bool) -> bool {
        let merit = |found: &[Found]| {
            (found.iter().filter(|one| is_tour(one)).count(), found.iter().filter(|one| one.is_whole()).count())
        };
        let (new, old) = (merit(&found), merit(&self.found));
        let keeps_rows = matches!(&self.found[..], [whole] if whole.has_rows);
        let is_clearer = is_marked
            && !keeps_rows
            && found.iter().any(|one| one.is_sure && one.fit.fill >= 0.5 && one.fit.share > self.share);
        let is_sound = new.0 > 0 && found.iter().all(|one| one.is_valid() || one.is_whole());
        if (new > old && (new.0 > 0 || (new.1 > 1 && found.iter().any(|one| one.fit.share > self.share))))
            || (is_clearer && new >= old)
        {
            self.found = found;
            return is_sound;
        }
        false
    }
}

/// Parts the lines before each that `starts_block` accepts.
pub(super) fn parts(lines: Range<usize>, starts_block: impl Fn(usize) -> bool) -> impl Iterator<Item = Range<usize>> {
    let ends = (lines.start + 1..=lines.end).filter(move |&at| at == lines.end || starts_block(at));
    ends.scan(lines.start, |start, end| Some(std::mem::replace(start, end)..end))
}

/// Reads each block, on all threads.
fn each<I: IntoIterator<Item = Found>>(
    blocks: &[Range<usize>],
    options: &ReadOptions,
    read: impl Fn(Range<usize>) -> Result<I> + Sync + Send,
) -> Result<Vec<Found>> {
    let clock = options.control.clock();
    memory::require(1000 * blocks.len() as u64, format_args!("the {} tours of the file", blocks.len()))?;
    let found = parallel::map(blocks.chunks(16).collect(), |blocks| {
        clock.check()?;
        let mut found = Vec::with_capacity(blocks.len());
        blocks.iter().try_for_each(|block| read(block.clone()).map(|some| found.extend(some))).map(|()| found)
    })?;
    let mut all = Vec::with_capacity(found.iter().map(Vec::len).sum());
    all.extend(found.into_iter().flatten());
    Ok(all)
}
