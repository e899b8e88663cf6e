//! Choosing the counter for a request.

use num_bigint::BigUint;

use super::all::all;
use crate::board::Board;
use crate::count::{Count, CountOptions};
use crate::solve::search::Listing;
use crate::support::{Error, Result, setting};
use crate::symmetry::Classes;

/// Counts the closed tours, paths or tourneys of a board exactly.
///
/// The steps are linear in the long side, and the memory is exponential in the short side. A board that is too
/// wide is refused with [`Error::Limit`]. The closed tours of 8x8 take minutes and 14 GB.
///
/// ```
/// use tourneys::{Board, CountOptions, count};
///
/// assert_eq!(count(&Board::new(3, 12)?, &CountOptions::default())?.to_string(), "176");
/// # Ok::<(), tourneys::Error>(())
/// ```
///
/// # Errors
///
/// [`Usage`](crate::Error::Usage) if the options clash, [`Limit`](crate::Error::Limit) if the board is too wide, and
/// [`GaveUp`](crate::Error::GaveUp) or [`Cancelled`](crate::Error::Cancelled) if the control stops it. A board with no
/// tour has a count of 0.
pub fn count(board: &Board, options: &CountOptions) -> Result<Count> {
    let problem = options.problem(board)?;
    let clock = options.control.clock();
    let counted = problem.refute().and_then(|()| Listing::new(&problem, problem.ways()?).count(&clock));
    let tours = match counted {
        Err(Error::NoTour(_)) => return Ok(Count(BigUint::ZERO)),
        counted => counted? * (1 + u8::from(options.runs_both_ways(&problem))),
    };
    if !options.up_to_symmetry || tours == BigUint::ZERO {
        return Ok(Count(tours));
    }
    if let Some(classes) = Classes::new(&problem).count(&tours, &clock)? {
        return Ok(Count(classes));
    }
    let clock = clock.for_search(format_args!("raise {}", setting("time_limit")));
    let listed = all(board, options)?.map(|tour| tour.and_then(|_| clock.check()).map(|()| 1u64));
    Ok(Count(listed.sum::<Result<u64>>()?.into()))
}
