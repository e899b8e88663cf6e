//! The pair rule: two squares that are reserved for two numbers.
//!
//! Either the two numbers have no other squares, or the two squares have no other numbers. Sudoku calls these a naked
//! and a hidden pair. One pair is used at a time, and then moves are counted again.

use super::position::Position;
use super::reach::Reach;
use super::{Rule, Step};

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub numbers: [usize; 2],
    pub squares: [usize; 2],
    /// Whether it is the squares that have no other choice, and not the numbers.
    pub is_hidden: bool,
}

impl Pair {
    fn allows(&self, number: usize, square: usize) -> bool {
        self.numbers.contains(&number) == self.squares.contains(&square)
    }
}

/// The pairs of places in `choices` that have the same two members and no more, each with those members.
fn twins(choices: &[Vec<usize>]) -> Vec<([usize; 2], [usize; 2])> {
    let of_two = |(place, members): (usize, &Vec<usize>)| match members[..] {
        [one, other] => Some(([one.min(other), one.max(other)], place)),
        _ => None,
    };
    let mut places: Vec<([usize; 2], usize)> = choices.iter().enumerate().filter_map(of_two).collect();
    places.sort_unstable();
    places.windows(2).filter(|two| two[0].0 == two[1].0).map(|two| ([two[0].1, two[1].1], two[0].0)).collect()
}

impl Position<'_> {
    /// The pairs that rule something out.
    pub(super) fn pairs(&self, reach: &Reach) -> Vec<Pair> {
        // A third taker is enough to show that a square is not in a hidden pair.
        let mut takers = vec![Vec::new(); reach.len()];
        for (number, squares) in reach.iter().enumerate() {
            for &square in squares {
                if takers[square].len() < 3 {
                    takers[square].push(number);
                }
            }
        }
        let naked = twins(reach).into_iter().map(|(numbers, squares)| Pair { numbers, squares, is_hidden: false });
        let hidden = twins(&takers).into_iter().map(|(squares, numbers)| Pair { numbers, squares, is_hidden: true });
        let rules_out = |pair: &Pair| {
            pair.numbers.iter().any(|&number| reach[number].len() > 2)
                || pair.squares.iter().any(|&square| takers[square].len() > 2)
        };
        naked.chain(hidden).filter(rules_out).collect()
    }

    /// The squares that each number can reach, once a pair is reserved.
    pub(super) fn reach_with(&self, pair: &Pair) -> Reach {
        self.reach_where(&|number, square| pair.allows(number, square))
    }

    pub(super) fn pair_step(&self, reach: &Reach) -> Option<Step> {
        self.pairs(reach).iter().find_map(|pair| self.settled(Rule::Pair, &self.reach_with(pair)))
    }
}
