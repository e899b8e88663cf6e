//! Tours by design: those with the fewest or the most of something.
//!
//! Set a [`Cost`] as `fewest` or `most` in the [`Options`](crate::Options) of a new tour, or improve a tour that you
//! have with [`Cover::optimise`](crate::Cover::optimise).

pub use crate::design::{Cost, Measure};
pub use crate::pipeline::OptimiseOptions;
