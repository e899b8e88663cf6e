//! Exhaustive search for the tours or tourneys of a board.

mod engine;
mod graph;

use engine::Conflict;
pub(crate) use engine::{Engine, Wanted};

use crate::board::{Board, Square, bits};
use crate::planes::Planes;
use crate::problem::{Draft, Goal, Problem};
use crate::support::{Clock, Key, Result, memory};

pub(crate) enum Outcome<T = Draft> {
    Found(T),
    Exhausted,
    /// The budget ran out.
    Paused,
}

/// A search that can stop and go on. It finds each solution once, in one direction.
///
/// For an open tour its graph has one more vertex, joined to every cell that may be an end, so that a tour is a cycle
/// there too.
pub(crate) struct Search {
    board: Board,
    fixed: Vec<Square>,
    /// The cell of each vertex but that one, in reading order.
    squares: Vec<Square>,
    engine: Engine,
}

fn vertex(squares: &[Square], cell: Square) -> usize {
    squares.partition_point(|&other| other < cell)
}

impl Search {
    /// With a key, the edges are tried in random order.
    pub fn new(problem: &Problem, key: Option<Key>) -> Result<Self> {
        let board = &problem.board;
        memory::require(600 * board.cells(), format_args!("an exhaustive search of a {board} board"))?;
        let squares: Vec<Square> = board.squares().collect();
        let (cells, free) = (squares.len(), problem.free_ends());
        let mut edges = Vec::new();
        for (at, &cell) in squares.iter().enumerate() {
            edges.extend(bits(board.moves(cell) & 0xf0).map(|m| [at, vertex(&squares, cell.step(m))]));
            if problem.fixed.contains(&cell) || (free[cell.colour()] > 0 && problem.may_end_at(cell)) {
                edges.push([at, cells]);
            }
        }
        if let Some(key) = key {
            key.rng().shuffle(&mut edges);
        }
        let wanted = if problem.goal == Goal::Tourney { Wanted::Cycles } else { Wanted::OneCycle };
        let engine = Engine::new(cells + usize::from(problem.goal == Goal::Open), edges, wanted);
        let mut search = Self { board: board.clone(), fixed: problem.fixed.clone(), squares, engine };
        for &end in &problem.fixed {
            search.require_edge(vertex(&search.squares, end), cells);
        }
        Ok(search)
    }

    /// Keeps only the solutions that hold this move. Call it before the search starts.
    pub fn require(&mut self, a: Square, b: Square) {
        self.require_edge(vertex(&self.squares, a), vertex(&self.squares, b));
    }

    fn require_edge(&mut self, a: usize, b: usize) {
        self.engine.require(self.engine.graph().edge_between(a, b).expect("the edge is in the graph"));
    }

    /// The next solution, however long that takes.
    pub fn next(&mut self, clock: &Clock) -> Result<Option<Draft>> {
        let mut budget = u64::MAX;
        Ok(if let Outcome::Found(draft) = self.resume(&mut budget, clock)? { Some(draft) } else { None })
    }

    /// Searches on. Each guess costs as much of the `budget` as there are cells.
    pub fn resume(&mut self, budget: &mut u64, clock: &Clock) -> Result<Outcome> {
        Ok(match self.engine.resume(budget, clock)? {
            Outcome::Found(()) => Outcome::Found(self.solution()?),
            Outcome::Exhausted => Outcome::Exhausted,
            Outcome::Paused => Outcome::Paused,
        })
    }

    /// After a search that found nothing, the proof in words.
    pub fn reason(&self) -> String {
        let name = |vertex: usize| self.squares.get(vertex).map(|&cell| self.board.describe(cell));
        let forced = match self.engine.forced_conflict() {
            Some(Conflict::Starved(at)) => {
                name(at).map(|at| format!("leave {at} too few neighbours, unless a short cycle closes"))
            }
            Some(Conflict::Crowded(at)) => name(at).map(|at| format!("meet more than it can take at {at}")),
            Some(Conflict::ShortCycle(at)) => name(at).map(|at| format!("close a short cycle through {at}")),
            Some(Conflict::Split(at)) => name(at).map(|at| format!("leave part of the board cut off at {at}")),
            None => None,
        };
        forced.map_or("an exhaustive search finds none".to_owned(), |what| format!("the moves that are forced {what}"))
    }

    fn solution(&self) -> Result<Draft> {
        let mut draft = Draft { planes: Planes::new(&self.board)?, ends: self.fixed.clone() };
        for (_, &[u, v]) in self.engine.graph().edges.iter().enumerate().filter(|&(edge, _)| self.engine.has(edge)) {
            let cell = self.squares[u];
            match self.squares.get(v) {
                Some(&other) => draft.planes.toggle_between(cell, other),
                None if !self.fixed.contains(&cell) => draft.ends.push(cell),
                None => {}
            }
        }
        Ok(draft)
    }
}
