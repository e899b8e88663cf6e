//! Reading and writing.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use numpy::{PyReadonlyArray3, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use rayon::prelude::*;
use tourneys::{Control, Demands, Error, Format, MoveList, OutputFile, ReadOptions, Writer};

use crate::board::Board;
use crate::cover::Cover;
use crate::drawing::Drawing;
pub use crate::work::about;
use crate::work::{Limits, named};

#[derive(FromPyObject)]
pub enum Source {
    Data(PyBackedBytes),
    Path(PathBuf),
}

/// What [`read`] takes: a file, or a batch of grids.
#[derive(FromPyObject)]
pub enum Tours<'py> {
    File(Source),
    Grids(PyReadonlyArray3<'py, i64>),
}

/// How to read, and what to demand of each tour.
#[derive(FromPyObject)]
pub struct Reading {
    notation: Option<String>,
    board: Option<Py<Board>>,
    no_holes: bool,
    blank_holes: bool,
    last: bool,
    closed: bool,
    single: bool,
    start: Option<String>,
    end: Option<String>,
    require: Vec<u8>,
    forbid: Vec<u8>,
}

impl Reading {
    fn parts(&self, control: Control) -> tourneys::Result<(ReadOptions, Demands)> {
        let mut options = ReadOptions::default();
        (options.from, options.board) =
            (named(self.notation.as_deref())?, self.board.as_ref().map(|board| board.get().0.clone()));
        (options.no_holes, options.blank_holes, options.control) = (self.no_holes, self.blank_holes, control);
        options.last = self.last;
        let demands = if self.closed { Demands::default().closed() } else { Demands::default() };
        let demands = if self.single { demands.single() } else { demands };
        let list = |bytes: &[u8]| (!bytes.is_empty()).then(|| MoveList::read(bytes)).transpose();
        let demands = list(&self.require)?.into_iter().try_fold(demands, Demands::require)?;
        let demands = list(&self.forbid)?.into_iter().try_fold(demands, Demands::forbid)?;
        let demands = self.start.iter().try_fold(demands, |demands, start| demands.start(start))?;
        Ok((options, self.end.iter().try_fold(demands, |demands, end| demands.end(end))?))
    }
}

/// An invalid tour's numbered squares, and its fault in words.
#[pyclass(frozen, module = "tourneys._core")]
pub struct Attempt(tourneys::Attempt, String);

/// The notation, the reading, the width, the height, the cover, why it does not pass, and the attempt.
type Entry = (&'static str, String, u64, u64, Option<Cover>, Option<String>, Option<Attempt>);

fn entry_parts(entry: tourneys::Entry, demands: &Demands) -> Entry {
    let problem = demands.unmet(&entry);
    let attempt = entry.attempt.zip(problem.clone()).map(|(attempt, fault)| Attempt(attempt, fault));
    (
        entry.notation.name(),
        entry.reading,
        entry.width,
        entry.height,
        entry.cover.ok().map(Cover::new),
        problem,
        attempt,
    )
}

/// The entries, and the first and last line of each stretch of text that was skipped.
type Findings = (Vec<Entry>, Vec<(u64, u64)>);

#[pyfunction]
pub fn read(py: Python, tours: Tours, how: Reading) -> PyResult<Findings> {
    let source = match tours {
        Tours::File(source) => source,
        Tours::Grids(grids) => {
            let (numbers, height, width) = (grids.as_slice()?, grids.shape()[1], grids.shape()[2]);
            return Limits::default().run(py, |control| {
                let (options, demands) = how.parts(control)?;
                let judge = |grid: &[i64]| match options.control.is_cancelled() {
                    true => Err(Error::Cancelled),
                    false => Ok(entry_parts(tourneys::read_grid(grid, width, &options)?, &demands)),
                };
                Ok((numbers.par_chunks((width * height).max(1)).map(judge).collect::<Result<_, _>>()?, Vec::new()))
            });
        }
    };
    Limits::default().run(py, |control| {
        let (options, demands) = how.parts(control)?;
        let all = |input: &mut dyn io::Read| {
            let reader = tourneys::read(input, &options)?;
            let skipped = reader.skipped().iter().map(|lines| (*lines.start(), *lines.end())).collect();
            Ok((reader.map(|entry| Ok(entry_parts(entry?, &demands))).collect::<tourneys::Result<_>>()?, skipped))
        };
        match &source {
            Source::Data(bytes) => all(&mut &bytes[..]),
            Source::Path(path) => naming(path, || all(&mut File::open(path)?)),
        }
    })
}

/// Runs `work`, and puts the file's name in any system error of its.
fn naming<T>(path: &Path, work: impl FnOnce() -> tourneys::Result<T>) -> tourneys::Result<T> {
    work().map_err(|error| if let Error::Io(error) = error { about(path)(error).into() } else { error })
}

/// Replaces a file with what `write` gives, once that is whole.
pub fn replace(path: &Path, write: impl FnOnce(&mut OutputFile) -> tourneys::Result<()>) -> tourneys::Result<()> {
    naming(path, || {
        let mut file = OutputFile::create(path)?;
        write(&mut file)?;
        Ok(file.commit()?)
    })
}

/// A stream that fails once its work is cancelled.
struct Watched<'a, W>(W, &'a Control);

