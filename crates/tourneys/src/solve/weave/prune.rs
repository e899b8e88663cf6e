//! Dropping the moves that no cover uses.
//!
//! Any two covers differ by alternating cycles. Point absent edges from light to dark and present ones back, and
//! those are the directed cycles. So an edge between two strong components is in every cover, or in none.

use super::Weave;
use crate::board::bits;
use crate::support::{Clock, Result, memory};

impl Weave {
    /// Makes illegal each move that is in no cover, wherever the loose ends are, and returns those that are in every
    /// cover. The fold must keep the colours, and the board's cells must not change afterwards.
    pub(super) fn prune(&mut self, clock: &Clock) -> Result<Vec<(usize, u8)>> {
        let (components, mut forced) = (self.components(clock)?, Vec::new());
        for vertex in 0..self.len() {
            for m in bits(self.legal[vertex]) {
                if components[vertex] == components[self.step(vertex, m).0] {
                    continue;
                }
                if self.used[vertex] >> m & 1 == 1 { forced.push((vertex, m)) } else { self.legal[vertex] ^= 1 << m }
            }
        }
        Ok(forced)
    }

    /// The strong component of each vertex, by Kosaraju's two searches.
    fn components(&self, clock: &Clock) -> Result<Vec<usize>> {
        let nodes = self.len() + 2;
        memory::require(40 * nodes as u64, "looking for moves that no tour uses")?;
        let (mut components, mut finished) = (vec![0; nodes], Vec::with_capacity(nodes));
        for node in 0..nodes {
            self.search(node, true, 1, &mut components, |node| finished.push(node));
        }
        clock.check()?;
        components.fill(0);
        for node in finished.into_iter().rev() {
            self.search(node, false, node + 1, &mut components, |_| ());
        }
        Ok(components)
    }

    /// Gives `label` to the nodes with none that `root` reaches, and shows each to `finish` as the search leaves it.
    fn search(&self, root: usize, forward: bool, label: usize, labels: &mut [usize], mut finish: impl FnMut(usize)) {
        if labels[root] != 0 {
            return;
        }
        labels[root] = label;
        let mut stack = vec![(root, 0)];
        while let Some((node, next)) = stack.last_mut() {
            match self.arc(*node, *next, forward) {
                Some((at, other)) => {
                    *next = at + 1;
                    if labels[other] == 0 {
                        labels[other] = label;
                        stack.push((other, 0));
                    }
                }
                None => {
                    finish(*node);
                    stack.pop();
                }
            }
        }
    }

    /// The first arc of a node from number `first` on, and where it leads.
    ///
    /// After the vertices come two more nodes, one for each colour. A cell's edge to one is present if the cell is a
    /// loose end, so that moving an end is an alternating cycle too.
    fn arc(&self, node: usize, first: usize, forward: bool) -> Option<(usize, usize)> {
        let leaves_by_absent = |vertex: usize| (self.square(vertex).colour() == 0) == forward;
        let may_end = |vertex: usize| !self.loose.is_empty() && self.is_cell(vertex) && !self.fixed.contains(&vertex);
        let leads_to_ends = |vertex: usize| self.is_end(vertex) != leaves_by_absent(vertex);
        if let Some(colour) = node.checked_sub(self.len()) {
            let is_next = |&cell: &usize| may_end(cell) && self.square(cell).colour() == colour && !leads_to_ends(cell);
            return (first..self.len()).find(is_next).map(|cell| (cell, cell));
        }
        let moves = if leaves_by_absent(node) { self.absent(node) } else { self.droppable(node) };
        let arcs = u16::from(moves) | u16::from(may_end(node) && leads_to_ends(node)) << 8;
        let at = bits(arcs >> first << first).next()?;
        Some((at.into(), if at < 8 { self.step(node, at).0 } else { self.len() + self.square(node).colour() }))
    }
}
