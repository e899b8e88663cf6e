//! The last step, which says where a cover starts and which way it runs.

use super::{Step, Work};
use crate::cover::{Cover, Route};
use crate::problem::{Draft, Problem};
use crate::support::{Clock, Result, Stage};

/// Which way cycles run, unless the goal says.
#[derive(Clone, Copy)]
pub(crate) enum Direct {
    /// There is one cycle, and it leaves by the lower move.
    Fixed,
    /// There is one cycle, and a coin from this branch of the key decides.
    Random(Option<Stage>),
    /// There may be many, which are counted. Each leaves by the lower move.
    Counted,
}

impl Step for Direct {
    fn run(&self, problem: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        let draft = work.store.take().expect("a plan that may lack a draft has a join").into_draft(problem)?;
        let is_reversed = match *self {
            Self::Fixed => Some(false),
            Self::Random(branch) => Some(work.key(branch).stage(Stage::Heading).rng().one_in(2)),
            Self::Counted => None,
        };
        work.cover = Some(directed(problem, draft, is_reversed, clock)?);
        Ok(())
    }
}

/// A solution, numbered as the goal asks. `is_reversed` picks the way round one cycle, and is `None` if there may be many.
pub(crate) fn directed(problem: &Problem, draft: Draft, is_reversed: Option<bool>, clock: &Clock) -> Result<Cover> {
    let Problem { board, goal, .. } = problem;
    debug_assert!(draft.covers(board));
    let Draft { planes, ends } = draft;
    let start = goal.first.unwrap_or_else(|| board.first_cell());
    let route = match (&ends[..], goal.last, is_reversed) {
        (&[a, b], last, _) => Route::Open(if last == Some(a) { [b, a] } else { [a, b] }),
        (_, Some(last), _) => {
            Route::closed(&planes, start, start.step(planes.moves(start).trailing_zeros() as u8) == last)
        }
        (_, _, Some(is_reversed)) => Route::closed(&planes, start, is_reversed),
        _ => Route::cycles(&planes, start, clock)?,
    };
    Ok(Cover::new(board.clone(), planes, route))
}
