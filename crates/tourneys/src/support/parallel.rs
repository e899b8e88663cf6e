//! Threads. Work is cut into pieces that do not depend on their number, so they change the speed alone.

use std::ops::Range;

use rayon::prelude::*;

use crate::support::Result;

/// Runs `work` on each item, and returns the results in order. A single item never wakes the thread pool.
pub(crate) fn map<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> Result<R> + Sync + Send) -> Result<Vec<R>> {
    if items.len() <= 1 {
        items.into_iter().map(work).collect()
    } else {
        items.into_par_iter().with_max_len(1).map(work).collect()
    }
}

/// [`map`] over a range of indices.
pub(crate) fn map_range<R: Send>(
    range: Range<usize>,
    work: impl Fn(usize) -> Result<R> + Sync + Send,
) -> Result<Vec<R>> {
    map(range.collect(), work)
}
