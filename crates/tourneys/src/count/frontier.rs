//! The state of a count between two cells, and how one cell changes it.
//!
//! Cells are taken in reading order, and each chooses its edges to later cells. The past then matters only through
//! the next two lines and a bit: how many edges each cell there has, and how its paths pair up.

/// Five bits for each cell of the window, the current one lowest, then [`FINISHED`] and the free ends used.
///
/// A slot is [`UNTOUCHED`], [`FULL`], [`TIED`], or the distance round the window to the other end of its path.
pub(super) type State = u128;

/// The widest board whose window fits.
pub(super) const MAX_WIDTH: u32 = 11;

const UNTOUCHED: u32 = 0;
/// It has one edge, and its path starts at an end of the tour. In a tourney: it has one edge.
const TIED: u32 = 30;
const FULL: u32 = 31;

/// The tour is whole, and no edge may be added.
pub(super) const FINISHED: State = 1 << 120;
/// The lowest bit of the count of free ends of each colour.
const ENDS_USED: [u32; 2] = [122, 124];

/// All that a step depends on, beside the state. On a long board it repeats every two lines.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Cell {
    pub is_hole: bool,
    pub is_fixed_end: bool,
    pub colour: usize,
    /// The slots of its later neighbours.
    pub later: Vec<u32>,
    /// The cells of the window that could be left with too few neighbours, or too many.
    pub at_risk: Vec<Prospect>,
}

/// What is still open to a later cell, once the current one has its edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Prospect {
    pub slot: u32,
    pub colour: usize,
    pub is_fixed_end: bool,
    /// Its neighbours after the current cell: those in the window, as the lowest bit of each slot, and how many
    /// lie past it.
    pub near: State,
    pub far: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Rules {
    /// The slots in the window.
    pub slots: u32,
    pub one_piece: bool,
    pub open: bool,
    pub free_ends: [u8; 2],
}

#[inline(always)]
pub(crate) fn get(state: State, slot: u32) -> u32 {
    (state >> (5 * slot)) as u32 & 31
}

#[inline(always)]
pub(crate) fn set(state: State, slot: u32, value: u32) -> State {
    state & !(31 << (5 * slot)) | State::from(value) << (5 * slot)
}

#[inline(always)]
fn degree(value: u32) -> u32 {
    u32::from(value != UNTOUCHED) + u32::from(value == FULL)
}

/// Whether the cell whose step led from one state to the next took an edge to the cell in this slot.
pub(super) fn gained_edge(before: State, after: State, slot: u32) -> bool {
    degree(get(after, slot - 1)) > degree(get(before, slot))
}

impl Rules {
    /// Gives `next` each state that `state` can become once `cell` has its edges.
    #[inline]
    pub fn step(self, state: State, cell: &Cell, next: &mut impl FnMut(State)) {
        if cell.is_hole {
            return next(shift(state));
        }
        if !cell.is_fixed_end {
            self.add_edges(state, cell, 0, next);
        }
        let cost = if cell.is_fixed_end { 0 } else { 1 << ENDS_USED[cell.colour] };
        if (cell.is_fixed_end || self.has_free_end(state, cell.colour))
            && let Some(tied) = self.link(state + cost, None)
        {
            self.add_edges(tied, cell, 0, next);
        }
    }

    fn has_free_end(self, state: State, colour: usize) -> bool {
        (state >> ENDS_USED[colour]) as u8 & 3 < self.free_ends[colour]
    }

    fn add_edges(self, state: State, cell: &Cell, from: usize, next: &mut impl FnMut(State)) {
        if get(state, 0) == FULL {
            if self.is_viable(state, cell) {
                next(shift(state));
            }
            return;
        }
        for (at, &slot) in cell.later.iter().enumerate().skip(from) {
            if let Some(linked) = self.link(state, Some(slot)) {
                self.add_edges(linked, cell, at + 1, next);
            }
        }
    }

    /// Whether the later cells can still get the edges that they need. One that falls short must be a free end.
    fn is_viable(self, state: State, cell: &Cell) -> bool {
        let pairs = state & state >> 1;
        let full = pairs & pairs >> 2 & state >> 4;
        let mut ends = ENDS_USED.map(|bit| (state >> bit) as u32 & 3);
        for prospect in &cell.at_risk {
            let has = degree(get(state, prospect.slot)) + u32::from(prospect.is_fixed_end);
            let open = prospect.near & !full;
            let chances = prospect.far + u32::from(open != 0) + u32::from(open & open.wrapping_sub(1) != 0);
            // A cell with no edge at all cannot even be an end.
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

    /// Adds an edge from the current cell to a slot, or with `None` makes the cell an end of the tour.
    #[inline(always)]
    fn link(self, old: State, other: Option<u32>) -> Option<State> {
        let slots = [Some(0), other].into_iter().flatten();
        if old & FINISHED != 0 || slots.clone().any(|slot| get(old, slot) == FULL) {
            return None;
        }
        let raise = |state, slot| set(state, slot, if get(old, slot) == UNTOUCHED { TIED } else { FULL });
        let state = slots.fold(old, raise);
        if !self.one_piece {
            return Some(state);
        }
        let distance = |from: u32, to: u32| if to > from { to - from } else { to + self.slots - from };
        match (self.far_end(old, 0), other.and_then(|slot| self.far_end(old, slot))) {
            (Some(a), _) if Some(a) == other => self.finish(state).filter(|_| !self.open),
            (Some(a), Some(b)) => Some(set(set(state, a, distance(a, b)), b, distance(b, a))),
            (Some(end), None) | (None, Some(end)) => Some(set(state, end, TIED)),
            (None, None) => self.finish(state),
        }
    }

    fn finish(self, state: State) -> Option<State> {
        (0..self.slots).all(|slot| degree(get(state, slot)) != 1).then_some(state | FINISHED)
    }
}

/// Moves the window on by one cell.
#[inline(always)]
fn shift(state: State) -> State {
    state & !(FINISHED - 1) | (state & (FINISHED - 1)) >> 5
}
