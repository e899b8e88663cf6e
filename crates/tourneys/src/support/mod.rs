//! What every layer needs: errors, the clock, memory, threads, random numbers and vector levels.

mod control;
mod error;
mod fields;
pub(crate) mod memory;
mod named;
pub(crate) mod parallel;
mod random;
mod sets;
pub(crate) mod simd;
#[cfg(feature = "draw")]
pub(crate) mod typeface;
mod wording;

pub(crate) use control::Clock;
pub use control::{Control, Progress};
pub use error::{Error, Result};
pub(crate) use error::{fail, plural, quoted};
pub(crate) use named::named_enum;
pub use random::random_seed;
pub(crate) use random::{Key, Rng, Stage, bit_by, scramble};
pub(crate) use sets::Sets;
pub use wording::{Mention, Wording, set_wording};
pub(crate) use wording::{advice, choice, coordinates, setting, switch};

/// The version of this library. A seed repeats a tour within one version only.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
