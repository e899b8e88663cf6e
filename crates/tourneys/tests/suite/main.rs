//! The library, tested through its public interface.

mod checker;
mod classifier;
mod closed;
mod counts;
mod ends;
mod formats;
mod holes;
mod marking;
mod notations;
mod obfuscation;
#[cfg(feature = "draw")]
mod pictures;
mod play;
mod promises;
mod puzzles;
mod rails;
mod shapes;
mod statistics;
mod support;
mod symmetry;
mod uniform;
mod waves;
