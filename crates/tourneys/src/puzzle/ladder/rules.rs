//! The easy and medium rules.

use super::position::{Gap, Position};
use super::{DeadEnd, Finding, Rule, Step};

/// The most missing numbers in a gap that a person can list the routes of at a glance.
pub(super) const SHORT_GAP: usize = 3;

/// A step if a number has just one of these squares, and a dead end if it has none.
pub(super) fn only(rule: Rule, number: usize, mut squares: impl Iterator<Item = usize>) -> Finding {
    match squares.next() {
        None => Some(Err(DeadEnd::NoSquare(number))),
        Some(square) => squares.next().is_none().then_some(Ok(Step { rule, number, square })),
    }
}

impl Position<'_> {
    /// The first thing that an easy or medium rule sees, anywhere on the board.
    pub(super) fn find(&self, rule: Rule) -> Finding {
        match rule {
            Rule::OnlyMove => self.numbers().find_map(|number| self.only_move(number)),
            Rule::Bridge => self.missing().find_map(|number| self.bridge(number)),
            Rule::TwoWays => self.empty_squares().find_map(|square| self.two_ways(square)),
            Rule::ShortRoute => self.missing().find_map(|number| self.short_route(number)),
            _ => None,
        }
    }

    /// Whether the rule of an easy or medium step gives that step here.
    pub(super) fn allows(&self, step: Step) -> bool {
        let finding = match step.rule {
            Rule::OnlyMove => self.only_move(step.number),
            Rule::Bridge => self.bridge(step.number),
            Rule::TwoWays => self.two_ways(step.square),
            _ => self.short_route(step.number),
        };
        finding == Some(Ok(step))
    }

    /// The first dead end that an easy or medium rule sees, with no more steps taken.
    pub(super) fn plain_dead_end(&self) -> Option<DeadEnd> {
        let moves = self.numbers().map(|number| self.only_move(number));
        let routes = self.missing().flat_map(|number| [self.bridge(number), self.short_route(number)]);
        moves.chain(self.empty_squares().map(|square| self.two_ways(square))).chain(routes).find_map(|seen| seen?.err())
    }

    /// For a written number, this checks its move to the next.
    #[inline]
    fn only_move(&self, number: usize) -> Finding {
        if let Some(square) = self.square_of(number) {
            let next = self.map.beside(number, true)?;
            return (!self.map.touch(square, self.square_of(next)?)).then_some(Err(DeadEnd::Apart(number, next)));
        }
        let from = |after| only(Rule::OnlyMove, number, self.empty_neighbours(self.square_beside(number, after)?));
        from(false).or_else(|| from(true))
    }

    fn bridge(&self, number: usize) -> Finding {
        let (before, after) = (self.square_beside(number, false)?, self.square_beside(number, true)?);
        only(Rule::Bridge, number, self.empty_neighbours(before).filter(|&square| self.map.touch(square, after)))
    }

    /// The missing numbers that come just before or after a written one.
    pub(super) fn wanted_by(&self, number: usize) -> [Option<usize>; 2] {
        [false, true].map(|after| self.map.beside(number, after).filter(|&next| self.square_of(next).is_none()))
    }

    /// The neighbours by which the tour could still enter or leave an empty square.
    pub(super) fn ways(&self, square: usize) -> impl Iterator<Item = usize> {
        let is_open = |&next: &usize| self.number_on(next).is_none_or(|number| self.wanted_by(number) != [None; 2]);
        self.map.neighbours[square].iter().copied().filter(is_open)
    }

    fn two_ways(&self, square: usize) -> Finding {
        let mut ways = self.ways(square);
        let (first, second) = (ways.next(), ways.next());
        let can_be_reached = first.is_some() || self.map.squares.len() == 1;
        if ways.next().is_some() || can_be_reached && self.may_end_on(square) {
            return None;
        }
        let Some((first, second)) = first.zip(second) else { return Some(Err(DeadEnd::CutOff(square))) };
        let mut wishes = [first, second].into_iter().filter_map(|way| Some(self.wanted_by(self.number_on(way)?)));
        let (one, other) = (wishes.next()?, wishes.next());
        let mut numbers =
            one.into_iter().flatten().filter(|&number| other.is_none_or(|other| other.contains(&Some(number))));
        match numbers.next() {
            None => Some(Err(DeadEnd::NoNumber(square))),
            Some(number) => numbers.next().is_none().then_some(Ok(Step { rule: Rule::TwoWays, number, square })),
        }
    }

    fn short_route(&self, number: usize) -> Finding {
        let (gap, place) = self.gap_round(number, SHORT_GAP).filter(|(gap, _)| gap.length > 1)?;
        let mut found = None;
        let differs = self.any_route(&gap, &mut |route| *found.get_or_insert(route[place]) != route[place]);
        if differs { None } else { only(Rule::ShortRoute, number, found.into_iter()) }
    }

    /// Gives `test` the squares of each route across a short gap, until it returns true.
    pub(super) fn any_route(&self, gap: &Gap, test: &mut impl FnMut(&[usize]) -> bool) -> bool {
        self.square_of(gap.near).is_some_and(|from| self.extend(gap, from, &mut [0; SHORT_GAP], 0, test))
    }

    fn extend(
        &self,
        gap: &Gap,
        from: usize,
        route: &mut [usize; SHORT_GAP],
        done: usize,
        test: &mut impl FnMut(&[usize]) -> bool,
    ) -> bool {
        let goal = gap.far.and_then(|far| self.square_of(far));
        self.empty_neighbours(from).any(|next| {
            route[done] = next;
            if route[..done].contains(&next) {
                false
            } else if done + 1 < gap.length {
                self.extend(gap, next, route, done + 1, test)
            } else {
                goal.is_none_or(|goal| self.map.touch(next, goal)) && test(&route[..gap.length])
            }
        })
    }
}
