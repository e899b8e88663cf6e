//! The rules that a person uses, from the easiest up. Each writes one number, and needs no pencil marks.
//!
//! A rule that can write a number still can, or an easier one can, after other right numbers are written. So the
//! order of the steps does not matter, and always taking the easiest rule finds the hardest that is really needed.
//!
//! Numbers count from 0 here, and a square is its place in the [`Map`].

mod links;
mod pairs;
mod position;
mod reach;
mod rules;
mod score;
mod trial;
mod wording;

pub(super) use position::{Map, Position};
use reach::Reach;
pub(super) use score::{Effort, Taken};
pub(super) use wording::Reason;

use crate::support::{Clock, Result, named_enum};

named_enum! {
    /// A puzzle's grade: that of the hardest [`Rule`] that it needs.
    #[derive(Default, PartialOrd, Ord)]
    pub enum Difficulty ("difficulty") {
        /// Each step looks one move away.
        Easy = "easy",
        /// Some steps look at an empty square's neighbours, or a few moves ahead. None guesses.
        #[default]
        Medium = "medium",
        /// Some steps look far ahead, or try a square and see it fail.
        Hard = "hard",
    }
}

named_enum! {
    /// A way to find a number's square. They sort from the easiest to the hardest.
    #[derive(PartialOrd, Ord)]
    pub enum Rule ("rule") {
        /// Only one empty square is a knight's move from the number before, or from the number after.
        OnlyMove = "only-move",
        /// Only one empty square is a knight's move from both the number before and the number after.
        Bridge = "bridge",
        /// An empty square has only two neighbours left, so the tour passes through both.
        TwoWays = "two-ways",
        /// Every route across a gap of two or three numbers puts one of them on the same square.
        ShortRoute = "short-route",
        /// In a gap of any length, only one square is the right number of moves from both its ends.
        LongRoute = "long-route",
        /// Only one missing number can reach an empty square.
        OnlyNumber = "only-number",
        /// Two squares are reserved for two numbers, and then a number has one square, or a square one number.
        Pair = "pair",
        /// Some moves are forced, and on the routes that make them a number has one square, or a square one number.
        ForcedLink = "forced-link",
        /// A number has two squares, and with one of them the easy and medium rules run into a dead end.
        Trial = "trial",
        /// Only a deeper search rules the other squares out. No puzzle that is made here needs it.
        Search = "search",
        /// Nothing decides it: the puzzle has several solutions, and one is chosen.
        Choice = "choice",
    }
}

impl Rule {
    /// The grade of a puzzle whose hardest rule this is.
    pub fn difficulty(self) -> Difficulty {
        match self {
            Self::OnlyMove | Self::Bridge => Difficulty::Easy,
            Self::TwoWays | Self::ShortRoute => Difficulty::Medium,
            _ => Difficulty::Hard,
        }
    }

    fn and_easier(self) -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().take_while(move |&rule| rule <= self)
    }
}

impl Difficulty {
    /// The hardest rule that a puzzle which is made with this grade may need.
    pub(super) fn top_rule(self) -> Rule {
        match self {
            Self::Easy => Rule::Bridge,
            Self::Medium => Rule::ShortRoute,
            Self::Hard => Rule::Trial,
        }
    }
}

/// A number that a rule writes on a square.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Step {
    pub rule: Rule,
    pub number: usize,
    pub square: usize,
}

/// Why a position cannot be finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum DeadEnd {
    /// This number has no square.
    NoSquare(usize),
    /// This square has no number.
    NoNumber(usize),
    /// The tour cannot both enter and leave this square.
    CutOff(usize),
    /// These two numbers follow each other, and are not a knight's move apart.
    Apart(usize, usize),
}

/// What a rule sees, if it sees anything.
type Finding = Option<Result<Step, DeadEnd>>;

impl Position<'_> {
    /// What the easiest of the easy and medium rules up to `top` sees. It looks first near the number written last.
    fn nearby(&self, top: Rule) -> Finding {
        top.min(Rule::ShortRoute).and_easier().find_map(|rule| self.find(rule))
    }

    /// What the easiest of the hard rules up to `top` sees, with no guess.
    fn far_off(&self, top: Rule, reach: &Reach) -> Finding {
        top.and_easier().find_map(|rule| match rule {
            Rule::LongRoute => self.lone_square(rule, reach),
            Rule::OnlyNumber => self.lone_number(rule, reach),
            Rule::Pair => self.pair_step(reach).map(Ok),
            Rule::ForcedLink => self.link_step().map(Ok),
            _ => None,
        })
    }

    /// What the easiest rule that sees anything sees, with no guess.
    fn easiest(&self, top: Rule) -> Finding {
        self.nearby(top).or_else(|| if top > Rule::ShortRoute { self.far_off(top, &self.reach()) } else { None })
    }

    /// A step by the easiest rule that has one. `answer` is a solution, and only spares trying what cannot fail.
    fn next_step(&self, top: Rule, answer: &[usize], clock: &Clock) -> Result<Option<Step>> {
        let mut finding = self.nearby(top);
        if finding.is_none() && top > Rule::ShortRoute {
            let reach = self.reach();
            finding = self.far_off(top, &reach);
            if finding.is_none() && top >= Rule::Trial {
                return self.first_trial(reach, answer, clock);
            }
        }
        let step = finding.map(|finding| finding.expect("a position with a solution has no dead end"));
        debug_assert!(step.is_none_or(|step| answer[step.number] == step.square));
        Ok(step)
    }

    /// Writes numbers until the rules up to `top` stall. Gives the hardest rule used.
    pub fn climb(&mut self, top: Rule, answer: &[usize], clock: &Clock) -> Result<Rule> {
        let mut hardest = Rule::OnlyMove;
        clock.check()?;
        while !self.is_full()
            && let Some(step) = self.next_step(top, answer, clock)?
        {
            hardest = hardest.max(step.rule);
            self.write(step.number, step.square);
        }
        Ok(hardest)
    }

    /// Whether the rules up to `top` can write these numbers.
    pub fn brings_back(mut self, numbers: &[usize], top: Rule, answer: &[usize], clock: &Clock) -> Result<bool> {
        clock.check()?;
        while !self.has_all(numbers) {
            let Some(step) = self.next_step(top, answer, clock)? else { return Ok(false) };
            self.write(step.number, step.square);
        }
        Ok(true)
    }

    /// Follows the rules up to `top`, with no guess, and adds their steps to `trail`. Gives the dead end if they meet one.
    pub fn dead_end(&mut self, top: Rule, trail: &mut Vec<Step>, clock: &Clock) -> Result<Option<DeadEnd>> {
        clock.check()?;
        loop {
            match self.easiest(top) {
                Some(Ok(step)) => {
                    self.write(step.number, step.square);
                    trail.push(step);
                }
                finding => return Ok(finding.and_then(Result::err)),
            }
        }
    }
}
