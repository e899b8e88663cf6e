//! Timing a generator.

use std::time::{Duration, Instant};

use cpu_time::ProcessTime;

use crate::board::Board;
use crate::pipeline::Generator;
use crate::support::Result;

/// The time that some samples took, in all.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Timing {
    /// Their board.
    pub board: Board,
    /// How many there were.
    pub samples: u64,
    /// The processor time of the whole process, over all its threads.
    pub cpu: Duration,
    /// The time on the clock.
    pub elapsed: Duration,
}

/// Timings of several boards, which make one report.
#[derive(Clone, Debug, Default)]
pub struct Timings(pub(super) Vec<Timing>);

impl Timing {
    /// The processor time and the elapsed time for each cell, in nanoseconds.
    pub fn nanoseconds_per_cell(&self) -> (f64, f64) {
        let per_cell =
            |time: Duration| time.as_nanos() as f64 / (self.samples.max(1) as f64 * self.board.cells() as f64);
        (per_cell(self.cpu), per_cell(self.elapsed))
    }
}

impl FromIterator<Timing> for Timings {
    fn from_iter<T: IntoIterator<Item = Timing>>(timings: T) -> Self {
        Self(timings.into_iter().collect())
    }
}

/// Makes `count` samples from `first` on, on all threads, and keeps only the time that they took.
pub(crate) fn time(generator: &Generator, first: u64, count: u64) -> Result<Timing> {
    let (cpu, clock) = (ProcessTime::try_now()?, Instant::now());
    generator.for_each(first, count, |_| Ok(()), Ok)?;
    Ok(Timing { board: generator.board().clone(), samples: count, cpu: cpu.try_elapsed()?, elapsed: clock.elapsed() })
}
