//! Loose sheets: a heading, the rules, and puzzles or answers in rows and columns. Lengths are in points.

use super::bare;
use super::card::Card;
use super::look::{BLACK, FAINT, Look};
use super::packing::{Leaf, Packer, TO_READ, TO_WRITE};
use super::phrases::{joined, one_line};
use crate::draw::{Medium, Page};
use crate::puzzle::{Answers, Puzzle, Worksheet};
use crate::support::Result;

/// The room for the heading, for each line of the rules, under those, and for the foot of the page.
const HEADING: f32 = 28.0;
const LINE: f32 = 13.0;
const UNDER_RULES: f32 = 12.0;
const FOOTER: f32 = 24.0;

/// Enough puzzles to fill any page whose number of them is not given.
const A_PAGEFUL: u64 = 12;

pub(super) fn pages(sheet: &Worksheet, puzzles: &[Puzzle], medium: Medium) -> Result<Vec<Page>> {
    let first = Part::new(sheet, puzzles, medium, sheet.answers == Answers::Only)?;
    if first.has_room_for_a_grid_only() {
        return bare::pages(sheet, puzzles);
    }
    let mut pages = first.pages()?;
    if sheet.answers == Answers::After && medium == Medium::Pdf {
        pages.extend(Part::new(sheet, puzzles, medium, true)?.pages()?);
    }
    Ok(pages)
}

/// Fails if so many puzzles like this one could not be laid out.
pub(super) fn check(sheet: &Worksheet, puzzle: &Puzzle, count: u64, medium: Medium) -> Result<()> {
    let puzzles = vec![puzzle.clone(); count.min(A_PAGEFUL) as usize];
    let part = Part::new(sheet, &puzzles, medium, sheet.answers == Answers::Only)?;
    if puzzles.is_empty() || part.has_room_for_a_grid_only() {
        return Ok(());
    }
    let per_page = part.leaves()?[0].cards.len() as u64;
    let pages = count.div_ceil(sheet.per_page.map_or(per_page, u64::from));
    part.look.page((part.paper.0, part.paper.1 * pages as f32)).check_size(medium)
}

/// The pages of the puzzles, or those of the answers.
struct Part<'a> {
    sheet: &'a Worksheet,
    look: Look,
    cards: Vec<Card<'a>>,
    medium: Medium,
    paper: (f32, f32),
    margin: f32,
    is_answers: bool,
    title: String,
    rules: Vec<String>,
}

impl<'a> Part<'a> {
    fn new(sheet: &'a Worksheet, puzzles: &'a [Puzzle], medium: Medium, is_answers: bool) -> Result<Self> {
        let (paper, margin) = sheet.paper_and_margin()?;
        let look = Look::of(sheet);
        let is_mixed = puzzles.windows(2).any(|two| (two[0].closed, two[0].magic) != (two[1].closed, two[1].magic));
        let cards = puzzles
            .iter()
            .enumerate()
            .map(|(place, puzzle)| Card::new(sheet, puzzle, place, is_answers, is_mixed))
            .collect();
        let rules = if is_answers { String::new() } else { rules(sheet, puzzles) };
        let rules = look.prose(9.5, BLACK).wrap(&rules, paper.0 - 2.0 * margin);
        Ok(Self {
            sheet,
            look,
            cards,
            medium,
            paper,
            margin,
            is_answers,
            title: title(sheet, puzzles.len(), is_answers),
            rules,
        })
    }

    /// Paper the size of a newspaper's column gets its one grid, unless words are asked for.
    fn has_room_for_a_grid_only(&self) -> bool {
        self.cards.len() == 1
            && self.sheet.title.is_none()
            && self.sheet.rules.is_none()
            && self.sheet.per_page.is_none()
            && self.leaves().is_err()
    }

    fn rules_top(&self) -> f32 {
        self.margin + if self.title.is_empty() { 0.0 } else { HEADING }
    }

    fn cards_top(&self) -> f32 {
        let has_words = !self.title.is_empty() || !self.rules.is_empty();
        self.rules_top() + LINE * self.rules.len() as f32 + if has_words { UNDER_RULES } else { 0.0 }
    }

