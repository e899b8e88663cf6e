//! Choosing among the guesses at what a block says, and telling whether the choice is sure.

use std::ops::Range;

use super::{Entry, Notation, ReadOptions};
use crate::board::Board;
use crate::cover::{Attempt, Cover};
use crate::support::{Result, advice, choice, fail, setting};

/// The steps from which a guess's fit is taken.
pub(super) const SAMPLE: usize = 2000;

/// One way to read a block.
pub(super) struct Guess {
    pub notation: Notation,
    pub reading: String,
    pub size: (u64, u64),
    pub fit: Fit,
    /// The share of the block's data that it explains.
    pub share: f64,
    /// Whether it takes the rows as they are laid out, which counts for something even if no step fits.
    pub laid_out: bool,
}

/// How much like a tour a guess is.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    /// The share of its first steps that are knight's moves to new squares. A valid tour has 1.
    pub share: f64,
    /// How many of them do.
    pub good: usize,
    /// Its visits for each square: under 1 if it stops short, and 2 if two tours were run together.
    pub fill: f64,
}

impl Fit {
    /// The fit of the first few `steps`, each true if it is good. With no step the share is 1.
    pub fn of(steps: impl Iterator<Item = bool>, fill: f64) -> Self {
        let (good, all) = steps.take(SAMPLE).fold((0, 0), |(good, all), step| (good + usize::from(step), all + 1));
        let share = if all == 0 { 1.0 } else { good as f64 / f64::from(all) };
        // Where squares must repeat, steps fit by chance.
        Self { share: share / fill.max(1.0).sqrt(), good, fill }
    }
}

/// The best reading of some lines.
pub(super) struct Found {
    pub entry: Entry,
    /// The lines that it takes as data, as places in the text's list of lines.
    pub lines: Range<usize>,
    pub fit: Fit,
    /// 1 for a valid reading, and less for any other.
    pub score: f64,
    /// Whether the notation is so certain that a fault can be laid at the author's door.
    pub is_sure: bool,
    pub laid_out: bool,
    /// Whether the table stage found its rows, so that none of them may be split off and left out.
    pub has_rows: bool,
    /// The notations that were tried.
    pub tried: Vec<Notation>,
}

impl Found {
    pub fn is_valid(&self) -> bool {
        self.entry.cover.is_ok()
    }

    /// Whether it is one whole tour, but for a few faults at most.
    pub fn is_whole(&self) -> bool {
        self.is_sure && self.fit.good >= 7 && self.fit.share >= 0.6 && (0.9..1.1).contains(&self.fit.fill)
    }
}

pub(super) struct Judge<'a> {
    pub options: &'a ReadOptions,
    from: Option<Notation>,
    /// The board, if it is known.
    pub board: Option<&'a Board>,
    /// The lines from which guesses are now being made.
    pub lines: Range<usize>,
    valid: Vec<Found>,
    /// The invalid reading with the best score.
    pub closest: Option<Found>,
    tried: Vec<Notation>,
    /// Whether the block is a whole rectangle that is no tour when read as a grid.
    pub is_broken_grid: bool,
    /// Whether a guess counts only if it is a tour, since the layout has already shown what else the block is.
    pub wants_only_valid: bool,
    /// Whether the table stage has found its rows, so that other rows count only if they are a tour.
    pub has_rows: bool,
}

impl<'a> Judge<'a> {
    pub fn new(options: &'a ReadOptions, board: Option<&'a Board>, lines: Range<usize>) -> Self {
        let from = options.from.filter(|&from| from != Notation::Json);
        let from = from.map(|from| if from == Notation::Csv { Notation::Grid } else { from });
        Self {
            options,
            from,
            board,
            lines,
            valid: Vec::new(),
            closest: None,
            tried: Vec::new(),
            is_broken_grid: false,
            wants_only_valid: false,
            has_rows: false,
        }
    }

    pub fn wants(&self, notation: Notation) -> bool {
        let names_squares = matches!(notation, Notation::Algebraic | Notation::Coords | Notation::Indices);
        self.from.is_none_or(|from| from == notation || (from == Notation::Edges && names_squares))
    }

    /// Makes guesses that count only if they are tours.
    pub fn if_valid(&mut self, guess: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let before = std::mem::replace(&mut self.wants_only_valid, true);
        guess(self).map(|()| self.wants_only_valid = before)
    }

    /// Says more of how the valid guesses were read.
    pub fn add_to_reading(&mut self, note: &str) {
        self.valid.iter_mut().for_each(|found| found.entry.reading += &format!("; {note}"));
    }

    pub fn is_settled(&self) -> bool {
        !self.valid.is_empty()
    }

