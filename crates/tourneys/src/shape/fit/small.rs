//! Searching a small board in full: every set of changes, the fewest first, until one leaves a board with a tour.
//!
//! Under a symmetry it tries every centre or axis, and changes each square together with its images.

use std::collections::BTreeMap;

use super::search::Task;
use super::squares::Squares;
use crate::board::{Board, Square, bits};
use crate::problem::{Fold, Form, Map, Symmetry};
use crate::support::{Clock, Error, Result};

/// The steps that may go into bettering a fit, and into finding the first. They take a few hundredths of a second,
/// and a second or two.
const BETTERING_STEPS: u64 = 1_000_000;
const FINDING_STEPS: u64 = 100_000_000;

/// A rectangle of up to so many squares gets the longer search even to better a fit, since that can prove it the best.
const TINY: u64 = 32;

/// Looking for a tour of one board counts as so many steps.
const TRIAL_STEPS: u64 = 4000;

/// Squares that are all kept or all left out, and the changes that each of those takes, if it is allowed.
struct Unit {
    squares: Squares,
    changes: [Option<u32>; 2],
}

struct Search<'a> {
    task: &'a Task,
    neighbours: Vec<Squares>,
    given: Squares,
    light: Squares,
    /// How many squares may have one neighbour only, and how many more one colour may have than the other.
    ends: u32,
    steps: u64,
    /// Whether every board so far was settled.
    is_sure: bool,
    clock: &'a Clock,
}

/// Looks for a board with a tour and at most `most` changes. It raises `fewest` past each number that it rules out.
pub(super) fn search(task: &Task, fewest: &mut u64, most: u64, has_fit: bool, clock: &Clock) -> Result<Option<Board>> {
    let board = &task.problem.board;
    if board.area() > Squares::MOST {
        return Ok(None);
    }
    let rectangle = board.without_holes();
    let set =
        |squares: &mut dyn Iterator<Item = Square>| squares.map(|square| board.index(square)).collect::<Squares>();
    let near = |from: Square| set(&mut bits(rectangle.moves(from)).map(|m| from.step(m)));
    let mut search = Search {
        task,
        neighbours: rectangle.squares().map(near).collect(),
        given: set(&mut board.squares()),
        light: set(&mut rectangle.squares().filter(|square| square.colour() == 0)),
        ends: if task.problem.goal.form == Form::Open { 2 } else { 0 },
        steps: if has_fit && board.area() > TINY { BETTERING_STEPS } else { FINDING_STEPS },
        is_sure: true,
        clock,
    };
    let kept = set(&mut task.kept.iter().copied());
    let units_of = |fold: Fold| -> Vec<Unit> {
        let unit = |squares: Squares, is_inside: bool| {
            let [cells, holes] = [squares & search.given, squares & !search.given].map(Squares::len);
            let may_keep = is_inside && (holes == 0 || !task.remove_only);
            Unit { squares, changes: [(squares & kept).is_empty().then_some(cells), may_keep.then_some(holes)] }
        };
        let outside = unit(set(&mut rectangle.squares().filter(|&square| !fold.spans(square))), false);
        let homes = rectangle.squares().filter(|&square| fold.spans(square) && fold.is_home(square));
        [outside].into_iter().chain(homes.map(|home| unit(set(&mut fold.orbit(home)), true))).collect()
    };
    let folds = task.problem.goal.symmetry.map_or(vec![Fold::flat(board)], |symmetry| every_fold(symmetry, board));
    let all_units: Vec<Vec<Unit>> = folds.into_iter().map(units_of).collect();
    for changes in *fewest..=most.min(board.area()) {
        for units in &all_units {
            let needed: Option<u32> = units.iter().map(Unit::fewest_changes).sum();
            let Some(spare) = needed.and_then(|needed| (changes as u32).checked_sub(needed)) else { continue };
            let start = units
                .iter()
                .filter(|unit| unit.is_kept_by_default())
                .fold(Squares::default(), |set, unit| set | unit.squares);
            if let Some(found) = search.decide(units, start, Squares::default(), spare)? {
                return Ok(Some(found));
            }
        }
        if search.steps == 0 {
            break;
        }
        *fewest = if search.is_sure { changes + 1 } else { *fewest };
    }
    Ok(None)
}

