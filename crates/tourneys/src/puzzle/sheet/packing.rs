//! Sharing cards out among pages, in order, in rows and columns. Lengths are in points.

use std::ops::Range;

use super::card::{Card, MILLIMETRE};
use super::look::Look;
use crate::draw::{Page, Point, Rect};
use crate::puzzle::{Puzzle, Worksheet};
use crate::support::{Result, fail, plural};

/// The side of a square that has room for handwriting, and of one that has room for a printed answer.
pub(super) const TO_WRITE: f32 = 8.0 * MILLIMETRE;
pub(super) const TO_READ: f32 = 5.5 * MILLIMETRE;
pub(super) const SMALLEST: f32 = 2.5 * MILLIMETRE;
/// The same as [`TO_WRITE`], for a square that shows a syllable.
const FOR_SYLLABLES: f32 = 12.0 * MILLIMETRE;
/// The room between two cards.
const GAP: f32 = 18.0;
const MOST_COLUMNS: usize = 40;

/// How cards are to share a page.
pub(super) struct Packer<'a> {
    pub look: &'a Look,
    /// The width and height that they have.
    pub room: (f32, f32),
    /// The cards on a page, if that is given.
    pub per_page: Option<usize>,
    /// Otherwise the first of these counts is taken that gives squares of at least its side, or else a single card.
    pub choices: &'a [(usize, f32)],
}

/// The cards of one page.
pub(super) struct Leaf {
    pub cards: Range<usize>,
    columns: usize,
    /// The width and height of each card's part of the page.
    slot: (f32, f32),
    /// The side of each card's squares.
    sides: Vec<f32>,
}

impl Leaf {
    fn smallest(&self) -> f32 {
        self.sides.iter().copied().fold(f32::INFINITY, f32::min)
    }

    /// `cards` are all of them, and `corner` is the top left of the room. Each card sinks by a share of its spare height.
    pub fn paint(
        &self,
        page: &mut Page,
        cards: &[Card],
        sheet: &Worksheet,
        look: &Look,
        corner: Point,
        sink: f32,
    ) -> Result<()> {
        let (width, height) = self.slot;
        let cards: Vec<(&Card, f32)> = cards[self.cards.clone()].iter().zip(self.sides.iter().copied()).collect();
        for (row, cards) in cards.chunks(self.columns).enumerate() {
            let tallest = cards.iter().map(|(card, side)| card.height(look, width, *side)).fold(0.0, f32::max);
            let top = corner.1 + row as f32 * (height + GAP) + sink * (height - tallest);
            for (column, (card, side)) in cards.iter().enumerate() {
                let slot: Rect = [corner.0 + column as f32 * (width + GAP), top, width, height];
                card.paint(page, sheet, look, slot, *side)?;
            }
        }
        Ok(())
    }
}

fn has_syllables(puzzle: &Puzzle) -> bool {
    puzzle.letters.as_ref().is_some_and(|letters| letters.are_syllables())
}

impl Packer<'_> {
    pub fn pack(&self, cards: &[Card]) -> Result<Vec<Leaf>> {
        let mut leaves: Vec<Leaf> = Vec::new();
        let mut first = 0;
        while first < cards.len() {
            let is_comfortable = |leaf: &Leaf, least: f32| {
                let needed =
                    |card: &Card| if has_syllables(card.puzzle) { least * FOR_SYLLABLES / TO_WRITE } else { least };
                cards[leaf.cards.clone()].iter().zip(&leaf.sides).all(|(card, &side)| side >= needed(card))
            };
            // A last page keeps the slots of a full one, but a few cards in all fill their page.
            let comfortable = |&(count, least): &(usize, f32)| {
                Some(self.share(cards, first, count.min(cards.len()))).filter(|leaf| is_comfortable(leaf, least))
            };
            let chosen = if self.per_page.is_some() { None } else { self.choices.iter().find_map(comfortable) };
            let per_page = self.per_page.unwrap_or(1);
            let leaf = chosen.unwrap_or_else(|| self.share(cards, first, per_page));
            if leaf.smallest() < SMALLEST {
                let cure =
                    if per_page > 1 { "larger paper, or fewer to a page" } else { "larger paper, or a smaller margin" };
                fail!(
                    Usage,
                    "with {} on a page the squares would be too small to read; give {cure}",
                    plural(per_page as u64, "puzzle")
                );
            }
            first = leaf.cards.end;
            leaves.push(leaf);
        }
        Ok(leaves)
    }

    /// The rows and columns of so many slots that give the cards from `first` on the largest squares.
    fn share(&self, cards: &[Card], first: usize, slots: usize) -> Leaf {
        let range = first..first.saturating_add(slots).min(cards.len());
        let with_columns = |columns: usize| {
            let rows = slots.div_ceil(columns);
            let slot = ((self.room.0 + GAP) / columns as f32 - GAP, (self.room.1 + GAP) / rows as f32 - GAP);
            let side = |card: &Card| if slot.0 > 0.0 { card.side(self.look, slot) } else { 0.0 };
            Leaf { cards: range.clone(), columns, slot, sides: cards[range.clone()].iter().map(side).collect() }
        };
        let ways = (1..=slots.min(MOST_COLUMNS)).rev().map(with_columns);
        ways.max_by(|one, other| one.smallest().total_cmp(&other.smallest())).expect("a page has a slot")
    }
}
