//! A tourney by bipartite matching: a random greedy start, which augmenting paths then complete.

use crate::board::{Board, Square, bits};
use crate::planes::Planes;
use crate::support::{Clock, Result, Rng, memory};

/// Gives each cell in random order moves to random neighbours that still have room.
///
/// In reading order the moves would lean one way, and that lean would outlast mixing.
pub(crate) fn greedy(board: &Board, rng: &mut Rng, clock: &Clock) -> Result<Planes> {
    let mut planes = Planes::new(board)?;
    let mut degrees = memory::zeroed::<u8>(board.area(), "the matching")?;
    let mut cells: Vec<Square> = board.squares().collect();
    rng.shuffle(&mut cells);
    for wanted in [1, 2] {
        for chunk in cells.chunks(1 << 16) {
            clock.check()?;
            for &cell in chunk {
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
