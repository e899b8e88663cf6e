//! Costs, rules on moves, and improving a tour.

use std::sync::OnceLock;

use pyo3::prelude::*;
use tourneys::{Board, Control, Cost, Error, MOVES, MoveList, OptimiseOptions, Square};

use crate::cover::Cover;
use crate::generate::Request;
use crate::work::{Limits, raise, run};

/// One part of a cost: its text, or a number for each of the eight moves of each square, as the bytes of doubles.
#[derive(FromPyObject)]
pub enum Term {
    Named(String),
    Moves(Vec<u8>),
}

/// The sum of some terms, if there are any.
pub fn cost(terms: &[Term], board: &Board) -> tourneys::Result<Option<Cost>> {
    let one = |term: &Term| match term {
        Term::Named(text) => text.parse(),
        Term::Moves(bytes) => {
            let (numbers, _) = bytes.as_chunks::<8>();
            Cost::of_moves(board, |from, to| {
                let step = (to.x.wrapping_sub(from.x) as i32, to.y.wrapping_sub(from.y) as i32);
                let square = from.y as usize * board.width() as usize + from.x as usize;
                let number = MOVES.iter().position(|&known| known == step).and_then(|m| numbers.get(8 * square + m));
                number.map_or(f64::NAN, |&number| f64::from_ne_bytes(number))
            })
        }
    };
    Ok(terms.iter().map(one).collect::<Result<Vec<Cost>, Error>>()?.into_iter().reduce(|sum, term| sum + term))
}

/// The moves of a list, as the bytes of its text.
pub fn moves(list: &[u8], board: &Board) -> tourneys::Result<Vec<[Square; 2]>> {
    if list.is_empty() { Ok(Vec::new()) } else { MoveList::read(list)?.on(board) }
}

/// Makes a cover. If Ctrl-C stops the work on a cost, the exception has the best tour so far as its `best`.
pub fn keeping_best(
    py: Python,
    limits: &Limits,
    work: impl FnOnce(Control) -> tourneys::Result<tourneys::Cover> + Send,
) -> PyResult<Cover> {
    let made = OnceLock::new();
    let outcome = limits.run(py, |control| work(control).map(|cover| _ = made.set(cover)));
    match (outcome, made.into_inner().map(Cover::new)) {
        (Ok(()), made) => Ok(made.expect("the work made a cover")),
        (Err(error), Some(best)) => {
            let wrapped = py.import("tourneys._cover")?.call_method1("wrap", (best,))?;
            error.value(py).setattr("best", wrapped)?;
            Err(error)
        }
        (Err(error), None) => Err(error),
    }
}

#[pyfunction]
pub fn optimise(py: Python, cover: &Cover, request: Request, sample: u64) -> PyResult<Cover> {
    keeping_best(py, &request.limits, |control| {
        let given = request.options(control)?;
        let mut options = OptimiseOptions::default();
        options.fewest = given.fewest;
        options.most = given.most;
        options.effort = given.effort;
        options.symmetry = given.symmetry;
        options.require = given.require;
        options.forbid = given.forbid;
        options.seed = given.seed;
        options.sample = sample;
        options.control = given.control;
        cover.cover().optimise(&options)
    })
}

#[pyfunction]
pub fn costs(py: Python, cover: &Cover) -> PyResult<Vec<(&'static str, f64)>> {
    run(py, || Ok(cover.cover().measures()?.into_iter().map(|(measure, value)| (measure.name(), value)).collect()))
}

#[pyfunction]
pub fn cost_of(py: Python, cover: &Cover, terms: Vec<Term>) -> PyResult<f64> {
    run(py, || cost(&terms, cover.cover().board())?.map_or(Ok(0.0), |cost| cost.of(cover.cover())))
}

#[pyfunction]
pub fn graph(py: Python, request: Request, format: &str) -> PyResult<String> {
    let format = format.parse().map_err(raise)?;
    request.limits.run(py, |control| {
        let mut text = Vec::new();
        tourneys::write_graph(&mut text, request.board(), &request.goal(control)?, format)?;
        Ok(String::from_utf8_lossy(&text).into_owned())
    })
}
