//! A checked request for new covers.

use super::refusals::{check_algorithm_fits, with_hint};
use super::{Options, Plan, Work, batch};
use crate::board::Board;
use crate::cover::{Cover, Origin, Tour};
use crate::problem::{Form, Kind, Problem};
use crate::support::{Key, Result, memory, simd};

/// From this many squares a board keeps the threads busy by itself.
const LARGE: u64 = 1 << 21;

/// A random closed tour of a rectangle.
///
/// ```
/// let tour = tourneys::tour(30, 22, 9)?;
/// assert!(tour.is_closed());
/// assert!(matches!(tourneys::tour(7, 7, 9), Err(tourneys::Error::NoTour(_))));
/// # Ok::<(), tourneys::Error>(())
/// ```
///
/// # Errors
///
/// [`NoTour`](crate::Error::NoTour) if the rectangle has none, [`Usage`](crate::Error::Usage) if a side is 0, and
/// [`Limit`](crate::Error::Limit) if it is too large.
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
    pub(super) plan: Plan,
    options: Options,
    origin: Origin,
}

impl Generator {
    /// Checks the request.
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) if the options clash, [`NoTour`](crate::Error::NoTour) if a simple argument shows
    /// that there is no such tour, and [`Limit`](crate::Error::Limit) if the board cannot fit in memory.
    pub fn new(board: Board, options: Options) -> Result<Self> {
        let mut problem = options.problem(board)?;
        // Cycles are cut from a tour if there is one, but a proof that there is none would be no answer.
        if options.several_cycles().is_some() {
            problem.goal.form = Form::Tourney;
        }
        Self::of_problem(problem, options, &[])
    }

    /// A generator for the problem of these options. `flags` are further options that its origin must name.
    pub(crate) fn of_problem(problem: Problem, options: Options, flags: &[&'static str]) -> Result<Self> {
        simd::level()?;
        let clock = options.control.clock();
        let hinted = |error| with_hint(&problem, &options, error, &clock);
        problem.refute().and_then(|()| problem.ways()).map_err(hinted)?;
        check_algorithm_fits(&problem, &options, &clock)?;
        let plan = Plan::to_generate(problem.clone(), &options).map_err(hinted)?;
        let origin = options.origin(&problem.board, flags).with_sampler(plan.sampler);
        let kind = if options.several_cycles().is_some() { Kind::Tourney } else { options.kind };
        let generator = Self { plan, options: Options { kind, ..options }, origin };
        memory::require(generator.bytes_needed(), format_args!("a tour of {}", generator.board()))?;
        Ok(generator)
    }

    /// The board.
    pub fn board(&self) -> &Board {
        &self.plan.problem.board
    }

    /// The options.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Makes one sample of the seed.
    ///
    /// # Errors
    ///
    /// [`NoTour`](crate::Error::NoTour) if a search proves that there is none, [`Limit`](crate::Error::Limit) if there
    /// is too little memory, and [`GaveUp`](crate::Error::GaveUp) or [`Cancelled`](crate::Error::Cancelled) if the
    /// control stops it. A search that finds nothing in its time has also given up.
    pub fn sample(&self, sample: u64) -> Result<Cover> {
        let mut made = None;
        self.make(&[sample], |cover| made = Some(cover))?;
        Ok(made.expect("it made the sample or failed"))
    }

    /// Makes `count` samples from `first` on, and gives each in order to `sink`.
    ///
    /// `prepare` runs on the thread that made the sample, so that work on it is parallel too. Memory does not grow
    /// with `count`. If a sample fails, `sink` has had all those before its group of eight.
    ///
    /// ```
    /// use tourneys::{Board, Generator, Options};
    ///
    /// let generator = Generator::new(Board::new(10, 10)?, Options::default())?;
    /// let mut rails = Vec::new();
    /// generator.for_each(0, 100, |cover| Ok(cover.rail_count()), |count| Ok(rails.push(count)))?;
    /// assert_eq!(rails[42], generator.sample(42)?.rail_count());
    /// # Ok::<(), tourneys::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`sample`](Self::sample), or with the error of `prepare` or `sink`.
    pub fn for_each<T: Send>(
        &self,
        first: u64,
        count: u64,
        prepare: impl Fn(Cover) -> Result<T> + Sync,
        sink: impl FnMut(T) -> Result<()>,
    ) -> Result<()> {
        batch::for_each(self, first, count, prepare, sink)
    }

    /// Makes some samples side by side, and gives each in turn to `done`.
    pub(super) fn make(&self, samples: &[u64], mut done: impl FnMut(Cover)) -> Result<()> {
        let Options { seed, control, .. } = &self.options;
        let mut works: Vec<Work> = samples.iter().map(|&sample| Work::new(Key::new(*seed, sample), None)).collect();
        // The search for a hint gets what is left of the sample's time.
        let clock = control.clock();
        self.plan
            .run(&mut works, control)
            .map_err(|error| with_hint(&self.plan.problem, &self.options, error, &clock))?;
        for (work, &sample) in works.into_iter().zip(samples) {
            let cover = work.into_cover(Some(self.origin.of_sample(sample)));
            control.finished_sample(cover.needed_hexagon);
            done(cover);
        }
        Ok(())
    }

    /// The peak memory of one sample.
    pub(crate) fn bytes_needed(&self) -> u64 {
        self.plan.bytes_needed()
    }

    /// Whether one sample keeps the threads busy by itself.
    pub(crate) fn is_large(&self) -> bool {
        self.board().area() >= LARGE || self.options.has_cost()
    }
}
