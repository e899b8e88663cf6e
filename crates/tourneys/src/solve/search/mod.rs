//! Exhaustive search for the tours or tourneys of a problem.

mod blocks;
mod engine;
mod list;

use engine::Conflict;
pub(crate) use engine::{Engine, Wanted};
pub(crate) use list::Listing;

use crate::board::Square;
use crate::graph::MoveGraph;
use crate::planes::Planes;
use crate::problem::{Draft, Folded};
use crate::support::{Clock, Key, Result};

/// The reason that is given where a search had to guess.
pub(crate) const NONE_FOUND: &str = "an exhaustive search finds none";

pub(crate) enum Outcome<T = Draft> {
    Found(T),
    Exhausted,
    /// The budget ran out.
    Paused,
}

/// A search of one way, which can stop and go on. It finds each solution once, in one direction.
pub(crate) struct Search {
    way: Folded,
    /// What the vertices and edges stand for. The engine has taken over its graph.
    moves: MoveGraph,
    engine: Engine,
}

impl Search {
    /// With a key, the edges are tried in random order.
    pub fn new(way: &Folded, key: Option<Key>) -> Result<Self> {
        let mut moves = MoveGraph::new(way, key.map(Key::rng).as_mut())?;
        let wanted = if way.is_one_piece { Wanted::OneCycle } else { Wanted::Cycles };
        let mut engine = Engine::new(std::mem::take(&mut moves.graph), wanted);
        (0..moves.edges.len()).filter(|&edge| moves.edges[edge].is_required).for_each(|edge| engine.require(edge));
        Ok(Self { way: way.clone(), moves, engine })
    }

    /// Keeps only the solutions that hold the moves for which `holds` says true, and none for which it says false.
    /// Call it before the search starts.
    pub fn settle(&mut self, holds: impl Fn([Square; 2]) -> Option<bool>) {
        for (number, edge) in self.moves.edges.iter().enumerate() {
            match edge.step.and_then(&holds) {
                Some(true) => self.engine.require(number),
                Some(false) => self.engine.forbid(number),
                None => {}
            }
        }
    }

    /// The next solution, however long that takes.
    pub fn next(&mut self, clock: &Clock) -> Result<Option<Draft>> {
        let mut budget = u64::MAX;
        Ok(if let Outcome::Found(draft) = self.resume(&mut budget, clock)? { Some(draft) } else { None })
    }

    /// Searches on. Each guess costs as much of the `budget` as there are vertices.
    pub fn resume(&mut self, budget: &mut u64, clock: &Clock) -> Result<Outcome> {
        loop {
            return Ok(match self.engine.resume(budget, clock)? {
                Outcome::Found(()) if self.way.must_be_odd() && self.is_even() => continue,
                Outcome::Found(()) => Outcome::Found(self.solution()?),
                Outcome::Exhausted => Outcome::Exhausted,
                Outcome::Paused => Outcome::Paused,
            });
        }
    }

    /// After a search that found nothing, the square where that showed, if it took no guess.
    pub fn culprit(&self) -> Option<Square> {
        self.moves.squares.get(self.engine.forced_conflict()?.1).copied()
    }

    /// After a search that found nothing, the proof in words.
    pub fn reason(&self) -> String {
        let Some(((conflict, _), square)) = self.engine.forced_conflict().zip(self.culprit()) else {
            return NONE_FOUND.to_owned();
        };
        let at = self.way.board.describe(square);
        let what = match conflict {
            Conflict::Starved => format!("leave {at} too few neighbours, unless a short cycle closes"),
            Conflict::Crowded => format!("meet more than it can take at {at}"),
            Conflict::ShortCycle => format!("close a short cycle through {at}"),
            Conflict::Split => format!("leave part of the board cut off at {at}"),
        };
        format!("the moves that are forced {what}")
    }

    fn taken(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.moves.edges.len()).filter(|&edge| self.engine.has(edge))
    }

    fn is_even(&self) -> bool {
        self.taken().filter(|&edge| self.moves.edges[edge].is_odd).count() % 2 == 0
    }

    /// The cover of the whole board. On a flat board its given ends come first.
    fn solution(&self) -> Result<Draft> {
        let mut planes = Planes::new(&self.way.board)?;
        let mut ends = self.way.ends.clone();
        for number in self.taken() {
            let edge = self.moves.edges[number];
            match edge.step {
                Some(step) => self.way.fold.images(step).for_each(|[from, to]| planes.toggle_between(from, to)),
                None if edge.is_required => {}
                None => ends.push(self.moves.squares[self.engine.graph().edges[number][0]]),
            }
        }
        Ok(self.way.draft(planes, ends))
    }
}
