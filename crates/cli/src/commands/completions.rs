//! `completions`.

use clap::{Args, CommandFactory};

use super::Cli;
use crate::failure::Outcome;

/// Write a script that completes commands in a shell
#[derive(Args)]
#[command(after_help = "Examples:\n  tourneys completions bash > tourneys.bash")]
pub struct Completions {
    /// The shell
    pub shell: clap_complete::Shell,
}

pub fn run(args: &Completions) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "tourneys", &mut script);
    crate::output::print(&script)
}
