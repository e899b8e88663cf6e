//! Statistics and timings, and their reports.

#[cfg(feature = "charts")]
mod chart;
mod counts;
mod extremes;
#[cfg(feature = "charts")]
mod plot;
mod report;
mod statistics;
mod timing;
mod waves;

pub use extremes::MeasureRange;
pub use report::Report;
pub(crate) use statistics::measure;
pub use statistics::{Spread, Statistics, Summary};
pub(crate) use timing::time;
pub use timing::{Timing, Timings};
