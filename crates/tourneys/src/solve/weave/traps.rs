//! Traps: small parts of a board that no tour can pass through, however the rest is covered.
//!
//! A tour must end in a trap. So one trap rules out a closed tour, and three rule out any.

use rustc_hash::FxHashMap;

use super::Weave;
use crate::board::bits;
use crate::graph::Graph;
use crate::solve::search::{Engine, Outcome, Wanted};
use crate::support::{Clock, Result, Rng};

/// The sizes of the parts that are tested. A small one is settled sooner, and names the place better.
const SIZES: [usize; 4] = [4, 12, 36, 120];

/// The guesses that a test may take.
const GUESSES: u64 = 1000;

impl Weave {
    /// The cells of a trap round `seeds`, apart from those `known`, if a short search shows that there is one.
    pub fn trap_at(
        &self,
        seeds: &[usize],
        known: &[Vec<usize>],
        rng: &mut Rng,
        clock: &Clock,
    ) -> Result<Option<Vec<usize>>> {
        let is_new = |cell: usize| known.iter().all(|trap| !trap.contains(&cell));
        if seeds.iter().all(|&cell| is_new(cell)) {
            for size in SIZES.into_iter().filter(|&size| size >= seeds.len()) {
                let cells = self.ball(seeds, if size < 3 * seeds.len() { seeds.len() } else { size }, is_new);
                if matches!(self.pass_through(&cells, &[], rng, clock)?, Outcome::Exhausted) {
                    return Ok(Some(cells));
                }
            }
        }
        Ok(None)
    }

    /// Moves the loose ends into the traps. Returns false if it is proved that they are not enough.
    pub(super) fn end_in(&mut self, traps: &[Vec<usize>], rng: &mut Rng, clock: &Clock) -> Result<bool> {
        // Each way to share the ends among the traps, the sparing ways first.
        let mut shares: Vec<&[&[usize]]> = match (traps.len(), self.loose.len()) {
            (1, 1) => vec![&[&[0]]],
            (1, 2) => vec![&[&[0]], &[&[1]], &[&[0, 1]]],
            (2, 2) => vec![&[&[0], &[1]], &[&[1], &[0]]],
            _ => return Ok(false),
        };
        if shares.len() > 1 && rng.one_in(2) {
            shares.swap(0, 1);
        }
        let mut is_possible = false;
        'shares: for share in shares {
            let mut targets = Vec::new();
            for (trap, ends) in traps.iter().zip(share) {
                match self.pass_through(trap, ends, rng, clock)? {
                    Outcome::Found(found) => targets.extend(found),
                    Outcome::Exhausted => continue 'shares,
                    Outcome::Paused => {}
                }
            }
            is_possible = true;
            let mut moved = true;
            for (end, target) in targets {
                moved &= self.loose[end] == target || self.move_end(end, target, rng)?;
            }
            if moved {
                break;
            }
        }
        Ok(is_possible)
    }

    /// Searches for moves that satisfy `cells` and close no cycle, asking nothing of the cells round them. It may use
    /// these loose ends, and gives the cell at which it put each.
    fn pass_through(
        &self,
        cells: &[usize],
        ends: &[usize],
        rng: &mut Rng,
        clock: &Clock,
    ) -> Result<Outcome<Vec<(usize, usize)>>> {
        let (mut places, mut edges) = (cells.iter().copied().zip(0..).collect::<FxHashMap<usize, usize>>(), Vec::new());
        let mut required = Vec::new();
        for (place, &cell) in cells.iter().enumerate() {
            for m in bits(self.possible(cell)) {
                let next = places.len();
                let other = *places.entry(self.step(cell, m).0).or_insert(next);
                let list = if self.required(cell) >> m & 1 == 1 { &mut required } else { &mut edges };
                list.extend((place < other).then_some([place, other]));
            }
        }
        if places.len() == self.cells {
            // A cycle here could be the tour itself.
            return Ok(Outcome::Paused);
        }
        // An end is a vertex that can take one edge: its other is required, and leads to a vertex of its own.
        let first_end = places.len();
        for (at, &end) in (first_end..).zip(ends) {
            let may_end =
                |&place: &usize| self.is_alike(self.loose[end], cells[place]) && !self.fixed.contains(&cells[place]);
            edges.extend((0..cells.len()).filter(may_end).map(|place| [place, at]));
        }
        rng.shuffle(&mut edges);
        let chosen = edges.len();
        let mut vertices = first_end + ends.len();
        edges.extend(required);
        for tied in (first_end..vertices).chain(self.fixed.iter().filter_map(|end| places.get(end).copied())) {
            edges.push([tied, vertices]);
            vertices += 1;
        }
        let mut engine = Engine::new(Graph::new(vertices, edges.clone()), Wanted::Paths(cells.len()));
        (chosen..edges.len()).for_each(|edge| engine.require(edge));
        let placed = |engine: &Engine| {
            let taken = (0..chosen).filter(|&edge| engine.has(edge) && edges[edge][1] >= first_end);
            taken.map(|edge| (ends[edges[edge][1] - first_end], cells[edges[edge][0]])).collect()
        };
        Ok(match engine.resume(&mut (GUESSES * vertices as u64), clock)? {
            Outcome::Found(()) => Outcome::Found(placed(&engine)),
            Outcome::Exhausted => Outcome::Exhausted,
            Outcome::Paused => Outcome::Paused,
        })
    }
}
