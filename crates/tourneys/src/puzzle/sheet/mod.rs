//! Sheets to print: a heading, the rules, and puzzles or answers in rows and columns. Lengths are in points.

mod diagram;
mod phrases;
mod step;

use std::io::Write;

use diagram::{Diagram, FAINT};

use super::{Answers, Puzzle, Worksheet};
use crate::draw::{Colour, Ink, Lettering, Medium, Page, Paper, Rect};
use crate::support::{Result, fail, plural};

const MILLIMETRE: f32 = 72.0 / 25.4;
/// The side of a square that has room for handwriting, and of one that has room for a printed answer.
const TO_WRITE: f32 = 8.0 * MILLIMETRE;
const TO_READ: f32 = 5.5 * MILLIMETRE;
const SMALLEST: f32 = 2.5 * MILLIMETRE;
const LARGEST: f32 = 22.0 * MILLIMETRE;

/// The room between two boards, above a board for its caption, and at the foot of the page.
const GUTTER: f32 = 18.0;
const CAPTION: f32 = 15.0;
const FOOTER: f32 = 18.0;
const LINE: f32 = 13.0;

pub(super) fn write(sheet: &Worksheet, puzzles: &[Puzzle], medium: Medium, out: &mut dyn Write) -> Result<()> {
    let paper = sheet.paper.unwrap_or(Paper::A4).points()?;
    let margin = sheet.margin.map_or(Ok(15.0 * MILLIMETRE), |margin| margin.at_least(0.0, "the margin"))?;
    if paper.0.min(paper.1) - 2.0 * margin < 40.0 * MILLIMETRE {
        fail!(Usage, "the margins leave less than 40mm of the paper; give larger paper or a smaller margin");
    }
    if sheet.per_page == Some(0) {
        fail!(Usage, "a page needs at least 1 puzzle");
    }
    [&sheet.title, &sheet.rules]
        .into_iter()
        .flatten()
        .try_for_each(|text| medium.check_text(&phrases::one_line(text)))?;
    if puzzles.is_empty() {
        return Ok(());
    }
    let part = |is_answers| Part { sheet, puzzles, medium, paper, margin, is_answers }.pages();
    let mut pages = part(sheet.answers == Answers::Only)?;
    if sheet.answers == Answers::After && medium == Medium::Pdf {
        pages.extend(part(true)?);
    }
    medium.write(pages, &sheet.control.clock(), out)
}

/// The pages of the puzzles, or those of the answers.
struct Part<'a> {
    sheet: &'a Worksheet,
    puzzles: &'a [Puzzle],
    medium: Medium,
    paper: (f32, f32),
    margin: f32,
    is_answers: bool,
}

/// How the boards share a page.
#[derive(Clone, Copy)]
struct Arrangement {
    per_page: usize,
    columns: usize,
    /// The width and height of each board's part of the page.
    slot: (f32, f32),
    /// The side of a square.
    side: f32,
}

