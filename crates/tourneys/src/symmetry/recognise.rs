//! Which symmetries a cover has.

use crate::board::Square;
use crate::cover::Cover;
use crate::problem::{Symmetry, closes};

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
            |symmetry: &Self| symmetry.folds(board).into_iter().any(|fold| fold.keeps(board, &cover.planes, closing));
        let turn = [Self::Quarter, Self::Half].into_iter().find(has);
        turn.into_iter().chain(Some(Self::Mirror).filter(has)).collect()
    }
}
