//! Choosing the counter for a request.

use num_bigint::BigUint;

use super::all::{all, classes};
use crate::board::Board;
use crate::count::{Count, CountOptions, solutions};
use crate::support::{Error, Result};
use crate::symmetry::Symmetric;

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
pub fn count(board: &Board, options: &CountOptions) -> Result<Count> {
    let (problem, clock) = (options.problem(board)?, options.control.clock());
    let counted = match options.symmetry {
        Some(symmetry) => Symmetric::new(&problem, symmetry).and_then(|symmetric| symmetric.count(&clock)),
        None => problem.refute().and_then(|()| solutions(&problem, &clock)),
    };
    let tours = match counted {
        Err(Error::NoTour(_)) => return Ok(Count(BigUint::ZERO)),
        counted => counted? * (1 + u8::from(options.runs_both_ways(&problem))),
    };
    let Some(classes) = classes(&problem, options).filter(|_| tours != BigUint::ZERO) else { return Ok(Count(tours)) };
    if let Some(classes) = classes.count(&tours, options.symmetry, &clock)? {
        return Ok(Count(classes));
    }
    let clock = clock.for_search("raise --time-limit");
    let listed = all(board, options)?.map(|tour| tour.and_then(|_| clock.check()).map(|()| 1u64));
    Ok(Count(listed.sum::<Result<u64>>()?.into()))
}
