//! Telling a block's data from the titles and remarks round it.

use std::collections::BTreeMap;
use std::ops::Range;

use super::tally::{SMALLEST_BLOCK, is_remark};
use super::tokens::{Line, Text, Token};

/// What a notation makes of a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Item,
    Word,
    Ignored,
}

/// The lines of a block, as one notation sees them.
///
/// Most items are in lines that have one same number of words: none as a rule, or one as in `Step 3: 1,2`. Those
/// lines, and all between them, are data. The line with items just before them may be a title or labelled data,
/// and so may the one just after, so each is tried both ways.
pub(super) struct Body<'a, F> {
    text: &'a Text<'a>,
    lines: &'a [Line],
    /// Where `lines` start in the text.
    offset: usize,
    role: F,
    usual_words: usize,
    data: Range<usize>,
    pub items: usize,
}

/// One way to take a body.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    before: bool,
    after: bool,
    /// Whether each line gives only its longest run of items, as in `Tour 1 from a1: a1 b3`.
    pub runs: bool,
}

impl<'a, F: Fn(Token) -> Role> Body<'a, F> {
    /// `None` if the lines hold no item.
    pub fn new(text: &'a Text, lines: Range<usize>, role: F) -> Option<Self> {
        let (offset, lines) = (lines.start, &text.lines[lines]);
        let counts = |line: &Line| {
            let add = |(items, words), &token| match role(token) {
                Role::Item => (items + 1, words),
                other => (items, words + usize::from(other == Role::Word)),
            };
            text.tokens_of(line).iter().fold((0, 0), add)
        };
        let mut items_by_words = BTreeMap::<usize, usize>::new();
        lines.iter().map(counts).for_each(|(items, words)| *items_by_words.entry(words).or_default() += items);
        let (&usual_words, _) =
            items_by_words.iter().rev().filter(|&(_, &items)| items > 0).max_by_key(|&(_, items)| items)?;
        let is_data = |line: &Line| matches!(counts(line), (1.., words) if words == usual_words || words == 0);
        let (first, last) = (lines.iter().position(is_data)?, lines.iter().rposition(is_data)?);
        // A grid's first or last rows may have no number. One row of dashes round a full grid only rules it off.
        let is_void = |line: &&Line| {
            line.tokens.len() == lines[first].tokens.len()
                && text.tokens_of(line).iter().all(|token| matches!(token, Token::Hole | Token::Blank))
        };
        let void_rows = |rows: &mut dyn Iterator<Item = &Line>| match rows.take_while(is_void).collect::<Vec<_>>()[..] {
            [only] if text.text_of(only).contains(['-', '_', '*']) => {
                text.tokens_in(&(offset + first..offset + last + 1)).contains(&Token::Blank).into()
            }
            ref rows => rows.len(),
        };
        let data =
            first - void_rows(&mut lines[..first].iter().rev())..last + 1 + void_rows(&mut lines[last + 1..].iter());
        Some(Self { text, lines, offset, usual_words, data, items: items_by_words.values().sum(), role })
    }

    /// Whether it is more likely a sentence that has a number in it.
    pub fn is_prose(&self) -> bool {
        self.usual_words > 0 && (self.items < 8 || self.usual_words * self.data.len() > 3 * self.items)
    }

    pub fn cuts(&self) -> impl Iterator<Item = Cut> {
        let has_items =
            |line: Option<&Line>| line.is_some_and(|line| !self.longest_run(self.text.tokens_of(line)).is_empty());
        let before = has_items(self.lines[..self.data.start].last());
        let after = has_items(self.lines.get(self.data.end));
        let runs = self.usual_words > 0 || self.text.tokens_of(&self.lines[self.data.start]).contains(&Token::Colon);
        let all = (0..8).map(|bits| Cut { before: bits & 1 != 0, after: bits & 2 != 0, runs: bits & 4 != 0 });
        all.filter(move |cut| cut.before <= before && cut.after <= after && cut.runs <= runs)
            .filter(|cut| !cut.runs || self.has_one_run_a_line())
    }

    /// Whether no line has a second run so long that it could be a tour, which must not be dropped.
    fn has_one_run_a_line(&self) -> bool {
        let is_long = |run: &&[Token]| self.items_in(run) >= SMALLEST_BLOCK;
        self.lines[self.data.clone()]
            .iter()
            .all(|line| self.runs(self.text.tokens_of(line)).filter(is_long).count() < 2)
    }

    /// The places in the text of the lines that a cut takes.
    pub fn lines(&self, cut: Cut) -> Range<usize> {
        self.offset + self.data.start - usize::from(cut.before)..self.offset + self.data.end + usize::from(cut.after)
    }

    /// The number of each line, and its tokens.
    pub fn rows(&self, cut: Cut) -> impl Iterator<Item = (u32, &'a [Token])> {
        let range = self.data.start - usize::from(cut.before)..self.data.end + usize::from(cut.after);
        range.filter(|at| !is_remark(self.text, self.offset + at)).map(move |at| {
            let tokens = self.text.tokens_of(&self.lines[at]);
            (
                self.lines[at].number,
                if cut.runs || !self.data.contains(&at) { self.longest_run(tokens) } else { tokens },
            )
        })
    }

    fn items_in(&self, tokens: &[Token]) -> usize {
        tokens.iter().filter(|&&token| (self.role)(token) == Role::Item).count()
    }

    fn runs(&self, tokens: &'a [Token]) -> impl Iterator<Item = &'a [Token]> {
        tokens.split(|&token| token == Token::Colon || (self.role)(token) == Role::Word)
    }

    fn longest_run(&self, tokens: &'a [Token]) -> &'a [Token] {
        let runs = self.runs(tokens).map(|run| (self.items_in(run), run));
        runs.filter(|&(items, _)| items > 0).max_by_key(|&(items, _)| items).unwrap_or_default().1
    }
}
