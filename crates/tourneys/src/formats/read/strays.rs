//! Accounting for the tokens that a list leaves out, so that a mistyped square is named, and no step is made up.

use std::ops::Range;

use super::algebraic::{Name, bare};
use super::tally::{SMALLEST_BLOCK, is_remark};
use super::tokens::{Line, Text, Token, tokens_in};
use crate::support::{plural, quoted};

/// The short words that people put between squares or round them.
const JOINING_WORDS: [&str; 20] = [
    "to", "and", "at", "on", "is", "of", "in", "as", "so", "go", "by", "via", "the", "end", "x", "n", "k", "s", "kt",
    "ok",
];

/// A text this short is searched even if its tokens show nothing odd, since a mark such as `??` makes no token.
const SHORT_TEXT: usize = 1 << 12;

/// In a list that has one step a line, the first line that has more or fewer squares or numbers than the others.
pub(super) fn record(text: &Text, lines: Range<usize>, by_name: bool) -> Option<String> {
    let is_item = |token: &&Token| if by_name { token.name().is_some() } else { token.number().is_some() };
    let items = |at: usize| text.tokens_of(&text.lines[at]).iter().filter(is_item).count();
    let mut sample: Vec<usize> = lines.clone().skip(1).take(4 * SMALLEST_BLOCK).map(items).collect();
    sample.sort_unstable();
    let usual = *sample.get(sample.len() / 2).filter(|_| sample.len() >= SMALLEST_BLOCK)?;
    if usual == 0
        || usual > if by_name { 2 } else { 5 }
        || 4 * sample.iter().filter(|&&len| len != usual).count() > sample.len()
    {
        return None;
    }
    // The first and last lines may have a title, or be the start and the end.
    let is_odd = |&at: &usize| {
        items(at) != usual
            && !is_remark(text, at)
            && (items(at) > 0
                || by_name
                    && text.tokens_of(&text.lines[at]).len() <= text.tokens_of(&text.lines[at - 1]).len()
                    && text.head_of(&text.lines[at]).len() <= text.head_of(&text.lines[at - 1]).len() + 2)
    };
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
    let label = all.split_once(':').filter(|(label, _)| {
        label.contains(|c: char| c.is_ascii_alphabetic())
            && label.len() < 40
            && !label.contains(|c: char| !c.is_ascii())
    });
    let rest = label
        .filter(|(label, _)| tokens_in(label, false).iter().all(|token| token.name().is_none()))
        .map_or(all, |(_, rest)| rest);
    let words =
        rest.split(|c: char| !c.is_ascii_alphanumeric() && !"?%$@\x7f".contains(c)).filter(|word| !word.is_empty());
    words.map(move |text| Word { text, line: number, tokens: tokens_in(text, false) })
}

fn among_names<'a>(words: impl Iterator<Item = Word<'a>>) -> Option<Word<'a>> {
    let mut last: Option<Name> = None;
    let mut seen = 0;
    // The words since the last square that are not its number, and join nothing.
    let mut between: Vec<Word> = Vec::new();
    let is_slip = |word: &Word| {
        word.text.len() <= 2
            || word.text.len() == 3 && (word.text.starts_with('N') || word.text.contains(|c: char| c.is_ascii_digit()))
    };
    let mut is_numbered = false;
    for word in words {
        let mut names = word.tokens.iter().filter_map(Token::name).map(|(file, rank)| (bare(file), rank)).peekable();
        if let Some(&next) = names.peek() {
            let is_move =
                |last: Name| last == next || last.0.abs_diff(next.0).saturating_mul(last.1.abs_diff(next.1)) == 2;
            if last.is_none() && between.iter().any(|word| word.text.starts_with('N')) {
                between.retain(|word| word.text.parse::<u32>().is_err());
            }
            match last {
                None if between.last().is_some_and(|word| {
                    is_slip(word)
                        && (word.tokens.iter().any(|token| token.number().is_none())
                            || word.text.len() == 2 && word.line == between[0].line && between.len() == 1)
                }) =>
                {
                    return between.pop();
                }
                Some(last) if !is_move(last) && between.iter().any(is_slip) => {
                    return between.into_iter().find(is_slip);
                }
                Some(last) if !is_move(last) && between.len() == 1 && !is_numbered => return between.pop(),
                // A list that has words or numbers between good steps has them everywhere.
                Some(_) => is_numbered |= !between.is_empty(),
                None => {}
            }
            seen += names.clone().count() as i32;
            last = names.last();
            between.clear();
            continue;
        }
        let is_step = matches!(word.tokens[..], [Token::Number(step)] if is_numbered || [seen, seen / 2].iter().any(|due| (0..=1).contains(&(step - due))));
        if !is_step && !JOINING_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word.text)) {
            between.push(word);
        }
    }
    let is_alone = between.len() == 1;
    between
        .into_iter()
        .next()
        .filter(|word| is_slip(word) && (is_alone || word.tokens.iter().all(|token| token.number().is_none())))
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
