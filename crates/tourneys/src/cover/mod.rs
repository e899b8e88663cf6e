//! Covers that have been checked: tours and tourneys.
//!
//! Every method of [`Cover`] is in this file, but for the few that call higher layers, which are in `methods.rs`.

mod attempt;
mod check;
mod kinds;
mod origin;
mod rail_graph;
mod walk;

use std::borrow::Cow;

pub use attempt::Attempt;
pub(crate) use check::{from_moves, from_planes, name_and_place, path_moves, row_and_column};
pub use kinds::{Tour, Tourney};
pub use origin::Origin;
pub(crate) use rail_graph::rails_between_cycles;
pub use rail_graph::{RailGraph, RailLink};

use crate::board::{Board, Square, bits};
use crate::planes::Planes;
use crate::problem::closes;
use crate::support::{Clock, Result, fail, named_enum};
use crate::switch::Rail;
use crate::switch::rail::{count_rails, flux, rails};
use crate::tiles::count_pieces;

named_enum! {
    /// What a [`Cover`] is.
    pub enum Verdict ("verdict") {
        /// One cycle, or one path whose ends are a knight's move apart.
        Closed = "closed",
        /// One path whose ends are not a knight's move apart.
        Open = "open",
        /// Two cycles or more.
        Tourney = "tourney",
    }
}

/// Knight's moves that visit every cell of a board once: a closed tour, an open tour or a tourney.
///
/// It can only be made by a generator, a switch or a check, so it is always valid. Two covers are equal if they
/// visit the same cells in the same order. [`Tour`] and [`Tourney`] vouch for more.
///
/// ```
/// use tourneys::{Board, Cover, Square, Verdict};
///
/// let ring = Board::from_picture("...\n.#.\n...")?;
/// let cycle = [(0, 0), (1, 2), (2, 0), (0, 1), (2, 2), (1, 0), (0, 2), (2, 1)].map(|(x, y)| Square::new(x, y));
/// let cover = Cover::from_cycles(ring, &[cycle])?;
/// assert_eq!(cover.verdict(), Verdict::Closed);
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone)]
pub struct Cover {
    pub(crate) board: Board,
    pub(crate) planes: Planes,
    pub(crate) route: Route,
    pub(crate) origin: Option<Origin>,
    pub(crate) needed_hexagon: bool,
    pub(crate) is_proved_best: bool,
}

/// The order of the cells, which the undirected edges leave open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    Closed {
        start: Square,
        heading: u8,
    },
    /// From the first end to the second.
    Open([Square; 2]),
    /// Two cycles or more, in the order of their first cells. Each starts at that cell, by the lower of its two
    /// moves, or by the higher if its bit in `reversed` is set. Missing bits are clear.
    Cycles {
        count: u64,
        reversed: Vec<u8>,
    },
}

impl Route {
    /// A closed tour from `start`, by the higher of its two moves if `reversed`.
    pub fn closed(planes: &Planes, start: Square, reversed: bool) -> Self {
        Self::Closed { start, heading: heading(planes, start, reversed) }
    }

    /// The route through a cover of cycles, which it counts. `start` matters only if there is one.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::Error::Limit) if there is too little memory.
    pub fn cycles(planes: &Planes, start: Square, clock: &Clock) -> Result<Self> {
        Ok(match count_pieces(planes, &[], clock)? {
            1 => Self::closed(planes, start, false),
            count => Self::Cycles { count, reversed: Vec::new() },
        })
    }

    /// The ends of the path, if there is one.
    pub fn ends(&self) -> &[Square] {
        match self {
            Self::Open(ends) => ends,
            _ => &[],
        }
    }
}

fn heading(planes: &Planes, cell: Square, reversed: bool) -> u8 {
    bits(planes.moves(cell)).nth(reversed.into()).expect("a cell of a cycle has two moves")
}

impl Cover {
    /// The caller vouches that `route` describes `planes`.
    pub(crate) fn new(board: Board, planes: Planes, route: Route) -> Self {
        Self { board, planes, route, origin: None, needed_hexagon: false, is_proved_best: false }
    }

    /// Checks that the lists of squares are cycles of knight's moves that together visit every cell once.
    ///
    /// # Errors
    ///
    /// [`Invalid`](crate::Error::Invalid), with the first fault, if they are not such cycles.
    pub fn from_cycles(board: Board, cycles: &[impl AsRef<[Square]>]) -> Result<Self> {
        let moves = path_moves(&board, cycles, true, |square| board.describe(square))?;
        from_moves(board, &moves, cycles.first().and_then(|cycle| cycle.as_ref().first().copied()))
    }

    /// The board that it covers.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// Whether it is a closed tour, an open tour or a tourney of several cycles.
    pub fn verdict(&self) -> Verdict {
        match self.route {
            Route::Cycles { .. } => Verdict::Tourney,
            Route::Open(ends) if !closes(&self.board, ends) => Verdict::Open,
            _ => Verdict::Closed,
        }
    }

    /// The number of cycles, which the paper calls the size of a tourney. An open tour has none.
    pub fn cycle_count(&self) -> u64 {
        match self.route {
            Route::Cycles { count, .. } => count,
            _ => u64::from(self.verdict() == Verdict::Closed),
        }
    }

