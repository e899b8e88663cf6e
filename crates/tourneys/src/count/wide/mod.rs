//! Counting on boards that are wide, or of an odd shape.
//!
//! Cells are taken in an order that suits the board, and each chooses its edges to later cells. The past then matters
//! only through the *frontier*: the later cells that have an earlier neighbour. A state has two parts. Its *pattern* is
//! the number of edges at each frontier cell, and its *pairing* says which cells with one edge share a path.
//!
//! Patterns are few, so all are found first, and those that the rest of the board cannot finish are dropped. Nearly
//! every pairing of a pattern then occurs, so its counts are a plain array, with no keys and no hashing.

mod pairings;
mod patterns;
mod schedule;

use num_bigint::BigUint;

use super::order::Order;
use crate::support::{Clock, Result, memory, parallel};
use pairings::Pairings;
pub(super) use patterns::SLOTS;
use patterns::{Pattern, Sources, Stage};

/// A board with more cells is a long strip, whose stages are not worth keeping.
pub(super) const MOST_CELLS: u64 = 1 << 16;

/// The bits of a limb after carrying. The rest let a state add up all its inflows with no carry.
const LIMB_BITS: u32 = 52;

/// The counts that one job makes, unless a single pattern has more.
const COUNTS_A_JOB: usize = 1 << 16;

/// The number of solutions, each in one direction.
pub(super) fn solutions(order: &Order, is_one_piece: bool, clock: &Clock) -> Result<BigUint> {
    let stages = schedule::stages(order, !is_one_piece).expect("the order's width fits, with one link");
    let mut patterns = patterns::useful(&stages, clock)?.into_iter();
    let pairings = Pairings::new(is_one_piece);
    let sizes: Vec<u64> =
        patterns.as_slice().iter().map(|layer| layer.iter().map(|&p| pairings.count(p) as u64).sum()).collect();
    let (largest, total) = (sizes.iter().copied().max().unwrap_or(0), sizes.iter().sum::<u64>());
    if sizes.contains(&0) {
        return Ok(BigUint::ZERO);
    }
    memory::require(largest.saturating_mul(18), "counting on this board")?;
    let mut layer = Layer::new(patterns.next().unwrap_or_default(), &pairings, 1, vec![1])?;
    let (mut spare, mut limbs, mut done) = (memory::zeroed(largest, "the counts")?, 1, 0);
    for ((stage, patterns), size) in stages.iter().zip(patterns).zip(&sizes[1..]) {
        clock.report("counting", u64::MAX, (1000.0 * done as f64 / total as f64) as usize, 1000);
        if spare.len() < largest as usize * limbs {
            drop(spare);
            spare = memory::zeroed(largest * limbs as u64, "the counts")?;
        }
        let mut next = Layer::new(patterns, &pairings, limbs, spare)?;
        limbs += usize::from(next.fill(&layer, stage, &pairings, clock)?);
        (spare, done) = (std::mem::replace(&mut layer, next).counts, done + size);
    }
    clock.report("counting", u64::MAX, 1, 1);
    Ok(layer.counts[..layer.limbs].iter().rev().fold(BigUint::ZERO, |sum, &limb| (sum << LIMB_BITS) + limb))
}

/// The states between two cells, and the number of ways to reach each.
struct Layer {
    patterns: Vec<Pattern>,
    /// The number of states before each pattern's, and in all.
    starts: Vec<usize>,
    limbs: usize,
    /// For each pattern, the lowest limb of each pairing's count, then the next limb of each, and so on.
    counts: Vec<u64>,
}

impl Layer {
    fn new(patterns: Vec<Pattern>, pairings: &Pairings, limbs: usize, counts: Vec<u64>) -> Result<Self> {
        let mut starts = memory::zeroed(patterns.len() as u64 + 1, "the counts")?;
        for (at, &pattern) in patterns.iter().enumerate() {
            starts[at + 1] = starts[at] + pairings.count(pattern);
        }
        Ok(Self { patterns, starts, limbs, counts })
    }

    /// Finds the counts from those of the layer before. Returns whether the next layer needs another limb.
    fn fill(&mut self, before: &Self, stage: &Stage, pairings: &Pairings, clock: &Clock) -> Result<bool> {
        let (mut jobs, mut rest, mut first) = (Vec::new(), self.counts.as_mut_slice(), 0);
        let (patterns, starts, limbs) = (&self.patterns, &self.starts, self.limbs);
        while first < patterns.len() {
            let end =
                starts.partition_point(|&start| start <= starts[first] + COUNTS_A_JOB).clamp(first + 1, patterns.len());
            let counts =
                rest.split_off_mut(..(starts[end] - starts[first]) * limbs).expect("there is room for every state");
            jobs.push((&patterns[std::mem::replace(&mut first, end)..end], counts));
        }
        let highest = parallel::map(jobs, |(patterns, mut rest)| {
            clock.check()?;
            let (mut sources, mut highest) = (Sources::new(stage, &before.patterns), 0);
            rest.fill(0);
            for &pattern in patterns {
                let size = pairings.count(pattern);
                let counts = rest.split_off_mut(..size * limbs).expect("the job holds its patterns' counts");
                for source in sources.of(pattern) {
                    let inflow =
                        &before.counts[before.starts[source] * before.limbs..before.starts[source + 1] * before.limbs];
                    pairings.add(before.patterns[source], inflow, pattern, counts)?;
                }
                highest |= carry(counts, size);
            }
            Ok(highest)
        })?;
        Ok(highest.iter().any(|limb| limb >> LIMB_BITS != 0))
    }
}

/// Moves each limb's excess up one limb, among counts of `size` pairings. Returns the OR of the highest limbs.
#[inline]
fn carry(counts: &mut [u64], size: usize) -> u64 {
    for at in 0..counts.len() - size {
        counts[at + size] += counts[at] >> LIMB_BITS;
        counts[at] &= (1 << LIMB_BITS) - 1;
    }
    counts[counts.len() - size..].iter().fold(0, |all, limb| all | limb)
}
