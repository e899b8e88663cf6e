//! The cycles and the path of a weave, and merging them by rails.

use std::collections::BTreeMap;

use super::Weave;
use crate::board::bits;
use crate::support::{Clock, Result, Rng, Sets, memory};

/// The pieces that a cover had, in sets that have been merged since.
pub(crate) struct Pieces {
    /// For each vertex, one more than the number of its piece, or 0.
    labels: Vec<u32>,
    sets: Sets,
    /// For the root of each set, its number of cells.
    sizes: Vec<usize>,
    /// The root of the set with the most cells.
    major: u32,
}

impl Pieces {
    pub fn count(&self) -> usize {
        self.sets.count()
    }

    /// The set of a vertex, unless it was no cell.
    #[inline]
    pub fn of(&mut self, vertex: usize) -> Option<u32> {
        self.labels[vertex].checked_sub(1).map(|piece| self.sets.find(piece))
    }

    pub fn size(&self, set: u32) -> usize {
        self.sizes[set as usize]
    }

    pub fn major(&self) -> u32 {
        self.major
    }

    /// Records that two cells are now on one piece.
    pub fn merge(&mut self, a: usize, b: usize) {
        let (Some(a), Some(b)) = (self.of(a), self.of(b)) else { return };
        if self.sets.merge(a, b) {
            let (root, size) = (self.sets.find(a), self.size(a) + self.size(b));
            self.sizes[root as usize] = size;
            if size > self.size(self.major) || [a, b].contains(&self.major) {
                self.major = root;
            }
        }
    }

    /// The cells of each set but the largest, smallest first.
    pub fn minors(&mut self) -> Vec<Vec<usize>> {
        let mut cells = BTreeMap::<u32, Vec<usize>>::new();
        for vertex in 0..self.labels.len() {
            if let Some(set) = self.of(vertex).filter(|&set| set != self.major) {
                cells.entry(set).or_default().push(vertex);
            }
        }
        let mut minors: Vec<Vec<usize>> = cells.into_values().collect();
        minors.sort_by_key(Vec::len);
        minors
    }
}

impl Weave {
    /// Finds the pieces of a cover, and merges those that rails can.
    pub fn join_by_rails(&mut self, rng: &mut Rng, clock: &Clock) -> Result<Pieces> {
        let mut pieces = self.pieces(clock)?;
        loop {
            let before = pieces.count();
            for vertex in 0..self.len() {
                if vertex % (1 << 16) == 0 {
                    clock.check()?;
                }
                if let Some(own) = pieces.of(vertex).filter(|&own| own != pieces.major) {
                    self.merge_by_rail(vertex, own, &mut pieces, rng);
                    if pieces.count() == 1 {
                        break;
                    }
                }
            }
            if pieces.count() == before || pieces.count() == 1 {
                return Ok(pieces);
            }
        }
    }

    fn pieces(&self, clock: &Clock) -> Result<Pieces> {
        let (mut labels, mut sizes) = (memory::zeroed::<u32>(self.len() as u64, "joining")?, Vec::new());
        for first in self.fixed.iter().chain(&self.loose).copied().chain(0..self.len()) {
            if labels[first] == 0 && self.used[first] != 0 {
                if sizes.len() % 1024 == 0 {
                    clock.check()?;
                }
                let (label, mut size) = (sizes.len() as u32 + 1, usize::from(self.is_end(first)));
                labels[first] = label;
                for (vertex, _) in self.follow(first, self.used[first].trailing_zeros() as u8) {
                    labels[vertex] = label;
                    size += 1;
                }
                sizes.push(size);
            }
        }
        let major = (0..sizes.len()).max_by_key(|&piece| sizes[piece]).unwrap_or(0) as u32;
        Ok(Pieces { labels, sets: Sets::new(sizes.len()), sizes, major })
    }

    /// Switches a rail with a corner at `vertex` that leads to another set, if there is one.
    fn merge_by_rail(&mut self, vertex: usize, own: u32, pieces: &mut Pieces, rng: &mut Rng) {
        // A fixed order of trial would show in the move statistics.
        let turn = rng.word() as u8 & 7;
        let in_turn = move |mask: u8| bits(mask.rotate_right(turn.into())).map(move |m| (m + turn) & 7);
        for cross in in_turn(self.absent(vertex)) {
            let foreign = self.step(vertex, cross).0;
            if pieces.of(foreign) == Some(own) {
                continue;
            }
            let theirs = self.droppable(foreign);
            for (m, parallel) in
                in_turn(self.droppable(vertex)).flat_map(|m| in_turn(theirs).map(move |other| (m, other)))
            {
                let (near, far) = (self.step(vertex, m).0, self.step(foreign, parallel).0);
                if let Some(closing) = bits(self.absent(near)).find(|&closing| self.step(near, closing).0 == far) {
                    for (from, m) in [(vertex, m), (foreign, parallel), (vertex, cross), (near, closing)] {
                        self.flip(from, m);
                    }
                    return pieces.merge(vertex, foreign);
                }
            }
        }
    }

    /// A random pair of neighbours, the first among `cells`, which are one set, and the second in another set.
    pub(super) fn contact(&self, cells: &[usize], pieces: &mut Pieces, rng: &mut Rng) -> Option<[usize; 2]> {
        let (own, mut seen, mut chosen) = (pieces.of(cells[0]), 0, None);
        for (cell, other) in cells.iter().flat_map(|&cell| self.neighbours(cell).map(move |other| (cell, other))) {
            if pieces.of(other) != own {
                seen += 1;
                chosen = if rng.one_in(seen) { Some([cell, other]) } else { chosen };
            }
        }
        chosen
    }

    /// The `seeds`, and the nearest other cells that `accepts`, up to `size` in all.
    pub fn ball(&self, seeds: &[usize], size: usize, mut accepts: impl FnMut(usize) -> bool) -> Vec<usize> {
        let (mut cells, mut seen) = (seeds.to_vec(), rustc_hash::FxHashSet::from_iter(seeds.iter().copied()));
        let mut at = 0;
        while at < cells.len() && cells.len() < size {
            let near = self.neighbours(cells[at]).filter(|&cell| seen.insert(cell) && accepts(cell));
            cells.extend(near.take(size - cells.len()));
            at += 1;
        }
        cells
    }
}
