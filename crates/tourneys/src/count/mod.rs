//! Exact counts, by dynamic programming over a frontier.
//!
//! There are two counters, which share one choice of order. The dense one in `wide` is the faster, and takes any flat
//! board. The hashed one in `sweep` also takes a folded board, reuses its steps along a strip, and leaves tables from
//! which tours can be drawn.

mod frontier;
mod order;
mod stretch;
mod sweep;
mod tables;
mod tally;
#[cfg(test)]
mod tests;
mod wide;

use num_bigint::BigUint;

use crate::board::{Board, Square};
use crate::problem::{Folded, Kind, Problem, Request, Rules, Symmetry};
use crate::support::{Clock, Control, Error, Result, choice, fail, memory, switch};
use frontier::MAX_SLOTS;
use order::Order;
pub(crate) use stretch::draw_stretched;
use sweep::{STATE_BYTES, sweep};
pub(crate) use tables::Tables;
use tally::Tally;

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
    /// Moves that a tour must have, in either direction, each as its two squares.
    pub require: Vec<[Square; 2]>,
    /// Moves that it must not have.
    pub forbid: Vec<[Square; 2]>,
    /// Each tour once in each direction. A tour with a given start or end has a direction already.
    pub directed: bool,
    /// Tours that are turned or reflected copies of each other count as one. A given start or end stays in place,
    /// and so do the rules.
    pub up_to_symmetry: bool,
    /// Limits the time, or cancels.
    pub control: Control,
}

impl CountOptions {
    pub(crate) fn problem(&self, board: &Board) -> Result<Problem> {
        let [directed, up_to_symmetry] = ["directed", "up_to_symmetry"].map(switch);
        if self.kind == Kind::Tourney && (self.directed || self.up_to_symmetry) {
            let option = if self.directed { directed } else { up_to_symmetry };
            fail!(Usage, "{option} is for tours, so it contradicts {}", choice("kind", self.kind));
        }
        if self.directed && self.up_to_symmetry {
            fail!(Usage, "{directed} and {up_to_symmetry} are two ways to count, so choose one");
        }
        let Self { kind, open, start, end, symmetry, .. } = *self;
        let rules = Rules::checked(board, &self.require, &self.forbid)?;
        Problem::checked(board.clone(), Request { kind, open, start, end, symmetry, rules, has_cost: false })
    }

    /// Whether each solution of the problem stands for two tours, one in each direction.
    pub(crate) fn runs_both_ways(&self, Problem { board, goal, .. }: &Problem) -> bool {
        let is_wanted = self.directed || goal.first.is_some();
        is_wanted && goal.ends.is_empty() && goal.last.is_none() && board.cells() > 1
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

/// The number of solutions of one way, each in one direction. Its board must have more than one square.
pub(crate) fn solutions(way: &Folded, clock: &Clock) -> Result<BigUint> {
    let what = format!("counting on a {} board", way.board);
    let is_dense = way.is_flat() && !order::repeats(way) && way.board.cells() <= wide::MOST_CELLS;
    let widest = if is_dense { wide::SLOTS - 1 } else { MAX_SLOTS };
    let Some(order) = Order::new(way, widest)? else {
        fail!(Limit, "{what} is past the limit: it would keep more than {widest} squares in memory at once")
    };
    if is_dense {
        // This is a low estimate, to refuse a hopeless board at once. The patterns then give the true figure.
        memory::require((6.0 * order.cost.peak) as u64, &what)?;
        return wide::solutions(&order, way.is_one_piece, clock);
    }
    memory::require((STATE_BYTES as f64 / 2.0 * order.cost.peak) as u64, &what)?;
    hashed_solutions(way, &order, clock)?.ok_or_else(|| Error::Limit(format!("{what} has too many states")))
}

/// `None` if the states of a layer are too many to number.
fn hashed_solutions(way: &Folded, order: &Order, clock: &Clock) -> Result<Option<BigUint>> {
    let mut tally = Tally::one();
    let solutions = sweep(way, order, u32::MAX as usize / 32, clock, |step, _| {
        tally = tally.advance(&step.moves, step.after.len())?;
        Ok(())
    })?;
    Ok(solutions.map(|states| states.into_iter().map(|state| tally.get(state)).sum()))
}

/// Whether a way has a solution, or `None` if that would take more than `most_states` at once.
pub(crate) fn exists(way: &Folded, most_states: usize, clock: &Clock) -> Result<Option<bool>> {
    let swept = |order: Order| sweep(way, &order, most_states, clock, |_, _| Ok(()));
    match Order::new(way, MAX_SLOTS).and_then(|order| order.map_or(Ok(None), swept)) {
        Err(Error::Limit(_)) => Ok(None),
        solutions => Ok(solutions?.map(|solutions| !solutions.is_empty())),
    }
}
