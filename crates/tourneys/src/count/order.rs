//! Choosing the order in which a count takes the squares, which decides how large the frontier grows.
//!
//! Each square in turn chooses its edges to later ones. The *frontier* is the later squares that have an earlier
//! neighbour, and the past matters only through them.

use std::ops::RangeInclusive;

use crate::graph::MoveGraph;
use crate::problem::{Folded, bounds};
use crate::support::Result;

/// A board with more squares can be counted only if it is a strip, and is taken along its length.
const MOST_ORDERED: u64 = 1 << 16;
const WIDEST_STRIP: u32 = 16;

/// The squares from which a greedy order is tried among holes. On a folded board this small, all are tried.
const GREEDY_STARTS: usize = 8;
const FEW_HOMES: usize = 64;

/// No counter has room for a wider frontier.
const WIDEST: usize = 32;

/// How many states one gives rise to, by its square's edges to later ones, as measured on folded boards.
const GROWTH: [f64; 9] = [0.4, 0.6, 1.2, 2.2, 3.5, 5.0, 7.0, 9.0, 12.0];

/// The graph of a way, and an order of its squares.
pub(super) struct Order {
    pub moves: MoveGraph,
    pub vertices: Vec<usize>,
    pub cost: Cost,
    /// The squares of two lines across the board, if the board is so long that its steps may come round again.
    pub period: Option<usize>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    /// The most squares in the frontier, with the one whose turn it is.
    pub width: usize,
    /// Estimates of the most states at once, and of the states after all the turns together.
    pub peak: f64,
    work: f64,
}

/// Whether a way is a plain strip, so long and narrow that most of its steps are the same as earlier ones.
pub(super) fn repeats(way: &Folded) -> bool {
    matches!(way.board.sides(), (..=5, 14..)) && way.is_flat() && !way.board.has_holes()
}

impl Order {
    /// The best of several orders, or `None` if each has more than `widest` squares in its frontier.
    pub fn new(way: &Folded, widest: usize) -> Result<Option<Self>> {
        let (_, width, height) = bounds(&way.board);
        let is_large = way.board.cells() > MOST_ORDERED;
        if is_large && width.min(height) > WIDEST_STRIP {
            return Ok(None);
        }
        let moves = MoveGraph::new(way, None)?;
        let count = moves.squares.len();
        // Along the rows, the columns and the two diagonals, each from either end.
        let directions = match is_large || repeats(way) {
            true => vec![if width > height { (1, 0) } else { (0, 1) }],
            false => [(0, 1), (1, 0), (1, 1), (1, -1)].into_iter().flat_map(|(a, b)| [(a, b), (-a, -b)]).collect(),
        };
        let along = directions.into_iter().map(|(a, b)| {
            let mut order: Vec<usize> = (0..count).collect();
            order.sort_by_key(|&at| a * i64::from(moves.squares[at].x) + b * i64::from(moves.squares[at].y));
            order
        });
        let starts = match way.is_flat() {
            false if count <= FEW_HOMES => count,
            _ if way.board.has_holes() && !is_large => GREEDY_STARTS,
            _ => 0,
        };
        let greedy = (0..starts).filter_map(|start| greedy_order(&moves, start * (count - 1) / (starts - 1).max(1)));
        let costed = along.chain(greedy).filter_map(|order| Some((cost(way, &moves, &order, widest)?, order)));
        let Some((cost, vertices)) = costed.min_by(|a, b| a.0.work.total_cmp(&b.0.work)) else { return Ok(None) };
        let period = (width.max(height) >= 14).then_some(2 * width.min(height) as usize);
        Ok(Some(Self { moves, vertices, cost, period }))
    }
}

/// From one square on, always takes the frontier's square that adds the fewest to it, and among those the oldest.
fn greedy_order(moves: &MoveGraph, start: usize) -> Option<Vec<usize>> {
    let count = moves.squares.len();
    let mut order = Vec::new();
    let mut frontier = Vec::new();
    let mut seen = vec![false; count];
    for first in (start..count).chain(0..start) {
        frontier.extend((!std::mem::replace(&mut seen[first], true)).then_some(first));
        while !frontier.is_empty() {
            let unseen = |vertex: usize| moves.moves_at(vertex).filter(|&(_, next)| !seen[next]).count();
            let vertex = frontier.remove((0..frontier.len()).min_by_key(|&at| unseen(frontier[at]))?);
            let neighbours = moves.moves_at(vertex).map(|(_, next)| next);
            frontier.extend(neighbours.filter(|&next| !std::mem::replace(&mut seen[next], true)));
            order.push(vertex);
            if frontier.len() > WIDEST {
                return None;
            }
        }
    }
    Some(order)
}

fn cost(way: &Folded, moves: &MoveGraph, order: &[usize], widest: usize) -> Option<Cost> {
    let graph = &moves.graph;
    let has_links = graph.len() > order.len();
    // For each vertex, its edges to those that have not had their turn.
    let mut left: Vec<usize> = (0..graph.len()).map(|vertex| graph.edges_at(vertex).len()).collect();
    let mut done = vec![false; graph.len()];
    let mut frontier: Vec<usize> = Vec::new();
    let mut cost = Cost::default();
    let mut last = 1.0;
    for &vertex in order {
        done[vertex] = true;
        frontier.retain(|&other| other != vertex);
        for next in graph.neighbours(vertex) {
            left[next] -= 1;
            frontier.extend((!done[next] && !frontier.contains(&next)).then_some(next));
        }
        cost.width = cost.width.max(1 + frontier.iter().filter(|&&other| other < order.len()).count());
        if cost.width > widest || frontier.len() > WIDEST {
            return None;
        }
        let range = |&other: &usize| 2usize.saturating_sub(left[other])..=graph.edges_at(other).len() - left[other];
        let mut states = estimate(frontier.iter().map(range), way.is_one_piece) * if has_links { 2.0 } else { 1.0 };
        // A folded board is wide from the start, and there the choices so far are the closer bound.
        if !way.is_flat() {
            states = f64::min(states, last * GROWTH[left[vertex].min(8)]).max(1.0);
        }
        last = states;
        cost.peak = cost.peak.max(states);
        cost.work += states;
    }
    Some(cost)
}

/// About how many states a frontier has, whose vertices may each have a number of edges in some range.
fn estimate(ranges: impl Iterator<Item = RangeInclusive<usize>>, is_one_piece: bool) -> f64 {
    // The ways to give the vertices their numbers of edges, by how many have one.
    let mut patterns = [0.0; WIDEST + 2];
    patterns[0] = 1.0;
    for (seen, range) in ranges.enumerate() {
        let [none, one, two] = [0, 1, 2].map(|edges| f64::from(range.contains(&edges)));
        for ends in (0..=seen).rev() {
            patterns[ends + 1] += one * patterns[ends];
            patterns[ends] *= none + two;
        }
    }
    let mut states = 0.0;
    let mut pairings = 1.0;
    for ends in (0..=WIDEST).step_by(2) {
        states += patterns[ends] * pairings;
        pairings *= if is_one_piece { ends as f64 + 1.0 } else { 1.0 };
    }
    // The two colours must have as many edges as each other, which measured leaves about one state in four.
    1.0 + states / 4.0
}
