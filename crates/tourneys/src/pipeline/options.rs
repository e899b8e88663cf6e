//! The options of a [`Generator`](super::Generator), and the checks on how they combine.

use serde_json::{Value, json};

use super::refusals::random_can;
use crate::board::{Board, Square};
use crate::cover::Origin;
use crate::design::{Aim, Cost, cost_of_flow};
use crate::imagery::Flow;
use crate::problem::{Kind, Problem, Request, Rules, Symmetry};
use crate::support::{Control, Result, advice, choice, fail, named_enum, setting, switch};

named_enum! {
    /// How a cover is first made.
    #[derive(Default)]
    pub enum Algorithm ("algorithm") {
        /// The fastest cover, mixed and joined. It takes any board, holes and ends.
        #[default]
        Random = "random",
        /// Parberry's divide-and-conquer, on even sides of 6 or more. The seed does not change its own tour.
        Divide = "divide",
        /// Concentric braids, on even sides of 4 or more.
        Braid = "braid",
        /// Four 4-cycles in each 4x4 block, on sides that are multiples of 4.
        FourCover = "four-cover",
        /// Warnsdorff's rule. A tour can take exponential time; a tourney takes linear time.
        Warnsdorff = "warnsdorff",
        /// A random walk, patched by reversing parts of it. It gives a tour for every [`Kind`].
        Euler = "euler",
        /// The Takefuji-Lee neural network. It can take exponential time.
        Neural = "neural",
        /// A random bipartite matching. It takes any board, holes and ends.
        Matching = "matching",
    }
}

named_enum! {
    /// A way to obfuscate.
    #[derive(Default)]
    pub enum Method ("method") {
        /// Worms, and sweeps of rails and hexagons, which together hide the generator at every scale.
        #[default]
        Full = "full",
        /// Shatters of disjoint rails, as in the paper's text. It keeps the flux, and so gives the generator away.
        Paper = "paper",
        /// Shatters of rails that may share squares, as in the paper's program. It keeps the flux too.
        PaperOverlap = "paper-overlap",
    }
}

/// What to generate. Start from the default, which is a random closed tour from seed 0, and set fields.
///
/// ```
/// use tourneys::{Algorithm, Method, Options};
///
/// let mut options = Options::default();
/// options.algorithm = Algorithm::Divide;
/// options.obfuscate = Some(Method::Full);
/// options.seed = tourneys::random_seed();
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How the cover is first made.
    pub algorithm: Algorithm,
    /// Whether its cycles are joined.
    pub kind: Kind,
    /// How to hide the algorithm, if at all.
    pub obfuscate: Option<Method>,
    /// Sweeps of mixing, or shatters, in place of the default. The worms of [`Method::Full`] grow with the sweeps.
    pub rounds: Option<u32>,
    /// An open tour. Unless both ends are given, they are a knight's move apart only if they must be.
    pub open: bool,
    /// The first square.
    pub start: Option<Square>,
    /// The last square, which implies `open`.
    pub end: Option<Square>,
    /// Every tour equally likely. [`Origin::sampler`] says whether that is exact or measured.
    pub uniform: bool,
    /// A tour that looks the same when it is turned or reflected. The board must have that symmetry itself.
    pub symmetry: Option<Symmetry>,
    /// A tourney of this many cycles, of about equal length. It implies [`Kind::Tourney`].
    pub cycles: Option<u32>,
    /// Moves that a tour must have, in either direction, each as its two squares.
    pub require: Vec<[Square; 2]>,
    /// Moves that it must not have.
    pub forbid: Vec<[Square; 2]>,
    /// A cost to make as low as can be.
    pub fewest: Option<Cost>,
    /// A cost to make as high as can be.
    pub most: Option<Cost>,
    /// Directions for the moves to follow, with few crossings. It adds to any other cost.
    pub flow: Option<Flow>,
    /// How much work to spend on the cost. 1 takes a few seconds, and is the default unless there is a time limit, in
    /// which case the work goes on until that. Either way the best so far comes back when the time is up.
    pub effort: Option<u32>,
    /// The same seed gives the same tours, within one version.
    pub seed: u64,
    /// Limits the time, cancels, and shows progress.
    pub control: Control,
}

