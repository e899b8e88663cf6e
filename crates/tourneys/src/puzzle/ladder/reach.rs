//! Counting moves, over empty squares, from the ends of a gap. The hard rules that need no guess all do it.

use super::position::{Gap, Position};
use super::rules::only;
use super::{DeadEnd, Finding, Rule, Step};

/// For each missing number, the squares that it may have. A written number has none.
pub(super) type Reach = Vec<Vec<usize>>;

impl Step {
    /// Whether its number has no other square, or its square no other number.
    pub(super) fn follows_from(self, reach: &Reach) -> bool {
        reach[self.number].len() == 1 || reach.iter().filter(|squares| squares.contains(&self.square)).count() == 1
    }
}

impl Position<'_> {
    /// For each missing number, the empty squares that are the right number of moves from both ends of its gap.
    pub fn reach(&self) -> Reach {
        self.reach_where(&|_, _| true)
    }

    /// The same, over routes that put each number only on a square that it is `allowed`.
    pub(super) fn reach_where(&self, allowed: &impl Fn(usize, usize) -> bool) -> Reach {
        let mut marks = Marks { stamps: vec![0; self.map.squares.len()], stamp: 0 };
        self.reach_by(&mut |gap| self.layers(gap, allowed, &mut marks))
    }

    /// `layers` gives the squares of each number of a gap, from its near end on.
    pub(super) fn reach_by(&self, layers: &mut dyn FnMut(&Gap) -> Vec<Vec<usize>>) -> Reach {
        let count = self.map.squares.len();
        let mut reach: Vec<Option<Vec<usize>>> = vec![None; count];
        for number in self.missing() {
            if reach[number].is_some() {
                continue;
            }
            let Some((gap, _)) = self.gap_round(number, count) else {
                return vec![self.empty_squares().collect(); count];
            };
            layers(&gap)
                .into_iter()
                .zip(self.numbers_of(&gap))
                .for_each(|(squares, number)| reach[number] = Some(squares));
        }
        reach.into_iter().map(Option::unwrap_or_default).collect()
    }

    fn numbers_of(&self, gap: &Gap) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(gap.near), |&number| self.map.beside(number, gap.rising)).skip(1).take(gap.length)
    }

    fn layers(&self, gap: &Gap, allowed: &impl Fn(usize, usize) -> bool, marks: &mut Marks) -> Vec<Vec<usize>> {
        let mut layers: Vec<Vec<usize>> = Vec::with_capacity(gap.length);
        let near = self.square_of(gap.near);
        for number in self.numbers_of(gap) {
            let before = layers.last().map_or(near.as_slice(), Vec::as_slice);
            let mut layer = Vec::with_capacity((8 * before.len()).min(marks.stamps.len()));
            marks.clear();
            for &square in before {
                layer.extend(self.empty_neighbours(square).filter(|&next| marks.add(next) && allowed(number, next)));
            }
            layers.push(layer);
        }
        let far = gap.far.and_then(|far| self.square_of(far));
        let mut ahead = far.is_some().then_some(far.as_slice());
        for layer in layers.iter_mut().rev() {
            if let Some(ahead) = ahead {
                marks.clear();
                ahead.iter().flat_map(|&square| &self.map.neighbours[square]).for_each(|&next| _ = marks.add(next));
                layer.retain(|&square| marks.has(square));
            }
            ahead = Some(layer);
        }
        layers
    }

    /// A number that has one square.
    pub(super) fn lone_square(&self, rule: Rule, reach: &Reach) -> Finding {
        self.missing().find_map(|number| only(rule, number, reach[number].iter().copied()))
    }

    /// A square that has one number.
    pub(super) fn lone_number(&self, rule: Rule, reach: &Reach) -> Finding {
        let mut takers = vec![(0, 0); self.map.squares.len()];
        for number in self.missing() {
            reach[number].iter().for_each(|&square| takers[square] = (takers[square].0 + 1, number));
        }
        self.empty_squares().find_map(|square| match takers[square] {
            (0, _) => Some(Err(DeadEnd::NoNumber(square))),
            (1, number) => Some(Ok(Step { rule, number, square })),
            _ => None,
        })
    }

    /// Either of those.
    pub(super) fn settled(&self, rule: Rule, reach: &Reach) -> Option<Step> {
        self.lone_square(rule, reach).or_else(|| self.lone_number(rule, reach))?.ok()
    }
}

/// A set of squares that is emptied in one step.
struct Marks {
    stamps: Vec<u32>,
    stamp: u32,
}

impl Marks {
    fn clear(&mut self) {
        self.stamp += 1;
    }

    /// Whether the square is new.
    fn add(&mut self, square: usize) -> bool {
        std::mem::replace(&mut self.stamps[square], self.stamp) != self.stamp
    }

    fn has(&self, square: usize) -> bool {
        self.stamps[square] == self.stamp
    }
}
