//! Printing: sheets, books, bare grids and pictures of steps.
//!
//! A `diagram` is one board, and a `card` is a diagram with its caption. `packing` shares cards out among pages, for
//! `loose` sheets and for a `book` alike. Every word comes from `phrases`, and every ink and font from `look`.

mod bare;
mod book;
mod card;
mod diagram;
mod look;
mod loose;
mod packing;
mod phrases;
mod step;

use std::io::Write;

pub use book::{Book, Chapter};
use card::MILLIMETRE;
pub use phrases::Phrases;

use super::{Puzzle, Worksheet};
use crate::board::Board;
use crate::draw::{Medium, Paper};
use crate::support::{Result, fail, setting, switch};

/// A sheet needs this much paper inside its margins, each way.
const LEAST_ROOM: f32 = 40.0 * MILLIMETRE;

impl Worksheet {
    /// The paper's width and height, and its margin, in points.
    fn paper_and_margin(&self) -> Result<((f32, f32), f32)> {
        let paper = self.paper.unwrap_or(Paper::A4).points()?;
        Ok((paper, self.margin.map_or(Ok(15.0 * MILLIMETRE), |margin| margin.at_least(0.0, "the margin"))?))
    }

    /// Fails if the options are out of range or clash, or some letter is in no font.
    fn check_options(&self, medium: Medium) -> Result<()> {
        if self.per_page == Some(0) {
            fail!(Usage, "a page needs at least 1 puzzle");
        }
        if self.dpi == Some(0) {
            fail!(Usage, "{} must be at least 1", setting("dpi"));
        }
        if self.bare {
            let for_pages = [
                (self.title.is_some(), "title"),
                (self.rules.is_some(), "rules"),
                (self.per_page.is_some(), "per_page"),
            ];
            if let Some((_, option)) = for_pages.iter().find(|(is_given, _)| *is_given) {
                fail!(Usage, "{} gives a grid alone, so it takes no {}", switch("bare"), setting(option));
            }
            return Ok(());
        }
        if self.width.is_some() {
            fail!(
                Usage,
                "{} is that of a grid alone, so it needs {}; a page takes {}",
                setting("width"),
                switch("bare"),
                setting("paper")
            );
        }
        let (paper, margin) = self.paper_and_margin()?;
        if paper.0.min(paper.1) - 2.0 * margin < LEAST_ROOM {
            fail!(
                Usage,
                "the margins leave less than 40mm of the paper; give larger paper or a smaller margin, or {} for a grid alone",
                switch("bare")
            );
        }
        let lettering = look::Look::of(self).prose(1.0, look::BLACK);
        let mut texts =
            [&self.title, &self.rules].into_iter().flatten().map(String::as_str).chain(self.phrases.own_texts());
        texts
            .try_for_each(|text| if medium == Medium::Svg { Ok(()) } else { lettering.check(&phrases::one_line(text)) })
    }

    pub(super) fn check_pages(&self, board: &Board, count: u64, medium: Medium) -> Result<()> {
        self.check_options(medium)?;
        if self.bare {
            bare::check_count(count, medium)?;
            return look::Look::of(self).page(bare::measure(self, board)?.0).check_size(medium);
        }
        loose::check(self, &Puzzle::new(board.clone(), [])?, count, medium)
    }

    pub(super) fn write_pages(&self, puzzles: &[Puzzle], medium: Medium, out: &mut dyn Write) -> Result<()> {
        self.check_options(medium)?;
        if puzzles.is_empty() {
            return Ok(());
        }
        let pages = if self.bare {
            bare::check_count(puzzles.len() as u64, medium)?;
            bare::pages(self, puzzles)?
        } else {
            loose::pages(self, puzzles, medium)?
        };
        medium.write(pages, &self.control.clock(), out)
    }
}
