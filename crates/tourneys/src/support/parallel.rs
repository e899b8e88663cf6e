//! Threads. Work is cut into pieces that do not depend on their number, so they change the speed alone.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::support::Result;

/// Runs `work` on each item, and returns the results in order. A single item never wakes the thread pool.
pub(crate) fn map<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> Result<R> + Sync + Send) -> Result<Vec<R>> {
    if items.len() <= 1 {
        return items.into_iter().map(work).collect();
    }
    let slots: Vec<Mutex<Slot<T, R>>> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
    for_each_index(slots.len(), &|index| {
        // Only this call touches the slot, so the lock never waits.
        let mut slot = slots[index].lock().unwrap_or_else(PoisonError::into_inner);
        slot.1 = slot.0.take().map(&work).transpose()?;
        Ok(())
    })?;
    let result = |slot: Mutex<Slot<T, R>>| slot.into_inner().ok().and_then(|slot| slot.1).expect("all work is done");
    Ok(slots.into_iter().map(result).collect())
}

/// An item until it is worked on, and then its result.
type Slot<T, R> = (Option<T>, Option<R>);

/// It is not generic, since each copy of rayon's machinery adds a quarter of a second to the build.
fn for_each_index(count: usize, work: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    (0..count).into_par_iter().with_max_len(1).try_for_each(work)
}

/// [`map`] over a range of indices.
pub(crate) fn map_range<R: Send>(
    range: Range<usize>,
    work: impl Fn(usize) -> Result<R> + Sync + Send,
) -> Result<Vec<R>> {
    map(range.collect(), work)
}
