//! Tours up to symmetry: those that are turned or reflected copies of each other form one *class*.

use num_bigint::BigUint;

use crate::board::Square;
use crate::cover::Cover;
use crate::problem::{Fold, Form, Map, Problem, Symmetry};
use crate::solve::search::Listing;
use crate::support::{Clock, Result};

/// The turns and reflections that keep a board, the squares that were given and the rules.
pub(crate) struct Classes {
    problem: Problem,
    /// The quarter turn stands for both its directions.
    folds: Vec<(Symmetry, Fold)>,
    /// Whether a given square gives the tours a direction.
    are_directed: bool,
}

impl Classes {
    pub fn new(problem: &Problem) -> Self {
        let goal = &problem.goal;
        let given: Vec<Square> = goal.first.into_iter().chain(goal.last).collect();
        let keeps =
            |&fold: &Fold| given.iter().all(|&square| fold.fixes(square)) && goal.rules.with_images(fold) == goal.rules;
        let folds = Symmetry::ALL.iter().flat_map(|&symmetry| {
            let folds = symmetry.folds(&problem.board).into_iter().filter(keeps);
            folds.filter(|&fold| fold.stray_cell(&problem.board).is_none()).map(move |fold| (symmetry, fold))
        });
        Self { problem: problem.clone(), folds: folds.collect(), are_directed: !given.is_empty() }
    }

    /// Whether a tour comes first in its class, which exactly one does.
    pub fn is_first(&self, tour: &Cover) -> Result<bool> {
        let mut path = tour.cycles()?.concat();
        path.extend((self.problem.goal.form == Form::Closed).then(|| path[0]));
        let moves = |path: &[Square]| {
            let one = |step: &[Square]| match self.are_directed || step[0] < step[1] {
                true => [step[0], step[1]],
                false => [step[1], step[0]],
            };
            let mut moves: Vec<[Square; 2]> = path.windows(2).map(one).collect();
            moves.sort_unstable();
            moves
        };
        let own = moves(&path);
        Ok(self.folds.iter().all(|&(_, fold)| {
            let mut image = path.clone();
            (1..fold.order()).all(|_| {
                image.iter_mut().for_each(|square| *square = fold.image(*square));
                own <= moves(&image)
            })
        }))
    }

    /// The classes among `tours` tours, which are all those of the problem, or all that have a symmetry.
    ///
    /// By Burnside's lemma that is the mean number of tours that a turn or reflection keeps. It is `None` if that
    /// needs the tours with two kinds of symmetry at once, which only a list can tell.
    pub fn count(&self, tours: &BigUint, clock: &Clock) -> Result<Option<BigUint>> {
        let wanted = self.problem.goal.symmetry;
        let with = |symmetry| self.problem.with(|goal| goal.symmetry = Some(symmetry));
        if with(Symmetry::Half).is_too_small_to_fold() {
            return Ok(None);
        }
        let mut kept = tours.clone();
        let mut maps = 1u8;
        for &(symmetry, fold) in &self.folds {
            let times = 1 + u8::from(fold.map == Map::Quarter);
            maps += times;
            // No map keeps both the first square of a tour and its direction.
            let Some(ways) = self.problem.ways_by(fold).ok().filter(|_| !self.are_directed) else { continue };
            let is_mirror = symmetry == Symmetry::Mirror;
            let runs_backwards = self.problem.goal.form == Form::Closed && ways.iter().any(|way| !way.must_be_odd());
            kept += times
                * match wanted {
                    Some(_) if is_mirror && runs_backwards => return Ok(None),
                    Some(wanted) if is_mirror != (wanted == Symmetry::Mirror) => continue,
                    Some(Symmetry::Quarter) => tours.clone(),
                    _ => Listing::new(&with(symmetry), ways).count(clock)?,
                };
        }
        Ok(Some(kept / maps))
    }
}
