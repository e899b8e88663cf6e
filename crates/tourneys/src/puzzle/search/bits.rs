//! Sets of squares of one colour, as a few machine words.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Not};

use crate::board::bits;

/// A set of the numbers below `64 * W`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Bits<const W: usize>([u64; W]);

impl<const W: usize> Bits<W> {
    pub const NONE: Self = Self([0; W]);

    pub fn of(place: usize) -> Self {
        let mut words = [0; W];
        words[place / 64] = 1 << (place % 64);
        Self(words)
    }

    #[inline(always)]
    pub fn any(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) != 0
    }

    #[inline(always)]
    pub fn has(&self, place: usize) -> bool {
        self.0[place / 64] >> (place % 64) & 1 == 1
    }

    #[inline(always)]
    pub fn len(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    /// Whether it has two members or more.
    #[inline(always)]
    pub fn several(self) -> bool {
        self.0.iter().any(|&word| word & word.wrapping_sub(1) != 0)
            || self.0.iter().filter(|&&word| word != 0).count() > 1
    }

    pub fn places(self) -> impl Iterator<Item = usize> {
        (0..W).flat_map(move |word| bits(self.0[word]).map(move |bit| word * 64 + usize::from(bit)))
    }

    /// Adds `by`, which is less than 64 either way, to every member. None may leave the range.
    #[inline(always)]
    pub fn shifted(self, by: i32) -> Self {
        if W == 1 {
            return Self(self.0.map(|word| word.rotate_left(by as u32)));
        }
        let (words, size) = (self.0, by.unsigned_abs() & 63);
        if by >= 0 {
            Self(std::array::from_fn(|i| words[i] << size | if i > 0 { words[i - 1] >> 1 >> (63 - size) } else { 0 }))
        } else {
            Self(std::array::from_fn(|i| {
                words[i] >> size | if i + 1 < W { words[i + 1] << 1 << (63 - size) } else { 0 }
            }))
        }
    }
}

/// The members of at least one, at least two and at least three of the sets.
#[inline(always)]
pub(super) fn tally<const W: usize>(sets: &[Bits<W>; 8]) -> [Bits<W>; 3] {
    let add = |[one, two, three]: [Bits<W>; 3], &set: &Bits<W>| [one | set, two | one & set, three | two & set];
    sets.iter().fold([Bits::NONE; 3], add)
}

/// A set for each of the eight moves.
#[inline(always)]
pub(super) fn each_move<const W: usize>(set: impl Fn(usize) -> Bits<W>) -> [Bits<W>; 8] {
    let mut sets = [Bits::NONE; 8];
    for (m, slot) in sets.iter_mut().enumerate() {
        *slot = set(m);
    }
    sets
}

macro_rules! by_word {
    ($trait:ident $method:ident, $assign_trait:ident $assign:ident) => {
        impl<const W: usize> $assign_trait for Bits<W> {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                for i in 0..W {
                    self.0[i].$assign(other.0[i]);
                }
            }
        }

        impl<const W: usize> $trait for Bits<W> {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                self.$assign(other);
                self
            }
        }
    };
}
by_word!(BitAnd bitand, BitAndAssign bitand_assign);
by_word!(BitOr bitor, BitOrAssign bitor_assign);

impl<const W: usize> Not for Bits<W> {
    type Output = Self;

    #[inline(always)]
    fn not(mut self) -> Self {
        for word in &mut self.0 {
            *word = !*word;
        }
        self
    }
}
