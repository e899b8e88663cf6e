//! The graph that the search works on.

use crate::board::{Square, bits};
use crate::problem::{Goal, Problem};
use crate::support::{Key, Result, memory};

/// The knight's graph. For an open tour it has one more vertex, joined to every cell that may be an end, so that a
/// tour is a cycle here too.
pub(super) struct Graph {
    /// The cell of each vertex but that one, in reading order.
    pub squares: Vec<Square>,
    /// Each with its lower vertex first.
    pub edges: Vec<[usize; 2]>,
    /// Each vertex's edges in turn, with their other vertices, and where each vertex's begin.
    incident: Vec<(usize, usize)>,
    starts: Vec<usize>,
}

impl Graph {
    pub fn new(problem: &Problem, key: Option<Key>) -> Result<Self> {
        let board = &problem.board;
        memory::require(600 * board.cells(), format_args!("an exhaustive search of a {board} board"))?;
        let squares: Vec<Square> = board.squares().collect();
        let mut graph = Self { squares, edges: Vec::new(), incident: Vec::new(), starts: Vec::new() };
        let (cells, free) = (graph.squares.len(), problem.free_ends());
        let mut edges = Vec::new();
        for (vertex, &cell) in graph.squares.iter().enumerate() {
            edges.extend(bits(board.moves(cell) & 0xf0).map(|m| [vertex, graph.vertex(cell.step(m))]));
            if problem.fixed.contains(&cell) || (free[cell.colour()] > 0 && problem.may_end_at(cell)) {
                edges.push([vertex, cells]);
            }
        }
        if let Some(key) = key {
            key.rng().shuffle(&mut edges);
        }
        let mut arcs: Vec<_> = (0..).zip(&edges).flat_map(|(edge, &[u, v])| [(u, edge, v), (v, edge, u)]).collect();
        arcs.sort_unstable();
        let vertices = cells + usize::from(problem.goal == Goal::Open);
        graph.starts = (0..=vertices).map(|vertex| arcs.partition_point(|arc| arc.0 < vertex)).collect();
        graph.incident = arcs.into_iter().map(|(_, edge, other)| (edge, other)).collect();
        graph.edges = edges;
        Ok(graph)
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn vertex(&self, cell: Square) -> usize {
        self.squares.partition_point(|&other| other < cell)
    }

    pub fn edges_at(&self, vertex: usize) -> &[(usize, usize)] {
        &self.incident[self.starts[vertex]..self.starts[vertex + 1]]
    }

    pub fn edge_between(&self, a: usize, b: usize) -> Option<usize> {
        self.edges_at(a.min(b)).iter().find(|&&(_, other)| other == a.max(b)).map(|&(edge, _)| edge)
    }
}

/// Working space for the test that a graph is in one block: connected, with no vertex whose loss would part it.
#[derive(Default)]
pub(super) struct Blocks {
    /// For each vertex, when the depth-first search reached it, from 1.
    order: Vec<usize>,
    /// Each vertex on the search's path, its next edge, and the earliest vertex that its subtree touches.
    stack: Vec<(usize, usize, usize)>,
}

impl Blocks {
    /// A vertex that parts the graph of `usable` edges, or one that they do not reach. A cycle allows neither.
    pub fn weak_vertex(&mut self, graph: &Graph, usable: impl Fn(usize) -> bool) -> Option<usize> {
        self.order.clear();
        self.order.resize(graph.len(), 0);
        self.order[0] = 1;
        self.stack.clear();
        self.stack.push((0, 0, 1));
        let mut reached = 1;
        while let Some((vertex, next, low)) = self.stack.last_mut() {
            if let Some(&(edge, other)) = graph.edges_at(*vertex).get(*next) {
                *next += 1;
                if usable(edge) && self.order[other] == 0 {
                    reached += 1;
                    self.order[other] = reached;
                    self.stack.push((other, 0, reached));
                } else if usable(edge) {
                    *low = self.order[other].min(*low);
                }
                continue;
            }
            let child_low = *low;
            self.stack.pop();
            match self.stack.as_mut_slice() {
                // The root's first subtree must hold every other vertex.
                [] | [_] => break,
                [.., (parent, _, _)] if child_low >= self.order[*parent] => return Some(*parent),
                [.., (_, _, low)] => *low = child_low.min(*low),
            }
        }
        self.order.iter().position(|&order| order == 0)
    }
}
