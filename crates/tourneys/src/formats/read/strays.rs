//! Accounting for the tokens that a list leaves out, so that a mistyped square is named, and no step is made up.

use std::ops::Range;

use super::algebraic::{Name, bare};
use super::decode::FOREIGN_LETTER;
use super::tally::{SMALLEST_BLOCK, is_remark};
use super::tokens::{Line, Text, Token, tokens_in};
use crate::support::{plural, quoted};

/// The short words that people put between squares or round them.
const JOINING_WORDS: [&str; 20] = [
    "to", "and", "at", "on", "is", "of", "in", "as", "so", "go", "by", "via", "the", "end", "x", "n", "k", "s", "kt",
    "ok",
];

/// A step has its square, or the two of its move, and perhaps its own number.
const MOST_NAMES_A_STEP: usize = 2;
const MOST_NUMBERS_A_STEP: usize = 5;

/// A text this short is searched even if its tokens show nothing odd, since a mark such as `??` makes no token.
const SHORT_TEXT: usize = 1 << 12;

/// In a list that has one step a line, the first line that has more or fewer squares or numbers than the others.
pub(super) fn record(text: &Text, lines: Range<usize>, by_name: bool) -> Option<String> {
    let is_item = |token: &&Token| if by_name { token.name().is_some() } else { token.number().is_some() };
    let items = |at: usize| text.tokens_of(&text.lines[at]).iter().filter(is_item).count();
    let mut sample: Vec<usize> = lines.clone().skip(1).take(4 * SMALLEST_BLOCK).map(items).collect();
    sample.sort_unstable();
    let usual = *sample.get(sample.len() / 2).filter(|_| sample.len() >= SMALLEST_BLOCK)?;
    let most = if by_name { MOST_NAMES_A_STEP } else { MOST_NUMBERS_A_STEP };
    let is_regular = 4 * sample.iter().filter(|&&len| len != usual).count() <= sample.len();
    if !(1..=most).contains(&usual) || !is_regular {
        return None;
    }
    // A line with no square may be a remark, unless it is about as short as the step before it.
    let is_like_step = |at: usize| text.head_of(&text.lines[at]).len() <= text.head_of(&text.lines[at - 1]).len() + 2;
    let is_odd =
        |&at: &usize| items(at) != usual && !is_remark(text, at) && (items(at) > 0 || (by_name && is_like_step(at)));
    // The first and last lines may have a title, or be the start and the end.
    let at = (lines.start + 1..lines.end - 1).find(is_odd)?;
    let line = &text.lines[at];
    let found = plural(items(at) as u64, if by_name { "square" } else { "number" });
    Some(format!("line {}, {}, has {found}, and the other lines have {usual}", line.number, quoted(text.trimmed(line))))
}

/// A word of a list, and the squares that it names.
struct Word<'a> {
    text: &'a str,
    line: u32,
    tokens: Vec<Token>,
}

/// The first word that stands where a square should, and is none.
pub(super) fn word(text: &Text, lines: Range<usize>, by_name: bool) -> Option<String> {
    let tokens = text.tokens_in(&lines);
    let is_odd = |token: &Token| *token == Token::Word || (by_name && token.number().is_some());
    if tokens.len() > SHORT_TEXT && !tokens.iter().any(is_odd) {
        return None;
    }
    let words = text.lines[lines].iter().filter(|line| !line.is_note).flat_map(|line| words(text, line));
    let stray = if by_name { among_names(words) } else { among_numbers(words) }?;
    let wanted = if by_name { "a square" } else { "a number" };
    Some(format!("line {} has {}, which is not {wanted}", stray.line, quoted(stray.text)))
}

