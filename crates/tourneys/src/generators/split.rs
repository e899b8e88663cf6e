//! Splitting cycles until there are so many, of about equal length.
//!
//! Where two moves of one cycle are a rail, the switch either splits the cycle or reverses a part of it. A cycle that
//! is to become several is split by the rail that comes nearest to halving their number, and so on down. If none comes
//! near, a reversal changes what each rail would do, and it looks again.

use crate::board::{Board, Square, bits};
use crate::support::{Clock, Result, Rng, memory};

/// A split is good enough if it misses by no more than this share of one finished cycle.
const TOLERANCE: f64 = 0.01;

/// The most reversals that are tried for one split. Each leaves a small mark on a tour with a pattern.
const MOST_REVERSALS: usize = 24;

/// Switches the move after one place of a cycle with a move at a later place.
#[derive(Clone, Copy)]
struct Switch {
    first: usize,
    second: usize,
}

pub(crate) struct Splitter<'a> {
    board: &'a Board,
    /// Each square's place in its cycle.
    places: Vec<usize>,
    clock: &'a Clock,
}

impl<'a> Splitter<'a> {
    pub fn new(board: &'a Board, clock: &'a Clock) -> Result<Self> {
        Ok(Self { board, places: memory::zeroed(board.area(), "splitting a tour")?, clock })
    }

    /// Makes `count` cycles of these, which must not be more. It gives `None` if one has no rail that splits it.
    pub fn split(&mut self, cycles: Vec<Vec<Square>>, count: usize, rng: &mut Rng) -> Result<Option<Vec<Vec<Square>>>> {
        let mut waiting: Vec<(Vec<Square>, usize)> = cycles.into_iter().map(|cycle| (cycle, 1)).collect();
        if let [(_, parts)] = &mut waiting[..] {
            *parts = count;
        } else {
            for _ in waiting.len()..count {
                let longest = waiting.iter_mut().max_by_key(|(cycle, parts)| 16 * cycle.len() / (2 * *parts + 1));
                longest.into_iter().for_each(|(_, parts)| *parts += 1);
            }
        }
        let mut done = Vec::new();
        while let Some((mut cycle, parts)) = waiting.pop() {
            if parts == 1 {
                done.push(cycle);
                continue;
            }
            let Some((Switch { first, second }, inner_parts)) = self.find_split(&mut cycle, parts, rng)? else {
                return Ok(None);
            };
            waiting.push((cycle.drain(first + 1..second).collect(), inner_parts));
            cycle.shrink_to_fit();
            waiting.push((cycle, parts - inner_parts));
        }
        Ok(Some(done))
    }

    /// A switch that cuts out the squares between its two places, and how many of the `parts` those are to make.
    fn find_split(&mut self, cycle: &mut [Square], parts: usize, rng: &mut Rng) -> Result<Option<(Switch, usize)>> {
        let length = cycle.len();
        let each = length as f64 / parts as f64;
        // Either side may have from a quarter of the parts up, which keeps the depth of the splitting low.
        let fewest = (parts / 4).max(1);
        let judge = |switch: Switch| {
            let inner = (switch.second - switch.first - 1) as f64;
            let inner_parts = ((inner / each).round() as usize).clamp(fewest, parts - fewest);
            let miss = (inner - each * inner_parts as f64).abs();
            (miss / inner_parts.min(parts - inner_parts) as f64, switch, inner_parts)
        };
        for reversals in 0.. {
            self.clock.check()?;
            let [splits, reversing] = self.rails(cycle);
            let best = splits.into_iter().map(judge).min_by(|a, b| a.0.total_cmp(&b.0));
            // Every cycle's length is even, so it can miss by 1 at best.
            let is_good = best.is_some_and(|(miss, ..)| miss <= (TOLERANCE * each).max(1.0));
            match rng.pick(&reversing).filter(|_| !is_good && reversals < MOST_REVERSALS) {
                Some(Switch { first, second }) => cycle[first + 1..=second].reverse(),
                None => return Ok(best.map(|(_, switch, inner_parts)| (switch, inner_parts))),
            }
        }
        unreachable!("the reversals are limited")
    }

    /// The switches that split a cycle, and those that reverse a part of it.
    fn rails(&mut self, cycle: &[Square]) -> [Vec<Switch>; 2] {
        /// The shortest cycle.
        const RING: usize = 4;
        cycle.iter().enumerate().for_each(|(place, &square)| self.places[self.board.index(square)] = place);
        let mut splits = Vec::new();
        let mut reversing = Vec::new();
        for (first, pair) in cycle.windows(2).enumerate() {
            for other in bits(self.board.moves(pair[0])).map(|m| pair[0].step(m)) {
                let second = self.places[self.board.index(other)];
                if second <= first + 1 || cycle.get(second) != Some(&other) {
                    continue;
                }
                let inner = second - first - 1;
                if inner >= RING && cycle.len() - inner >= RING && pair[1].move_to(cycle[second - 1]).is_some() {
                    splits.push(Switch { first, second });
                }
                if cycle.len() - inner > 2 && pair[1].move_to(cycle[(second + 1) % cycle.len()]).is_some() {
                    reversing.push(Switch { first, second });
                }
            }
        }
        [splits, reversing]
    }
}
