//! Sweeping the frontier along a board.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::frontier::{Cell, FINISHED, Prospect, Rules, State};
use crate::board::{Square, bits};
use crate::problem::{Goal, Problem};
use crate::support::{Clock, Result, memory};

/// Steps are kept for reuse only while a layer has no more states than this.
const REUSED_STATES: usize = 1 << 21;

/// A problem's board, cropped to its cells and turned so that its lines are short.
pub(super) struct Strip<'a> {
    problem: &'a Problem,
    corner: Square,
    turned: bool,
    pub width: u32,
    pub length: u32,
}

/// One cell's effect on a layer of states.
pub(super) struct Step {
    pub cell: Cell,
    before: Arc<Vec<State>>,
    pub after: Arc<Vec<State>>,
    /// (from, to), by place in the layers.
    pub moves: Arc<Vec<[u32; 2]>>,
}

impl<'a> Strip<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let board = &problem.board;
        let (mut low, mut high) = (Square::new(0, 0), Square::new(board.width() - 1, board.height() - 1));
        if board.has_holes() {
            (low, high) = board.squares().fold((high, low), |(low, high), cell| {
                (Square::new(low.x.min(cell.x), low.y.min(cell.y)), Square::new(high.x.max(cell.x), high.y.max(cell.y)))
            });
        }
        let (width, height) = (high.x - low.x + 1, high.y - low.y + 1);
        Self { problem, corner: low, turned: width > height, width: width.min(height), length: width.max(height) }
    }

    fn len(&self) -> usize {
        self.width as usize * self.length as usize
    }

    pub fn square(&self, index: usize) -> Square {
        let (across, along) = ((index % self.width as usize) as u32, (index / self.width as usize) as u32);
        let (x, y) = if self.turned { (along, across) } else { (across, along) };
        Square::new(self.corner.x + x, self.corner.y + y)
    }

    fn index(&self, square: Square) -> usize {
        let (x, y) = ((square.x - self.corner.x) as usize, (square.y - self.corner.y) as usize);
        if self.turned { x * self.width as usize + y } else { y * self.width as usize + x }
    }

    /// The most cells, holes apart, in any two lines.
    pub fn busiest_window(&self) -> usize {
        let (board, window) = (&self.problem.board, 2 * self.width as usize);
        let cells = |line: usize| (0..window).filter(|i| board.contains(self.square(line + i))).count();
        if board.has_holes() { (0..self.len()).step_by(window / 2).map(cells).max().unwrap_or(0) } else { window }
    }

    fn cell(&self, index: usize) -> Cell {
        let (board, square, slots) = (&self.problem.board, self.square(index), 2 * self.width + 2);
        if !board.contains(square) {
            return Cell { is_hole: true, ..Cell::default() };
        }
        let is_fixed = |cell: Square| self.problem.fixed.contains(&cell);
        let later = |from: Square| {
            let neighbours = bits(board.moves(from)).map(move |m| from.step(m));
            neighbours.filter(|&next| self.index(next) > index).map(|next| (self.index(next) - index) as u32)
        };
        let prospect = |slot: u32| {
            let cell = Some(index + slot as usize).filter(|&at| at < self.len()).map(|at| self.square(at));
            let cell = cell.filter(|&cell| board.contains(cell))?;
            let near = later(cell).filter(|&other| other < slots).map(|other| 1 << (5 * other)).sum();
            let (far, is_fixed_end) = (later(cell).filter(|&other| other >= slots).count() as u32, is_fixed(cell));
            (far < 2 || is_fixed_end).then_some(Prospect { slot, colour: cell.colour(), is_fixed_end, near, far })
        };
        let (later, at_risk) = (later(square).collect(), (1..slots).filter_map(prospect).collect());
        Cell { is_hole: false, is_fixed_end: is_fixed(square), colour: square.colour(), later, at_risk }
    }

    /// Shows `visit` each cell's step, and returns the places of the last layer's states that are solutions.
    /// `None` means that a layer had more than `most_states`.
    pub fn sweep(
        &self,
        most_states: usize,
        clock: &Clock,
        mut visit: impl FnMut(&Step) -> Result<()>,
    ) -> Result<Option<Vec<usize>>> {
        let (goal, free_ends) = (self.problem.goal, self.problem.free_ends());
        let rules =
            Rules { slots: 2 * self.width + 2, one_piece: goal != Goal::Tourney, open: goal == Goal::Open, free_ends };
        // Away from the ends of a long board the layers repeat every two lines, and so do the steps between them.
        let (period, is_long) = (2 * self.width as usize, self.length >= 14);
        let mut recent: VecDeque<Step> = VecDeque::new();
        let mut layer = Arc::new(vec![0]);
        for index in 0..self.len() {
            clock.check()?;
            clock.report("counting", u64::MAX, index, self.len());
            let (cell, reusable) = (self.cell(index), is_long && layer.len() <= REUSED_STATES);
            let earlier = if recent.len() == period { recent.pop_front() } else { None };
            let step = match earlier.filter(|step| step.cell == cell && step.before == layer) {
                Some(step) => Step { before: layer, ..step },
                None => Step::new(rules, cell, layer, reusable, clock)?,
            };
            if step.after.len() > most_states {
                return Ok(None);
            }
            visit(&step)?;
            layer = step.after.clone();
            if layer.is_empty() {
                break;
            }
            if reusable { recent.push_back(step) } else { recent.clear() }
        }
        clock.report("counting", u64::MAX, 1, 1);
        Ok(Some((0..layer.len()).filter(|&at| !rules.one_piece || layer[at] & FINISHED != 0).collect()))
    }
}

impl Step {
    /// With `sorted`, equal sets of states make equal layers.
    fn new(rules: Rules, cell: Cell, before: Arc<Vec<State>>, sorted: bool, clock: &Clock) -> Result<Self> {
        // A layer is at most six times the last, and as a rule less than twice.
        memory::require(200 * before.len() as u64, "the next step of the count")?;
        let mut places: FxHashMap<[u64; 2], u32> = FxHashMap::with_capacity_and_hasher(before.len(), <_>::default());
        let (mut after, mut moves) = (Vec::with_capacity(before.len()), Vec::with_capacity(2 * before.len()));
        for (from, &state) in (0..).zip(before.iter()) {
            if from % (1 << 16) == 0 {
                clock.check()?;
            }
            rules.step(state, &cell, &mut |next| {
                let to = *places.entry(bytemuck::cast(next)).or_insert_with(|| {
                    after.push(next);
                    after.len() as u32 - 1
                });
                moves.push([from, to]);
            });
        }
        if sorted {
            let mut order: Vec<(State, u32)> = after.iter().copied().zip(0..).collect();
            order.sort_unstable();
            let mut ranks = vec![0; after.len()];
            for (rank, (state, place)) in order.into_iter().enumerate() {
                (after[rank], ranks[place as usize]) = (state, rank as u32);
            }
            moves.iter_mut().for_each(|[_, to]| *to = ranks[*to as usize]);
        }
        Ok(Self { cell, before, after: Arc::new(after), moves: Arc::new(moves) })
    }
}