    /// How to make it again, if that is known.
    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_ref()
    }

    /// Whether a join that set out to use rails alone, as the paper's does, needed a hexagon or a longer switch.
    /// Only then can it have changed the flux.
    pub fn needed_hexagon(&self) -> bool {
        self.needed_hexagon
    }

    /// Whether it was made for the fewest or the most of a cost, and it is proved that none of its kind does better.
    pub fn is_proved_best(&self) -> bool {
        self.is_proved_best
    }

    /// The cells of each cycle in order. A tour, closed or open, gives one list.
    ///
    /// In a tourney each cycle starts at its first cell in reading order, and the cycles are in that order.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::Error::Limit) if there is too little memory.
    pub fn cycles(&self) -> Result<Vec<Vec<Square>>> {
        walk::cycles(self)
    }

    /// For each downward move, 4 to 7: its edges whose upper cell has `x + y` even, less those where it is odd.
    ///
    /// No rail switch changes it, which is why rails alone cannot hide where a tour came from.
    pub fn flux(&self) -> [i64; 4] {
        flux(&self.planes)
    }

    /// The rail graph. A tour's has one vertex and no edge.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::Error::Limit) if there is too little memory.
    pub fn rail_graph(&self) -> Result<RailGraph> {
        let (lengths, rails) = rails_between_cycles(self)?;
        Ok(RailGraph::new(lengths, &rails))
    }

    /// The number of rails.
    pub fn rail_count(&self) -> u64 {
        count_rails(&self.planes)
    }

    /// Every rail, in reading order of their top squares.
    pub fn rails(&self) -> impl Iterator<Item = Rail> + '_ {
        rails(&self.planes)
    }

    /// The cover with one of its rails switched. That merges two cycles, splits one, or reorders one.
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) if this cover has no such rail, or if the switch would cut a cycle off an open
    /// tour.
    pub fn switch(&self, rail: Rail) -> Result<Cover> {
        if !rail.is_in(&self.planes) {
            fail!(
                Usage,
                "there is no rail at {} with primary move {} and cross move {}",
                self.board.describe(rail.top()),
                rail.primary(),
                rail.cross()
            );
        }
        let (mut planes, clock) = (self.planes.try_clone()?, Clock::unlimited());
        rail.switch(&mut planes);
        if let Route::Open(ends) = &self.route {
            if count_pieces(&planes, ends, &clock)? > 1 {
                fail!(Usage, "switching the rail at {} would cut a cycle off an open tour", rail.top());
            }
            return Ok(Cover::new(self.board.clone(), planes, self.route.clone()));
        }
        self.with_cycles(planes, &clock)
    }

    /// A cover of the same board and first square, with these cycles.
    pub(crate) fn with_cycles(&self, planes: Planes, clock: &Clock) -> Result<Cover> {
        let route = Route::cycles(&planes, self.start_square(), clock)?;
        Ok(Cover::new(self.board.clone(), planes, route))
    }

    /// The moves that a picture shows, with the one that closes a tour, and whether they make an open tour.
    pub(crate) fn drawn_moves(&self) -> Result<(Cow<'_, Planes>, bool)> {
        Ok(match self.route {
            Route::Open([first, last]) if closes(&self.board, [first, last]) => {
                let mut planes = self.planes.try_clone()?;
                planes.toggle_between(first, last);
                (Cow::Owned(planes), false)
            }
            _ => (Cow::Borrowed(&self.planes), !self.route.ends().is_empty()),
        })
    }

    /// The first square of a tour, or else the first cell.
    pub(crate) fn start_square(&self) -> Square {
        self.first_and_last().map_or_else(|| self.board.first_cell(), |[start, _]| start)
    }

    /// For each square in reading order, its move to the next cell, or `END` or `HOLE`.
    pub(crate) fn moves(&self) -> Result<Vec<u8>> {
        walk::moves(self)
    }

    /// The cells of each cycle in turn.
    pub(crate) fn walk(&self) -> Result<walk::Walk> {
        walk::walk(self)
    }

    /// Each square's place in the walk, from 1, in reading order. A hole has 0. `T` must hold the largest.
    pub(crate) fn numbers<T: bytemuck::Zeroable + TryFrom<u64> + Send>(&self) -> Result<Vec<T>> {
        walk::numbers(self)
    }

    /// Gives `take` the same numbers, some whole rows at a time, so that a large tour's are never all in memory.
    pub(crate) fn numbers_in_bands(&self, take: impl FnMut(&[u32]) -> Result<()>) -> Result<()> {
        walk::numbers_in_bands(self, take)
    }

    /// The first and last squares of a tour.
    pub(crate) fn first_and_last(&self) -> Option<[Square; 2]> {
        match self.route {
            Route::Closed { start, heading } => {
                let back = bits(self.planes.moves(start)).find(|&m| m != heading)?;
                Some([start, start.step(back)])
            }
            Route::Open(ends) => Some(ends),
            Route::Cycles { .. } => None,
        }
    }
}

impl PartialEq for Cover {
    fn eq(&self, other: &Self) -> bool {
        if self.board != other.board || self.first_and_last() != other.first_and_last() {
            return false;
        }
        match (&self.route, &other.route) {
            (Route::Open([first, last]), Route::Closed { .. }) => {
                let mut closed = self.planes.clone();
                closed.toggle_between(*first, *last);
                closed == other.planes
            }
            (Route::Closed { .. }, Route::Open(_)) => other == self,
            _ => self.route == other.route && self.planes == other.planes,
        }
    }
}

impl Eq for Cover {}

impl std::hash::Hash for Cover {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        // The edge that closes a tour makes no difference to equality, so its word is left out.
        let ends = self.first_and_last();
        let closing = ends.map(|[a, b]| (a.min(b).x as usize / 64, a.min(b).y));
        (self.board.width(), ends).hash(state);
        for (place, word) in self.planes.places().zip(self.planes.words()) {
            if Some(place) != closing {
                word.hash(state);
            }
        }
    }
}

impl std::fmt::Debug for Cover {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Cover")
            .field("board", &format_args!("{}", self.board))
            .field("verdict", &self.verdict())
            .field("cycles", &self.cycle_count())
            .finish_non_exhaustive()
    }
}
