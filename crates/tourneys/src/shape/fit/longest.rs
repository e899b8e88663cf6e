//! The longest circuit or path of a board that is far from having a tour, where mending has little to go on.

use crate::board::{Board, Square};
use crate::graph::{Graph, MoveGraph};
use crate::planes::Planes;
use crate::problem::{Draft, Form, Goal, Problem};
use crate::solve::weave::Weave;
use crate::support::{Clock, Key, Result, Rng};

/// The cells that each search may look at in all.
const WORK: usize = 10_000_000;

/// The most cells of a board that are searched at all. The exhaustive search goes one call deeper for each.
const SEARCHED: u64 = 2_000;
const STRETCHED: u64 = 1 << 20;

pub(super) struct Longer {
    /// The board of a longer route than the one that was known, and that route.
    pub found: Option<(Board, Weave)>,
    /// Whether it is proved that there is no longer one still.
    pub is_longest: bool,
}

/// Looks for a route through `kept` that is longer than `known`. None has more than `most` cells.
pub(super) fn improve(
    problem: &Problem,
    kept: &[Square],
    known: Option<&Weave>,
    most: u64,
    clock: &Clock,
) -> Result<Longer> {
    let board = &problem.board;
    let open = problem.goal.form == Form::Open;
    let length = known.map_or(0, Weave::cells);
    if length as u64 >= most || board.cells() > if open { STRETCHED } else { SEARCHED } {
        return Ok(Longer { found: None, is_longest: false });
    }
    let moves = MoveGraph::new(&Problem::new(board.clone(), Goal::default()).flat(), None)?;
    let MoveGraph { graph, squares, .. } = &moves;
    let number = |cell: Square| moves.vertex(cell);
    let (kept, colours) =
        (kept.iter().map(|&cell| number(cell)).collect(), squares.iter().map(|cell| cell.colour()).collect());
    let mut routes =
        Routes { graph, colours, kept, open, most: most as usize, length, best: Vec::new(), work: WORK, clock };
    if open && routes.kept.len() < 2 {
        let path = known.map_or_else(Vec::new, |weave| weave.path().map(|cell| number(weave.square(cell))).collect());
        routes.stretch(path, &mut Key::new(0, 0).rng())?;
    }
    let is_longest = board.cells() <= SEARCHED && routes.exhaust()?;
    let route: Vec<Square> = routes.best.iter().map(|&cell| squares[cell]).collect();
    Ok(Longer { found: (!route.is_empty()).then(|| woven(problem, &route)).transpose()?, is_longest })
}

/// The board of a route, and the route on it. If an end is fixed, the route starts there.
fn woven(problem: &Problem, route: &[Square]) -> Result<(Board, Weave)> {
    let mut cells = route.to_vec();
    cells.sort_unstable();
    let holes = problem.board.squares().filter(|cell| cells.binary_search(cell).is_err());
    let problem = problem.on(problem.board.clone().with_holes(holes)?);
    let mut planes = Planes::new(&problem.board)?;
    let mut ends = vec![route[0], route[route.len() - 1]];
    route.windows(2).for_each(|pair| planes.toggle_between(pair[0], pair[1]));
    if problem.goal.form == Form::Closed {
        planes.toggle_between(ends[0], ends[1]);
        ends.clear();
    }
    // A lone square has no move to load.
    let way = problem.flat();
    let weave = Weave::of_draft(&way, &Draft { planes, ends })?.map_or_else(|| Weave::new(&way), Ok)?;
    Ok((problem.board, weave))
}

struct Routes<'a> {
    graph: &'a Graph,
    colours: Vec<usize>,
    /// The cell at which a route starts, and then the one at which it ends, as far as they are given.
    kept: Vec<usize>,
    open: bool,
    most: usize,
    /// The length to beat, and the route that has it, unless that was known before.
    length: usize,
    best: Vec<usize>,
    work: usize,
    clock: &'a Clock,
}

