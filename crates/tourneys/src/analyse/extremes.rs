//! The range of each measure over many covers.

use super::Spread;
use super::statistics::spread;
use crate::design::{Measure, Measures};

/// How one [`Measure`] is spread over some covers.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MeasureRange {
    /// What is measured.
    pub measure: Measure,
    /// The covers that have it. An open tour has no area.
    pub samples: u64,
    /// Its mean and standard deviation.
    pub spread: Spread,
    /// Its least value.
    pub least: f64,
    /// Its greatest value.
    pub greatest: f64,
}

/// For one measure: the samples, their sum and the sum of their squares, and the least and the greatest.
pub(super) type Totals = (u64, [i128; 2], [i64; 2]);

const NONE: Totals = (0, [0, 0], [i64::MAX, i64::MIN]);

/// The totals of each measure, for one cover.
pub(super) fn totals(measures: &Measures) -> Vec<Totals> {
    let of = |value: i64| (1, [value.into(), i128::from(value).pow(2)], [value; 2]);
    Measure::ALL.iter().map(|&measure| measures.whole(measure).map_or(NONE, of)).collect()
}

pub(super) fn add(totals: &mut Vec<Totals>, others: &[Totals]) {
    totals.resize(totals.len().max(others.len()), NONE);
    for ((samples, sums, [least, greatest]), other) in totals.iter_mut().zip(others) {
        *samples = samples.saturating_add(other.0);
        *sums = [0, 1].map(|power| sums[power].saturating_add(other.1[power]));
        *least = other.2[0].min(*least);
        *greatest = other.2[1].max(*greatest);
    }
}

pub(super) fn ranges(totals: &[Totals]) -> Vec<MeasureRange> {
    let range = |(&measure, &(samples, sums, extremes)): (&Measure, &Totals)| {
        let [least, greatest] = extremes.map(|whole| whole as f64 / measure.parts());
        let spread = spread([(&(samples, vec![sums]), measure.parts())].into_iter(), 0);
        (samples > 0).then_some(MeasureRange { measure, samples, spread, least, greatest })
    };
    Measure::ALL.iter().zip(totals).filter_map(range).collect()
}
