//! The steps of a worm's head.
//!
//! A head prefers to go nearly straight on, which wears a long wave down a fifth faster than blind steps do. Turns left
//! and right are equally likely, which is all that the uniform distribution needs, and every turn can happen, so that
//! worms reach every cover.

use super::evens::{BAND, Evens};
use crate::support::Rng;

/// An odd cell that lacks an edge, and has chosen the next to try.
#[derive(Clone, Copy)]
pub(super) struct Head {
    /// The number of the even square that it will try.
    pub next: usize,
    /// Twice the move that leads there, plus a coin, mod 16.
    going: usize,
}

impl Head {
    pub fn new(next: usize, heading: u8) -> Self {
        Self { next, going: 2 * usize::from(heading) }
    }

    /// The move from its own square to the next.
    pub fn heading(self) -> u8 {
        (self.going / 2 % 8) as u8
    }
}

/// For a random byte: twice the change of move, mod 8, plus a coin.
static TURNS: [u8; 256] = {
    /// How many of 128 make each change.
    const SHARES: [u8; 8] = [40, 34, 8, 1, 2, 1, 8, 34];
    let (mut table, mut turn, mut byte, mut end) = ([0; 256], 0, 0, 0);
    while turn < 8 {
        end += 2 * SHARES[turn] as usize;
        while byte < end {
            table[byte] = (2 * turn + byte % 2) as u8;
            byte += 1;
        }
        turn += 1;
    }
    assert!(end == 256);
    table
};

/// For an even cell's moves, and for twice the move by which a head arrives plus a coin: the cell's new moves, and twice
/// the move by which the head leaves. If the cell has that edge already, the head goes back.
static ARRIVALS: [[[u8; 2]; 16]; 256] = {
    let mut table = [[[0; 2]; 16]; 256];
    let mut entry = 16;
    while entry < 256 * 16 {
        let (mask, back, coin) = ((entry / 16) as u8, (entry as u32 / 2 % 8) ^ 4, entry % 2);
        let dropped = match (mask >> back & 1, coin) {
            (1, _) => back,
            (_, 0) => mask.trailing_zeros(),
            _ => mask.ilog2(),
        };
        table[entry / 16][entry % 16] = [mask ^ 1 << back ^ 1 << dropped, 2 * dropped as u8];
        entry += 1;
    }
    table
};

/// Gives each head so many turns, or a few more.
pub(super) fn crawl(evens: &mut Evens, heads: &mut [Head], turns: u64, rng: &mut Rng) {
    let mut rest = heads;
    while !rest.is_empty() {
        let group = rest.split_off_mut(..1 << rest.len().ilog2().min(3)).expect("it is no longer than the rest");
        match group.len() {
            8 => crawl_together::<8>(evens, group, turns, rng),
            4 => crawl_together::<4>(evens, group, turns, rng),
            2 => crawl_together::<2>(evens, group, turns, rng),
            _ => crawl_together::<1>(evens, group, turns, rng),
        }
    }
}

#[inline(never)]
fn crawl_together<const N: usize>(evens: &mut Evens, group: &mut [Head], turns: u64, rng: &mut Rng) {
    let (masks, leaps, mut own) = (evens.masks.as_mut_slice(), &evens.leaps, rng.clone());
    let heads: &mut [Head; N] = group.try_into().expect("the caller counted them");
    for _ in 0..(turns * N as u64).div_ceil(8) {
        let mut random = own.word();
        for turn in 0..8 {
            let Head { next, going } = heads[turn % N];
            let mask = &mut masks[next / 2];
            let arrival = &ARRIVALS[usize::from(*mask)][going % 16];
            let (leaving, change) = (usize::from(arrival[1]), usize::from(TURNS[random as usize % 256]));
            (*mask, random) = (arrival[0], random >> 8);
            let leap = leaps[next % BAND][(8 * leaving + change) % 128];
            heads[turn % N] = Head { next: next.wrapping_add_signed(leap as isize), going: leaving + change };
        }
    }
    *rng = own;
}
