//! Uniform tours of large boards, by rotations.
//!
//! The state is any open tour. One end picks one of its eight moves, and if that lands on a cell the end is linked to
//! it, and the cell's link towards that end is cut. A step is as likely as its reverse, so in time every path that can
//! be reached is equally likely, and so is every one of those that is wanted. The chain stops at a visit to a wanted
//! path whose number is fixed beforehand. To stop at the first visit after some time would favour the tours that are
//! easy to reach.

use super::path::Path;
use crate::board::{Board, Square, bits};
use crate::problem::{Draft, Form, Problem, closes};
use crate::support::{Clock, Result, Rng, advice, fail, memory, switch};

/// The steps for each cell. `docs/algorithms.md` has the measurements.
pub(crate) const STEPS_A_CELL: u64 = 64;

/// The most steps that a request may need. They take about an hour.
const MOST_STEPS: u64 = 1 << 31;

/// The parts that the steps are taken in.
const ROUNDS: u64 = 4;

/// How many times as long as planned the chain may run, before it is taken to be trapped.
const PATIENCE: u64 = 16;

/// The cells that the steps are counted for. An end wanders along a strip like heat, so that takes the square of
/// its length. On a small board ends are hemmed in, and steps are cheap.
fn reach(board: &Board) -> u64 {
    board.cells().max(u64::from(board.sides().1).pow(2) / 2).max(256)
}

/// The most cells in a row or the most in a column, whichever is fewer.
fn breadth(board: &Board) -> u32 {
    if !board.has_holes() {
        return board.sides().0;
    }
    let (mut columns, mut rows) = (vec![0; board.width() as usize], vec![0; board.height() as usize]);
    for cell in board.squares() {
        columns[cell.x as usize] += 1;
        rows[cell.y as usize] += 1;
    }
    [columns, rows].iter().filter_map(|lines| lines.iter().copied().max()).min().unwrap_or(0)
}

/// Fails if rotations are known not to serve the board, or would take too long. The exact method has been tried.
pub(crate) fn check_reach(board: &Board) -> Result<()> {
    let uniform = switch("uniform");
    if breadth(board) < 6 {
        fail!(
            Limit,
            "{uniform} cannot do this {board} board: it spans too much for the tables of exact counts, and rotations are \
             known to miss some tours where a board is as narrow as 5 squares{}",
            advice(format_args!("{} lists every tour of a small board", switch("all")))
        );
    }
    if reach(board).saturating_mul(STEPS_A_CELL) > MOST_STEPS {
        let side = (MOST_STEPS / STEPS_A_CELL).isqrt();
        fail!(
            Limit,
            "{uniform} reaches about {side}x{side}, not {board}, where it would take hours{}",
            advice(format_args!(
                "{} gives a well-mixed tour of any size, though not a uniform one",
                switch("obfuscate")
            ))
        );
    }
    Ok(())
}

/// Turns a tour into one that is uniform among those of the problem, by about so many steps for each cell.
///
/// Where an end is given the two take turns, and a turn stops only with that end back in its place. It must move too,
/// since on a board with an odd number of cells nothing else changes its move.
pub(crate) fn rotate(
    problem: &Problem,
    tour: &Draft,
    steps_a_cell: u64,
    rng: &mut Rng,
    clock: &Clock,
) -> Result<Draft> {
    let (board, planned) = (&problem.board, steps_a_cell * reach(&problem.board));
    let (path, stirred) = (path_of(board, tour)?, memory::zeroed(board.area(), "the rotations")?);
    let mut chain = Chain { problem, path, stirred, steps: 0, planned, rng, clock };
    let movers: &[Option<usize>] = if problem.goal.ends.is_empty() { &[None] } else { &[Some(1), Some(0)] };
    // The first round is timed in steps, and shows how many visits the others should take.
    let steps = planned / (ROUNDS * movers.len() as u64);
    let visits = movers.iter().map(|&mover| chain.run(mover, steps, 1)).collect::<Result<Vec<_>>>()?;
    for round in 2.. {
        movers.iter().zip(&visits).try_for_each(|(&mover, &visits)| chain.run(mover, 0, visits).map(drop))?;
        if round >= ROUNDS && chain.missed().is_none() {
            break;
        }
    }
    clock.report("rotating", u64::MAX, 1, 1);
    let backward = chain.rng.one_in(2) && problem.goal.ends.is_empty();
    draft_of(chain.path, problem.goal.form, backward)
}

