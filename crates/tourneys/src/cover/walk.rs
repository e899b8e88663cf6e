//! Visiting a cover's cells in order.

use super::{Cover, Route, heading};
use crate::board::{Board, Square, index_steps};
use crate::support::{Result, memory};
use crate::tiles::{END, HOLE, is_one_tile, successors, successors_round, visit_one_tile};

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

pub(super) fn moves(cover: &Cover) -> Result<Vec<u8>> {
    match (&cover.route, cover.first_and_last()) {
        (Route::Cycles { reversed, .. }, _) => moves_of_cycles(cover, reversed),
        (route, Some(ends)) if is_one_tile(&cover.planes) => {
            let mut moves = vec![HOLE; cover.board.area() as usize];
            visit_one_tile(&cover.board, &cover.planes, ends, route.ends().is_empty(), |at, _, m| moves[at] = m)?;
            Ok(moves)
        }
        (Route::Closed { .. }, Some(ends)) => successors_round(&cover.board, &cover.planes, ends),
        (_, ends) => successors(&cover.board, &cover.planes, ends.expect("a tour has ends")),
    }
}

fn moves_of_cycles(cover: &Cover, reversed: &[u8]) -> Result<Vec<u8>> {
    let mut moves = memory::zeroed(cover.board.area(), format_args!("the moves of a {} tourney", cover.board))?;
    moves.fill(HOLE);
    let mut cycle = 0;
    for first in cover.board.squares() {
        if moves[cover.board.index(first)] == HOLE {
            let reversed = reversed.get(cycle / 8).is_some_and(|byte| byte >> (cycle % 8) & 1 == 1);
            for (square, came) in cover.planes.follow(first, heading(&cover.planes, first, reversed)) {
                moves[cover.board.index(square.step(came ^ 4))] = came;
            }
            cycle += 1;
        }
    }
    Ok(moves)
}

pub(super) fn walk(cover: &Cover) -> Result<Walk> {
    let next = cover.first_and_last().map(|[square, _]| Visit { square, is_first: true });
    Ok(Walk::new(cover.board.clone(), cover.moves()?, next))
}

pub(super) fn numbers<T: bytemuck::Zeroable + TryFrom<u64>>(cover: &Cover) -> Result<Vec<T>> {
    let mut numbers = memory::zeroed(cover.board.area(), format_args!("the numbers of a {} tour", cover.board))?;
    let mut number = |index: usize, number: u64| numbers[index] = T::try_from(number).unwrap_or(T::zeroed());
    match cover.first_and_last() {
        Some(ends) if is_one_tile(&cover.planes) => {
            let closed = cover.route.ends().is_empty();
            visit_one_tile(&cover.board, &cover.planes, ends, closed, |at, place, _| number(at, place.into()))?;
        }
        Some([start, _]) => {
            let (moves, steps) = (cover.moves()?, index_steps(&cover.board));
            (1..=cover.board.cells()).fold(cover.board.index(start), |index, place| {
                number(index, place);
                index.wrapping_add_signed(steps[moves[index] as usize & 7])
            });
        }
        None => cover.walk()?.zip(1..).for_each(|(visit, place)| number(cover.board.index(visit.square), place)),
    }
    Ok(numbers)
}

pub(super) fn cycles(cover: &Cover) -> Result<Vec<Vec<Square>>> {
    memory::require(16 * cover.board.cells() + 40 * cover.cycle_count(), "the list of cells")?;
    let mut cycles: Vec<Vec<Square>> = Vec::new();
    for visit in cover.walk()? {
        match cycles.last_mut() {
            Some(cycle) if !visit.is_first => cycle.push(visit.square),
            _ => cycles.push(vec![visit.square]),
        }
    }
    Ok(cycles)
}

impl Walk {
    pub(super) fn new(board: Board, moves: Vec<u8>, next: Option<Visit>) -> Self {
        Self { left: board.cells(), board, moves, next, scanned: 0 }
    }
}
