//! Telling a block's data from the titles and remarks round it.

use std::collections::BTreeMap;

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
    role: F,
    usual_words: usize,
    data: std::ops::Range<usize>,
    pub items: usize,
}

/// One way to take a body.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    before: bool,
    after: bool,
    /// Whether each line gives only its longest run of items, as in `Tour 1 from a1: a1 b3`.
    runs: bool,
}

impl<'a, F: Fn(Token) -> Role> Body<'a, F> {
    /// `None` if the lines hold no item.
    pub fn new(text: &'a Text, lines: &'a [Line], role: F) -> Option<Self> {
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
        // A grid's first or last rows may be all holes.
        let is_void = |line: &&Line| {
            line.tokens.len() == lines[first].tokens.len()
                && text.tokens_of(line).iter().all(|&token| token == Token::Hole)
        };
        let data = first - lines[..first].iter().rev().take_while(is_void).count()
            ..last + 1 + lines[last + 1..].iter().take_while(is_void).count();
        Some(Self { text, lines, usual_words, data, items: items_by_words.values().sum(), role })
    }

    /// Whether it is more likely a sentence that has a number in it.
    pub fn is_prose(&self) -> bool {
        self.usual_words > 0 && (self.items < 8 || self.usual_words * self.data.len() > 3 * self.items)
    }

    pub fn cuts(&self) -> impl Iterator<Item = Cut> + use<F> {
        let has_items =
            |line: Option<&Line>| line.is_some_and(|line| !self.longest_run(self.text.tokens_of(line)).is_empty());
        let before = has_items(self.lines[..self.data.start].last());
        let after = has_items(self.lines.get(self.data.end));
        let runs = self.usual_words > 0 || self.text.tokens_of(&self.lines[self.data.start]).contains(&Token::Colon);
        let all = (0..8).map(|bits| Cut { before: bits & 1 != 0, after: bits & 2 != 0, runs: bits & 4 != 0 });
        all.filter(move |cut| cut.before <= before && cut.after <= after && cut.runs <= runs)
    }

    /// The number of each line, and its tokens.
    pub fn rows(&self, cut: Cut) -> impl Iterator<Item = (u32, &'a [Token])> {
        let range = self.data.start - usize::from(cut.before)..self.data.end + usize::from(cut.after);
        range.map(move |at| {
            let tokens = self.text.tokens_of(&self.lines[at]);
            (
                self.lines[at].number,
                if cut.runs || !self.data.contains(&at) { self.longest_run(tokens) } else { tokens },
            )
        })
    }

    fn longest_run(&self, tokens: &'a [Token]) -> &'a [Token] {
        let items = |run: &&[Token]| run.iter().filter(|&&token| (self.role)(token) == Role::Item).count();
        let runs = tokens.split(|&token| token == Token::Colon || (self.role)(token) == Role::Word);
        runs.filter(|run| items(run) > 0).max_by_key(items).unwrap_or_default()
    }
}
