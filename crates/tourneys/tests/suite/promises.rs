//! What programs written against a release may rely on, beyond the names that the other tests use.

use std::panic::{RefUnwindSafe, UnwindSafe};

use tourneys::*;

fn crosses_threads_and_panics<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}

/// A new private field can take these traits away unseen, and this then fails to compile.
#[test]
fn released_types_keep_their_automatic_traits() {
    crosses_threads_and_panics::<(Board, Cover, Tour, Tourney, Origin, Control, Generator, AllCovers, Entry)>();
    crosses_threads_and_panics::<(Options, CountOptions, SwitchOptions, ReadOptions, Statistics, Summary, Timings)>();
    crosses_threads_and_panics::<(Writer<Vec<u8>>, Reader<&[u8]>, OutputFile, RailGraph, Count, Progress)>();
    #[cfg(feature = "draw")]
    crosses_threads_and_panics::<(Style, Colour)>();
}
