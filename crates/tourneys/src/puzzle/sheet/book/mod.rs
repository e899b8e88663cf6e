//! A book: its parts, the pages that they fall on, and the pages of puzzles and answers. Lengths are in points.
//!
//! Pages are numbered from the title page. The odd ones lie on the right, and each part begins on one of those.

mod frame;
mod front;
mod guide;

use std::io::Write;

use frame::Frame;

use super::card::{Card, MILLIMETRE};
use super::look::Look;
use super::packing::{Leaf, Packer, TO_WRITE};
use super::phrases::{joined, one_line};
use crate::board::Board;
use crate::draw::{Font, Length, Medium, Page};
use crate::puzzle::{Answers, Puzzle, Worksheet};
use crate::support::{Result, fail, setting, switch};

/// A book sets its puzzles more loosely than a sheet does, and its answers more tightly.
const ROOMY: f32 = 11.5 * MILLIMETRE;
const PUZZLES: [(usize, f32); 3] = [(6, ROOMY), (4, ROOMY), (2, TO_WRITE * 0.95)];
const LARGEST: f32 = 14.5 * MILLIMETRE;
const LEGIBLE: f32 = 4.8 * MILLIMETRE;
const ANSWERS: [(usize, f32); 4] = [(12, LEGIBLE), (6, LEGIBLE), (4, LEGIBLE), (2, LEGIBLE)];

/// How to set puzzles as a book, in a PDF for a printer. Start from the default, and set fields.
///
/// It has a title page, contents, a page on how to solve, the chapters, and the answers. Its subtitle, author and
/// imprint are [phrases](crate::Phrases) of its sheet.
///
/// ```
/// use tourneys::{Board, Book, Chapter, PuzzleMaker};
///
/// let maker = PuzzleMaker::new(Board::new(6, 6)?, Default::default())?;
/// let chapter = Chapter::new(vec![maker.sample(0)?, maker.sample(1)?]).with_title("For a start");
/// let mut book = Book::default();
/// book.sheet.paper = Some("6x9in".parse()?);
/// book.sheet.phrases.set("author", "Class 5")?;
/// let mut file = Vec::new();
/// book.write(&[chapter], &mut file)?;
/// assert!(file.starts_with(b"%PDF"));
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Book {
    /// The title, the words, the inks and the font. Its paper is the size of the trimmed page, and its rules take the
    /// place of the first paragraph on how to solve.
    pub sheet: Worksheet,
    /// What the binding takes of each page, beside the margin. By default, a quarter of an inch.
    pub gutter: Option<Length>,
}

/// Some puzzles of a [`Book`].
#[derive(Clone, Debug)]
pub struct Chapter {
    title: Option<String>,
    puzzles: Vec<Puzzle>,
}

impl Chapter {
    /// A chapter that is named after the grades of its puzzles.
    pub fn new(puzzles: Vec<Puzzle>) -> Self {
        Self { title: None, puzzles }
    }

    /// The same, with a title of its own.
    #[must_use]
    pub fn with_title(self, title: &str) -> Self {
        Self { title: Some(one_line(title)), ..self }
    }
}

/// A chapter, as it falls on pages.
struct Part<'a> {
    heading: front::Heading,
    cards: Vec<Card<'a>>,
    leaves: Vec<Leaf>,
}

impl Book {
    /// Finds, before any puzzle is made, whether the options are sound and a page has room for this board.
    ///
    /// # Errors
    /// As [`write`](Self::write).
    pub fn check(&self, board: &Board) -> Result<()> {
        let blank = Puzzle::new(board.clone(), [])?;
        self.frame()?.puzzle_packer().pack(&[Card::new(&self.sheet, &blank, 0, false, false)]).map(drop)
    }

    /// Writes the PDF. The puzzles are numbered straight through.
    ///
    /// # Errors
    /// [`Error::Usage`](crate::Error::Usage) if the options clash, a chapter is empty, or the page is too small. It
    /// fails as [`Puzzle::solve`] does if an answer is not known and cannot be found.
    pub fn write(&self, chapters: &[Chapter], mut out: impl Write) -> Result<()> {
        if chapters.is_empty() || chapters.iter().any(|chapter| chapter.puzzles.is_empty()) {
            fail!(Usage, "a book needs a chapter, and each chapter a puzzle");
        }
        let pages = self.frame()?.pages(chapters)?;
        Medium::Pdf.write(pages, &self.sheet.control.clock(), &mut out)
    }

    fn frame(&self) -> Result<Frame<'_>> {
        let sheet = &self.sheet;
        if sheet.bare {
            fail!(Usage, "{} gives a grid alone, which is no book", switch("bare"));
        }
        if sheet.answers == Answers::Only {
            fail!(
                Usage,
                "a book has its puzzles, so {} can only put the answers after them or leave them out",
                setting("answers")
            );
        }
        sheet.check_options(Medium::Pdf)?;
        let gutter = self.gutter.unwrap_or(Length::inches(0.25)).at_least(0.0, "the gutter")?;
        let mut look = Look::of(sheet);
        look.prose_font = Some(sheet.font.unwrap_or_else(Font::serif));
        look.largest_square = LARGEST;
        Frame::new(sheet, look, gutter)
    }
}

