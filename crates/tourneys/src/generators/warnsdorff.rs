//! Warnsdorff's rule: step to a neighbour with the fewest unvisited neighbours, breaking ties at random.

use std::hint::select_unpredictable;

use crate::board::{Board, MOVES, Square};
use crate::planes::Planes;
use crate::problem::{Draft, Form, Problem, closes};
use crate::support::{Clock, Key, Result, Rng, memory};

/// Added to the count of a square that is visited or off the board, so that it is never the fewest.
const BLOCKED: u8 = 64;

/// The paper's program erases a walk of over 4n steps. This bound takes over on large boards, so that a failed
/// walk costs a constant.
const LONGEST_CYCLE: usize = 200;

/// Walks from one cell before it is left for an augmenting path.
const TRIES: usize = 3;

/// Tries at a tour that are walked side by side. Each step waits for the last, and the others fill that wait.
const WALKERS: usize = 4;

/// The board inside a margin of two blocked squares, and a walk on it.
#[derive(Clone)]
struct Walker {
    pitch: usize,
    steps: [isize; 8],
    /// Each square's unvisited neighbours, plus [`BLOCKED`].
    exits: Vec<u8>,
    /// The moves of the walk so far.
    moves: Vec<u8>,
}

impl Walker {
    fn new(board: &Board) -> Result<Self> {
        let pitch = board.width() as usize + 4;
        let mut exits = memory::zeroed(pitch as u64 * u64::from(board.height() + 4), "the walk")?;
        exits.fill(BLOCKED + 8);
        let steps = MOVES.map(|(dx, dy)| dy as isize * pitch as isize + dx as isize);
        let mut walker = Self { pitch, steps, exits, moves: Vec::new() };
        for cell in board.squares() {
            let at = walker.at(cell);
            walker.exits[at] = board.moves(cell).count_ones() as u8;
        }
        Ok(walker)
    }

    #[inline(always)]
    fn at(&self, square: Square) -> usize {
        (square.y as usize + 2) * self.pitch + square.x as usize + 2
    }

    /// Marks a cell as visited, and returns a move that the rule allows from it, if there is one.
    #[inline(always)]
    fn visit(&mut self, at: usize, rng: &mut Rng) -> Option<u8> {
        const ONES: u64 = u64::MAX / 255;
        let (exits, pitch) = (self.exits.as_mut_slice(), self.pitch);
        exits[at] += BLOCKED;
        // Each row holds two neighbours. These windows put the eight in the eight bytes of one word.
        let mut row = |start: usize, neighbours: u64| {
            let window = exits[start..].first_chunk_mut().expect("the margin holds every window");
            let word = u64::from_le_bytes(*window) - neighbours;
            *window = word.to_le_bytes();
            word & (255 * neighbours)
        };
        let counts = row(at - 2 * pitch - 2, 1 << 8 | 1 << 24)
            | row(at - pitch - 2, 1 | 1 << 32)
            | row(at + pitch - 4, 1 << 16 | 1 << 48)
            | row(at + 2 * pitch - 6, 1 << 40 | 1 << 56);
        // From the highest bit down, keep those that have it clear, if any has.
        let fewer =
            |best: u64, bit: u32| select_unpredictable(best & !(counts >> bit) != 0, best & !(counts >> bit), best);
        let best = [2, 1, 0].into_iter().fold(ONES & !(counts / u64::from(BLOCKED)), fewer);
        let bytes = (best.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8;
        (best != 0).then(|| [3, 2, 4, 1, 0, 5, 7, 6][rng.bit_of(bytes) as usize & 7])
    }

    /// Walks from `start` until it is stuck, or `stop` accepts the cell that it is on. Returns that cell.
    #[inline(always)]
    fn walk(&mut self, start: Square, rng: &mut Rng, mut stop: impl FnMut(&Self, Square) -> bool) -> Square {
        self.moves.clear();
        let (mut cell, mut at) = (start, self.at(start));
        while let Some(m) = self.visit(at, rng).filter(|_| !stop(self, cell)) {
            (cell, at) = (cell.step(m), self.take(at, m));
        }
        cell
    }

    #[inline(always)]
    fn take(&mut self, at: usize, m: u8) -> usize {
        self.moves.push(m);
        at.wrapping_add_signed(self.steps[m as usize & 7])
    }

    fn cells(moves: &[u8], start: Square) -> impl Iterator<Item = Square> + '_ {
        let mut moves = moves.iter();
        std::iter::successors(Some(start), move |cell| Some(cell.step(*moves.next()?)))
    }

