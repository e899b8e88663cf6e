//! Choosing the steps for a request, and running them. No later code asks the options again.

use std::time::Duration;

use super::steps::{
    Direct, DrawExactly, DrawStrip, Join, MakeDraft, Mix, MoveEnds, Rotate, Shatter, Source, Split, Step, Work, Worms,
};
use super::{Algorithm, Method, Options};
use crate::cover::Cover;
use crate::design::Aim;
use crate::planes::Planes;
use crate::problem::{Form, Goal, Kind, Problem};
use crate::solve::Mixing;
use crate::support::{Control, Result, Stage};
use crate::switch::mix::{default_sweeps, obfuscating_sweeps};
use crate::switch::shatter::PAPER_ROUNDS;

/// A problem, and the steps that solve it.
pub(super) struct Plan {
    pub problem: Problem,
    /// How it makes every tour equally likely, if it does.
    pub sampler: Option<&'static str>,
    steps: Vec<Box<dyn Step>>,
    /// How a join mixes the drafts that it makes for itself.
    mixing: Mixing,
}

impl Plan {
    fn new(problem: Problem) -> Self {
        let mixing = Mixing { sweeps: default_sweeps(&problem.board), worm_steps: 0 };
        Self { problem, sampler: None, steps: Vec::new(), mixing }
    }

    /// Makes a new cover.
    pub fn to_generate(mut problem: Problem, options: &Options) -> Result<Self> {
        if options.algorithm == Algorithm::Euler && problem.goal.form == Form::Tourney {
            problem.goal.form = Form::Closed;
        }
        let is_default = matches!(options, Options { algorithm: Algorithm::Random, obfuscate: None, rounds: None, .. });
        let mut plan = Self::new(problem);
        let direct = if options.uniform {
            plan.add_uniform(&options.control)?
        } else if is_default && DrawStrip::serves(&plan.problem) {
            plan.add(DrawStrip);
            Direct::Random(None)
        } else {
            plan.add_algorithm(options)
        };
        if let Some(aim) = options.aim(&plan.problem)? {
            plan.add(aim);
        }
        plan.add(direct);
        if let Some(count) = options.several_cycles() {
            plan.add(Split::new(&plan.problem, count, &options.control)?);
        }
        Ok(plan)
    }

    /// Draft, mix, obfuscate and join, as far as each is wanted. Returns which way the result runs.
    fn add_algorithm(&mut self, options: &Options) -> Direct {
        let source = source(options);
        let method = options.obfuscate;
        let ends_whole = self.problem.goal.form != Form::Tourney;
        let by_paper = method.is_some_and(|method| method != Method::Full);
        let is_random = options.algorithm == Algorithm::Random;
        // Obfuscation takes the rounds if there is any, and a full one does the mixing of `random` too.
        let is_mixed = (is_random || method == Some(Method::Full)) && (by_paper || options.rounds != Some(0));
        let needs_join = !source.makes_a_tour();
        let branch = by_paper.then_some(Stage::Shatter);

        self.add(MakeDraft::new(source));
        match method {
            Some(Method::Full) if is_mixed && self.problem.goal.form == Form::Open => self.add(MoveEnds),
            Some(Method::Full) => {}
            _ if is_random => self.add_mix(options.rounds.filter(|_| method.is_none())),
            _ => {}
        }
        // The paper shatters a tour, not the tourney that it came from.
        if by_paper && ends_whole && needs_join {
            self.add_join(true, None);
        }
        if let Some(method) = method {
            self.add_obfuscation(method, options.rounds);
        }
        if ends_whole && (needs_join || is_mixed || by_paper) || self.problem.needs_a_weave() {
            self.add_join((by_paper || !is_mixed) && !self.problem.needs_a_weave(), branch);
        }
        match options.algorithm {
            _ if !ends_whole => Direct::Counted,
            Algorithm::Divide if method.is_none() => Direct::Fixed,
            _ => Direct::Random(branch),
        }
    }

    /// An exact draw where the counter's tables fit, and otherwise rotations of a well-mixed tour.
    fn add_uniform(&mut self, control: &Control) -> Result<Direct> {
        // A lone cell is a tour with no move, which the tables cannot express.
        if self.problem.board.cells() == 1 {
            self.add(MakeDraft::new(Source::Blocks));
            self.sampler = Some("exact");
        } else if let Some(exact) = DrawExactly::new(&self.problem, &control.clock())? {
            self.add(exact);
            self.sampler = Some("exact");
        } else {
            self.add(MakeDraft::new(Source::Blocks));
            self.add_obfuscation(Method::Full, None);
            self.add_join(false, None);
            self.add(Rotate::new(&self.problem)?);
            self.sampler = Some("rotations");
        }
        Ok(Direct::Random(None))
    }

