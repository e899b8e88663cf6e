//! Means and standard deviations over many covers, kept as whole numbers so that they merge exactly.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::counts::Counts;
use super::extremes::{self, MeasureRange, Totals};
use super::waves::{BANDS, power_by_band};
use crate::cover::Cover;
use crate::design::Measure;
use crate::pipeline::Generator;
use crate::support::{Error, Result};
use crate::symmetry::Symmetry;

/// Where each figure is among the sums. The undirected ones are the sums of a count and its mirror image's.
const MOVES: usize = 0;
const RELATIVE: usize = 8;
const UNDIRECTED: usize = 16;
const FLUX: usize = 32;
const SINGLES: usize = 36;
const FIGURES: usize = 40;

pub(super) const SYMMETRIES: [Symmetry; 3] = [Symmetry::Half, Symmetry::Quarter, Symmetry::Mirror];

/// The power of a wave is kept as a whole number of these parts.
const WAVE_PARTS: f64 = 65536.0;

/// Running totals over any number of covers, in constant memory.
///
/// Totals over disjoint sets of covers merge exactly, in any order, so the work can be spread over machines.
///
/// ```
/// use tourneys::{Board, Generator, Options};
///
/// let generator = Generator::new(Board::new(20, 20)?, Options::default())?;
/// let mut parts = generator.measure(0, 30)?;
/// parts.merge(&generator.measure(30, 70)?);
/// assert_eq!(parts, generator.measure(0, 100)?);
/// assert_eq!(parts.directed().relative[4].mean, 0.0);
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statistics {
    /// Shares are counts over cells, so each number of cells has sums of its own.
    by_cells: BTreeMap<u64, Sums>,
    /// The power of each band of waves, then whether each symmetry holds. These have their own number of samples,
    /// since totals stored in version 1 lack them.
    later: Sums,
    /// Totals stored in versions 1 and 2 lack these.
    measures: Vec<Totals>,
}

/// The samples, and for each figure its sum and the sum of its squares.
type Sums = (u64, Vec<[i128; 2]>);

/// A mean, and the sample standard deviation round it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Spread {
    /// The mean.
    pub mean: f64,
    /// The standard deviation over covers. It is 0 for a single cover.
    pub sd: f64,
}

/// The figures of some [`Statistics`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The number of covers.
    pub samples: u64,
    /// Whether the two distributions follow each tour's direction, as the paper's tables do.
    pub directed: bool,
    /// The share of cells that leave by each move.
    pub moves: [Spread; 8],
    /// The share of cells for each value of (next move - this move) mod 8.
    pub relative: [Spread; 8],
    /// The [flux](Cover::flux) of moves 4 to 7.
    pub flux: [Spread; 4],
    /// The number of cycles.
    pub cycles: Spread,
    /// The number of rails.
    pub rails: Spread,
    /// The number of cells where the move changes.
    pub turns: Spread,
    /// The number of pairs of moves that cross.
    pub crossings: Spread,
    /// The power of the long, medium and short waves: those whose sqrt(p^2 + q^2) is under 6, under 12 and under 24.
    ///
    /// In a well-mixed cover of a large board each is near 2.45. A generator that shows through moves it far from that.
    pub waves: [Spread; 3],
    /// The share of the covers that have each [`Symmetry`]: a half turn and no more, a quarter turn, and a mirror.
    pub symmetries: [Spread; 3],
    /// Each cost that a tour can be made for, with its least and greatest values.
    pub costs: Vec<MeasureRange>,
}

impl Statistics {
    /// The statistics of one cover.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::Error::Limit) if there is too little memory.
    pub fn of(cover: &Cover) -> Result<Self> {
        let Counts { moves, relative, flux, cycles, rails, measures } = Counts::new(cover)?;
        let [turns, crossings] =
            [Measure::Turns, Measure::Crossings].map(|measure| measures.whole(measure).unwrap_or(0));
        let undirected =
            (0..8).map(|m| moves[m] + moves[m ^ 4]).chain((0..8).map(|r| relative[r] + relative[(8 - r) % 8]));
        let figures =
            moves.into_iter().chain(relative).chain(undirected).chain(flux).chain([cycles, rails, turns, crossings]);
        let waves = power_by_band(&cover.planes).map(|power| (power * WAVE_PARTS).round() as i64);
        let found = Symmetry::of(cover);
        let symmetries = SYMMETRIES.map(|symmetry| i64::from(found.contains(&symmetry)));
        Ok(Self {
            by_cells: [(cover.board().cells(), one_sample(figures))].into(),
            later: one_sample(waves.into_iter().chain(symmetries)),
            measures: extremes::totals(&measures),
        })
    }

    /// The statistics of several covers, found on all threads.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::Error::Limit) if there is too little memory.
    pub fn of_all(covers: &[Cover]) -> Result<Self> {
        let mut total = Self::default();
        for covers in covers.chunks(1 << 10) {
            crate::support::parallel::map(covers.iter().collect(), Self::of)?.iter().for_each(|one| total.merge(one));
        }
        Ok(total)
    }

    /// Takes in the covers of `other`.
    pub fn merge(&mut self, other: &Self) {
        other.by_cells.iter().for_each(|(&cells, sums)| add(self.by_cells.entry(cells).or_default(), sums));
        add(&mut self.later, &other.later);
        extremes::add(&mut self.measures, &other.measures);
    }

