//! Tours and tourneys, and ways to change them.
//!
//! A [`Cover`] is a checked set of moves that visits every square once. It is a [`Tour`] if it is in one piece, and a
//! [`Tourney`] if it is made of cycles. Its methods join, shatter and obfuscate it, and find its [`Rail`]s.

pub use crate::cover::{Cover, Origin, RailGraph, RailLink, Tour, Tourney, Verdict};
pub use crate::pipeline::{Method, SwitchOptions};
pub use crate::switch::Rail;