impl Routes<'_> {
    fn offer(&mut self, route: &[usize]) {
        if route.len() > self.length {
            self.work = self.work.saturating_sub(route.len() / 8);
            self.length = route.len();
            self.best = route.to_vec();
        }
    }

    /// Lengthens a path: its end takes a free cell if it can, and else links to the path and reverses what follows.
    fn stretch(&mut self, mut path: Vec<usize>, rng: &mut Rng) -> Result<()> {
        let mut places = vec![usize::MAX; self.graph.len()];
        path.iter().enumerate().for_each(|(place, &cell)| places[cell] = place);
        let mut idle = 0;
        while self.work > 0 && self.length < self.most {
            self.clock.check()?;
            if path.is_empty() || idle > 64 * path.len() {
                path.drain(..).for_each(|cell| places[cell] = usize::MAX);
                path.push(self.kept.first().copied().unwrap_or_else(|| rng.below(places.len())));
                (places[path[0]], idle) = (0, 0);
            }
            let exits = |cell: usize| self.graph.neighbours(cell).filter(|&next| places[next] == usize::MAX).count();
            let near = self.graph.edges_at(path[path.len() - 1]);
            let free = near.iter().map(|&(_, next)| next).filter(|&next| places[next] == usize::MAX);
            // A dead end is a last resort, and otherwise the cell with the fewest exits is the best.
            if let Some(next) = free.min_by_key(|&next| (exits(next) == 0, exits(next), rng.word())) {
                places[next] = path.len();
                path.push(next);
                continue;
            }
            let pivot = rng.pick(near).map(|(_, pivot)| places[pivot] + 1);
            let choice = rng.below(16);
            idle = if path.len() > self.length { 0 } else { idle + 1 };
            self.offer(&path);
            let from = match pivot {
                _ if choice == 0 && self.kept.is_empty() => 0,
                Some(from) if choice > 2 => from,
                _ => {
                    let keep = path.len().saturating_sub(1 + rng.below(3)).max(1);
                    path.drain(keep..).for_each(|cell| places[cell] = usize::MAX);
                    keep
                }
            };
            path[from..].reverse();
            (from..path.len()).for_each(|place| places[path[place]] = place);
            self.work = self.work.saturating_sub(32 + (path.len() - from) / 4);
        }
        Ok(())
    }

    /// Tries every route that could be longer. Returns whether it finished.
    fn exhaust(&mut self) -> Result<bool> {
        self.work = WORK;
        let mut is_used = vec![false; self.graph.len()];
        for first in self.kept.first().map_or(0..is_used.len(), |&first| first..first + 1) {
            is_used[first] = true;
            self.extend(&mut vec![first], &mut is_used)?;
            // Every circuit through this cell has now been seen.
            is_used[first] = !self.open;
        }
        Ok(self.work > 0)
    }

    fn extend(&mut self, route: &mut Vec<usize>, is_used: &mut [bool]) -> Result<()> {
        let last = route[route.len() - 1];
        let closes = route.len() >= 4 && self.graph.edge_between(last, route[0]).is_some();
        if if self.open { self.kept.get(1).is_none_or(|&end| end == last) } else { closes } {
            self.offer(route);
        }
        if self.work == 0
            || self.kept.get(1) == Some(&last)
            || self.most_from(route, is_used).min(self.most) <= self.length
        {
            return Ok(());
        }
        self.clock.check()?;
        let mut onward: Vec<usize> = self.graph.neighbours(last).filter(|&next| !is_used[next]).collect();
        onward.sort_by_key(|&next| self.graph.neighbours(next).filter(|&other| !is_used[other]).count());
        for next in onward {
            route.push(next);
            is_used[next] = true;
            self.extend(route, is_used)?;
            is_used[next] = false;
            route.pop();
        }
        Ok(())
    }

    /// The most cells that a route can come to have, from the free cells of each colour that it can still pass through.
    fn most_from(&mut self, route: &[usize], is_used: &mut [bool]) -> usize {
        let (first, last) = (route[0], route[route.len() - 1]);
        let mut reached = vec![last];
        let mut at = 0;
        while let Some(&cell) = reached.get(at) {
            reached.extend(self.graph.neighbours(cell).filter(|&next| !std::mem::replace(&mut is_used[next], true)));
            at += 1;
        }
        reached[1..].iter().for_each(|&cell| is_used[cell] = false);
        self.work = self.work.saturating_sub(8 + 2 * reached.len());
        let can_finish = match self.kept.get(1) {
            Some(end) => reached.contains(end),
            None => self.open || reached.iter().any(|&cell| self.graph.edge_between(cell, first).is_some()),
        };
        let is_way = |&cell: &usize| !is_used[cell] || cell == last || (cell == first && !self.open);
        let mut counts = [0; 2];
        let mut dead_ends = [0; 2];
        for &cell in &reached[1..] {
            let kind =
                if self.graph.neighbours(cell).filter(is_way).count() >= 2 { &mut counts } else { &mut dead_ends };
            kind[self.colours[cell] ^ self.colours[last]] += 1;
        }
        // A path may finish in one dead end. The colours take turns, starting with the other one.
        let [same, other] = [0, 1].map(|colour| counts[colour] + usize::from(self.open && dead_ends[colour] > 0));
        let most = route.len() + (2 * other).min(2 * same + 1).min(counts[0] + counts[1] + 1);
        if !can_finish {
            0
        } else if self.open {
            most
        } else {
            most & !1
        }
    }
}
