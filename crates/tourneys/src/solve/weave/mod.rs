//! A cover that is worked on cell by cell, on a board that may be folded and may gain or lose cells.
//!
//! Bit planes are faster for work that is the same everywhere. This form is for the places where it is not: the seam
//! of a fold, the moves that a rule names, and the trouble that holes cause. A *vertex* is a place in the fold's
//! domain, in reading order. A forbidden move is neither legal nor used, and a required one is used but not legal. So
//! code that adds only legal moves, and drops only legal ones, obeys the rules without knowing of them.

mod blame;
mod convert;
mod inside;
mod mend;
mod pieces;
mod prune;
mod routes;
mod traps;
mod windows;
mod worms;

pub(crate) use mend::Mended;
pub(crate) use pieces::Pieces;
pub(crate) use routes::Reach;

use crate::board::{Square, bits};
use crate::problem::{Fold, Folded};

#[derive(Clone)]
pub(crate) struct Weave {
    /// What it was made for. A fit changes the weave's cells, and not this board.
    pub way: Folded,
    pub fold: Fold,
    /// The width of the fold's domain, and how each move changes a vertex's number.
    width: usize,
    steps: [isize; 8],
    /// For each vertex, a bit for each move: that may be added or dropped, that is in the cover, and that crosses the seam.
    legal: Vec<u8>,
    used: Vec<u8>,
    crossing: Vec<u8>,
    /// The moves that each vertex should have: 2, or 1 at an end, or 0 if it is no cell.
    need: Vec<u8>,
    /// The vertices that have a crossing move.
    seam: Vec<usize>,
    cells: usize,
    /// The ends that cannot move, and those that can, once they have been placed.
    pub fixed: Vec<usize>,
    pub loose: Vec<usize>,
    /// Every vertex that lacks a move, and perhaps others.
    pub short: Vec<usize>,
    /// The changes that [`rewind`](Self::rewind) can undo.
    journal: Vec<Change>,
    /// Working space, which is all zero between uses.
    marks: Vec<u8>,
}

#[derive(Clone, Copy)]
enum Change {
    Flip(usize, u8),
    /// A vertex, and the need that it had.
    Need(usize, u8),
}

impl Weave {
    /// The memory that it takes with its pieces, in bytes a vertex.
    pub const BYTES: u64 = 10;

    /// The number of vertices, cells or not.
    pub fn len(&self) -> usize {
        self.need.len()
    }

    /// The number of vertices that are cells.
    pub fn cells(&self) -> usize {
        self.cells
    }

    #[inline]
    pub fn is_cell(&self, vertex: usize) -> bool {
        self.need[vertex] > 0
    }

    pub fn seam(&self) -> &[usize] {
        &self.seam
    }

