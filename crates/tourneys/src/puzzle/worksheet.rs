//! Writing puzzles and their answers, as text or as sheets to print.

use std::io::Write;

use super::Puzzle;
use super::solving::search_clock;
use crate::board::Square;
use crate::cover::Tour;
#[cfg(feature = "draw")]
use crate::draw::{Length, Paper};
use crate::formats::{Format, write_one};
use crate::support::{Control, Result, fail, named_enum};

named_enum! {
    /// Where the answers of a [`Worksheet`] go.
    #[derive(Default)]
    pub enum Answers ("place for the answers") {
        /// On later pages of a PDF. The other formats have no pages, and leave them out.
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
    #[cfg(feature = "draw")]
    pub paper: Option<Paper>,
    /// The blank edge of the paper, or else 15 millimetres.
    #[cfg(feature = "draw")]
    pub margin: Option<Length>,
    /// The puzzles on a page, or else as many as leave room to write.
    pub per_page: Option<u32>,
    /// Where the answers go.
    pub answers: Answers,
    /// Limits the time to solve a puzzle whose answer is not known, and cancels.
    pub control: Control,
}

impl Worksheet {
    /// Writes the puzzles as `grid`, `csv` or `json`, or with the `draw` feature as `pdf`, `svg` or `png`.
    ///
    /// With no puzzles it writes nothing, and only checks the format and the options.
    pub fn write(&self, puzzles: &[Puzzle], mut out: impl Write, format: Format) -> Result<()> {
        #[cfg(feature = "draw")]
        if let Some(medium) = format.medium() {
            return super::sheet::write(self, puzzles, medium, &mut out);
        }
        match format {
            Format::Grid | Format::Csv | Format::Json => {}
            Format::None => return Ok(()),
            Format::Pdf | Format::Svg | Format::Png => fail!(Usage, "{format} needs the draw feature"),
            _ => fail!(Usage, "a puzzle cannot be written as {format}; choose from grid, csv, json, pdf, svg and png"),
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
                Format::Json => out.write_all(puzzle.json().as_bytes())?,
                _ => out.write_all(puzzle.to_string().as_bytes())?,
            }
        }
        Ok(out.flush()?)
    }

    pub(super) fn answer_to(&self, puzzle: &Puzzle) -> Result<Vec<Square>> {
        match puzzle.made.as_ref().filter(|_| puzzle.words().is_none()) {
            Some(made) => Ok(made.answer.clone()),
            None => puzzle.answer(&search_clock(&self.control)),
        }
    }
}
