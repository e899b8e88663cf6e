//! Exhaustive search: decide each edge in turn, and follow what that forces.

mod graph;

use crate::board::{Board, Square};
use crate::planes::Planes;
use crate::problem::{Draft, Goal, Problem};
use crate::support::{Clock, Key, Result};
use graph::{Blocks, Graph};

pub(crate) enum Outcome {
    Found(Draft),
    Exhausted,
    /// The budget ran out.
    Paused,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Undecided,
    Taken,
    Dropped,
}

/// Why the decisions so far lead nowhere, and the vertex where that showed.
#[derive(Clone, Copy)]
enum Conflict {
    Starved(usize),
    Crowded(usize),
    ShortCycle(usize),
    Split(usize),
}

/// A search that can stop and go on. It finds each solution once, in one direction.
pub(crate) struct Search {
    board: Board,
    fixed: Vec<Square>,
    one_cycle: bool,
    graph: Graph,
    states: Vec<State>,
    /// For each vertex, its edges that are taken, and those that are undecided.
    taken: Vec<u8>,
    undecided: Vec<u32>,
    /// For each end of a path of taken edges, its other end.
    mates: Vec<usize>,
    taken_edges: usize,
    /// Each decided edge, with the far ends that its vertices had.
    trail: Vec<(usize, [usize; 2])>,
    /// Each edge that was taken as a guess, and the length of the trail before it.
    guesses: Vec<(usize, usize)>,
    /// Vertices whose edges have changed.
    pending: Vec<usize>,
    /// Whether the current decisions are finished with.
    spent: bool,
    guessed: bool,
    conflict: Option<Conflict>,
    blocks: Blocks,
}

impl Search {
    /// With a key, the edges are tried in random order.
    pub fn new(problem: &Problem, key: Option<Key>) -> Result<Self> {
        let graph = Graph::new(problem, key)?;
        let vertices = graph.len();
        let mut search = Self {
            board: problem.board.clone(),
            fixed: problem.fixed.clone(),
            one_cycle: problem.goal != Goal::Tourney,
            states: vec![State::Undecided; graph.edges.len()],
            taken: vec![0; vertices],
            undecided: (0..vertices).map(|vertex| graph.edges_at(vertex).len() as u32).collect(),
            mates: (0..vertices).collect(),
            taken_edges: 0,
            trail: Vec::new(),
            guesses: Vec::new(),
            pending: (0..vertices).collect(),
            spent: false,
            guessed: false,
            conflict: None,
            blocks: Blocks::default(),
            graph,
        };
        for end in &problem.fixed {
            search.require_edge(search.graph.vertex(*end), vertices - 1);
        }
        Ok(search)
    }

    /// Keeps only the solutions that hold this move. Call it before the search starts.
    pub fn require(&mut self, a: Square, b: Square) {
        self.require_edge(self.graph.vertex(a), self.graph.vertex(b));
    }

    fn require_edge(&mut self, a: usize, b: usize) {
        let edge = self.graph.edge_between(a, b).expect("the edge is in the graph");
        self.spent |= self.states[edge] == State::Dropped || self.take(edge).is_err();
    }

    /// The next solution, however long that takes.
    pub fn next(&mut self, clock: &Clock) -> Result<Option<Draft>> {
        let mut budget = u64::MAX;
        Ok(if let Outcome::Found(draft) = self.resume(&mut budget, clock)? { Some(draft) } else { None })
    }

    /// Searches on. Each guess costs as much of the `budget` as there are cells.
    pub fn resume(&mut self, budget: &mut u64, clock: &Clock) -> Result<Outcome> {
        loop {
            if self.spent {
                let Some((edge, length)) = self.guesses.pop() else { return Ok(Outcome::Exhausted) };
                self.undo_to(length);
                self.decide(edge, State::Dropped);
                self.spent = false;
            }
            if *budget == 0 {
                return Ok(Outcome::Paused);
            }
            *budget = budget.saturating_sub(self.graph.len() as u64);
            clock.check()?;
            if let Err(conflict) = self.propagate() {
                (self.spent, self.conflict) = (true, Some(conflict));
            } else if let Some(edge) = self.tightest_edge() {
                self.guesses.push((edge, self.trail.len()));
                (self.spent, self.guessed) = (self.take(edge).is_err(), true);
            } else {
                self.spent = true;
                return self.solution().map(Outcome::Found);
            }
        }
    }

