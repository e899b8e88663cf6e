//! The state of the hashed counter between two turns, and how one turn changes it.
//!
//! A state says how many edges each square of the frontier has, and how their paths pair up. The squares sit in a ring
//! of *slots*, which turns so that the current square is in slot 0. Along a strip, the same states then come round again.

use crate::problem::Folded;

/// Five bits for each slot, and above them the free ends that are used, and [`ODD`].
///
/// A slot is [`UNTOUCHED`], [`FULL`], [`TIED`], or the distance round the ring to the other end of its path.
pub(super) type State = u128;

pub(super) const MAX_SLOTS: usize = 25;

const UNTOUCHED: u32 = 0;
/// It has one edge, and its path starts at an end of the tour. In a tourney: it has one edge.
const TIED: u32 = 30;
const FULL: u32 = 31;

const ENDS_USED: u32 = 5 * MAX_SLOTS as u32;
/// An odd number of the edges so far are odd.
const ODD: State = 1 << 127;

/// All that a square's turn depends on, beside the state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Turn {
    /// Whether the square must be an end, if it may be one.
    pub end: Option<bool>,
    pub colour: usize,
    /// Its edges to later squares, the required ones first.
    pub choices: Vec<Choice>,
    /// The squares of the frontier that could be left with too few edges, or too many.
    pub at_risk: Vec<Prospect>,
    /// The bits of every slot in use, if all the squares that are left have one. Only then can a tour be finished.
    pub last_slots: Option<State>,
    /// The slot of the next square, and so how far the ring then turns.
    pub next: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Choice {
    pub slot: u32,
    pub is_required: bool,
    pub is_odd: bool,
}

/// What is still open to a later square, once the current one has its edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Prospect {
    pub slot: u32,
    pub colour: usize,
    pub is_given_end: bool,
    /// Its edges to squares whose turn is to come: the lowest bit of the slot of each in the frontier, and how many more.
    pub near: State,
    pub far: u32,
}

/// The ring of one count, and what its covers must be.
#[derive(Clone, Copy)]
pub(super) struct Ring {
    pub slots: u32,
    is_one_piece: bool,
    is_cycle: bool,
    must_be_odd: bool,
    free_ends: [u8; 2],
}

#[inline(always)]
fn get(state: State, slot: u32) -> u32 {
    (state >> (5 * slot)) as u32 & 31
}

#[inline(always)]
fn set(state: State, slot: u32, value: u32) -> State {
    state & !(31 << (5 * slot)) | State::from(value) << (5 * slot)
}

/// The number of edges of the square in a slot.
#[inline(always)]
pub(super) fn degree(state: State, slot: u32) -> u32 {
    u32::from(get(state, slot) != UNTOUCHED) + u32::from(get(state, slot) == FULL)
}

impl Ring {
    pub fn new(way: &Folded, slots: u32) -> Self {
        let is_cycle = way.ends.is_empty() && way.free == 0;
        Self {
            slots,
            is_one_piece: way.is_one_piece,
            is_cycle,
            must_be_odd: way.must_be_odd(),
            free_ends: way.free_ends(),
        }
    }

    /// Whether a state after the last turn is a solution.
    pub fn accepts(self, state: State) -> bool {
        !self.must_be_odd || state & ODD != 0
    }

    /// Gives `next` each state that `state` can become once a square has its edges.
    #[inline]
    pub fn step(self, state: State, turn: &Turn, next: &mut impl FnMut(State)) {
        let is_given_end = turn.end == Some(true);
        if !is_given_end {
            self.add_edges(state, turn, 0, next);
        }
        let may_end = turn.end.is_some() && self.ends_used(state)[turn.colour] < self.free_ends[turn.colour].into();
        // There are two free ends at most, so two bits serve: one for each colour, or both for one.
        let cost = if is_given_end { 0 } else { 1 << (ENDS_USED + turn.colour as u32 * u32::from(self.free_ends[0])) };
        if (is_given_end || may_end)
            && let Some(tied) = self.link(state + cost, turn, None)
        {
            self.add_edges(tied, turn, 0, next);
        }
    }

