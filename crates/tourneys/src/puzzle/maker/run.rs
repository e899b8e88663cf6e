//! Runs of samples, in which no two have the same answer.
//!
//! A sample takes the first tour of its own stream that no earlier sample has, and that makes a puzzle. Samples are
//! made side by side on what is known so far, and one that turns out to repeat an answer is made again.
//!
//! So a run that starts late must know the earlier answers, and makes those puzzles first. It need not where tours are
//! so varied that a repeat is most unlikely. There it still checks its own.

use std::sync::PoisonError;

use rustc_hash::FxHashMap;

use super::PuzzleMaker;
use super::answers::Pattern;
use crate::puzzle::Puzzle;
use crate::support::{Result, fail, parallel};

/// A run that starts later than this does not look back, since that would take hours.
const MOST_LOOKED_BACK: u64 = 100_000;

/// The samples that each thread makes between two checks.
const WINDOW: usize = 8;

/// The answers that are in use, each with its sample.
#[derive(Default)]
pub(super) struct Ledger(FxHashMap<Pattern, u64>);

impl Ledger {
    pub fn is_taken(&self, pattern: &Pattern, sample: u64) -> bool {
        self.0.get(pattern).is_some_and(|&owner| owner < sample)
    }
}

impl PuzzleMaker {
    /// Makes one sample of the seed: the same puzzle as a run has in that place.
    ///
    /// # Errors
    /// As [`for_each`](Self::for_each).
    pub fn sample(&self, sample: u64) -> Result<Puzzle> {
        let mut made = None;
        self.for_each(sample, 1, |puzzle| {
            made = Some(puzzle);
            Ok(())
        })?;
        Ok(made.expect("it made the sample or failed"))
    }

    /// Makes `count` samples from `first` on, on all threads, and gives each in order to `sink`.
    ///
    /// No two have the same answer, even turned, reflected or reversed. On a board of up to about 7x7, a run that
    /// starts late takes as long as the whole run, since it must avoid the answers of the samples before it.
    ///
    /// # Errors
    /// [`Error::NoTour`](crate::Error::NoTour) if the board has too few tours, and
    /// [`Error::GaveUp`](crate::Error::GaveUp) if no puzzle of the grade or score is found.
    pub fn for_each(&self, first: u64, count: u64, mut sink: impl FnMut(Puzzle) -> Result<()>) -> Result<()> {
        let Some(last) = count.checked_sub(1) else { return Ok(()) };
        let Some(last) = first.checked_add(last) else { fail!(Usage, "the last sample of a seed is {}", u64::MAX) };
        let control = &self.options.control;
        let mut counted = |puzzle| {
            control.finished_sample(false);
            sink(puzzle)
        };
        if first > MOST_LOOKED_BACK || first > 0 && self.source.is_varied(&control.clock())? {
            return self.run(first, last, &mut Ledger::default(), &mut counted);
        }
        // The lock is not held meanwhile, as a thread of the pool that waited for it could hold this work up for ever.
        let shelf = || self.ledger.lock().unwrap_or_else(PoisonError::into_inner);
        let mut ledger = std::mem::take(&mut *shelf());
        let known = ledger.0.len() as u64;
        if known < first {
            self.run(known, first - 1, &mut ledger, &mut |_| Ok(()))?;
        }
        let outcome = self.run(first, last, &mut ledger, &mut counted);
        *shelf() = ledger;
        outcome
    }

    fn run(
        &self,
        first: u64,
        last: u64,
        ledger: &mut Ledger,
        sink: &mut dyn FnMut(Puzzle) -> Result<()>,
    ) -> Result<()> {
        let mut samples = (first..=last).peekable();
        while samples.peek().is_some() {
            let window: Vec<u64> = samples.by_ref().take(WINDOW * rayon::current_num_threads()).collect();
            let earliest = window[0];
            // Once a sample has failed, the run is likely to end before the later ones are needed.
            let failed = std::sync::OnceLock::new();
            let drafts = parallel::map(window, |sample| {
                let draft = failed.get().is_none().then(|| self.make(sample, ledger));
                if matches!(draft, Some(Err(_))) {
                    _ = failed.set(());
                }
                Ok((sample, draft))
            })?;
            for (sample, draft) in drafts {
                let (puzzle, pattern) = match draft {
                    Some(Ok(made)) if !ledger.is_taken(&made.1, sample) => made,
                    Some(Err(error)) if sample == earliest => return Err(error),
                    _ => self.make(sample, ledger)?,
                };
                ledger.0.insert(pattern, sample);
                sink(puzzle)?;
            }
        }
        Ok(())
    }
}
