//! What is known of a knight on a rectangle with no holes. No other file relies on it unasked.

use super::{Form, Problem};
use crate::board::{Board, Square};

impl Problem {
    /// Whether a theorem promises a solution, once [`refute`](Self::refute) has passed.
    pub fn surely_solvable(&self) -> bool {
        let is_large_square = self.board.width() == self.board.height() && self.board.width() >= 6;
        self.goal.is_plain() && !self.board.has_holes() && (self.goal.ends.is_empty() || is_large_square)
    }

    /// Whether a solution has been found on every such board that was tried, so that a search needs no time limit.
    /// Past 3x12 and 5x6, a rectangle has a closed tour with each symmetry that its number of squares allows.
    pub fn is_expected(&self) -> bool {
        let is_closed = self.goal.form == Form::Closed && self.goal.rules.is_empty();
        self.surely_solvable() || is_closed && !self.board.has_holes() && self.board.area() > 36
    }

    /// Why a rectangle has no cover of the goal's form, if it has none.
    pub(super) fn reason_on_rectangle(&self) -> Option<String> {
        let cells = self.board.cells();
        let reason = match (self.goal.form, self.board.sides()) {
            (Form::Open, (1, 1)) => return None,
            (_, (1, _)) => "a knight cannot move on a board one square wide",
            (_, (2, 2)) => "a knight cannot move on it",
            (Form::Open, (2, _)) => "on a board two squares wide a knight can reach only every second line",
            (_, (2, _)) => "on a board two squares wide a corner has only one neighbour",
            (Form::Open, (3, 3)) => "no move reaches its centre",
            (Form::Open, (3, 5 | 6) | (4, 4)) => "an exhaustive search finds none",
            (Form::Open, _) => return None,
            _ if cells % 2 == 1 => &format!("{cells} is odd, and a knight changes colour at every move"),
            (Form::Tourney, (3, 6)) => "no set of moves gives every square two neighbours",
            (Form::Closed, (4, _)) => {
                "on a board four squares wide a cycle would take turns between the outer and inner lines, \
                 and so meet outer squares of one colour only"
            }
            (Form::Closed, (3, 4 | 6 | 8)) => "3x4, 3x6 and 3x8 are too cramped for one",
            _ => return None,
        };
        Some(format!("{reason}{}", if self.goal.form == Form::Closed { " (Schwenk's theorem)" } else { "" }))
    }
}

/// False for the inner lines of a rectangle with a side of four, where no tour ends.
pub(crate) fn may_end_at(board: &Board, square: Square) -> bool {
    let is_inner = |side, place| side == 4 && matches!(place, 1 | 2);
    board.has_holes() || !(is_inner(board.width(), square.x) || is_inner(board.height(), square.y))
}
