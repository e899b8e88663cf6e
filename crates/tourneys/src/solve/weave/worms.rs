//! Worms in a weave. They need no colours, so they mix a folded board across its seam too.

use super::Weave;
use crate::board::bits;
use crate::support::{Clock, Result, Rng, memory};

/// How many moves from the seam its worms may go.
const SEAM_DEPTH: usize = 3;

/// The steps for each cell near the seam that make it look like the rest of the board.
const SEAM_STEPS: usize = 12;

/// The most steps for each cell that a loose end takes beside worms.
const WANDERING_STEPS: usize = 4;

impl Weave {
    /// Carries a missing move from `head` by random steps, and returns where it is then.
    pub(super) fn stroll(
        &mut self,
        mut head: usize,
        steps: usize,
        rng: &mut Rng,
        flip: impl Fn(&mut Self, usize, u8) -> usize,
    ) -> usize {
        for _ in 0..steps {
            if self.absent(head) == 0 {
                break;
            }
            let m = rng.bit_of(self.absent(head));
            let pivot = self.step(head, m).0;
            if self.droppable(pivot) != 0 {
                let dropped = rng.bit_of(self.droppable(pivot));
                flip(self, head, m);
                head = flip(self, pivot, dropped);
            }
        }
        head
    }

    /// Lets each loose end walk about so many steps.
    pub fn wander(&mut self, steps: usize, rng: &mut Rng) {
        for at in 0..self.loose.len() {
            let from = self.loose[at];
            self.need[from] = 2;
            let mut end = self.stroll(from, steps, rng, Self::flip);
            // It cannot stop on another end. The step that brought it there can always be taken back.
            while self.need[end] != 2 {
                end = self.stroll(end, 1, rng, Self::flip);
            }
            (self.need[end], self.loose[at]) = (1, end);
        }
    }

    /// Runs worms from random cells, for about so many steps a cell, and lets the loose ends forget where they were.
    pub fn stir(&mut self, steps: usize, rng: &mut Rng, clock: &Clock) -> Result<()> {
        self.wander(steps.min(WANDERING_STEPS) * self.cells, rng);
        let len = self.len();
        self.run_worms::<false>(|rng| rng.below(len), self.cells, steps, rng, clock)
    }

    /// Runs worms that keep near the seam.
    pub fn stir_seam(&mut self, rng: &mut Rng, clock: &Clock) -> Result<()> {
        let seam: Vec<usize> = self.seam.iter().copied().filter(|&vertex| self.is_cell(vertex)).collect();
        let near = self.ball(&seam, SEAM_DEPTH * seam.len(), |_| true);
        self.stir_among(&near, SEAM_STEPS, rng, clock)
    }

    /// Runs worms whose switches turn on these cells alone.
    pub(super) fn stir_among(&mut self, cells: &[usize], steps: usize, rng: &mut Rng, clock: &Clock) -> Result<()> {
        cells.iter().for_each(|&cell| self.marks[cell] = 1);
        let done = self.run_worms::<true>(|rng| cells[rng.below(cells.len())], cells.len(), steps, rng, clock);
        cells.iter().for_each(|&cell| self.marks[cell] = 0);
        done
    }

    fn run_worms<const MARKED: bool>(
        &mut self,
        start: impl Fn(&mut Rng) -> usize,
        cells: usize,
        steps: usize,
        rng: &mut Rng,
        clock: &Clock,
    ) -> Result<()> {
        // On a narrow board a worm may never come home. A limit on its length is the same forwards and backwards, so
        // it favours no cover.
        let (limit, mut trail) = (16 * cells + 256, Vec::new());
        let mut left = cells.saturating_mul(steps);
        while left > 0 {
            let tail = start(rng);
            if self.used[tail] != 0 {
                let (taken, is_home) = self.worm::<MARKED>(tail, limit, &mut trail, rng, clock)?;
                left = left.saturating_sub(if is_home { taken } else { taken / 8 });
            } else if MARKED {
                left -= 1;
            }
        }
        Ok(())
    }

    /// Returns its steps, and whether it came home. If not, it is undone.
    fn worm<const MARKED: bool>(
        &mut self,
        tail: usize,
        limit: usize,
        trail: &mut Vec<u8>,
        rng: &mut Rng,
        clock: &Clock,
    ) -> Result<(usize, bool)> {
        let Some(first) = bits(self.droppable(tail)).nth(rng.below(2)) else { return Ok((1, true)) };
        let (mut head, mut dice) = (self.flip(tail, first), 0);
        trail.clear();
        for step in 0..limit {
            if step % 16 == 0 {
                dice = rng.word();
                memory::grow(trail, 16, "mixing")?;
                if step % (1 << 16) == 16 {
                    clock.check()?;
                }
            }
            let (m, slot) = (dice as u8 & 7, dice as u8 >> 3 & 1);
            dice >>= 4;
            if self.absent(head) >> m & 1 == 0 {
                continue;
            }
            let (pivot, back) = self.step(head, m);
            if MARKED && self.marks[pivot] == 0 {
                continue;
            }
            let held = self.droppable(pivot) & self.droppable(pivot).wrapping_sub(slot);
            if held != 0 {
                let dropped = held.trailing_zeros() as u8;
                trail.push(back << 3 | self.step(pivot, dropped).1);
                self.flip(head, m);
                head = self.flip(pivot, dropped);
            } else if pivot == tail && slot + (self.required(tail).count_ones() as u8) < self.need[tail] {
                self.flip(head, m);
                return Ok((step + 1, true));
            }
        }
        for &step in trail.iter().rev() {
            let pivot = self.flip(head, step & 7);
            head = self.flip(pivot, step >> 3);
        }
        self.flip(tail, first);
        Ok((limit, false))
    }
}
