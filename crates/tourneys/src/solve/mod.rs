//! From a problem to a cover that fits it, and from there to a tour or a proof that there is none.

pub(crate) mod augment;
pub(crate) mod blocks;
mod draft;
mod finish;
pub(crate) mod search;
mod store;
#[cfg(test)]
mod tests;
pub(crate) mod weave;

pub(crate) use finish::Effort;
pub(crate) use store::{Mixing, Rough, Status, Store};
