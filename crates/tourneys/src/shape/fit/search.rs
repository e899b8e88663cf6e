//! The search for the fewest changes: several runs of the mender, and then taking changes back.

use super::mender::Mender;
use super::squares::Squares;
use super::ways::MOST_STRAYS;
use super::{bound, longest, small};
use crate::board::{Board, Square};
use crate::planes::squares_of;
use crate::problem::{Draft, Fold, Folded, Form, Problem, Symmetry};
use crate::solve::weave::Weave;
use crate::support::{Clock, Error, Key, Result, advice, switch};

/// The squares that the runs of the mender may work on in all, and those that the trials of taking back may.
const RUNS_WORK: u64 = 300_000;
const TRIALS_WORK: u64 = 2_000_000;

/// Each change may search the whole board, and so many cost as much as a run with none.
const CHANGES_A_RUN: u64 = 200;

/// What a run or a trial costs beside its squares.
const OVERHEAD: u64 = 10_000;

pub(super) struct Task {
    pub problem: Problem,
    /// The cells that must stay.
    pub kept: Vec<Square>,
    pub remove_only: bool,
}

pub(super) struct Found {
    pub board: Board,
    pub fewest: u64,
    /// A tour of the board, unless the usual search finds one at once.
    pub known: Option<Draft>,
}

/// The cells that `new` has and `old` has not, and the reverse.
pub(super) fn differences(old: &Board, new: &Board) -> [Vec<Square>; 2] {
    let places = || (0..old.height()).flat_map(|y| (0..old.stride()).map(move |word| (word, y)));
    let only_in = |one: &Board, other: &Board| {
        places().flat_map(|(word, y)| squares_of(one.cell_bits(word, y) & !other.cell_bits(word, y), word, y)).collect()
    };
    [only_in(new, old), only_in(old, new)]
}

/// A board with these squares changed, from cells to holes or back.
pub(super) fn toggled(board: &Board, squares: &[Square]) -> Result<Board> {
    let (mut added, removed): (Vec<Square>, Vec<Square>) = squares.iter().partition(|&&square| !board.contains(square));
    added.sort_unstable();
    let holes = board.holes().filter(|hole| added.binary_search(hole).is_err());
    Board::new(board.width(), board.height())?.with_holes(holes.chain(removed))
}

impl Task {
    pub fn run(&self, clock: &Clock) -> Result<Found> {
        let problem = &self.problem;
        let board = &self.problem.board;
        let is_refuted = match self.is_solved(board, 3, 0, clock) {
            Ok(true) => return Ok(Found { board: board.clone(), fewest: 0, known: None }),
            Ok(false) => false,
            Err(Error::NoTour(_)) => true,
            Err(error) => return Err(error),
        };
        // These two hold on every board of two squares or more, so only a change to one square can help.
        if let Some(reason) = problem.goal.rules.clash(board, &problem.goal.ends) {
            return Err(problem.none(&reason));
        }
        if problem.goal.symmetry == Some(Symmetry::Quarter) && problem.goal.form == Form::Open {
            let lone = self.kept.first().copied().unwrap_or_else(|| board.first_cell());
            let fewest = board.cells() - 1;
            if self.kept.len() > 1 || fewest > self.most_changes() {
                return Err(problem.none("a path has two ends, and a quarter turn would make four"));
            }
            let board = board.clone().with_holes(board.squares().filter(|&cell| cell != lone))?;
            return Ok(Found { board, fewest, known: None });
        }
        let fewest = bound::fewest_changes(problem, self.remove_only, clock)?.max(is_refuted.into());
        let mut fewest = bound::with_parity(problem, fewest);
        let mut best = self.by_mending(&mut fewest, clock)?;
        let changes = best.as_ref().map(|(board, _)| self.changes(board).len() as u64);
        let most = changes.map_or(self.most_changes(), |changes| changes.saturating_sub(1));
        if changes.is_none_or(|changes| changes > fewest)
            && let Some(board) = small::search(self, &mut fewest, most, best.is_some(), clock)?
        {
            best = Some((board, None));
        }
        let Some((board, known)) = best else { return Err(self.failure(fewest)) };
        Ok(Found { board, fewest, known })
    }

    /// A board that local changes find, and a tour of it if that is hard to find again. It may raise `fewest`.
    fn by_mending(&self, fewest: &mut u64, clock: &Clock) -> Result<Option<(Board, Option<Draft>)>> {
        let cells = self.problem.board.cells();
        let is_possible = *fewest <= self.most_changes();
        let mut best = if is_possible { self.best_run(&self.ways()?, *fewest, clock)? } else { None };
        if self.remove_only && self.problem.goal.is_plain() {
            let so_far = best.as_ref().map(|(_, weave)| weave);
            let longer = longest::improve(&self.problem, &self.kept, so_far, cells.saturating_sub(*fewest), clock)?;
            best = longer.found.or(best);
            if longer.is_longest {
                *fewest = cells - best.as_ref().map_or(0, |(board, _)| board.cells());
            }
        }
        let Some((board, weave)) = best else { return Ok(None) };
        Ok(Some(match self.take_back(&board, weave.fold, *fewest, clock)? {
            Some(better) => (better, None),
            None if self.is_surely_solved(&board, 0, clock)? => (board, None),
            None => (board, Some(weave.unfold()?)),
        }))
    }

    /// More changes than this, bridges apart, would make it another shape.
    pub fn most_changes(&self) -> u64 {
        if self.remove_only { u64::MAX } else { (self.problem.board.cells() / 3).max(2) }
    }

