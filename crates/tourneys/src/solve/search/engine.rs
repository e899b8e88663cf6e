//! The search itself, on any graph: decide each edge in turn, and follow what that forces.

use super::Outcome;
use super::blocks::Blocks;
use crate::graph::Graph;
use crate::support::{Clock, Result};

/// What the edges that are taken must make.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    OneCycle,
    Cycles,
    /// Paths and no cycle. The first so many vertices take two edges, and the others at most two.
    Paths(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Undecided,
    Taken,
    Dropped,
}

/// Why the decisions so far lead nowhere.
#[derive(Clone, Copy)]
pub(super) enum Conflict {
    Starved,
    Crowded,
    ShortCycle,
    Split,
}

/// A conflict, and the vertex where it showed.
type Fault = (Conflict, usize);

/// A search that can stop and go on. It finds each solution once.
pub(crate) struct Engine {
    wanted: Wanted,
    /// The vertices below this must take two edges.
    strict: usize,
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
    conflict: Option<Fault>,
    blocks: Blocks,
}

impl Engine {
    /// Where there is a choice, edges are tried in the order of their numbers.
    pub fn new(graph: Graph, wanted: Wanted) -> Self {
        let vertices = graph.len();
        Self {
            wanted,
            strict: if let Wanted::Paths(strict) = wanted { strict } else { vertices },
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
        }
    }

    /// Keeps only the solutions that hold this edge. Call it before the search starts.
    pub fn require(&mut self, edge: usize) {
        let taken = match self.states[edge] {
            State::Undecided => self.take(edge),
            State::Taken => Ok(()),
            State::Dropped => Err((Conflict::ShortCycle, self.graph.edges[edge][0])),
        };
        if let Err(conflict) = taken {
            self.spent = true;
            self.conflict = Some(conflict);
        }
    }

    /// Keeps only the solutions without this edge, which must not be required. Call it before the search starts.
    pub fn forbid(&mut self, edge: usize) {
        debug_assert!(self.states[edge] != State::Taken);
        if self.states[edge] == State::Undecided {
            self.decide(edge, State::Dropped);
        }
    }

    pub(super) fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Whether the solution that was just found holds this edge.
    pub fn has(&self, edge: usize) -> bool {
        self.states[edge] == State::Taken
    }

    /// Why there is no solution, if it took no guess to see that.
    pub(super) fn forced_conflict(&self) -> Option<Fault> {
        self.conflict.filter(|_| !self.guessed)
    }

    /// Searches on. Each guess costs as much of the `budget` as there are vertices.
    pub fn resume(&mut self, budget: &mut u64, clock: &Clock) -> Result<Outcome<()>> {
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
                self.spent = true;
                self.conflict = Some(conflict);
            } else if let Some(edge) = self.tightest_edge() {
                self.guesses.push((edge, self.trail.len()));
                self.spent = self.take(edge).is_err();
                self.guessed = true;
            } else {
                self.spent = true;
                return Ok(Outcome::Found(()));
            }
        }
    }

    /// Whether the next edge may close a cycle.
    fn may_close(&self) -> bool {
        match self.wanted {
            Wanted::OneCycle => self.taken_edges + 1 >= self.graph.len(),
            Wanted::Cycles => true,
            Wanted::Paths(_) => false,
        }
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

    fn take(&mut self, edge: usize) -> Result<(), Fault> {
        let [u, v] = self.graph.edges[edge];
        if let Some(full) = [u, v].into_iter().find(|&vertex| self.taken[vertex] == 2) {
            return Err((Conflict::Crowded, full));
        }
        let (a, b) = (self.mates[u], self.mates[v]);
        if a == v && !self.may_close() {
            return Err((Conflict::ShortCycle, u));
        }
        self.decide(edge, State::Taken);
        self.taken_edges += 1;
        (self.mates[a], self.mates[b]) = (b, a);
        if !self.may_close()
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

    fn propagate(&mut self) -> Result<(), Fault> {
        while let Some(vertex) = self.pending.pop() {
            let needed = 2 - u32::from(self.taken[vertex]);
            let undecided = self.undecided[vertex];
            if needed > 0 && vertex >= self.strict {
                continue;
            }
            if undecided < needed {
                return Err((Conflict::Starved, vertex));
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
        let weak = (self.wanted == Wanted::OneCycle).then(|| self.blocks.weak_vertex(&self.graph, usable)).flatten();
        weak.map_or(Ok(()), |vertex| Err((Conflict::Split, vertex)))
    }

    /// An undecided edge at the vertex with the least choice.
    fn tightest_edge(&self) -> Option<usize> {
        let open = (0..self.strict).filter(|&vertex| self.taken[vertex] < 2);
        let vertex = open.min_by_key(|&vertex| self.undecided[vertex] * (3 - u32::from(self.taken[vertex])))?;
        let edges = self.graph.edges_at(vertex).iter().filter(|&&(edge, _)| self.states[edge] == State::Undecided);
        edges.min_by_key(|&&(_, other)| self.undecided[other]).map(|&(edge, _)| edge)
    }
}