    /// Brings down the cost of a solution.
    pub fn to_optimise(problem: Problem, aim: Aim) -> Self {
        let direct = if problem.goal.form == Form::Tourney { Direct::Counted } else { Direct::Random(None) };
        let mut plan = Self::new(problem);
        plan.add(aim);
        plan.add(direct);
        plan
    }

    /// Joins a tourney.
    pub fn to_join(cover: &Cover) -> Result<Self> {
        Self::to_change(cover).ending_in_a_tour(true)
    }

    /// Shatters a cover of cycles.
    pub fn to_shatter(cover: &Cover, overlap: bool, rounds: u32) -> Self {
        let mut plan = Self::to_change(cover);
        plan.add(Shatter { overlap, rounds });
        plan.add(Direct::Counted);
        plan
    }

    /// Obfuscates any cover, and joins it.
    pub fn to_obfuscate(cover: &Cover, method: Method, rounds: Option<u32>) -> Result<Self> {
        let mut plan = Self::to_change(cover);
        plan.add_obfuscation(method, rounds);
        plan.ending_in_a_tour(method != Method::Full)
    }

    /// No steps yet, towards a tour with the board and the ends of `cover`.
    fn to_change(cover: &Cover) -> Self {
        let goal = Goal { first: Some(cover.start_square()), ..Goal::with_ends(cover.route.ends()) };
        Self::new(Problem::new(cover.board.clone(), goal))
    }

    fn ending_in_a_tour(mut self, prefer_rails: bool) -> Result<Self> {
        self.problem.refute()?;
        self.add_join(prefer_rails, Some(Stage::Join));
        self.add(Direct::Random(None));
        Ok(self)
    }

    fn add(&mut self, step: impl Step + 'static) {
        self.steps.push(Box::new(step));
    }

    fn add_join(&mut self, prefer_rails: bool, branch: Option<Stage>) {
        self.add(Join { prefer_rails, branch, mixing: self.mixing });
    }

    fn add_mix(&mut self, rounds: Option<u32>) {
        self.add(Mix { sweeps: rounds.unwrap_or_else(|| default_sweeps(&self.problem.board)) });
    }

    fn add_obfuscation(&mut self, method: Method, rounds: Option<u32>) {
        match method {
            Method::Full => {
                let sweeps = rounds.unwrap_or_else(|| obfuscating_sweeps(&self.problem.board));
                // Sweeps go first. A pattern would steer the worms, and they would write it into the long waves.
                self.add(Mix { sweeps });
                let worms = Worms::new(&self.problem.board, sweeps);
                self.mixing.worm_steps = worms.weave_steps;
                self.add(worms);
            }
            _ => self.add(Shatter { overlap: method == Method::PaperOverlap, rounds: rounds.unwrap_or(PAPER_ROUNDS) }),
        }
    }

    /// Takes some samples through every step, side by side.
    pub fn run(&self, works: &mut [Work], control: &Control) -> Result<()> {
        // In a group each sample's clock starts anew at each step, so that its time is not spent on the others.
        let only = (works.len() == 1).then(|| control.clock());
        let mut has_had_its_time = false;
        for step in &self.steps {
            // A step that works until the time limit has a result, which the steps after it must not lose.
            let clock = || match has_had_its_time {
                true => control.clone().with_time_limit(Duration::MAX).clock(),
                false => only.clone().unwrap_or_else(|| control.clock()),
            };
            step.run_all(&self.problem, works, &clock)?;
            has_had_its_time |= step.works_until_the_limit();
        }
        Ok(())
    }

    /// Whether samples should be made one at a time, since each may take long.
    pub fn has_a_search(&self) -> bool {
        self.steps.iter().any(|step| step.is_a_search())
    }

    /// The peak memory of one sample.
    pub fn bytes_needed(&self) -> u64 {
        let board = &self.problem.board;
        // Following paths keeps two bytes for each cell near a tile's edge, which on a narrow board is most of them.
        let paths = 0.4 + (16.0 / f64::from(board.sides().0)).min(2.0);
        let most = self.steps.iter().map(|step| step.bytes_a_square(&self.problem)).fold(paths, f64::max);
        Planes::bytes(board) + (board.area() as f64 * most) as u64
    }
}

fn source(options: &Options) -> Source {
    match (options.algorithm, options.kind) {
        (Algorithm::Random | Algorithm::FourCover, _) => Source::Blocks,
        (Algorithm::Divide, Kind::Tour) => Source::DivideTour,
        (Algorithm::Divide, _) => Source::DivideTourney,
        (Algorithm::Braid, _) => Source::Braid,
        (Algorithm::Warnsdorff, Kind::Tour) => Source::WarnsdorffTour,
        (Algorithm::Warnsdorff, _) => Source::WarnsdorffTourney,
        (Algorithm::Euler, _) => Source::Euler,
        (Algorithm::Neural, _) => Source::Neural,
        (Algorithm::Matching, _) => Source::Matching,
    }
}
