//! The steps of a worm's head.
//!
//! A head prefers to go nearly straight on, which wears a long wave down a fifth faster than blind steps do. Whatever
//! its turn and its coin, a step takes different states to different states. So any turns and coins that ignore the
//! cover keep the uniform distribution. Every turn can happen, so that worms reach every cover.

use std::hint::select_unpredictable;
use std::sync::LazyLock;

use super::evens::{BAND, BLOCKED, Layout};
use super::slope::ODDS;
use crate::board::MOVES;
use crate::support::{Key, Rng};

/// The heads that take turns. Each step waits for a load, and the others fill that wait.
pub(super) const TOGETHER: usize = 8;

/// An odd cell that lacks an edge, and has chosen the even square to try next.
///
/// It is one word, laid out so that each table's index is a mask away. From the lowest bit: the move to that square,
/// at [`ROW`] the square's row within its band, at [`COIN`] a coin, and from [`BYTE`] the place of the square's byte.
#[derive(Clone, Copy)]
pub(super) struct Head(u64);

const ROW: u32 = 7;
const COIN: u32 = 11;
const BYTE: u32 = 16;

impl Head {
    /// A head that will try the square with this number.
    pub fn new(next: usize, heading: u8) -> Self {
        Self((next as u64 / 2) << BYTE | ((next % BAND) as u64) << ROW | u64::from(heading))
    }

    /// The number of the even square that it will try.
    pub fn next(self) -> usize {
        2 * (self.0 >> BYTE) as usize + (self.0 >> ROW & 1) as usize
    }

    /// The move from its own square to the next.
    pub fn heading(self) -> u8 {
        self.0 as u8 % 8
    }
}

/// What a step adds to a head, by its row within a band, the move by which it leaves, its turn and its coin.
///
/// It has room for any two bytes after the last row, which spares a check of its bounds.
pub(super) struct Leaps([u64; (BAND << ROW) + 512]);

impl Leaps {
    pub fn new(layout: Layout) -> Box<Self> {
        Box::new(Self(std::array::from_fn(|entry| {
            let (row, leaving, coin) = ((entry >> ROW) as i64, entry / 16 % 8, entry as u64 % 2);
            let (heading, band) = ((leaving + entry / 2) % 8, BAND as i64);
            let (first, second) = (MOVES[leaving], MOVES[heading]);
            let (dx, y) = (i64::from(first.0 + second.0), row + i64::from(first.1 + second.1));
            let number = y.div_euclid(band) * layout.pitch as i64 + band * dx + y.rem_euclid(band);
            let bytes = number.div_euclid(2) - row / 2;
            (bytes << BYTE | y.rem_euclid(band) << ROW) as u64 | coin << COIN | heading as u64
        })))
    }
}

/// The steps that take their turns from one place in [`TURNS`].
const WINDOW: usize = 256;
const WINDOWS: usize = 1 << 12;

/// The turn that takes a head back to the square that it has just left, less its coin.
const ABOUT: u8 = 2 * 4;

/// Twice a change of move, plus a coin, in a fixed random order. To read a random window costs less than to draw each.
static TURNS: LazyLock<Vec<u8>> = LazyLock::new(|| {
    /// How many of 128 make each change.
    const SHARES: [usize; 8] = [40, 34, 8, 1, 2, 1, 8, 34];
    let mut turns = Vec::with_capacity(WINDOWS + WINDOW);
    (0..16).for_each(|turn| turns.extend(std::iter::repeat_n(turn, SHARES[turn as usize / 2] * WINDOWS / 256)));
    Key::new(0, 0).rng().shuffle(&mut turns);
    turns.extend_from_within(..WINDOW);
    turns
});

/// By a coin, an even cell's moves, and the move by which a head arrives: a byte for the cell's new moves, and
/// above it 16 times the move by which the head leaves. The coin drops the next edge to the left or to the right of
/// the new one. If the cell has the new edge already, the head goes back.
static ARRIVALS: [u16; 2 << COIN] = {
    let (mut table, mut entry) = ([0; 2 << COIN], 0);
    while entry < 2 << COIN {
        let (mask, back) = ((entry / 8) as u8, (entry as u32 % 8) ^ 4);
        let dropped = match mask.rotate_right(back) {
            others if others % 2 == 1 || others == 0 => back,
            others if entry >> COIN == 0 => (back + others.trailing_zeros()) % 8,
            others => (back + others.ilog2()) % 8,
        };
        table[entry] = u16::from_le_bytes([mask ^ 1 << back ^ 1 << dropped, 16 * dropped as u8]);
        entry += 1;
    }
    table
};

