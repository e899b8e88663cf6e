//! One whole number of any size for each state, in one flat array.

use num_bigint::BigUint;

use crate::support::{Result, memory};

/// Limbs hold this many bits after carrying. The rest let a step add up its inflows with no carry at all.
const LIMB_BITS: u32 = 48;

pub(crate) struct Tally {
    /// The limbs of each number in turn, lowest first.
    limbs: Vec<u64>,
    len: usize,
}

impl Tally {
    /// One state, reached in one way.
    pub fn one() -> Self {
        Self { limbs: vec![1], len: 1 }
    }

    /// The tally of the next layer, which has so many states, along these (from, to) moves.
    pub fn advance(&self, moves: &[[u32; 2]], states: usize) -> Result<Self> {
        let full = self.limbs.chunks_exact(self.len).any(|number| number[self.len - 1] >> LIMB_BITS != 0);
        let len = self.len + usize::from(full);
        let mut limbs = memory::zeroed::<u64>((states * len) as u64, "the counts")?;
        for &[from, to] in moves {
            let (from, to) = (&self.limbs[from as usize * self.len..][..self.len], &mut limbs[to as usize * len..]);
            to.iter_mut().zip(from).for_each(|(sum, limb)| *sum += limb);
        }
        if len > 1 {
            for number in limbs.chunks_exact_mut(len) {
                // One move of the carries, not a ripple: a limb a little over its bits does no harm.
                let mut carry = 0;
                for limb in &mut number[..len - 1] {
                    (*limb, carry) = ((*limb & ((1 << LIMB_BITS) - 1)) + carry, *limb >> LIMB_BITS);
                }
                number[len - 1] += carry;
            }
        }
        Ok(Self { limbs, len })
    }

    pub fn get(&self, state: usize) -> BigUint {
        let limbs = self.limbs[state * self.len..][..self.len].iter().rev();
        limbs.fold(BigUint::ZERO, |sum, &limb| (sum << LIMB_BITS) + limb)
    }
}
