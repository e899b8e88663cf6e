//! Puzzles.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use tourneys::{
    Control, Deduction, Difficulty, FitOptions, Format, Hint, Magic, PuzzleMaker, PuzzleOptions, ReadOptions, Square,
    Tour, Words,
};

use crate::board::{Board, Pair, pair};
use crate::cover::Cover;
use crate::printing::to_file;
use crate::work::{Limits, named, raise, run};

/// Adds this file's names to the module.
pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_class::<Puzzle>()?;
    module.add_class::<Solutions>()?;
    module.add_function(wrap_pyfunction!(make_puzzles, module)?)?;
    module.add_function(wrap_pyfunction!(read_puzzles, module)?)?;
    module.add_class::<Dictionary>()?;
    module.add_function(wrap_pyfunction!(repeated_answers, module)?)?;
    crate::printing::register(module)?;
    module.add_function(wrap_pyfunction!(magic, module)?)
}

#[pyclass(frozen, module = "tourneys._core")]
pub struct Puzzle(pub tourneys::Puzzle);

#[pyclass(frozen, module = "tourneys._core")]
pub struct Dictionary(tourneys::Dictionary);

#[pymethods]
impl Dictionary {
    #[staticmethod]
    fn of(py: Python, data: PyBackedBytes) -> PyResult<Self> {
        run(py, || tourneys::Dictionary::read(&data[..]).map(Self))
    }
}