    #[inline(always)]
    fn ends_used(self, state: State) -> [u32; 2] {
        let both = (state >> ENDS_USED) as u32 & 3;
        [both & ((1 << self.free_ends[0]) - 1), both >> self.free_ends[0]]
    }

    fn add_edges(self, state: State, turn: &Turn, from: usize, next: &mut impl FnMut(State)) {
        if get(state, 0) == FULL {
            if turn.choices.get(from).is_none_or(|choice| !choice.is_required) && self.is_viable(state, turn) {
                next(self.turned(state, turn.next));
            }
            return;
        }
        for (at, choice) in turn.choices.iter().enumerate().skip(from) {
            if let Some(linked) = self.link(state, turn, Some(choice.slot)) {
                self.add_edges(
                    if choice.is_odd && self.must_be_odd { linked ^ ODD } else { linked },
                    turn,
                    at + 1,
                    next,
                );
            }
            if choice.is_required {
                return;
            }
        }
    }

    /// Whether the later squares can still get the edges that they need. One that falls short must be a free end.
    fn is_viable(self, state: State, turn: &Turn) -> bool {
        let pairs = state & state >> 1;
        let full = pairs & pairs >> 2 & state >> 4;
        let mut ends = self.ends_used(state);
        for prospect in &turn.at_risk {
            let has = degree(state, prospect.slot) + u32::from(prospect.is_given_end);
            let open = prospect.near & !full;
            let chances = prospect.far + u32::from(open != 0) + u32::from(open & open.wrapping_sub(1) != 0);
            // A square with no edge at all cannot even be an end.
            ends[prospect.colour] += u32::from(has + chances < 2) + 4 * u32::from(has > 2 || has + chances == 0);
        }
        ends[0] <= self.free_ends[0].into() && ends[1] <= self.free_ends[1].into()
    }

    /// The far end of the path at a slot: `None` if it is an end of the tour.
    #[inline(always)]
    fn far_end(self, state: State, slot: u32) -> Option<u32> {
        let value = get(state, slot);
        let sum = slot + value;
        (value != TIED).then_some(if sum >= self.slots { sum - self.slots } else { sum })
    }

    /// Adds an edge from the current square to a slot, or with `None` makes the square an end of the tour.
    #[inline(always)]
    fn link(self, old: State, turn: &Turn, other: Option<u32>) -> Option<State> {
        let slots = [Some(0), other].into_iter().flatten();
        if slots.clone().any(|slot| get(old, slot) == FULL) {
            return None;
        }
        let raise = |state, slot| set(state, slot, if get(old, slot) == UNTOUCHED { TIED } else { FULL });
        let state = slots.fold(old, raise);
        if !self.is_one_piece {
            return Some(state);
        }
        let finished = || turn.last_slots.is_some_and(|mask| state & mask == mask).then_some(state);
        let distance = |from: u32, to: u32| if to > from { to - from } else { to + self.slots - from };
        match (self.far_end(old, 0), other.and_then(|slot| self.far_end(old, slot))) {
            (Some(a), _) if Some(a) == other => finished().filter(|_| self.is_cycle),
            (Some(a), Some(b)) => Some(set(set(state, a, distance(a, b)), b, distance(b, a))),
            (Some(end), None) | (None, Some(end)) => Some(set(state, end, TIED)),
            (None, None) => finished(),
        }
    }

    /// Frees slot 0, and turns the ring until slot `next` is there.
    #[inline(always)]
    fn turned(self, state: State, next: u32) -> State {
        let ring = (1 << (5 * self.slots)) - 1;
        let held = state & ring & !31;
        let wrapped = if next == 1 { 0 } else { held << (5 * (self.slots - next)) & ring };
        state & !ring | held >> (5 * next) | wrapped
    }
}
