//! Euler's method: walk at random, and when stuck reverse part of the path to get a new end.

use crate::board::{Board, Square, bits};
use crate::planes::Planes;
use crate::support::{Clock, Result, Rng, memory};

const HINT: &str =
    "patching a walk is slow on a large or narrow board, so raise --time-limit or try --algorithm random";

pub(crate) fn tour(board: &Board, rng: &mut Rng, clock: &Clock) -> Result<Planes> {
    let clock = clock.for_search(HINT);
    let mut walk = Walk { board, path: Vec::new(), places: memory::zeroed(board.area(), "the walk")? };
    while !walk.attempt(rng, &clock)? {}
    let mut planes = Planes::new(board)?;
    planes.toggle_round(&walk.path);
    Ok(planes)
}

struct Walk<'a> {
    board: &'a Board,
    path: Vec<Square>,
    /// For each square, its place in the path from 1, or 0.
    places: Vec<usize>,
}

impl Walk<'_> {
    /// Walks and patches from a random start. It stops when patching has long gained nothing.
    fn attempt(&mut self, rng: &mut Rng, clock: &Clock) -> Result<bool> {
        let (board, cells) = (self.board, self.places.len());
        self.path.clear();
        self.places.fill(0);
        self.push(board.square_at(rng.below(cells)));
        let (mut target, mut idle) = (None, 0);
        while idle < 1000 + 8 * cells {
            let end = self.path[self.path.len() - 1];
            let free =
                bits(board.moves(end)).filter(|&m| self.place(end.step(m)) == 0).fold(0, |mask, m| mask | 1 << m);
            if free != 0 {
                self.push(end.step(rng.bit_of(free)));
                (target, idle) = (None, 0);
            } else if self.path.len() == cells && end.move_to(self.path[0]).is_some() {
                return Ok(true);
            } else {
                clock.check()?;
                idle += 1;
                if idle % 128 == 0 {
                    self.reverse_from(0);
                    target = None;
                } else {
                    self.patch(*target.get_or_insert_with(|| self.target(end)), rng);
                }
            }
        }
        Ok(false)
    }

    fn place(&self, square: Square) -> usize {
        self.places[self.board.index(square)]
    }

    fn push(&mut self, square: Square) {
        self.path.push(square);
        self.places[self.board.index(square)] = self.path.len();
    }

    /// The nearest cell that the end could step to, or the start if none is left. Patching keeps the end's colour.
    fn target(&self, end: Square) -> Square {
        let missed = self.board.squares().filter(|&cell| self.place(cell) == 0 && cell.colour() != end.colour());
        missed.min_by_key(|cell| cell.distance_squared(end)).unwrap_or(self.path[0])
    }

    /// Links the end to an earlier cell and reverses what follows that. Half the time it heads for `target`.
    fn patch(&mut self, target: Square, rng: &mut Rng) {
        let end = self.path[self.path.len() - 1];
        let pivots = bits(self.board.moves(end)).map(|m| self.place(end.step(m)));
        let pivots: Vec<usize> = pivots.filter(|&place| place + 1 < self.path.len()).collect();
        let nearest = pivots.iter().copied().min_by_key(|&place| self.path[place].distance_squared(target));
        self.reverse_from(if rng.one_in(2) { nearest } else { rng.pick(&pivots) }.unwrap_or(0));
    }

    fn reverse_from(&mut self, first: usize) {
        self.path[first..].reverse();
        for (place, &square) in (first + 1..).zip(&self.path[first..]) {
            self.places[self.board.index(square)] = place;
        }
    }
}
