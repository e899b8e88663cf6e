//! The ways in which the ends of paths can pair up, numbered, and how one cell's edges change them.
//!
//! Ends are numbered in the order of their slots. A pairing's number has a digit for each pair: the first end that is
//! left picks its partner among the rest.

use std::sync::OnceLock;

use super::patterns::{ENDS, Pattern, SLOTS};
use crate::support::{Error, Result, memory};

/// In a table: the change closes a cycle too soon.
const NONE: u32 = u32::MAX;

type Partners = [u8; SLOTS];

/// What one cell's edges do to the ends. Each change is one of these.
#[derive(Clone, Copy)]
enum Change {
    /// A path grows: the end with the first number goes, and one with the second comes.
    Move,
    /// Two ends go, and their paths become one.
    Join,
    /// Two ends come, on a new path.
    Start,
}

pub(super) struct Pairings {
    /// False for tourneys, in which it does not matter how the paths pair up.
    matter: bool,
    /// For each number of pairs, the pairings.
    counts: [usize; SLOTS / 2 + 1],
    /// For each number of pairs, change and two ends: each pairing's number after it. Made when first needed.
    tables: Vec<OnceLock<Option<Vec<u32>>>>,
}

impl Pairings {
    pub fn new(matter: bool) -> Self {
        let count = |pairs: usize| {
            (1..=pairs).fold(1usize, |count, pair| count.saturating_mul(2 * pair - 1)).min(NONE as usize)
        };
        let counts = std::array::from_fn(|pairs| if matter { count(pairs) } else { 1 });
        Self {
            matter,
            counts,
            tables: std::iter::repeat_with(OnceLock::new).take(counts.len() * 3 * SLOTS * SLOTS).collect(),
        }
    }

    /// The pairings of a pattern.
    #[inline]
    pub fn count(&self, pattern: Pattern) -> usize {
        self.counts[(pattern & ENDS).count_ones() as usize / 2]
    }

    /// Adds the counts of one pattern to those of a pattern that it leads to. Each list is in limbs.
    #[inline]
    pub fn add(&self, before: Pattern, inflow: &[u64], after: Pattern, counts: &mut [u64]) -> Result<()> {
        let (before, after) = (before & ENDS, after & ENDS);
        let (gone, come) = (before & !after, after & !before);
        if !self.matter || before == after {
            counts.iter_mut().zip(inflow).for_each(|(count, more)| *count += more);
            return Ok(());
        }
        let number = |ends: Pattern, slots: Pattern| (ends & (slots - 1) & !slots).count_ones() as usize;
        let (change, first, second) = match (gone, come) {
            (_, 0) => (Change::Join, number(before, gone), number(before, gone & (gone - 1))),
            (0, _) => (Change::Start, number(after, come), number(after, come & (come - 1))),
            _ => (Change::Move, number(before, gone), number(after, come)),
        };
        let pairs = before.count_ones() as usize / 2;
        let table = &self.tables[((pairs * 3 + change as usize) * SLOTS + first) * SLOTS + second];
        let Some(table) = table.get_or_init(|| self.table(pairs, change, first as u8, second as u8)) else {
            return Err(Error::Limit("the tables for counting on this board do not fit in memory".to_owned()));
        };
        let size = self.counts[pairs + usize::from(gone == 0) - usize::from(come == 0)];
        let (mut inflow, mut counts) = (inflow, counts);
        while let (Some(inflow), Some(counts)) = (inflow.split_off(..table.len()), counts.split_off_mut(..size)) {
            for (&to, more) in table.iter().zip(inflow) {
                counts.get_mut(to as usize).into_iter().for_each(|count| *count += more);
            }
        }
        Ok(())
    }

    #[cold]
    fn table(&self, pairs: usize, change: Change, first: u8, second: u8) -> Option<Vec<u32>> {
        let mut table = Vec::new();
        memory::grow(&mut table, self.counts[pairs], "a table").ok()?;
        let ends = 2 * pairs as u8;
        // Each end's number after the change. Those of ends that go are never used.
        let renumbered: Partners = std::array::from_fn(|end| {
            let (end, above) = (end as u8, |end: u8, other: u8| u8::from(end >= other));
            match change {
                Change::Move if end == first => second,
                Change::Move => end - above(end, first + 1) + above(end - above(end, first + 1), second),
                Change::Join => end - above(end, first + 1) - above(end, second + 1),
                Change::Start => end + above(end, first) + above(end + above(end, first), second),
            }
        });
        each_pairing(&mut [0; SLOTS], ((1u64 << ends) - 1) as u32, &mut |partners| {
            let mut after = [0; SLOTS];
            let mut link = |a: u8, b: u8| after[usize::from(a) % SLOTS] = b;
            let new = |end: u8| renumbered[usize::from(end) % SLOTS];
            let stays = |&end: &u8| !matches!(change, Change::Join) || (end != first && end != second);
            (0..ends).filter(stays).for_each(|end| link(new(end), new(partners[usize::from(end)])));
            let (a, b, left) = match change {
                Change::Move => return table.push(number_of(&after, ends)),
                Change::Start => (first, second, ends + 2),
                Change::Join if partners[usize::from(first)] == second => {
                    return table.push(if pairs == 1 { 0 } else { NONE });
                }
                Change::Join => (new(partners[usize::from(first)]), new(partners[usize::from(second)]), ends - 2),
            };
            link(a, b);
            link(b, a);
            table.push(number_of(&after, left));
        });
        Some(table)
    }
}

/// Shows `visit` every way to pair the ends that are `left`, in the order of their numbers.
fn each_pairing(partners: &mut Partners, left: u32, visit: &mut impl FnMut(&Partners)) {
    if left == 0 {
        return visit(partners);
    }
    let (first, rest) = (left.trailing_zeros() as u8, left & (left - 1));
    for second in crate::board::bits(rest) {
        (partners[usize::from(first)], partners[usize::from(second)]) = (second, first);
        each_pairing(partners, rest ^ 1 << second, visit);
    }
}

#[inline]
fn number_of(partners: &Partners, ends: u8) -> u32 {
    let (mut left, mut number) = (((1u64 << ends) - 1) as u32, 0);
    for others in (1..u32::from(ends)).rev().step_by(2) {
        let partner = 1 << partners[left.trailing_zeros() as usize % SLOTS];
        left &= left - 1;
        number = number * others + (left & (partner - 1)).count_ones();
        left ^= partner;
    }
    number
}