/// Some of the bytes of a cover. A head that tries any other is turned back.
pub(super) struct Ground<'a> {
    pub masks: &'a mut [u8],
    /// The place of the first of them.
    pub first: usize,
    pub leaps: &'a Leaps,
    /// The [level](super::slope) of every byte of the cover, or none if the board is flat.
    pub levels: &'a [u8],
}

impl Ground<'_> {
    /// Gives each head so many turns.
    pub fn crawl(&mut self, heads: &mut [Head], turns: usize, rng: &mut Rng) {
        if self.levels.is_empty() {
            self.crawl_in_groups::<false>(heads, turns, rng);
        } else {
            self.crawl_in_groups::<true>(heads, turns, rng);
        }
    }

    fn crawl_in_groups<const SLOPED: bool>(&mut self, heads: &mut [Head], turns: usize, rng: &mut Rng) {
        for group in heads.chunks_mut(TOGETHER) {
            match group.len() {
                1 => self.crawl_together::<1, SLOPED>(group, turns, rng),
                2 => self.crawl_together::<2, SLOPED>(group, turns, rng),
                3 => self.crawl_together::<3, SLOPED>(group, turns, rng),
                4 => self.crawl_together::<4, SLOPED>(group, turns, rng),
                5 => self.crawl_together::<5, SLOPED>(group, turns, rng),
                6 => self.crawl_together::<6, SLOPED>(group, turns, rng),
                7 => self.crawl_together::<7, SLOPED>(group, turns, rng),
                _ => self.crawl_together::<TOGETHER, SLOPED>(group, turns, rng),
            }
        }
    }

    #[inline(never)]
    fn crawl_together<const N: usize, const SLOPED: bool>(&mut self, group: &mut [Head], turns: usize, rng: &mut Rng) {
        let (masks, leaps, first) = (&mut *self.masks, &self.leaps.0, (self.first as u64) << BYTE);
        let mut heads: [u64; N] = std::array::from_fn(|at| group[at].0.wrapping_sub(first));
        for done in (0..turns).step_by(WINDOW / N) {
            let window = TURNS[rng.word() as usize % WINDOWS..][..WINDOW].as_chunks::<N>().0;
            for turns in &window[..window.len().min(turns - done)] {
                for (head, &turn) in heads.iter_mut().zip(turns) {
                    let entry = |mask: u8| (*head & (1 << COIN | 7)) as usize + 8 * usize::from(mask);
                    let arrival = match masks.get_mut((*head >> BYTE) as usize) {
                        Some(mask) => {
                            let arrival = ARRIVALS[entry(*mask)];
                            *mask = arrival as u8;
                            arrival
                        }
                        None => turn_back(entry(BLOCKED)),
                    };
                    let leap = |turn: u8| {
                        let leap = (*head & 7 << ROW) as usize + usize::from(turn) + usize::from(arrival >> 8);
                        (*head >> BYTE << BYTE).wrapping_add(leaps[leap])
                    };
                    let mut next = leap(turn);
                    if SLOPED {
                        // The rule of Metropolis: a head may refuse a step down, and face the way it came.
                        let level = |head: u64| self.levels[(head.wrapping_add(first) >> BYTE) as usize];
                        let odds = ODDS[usize::from(level(next).wrapping_sub(level(*head)))];
                        next = select_unpredictable(rng.word() as u32 <= odds, next, leap(ABOUT | turn & 1));
                    }
                    *head = next;
                }
            }
        }
        group.iter_mut().zip(heads).for_each(|(head, word)| *head = Head(word.wrapping_add(first)));
    }
}

#[cold]
#[inline(always)]
fn turn_back(entry: usize) -> u16 {
    ARRIVALS[entry]
}

#[cfg(test)]
mod tests {
    use super::*;

    /// This is why worms keep the uniform distribution.
    #[test]
    fn with_either_coin_an_arrival_keeps_the_degree_and_takes_different_states_to_different_ones() {
        for coin in [0, 1 << COIN] {
            let entries = (8..1 << COIN).map(|entry| coin + entry);
            let mut results = std::collections::HashSet::new();
            for entry in entries.filter(|entry| ((entry / 8) as u8).count_ones() <= 2) {
                assert_eq!((ARRIVALS[entry] as u8).count_ones(), ((entry / 8) as u8).count_ones());
                assert!(results.insert(ARRIVALS[entry]));
            }
            assert_eq!(results.len(), (8 + 28) * 8);
        }
    }
}
