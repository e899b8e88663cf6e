//! Many samples at once: on all threads, in order, and in bounded memory.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Generator;
use crate::cover::Cover;
use crate::support::{Error, Result, fail, parallel};

/// Samples that are mixed side by side: the lanes of the widest vector.
const SIDE_BY_SIDE: usize = 8;

/// The squares, and the samples, that are made before any is handed on.
const WINDOW_SQUARES: u64 = 1 << 22;
const WINDOW_SAMPLES: u64 = 1 << 12;

/// Makes `count` samples from `first` on, prepares each on its own thread, and gives them in order to `sink`.
pub(super) fn for_each<T: Send>(
    generator: &Generator,
    first: u64,
    count: u64,
    prepare: impl Fn(Cover) -> Result<T> + Sync,
    mut sink: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    let Some(last) = count.checked_sub(1) else { return Ok(()) };
    let Some(last) = first.checked_add(last) else { fail!(Usage, "the last sample of a seed is {}", u64::MAX) };
    let mut samples = first..=last;
    if generator.is_large() || count == 1 {
        return samples.try_for_each(|sample| sink(prepare(generator.sample(sample)?)?));
    }
    let (area, threads) = (generator.board().area(), rayon::current_num_threads() as u64);
    let searches = generator.plan.has_a_search();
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
            let made = generator.make(samples, |cover| prepared.push(prepare(cover)));
            let prepared = made.and_then(|()| prepared.into_iter().collect::<Result<Vec<T>>>());
            Ok(prepared.inspect_err(|_| _ = failed.fetch_min(place, Relaxed)))
        })?;
        groups.into_iter().try_for_each(|group| group?.into_iter().try_for_each(&mut sink))?;
    }
}
