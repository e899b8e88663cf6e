//! Saying no helpfully: which algorithm, or which nearby request, would work.

use super::{Algorithm, Options};
use crate::board::Square;
use crate::problem::{Goal, Problem, Symmetry, stray_cell};
use crate::support::{Clock, Error, Result, fail};
use crate::symmetry::Symmetric;

pub(super) fn check_algorithm_fits(problem: &Problem, options: &Options, clock: &Clock) -> Result<()> {
    let (board, algorithm) = (&problem.board, options.algorithm);
    let both = |rule: fn(u32) -> bool| rule(board.width()) && rule(board.height());
    let needs = match algorithm {
        Algorithm::Divide if !both(|side| side % 2 == 0 && side >= 6) => "even sides of 6 or more",
        Algorithm::Braid if !both(|side| side % 2 == 0 && side >= 4) => "even sides of 4 or more",
        Algorithm::FourCover if !both(|side| side % 4 == 0) => "sides that are multiples of 4",
        Algorithm::Euler
            if problem.goal == Goal::Tourney && !with(problem, Goal::Closed, &[]).is_easily_solved(clock) =>
        {
            clock.check()?;
            "a board that has a closed tour"
        }
        _ => return Ok(()),
    };
    fail!(Usage, "{algorithm} needs {needs}, so it cannot do {board}; --algorithm random can")
}

fn with(problem: &Problem, goal: Goal, fixed: &[Square]) -> Problem {
    Problem { board: problem.board.clone(), goal, fixed: fixed.to_vec() }
}

/// Adds to a proof that there is no tour the nearby requests that are known to work.
pub(super) fn with_hint(problem: &Problem, options: &Options, error: Error, clock: &Clock) -> Error {
    let Error::NoTour(reason) = error else { return error };
    let hint = other_symmetry(problem, options, clock).or_else(|| other_goal(problem, options, clock));
    // A rectangle is what was meant, so changing it is the last thing to offer.
    let is_offered = (problem.board.has_holes() || hint.is_none()) && may_fit(problem, options);
    let fit = is_offered.then(|| "use --fit to change a few squares".to_owned());
    let hints = [fit, hint].into_iter().flatten().collect::<Vec<_>>().join(", or ");
    Error::NoTour(if hints.is_empty() { reason } else { format!("{reason}; {hints}") })
}

fn may_fit(problem: &Problem, options: &Options) -> bool {
    let board = &problem.board;
    let may_fold = |symmetry: Symmetry| {
        symmetry.folds(board).into_iter().any(|fold| stray_cell(board, fold).is_none() && problem.hinged(fold).is_ok())
    };
    problem.goal != Goal::Tourney && board.sides().0 >= 3 && options.symmetry.is_none_or(may_fold)
}

fn is_easy(problem: &Problem, symmetry: Option<Symmetry>, clock: &Clock) -> bool {
    match symmetry {
        Some(_) if problem.goal == Goal::Tourney => false,
        Some(symmetry) => Symmetric::new(problem, symmetry).is_ok_and(|symmetric| symmetric.is_easily_solved(clock)),
        None => problem.is_easily_solved(clock),
    }
}

fn other_symmetry(problem: &Problem, options: &Options, clock: &Clock) -> Option<String> {
    let asked = options.symmetry?;
    match Symmetry::ALL.iter().find(|&&other| other != asked && is_easy(problem, Some(other), clock)) {
        Some(other) => Some(format!("try --symmetry {other}")),
        None => is_easy(problem, None, clock).then(|| "try without --symmetry".to_owned()),
    }
}

fn other_goal(problem: &Problem, options: &Options, clock: &Clock) -> Option<String> {
    let (board, fixed) = (&problem.board, problem.fixed.as_slice());
    let works = |goal, fixed: &[Square]| is_easy(&with(problem, goal, fixed), options.symmetry, clock);
    let start: Vec<Square> = options.start.into_iter().collect();
    let corner =
        [Square::new(0, board.height() - 1), board.first_cell()].into_iter().find(|&cell| board.contains(cell))?;
    match (problem.goal, fixed.len()) {
        (Goal::Closed, _) if works(Goal::Open, &start) => Some("try --open".to_owned()),
        (Goal::Closed, _) if !start.is_empty() && works(Goal::Open, &[]) => {
            Some("try --open, without --start".to_owned())
        }
        (Goal::Tourney, _) if works(Goal::Open, &[]) => Some("try --open, without --kind".to_owned()),
        (Goal::Open, 2) if works(Goal::Open, &start) => Some("try --open, without --end".to_owned()),
        (Goal::Open, 1..) if works(Goal::Open, &[corner]) => {
            Some(format!("try --open --start {}", board.algebraic(corner)))
        }
        (Goal::Open, 1..) if works(Goal::Open, &[]) => Some("try --open alone".to_owned()),
        (Goal::Closed, _) if start.is_empty() && works(Goal::Tourney, &[]) => Some("try --kind tourney".to_owned()),
        _ => None,
    }
}
