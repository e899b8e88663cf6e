//! Drawing tours uniformly, from the counter's tables.
//!
//! The tables are walked backwards once, to find in how many ways each state can be finished. A tour is then drawn a
//! cell at a time, each choice in proportion to the tours that it leads to.

use std::ops::Range;
use std::sync::Arc;

use super::frontier::{MAX_SLOTS, State, degree};
use super::order::Order;
use super::sweep::{Later, sweep};
use crate::board::Square;
use crate::planes::Planes;
use crate::problem::{Draft, Form, Problem, closes};
use crate::support::{Clock, Error, Result, Rng, memory};

/// The most states in all layers together. Each takes 16 bytes, and about 32 more unless the layers repeat.
const MOST_KEPT: usize = 1 << 25;

/// The rest of a layer is counted as so many states, which bounds the length of a very narrow board.
const LAYER_STATES: u64 = 16;

/// Draws of an open tour whose ends are not a knight's move apart, before any is taken.
const TRIES: usize = 1000;

/// Every way to make a tour of a problem.
pub(crate) struct Tables {
    problem: Problem,
    layers: Vec<Layer>,
}

/// One cell's choices.
struct Layer {
    later: Vec<Later>,
    /// (from, to), in the order of `from`.
    moves: Arc<Vec<[u32; 2]>>,
    /// The states after the cell, and the ways to finish each.
    states: Arc<Vec<State>>,
    ways: Vec<Ways>,
}

impl Tables {
    /// `None` if a layer would have more than `most_states`, or all of them would take too much memory.
    pub fn new(problem: &Problem, most_states: usize, clock: &Clock) -> Result<Option<Self>> {
        let way = problem.flat();
        let mut layers = Vec::new();
        let mut kept = problem.board.cells().saturating_mul(LAYER_STATES) as usize;
        if problem.board.cells() > MOST_KEPT as u64 / LAYER_STATES {
            return Ok(None);
        }
        let Some(order) = Order::new(&way, MAX_SLOTS)? else { return Ok(None) };
        let solutions = sweep(&way, &order, most_states, clock, |step, later| {
            kept += step.after.len();
            if kept > MOST_KEPT {
                return Err(Error::Limit(String::new()));
            }
            layers.push(Layer { later, moves: step.moves.clone(), states: step.after.clone(), ways: Vec::new() });
            Ok(())
        });
        let solutions = match solutions {
            Err(Error::Limit(_)) | Ok(None) => return Ok(None),
            other => other?.unwrap_or_default(),
        };
        if solutions.is_empty() {
            return Err(problem.none("an exhaustive search, line by line, finds none"));
        }
        memory::require((kept * size_of::<Ways>()) as u64, "the tables of exact counts")?;
        let mut ways = vec![Ways::default(); layers[layers.len() - 1].states.len()];
        solutions.into_iter().for_each(|state| ways[state] = Ways { digits: 1.0, scale: 0 });
        for index in (0..layers.len()).rev() {
            clock.check()?;
            let mut before = vec![Ways::default(); index.checked_sub(1).map_or(1, |index| layers[index].states.len())];
            layers[index].moves.iter().for_each(|&[from, to]| before[from as usize].add(ways[to as usize]));
            layers[index].ways = std::mem::replace(&mut ways, before);
        }
        Ok(Some(Self { problem: problem.clone(), layers }))
    }

    /// A uniform tour. Unless both ends are given, an open one's are a knight's move apart only if nearly all are.
    pub fn draw(&self, rng: &mut Rng) -> Result<Draft> {
        let mut draft = self.draw_any(rng)?;
        for _ in 0..if self.problem.goal.ends.len() < 2 { TRIES } else { 0 } {
            if !matches!(draft.ends[..], [a, b] if closes(&self.problem.board, [a, b])) {
                break;
            }
            draft = self.draw_any(rng)?;
        }
        Ok(draft)
    }

    fn draw_any(&self, rng: &mut Rng) -> Result<Draft> {
        let Problem { board, goal, .. } = &self.problem;
        let fixed = &goal.ends;
        let mut planes = Planes::new(board)?;
        self.draw_cells(0..self.layers.len(), 0, rng, |a, b| planes.toggle_between(a, b));
        let mut ends = fixed.clone();
        if goal.form == Form::Open {
            ends.extend(board.squares().filter(|cell| planes.moves(*cell).count_ones() == 1 && !fixed.contains(cell)));
            rng.shuffle(&mut ends[fixed.len()..]);
        }
        Ok(Draft { planes, ends })
    }

    /// Draws the edges of some cells, from the state at this `place` before them. Returns the place after them.
    pub(super) fn draw_cells(
        &self,
        cells: Range<usize>,
        mut place: u32,
        rng: &mut Rng,
        mut add: impl FnMut(Square, Square),
    ) -> u32 {
        let mut state = cells.start.checked_sub(1).map_or(0, |last| self.layers[last].states[place as usize]);
        for layer in &self.layers[cells] {
            place = layer.choose(place, rng);
            let before = std::mem::replace(&mut state, layer.states[place as usize]);
            let taken = layer.later.iter().filter(|&&(_, [old, new])| degree(state, new) > degree(before, old));
            taken.for_each(|&([from, to], _)| add(from, to));
        }
        place
    }

    /// Whether these cells can be drawn again from any state that they lead to.
    pub(super) fn can_repeat(&self, cells: Range<usize>) -> bool {
        let [before, after] = [cells.start, cells.end].map(|next| &self.layers[next - 1]);
        let is_alike = |(before, after): (&Ways, &Ways)| before.digits > 0.0 || after.digits == 0.0;
        before.states == after.states && before.ways.iter().zip(&after.ways).all(is_alike)
    }
}

impl Layer {
    /// The state after the cell, given the one before, which must have a way to be finished.
    fn choose(&self, from: u32, rng: &mut Rng) -> u32 {
        let choices = self.moves[self.moves.partition_point(|step| step[0] < from)..].iter();
        let mut total = Ways::default();
        let mut chosen = 0;
        for &[_, to] in choices.take_while(|step| step[0] == from) {
            // Each choice replaces those before it with its share of the ways so far.
            let ways = self.ways[to as usize];
            total.add(ways);
            if (rng.word() >> 11) as f64 / (1u64 << 53) as f64 * total.digits < ways.at_scale(total.scale) {
                chosen = to;
            }
        }
        chosen
    }
}

/// A count to 53 binary digits, of any size: `digits` times [`STEP`] to the power `scale`. Counts on a long board pass
/// the range of a float, and whole numbers would take memory as the square of its length.
#[derive(Clone, Copy, Default)]
struct Ways {
    digits: f64,
    scale: u32,
}

const STEP: f64 = (1u128 << 100) as f64;

impl Ways {
    /// Its digits at a scale that is no lower than its own. Two steps up, it is lost in the rounding.
    fn at_scale(self, scale: u32) -> f64 {
        match scale - self.scale {
            0 => self.digits,
            1 => self.digits / STEP,
            _ => 0.0,
        }
    }

    fn add(&mut self, other: Self) {
        let scale = self.scale.max(other.scale);
        let digits = self.at_scale(scale) + other.at_scale(scale);
        *self = if digits < STEP { Self { digits, scale } } else { Self { digits: digits / STEP, scale: scale + 1 } };
    }
}