/// The first right-hand page from this one on.
fn right_hand(page: usize) -> usize {
    page | 1
}

impl Frame<'_> {
    fn puzzle_packer(&self) -> Packer<'_> {
        let per_page = self.sheet.per_page.map(|count| count as usize);
        Packer { look: &self.look, room: (self.width, self.height), per_page, choices: &PUZZLES }
    }

    fn pages(&self, chapters: &[Chapter]) -> Result<Vec<Page>> {
        let sheet = self.sheet;
        let puzzles: Vec<&Puzzle> = chapters.iter().flat_map(|chapter| &chapter.puzzles).collect();
        let title = super::loose::title(sheet, puzzles.len(), false);
        let answer_card =
            |(place, puzzle)| Card { details: String::new(), ..Card::new(sheet, puzzle, place, true, false) };
        let answers: Vec<Card> =
            puzzles.iter().copied().enumerate().filter(|_| sheet.answers == Answers::After).map(answer_card).collect();
        let room = (self.width, self.height);
        let answer_leaves = Packer { look: &self.look, room, per_page: None, choices: &ANSWERS }.pack(&answers)?;

        // Where each part begins.
        let has_guide = !self.say("how-to-solve").is_empty();
        let contents_start = 3;
        let lines = usize::from(has_guide) + chapters.len() + usize::from(!answers.is_empty());
        let guide_start = right_hand(contents_start + self.contents_length(lines));
        let guide = if has_guide { self.guide(&puzzles, guide_start)? } else { Vec::new() };
        let mut next = right_hand(guide_start + guide.len());
        let mut parts: Vec<Part> = Vec::new();
        for (chapter, number) in chapters.iter().zip(1..) {
            let first: usize = parts.iter().map(|part| part.cards.len()).sum();
            let cards: Vec<Card> = chapter
                .puzzles
                .iter()
                .zip(first..)
                .map(|(puzzle, place)| Card::new(sheet, puzzle, place, false, true))
                .collect();
            let leaves = self.puzzle_packer().pack(&cards)?;
            let heading = self.chapter_heading(chapter, number, first, next);
            next = right_hand(next + 1 + leaves.len());
            parts.push(Part { heading, cards, leaves });
        }
        let answer_pages =
            answer_leaves.iter().zip(next + 1..).flat_map(|(leaf, page)| leaf.cards.clone().map(move |_| page));
        for (card, page) in parts.iter_mut().flat_map(|part| &mut part.cards).zip(answer_pages) {
            let pointer = one_line(&sheet.phrases.fill("answer-on", &[("page", &page)]));
            card.details = joined([std::mem::take(&mut card.details), pointer], " · ");
        }
        if !answers.is_empty() {
            parts.push(Part {
                heading: self.answers_heading(answers.len(), next),
                cards: answers,
                leaves: answer_leaves,
            });
        }

        let guide_heading = has_guide.then(|| front::Heading::plain(self.say("how-to-solve"), guide_start));
        let headings: Vec<&front::Heading> =
            guide_heading.iter().chain(parts.iter().map(|part| &part.heading)).collect();
        let mut pages = vec![self.title_page(&title, puzzles.len())?, self.imprint_page()];
        pages.extend(self.contents(&headings, contents_start));
        self.pad(&mut pages);
        pages.extend(guide);
        for part in &parts {
            self.pad(&mut pages);
            self.add_part(part, &title, &mut pages)?;
        }
        // A book is made of leaves, so its last page lies on the left.
        self.pad(&mut pages);
        Ok(pages)
    }

    /// Adds a blank page if need be, so that the next lies on the right.
    fn pad(&self, pages: &mut Vec<Page>) {
        pages.resize_with(pages.len().next_multiple_of(2), || self.blank());
    }

    fn add_part(&self, part: &Part, book_title: &str, pages: &mut Vec<Page>) -> Result<()> {
        debug_assert_eq!(pages.len() + 1, part.heading.page);
        let clock = self.sheet.control.clock();
        pages.push(self.opening(&part.heading));
        for leaf in &part.leaves {
            clock.check()?;
            let number = pages.len() + 1;
            let mut page = self.numbered(number);
            self.running_head(
                &mut page,
                number,
                if number.is_multiple_of(2) { book_title } else { part.heading.name() },
            );
            leaf.paint(&mut page, &part.cards, self.sheet, &self.look, (self.left(number), self.top), 0.4)?;
            pages.push(page);
        }
        Ok(())
    }
}
