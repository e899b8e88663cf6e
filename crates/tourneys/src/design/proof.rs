//! Proving that no tour costs less: by a bound that a tour meets, or by looking at them all.

use super::measures::angle;
use super::{Cost, Measure};
use crate::board::{Square, bits};
use crate::problem::{Draft, Folded, Form, Problem};
use crate::solve::search::Listing;
use crate::support::{Clock, Result};

/// The bound is not worth finding on a larger board.
const BOUNDED_CELLS: u64 = 1 << 20;

/// A folded board with more squares than this has too many tours to list, as a rule.
const LISTED_CELLS: u64 = 42;

/// What a tour would cost if each square had its own best moves. `None` if crossings or area could bring it lower.
pub(super) fn lower_bound(Problem { board, goal, .. }: &Problem, cost: &Cost) -> Option<f64> {
    if cost.weight(Measure::Crossings) < 0.0 || cost.weight(Measure::Area) < 0.0 || board.cells() > BOUNDED_CELLS {
        return None;
    }
    let by_angle = cost.by_angle();
    let by_moves: [[f64; 8]; 8] = std::array::from_fn(|a| std::array::from_fn(|b| by_angle[angle(a as u8, b as u8)]));
    let has_free_end = goal.form == Form::Open && goal.ends.len() < 2;
    let least = |square: Square| {
        let moves = board.moves(square) & !goal.rules.forbidden(square);
        let halves: [f64; 8] =
            std::array::from_fn(|m| if moves >> m & 1 == 1 { cost.of_move(square, m as u8) / 2.0 } else { 0.0 });
        let is_end = goal.ends.contains(&square);
        let as_end = bits(moves).filter(|_| is_end || has_free_end).map(|m| halves[usize::from(m)]);
        let pairs = bits(moves)
            .filter(|_| !is_end)
            .flat_map(|a| bits(moves & ((1 << a) - 1)).map(move |b| [a, b].map(usize::from)));
        pairs.map(|[a, b]| by_moves[a][b] + halves[a] + halves[b]).chain(as_end).reduce(f64::min).unwrap_or(0.0)
    };
    Some(board.squares().map(least).sum())
}

/// Shows `visit` every solution of a small problem, or the first `most`. Returns whether that was all.
pub(super) fn list(
    problem: &Problem,
    ways: &[Folded],
    most: u64,
    clock: &Clock,
    mut visit: impl FnMut(Draft),
) -> Result<bool> {
    if problem.board.cells() > LISTED_CELLS * u64::from(ways[0].fold.order()) {
        return Ok(false);
    }
    let mut listing = Listing::new(problem, ways.to_vec());
    for _ in 0..most {
        match listing.next(clock)? {
            Some(draft) => visit(draft),
            None => return Ok(true),
        }
    }
    Ok(false)
}
