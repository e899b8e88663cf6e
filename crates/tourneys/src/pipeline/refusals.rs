//! Saying no helpfully: which algorithm, or which nearby request, would work.

use super::steps::Split;
use super::{Algorithm, Options};
use crate::board::Square;
use crate::problem::{Form, Goal, Kind, Problem, Symmetry};
use crate::support::{Clock, Error, Key, Result, advice, choice, fail, setting, switch};

/// The end of a message that an algorithm cannot do what is asked.
pub(super) fn random_can() -> String {
    advice(format_args!("{} can", choice("algorithm", Algorithm::Random)))
}

pub(super) fn check_algorithm_fits(problem: &Problem, options: &Options, clock: &Clock) -> Result<()> {
    let board = &problem.board;
    let both = |rule: fn(u32) -> bool| rule(board.width()) && rule(board.height());
    let has_closed_tour = || problem.with(|goal| goal.form = Form::Closed).is_easily_solved(clock);
    let needs = match options.algorithm {
        Algorithm::Divide if !both(|side| side % 2 == 0 && side >= 6) => "even sides of 6 or more",
        Algorithm::Braid if !both(|side| side % 2 == 0 && side >= 4) => "even sides of 4 or more",
        Algorithm::FourCover if !both(|side| side % 4 == 0) => "sides that are multiples of 4",
        Algorithm::Euler if problem.goal.form == Form::Tourney && !has_closed_tour() => {
            clock.check()?;
            "a board that has a closed tour"
        }
        _ => return Ok(()),
    };
    fail!(Usage, "{} needs {needs}, so it cannot do {board}{}", options.algorithm, random_can())
}

/// Adds to a proof that there is no tour the nearby requests that are known to work.
pub(super) fn with_hint(problem: &Problem, options: &Options, error: Error, clock: &Clock) -> Error {
    let Error::NoTour(reason) = error else { return error };
    if !options.control.gives_hints() {
        return Error::NoTour(reason);
    }
    if options.cycles.is_some() {
        return Error::NoTour(reason + &for_cycles(problem, options));
    }
    let (ref problem, reason) = with_fewest_rules(problem, reason, clock);
    if !problem.goal.rules.is_empty() {
        return Error::NoTour(reason);
    }
    let hint = other_symmetry(problem, clock).or_else(|| other_form(problem, clock));
    // A rectangle is what was meant, so changing it is the last thing to offer.
    let is_offered = (problem.board.has_holes() || hint.is_none()) && may_fit(problem);
    let fit = is_offered.then(use_fit);
    let hints = [fit, hint].into_iter().flatten().collect::<Vec<_>>().join(", or ");
    Error::NoTour(if hints.is_empty() { reason } else { reason + &advice(hints) })
}

fn use_fit() -> String {
    format!("use {} to change a few squares", switch("fit"))
}

/// The advice for a number of cycles. They are cut from a closed tour, so an open one would be no help.
fn for_cycles(problem: &Problem, options: &Options) -> String {
    if options.several_cycles().is_some_and(|count| !Split::has_room(problem, count)) {
        advice(format_args!("lower {}, or give a larger board", setting("cycles")))
    } else if may_fit(&problem.with(|goal| goal.form = Form::Closed)) {
        advice(use_fit())
    } else {
        String::new()
    }
}

/// The problem with as few of its rules as can be shown to leave no solution, and the proof of that.
///
/// It drops ever smaller runs of rules for as long as a proof is still found.
pub(super) fn with_fewest_rules(problem: &Problem, mut proof: String, clock: &Clock) -> (Problem, String) {
    /// The most trials, each of which may make a whole tour.
    const TRIALS: usize = 200;
    let with = |rules: Vec<_>| problem.with(|goal| goal.rules = rules.into_iter().collect());
    let simple_proof = |problem: &Problem| problem.refute().and_then(|()| problem.ways()).map(drop);
    let is_simple = simple_proof(problem).is_err();
    let mut kept: Vec<_> = problem.goal.rules.iter().collect();
    let mut run = kept.len();
    let mut at = 0;
    for _ in 0..TRIALS {
        if run == 0 || kept.is_empty() || clock.check().is_err() {
            break;
        }
        let rest = [&kept[..at], &kept[kept.len().min(at + run)..]].concat();
        let fewer = with(rest.clone());
        match if is_simple { simple_proof(&fewer) } else { fewer.is_solved_within(4, Key::new(0, 0), clock).map(drop) }
        {
            Err(Error::NoTour(shorter)) => (kept, proof) = (rest, shorter),
            _ => at += run,
        }
        if at >= kept.len() {
            run = if run == 1 { 0 } else { run.div_ceil(2) };
            at = 0;
        }
    }
    (with(kept), proof)
}

fn may_fit(problem: &Problem) -> bool {
    let Problem { board, goal, .. } = problem;
    let may_fold = |symmetry: Symmetry| {
        symmetry.folds(board).into_iter().any(|fold| fold.stray_cell(board).is_none() && problem.hinged(fold).is_ok())
    };
    goal.form != Form::Tourney && board.sides().0 >= 3 && goal.symmetry.is_none_or(may_fold)
}

fn other_symmetry(problem: &Problem, clock: &Clock) -> Option<String> {
    let asked = problem.goal.symmetry?;
    let works = |symmetry: Option<Symmetry>| problem.with(|goal| goal.symmetry = symmetry).is_easily_solved(clock);
    match Symmetry::ALL.iter().find(|&&other| other != asked && works(Some(other))) {
        Some(other) => Some(format!("try {}", choice("symmetry", other))),
        None => works(None).then(|| format!("try without {}", setting("symmetry"))),
    }
}

fn other_form(problem: &Problem, clock: &Clock) -> Option<String> {
    let Problem { board, goal, .. } = problem;
    let works = |form, ends: &[Square]| {
        Problem::new(board.clone(), Goal { form, ends: ends.to_vec(), ..goal.clone() }).is_easily_solved(clock)
    };
    let start = goal.first.as_slice();
    let corner =
        [Square::new(0, board.height() - 1), board.first_cell()].into_iter().find(|&cell| board.contains(cell))?;
    let open = switch("open");
    let without = |option| format!("try {open}, without {}", setting(option));
    Some(match (goal.form, goal.ends.len()) {
        (Form::Closed, _) if goal.last.is_some() => return None,
        (Form::Closed, _) if works(Form::Open, start) => format!("try {open}"),
        (Form::Closed, _) if !start.is_empty() && works(Form::Open, &[]) => without("start"),
        (Form::Tourney, _) if works(Form::Open, &[]) => without("kind"),
        (Form::Open, 2) if works(Form::Open, start) => without("end"),
        (Form::Open, 1..) if works(Form::Open, &[corner]) => {
            format!("try {open} with {}", choice("start", board.algebraic(corner)))
        }
        (Form::Open, 1..) if works(Form::Open, &[]) => format!("try {open} alone"),
        (Form::Closed, _) if start.is_empty() && works(Form::Tourney, &[]) => {
            format!("try {}", choice("kind", Kind::Tourney))
        }
        _ => return None,
    })
}
