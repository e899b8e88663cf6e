//! Switches: flipping a closed chain of moves that are by turns present and absent, which keeps every degree.

mod kernel;
pub(crate) mod mix;
pub(crate) mod rail;
mod shapes;
pub(crate) mod shatter;
mod strip;
pub(crate) mod worm;

pub use rail::Rail;
