//! The `tourneys` program, as a function, so that the Python package can install it too.
//!
//! It only translates: arguments to library calls, and results to output and exit codes.

mod args;
mod commands;
mod failure;
mod flags;
mod guard;
mod input;
mod interrupt;
mod mistake;
mod output;
mod progress;

use std::error::Error;
use std::ffi::OsString;

use clap::Parser;

use commands::Cli;
use failure::Failure;

/// Runs the program on these arguments, the first of which is its name, and returns its exit code.
pub fn run(args: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    interrupt::watch_panics();
    let args = args::attach_methods(args);
    let code = flags::with_flags(|| parse_and_run(args)).map_or_else(Failure::report, |()| 0);
    interrupt::end_if_wrapped_up();
    code
}

fn parse_and_run(args: Vec<OsString>) -> failure::Outcome {
    let cli = Cli::try_parse_from(args).map_err(Failure::from_clap)?;
    start_threads(cli.threads.map_or(0, usize::from))?;
    input::protect_none();
    commands::run(cli.command)
}

/// The calling thread works too, so one thread means no other.
fn start_threads(count: usize) -> failure::Outcome {
    let started = rayon::ThreadPoolBuilder::new().num_threads(count).use_current_thread().build_global();
    // An error with no cause is that of a second call in one process, which keeps the first pool.
    match started.as_ref().err().and_then(|error| error.source()?.downcast_ref()) {
        Some(cause) => {
            Err(Failure::usage(format!("cannot start the threads: {}; try --threads 1", failure::plain(cause))))
        }
        None => Ok(()),
    }
}
