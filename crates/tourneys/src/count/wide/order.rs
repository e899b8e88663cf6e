//! Choosing the order of the cells, which decides how large the frontier grows.

use rustc_hash::FxHashMap;

use super::patterns::{Pattern, SLOTS, Stage};
use crate::board::{Square, bits};
use crate::problem::{Goal, Problem};

/// A board with more cells is too long, or far too wide.
const MOST_CELLS: u64 = 1 << 16;

/// The cells from which a greedy order is tried.
const GREEDY_STARTS: usize = 8;

/// The cells' turns.
pub(crate) struct Schedule {
    pub(super) stages: Vec<Stage>,
    /// Estimates of the most states at once, and of the states after all the stages together.
    peak: f64,
    work: f64,
}

/// The knight's graph. For paths it has one more vertex, the last, which links the ends and so makes a tour a cycle.
struct Graph<'a> {
    problem: &'a Problem,
    squares: Vec<Square>,
    neighbours: Vec<Vec<usize>>,
}

impl Schedule {
    /// The best of several orders, or `None` if each has too large a frontier.
    pub fn new(problem: &Problem) -> Option<Self> {
        if problem.board.cells() > MOST_CELLS {
            return None;
        }
        let graph = Graph::new(problem);
        let cells = graph.squares.len();
        // Along the rows, the columns and the two diagonals, each from either end.
        let along =
            [(0, 1), (1, 0), (1, 1), (1, -1)].into_iter().flat_map(|(a, b)| [(a, b), (-a, -b)]).map(|(a, b)| {
                let mut order: Vec<usize> = (0..cells).collect();
                order.sort_by_key(|&cell| a * i64::from(graph.squares[cell].x) + b * i64::from(graph.squares[cell].y));
                order
            });
        let starts = (0..GREEDY_STARTS).map(|start| start * (cells - 1) / (GREEDY_STARTS - 1));
        let greedy = starts.filter(|_| problem.board.has_holes()).filter_map(|start| graph.greedy_order(start));
        along.chain(greedy).filter_map(|order| graph.schedule(order)).min_by(|a, b| a.work.total_cmp(&b.work))
    }

    /// A low estimate of the memory, to refuse a hopeless board at once. The patterns then give the true figure.
    pub fn bytes(&self) -> u64 {
        (6.0 * self.peak) as u64
    }
}

impl<'a> Graph<'a> {
    fn new(problem: &'a Problem) -> Self {
        let (board, squares) = (&problem.board, problem.board.squares().collect::<Vec<_>>());
        let numbers: FxHashMap<Square, usize> = squares.iter().copied().zip(0..).collect();
        let around = |&cell: &Square| bits(board.moves(cell)).map(|m| numbers[&cell.step(m)]).collect();
        let mut neighbours: Vec<Vec<usize>> = squares.iter().map(around).collect();
        if problem.goal == Goal::Open {
            let free = problem.free_ends();
            let may_end =
                |cell: Square| problem.fixed.contains(&cell) || (free[cell.colour()] > 0 && problem.may_end_at(cell));
            let ends: Vec<usize> = (0..squares.len()).filter(|&cell| may_end(squares[cell])).collect();
            ends.iter().for_each(|&end| neighbours[end].push(squares.len()));
            neighbours.push(ends);
        }
        Self { problem, squares, neighbours }
    }

    /// From one cell on, always takes the frontier's cell that adds the fewest to it, and among those the oldest.
    fn greedy_order(&self, start: usize) -> Option<Vec<usize>> {
        let cells = self.squares.len();
        let (mut order, mut frontier, mut seen) = (Vec::new(), Vec::new(), vec![false; cells]);
        for first in (start..cells).chain(0..start) {
            frontier.extend((!std::mem::replace(&mut seen[first], true)).then_some(first));
            while !frontier.is_empty() {
                let unseen =
                    |cell: usize| self.neighbours[cell].iter().copied().filter(|&next| seen.get(next) == Some(&false));
                let cell = frontier.remove((0..frontier.len()).min_by_key(|&at| unseen(frontier[at]).count())?);
                let old = frontier.len();
                frontier.extend(unseen(cell));
                frontier[old..].iter().for_each(|&next| seen[next] = true);
                order.push(cell);
                if frontier.len() > SLOTS {
                    return None;
                }
            }
        }
        Some(order)
    }

