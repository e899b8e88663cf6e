//! Which symmetries a cover has.

use crate::board::{Board, Square};
use crate::cover::Cover;
use crate::planes::{Planes, squares_of};
use crate::problem::{Fold, Symmetry, closes};

impl Symmetry {
    /// The symmetries of a cover's moves, whichever way they are numbered. For most covers there is none.
    ///
    /// [`Quarter`](Self::Quarter) stands for the half turn too. Only among holes can a tour have both a turn and a
    /// mirror. The centre is that of the box round the board's squares.
    ///
    /// ```
    /// use tourneys::{Board, Generator, Options, Symmetry};
    ///
    /// let mut options = Options::default();
    /// options.symmetry = Some(Symmetry::Quarter);
    /// let tour = Generator::new(Board::new(10, 10)?, options)?.sample(0)?;
    /// assert_eq!(Symmetry::of(&tour), [Symmetry::Quarter]);
    /// # Ok::<(), tourneys::Error>(())
    /// ```
    pub fn of(cover: &Cover) -> Vec<Self> {
        let (board, ends) = (&cover.board, cover.route.ends());
        // A path whose ends are a knight's move apart is a closed tour.
        let closing = <[Square; 2]>::try_from(ends).ok().filter(|&ends| closes(board, ends));
        let has =
            |symmetry: &Self| symmetry.folds(board).into_iter().any(|fold| keeps(fold, board, &cover.planes, closing));
        let turn = [Self::Quarter, Self::Half].into_iter().find(has);
        turn.into_iter().chain(Some(Self::Mirror).filter(has)).collect()
    }
}

/// Whether a fold maps some moves, and one more if it is given, onto themselves.
pub(super) fn keeps(fold: Fold, board: &Board, planes: &Planes, closing: Option<[Square; 2]>) -> bool {
    let is_closing = |from: Square, to: Square| closing.is_some_and(|ends| ends == [from, to] || ends == [to, from]);
    let has_image = |from: Square, m: u8| {
        let (from, m) = (fold.image(from), fold.turn(m));
        board.contains(from) && (planes.has(from, m) || is_closing(from, from.step(m)))
    };
    let keeps_word = |(word, y): (usize, u32)| {
        (4..).zip(planes.row(y)[word]).all(|(m, mask)| squares_of(mask, word, y).all(|from| has_image(from, m)))
    };
    planes.places().all(keeps_word)
        && closing.is_none_or(|[from, to]| from.move_to(to).is_some_and(|m| has_image(from, m)))
}
