//! A tourney by bipartite matching: a random greedy start, which augmenting paths then complete.

use crate::board::{Board, Square, bits};
use crate::planes::Planes;
use crate::support::{Clock, Result, Rng, memory};

/// The side of a block, whose cells stay in the cache while they are matched.
const BLOCK: u32 = 256;

/// Gives each cell in random order moves to random neighbours that still have room, a random block at a time.
///
/// In reading order the moves would lean one way, and that lean would outlast mixing.
pub(crate) fn greedy(board: &Board, rng: &mut Rng, clock: &Clock) -> Result<Planes> {
    let mut planes = Planes::new(board)?;
    let mut degrees = memory::zeroed::<u8>(board.area(), "the matching")?;
    let corners = |side: u32| (0..side).step_by(BLOCK as usize);
    let mut blocks: Vec<Square> =
        corners(board.height()).flat_map(|y| corners(board.width()).map(move |x| Square::new(x, y))).collect();
    rng.shuffle(&mut blocks);
    let mut cells = Vec::new();
    for wanted in [1, 2] {
        for corner in &blocks {
            clock.check()?;
            let span = |from: u32, side: u32| from..side.min(from + BLOCK);
            let row = |y| span(corner.x, board.width()).map(move |x| Square::new(x, y));
            let lacks = |&cell: &Square| board.contains(cell) && degrees[board.index(cell)] < wanted;
            cells.clear();
            cells.extend(span(corner.y, board.height()).flat_map(row).filter(lacks));
            rng.shuffle(&mut cells);
            for &cell in &cells {
                while degrees[board.index(cell)] < wanted {
                    let has_room = |&m: &u8| degrees[board.index(cell.step(m))] < 2;
                    let free =
                        bits(board.moves(cell) & !planes.moves(cell)).filter(has_room).fold(0, |mask, m| mask | 1 << m);
                    if free == 0 {
                        break;
                    }
                    let m = rng.bit_of(free);
                    planes.toggle(cell, m);
                    degrees[board.index(cell)] += 1;
                    degrees[board.index(cell.step(m))] += 1;
                }
            }
        }
    }
    Ok(planes)
}
