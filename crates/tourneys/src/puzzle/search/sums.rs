//! Reasoning on the sums of rows and columns, for magic tours.

use super::bits::Bits;
use super::layout::Layout;
use super::state::{Conflict, Narrowed, State};
use crate::board::{Board, Square};

/// The rows and columns that have squares.
pub(super) struct Sums {
    lines: Vec<Line>,
    places: usize,
}

struct Line {
    /// Each square's side and place.
    squares: Vec<(usize, usize)>,
    /// What its numbers, counted from 0, must add up to.
    sum: i32,
}

impl Sums {
    /// `None` if arithmetic alone rules equal sums out.
    pub fn new(board: &Board, layout: &Layout) -> Option<Self> {
        let (total, mut lines) = (board.cells() * (board.cells() + 1) / 2, Vec::new());
        for line_of in [|square: Square| square.x, |square: Square| square.y] {
            let mut parallel = vec![Vec::new(); board.sides().1 as usize];
            board.squares().for_each(|square| parallel[line_of(square) as usize].push(layout.find(square)));
            parallel.retain(|squares| !squares.is_empty());
            let count = parallel.len() as u64;
            for squares in parallel {
                let sum = (total / count) as i32 - squares.len() as i32;
                let odd_numbers: usize = squares.iter().map(|&(side, _)| side).sum();
                if total % count != 0 || (sum - odd_numbers as i32) % 2 != 0 {
                    return None;
                }
                lines.push(Line { squares, sum });
            }
        }
        Some(Self { lines, places: layout.places })
    }

    /// Takes from each square the numbers that are too small or too large for the rest of its row or column.
    pub fn narrow<const W: usize>(&self, state: &mut State<W>) -> Narrowed<bool> {
        let count = state.homes.len();
        let (least, most) = (self.first_numbers(state, 0..count), self.first_numbers(state, (0..count).rev()));
        let mut changed = false;
        for Line { squares, sum } in &self.lines {
            let total = |numbers: &[i32]| squares.iter().map(|&(side, place)| numbers[2 * place + side]).sum::<i32>();
            let (room_above, room_below) = (sum - total(&least), total(&most) - sum);
            if room_above < 0 || room_below < 0 {
                return Err(Conflict(None));
            }
            for &(side, place) in squares {
                let (low, high) = (least[2 * place + side], most[2 * place + side]);
                let too_small = (low..high - room_below).step_by(2);
                for number in too_small.chain((low + room_above + 1..=high).rev().step_by(2)) {
                    state.homes[number as usize] &= !Bits::of(place);
                    changed = true;
                }
            }
        }
        Ok(changed)
    }

    /// For each square, the first of these numbers that it can hold.
    fn first_numbers<const W: usize>(&self, state: &State<W>, numbers: impl Iterator<Item = usize>) -> Vec<i32> {
        let (mut first, mut seen) = (vec![0; 2 * self.places], [Bits::NONE; 2]);
        for number in numbers {
            let side = number % 2;
            (state.homes[number] & !seen[side]).places().for_each(|place| first[2 * place + side] = number as i32);
            seen[side] |= state.homes[number];
        }
        first
    }
}
