//! A picture of one step of a solution.

use std::io::Write;

use super::diagram::{Diagram, FAINT};
use crate::board::{Square, file_name};
use crate::draw::{Colour, Ink, Lettering, Page};
use crate::formats::Format;
use crate::puzzle::{Deduction, Puzzle};
use crate::support::{Clock, Result, fail};

const FOUND: Colour = Colour::hex(0xffd966);
const BECAUSE: Colour = Colour::hex(0xbfdff5);
const MOVE: Colour = Colour::hex(0xd98a00);
const SUPPOSED: Colour = Colour::hex(0xb02a1a);

const SIDE: f32 = 28.0;
const EDGE: f32 = 22.0;
const LINE: f32 = 12.0;

impl Puzzle {
    /// Draws the last of these [steps](Self::explain) and its reason, with the others written in, as `svg`, `png` or
    /// `pdf`. Its square is yellow, and the squares of its reason are blue.
    pub fn draw_step(&self, steps: &[Deduction], mut out: impl Write, format: Format) -> Result<()> {
        let Some(medium) = format.medium() else { fail!(Usage, "a step is drawn as svg, png or pdf, not as {format}") };
        let Some(step) = steps.last() else { fail!(Usage, "there is no step to draw, since the puzzle has no blank") };
        let (across, down) = (SIDE * self.board.width() as f32, SIDE * self.board.height() as f32);
        let (width, body) = (across.max(6.0 * SIDE) + 2.0 * EDGE, Lettering::new(9.0, Colour::INK));
        let lines = body.wrap(&step.text, width - EDGE);
        let mut page = Page::white((width, down + 2.0 * EDGE + LINE * (lines.len() + 1) as f32));
        let diagram = Diagram { puzzle: self, corner: ((width - across) / 2.0, EDGE + 4.0), side: SIDE };
        page.title = Some(step.text.clone());
        page.text((width / 2.0, EDGE / 2.0 + 2.0), step.rule.name(), Lettering::new(10.0, Colour::INK).bold());

        diagram.shading(&mut page);
        step.because.iter().for_each(|&square| page.rect(diagram.rect(square), BECAUSE));
        page.rect(diagram.rect(step.square), FOUND);
        diagram.lines(&mut page);
        for pair in step.routes.iter().flat_map(|route| route.windows(2)) {
            let (from, to) = (diagram.centre(pair[0]), diagram.centre(pair[1]));
            let along = |share: f32| (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share);
            page.line([along(0.19), along(0.81)], Ink::Pen(1.4), MOVE);
        }
        diagram.contents(&mut page, &steps.iter().map(|step| (step.number, step.square)).collect::<Vec<_>>());
        for &(number, square) in step.supposed.iter().filter(|supposed| supposed.1 != step.square) {
            let text = format!("{number}?");
            page.text(diagram.centre(square), &text, Lettering::new(SIDE * 0.38, SUPPOSED).fitted(&text, SIDE * 0.9));
        }

        let (small, foot) = (Lettering::new(8.0, FAINT), diagram.corner.1 + down);
        for x in 0..self.board.width() {
            page.text((diagram.centre(Square::new(x, 0)).0, foot + 8.0), &file_name(x), small);
        }
        for y in 0..self.board.height() {
            let rank = (self.board.height() - y).to_string();
            page.text((diagram.corner.0 - 5.0, diagram.centre(Square::new(0, y)).1), &rank, small.right());
        }
        for (line, text) in lines.iter().enumerate() {
            page.text((width / 2.0, foot + 24.0 + LINE * line as f32), text, body);
        }
        medium.write(vec![page], &Clock::unlimited(), &mut out)
    }
}
