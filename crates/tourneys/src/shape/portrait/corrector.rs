//! Keeping a portrait's tones true.
//!
//! A line is never faint, so by itself the cost would leave pale parts bare. After each round, moves are made cheaper
//! where there is too little ink and dearer where there is too much. It is a proportional and integral controller.

use super::energy::UNIT;
use crate::imagery::tones::Tones;

/// The ink is compared with the picture over about this many squares.
const SPREAD: f32 = 3.0;

/// The error counts in proportion to the wanted share plus this, or a pale part would fill too slowly.
const PALE: f32 = 0.1;

/// How far prices move for the error of this round, and for each earlier round's. With only the second, pale parts
/// swing between bare and crowded.
const PRESENT_GAIN: f32 = 0.12;
const PAST_GAIN: f32 = 0.03;

/// No price moves further than this, so that ink which cannot be had in one place is not heaped up beside it.
const MOST: f32 = 0.4;

pub(super) struct Corrector<'a> {
    pub wanted: &'a Tones,
    weights: Tones,
    past: Tones,
    /// What has been added to each square's prices.
    added: Vec<i16>,
}

impl<'a> Corrector<'a> {
    pub fn new(wanted: &'a Tones) -> Self {
        let weights = wanted.blurred(SPREAD).map(|share| 1.0 / (share + PALE));
        Self { wanted, weights, past: wanted.map(|_| 0.0), added: vec![0; wanted.values.len()] }
    }

    /// What to add to the prices of each square. `used` is 1 where the line uses a square, and 0 elsewhere.
    pub fn changes(&mut self, used: &Tones) -> Vec<i16> {
        let excess = used.with(self.wanted, |used, wanted| used - wanted).blurred(SPREAD);
        let error = excess.with(&self.weights, |excess, weight| excess * weight);
        self.past = self.past.with(&error, |past, error| (past + PAST_GAIN * error).clamp(-MOST, MOST));
        let totals = self.past.with(&error, |past, error| UNIT * (past + PRESENT_GAIN * error).clamp(-MOST, MOST));
        let change = |(total, added): (f32, &mut i16)| total as i16 - std::mem::replace(added, total as i16);
        totals.values.into_iter().zip(&mut self.added).map(change).collect()
    }
}
