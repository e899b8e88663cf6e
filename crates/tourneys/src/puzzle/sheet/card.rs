//! A card: one puzzle or its answer, with the line above it and the lines below. Lengths are in points.

use super::diagram::Diagram;
use super::look::{BLACK, FAINT, Look};
use super::phrases::{joined, one_line};
use crate::draw::{Ink, Page, Rect};
use crate::puzzle::{Puzzle, Worksheet};
use crate::support::Result;

pub(super) const MILLIMETRE: f32 = 72.0 / 25.4;
/// The side of the largest square of a word puzzle, which may have to hold a long syllable.
const LARGEST_FOR_WORDS: f32 = 22.0 * MILLIMETRE;
/// The room for the line above a board, and for each line below it.
const CAPTION: f32 = 17.0;
const LINE: f32 = 12.0;
const ANSWER_SIZE: f32 = 9.0;
/// Handwriting takes about as much room as type of this size, and two lines of height.
const HANDWRITING_SIZE: f32 = 17.0;
const MOST_RULED_LINES: usize = 5;

pub(super) struct Card<'a> {
    pub puzzle: &'a Puzzle,
    pub is_answer: bool,
    /// What stands above the board, at its left and at its right.
    pub name: String,
    pub details: String,
}

impl<'a> Card<'a> {
    /// `place` counts the puzzles from 0. With `is_tagged`, the details say if the tour is closed or magic.
    pub fn new(sheet: &Worksheet, puzzle: &'a Puzzle, place: usize, is_answer: bool, is_tagged: bool) -> Self {
        let phrases = &sheet.phrases;
        let number = u64::from(sheet.first_number.unwrap_or(1)) + place as u64;
        let origin = puzzle.origin().filter(|_| sheet.seeds);
        let details = [
            puzzle.difficulty().map(|grade| phrases.get(grade.name()).to_owned()),
            (is_tagged && puzzle.closed).then(|| phrases.get("closed").to_owned()),
            (is_tagged && puzzle.magic).then(|| phrases.get("magic").to_owned()),
            puzzle.score().filter(|_| sheet.scores).map(|score| phrases.fill("score", &[("score", &score)])),
            origin.map(|origin| phrases.fill("seed", &[("seed", &origin.seed())])),
            origin
                .filter(|origin| origin.sample() > 0)
                .map(|origin| phrases.fill("sample", &[("sample", &origin.sample())])),
        ];
        let name = one_line(&phrases.fill("number", &[("number", &number)]));
        Self { puzzle, is_answer, name, details: one_line(&joined(details.into_iter().flatten(), " · ")) }
    }

    /// The text under a word puzzle's answer, or as many empty lines as it takes to write it by hand.
    fn lines_below(&self, look: &Look, width: f32) -> Vec<String> {
        let Some(letters) = &self.puzzle.letters else { return Vec::new() };
        let text = self.puzzle.text().map_or_else(|| letters.pieces.concat(), str::to_owned);
        if self.is_answer {
            return look.prose(ANSWER_SIZE, BLACK).wrap_evenly(&text, width);
        }
        vec![String::new(); 2 * look.prose(HANDWRITING_SIZE, BLACK).wrap(&text, width).len().min(MOST_RULED_LINES)]
    }

    /// The height of all but its board.
    fn extra_height(&self, look: &Look, width: f32) -> f32 {
        let lines = self.lines_below(look, width).len();
        CAPTION + if lines > 0 { LINE * (lines as f32 + 0.5) } else { 0.0 }
    }

    /// The side of its squares, in a slot of this width and height.
    pub fn side(&self, look: &Look, (width, height): (f32, f32)) -> f32 {
        let board = &self.puzzle.board;
        let for_height = (height - self.extra_height(look, width)) / board.height() as f32;
        (width / board.width() as f32).min(for_height).min(if self.puzzle.is_word_puzzle() {
            LARGEST_FOR_WORDS
        } else {
            look.largest_square
        })
    }

    /// Its height, with squares of this side.
    pub fn height(&self, look: &Look, width: f32, side: f32) -> f32 {
        self.extra_height(look, width) + side * self.puzzle.board.height() as f32
    }

    /// Paints it at the top of a slot, and in the middle from side to side.
    pub fn paint(
        &self,
        page: &mut Page,
        sheet: &Worksheet,
        look: &Look,
        [x, y, width, _]: Rect,
        side: f32,
    ) -> Result<()> {
        let puzzle = self.puzzle;
        let across = side * puzzle.board.width() as f32;
        let diagram = Diagram { puzzle, look, corner: (x + (width - across) / 2.0, y + CAPTION), side };
        let name = look
            .prose(if self.is_answer { 9.5 } else { 12.0 }, look.accent)
            .bold()
            .left()
            .fitted(&self.name, width / 2.0);
        let details = look.prose(8.0, FAINT).right();
        // The line above a narrow board may reach past its sides.
        let between = name.width(&self.name) + 6.0;
        let span = across.max(between + details.width(&self.details)).min(width);
        let details = details.fitted(&self.details, span - between);
        let left = x + (width - span) / 2.0;
        let baseline = y + CAPTION - 5.5;
        page.text((left, name.middle_over(baseline)), &self.name, name);
        page.text((left + span, details.middle_over(baseline)), &self.details, details);

        diagram.whole(page, &if self.is_answer { sheet.answer_to(puzzle)? } else { Vec::new() });
        let foot = diagram.corner.1 + side * puzzle.board.height() as f32;
        for (text, line) in self.lines_below(look, width).iter().zip(1_u16..) {
            let level = foot + LINE * f32::from(line);
            if self.is_answer {
                page.text((x + width / 2.0, level), text, look.prose(ANSWER_SIZE, BLACK));
            } else if line % 2 == 0 {
                page.line([(x, level), (x + width, level)], Ink::Rule(0.4), FAINT);
            }
        }
        Ok(())
    }
}
