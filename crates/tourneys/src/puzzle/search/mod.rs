//! The exact solver. It lists every numbering that fits, each once.
//!
//! It keeps the squares that each number can take, and the moves that each square can use, as bit sets, and lets each
//! narrow the other. It guesses only when that stalls.

mod bits;
mod degrees;
mod layout;
mod quartets;
mod spelling;
mod state;
mod sums;
mod tree;

use layout::Layout;
use quartets::Among;
use tree::Tree;

use crate::board::{Board, Square};
use crate::support::{Clock, Result};

/// The most squares, holes included, of a board. A line's padding makes that at most 13 words a side.
pub(super) const MOST_SQUARES: u64 = 1024;

/// What to search for.
pub(super) struct Task<'a> {
    pub board: &'a Board,
    pub closed: bool,
    pub magic: bool,
    /// Numbers, from 0, each with the only squares that it may take.
    pub limits: Vec<(usize, Vec<Square>)>,
    /// It breaks ties between guesses, and so decides the order of the solutions.
    pub seed: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Found {
    Solution,
    NoMore,
    /// The nodes ran out.
    NotYet,
}

/// A search with bit sets of some width.
trait Engine: Send {
    /// Looks at up to `nodes` nodes, and counts them off. A solution is left in `path`.
    fn advance(&mut self, nodes: &mut u64, path: &mut Vec<Square>, clock: &Clock) -> Result<Found>;
}

/// The default finds nothing.
#[derive(Default)]
pub(super) struct Search {
    /// Searches for different solutions, such as those that start on each colour. The last is under way.
    engines: Vec<Box<dyn Engine>>,
    path: Vec<Square>,
}

impl Search {
    pub fn new(task: &Task) -> Self {
        fn boxed<const W: usize>(task: &Task, layout: Layout, among: Among) -> Option<Box<dyn Engine>> {
            Some(Box::new(Tree::<W>::new(task, layout, among)?))
        }
        let engine = |(among, colour)| match Layout::new(task.board, colour) {
            layout if layout.places <= 64 => boxed::<1>(task, layout, among),
            layout if layout.places <= 128 => boxed::<2>(task, layout, among),
            layout if layout.places <= 256 => boxed::<4>(task, layout, among),
            layout => boxed::<13>(task, layout, among),
        };
        let parts = Among::parts(task.board, task.magic).iter().flat_map(|&among| [(among, 1), (among, 0)]);
        Self { engines: parts.filter_map(engine).collect(), path: Vec::new() }
    }

    /// Looks for the next solution, at no more than so many nodes.
    pub fn advance(&mut self, mut nodes: u64, clock: &Clock) -> Result<Found> {
        clock.check()?;
        while let Some(engine) = self.engines.last_mut() {
            match engine.advance(&mut nodes, &mut self.path, clock)? {
                Found::NoMore => drop(self.engines.pop()),
                found => return Ok(found),
            }
        }
        Ok(Found::NoMore)
    }

    /// The solution that was found last.
    pub fn into_path(self) -> Vec<Square> {
        self.path
    }

    /// The squares of the next solution, in order.
    pub fn next(&mut self, clock: &Clock) -> Result<Option<&[Square]>> {
        Ok((self.advance(u64::MAX, clock)? == Found::Solution).then_some(&self.path))
    }
}
