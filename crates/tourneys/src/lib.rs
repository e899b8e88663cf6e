//! Make, check, count and draw knight's tours, fast.
//!
//! A *tourney* is a set of knight's cycles that covers a board, and a *tour* is a cover in one piece. This crate
//! implements Ian Parberry's paper *Tourneys and the Fast Generation and Obfuscation of Closed Knight's Tours*, and
//! adds open tours, boards with holes, exact counts, and an obfuscation that hides the generator from every test that we have.
//!
//! ```
//! use tourneys::{Board, Format, Generator, Options, Tour};
//!
//! // A random closed tour of 30x22, from seed 9.
//! let tour = tourneys::tour(30, 22, 9)?;
//! let mut text = Vec::new();
//! tour.write(&mut text, Format::Grid)?;
//!
//! // Reading finds the notation by itself, and checks the tour.
//! let entry = tourneys::read(text.as_slice(), &Default::default())?.next().unwrap()?;
//! assert_eq!(entry.into_cover()?, *tour);
//!
//! // An open tour between two squares.
//! let board = Board::new(7, 7)?;
//! let mut options = Options::default();
//! options.start = Some(board.square("a1")?);
//! options.end = Some(board.square("d4")?);
//! let open: Tour = Generator::new(board, options)?.sample(0)?.try_into()?;
//! assert_eq!(open.path()?.count(), 49);
//! # Ok::<(), tourneys::Error>(())
//! ```
//!
//! | To | Module | Start with |
//! |---|---|---|
//! | Describe a board | [`boards`] | [`Board`] |
//! | Make tours and tourneys | [`making`] | [`tour`], [`Generator`] |
//! | Make a tour with few turns or crossings | [`designing`] | [`Cost`], [`Cover::optimise`] |
//! | Join, shatter, obfuscate, find rails | [`tours`] | The methods of [`Cover`] |
//! | Read and check, write and draw | [`files`] | [`read`], [`Writer`], [`OutputFile`] |
//! | Count or list every tour | [`counting`] | [`count()`], [`all`] |
//! | Measure tours | [`measuring`] | [`Statistics`], [`Generator::time`] |
//! | Fit a shape until it has a tour | [`shapes`] | [`fit()`] |
//! | Solve, make and print puzzles | [`puzzles`] | [`Puzzle`], [`PuzzleMaker`] |
//! | Play by hand, or join one switch at a time | [`games`] | [`Game`], [`joining_rail`] |
//! | Limit, cancel or watch the work | [`running`] | [`Control`], [`Error`] |
//!
//! Every name is also at the crate's root, so `tourneys::Board` is `tourneys::boards::Board`.
//!
//! The library never prints or exits. [`Error::NoTour`] is always a proof, and [`Error::GaveUp`] never is.
//!
//! A seed gives the same tour on any machine and any number of threads, within one version of this crate. Threads
//! come from the current `rayon` pool. `TOURNEYS_SIMD=scalar|avx2|avx512|neon` forces a vector level.
//!
//! # Features
//!
//! None is on by default. The reference marks each name that needs one.
//!
//! - `draw`: the `svg`, `png`, `pdf` and `html` formats, `Style`, letters as shapes, and sheets of puzzles.
//! - `system-fonts`: the computer's fonts, for scripts that the built-in one lacks.
//! - `images`: PNG and JPEG pictures, as shapes and as shading.
//! - `charts`: charts of statistics and timings.

#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::missing_errors_doc)]

mod analyse;
mod board;
mod count;
mod cover;
mod design;
#[cfg(feature = "draw")]
mod draw;
mod formats;
mod generators;
mod graph;
mod imagery;
mod join;
mod methods;
mod pipeline;
mod planes;
mod play;
mod problem;
mod puzzle;
mod shape;
mod solve;
mod support;
mod switch;
mod symmetry;
mod tiles;
mod topics;

pub use topics::*;

// Every name is also at the root. The reference shows it once, under its topic.
#[doc(hidden, no_inline)]
#[cfg(feature = "draw")]
pub use topics::drawing::*;
#[doc(hidden, no_inline)]
pub use topics::{
    boards::*, counting::*, designing::*, files::*, games::*, making::*, measuring::*, puzzles::*, running::*,
    shapes::*, tours::*,
};

/// The manual's Rust, run as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
