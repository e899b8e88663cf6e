//! Statistics of tours, and the time that it takes to make them.
//!
//! [`Statistics`] gathers tours, and its [`Summary`] is written as a [`Report`]. Charts need the `charts` feature.

pub use crate::analyse::{MeasureRange, Report, Spread, Statistics, Summary, Timing, Timings};
