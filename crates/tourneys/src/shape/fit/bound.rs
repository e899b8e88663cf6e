//! How few changes could possibly do.

use crate::board::Board;
use crate::problem::{Form, Problem, Rules};
use crate::solve::blocks::block_cover;
use crate::solve::weave::Weave;
use crate::support::{Clock, Key, Result};

/// A piece smaller than this is a stray square, and not worth a word in the report.
const PIECE: usize = 4;

/// How many of the separate pieces of `old` have a cell in `new`, and how many have none.
pub(super) fn pieces_kept(old: &Board, new: &Board) -> Result<[usize; 2]> {
    let mut counts = [0, 0];
    old.for_each_piece(|cells| {
        counts[usize::from(!cells.iter().any(|&cell| new.contains(cell)))] += usize::from(cells.len() >= PIECE);
    })?;
    Ok(counts)
}

/// The fewest changes after which every cell could have its moves, as far as a matching and the pieces show.
pub(super) fn fewest_changes(problem: &Problem, remove_only: bool, clock: &Clock) -> Result<u64> {
    let board = &problem.board;
    let open = problem.goal.form == Form::Open;
    // Rules only make it harder.
    let way = problem.with(|goal| goal.rules = Rules::default()).flat();
    let weave = Weave::drafted(&way, &|board, _| block_cover(board), &mut Key::new(0, 0).rng(), clock)?;
    // A change takes away two missing moves at most, and a loose end one.
    let mut fewest = weave.short.len().saturating_sub(way.free).div_ceil(2) as u64;
    if remove_only {
        let mut longest = 0;
        board.for_each_piece(|cells| {
            let light = cells.iter().filter(|cell| cell.colour() == 0).count();
            let moves: usize = cells.iter().map(|&cell| board.moves(cell).count_ones() as usize).sum();
            if (open || moves / 2 >= cells.len()) && problem.goal.ends.iter().all(|end| cells.contains(end)) {
                longest = longest.max(cells.len().min(2 * light.min(cells.len() - light) + usize::from(open)));
            }
        })?;
        fewest = fewest.max(board.cells() - longest as u64);
    }
    Ok(fewest)
}

/// The least number from `fewest` on that leaves as many cells as the ends allow, odd or even.
pub(super) fn with_parity(problem: &Problem, fewest: u64) -> u64 {
    let cells = match (problem.goal.form, &problem.goal.ends[..]) {
        (Form::Closed, _) => 0,
        (_, [first, last]) => u64::from(first.colour() == last.colour()),
        _ => return fewest,
    };
    (fewest + (problem.board.cells() + fewest + cells) % 2).min(problem.board.cells().max(fewest))
}
