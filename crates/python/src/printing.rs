//! Puzzles as files: sheets and books.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use tourneys::{Book, Chapter, Control, Font, Format, OutputFile, Paper, Phrases, Worksheet};

use crate::puzzle::Puzzle;
use crate::work::{Limits, about, named, raise};

/// Adds this file's names to the module.
pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(write_puzzles, module)?)?;
    module.add_function(wrap_pyfunction!(write_book, module)?)?;
    module.add_function(wrap_pyfunction!(list_phrases, module)?)
}

#[derive(FromPyObject)]
struct Layout {
    title: Option<String>,
    rules: Option<String>,
    paper: Option<String>,
    landscape: bool,
    margin: Option<String>,
    per_page: Option<u32>,
    answers: String,
    language: Option<PathBuf>,
    phrases: BTreeMap<String, String>,
    font: Option<PathBuf>,
    bold_font: Option<PathBuf>,
    black: bool,
    no_shading: bool,
    seeds: bool,
    scores: bool,
    first_number: Option<u32>,
    bare: bool,
    width: Option<String>,
    dpi: Option<u32>,
}

impl Layout {
    fn worksheet(self, control: Control) -> tourneys::Result<Worksheet> {
        let mut sheet = Worksheet::default();
        let paper: Option<Paper> = named(self.paper.as_deref())?;
        sheet.paper = if self.landscape { Some(paper.unwrap_or(Paper::A4).landscape()) } else { paper };
        sheet.title = self.title;
        sheet.rules = self.rules;
        sheet.per_page = self.per_page;
        sheet.margin = named(self.margin.as_deref())?;
        sheet.answers = self.answers.parse()?;
        sheet.phrases = self.language.as_deref().map(language).transpose()?.unwrap_or_default();
        self.phrases.iter().try_for_each(|(name, text)| sheet.phrases.set(name, text))?;
        let regular = self.font.as_deref().map(font).transpose()?;
        sheet.font = match (regular, self.bold_font.as_deref().map(font).transpose()?) {
            (Some(regular), Some(bold)) => Some(regular.with_bold(bold)),
            (None, Some(_)) => return Err(tourneys::Error::Usage("bold_font needs a font to go with".to_owned())),
            (regular, None) => regular,
        };
        sheet.black = self.black;
        sheet.no_shading = self.no_shading;
        sheet.seeds = self.seeds;
        sheet.scores = self.scores;
        sheet.first_number = self.first_number;
        sheet.bare = self.bare;
        sheet.width = named(self.width.as_deref())?;
        sheet.dpi = self.dpi;
        sheet.control = control;
        Ok(sheet)
    }
}

/// A language that is built in, or else a file of phrases.
fn language(name: &Path) -> tourneys::Result<Phrases> {
    match Phrases::language(&name.to_string_lossy()) {
        Err(_) if name.exists() || name.extension().is_some() => Phrases::read(File::open(name).map_err(about(name))?),
        built_in => built_in,
    }
}

/// A font file, or else an installed font.
fn font(name: &Path) -> tourneys::Result<Font> {
    if name.is_file() {
        Font::from_bytes(&std::fs::read(name).map_err(about(name))?)
    } else {
        Font::installed(&name.to_string_lossy())
    }
}

fn own(puzzles: &[Py<Puzzle>]) -> Vec<tourneys::Puzzle> {
    puzzles.iter().map(|puzzle| puzzle.get().0.clone()).collect()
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
        let sheet = layout.worksheet(control)?;
        let mut bytes = Vec::new();
        match path.as_ref().filter(|_| format != Format::None) {
            Some(path) => to_file(path, |out| sheet.write(&own(&puzzles), out, format))?,
            None => sheet.write(&own(&puzzles), &mut bytes, format)?,
        }
        Ok(bytes)
    })
}

/// A chapter's title, if it has one, and its puzzles.
type Contents = (Option<String>, Vec<Py<Puzzle>>);

#[pyfunction]
fn write_book(
    py: Python,
    chapters: Vec<Contents>,
    path: PathBuf,
    gutter: Option<&str>,
    layout: Layout,
) -> PyResult<()> {
    Limits::default().run(py, |control| {
        if let Some(format) = Format::for_path(&path)?.filter(|&format| format != Format::Pdf) {
            return Err(tourneys::Error::Usage(format!("a book is a PDF, and not {format}")));
        }
        let mut book = Book::default();
        book.sheet = layout.worksheet(control)?;
        book.gutter = named(gutter)?;
        let chapter = |(title, puzzles): &Contents| match title {
            Some(title) => Chapter::new(own(puzzles)).with_title(title),
            None => Chapter::new(own(puzzles)),
        };
        to_file(&path, |out| book.write(&chapters.iter().map(chapter).collect::<Vec<_>>(), out))
    })
}

#[pyfunction]
fn list_phrases(name: PathBuf) -> PyResult<String> {
    Ok(language(&name).map_err(raise)?.to_string())
}

pub fn to_file(path: &Path, write: impl FnOnce(&mut dyn Write) -> tourneys::Result<()>) -> tourneys::Result<()> {
    let mut file = BufWriter::new(OutputFile::create(path).map_err(about(path))?);
    write(&mut file)?;
    Ok(file.into_inner().map_err(|failure| about(path)(failure.into_error()))?.commit().map_err(about(path))?)
}
