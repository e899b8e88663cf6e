//! The test for an articulation point, by one depth-first search.

use crate::graph::Graph;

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
