//! Merging two pieces by an exhaustive search of a window round a place where they touch.
//!
//! The moves inside the window are chosen afresh. Each path that leaves it and comes back is one fixed edge of the
//! search, so whatever one cycle the search finds is one piece of the whole cover.

use rustc_hash::FxHashMap;

use super::{Pieces, Weave};
use crate::board::bits;
use crate::graph::Graph;
use crate::solve::search::{Engine, Outcome, Wanted};
use crate::support::{Clock, Result, Rng};

/// A vertex and one of its moves.
type Port = (usize, u8);

/// Where each path that leaves a window next enters one, or `None` if it ends first. No search changes that.
type Jumps = FxHashMap<Port, Option<Port>>;

/// What an edge of a window's graph stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Move(usize, u8),
    LooseEnd(usize),
    /// A path outside the window, a required move or a given end.
    Fixed,
}

impl Weave {
    /// Tries to merge the two sets at each contact, in a window of about `size` cells. Returns the contacts that
    /// it tried in vain.
    pub(super) fn join_in_windows(
        &mut self,
        contacts: &[[usize; 2]],
        size: usize,
        pieces: &mut Pieces,
        rng: &mut Rng,
        clock: &Clock,
    ) -> Result<Vec<[usize; 2]>> {
        let mut windows = Vec::new();
        for &contact in contacts {
            if contact.iter().all(|&cell| self.marks[cell] == 0) {
                let sets = contact.map(|cell| pieces.of(cell));
                let accepts = |cell| self.marks[cell] == 0 && sets.contains(&pieces.of(cell));
                let cells = self.ball(&contact, size / 2 + rng.below(size), accepts);
                cells.iter().for_each(|&cell| self.marks[cell] = 1);
                windows.push((contact, cells));
            }
        }
        let mut jumps = Jumps::default();
        let mut failed = Vec::new();
        for ([a, b], cells) in &windows {
            if pieces.of(*a) != pieces.of(*b) {
                if self.reweave(cells, &mut jumps, rng, clock)? { pieces.merge(*a, *b) } else { failed.push([*a, *b]) }
            }
        }
        windows.iter().flat_map(|(_, cells)| cells).for_each(|&cell| self.marks[cell] = 0);
        Ok(failed)
    }

    /// Makes another tour from one, by searching random windows anew. It is for boards where no other way is quick.
    pub fn vary(&mut self, rounds: u32, rng: &mut Rng, clock: &Clock) -> Result<()> {
        let cells: Vec<usize> = (0..self.len()).filter(|&vertex| self.is_cell(vertex)).collect();
        for _ in 0..rounds {
            let before = self.clone();
            let mut windows = Vec::new();
            let mut jumps = Jumps::default();
            for _ in 0..(cells.len() / 64).clamp(1, 256) {
                if let Some(cell) = rng.pick(&cells).filter(|&cell| self.marks[cell] == 0) {
                    let window = self.ball(&[cell], 16 + rng.below(48), |cell| self.marks[cell] == 0);
                    window.iter().for_each(|&cell| self.marks[cell] = 1);
                    windows.push(window);
                }
            }
            windows.iter().try_for_each(|window| self.reweave(window, &mut jumps, rng, clock).map(drop))?;
            windows.iter().flatten().for_each(|&cell| self.marks[cell] = 0);
            if self.is_even() {
                *self = before;
            }
        }
        Ok(())
    }

    /// Makes one piece of all those that pass through a window, if a short search finds a way.
    fn reweave(&mut self, cells: &[usize], jumps: &mut Jumps, rng: &mut Rng, clock: &Clock) -> Result<bool> {
        let places: FxHashMap<usize, usize> = cells.iter().copied().zip(0..).collect();
        // One more vertex joins the two ends of the path, if that passes through.
        let ends = cells.len();
        let mut parts = Vec::new();
        let loose: Vec<usize> = self.loose.iter().copied().filter(|end| places.contains_key(end)).collect();
        for (place, &cell) in cells.iter().enumerate() {
            for m in bits(self.possible(cell)) {
                let inner = if self.required(cell) >> m & 1 == 1 { Part::Fixed } else { Part::Move(cell, m) };
                match places.get(&self.step(cell, m).0) {
                    Some(&other) if place < other => parts.push(([place, other], inner)),
                    None if self.used[cell] >> m & 1 == 1 => match self.come_back((cell, m), &places, jumps) {
                        Some(other) if other == place => return Ok(false),
                        Some(other) if other < place => {}
                        other => parts.push(([place, other.unwrap_or(ends)], Part::Fixed)),
                    },
                    _ => {}
                }
            }
            if self.fixed.contains(&cell) {
                parts.push(([place, ends], Part::Fixed));
            } else if loose.iter().any(|&end| self.is_alike(end, cell)) {
                parts.push(([place, ends], Part::LooseEnd(cell)));
            }
        }
        rng.shuffle(&mut parts);
        let vertices = ends + usize::from(parts.iter().any(|(edge, _)| edge[1] == ends));
        let graph = Graph::new(vertices, parts.iter().map(|&(edge, _)| edge).collect());
        let mut engine = Engine::new(graph, Wanted::OneCycle);
        (0..parts.len()).filter(|&edge| parts[edge].1 == Part::Fixed).for_each(|edge| engine.require(edge));
        // A search that does not succeed almost at once seldom does, and another window is the better bet.
        if !matches!(engine.resume(&mut (vertices as u64 * (vertices as u64 + 64)), clock)?, Outcome::Found(())) {
            return Ok(false);
        }
        self.loose.extract_if(.., |end| loose.contains(end)).for_each(|end| self.need[end] = 2);
        for (edge, (_, part)) in parts.into_iter().enumerate() {
            match part {
                Part::Move(cell, m) if engine.has(edge) != (self.used[cell] >> m & 1 == 1) => _ = self.flip(cell, m),
                Part::LooseEnd(cell) if engine.has(edge) => {
                    self.need[cell] = 1;
                    self.loose.push(cell);
                }
                _ => {}
            }
        }
        Ok(true)
    }

    /// The place at which the path that leaves a window by a port comes back, unless it ends outside.
    fn come_back(&self, mut port: Port, places: &FxHashMap<usize, usize>, jumps: &mut Jumps) -> Option<usize> {
        loop {
            let enter = || self.follow(port.0, port.1).find(|&(vertex, _)| self.marks[vertex] != 0);
            let next = self.step(port.0, port.1);
            let (vertex, back) =
                if self.marks[next.0] != 0 { next } else { (*jumps.entry(port).or_insert_with(enter))? };
            if let Some(&place) = places.get(&vertex) {
                return Some(place);
            }
            port = (vertex, bits(self.used[vertex] & !(1 << back)).next()?);
        }
    }
}
