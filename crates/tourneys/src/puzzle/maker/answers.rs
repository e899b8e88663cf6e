//! Where answers come from, and when two of them are the same.

use std::sync::OnceLock;

use crate::board::Square;
use crate::cover::Tour;
use crate::pipeline::Generator;
use crate::puzzle::search::{Found, Search};
use crate::puzzle::{Clue, Puzzle};
use crate::support::{Clock, Key, Result, Rng};

/// The most tours that are listed, to find those that chance has missed. 5x6 has 37,568 and closed 6x6 has 19,724.
const MOST_LISTED: usize = 50_000;

/// On a tiny board, later samples would mostly draw tours that are taken. So they pick from a list, which on 5x5 takes
/// as long to make as a hundred draws do.
const TINY_BOARD: u64 = 26;
const PICKED_FROM: u64 = 12;
/// A board smaller than 5x5 may run out of tours within those first samples, so its later draws pick from the list too.
const SCANT_BOARD: u64 = 24;

/// The tours that are compared to judge how varied a board's tours are.
const COMPARED: u64 = 6;
/// If two tours differ in fewer moves than this, on average, a run is apt to meet one twice. Those of 7x7 differ in
/// about 20 moves, and those of 8x8 in about 29.
const VARIED: usize = 24;

/// The nodes of the first search for a magic tour with a random clue. Each later search gets a tenth more.
const MAGIC_NODES: u64 = 10_000;

/// A tour's moves, in a form that is the same however it is turned, reflected or reversed. If it is closed, its start
/// does not count either.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::puzzle) struct Pattern {
    width: u32,
    /// For each square of the smallest rectangle round it, the set of its moves.
    moves: Vec<u8>,
}

impl Pattern {
    pub fn of(path: &[Square], closed: bool) -> Self {
        let span = |along: fn(&Square) -> u32| {
            let places = || path.iter().map(along);
            [places().min().unwrap_or(0), places().max().unwrap_or(0)]
        };
        let [left, right] = span(|square| square.x);
        let [top, bottom] = span(|square| square.y);
        let view = |view: u8| {
            let [mirrored, flipped, transposed] = [1, 2, 4].map(|bit| view & bit != 0);
            let image = |square: &Square| {
                let x = if mirrored { right - square.x } else { square.x - left };
                let y = if flipped { bottom - square.y } else { square.y - top };
                if transposed { Square::new(y, x) } else { Square::new(x, y) }
            };
            let width = if transposed { bottom - top + 1 } else { right - left + 1 };
            let mut moves = vec![0; ((right - left + 1) * (bottom - top + 1)) as usize];
            let next = path.iter().skip(1).chain(path.first().filter(|_| closed));
            for (from, to) in path.iter().map(image).zip(next.map(image)) {
                let Some(m) = from.move_to(to) else { continue };
                moves[(from.y * width + from.x) as usize] |= 1 << m;
                moves[(to.y * width + to.x) as usize] |= 1 << (m ^ 4);
            }
            (width, moves)
        };
        let (width, moves) = (0..8).map(view).min().expect("there are eight views");
        Self { width, moves }
    }

    /// One of so many lots, at random but always the same for one seed.
    pub fn lot(&self, seed: u64, lots: usize) -> usize {
        self.moves.iter().fold(Key::new(seed, 0), |key, &moves| key.at(moves.into())).rng().below(lots)
    }
}

pub(super) struct Source {
    /// The board and the rules, with the start as its clue if that is given.
    blank: Puzzle,
    tours: Generator,
    is_varied: OnceLock<bool>,
    /// Set once a magic tour has been found.
    has_magic: OnceLock<()>,
    listed: OnceLock<Option<Vec<Vec<Square>>>>,
}

impl Source {
    pub fn new(blank: Puzzle, tours: Generator) -> Self {
        Self { blank, tours, is_varied: OnceLock::new(), has_magic: OnceLock::new(), listed: OnceLock::new() }
    }

    pub fn blank(&self) -> &Puzzle {
        &self.blank
    }

