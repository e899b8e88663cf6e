//! Changing a cover that exists: join, shatter and obfuscate.

use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::{Method, Plan, Work};
use crate::cover::{Cover, Origin, RailGraph, Route, Tour, Tourney, Verdict, rails_between_cycles};
use crate::problem::Draft;
use crate::support::{Control, Key, Result, Stage, fail};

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
    /// Sweeps or shatters, in place of the default. The worms of [`Method::Full`] grow with the sweeps.
    pub rounds: Option<u32>,
    /// The same seed gives the same result, within one version.
    pub seed: u64,
    /// Which of the seed's streams to use. The program uses a cover's place in its file, from 0.
    pub sample: u64,
    /// Limits the time, cancels, and shows progress.
    pub control: Control,
}

impl SwitchOptions {
    fn origin(&self, command: &str, options: Vec<(&'static str, Value)>) -> Option<Origin> {
        Some(Origin::new(&format!("{command} FILE"), options, self.seed).of_sample(self.sample))
    }

    /// Runs a plan on a copy of `cover`.
    fn run(&self, plan: &Plan, cover: &Cover, origin: Option<Origin>) -> Result<Cover> {
        let draft = Draft { planes: cover.planes.try_clone()?, ends: cover.route.ends().to_vec() };
        let mut works = [Work::new(Key::new(self.seed, self.sample).stage(Stage::Rework), Some(draft))];
        plan.run(&mut works, &self.control)?;
        let [work] = works;
        Ok(work.into_cover(origin))
    }
}

pub(crate) fn join(cover: &Cover, options: &SwitchOptions) -> Result<Tour> {
    if !matches!(cover.route, Route::Cycles { .. }) {
        return Ok(Tour(cover.clone()));
    }
    options.run(&Plan::to_join(cover)?, cover, options.origin("join", Vec::new())).map(Tour)
}

pub(crate) fn shatter(cover: &Cover, options: &SwitchOptions) -> Result<Tourney> {
    if cover.verdict() == Verdict::Open {
        fail!(Usage, "shatter makes a tourney, so it cannot take an open tour; obfuscate can");
    }
    let (Tourney(cover), overlap) = (cover.clone().try_into()?, options.method == Method::PaperOverlap);
    let origin = options.origin("shatter", vec![("overlap", json!(overlap)), ("rounds", json!(options.rounds))]);
    options.run(&Plan::to_shatter(&cover, overlap, options.rounds.unwrap_or(1)), &cover, origin).map(Tourney)
}

pub(crate) fn obfuscate(cover: &Cover, options: &SwitchOptions) -> Result<Tour> {
    let (method, rounds) = (options.method, options.rounds);
    let origin = options.origin("obfuscate", vec![("method", json!(method.name())), ("rounds", json!(rounds))]);
    if cover.board.cells() == 1 {
        return Ok(Tour(Cover { origin, ..cover.clone() }));
    }
    options.run(&Plan::to_obfuscate(cover, method, rounds)?, cover, origin).map(Tour)
}

pub(crate) fn join_once(cover: &Cover, options: &SwitchOptions) -> Result<Cover> {
    if !matches!(cover.route, Route::Cycles { .. }) {
        return Ok(cover.clone());
    }
    let clock = options.control.clock();
    let (lengths, mut rails) = rails_between_cycles(cover)?;
    Key::new(options.seed, options.sample).stage(Stage::Join).rng().shuffle(&mut rails);
    let mut used = FxHashSet::default();
    rails.retain(|(rail, _)| {
        let free = rail.squares().iter().all(|square| !used.contains(square));
        used.extend(rail.squares().into_iter().filter(|_| free));
        free
    });
    clock.check()?;
    let graph = RailGraph::new(lengths, &rails);
    let mut forest: FxHashSet<[usize; 2]> =
        graph.links().iter().filter(|link| link.in_forest).map(|link| link.cycles).collect();
    let mut planes = cover.planes.try_clone()?;
    rails.iter().filter(|(_, cycles)| forest.remove(cycles)).for_each(|(rail, _)| rail.switch(&mut planes));
    Ok(Cover { origin: options.origin("join", vec![("once", json!(true))]), ..cover.with_cycles(planes, &clock)? })
}
