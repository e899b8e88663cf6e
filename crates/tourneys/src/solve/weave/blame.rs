//! Naming the place that is at fault.

use super::{Reach, Weave};
use crate::board::{Square, bits};
use crate::problem::shade;
use crate::support::{Key, Result};

/// A set of cells up to this size is one place.
const SMALL: usize = 48;

impl Weave {
    /// The cell that best stands for some that lie close together: of those with the fewest moves, the most central.
    fn heart(&self, cells: &[usize]) -> Square {
        let squares = cells.iter().map(|&cell| self.square(cell));
        let mean = |part: fn(Square) -> u32| {
            (squares.clone().map(|at| u64::from(part(at))).sum::<u64>() / cells.len() as u64) as u32
        };
        let middle = Square::new(mean(|at| at.x), mean(|at| at.y));
        let heart = cells
            .iter()
            .min_by_key(|&&cell| (self.degree(cell).max(2), self.square(cell).distance_squared(middle), cell));
        self.square(*heart.expect("a place has a cell"))
    }

    /// Why these traps leave no tour. It follows "since".
    pub fn blame_traps(&self, traps: &[Vec<usize>]) -> String {
        let board = &self.way.board;
        let mut names: Vec<String> = traps.iter().map(|trap| board.describe(self.heart(trap))).collect();
        let last = names.pop().expect("there is a trap");
        let places = if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) };
        let ends = match (self.loose.len() + self.fixed.len(), traps.len() > self.loose.len()) {
            (0, _) => "",
            (_, true) => ", unless the tour ends there, and it has too few ends for that",
            (_, false) => ", even if the tour ends there",
        };
        format!("the moves that are forced round {places} close a short cycle or leave a square out{ends}")
    }

    /// Why there is no tour, after [`Mended::Parted`](super::Mended::Parted) at a square. It follows "since".
    pub fn blame_parting(&self, square: Square) -> String {
        let place = self.way.board.describe(square);
        format!("however every square is given its moves, they close a short cycle or leave a gap near {place}")
    }

    /// Where a cover that has as many moves as it can is short of them. It follows "the best is ... short, ".
    ///
    /// A missing move can be carried anywhere in the region whose colour is in surplus, so the short cell itself may
    /// be far from the cause. The smallest such region is what is at fault.
    pub fn blame_shortage(&mut self) -> Result<String> {
        let board = &self.way.board.clone();
        let (rng, short) = (&mut Key::new(0, 0).rng(), self.short.clone());
        let of_colour = |colour| short.iter().copied().find(|&cell| self.square(cell).colour() == colour);
        let searches =
            short.iter().map(|&cell| (cell, SMALL)).chain((0..2).filter_map(of_colour).map(|cell| (cell, usize::MAX)));
        let mut smallest: Option<Reach> = None;
        for (cell, limit) in searches.collect::<Vec<_>>() {
            let size = smallest.as_ref().map_or(usize::MAX, |reach| reach.vertices().len() - 1);
            smallest = Some(self.reach(cell, limit.min(size), rng)?).filter(|reach| reach.is_closed).or(smallest);
        }
        let mut cells: Vec<usize> = smallest.map_or(short, |reach| reach.vertices().collect());
        let colour = shade(board, self.square(cells[0]).colour());
        cells.sort_unstable();
        let heart = board.describe(self.heart(&cells));
        // The region's moves to cells that it does not fill are all in use, and are too few.
        let is_inside = |cell: usize| cells.binary_search(&cell).is_ok();
        let leaves = |cell: usize| {
            bits(self.used[cell])
                .any(|m| self.neighbours(self.step(cell, m).0).filter(|&other| is_inside(other)).count() < 2)
        };
        let neck = cells.iter().copied().filter(|&cell| leaves(cell)).max_by_key(|&cell| self.degree(cell));
        // If it has none, its only ways out are from cells of the other colour.
        let mut shared = cells.iter().flat_map(|&cell| self.neighbours(cell));
        let neck = neck.or_else(|| shared.find(|&other| !self.neighbours(other).all(is_inside)));
        Ok(match neck.filter(|_| cells.len() > SMALL) {
            Some(neck) => {
                let neck = board.describe(self.square(neck));
                format!(
                    "as the part round {heart} has too many {colour} squares, and too few moves lead out of it at {neck}"
                )
            }
            None => {
                let shared = cells.iter().flat_map(|&cell| self.neighbours(cell));
                let wanted = |&other: &usize| self.neighbours(other).filter(|&cell| is_inside(cell)).count();
                let place = shared.max_by_key(wanted).filter(|_| cells.len() <= SMALL);
                let place = place.map_or(heart, |shared| board.describe(self.square(shared)));
                format!("as the {colour} squares round {place} have too few neighbours to share")
            }
        })
    }
}
