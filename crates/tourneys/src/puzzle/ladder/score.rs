//! The score: the effort that a puzzle takes, as the sum of points for its steps.

use super::position::Position;
use super::trial::Trial;
use super::{Rule, Step};
use crate::support::{Clock, Result};

/// The points for each step that a trial must follow in pencil, and then rub out.
const PENCILLED_STEP: u32 = 3;

impl Rule {
    /// The points are a judgement of how many squares a person must look at, and were not measured on people.
    fn points(self) -> u32 {
        match self {
            Self::OnlyMove => 1,
            Self::Bridge => 2,
            Self::TwoWays => 4,
            Self::ShortRoute => 6,
            Self::LongRoute => 10,
            Self::OnlyNumber => 12,
            Self::Pair => 16,
            Self::ForcedLink => 20,
            Self::Trial => 30,
            Self::Search | Self::Choice => 100,
        }
    }
}

/// A step as a person takes it.
pub(in crate::puzzle) struct Taken {
    pub step: Step,
    /// If it needs one.
    pub trial: Option<Trial>,
}

impl Taken {
    pub fn points(&self) -> u32 {
        self.step.rule.points() + PENCILLED_STEP * self.trial.as_ref().map_or(0, |trial| trial.trail.len() as u32)
    }
}

/// What it takes to finish a position.
#[derive(Clone, Copy)]
pub(in crate::puzzle) struct Effort {
    pub hardest: Rule,
    pub score: u32,
}

impl Position<'_> {
    /// A step by the easiest rule that has one, and of trials the shortest.
    pub fn easiest_step(&self, answer: &[usize], clock: &Clock) -> Result<Option<Taken>> {
        if let Some(step) = self.next_step(Rule::ForcedLink, answer, clock)? {
            return Ok(Some(Taken { step, trial: None }));
        }
        Ok(self.shortest_trial(answer, clock)?.map(|trial| Taken { step: trial.step, trial: Some(trial) }))
    }

    /// None, if the ladder does not finish it.
    pub fn effort(mut self, answer: &[usize], clock: &Clock) -> Result<Option<Effort>> {
        let mut effort = Effort { hardest: Rule::OnlyMove, score: 0 };
        clock.check()?;
        while !self.is_full() {
            let Some(taken) = self.easiest_step(answer, clock)? else { return Ok(None) };
            effort.hardest = effort.hardest.max(taken.step.rule);
            effort.score += taken.points();
            self.write(taken.step.number, taken.step.square);
        }
        Ok(Some(effort))
    }
}