/// For each centre or axis that a symmetry can have within a rectangle, the fold of the largest box about it.
fn every_fold(symmetry: Symmetry, board: &Board) -> Vec<Fold> {
    let spans = |side: u32| (0..side).flat_map(move |first| (1..=side - first).map(move |len| (first, len)));
    let mut largest = BTreeMap::new();
    for ((x, width), (y, height)) in
        spans(board.width()).flat_map(|across| spans(board.height()).map(move |down| (across, down)))
    {
        for fold in symmetry.folds_of_box(Square::new(x, y), width, height) {
            let place = match fold.map {
                Map::LeftRight => [2 * x + width, 0],
                Map::TopBottom => [0, 2 * y + height],
                Map::Diagonal => [x.wrapping_sub(y), 0],
                Map::Antidiagonal => [x + y + width, 0],
                _ => [2 * x + width, 2 * y + height],
            };
            let known: &mut Fold = largest.entry((fold.map as u8, place)).or_insert(fold);
            *known = std::cmp::max_by_key(*known, fold, |fold| fold.width * fold.height);
        }
    }
    largest.into_values().collect()
}

impl Unit {
    fn fewest_changes(&self) -> Option<u32> {
        self.changes.into_iter().flatten().min()
    }

    fn is_kept_by_default(&self) -> bool {
        self.changes[1].is_some() && self.changes[1] == self.fewest_changes()
    }

    /// How many more changes it takes to go against the default, if that is allowed.
    fn surcharge(&self) -> Option<u32> {
        Some(self.changes[0]?.abs_diff(self.changes[1]?))
    }
}

impl Search<'_> {
    /// Tries each way to spend `spare` more changes on these units. `settled` holds the squares of the earlier ones,
    /// and `board` has the later ones by default.
    fn decide(&mut self, units: &[Unit], board: Squares, mut settled: Squares, spare: u32) -> Result<Option<Board>> {
        if spare == 0
            && self.may_have_tour(board, Squares::ALL)
            && let Some(found) = self.try_board(board)?
        {
            return Ok(Some(found));
        }
        for (at, unit) in units.iter().enumerate() {
            self.steps = self.steps.saturating_sub(1);
            settled = settled | unit.squares;
            let Some(spare) = unit.surcharge().and_then(|surcharge| spare.checked_sub(surcharge)) else { continue };
            let changed = board ^ unit.squares;
            if self.steps > 0
                && self.may_have_tour(changed, settled)
                && let Some(found) = self.decide(&units[at + 1..], changed, settled, spare)?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Whether the squares that are settled can still have the neighbours and the colours that a tour needs.
    fn may_have_tour(&mut self, board: Squares, settled: Squares) -> bool {
        let imbalance = (board & self.light).len().abs_diff((board & !self.light).len());
        if settled == Squares::ALL && (board.is_empty() || imbalance > self.ends / 2) {
            return false;
        }
        let possible = board | !settled & if self.task.remove_only { self.given } else { Squares::ALL };
        let kept = board & settled;
        self.steps = self.steps.saturating_sub(kept.len().into());
        let lack = |place: usize| 2u32.saturating_sub((self.neighbours[place] & possible).len());
        kept.places().map(lack).sum::<u32>() <= self.ends
    }

    fn try_board(&mut self, squares: Squares) -> Result<Option<Board>> {
        self.clock.check()?;
        self.steps = self.steps.saturating_sub(TRIAL_STEPS);
        let rectangle = self.task.problem.board.without_holes();
        let holes = rectangle.squares().filter(|&square| !squares.contains(rectangle.index(square)));
        let board = rectangle.clone().with_holes(holes)?;
        match self.task.is_solved(&board, 4, 0, self.clock) {
            Ok(true) => return Ok(Some(board)),
            Ok(false) => self.is_sure = false,
            Err(Error::NoTour(_)) => {}
            Err(error) => return Err(error),
        }
        Ok(None)
    }
}
