//! The pages of a book that have no puzzles: the title, the imprint, the contents, and those that open a part.

use super::Chapter;
use super::frame::Frame;
use crate::board::{Board, Square};
use crate::cover::Tour;
use crate::draw::{Ink, Page};
use crate::pipeline::{Generator, Options};
use crate::puzzle::Puzzle;
use crate::puzzle::sheet::diagram::Diagram;
use crate::puzzle::sheet::look::{BLACK, FAINT, LINES};
use crate::puzzle::sheet::phrases::{joined, one_line};
use crate::support::Result;
use crate::symmetry::Symmetry;

/// The height of a line of the contents, with the note under it.
const ENTRY: f32 = 36.0;
/// The space between the dots that lead to a page number.
const LEADER: f32 = 5.0;

/// The title page shows a tour that looks the same after a quarter turn, which no puzzle's answer is likely to.
const EMBLEM_SIDE: u32 = 10;
const EMBLEM_SEED: u64 = 1;

/// What opens a part of the book, and stands for it in the contents.
pub(super) struct Heading {
    /// A chapter's number, alone and with its word.
    number: String,
    label: String,
    title: String,
    /// The numbers of its puzzles, and their sizes.
    range: String,
    sizes: String,
    pub page: usize,
}

impl Heading {
    pub fn plain(title: String, page: usize) -> Self {
        Self { number: String::new(), label: String::new(), title, range: String::new(), sizes: String::new(), page }
    }

    pub fn name(&self) -> &str {
        if self.title.is_empty() { &self.label } else { &self.title }
    }
}

fn with_capital(text: &str) -> String {
    text.chars().take(1).flat_map(char::to_uppercase).chain(text.chars().skip(1)).collect()
}

