//! Readying a board for a symmetry: the changes that must come before any tour can have it.

use super::search::{Task, toggled};
use crate::board::{Board, Square};
use crate::problem::{Fold, Folded, Form, Map, Symmetry, bounds};
use crate::support::Result;

/// A shape is made symmetric only if no more than one of so many of its squares lacks an image. Past that it would be
/// another shape.
pub(super) const MOST_STRAYS: u64 = 10;

impl Task {
    /// The folds about the middle of the board that it nearly has, each with the squares that lack an image.
    pub fn near_folds(&self, symmetry: Symmetry) -> Vec<(Fold, Vec<Square>)> {
        let board = &self.problem.board;
        let mut folds = symmetry.folds(board);
        if folds.is_empty() {
            let (corner, width, height) = bounds(board);
            let side = width.min(height);
            folds =
                symmetry.folds_of_box(corner.offset((width - side) as i32 / 2, (height - side) as i32 / 2), side, side);
        }
        let with_strays = |fold: Fold| {
            let is_stray = |&cell: &Square| !fold.spans(cell) || fold.orbit(cell).any(|image| !board.contains(image));
            (fold, board.squares().filter(is_stray).collect::<Vec<_>>())
        };
        let mut near: Vec<_> = folds.into_iter().map(with_strays).collect();
        let fewest = near.iter().map(|(_, strays)| strays.len()).min().unwrap_or(0);
        near.retain(|(_, strays)| {
            strays.len() == fewest && (self.remove_only || fewest as u64 * MOST_STRAYS <= board.cells())
        });
        near
    }

    /// The ways, on boards that are ready for them, that more changes could make solvable.
    pub fn ways(&self) -> Result<Vec<Folded>> {
        let Some(symmetry) = self.problem.goal.symmetry else { return Ok(vec![self.problem.flat()]) };
        let mut ways = Vec::new();
        for (fold, strays) in self.near_folds(symmetry) {
            for hinges in self.hinge_squares(fold) {
                let wrong = fold
                    .still_squares()
                    .filter(|square| self.problem.board.contains(*square) != hinges.contains(square));
                let changes: Vec<Square> = wrong.chain(strays.iter().copied()).collect();
                if let Some(board) = self.changed(&changes)? {
                    ways.extend(self.problem.on(board).hinged(fold).unwrap_or_default());
                }
            }
        }
        // Those that change less are tried first, and on a large board only they are.
        ways.sort_by_key(|way| way.board.cells().abs_diff(self.problem.board.cells()));
        let is_ready = |way: &Folded| way.board == self.problem.board;
        if ways.iter().any(is_ready) {
            ways.retain(is_ready);
        }
        Ok(ways)
    }

    /// Each choice of the squares to keep among those that a fold leaves in place. A closed tour has none or two of
    /// them, and an open one has one, unless its middle is a move.
    fn hinge_squares(&self, fold: Fold) -> Vec<Vec<Square>> {
        let board = &self.problem.board;
        let mut still: Vec<Square> = fold.still_squares().collect();
        // Those that must stay come first, and then the squares of the board from the middle outwards.
        still.sort_by_key(|&square| {
            (!self.kept.contains(&square), !board.contains(square), square.distance_squared(fold.centre()))
        });
        let counts: &[usize] = match (self.problem.goal.form, fold.map) {
            (Form::Open, _) => &[1],
            (_, Map::Half | Map::Quarter) => &[0],
            _ => &[2, 0],
        };
        let mut choices: Vec<Vec<Square>> =
            counts.iter().map(|&count| still[..count.min(still.len())].to_vec()).collect();
        choices.dedup();
        choices
    }

    /// The board with some squares changed, if that is allowed.
    fn changed(&self, changes: &[Square]) -> Result<Option<Board>> {
        let board = &self.problem.board;
        let may_change =
            |square: &Square| !self.kept.contains(square) && (board.contains(*square) || !self.remove_only);
        let removed = changes.iter().filter(|&&square| board.contains(square)).count() as u64;
        (changes.iter().all(may_change) && removed < board.cells()).then(|| toggled(board, changes)).transpose()
    }
}
