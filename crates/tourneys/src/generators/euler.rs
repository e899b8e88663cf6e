//! Euler's method: walk at random, and when stuck reverse part of the path to get a new end.

use super::path::Path;
use crate::board::{Board, Square, bits};
use crate::planes::{Planes, squares_of};
use crate::support::{Clock, Result, Rng, memory};

/// Patches that gain nothing before the other end takes a turn.
const PATCHES_A_TURN: u64 = 128;

pub(crate) fn tour(board: &Board, rng: &mut Rng, clock: &Clock) -> Result<Planes> {
    let clock = super::limited(clock, "patching a walk is slow on a huge or narrow board");
    loop {
        let mut walk = Walk::new(board, board.square_at(rng.below(board.area() as usize)))?;
        if walk.finish(rng, &clock)? {
            let (mut planes, [first, last]) = (walk.path.planes()?, walk.path.ends());
            planes.toggle_between(first, last);
            return Ok(planes);
        }
    }
}

struct Walk<'a> {
    board: &'a Board,
    path: Path<'a>,
    /// A bit for each square that is on the path, each row in whole words.
    visited: Vec<u64>,
}

impl<'a> Walk<'a> {
    fn new(board: &'a Board, start: Square) -> Result<Self> {
        let visited = memory::zeroed(Planes::bytes(board) / 32, "the walk")?;
        let mut walk = Self { board, path: Path::new(board, start)?, visited };
        walk.mark(start);
        Ok(walk)
    }

    /// Walks and patches until the tour is closed, or until patching has long gained nothing.
    fn finish(&mut self, rng: &mut Rng, clock: &Clock) -> Result<bool> {
        let (board, cells) = (self.board, self.board.cells());
        let (mut side, mut target, mut idle) = (1, None, 0);
        for step in 0u64.. {
            if step % 1024 == 0 {
                clock.check()?;
                clock.report("walking", cells, self.path.len() as usize, cells as usize);
            }
            let (end, other) = (self.path.ends()[side], self.path.ends()[1 - side]);
            let free = bits(board.moves(end)).fold(0, |mask, m| mask | u8::from(!self.path.contains(end.step(m))) << m);
            if free != 0 {
                let next = end.step(rng.bit_of(free));
                self.path.extend(side, next);
                self.mark(next);
                (target, idle) = (None, 0);
            } else if self.path.len() == cells && end.move_to(other).is_some() {
                return Ok(true);
            } else if idle > 1000 + 8 * cells {
                break;
            } else {
                idle += 1;
                if idle % PATCHES_A_TURN == 0 {
                    (side, target) = (1 - side, None);
                } else {
                    self.patch(side, *target.get_or_insert_with(|| self.nearest_missed(end).unwrap_or(other)), rng);
                }
            }
        }
        Ok(false)
    }

    fn mark(&mut self, cell: Square) {
        self.visited[cell.y as usize * self.board.stride() + cell.x as usize / 64] |= 1 << (cell.x % 64);
    }

    /// A near cell that is not visited, of the colour that the end could step to. Patching keeps the end's colour.
    fn nearest_missed(&self, end: Square) -> Option<Square> {
        let board = self.board;
        let within = |radius: u32| {
            let span = |centre: u32, side: u32| centre.saturating_sub(radius)..=(centre + radius).min(side - 1);
            let (columns, rows) = (span(end.x, board.width()), span(end.y, board.height()));
            let words = *columns.start() as usize / 64..=*columns.end() as usize / 64;
            let missed = rows.flat_map(|y| words.clone().map(move |word| (word, y))).flat_map(|(word, y)| {
                let colour = 0x5555_5555_5555_5555 << ((y as usize + end.colour() + 1) % 2);
                let from = u64::MAX << columns.start().saturating_sub(64 * word as u32);
                let to = u64::MAX >> (64 * word as u32 + 63).saturating_sub(*columns.end());
                squares_of(!self.visited[y as usize * board.stride() + word] & colour & from & to, word, y)
            });
            missed.min_by_key(|cell| cell.distance_squared(end))
        };
        (self.path.len() < board.cells())
            .then(|| (2..=board.sides().1.ilog2() + 1).find_map(|power| within(1 << power)))?
    }

    /// Links the end to an earlier cell and reverses what follows that. Half the time it heads for `target`.
    fn patch(&mut self, side: usize, target: Square, rng: &mut Rng) {
        let end = self.path.ends()[side];
        let moves = self.board.moves(end);
        let nearest = bits(moves).min_by_key(|&m| end.step(m).distance_squared(target)).filter(|_| rng.one_in(2));
        self.path.rotate(side, end.step(nearest.unwrap_or_else(|| rng.bit_of(moves))));
    }
}