    fn leaves(&self) -> Result<Vec<Leaf>> {
        let choices: &[(usize, f32)] = match (self.medium, self.is_answers) {
            (Medium::Pdf, false) => &[6, 4, 2].map(|count| (count, TO_WRITE)),
            (Medium::Pdf, true) => &[12, 6, 4, 2].map(|count| (count, TO_READ)),
            // With no pages to turn, one sheet is worth smaller squares.
            _ => &[12, 9, 6, 4, 2].map(|count| (count, TO_READ)),
        };
        let per_page = self.sheet.per_page.filter(|_| !self.is_answers || self.sheet.answers == Answers::Only);
        let footer = if self.cards.len() > 1 { FOOTER } else { 0.0 };
        let room = (self.paper.0 - 2.0 * self.margin, self.paper.1 - self.margin - footer - self.cards_top());
        Packer { look: &self.look, room, per_page: per_page.map(|count| count as usize), choices }.pack(&self.cards)
    }

    fn pages(&self) -> Result<Vec<Page>> {
        let Self { sheet, look, margin, .. } = self;
        let clock = sheet.control.clock();
        let middle = self.paper.0 / 2.0;
        let heading = look.prose(19.0, BLACK).bold().fitted(&self.title, self.paper.0 - 2.0 * margin);
        let leaves = self.leaves()?;
        let page_of = |(leaf, number): (&Leaf, usize)| {
            clock.check()?;
            let mut page = look.page(self.paper);
            page.title = Some(self.title.clone());
            page.language = Some(sheet.phrases.get("language").to_owned());
            let origins = self.cards[leaf.cards.clone()].iter().filter_map(|card| card.puzzle.origin());
            page.descriptions.extend(origins.map(ToString::to_string));
            page.text((middle, margin + 10.0), &self.title, heading);
            for (line, text) in self.rules.iter().enumerate() {
                page.text((middle, self.rules_top() + LINE * (line as f32 + 0.5)), text, look.prose(9.5, BLACK));
            }
            leaf.paint(&mut page, &self.cards, sheet, look, (*margin, self.cards_top()), 0.0)?;
            if leaves.len() > 1 {
                let phrase = if self.is_answers { "page-of-answers" } else { "page" };
                let footer = one_line(&sheet.phrases.fill(phrase, &[("page", &number), ("pages", &leaves.len())]));
                page.text((middle, self.paper.1 - margin - 4.0), &footer, look.prose(8.0, FAINT));
            }
            Ok(page)
        };
        leaves.iter().zip(1..).map(page_of).collect()
    }
}

pub(super) fn title(sheet: &Worksheet, count: usize, is_answers: bool) -> String {
    let phrases = &sheet.phrases;
    let title = sheet.title.as_deref().unwrap_or(phrases.get(if count == 1 { "title-of-one" } else { "title" }));
    one_line(&match one_line(title) {
        title if !is_answers => title,
        title if title.is_empty() => phrases.get("answers").to_owned(),
        title => {
            phrases.fill(if count == 1 { "title-of-one-answer" } else { "title-of-answers" }, &[("title", &title)])
        }
    })
}

/// Rules that are true of every puzzle on the sheet.
fn rules(sheet: &Worksheet, puzzles: &[Puzzle]) -> String {
    if let Some(rules) = &sheet.rules {
        return one_line(rules);
    }
    let all = |test: fn(&Puzzle) -> bool| puzzles.iter().all(test);
    let (words, numbers): (Vec<&Puzzle>, Vec<&Puzzle>) = puzzles.iter().partition(|puzzle| puzzle.is_word_puzzle());
    let last = numbers.first().map_or(0, |puzzle| puzzle.board.cells());
    let has_one_size = numbers.iter().all(|puzzle| puzzle.board.cells() == last);
    let have_starts = words.iter().all(|puzzle| !puzzle.clues.is_empty());
    let sentences = [
        (!numbers.is_empty(), if has_one_size { "rule-numbers" } else { "rule-mixed-numbers" }),
        (!words.is_empty(), if have_starts { "rule-words" } else { "rule-words-no-start" }),
        (true, "rule-move"),
        (all(|puzzle| puzzle.closed), "rule-closed"),
        (all(|puzzle| puzzle.magic), "rule-magic"),
        (all(|puzzle| puzzle.known.is_some()), "rule-unique"),
    ];
    let true_ones = sentences.into_iter().filter(|(applies, _)| *applies);
    one_line(&joined(true_ones.map(|(_, name)| sheet.phrases.fill(name, &[("last", &last)])), " "))
}
