//! Completing a cover by augmenting paths.
//!
//! An augmenting path runs between two cells of opposite colours that each lack a move, by absent and present
//! edges in turn. Flipping it gives both a move. When there is none, no set of moves does better.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::board::{Board, Square, bits};
use crate::planes::{Planes, squares_of};
use crate::support::{Clock, Result, memory};

/// With this few cells short, as when only a tour's ends are, they are far apart and each search is steered.
const STEERED: usize = 8;

/// The steered searches that may fail in one block, before the rest of it is left to a larger one.
const FAILURES: usize = 64;

/// On a rectangle, floods go on until there are this many cells for each that is short. Later ones would gain little.
const FLOODED: u64 = 128;

const ROOT: u8 = 9;

/// Adds as many moves to `planes` as can be, with one at each of `ends` and two at other cells.
///
/// Returns the cells that are still short, once for each move that they lack.
pub(crate) fn augment(board: &Board, planes: &mut Planes, ends: &[Square], clock: &Clock) -> Result<Vec<Square>> {
    let mut short = Vec::new();
    for (word, y) in planes.places() {
        memory::grow(&mut short, 64, "completing the cover")?;
        short.extend(squares_of(board.cell_bits(word, y) & !planes.degrees(word, y)[1], word, y));
    }
    let mut forest = Forest { board, planes, ends, came: Vec::new(), reached: Vec::new(), clock };
    let mut is_paired_off = false;
    loop {
        short.retain(|&cell| forest.lack(cell) > 0);
        let is_sparse = board.has_holes() || short.len() as u64 * FLOODED < board.cells();
        if is_sparse && short.len() > STEERED && !std::mem::replace(&mut is_paired_off, true) {
            forest.prepare()?;
            forest.pair_off(&mut short)?;
            continue;
        }
        let (roots, sinks): (Vec<Square>, Vec<Square>) = short.iter().partition(|cell| cell.colour() == 0);
        if roots.is_empty() || sinks.is_empty() {
            break;
        }
        forest.prepare()?;
        let gained =
            if short.len() <= STEERED { forest.steer(&roots, &sinks, usize::MAX)? } else { forest.flood(&roots)? };
        if !gained {
            break;
        }
    }
    Ok(short.into_iter().flat_map(|cell| std::iter::repeat_n(cell, forest.lack(cell))).collect())
}

/// Search trees that share no cell, so that a path in one can be flipped while the others grow.
struct Forest<'a> {
    board: &'a Board,
    planes: &'a mut Planes,
    ends: &'a [Square],
    /// For each cell in a tree, one more than the move that reached it, or [`ROOT`].
    came: Vec<u8>,
    reached: Vec<usize>,
    clock: &'a Clock,
}

