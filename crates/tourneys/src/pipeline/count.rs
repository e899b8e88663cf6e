//! Choosing the counter for a request.

use crate::board::Board;
use crate::count::{Count, CountOptions, solutions};
use crate::problem::Goal;
use crate::support::{Error, Result};
use crate::symmetry::Symmetric;

/// Counts the closed tours, paths or tourneys of a board exactly.
///
/// The steps are linear in the long side, and the memory is exponential in the short side. A board that is too
/// wide is refused at once, with [`Error::Limit`].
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
    let directions = 1 + u8::from(problem.goal == Goal::Closed && options.start.is_some());
    match counted {
        Err(Error::NoTour(_)) => Ok(Count(0u8.into())),
        counted => Ok(Count(counted? * directions)),
    }
}