    /// The cells of the path in order, from a fixed end if there is one.
    pub fn path(&self) -> impl Iterator<Item = usize> + '_ {
        let first = self.fixed.iter().chain(&self.loose).copied().take(1);
        first.flat_map(move |end| {
            [end].into_iter().chain(bits(self.used[end]).flat_map(move |m| self.follow(end, m)).map(|(cell, _)| cell))
        })
    }

    pub fn is_end(&self, vertex: usize) -> bool {
        self.need[vertex] == 1
    }

    pub fn square(&self, vertex: usize) -> Square {
        self.fold.corner.offset((vertex % self.width) as i32, (vertex / self.width) as i32)
    }

    /// The vertex of a square that is a home.
    pub fn vertex(&self, home: Square) -> usize {
        (home.y - self.fold.corner.y) as usize * self.width + (home.x - self.fold.corner.x) as usize
    }

    /// The vertex that a move leads to, and the move from there that leads back.
    #[inline(always)]
    pub fn step(&self, vertex: usize, m: u8) -> (usize, u8) {
        if self.crossing[vertex] >> m & 1 == 0 {
            (vertex.wrapping_add_signed(self.steps[m as usize & 7]), m ^ 4)
        } else {
            self.cross(vertex, m)
        }
    }

    #[cold]
    fn cross(&self, vertex: usize, m: u8) -> (usize, u8) {
        let landing = self.fold.step(self.square(vertex), m);
        (self.vertex(landing.home), landing.back)
    }

    fn is_odd(&self, vertex: usize, m: u8) -> bool {
        self.crossing[vertex] >> m & 1 == 1 && self.fold.step(self.square(vertex), m).is_odd
    }

    /// The moves of the cover that it may drop.
    #[inline]
    pub fn droppable(&self, vertex: usize) -> u8 {
        self.used[vertex] & self.legal[vertex]
    }

    /// The moves that a rule requires.
    #[inline]
    fn required(&self, vertex: usize) -> u8 {
        self.used[vertex] & !self.legal[vertex]
    }

    /// The moves that a cover can hold.
    #[inline]
    fn possible(&self, vertex: usize) -> u8 {
        self.used[vertex] | self.legal[vertex]
    }

    /// The moves from a vertex, to cells or not, on which there is no rule.
    fn unruled(&self, vertex: usize) -> u8 {
        let square = self.square(vertex);
        self.fold.moves(square) & !self.way.rules.forbidden(square) & !self.way.rules.required(square)
    }

    #[inline]
    fn absent(&self, vertex: usize) -> u8 {
        self.legal[vertex] & !self.used[vertex]
    }

    #[inline]
    pub fn lack(&self, vertex: usize) -> usize {
        usize::from(self.need[vertex]) - self.used[vertex].count_ones() as usize
    }

    /// The cells a move from a cell.
    pub fn neighbours(&self, vertex: usize) -> impl Iterator<Item = usize> + '_ {
        bits(self.possible(vertex)).map(move |m| self.step(vertex, m).0)
    }

    pub fn degree(&self, vertex: usize) -> u32 {
        self.possible(vertex).count_ones()
    }

    /// The vertices a move from any vertex, cells or not, each after its move.
    pub fn around(&self, vertex: usize) -> impl Iterator<Item = (u8, usize)> + use<'_> {
        bits(self.unruled(vertex)).map(move |m| (m, self.step(vertex, m).0))
    }

    /// The vertices after `from`, leaving by move `m`, to the end of the path or round to `from` itself.
    /// Each comes with the move that leads back.
    #[inline]
    pub fn follow(&self, from: usize, m: u8) -> impl Iterator<Item = (usize, u8)> + '_ {
        std::iter::successors(Some(self.step(from, m)), move |&(at, back)| {
            let onward = self.used[at] & !(1 << back);
            (at != from && onward != 0).then(|| self.step(at, onward.trailing_zeros() as u8))
        })
    }

    /// Adds or removes an edge, and returns its other vertex.
    #[inline(always)]
    pub fn flip(&mut self, vertex: usize, m: u8) -> usize {
        let (other, back) = self.step(vertex, m);
        self.used[vertex] ^= 1 << m;
        self.used[other] ^= 1 << back;
        other
    }

    /// As [`flip`](Self::flip), but it can be undone.
    pub fn flip_noted(&mut self, vertex: usize, m: u8) -> usize {
        self.journal.push(Change::Flip(vertex, m));
        self.flip(vertex, m)
    }

    /// Makes a vertex a hole, an end or an ordinary cell, and drops the moves that it then has too many.
    pub fn set_need(&mut self, vertex: usize, need: u8) {
        let required = self.required(vertex).count_ones() as usize;
        debug_assert!(required <= need.into());
        for m in bits(self.droppable(vertex)).skip(usize::from(need) - required) {
            let other = self.flip_noted(vertex, m);
            self.short.push(other);
        }
        self.journal.push(Change::Need(vertex, self.need[vertex]));
        self.short.push(vertex);
        self.store_need(vertex, need);
    }

    /// Makes a cell a hole, or a hole a cell.
    pub fn toggle(&mut self, vertex: usize) {
        self.set_need(vertex, if self.is_cell(vertex) { 0 } else { 2 });
    }

    fn store_need(&mut self, vertex: usize, need: u8) {
        if self.is_cell(vertex) != (need > 0) {
            self.cells = if need > 0 { self.cells + 1 } else { self.cells - 1 };
            for m in bits(self.unruled(vertex)) {
                let (other, back) = self.step(vertex, m);
                if self.is_cell(other) {
                    self.legal[vertex] ^= 1 << m;
                    self.legal[other] ^= 1 << back;
                }
            }
        }
        self.need[vertex] = need;
    }

    /// Begins a trial. What went before can no longer be undone.
    pub fn begin(&mut self) -> Trial {
        self.journal.clear();
        Trial { short: self.short.len(), loose: self.loose.clone() }
    }

    /// Undoes a trial, in which `short` must only have grown.
    pub fn rewind(&mut self, trial: Trial) {
        while let Some(change) = self.journal.pop() {
            match change {
                Change::Flip(vertex, m) => _ = self.flip(vertex, m),
                Change::Need(vertex, need) => self.store_need(vertex, need),
            }
        }
        self.short.truncate(trial.short);
        self.loose = trial.loose;
    }

    /// Whether there are no ends, and an even number of the cover's edges are odd: joined, it would unfold into
    /// several cycles.
    pub fn is_even(&self) -> bool {
        let odd = |&vertex: &usize| bits(self.used[vertex]).filter(|&m| self.is_odd(vertex, m)).count();
        self.way.must_be_odd() && self.seam.iter().map(odd).sum::<usize>() % 4 == 0
    }

    /// Whether a loose end may move between two vertices, as far as colour goes.
    fn is_alike(&self, a: usize, b: usize) -> bool {
        self.way.colour(self.square(a)) == self.way.colour(self.square(b))
    }

    /// Whether every vertex has the moves that it needs, and the working space is clear.
    fn is_sound(&self) -> bool {
        (0..self.len())
            .all(|vertex| self.used[vertex].count_ones() == u32::from(self.need[vertex]) && self.marks[vertex] == 0)
    }

    fn blank(folded: &Folded, [legal, used, crossing, need, marks]: [Vec<u8>; 5]) -> Self {
        let width = folded.fold.domain().0 as usize;
        Self {
            way: folded.clone(),
            fold: folded.fold,
            width,
            steps: crate::board::MOVES.map(|(dx, dy)| dy as isize * width as isize + dx as isize),
            legal,
            used,
            crossing,
            need,
            seam: Vec::new(),
            cells: 0,
            fixed: Vec::new(),
            loose: Vec::new(),
            short: Vec::new(),
            journal: Vec::new(),
            marks,
        }
    }
}

/// What [`Weave::rewind`] goes back to.
pub(crate) struct Trial {
    short: usize,
    loose: Vec<usize>,
}
