//! Counting symmetric tours, by dynamic programming over a frontier of the folded board.
//!
//! The vertices are taken in order, and each chooses its edges to later ones. The past then matters only through the
//! later vertices that it touches: how many edges each has, how their paths pair up, and whether the whole is odd.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::order::{MAX_SLOTS, Plan, Turn};
use super::{Listing, Symmetric, TINY};
use crate::count::{Tally, get, set};
use crate::problem::Folded;
use crate::support::{Clock, Error, Result, fail, memory};

/// Five bits for each slot of the frontier, then [`ODD`] and [`END_USED`].
///
/// A slot is [`UNTOUCHED`], [`FULL`], [`TIED`], or one more than the slot at the other end of its path.
type State = u128;

const UNTOUCHED: u32 = 0;
/// It has one edge, and its path starts at an end of the folded tour.
const TIED: u32 = 30;
const FULL: u32 = 31;

const ODD: State = 1 << (5 * MAX_SLOTS);
const END_USED: State = ODD << 1;

/// The memory for each state of a layer, with its moves and its place in the table.
const STATE_BYTES: u64 = 120;

impl Symmetric {
    /// The number of symmetric tours, each in one direction.
    pub fn count(&self, clock: &Clock) -> Result<BigUint> {
        // A tour can have two mirrors only if one runs through its squares. A sum would then count it twice.
        let may_overlap = |way: &Folded| way.fold != self.ways[0].fold;
        let has_hinges = self.ways.iter().any(|way| !way.must_be_odd());
        if self.problem.board.cells() <= TINY || (has_hinges && self.ways.iter().any(may_overlap)) {
            let (mut listing, clock) = (Listing::new(self.clone())?, clock.for_search("raise --time-limit"));
            let tours = std::iter::from_fn(|| listing.next(&clock).transpose());
            return tours.map(|tour| tour.map(|_| 1u64)).sum::<Result<u64>>().map(BigUint::from);
        }
        let what = format!("counting the symmetric tours of {}", self.problem.board);
        let mut total = BigUint::ZERO;
        for way in &self.ways {
            let Some(plan) = Plan::new(way)? else {
                fail!(Limit, "{what} is past the limit: it would keep track of more than {MAX_SLOTS} squares at once")
            };
            memory::require((plan.peak_states() * STATE_BYTES as f64) as u64, &what)?;
            let mut tally = Tally::one();
            let solutions = sweep(way, &plan, u32::MAX as usize / 32, clock, |moves, states| {
                tally = tally.advance(moves, states)?;
                Ok(())
            })?;
            let Some(solutions) = solutions else { fail!(Limit, "{what} has too many states") };
            total += solutions.into_iter().map(|state| tally.get(state)).sum::<BigUint>();
        }
        Ok(total)
    }
}

/// Whether a folded problem has a solution, or `None` if that would take more than `most_states` at once.
pub(super) fn exists(folded: &Folded, most_states: usize, clock: &Clock) -> Result<Option<bool>> {
    let found = Plan::new(folded)
        .and_then(|plan| plan.map_or(Ok(None), |plan| sweep(folded, &plan, most_states, clock, |_, _| Ok(()))));
    match found {
        Err(Error::Limit(_)) => Ok(None),
        solutions => Ok(solutions?.map(|solutions| !solutions.is_empty())),
    }
}