/// The number, its square, the rule or else "mistake", the squares of the reason, and the text.
type Step = (u64, Pair, &'static str, Vec<Pair>, String);

fn step(step: Deduction) -> Step {
    (step.number, pair(step.square), step.rule.name(), step.because.into_iter().map(pair).collect(), step.text)
}

fn clues(board: &tourneys::Board, clues: &[(u64, String)]) -> tourneys::Result<Vec<(u64, Square)>> {
    clues.iter().map(|(number, square)| Ok((*number, board.square(square)?))).collect()
}

#[pymethods]
impl Puzzle {
    #[staticmethod]
    fn of(board: &Board, given: Vec<(u64, String)>, closed: bool, magic: bool) -> PyResult<Self> {
        let puzzle = clues(&board.0, &given).and_then(|clues| tourneys::Puzzle::new(board.0.clone(), clues));
        Ok(Self(puzzle.map_err(raise)?.with_closed(closed).with_magic(magic)))
    }

    fn board(&self) -> Board {
        Board(self.0.board().clone())
    }

    fn clues(&self) -> Vec<(u64, Pair)> {
        self.0.clues().iter().map(|&(number, square)| (number, pair(square))).collect()
    }

    fn rules(&self) -> (bool, bool) {
        (self.0.is_closed(), self.0.is_magic())
    }

    fn difficulty(&self) -> Option<&'static str> {
        self.0.difficulty().map(Difficulty::name)
    }

    fn score(&self) -> Option<u32> {
        self.0.score()
    }

    fn graded(&self, py: Python, limits: Limits) -> PyResult<Self> {
        limits.run(py, |control| self.0.graded(&control).map(Self))
    }

    fn is_word_puzzle(&self) -> bool {
        self.0.is_word_puzzle()
    }

    fn spelt_text(&self) -> Option<&str> {
        self.0.text()
    }

    fn with_text(&self, text: &str) -> PyResult<Self> {
        self.0.clone().with_text(text).map(Self).map_err(raise)
    }

    fn with_start(&self, start: &str) -> PyResult<Self> {
        self.0.board().square(start).and_then(|start| self.0.clone().with_start(start)).map(Self).map_err(raise)
    }

    /// Each text, with its tour and its cost.
    fn readings(
        &self,
        py: Python,
        dictionary: &Dictionary,
        most: usize,
        limits: Limits,
    ) -> PyResult<Vec<(String, Cover, f64)>> {
        let readings = limits.run(py, |control| self.0.readings(&dictionary.0, most, &control))?;
        Ok(readings.into_iter().map(|reading| (reading.text, Cover::new(reading.tour.into()), reading.cost)).collect())
    }

    fn origin(&self) -> Option<(u64, u64, String, String)> {
        self.0.origin().map(|origin| (origin.seed(), origin.sample(), origin.version().to_owned(), origin.to_string()))
    }

    fn piece(&self, x: u32, y: u32) -> Option<&str> {
        self.0.piece(Square::new(x, y))
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn solutions(&self, limits: Limits) -> Solutions {
        let control = limits.control();
        Solutions { tours: Mutex::new(self.0.solutions(&control)), control }
    }

    fn count(&self, py: Python, most: Option<u64>, limits: Limits) -> PyResult<u64> {
        limits.run(py, |control| self.0.count(most, &control))
    }

    fn hardest_rule(&self, py: Python, limits: Limits) -> PyResult<(&'static str, &'static str)> {
        limits.run(py, |control| self.0.hardest_rule(&control).map(|rule| (rule.difficulty().name(), rule.name())))
    }

    fn explain(&self, py: Python, limits: Limits) -> PyResult<Vec<Step>> {
        limits.run(py, |control| Ok(self.0.explain(&control)?.into_iter().map(step).collect()))
    }

    fn hint(&self, py: Python, entries: Vec<(u64, String)>, limits: Limits) -> PyResult<Option<Step>> {
        limits.run(py, |control| {
            Ok(match self.0.hint(&clues(self.0.board(), &entries)?, &control)? {
                Hint::Step(next) => Some(step(next)),
                Hint::Mistake { number, square, text, .. } => Some((number, pair(square), "mistake", Vec::new(), text)),
                _ => None,
            })
        })
    }

    fn draw_step(&self, py: Python, number: usize, path: PathBuf, pixels: Option<u32>, limits: Limits) -> PyResult<()> {
        limits.run(py, |control| {
            let steps = self.0.explain(&control)?;
            let missing =
                || tourneys::Error::Usage(format!("there is no step {number}, since the last is {}", steps.len()));
            let (steps, format) = (steps.get(..number).ok_or_else(missing)?, Format::for_path(&path)?);
            to_file(&path, |out| self.0.draw_step_sized(steps, out, format.unwrap_or(Format::Svg), pixels))
        })
    }
}

#[pyclass(frozen, module = "tourneys._core")]
pub struct Solutions {
    tours: Mutex<tourneys::Solutions>,
    control: Control,
}

#[pymethods]
impl Solutions {
    fn next(&self, py: Python) -> PyResult<Option<Cover>> {
        let next = || self.tours.lock().unwrap_or_else(PoisonError::into_inner).next().transpose();
        Ok(Limits::default().run_under(py, &self.control, next)?.map(|tour| Cover::new(tour.into())))
    }
}

#[derive(FromPyObject)]
struct Request {
    board: Option<Py<Board>>,
    difficulty: Option<String>,
    no_guessing: bool,
    min_score: Option<u32>,
    max_score: Option<u32>,
    closed: bool,
    magic: bool,
    fit: bool,
    remove_only: bool,
    start: Option<String>,
    symmetric: bool,
    text: Option<String>,
    syllables: bool,
    seed: u64,
    limits: Limits,
}

#[pyfunction]
fn make_puzzles(py: Python, request: Request, first: u64, count: u64) -> PyResult<Vec<Puzzle>> {
    request.limits.run(py, |control| {
        let mut options = PuzzleOptions::default();
        options.words = request
            .text
            .as_deref()
            .map(if request.syllables { Words::syllables } else { Words::letters })
            .transpose()?;
        let board = match (&request.board, &options.words) {
            (Some(board), _) => board.get().0.clone(),
            (None, Some(words)) => words.board(request.closed)?,
            (None, None) => return Err(tourneys::Error::Usage("give a size, such as 8, or a text".to_owned())),
        };
        options.start = request.start.as_deref().map(|text| board.square(text)).transpose()?;
        options.difficulty = named(request.difficulty.as_deref())?;
        options.no_guessing = request.no_guessing;
        options.min_score = request.min_score;
        options.max_score = request.max_score;
        options.closed = request.closed;
        options.magic = request.magic;
        options.symmetric = request.symmetric;
        options.seed = request.seed;
        options.control = control;
        let maker = if request.fit || request.remove_only {
            // A board that is too large is refused before it is fitted.
            tourneys::Puzzle::new(board.clone(), [])?;
            let mut how = FitOptions::default();
            how.remove_only = request.remove_only;
            PuzzleMaker::fitted(&tourneys::fit(&board, &options.for_tours(), &how)?, options)?
        } else {
            PuzzleMaker::new(board, options)?
        };
        let mut puzzles = Vec::new();
        maker.for_each(first, count, |puzzle| {
            puzzles.push(Puzzle(puzzle));
            Ok(())
        })?;
        Ok(puzzles)
    })
}

/// The puzzles, and the notes on how they were read.
#[pyfunction]
fn read_puzzles(
    py: Python,
    data: PyBackedBytes,
    board: Option<&Board>,
    closed: bool,
    magic: bool,
    letters: bool,
) -> PyResult<(Vec<Puzzle>, Vec<String>)> {
    Limits::default().run(py, |control| {
        let mut options = ReadOptions::default();
        options.board = board.map(|board| board.0.clone());
        options.control = control;
        let (puzzles, notes) = match letters {
            true => (tourneys::Puzzle::read_letters(&data[..], &options)?, Vec::new()),
            false => tourneys::Puzzle::read_with_notes(&data[..], &options)?,
        };
        let with_rules = |puzzle: tourneys::Puzzle| {
            let closed = closed || puzzle.is_closed();
            let magic = magic || puzzle.is_magic();
            Puzzle(puzzle.with_closed(closed).with_magic(magic))
        };
        Ok((puzzles.into_iter().map(with_rules).collect(), notes))
    })
}

#[pyfunction]
fn repeated_answers(puzzles: Vec<Py<Puzzle>>) -> Vec<(usize, usize)> {
    tourneys::Puzzle::repeated_answers(puzzles.iter().map(|puzzle| &puzzle.get().0))
}

#[pyfunction]
fn magic(py: Python, tour: &Cover) -> PyResult<Option<&'static str>> {
    let sums = run(py, || Magic::of(&Tour::try_from(tour.cover().clone())?))?;
    Ok(sums.map(|sums| if sums.is_magic() { "magic" } else { "semi-magic" }))
}