impl Frame<'_> {
    /// `first` is the place of its first puzzle in the book, from 0.
    pub(super) fn chapter_heading(&self, chapter: &Chapter, number: usize, first: usize, page: usize) -> Heading {
        let phrases = &self.sheet.phrases;
        let span = |name: &str, blanks: [&str; 2], [least, most]: [String; 2]| match least == most {
            true => least,
            false if least.is_empty() || most.is_empty() => String::new(),
            false => phrases.fill(name, &[(blanks[0], &least), (blanks[1], &most)]),
        };
        let grades = || chapter.puzzles.iter().filter_map(Puzzle::difficulty);
        let usual_title = match grades().min().zip(grades().max()) {
            Some((easiest, hardest)) => {
                span("grades", ["easiest", "hardest"], [easiest, hardest].map(|grade| self.say(grade.name())))
            }
            None if chapter.puzzles.iter().all(Puzzle::is_word_puzzle) => self.say("word-puzzles"),
            None => String::new(),
        };
        let mut boards: Vec<&Board> = chapter.puzzles.iter().map(Puzzle::board).collect();
        boards.sort_by_key(|board| board.area());
        let size = |board: &Board| phrases.fill("size", &[("width", &board.width()), ("height", &board.height())]);
        let label = one_line(&phrases.fill("chapter", &[("number", &number)]));
        Heading {
            number: if label.is_empty() { String::new() } else { number.to_string() },
            label,
            title: chapter.title.clone().unwrap_or_else(|| with_capital(&one_line(&usual_title))),
            range: self.range(first, chapter.puzzles.len()),
            sizes: one_line(&span("sizes", ["smallest", "largest"], [boards[0], boards[boards.len() - 1]].map(size))),
            page,
        }
    }

    pub(super) fn answers_heading(&self, count: usize, page: usize) -> Heading {
        Heading { range: self.range(0, count), ..Heading::plain(self.say("answers"), page) }
    }

    fn range(&self, first: usize, count: usize) -> String {
        let first = u64::from(self.sheet.first_number.unwrap_or(1)) + first as u64;
        let last = first + count as u64 - 1;
        one_line(
            &self
                .sheet
                .phrases
                .fill(if count == 1 { "one-puzzle" } else { "puzzles" }, &[("first", &first), ("last", &last)]),
        )
    }

    pub(super) fn title_page(&self, title: &str, count: usize) -> Result<Page> {
        let phrases = &self.sheet.phrases;
        let mut page = self.blank();
        page.title = Some(title.to_owned());
        page.author = Some(self.say("author")).filter(|author| !author.is_empty());
        page.language = Some(self.say("language"));
        let share = |share: f32| share * self.height;
        let heading = self.lettering(30.0, self.look.accent).bold();
        let mut level = self.centred(&mut page, 1, self.top + share(0.06), share(0.24), title, heading);
        self.dash(&mut page, 1, level + share(0.025));
        let subtitle = phrases.fill(if count == 1 { "subtitle-of-one" } else { "subtitle" }, &[("count", &count)]);
        level = self.centred(&mut page, 1, level + share(0.05), share(0.1), &subtitle, self.lettering(14.0, BLACK));
        let author_top = self.top + share(0.91);
        self.centred(&mut page, 1, author_top, share(0.09), phrases.get("author"), self.lettering(14.0, BLACK));

        let across = (0.66 * self.width).min(0.8 * (author_top - level));
        let board = Board::new(EMBLEM_SIDE, EMBLEM_SIDE)?;
        let options = Options { symmetry: Some(Symmetry::Quarter), seed: EMBLEM_SEED, ..Options::default() };
        let tour: Vec<Square> = Tour::try_from(Generator::new(board.clone(), options)?.sample(0)?)?.path()?.collect();
        let corner = (self.middle(1) - across / 2.0, (level + author_top - across) / 2.0);
        let diagram =
            Diagram { puzzle: &Puzzle::new(board, [])?, look: &self.look, corner, side: across / EMBLEM_SIDE as f32 };
        diagram.shading(&mut page);
        page.border([corner.0, corner.1, across, across], Ink::Rule(0.6), LINES);
        let centres = || tour.iter().chain(&tour[..1]).map(|&square| diagram.centre(square));
        page.line(centres(), Ink::Pen(diagram.side / 20.0), self.look.accent);
        centres().for_each(|centre| page.disc(centre, diagram.side / 11.0, self.look.accent));
        Ok(page)
    }

    /// The back of the title page.
    pub(super) fn imprint_page(&self) -> Page {
        let imprint = self.sheet.phrases.get("imprint");
        let lettering = self.lettering(8.5, BLACK);
        let height = self.centred(&mut self.blank(), 2, 0.0, self.height, imprint, lettering);
        let mut page = self.blank();
        self.centred(&mut page, 2, self.bottom() - height, self.height, imprint, lettering);
        page
    }

    fn entries_a_page(&self) -> usize {
        (((self.bottom() - self.under_headline()) / (ENTRY * self.scale)) as usize).max(1)
    }

    /// The pages that contents of so many lines take.
    pub(super) fn contents_length(&self, lines: usize) -> usize {
        if self.say("contents").is_empty() { 0 } else { lines.div_ceil(self.entries_a_page()) }
    }

    pub(super) fn contents(&self, headings: &[&Heading], first_page: usize) -> Vec<Page> {
        let page_of = |(headings, number): (&[&Heading], usize)| {
            let mut page = self.numbered(number);
            if number == first_page {
                self.headline(&mut page, number, &self.say("contents"));
            }
            for (line, heading) in headings.iter().enumerate() {
                self.entry(
                    &mut page,
                    self.left(number),
                    self.under_headline() + (line as f32 + 0.5) * ENTRY * self.scale,
                    heading,
                );
            }
            page
        };
        headings
            .chunks(self.entries_a_page())
            .zip(first_page..)
            .take(self.contents_length(headings.len()))
            .map(page_of)
            .collect()
    }

    fn entry(&self, page: &mut Page, left: f32, level: f32, heading: &Heading) {
        let plain = self.lettering(11.5, BLACK);
        let indent = left + 22.0 * self.scale;
        let right = left + self.width;
        let folio = self.page_number(heading.page);
        let dots_end = right - plain.width(&folio) - LEADER;
        let name = plain.left().fitted(heading.name(), dots_end - indent - LEADER);
        page.text((left, level), &heading.number, self.lettering(11.5, self.look.accent).bold().left());
        page.text((indent, level), heading.name(), name);
        page.text((right, level), &folio, plain.right());
        // The dots of all lines stand in the same columns.
        let first_dot = ((indent + name.width(heading.name())) / LEADER).ceil() as u32 + 1;
        for dot in (first_dot..=(dots_end / LEADER) as u32).filter(|_| !folio.is_empty()) {
            page.disc((dot as f32 * LEADER, level + 0.32 * plain.size), 0.45, FAINT);
        }
        let note = joined([heading.range.clone(), heading.sizes.clone()], " · ");
        page.text(
            (indent, level + 13.5 * self.scale),
            &note,
            self.lettering(8.5, FAINT).left().fitted(&note, right - indent),
        );
    }

    pub(super) fn opening(&self, heading: &Heading) -> Page {
        let number = heading.page;
        let mut page = self.blank();
        page.bookmark = Some(heading.name().to_owned()).filter(|name| !name.is_empty());
        let share = |share: f32| share * self.height;
        let label = if heading.title.is_empty() { "" } else { &heading.label };
        let level =
            self.centred(&mut page, number, self.top + share(0.24), share(0.06), label, self.lettering(12.0, FAINT));
        let title = self.lettering(28.0, self.look.accent).bold();
        let level = self.centred(&mut page, number, level + share(0.015), share(0.25), heading.name(), title);
        self.dash(&mut page, number, level + share(0.025));
        let notes = joined([heading.range.clone(), heading.sizes.clone()], "\n");
        let level =
            self.centred(&mut page, number, level + share(0.05), share(0.1), &notes, self.lettering(11.0, BLACK));
        self.star(&mut page, (self.middle(number), level + share(0.12)), share(0.035));
        page
    }

    /// The knight's circuit of a 3x3 board, as an ornament.
    fn star(&self, page: &mut Page, (x, y): (f32, f32), side: f32) {
        const CIRCUIT: [(i8, i8); 9] = [(-1, -1), (1, 0), (-1, 1), (0, -1), (1, 1), (-1, 0), (1, -1), (0, 1), (-1, -1)];
        let points = CIRCUIT.map(|(across, down)| (x + f32::from(across) * side, y + f32::from(down) * side));
        page.line(points, Ink::Pen(0.7), self.look.accent);
        points[1..].iter().for_each(|&point| page.disc(point, side / 11.0, self.look.accent));
    }
}
