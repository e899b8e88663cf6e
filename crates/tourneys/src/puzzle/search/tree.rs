//! The guesses: a depth-first search that learns which numbers give trouble.

use super::bits::{Bits, each_move};
use super::layout::Layout;
use super::quartets::{Among, in_a_quartet, is_in_quartets};
use super::state::{Conflict, Setting, State};
use super::sums::Sums;
use super::{Engine, Found, Task};
use crate::board::{Board, Square, bits};
use crate::support::{Clock, Key, Result, Rng, memory};

/// How much more each contradiction counts than the one before. Anything from 1.02 to 1.2 does about as well.
const RECENCY: f32 = 1.1;

/// The contradictions that the first run may meet. Each later run may meet twice as many. Fresh starts rescue a
/// puzzle with many solutions from an early bad guess, and cost one with few solutions about a third more time.
const FIRST_RUN: u64 = 200;

/// The levels of the search that memory is asked for at a time. On 32x32 each takes about 100 kB.
const LEVELS: usize = 256;

pub(super) struct Tree<const W: usize> {
    setting: Setting<W>,
    among: Among,
    root: State<W>,
    /// The nodes that are yet to be looked at, each with the number whose guess made it.
    pending: Vec<(State<W>, usize)>,
    arrivals: Vec<[Bits<W>; 8]>,
    /// For each number, how often it lately had a part in a contradiction.
    trouble: Vec<f32>,
    bump: f32,
    /// The contradictions that are left before the search starts afresh, and how many this run began with. Once a
    /// solution is out there is no fresh start, which could find it again.
    patience: Option<(u64, u64)>,
    rng: Rng,
}

impl<const W: usize> Tree<W> {
    /// `None` if the colours or the sums rule this layout out.
    pub fn new(task: &Task, layout: Layout, among: Among) -> Option<Self> {
        let (board, count) = (task.board, task.board.cells() as usize);
        let (mut squares, mut exits, mut within) = ([Bits::NONE; 2], [[Bits::NONE; 8]; 2], [[Bits::NONE; 8]; 2]);
        for square in board.squares() {
            let (side, place) = layout.find(square);
            squares[side] |= Bits::of(place);
            for m in bits(board.moves(square)) {
                let index = usize::from(m) ^ (4 * side);
                exits[side][index] |= Bits::of(place);
                if in_a_quartet(square, square.step(m)) {
                    within[side][index] |= Bits::of(place);
                }
            }
        }
        if squares[0].len() as usize != count.div_ceil(2) || task.closed && (count % 2 == 1 || count < 4) {
            return None;
        }
        let set_of = |number: usize, allowed: &[Square]| {
            let places = allowed.iter().map(|&square| layout.find(square)).filter(|&(side, _)| side == number % 2);
            places.fold(Bits::NONE, |homes, (_, place)| homes | Bits::of(place))
        };
        let mut homes: Vec<Bits<W>> = (0..count).map(|number| squares[number % 2]).collect();
        if let Some(outer) = outer_lines(board) {
            for (number, homes) in homes.iter_mut().enumerate() {
                let outer = set_of(number, &outer);
                *homes &= if (number % 2 == 0) == (number < count / 2) { outer } else { !outer };
            }
        }
        task.limits.iter().for_each(|(number, allowed)| homes[*number] &= set_of(*number, allowed));
        if !homes.iter().all(|homes| homes.any()) {
            return None;
        }
        let quartets = (among == Among::Quartets).then_some(within);
        let sums = if task.magic { Some(Sums::new(board, &layout)?) } else { None };
        let root = State {
            homes,
            open: (0..count as u16).collect(),
            empty: squares,
            links: (0..count as u16 - u16::from(!task.closed)).collect(),
            walked: [[Bits::NONE; 8]; 2],
            exits,
            forced: [[Bits::NONE; 8]; 2],
        };
        Some(Self {
            setting: Setting { layout, closed: task.closed, squares, sums, quartets },
            among,
            pending: vec![(root.clone(), 0)],
            root,
            arrivals: vec![[Bits::NONE; 8]; count],
            trouble: vec![0.0; count],
            bump: 1.0,
            patience: Some((FIRST_RUN, FIRST_RUN)),
            rng: Key::new(task.seed, 0).rng(),
        })
    }

