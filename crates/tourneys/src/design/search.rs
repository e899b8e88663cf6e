//! Sharing the work among runs, and keeping the best tour.
//!
//! Runs are made in rounds. Which runs a round has depends only on the rounds before it, and all work is counted in
//! steps, so a seed and an effort give one tour on any number of threads.

use super::canvas::Canvas;
use super::guide::Guide;
use super::run::{Recipe, Run, Start};
use super::{Cost, Measure, proof};
use crate::problem::{Draft, Folded, Form, Problem, closes};
use crate::solve::weave::Weave;
use crate::support::{Clock, Error, Key, Result, Rng, fail, parallel, setting};

/// The steps of one unit of effort. They take a few seconds of one core.
const STEPS_AN_EFFORT: u64 = 160_000_000;

/// The tours that one unit of effort may list.
const LISTED_AN_EFFORT: u64 = 40_000;

/// The steps of the first runs, for each square that they work on, and the fewest that give a large board any order.
const STEPS_A_PLACE: u64 = 5000;
const FEWEST_STEPS_A_PLACE: u64 = 300;
const SHORTEST_RUN: u64 = 2_000_000;

/// Later runs take this share of the work so far, up to so many times the first. Luck does more than length after that.
const GROWTH: u64 = 40;
const LONGEST_RUN: u64 = 24;

/// A guided run works on about so many squares for each one along the sides of the board.
const RIM_DEPTH: u64 = 6;

/// On a board with fewer squares neither guides nor worms help. With more than the others, a random start does not.
const FEWEST_GUIDED: u64 = 150;
const MOST_UNGUIDED: u64 = 5000;
const MOST_ROTATED: u64 = 1200;

/// The heats that are tried, the likeliest first.
const HEATS: [f64; 3] = [1.0, 1.7, 0.65];

/// New tours are made by the recipes that have done best, of which there are so many. The first gets most.
const FAVOURITES: usize = 3;

/// Two sums of the same costs in different orders differ by less than this share, as a rule.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// The cost to bring down, and how hard to try.
#[derive(Clone, Debug)]
pub(crate) struct Aim {
    pub cost: Cost,
    /// Whether the user asked for the most of its negative, so that progress shows the other sign.
    pub is_negated: bool,
    /// `None` means for as long as the time limit allows, or 1 if there is none.
    pub effort: Option<u32>,
}

struct Search<'a> {
    problem: &'a Problem,
    aim: &'a Aim,
    ways: Vec<Folded>,
    best: Draft,
    least: f64,
    /// The heat of the run that made the best tour.
    heat: f64,
    /// Each recipe, and the least cost that it has reached once it has been tried.
    recipes: Vec<(Recipe, Option<f64>)>,
    /// The steps that may be taken, and those that have been.
    budget: u64,
    spent: u64,
    clock: Clock,
}

impl Aim {
    /// The memory of a search, in bytes a square.
    pub const BYTES: f64 = 2.0 * Canvas::BYTES as f64 + 32.0;

    /// The aim of some options, if they have a cost. Fails if they contradict each other, or the problem.
    pub fn new(
        fewest: Option<&Cost>,
        most: Option<&Cost>,
        effort: Option<u32>,
        problem: &Problem,
    ) -> Result<Option<Self>> {
        let [of_fewest, of_most, of_effort] = ["fewest", "most", "effort"].map(setting);
        let cost = match (fewest, most, effort) {
            (Some(_), Some(_), _) => {
                fail!(Usage, "give {of_fewest} or {of_most}, not both; a cost may have a negative term")
            }
            (_, _, Some(0)) => fail!(Usage, "{of_effort} must be at least 1"),
            (None, None, Some(_)) => {
                fail!(Usage, "{of_effort} is spent on a cost, so it needs {of_fewest} or {of_most}")
            }
            (None, None, None) => return Ok(None),
            (Some(cost), ..) => cost.clone(),
            (_, Some(cost), _) => cost.clone() * -1.0,
        };
        cost.check(&problem.board, problem.goal.form == Form::Open)?;
        Ok(Some(Self { cost, is_negated: most.is_some(), effort }))
    }