/// The words of a line, after any label that ends in a colon.
fn words<'a>(text: &Text<'a>, line: &Line) -> impl Iterator<Item = Word<'a>> + use<'a> {
    let number = line.number;
    let all = text.text_of(line);
    let is_label = |label: &str| {
        let tokens = tokens_in(label, false);
        tokens.iter().all(|token| token.name().is_none()) && tokens.iter().any(|token| token.number().is_none())
    };
    let rest = all.split_once(':').filter(|(label, _)| is_label(label)).map_or(all, |(_, rest)| rest);
    let is_separator = |c: char| !c.is_ascii_alphanumeric() && !"?%$@".contains(c) && c != FOREIGN_LETTER.into();
    let words = rest.split(is_separator).filter(|word| !word.is_empty());
    words.map(move |text| Word { text, line: number, tokens: tokens_in(text, false) })
}

impl Word<'_> {
    /// Whether it is about as long as a square's name.
    fn is_slip(&self) -> bool {
        let is_like_name = self.text.starts_with('N') || self.text.contains(|c: char| c.is_ascii_digit());
        self.text.len() <= 2 + usize::from(is_like_name)
    }

    fn is_number(&self) -> bool {
        matches!(self.tokens[..], [Token::Number(_)])
    }
}

/// A square that is left out leaves its neighbours on one colour, so a word between two that are a move apart is none.
fn among_names<'a>(words: impl Iterator<Item = Word<'a>>) -> Option<Word<'a>> {
    let mut last: Option<Name> = None;
    let mut seen = 0;
    // The words since the last square that are not its number, and join nothing.
    let mut between: Vec<Word> = Vec::new();
    // Whether words or numbers have stood between good steps, and so may stand anywhere.
    let mut is_wordy = false;
    let mut is_numbered = false;
    for word in words {
        let mut names = word.tokens.iter().filter_map(Token::name).map(|(file, rank)| (bare(file), rank));
        let Some(next) = names.clone().next() else {
            let is_due = |step: i32| [seen, seen + 1, seen / 2, seen / 2 + 1].contains(&step);
            let is_step = matches!(word.tokens[..], [Token::Number(step)] if is_wordy || (is_due(step) && (is_numbered || seen < 2)));
            is_numbered |= is_step;
            if !is_step && !JOINING_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word.text)) {
                between.push(word);
            }
            continue;
        };
        let is_move = |last: Name| last == next || last.0.abs_diff(next.0).saturating_mul(last.1.abs_diff(next.1)) == 2;
        let stray = match last {
            None => at_edge(between.iter().enumerate().rev()),
            Some(last) if is_move(last) => None,
            Some(_) => between.iter().position(Word::is_slip).or((between.len() == 1 && !is_wordy).then_some(0)),
        };
        if let Some(at) = stray {
            return Some(between.swap_remove(at));
        }
        is_wordy |= last.is_some() && !between.is_empty();
        seen += names.clone().count() as i32;
        last = names.next_back();
        between.clear();
    }
    at_edge(between.iter().enumerate()).map(|at| between.swap_remove(at))
}

/// The place of a mistyped first or last square, among the words beyond the list, which come nearest first.
fn at_edge<'a, 'b: 'a>(mut words: impl ExactSizeIterator<Item = (usize, &'a Word<'b>)>) -> Option<usize> {
    let is_alone = words.len() == 1;
    let (at, nearest) = words.next()?;
    if !nearest.is_number() || (is_alone && nearest.text.len() == 2) {
        return nearest.is_slip().then_some(at);
    }
    // In `1. Nal 2. Nb3` the next step's number comes between.
    words.next().filter(|(_, word)| word.text.starts_with('N') && word.is_slip()).map(|(at, _)| at)
}

fn among_numbers<'a>(mut words: impl Iterator<Item = Word<'a>>) -> Option<Word<'a>> {
    let is_near_digit = |c: char| c.is_ascii_digit() || "lIOoS?%$@".contains(c);
    words.find(|word| {
        word.text.len() <= 4
            && word.text.chars().all(is_near_digit)
            && word.text.parse::<u32>().is_err()
            && !word.text.eq_ignore_ascii_case("so")
            && word.text != "I"
    })
}
