//! The library, tested through its public interface.

mod checker;
mod closed;
mod counts;
mod ends;
mod holes;
mod obfuscation;
mod support;
