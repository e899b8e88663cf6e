//! The hashed counter: it takes the squares in order, and keeps the set of states that can be reached after each.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::frontier::{Choice, MAX_SLOTS, Prospect, Ring, State, Turn};
use super::order::Order;
use crate::board::Square;
use crate::problem::Folded;
use crate::support::{Clock, Result, memory};

/// Steps are kept for reuse only while a layer has no more states than this.
const REUSED_STATES: usize = 1 << 21;

/// The memory for each state of a layer: with the next layer, which as a rule is under twice as large, and the moves.
pub(super) const STATE_BYTES: u64 = 200;

/// One square's effect on a layer of states.
pub(super) struct Step {
    turn: Turn,
    before: Arc<Vec<State>>,
    pub after: Arc<Vec<State>>,
    /// (from, to), by place in the layers.
    pub moves: Arc<Vec<[u32; 2]>>,
}

/// A move to a later square, and that square's slot before the step and after it.
pub(super) type Later = ([Square; 2], [u32; 2]);

/// Shows `visit` each square's step and its moves to later squares. Returns the places of the last layer's states that
/// are solutions, or `None` if a layer had more than `most_states`.
pub(super) fn sweep(
    way: &Folded,
    order: &Order,
    most_states: usize,
    clock: &Clock,
    mut visit: impl FnMut(&Step, Vec<Later>) -> Result<()>,
) -> Result<Option<Vec<usize>>> {
    let mut seating = Seating::new(way, order);
    let ring = Ring::new(way, seating.holders.len() as u32);
    // Away from the ends of a long board the layers repeat every two lines, and so do the steps between them.
    let mut recent: VecDeque<Step> = VecDeque::new();
    let mut layer = Arc::new(vec![0]);
    for place in 0..order.vertices.len() {
        clock.check()?;
        clock.report("counting", u64::MAX, place, order.vertices.len());
        let (turn, later) = seating.turn(place);
        let is_reusable = order.period.is_some() && layer.len() <= REUSED_STATES;
        let earlier = if Some(recent.len()) == order.period { recent.pop_front() } else { None };
        let step = match earlier.filter(|step| step.turn == turn && step.before == layer) {
            Some(step) => Step { before: layer, ..step },
            None => Step::new(ring, turn, layer, is_reusable, clock)?,
        };
        if step.after.len() > most_states {
            return Ok(None);
        }
        visit(&step, later)?;
        layer = step.after.clone();
        if layer.is_empty() {
            break;
        }
        if is_reusable { recent.push_back(step) } else { recent.clear() }
    }
    clock.report("counting", u64::MAX, 1, 1);
    Ok(Some((0..layer.len()).filter(|&at| ring.accepts(layer[at])).collect()))
}

/// Which square holds each slot of the ring.
struct Seating<'a> {
    way: &'a Folded,
    order: &'a Order,
    /// Each vertex's place in the order.
    places: Vec<usize>,
    holders: Vec<Option<usize>>,
}

impl<'a> Seating<'a> {
    fn new(way: &'a Folded, order: &'a Order) -> Self {
        let mut places = vec![0; order.vertices.len()];
        order.vertices.iter().enumerate().for_each(|(place, &vertex)| places[vertex] = place);
        let spans = order.moves.graph.edges.iter().filter_map(|&[u, v]| Some(places.get(v)?.abs_diff(places[u])));
        // If no edge spans more places than there are slots, each square's slot is its distance from the current one.
        let slots = spans.max().map_or(2, |span| span + 1).min(MAX_SLOTS);
        debug_assert!(order.cost.width <= slots);
        let mut holders = vec![None; slots];
        holders[0] = order.vertices.first().copied();
        Self { way, order, places, holders }
    }

    fn slot(&self, vertex: usize) -> Option<u32> {
        self.holders.iter().position(|&holder| holder == Some(vertex)).map(|slot| slot as u32)
    }

    /// The slot of a vertex, which is given one if it has none.
    fn seat(&mut self, vertex: usize, place: usize) -> u32 {
        let distance = self.places[vertex] - place;
        self.slot(vertex).unwrap_or_else(|| {
            let mut slots = [distance].into_iter().chain(0..self.holders.len());
            let free = slots.find(|&slot| self.holders.get(slot) == Some(&None)).expect("the order's width fits");
            self.holders[free] = Some(vertex);
            free as u32
        })
    }

