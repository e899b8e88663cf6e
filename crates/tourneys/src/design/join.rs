//! Joining the cycles of a canvas by the cheapest switches, as in Kruskal's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::canvas::Canvas;
use crate::board::bits;
use crate::support::{Clock, Result, Rng, Sets, memory};

/// Two moves to drop and two to add, each from one of its squares.
type Switch = [(usize, u8); 4];

impl Canvas {
    /// Merges the pieces that rails can. Returns whether that leaves one.
    pub fn join(&mut self, rng: &mut Rng, clock: &Clock) -> Result<bool> {
        let mut labels = memory::zeroed::<u32>(self.spots.len() as u64, "joining")?;
        let mut count = 0;
        let homes: Vec<usize> = self.way.homes().map(|home| self.vertex(home)).collect();
        for &first in self.fixed.iter().chain(&self.loose).chain(&homes) {
            if labels[first] == 0 {
                count += 1;
                self.follow(first, |vertex| labels[vertex] = count);
            }
        }
        let mut pieces = Sets::new(count as usize);
        // The rails at the costly places come first. They are few, and as a rule they are the cheapest too.
        let mut places = self.costly_places();
        while pieces.count() > 1 {
            let before = pieces.count();
            let mut queue = Vec::new();
            for (at, &vertex) in places.iter().enumerate() {
                if at % (1 << 14) == 0 {
                    clock.check()?;
                }
                memory::grow(&mut queue, 1, "joining")?;
                let own = pieces.find(labels[vertex] - 1);
                let best = self.best_rail(vertex, |other| other > vertex && pieces.find(labels[other] - 1) != own);
                queue.extend(best.map(|(cost, _)| Reverse((cost, rng.word() as u32, vertex))));
            }
            let mut queue = BinaryHeap::from(queue);
            while let Some(Reverse((cost, lot, vertex))) = queue.pop().filter(|_| pieces.count() > 1) {
                let own = pieces.find(labels[vertex] - 1);
                match self.best_rail(vertex, |other| pieces.find(labels[other] - 1) != own) {
                    // A switch nearby may have made it dearer.
                    Some((now, _)) if now > cost => queue.push(Reverse((now, lot, vertex))),
                    Some((_, switch)) => {
                        switch.into_iter().for_each(|(from, m)| self.flip(from, m));
                        pieces.merge(own, labels[switch[1].0] - 1);
                    }
                    None => {}
                }
            }
            if places.len() < homes.len() {
                places.clone_from(&homes);
            } else if pieces.count() == before {
                break;
            }
        }
        Ok(pieces.count() == 1)
    }

    /// The cheapest rail from a vertex to one that `is_foreign` accepts, and its cost.
    fn best_rail(&mut self, vertex: usize, mut is_foreign: impl FnMut(usize) -> bool) -> Option<(i64, Switch)> {
        let absent = |canvas: &Self, vertex: usize| bits(canvas.legal[vertex] & !canvas.spots[vertex].used);
        let present = |canvas: &Self, vertex: usize| bits(canvas.legal[vertex] & canvas.spots[vertex].used);
        let mut best: Option<(i64, Switch)> = None;
        for cross in absent(self, vertex) {
            let foreign = self.step(vertex, cross).0;
            if !is_foreign(foreign) {
                continue;
            }
            for own in present(self, vertex) {
                for theirs in present(self, foreign) {
                    let near = self.step(vertex, own).0;
                    let far = self.step(foreign, theirs).0;
                    let Some(closing) = absent(self, near).find(|&m| self.step(near, m).0 == far) else { continue };
                    let switch = [(vertex, own), (foreign, theirs), (vertex, cross), (near, closing)];
                    let before = self.cost();
                    switch.into_iter().for_each(|(from, m)| self.flip(from, m));
                    let cost = self.cost() - before;
                    switch.into_iter().for_each(|(from, m)| self.flip(from, m));
                    best = best.into_iter().chain([(cost, switch)]).min_by_key(|&(cost, _)| cost);
                }
            }
        }
        best
    }
}
