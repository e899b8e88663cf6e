//! The stages of a count, one for each vertex in its order.

use super::patterns::{Pattern, SLOTS, Stage};
use crate::count::order::Order;

/// `None` if the frontier has more vertices than a pattern has slots.
pub(super) fn stages(order: &Order, any_cycle: bool) -> Option<Vec<Stage>> {
    let graph = &order.moves.graph;
    let mut stages = Vec::new();
    // For each vertex, its neighbours that have not had their turn.
    let mut left: Vec<usize> = (0..graph.len()).map(|vertex| graph.edges_at(vertex).len()).collect();
    let mut done = vec![false; graph.len()];
    let mut slots = [None; SLOTS];
    for vertex in order.vertices.iter().copied().chain(order.vertices.len()..graph.len()) {
        let mut slot_of = |vertex: usize| {
            let slot =
                slots.iter().position(|&held| held == Some(vertex)).or(slots.iter().position(Option::is_none))?;
            slots[slot] = Some(vertex);
            Some(1 << (2 * slot))
        };
        let own: Pattern = slot_of(vertex)?;
        let mut later: Vec<Pattern> = Vec::new();
        let mut required = 0;
        for &(edge, next) in graph.edges_at(vertex).iter().filter(|&&(_, next)| !done[next]) {
            let slot = slot_of(next)?;
            later.push(slot);
            required |= if order.moves.edges[edge].is_required { slot } else { 0 };
        }
        let pairs = (0..later.len()).flat_map(|a| (0..=a).map(move |b| (a, b))).map(|(a, b)| later[a] | later[b]);
        let choices = [0].into_iter().chain(pairs).filter(|choice| choice & required == required).collect();

        done[vertex] = true;
        slots[own.ilog2() as usize / 2] = None;
        graph.neighbours(vertex).for_each(|next| left[next] -= 1);
        let frontier = || (0..SLOTS).filter_map(|slot| Some((1 << (2 * slot), slots[slot]?)));
        let with_left =
            |most: usize| frontier().filter(|&(_, held)| left[held] <= most).map(|(slot, _)| slot).sum::<Pattern>();
        let whole = (frontier().count() + stages.len() + 1 == graph.len()).then(|| 2 * with_left(usize::MAX));
        stages.push(Stage { own, choices, needs: [with_left(1), with_left(0)], any_cycle, whole });
    }
    Some(stages)
}