    /// The turn of the square at a place in the order, and its moves. The ring then turns on to the next square.
    fn turn(&mut self, place: usize) -> (Turn, Vec<Later>) {
        let Order { moves, vertices, .. } = self.order;
        let vertex = vertices[place];
        let mut edges: Vec<_> = moves.moves_at(vertex).filter(|&(_, other)| self.places[other] > place).collect();
        edges.sort_by_key(|(edge, _)| !edge.is_required);
        let choices: Vec<Choice> = (edges.iter())
            .map(|&(edge, other)| Choice {
                slot: self.seat(other, place),
                is_required: edge.is_required,
                is_odd: edge.is_odd,
            })
            .collect();
        let held = || (0..).zip(&self.holders).filter_map(|(slot, holder)| Some((slot, (*holder)?)));
        let at_risk = held().skip(1).filter_map(|(slot, holder)| self.prospect(slot, holder, place)).collect();
        let last_slots =
            (place + held().count() == vertices.len()).then(|| held().map(|(slot, _)| 31 << (5 * slot)).sum());

        self.holders[0] = None;
        let next = vertices.get(place + 1).map_or(1, |&next| self.seat(next, place));
        self.holders.rotate_left(next as usize);
        let slots = self.holders.len() as u32;
        let both_slots = choices.iter().map(|choice| [choice.slot, (choice.slot + slots - next) % slots]);
        let later = edges.iter().filter_map(|(edge, _)| edge.step).zip(both_slots).collect();
        let colour = self.way.colour(moves.squares[vertex]);
        (Turn { end: moves.end_at(vertex), colour, choices, at_risk, last_slots, next }, later)
    }

    /// What is open to a square of the frontier, if it could fall short or is a given end.
    fn prospect(&self, slot: u32, vertex: usize, place: usize) -> Option<Prospect> {
        let moves = &self.order.moves;
        let colour = self.way.colour(moves.squares[vertex]);
        let mut prospect = Prospect { slot, colour, is_given_end: moves.end_at(vertex) == Some(true), near: 0, far: 0 };
        for (_, other) in moves.moves_at(vertex).filter(|&(_, other)| self.places[other] > place) {
            // On a folded board two edges may lead to one square.
            match self.slot(other).map(|slot| 1 << (5 * slot)).filter(|bit| prospect.near & bit == 0) {
                Some(bit) => prospect.near |= bit,
                None => prospect.far += 1,
            }
        }
        (prospect.far < 2 || prospect.is_given_end).then_some(prospect)
    }
}

impl Step {
    /// With `sorted`, equal sets of states make equal layers.
    fn new(ring: Ring, turn: Turn, before: Arc<Vec<State>>, sorted: bool, clock: &Clock) -> Result<Self> {
        memory::require(STATE_BYTES * before.len() as u64, "the next step of the count")?;
        let mut places: FxHashMap<[u64; 2], u32> = FxHashMap::with_capacity_and_hasher(before.len(), <_>::default());
        let mut after = Vec::with_capacity(before.len());
        let mut moves = Vec::with_capacity(2 * before.len());
        for (from, &state) in (0..).zip(before.iter()) {
            if from % (1 << 16) == 0 {
                clock.check()?;
                memory::require(STATE_BYTES / 2 * after.len() as u64, "the next step of the count")?;
            }
            ring.step(state, &turn, &mut |next| {
                let to = *places.entry(bytemuck::cast(next)).or_insert_with(|| {
                    after.push(next);
                    after.len() as u32 - 1
                });
                moves.push([from, to]);
            });
        }
        if sorted {
            let mut order: Vec<(State, u32)> = after.iter().copied().zip(0..).collect();
            order.sort_unstable();
            let mut ranks = vec![0; after.len()];
            for (rank, (state, place)) in order.into_iter().enumerate() {
                after[rank] = state;
                ranks[place as usize] = rank as u32;
            }
            moves.iter_mut().for_each(|[_, to]| *to = ranks[*to as usize]);
        }
        Ok(Self { turn, before, after: Arc::new(after), moves: Arc::new(moves) })
    }
}
