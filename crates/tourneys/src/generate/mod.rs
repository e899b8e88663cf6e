//! Making tours and tourneys: a draft by one algorithm, then mixing or shattering, then a join.

mod all;
mod batch;
mod braid;
mod divide;
mod euler;
mod matching;
mod neural;
mod options;
mod refusals;
mod uniform;
mod warnsdorff;

use std::sync::OnceLock;

pub use all::{AllCovers, all};
pub use options::{Algorithm, Kind, Options};

use crate::board::Board;
use crate::control::Clock;
use crate::cover::planes::Planes;
use crate::cover::{Cover, Origin, Route, Tour};
use crate::random::{Key, Stage};
use crate::solve::blocks::block_cover;
use crate::solve::{Draft, Goal, Problem};
use crate::switch::mix::{default_sweeps, mix};
use crate::switch::shatter::{PAPER_ROUNDS, shatter};
use crate::{Method, Result, memory, simd};

/// A pattern that does not depend on the seed is kept for the next sample, on boards up to this size.
const KEPT_PATTERN: u64 = 1 << 18;

/// A random closed tour of a rectangle.
///
/// ```
/// let tour = tourneys::tour(30, 22, 9)?;
/// assert!(tour.is_closed());
/// assert!(matches!(tourneys::tour(7, 7, 9), Err(tourneys::Error::NoTour(_))));
/// # Ok::<(), tourneys::Error>(())
/// ```
pub fn tour(width: u32, height: u32, seed: u64) -> Result<Tour> {
    Generator::new(Board::new(width, height)?, Options { seed, ..Options::default() })?.sample(0)?.try_into()
}

/// A checked request, which makes any sample of its seed.
///
/// A sample is the same alone or in a batch, on any number of threads and any processor. Threads come from the
/// current `rayon` pool.
///
/// ```
/// use tourneys::{Algorithm, Board, Generator, Kind, Options};
///
/// let mut options = Options::default();
/// options.algorithm = Algorithm::Divide;
/// options.kind = Kind::Tourney;
/// let tourney = Generator::new(Board::new(22, 22)?, options)?.sample(0)?;
/// assert_eq!(tourney.cycle_count(), 7);
/// # Ok::<(), tourneys::Error>(())
/// ```
pub struct Generator {
    problem: Problem,
    options: Options,
    origin: Origin,
    pattern: OnceLock<Planes>,
}

/// A sample that is under way.
struct Work {
    sample: u64,
    key: Key,
    /// `None` if the ends that were tried have no cover.
    draft: Option<Draft>,
    needed_hexagon: bool,
}

impl Generator {
    /// Checks the request. It fails at once if the options clash, if a simple argument shows that there is no such
    /// tour, or if the board cannot fit in memory.
    pub fn new(board: Board, options: Options) -> Result<Self> {
        simd::level()?;
        let tourney = options.kind == Kind::Tourney;
        let problem = Problem::new(board, tourney, options.open, options.start, options.end)?;
        options.check(&problem.board)?;
        let origin = options.origin(&problem.board);
        let generator = Self { problem, options, origin, pattern: OnceLock::new() };
        generator.problem.refute().map_err(|error| generator.with_hint(error))?;
        generator.check_algorithm_fits()?;
        memory::require(generator.bytes_needed(), format_args!("a tour of {}", generator.board()))?;
        Ok(generator)
    }

    /// The board.
    pub fn board(&self) -> &Board {
        &self.problem.board
    }

    /// The options.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Makes one sample of the seed.
    pub fn sample(&self, sample: u64) -> Result<Cover> {
        let mut made = None;
        self.make(&[sample], |cover| made = Some(cover))?;
        Ok(made.expect("it made the sample or failed"))
    }

    /// Makes some samples, mixing them side by side, and gives each in turn to `done`.
    fn make(&self, samples: &[u64], mut done: impl FnMut(Cover)) -> Result<()> {
        let (control, sweeps) = (&self.options.control, self.sweeps());
        // One sample's time limit must not be spent on the others' drafts.
        let mut clock = control.clock();
        let mut works = Vec::new();
        for &sample in samples {
            clock = control.clock();
            works.push(self.begin(sample, &clock).map_err(|error| self.with_hint(error))?);
        }
        let drafts =
            works.iter_mut().filter_map(|work| Some((&mut work.draft.as_mut()?.planes, work.key.stage(Stage::Mix))));
        mix(&mut drafts.collect::<Vec<_>>(), sweeps, &clock)?;
        for work in works {
            let cover = self.finish(work, &clock).map_err(|error| self.with_hint(error))?;
            control.finished_sample(cover.needed_hexagon);
            done(cover);
            clock = control.clock();
        }
        Ok(())
    }

    fn sweeps(&self) -> u32 {
        let (options, default) = (&self.options, default_sweeps(self.board()));
        match (options.algorithm, options.obfuscate) {
            _ if options.uniform => 0,
            (_, Some(Method::Full)) | (Algorithm::Random, None) => options.rounds.unwrap_or(default),
            (Algorithm::Random, _) => default,
            _ => 0,
        }
    }

    /// Whether the algorithm's draft is already in one piece.
    fn drafts_a_tour(&self) -> bool {
        match self.options.algorithm {
            Algorithm::Euler => true,
            Algorithm::Divide | Algorithm::Warnsdorff => self.options.kind == Kind::Tour,
            _ => self.options.uniform,
        }
    }

