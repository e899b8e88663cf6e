//! The one rule that guesses: try one of a number's two squares, and see it fail.

use super::position::Position;
use super::reach::Reach;
use super::{DeadEnd, Difficulty, Rule, Step};
use crate::support::{Clock, Result};

/// A wrong square for a number, and how it fails.
pub(in crate::puzzle) struct Trial {
    /// The number on its other square.
    pub step: Step,
    pub(super) wrong: usize,
    pub(super) trail: Vec<Step>,
    pub(super) dead_end: DeadEnd,
}

impl Position<'_> {
    /// The trials that fail, of numbers that are next to a written one and have two squares.
    fn trials(&self, reach: Reach, answer: &[usize], clock: &Clock) -> impl Iterator<Item = Result<Trial>> {
        let is_next_to_one =
            |&number: &usize| [false, true].iter().any(|&after| self.square_beside(number, after).is_some());
        self.missing().filter(is_next_to_one).filter_map(move |number| {
            let [one, other] = reach[number][..] else { return None };
            let step = Step { rule: Rule::Trial, number, square: answer[number] };
            let (wrong, mut supposed, mut trail) =
                (if one == step.square { other } else { one }, self.clone(), Vec::new());
            supposed.write(number, wrong);
            let dead_end = supposed.dead_end(Difficulty::Medium.top_rule(), &mut trail, clock).transpose()?;
            Some(dead_end.map(|dead_end| Trial { step, wrong, trail, dead_end }))
        })
    }

    pub(super) fn first_trial(&self, reach: Reach, answer: &[usize], clock: &Clock) -> Result<Option<Step>> {
        Ok(self.trials(reach, answer, clock).next().transpose()?.map(|trial| trial.step))
    }

    /// The trial that is quickest to tell.
    pub(super) fn shortest_trial(&self, answer: &[usize], clock: &Clock) -> Result<Option<Trial>> {
        let trials = self.trials(self.reach(), answer, clock).map(|trial| trial.map(|trial| self.trimmed(trial)));
        Ok(trials.collect::<Result<Vec<_>>>()?.into_iter().min_by_key(|trial| trial.trail.len()))
    }

    /// Leaves out each step that the dead end does not need.
    fn trimmed(&self, mut trial: Trial) -> Trial {
        for at in (0..trial.trail.len()).rev() {
            let left_out = trial.trail.remove(at);
            let mut supposed = self.clone();
            supposed.write(trial.step.number, trial.wrong);
            let follows = trial.trail.iter().all(|&step| {
                let allowed = supposed.allows(step);
                supposed.write(step.number, step.square);
                allowed
            });
            match follows.then(|| supposed.plain_dead_end()).flatten() {
                Some(dead_end) => trial.dead_end = dead_end,
                None => trial.trail.insert(at, left_out),
            }
        }
        trial
    }
}
