//! Means and standard deviations over many covers, kept as whole numbers so that they merge exactly.

use std::collections::BTreeMap;

use super::counts::Counts;
use crate::cover::Cover;
use crate::pipeline::Generator;
use crate::support::{Error, Result};

/// Where each figure is among the sums. The undirected ones are the sums of a count and its mirror image's.
const MOVES: usize = 0;
const RELATIVE: usize = 8;
const UNDIRECTED: usize = 16;
const FLUX: usize = 32;
const SINGLES: usize = 36;
const FIGURES: usize = 40;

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
}

impl Statistics {
    /// The statistics of one cover.
    pub fn of(cover: &Cover) -> Result<Self> {
        let Counts { moves, relative, flux, cycles, rails, turns, crossings } = Counts::new(cover)?;
        let undirected =
            (0..8).map(|m| moves[m] + moves[m ^ 4]).chain((0..8).map(|r| relative[r] + relative[(8 - r) % 8]));
        let figures =
            moves.into_iter().chain(relative).chain(undirected).chain(flux).chain([cycles, rails, turns, crossings]);
        let sums = figures.map(i128::from).map(|figure| [figure, figure * figure]).collect();
        Ok(Self { by_cells: [(cover.board().cells(), (1, sums))].into() })
    }

    /// The statistics of several covers, found on all threads.
    pub fn of_all(covers: &[Cover]) -> Result<Self> {
        let mut total = Self::default();
        for covers in covers.chunks(1 << 10) {
            crate::support::parallel::map(covers.iter().collect(), Self::of)?.iter().for_each(|one| total.merge(one));
        }
        Ok(total)
    }

    /// Takes in the covers of `other`.
    pub fn merge(&mut self, other: &Self) {
        for (&cells, (samples, sums)) in &other.by_cells {
            let own = self.by_cells.entry(cells).or_insert_with(|| (0, vec![[0; 2]; FIGURES]));
            own.0 = own.0.saturating_add(*samples);
            own.1
                .as_flattened_mut()
                .iter_mut()
                .zip(sums.as_flattened())
                .for_each(|(own, sum)| *own = own.saturating_add(*sum));
        }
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
        }
    }

    fn spread(&self, figure: usize, divisor: impl Fn(u64) -> f64) -> Spread {
        // For each size of board: its samples, their mean, and their squared distances from it.
        let groups = self.by_cells.iter().map(|(&cells, (samples, sums))| {
            let ([sum, squares], n, divisor) = (sums[figure], *samples as f64, divisor(cells));
            let scatter = squares.saturating_mul((*samples).into()).saturating_sub(sum.saturating_mul(sum));
            (n, sum as f64 / n / divisor, scatter as f64 / n / (divisor * divisor))
        });
        let samples = self.samples() as f64;
        let mean = groups.clone().fold(0.0, |total, (n, mean, _)| total + mean * (n / samples));
        let scatter = groups.fold(0.0, |total, (n, own, scatter)| total + scatter + n * (own - mean).powi(2));
        Spread { mean, sd: (scatter / (samples - 1.0).max(1.0)).sqrt() }
    }

    /// The exact totals, to store or to send to another process.
    pub fn to_bytes(&self) -> Vec<u8> {
        serde_json::to_vec(&(1, &self.by_cells)).expect("whole numbers can be written")
    }

    /// The inverse of [`to_bytes`](Self::to_bytes).
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        match serde_json::from_slice::<(u32, BTreeMap<u64, Sums>)>(bytes) {
            Ok((1, by_cells)) if by_cells.values().all(|(n, sums)| *n > 0 && sums.len() == FIGURES) => {
                Ok(Self { by_cells })
            }
            _ => Err(Error::Unreadable("these are not the bytes of any statistics".to_owned())),
        }
    }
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