    fn erase(&mut self, start: Square) {
        for cell in Self::cells(&self.moves, start) {
            let at = self.at(cell);
            self.exits[at] -= BLOCKED;
            self.steps.iter().for_each(|&step| self.exits[at.wrapping_add_signed(step)] += 1);
        }
    }

    fn draw(&self, start: Square, planes: &mut Planes) {
        Self::cells(&self.moves, start).zip(&self.moves).for_each(|(cell, &m)| planes.toggle(cell, m));
    }
}

/// A tour by restarts: closed, or open from the problem's fixed end if it has one.
pub(crate) fn tour(problem: &Problem, rng: &mut Rng, clock: &Clock) -> Result<Draft> {
    let (board, open) = (&problem.board, problem.goal.form == Form::Open);
    let clock = super::limited(
        clock,
        format_args!(
            "Warnsdorff's rule seldom finishes a large or narrow board without {}",
            crate::support::choice("kind", "joined")
        ),
    );
    if !problem.surely_solvable() {
        // Restarts can never show that there is no tour.
        problem.solve(Key::new(0, 0), &clock)?;
    }
    let fresh = Walker::new(board)?;
    let pick = |rng: &mut Rng| {
        problem.goal.ends.first().copied().unwrap_or_else(|| board.square_at(rng.below(board.area() as usize)))
    };
    let mut walkers: [Walker; WALKERS] = std::array::from_fn(|_| fresh.clone());
    let mut starts: [Square; WALKERS] = std::array::from_fn(|_| pick(rng));
    let mut places = starts.map(|start| fresh.at(start));
    for attempt in 0u64.. {
        if attempt % 16 == 0 || board.area() > 1 << 12 {
            clock.check()?;
        }
        let homes = starts.map(|start| if open { 0 } else { fresh.at(start) });
        let ended = race(&mut walkers, &mut places, homes, rng);
        let (walker, start) = (&mut walkers[ended], starts[ended]);
        if walker.moves.len() as u64 + 1 == board.cells() {
            let end = Walker::cells(&walker.moves, start).last().unwrap_or(start);
            // On a small board every path from a given start may happen to close.
            if closes(board, [start, end]) != open || (open && attempt > 1 << 16) {
                let ends = if open { vec![start, end] } else { Vec::new() };
                let mut draft = Draft { planes: Planes::new(board)?, ends };
                walker.draw(start, &mut draft.planes);
                if !open {
                    draft.planes.toggle_between(end, start);
                }
                return Ok(draft);
            }
        }
        walker.exits.copy_from_slice(&fresh.exits);
        walker.moves.clear();
        starts[ended] = pick(rng);
        places[ended] = fresh.at(starts[ended]);
    }
    unreachable!("the clock stops the loop")
}

/// Steps the walkers in turn, and returns the first that is stuck, or whose home has no unvisited neighbour left to
/// come back by. Home 0 is in the margin, and stands for none.
fn race(
    walkers: &mut [Walker; WALKERS],
    places: &mut [usize; WALKERS],
    homes: [usize; WALKERS],
    rng: &mut Rng,
) -> usize {
    let mut own = rng.clone();
    loop {
        for (number, (walker, at)) in walkers.iter_mut().zip(&mut *places).enumerate() {
            let Some(m) = walker.visit(*at, &mut own).filter(|_| walker.exits[homes[number]] != BLOCKED) else {
                *rng = own;
                return number;
            };
            *at = walker.take(*at, m);
        }
    }
}

/// Cycles that each start at the first free cell, and close at the first chance once they have six cells.
/// Cells that no walk closes round are left with no move.
pub(crate) fn cycles(board: &Board, rng: &mut Rng, clock: &Clock) -> Result<Planes> {
    let (mut walker, mut planes) = (Walker::new(board)?, Planes::new(board)?);
    let longest = LONGEST_CYCLE.min(4 * board.sides().1 as usize);
    for start in board.squares() {
        if start.x == 0 {
            clock.check()?;
        }
        let home = walker.at(start);
        for _ in 0..TRIES {
            if !(2..BLOCKED).contains(&walker.exits[home]) {
                break;
            }
            let closed = |walker: &Walker, cell: Square| walker.moves.len() >= 5 && cell.move_to(start).is_some();
            let hopeless = |walker: &Walker| walker.moves.len() >= longest || walker.exits[home] == BLOCKED;
            let end = walker.walk(start, rng, |walker, cell| closed(walker, cell) || hopeless(walker));
            if closed(&walker, end) {
                walker.draw(start, &mut planes);
                planes.toggle_between(end, start);
            } else {
                walker.erase(start);
            }
        }
    }
    Ok(planes)
}
