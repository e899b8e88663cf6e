//! What every page of a book shares: its margins, its running head and its number. Lengths are in points.

use crate::draw::{Colour, Ink, Lettering, Page};
use crate::puzzle::Worksheet;
use crate::puzzle::sheet::card::MILLIMETRE;
use crate::puzzle::sheet::look::{BLACK, FAINT, LINES, Look};
use crate::puzzle::sheet::phrases::one_line;
use crate::support::{Result, fail};

/// The room for the running head and for the page number, both inside the margins.
const HEAD: f32 = 26.0;
const FOOT: f32 = 24.0;

/// The least width and height inside the margins.
const LEAST_WIDTH: f32 = 55.0 * MILLIMETRE;
const LEAST_HEIGHT: f32 = 70.0 * MILLIMETRE;

/// The sizes of type are those for a page of 6 by 9 inches. On others they grow or shrink, but only so far.
const USUAL_AREA: f32 = 6.0 * 72.0 * 9.0 * 72.0;
const SCALES: [f32; 2] = [0.85, 1.25];

#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    pub sheet: &'a Worksheet,
    pub look: Look,
    paper: (f32, f32),
    margin: f32,
    gutter: f32,
    /// The text area, between the running head and the page number.
    pub top: f32,
    pub width: f32,
    pub height: f32,
    /// What sizes of type, and the spaces between lines, are multiplied by.
    pub scale: f32,
}

impl<'a> Frame<'a> {
    pub fn new(sheet: &'a Worksheet, look: Look, gutter: f32) -> Result<Self> {
        let (paper, margin) = sheet.paper_and_margin()?;
        let width = paper.0 - 2.0 * margin - gutter;
        let height = paper.1 - 2.0 * margin;
        if width < LEAST_WIDTH || height < LEAST_HEIGHT {
            fail!(
                Usage,
                "a book needs 55x70mm inside its margins and gutter; give larger paper, or smaller ones of those"
            );
        }
        let scale = (paper.0 * paper.1 / USUAL_AREA).sqrt().clamp(SCALES[0], SCALES[1]);
        Ok(Self { sheet, look, paper, margin, gutter, top: margin + HEAD, width, height: height - HEAD - FOOT, scale })
    }

    /// The left edge of a page's text area. The gutter is on the left of a right-hand page.
    pub fn left(&self, page: usize) -> f32 {
        self.margin + if page % 2 == 1 { self.gutter } else { 0.0 }
    }

    pub fn middle(&self, page: usize) -> f32 {
        self.left(page) + self.width / 2.0
    }

    pub fn bottom(&self) -> f32 {
        self.top + self.height
    }

    pub fn lettering(&self, size: f32, colour: Colour) -> Lettering {
        self.look.prose(size * self.scale, colour)
    }

    /// A phrase that has no blanks, on one line.
    pub fn say(&self, name: &str) -> String {
        one_line(self.sheet.phrases.get(name))
    }

    pub fn page_number(&self, page: usize) -> String {
        one_line(&self.sheet.phrases.fill("page-number", &[("page", &page)]))
    }

    pub fn blank(&self) -> Page {
        self.look.page(self.paper)
    }

    /// A page with its number at the foot.
    pub fn numbered(&self, number: usize) -> Page {
        let mut page = self.blank();
        self.at_outer_edge(
            &mut page,
            number,
            self.paper.1 - self.margin - 6.0,
            &self.page_number(number),
            self.lettering(9.0, BLACK),
        );
        page
    }

    pub fn running_head(&self, page: &mut Page, number: usize, text: &str) {
        if text.is_empty() {
            return;
        }
        self.at_outer_edge(page, number, self.margin + 5.0, text, self.lettering(8.0, FAINT));
        let left = self.left(number);
        page.line([left, left + self.width].map(|x| (x, self.margin + 13.0)), Ink::Rule(0.4), LINES);
    }

    fn at_outer_edge(&self, page: &mut Page, number: usize, level: f32, text: &str, lettering: Lettering) {
        let lettering = lettering.fitted(text, self.width);
        match number % 2 {
            0 => page.text((self.left(number), level), text, lettering.left()),
            _ => page.text((self.left(number) + self.width, level), text, lettering.right()),
        }
    }

    /// Sets lines of about equal length in the middle of a page, from `top` down, and gives the level below them. They
    /// shrink until they are no taller than `most`.
    pub fn centred(
        &self,
        page: &mut Page,
        number: usize,
        top: f32,
        most: f32,
        text: &str,
        mut lettering: Lettering,
    ) -> f32 {
        const LEADING: f32 = 1.25;
        const SHRINKING: f32 = 0.92;
        // A long word gets smaller, rather than being broken. A text with no spaces has no such words.
        for word in text.split([' ', '\n']).filter(|word| word.chars().any(char::is_lowercase)) {
            lettering = lettering.fitted(word, 0.98 * self.width);
        }
        let lines_in = |lettering: Lettering| -> Vec<String> {
            text.lines().flat_map(|line| lettering.wrap_evenly(&one_line(line), self.width)).collect()
        };
        let mut lines = lines_in(lettering);
        while lines.len() as f32 * LEADING * lettering.size > most && lettering.size > 1.0 {
            lettering.size *= SHRINKING;
            lines = lines_in(lettering);
        }
        for (line, text) in lines.iter().enumerate() {
            page.text((self.middle(number), top + (line as f32 + 0.5) * LEADING * lettering.size), text, lettering);
        }
        top + lines.len() as f32 * LEADING * lettering.size
    }

    /// A short line in the middle of a page.
    pub fn dash(&self, page: &mut Page, number: usize, level: f32) {
        let ends = [-1.0, 1.0].map(|side| (self.middle(number) + side * 20.0 * self.scale, level));
        page.line(ends, Ink::Rule(0.8), self.look.accent);
    }

    /// The heading of the contents, or of the page on how to solve. It gives the level below it.
    pub fn headline(&self, page: &mut Page, number: usize, text: &str) -> f32 {
        page.bookmark = Some(text.to_owned());
        let lettering = self.lettering(20.0, self.look.accent).bold().fitted(text, self.width);
        page.text((self.middle(number), self.top), text, lettering);
        self.dash(page, number, self.top + 22.0 * self.scale);
        self.under_headline()
    }

    pub fn under_headline(&self) -> f32 {
        self.top + 38.0 * self.scale
    }
}
