//! A set of the squares of a small board.

use std::ops::{BitAnd, BitOr, BitXor, Not};

use crate::board::bits;

/// A bit for each square, by its place in reading order.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Squares([u64; 4]);

impl Squares {
    pub const MOST: u64 = 256;
    pub const ALL: Self = Self([u64::MAX; 4]);

    pub fn len(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub fn contains(self, place: usize) -> bool {
        self.0[place / 64] >> (place % 64) & 1 == 1
    }

    pub fn places(self) -> impl Iterator<Item = usize> {
        (0..4).flat_map(move |word| bits(self.0[word]).map(move |bit| 64 * word + usize::from(bit)))
    }
}

impl FromIterator<usize> for Squares {
    fn from_iter<I: IntoIterator<Item = usize>>(places: I) -> Self {
        let mut set = Self::default();
        places.into_iter().for_each(|place| set.0[place / 64] |= 1 << (place % 64));
        set
    }
}

impl Not for Squares {
    type Output = Self;

    fn not(self) -> Self {
        self ^ Self::ALL
    }
}

macro_rules! word_by_word {
    ($($operator:ident $method:ident),+) => {$(
        impl $operator for Squares {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(std::array::from_fn(|word| self.0[word].$method(other.0[word])))
            }
        }
    )+};
}
word_by_word!(BitAnd bitand, BitOr bitor, BitXor bitxor);
