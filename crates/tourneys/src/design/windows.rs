//! Annealing a part of a cover, or all of it.

use super::canvas::Canvas;
use super::chain::{Chain, Cooling};
use super::rope::Rope;
use crate::board::bits;
use crate::support::{Clock, Result, Rng};

/// Squares this far from one that costs more than it must are worth working on too.
const REACH: usize = 2;

impl Canvas {
    /// The homes near a square that is not as cheap as any can be. Among straight lines, say, they are only the rim.
    pub fn costly_places(&self) -> Vec<usize> {
        let pairs = (0..8).flat_map(|a| (0..a).map(move |b| 1 << a | 1 << b));
        let cheapest = pairs.map(|moves: usize| self.angles[moves]).min().unwrap_or(0);
        let is_costly = |vertex: usize| {
            let used = self.spots[vertex].used;
            let is_dear = |m: u8| self.price(vertex, m) != 0 || self.crossing < 0 || self.has_area();
            used != 0 && (self.angles[usize::from(used)] != cheapest || bits(used).any(is_dear))
        };
        let mut is_near: Vec<bool> = (0..self.spots.len()).map(is_costly).collect();
        for step in [1, self.width].into_iter().flat_map(|step| [step; REACH]) {
            (step..is_near.len()).for_each(|vertex| is_near[vertex - step] |= is_near[vertex]);
            (step..is_near.len()).rev().for_each(|vertex| is_near[vertex] |= is_near[vertex - step]);
        }
        (0..is_near.len()).filter(|&vertex| is_near[vertex] && self.legal[vertex] != 0).collect()
    }

    /// Anneals a cover by worms that start at these vertices, and may go anywhere. It may come to have more cycles.
    pub fn stir(&mut self, starts: &[usize], cooling: Cooling, rng: &mut Rng, clock: &Clock) -> Result<()> {
        if starts.is_empty() {
            return Ok(());
        }
        self.spots.iter_mut().zip(&self.legal).for_each(|(spot, &legal)| spot.free = legal);
        let outcome = Chain::new(self, starts, None, rng).run(cooling, clock, &mut |_| ());
        self.spots.iter_mut().for_each(|spot| spot.free = 0);
        outcome
    }

    /// The `size` of some vertices that are nearest to one.
    pub fn window_round(&self, centre: usize, vertices: &[usize], size: usize) -> Vec<usize> {
        let centre = self.square(centre);
        let distance =
            |vertex: usize| self.way.fold.orbit(self.square(vertex)).map(|at| at.distance_squared(centre)).min();
        let mut nearest: Vec<_> = vertices.iter().map(|&vertex| (distance(vertex), vertex)).collect();
        let size = size.min(Rope::LONGEST - 1);
        if size < nearest.len() {
            nearest.select_nth_unstable(size);
            nearest.truncate(size);
        }
        // Which order the selection leaves is not promised, and the result must be the same in every build.
        nearest.sort_unstable();
        nearest.into_iter().map(|(_, vertex)| vertex).collect()
    }

    /// Anneals the moves of a tour or a tourney within a window, and keeps the best that it has seen, even if it fails.
    pub fn polish(&mut self, window: &[usize], cooling: Cooling, rng: &mut Rng, clock: &Clock) -> Result<()> {
        /// Fewer vertices than this have no move to spare.
        const SMALLEST: usize = 4;
        if window.len() < SMALLEST {
            return Ok(());
        }
        // The paths outside the window do not change, so only the order of its own vertices matters.
        window.iter().for_each(|&vertex| self.spots[vertex].number = 1);
        let end = self.fixed.iter().chain(&self.loose).copied().next();
        let mut order = Vec::with_capacity(window.len());
        if self.way.is_one_piece {
            self.follow(end.unwrap_or(window[0]), |vertex| {
                order.extend((self.spots[vertex].number == 1).then_some(vertex))
            });
        } else {
            order.extend(window);
        }
        debug_assert_eq!(order.len(), window.len(), "the cover is in one piece");
        for &vertex in window {
            let inside = bits(self.legal[vertex]).filter(|&m| self.spots[self.step(vertex, m).0].number == 1);
            self.spots[vertex].free = inside.map(|m| 1 << m).sum();
        }
        order.iter().zip(0..).for_each(|(&vertex, number)| self.spots[vertex].number = number);

        let mut best = Snapshot::default();
        best.take(self, &order);
        let rope = self.way.is_one_piece.then(|| Rope::new(order.len() + usize::from(end.is_some())));
        let outcome = Chain::new(self, &order, rope, rng).run(cooling, clock, &mut |canvas| {
            if canvas.cost() < best.cost {
                best.take(canvas, &order);
            }
        });
        // A tour that is as good is kept, so that the search drifts.
        if self.cost() > best.cost {
            best.restore(self, &order);
        }
        for &vertex in window {
            self.spots[vertex].free = 0;
            self.spots[vertex].number = 0;
        }
        outcome
    }
}

/// The moves of a window, and the loose ends.
#[derive(Default)]
struct Snapshot {
    cost: i64,
    moves: Vec<u8>,
    loose: Vec<usize>,
}

impl Snapshot {
    fn take(&mut self, canvas: &Canvas, window: &[usize]) {
        self.cost = canvas.cost();
        self.moves.clear();
        self.moves.extend(window.iter().map(|&vertex| canvas.spots[vertex].used));
        self.loose.clone_from(&canvas.loose);
    }

    fn restore(self, canvas: &mut Canvas, window: &[usize]) {
        for (&vertex, moves) in window.iter().zip(self.moves) {
            let spot = canvas.spots[vertex];
            bits((spot.used ^ moves) & spot.free).for_each(|m| canvas.flip(vertex, m));
        }
        canvas.loose = self.loose;
        debug_assert_eq!(canvas.cost(), self.cost);
    }
}
