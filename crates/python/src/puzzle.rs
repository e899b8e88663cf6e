//! Puzzles.

use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use tourneys::{
    Control, Deduction, Difficulty, Format, Hint, Magic, OutputFile, Paper, PuzzleMaker, PuzzleOptions, ReadOptions,
    Square, Tour, Words, Worksheet,
};

use crate::board::{Board, Pair, pair};
use crate::cover::Cover;
use crate::work::{Limits, about, named, raise, run};

/// Adds this file's names to the module.
pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_class::<Puzzle>()?;
    module.add_class::<Solutions>()?;
    module.add_function(wrap_pyfunction!(make_puzzles, module)?)?;
    module.add_function(wrap_pyfunction!(read_puzzles, module)?)?;
    module.add_function(wrap_pyfunction!(write_puzzles, module)?)?;
    module.add_function(wrap_pyfunction!(magic, module)?)
}

#[pyclass(frozen, module = "tourneys._core")]
pub struct Puzzle(tourneys::Puzzle);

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

    fn draw_step(&self, py: Python, number: usize, path: PathBuf, limits: Limits) -> PyResult<()> {
        limits.run(py, |control| {
            let steps = self.0.explain(&control)?;
            let missing =
                || tourneys::Error::Usage(format!("there is no step {number}, since the last is {}", steps.len()));
            let (steps, format) = (steps.get(..number).ok_or_else(missing)?, Format::for_path(&path)?);
            to_file(&path, |out| self.0.draw_step(steps, out, format.unwrap_or(Format::Svg)))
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
    closed: bool,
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
        (options.difficulty, options.seed) = (named(request.difficulty.as_deref())?, request.seed);
        (options.closed, options.symmetric, options.control) = (request.closed, request.symmetric, control);
        let mut puzzles = Vec::new();
        PuzzleMaker::new(board, options)?.for_each(first, count, |puzzle| {
            puzzles.push(Puzzle(puzzle));
            Ok(())
        })?;
        Ok(puzzles)
    })
}

#[pyfunction]
fn read_puzzles(
    py: Python,
    data: PyBackedBytes,
    board: Option<&Board>,
    closed: bool,
    magic: bool,
) -> PyResult<Vec<Puzzle>> {
    Limits::default().run(py, |control| {
        let mut options = ReadOptions::default();
        (options.board, options.control) = (board.map(|board| board.0.clone()), control);
        let puzzles = tourneys::Puzzle::read(&data[..], &options)?;
        Ok(puzzles.into_iter().map(|puzzle| Puzzle(puzzle.with_closed(closed).with_magic(magic))).collect())
    })
}

#[derive(FromPyObject)]
struct Layout {
    title: Option<String>,
    rules: Option<String>,
    paper: String,
    landscape: bool,
    margin: Option<String>,
    per_page: Option<u32>,
    answers: String,
}

/// With no path it gives the bytes.
#[pyfunction]
fn write_puzzles(
    py: Python,
    puzzles: Vec<Py<Puzzle>>,
    path: Option<PathBuf>,
    format: Option<&str>,
    layout: Layout,
) -> PyResult<Vec<u8>> {
    Limits::default().run(py, |control| {
        let by_name = || path.as_ref().map_or(Ok(None), Format::for_path);
        let format = named(format)?.map_or_else(by_name, |given| Ok(Some(given)))?.unwrap_or(Format::Grid);
        let (mut sheet, paper) = (Worksheet::default(), layout.paper.parse::<Paper>()?);
        sheet.paper = Some(if layout.landscape { paper.landscape() } else { paper });
        (sheet.title, sheet.rules, sheet.per_page) = (layout.title, layout.rules, layout.per_page);
        (sheet.margin, sheet.answers, sheet.control) =
            (named(layout.margin.as_deref())?, layout.answers.parse()?, control);
        let (puzzles, mut bytes): (Vec<_>, _) =
            (puzzles.iter().map(|puzzle| puzzle.get().0.clone()).collect(), Vec::new());
        match path.as_ref().filter(|_| format != Format::None) {
            Some(path) => to_file(path, |out| sheet.write(&puzzles, out, format))?,
            None => sheet.write(&puzzles, &mut bytes, format)?,
        }
        Ok(bytes)
    })
}

fn to_file(path: &std::path::Path, write: impl FnOnce(&mut dyn Write) -> tourneys::Result<()>) -> tourneys::Result<()> {
    let mut file = BufWriter::new(OutputFile::create(path).map_err(about(path))?);
    write(&mut file)?;
    Ok(file.into_inner().map_err(|failure| about(path)(failure.into_error()))?.commit().map_err(about(path))?)
}

#[pyfunction]
fn magic(py: Python, tour: &Cover) -> PyResult<Option<&'static str>> {
    let sums = run(py, || Magic::of(&Tour::try_from(tour.cover().clone())?))?;
    Ok(sums.map(|sums| if sums.is_magic() { "magic" } else { "semi-magic" }))
}
