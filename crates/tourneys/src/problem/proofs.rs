//! Reasons why a tour cannot exist that need no search.

use super::{Goal, Problem, shade};
use crate::board::{Square, bits};
use crate::support::{Error, Result, memory, plural};

impl Problem {
    /// The error for a proof. `reason` follows "... has no closed tour, since".
    pub fn none(&self, reason: &str) -> Error {
        self.none_that("", reason)
    }

    /// The same, for the tours that `which` describes.
    pub(super) fn none_that(&self, which: &str, reason: &str) -> Error {
        let board = &self.board;
        let name = if board.has_holes() { format!("this {board} board") } else { board.to_string() };
        let wanted = match (self.goal, self.fixed.as_slice()) {
            (Goal::Closed, _) => "closed tour".to_owned(),
            (Goal::Tourney, _) => "tourney".to_owned(),
            (Goal::Open, &[first, last]) => format!("tour from {} to {}", board.describe(first), board.describe(last)),
            (Goal::Open, &[end]) => format!("tour with an end at {}", board.describe(end)),
            (Goal::Open, _) if which.is_empty() => "tour, open or closed".to_owned(),
            (Goal::Open, _) => "open tour".to_owned(),
        };
        Error::NoTour(format!("{name} has no {wanted}{which}, since {reason}"))
    }

    /// Fails with a proof if a simple argument rules the request out.
    pub fn refute(&self) -> Result<()> {
        let reason = if self.board.has_holes() { self.reason_among_holes()? } else { self.reason_on_rectangle() };
        reason.or_else(|| self.reason_in_ends()).map_or(Ok(()), |reason| Err(self.none(&reason)))
    }

    /// Whether a theorem promises a solution, once [`refute`](Self::refute) has passed.
    pub fn surely_solvable(&self) -> bool {
        let square = self.board.width() == self.board.height() && self.board.width() >= 6;
        !self.board.has_holes() && (self.fixed.is_empty() || square)
    }

    fn reason_on_rectangle(&self) -> Option<String> {
        let cells = self.board.cells();
        let reason = match (self.goal, self.board.sides()) {
            (Goal::Open, (1, 1)) => return None,
            (_, (1, _)) => "a knight cannot move on a board one square wide",
            (_, (2, 2)) => "a knight cannot move on it",
            (Goal::Open, (2, _)) => "on a board two squares wide a knight can reach only every second line",
            (_, (2, _)) => "on a board two squares wide a corner has only one neighbour",
            (Goal::Open, (3, 3)) => "no move reaches its centre",
            (Goal::Open, (3, 5 | 6) | (4, 4)) => "an exhaustive search finds none",
            (Goal::Open, _) => return None,
            _ if cells % 2 == 1 => &format!("{cells} is odd, and a knight changes colour at every move"),
            (Goal::Tourney, (3, 6)) => "no set of moves gives every cell two neighbours",
            (Goal::Closed, (4, _)) => {
                "on a board four squares wide a cycle would take turns between the outer and inner lines, \
                 and so meet outer cells of one colour only"
            }
            (Goal::Closed, (3, 4 | 6 | 8)) => "3x4, 3x6 and 3x8 are too cramped for one",
            _ => return None,
        };
        Some(format!("{reason}{}", if self.goal == Goal::Closed { " (Schwenk's theorem)" } else { "" }))
    }

    fn reason_among_holes(&self) -> Result<Option<String>> {
        let (board, open) = (&self.board, self.goal == Goal::Open);
        if open && board.cells() == 1 {
            return Ok(None);
        }
        let [light, dark] = board.colour_counts();
        if light.abs_diff(dark) > u64::from(open) {
            let (colour, excess) = (shade(board, usize::from(dark > light)), light.abs_diff(dark) - u64::from(open));
            let (light, excess) = (plural(light, "cell"), plural(excess, &format!("{colour} square")));
            return Ok(Some(format!(
                "it has {light} of one colour and {dark} of the other, and a knight changes colour at every move: \
                 that is {excess} too many, where a1 is dark"
            )));
        }
        let mut ends = self.fixed.clone();
        for cell in board.squares().filter(|&cell| board.moves(cell).count_ones() < 2) {
            let name = board.describe(cell);
            if board.moves(cell) == 0 {
                return Ok(Some(format!("no move reaches {name}")));
            }
            if !open {
                return Ok(Some(format!("{name} has only one neighbour, and needs two")));
            }
            if !ends.contains(&cell) {
                ends.push(cell);
            }
            if let &[a, b, _] = ends.as_slice() {
                let (a, b) = (board.describe(a), board.describe(b));
                return Ok(Some(format!("{name} has only one neighbour and so must be an end, as must {a} and {b}")));
            }
        }
        if self.goal == Goal::Tourney {
            return Ok(None);
        }
        Ok(self.unreachable_cell()?.map(|cell| {
            let (first, cell) = (board.describe(board.first_cell()), board.describe(cell));
            format!("it is in pieces: no moves lead from {first} to {cell}")
        }))
    }

    fn unreachable_cell(&self) -> Result<Option<Square>> {
        let board = &self.board;
        let mut seen = memory::zeroed::<bool>(board.area(), "checking the board")?;
        let mut queue = std::collections::VecDeque::from([board.first_cell()]);
        seen[board.index(queue[0])] = true;
        while let Some(cell) = queue.pop_front() {
            let neighbours = bits(board.moves(cell)).map(|m| cell.step(m));
            queue.extend(neighbours.filter(|&next| !std::mem::replace(&mut seen[board.index(next)], true)));
        }
        Ok(board.squares().find(|&cell| !seen[board.index(cell)]))
    }

    fn reason_in_ends(&self) -> Option<String> {
        let (board, [light, dark]) = (&self.board, self.board.colour_counts());
        if light != dark && self.fixed.iter().any(|end| end.colour() != usize::from(dark > light)) {
            return Some(if board.has_holes() {
                format!("both ends need the colour that {} of its {} cells have", light.max(dark), board.cells())
            } else {
                format!("on a board of {} squares both ends need the corners' colour", board.cells())
            });
        }
        if light == dark && matches!(self.fixed[..], [a, b] if a.colour() == b.colour()) {
            return Some(format!("on a board of {} cells the ends need opposite colours", board.cells()));
        }
        let inner = self.fixed.iter().any(|&end| !self.may_end_at(end));
        inner.then(|| "on a board four squares wide both ends lie in the outer two lines".to_owned())
    }

    /// False for the inner lines of a rectangle with a side of four.
    pub fn may_end_at(&self, square: Square) -> bool {
        let (width, height) = (self.board.width(), self.board.height());
        let inner = |side, place| side == 4 && matches!(place, 1 | 2);
        self.board.has_holes() || !(inner(width, square.x) || inner(height, square.y))
    }
}
