//! Saying no helpfully: which algorithm, or which nearby request, would work.

use super::{Algorithm, Options};
use crate::board::Square;
use crate::problem::{Goal, Problem};
use crate::support::{Error, Result, fail};

pub(super) fn check_algorithm_fits(problem: &Problem, options: &Options) -> Result<()> {
    let (board, algorithm) = (&problem.board, options.algorithm);
    let both = |rule: fn(u32) -> bool| rule(board.width()) && rule(board.height());
    let needs = match algorithm {
        Algorithm::Divide if !both(|side| side % 2 == 0 && side >= 6) => "even sides of 6 or more",
        Algorithm::Braid if !both(|side| side % 2 == 0 && side >= 4) => "even sides of 4 or more",
        Algorithm::FourCover if !both(|side| side % 4 == 0) => "sides that are multiples of 4",
        Algorithm::Euler if problem.goal == Goal::Tourney && !with(problem, Goal::Closed, &[]).is_easily_solved() => {
            "a board that has a closed tour"
        }
        _ => return Ok(()),
    };
    fail!(Usage, "{algorithm} needs {needs}, so it cannot do {board}; --algorithm random can")
}

fn with(problem: &Problem, goal: Goal, fixed: &[Square]) -> Problem {
    Problem { board: problem.board.clone(), goal, fixed: fixed.to_vec() }
}

/// Adds to a proof that there is no tour a nearby request that is known to work.
pub(super) fn with_hint(problem: &Problem, options: &Options, error: Error) -> Error {
    let Error::NoTour(reason) = error else { return error };
    Error::NoTour(hint(problem, options).map_or(reason.clone(), |hint| format!("{reason}; {hint}")))
}

fn hint(problem: &Problem, options: &Options) -> Option<String> {
    let (board, fixed) = (&problem.board, problem.fixed.as_slice());
    let works = |goal, fixed: &[Square]| with(problem, goal, fixed).is_easily_solved();
    let start: Vec<Square> = options.start.into_iter().collect();
    let corner =
        [Square::new(0, board.height() - 1), board.first_cell()].into_iter().find(|&cell| board.contains(cell))?;
    match (problem.goal, fixed.len()) {
        (Goal::Closed, _) if works(Goal::Open, &start) => Some("try --open".to_owned()),
        (Goal::Closed, _) if works(Goal::Open, &[]) => Some("try --open, without --start".to_owned()),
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
