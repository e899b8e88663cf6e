//! Tours by design: those with the least of a cost.
//!
//! A [`Canvas`](canvas::Canvas) holds a cover with the price of every move, and a [`Chain`](chain::Chain) anneals it.
//! One *run* anneals a tourney, joins it where that is cheapest, and anneals the tour. The search makes many runs,
//! in different ways, and gives more of its work to the ways that do best.

mod canvas;
mod chain;
mod cost;
mod fill;
mod flow;
mod guide;
mod join;
mod measures;
mod proof;
mod rope;
mod run;
mod search;
mod windows;

pub use cost::{Cost, Measure};
pub(crate) use flow::cost_of_flow;
pub(crate) use measures::Measures;
pub(crate) use search::Aim;
