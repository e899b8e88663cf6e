//! Visiting a cover's cells in order.

use super::{Cover, Route, heading};
use crate::board::{Board, MOVES, Square};
use crate::tiles::{END, HOLE, is_one_tile, successors, visit_one_tile};
use crate::{Result, memory};

#[derive(Clone, Copy)]
pub(crate) struct Visit {
    pub square: Square,
    /// Whether it is the first cell of a cycle, or of the path.
    pub is_first: bool,
}

/// The cells of each cycle in turn. It crosses out the moves that it has taken.
pub(crate) struct Walk {
    board: Board,
    moves: Vec<u8>,
    next: Option<Visit>,
    /// Every square before this one has been visited.
    scanned: usize,
    left: u64,
}

impl Iterator for Walk {
    type Item = Visit;

    #[inline]
    fn next(&mut self) -> Option<Visit> {
        self.left = self.left.checked_sub(1)?;
        let visit = self.next.filter(|visit| self.moves[self.board.index(visit.square)] != HOLE).or_else(|| {
            self.scanned += self.moves[self.scanned..].iter().position(|&m| m != HOLE)?;
            Some(Visit { square: self.board.square_at(self.scanned), is_first: true })
        })?;
        let m = std::mem::replace(&mut self.moves[self.board.index(visit.square)], HOLE);
        self.next = (m != END).then(|| Visit { square: visit.square.step(m), is_first: false });
        Some(visit)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left as usize, Some(self.left as usize))
    }
}

impl Cover {
    /// For each square in reading order, its move to the next cell, or [`END`] or [`HOLE`].
    pub(crate) fn moves(&self) -> Result<Vec<u8>> {
        match (&self.route, self.first_and_last()) {
            (Route::Cycles { reversed, .. }, _) => self.moves_of_cycles(reversed),
            (route, Some(ends)) if is_one_tile(&self.planes) => {
                let mut moves = vec![HOLE; self.board.area() as usize];
                visit_one_tile(&self.board, &self.planes, ends, route.ends().is_empty(), |at, _, m| moves[at] = m)?;
                Ok(moves)
            }
            (Route::Closed { .. }, Some([first, last])) => {
                let (mut path, closing) = (self.planes.try_clone()?, last.move_to(first).expect("the tour is closed"));
                path.toggle(last, closing);
                let mut moves = successors(&self.board, &path, [first, last])?;
                moves[self.board.index(last)] = closing;
                Ok(moves)
            }
            (_, ends) => successors(&self.board, &self.planes, ends.expect("a tour has ends")),
        }
    }

    fn moves_of_cycles(&self, reversed: &[u8]) -> Result<Vec<u8>> {
        let mut moves = memory::zeroed(self.board.area(), format_args!("the moves of a {} tourney", self.board))?;
        moves.fill(HOLE);
        let mut cycle = 0;
        for first in self.board.squares() {
            if moves[self.board.index(first)] == HOLE {
                let reversed = reversed.get(cycle / 8).is_some_and(|byte| byte >> (cycle % 8) & 1 == 1);
                for (square, came) in self.planes.follow(first, heading(&self.planes, first, reversed)) {
                    moves[self.board.index(square.step(came ^ 4))] = came;
                }
                cycle += 1;
            }
        }
        Ok(moves)
    }

    pub(crate) fn walk(&self) -> Result<Walk> {
        let next = self.first_and_last().map(|[square, _]| Visit { square, is_first: true });
        Ok(Walk::new(self.board.clone(), self.moves()?, next))
    }

    /// Each square's place in the walk, from 1, in reading order. A hole has 0. `T` must hold the largest.
    pub(crate) fn numbers<T: bytemuck::Zeroable + TryFrom<u64>>(&self) -> Result<Vec<T>> {
        let mut numbers = memory::zeroed(self.board.area(), format_args!("the numbers of a {} tour", self.board))?;
        let mut number = |index: usize, number: u64| numbers[index] = T::try_from(number).unwrap_or(T::zeroed());
        match self.first_and_last() {
            Some(ends) if is_one_tile(&self.planes) => {
                let closed = self.route.ends().is_empty();
                visit_one_tile(&self.board, &self.planes, ends, closed, |at, place, _| number(at, place.into()))?;
            }
            Some([start, _]) => {
                let (moves, steps) = (self.moves()?, index_steps(&self.board));
                (1..=self.board.cells()).fold(self.board.index(start), |index, place| {
                    number(index, place);
                    index.wrapping_add_signed(steps[moves[index] as usize & 7])
                });
            }
            None => self.walk()?.zip(1..).for_each(|(visit, place)| number(self.board.index(visit.square), place)),
        }
        Ok(numbers)
    }

    /// The cells of each cycle in order. A tour, closed or open, gives one list.
    ///
    /// In a tourney each cycle starts at its first cell in reading order, and the cycles are in that order.
    pub fn cycles(&self) -> Result<Vec<Vec<Square>>> {
        memory::require(16 * self.board.cells() + 40 * self.cycle_count(), "the list of cells")?;
        let mut cycles: Vec<Vec<Square>> = Vec::new();
        for visit in self.walk()? {
            match cycles.last_mut() {
                Some(cycle) if !visit.is_first => cycle.push(visit.square),
                _ => cycles.push(vec![visit.square]),
            }
        }
        Ok(cycles)
    }
}

impl Walk {
    pub(super) fn new(board: Board, moves: Vec<u8>, next: Option<Visit>) -> Self {
        Self { left: board.cells(), board, moves, next, scanned: 0 }
    }
}

/// How each move changes a square's place in reading order.
pub(crate) fn index_steps(board: &Board) -> [isize; 8] {
    MOVES.map(|(dx, dy)| dy as isize * board.width() as isize + dx as isize)
}
