//! Turning a cover into so many cycles of about equal length.

use super::{Step, Work};
use crate::board::Square;
use crate::cover::Cover;
use crate::generators::split::Splitter;
use crate::pipeline::{SwitchOptions, rework};
use crate::problem::Problem;
use crate::support::{Clock, Control, Error, Key, Result, Stage, advice, fail, plural, setting};

/// As shares of the mean length: it stops when no cycle is further off than the first, and fails past the second.
const GOOD: f64 = 0.03;
const BEARABLE: f64 = 0.25;

/// Every cycle's length is even, so one may have to be this far from the mean.
const ROUNDING: f64 = 2.0;

/// A small board has few rails and needs many attempts, which are cheap. They have about this many squares in all.
const EFFORT: u64 = 1 << 17;
const FEWEST_ATTEMPTS: u64 = 3;

/// The shortest cycle.
const RING: u64 = 4;

pub(in crate::pipeline) struct Split {
    count: usize,
    control: Control,
}

impl Split {
    pub fn new(problem: &Problem, count: u32, control: &Control) -> Result<Self> {
        if !Self::has_room(problem, count) {
            let has = plural(problem.board.cells(), "square");
            fail!(NoTour, "a board of {has} has no tourney of {count} cycles, since each takes at least {RING}");
        }
        Ok(Self { count: count as usize, control: control.uncounted() })
    }

    /// Whether the board has squares enough for so many cycles.
    pub fn has_room(problem: &Problem, count: u32) -> bool {
        RING * u64::from(count) <= problem.board.cells()
    }

    /// A tour, or on a board that has none, as few cycles as rails can make. Each later attempt mixes the cover first.
    fn joined(&self, cover: &Cover, attempt: u64, key: Key) -> Result<Cover> {
        let options =
            SwitchOptions { seed: key.rng().word(), control: self.control.clone(), ..SwitchOptions::default() };
        let mut cover = cover.clone();
        if attempt > 0 {
            cover = rework::shatter(&cover, &SwitchOptions { rounds: Some(4), ..options.clone() })?.into();
        }
        match rework::join(&cover, &options) {
            Err(Error::NoTour(_)) => loop {
                let fewer = rework::join_once(&cover, &options)?;
                if fewer.cycle_count() == cover.cycle_count() || cover.cycle_count() <= self.count as u64 {
                    return Ok(cover);
                }
                cover = fewer;
            },
            tour => tour.map(Cover::from),
        }
    }
}

impl Step for Split {
    fn run(&self, Problem { board, .. }: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        let mut cover = work.cover.take().expect("it follows the step that gives a cover");
        let mut splitter = Splitter::new(board, clock)?;
        let mean = board.cells() as f64 / self.count as f64;
        let miss =
            |cycles: &[Vec<Square>]| cycles.iter().map(|cycle| (cycle.len() as f64 - mean).abs()).fold(0.0, f64::max);
        let is_within = |share: f64, cycles: &[Vec<Square>]| miss(cycles) < ROUNDING || miss(cycles) <= share * mean;
        let mut best: Option<Vec<Vec<Square>>> = None;
        let mut joined = self.joined(&cover, 0, work.key(Some(Stage::Rework)))?;
        for attempt in 0..(EFFORT / board.cells()).max(FEWEST_ATTEMPTS) {
            clock.check()?;
            let key = work.key(Some(Stage::Rework)).at(attempt);
            // The first few attempts differ only in their reversals, which keeps a pattern that the cover has.
            if attempt >= FEWEST_ATTEMPTS {
                joined = self.joined(&cover, attempt, key)?;
                cover = joined.clone();
            }
            if joined.cycle_count() <= self.count as u64 {
                let found = splitter.split(joined.cycles()?, self.count, &mut key.rng())?;
                best = best.into_iter().chain(found).min_by(|a, b| miss(a).total_cmp(&miss(b)));
            }
            if best.as_ref().is_some_and(|best| is_within(GOOD, best)) {
                break;
            }
        }
        let Some(cycles) = best.filter(|best| miss(best) <= ROUNDING || is_within(BEARABLE, best)) else {
            let cure = advice(format_args!("change {}, or give a larger board", setting("cycles")));
            fail!(GaveUp, "found no {} cycles of about equal length, and proved nothing{cure}", self.count);
        };
        work.cover = Some(Cover::from_cycles(board.clone(), &cycles)?);
        Ok(())
    }

    fn bytes_a_square(&self, _: &Problem) -> f64 {
        // The places, the best cycles and the latest, and the rails of a tour.
        72.0
    }

    fn is_a_search(&self) -> bool {
        true
    }
}