impl Forest<'_> {
    /// Takes the memory for trees, which many covers never need.
    fn prepare(&mut self) -> Result<()> {
        if self.came.is_empty() {
            self.came = memory::zeroed(self.board.area(), "completing the cover")?;
        }
        Ok(())
    }

    #[inline]
    fn lack(&self, cell: Square) -> usize {
        self.lack_with(cell, self.planes.moves(cell))
    }

    #[inline]
    fn lack_with(&self, cell: Square, moves: u8) -> usize {
        2usize.saturating_sub(moves.count_ones() as usize + self.ends.iter().filter(|&&end| end == cell).count())
    }

    /// Adds a cell to a tree, unless it is in one.
    #[inline]
    fn reach(&mut self, cell: Square, mark: u8) -> bool {
        let at = self.board.index(cell);
        let fresh = self.came[at] == 0;
        if fresh {
            self.came[at] = mark;
            self.reached.push(at);
        }
        fresh
    }

    /// Grows a tree by two steps from `cell`. If that finds an augmenting path, it flips it and returns true.
    #[inline]
    fn grow(&mut self, cell: Square, mut leaf: impl FnMut(Square)) -> Result<bool> {
        memory::grow(&mut self.reached, 32, "completing the cover")?;
        if self.reached.len() % 4096 < 2 {
            self.clock.check()?;
        }
        for m in bits(self.board.moves(cell) & !self.planes.moves(cell)) {
            let mut next = cell.step(m);
            if !self.reach(next, m + 1) {
                continue;
            }
            let present = self.planes.moves(next);
            if self.lack_with(next, present) > 0 {
                while let came @ 1..ROOT = self.came[self.board.index(next)] {
                    self.planes.toggle(next, (came - 1) ^ 4);
                    next = next.step((came - 1) ^ 4);
                }
                return Ok(true);
            }
            bits(present).filter(|&m| self.reach(next.step(m), m + 1)).for_each(|m| leaf(next.step(m)));
        }
        Ok(false)
    }

    fn clear(&mut self) {
        self.reached.drain(..).for_each(|at| self.came[at] = 0);
    }

    /// Grows a tree from every root at once, breadth first, each until it finds a path.
    fn flood(&mut self, roots: &[Square]) -> Result<bool> {
        let mut queue: VecDeque<(Square, u32)> = roots.iter().copied().zip(0..).collect();
        let mut done = vec![false; roots.len()];
        for &root in roots {
            self.reach(root, ROOT);
        }
        while let Some((cell, tree)) = queue.pop_front() {
            if !done[tree as usize] {
                done[tree as usize] = self.grow(cell, |leaf| queue.push_back((leaf, tree)))?;
            }
        }
        self.clear();
        Ok(done.contains(&true))
    }

    /// Steers each short cell to the nearest of the other colour in its block, in blocks of doubling size.
    ///
    /// Holes and chance leave more cells of one colour short in some regions than in others, at every scale. A flood pays for
    /// the area that it crosses to even that out, and a steered search only for the distance.
    fn pair_off(&mut self, short: &mut Vec<Square>) -> Result<()> {
        let long = self.board.sides().1;
        for level in 3..=long.ilog2() + 2 {
            // The blocks' edges move, so that two close cells are not kept apart for long.
            let shift = if 1 << level > 2 * long { 0 } else { (1 << level) / 3 * (level % 3) };
            let block = |cell: &Square| ((cell.y + shift) >> level, (cell.x + shift) >> level);
            short.retain(|&cell| self.lack(cell) > 0);
            short.sort_by_key(block);
            for cells in short.chunk_by(|a, b| block(a) == block(b)) {
                let (roots, mut sinks): (Vec<Square>, Vec<Square>) = cells.iter().partition(|cell| cell.colour() == 0);
                // Each failure costs its whole budget, so a block of many parts is given up.
                let mut failures = 0;
                for root in roots {
                    while self.lack(root) > 0 && failures < FAILURES {
                        let nearest = (0..sinks.len()).min_by_key(|&at| root.distance_squared(sinks[at]));
                        let Some(at) = nearest else { break };
                        let budget = 16 + 2 * root.distance_squared(sinks[at]).isqrt() as usize;
                        if self.lack(sinks[at]) == 0 {
                            sinks.swap_remove(at);
                        } else if !self.steer(&[root], &sinks[at..=at], budget)? {
                            failures += 1;
                            break;
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Finds one path, always growing the leaf that is nearest a sink, and at most `budget` leaves.
    fn steer(&mut self, roots: &[Square], sinks: &[Square], budget: usize) -> Result<bool> {
        let distance = |cell: Square| sinks.iter().map(|&sink| cell.distance_squared(sink)).fold(u64::MAX, u64::min);
        let entry = |cell: Square| Reverse((distance(cell), cell));
        let mut heap: BinaryHeap<_> = roots.iter().filter(|&&root| self.reach(root, ROOT)).map(|&r| entry(r)).collect();
        let mut found = false;
        for _ in 0..budget {
            let Some(Reverse((_, cell))) = heap.pop().filter(|_| !found) else { break };
            found = self.grow(cell, |leaf| heap.push(entry(leaf)))?;
        }
        self.clear();
        Ok(found)
    }
}
