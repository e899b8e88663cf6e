//! The graph that the search works on.

/// Any graph with no loop. Two vertices may share several edges.
pub(super) struct Graph {
    /// Each with its lower vertex first.
    pub edges: Vec<[usize; 2]>,
    /// Each vertex's edges in turn, with their other vertices, and where each vertex's begin.
    incident: Vec<(usize, usize)>,
    starts: Vec<usize>,
}

impl Graph {
    pub fn new(vertices: usize, mut edges: Vec<[usize; 2]>) -> Self {
        edges.iter_mut().for_each(|edge| edge.sort_unstable());
        let mut starts = vec![0; vertices + 1];
        edges.iter().flatten().for_each(|&vertex| starts[vertex + 1] += 1);
        (0..vertices).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
        let (mut incident, mut next) = (vec![(0, 0); 2 * edges.len()], starts.clone());
        for (vertex, edge, other) in (0..).zip(&edges).flat_map(|(edge, &[u, v])| [(u, edge, v), (v, edge, u)]) {
            incident[next[vertex]] = (edge, other);
            next[vertex] += 1;
        }
        Self { edges, incident, starts }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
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