    /// The best solution that can be found, which is no worse than `given`, and whether it is proved to be the best.
    pub fn pursue(&self, problem: &Problem, given: Draft, key: Key, clock: &Clock) -> Result<(Draft, bool)> {
        let effort = self.effort.map_or(if clock.has_limit() { u64::MAX } else { 1 }, u64::from);
        let mut search = Search {
            problem,
            aim: self,
            ways: problem.ways()?,
            least: self.cost.of_planes(&given.planes),
            best: given,
            heat: HEATS[0],
            recipes: recipes(problem, &self.cost).into_iter().map(|recipe| (recipe, None)).collect(),
            budget: effort.saturating_mul(STEPS_AN_EFFORT / slowness(problem, &self.cost)),
            spent: 0,
            clock: clock.for_improving()?,
        };
        let outcome = search.run(effort, key);
        clock.report_best(None, 0.0);
        match outcome {
            Ok(is_proved) => Ok((search.best, is_proved)),
            Err(Error::GaveUp(_)) => Ok((search.best, false)),
            Err(error) => Err(error),
        }
    }
}

/// About how many times as long as usual a step takes. Weighing an area takes a pass down the board.
fn slowness(problem: &Problem, cost: &Cost) -> u64 {
    if cost.weight(Measure::Area) == 0.0 { 1 } else { 2 + u64::from(problem.board.height()) / 12 }
}

/// The ways to start that suit a problem, the likeliest first.
fn recipes(problem: &Problem, cost: &Cost) -> Vec<Recipe> {
    let cells = problem.board.cells();
    let is_one_piece = problem.goal.form != Form::Tourney;
    let by_angle = cost.by_angle();
    let crossing = cost.weight(Measure::Crossings);
    let likes_lines = by_angle.iter().all(|&other| by_angle[5] <= other) && crossing >= 0.0;
    let is_guided = likes_lines && !cost.has_moves() && cost.weight(Measure::Area) == 0.0 && cells >= FEWEST_GUIDED;
    // A fold in the lines is a row of turns, and pays only by saving crossings.
    let guides = Guide::all().filter(|guide| is_guided && (crossing > 0.0 || !guide.is_folded()));
    let mut recipes: Vec<Recipe> = guides.map(|guide| Recipe { start: Start::Guided(guide), heat: HEATS[0] }).collect();
    for heat in HEATS.into_iter().take(if is_guided { 1 } else { HEATS.len() }) {
        recipes.extend((cells <= MOST_ROTATED && is_one_piece).then_some(Recipe { start: Start::Rotations, heat }));
        recipes.extend(
            (cells >= FEWEST_GUIDED && (cells <= MOST_UNGUIDED || !is_guided) || !is_one_piece)
                .then_some(Recipe { start: Start::Worms, heat }),
        );
    }
    if cells <= MOST_ROTATED {
        recipes.sort_by_key(|recipe| matches!(recipe.start, Start::Guided(_)));
    }
    recipes
}