impl<W: Write> Write for Watched<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.1.is_cancelled() { Err(io::Error::other("cancelled")) } else { self.0.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// What can be written.
#[derive(FromPyObject)]
pub enum Content {
    Attempt(Py<Attempt>),
    Covers(Vec<Py<Cover>>),
}

fn write_all(
    out: impl Write,
    content: &Content,
    format: Option<Format>,
    drawing: Option<Drawing>,
    control: &Control,
) -> tourneys::Result<()> {
    let mut writer = Writer::new(BufWriter::new(Watched(out, control)), format).with_control(control.clone());
    let board = match content {
        Content::Attempt(attempt) => Some(&attempt.get().0.board),
        Content::Covers(covers) => covers.first().map(|first| first.get().cover().board()),
    };
    if let (Some(drawing), Some(board)) = (drawing, board) {
        if !format.is_some_and(Format::is_picture) {
            return Err(Error::Usage("the drawing options need a picture: svg, png, pdf or html".to_owned()));
        }
        writer = writer.with_style(drawing.style(board)?);
    }
    match content {
        Content::Attempt(attempt) => writer.write_attempt(&attempt.get().0, &attempt.get().1)?,
        Content::Covers(covers) => covers.iter().try_for_each(|cover| writer.write(cover.get().cover()))?,
    }
    writer.finish().map(drop)
}

/// The format that is named, or else the one that a file's extension gives.
fn format_of(name: Option<&str>, path: Option<&Path>) -> tourneys::Result<Option<Format>> {
    match (named(name)?, path) {
        (None, Some(path)) => Format::for_path(path),
        (format, _) => Ok(format),
    }
}

/// With a path, the bytes are those that [`write`] would put there.
#[pyfunction]
#[pyo3(signature = (content, format, drawing, path = None))]
pub fn encode(
    py: Python,
    content: Content,
    format: Option<&str>,
    drawing: Option<Drawing>,
    path: Option<PathBuf>,
) -> PyResult<Vec<u8>> {
    let mut bytes = Vec::new();
    Limits::default()
        .run(py, |control| write_all(&mut bytes, &content, format_of(format, path.as_deref())?, drawing, &control))?;
    Ok(bytes)
}

/// Tells whether the format was chosen, by its name or by the file's.
#[pyfunction]
pub fn write(
    py: Python,
    content: Content,
    path: PathBuf,
    format: Option<&str>,
    drawing: Option<Drawing>,
) -> PyResult<bool> {
    Limits::default().run(py, |control| {
        let format = format_of(format, Some(&path))?;
        if format != Some(Format::None) {
            replace(&path, |file| write_all(file, &content, format, drawing, &control))?;
        }
        Ok(format.is_some())
    })
}
