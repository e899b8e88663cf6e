//! Reasons why a tour cannot exist that need no search.

use super::{Form, Problem, may_end_at, shade};
use crate::support::{Error, Result, plural};

impl Problem {
    /// The error for a proof. `reason` follows "... has no closed tour, since".
    pub fn none(&self, reason: &str) -> Error {
        let symmetry = self.goal.symmetry.map(|symmetry| format!(" with {}", symmetry.description()));
        self.none_that(&(symmetry.unwrap_or_default() + &self.goal.rules.describe(&self.board)), reason)
    }

    /// The same, for the tours that `which` describes.
    pub fn none_that(&self, which: &str, reason: &str) -> Error {
        let board = &self.board;
        let name = if board.has_holes() { format!("this {board} board") } else { board.to_string() };
        let wanted = match (self.goal.form, self.goal.ends.as_slice()) {
            (Form::Closed, _) => "closed tour".to_owned(),
            (Form::Tourney, _) => "tourney".to_owned(),
            (Form::Open, &[first, last]) => format!("tour from {} to {}", board.describe(first), board.describe(last)),
            (Form::Open, &[end]) if which.is_empty() => format!("tour with an end at {}", board.describe(end)),
            (Form::Open, &[end]) => format!("open tour from {}", board.describe(end)),
            (Form::Open, _) if which.is_empty() => "tour, open or closed".to_owned(),
            (Form::Open, _) => "open tour".to_owned(),
        };
        Error::NoTour(format!("{name} has no {wanted}{which}, since {reason}"))
    }

    /// Fails with a proof if a simple argument rules the request out.
    pub fn refute(&self) -> Result<()> {
        let reason = if self.board.has_holes() { self.reason_among_holes()? } else { self.reason_on_rectangle() };
        if let Some(reason) = reason.or_else(|| self.reason_in_ends()) {
            return Err(self.none_that("", &reason));
        }
        self.goal.rules.clash(&self.board, &self.goal.ends).map_or(Ok(()), |reason| Err(self.none(&reason)))
    }

    fn reason_among_holes(&self) -> Result<Option<String>> {
        let board = &self.board;
        let open = self.goal.form == Form::Open;
        if open && board.cells() == 1 {
            return Ok(None);
        }
        let [light, dark] = board.colour_counts();
        if light.abs_diff(dark) > u64::from(open) {
            let colour = shade(board, usize::from(dark > light));
            let excess = light.abs_diff(dark) - u64::from(open);
            let light = plural(light, "square");
            let excess = plural(excess, &format!("{colour} square"));
            return Ok(Some(format!(
                "it has {light} of one colour and {dark} of the other, and a knight changes colour at every move: \
                 that is {excess} too many, where a1 is dark"
            )));
        }
        let mut ends = self.goal.ends.clone();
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
        if self.goal.form == Form::Tourney {
            return Ok(None);
        }
        let mut firsts = Vec::new();
        board.for_each_piece(|cells| firsts.extend((firsts.len() < 2).then(|| board.describe(cells[0]))))?;
        Ok(firsts.get(1).map(|other| format!("it is in pieces: no moves lead from {} to {other}", firsts[0])))
    }

    fn reason_in_ends(&self) -> Option<String> {
        let (board, [light, dark]) = (&self.board, self.board.colour_counts());
        if light != dark && self.goal.ends.iter().any(|end| end.colour() != usize::from(dark > light)) {
            return Some(if board.has_holes() {
                format!("both ends need the colour that {} of its {} squares have", light.max(dark), board.cells())
            } else {
                format!("on a board of {} squares both ends need the corners' colour", board.cells())
            });
        }
        if light == dark && matches!(self.goal.ends[..], [a, b] if a.colour() == b.colour()) {
            return Some(format!("on a board of {} squares the ends need opposite colours", board.cells()));
        }
        let inner = self.goal.ends.iter().any(|&end| !may_end_at(board, end));
        inner.then(|| "on a board four squares wide both ends lie in the outer two lines".to_owned())
    }
}
