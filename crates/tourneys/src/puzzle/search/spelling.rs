//! The tours that spell a text.
//!
//! Letters cut a text in one way, but syllables may cut it in several, as "a" and "bc" or as "ab" and "c". Each cut
//! says which piece each number must be on, and gets a search of its own.

use std::collections::BTreeMap;

use super::{Engine, Found, Search, Task};
use crate::board::{Board, Square};
use crate::support::{Clock, Result};

/// A piece, the squares that show it, and how many of them the cut under way has not used.
struct Stock {
    piece: String,
    squares: Vec<Square>,
    left: usize,
}

/// The ways to cut a text into all of some pieces, found depth first.
struct Cuts {
    text: String,
    stocks: Vec<Stock>,
    /// The stock of each piece so far, and the bytes of the text that they cover.
    taken: Vec<usize>,
    covered: usize,
    /// The first stock that has not been tried for the next piece.
    untried: usize,
}

impl Cuts {
    /// Whether there is another, which is then in `taken`.
    fn advance(&mut self, clock: &Clock) -> Result<bool> {
        loop {
            let rest = &self.text[self.covered..];
            let fits = |&at: &usize| self.stocks[at].left > 0 && rest.starts_with(&self.stocks[at].piece);
            if let Some(at) = (self.untried..self.stocks.len()).find(fits) {
                self.stocks[at].left -= 1;
                self.covered += self.stocks[at].piece.len();
                self.taken.push(at);
                self.untried = 0;
                if self.covered == self.text.len() && self.stocks.iter().all(|stock| stock.left == 0) {
                    return Ok(true);
                }
            } else {
                clock.check()?;
                let Some(at) = self.taken.pop() else { return Ok(false) };
                self.stocks[at].left += 1;
                self.covered -= self.stocks[at].piece.len();
                self.untried = at + 1;
            }
        }
    }
}

struct Speller {
    board: Board,
    closed: bool,
    magic: bool,
    limits: Vec<(usize, Vec<Square>)>,
    cuts: Cuts,
    /// That of the present cut.
    search: Search,
}

impl Search {
    /// Those solutions of a task that spell `text`. `pieces` has one for each square and hole, in reading order.
    pub fn spelling(task: Task, text: &str, pieces: &[String]) -> Self {
        let mut showing: BTreeMap<&str, Vec<Square>> = BTreeMap::new();
        task.board
            .squares()
            .for_each(|square| showing.entry(&pieces[task.board.index(square)]).or_default().push(square));
        let stock =
            |(piece, squares): (&str, Vec<Square>)| Stock { piece: piece.to_owned(), left: squares.len(), squares };
        let stocks = showing.into_iter().map(stock).collect();
        let cuts = Cuts { text: text.to_owned(), stocks, taken: Vec::new(), covered: 0, untried: 0 };
        let Task { board, closed, magic, limits, .. } = task;
        let speller = Speller { board: board.clone(), closed, magic, limits, cuts, search: Self::default() };
        Self { engines: vec![Box::new(speller)], path: Vec::new() }
    }
}

impl Engine for Speller {
    fn advance(&mut self, nodes: &mut u64, path: &mut Vec<Square>, clock: &Clock) -> Result<Found> {
        loop {
            let found = self.search.advance(*nodes, clock)?;
            if found != Found::NoMore {
                path.clone_from(&self.search.path);
                return Ok(found);
            }
            if !self.cuts.advance(clock)? {
                return Ok(Found::NoMore);
            }
            let pieces = self.cuts.taken.iter().map(|&at| self.cuts.stocks[at].squares.clone()).enumerate();
            let limits = self.limits.iter().cloned().chain(pieces).collect();
            self.search =
                Search::new(&Task { board: &self.board, closed: self.closed, magic: self.magic, limits, seed: 0 });
        }
    }
}
