//! What all work shares: errors, time limits, progress, and the words of messages.
//!
//! A [`Control`] limits, cancels or watches the work. An [`Error`] says why a request was not met, and names options as
//! the fields that a Rust caller sets, unless [`set_wording`] was given other words.

pub use crate::support::{Control, Error, Mention, Progress, Result, VERSION, Wording, set_wording};