    fn schedule(&self, order: Vec<usize>) -> Option<Schedule> {
        let (vertices, link) = (self.neighbours.len(), self.squares.len());
        let mut schedule = Schedule { stages: Vec::new(), peak: 0.0, work: 0.0 };
        // For each vertex, its neighbours that have not had their turn.
        let mut left: Vec<usize> = self.neighbours.iter().map(Vec::len).collect();
        let (mut slots, mut done) = ([None; SLOTS], vec![false; vertices]);
        for cell in order.into_iter().chain(link..vertices) {
            let mut slot_of = |vertex: usize| {
                let slot =
                    slots.iter().position(|&held| held == Some(vertex)).or(slots.iter().position(Option::is_none))?;
                slots[slot] = Some(vertex);
                Some(1 << (2 * slot))
            };
            let own: Pattern = slot_of(cell)?;
            let later = self.neighbours[cell].iter().filter(|&&next| !done[next]);
            let later: Vec<Pattern> = later.map(|&next| slot_of(next)).collect::<Option<_>>()?;
            let pairs = (0..later.len()).flat_map(|a| (0..=a).map(move |b| (a, b))).map(|(a, b)| later[a] | later[b]);
            // A given end must take the edge to the link, which is its last neighbour.
            let is_end = self.squares.get(cell).is_some_and(|square| self.problem.fixed.contains(square));
            let required = later.last().copied().filter(|_| is_end).unwrap_or(0);
            let choices = [0].into_iter().chain(pairs).filter(|choice| choice & required == required).collect();

            (done[cell], slots[own.ilog2() as usize / 2]) = (true, None);
            self.neighbours[cell].iter().for_each(|&next| left[next] -= 1);
            let frontier = || (0..SLOTS).filter_map(|slot| Some((1 << (2 * slot), slots[slot]?)));
            let with_left = |most: usize| {
                frontier().filter(|&(_, vertex)| left[vertex] <= most).map(|(slot, _)| slot).sum::<Pattern>()
            };
            let whole = (frontier().count() + schedule.stages.len() + 1 == vertices).then(|| 2 * with_left(usize::MAX));
            let any_cycle = self.problem.goal == Goal::Tourney;
            schedule.stages.push(Stage { own, choices, needs: [with_left(1), with_left(0)], any_cycle, whole });

            let ranges = frontier()
                .map(|(_, vertex)| 2usize.saturating_sub(left[vertex])..=self.neighbours[vertex].len() - left[vertex]);
            let states = estimate(ranges, any_cycle) * if link < vertices { 2.0 } else { 1.0 };
            (schedule.peak, schedule.work) = (schedule.peak.max(states), schedule.work + states);
        }
        Some(schedule)
    }
}

/// About how many states a frontier has, whose cells may each have a number of edges in some range.
fn estimate(ranges: impl Iterator<Item = std::ops::RangeInclusive<usize>>, any_cycle: bool) -> f64 {
    // The patterns, by their number of ends.
    let mut patterns = [0.0; SLOTS + 2];
    patterns[0] = 1.0;
    for range in ranges {
        let [none, one, two] = [0, 1, 2].map(|edges| f64::from(range.contains(&edges)));
        (0..=SLOTS).rev().for_each(|ends| {
            (patterns[ends + 1], patterns[ends]) =
                (patterns[ends + 1] + one * patterns[ends], (none + two) * patterns[ends])
        });
    }
    let (mut states, mut pairings) = (0.0, 1.0);
    for ends in (0..=SLOTS).step_by(2) {
        states += patterns[ends] * pairings;
        pairings *= if any_cycle { 1.0 } else { ends as f64 + 1.0 };
    }
    // The two colours must have as many edges as each other, which measured leaves about one state in four.
    1.0 + states / 4.0
}
