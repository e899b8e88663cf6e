//! One run of the search: a new tour from nothing, or a better one from the best so far.
//!
//! The temperatures were chosen by trials of turns and crossings on boards from 16x16 to 100x100.

use super::Cost;
use super::canvas::{Canvas, UNIT};
use super::chain::Cooling;
use super::guide::Guide;
use crate::board::{Board, bits};
use crate::problem::{Draft, Fold, Folded, Problem, bounds};
use crate::solve::Status;
use crate::solve::blocks::block_cover;
use crate::support::{Clock, Key, Result, Rng, Stage};

/// From a random tourney the worms linger where order sets in. From a guide they must not melt it.
const FREE_WORMS: [f64; 2] = [0.55, 0.27];
const GUIDED_WORMS: [f64; 2] = [0.45, 0.2];

/// Rotations from a random tour, and from one that is good already.
const FREE_ROTATIONS: [f64; 2] = [0.55, 0.23];
const POLISHING: [f64; 2] = [0.42, 0.2];

/// What a move that leaves its guide costs while the worms work. It keeps lines from zigzagging where that is free.
const STRAYING: i32 = UNIT / 5;

/// Up to this many places are annealed at once. Past it, keeping their order costs more than the steps do.
const LARGEST_WINDOW: usize = 3000;

/// The sizes of the windows in which a tour is polished, and the steps for each of their places.
const WINDOWS: [usize; 4] = [150, 400, 1000, LARGEST_WINDOW];
const WINDOW_STEPS: u64 = 4000;

/// Finding a window's order takes as long as so many steps for each square of the board.
const TRACING_STEPS: u64 = 1;

/// How a run starts.
#[derive(Clone, Copy, Debug)]
pub(super) enum Start {
    /// Worms turn a pattern of straight lines into a good tourney.
    Guided(Guide),
    /// Worms anneal a random tourney.
    Worms,
    /// Rotations anneal a random tour.
    Rotations,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Recipe {
    pub start: Start,
    /// Multiplies every temperature, since a cost's own scale can only be guessed.
    pub heat: f64,
}

pub(super) struct Run<'a> {
    pub problem: &'a Problem,
    pub cost: &'a Cost,
    pub recipe: Recipe,
    pub steps: u64,
    pub key: Key,
    pub clock: &'a Clock,
}

impl Run<'_> {
    /// Leaves in `tour` a solution by this way, as soon as there is one. So it is there even if the time runs out.
    pub fn afresh(&self, way: &Folded, tour: &mut Option<Canvas>) -> Result<()> {
        let rng = &mut self.key.rng();
        let (corner, width, height) = bounds(&way.board);
        let span = Fold { corner, width, height, ..way.fold };
        let rough = |board: &Board, _: &mut Rng| match self.recipe.start {
            Start::Guided(guide) => guide.lines(span, board, way.fold.corner),
            _ => block_cover(board),
        };
        let Status::Done(mut store) = self.problem.start_way(way, &rough, rng, self.clock)? else { return Ok(()) };
        if !matches!(self.recipe.start, Start::Guided(_)) {
            self.problem.mix(vec![(&mut store, self.key)], 8, self.clock)?;
        }
        let mut canvas = Canvas::new(way, self.cost, &store.into_draft(self.problem)?)?;
        let places = canvas.costly_places();
        // Where windows cannot cover the board, the steps do more good in the worms.
        let can_polish = self.steps / 2 >= WINDOW_STEPS / 8 * places.len() as u64;
        let polishing_steps = if can_polish { self.steps / 2 } else { self.steps / 8 };
        let stirring_steps = self.steps - polishing_steps;
        match self.recipe.start {
            Start::Guided(guide) => {
                charge_for_straying(&mut canvas, guide, span, STRAYING);
                canvas.stir(&places, self.cooling(GUIDED_WORMS, stirring_steps), rng, self.clock)?;
                charge_for_straying(&mut canvas, guide, span, -STRAYING);
            }
            Start::Worms => canvas.stir(&places, self.cooling(FREE_WORMS, stirring_steps), rng, self.clock)?,
            Start::Rotations => {}
        }
        if way.is_one_piece && (!canvas.join(rng, self.clock)? || way.must_be_odd()) {
            let joined = self.problem.joined(way, canvas.draft()?, self.key.stage(Stage::Join), self.clock)?;
            let Some(joined) = joined else { return Ok(()) };
            canvas.load(&joined);
        }
        let canvas = tour.insert(canvas);
        let places = canvas.costly_places();
        match self.recipe.start {
            Start::Rotations => canvas.polish(&places, self.cooling(FREE_ROTATIONS, self.steps), rng, self.clock),
            _ if places.len() <= LARGEST_WINDOW => {
                canvas.polish(&places, self.cooling(POLISHING, polishing_steps), rng, self.clock)
            }
            _ => self.polish_windows(canvas, polishing_steps, rng),
        }
    }

    /// Leaves in `tour` a solution that is no worse than one by this way.
    pub fn onward(&self, way: &Folded, best: &Draft, tour: &mut Option<Canvas>) -> Result<()> {
        self.polish_windows(tour.insert(Canvas::new(way, self.cost, best)?), self.steps, &mut self.key.rng())
    }

    /// Anneals one window after another, and keeps each result unless it is worse.
    fn polish_windows(&self, canvas: &mut Canvas, mut steps: u64, rng: &mut Rng) -> Result<()> {
        let tracing = TRACING_STEPS * canvas.spots.len() as u64;
        let places = canvas.costly_places();
        // Each place should get its turn, with fewer steps if it must.
        let steps_a_place = (steps / places.len().max(1) as u64).clamp(WINDOW_STEPS / 8, WINDOW_STEPS);
        while let Some(centre) = rng.pick(&places).filter(|_| steps > 0) {
            let is_worth_tracing = |size: usize| size as u64 * steps_a_place >= tracing;
            let size = rng.pick(&WINDOWS).filter(|&size| is_worth_tracing(size)).unwrap_or(LARGEST_WINDOW);
            let window = canvas.window_round(centre, &places, size);
            let share = steps_a_place * window.len() as u64;
            canvas.polish(&window, self.cooling(POLISHING, share), rng, self.clock)?;
            steps = steps.saturating_sub(share + tracing);
        }
        Ok(())
    }

    fn cooling(&self, temperatures: [f64; 2], steps: u64) -> Cooling {
        let [from, to] = temperatures.map(|temperature| temperature * self.recipe.heat);
        Cooling { from, to, steps }
    }
}

/// Adds to the cost of each edge that does not follow a guide.
fn charge_for_straying(canvas: &mut Canvas, guide: Guide, span: Fold, amount: i32) {
    let board = canvas.way.board.clone();
    for from in board.squares() {
        for m in bits(board.moves(from) & 0xf0).filter(|&m| !guide.holds(span, from, m)) {
            canvas.charge(canvas.vertex(from), m, amount);
        }
    }
}
