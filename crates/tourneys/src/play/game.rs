//! A tour that a person makes, move by move.

use rustc_hash::FxHashSet;

use super::outlook;
use crate::board::{Board, Square, bits};
use crate::cover::Tour;
use crate::problem::closes;
use crate::support::{Control, Error, Result, fail};

/// A knight on its way round a board. It takes legal moves only, and can tell whether a tour is still to be had.
///
/// ```
/// use tourneys::{Board, Control, Error, Game};
///
/// let board = Board::new(5, 5)?;
/// let mut game = Game::open(board.clone());
/// game.play(board.square("a1")?)?;
/// assert_eq!(game.moves().len(), 2);
/// assert_eq!(game.finish(&Control::default())?.start(), board.square("a1")?);
///
/// game.undo();
/// game.play(board.square("b1")?)?;
/// assert!(matches!(game.finish(&Control::default()), Err(Error::NoTour(_))));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Game {
    pub(super) board: Board,
    pub(super) must_close: bool,
    pub(super) path: Vec<Square>,
    visited: FxHashSet<Square>,
}

impl Game {
    /// A game that any tour wins, wherever it ends.
    pub fn open(board: Board) -> Self {
        Self { board, must_close: false, path: Vec::new(), visited: FxHashSet::default() }
    }

    /// A game that only a closed tour wins.
    pub fn closed(board: Board) -> Self {
        Self { must_close: true, ..Self::open(board) }
    }

    /// The squares visited so far, in order. The knight is on the last.
    pub fn path(&self) -> &[Square] {
        &self.path
    }

    /// Moves the knight, or puts it on the board.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the move is against the rules, and [`Error::Usage`] if there is no such square. Nothing changes.
    pub fn play(&mut self, square: Square) -> Result<()> {
        self.board.require_cell(square, "square")?;
        let name = |square| self.board.algebraic(square);
        if self.visited.contains(&square) {
            fail!(Invalid, "the knight has already visited {}", name(square));
        }
        if let Some(&from) = self.path.last().filter(|from| from.move_to(square).is_none()) {
            fail!(Invalid, "{} to {} is not a knight's move", name(from), name(square));
        }
        self.visited.insert(square);
        self.path.push(square);
        Ok(())
    }

    /// Takes back the last move, if there is one, and gives the square that the knight leaves.
    pub fn undo(&mut self) -> Option<Square> {
        self.path.pop().inspect(|square| _ = self.visited.remove(square))
    }

    /// The legal moves, each with the number of moves onward from it. Before the first move there are none to list.
    ///
    /// Those with the fewest come first, which is the order that Warnsdorff's rule prefers.
    pub fn moves(&self) -> Vec<(Square, u32)> {
        let next = self.path.last().into_iter().flat_map(|&knight| self.free_neighbours(knight));
        let mut moves: Vec<_> = next.map(|square| (square, self.free_neighbours(square).count() as u32)).collect();
        moves.sort_by_key(|&(square, onward)| (onward, square));
        moves
    }

    /// Whether the path is a whole tour of the kind that the game asks for.
    pub fn is_won(&self) -> bool {
        self.is_full() && (!self.must_close || closes(&self.board, [self.path[0], self.path[self.path.len() - 1]]))
    }

    /// A winning tour that begins with the path so far.
    ///
    /// # Errors
    ///
    /// [`Error::NoTour`] proves that the game is lost, and says why. [`Error::GaveUp`] proves nothing.
    pub fn finish(&self, control: &Control) -> Result<Tour> {
        outlook::finish(self, control)
    }

    /// A move after which the game can still be won, or `None` if it is won.
    ///
    /// It is the move of Warnsdorff's rule, if that is found to win.
    ///
    /// # Errors
    ///
    /// As [`finish`](Self::finish).
    pub fn hint(&self, control: &Control) -> Result<Option<Square>> {
        let sure = self.finish(control)?.path()?.nth(self.path.len());
        let Some(&(favourite, _)) = self.moves().first().filter(|&&(square, _)| Some(square) != sure) else {
            return Ok(sure);
        };
        let mut game = self.clone();
        game.play(favourite)?;
        match game.finish(control) {
            Ok(_) => Ok(Some(favourite)),
            Err(Error::NoTour(_) | Error::GaveUp(_)) => Ok(sure),
            Err(error) => Err(error),
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.path.len() as u64 == self.board.cells()
    }

    pub(super) fn is_free(&self, square: Square) -> bool {
        !self.visited.contains(&square)
    }

    pub(super) fn free_neighbours(&self, square: Square) -> impl Iterator<Item = Square> {
        bits(self.board.moves(square)).map(move |m| square.step(m)).filter(|&next| self.is_free(next))
    }
}
