//! What can be done to a cover that exists: join, shatter, obfuscate, and switch one rail.

use serde_json::{Value, json};

use super::mix::{default_sweeps, mix};
use super::rail::{Rail, count_rails, rails};
use super::shatter::{PAPER_ROUNDS, shatter};
use crate::control::Clock;
use crate::cover::planes::Planes;
use crate::cover::{Origin, Route};
use crate::error::fail;
use crate::named::named_enum;
use crate::random::{Key, Stage};
use crate::solve::{Draft, Goal, Problem};
use crate::tiles::count_pieces;
use crate::{Control, Cover, Result, Tour, Tourney};

named_enum! {
    /// A way to obfuscate.
    #[derive(Default)]
    pub enum Method ("method") {
        /// Mixing by rails and hexagons, which hides the generator in every neighbourhood. To hide structure as wide
        /// as a large board too, set the rounds to a twentieth of its area.
        #[default]
        Full = "full",
        /// Shatters of disjoint rails, as in the paper's text. It keeps the flux, and so gives the generator away.
        Paper = "paper",
        /// Shatters of rails that may share cells, as in the paper's program. It keeps the flux too.
        PaperOverlap = "paper-overlap",
    }
}

/// The options of [`Cover::join`], [`Cover::shatter`] and [`Cover::obfuscate`].
///
/// ```
/// let tour = tourneys::tour(20, 20, 1)?;
/// let mut options = tourneys::SwitchOptions::default();
/// options.seed = 7;
/// let tourney = tour.shatter(&options)?;
/// assert!(tourney.join(&options)?.is_closed());
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SwitchOptions {
    /// How to obfuscate. Shatter takes disjoint rails, unless this is [`Method::PaperOverlap`].
    pub method: Method,
    /// Sweeps or shatters, in place of the default.
    pub rounds: Option<u32>,
    /// The same seed gives the same result, within one version.
    pub seed: u64,
    /// Which of the seed's streams to use. The program uses a cover's place in its file, from 0.
    pub sample: u64,
    /// Limits the time, cancels, and shows progress.
    pub control: Control,
}

impl SwitchOptions {
    fn key(&self, stage: Stage) -> Key {
        Key::new(self.seed, self.sample).stage(Stage::Rework).stage(stage)
    }

    pub(super) fn origin(&self, command: &str, options: Vec<(&'static str, Value)>) -> Option<Origin> {
        Some(Origin::new(&format!("{command} FILE"), options, self.seed).of_sample(self.sample))
    }
}

impl Cover {
    /// The number of rails.
    pub fn rail_count(&self) -> u64 {
        count_rails(&self.planes)
    }

    /// Every rail, in reading order of their top squares.
    pub fn rails(&self) -> impl Iterator<Item = Rail> + '_ {
        rails(&self.planes)
    }

    /// The cover with one of its rails switched. That merges two cycles, splits one, or reorders one.
    ///
    /// It fails if this cover has no such rail, or if the switch would cut a cycle off an open tour.
    pub fn switch(&self, rail: Rail) -> Result<Cover> {
        if !rail.is_in(&self.planes) {
            fail!(
                Usage,
                "there is no rail at {} with primary move {} and cross move {}",
                rail.top(),
                rail.primary(),
                rail.cross()
            );
        }
        let (mut planes, clock) = (self.planes.try_clone()?, Clock::unlimited());
        rail.switch(&mut planes);
        if let Route::Open(ends) = &self.route {
            if count_pieces(&planes, ends, &clock)? > 1 {
                fail!(Usage, "switching the rail at {} would cut a cycle off an open tour", rail.top());
            }
            return Ok(Cover::new(self.board.clone(), planes, self.route.clone()));
        }
        self.with_cycles(planes, &clock)
    }

    /// A cover of the same board and first square, with these cycles.
    pub(super) fn with_cycles(&self, planes: Planes, clock: &Clock) -> Result<Cover> {
        let route = Route::cycles(&planes, self.start_square(), clock)?;
        Ok(Cover::new(self.board.clone(), planes, route))
    }

    fn start_square(&self) -> crate::Square {
        self.first_and_last().map_or_else(|| self.board.first_cell(), |[start, _]| start)
    }

    /// Joins the cycles into a tour, or proves that the board has none. A tour comes back as it is.
    ///
    /// It uses rails alone if it can, and [`needed_hexagon`](Self::needed_hexagon) tells if it could not.
    pub fn join(&self, options: &SwitchOptions) -> Result<Tour> {
        if !matches!(self.route, Route::Cycles { .. }) {
            return Ok(Tour(self.clone()));
        }
        let tour = self.rejoin(self.planes.try_clone()?, true, options, &options.control.clock())?;
        Ok(Tour(Cover { origin: options.origin("join", Vec::new()), ..tour }))
    }

    /// The paper's shatter, once unless `options.rounds` says otherwise. It fails for an open tour.
    pub fn shatter(&self, options: &SwitchOptions) -> Result<Tourney> {
        if self.verdict() == crate::Verdict::Open {
            fail!(Usage, "shatter makes a tourney, so it cannot take an open tour; obfuscate can");
        }
        let Tourney(Cover { mut planes, .. }) = self.clone().try_into()?;
        let (overlap, clock) = (options.method == Method::PaperOverlap, options.control.clock());
        shatter(&mut planes, overlap, options.rounds.unwrap_or(1), options.key(Stage::Shatter), &clock)?;
        let origin = options.origin("shatter", vec![("overlap", json!(overlap)), ("rounds", json!(options.rounds))]);
        Ok(Tourney(Cover { origin, ..self.with_cycles(planes, &clock)? }))
    }

    /// A tour that hides how this cover was made. It keeps the holes, the start and an open tour's end.
    pub fn obfuscate(&self, options: &SwitchOptions) -> Result<Tour> {
        let (mut planes, clock, method) = (self.planes.try_clone()?, options.control.clock(), options.method);
        if method == Method::Full {
            let sweeps = options.rounds.unwrap_or_else(|| default_sweeps(&self.board));
            mix(&mut [(&mut planes, options.key(Stage::Mix))], sweeps, &clock)?;
        } else {
            let rounds = options.rounds.unwrap_or(PAPER_ROUNDS);
            shatter(&mut planes, method == Method::PaperOverlap, rounds, options.key(Stage::Shatter), &clock)?;
        }
        let origin =
            options.origin("obfuscate", vec![("method", json!(method.name())), ("rounds", json!(options.rounds))]);
        Ok(Tour(Cover { origin, ..self.rejoin(planes, method != Method::Full, options, &clock)? }))
    }

    /// Joins `planes`, which have the degrees of this cover.
    fn rejoin(&self, planes: Planes, prefer_rails: bool, options: &SwitchOptions, clock: &Clock) -> Result<Cover> {
        let ends = self.route.ends().to_vec();
        if self.board.cells() == 1 {
            return Ok(self.clone());
        }
        let goal = if ends.is_empty() { Goal::Closed } else { Goal::Open };
        let problem = Problem { board: self.board.clone(), goal, fixed: ends.clone() };
        problem.refute()?;
        let finished = problem.finish(Some(Draft { planes, ends }), prefer_rails, options.key(Stage::Join), clock)?;
        let planes = finished.draft.planes;
        let route = match self.route {
            Route::Open(ends) => Route::Open(ends),
            _ => Route::closed(&planes, self.start_square(), options.key(Stage::Heading).rng().one_in(2)),
        };
        let needed_hexagon = prefer_rails && finished.beyond_rails;
        Ok(Cover { needed_hexagon, ..Cover::new(self.board.clone(), planes, route) })
    }
}
