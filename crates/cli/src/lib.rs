//! The `tourneys` program, as a function, so that the Python package can install it too.
//!
//! It only translates: arguments to library calls, and results to output and exit codes.

mod args;
mod commands;
mod failure;
mod input;
mod interrupt;
mod output;
mod progress;

use std::ffi::OsString;

use clap::Parser;

use commands::Cli;
use failure::Failure;

/// Runs the program on these arguments, the first of which is its name, and returns its exit code.
pub fn run(args: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let outcome = Cli::try_parse_from(args::attach_methods(args)).map_err(Failure::from_clap).and_then(|cli| {
        // The calling thread works too, so one thread means no other. A second call in one process keeps the first pool.
        let threads = cli.threads.map_or(0, usize::from);
        let _ = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global();
        commands::run(cli.command)
    });
    outcome.map_or_else(Failure::report, |()| 0)
}
