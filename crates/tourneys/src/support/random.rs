//! Random numbers keyed by what they are for, so that threads and vector width never change a result.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng as _, SeedableRng};

/// What a stream of random numbers is for. Streams for different purposes are unrelated.
#[derive(Clone, Copy)]
pub(crate) enum Stage {
    Generate = 1,
    Mix,
    Join,
    Shatter,
    Retry,
    Search,
    Heading,
    /// An operation on a tour that may have been made with the same seed.
    Rework,
    Design,
}

/// The name of one stream: a hash of the seed, the sample, the stage and the place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Key(u64);

const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// The output function of SplitMix64.
pub(crate) const fn scramble(mut z: u64) -> u64 {
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

impl Key {
    pub fn new(seed: u64, sample: u64) -> Self {
        Self(scramble(seed.wrapping_add(GOLDEN))).at(sample)
    }

    pub fn at(self, place: u64) -> Self {
        Self(scramble(self.0.wrapping_add(place.wrapping_add(1).wrapping_mul(GOLDEN))))
    }

    pub fn stage(self, stage: Stage) -> Self {
        self.at(u64::MAX - stage as u64)
    }

    /// The state of xoshiro256++ that [`rng`](Self::rng) starts from.
    pub fn state(self) -> [u64; 4] {
        [0, 1, 2, 3].map(|word| self.at(word).0)
    }

    pub fn rng(self) -> Rng {
        Rng(Xoshiro256PlusPlus::from_seed(bytemuck::cast(self.state().map(u64::to_le))))
    }
}

/// A generator with its own ranges and shuffles, which no update of a dependency can change.
#[derive(Clone)]
pub(crate) struct Rng(Xoshiro256PlusPlus);

impl Rng {
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number below `bound`, with a bias of at most `bound / 2^64`.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.word()) * bound as u128) >> 64) as usize
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        items.get(self.below(items.len())).copied()
    }

    /// The position of one of the set bits of `mask`, which must have one.
    #[inline]
    pub fn bit_of(&mut self, mask: u8) -> u8 {
        NTH_BIT[mask as usize][self.below(NTH_BIT[mask as usize][8] as usize)]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}

/// The position of one of the set bits of `mask`, which must have one, as some random bits choose it.
#[inline(always)]
pub(crate) fn bit_by(mask: u8, dice: u32) -> u8 {
    let positions = &NTH_BIT[usize::from(mask)];
    positions[((u64::from(dice) * u64::from(positions[8])) >> 32) as usize & 7]
}

/// For each byte, the positions of its set bits, then in the last place their number.
static NTH_BIT: [[u8; 9]; 256] = {
    let mut table = [[0; 9]; 256];
    let mut at = 0;
    while at < 256 * 8 {
        let (mask, bit) = (at / 8, at % 8);
        if mask >> bit & 1 == 1 {
            table[mask][table[mask][8] as usize] = bit as u8;
            table[mask][8] += 1;
        }
        at += 1;
    }
    table
};

/// Draws a seed from the operating system. It is below 2^53, so JSON readers and spreadsheets keep it whole.
pub fn random_seed() -> u64 {
    use std::hash::BuildHasher;
    // A forked process inherits the hasher's keys, so the process and the time go in too.
    // A browser has no processes, and its hasher's keys are fixed, so there the time does the work.
    let process = if cfg!(target_family = "wasm") { 0 } else { std::process::id() };
    std::hash::RandomState::new().hash_one((process, web_time::SystemTime::now())) >> 11
}
