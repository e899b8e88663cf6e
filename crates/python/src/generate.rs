//! Making, measuring and counting.

use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use tourneys::{Control, CountOptions, Error, Generator, Kind, Options, Tour};

use crate::arrays::Array;
use crate::art::Flow;
use crate::board::Board;
use crate::cover::Cover;
use crate::design::{Term, cost, keeping_best, moves};
use crate::shape::Fit;
use crate::statistics::Statistics;
use crate::work::{Limits, named, raise};

#[derive(FromPyObject)]
pub struct Request {
    board: Py<Board>,
    algorithm: String,
    kind: String,
    obfuscate: Option<String>,
    rounds: Option<u32>,
    cycles: Option<u32>,
    flow: Option<Flow>,
    open: bool,
    start: Option<String>,
    end: Option<String>,
    uniform: bool,
    symmetry: Option<String>,
    require: Vec<u8>,
    forbid: Vec<u8>,
    fewest: Vec<Term>,
    most: Vec<Term>,
    effort: Option<u32>,
    directed: bool,
    up_to_symmetry: bool,
    /// The fit that made the board, if one did.
    fit: Option<Py<Fit>>,
    seed: u64,
    pub limits: Limits,
}

impl Request {
    pub fn board(&self) -> &tourneys::Board {
        &self.board.get().0
    }

    pub fn goal(&self, control: Control) -> tourneys::Result<CountOptions> {
        let square = |text: &Option<String>| text.as_deref().map(|text| self.board().square(text)).transpose();
        let mut goal = CountOptions::default();
        (goal.kind, goal.open, goal.control) = (self.kind.parse()?, self.open, control);
        (goal.start, goal.end) = (square(&self.start)?, square(&self.end)?);
        goal.symmetry = named(self.symmetry.as_deref())?;
        (goal.directed, goal.up_to_symmetry) = (self.directed, self.up_to_symmetry);
        goal.require = moves(&self.require, self.board())?;
        goal.forbid = moves(&self.forbid, self.board())?;
        Ok(goal)
    }

    pub fn options(&self, control: Control) -> tourneys::Result<Options> {
        let (goal, mut options) = (self.goal(control)?, Options::default());
        (options.kind, options.open, options.start, options.end) = (goal.kind, goal.open, goal.start, goal.end);
        (options.algorithm, options.obfuscate) = (self.algorithm.parse()?, named(self.obfuscate.as_deref())?);
        (options.rounds, options.uniform, options.seed) = (self.rounds, self.uniform, self.seed);
        (options.symmetry, options.control) = (goal.symmetry, goal.control);
        options.cycles = self.cycles;
        options.require = goal.require;
        options.forbid = goal.forbid;
        options.fewest = cost(&self.fewest, self.board())?;
        options.most = cost(&self.most, self.board())?;
        options.effort = self.effort;
        options.flow = self.flow.as_ref().map(Flow::read).transpose()?;
        Ok(options)
    }

    fn generator(&self, control: Control) -> tourneys::Result<Generator> {
        match &self.fit {
            Some(fit) => fit.get().0.generator_with(self.options(control)?),
            None => Generator::new(self.board().clone(), self.options(control)?),
        }
    }

    fn run<T: Send>(&self, py: Python, work: impl FnOnce(Generator) -> tourneys::Result<T> + Send) -> PyResult<T> {
        self.limits.run(py, |control| work(self.generator(control)?))
    }
}

#[pyfunction]
pub fn generate(py: Python, request: Request, sample: u64) -> PyResult<Cover> {
    keeping_best(py, &request.limits, |control| request.generator(control)?.sample(sample))
}

#[pyfunction]
pub fn generate_many(py: Python, request: Request, first: u64, count: u64) -> PyResult<Vec<Cover>> {
    request.run(py, |generator| {
        let (board, mut covers) = (generator.board(), Vec::new());
        // Half a byte a square, in rows of whole words, and the cover itself.
        let bytes = 32 * u64::from(board.width().div_ceil(64)) * u64::from(board.height()) + 512;
        let fits =
            |bytes: u64| usize::try_from(bytes).is_ok_and(|bytes| Vec::<u8>::new().try_reserve_exact(bytes).is_ok());
        if !fits(count.saturating_mul(bytes)) {
            return Err(Error::Limit(format!("a list of {count} tours of {board} would not fit in memory")));
        }
        let keep = |cover| {
            covers.push(cover);
            Ok(())
        };
        generator.for_each(first, count, |cover| Ok(Cover::new(cover)), keep)?;
        Ok(covers)
    })
}

#[pyfunction]
pub fn fill_batch(py: Python, request: Request, first: u64, count: u64, mut array: Array) -> PyResult<()> {
    let area = request.board().width() as usize * request.board().height() as usize;
    let room = array.room()?;
    request.run(py, |generator| {
        if generator.options().kind == Kind::Tourney {
            return Err(Error::Usage("a batch is an array of visit numbers, which a tourney does not have".to_owned()));
        }
        // Each grid goes straight to its place, from the thread that made it and while it is in cache.
        let rooms: Vec<_> = room.parts(area).into_iter().map(Mutex::new).collect();
        let fill = |cover: tourneys::Cover| {
            let sample = cover.origin().expect("a generator records the sample").sample();
            rooms[(sample - first) as usize]
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .append(&Tour::try_from(cover)?.grid()?);
            Ok(())
        };
        generator.for_each(first, count, fill, Ok)
    })
}

#[pyfunction]
pub fn measure(py: Python, request: Request, first: u64, count: u64) -> PyResult<Statistics> {
    request.run(py, |generator| generator.measure(first, count).map(Statistics))
}

#[pyfunction]
pub fn time(py: Python, request: Request, first: u64, count: u64) -> PyResult<(f64, f64)> {
    request.run(py, |generator| {
        generator.time(first, count).map(|timing| (timing.cpu.as_secs_f64(), timing.elapsed.as_secs_f64()))
    })
}

/// The count in base 256, lowest digit first.
#[pyfunction]
pub fn count(py: Python, request: Request) -> PyResult<Vec<u8>> {
    request.limits.run(py, |control| Ok(tourneys::count(request.board(), &request.goal(control)?)?.to_le_bytes()))
}

#[pyclass(frozen, module = "tourneys._core")]
pub struct AllCovers {
    covers: Mutex<tourneys::AllCovers>,
    control: Control,
}

#[pymethods]
impl AllCovers {
    #[staticmethod]
    fn of(request: Request) -> PyResult<Self> {
        let control = request.limits.control();
        let covers = request.goal(control.clone()).and_then(|goal| tourneys::all(request.board(), &goal));
        Ok(Self { covers: Mutex::new(covers.map_err(raise)?), control })
    }

    fn next(&self, py: Python) -> PyResult<Option<Cover>> {
        let next = || self.covers.lock().unwrap_or_else(PoisonError::into_inner).next().transpose();
        Ok(Limits::default().run_under(py, &self.control, next)?.map(Cover::new))
    }
}
