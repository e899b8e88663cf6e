//! Improving a tour that exists.

use serde_json::json;

use super::options::design_options;
use super::{Plan, Work};
use crate::board::Square;
use crate::cover::{Cover, Origin, Verdict};
use crate::design::{Aim, Cost};
use crate::problem::{Draft, Kind, Problem, Request, Rules, Symmetry};
use crate::support::{Control, Key, Result, Stage, fail, memory, setting};

/// The options of [`Cover::optimise`]. Either `fewest` or `most` must be set.
///
/// ```
/// use tourneys::{Measure, OptimiseOptions};
///
/// let mut options = OptimiseOptions::default();
/// options.fewest = Some(Measure::Turns.into());
/// let best = tourneys::tour(6, 6, 1)?.optimise(&options)?;
/// assert!(best.is_proved_best() && best.measures()?.contains(&(Measure::Turns, 32.0)));
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct OptimiseOptions {
    /// A cost to make as low as can be.
    pub fewest: Option<Cost>,
    /// A cost to make as high as can be.
    pub most: Option<Cost>,
    /// How much work to spend on the cost. 1 takes a few seconds, and is the default unless there is a time limit, in
    /// which case the work goes on until that. Either way the best so far comes back when the time is up.
    pub effort: Option<u32>,
    /// A symmetry that the tour has, and must keep.
    pub symmetry: Option<Symmetry>,
    /// Moves that the tour has, and must keep.
    pub require: Vec<[Square; 2]>,
    /// Moves that it has not, and must not gain.
    pub forbid: Vec<[Square; 2]>,
    /// The same seed gives the same result, within one version, unless the time limit cuts the work short.
    pub seed: u64,
    /// Which of the seed's streams to use. The program uses a cover's place in its file, from 0.
    pub sample: u64,
    /// Limits the time, cancels, wraps up, and shows progress.
    pub control: Control,
}

pub(crate) fn optimise(cover: &Cover, options: &OptimiseOptions) -> Result<Cover> {
    let OptimiseOptions { fewest, most, effort, symmetry, require, forbid, seed, sample, control } = options;
    let board = &cover.board;
    let (planes, is_open) = cover.drawn_moves()?;
    let request = Request {
        kind: if cover.verdict() == Verdict::Tourney { Kind::Tourney } else { Kind::Tour },
        open: is_open,
        start: cover.first_and_last().map(|[first, _]| first),
        end: cover.first_and_last().map(|[_, last]| last).filter(|_| is_open && board.cells() > 1),
        symmetry: *symmetry,
        rules: Rules::checked(board, require, forbid)?,
        has_cost: true,
    };
    let problem = Problem::checked(board.clone(), request)?;
    let Some(aim) = Aim::new(fewest.as_ref(), most.as_ref(), *effort, &problem)? else {
        fail!(Usage, "there is no cost to improve; give {} or {}", setting("fewest"), setting("most"));
    };
    if let Some(fault) = problem.goal.rules.broken_by(board, &planes) {
        fail!(Invalid, "{fault}");
    }
    if let Some(symmetry) =
        symmetry.filter(|symmetry| !symmetry.folds(board).iter().any(|fold| fold.keeps(board, &planes, None)))
    {
        fail!(Invalid, "the tour has no {} to keep", symmetry.description());
    }
    let draft =
        Draft { planes: planes.into_owned(), ends: cover.route.ends().iter().copied().filter(|_| is_open).collect() };
    let plan = Plan::to_optimise(problem, aim);
    memory::require(plan.bytes_needed(), format_args!("improving a tour of {board}"))?;
    let mut works = [Work::new(Key::new(*seed, *sample).stage(Stage::Rework), Some(draft))];
    plan.run(&mut works, control)?;
    let recorded = design_options(board, [require, forbid], [fewest, most], *effort, control);
    let recorded = recorded.into_iter().chain([("symmetry", json!(symmetry.map(Symmetry::name)))]);
    let [work] = works;
    Ok(work.into_cover(Some(Origin::new("optimise FILE", recorded, *seed).of_sample(*sample))))
}
