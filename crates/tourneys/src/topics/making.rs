//! Making tours and tourneys.
//!
//! [`tour`] makes one closed tour. For anything else, give [`Options`] to a [`Generator`], and ask it for samples.

pub use crate::pipeline::{Algorithm, Generator, Options, tour};
pub use crate::problem::Kind;
pub use crate::support::random_seed;
pub use crate::symmetry::Symmetry;
