//! Statistics and timings, and their reports.

#[cfg(feature = "charts")]
mod chart;
mod counts;
mod report;
mod statistics;
mod timing;

pub use report::Report;
pub use statistics::{Spread, Statistics, Summary};
pub use timing::{Timing, Timings};
