//! Alternating paths in a weave: by absent and present edges in turn, they carry a missing move elsewhere.

use super::Weave;
use crate::board::bits;
use crate::support::{Clock, Result, Rng, memory};

/// Where a fold swaps the colours, the shortest path may use an edge twice. It is then followed as far as it can be,
/// and sought again from there, this many times.
const TRIES: usize = 12;

/// A vertex to which a missing move can be carried, from its parent by adding one edge and dropping the next.
#[derive(Clone, Copy)]
struct Node {
    vertex: usize,
    parent: u32,
    added: u8,
    dropped: u8,
    is_odd: bool,
}

/// The places to which a vertex's missing move can be carried, nearest first.
pub(crate) struct Reach {
    nodes: Vec<Node>,
    /// The move from the last node that was grown to a vertex that was sought.
    found: Option<(usize, u8)>,
    /// Whether there is no other such place, and nothing was found.
    pub is_closed: bool,
}

impl Reach {
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = usize> + '_ {
        self.nodes.iter().map(|node| node.vertex)
    }

    pub fn has_found(&self) -> bool {
        self.found.is_some()
    }
}

impl Weave {
    /// Searches from a short vertex, over at most about `limit` places, for another that could take a move.
    pub fn reach(&mut self, root: usize, limit: usize, rng: &mut Rng) -> Result<Reach> {
        let reach = self.explore(root, limit, None, rng)?;
        self.unmark(&reach);
        Ok(reach)
    }

    /// With `parity`, only a path that is odd, or only one that is even, will do. It leaves its marks.
    fn explore(&mut self, root: usize, limit: usize, parity: Option<bool>, rng: &mut Rng) -> Result<Reach> {
        let mut nodes = vec![Node { vertex: root, parent: 0, added: 0, dropped: 0, is_odd: false }];
        self.marks[root] |= 1;
        let turn = rng.word() as u8 & 7;
        for at in 0.. {
            let Some(&Node { vertex, is_odd, .. }) = nodes.get(at).filter(|_| at < limit.min(u32::MAX as usize)) else {
                return Ok(Reach { is_closed: at == nodes.len(), nodes, found: None });
            };
            memory::grow(&mut nodes, 16, "completing the cover")?;
            for added in bits(self.absent(vertex).rotate_right(turn.into())).map(|m| (m + turn) & 7) {
                let pivot = self.step(vertex, added).0;
                let is_odd = parity.is_some() && is_odd != self.is_odd(vertex, added);
                if self.lack(pivot) > usize::from(pivot == root) && parity.is_none_or(|wanted| wanted == is_odd) {
                    return Ok(Reach { nodes, found: Some((at, added)), is_closed: false });
                }
                for dropped in bits(self.droppable(pivot)) {
                    let next = self.step(pivot, dropped).0;
                    let is_odd = parity.is_some() && is_odd != self.is_odd(pivot, dropped);
                    if self.marks[next] >> u8::from(is_odd) & 1 == 0 {
                        self.marks[next] |= 1 << u8::from(is_odd);
                        nodes.push(Node { vertex: next, parent: at as u32, added, dropped, is_odd });
                    }
                }
            }
        }
        unreachable!("the nodes run out")
    }

    fn unmark(&mut self, reach: &Reach) {
        reach.vertices().for_each(|vertex| self.marks[vertex] = 0);
    }

    /// Carries the missing move to the vertex that was found, or else to the furthest place.
    /// Returns the vertex that lacks it now, if one does.
    pub fn carry(&mut self, reach: &Reach) -> Option<usize> {
        let (nodes, last) = (&reach.nodes, reach.found.map_or(reach.nodes.len() - 1, |(at, _)| at));
        let way = std::iter::successors(Some(last), |&at| Some(nodes[at].parent as usize)).take_while(|&at| at > 0);
        let mut head = nodes[0].vertex;
        for Node { added, dropped, .. } in way.map(|at| nodes[at]).collect::<Vec<_>>().into_iter().rev() {
            let pivot = self.step(head, added).0;
            if (self.absent(head) >> added) & (self.used[pivot] >> dropped) & 1 == 0 {
                break;
            }
            self.flip_noted(head, added);
            head = self.flip_noted(pivot, dropped);
        }
        match reach.found {
            Some((_, m)) if head == nodes[last].vertex && self.absent(head) >> m & 1 == 1 => {
                self.flip_noted(head, m);
                None
            }
            _ => {
                self.short.push(head);
                Some(head)
            }
        }
    }

    /// Gives a short vertex one more move if it can. Returns the vertex that lacks it otherwise.
    pub fn supply(&mut self, root: usize, rng: &mut Rng) -> Result<Option<usize>> {
        let (left, closed) = self.supply_or_mark(root, rng)?;
        closed.inspect(|reach| self.unmark(reach));
        Ok(left)
    }

