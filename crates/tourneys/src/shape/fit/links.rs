//! Merging pieces by changing squares.
//!
//! A rail merges two pieces by two moves between them. Here each of those may be a *link* of several moves through
//! holes, which are added, and the two links may meet a piece some cells apart, and those cells are removed.

use rustc_hash::FxHashMap;

use super::mender::Mender;
use crate::board::bits;
use crate::solve::weave::Pieces;
use crate::support::Result;

/// The first links that are tried for one piece, if they are short.
pub(super) const FIRST_LINKS: usize = 48;

/// The most cells that may be removed between two links, if squares can be added and if they cannot.
const SKIPS: [usize; 2] = [4, 64];

/// A piece up to this size is a speck, which goes if that changes fewer squares than a bridge to it.
pub(super) const SPECK: usize = 8;

/// Moves from a cell through holes to a cell, each as its first vertex and its number.
pub(super) type Link = Vec<(usize, u8)>;

/// A stretch of a piece: the move that starts it, how many cells it passes over, and the cell where it stops.
#[derive(Clone, Copy)]
struct Skip {
    first: u8,
    cells: usize,
    stop: usize,
}

struct Merger {
    links: [Link; 2],
    /// On each piece, the cell of the first link, and the stretch from there to the second.
    skips: [(usize, Skip); 2],
}

