//! Switches: flipping a closed chain of moves that are by turns present and absent, which keeps every degree.

mod kernel;
pub(crate) mod mix;
mod operations;
pub(crate) mod rail;
mod rail_graph;
mod shapes;
pub(crate) mod shatter;

pub use operations::{Method, SwitchOptions};
pub use rail::Rail;
pub use rail_graph::{RailGraph, RailLink};
