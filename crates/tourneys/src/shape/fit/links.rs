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
const FIRST_LINKS: usize = 48;

/// The most cells that may be removed between two links, if squares can be added and if they cannot.
const SKIPS: [usize; 2] = [4, 64];

/// A piece up to this size is a speck, which goes if that changes fewer squares than a bridge to it.
const SPECK: usize = 8;

/// Moves from a cell through holes to a cell, each as its first vertex and its number.
type Link = Vec<(usize, u8)>;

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
        for first in bits(self.weave.used(cell)) {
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
    fn through_holes(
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

    fn lay(&mut self, link: &[(usize, u8)]) {
        link[1..].iter().for_each(|&(hole, _)| self.toggle(hole));
        link.iter().for_each(|&(vertex, m)| _ = self.weave.flip(vertex, m));
    }

    /// Changes a folded cycle that would unfold into several. Returns whether it changed anything.
    pub fn make_odd(&mut self) -> Result<bool> {
        let mut cells: Vec<usize> = (0..self.weave.len()).filter(|&cell| self.weave.is_cell(cell)).collect();
        self.rng.shuffle(&mut cells);
        // Where the fold swaps the colours, a cycle is odd if its length is.
        if self.weave.fold.swaps_colours() {
            for vertex in self.candidates(&cells, 12) {
                if self.times_toggled(vertex) == 0 && self.unsupplied_after(vertex)? == 0 {
                    return Ok(self.spend(vertex));
                }
            }
        }
        self.bridge_seam(&cells)
    }

    /// Replaces one move by a loop through holes that crosses the seam once, which bridges a piece to its own image.
    fn bridge_seam(&mut self, cells: &[usize]) -> Result<bool> {
        let fold = self.weave.fold;
        // On the board itself the piece and its image are apart, so a link to the image is one that is odd.
        let is_odd = |link: &[(usize, u8)]| {
            link.iter().filter(|&&(at, m)| fold.step(self.weave.square(at), m).is_odd).count() % 2 == 1
        };
        let centre = fold.corner.offset(fold.width as i32 / 2, fold.height as i32 / 2);
        let mut gates: Vec<usize> = self.weave.seam().iter().copied().filter(|&hole| self.may_add(hole)).collect();
        let nearest = |hole: usize| {
            cells.iter().take(256).map(|&cell| self.weave.square(cell).distance_squared(self.weave.square(hole))).min()
        };
        gates.sort_by_cached_key(|&hole| (nearest(hole), self.weave.square(hole).distance_squared(centre)));
        let mut best: Option<(Link, u8)> = None;
        for &gate in gates.iter().take(FIRST_LINKS / 4) {
            for (m, beyond) in
                self.weave.around(gate).filter(|&(m, beyond)| is_odd(&[(gate, m)]) && self.may_add(beyond))
            {
                let Some((inward, near)) = self.shortest_link(gate, &[gate, beyond], |_, link| !is_odd(link))? else {
                    continue;
                };
                let taken: Vec<usize> = inward.iter().map(|&(hole, _)| hole).chain([beyond]).collect();
                let move_to = |cell: usize| bits(self.weave.used(near)).find(|&m| self.weave.step(near, m).0 == cell);
                let suits =
                    |cell, link: &[(usize, u8)]| move_to(cell).is_some_and(|m| is_odd(link) == is_odd(&[(near, m)]));
                let Some((outward, far)) = self.shortest_link(beyond, &taken, suits)? else { continue };
                let back = inward.iter().rev().map(|&(hole, m)| self.weave.step(hole, m));
                let link: Link = back.chain([(gate, m)]).chain(outward).collect();
                if best.as_ref().is_none_or(|(shortest, _)| link.len() < shortest.len()) {
                    best = move_to(far).map(|dropped| (link, dropped));
                }
            }
        }
        let Some((link, dropped)) = best else { return Ok(false) };
        self.weave.flip(link[0].0, dropped);
        self.lay(&link);
        Ok(true)
    }

    /// The shortest link from a hole to a cell that `suits`, and that cell.
    fn shortest_link(
        &self,
        hole: usize,
        taken: &[usize],
        suits: impl Fn(usize, &[(usize, u8)]) -> bool,
    ) -> Result<Option<(Link, usize)>> {
        let mut found = None;
        self.through_holes(&[(0, hole)], taken, usize::MAX, |cell, _, link| {
            found = Some((link(), cell)).filter(|(link, _)| suits(cell, link));
            if found.is_some() { 0 } else { usize::MAX }
        })?;
        Ok(found)
    }
}
