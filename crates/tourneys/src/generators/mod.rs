//! The algorithms that make a first cover, one to a file.

pub(crate) mod braid;
pub(crate) mod divide;
pub(crate) mod euler;
pub(crate) mod matching;
pub(crate) mod neural;
pub(crate) mod path;
pub(crate) mod rotations;
pub(crate) mod warnsdorff;
