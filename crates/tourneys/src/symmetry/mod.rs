//! The symmetries that a cover has, and covers that are copies of each other. Symmetric covers are made by `solve`.

mod classes;
mod recognise;

pub(crate) use classes::Classes;

pub use crate::problem::Symmetry;
