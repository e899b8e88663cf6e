//! The algorithms that make a first cover, one to a file.

pub(crate) mod braid;
pub(crate) mod divide;
pub(crate) mod euler;
pub(crate) mod matching;
pub(crate) mod neural;
pub(crate) mod path;
pub(crate) mod rotations;
pub(crate) mod split;
pub(crate) mod warnsdorff;

use crate::support::{Clock, choice, setting};

/// The clock of a generator that can take exponential time. `why` says when it does.
fn limited(clock: &Clock, why: impl std::fmt::Display) -> Clock {
    clock.for_search(format_args!("{why}, so raise {} or try {}", setting("time_limit"), choice("algorithm", "random")))
}
