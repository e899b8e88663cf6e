//! The steps of a worm's head.
//!
//! A head prefers to go nearly straight on, which wears a long wave down a fifth faster than blind steps do. Turns left
//! and right are equally likely, which is all that the uniform distribution needs, and every turn can happen, so that
//! worms reach every cover.

use super::evens::Evens;
use crate::support::Rng;

#[derive(Clone, Copy)]
pub(super) struct Head {
    /// The number of its square, which is odd.
    pub at: usize,
    /// Twice the move by which it came. The lowest bit is left for a coin.
    came: usize,
}

impl Head {
    pub fn new(at: usize, came: usize) -> Self {
        Self { at, came: 2 * came }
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
    let (masks, mut own) = (evens.masks.as_mut_slice(), rng.clone());
    let steps: [usize; 16] = std::array::from_fn(|twice| evens.steps[twice / 2]);
    let mut heads: [Head; N] = std::array::from_fn(|worm| group[worm]);
    for _ in 0..(turns * N as u64).div_ceil(8) {
        let bytes = own.word().to_le_bytes();
        for (turn, byte) in bytes.into_iter().enumerate() {
            let head = &mut heads[turn % N];
            let going = (head.came + usize::from(TURNS[usize::from(byte)])) % 16;
            let even = head.at.wrapping_add(steps[going]);
            let mask = &mut masks[even / 2];
            let arrival = &ARRIVALS[usize::from(*mask)][going];
            *mask = arrival[0];
            head.came = usize::from(arrival[1]);
            head.at = even.wrapping_add(steps[head.came % 16]);
        }
    }
    group.copy_from_slice(&heads);
    *rng = own;
}
