//! Exact counts, by dynamic programming over a frontier.

mod frontier;
mod stretch;
mod sweep;
mod tables;
mod tally;
mod wide;

use num_bigint::BigUint;

use crate::board::{Board, Square};
use crate::problem::{Goal, Kind, Problem, Symmetry};
use crate::support::{Clock, Control, Error, Result, fail, memory};
use frontier::MAX_WIDTH;
pub(crate) use frontier::{get, set};
pub(crate) use stretch::draw_stretched;
use sweep::Strip;
pub(crate) use tables::Tables;
pub(crate) use tally::Tally;

/// What [`count`](crate::count) counts, and [`all`](crate::all) lists. By default: closed tours, each in one direction.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CountOptions {
    /// [`Kind::Tourney`] for tourneys, closed tours among them. The other kinds mean tours.
    pub kind: Kind,
    /// Paths in place of closed tours. One whose ends are a knight's move apart is a path too.
    pub open: bool,
    /// The first square. With it tours have a direction, so each closed tour counts twice.
    pub start: Option<Square>,
    /// The last square, which implies `open`.
    pub end: Option<Square>,
    /// Only the tours that have this symmetry. Those with a quarter turn are among those with a half turn.
    pub symmetry: Option<Symmetry>,
    /// Each tour once in each direction. A tour with a given start or end has a direction already.
    pub directed: bool,
    /// Tours that are turned or reflected copies of each other count as one. A given start or end stays in place.
    pub up_to_symmetry: bool,
    /// Limits the time, or cancels.
    pub control: Control,
}

impl CountOptions {
    pub(crate) fn problem(&self, board: &Board) -> Result<Problem> {
        let for_tours = [
            (self.symmetry.is_some(), "--symmetry"),
            (self.directed, "--directed"),
            (self.up_to_symmetry, "--up-to-symmetry"),
        ];
        if let Some((_, option)) = for_tours.iter().find(|(given, _)| *given && self.kind == Kind::Tourney) {
            fail!(Usage, "{option} is for tours, so it contradicts --kind tourney");
        }
        if self.directed && self.up_to_symmetry {
            fail!(Usage, "--directed and --up-to-symmetry are two ways to count, so choose one");
        }
        Problem::new(board.clone(), self.kind == Kind::Tourney, self.open, self.start, self.end)
    }

    /// Whether each solution of the problem stands for two tours, one in each direction.
    pub(crate) fn runs_both_ways(&self, problem: &Problem) -> bool {
        let is_wanted = self.directed || self.start.is_some();
        is_wanted && problem.fixed.is_empty() && problem.board.cells() > 1
    }
}

/// An exact count, of any size. It displays in decimal digits.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(pub(crate) BigUint);

impl Count {
    /// The count, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        u128::try_from(&self.0).ok()
    }

    /// The count in base 256, lowest digit first.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.0.to_bytes_le()
    }
}

impl std::fmt::Display for Count {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

/// The number of solutions, each in one direction, of a problem that [`Problem::refute`] has passed.
pub(crate) fn solutions(problem: &Problem, clock: &Clock) -> Result<BigUint> {
    if problem.board.cells() == 1 {
        return Ok(1u8.into());
    }
    let strip = Strip::new(problem);
    let what = format!("counting on a board {} squares wide", strip.width);
    // Along a long narrow strip the same steps come round again, and the sweep of lines finds them only once.
    let repeats = strip.width <= 5 && !problem.board.has_holes() && problem.board.sides().1 >= 14;
    if let Some(schedule) = (!repeats).then(|| wide::Schedule::new(problem)).flatten() {
        memory::require(schedule.bytes(), &what)?;
        return wide::solutions(problem, &schedule, clock);
    }
    memory::require(bytes_needed(problem, &strip), &what)?;
    if strip.width > MAX_WIDTH {
        fail!(Limit, "{what} is past the limit of {MAX_WIDTH}");
    }
    let mut tally = Tally::one();
    let solutions = strip.sweep(u32::MAX as usize / 8, clock, |step| {
        tally = tally.advance(&step.moves, step.after.len())?;
        Ok(())
    })?;
    let Some(solutions) = solutions else { fail!(Limit, "{what} has too many states") };
    Ok(solutions.into_iter().map(|state| tally.get(state)).sum())
}

/// An estimate from the peak number of states on boards five squares wide, and its growth with each further cell
/// of the window, as measured up to seven wide.
fn bytes_needed(problem: &Problem, strip: &Strip) -> u64 {
    let (states, growth): (f64, f64) = match problem.goal {
        Goal::Tourney => (1e4, 2.8),
        Goal::Closed => (3e4, 4.6),
        Goal::Open => (6e4 * 3f64.powi(2 - problem.fixed.len() as i32), 5.0),
    };
    (200.0 * states * growth.powi(strip.busiest_window().min(64) as i32 - 10)) as u64
}

/// Whether a problem has a solution, or `None` if that would take more than `most_states` at once.
pub(crate) fn exists(problem: &Problem, most_states: usize, clock: &Clock) -> Result<Option<bool>> {
    let strip = Strip::new(problem);
    if strip.width > MAX_WIDTH {
        return Ok(None);
    }
    match strip.sweep(most_states, clock, |_| Ok(())) {
        Err(Error::Limit(_)) => Ok(None),
        solutions => Ok(solutions?.map(|solutions| !solutions.is_empty())),
    }
}