/// Shows `visit` the (from, to) moves of each turn, and the size of the layer after it. Returns the places of the last
/// layer's states that are solutions, or `None` if a layer had more than `most_states`.
fn sweep(
    folded: &Folded,
    plan: &Plan,
    most_states: usize,
    clock: &Clock,
    mut visit: impl FnMut(&[[u32; 2]], usize) -> Result<()>,
) -> Result<Option<Vec<usize>>> {
    let (mut layer, mut moves) = (vec![0], Vec::new());
    for (number, turn) in plan.turns.iter().enumerate() {
        clock.report("counting", u64::MAX, number, plan.turns.len());
        let rules = Rules { turn, is_cycle: folded.must_be_odd(), has_free_end: folded.free > 0 };
        memory::require(2 * STATE_BYTES * layer.len() as u64, "the next step of the count")?;
        let (mut places, mut after) = (FxHashMap::<[u64; 2], u32>::default(), Vec::new());
        places.reserve(layer.len());
        moves.clear();
        for (from, &state) in (0..).zip(&layer) {
            if from % (1 << 16) == 0 {
                clock.check()?;
                memory::require(STATE_BYTES * after.len() as u64, "the next step of the count")?;
            }
            rules.step(state, &mut |next| {
                let to = *places.entry(bytemuck::cast(next)).or_insert_with(|| {
                    after.push(next);
                    after.len() as u32 - 1
                });
                moves.push([from, to]);
            });
        }
        if after.len() > most_states {
            return Ok(None);
        }
        visit(&moves, after.len())?;
        layer = after;
    }
    clock.report("counting", u64::MAX, 1, 1);
    Ok(Some((0..layer.len()).filter(|&at| !folded.must_be_odd() || layer[at] & ODD != 0).collect()))
}

struct Rules<'a> {
    turn: &'a Turn,
    is_cycle: bool,
    has_free_end: bool,
}

impl Rules<'_> {
    /// Gives `next` each state that `state` can become once the vertex has its edges.
    fn step(&self, state: State, next: &mut impl FnMut(State)) {
        if !self.turn.is_end {
            self.add_edges(state, 0, next);
        }
        let cost = if self.turn.is_end { 0 } else { END_USED };
        if (self.turn.is_end || self.has_free_end && state & END_USED == 0)
            && let Some(tied) = self.link(state | cost, None)
        {
            self.add_edges(tied, 0, next);
        }
    }

    fn add_edges(&self, state: State, from: usize, next: &mut impl FnMut(State)) {
        if get(state, self.turn.slot) == FULL {
            if self.is_viable(state) {
                next(set(state, self.turn.slot, UNTOUCHED));
            }
            return;
        }
        for (at, &(slot, is_odd)) in self.turn.edges.iter().enumerate().skip(from) {
            if let Some(linked) = self.link(state, Some(slot)) {
                self.add_edges(if is_odd && self.is_cycle { linked ^ ODD } else { linked }, at + 1, next);
            }
        }
    }

    /// Whether the later vertices can still get the edges that they need. One may fall short, as the free end.
    fn is_viable(&self, state: State) -> bool {
        let mut spare = u32::from(self.has_free_end && state & END_USED == 0);
        self.turn.prospects.iter().all(|prospect| {
            let value = get(state, prospect.slot);
            let has = u32::from(value != UNTOUCHED) + u32::from(value == FULL) + u32::from(prospect.is_end);
            let chances = prospect.far + prospect.near.iter().filter(|&&slot| get(state, slot) != FULL).count() as u32;
            has <= 2 && spare.checked_sub(2u32.saturating_sub(has + chances)).map(|left| spare = left).is_some()
        })
    }

    /// Adds an edge from the vertex to a slot, or with `None` makes the vertex an end.
    #[inline(always)]
    fn link(&self, old: State, other: Option<u32>) -> Option<State> {
        let slots = [Some(self.turn.slot), other].into_iter().flatten();
        if slots.clone().any(|slot| get(old, slot) == FULL) {
            return None;
        }
        let state = slots.fold(old, |state, slot| set(state, slot, FULL));
        let far_end = |slot: u32| match get(old, slot) {
            UNTOUCHED => Some(slot),
            TIED => None,
            mate => Some(mate - 1),
        };
        let finished = || self.turn.last_slots.is_some_and(|mask| state & mask == mask).then_some(state);
        match (far_end(self.turn.slot), other.and_then(far_end)) {
            (Some(a), _) if Some(a) == other => finished().filter(|_| self.is_cycle),
            (Some(a), Some(b)) => Some(set(set(state, a, b + 1), b, a + 1)),
            (Some(end), None) | (None, Some(end)) => Some(set(state, end, TIED)),
            (None, None) => finished(),
        }
    }
}