impl Mender<'_> {
    /// Merges each piece but the largest with another, or removes it. Returns whether it changed anything.
    pub fn link_pieces(&mut self, pieces: &mut Pieces) -> Result<bool> {
        let (mut has_changed, mut stranded) = (false, None);
        for mut cells in pieces.minors() {
            self.clock.check()?;
            cells.retain(|&cell| self.weave.is_cell(cell));
            let Some(own) = cells.first().and_then(|&cell| pieces.of(cell)) else { continue };
            // One that another has just joined waits for the next round, which knows all its cells.
            if own == pieces.major() || pieces.size(own) != cells.len() {
                continue;
            }
            self.rng.shuffle(&mut cells);
            let may_go = cells.iter().all(|&cell| self.may_remove(cell));
            let worth =
                if may_go && (self.task.remove_only || cells.len() <= SPECK) { cells.len() } else { usize::MAX };
            if let Some(merger) = self.best_merger(&cells, own, worth, pieces)? {
                pieces.merge(merger.skips[0].0, merger.skips[1].0);
                self.merge(merger);
            } else if may_go {
                if !self.remove_all(&cells) {
                    return Ok(false);
                }
            } else {
                stranded = Some(own);
                continue;
            }
            has_changed = true;
        }
        if let Some(own) = stranded.filter(|_| !has_changed) {
            let others = (0..self.weave.len()).filter(|&cell| pieces.of(cell).is_some_and(|set| set != own));
            let others: Vec<usize> = others.collect();
            return Ok(others.iter().all(|&cell| self.may_remove(cell)) && self.remove_all(&others));
        }
        Ok(has_changed)
    }

    fn remove_all(&mut self, cells: &[usize]) -> bool {
        self.weave.loose.retain(|end| !cells.contains(end));
        cells.iter().all(|&cell| self.spend(cell))
    }

    /// The cheapest way to merge a set with another that changes fewer squares than `worth`.
    fn best_merger(
        &mut self,
        cells: &[usize],
        own: u32,
        mut worth: usize,
        pieces: &mut Pieces,
    ) -> Result<Option<Merger>> {
        let (sources, mut firsts) = (cells.iter().map(|&cell| (0, cell)).collect::<Vec<_>>(), Vec::new());
        self.through_holes(&sources, &[], worth, |cell, cost, link| {
            if pieces.of(cell).is_none_or(|set| set == own) {
                return usize::MAX;
            }
            firsts.push((link(), cell));
            // The search for the second link takes time as the square of its length.
            if firsts.len() * (1 + cost / 16) >= FIRST_LINKS { 0 } else { cost + 3 }
        })?;
        let mut best = None;
        for (first, far) in firsts {
            let (near, added) = (first[0].0, first.len() - 1);
            let (ours, theirs) = (self.skips(near), self.skips(far));
            let sources: Vec<(usize, usize)> = ours.iter().map(|skip| (skip.cells, skip.stop)).collect();
            let taken: Vec<usize> = first.iter().map(|&(vertex, _)| vertex).collect();
            let limit = worth.saturating_sub(added).min(2 * added + 4 * SKIPS[usize::from(self.task.remove_only)]);
            self.through_holes(&sources, &taken, limit, |cell, cost, link| {
                if let Some(&skip) = theirs.iter().find(|skip| skip.stop == cell && added + cost + skip.cells < worth) {
                    let second = link();
                    let own = *ours.iter().find(|skip| skip.stop == second[0].0).expect("the link starts at a stop");
                    worth = added + cost + skip.cells;
                    best = Some(Merger { links: [first.clone(), second], skips: [(near, own), (far, skip)] });
                }
                worth.saturating_sub(added)
            })?;
        }
        Ok(best)
    }

    /// The stretches from a cell that may be removed, shortest first.
    fn skips(&self, cell: usize) -> Vec<Skip> {
        let may_go =
            |cell| self.may_remove(cell) && !self.weave.is_end(cell) && (self.task.remove_only || self.likes(cell) < 8);
        let mut skips = Vec::new();
        for first in bits(self.weave.droppable(cell)) {
            let stops = self.weave.follow(cell, first).map(|(stop, _)| stop).take_while(|&stop| stop != cell);
            for (cells, stop) in stops.take(SKIPS[usize::from(self.task.remove_only)] + 1).enumerate() {
                skips.push(Skip { first, cells, stop });
                if !may_go(stop) {
                    break;
                }
            }
        }
        skips.sort_by_key(|skip| skip.cells);
        skips
    }

    /// Searches from cells, each with a cost, in order, through holes that cost one each and are not `taken`.
    ///
    /// It shows `arrive` each move to a cell, with the cost so far and the link. Only costs below `limit` are searched,
    /// and `arrive` returns a new limit.
    pub fn through_holes(
        &self,
        mut sources: &[(usize, usize)],
        taken: &[usize],
        mut limit: usize,
        mut arrive: impl FnMut(usize, usize, &dyn Fn() -> Link) -> usize,
    ) -> Result<()> {
        let (mut parents, mut level, mut cost) = (FxHashMap::<usize, (usize, u8)>::default(), Vec::new(), 0);
        while cost < limit && !(level.is_empty() && sources.is_empty()) {
            self.clock.check()?;
            let (now, later) = sources.split_at(sources.partition_point(|source| source.0 <= cost));
            level.extend(now.iter().map(|source| source.1));
            sources = later;
            for from in std::mem::take(&mut level) {
                for (m, to) in self.weave.around(from).filter(|(_, to)| !taken.contains(to)) {
                    if self.weave.is_cell(to) && cost < limit {
                        let link = || {
                            let back =
                                std::iter::successors(Some((from, m)), |(vertex, _)| parents.get(vertex).copied());
                            back.collect::<Link>().into_iter().rev().collect()
                        };
                        limit = limit.min(arrive(to, cost, &link));
                    } else if !parents.contains_key(&to) && self.may_add(to) {
                        parents.insert(to, (from, m));
                        level.push(to);
                    }
                }
            }
            cost += 1;
        }
        Ok(())
    }

    fn merge(&mut self, merger: Merger) {
        for (cell, skip) in merger.skips {
            let gone: Vec<usize> = self.weave.follow(cell, skip.first).take(skip.cells).map(|(cell, _)| cell).collect();
            self.weave.flip(cell, skip.first);
            gone.into_iter().for_each(|cell| self.toggle(cell));
        }
        merger.links.iter().for_each(|link| self.lay(link));
    }

    pub fn lay(&mut self, link: &[(usize, u8)]) {
        link[1..].iter().for_each(|&(hole, _)| self.toggle(hole));
        link.iter().for_each(|&(vertex, m)| _ = self.weave.flip(vertex, m));
    }
}
