//! From a request to a cover. The request is turned once into a [`Plan`], a list of steps, and one loop runs them.

mod all;
mod batch;
mod count;
mod generator;
pub(crate) mod optimise;
mod options;
mod plan;
mod refusals;
pub(crate) mod rework;
mod steps;

pub use all::{AllCovers, all};
pub use count::count;
pub use generator::{Generator, tour};
pub use optimise::OptimiseOptions;
pub use options::{Algorithm, Method, Options};
use plan::Plan;
pub use rework::SwitchOptions;
use steps::Work;
