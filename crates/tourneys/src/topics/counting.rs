//! Counting tours exactly, and listing them all.
//!
//! [`count()`] and [`all`] take the same [`CountOptions`], and the one lists what the other counts.

pub use crate::count::{Count, CountOptions};
pub use crate::pipeline::{AllCovers, all, count};