    /// The number of covers.
    pub fn samples(&self) -> u64 {
        self.by_cells.values().map(|(samples, _)| samples).sum()
    }

    /// The figures, with each tour taken in its own direction, as in the paper's tables.
    pub fn directed(&self) -> Summary {
        self.summary(true)
    }

    /// The figures, with each tour taken both ways, as in the paper's formulas.
    pub fn undirected(&self) -> Summary {
        self.summary(false)
    }

    fn summary(&self, directed: bool) -> Summary {
        let (offset, ways) = if directed { (0, 1.0) } else { (UNDIRECTED, 2.0) };
        let share = |figure: usize| self.spread(figure + offset, |cells| ways * cells as f64);
        let count = |figure: usize| self.spread(figure, |_| 1.0);
        let [cycles, rails, turns, crossings] = std::array::from_fn(|i| count(SINGLES + i));
        Summary {
            samples: self.samples(),
            directed,
            moves: std::array::from_fn(|m| share(MOVES + m)),
            relative: std::array::from_fn(|m| share(RELATIVE + m)),
            flux: std::array::from_fn(|m| count(FLUX + m)),
            cycles,
            rails,
            turns,
            crossings,
            waves: std::array::from_fn(|band| spread([(&self.later, WAVE_PARTS)].into_iter(), band)),
            symmetries: std::array::from_fn(|at| spread([(&self.later, 1.0)].into_iter(), BANDS.len() + at)),
            costs: extremes::ranges(&self.measures),
        }
    }

    fn spread(&self, figure: usize, divisor: impl Fn(u64) -> f64) -> Spread {
        spread(self.by_cells.iter().map(|(&cells, sums)| (sums, divisor(cells))), figure)
    }

    /// The exact totals, to store or to send to another process.
    pub fn to_bytes(&self) -> Vec<u8> {
        serde_json::to_vec(&(3, &self.by_cells, &self.later, &self.measures)).expect("whole numbers can be written")
    }

    /// The inverse of [`to_bytes`](Self::to_bytes).
    ///
    /// # Errors
    ///
    /// [`Unreadable`](crate::Error::Unreadable) if the bytes are not statistics that this or an earlier release wrote.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        // Each version adds a part to the end of the list.
        let read = |parts: Vec<&RawValue>| {
            let version: usize = serde_json::from_str(parts.first()?.get()).ok()?;
            let part = |at: usize, otherwise| parts.get(at).map_or(otherwise, |part| part.get());
            Some(Self {
                by_cells: serde_json::from_str(part(1, ""))
                    .ok()
                    .filter(|_| version <= 3 && parts.len() == version + 1)?,
                later: serde_json::from_str(part(2, "[0,[]]")).ok()?,
                measures: serde_json::from_str(part(3, "[]")).ok()?,
            })
        };
        let stored = serde_json::from_slice(bytes).ok().and_then(read);
        let is_sound = |Self { by_cells, later, .. }: &Self| {
            by_cells.values().all(|(samples, sums)| *samples > 0 && sums.len() == FIGURES)
                && later.1.len() == if later.0 > 0 { BANDS.len() + SYMMETRIES.len() } else { 0 }
        };
        stored.filter(is_sound).ok_or_else(|| Error::Unreadable("these are not the bytes of any statistics".to_owned()))
    }
}

fn one_sample(figures: impl IntoIterator<Item = i64>) -> Sums {
    (1, figures.into_iter().map(i128::from).map(|figure| [figure, figure * figure]).collect())
}

fn add((samples, sums): &mut Sums, other: &Sums) {
    *samples = samples.saturating_add(other.0);
    sums.resize(sums.len().max(other.1.len()), [0; 2]);
    sums.as_flattened_mut()
        .iter_mut()
        .zip(other.1.as_flattened())
        .for_each(|(own, sum)| *own = own.saturating_add(*sum));
}

/// The spread of one figure over some groups of samples, each with the number that its figures are divided by.
pub(super) fn spread<'a>(groups: impl Iterator<Item = (&'a Sums, f64)> + Clone, figure: usize) -> Spread {
    // For each group: its samples, their mean, and their squared distances from it.
    let groups = groups.filter(|((samples, _), _)| *samples > 0).map(|((samples, sums), divisor)| {
        let ([sum, squares], n) = (sums[figure], *samples as f64);
        let scatter = squares.saturating_mul((*samples).into()).saturating_sub(sum.saturating_mul(sum));
        (n, sum as f64 / n / divisor, scatter as f64 / n / (divisor * divisor))
    });
    let samples: f64 = groups.clone().map(|(n, ..)| n).sum();
    let mean = groups.clone().fold(0.0, |total, (n, mean, _)| total + mean * (n / samples));
    let scatter = groups.fold(0.0, |total, (n, own, scatter)| total + scatter + n * (own - mean).powi(2));
    Spread { mean, sd: (scatter / (samples - 1.0).max(1.0)).sqrt() }
}

/// The statistics of `count` samples from `first` on, made on all threads.
pub(crate) fn measure(generator: &Generator, first: u64, count: u64) -> Result<Statistics> {
    let mut total = Statistics::default();
    let add = |one: Statistics| {
        total.merge(&one);
        Ok(())
    };
    generator.for_each(first, count, |cover| Statistics::of(&cover), add)?;
    Ok(total)
}
