//! The public methods that reach from a type up to a higher layer. Each is one call.

use std::io::Write;

use crate::analyse::{self, Statistics, Timing};
use crate::board::Board;
use crate::cover::{Cover, Tour, Tourney};
use crate::design::{Measure, Measures};
use crate::formats::{self, Format};
use crate::pipeline::{Generator, OptimiseOptions, SwitchOptions, optimise, rework};
use crate::support::Result;

impl Board {
    /// Reads a picture of a board, one row a line: `.` for a square, and `#` or `X` for a hole.
    ///
    /// Other marks are read too, such as digits for squares, and stars, dashes or spaces for holes. A title, a frame,
    /// and spaces, commas or quotes between all the squares are passed over, and labels round it are obeyed. It takes
    /// whatever else [`read_board`](crate::read_board) does.
    ///
    /// # Errors
    ///
    /// Those of [`read_board`](crate::read_board).
    pub fn from_picture(picture: &str) -> Result<Self> {
        formats::read_board_text(picture).map(|(board, _)| board)
    }
}

impl Cover {
    /// A number that is the same for this cover when it is turned, reflected, reversed or started elsewhere.
    ///
    /// Two covers that differ in any other way have the same number only by a chance of about one in 2^60. The numbers
    /// may change from one version to the next.
    pub fn fingerprint(&self) -> u64 {
        formats::fingerprint(self)
    }

    /// Joins the cycles into a tour, or proves that the board has none. A tour comes back as it is.
    ///
    /// It uses rails alone if it can, and [`needed_hexagon`](Self::needed_hexagon) tells if it could not.
    ///
    /// # Errors
    ///
    /// [`NoTour`](crate::Error::NoTour) with that proof, [`Limit`](crate::Error::Limit) if there is too little memory,
    /// and [`GaveUp`](crate::Error::GaveUp) or [`Cancelled`](crate::Error::Cancelled) if the control stops it.
    pub fn join(&self, options: &SwitchOptions) -> Result<Tour> {
        rework::join(self, options)
    }

    /// The paper's join, in one pass: it switches the rails of a spanning forest of the rail graph.
    ///
    /// Rails of a forest must share no cell, so it first takes disjoint rails in random order, as the paper's program
    /// does. The result has no more cycles than before, and is often a tour.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::Error::Limit) if there is too little memory, and [`GaveUp`](crate::Error::GaveUp) or
    /// [`Cancelled`](crate::Error::Cancelled) if the control stops it.
    pub fn join_once(&self, options: &SwitchOptions) -> Result<Cover> {
        rework::join_once(self, options)
    }

    /// The paper's shatter, once unless `options.rounds` says otherwise.
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) for an open tour, [`Limit`](crate::Error::Limit) if there is too little memory,
    /// and [`GaveUp`](crate::Error::GaveUp) or [`Cancelled`](crate::Error::Cancelled) if the control stops it.
    pub fn shatter(&self, options: &SwitchOptions) -> Result<Tourney> {
        rework::shatter(self, options)
    }

    /// A tour that hides how this cover was made. It keeps the holes, the start and an open tour's end.
    ///
    /// # Errors
    ///
    /// As [`join`](Self::join), and [`Usage`](crate::Error::Usage) if the method does not suit this cover.
    pub fn obfuscate(&self, options: &SwitchOptions) -> Result<Tour> {
        rework::obfuscate(self, options)
    }

    /// A cover of the same kind whose cost is no worse, and as a rule far better. It keeps the holes, the start and an
    /// open tour's end, and may change every move.
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) if the options have no cost or contradict each other, and
    /// [`Invalid`](crate::Error::Invalid) if this cover lacks the symmetry or breaks the rules that it is to keep.
    pub fn optimise(&self, options: &OptimiseOptions) -> Result<Cover> {
        optimise::optimise(self, options)
    }

    /// Each [`Measure`] with its value. An open tour has no area.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::Error::Limit) if memory runs out.
    pub fn measures(&self) -> Result<Vec<(Measure, f64)>> {
        Ok(Measures::of(self)?.list())
    }

    /// Writes this cover alone. [`Writer`](crate::Writer) does several, and takes a style for pictures.
    ///
    /// # Errors
    ///
    /// As [`Writer::write`](crate::Writer::write).
    pub fn write(&self, out: impl Write, format: Format) -> Result<()> {
        formats::write_one(self, out, format)
    }
}

impl Generator {
    /// The statistics of `count` samples from `first` on, made on all threads.
    ///
    /// # Errors
    ///
    /// As [`sample`](Self::sample).
    pub fn measure(&self, first: u64, count: u64) -> Result<Statistics> {
        analyse::measure(self, first, count)
    }

    /// Makes `count` samples from `first` on, on all threads, and keeps only the time that they took.
    ///
    /// # Errors
    ///
    /// As [`sample`](Self::sample).
    pub fn time(&self, first: u64, count: u64) -> Result<Timing> {
        analyse::time(self, first, count)
    }
}