    /// The error when no board was found. It is a proof only if `fewest` is past what may be changed.
    fn failure(&self, fewest: u64) -> Error {
        let Problem { board, goal, .. } = &self.problem;
        let cells = board.cells();
        let route = match (goal.form, goal.first) {
            (Form::Open, _) if goal.ends.is_empty() => "path",
            (Form::Open, _) => "path with the ends that are asked for",
            (_, Some(_)) => "circuit through the start",
            _ if goal.is_plain() => "circuit at all",
            _ => "circuit",
        };
        let symmetry = goal.symmetry.map(|symmetry| format!(" with {}", symmetry.description()));
        let demands = symmetry.unwrap_or_default() + &goal.rules.describe(board);
        let longest = advice(format_args!("{} gives the longest route", switch("remove_only")));
        let lacking = goal.symmetry.filter(|&symmetry| self.near_folds(symmetry).is_empty());
        if self.remove_only && fewest >= cells {
            Error::NoTour(format!("this {board} board has no knight's {route}{demands}"))
        } else if let Some(symmetry) = lacking.filter(|_| fewest > self.most_changes() || board.area() > Squares::MOST)
        {
            let limit = format!("a fit mends that only if at most one square in {MOST_STRAYS} lacks its image");
            self.problem.none(&format!("{}, and {limit}{longest}", self.problem.lopsided(symmetry)))
        } else if fewest > self.most_changes() {
            Error::NoTour(format!(
                "the shape is too thin for a knight: a tour{demands} would change more than a third of its {cells} \
                 squares; make it larger or bolder{longest}"
            ))
        } else if self.remove_only {
            Error::GaveUp(format!("found no knight's {route}{demands} on this {board} board, with nothing proved"))
        } else {
            Error::GaveUp(format!(
                "found no way to give this {board} board a tour{demands} by changing a third of its squares or fewer, \
                 with nothing proved; make it larger or bolder{longest}"
            ))
        }
    }

    fn changes(&self, board: &Board) -> Vec<Square> {
        differences(&self.problem.board, board).concat()
    }

    /// The best that a few runs of the mender find.
    fn best_run(&self, ways: &[Folded], fewest: u64, clock: &Clock) -> Result<Option<(Board, Weave)>> {
        let runs = (RUNS_WORK / (self.problem.board.area() + OVERHEAD)).max(ways.len() as u64);
        let mut best = None;
        let mut least = u64::MAX;
        for (run, way) in (0..runs).zip(ways.iter().cycle()) {
            if let Some((board, weave)) = Mender::new(self, way, run, clock)?.run()? {
                let changes = self.changes(&board).len() as u64;
                if changes < least {
                    best = Some((board, weave));
                    least = changes;
                }
            }
            if least <= fewest || (best.is_some() && least / CHANGES_A_RUN * (run + 1) >= runs) {
                break;
            }
        }
        Ok(best)
    }

    /// A board with fewer changes, if some can be taken back, one or two at a time with their images.
    fn take_back(&self, board: &Board, fold: Fold, fewest: u64, clock: &Clock) -> Result<Option<Board>> {
        let mut better = None;
        let rng = &mut Key::new(0, 0).rng();
        let is_changed = |square: Square| board.contains(square) != self.problem.board.contains(square);
        let mut homes = self.changes(board);
        homes.retain(|&at| fold.spans(at) && fold.is_home(at) && !fold.fixes(at) && fold.orbit(at).all(is_changed));
        let mut trials = TRIALS_WORK / (board.area() + OVERHEAD);
        // Taking back a light square that was removed evens out taking back a dark one, or a light one that was added.
        let charge = |square: Square| (square.colour() == 0) == board.contains(square);
        let alone = fold.swaps_colours() || self.problem.goal.form == Form::Open;
        rng.shuffle(&mut homes);
        homes.truncate(trials as usize);
        let pairs = (0..homes.len()).flat_map(|a| (0..=a).map(move |b| (a, b))).map(|(a, b)| [homes[a], homes[b]]);
        let mut groups: Vec<[Square; 2]> = pairs
            .filter(|&[a, b]| if a == b { alone } else { fold.swaps_colours() || charge(a) != charge(b) })
            .collect();
        rng.shuffle(&mut groups);
        groups.sort_by_key(|[a, b]| a != b);
        for [a, b] in groups {
            let now: &Board = better.as_ref().unwrap_or(board);
            if trials == 0 || self.changes(now).len() as u64 <= fewest {
                break;
            }
            if [a, b].iter().all(|&square| now.contains(square) == board.contains(square)) {
                let squares: Vec<Square> = fold.orbit(a).chain(fold.orbit(b).filter(|_| a != b)).collect();
                let trial = toggled(now, &squares)?;
                // This test is so much cheaper than the trial that it is not counted.
                let near = squares.iter().flat_map(|square| (0..8).map(|m| square.step(m)).chain([*square]));
                let least = if self.problem.goal.form == Form::Open { 1 } else { 2 };
                if near.filter(|&cell| trial.contains(cell)).all(|cell| trial.moves(cell).count_ones() >= least) {
                    trials -= 1;
                    better = if self.is_surely_solved(&trial, 1, clock)? { Some(trial) } else { better };
                }
            }
        }
        Ok(better)
    }

    /// Whether the usual search finds a tour of a board in so many attempts. It fails with a proof if it finds one.
    pub fn is_solved(&self, board: &Board, attempts: u32, seed: u64, clock: &Clock) -> Result<bool> {
        self.problem.on(board.clone()).is_solved_within(attempts, Key::new(seed, 0), clock)
    }

    fn is_surely_solved(&self, board: &Board, seed: u64, clock: &Clock) -> Result<bool> {
        match self.is_solved(board, 1, seed, clock) {
            Err(Error::NoTour(_)) => Ok(false),
            solved => solved,
        }
    }
}