    /// A search that finds nothing keeps its marks, and comes back too.
    fn supply_or_mark(&mut self, mut root: usize, rng: &mut Rng) -> Result<(Option<usize>, Option<Reach>)> {
        for _ in 0..TRIES {
            let reach = self.explore(root, usize::MAX, None, rng)?;
            if !reach.has_found() {
                return Ok((Some(root), Some(reach)));
            }
            self.unmark(&reach);
            let Some(head) = self.carry(&reach) else { return Ok((None, None)) };
            root = self.stroll(head, 4, rng, Self::flip_noted);
            self.short.push(root);
        }
        Ok((Some(root), None))
    }

    /// Adds as many moves as it can. Afterwards `short` has each vertex once for each move that it lacks.
    pub fn complete(&mut self, rng: &mut Rng, clock: &Clock) -> Result<()> {
        // What one search found closed stays closed, so its marks spare the others the same work.
        let mut closed = Vec::new();
        for at in 0..self.short.len() {
            let root = self.short[at];
            if at % 64 == 0 {
                clock.check()?;
            }
            self.journal.clear();
            for _ in 0..2 {
                if self.lack(root) > 0 && self.marks[root] == 0 {
                    closed.extend(self.supply_or_mark(root, rng)?.1);
                }
            }
        }
        closed.iter().for_each(|reach| self.unmark(reach));
        self.tidy();
        Ok(())
    }

    /// Leaves in `short` each vertex once for each move that it lacks.
    pub fn tidy(&mut self) {
        let mut short = std::mem::take(&mut self.short);
        short.retain(|&vertex| self.lack(vertex) > 0);
        short.sort_unstable();
        short.dedup();
        self.short = short.into_iter().flat_map(|vertex| std::iter::repeat_n(vertex, self.lack(vertex))).collect();
    }

    /// Turns the loose ends back into ordinary cells, which then lack a move.
    pub fn release_ends(&mut self) {
        std::mem::take(&mut self.loose).into_iter().for_each(|end| self.set_need(end, 2));
    }

    /// After [`complete`](Self::complete), makes loose ends of the vertices that are short.
    /// Returns whether the weave is then a cover.
    pub fn place_ends(&mut self, rng: &mut Rng) -> bool {
        if self.short.is_empty() && self.loose.len() + 2 == self.way.free {
            let first = rng.below(self.len());
            let Some(cell) = (first..self.len()).chain(0..first).find(|&cell| self.droppable(cell) != 0) else {
                return false;
            };
            self.short = vec![cell, self.flip(cell, rng.bit_of(self.droppable(cell)))];
        }
        if self.short.len() + self.loose.len() != self.way.free {
            return false;
        }
        while let Some(short) = self.short.pop() {
            // An end needs one move of its own.
            let mut end = short;
            for _ in 0..64 {
                if self.used[end] != 0 && self.need[end] == 2 {
                    break;
                }
                end = self.stroll(end, 1, rng, Self::flip);
            }
            if self.used[end] == 0 || self.need[end] != 2 {
                self.short.push(end);
                return false;
            }
            self.need[end] = 1;
            self.loose.push(end);
        }
        true
    }

    /// Moves a loose end to a cell, if the other cells allow that.
    pub(super) fn move_end(&mut self, end: usize, target: usize, rng: &mut Rng) -> Result<bool> {
        if self.need[target] != 2 || self.droppable(target) == 0 {
            return Ok(false);
        }
        let (trial, from) = (self.begin(), std::mem::replace(&mut self.loose[end], target));
        self.set_need(from, 2);
        self.set_need(target, 1);
        let moved = self.supply(from, rng)?.is_none();
        if moved {
            self.short.clear()
        } else {
            self.rewind(trial)
        }
        Ok(moved)
    }

    /// Switches a cycle that goes round the centre of the fold, which makes an even cover odd. No local switch can.
    pub fn twist(&mut self, rng: &mut Rng) -> Result<bool> {
        let centre = self.fold.centre();
        let mut cells: Vec<usize> = self.seam.iter().copied().filter(|&vertex| self.droppable(vertex) != 0).collect();
        cells.sort_by_key(|&vertex| self.square(vertex).distance_squared(centre));
        for attempt in 0..TRIES {
            let Some(root) = rng.pick(&cells[..cells.len().min(4 << attempt)]) else { break };
            let (trial, m) = (self.begin(), rng.bit_of(self.droppable(root)));
            self.flip_noted(root, m);
            let reach = self.explore(root, usize::MAX, Some(!self.is_odd(root, m)), rng)?;
            self.unmark(&reach);
            if reach.has_found() && self.carry(&reach).is_none() {
                return Ok(true);
            }
            self.rewind(trial);
        }
        Ok(false)
    }
}
