//! The public modules. Each only gathers names from the layers, so the reference goes by topic and the code by layer.
//!
//! A name that is listed here is also at the crate's root. One that needs a feature says so in a line above its
//! `pub use`, which the reference puts before the name's own description.

pub mod boards;
pub mod counting;
pub mod designing;
#[cfg(feature = "draw")]
pub mod drawing;
pub mod files;
pub mod games;
pub mod making;
pub mod measuring;
pub mod puzzles;
pub mod running;
pub mod shapes;
pub mod tours;
