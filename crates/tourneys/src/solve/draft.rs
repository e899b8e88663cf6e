//! Fitting a set of moves to a problem's holes and ends.

use super::augment::augment;
use super::weave::Weave;
use crate::board::{Square, bits};
use crate::planes::Planes;
use crate::problem::{Draft, Form, Problem, may_end_at};
use crate::support::{Clock, Result, Rng, plural};

/// Tries at an end that is not a knight's move from the other, before any will do.
const TRIES: usize = 64;

impl Problem {
    /// Turns any moves, at most two to a square, into a cover of a plain goal.
    ///
    /// `None` means that its two ends fell on one cell, though others may not.
    pub fn draft(&self, mut planes: Planes, rng: &mut Rng, clock: &Clock) -> Result<Option<Draft>> {
        let board = &self.board;
        if self.goal.form == Form::Open && board.cells() == 1 {
            return Ok(Some(Draft { planes: Planes::new(board)?, ends: vec![board.first_cell(); 2] }));
        }
        // Among holes most ends may be hopeless, so there the matching shows where they can be.
        let mut ends = if board.has_holes() { self.goal.ends.clone() } else { self.random_ends(rng) };
        for hole in board.holes() {
            bits(planes.moves(hole)).for_each(|m| planes.toggle(hole, m));
        }
        for &end in &ends {
            bits(planes.moves(end)).skip(1).for_each(|m| planes.toggle(end, m));
        }
        let mut short = augment(board, &mut planes, &ends, clock)?;
        // If the random ends have no cover, the matching chooses: a start between two corners of 5 x n leaves few.
        if !short.is_empty() && ends.len() > self.goal.ends.len() {
            ends.truncate(self.goal.ends.len());
            short = augment(board, &mut planes, &ends, clock)?;
        }
        let free = if self.goal.form == Form::Open { 2 - ends.len() } else { 0 };
        if short.len() > free {
            let but = if self.goal.form == Form::Open { "but the ends " } else { "" };
            let mut weave = Weave::new(&self.flat())?;
            weave.load(&planes);
            let (lack, cause) = (plural((short.len() - free) as u64 / 2, "move"), weave.blame_shortage()?);
            let reason =
                format!("no set of moves gives every square {but}two neighbours: the best is {lack} short, {cause}");
            return Err(self.none(&reason));
        }
        if free > 0 {
            if short.is_empty() {
                let cell = board.squares().nth(rng.below(board.cells() as usize)).expect("it is below the count");
                let m = rng.bit_of(planes.moves(cell));
                planes.toggle(cell, m);
                short = vec![cell, cell.step(m)];
            }
            let fixed = ends.len();
            ends.extend(short);
            if !self.wander(&mut planes, &mut ends, fixed, rng) {
                return Ok(None);
            }
        }
        let draft = Draft { planes, ends };
        debug_assert!(draft.covers(board));
        Ok(Some(draft))
    }

    /// The fixed ends, and random others that the colours allow.
    pub fn random_ends(&self, rng: &mut Rng) -> Vec<Square> {
        let mut ends = self.goal.ends.clone();
        let free_ends = self.flat().free_ends();
        let mut colours: Vec<usize> = (0..2).flat_map(|c| std::iter::repeat_n(c, free_ends[c].into())).collect();
        rng.shuffle(&mut colours);
        for colour in colours {
            let squares = std::iter::repeat_with(|| self.board.square_at(rng.below(self.board.area() as usize)));
            let legal =
                squares.filter(|&end| end.colour() == colour && may_end_at(&self.board, end) && !ends.contains(&end));
            let apart = |end: Square| ends.iter().all(|&other| end.move_to(other).is_none());
            let (_, end) = legal.enumerate().find(|&(tries, end)| tries == TRIES || apart(end)).expect("it is endless");
            ends.push(end);
        }
        ends
    }

    /// Walks the ends from `fixed` on at random: an end takes a new move, and the cell there gives one up.
    /// Returns whether they finish on two cells.
    fn wander(&self, planes: &mut Planes, ends: &mut [Square], fixed: usize, rng: &mut Rng) -> bool {
        let steps = self.board.cells().min(1 << 14) as usize;
        for step in 0..steps + TRIES {
            if step >= steps && ends[0] != ends[1] && ends[0].move_to(ends[1]).is_none() {
                break;
            }
            let end = &mut ends[fixed + rng.below(2 - fixed)];
            let absent = self.board.moves(*end) & !planes.moves(*end);
            if absent == 0 {
                continue;
            }
            let m = rng.bit_of(absent);
            let (pivot, present) = (end.step(m), planes.moves(end.step(m)));
            if present != 0 {
                let dropped = rng.bit_of(present);
                planes.toggle(*end, m);
                planes.toggle(pivot, dropped);
                *end = pivot.step(dropped);
            }
        }
        ends[0] != ends[1]
    }
}
