//! The concentric braided tourney.

use crate::board::{Board, Square};
use crate::planes::Planes;
use crate::problem::{Form, Goal, Problem};
use crate::solve::blocks::block_cover;
use crate::solve::search::Search;
use crate::support::{Clock, Result};
use crate::tiles::count_pieces;

/// Rings two cells wide, each of four cycles. If the short side is not a multiple of 4, a centre six wide is left.
pub(crate) fn tourney(board: &Board) -> Result<Planes> {
    let mut planes = Planes::new(board)?;
    let short = board.sides().0;
    let rings = short / 4 - u32::from(short % 4 == 2);
    for inset in (0..rings).map(|ring| 2 * ring) {
        let (right, bottom) = (board.width() - 2 - inset, board.height() - 2 - inset);
        // Each step goes two cells along the ring and changes lanes.
        for (x, y) in (inset..right).flat_map(|x| [(x, inset), (x, bottom)]) {
            planes.toggle(Square::new(x, y), 7);
            planes.toggle(Square::new(x, y + 1), 0);
        }
        for (x, y) in (inset..bottom).flat_map(|y| [(inset, y), (right, y)]) {
            planes.toggle(Square::new(x, y), 6);
            planes.toggle(Square::new(x + 1, y), 5);
        }
    }
    if short % 4 == 2 {
        let centre = Board::new(board.width() - 4 * rings, board.height() - 4 * rings)?;
        let cover = if centre.sides() == (6, 6) { four_cycles(centre)? } else { block_cover(&centre)? };
        planes.stamp(&cover, Square::new(2 * rings, 2 * rings));
    }
    Ok(planes)
}

/// A 6x6 tourney of four cycles, which the paper's size of 4 floor(n/4) needs.
fn four_cycles(centre: Board) -> Result<Planes> {
    let mut search = Search::new(&Problem::new(centre, Goal::of(Form::Tourney)).flat(), None)?;
    let clock = Clock::unlimited();
    loop {
        let planes = search.next(&clock)?.expect("6x6 has a tourney of four cycles").planes;
        if count_pieces(&planes, &[], &clock)? == 4 {
            return Ok(planes);
        }
    }
}
