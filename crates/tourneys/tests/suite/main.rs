//! The library, tested through its public interface.

mod checker;
mod closed;
mod counts;
mod ends;
mod formats;
mod holes;
mod notations;
mod obfuscation;
#[cfg(feature = "draw")]
mod pictures;
mod rails;
mod statistics;
mod support;
