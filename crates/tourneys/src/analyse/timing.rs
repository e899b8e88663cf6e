//! Timing a generator.

use std::time::Duration;

use web_time::Instant;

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
    let (cpu, clock) = (processor_time()?, Instant::now());
    generator.for_each(first, count, |_| Ok(()), Ok)?;
    let (cpu, elapsed) = (processor_time()?.saturating_sub(cpu), clock.elapsed());
    Ok(Timing { board: generator.board().clone(), samples: count, cpu, elapsed })
}

#[cfg(not(target_family = "wasm"))]
fn processor_time() -> Result<Duration> {
    Ok(cpu_time::ProcessTime::try_now()?.as_duration())
}

/// A browser tells no processor time, but with one thread the clock is near it.
#[cfg(target_family = "wasm")]
fn processor_time() -> Result<Duration> {
    static START: std::sync::OnceLock<Instant> = std::sync::OnceLock::new();
    Ok(START.get_or_init(Instant::now).elapsed())
}
