//! Warnsdorff's rule: step to a neighbour with the fewest unvisited neighbours, breaking ties at random.

use crate::board::{Board, MOVES, Square};
use crate::control::Clock;
use crate::cover::closes;
use crate::cover::planes::Planes;
use crate::random::{Key, Rng};
use crate::solve::{Draft, Goal, Problem};
use crate::{Result, memory};

const HINT: &str = "Warnsdorff's rule seldom finishes a large or narrow board, so raise --time-limit, \
                    or try --kind joined or --algorithm random";

/// Added to the count of a square that is visited or off the board, so that it is never the fewest.
const BLOCKED: u8 = 64;

/// The paper's program erases a walk of over 4n steps. This bound takes over on large boards, so that a failed
/// walk costs a constant.
const LONGEST_CYCLE: usize = 200;

/// Walks from one cell before it is left for an augmenting path.
const TRIES: usize = 3;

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

    /// Marks a cell as visited, and returns the moves that the rule allows from it.
    #[inline(always)]
    fn visit(&mut self, at: usize) -> u8 {
        self.exits[at] += BLOCKED;
        let exits = self.steps.map(|step| {
            let exits = &mut self.exits[at.wrapping_add_signed(step)];
            *exits -= 1;
            *exits
        });
        let fewest = exits.into_iter().fold(BLOCKED - 1, u8::min);
        (0..8).fold(0, |mask, m| mask | u8::from(exits[m] == fewest) << m)
    }

    /// Walks from `start` until it is stuck, or `stop` accepts the cell that it is on. Returns that cell.
    #[inline(always)]
    fn walk(&mut self, start: Square, rng: &mut Rng, mut stop: impl FnMut(&Self, Square) -> bool) -> Square {
        self.moves.clear();
        let (mut cell, mut at) = (start, self.at(start));
        loop {
            let best = self.visit(at);
            if best == 0 || stop(self, cell) {
                return cell;
            }
            let m = rng.bit_of(best);
            self.moves.push(m);
            (cell, at) = (cell.step(m), at.wrapping_add_signed(self.steps[m as usize & 7]));
        }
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
pub(super) fn tour(problem: &Problem, rng: &mut Rng, clock: &Clock) -> Result<Draft> {
    let (board, open) = (&problem.board, problem.goal == Goal::Open);
    let clock = clock.for_search(HINT);
    if !problem.surely_solvable() {
        // Restarts can never show that there is no tour.
        problem.finish(None, false, Key::new(0, 0), &clock)?;
    }
    let fresh = Walker::new(board)?;
    let mut walker = fresh.clone();
    for attempt in 0u64.. {
        if attempt % 16 == 0 || board.area() > 1 << 12 {
            clock.check()?;
        }
        let start = problem.fixed.first().copied().unwrap_or_else(|| board.square_at(rng.below(board.area() as usize)));
        walker.exits.copy_from_slice(&fresh.exits);
        // Once the start has no unvisited neighbour, only the cell that the walk is on can close it.
        let home = walker.at(start);
        let end = walker.walk(start, rng, |walker, _| !open && walker.exits[home] == BLOCKED);
        // On a small board every path from a given start may happen to close.
        let suits = closes(board, [start, end]) != open || (open && attempt > 1 << 16);
        if suits && walker.moves.len() as u64 + 1 == board.cells() {
            let mut draft =
                Draft { planes: Planes::new(board)?, ends: if open { vec![start, end] } else { Vec::new() } };
            walker.draw(start, &mut draft.planes);
            if !open {
                draft.planes.toggle_between(end, start);
            }
            return Ok(draft);
        }
    }
    unreachable!("the clock stops the loop")
}

/// Cycles that each start at the first free cell, and close at the first chance once they have six cells.
/// Cells that no walk closes round are left with no move.
pub(super) fn cycles(board: &Board, rng: &mut Rng, clock: &Clock) -> Result<Planes> {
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
