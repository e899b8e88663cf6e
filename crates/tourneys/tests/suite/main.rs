//! The library, tested through its public interface.

mod answers;
mod checker;
mod classifier;
mod closed;
mod counts;
mod design;
mod ends;
mod formats;
mod holes;
mod layouts;
mod marking;
mod notations;
mod obfuscation;
#[cfg(feature = "draw")]
mod pictures;
mod play;
mod promises;
mod puzzles;
mod rails;
mod reading;
mod rules;
mod shapes;
mod statistics;
mod support;
mod symmetry;
mod uniform;
mod waves;