    /// A tour for a sample, which has had `earlier` draws.
    pub fn draw(&self, sample: u64, earlier: u64, rng: &mut Rng, clock: &Clock) -> Result<Vec<Square>> {
        let is_running_out = earlier >= PICKED_FROM && self.blank.board.cells() <= SCANT_BOARD;
        if (sample >= PICKED_FROM || is_running_out)
            && self.blank.board.cells() <= TINY_BOARD
            && let Some(all @ [_, ..]) = self.all(clock)?
        {
            return Ok(self.started_anywhere(all[rng.below(all.len())].clone(), rng));
        }
        if self.blank.magic {
            return self.draw_magic(rng, clock);
        }
        let cover = self.tours.sample(rng.word())?;
        Ok(self.started_anywhere(Tour::try_from(cover)?.path()?.collect(), rng))
    }

    /// A closed tour is made from the first square, but it may start anywhere.
    pub fn started_anywhere(&self, mut path: Vec<Square>, rng: &mut Rng) -> Vec<Square> {
        if self.may_start_anywhere() {
            let start = rng.below(path.len());
            path.rotate_left(start);
        }
        path
    }

    fn may_start_anywhere(&self) -> bool {
        self.blank.closed && !self.blank.magic && self.blank.clues.is_empty()
    }

    /// A search finds the same few tours first, whatever its seed. So each gets one random clue, which sends it
    /// elsewhere.
    fn draw_magic(&self, rng: &mut Rng, clock: &Clock) -> Result<Vec<Square>> {
        let blank = &self.blank;
        if self.has_magic.get().is_none() {
            blank.answer(clock)?;
            _ = self.has_magic.set(());
        }
        let squares: Vec<Square> = blank.board.squares().collect();
        let mut nodes = MAGIC_NODES;
        loop {
            let clue = (1 + rng.below(squares.len()) as u64, squares[rng.below(squares.len())]);
            let mut search = blank.seeded_search(&[&blank.clues[..], &[clue]].concat(), rng.word());
            match search.advance(nodes, clock)? {
                Found::Solution => return Ok(search.into_path()),
                Found::NoMore => {}
                Found::NotYet => nodes = nodes.saturating_add(nodes / 10),
            }
        }
    }

    /// Whether there are so many tours that a run is most unlikely to draw one twice.
    pub fn is_varied(&self, clock: &Clock) -> Result<bool> {
        if self.blank.magic {
            return Ok(false);
        }
        if let Some(&known) = self.is_varied.get() {
            return Ok(known);
        }
        let moves_of = |tour: u64| {
            let path = self.draw(0, 0, &mut Key::new(0, tour).rng(), clock)?;
            let mut moves: Vec<[Square; 2]> =
                path.windows(2).map(|ends| [ends[0].min(ends[1]), ends[0].max(ends[1])]).collect();
            moves.sort_unstable();
            Ok(moves)
        };
        let tours = (0..COMPARED).map(moves_of).collect::<Result<Vec<_>>>()?;
        let moves_not_in = |one: &[[Square; 2]], other: &[[Square; 2]]| {
            one.iter().filter(|ends| other.binary_search(ends).is_err()).count()
        };
        let differences: usize = tours.iter().flat_map(|one| tours.iter().map(|other| moves_not_in(one, other))).sum();
        Ok(*self.is_varied.get_or_init(|| differences >= VARIED * tours.len() * (tours.len() - 1)))
    }

    /// Every tour, unless there are too many to list.
    pub fn all(&self, clock: &Clock) -> Result<Option<&[Vec<Square>]>> {
        if self.listed.get().is_none() {
            let first: Vec<Clue> = self.blank.board.squares().take(1).map(|square| (1, square)).collect();
            let search = self.blank.search(if self.may_start_anywhere() { &first } else { &self.blank.clues });
            _ = self.listed.set(list(search, clock)?);
        }
        Ok(self.listed.get().and_then(Option::as_deref))
    }
}

fn list(mut search: Search, clock: &Clock) -> Result<Option<Vec<Vec<Square>>>> {
    let mut tours = Vec::new();
    while let Some(path) = search.next(clock)? {
        if tours.len() == MOST_LISTED {
            return Ok(None);
        }
        tours.push(path.to_vec());
    }
    Ok(Some(tours))
}
