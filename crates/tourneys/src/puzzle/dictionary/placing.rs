//! Every route that spells one word of the list.

use std::ops::Range;

use super::costs::Entry;
use crate::puzzle::ladder::Map;
use crate::support::{Clock, Result, fail};

/// An ordinary grid of 32x32 has about a twentieth as many. Only one that repeats a few letters has more.
const MOST_PLACED: usize = 4_000_000;
/// The steps between two looks at the clock.
const STEPS_UNCHECKED: u32 = 4096;

pub(super) struct Word {
    pub entry: usize,
    /// Its part of [`Placed::squares`].
    route: Range<u32>,
    /// Its cost, less the least that its squares could cost as parts of any words. Chains that have covered different
    /// squares can be compared by it, and it is never below zero.
    pub excess: f32,
}

#[derive(Default)]
pub(super) struct Placed {
    pub words: Vec<Word>,
    squares: Vec<u16>,
    /// For each square, the words that start on it, the least excess first.
    pub starting: Vec<Range<usize>>,
    /// For each square, the first one that has the same piece.
    pub alike: Vec<usize>,
}

impl Placed {
    pub fn squares_of(&self, word: usize) -> &[u16] {
        let route = &self.words[word].route;
        &self.squares[route.start as usize..route.end as usize]
    }
}

struct Walker<'a> {
    map: &'a Map,
    pieces: &'a [String],
    entries: &'a [Entry<'a>],
    clock: &'a Clock,
    route: Vec<u16>,
    steps: u32,
    placed: Placed,
}

impl Walker<'_> {
    /// Goes on to a square. The entries of `range` are those that begin with the `spelt` bytes of the route so far.
    fn visit(&mut self, square: usize, range: Range<usize>, spelt: usize) -> Result<()> {
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(STEPS_UNCHECKED) {
            self.clock.check()?;
        }
        let piece = self.pieces[square].as_bytes();
        let first =
            range.start + self.entries[range.clone()].partition_point(|entry| &entry.key.as_bytes()[spelt..] < piece);
        let count =
            self.entries[first..range.end].partition_point(|entry| entry.key.as_bytes()[spelt..].starts_with(piece));
        if count == 0 {
            return Ok(());
        }
        let spelt = spelt + piece.len();
        self.route.push(square as u16);
        if self.entries[first].key.len() == spelt {
            if self.placed.words.len() == MOST_PLACED {
                fail!(Limit, "the grid repeats itself so much that it spells words in more than {MOST_PLACED} ways");
            }
            let start = self.placed.squares.len() as u32;
            self.placed.squares.extend(&self.route);
            let route = start..self.placed.squares.len() as u32;
            self.placed.words.push(Word { entry: first, route, excess: self.entries[first].cost });
        }
        for &next in &self.map.neighbours[square] {
            if !self.route.contains(&(next as u16)) {
                self.visit(next, first..first + count, spelt)?;
            }
        }
        self.route.pop();
        Ok(())
    }
}

/// `pieces` has the folded piece of each square. It fails with a proof if some square is in no word.
pub(super) fn place(map: &Map, pieces: &[String], entries: &[Entry], clock: &Clock) -> Result<Placed> {
    let mut walker = Walker { map, pieces, entries, clock, route: Vec::new(), steps: 0, placed: Placed::default() };
    for square in 0..pieces.len() {
        let before = walker.placed.words.len();
        walker.visit(square, 0..entries.len(), 0)?;
        walker.placed.starting.push(before..walker.placed.words.len());
    }
    let mut placed = walker.placed;
    placed.alike = pieces.iter().map(|piece| pieces.iter().take_while(|&other| other != piece).count()).collect();
    let mut least = vec![f32::INFINITY; pieces.len()];
    for word in 0..placed.words.len() {
        let squares = placed.squares_of(word);
        let share = placed.words[word].excess / squares.len() as f32;
        squares.iter().map(|&square| usize::from(square)).for_each(|square| least[square] = least[square].min(share));
    }
    if let Some(square) = least.iter().position(|share| share.is_infinite()) {
        fail!(NoTour, "no solution: no word of the list can be spelt through {}", map.name(square));
    }
    for word in 0..placed.words.len() {
        let floor: f32 = placed.squares_of(word).iter().map(|&square| least[usize::from(square)]).sum();
        placed.words[word].excess = (placed.words[word].excess - floor).max(0.0);
    }
    for words in placed.starting.clone() {
        placed.words[words].sort_by(|one, other| one.excess.total_cmp(&other.excess));
    }
    Ok(placed)
}