    /// Whether rarer notations are still worth a try.
    pub fn is_in_doubt(&self) -> bool {
        let is_clear = |best: &Found| {
            best.is_whole() && best.fit.share >= 0.9 && (best.laid_out || best.entry.notation != Notation::Grid)
        };
        !self.is_settled() && !self.closest.as_ref().is_some_and(is_clear)
    }

    /// By chance, up to a fifth of the steps of a grid or list are knight's moves, and a third of `moves` fit.
    fn is_sure(&self, guess: &Guess) -> bool {
        let (share, good) = match guess.notation {
            // Names such as `a1` can hardly be anything else.
            Notation::Algebraic => (0.3, 0),
            Notation::Coords => (0.5, 2),
            Notation::Grid if guess.laid_out => (0.5, 2),
            _ => (0.5, 6),
        };
        self.from.is_some() || (guess.fit.share >= share && guess.fit.good >= good && guess.fit.fill < 1.8)
    }

    /// Considers a guess. The full `check` runs only if it could change the outcome.
    pub fn offer(
        &mut self,
        guess: Guess,
        check: impl FnOnce() -> Result<Cover>,
        attempt: impl FnOnce() -> Option<Attempt>,
    ) -> Result<()> {
        if !self.tried.contains(&guess.notation) {
            self.tried.push(guess.notation);
        }
        let (is_sure, Guess { fit, laid_out, share, .. }) = (self.is_sure(&guess), &guess);
        // Steps that fit count for a guess, and those that do not count against it, so more data is not always better.
        let evidence = if fit.good == 0 { 0.0 } else { fit.share };
        // Rows count for more if the user has said that it is a grid.
        let for_rows = if self.from == Some(Notation::Grid) { 0.5 } else { 0.1 };
        let score = share * (1.5 * evidence - 0.65 + 0.04 * fit.fill.min(1.0)) + if *laid_out { for_rows } else { 0.0 };
        let is_closest =
            !self.is_settled() && !self.wants_only_valid && self.closest.as_ref().is_none_or(|best| score > best.score);
        if fit.share < 1.0 && !is_closest {
            return Ok(());
        }
        let (fit, laid_out, share) = (*fit, *laid_out, *share);
        let entry = Entry::new(guess.notation, guess.reading, guess.size, check())?;
        let entry = entry.on(self.board, self.options.no_holes);
        let mut found = Found {
            entry,
            lines: self.lines.clone(),
            fit,
            score,
            is_sure,
            laid_out,
            has_rows: false,
            tried: Vec::new(),
        };
        match &found.entry.cover {
            // Any scrap of a broken tour may be a tour of one cell.
            Ok(cover) if cover.board().cells() < 4 && (share <= 0.4 || self.has_rows) => {}
            Ok(_) => self.valid.push(Found { score: 1.0, is_sure: true, ..found }),
            Err(_) if is_closest => {
                found.entry = if is_sure { found.entry.with_attempt(attempt) } else { found.entry };
                self.closest = Some(found);
            }
            Err(_) => {}
        }
        Ok(())
    }

    pub fn verdict(self) -> Result<Option<Found>> {
        let mut valid = self.valid.into_iter();
        let Some(mut found) = valid.next() else {
            return Ok(self.closest.map(|closest| Found {
                tried: self.tried,
                has_rows: self.has_rows && closest.entry.notation == Notation::Grid,
                ..closest
            }));
        };
        let chosen = &mut found.entry;
        let verdict = |entry: &Entry| entry.cover.as_ref().map_or("invalid", |cover| cover.verdict().name());
        let option = |entry: &Entry| {
            let size = choice("size", format_args!("{}x{}", entry.width, entry.height));
            format!("{} with {size}", choice("from", entry.notation))
        };
        for other in valid.map(|other| other.entry).filter(|other| other.cover != chosen.cover).collect::<Vec<_>>() {
            if verdict(&other) != verdict(chosen) {
                let [a, b] = [chosen, &other]
                    .map(|entry| format!("{} as {} ({})", verdict(entry), entry.reading, option(entry)));
                fail!(Unreadable, "it is ambiguous: {a}, but {b}{}", advice("give one of those options"));
            }
            chosen.reading += &format!("; {} gives another such tour", option(&other));
        }
        if self.is_broken_grid && (chosen.notation == Notation::Indices || chosen.reading.contains("one list")) {
            chosen.reading += "; as a grid in the rows shown it is invalid";
            chosen.reading += &advice(format_args!("{} with {} decides", setting("from"), setting("size")));
        }
        Ok(Some(found))
    }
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