    /// After a search that found nothing, the proof in words.
    pub fn reason(&self) -> String {
        let name = |vertex: usize| self.graph.squares.get(vertex).map(|&cell| self.board.describe(cell));
        let forced = match self.conflict.filter(|_| !self.guessed) {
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

    fn decide(&mut self, edge: usize, state: State) {
        let vertices = self.graph.edges[edge];
        self.states[edge] = state;
        self.trail.push((edge, vertices.map(|vertex| self.mates[vertex])));
        for vertex in vertices {
            self.undecided[vertex] -= 1;
            self.taken[vertex] += u8::from(state == State::Taken);
            self.pending.push(vertex);
        }
    }

    fn take(&mut self, edge: usize) -> Result<(), Conflict> {
        let [u, v] = self.graph.edges[edge];
        if let Some(full) = [u, v].into_iter().find(|&vertex| self.taken[vertex] == 2) {
            return Err(Conflict::Crowded(full));
        }
        let (a, b) = (self.mates[u], self.mates[v]);
        if a == v && self.one_cycle && self.taken_edges + 1 < self.graph.len() {
            return Err(Conflict::ShortCycle(u));
        }
        self.decide(edge, State::Taken);
        self.taken_edges += 1;
        (self.mates[a], self.mates[b]) = (b, a);
        if self.one_cycle
            && self.taken_edges + 1 < self.graph.len()
            && let Some(closing) = self.graph.edge_between(a, b).filter(|&edge| self.states[edge] == State::Undecided)
        {
            self.decide(closing, State::Dropped);
        }
        Ok(())
    }

    fn undo_to(&mut self, length: usize) {
        self.pending.clear();
        for (edge, far_ends) in self.trail.drain(length..).rev() {
            let was_taken = std::mem::replace(&mut self.states[edge], State::Undecided) == State::Taken;
            self.taken_edges -= usize::from(was_taken);
            for (vertex, far_end) in self.graph.edges[edge].into_iter().zip(far_ends) {
                self.undecided[vertex] += 1;
                if was_taken {
                    self.taken[vertex] -= 1;
                    self.mates[far_end] = vertex;
                }
            }
        }
    }

    fn propagate(&mut self) -> Result<(), Conflict> {
        while let Some(vertex) = self.pending.pop() {
            let (needed, undecided) = (2 - u32::from(self.taken[vertex]), self.undecided[vertex]);
            if undecided < needed {
                return Err(Conflict::Starved(vertex));
            }
            if undecided == 0 || (needed > 0 && undecided > needed) {
                continue;
            }
            for at in 0..self.graph.edges_at(vertex).len() {
                let (edge, _) = self.graph.edges_at(vertex)[at];
                match self.states[edge] {
                    State::Undecided if needed == 0 => self.decide(edge, State::Dropped),
                    State::Undecided => self.take(edge)?,
                    _ => {}
                }
            }
        }
        let usable = |edge: usize| self.states[edge] != State::Dropped;
        let weak = self.one_cycle.then(|| self.blocks.weak_vertex(&self.graph, usable)).flatten();
        weak.map_or(Ok(()), |vertex| Err(Conflict::Split(vertex)))
    }

    /// An undecided edge at the vertex with the least choice.
    fn tightest_edge(&self) -> Option<usize> {
        let open = (0..self.graph.len()).filter(|&vertex| self.taken[vertex] < 2);
        let vertex = open.min_by_key(|&vertex| self.undecided[vertex] * (3 - u32::from(self.taken[vertex])))?;
        let edges = self.graph.edges_at(vertex).iter().filter(|&&(edge, _)| self.states[edge] == State::Undecided);
        edges.min_by_key(|&&(_, other)| self.undecided[other]).map(|&(edge, _)| edge)
    }

    fn solution(&self) -> Result<Draft> {
        let mut draft = Draft { planes: Planes::new(&self.board)?, ends: self.fixed.clone() };
        for (&[u, v], _) in self.graph.edges.iter().zip(&self.states).filter(|&(_, &state)| state == State::Taken) {
            let cell = self.graph.squares[u];
            match self.graph.squares.get(v) {
                Some(&other) => draft.planes.toggle_between(cell, other),
                None if !self.fixed.contains(&cell) => draft.ends.push(cell),
                None => {}
            }
        }
        Ok(draft)
    }
}
