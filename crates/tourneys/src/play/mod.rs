//! Doing by hand, a step at a time, what the generators do at once: finding a tour, and joining a tourney.

mod game;
mod outlook;

pub use game::Game;

use crate::cover::{Cover, rails_between_cycles};
use crate::support::Result;
use crate::switch::Rail;

/// The next switch of a join that is taken one switch at a time: a rail between two cycles.
///
/// It is a rail of the longest cycle that has one, so that one cycle is seen to grow. There is none in a tour, or in
/// a tourney that rails alone cannot join, which [`Cover::join`] can still finish.
///
/// ```
/// use tourneys::{Algorithm, Board, Generator, Kind, Options};
///
/// let mut options = Options::default();
/// (options.algorithm, options.kind) = (Algorithm::Divide, Kind::Tourney);
/// let mut cover = Generator::new(Board::new(22, 22)?, options)?.sample(0)?;
/// while let Some(rail) = tourneys::joining_rail(&cover)? {
///     cover = cover.switch(rail)?;
/// }
/// assert_eq!(cover.cycle_count(), 1);
/// # Ok::<(), tourneys::Error>(())
/// ```
///
/// # Errors
///
/// [`Limit`](crate::Error::Limit) if the list of the cycles does not fit in memory.
pub fn joining_rail(cover: &Cover) -> Result<Option<Rail>> {
    let (lengths, rails) = rails_between_cycles(cover)?;
    let longest_first = |&(_, [a, b]): &(Rail, [usize; 2])| std::cmp::Reverse(lengths[a].max(lengths[b]));
    Ok(rails.into_iter().min_by_key(longest_first).map(|(rail, _)| rail))
}
