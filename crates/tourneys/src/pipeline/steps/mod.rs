//! The steps that a plan is made of, one to a file.

mod design;
mod direct;
mod draft;
mod join;
mod mix;
mod move_ends;
mod shatter;
mod split;
mod strip;
mod uniform;
mod worms;

use std::panic::{RefUnwindSafe, UnwindSafe};

pub(super) use direct::{Direct, directed};
pub(super) use draft::{MakeDraft, Source};
pub(super) use join::Join;
pub(super) use mix::Mix;
pub(super) use move_ends::MoveEnds;
pub(super) use shatter::Shatter;
pub(super) use split::Split;
pub(super) use strip::DrawStrip;
pub(super) use uniform::{DrawExactly, Rotate};
pub(super) use worms::Worms;

use crate::cover::{Cover, Origin};
use crate::problem::{Draft, Problem};
use crate::solve::Store;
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

    /// Whether it goes on until the time is up, and then succeeds.
    fn works_until_the_limit(&self) -> bool {
        false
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
    /// `None` before the first step, or if that found no cover, in which case the join makes its own.
    store: Option<Store>,
    /// The finished cover, which the last step gives.
    cover: Option<Cover>,
    needed_hexagon: bool,
    is_proved_best: bool,
}

impl Work {
    pub fn new(key: Key, draft: Option<Draft>) -> Self {
        Self { key, store: draft.map(Store::Planes), cover: None, needed_hexagon: false, is_proved_best: false }
    }

    /// The sample's key, or the branch of it that keeps a step apart from another of its kind.
    fn key(&self, branch: Option<Stage>) -> Key {
        branch.map_or(self.key, |stage| self.key.stage(stage))
    }

    /// The draft, for a step that only plain goals take.
    fn planes(&mut self) -> Option<&mut Draft> {
        let Some(Store::Planes(draft)) = &mut self.store else { return None };
        Some(draft)
    }

    /// The cover, once every step has run.
    pub fn into_cover(self, origin: Option<Origin>) -> Cover {
        let cover = self.cover.expect("every plan ends by giving a direction");
        Cover { origin, needed_hexagon: self.needed_hexagon, is_proved_best: self.is_proved_best, ..cover }
    }
}
