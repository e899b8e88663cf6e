//! Types that vouch for what kind of cover they hold.

use std::ops::Deref;

use super::{Cover, Route, Verdict, from_moves, path_moves};
use crate::board::{Board, Square};
use crate::support::{Error, Result, fail};

/// A cover in one piece: a closed or open knight's tour. It has all the methods of [`Cover`].
///
/// ```
/// let tour = tourneys::tour(8, 8, 1)?;
/// let path: Vec<_> = tour.path()?.collect();
/// assert_eq!((path.len(), path[0], path[63]), (64, tour.start(), tour.end()));
/// assert_eq!(tour.grid()?[0], 1);
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tour(pub(crate) Cover);

/// A cover made of cycles alone. A closed tour is a tourney of one cycle. It has all the methods of [`Cover`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tourney(pub(crate) Cover);

impl Tour {
    /// Checks that `path` visits every cell of `board` once by knight's moves.
    ///
    /// If its ends are a knight's move apart, the tour is closed.
    ///
    /// # Errors
    ///
    /// [`Invalid`](crate::Error::Invalid), with the first fault, if it is not a tour.
    pub fn from_path(board: Board, path: &[Square]) -> Result<Self> {
        let moves = path_moves(&board, &[path], false, |square| board.describe(square))?;
        from_moves(board, &moves, path.first().copied()).map(Self)
    }

    /// Whether its last square is a knight's move from its first.
    pub fn is_closed(&self) -> bool {
        self.verdict() == Verdict::Closed
    }

    /// The first square.
    pub fn start(&self) -> Square {
        self.ends()[0]
    }

    /// The last square.
    pub fn end(&self) -> Square {
        self.ends()[1]
    }

    fn ends(&self) -> [Square; 2] {
        self.first_and_last().expect("a tour is in one piece")
    }

    /// The cells in the order visited. It takes a byte a square.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::Error::Limit) if there is too little memory.
    pub fn path(&self) -> Result<impl Iterator<Item = Square> + use<>> {
        Ok(self.walk()?.map(|visit| visit.square))
    }

    /// Each square's visit number, from 1, in reading order. A hole has 0.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::Error::Limit) if there is too little memory.
    pub fn grid(&self) -> Result<Vec<u64>> {
        self.numbers()
    }
}

impl TryFrom<Cover> for Tour {
    type Error = Error;

    /// Fails for a tourney of several cycles, which [`Cover::join`] turns into a tour.
    fn try_from(cover: Cover) -> Result<Self> {
        if let Route::Cycles { count, .. } = cover.route {
            fail!(Usage, "this is a tourney of {count} cycles, not a tour; join it first");
        }
        Ok(Self(cover))
    }
}

impl TryFrom<Cover> for Tourney {
    type Error = Error;

    /// Fails for an open tour. A path whose ends are a knight's move apart is closed.
    fn try_from(mut cover: Cover) -> Result<Self> {
        if cover.verdict() == Verdict::Open {
            fail!(Usage, "this is an open tour, and a tourney is made of cycles");
        }
        if let Route::Open([start, end]) = cover.route {
            cover.route = Route::closed(&cover.planes, start, false);
            cover.planes.toggle_between(start, end);
        }
        Ok(Self(cover))
    }
}

macro_rules! wraps_cover {
    ($($type:ty),+) => {$(
        impl Deref for $type {
            type Target = Cover;

            fn deref(&self) -> &Cover {
                &self.0
            }
        }

        impl From<$type> for Cover {
            fn from(checked: $type) -> Self {
                checked.0
            }
        }
    )+};
}
wraps_cover!(Tour, Tourney);