impl Search<'_> {
    /// Returns whether the best is proved.
    fn run(&mut self, effort: u64, key: Key) -> Result<bool> {
        self.report();
        let bound = proof::lower_bound(self.problem, &self.aim.cost);
        let is_at_bound = |least: f64| bound.is_some_and(|bound| least <= bound + ROUNDING * bound.abs());
        let most_listed = LISTED_AN_EFFORT * effort.min(64);
        let clock = self.clock.clone();
        if proof::list(self.problem, &self.ways.clone(), most_listed, &clock, |tour| _ = self.offer(tour))? {
            return Ok(true);
        }
        let rng = &mut key.rng();
        // With a time limit alone the result is not repeatable anyway, and every thread gets a run.
        let width = match self.aim.effort {
            None if effort > 1 => 4 * rayon::current_num_threads(),
            _ => 4 * effort.min(4) as usize,
        };
        while self.spent < self.budget && !is_at_bound(self.least) {
            self.round(width, rng)?;
        }
        Ok(is_at_bound(self.least))
    }

    /// Makes up to so many runs side by side.
    fn round(&mut self, width: usize, rng: &mut Rng) -> Result<()> {
        let mut plans = Vec::new();
        let mut untried =
            (0..self.recipes.len()).filter(|&at| self.recipes[at].1.is_none()).collect::<Vec<_>>().into_iter();
        while plans.len() < width && (self.spent < self.budget || plans.len() % 2 == 1) {
            let recipe = untried.next().or_else(|| self.choose(plans.len(), rng));
            let steps = self.steps(recipe);
            self.spent += steps;
            plans.push((recipe, steps, Key::new(rng.word(), 0)));
        }
        let home = self.way_of_best()?;
        let results = parallel::map(plans, |(place, steps, key)| {
            let polishing = Recipe { start: Start::Rotations, heat: self.heat };
            let recipe = place.map_or(polishing, |at| self.recipes[at].0);
            let run = Run { problem: self.problem, cost: &self.aim.cost, recipe, steps, key, clock: &self.clock };
            let mut tour = None;
            let outcome = match (place, home) {
                (None, Some(home)) => run.onward(home, &self.best, &mut tour),
                _ => run.afresh(&self.ways[key.at(0).rng().below(self.ways.len())], &mut tour),
            };
            Ok((place, recipe.heat, tour.map(|canvas| canvas.draft()).transpose()?, outcome))
        })?;
        let mut outcome = Ok(());
        for (place, heat, tour, own) in results {
            let cost = tour.and_then(|tour| self.offer(tour)).unwrap_or(f64::INFINITY);
            if let Some(at) = place {
                self.recipes[at].1 = Some(self.recipes[at].1.map_or(cost, |least| least.min(cost)));
                self.heat = if cost <= self.least { heat } else { self.heat };
            }
            outcome = outcome.and(own);
        }
        self.report();
        outcome
    }

    /// The recipe of a run at some place in its round, or `None` to go on from the best tour.
    fn choose(&self, place: usize, rng: &mut Rng) -> Option<usize> {
        let mut ranked: Vec<usize> = (0..self.recipes.len()).collect();
        let record = |at: usize| self.recipes[at].1.unwrap_or(f64::INFINITY);
        ranked.sort_by(|&a, &b| record(a).total_cmp(&record(b)));
        let mut unguided = ranked.clone();
        unguided.retain(|&at| !matches!(self.recipes[at].0.start, Start::Guided(_)));
        let favourite = |ranked: &[usize], rng: &mut Rng| {
            let among = ranked.len().min(FAVOURITES);
            ranked.get(rng.below(among).min(rng.below(among))).copied()
        };
        match place % 4 {
            // A random start finds patterns that no guide has, but only now and then, and only in long runs.
            0 | 2 if !unguided.is_empty() => favourite(&unguided, rng),
            1 | 2 => None,
            _ => favourite(&ranked, rng),
        }
    }

    fn steps(&self, recipe: Option<usize>) -> u64 {
        let board = &self.problem.board;
        let rim = RIM_DEPTH * 2 * u64::from(board.width() + board.height());
        let start = self.recipes[recipe.unwrap_or(0)].0.start;
        let places = if matches!(start, Start::Guided(_)) { board.cells().min(rim) } else { board.cells() };
        let places = places / u64::from(self.ways[0].fold.order());
        let first = (STEPS_A_PLACE * places).clamp(SHORTEST_RUN, STEPS_AN_EFFORT / 2);
        let longest = LONGEST_RUN * (STEPS_A_PLACE * places).max(SHORTEST_RUN);
        // If the effort is known, a large board gets a fair part of it at once.
        let planned =
            self.aim.effort.map_or(0, |_| (self.budget / 2 / self.recipes.len() as u64).min(STEPS_A_PLACE * places));
        (self.spent / GROWTH).clamp(first, longest).max(planned).max(FEWEST_STEPS_A_PLACE * places)
    }

    fn way_of_best(&self) -> Result<Option<&Folded>> {
        for way in &self.ways {
            if self.ways.len() == 1 || Weave::of_draft(way, &self.best)?.is_some() {
                return Ok(Some(way));
            }
        }
        Ok(None)
    }

    /// Keeps a solution unless the best is better, and returns its cost. An open tour that could close does not count.
    fn offer(&mut self, tour: Draft) -> Option<f64> {
        let could_close =
            |tour: &Draft| matches!(tour.ends[..], [first, last] if closes(&self.problem.board, [first, last]));
        if could_close(&tour) && !could_close(&self.best) {
            return None;
        }
        debug_assert!(tour.covers(&self.problem.board));
        let cost = self.aim.cost.of_planes(&tour.planes);
        if cost <= self.least {
            self.least = cost;
            self.best = tour.oriented(&self.problem.goal.ends);
        }
        Some(cost)
    }

    fn report(&self) {
        let shown = if self.aim.is_negated { 0.0 - self.least } else { self.least };
        self.clock.report_best(Some(shown), self.spent as f64 / self.budget as f64);
    }
}