    fn learn(&mut self, guessed: usize, Conflict(showed): Conflict) {
        self.trouble[guessed] += self.bump;
        showed.into_iter().for_each(|number| self.trouble[number] += self.bump);
        self.bump *= RECENCY;
        if self.bump > 1e20 {
            self.trouble.iter_mut().for_each(|trouble| *trouble /= self.bump);
            self.bump = 1.0;
        }
        self.patience = match self.patience {
            Some((0, length)) if !self.pending.is_empty() => {
                self.pending = vec![(self.root.clone(), 0)];
                Some((2 * length, 2 * length))
            }
            patience => patience.map(|(left, length)| (left.saturating_sub(1), length)),
        };
    }

    /// The number with the fewest squares for the trouble that it has given.
    fn choose_number(&self, state: &State<W>) -> Option<usize> {
        let urgency =
            |number: usize| (self.trouble[number] + 2.0 * self.bump) / state.homes[number].len().pow(2) as f32;
        let numbers = state.open.iter().rev().map(|&number| (usize::from(number), urgency(number.into())));
        numbers.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(number, _)| number)
    }

    /// The square with the fewest moves left, as in Warnsdorff's rule, which finds a tour soon where there are many.
    fn choose_square(&mut self, state: &State<W>, number: usize) -> Bits<W> {
        let (side, other) = (number % 2, 1 - number % 2);
        let moves = each_move(|m| state.exits[side][m] | self.setting.across(state.exits[other][m], other, m));
        let cost = |&place: &usize| (moves.iter().filter(|squares| squares.has(place)).count(), self.rng.word());
        state.homes[number].places().min_by_key(cost).map_or(Bits::NONE, Bits::of)
    }
}

/// The two outer lines of a rectangle with a side of four. A move from them lands on an inner line, and only a move
/// between inner lines changes which colour is met outside. So every tour starts outside, takes turns, makes one such
/// move at its very middle, and takes turns again. No local reasoning would find that.
fn outer_lines(board: &Board) -> Option<Vec<Square>> {
    let across = |square: &Square| if board.width() == 4 { square.x } else { square.y };
    let applies = !board.has_holes() && (board.width() == 4 || board.height() == 4);
    applies.then(|| board.squares().filter(|square| matches!(across(square), 0 | 3)).collect())
}

impl<const W: usize> Engine for Tree<W> {
    fn advance(&mut self, nodes: &mut u64, path: &mut Vec<Square>, clock: &Clock) -> Result<Found> {
        while *nodes > 0 {
            if W > 1 || nodes.is_multiple_of(16) {
                clock.check()?;
            }
            let Some((mut state, guessed)) = self.pending.pop() else { return Ok(Found::NoMore) };
            *nodes -= 1;
            if let Err(conflict) = state.narrow(&self.setting, &mut self.arrivals) {
                self.learn(guessed, conflict);
                continue;
            }
            let Some(number) = self.choose_number(&state) else {
                path.clear();
                for (number, homes) in state.homes.iter().enumerate() {
                    path.extend(homes.places().map(|place| self.setting.layout.square(number % 2, place)));
                }
                if self.among == Among::Others && is_in_quartets(path) {
                    continue;
                }
                self.patience = None;
                return Ok(Found::Solution);
            };
            if self.pending.len() % LEVELS == LEVELS - 1 {
                memory::require((LEVELS * size_of_val(&state.homes[..])) as u64, "the search for a solution")?;
            }
            let (square, mut otherwise) = (self.choose_square(&state, number), state.clone());
            otherwise.homes[number] &= !square;
            state.homes[number] = square;
            self.pending.extend([(otherwise, number), (state, number)]);
        }
        Ok(if self.pending.is_empty() { Found::NoMore } else { Found::NotYet })
    }
}
