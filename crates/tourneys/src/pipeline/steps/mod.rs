//! The steps that a plan is made of, one to a file.

mod direct;
mod draft;
mod fold;
mod join;
mod mix;
mod move_ends;
mod shatter;
mod strip;
mod uniform;
mod vary;
mod worms;

use std::panic::{RefUnwindSafe, UnwindSafe};

pub(super) use direct::{Direct, Heading};
pub(super) use draft::{MakeDraft, Source};
pub(super) use fold::MakeSymmetric;
pub(super) use join::Join;
pub(super) use mix::Mix;
pub(super) use move_ends::MoveEnds;
pub(super) use shatter::Shatter;
pub(super) use strip::DrawStrip;
pub(super) use uniform::{DrawExactly, Rotate};
pub(super) use vary::Vary;
pub(super) use worms::Worms;

use crate::board::Board;
use crate::cover::{Cover, Origin, Route};
use crate::problem::{Draft, Problem};
use crate::support::{Clock, Key, Result, Stage};

/// One stage in making or changing a cover. It holds all that it needs to know of the request.
pub(super) trait Step: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Takes one sample a stage further.
    fn run(&self, problem: &Problem, work: &mut Work, clock: &Clock) -> Result<()>;

    /// Takes several samples a stage further. Each must come out as it would alone. `clock` starts a sample's clock.
    fn run_all(&self, problem: &Problem, works: &mut [Work], clock: &dyn Fn() -> Clock) -> Result<()> {
        works.iter_mut().try_for_each(|work| self.run(problem, work, &clock()))
    }

    /// Its peak memory beside the planes, in bytes a square, rounded up from measurements.
    fn bytes_a_square(&self, _: &Problem) -> f64 {
        0.0
    }

    /// Whether its time varies so widely that samples should not wait for each other.
    fn is_a_search(&self) -> bool {
        false
    }
}

/// A sample that is under way.
pub(super) struct Work {
    /// Names the sample's random numbers.
    key: Key,
    /// `None` before the first step, or if the ends that were tried have no cover.
    draft: Option<Draft>,
    /// The order of the cells, which the last step gives.
    route: Option<Route>,
    needed_hexagon: bool,
}

impl Work {
    pub fn new(key: Key, draft: Option<Draft>) -> Self {
        Self { key, draft, route: None, needed_hexagon: false }
    }

    /// The sample's key, or the branch of it that keeps a step apart from another of its kind.
    fn key(&self, branch: Option<Stage>) -> Key {
        branch.map_or(self.key, |stage| self.key.stage(stage))
    }

    /// The cover, once every step has run.
    pub fn into_cover(self, board: &Board, origin: Option<Origin>) -> Cover {
        let (draft, route) = self.draft.zip(self.route).expect("every plan ends by giving a direction");
        Cover { origin, needed_hexagon: self.needed_hexagon, ..Cover::new(board.clone(), draft.planes, route) }
    }
}
