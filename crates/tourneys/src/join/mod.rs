//! Joining a cover's cycles, and its path if it has one, into one piece.
//!
//! Each round joins within every tile that has changed, then across the seams. A rail between two pieces always
//! merges them, and on a wide board one round of rails nearly always ends the job. Where no rail helps, a longer
//! switch is tried. Failing that, the place is shaken, and the next round looks again.

mod absorb;
mod rim;
mod seams;
mod shake;
mod within;

use crate::board::{Board, Square, bits};
use crate::planes::Planes;
use crate::support::{Clock, Key, Result, Rng, parallel};
use crate::switch::rail::{parallels, switch_rail};
use crate::tiles::{Outline, Survey, Tile, Tiling, Tracer};
use rim::Rim;
use seams::Seams;

/// Tiles that are cut out at a time. Each holds a copy of its edges until all are pasted back.
const TILES_AT_A_TIME: usize = 128;

/// Rounds in which a join that should keep the flux uses rails alone.
const RAIL_ROUNDS: u32 = 6;

/// How a join ended.
pub(crate) struct Joined {
    pub whole: bool,
    /// Whether it switched anything longer than a rail.
    pub beyond_rails: bool,
}

/// What one round may do.
#[derive(Clone, Copy)]
struct Rules {
    rails_only: bool,
    /// How many rounds in a row have gained nothing. Shakes reach further as it grows.
    stalled: u32,
    /// The board, if it has four lines. No cycle uses a move between its inner two.
    four_lines: Option<(u32, u32)>,
}

/// Joins the pieces of a cover, or stops with a valid cover after `patience` rounds in a row gain nothing.
pub(crate) fn join(
    board: &Board,
    planes: &mut Planes,
    ends: &[Square],
    prefer_rails: bool,
    patience: u32,
    key: Key,
    clock: &Clock,
) -> Result<Joined> {
    let tiling = Tiling::new(planes);
    let mut outlines: Vec<Outline> = (0..tiling.len()).map(|_| Outline::default()).collect();
    let mut rims: Vec<Rim> = (0..tiling.len()).map(|_| Rim::default()).collect();
    let mut changed = vec![true; tiling.len()];
    let (mut fewest, mut stalled, mut beyond_rails) = (usize::MAX, 0, false);
    for round in 0.. {
        let key = key.at(round.into());
        let four_lines = (board.sides().0 == 4 && stalled % 4 != 3).then_some((board.width(), board.height()));
        let rules = Rules { rails_only: prefer_rails && round < RAIL_ROUNDS, stalled, four_lines };
        let due: Vec<usize> = (0..tiling.len()).filter(|&tile| changed[tile]).collect();
        for (batch, numbers) in due.chunks(TILES_AT_A_TIME).enumerate() {
            clock.report("joining", board.area(), batch * TILES_AT_A_TIME, due.len());
            let settled = parallel::map(numbers.to_vec(), |number| {
                clock.check()?;
                let mut tile = Tile::cut(planes, ends, number);
                let mut rng = key.at(number as u64).rng();
                let rim = Rim::new(&tile, board.has_holes());
                let alone = tiling.len() == 1;
                let settled = Tracer::with(|tracer| within::settle(&mut tile, tracer, rim, alone, rules, &mut rng))?;
                Ok((tile, settled))
            })?;
            let (tiles, settled): (Vec<_>, Vec<_>) = settled.into_iter().unzip();
            Tile::paste_all(&tiles, planes)?;
            for (&number, settled) in numbers.iter().zip(settled) {
                (outlines[number], rims[number], changed[number]) = (settled.outline, settled.rim, settled.stuck);
                beyond_rails |= settled.beyond_rails;
            }
        }
        clock.check()?;
        let survey = Survey::new(tiling, &outlines);
        let mut seams = Seams { planes, tiling, rims: &rims, survey, changed: &mut changed, rules };
        let (pieces, beyond) = seams.join(&mut key.at(u64::MAX).rng())?;
        beyond_rails |= beyond;
        (fewest, stalled) = if pieces < fewest { (pieces, 0) } else { (fewest, stalled + 1) };
        if pieces == 1 || stalled >= patience {
            break;
        }
    }
    clock.report("joining", board.area(), 1, 1);
    Ok(Joined { whole: fewest == 1, beyond_rails })
}

/// Switches a rail from a corner at `cell` to a square that `is_foreign` says is on another piece, which merges
/// the two. Returns the rail's squares, with that one last.
#[inline(always)]
fn merge_by_rail(
    planes: &mut Planes,
    cell: Square,
    rng: &mut Rng,
    mut is_foreign: impl FnMut(Square) -> bool,
) -> Option<[Square; 4]> {
    // A fixed order of trial would show in the move statistics.
    let turn = rng.word() as u8 & 7;
    let in_turn = move |mask: u8| bits(mask.rotate_right(turn.into())).map(move |m| (m + turn) & 7);
    for m in in_turn(planes.moves(cell)) {
        // The cross moves join two pieces, so they are absent.
        if let Some(cross) = in_turn(parallels(planes, cell, m)).find(|&cross| is_foreign(cell.step(cross))) {
            switch_rail(planes, cell, m, cross);
            return Some([cell, cell.step(m), cell.step(m).step(cross), cell.step(cross)]);
        }
    }
    None
}

impl Rules {
    /// The moves from `cell` to squares that `is_foreign` accepts, less any that no cycle can use.
    fn contacts(self, cell: Square, mut is_foreign: impl FnMut(Square) -> bool) -> impl Iterator<Item = u8> {
        let is_inner = move |square: Square| match self.four_lines {
            Some((4, _)) => matches!(square.x, 1 | 2),
            Some(_) => matches!(square.y, 1 | 2),
            None => false,
        };
        (0..8).filter(move |&m| !(is_inner(cell) && is_inner(cell.step(m))) && is_foreign(cell.step(m)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::switch::rail::flux;
    use crate::tiles::count_pieces;

    /// Four cycles of four in each 4x4 block.
    fn four_cover(board: &Board) -> Planes {
        let mut planes = Planes::new(board).unwrap();
        let cycles = [[0, 6, 15, 9], [3, 5, 12, 10], [1, 7, 14, 8], [2, 4, 13, 11]];
        for corner in board.squares().filter(|corner| corner.x % 4 == 0 && corner.y % 4 == 0) {
            cycles.iter().for_each(|cycle| planes.toggle_round(&cycle.map(|at| corner.offset(at % 4, at / 4))));
        }
        planes
    }

    #[test]
    fn rails_alone_join_one_tile_and_many_and_keep_the_flux() {
        for (width, height) in [(12, 12), (600, 300)] {
            let board = Board::new(width, height).unwrap();
            let mut planes = four_cover(&board);
            let before = flux(&planes);
            let joined = join(&board, &mut planes, &[], true, 8, Key::new(1, 0), &Clock::unlimited()).unwrap();
            assert!(joined.whole && !joined.beyond_rails && flux(&planes) == before, "{board}");
            assert_eq!(count_pieces(&planes, &[], &Clock::unlimited()).unwrap(), 1, "{board}");
        }
    }

    #[test]
    fn a_join_that_cannot_succeed_stops_with_a_cover() {
        let board = Board::new(4, 8).unwrap();
        let mut planes = four_cover(&board);
        assert!(!join(&board, &mut planes, &[], false, 4, Key::new(1, 0), &Clock::unlimited()).unwrap().whole);
        assert!(board.squares().all(|cell| planes.moves(cell).count_ones() == 2));
    }
}
