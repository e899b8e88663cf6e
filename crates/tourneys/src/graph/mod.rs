//! Graphs of numbered vertices, which is all that the exhaustive search and the counters know of a board.

mod moves;

pub(crate) use moves::MoveGraph;

/// Any graph with no loop. Two vertices may share several edges.
#[derive(Default)]
pub(crate) struct Graph {
    /// Each with its lower vertex first.
    pub edges: Vec<[usize; 2]>,
    /// Each vertex's edges in turn, with their other vertices, and where each vertex's begin.
    incident: Vec<(usize, usize)>,
    starts: Vec<usize>,
}

impl Graph {
    /// Edges are named by their places in `edges`.
    pub fn new(vertices: usize, mut edges: Vec<[usize; 2]>) -> Self {
        debug_assert!(edges.iter().all(|[u, v]| u != v), "a graph has no loop");
        edges.iter_mut().for_each(|edge| edge.sort_unstable());
        let mut starts = vec![0; vertices + 1];
        edges.iter().flatten().for_each(|&vertex| starts[vertex + 1] += 1);
        (0..vertices).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
        let mut incident = vec![(0, 0); 2 * edges.len()];
        let mut next = starts.clone();
        for (vertex, edge, other) in (0..).zip(&edges).flat_map(|(edge, &[u, v])| [(u, edge, v), (v, edge, u)]) {
            incident[next[vertex]] = (edge, other);
            next[vertex] += 1;
        }
        Self { edges, incident, starts }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The edges of a vertex, each with its other vertex.
    pub fn edges_at(&self, vertex: usize) -> &[(usize, usize)] {
        &self.incident[self.starts[vertex]..self.starts[vertex + 1]]
    }

    /// The other vertex of each of a vertex's edges.
    pub fn neighbours(&self, vertex: usize) -> impl Iterator<Item = usize> + '_ {
        self.edges_at(vertex).iter().map(|&(_, other)| other)
    }

    pub fn edge_between(&self, a: usize, b: usize) -> Option<usize> {
        self.edges_at(a.min(b)).iter().find(|&&(_, other)| other == a.max(b)).map(|&(edge, _)| edge)
    }
}
