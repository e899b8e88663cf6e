//! A picture of one step of a solution.

use std::io::Write;

use super::diagram::Diagram;
use super::look::{FAINT, Look};
use crate::board::{Square, file_name};
use crate::draw::{Colour, Ink, Lettering, Page, Unit};
use crate::formats::Format;
use crate::puzzle::{Deduction, Puzzle, Worksheet};
use crate::support::{Clock, Result, fail};

const FOUND: Colour = Colour::hex(0xffd966);
const BECAUSE: Colour = Colour::hex(0xbfdff5);
const MOVE: Colour = Colour::hex(0xd98a00);
const SUPPOSED: Colour = Colour::hex(0xb02a1a);

const SIDE: f32 = 28.0;
const EDGE: f32 = 22.0;
const LINE: f32 = 12.0;
const TEXT_SIZE: f32 = 9.0;
const FEWEST_PIXELS: u32 = 16;

impl Puzzle {
    /// Draws the last of these [steps](Self::explain) and its reason, with the others written in, as `svg`, `png` or
    /// `pdf`. Its square is yellow, and the squares of its reason are blue.
    ///
    /// # Errors
    /// [`Error::Usage`](crate::Error::Usage) if there is no step, or the format is another.
    pub fn draw_step(&self, steps: &[Deduction], out: impl Write, format: Format) -> Result<()> {
        self.draw_step_sized(steps, out, format, None)
    }

    /// The same, with so many pixels on the picture's longer side, if that is given.
    ///
    /// # Errors
    /// As [`draw_step`](Self::draw_step), and also if the pixels are fewer than 16 or too many to draw.
    pub fn draw_step_sized(
        &self,
        steps: &[Deduction],
        mut out: impl Write,
        format: Format,
        pixels: Option<u32>,
    ) -> Result<()> {
        if let Some(pixels) = pixels.filter(|&pixels| pixels < FEWEST_PIXELS) {
            fail!(Usage, "a picture needs at least {FEWEST_PIXELS} pixels a side, not {pixels}");
        }
        let Some(medium) = format.medium() else { fail!(Usage, "a step is drawn as svg, png or pdf, not as {format}") };
        let Some(step) = steps.last() else { fail!(Usage, "there is no step to draw, since the puzzle has no blank") };
        let [across, down] = [self.board.width(), self.board.height()].map(|squares| SIDE * squares as f32);
        let width = across.max(6.0 * SIDE) + 2.0 * EDGE;
        let lines = Lettering::new(TEXT_SIZE, Colour::INK).wrap(&step.text, width - EDGE);
        let height = down + 2.0 * EDGE + LINE * (lines.len() + 1) as f32;

        let zoom = pixels.map_or(1.0, |pixels| pixels as f32 / width.max(height));
        let mut look = Look::of(&Worksheet::default());
        look.zoom = zoom;
        let mut page = look.page((width * zoom, height * zoom));
        if pixels.is_some() {
            page = look.page((page.size.0.round(), page.size.1.round()));
            page.unit = Unit::Pixel;
        }
        page.check_size(medium)?;
        page.title = Some(step.text.clone());
        let corner = ((width - across) / 2.0 * zoom, (EDGE + 4.0) * zoom);
        let diagram = Diagram { puzzle: self, look: &look, corner, side: SIDE * zoom };
        diagram.step(&mut page, step, steps);
        diagram.coordinates(&mut page);
        let middle = width / 2.0 * zoom;
        page.text(
            (middle, (EDGE / 2.0 + 2.0) * zoom),
            step.rule.name(),
            Lettering::new(10.0 * zoom, Colour::INK).bold(),
        );
        for (line, text) in lines.iter().enumerate() {
            let level = corner.1 + (down + 24.0 + LINE * line as f32) * zoom;
            page.text((middle, level), text, Lettering::new(TEXT_SIZE * zoom, Colour::INK));
        }
        medium.write(vec![page], &Clock::unlimited(), &mut out)
    }
}

impl Diagram<'_> {
    /// `steps` are all those up to this one.
    fn step(&self, page: &mut Page, step: &Deduction, steps: &[Deduction]) {
        self.shading(page);
        step.because.iter().for_each(|&square| page.rect(self.rect(square), BECAUSE));
        page.rect(self.rect(step.square), FOUND);
        self.lines(page);
        for pair in step.routes.iter().flat_map(|route| route.windows(2)) {
            let [from, to] = [pair[0], pair[1]].map(|square| self.centre(square));
            let along = |share: f32| (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share);
            page.line([along(0.19), along(0.81)], Ink::Pen(self.side / 20.0), MOVE);
        }
        self.contents(page, &steps.iter().map(|step| (step.number, step.square)).collect::<Vec<_>>());
        for &(number, square) in step.supposed.iter().filter(|supposed| supposed.1 != step.square) {
            let text = format!("{number}?");
            page.text(
                self.centre(square),
                &text,
                Lettering::new(self.side * 0.38, SUPPOSED).fitted(&text, self.side * 0.9),
            );
        }
    }

    fn coordinates(&self, page: &mut Page) {
        let board = &self.puzzle.board;
        let zoom = self.look.zoom;
        let small = Lettering::new(8.0 * zoom, FAINT);
        let foot = self.corner.1 + self.side * board.height() as f32;
        for x in 0..board.width() {
            page.text((self.centre(Square::new(x, 0)).0, foot + 8.0 * zoom), &file_name(x), small);
        }
        for y in 0..board.height() {
            let rank = (board.height() - y).to_string();
            page.text((self.corner.0 - 5.0 * zoom, self.centre(Square::new(0, y)).1), &rank, small.right());
        }
    }
}
