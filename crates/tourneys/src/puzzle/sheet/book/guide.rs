//! A book's page on how to solve. It tells only of the kinds of puzzle that the book has, and runs on if it must.

use super::frame::Frame;
use crate::board::{Board, Square, bits};
use crate::draw::{Ink, Lettering, Page, Point};
use crate::puzzle::Puzzle;
use crate::puzzle::sheet::diagram::Diagram;
use crate::puzzle::sheet::look::{BLACK, FAINT};
use crate::puzzle::sheet::phrases::{joined, one_line};
use crate::support::Result;

const SIZE: f32 = 10.0;
const LINE: f32 = 13.5;
/// The type may shrink a little, if all then fits on one page.
const SHRINKINGS: [f32; 4] = [1.0, 0.95, 0.9, 0.86];
/// The space after a paragraph.
const PARTING: f32 = 6.0;
/// The three figures are 5, 4 and 4 squares wide, with a square and a half between them.
const FIGURE_SQUARES: f32 = 16.0;
const LARGEST_SQUARE: f32 = 19.0;

/// Pages that are filled from the top down.
struct Flow<'a> {
    frame: &'a Frame<'a>,
    done: Vec<Page>,
    page: Page,
    number: usize,
    level: f32,
}

impl Flow<'_> {
    /// Turns the page, unless it has this much room.
    fn need(&mut self, height: f32) {
        if self.level + height > self.frame.bottom() && self.level > self.frame.top {
            self.number += 1;
            self.done.push(std::mem::replace(&mut self.page, self.frame.numbered(self.number)));
            self.level = self.frame.top;
        }
    }

    fn lines(&mut self, text: &str, lettering: Lettering) {
        let frame = self.frame;
        for paragraph in text.lines().map(one_line) {
            let is_leftwards = Lettering::is_leftwards(&paragraph);
            for line in lettering.wrap(&paragraph, frame.width) {
                self.need(LINE * frame.scale);
                let level = self.level + LINE * frame.scale / 2.0;
                let left = frame.left(self.number);
                match is_leftwards {
                    true => self.page.text((left + frame.width, level), &line, lettering.right()),
                    false => self.page.text((left, level), &line, lettering.left()),
                }
                self.level += LINE * frame.scale;
            }
        }
    }

    /// A paragraph stays on one page with its title, if it can.
    fn paragraph(&mut self, title: &str, text: &str) {
        let frame = self.frame;
        if text.is_empty() {
            return;
        }
        let body = frame.lettering(SIZE, BLACK);
        let lines = body.wrap(&one_line(text), frame.width).len() + usize::from(!title.is_empty());
        self.need(lines as f32 * LINE * frame.scale);
        self.lines(title, frame.lettering(SIZE, frame.look.accent).bold());
        self.lines(text, body);
        self.level += PARTING * frame.scale;
    }

    /// The knight's moves, and a small puzzle beside its answer.
    fn figures(&mut self) -> Result<()> {
        let frame = self.frame;
        let side = (frame.width / FIGURE_SQUARES).min(LARGEST_SQUARE * frame.scale);
        let height = 5.0 * side + 2.0 * LINE * frame.scale;
        self.need(height + PARTING);
        let left = frame.middle(self.number) - FIGURE_SQUARES * side / 2.0;
        let top = self.level + PARTING;
        let corner = |across: f32, down: f32| -> Point { (left + across * side, top + down * side) };
        let page = &mut self.page;
        let look = &frame.look;

        let empty = Puzzle::new(Board::new(5, 5)?, [])?;
        let moves = Diagram { puzzle: &empty, look, corner: corner(0.0, 0.0), side };
        moves.whole(page, &[]);
        let knight = Square::new(2, 2);
        for target in bits(empty.board.moves(knight)).map(|m| moves.centre(knight.step(m))) {
            let from = moves.centre(knight);
            let near = (from.0 + 0.24 * (target.0 - from.0), from.1 + 0.24 * (target.1 - from.1));
            page.line([near, target], Ink::Pen(0.7), look.accent);
            page.disc(target, side / 6.0, look.accent);
        }
        page.text(moves.centre(knight), "♞", Lettering::new(side, BLACK));

        // No book is likely to have so small a board, so this gives nothing away.
        let board = Board::new(4, 3)?;
        let clues = [(1, "a3"), (4, "b3"), (5, "d2"), (8, "d1"), (9, "b2"), (12, "a2")];
        let clues: Result<Vec<_>> = clues.iter().map(|&(number, name)| Ok((number, board.square(name)?))).collect();
        let example = Puzzle::new(board, clues?)?.graded(&frame.sheet.control)?;
        Diagram { puzzle: &example, look, corner: corner(6.5, 2.0), side }.whole(page, &[]);
        Diagram { puzzle: &example, look, corner: corner(12.0, 2.0), side }
            .whole(page, &frame.sheet.answer_to(&example)?);

        for (name, across) in [("figure-moves", 2.5), ("figure-puzzle", 8.5), ("figure-answer", 14.0)] {
            let caption = frame.say(name);
            let (x, y) = corner(across, 5.0);
            page.text(
                (x, y + 0.8 * LINE * frame.scale),
                &caption,
                frame.lettering(8.0, FAINT).fitted(&caption, 5.0 * side),
            );
        }
        self.level = top + height;
        Ok(())
    }
}

impl Frame<'_> {
    pub(super) fn guide(&self, puzzles: &[&Puzzle], first_page: usize) -> Result<Vec<Page>> {
        for shrinking in SHRINKINGS {
            let mut body = *self;
            body.scale *= shrinking;
            let pages = self.guide_in(&body, puzzles, first_page)?;
            if pages.len() == 1 {
                return Ok(pages);
            }
        }
        self.guide_in(self, puzzles, first_page)
    }

    /// `body` is this frame, with the size of type that is used under the heading.
    fn guide_in(&self, body: &Frame, puzzles: &[&Puzzle], first_page: usize) -> Result<Vec<Page>> {
        let mut page = self.numbered(first_page);
        let level = self.headline(&mut page, first_page, &self.say("how-to-solve"));
        let mut flow = Flow { frame: body, done: Vec::new(), page, number: first_page, level };
        let any = |test: fn(&Puzzle) -> bool| puzzles.iter().any(|puzzle| test(puzzle));
        let phrase = |name: &str| self.sheet.phrases.get(name);
        let those = |sentences: &[(bool, &str)]| {
            joined(sentences.iter().filter(|(applies, _)| *applies).map(|(_, name)| phrase(name).to_owned()), " ")
        };
        let has_numbers = any(|puzzle| !puzzle.is_word_puzzle());
        let usual = those(&[
            (has_numbers, "how-numbers"),
            (any(Puzzle::is_word_puzzle), "how-words"),
            (!any(|puzzle| puzzle.known.is_none()), "how-unique"),
        ]);
        flow.paragraph("", self.sheet.rules.as_deref().unwrap_or(&usual));
        let rules = [
            (true, "how-move"),
            (any(|puzzle| puzzle.board.has_holes()), "how-holes"),
            (any(Puzzle::is_closed), "how-closed"),
            (any(Puzzle::is_magic), "how-magic"),
        ];
        flow.paragraph("", &those(&rules));
        flow.figures()?;
        for (tip, is_for_numbers) in [("tip-1", true), ("tip-2", false), ("tip-3", true), ("tip-4", true)] {
            if has_numbers || !is_for_numbers {
                flow.paragraph(phrase(&format!("{tip}-title")), phrase(tip));
            }
        }
        flow.done.push(flow.page);
        Ok(flow.done)
    }
}
