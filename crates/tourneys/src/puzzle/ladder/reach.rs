//! The hard rules that need no guess. Both count moves, over empty squares, from the ends of a gap.

use super::position::{Gap, Position};
use super::rules::only;
use super::{DeadEnd, Finding, Rule, Step};

impl Position<'_> {
    /// For each missing number, the empty squares that are the right number of moves from both ends of its gap.
    pub fn reach(&self) -> Vec<Vec<usize>> {
        let count = self.map.squares.len();
        let mut reach: Vec<Option<Vec<usize>>> = vec![None; count];
        for number in self.missing() {
            if reach[number].is_some() {
                continue;
            }
            let Some((gap, _)) = self.gap_round(number, count) else {
                return vec![self.empty_squares().collect(); count];
            };
            let numbers = std::iter::successors(Some(gap.near), |&number| self.map.beside(number, gap.rising)).skip(1);
            self.layers(&gap).into_iter().zip(numbers).for_each(|(squares, number)| reach[number] = Some(squares));
        }
        reach.into_iter().map(Option::unwrap_or_default).collect()
    }

    /// The squares of each number of a gap, from its near end on.
    fn layers(&self, gap: &Gap) -> Vec<Vec<usize>> {
        let mut marks = vec![usize::MAX; self.map.squares.len()];
        let mut layers: Vec<Vec<usize>> = vec![self.square_of(gap.near).into_iter().collect()];
        for moves in 0..gap.length {
            let reached = layers[moves].iter().flat_map(|&square| self.empty_neighbours(square));
            layers.push(reached.filter(|&square| std::mem::replace(&mut marks[square], moves) != moves).collect());
        }
        layers.extend(gap.far.map(|far| self.square_of(far).into_iter().collect()));
        marks.fill(usize::MAX);
        for moves in (1..layers.len() - 1).rev() {
            layers[moves + 1].iter().for_each(|&square| marks[square] = moves);
            layers[moves].retain(|&square| self.map.neighbours[square].iter().any(|&next| marks[next] == moves));
        }
        layers.drain(1..=gap.length).collect()
    }

    pub(super) fn long_route(&self) -> Finding {
        let reach = self.reach();
        self.missing().find_map(|number| only(Rule::LongRoute, number, reach[number].iter().copied()))
    }

    pub(super) fn only_number(&self) -> Finding {
        let (reach, mut takers) = (self.reach(), vec![(0, 0); self.map.squares.len()]);
        for number in self.missing() {
            reach[number].iter().for_each(|&square| takers[square] = (takers[square].0 + 1, number));
        }
        self.empty_squares().find_map(|square| match takers[square] {
            (0, _) => Some(Err(DeadEnd::NoNumber(square))),
            (1, number) => Some(Ok(Step { rule: Rule::OnlyNumber, number, square })),
            _ => None,
        })
    }
}
