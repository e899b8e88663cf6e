//! The last step, which says where a cover starts and which way it runs.

use super::{Step, Work};
use crate::board::Square;
use crate::cover::Route;
use crate::problem::Problem;
use crate::support::{Clock, Result, Stage};

pub(crate) struct Direct {
    /// The first square, if the cover is one cycle.
    pub start: Square,
    pub heading: Heading,
    /// Whether a path runs from the draft's second end to its first.
    pub backward: bool,
}

/// Which way cycles run.
#[derive(Clone, Copy)]
pub(crate) enum Heading {
    /// There is one cycle, and it leaves by the lower move.
    Fixed,
    /// There is one cycle, and a coin from this branch of the key decides.
    Random(Option<Stage>),
    /// There may be many, which are counted. Each leaves by the lower move.
    Counted,
}

impl Step for Direct {
    fn run(&self, _: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        let draft = work.draft.as_ref().expect("only an open tour can lack a draft, and that is joined");
        work.route = Some(match (&draft.ends[..], self.heading) {
            (&[first, last], _) => Route::Open(if self.backward { [last, first] } else { [first, last] }),
            (_, Heading::Fixed) => Route::closed(&draft.planes, self.start, false),
            (_, Heading::Random(branch)) => {
                Route::closed(&draft.planes, self.start, work.key(branch).stage(Stage::Heading).rng().one_in(2))
            }
            (_, Heading::Counted) => Route::cycles(&draft.planes, self.start, clock)?,
        });
        Ok(())
    }
}
