//! Reading and writing.

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use tourneys::{Control, Error, Format, OutputFile, ReadOptions, Writer};

use crate::board::Board;
use crate::cover::Cover;
use crate::drawing::Drawing;
use crate::work::{Limits, named};

#[derive(FromPyObject)]
pub enum Source {
    Data(PyBackedBytes),
    Path(PathBuf),
}

/// The notation, the reading, the width, the height, and either the cover or its first fault.
type Entry = (&'static str, String, u64, u64, Option<Cover>, Option<String>);

/// Puts the file's name in a system error.
fn about(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

#[pyfunction]
pub fn read(py: Python, source: Source, notation: Option<&str>, board: Option<&Board>) -> PyResult<Vec<Entry>> {
    Limits::default().run(py, |control| {
        let mut options = ReadOptions::default();
        (options.from, options.board, options.control) =
            (named(notation)?, board.map(|board| board.0.clone()), control);
        let input: Box<dyn Read> = match &source {
            Source::Data(bytes) => Box::new(&bytes[..]),
            Source::Path(path) => Box::new(File::open(path).map_err(about(path))?),
        };
        let parts = |entry: tourneys::Entry| {
            let problem = entry.cover.as_ref().err().cloned();
            (entry.notation.name(), entry.reading, entry.width, entry.height, entry.cover.ok().map(Cover::new), problem)
        };
        tourneys::read(input, &options)?.map(|entry| entry.map(parts)).collect()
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

fn write_all(
    out: impl Write,
    covers: &[Py<Cover>],
    format: Option<Format>,
    drawing: Option<Drawing>,
    control: &Control,
) -> tourneys::Result<()> {
    let mut writer = Writer::new(BufWriter::new(Watched(out, control)), format);
    if let (Some(drawing), Some(first)) = (drawing, covers.first()) {
        if !format.is_some_and(Format::is_picture) {
            return Err(Error::Usage("the drawing options need a picture: svg, png or html".to_owned()));
        }
        writer = writer.with_style(drawing.style(first.get().cover().board())?);
    }
    covers.iter().try_for_each(|cover| writer.write(cover.get().cover()))?;
    writer.finish().map(drop)
}

#[pyfunction]
pub fn encode(py: Python, covers: Vec<Py<Cover>>, format: Option<&str>, drawing: Option<Drawing>) -> PyResult<Vec<u8>> {
    let mut bytes = Vec::new();
    Limits::default().run(py, |control| write_all(&mut bytes, &covers, named(format)?, drawing, &control))?;
    Ok(bytes)
}

#[pyfunction]
pub fn write(
    py: Python,
    covers: Vec<Py<Cover>>,
    path: PathBuf,
    format: Option<&str>,
    drawing: Option<Drawing>,
) -> PyResult<()> {
    Limits::default().run(py, |control| {
        let format = named(format)?.map_or_else(|| Format::for_path(&path), |format| Ok(Some(format)))?;
        if format == Some(Format::None) {
            return Ok(());
        }
        let mut file = OutputFile::create(&path).map_err(about(&path))?;
        write_all(&mut file, &covers, format, drawing, &control)?;
        Ok(file.commit().map_err(about(&path))?)
    })
}