struct Chain<'a> {
    problem: &'a Problem,
    path: Path<'a>,
    /// For each square, whether its moves have changed.
    stirred: Vec<bool>,
    steps: u64,
    planned: u64,
    rng: &'a mut Rng,
    clock: &'a Clock,
}

impl Chain<'_> {
    /// Moves one end, or with `None` either, to the first wanted path after so many steps and so many visits to such
    /// paths. Returns the visits.
    fn run(&mut self, mover: Option<usize>, least_steps: u64, least_visits: u64) -> Result<u64> {
        let (board, until, mut visits) = (&self.problem.board, self.steps + least_steps, 0);
        loop {
            if self.steps.is_multiple_of(1 << 14) {
                self.check()?;
            }
            let word = self.rng.word();
            let side = mover.unwrap_or(word as usize >> 3 & 1);
            let end = self.path.ends()[side];
            let pivot = end.step(word as u8);
            if board.contains(pivot) {
                self.path.rotate(side, pivot);
            }
            if self.path.ends()[side] != end {
                [pivot, end].into_iter().for_each(|cell| self.stirred[board.index(cell)] = true);
            }
            self.steps += 1;
            if self.is_wanted() {
                visits += 1;
                if self.steps >= until && visits >= least_visits {
                    return Ok(visits);
                }
            }
        }
    }

    fn is_wanted(&self) -> bool {
        let Problem { board, goal, .. } = self.problem;
        let ends = self.path.ends();
        ends.starts_with(&goal.ends) && (goal.ends.len() == 2 || closes(board, ends) != (goal.form == Form::Open))
    }

    /// A cell that has a choice of moves, and has kept its own. It shows that the chain has not been everywhere.
    fn missed(&self) -> Option<Square> {
        let board = &self.problem.board;
        board.squares().find(|&cell| !self.stirred[board.index(cell)] && board.moves(cell).count_ones() > 2)
    }

    /// Looks at the clock, and fails if the chain seems to be trapped.
    fn check(&self) -> Result<()> {
        self.clock.report("rotating", u64::MAX, (self.steps * 1000 / self.planned).min(999) as usize, 1000);
        if self.steps > (PATIENCE * self.planned).max(1 << 22) {
            let uniform = switch("uniform");
            let never = |cell| format!("never reach {}", self.problem.board.describe(cell));
            let why = self.missed().map_or("seldom come back to such a tour".to_owned(), never);
            fail!(
                Limit,
                "{uniform} cannot vouch for this board: it is too large for exact counts, and rotations {why}{}",
                advice(format_args!("without {uniform} a tour is still random"))
            );
        }
        self.clock.check()
    }
}

/// The tour as a path. A closed one is cut open at its first cell.
fn path_of<'a>(board: &'a Board, tour: &Draft) -> Result<Path<'a>> {
    let start = tour.ends.first().copied().unwrap_or_else(|| board.first_cell());
    let mut path = Path::new(board, start)?;
    let cells = bits(tour.planes.moves(start)).take(1).flat_map(|m| tour.planes.follow(start, m));
    cells.filter(|&(cell, _)| cell != start).for_each(|(cell, _)| path.extend(1, cell));
    Ok(path)
}

fn draft_of(mut path: Path, goal: Form, backward: bool) -> Result<Draft> {
    let (mut planes, [first, last]) = (path.planes()?, path.ends());
    if goal != Form::Open {
        planes.toggle_between(first, last);
        return Ok(Draft::closed(planes));
    }
    Ok(Draft { planes, ends: if backward { vec![last, first] } else { vec![first, last] } })
}

#[cfg(test)]
mod tests;