impl Part<'_> {
    fn pages(&self) -> Result<Vec<Page>> {
        let (clock, width) = (self.sheet.control.clock(), self.paper.0 - 2.0 * self.margin);
        let title = phrases::title(self.sheet, self.puzzles, self.is_answers);
        let rules = if self.is_answers { String::new() } else { phrases::rules(self.sheet, self.puzzles) };
        let (heading, body) =
            (Lettering::new(19.0, Colour::INK).bold().fitted(&title, width), Lettering::new(9.5, Colour::INK));
        let rules = body.wrap(&rules, width);
        let top = self.margin + 32.0 + LINE * rules.len() as f32;
        let arrangement = self.arrange((width, self.paper.1 - self.margin - FOOTER - top))?;
        let Arrangement { per_page, columns, slot, .. } = arrangement;

        let (mut pages, total) = (Vec::new(), self.puzzles.len().div_ceil(per_page));
        for (before, puzzles) in self.puzzles.chunks(per_page).enumerate() {
            clock.check()?;
            let (mut page, middle) = (Page::white(self.paper), self.paper.0 / 2.0);
            page.title = Some(title.clone());
            page.text((middle, self.margin + 10.0), &title, heading);
            for (line, text) in rules.iter().enumerate() {
                page.text((middle, self.margin + 34.0 + LINE * line as f32), text, body);
            }
            for (place, puzzle) in puzzles.iter().enumerate() {
                let (column, row) = ((place % columns) as f32, (place / columns) as f32);
                let room = [
                    self.margin + column * (slot.0 + GUTTER),
                    top + GUTTER / 2.0 + row * (slot.1 + GUTTER),
                    slot.0,
                    slot.1,
                ];
                self.paint(&mut page, puzzle, before * per_page + place + 1, room, arrangement.side)?;
            }
            if total > 1 {
                let footer =
                    format!("{} {} of {total}", if self.is_answers { "Answers, page" } else { "Page" }, before + 1);
                page.text((middle, self.paper.1 - self.margin - 4.0), &footer, Lettering::new(8.0, FAINT));
            }
            pages.push(page);
        }
        Ok(pages)
    }

    /// The most boards that the page holds in comfort, unless their number is given.
    fn arrange(&self, room: (f32, f32)) -> Result<Arrangement> {
        let count = self.puzzles.len();
        let has_long_pieces = self.puzzles.iter().filter_map(Puzzle::words).any(|words| words.are_syllables());
        let (choices, comfort): (&[usize], f32) = match (self.is_answers, has_long_pieces) {
            // With no pages to turn, one sheet is worth smaller squares.
            _ if self.medium != Medium::Pdf && !has_long_pieces => (&[12, 9, 6, 4, 2], TO_READ),
            (true, false) => (&[12, 6, 4, 2], TO_READ),
            (false, false) => (&[6, 4, 2], TO_WRITE),
            (_, true) => (&[6, 4, 2], 1.5 * TO_WRITE),
        };
        let arrangement = match self.sheet.per_page.filter(|_| !self.is_answers || self.sheet.answers == Answers::Only)
        {
            Some(given) => self.share(room, given as usize),
            None => {
                let mut comfortable =
                    choices.iter().map(|&most| self.share(room, most.min(count))).filter(|way| way.side >= comfort);
                comfortable.next().unwrap_or_else(|| self.share(room, 1))
            }
        };
        if arrangement.side < SMALLEST {
            let puzzles = plural(arrangement.per_page as u64, "puzzle");
            fail!(
                Usage,
                "with {puzzles} on a page the squares would be too small to read; give larger paper, or fewer to a page"
            );
        }
        Ok(arrangement)
    }

    /// The rows and columns that give so many boards the largest squares.
    fn share(&self, room: (f32, f32), per_page: usize) -> Arrangement {
        let most = |side: fn(&Puzzle) -> u32| self.puzzles.iter().map(side).max().unwrap_or(1) as f32;
        let (across, down) = (most(|puzzle| puzzle.board.width()), most(|puzzle| puzzle.board.height()));
        let ways = (1..=per_page.min(40)).rev().map(|columns| {
            let (wide, high) = (columns as f32, per_page.div_ceil(columns) as f32);
            let slot = ((room.0 + GUTTER) / wide - GUTTER, room.1 / high - GUTTER);
            let first = self.puzzles.iter().find(|puzzle| puzzle.words().is_some());
            let below = first.map_or(0, |puzzle| self.lines_below(puzzle, slot.0).len());
            let side = (slot.0 / across).min((slot.1 - CAPTION - LINE * below as f32) / down).min(LARGEST);
            Arrangement { per_page, columns, slot, side }
        });
        ways.max_by(|a, b| a.side.total_cmp(&b.side)).expect("a page has a puzzle")
    }

    /// The text under a word puzzle's answer, or as many empty lines as it takes to write it by hand.
    fn lines_below(&self, puzzle: &Puzzle, width: f32) -> Vec<String> {
        let Some(words) = puzzle.words() else { return Vec::new() };
        if self.is_answers {
            return [vec![String::new()], Lettering::new(9.5, Colour::INK).wrap(words.text(), width)].concat();
        }
        vec![String::new(); 2 * Lettering::new(17.0, Colour::INK).wrap(words.text(), width).len().min(5)]
    }

    /// One board, at the top of its room, with its caption.
    fn paint(&self, page: &mut Page, puzzle: &Puzzle, number: usize, [x, y, width, _]: Rect, side: f32) -> Result<()> {
        let (across, down) = (side * puzzle.board.width() as f32, side * puzzle.board.height() as f32);
        let diagram = Diagram { puzzle, corner: (x + (width - across) / 2.0, y + CAPTION), side };
        let (left, level) = (diagram.corner.0, y + CAPTION / 2.0 - 1.0);
        let (name, details) = (number.to_string(), phrases::details(puzzle));
        let bold = Lettering::new(10.5, Colour::INK).bold().left();
        page.text((left, level), &name, bold);
        let room = (across - bold.width(&name) - 6.0).max(across / 2.0);
        page.text((left + across, level + 0.8), &details, Lettering::new(7.5, FAINT).right().fitted(&details, room));
        page.descriptions.extend(puzzle.origin().map(ToString::to_string));

        diagram.squares(page);
        let answer = if self.is_answers { self.sheet.answer_to(puzzle)? } else { Vec::new() };
        if puzzle.words().is_some() {
            diagram.route(page, &answer);
        }
        diagram.contents(page, &(1..).zip(answer).collect::<Vec<_>>());
        for (line, text) in self.lines_below(puzzle, width).iter().enumerate() {
            let level = diagram.corner.1 + down + LINE * line as f32;
            if self.is_answers {
                page.text((x + width / 2.0, level), text, Lettering::new(9.5, Colour::INK));
            } else if line % 2 == 1 {
                page.line([(x, level + LINE), (x + width, level + LINE)], Ink::Rule(0.4), FAINT);
            }
        }
        Ok(())
    }
}
