//! Writing puzzles and their answers, as text or as sheets to print.

use std::io::Write;

#[cfg(feature = "draw")]
use super::Phrases;
use super::Puzzle;
use super::solving::search_clock;
use crate::board::{Board, Square};
use crate::cover::Tour;
#[cfg(feature = "draw")]
use crate::draw::{Font, Length, Paper};
use crate::formats::{Format, write_one};
use crate::support::{Control, Error, Result, fail, named_enum};

named_enum! {
    /// Where the answers of a [`Worksheet`] go.
    #[derive(Default)]
    pub enum Answers ("place for the answers") {
        /// On later pages of a PDF, and in each puzzle's JSON. The other formats leave them out.
        #[default]
        After = "after",
        /// Nowhere.
        None = "none",
        /// In place of the puzzles, for a file of their own.
        Only = "only",
    }
}

/// How to write puzzles. Start from the default, which is A4 with the answers on later pages, and set fields.
///
/// ```
/// use tourneys::{Board, Format, PuzzleMaker, Worksheet};
///
/// let puzzle = PuzzleMaker::new(Board::new(6, 6)?, Default::default())?.sample(0)?;
/// let mut text = Vec::new();
/// Worksheet::default().write(&[puzzle.clone()], &mut text, Format::Grid)?;
/// assert_eq!(text, puzzle.to_string().as_bytes());
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Worksheet {
    /// The heading of each page, in place of the usual one.
    pub title: Option<String>,
    /// The rules under the heading, in place of the usual ones.
    pub rules: Option<String>,
    /// The paper, or else A4.
    /// It needs the `draw` feature.
    #[cfg(feature = "draw")]
    pub paper: Option<Paper>,
    /// The blank edge of the paper, or else 15 millimetres.
    /// It needs the `draw` feature.
    #[cfg(feature = "draw")]
    pub margin: Option<Length>,
    /// The puzzles on a page, or else as many as leave room to write.
    pub per_page: Option<u32>,
    /// Where the answers go.
    pub answers: Answers,
    /// Every other printed word. By default, in English.
    /// It needs the `draw` feature.
    #[cfg(feature = "draw")]
    pub phrases: Phrases,
    /// The font, in place of the built-in ones.
    /// It needs the `draw` feature.
    #[cfg(feature = "draw")]
    pub font: Option<Font>,
    /// Black ink only: no colour, and greys that are tints of black.
    pub black: bool,
    /// All squares are white, and not chequered.
    pub no_shading: bool,
    /// Whether to print each puzzle's seed and sample.
    pub seeds: bool,
    /// Whether to print each puzzle's score.
    pub scores: bool,
    /// The number of the first puzzle, or else 1.
    pub first_number: Option<u32>,
    /// Each grid alone, with no words, and no margin unless one is given. A PDF has a page for each, and no answers
    /// after them.
    pub bare: bool,
    /// The width of a bare grid, in place of `paper`. By default its squares are 8 millimetres wide.
    /// It needs the `draw` feature.
    #[cfg(feature = "draw")]
    pub width: Option<Length>,
    /// The pixels to an inch of a PNG, or else 300.
    pub dpi: Option<u32>,
    /// Limits the time to solve a puzzle whose answer is not known, and cancels.
    pub control: Control,
}

impl Worksheet {
    /// Finds, before they are made, whether so many puzzles of a board could be written.
    ///
    /// # Errors
    /// As [`write`](Self::write).
    #[cfg_attr(not(feature = "draw"), expect(unused_variables))]
    pub fn check(&self, board: &Board, count: u64, format: Format) -> Result<()> {
        #[cfg(feature = "draw")]
        if let Some(medium) = format.medium() {
            return self.check_pages(board, count, medium);
        }
        self.write(&[], std::io::sink(), format)
    }

    /// Writes the puzzles as `grid`, `csv` or `json`, or with the `draw` feature as `pdf`, `svg` or `png`.
    ///
    /// With no puzzles it writes nothing, and only checks the format and the options.
    ///
    /// # Errors
    /// [`Error::Usage`] if the options clash or leave the squares too small. It fails as [`Puzzle::solve`] does if it
    /// must write an answer that is not known and cannot be found.
    pub fn write(&self, puzzles: &[Puzzle], mut out: impl Write, format: Format) -> Result<()> {
        #[cfg(feature = "draw")]
        if let Some(medium) = format.medium() {
            return self.write_pages(puzzles, medium, &mut out);
        }
        match format {
            Format::Grid | Format::Csv | Format::Json => {}
            Format::None => return Ok(()),
            Format::Pdf | Format::Svg | Format::Png => fail!(Usage, "{format} needs the draw feature"),
            _ => fail!(Usage, "a puzzle cannot be written as {format}; choose from grid, csv, json, pdf, svg and png"),
        }
        // Without this mark Excel takes UTF-8 for the system's code page, and garbles the letters.
        let is_foreign =
            |puzzle: &Puzzle| puzzle.letters.iter().flat_map(|letters| &letters.pieces).any(|piece| !piece.is_ascii());
        if format == Format::Csv && self.answers != Answers::Only && puzzles.iter().any(is_foreign) {
            out.write_all("\u{feff}".as_bytes())?;
        }
        for (place, puzzle) in puzzles.iter().enumerate() {
            if place > 0 && format != Format::Json {
                out.write_all(b"\n")?;
            }
            match format {
                _ if self.answers == Answers::Only => {
                    let answer = Tour::from_path(puzzle.board.clone(), &self.answer_to(puzzle)?)?;
                    write_one(&answer, &mut out, format)?;
                }
                Format::Csv => out.write_all(puzzle.csv().as_bytes())?,
                Format::Json => out.write_all(self.json_of(puzzle)?.as_bytes())?,
                _ => out.write_all(puzzle.to_string().as_bytes())?,
            }
        }
        Ok(out.flush()?)
    }

    /// A puzzle that is not shown to have just one solution is written with no answer, grade or score.
    fn json_of(&self, puzzle: &Puzzle) -> Result<String> {
        let with_answer = self.answers == Answers::After;
        match puzzle.graded(&self.control) {
            Ok(graded) => Ok(graded.json(with_answer)),
            Err(Error::Cancelled) => Err(Error::Cancelled),
            Err(_) => Ok(puzzle.json(with_answer)),
        }
    }

    pub(super) fn answer_to(&self, puzzle: &Puzzle) -> Result<Vec<Square>> {
        match &puzzle.known {
            Some(known) => Ok(known.answer.clone()),
            None => puzzle.answer(&search_clock(&self.control)),
        }
    }
}
