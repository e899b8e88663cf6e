//! Make, check, count and draw knight's tours.

mod board;
mod control;
mod count;
mod cover;
mod error;
mod generate;
mod join;
mod memory;
mod named;
mod parallel;
mod random;
mod sets;
mod simd;
mod solve;
mod switch;
mod tiles;

pub use board::{Board, MOVES, Square};
pub use control::{Control, Progress};
pub use count::{Count, CountOptions, count};
pub use cover::{Cover, Origin, Tour, Tourney, Verdict};
pub use error::{Error, Result};
pub use generate::{Algorithm, AllCovers, Generator, Kind, Options, all, tour};
pub use random::random_seed;
pub use switch::{Method, Rail, RailGraph, RailLink, SwitchOptions};

/// The version of this library. A seed repeats a tour within one version only.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