impl Options {
    /// What is asked of a board. Fails if the options contradict each other, or the board.
    pub(crate) fn problem(&self, board: Board) -> Result<Problem> {
        self.check_cycles()?;
        let Self { open, start, end, symmetry, .. } = *self;
        let kind = if self.cycles.is_some() { Kind::Tour } else { self.kind };
        let rules = Rules::checked(&board, &self.require, &self.forbid)?;
        let has_cost = self.has_cost();
        let problem = Problem::checked(board, Request { kind, open, start, end, symmetry, rules, has_cost })?;
        if self.flow.is_none() {
            self.aim(&problem)?;
        }
        self.check_method(&problem)?;
        Ok(problem)
    }

    pub(super) fn has_cost(&self) -> bool {
        self.fewest.is_some() || self.most.is_some() || self.flow.is_some()
    }

    pub(super) fn aim(&self, problem: &Problem) -> Result<Option<Aim>> {
        let Some(flow) = &self.flow else {
            return Aim::new(self.fewest.as_ref(), self.most.as_ref(), self.effort, problem);
        };
        let other = Aim::new(self.fewest.as_ref(), self.most.as_ref(), None, problem)?;
        let cost = other.into_iter().fold(cost_of_flow(flow, &problem.board)?, |cost, other| cost + other.cost);
        Aim::new(Some(&cost), None, self.effort, problem)
    }

    /// The number of cycles that was asked for, unless that makes a tour.
    pub(super) fn several_cycles(&self) -> Option<u32> {
        self.cycles.filter(|&count| count > 1)
    }

    fn check_cycles(&self) -> Result<()> {
        let cycles = setting("cycles");
        let clashes = [
            (self.open, switch("open")),
            (self.start.is_some(), setting("start")),
            (self.end.is_some(), setting("end")),
            (self.uniform, switch("uniform")),
            (self.symmetry.is_some(), setting("symmetry")),
            (!self.require.is_empty(), setting("require")),
            (!self.forbid.is_empty(), setting("forbid")),
            (self.kind == Kind::Joined, choice("kind", self.kind)),
        ];
        match (self.cycles, clashes.iter().find(|(clashes, _)| *clashes)) {
            (Some(0), _) => fail!(Usage, "{cycles} must be at least 1"),
            (Some(_), Some((_, option))) => {
                fail!(Usage, "{cycles} cuts a tour into cycles, so it contradicts {option}")
            }
            _ => Ok(()),
        }
    }

