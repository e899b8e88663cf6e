//! What is still possible at one node of the search, and the reasoning that narrows it.
//!
//! Numbers count from 0 here, so number `n` lies on side `n % 2`.

use super::bits::{Bits, each_move, tally};
use super::layout::Layout;
use super::sums::Sums;

/// For each side and each move, a set of that side's squares. A move has the same index at both its ends.
pub(super) type Edges<const W: usize> = [[Bits<W>; 8]; 2];

/// A contradiction, with the number at which it showed, if it showed at one.
pub(super) struct Conflict(pub Option<usize>);

pub(super) type Narrowed<T = ()> = Result<T, Conflict>;

pub(super) fn forbid<const W: usize>(squares: Bits<W>) -> Narrowed {
    if squares.any() { Err(Conflict(None)) } else { Ok(()) }
}

/// What is the same at every node.
pub(super) struct Setting<const W: usize> {
    pub layout: Layout,
    pub closed: bool,
    pub squares: [Bits<W>; 2],
    pub sums: Option<Sums>,
    /// If the tour must be in quartets, the moves within them.
    pub quartets: Option<Edges<W>>,
}

impl<const W: usize> Setting<W> {
    /// The squares at the other end of move `m` from these squares of `side`, which must all have that move.
    #[inline(always)]
    pub fn across(&self, squares: Bits<W>, side: usize, m: usize) -> Bits<W> {
        squares.shifted(self.layout.shifts[side][m])
    }
}

#[derive(Clone)]
pub(super) struct State<const W: usize> {
    /// The squares that each number can take.
    pub homes: Vec<Bits<W>>,
    /// The numbers that are not yet placed.
    pub open: Vec<u16>,
    /// The squares that no placed number holds.
    pub empty: [Bits<W>; 2],
    /// The numbers, in order, whose move to the next is not yet known.
    pub links: Vec<u16>,
    /// The moves of the other numbers.
    pub walked: Edges<W>,
    /// The moves by which the tour can leave a square.
    pub exits: Edges<W>,
    /// The moves that the tour must make, one way or the other.
    pub forced: Edges<W>,
}

impl<const W: usize> State<W> {
    /// Applies every rule until none finds more. `arrivals` is room to work in, with a place for each number.
    pub fn narrow(&mut self, setting: &Setting<W>, arrivals: &mut [[Bits<W>; 8]]) -> Narrowed {
        self.one_number_a_square()?;
        loop {
            self.follow_walks(setting, arrivals)?;
            let mut changed = self.one_number_a_square()?;
            if self.links.is_empty() {
                return setting.sums.as_ref().map_or(Ok(()), |sums| sums.narrow(self).map(drop));
            }
            changed |= self.two_moves_a_square(setting)?;
            if let Some(sums) = &setting.sums {
                changed |= sums.narrow(self)?;
            }
            if !changed {
                return Ok(());
            }
        }
    }

    /// Places each number that has one square left, and fills each square that has one number left.
    fn one_number_a_square(&mut self) -> Narrowed<bool> {
        let mut changed = false;
        loop {
            let (mut once, mut twice, mut kept) = ([Bits::NONE; 2], [Bits::NONE; 2], 0);
            for at in 0..self.open.len() {
                let number = usize::from(self.open[at]);
                let (side, homes) = (number % 2, self.homes[number] & self.empty[number % 2]);
                self.homes[number] = homes;
                if homes.several() {
                    twice[side] |= once[side] & homes;
                    once[side] |= homes;
                    self.open[kept] = number as u16;
                    kept += 1;
                } else if homes.any() {
                    self.empty[side] &= !homes;
                } else {
                    return Err(Conflict(Some(number)));
                }
            }
            if kept < self.open.len() {
                self.open.truncate(kept);
                changed = true;
                continue;
            }
            forbid(self.empty[0] & !once[0] | self.empty[1] & !once[1])?;
            let lone = [once[0] & !twice[0], once[1] & !twice[1]];
            if !(lone[0] | lone[1]).any() {
                return Ok(changed);
            }
            for number in self.open.iter().map(|&number| usize::from(number)) {
                let needed = self.homes[number] & lone[number % 2];
                if needed.several() {
                    return Err(Conflict(Some(number)));
                } else if needed.any() {
                    self.homes[number] = needed;
                }
            }
        }
    }

    /// Keeps only the squares and moves that lie on a walk through the numbers' squares which never steps straight
    /// back, and never passes a forced move by. One pass each way finds them all.
    fn follow_walks(&mut self, setting: &Setting<W>, arrivals: &mut [[Bits<W>; 8]]) -> Narrowed {
        let (last, bound) = (self.homes.len() - 1, [tally(&self.forced[0])[0], tally(&self.forced[1])[0]]);
        let forced = &self.forced;
        // The moves that can pair with one of the given moves at a square of `side`.
        let partners = |moves: &[Bits<W>; 8], side: usize| {
            let [one, two, _] = tally(moves);
            let free = (0..8).fold(!bound[side], |free, m| free | moves[m] & forced[side][m]);
            each_move(|m| (two | one & !moves[m]) & (free | forced[side][m]))
        };
        // The same where the other move is not looked at. An end of the tour has no other move.
        let alone = |number: usize, homes: Bits<W>| match !setting.closed && (number == 0 || number == last) {
            true => each_move(|m| homes & (!bound[number % 2] | forced[number % 2][m])),
            false => [homes; 8],
        };
        let after = |number: usize| if number == last { 0 } else { number + 1 };

        let mut reached = usize::MAX;
        for number in self.links.iter().map(|&number| usize::from(number)) {
            let side = number % 2;
            let ways = if reached == number {
                partners(&arrivals[number - 1], side)
            } else {
                alone(number, self.homes[number])
            };
            let ways = match &setting.quartets {
                Some(within) if number % 4 != 3 => each_move(|m| ways[m] & within[side][m]),
                _ => ways,
            };
            let homes = self.homes[after(number)];
            arrivals[number] = each_move(|m| setting.across(ways[m] & self.exits[side][m], side, m) & homes);
            if !tally(&arrivals[number])[0].any() {
                return Err(Conflict(Some(after(number))));
            }
            reached = number + 1;
        }

        let (mut used, mut leaving, mut kept) = (self.walked, [Bits::NONE; 8], self.links.len());
        reached = usize::MAX;
        for at in (0..self.links.len()).rev() {
            let number = usize::from(self.links[at]);
            let (side, next) = (number % 2, after(number));
            let ways = if reached == next { partners(&leaving, 1 - side) } else { alone(next, self.homes[next]) };
            let arriving = each_move(|m| ways[m] & arrivals[number][m]);
            leaving = each_move(|m| setting.across(arriving[m], 1 - side, m));
            let (from, to) = (self.homes[number] & tally(&leaving)[0], tally(&arriving)[0]);
            if !from.any() {
                return Err(Conflict(Some(number)));
            }
            (self.homes[number], self.homes[next], reached) = (from, to, number);
            used[side] = each_move(|m| used[side][m] | leaving[m]);
            if from.several() || to.several() {
                kept -= 1;
                self.links[kept] = number as u16;
            } else {
                self.walked[side] = each_move(|m| self.walked[side][m] | leaving[m]);
            }
        }
        self.links.drain(..kept);
        self.exits = [0, 1].map(|side| each_move(|m| self.exits[side][m] & used[side][m]));
        Ok(())
    }
}
