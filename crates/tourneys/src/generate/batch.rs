//! Many samples at once: on all threads, in order, and in bounded memory.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Algorithm, Generator};
use crate::cover::Cover;
use crate::error::fail;
use crate::{Error, Result, parallel};

/// Samples that are mixed side by side: the lanes of the widest vector.
const SIDE_BY_SIDE: usize = 8;

/// From this many squares a board keeps the threads busy by itself.
const LARGE: u64 = 1 << 21;

/// The squares, and the samples, that are made before any is handed on.
const WINDOW_SQUARES: u64 = 1 << 22;
const WINDOW_SAMPLES: u64 = 1 << 12;

impl Generator {
    /// Makes `count` samples from `first` on, and gives each in order to `sink`.
    ///
    /// `prepare` runs on the thread that made the sample, so that work on it is parallel too. Memory does not grow
    /// with `count`. If a sample fails, `sink` has had all those before its group of eight.
    ///
    /// ```
    /// use tourneys::{Board, Generator, Options};
    ///
    /// let generator = Generator::new(Board::new(10, 10)?, Options::default())?;
    /// let mut rails = Vec::new();
    /// generator.for_each(0, 100, |cover| Ok(cover.rail_count()), |count| Ok(rails.push(count)))?;
    /// assert_eq!(rails[42], generator.sample(42)?.rail_count());
    /// # Ok::<(), tourneys::Error>(())
    /// ```
    pub fn for_each<T: Send>(
        &self,
        first: u64,
        count: u64,
        prepare: impl Fn(Cover) -> Result<T> + Sync,
        mut sink: impl FnMut(T) -> Result<()>,
    ) -> Result<()> {
        let Some(last) = count.checked_sub(1) else { return Ok(()) };
        let Some(last) = first.checked_add(last) else { fail!(Usage, "the last sample of a seed is {}", u64::MAX) };
        let mut samples = first..=last;
        if self.is_large() || count == 1 {
            return samples.try_for_each(|sample| sink(prepare(self.sample(sample)?)?));
        }
        let (area, threads) = (self.board().area(), rayon::current_num_threads() as u64);
        let searches = self.options.uniform
            || matches!(self.options.algorithm, Algorithm::Warnsdorff | Algorithm::Euler | Algorithm::Neural);
        let group = if searches || area > 1 << 17 { 1 } else { SIDE_BY_SIDE };
        let window = if searches { 64 * threads } else { WINDOW_SAMPLES };
        let window = (WINDOW_SQUARES / area).min(window).max(threads * group as u64);
        loop {
            let samples: Vec<u64> = samples.by_ref().take(window as usize).collect();
            if samples.is_empty() {
                return Ok(());
            }
            // After a failure the later groups are not worth their time limits.
            let failed = AtomicUsize::new(usize::MAX);
            let groups = parallel::map(samples.chunks(group).enumerate().collect(), |(place, samples)| {
                if failed.load(Relaxed) < place {
                    return Ok(Err(Error::Cancelled));
                }
                let mut prepared = Vec::with_capacity(samples.len());
                let made = self.make(samples, |cover| prepared.push(prepare(cover)));
                let prepared = made.and_then(|()| prepared.into_iter().collect::<Result<Vec<T>>>());
                Ok(prepared.inspect_err(|_| _ = failed.fetch_min(place, Relaxed)))
            })?;
            groups.into_iter().try_for_each(|group| group?.into_iter().try_for_each(&mut sink))?;
        }
    }

    pub(crate) fn is_large(&self) -> bool {
        self.board().area() >= LARGE
    }
}
