//! The inks and the fonts of a printed page.

use super::card::MILLIMETRE;
use crate::draw::{Colour, Font, Lettering, Page, Unit};
use crate::puzzle::Worksheet;

/// Pure black prints solid, where a near black would be screened into dots.
pub(super) const BLACK: Colour = Colour::hex(0x000000);
pub(super) const FAINT: Colour = Colour::hex(0x555555);
pub(super) const LINES: Colour = Colour::hex(0x808080);
/// A lone hole inside a board is dark, as in a crossword.
pub(super) const HOLE: Colour = Colour::hex(0x606060);
/// The colours help a solver, and this is light enough to write on and to photocopy.
const SHADE: Colour = Colour::hex(0xe8e8e8);

#[derive(Clone, Copy)]
pub(super) struct Look {
    /// That of the dark squares.
    pub shade: Option<Colour>,
    /// That of the numbers that an answer fills in, and of a book's headings.
    pub accent: Colour,
    /// That of the line through a word puzzle's answer.
    pub route: Colour,
    /// That of the boards, and of all other text.
    pub board_font: Option<Font>,
    pub prose_font: Option<Font>,
    /// The side of the largest square that a card has.
    pub largest_square: f32,
    /// What the widths of lines are multiplied by, on a page that is not counted in points.
    pub zoom: f32,
    is_grey: bool,
    dpi: f32,
}

impl Look {
    pub fn of(sheet: &Worksheet) -> Self {
        Self {
            shade: (!sheet.no_shading).then_some(SHADE),
            accent: if sheet.black { BLACK } else { Colour::hex(0x1a4a78) },
            route: Colour::hex(if sheet.black { 0xb8b8b8 } else { 0xb4d2ea }),
            board_font: sheet.font,
            prose_font: sheet.font,
            largest_square: 22.0 * MILLIMETRE,
            zoom: 1.0,
            is_grey: sheet.black,
            dpi: sheet.dpi.map_or(Page::DPI, |dpi| dpi as f32),
        }
    }

    pub fn on_board(&self, size: f32, colour: Colour) -> Lettering {
        Lettering::new(size, colour).in_font(self.board_font)
    }

    pub fn prose(&self, size: f32, colour: Colour) -> Lettering {
        Lettering::new(size, colour).in_font(self.prose_font)
    }

    pub fn page(&self, size: (f32, f32)) -> Page {
        let mut page = Page::white(size);
        page.unit = Unit::Point { dpi: self.dpi };
        page.is_grey = self.is_grey;
        page
    }
}
