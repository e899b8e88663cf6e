//! Choosing among the guesses at what a block says.

use super::{Entry, Notation};
use crate::board::Board;
use crate::cover::{Attempt, Cover};
use crate::support::{Result, fail};

/// The steps from which a guess's fit is taken.
pub(super) const SAMPLE: usize = 2000;

/// One way to read a block.
pub(super) struct Guess {
    pub notation: Notation,
    pub reading: String,
    pub size: (u64, u64),
    /// The share of its first steps that are knight's moves to new squares. A valid tour has 1.
    pub fit: f64,
    /// The share of the block's data that it explains.
    pub share: f64,
    /// Whether it takes the rows as they are laid out, which counts for something even if no step fits.
    pub laid_out: bool,
}

pub(super) struct Judge<'a> {
    from: Option<Notation>,
    /// The board, if it is known.
    pub board: Option<&'a Board>,
    valid: Vec<Entry>,
    /// The invalid reading with the best score.
    closest: Option<(f64, Entry)>,
    /// Whether the block is a whole rectangle that is no tour when read as a grid.
    pub is_broken_grid: bool,
}

impl<'a> Judge<'a> {
    pub fn new(from: Option<Notation>, board: Option<&'a Board>) -> Self {
        let from = from
            .filter(|&from| from != Notation::Json)
            .map(|from| if from == Notation::Csv { Notation::Grid } else { from });
        Self { from, board, valid: Vec::new(), closest: None, is_broken_grid: false }
    }

    pub fn wants(&self, notation: Notation) -> bool {
        self.from.is_none_or(|from| from == notation)
    }

    pub fn is_settled(&self) -> bool {
        !self.valid.is_empty()
    }

    /// Considers a guess. The full `check` runs only if it could change the outcome.
    pub fn offer(
        &mut self,
        guess: Guess,
        check: impl FnOnce() -> Result<Cover>,
        attempt: impl FnOnce() -> Option<Attempt>,
    ) -> Result<()> {
        // Steps that fit count for a guess, and those that do not count against it, so more data is not always better.
        let score = guess.share * (1.5 * guess.fit - 0.5) + if guess.laid_out { 0.1 } else { 0.0 };
        let is_closest = !self.is_settled() && self.closest.as_ref().is_none_or(|(best, _)| score > *best);
        if guess.fit >= 1.0 || is_closest {
            let entry = Entry::new(guess.notation, guess.reading, guess.size, check())?.on(self.board);
            match &entry.cover {
                // Any scrap of a broken tour may be a tour of one cell.
                Ok(cover) if cover.board().cells() < 4 && guess.share <= 0.4 => {}
                Ok(_) => self.valid.push(entry),
                Err(_) if is_closest => self.closest = Some((score, entry.with_attempt(attempt))),
                Err(_) => {}
            }
        }
        Ok(())
    }

    /// The best reading and its score, which is 1 for a valid one.
    pub fn verdict(self) -> Result<Option<(f64, Entry)>> {
        let mut valid = self.valid.into_iter();
        let Some(mut chosen) = valid.next() else {
            return Ok(self.closest.map(|(score, entry)| (score.min(0.99), entry)));
        };
        let verdict = |entry: &Entry| entry.cover.as_ref().map_or("invalid", |cover| cover.verdict().name());
        let option = |entry: &Entry| format!("--from {} --size {}x{}", entry.notation, entry.width, entry.height);
        for other in valid.filter(|other| other.cover != chosen.cover).collect::<Vec<_>>() {
            if verdict(&other) != verdict(&chosen) {
                let [a, b] = [&chosen, &other]
                    .map(|entry| format!("{} as {} ({})", verdict(entry), entry.reading, option(entry)));
                fail!(Unreadable, "it is ambiguous: {a}, but {b}; give one of those options");
            }
            chosen.reading += &format!("; {} gives another such tour", option(&other));
        }
        if self.is_broken_grid && (chosen.notation == Notation::Indices || chosen.reading.contains("one list")) {
            chosen.reading += "; as a grid in the rows shown it is invalid, and --from with --size decides";
        }
        Ok(Some((1.0, chosen)))
    }
}

/// The share of `steps` that are true, among the first few. With no step it is 1.
pub(super) fn share_of(steps: impl Iterator<Item = bool>) -> f64 {
    let (good, all) = steps.take(SAMPLE).fold((0, 0), |(good, all), step| (good + u32::from(step), all + 1));
    if all == 0 { 1.0 } else { f64::from(good) / f64::from(all) }
}

/// The widths on which the most of these differences in reading order are knight's moves, likeliest first.
pub(super) fn likely_widths(differences: impl Iterator<Item = u64>, cells: u64) -> Vec<u64> {
    let mut votes = std::collections::BTreeMap::<u64, usize>::new();
    for d in differences.take(SAMPLE) {
        let halves = (d % 2 == 1).then_some([d / 2, d / 2 + 1]).into_iter().flatten();
        let widths = [d + 2, d.saturating_sub(2)].into_iter().chain(halves);
        widths.filter(|&width| width >= 3).for_each(|width| *votes.entry(width).or_default() += 1);
    }
    let mut widths: Vec<u64> = votes.keys().copied().collect();
    widths.sort_by_key(|width| std::cmp::Reverse((votes[width], cells.is_multiple_of(*width))));
    widths.truncate(3);
    widths
}
