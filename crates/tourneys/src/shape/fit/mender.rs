//! One run of changing squares until a board has a tour.

use std::collections::BTreeMap;

use super::search::{Task, toggled};
use crate::board::{Board, Square};
use crate::problem::Folded;
use crate::solve::blocks::block_cover;
use crate::solve::weave::{Mended, Pieces, Weave};
use crate::support::{Clock, Key, Result, Rng};

/// Rounds of joining that may gain nothing, before squares are changed to help.
const PATIENCE: u32 = 4;

/// In so many rounds squares are changed in the hope that the pieces then join. After them, pieces are linked for sure.
const GENTLE_ROUNDS: u32 = 3;

/// The longest cycle that is taken for a trap.
const TRAP_CYCLE: usize = 24;

/// Every round after the gentle ones merges pieces, so only a fold that stays even can take this many.
const ROUNDS: u32 = 200;

pub(super) struct Mender<'a> {
    pub task: &'a Task,
    /// The board before any change.
    pub board: &'a Board,
    pub weave: Weave,
    /// How often each vertex has changed between cell and hole.
    pub toggles: BTreeMap<usize, u8>,
    /// The changes that only evened out the colours, and so are the first to take back.
    pub evening: Vec<usize>,
    /// How many more changes may be made, bridges apart.
    pub allowance: u64,
    /// Which run this is, from 0. Runs differ in their choices.
    pub run: u64,
    pub rng: Rng,
    pub clock: &'a Clock,
}

impl<'a> Mender<'a> {
    pub fn new(task: &'a Task, way: &'a Folded, run: u64, clock: &'a Clock) -> Result<Self> {
        let key = Key::new(run, 0);
        let (mut rng, allowance) = (key.rng(), task.most_changes().div_ceil(way.fold.order().into()));
        let mut weave = Weave::drafted(way, &|board, _| block_cover(board), &mut rng, clock)?;
        weave.mix(8, key.at(0), clock)?;
        let (toggles, evening) = (BTreeMap::new(), Vec::new());
        Ok(Self { task, board: &way.board, weave, toggles, evening, allowance, run, rng, clock })
    }

    /// The new board and a tour of it, unless the changes run out.
    pub fn run(mut self) -> Result<Option<(Board, Weave)>> {
        for round in 0..ROUNDS {
            if !self.satisfy()? {
                break;
            }
            let mut pieces = match self.weave.mend(PATIENCE, false, &mut self.rng, self.clock)? {
                Mended::Stuck(pieces) => pieces,
                _ => return Ok(Some((toggled(self.board, &self.changed_squares())?, self.weave))),
            };
            let has_changed = match pieces.count() {
                1 => self.make_odd()?,
                _ if round < GENTLE_ROUNDS && self.open_traps(&mut pieces)? | self.lay_bridges(&mut pieces)? => true,
                _ => self.link_pieces(&mut pieces)?,
            };
            if !has_changed {
                break;
            }
        }
        Ok(None)
    }

    fn changed_squares(&self) -> Vec<Square> {
        let changed = self.toggles.iter().filter(|&(_, count)| count % 2 == 1);
        changed.flat_map(|(&vertex, _)| self.weave.fold.orbit(self.weave.square(vertex))).collect()
    }

    pub fn times_toggled(&self, vertex: usize) -> u8 {
        self.toggles.get(&vertex).copied().unwrap_or(0)
    }

    /// Makes a cell a hole, or a hole a cell.
    pub fn toggle(&mut self, vertex: usize) {
        self.weave.toggle(vertex);
        self.record(vertex);
    }

    fn record(&mut self, vertex: usize) {
        let count = self.toggles.entry(vertex).or_default();
        // Only the parity matters from the third time on.
        *count = if *count == 3 { 2 } else { *count + 1 };
    }

    /// As [`toggle`](Self::toggle), out of the allowance. Returns false if that is spent.
    pub fn spend(&mut self, vertex: usize) -> bool {
        self.weave.toggle(vertex);
        self.charge(vertex)
    }

    /// As [`spend`](Self::spend), for a change that the weave has already.
    pub fn charge(&mut self, vertex: usize) -> bool {
        self.record(vertex);
        let is_undone = self.times_toggled(vertex).is_multiple_of(2);
        let left = if is_undone { Some(self.allowance.saturating_add(1)) } else { self.allowance.checked_sub(1) };
        left.map(|left| self.allowance = left).is_some()
    }

    pub fn may_remove(&self, vertex: usize) -> bool {
        let is_kept = || self.weave.fold.orbit(self.weave.square(vertex)).any(|cell| self.task.kept.contains(&cell));
        self.weave.is_cell(vertex) && !self.weave.fixed.contains(&vertex) && !is_kept()
    }

    /// Whether a hole may become a cell. None does so for a third time, so that every run ends.
    pub fn may_add(&self, vertex: usize) -> bool {
        let square = self.weave.square(vertex);
        let is_allowed = !self.task.remove_only || self.board.contains(square);
        !self.weave.is_cell(vertex) && is_allowed && self.times_toggled(vertex) < 2 && !self.weave.fold.fixes(square)
    }

    /// How many of the eight squares that touch a vertex were of its own kind, cell or hole. Fewer than eight put it
    /// on the outline, and the fewer, the smoother a change leaves that.
    pub fn likes(&self, vertex: usize) -> usize {
        let square = self.weave.square(vertex);
        let touching = (0..9).filter(|&at| at != 4).map(|at| square.offset(at % 3 - 1, at / 3 - 1));
        touching.filter(|&other| self.board.contains(other) == self.board.contains(square)).count()
    }

    /// Opens each short cycle that is forced by one change, where one will do. Returns whether it opened any.
    fn open_traps(&mut self, pieces: &mut Pieces) -> Result<bool> {
        let mut has_changed = false;
        for cycle in pieces.minors().iter().take_while(|cells| cells.len() <= TRAP_CYCLE) {
            let is_intact = cycle.iter().all(|&cell| self.weave.is_cell(cell) && self.weave.lack(cell) == 0);
            let touches =
                || cycle.iter().flat_map(|&cell| self.weave.neighbours(cell)).any(|next| !cycle.contains(&next));
            if !is_intact || !touches() || self.weave.trap_at(cycle, &[], &mut self.rng, self.clock)?.is_none() {
                continue;
            }
            let mut candidates = self.candidates(cycle, usize::MAX);
            candidates.retain(|&vertex| self.weave.is_cell(vertex) || self.weave.around(vertex).count() > 1);
            for vertex in candidates.into_iter().filter(|&vertex| !self.weave.is_end(vertex)).collect::<Vec<_>>() {
                let trial = self.weave.begin();
                self.weave.toggle(vertex);
                let near = self
                    .weave
                    .around(vertex)
                    .map(|(_, next)| next)
                    .chain([vertex])
                    .filter(|next| !cycle.contains(next));
                let seeds: Vec<usize> =
                    cycle.iter().copied().chain(near).filter(|&cell| self.weave.is_cell(cell)).collect();
                let is_open =
                    !seeds.is_empty() && self.weave.trap_at(&dedup(seeds), &[], &mut self.rng, self.clock)?.is_none();
                self.weave.rewind(trial);
                if is_open {
                    // Past the allowance, the next change that is needed ends the run.
                    self.spend(vertex);
                    has_changed = true;
                    break;
                }
            }
        }
        Ok(has_changed)
    }
}

pub(super) fn dedup(mut vertices: Vec<usize>) -> Vec<usize> {
    vertices.sort_unstable();
    vertices.dedup();
    vertices
}