    /// Fails unless the way of making a cover suits the problem.
    fn check_method(&self, Problem { board, goal, .. }: &Problem) -> Result<()> {
        let algorithm = self.algorithm;
        let [uniform, obfuscate] = ["uniform", "obfuscate"].map(switch);
        let demands = [
            (goal.symmetry.is_some(), "symmetry"),
            (!self.forbid.is_empty(), "forbid"),
            (!goal.rules.is_empty(), "require"),
        ];
        // What the request asks of the moves themselves, which only some methods can keep to.
        let demand = setting(demands.iter().find(|(is_given, _)| *is_given).map_or("require", |demand| demand.1));
        let cost = setting(match self {
            Self { flow: Some(_), .. } => "flow",
            Self { most: Some(_), .. } => "most",
            _ => "fewest",
        });
        let clashes = [
            (algorithm != Algorithm::Random, setting("algorithm")),
            (self.kind != Kind::Tour, setting("kind")),
            (self.obfuscate.is_some(), obfuscate.clone()),
            (self.rounds.is_some(), setting("rounds")),
            (!goal.is_plain(), demand.clone()),
            (self.has_cost(), cost.clone()),
        ];
        if let Some((_, option)) = clashes.iter().find(|(clashes, _)| *clashes && self.uniform) {
            fail!(Usage, "{uniform} draws tours by a method of its own, so it contradicts {option}");
        }
        if let Some(method) = self.obfuscate.filter(|&method| method != Method::Full && !goal.is_plain()) {
            let full = advice(format_args!("{} can", choice("obfuscate", Method::Full)));
            fail!(
                Usage,
                "{} switches every rail it likes, so it cannot keep to {demand}{full}",
                choice("obfuscate", method)
            );
        }
        if self.has_cost() && self.obfuscate.is_some() {
            fail!(Usage, "{obfuscate} makes a tour look random, so it contradicts {cost}");
        }
        if self.rounds.is_some() && algorithm != Algorithm::Random && self.obfuscate.is_none() {
            fail!(
                Usage,
                "{} counts sweeps or shatters, and {algorithm} makes none without {obfuscate}",
                setting("rounds")
            );
        }
        let walks_open = algorithm == Algorithm::Warnsdorff && self.kind == Kind::Tour;
        let beyond = match algorithm {
            Algorithm::Random | Algorithm::Matching => return Ok(()),
            _ if board.has_holes() => "a board with holes",
            _ if !goal.is_plain() => &format!("a tour with {demand}"),
            _ if self.end.is_some() => "a tour with a given end",
            _ if self.open && !walks_open => "an open tour",
            _ => return Ok(()),
        };
        let is_joined = algorithm == Algorithm::Warnsdorff && self.kind == Kind::Joined;
        let how = if is_joined { format!(" with {}", choice("kind", self.kind)) } else { String::new() };
        fail!(Usage, "{algorithm}{how} cannot do {beyond}{}", random_can())
    }

    /// `flags` are further options that the command needs.
    pub(super) fn origin(&self, board: &Board, flags: &[&'static str]) -> Origin {
        let square = |square: Option<Square>| json!(square.map(|square| square.to_string()));
        let options = [
            ("algorithm", json!(self.algorithm.name())),
            ("kind", json!(self.kind.name())),
            ("obfuscate", json!(self.obfuscate.map(Method::name))),
            ("flow", json!(self.flow.as_ref().map(Flow::to_string))),
            ("time-limit", json!(self.flow.as_ref().and(self.control.time_limit()).map(|limit| limit.as_secs_f64()))),
            ("cycles", json!(self.cycles)),
            ("rounds", json!(self.rounds)),
            ("open", json!(self.open)),
            ("start", square(self.start)),
            ("end", square(self.end)),
            ("uniform", json!(self.uniform)),
            ("symmetry", json!(self.symmetry.map(Symmetry::name))),
        ];
        let designed = design_options(
            board,
            [&self.require, &self.forbid],
            [&self.fewest, &self.most],
            self.effort,
            &self.control,
        );
        let options = options.into_iter().chain(designed).chain(flags.iter().map(|&flag| (flag, json!(true))));
        let command = if board.has_holes() { "generate --board=FILE".to_owned() } else { format!("generate {board}") };
        Origin::new(&command, options, self.seed)
    }
}

/// The rules and the cost, as an origin records them. A time limit is part of how such a tour was made.
pub(super) fn design_options(
    board: &Board,
    rules: [&[[Square; 2]]; 2],
    costs: [&Option<Cost>; 2],
    effort: Option<u32>,
    control: &Control,
) -> [(&'static str, Value); 6] {
    let listed = |moves: &[[Square; 2]]| moves.iter().map(|&pair| board.move_name(pair)).collect::<Vec<_>>().join(",");
    let [require, forbid] = rules.map(|moves| json!((!moves.is_empty()).then(|| listed(moves))));
    let [fewest, most] = costs.map(|cost| json!(cost.as_ref().map(Cost::to_string)));
    let limit = control.time_limit().filter(|_| costs.iter().any(|cost| cost.is_some()));
    [
        ("require", require),
        ("forbid", forbid),
        ("fewest", fewest),
        ("most", most),
        ("effort", json!(effort)),
        ("time-limit", json!(limit.map(|limit| limit.as_secs_f64()))),
    ]
}
