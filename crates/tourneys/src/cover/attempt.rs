//! Numbered squares that have not been found to be a tour.

use crate::board::{Board, Square};

/// Numbers on a board that are not a tour: a wrong or unfinished one, or the clues of a puzzle.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// The board.
    pub board: Board,
    /// Each visit's number, from 1, and its square, in the order of the numbers. Numbers and squares may repeat.
    pub visits: Vec<(u64, Square)>,
    /// The squares of the first fault: the two ends of a step that is no knight's move, or one square.
    pub fault: Vec<Square>,
}

/// A larger attempt would cost more to keep than to judge, and could not be drawn whole.
const LARGEST_AREA: u64 = 1 << 22;

impl Attempt {
    /// Whether an attempt on a board of this size is kept.
    pub(crate) fn is_kept(board: &Board) -> bool {
        board.area() <= LARGEST_AREA
    }

    /// The attempt that these visits make, with its first fault. Those off the board are left out.
    pub(crate) fn of(board: Board, visits: impl Iterator<Item = (u64, Square)>) -> Option<Self> {
        if !Self::is_kept(&board) {
            return None;
        }
        let visits = visits.filter(|&(_, square)| board.spans(square));
        let mut visits: Vec<_> = visits.take(2 * LARGEST_AREA as usize).collect();
        visits.sort_by_key(|&(number, _)| number);
        Some(Self { fault: first_fault(&board, &visits), board, visits })
    }
}

fn first_fault(board: &Board, visits: &[(u64, Square)]) -> Vec<Square> {
    let (mut is_visited, mut last) = (vec![false; board.area() as usize], None::<Square>);
    for (at, &(number, square)) in visits.iter().enumerate() {
        if number != at as u64 + 1 {
            return vec![last.unwrap_or(square)];
        }
        if let Some(&(_, twin)) = visits.get(at + 1).filter(|next| next.0 == number) {
            // Of two squares with one number, the wrong one is that which the knight cannot reach.
            return vec![if last.is_some_and(|last| last.move_to(square).is_none()) { square } else { twin }];
        }
        if let Some(last) = last.replace(square).filter(|last| last.move_to(square).is_none()) {
            return vec![last, square];
        }
        if !board.contains(square) || std::mem::replace(&mut is_visited[board.index(square)], true) {
            return vec![square];
        }
    }
    match board.squares().find(|&square| !is_visited[board.index(square)]) {
        Some(missed) => vec![missed],
        // All that is left to be wrong is a step back to the start.
        None => last.into_iter().chain(visits.first().map(|first| first.1)).collect(),
    }
}