    fn begin(&self, sample: u64, clock: &Clock) -> Result<Work> {
        clock.check()?;
        let (problem, board, key) = (&self.problem, self.board(), Key::new(self.options.seed, sample));
        let rng = &mut key.stage(Stage::Generate).rng();
        let closed = |planes| Some(Draft::closed(planes));
        let draft = match self.options.algorithm {
            Algorithm::Random if self.options.uniform => closed(uniform::tour(board, &self.pattern()?, key, clock)?),
            Algorithm::Random if self.options.is_open() || board.has_holes() => {
                problem.draft(self.pattern()?, rng, clock)?
            }
            Algorithm::Random | Algorithm::Divide | Algorithm::Braid | Algorithm::FourCover => closed(self.pattern()?),
            Algorithm::Warnsdorff if self.drafts_a_tour() => Some(warnsdorff::tour(problem, rng, clock)?),
            Algorithm::Warnsdorff => problem.draft(warnsdorff::cycles(board, rng, clock)?, rng, clock)?,
            Algorithm::Euler => closed(euler::tour(board, rng, clock)?),
            Algorithm::Neural => closed(neural::tourney(board, rng, clock)?),
            Algorithm::Matching => problem.draft(matching::greedy(board, rng, clock)?, rng, clock)?,
        };
        Ok(Work { sample, key, draft, needed_hexagon: false })
    }

    /// The draft of an algorithm that draws no random numbers.
    fn pattern(&self) -> Result<Planes> {
        if let Some(pattern) = self.pattern.get() {
            return Ok(pattern.clone());
        }
        let pattern = match self.options.algorithm {
            Algorithm::Divide => divide::cover(self.board(), self.drafts_a_tour())?,
            Algorithm::Braid => braid::tourney(self.board())?,
            _ => block_cover(self.board())?,
        };
        if self.board().area() <= KEPT_PATTERN {
            self.pattern.get_or_init(|| pattern.clone());
        }
        Ok(pattern)
    }

    fn finish(&self, mut work: Work, clock: &Clock) -> Result<Cover> {
        let (options, joined) = (&self.options, self.problem.goal != Goal::Tourney);
        let mut whole = self.drafts_a_tour() && self.sweeps() == 0;
        if let Some(method @ (Method::Paper | Method::PaperOverlap)) = options.obfuscate {
            // The paper shatters a tour, not the tourney that it came from.
            if joined && !whole {
                self.join(&mut work, clock)?;
            }
            if let Some(draft) = &mut work.draft {
                let rounds = options.rounds.unwrap_or(PAPER_ROUNDS);
                shatter(
                    &mut draft.planes,
                    method == Method::PaperOverlap,
                    rounds,
                    work.key.stage(Stage::Shatter),
                    clock,
                )?;
            }
            (whole, work.key) = (false, work.key.stage(Stage::Shatter));
        }
        if !whole && (joined || options.algorithm == Algorithm::Euler) {
            self.join(&mut work, clock)?;
            whole = true;
        }
        let Draft { planes, ends } = work.draft.expect("only an open tour can lack a draft, and that is joined");
        let start = options.start.unwrap_or_else(|| self.board().first_cell());
        let route = match ends[..] {
            [end, start] if options.start.is_none() && options.end.is_some() => Route::Open([start, end]),
            [start, end] => Route::Open([start, end]),
            _ if whole => {
                let is_fixed = options.algorithm == Algorithm::Divide && options.obfuscate.is_none();
                Route::closed(&planes, start, !is_fixed && work.key.stage(Stage::Heading).rng().one_in(2))
            }
            _ => Route::cycles(&planes, start, clock)?,
        };
        let (origin, needed_hexagon) = (Some(self.origin.of_sample(work.sample)), work.needed_hexagon);
        Ok(Cover { origin, needed_hexagon, ..Cover::new(self.board().clone(), planes, route) })
    }

    fn join(&self, work: &mut Work, clock: &Clock) -> Result<()> {
        let prefer_rails = self.sweeps() == 0 || self.options.obfuscate.is_some_and(|method| method != Method::Full);
        let closed =
            (self.problem.goal == Goal::Tourney).then(|| Problem::without_ends(self.board().clone(), Goal::Closed));
        let finished =
            closed.as_ref().unwrap_or(&self.problem).finish(work.draft.take(), prefer_rails, work.key, clock)?;
        work.needed_hexagon |= prefer_rails && finished.beyond_rails;
        work.draft = Some(finished.draft);
        Ok(())
    }

    /// The peak memory of one sample. The figures are bytes a square, rounded up from measurements.
    pub(crate) fn bytes_needed(&self) -> u64 {
        let (board, options) = (self.board(), &self.options);
        let algorithm = match options.algorithm {
            Algorithm::Neural => 140.0,
            Algorithm::Euler => 24.0,
            Algorithm::Warnsdorff | Algorithm::Matching => 16.0,
            _ if board.has_holes() => 12.0,
            _ if options.is_open() => 1.0,
            _ => 0.0,
        };
        let shatter = if options.obfuscate.is_some_and(|method| method != Method::Full) { 24.0 } else { 0.0 };
        // The join keeps two bytes for each cell near a tile's edge, which on a narrow board is most of them.
        let join = 0.4 + (16.0 / f64::from(board.sides().0)).min(2.0);
        Planes::bytes(board) + (board.area() as f64 * f64::max(algorithm, shatter).max(join)) as u64
    }
}
