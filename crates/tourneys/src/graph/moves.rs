//! The graph of one way to solve a problem, from its board, a list of moves, its fold and its rules.

use super::Graph;
use crate::board::{MOVES, Square};
use crate::problem::{Folded, may_end_at};
use crate::support::{Result, Rng, memory};

/// The memory for each vertex, with that of a search or a count on it.
const BYTES: u64 = 700;

/// A graph in which every vertex of a solution has two edges.
///
/// The first vertices are the homes of the folded board. After them comes one *link* for each two ends, which is
/// joined to every square that may be one of them. So a path is a cycle here, through a link.
pub(crate) struct MoveGraph {
    pub graph: Graph,
    /// The square of each vertex that is no link, in reading order.
    pub squares: Vec<Square>,
    /// What each edge of the graph stands for. A forbidden move has no edge.
    pub edges: Vec<Edge>,
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    /// A move from a home, which stands for its images too. `None` for an edge to a link.
    pub step: Option<[Square; 2]>,
    pub is_required: bool,
    /// Whether the move lands on an image of a home that is an odd number of turns or reflections from it.
    pub is_odd: bool,
}

impl MoveGraph {
    /// The graph of the knight. With `rng`, its edges are in random order.
    pub fn new(way: &Folded, rng: Option<&mut Rng>) -> Result<Self> {
        Self::of_leaper(way, &MOVES, rng)
    }

    /// The graph of a piece with these moves, among which each move's images and reverse must be.
    fn of_leaper(way: &Folded, moves: &[(i32, i32)], rng: Option<&mut Rng>) -> Result<Self> {
        let Folded { board, fold, rules, .. } = way;
        let bytes = BYTES * board.cells() / u64::from(fold.order());
        memory::require(bytes, format_args!("the graph of a {board} board"))?;
        let squares: Vec<Square> = way.homes().collect();
        let links = (way.ends.len() + way.free).div_ceil(2);
        let free_ends = way.free_ends();
        let mut edges = Vec::new();
        for (vertex, &from) in squares.iter().enumerate() {
            for to in moves.iter().map(|&(dx, dy)| from.offset(dx, dy)).filter(|&to| board.contains(to)) {
                let (home, times) = fold.home(to);
                let rule = rules.on([from, to]);
                // A square that stays in place has each edge twice, as two moves that are each other's images.
                let is_repeat = fold.fixes(from) && times > 0;
                if home > from && !is_repeat && rule != Some(false) {
                    let edge = Edge { step: Some([from, to]), is_required: rule.is_some(), is_odd: times % 2 == 1 };
                    edges.push(([vertex, squares.partition_point(|&other| other < home)], edge));
                }
            }
            let given = way.ends.iter().position(|&end| end == from);
            if given.is_some() || free_ends[way.colour(from)] > 0 && may_end_at(board, from) {
                let link = squares.len() + given.map_or(links - 1, |place| place / 2);
                edges.push(([vertex, link], Edge { step: None, is_required: given.is_some(), is_odd: false }));
            }
        }
        if let Some(rng) = rng {
            rng.shuffle(&mut edges);
        }
        let (pairs, edges) = edges.into_iter().unzip();
        Ok(Self { graph: Graph::new(squares.len() + links, pairs), squares, edges })
    }

    /// The vertex of a home.
    pub fn vertex(&self, home: Square) -> usize {
        self.squares.partition_point(|&other| other < home)
    }

    /// The edges from a vertex to other squares, each with its other vertex.
    pub fn moves_at(&self, vertex: usize) -> impl Iterator<Item = (Edge, usize)> + '_ {
        let edges = self.graph.edges_at(vertex).iter().map(|&(edge, other)| (self.edges[edge], other));
        edges.filter(|&(_, other)| other < self.squares.len())
    }

    /// Whether a vertex must be an end, if it may be one.
    pub fn end_at(&self, vertex: usize) -> Option<bool> {
        let &(edge, _) = self.graph.edges_at(vertex).iter().find(|&&(_, other)| other >= self.squares.len())?;
        Some(self.edges[edge].is_required)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::board::Board;
    use crate::problem::{Form, Goal, Problem, Symmetry};

    #[test]
    fn a_board_has_as_many_edges_as_the_formula_for_its_leaper_gives() {
        let problem = Problem::new(Board::new(10, 10).unwrap(), Goal::of(Form::Closed));
        let edges = |way: &Folded, moves: &[(i32, i32)]| MoveGraph::of_leaper(way, moves, None).unwrap().edges.len();
        // An (a, b) leaper has 4 (n - a) (n - b) moves on a board of side n.
        let giraffe = MOVES.map(|(dx, dy)| (dx * dx.abs(), dy * dy.abs()));
        assert_eq!(edges(&problem.flat(), &MOVES), 4 * 9 * 8);
        assert_eq!(edges(&problem.flat(), &giraffe), 4 * 9 * 6);
        // A quarter turn makes one edge of four moves, and none of the two squares of moves round the centre.
        let folded = problem.with(|goal| goal.symmetry = Some(Symmetry::Quarter)).ways().unwrap();
        assert_eq!(edges(&folded[0], &MOVES), 9 * 8 - 2);
    }
}
