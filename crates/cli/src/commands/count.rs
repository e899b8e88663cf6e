//! `count`.

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use crate::args::{BoardArgs, CountingArgs, GoalArgs, LimitArgs, seconds};
use crate::failure::Outcome;
use crate::output::Output;
use crate::progress::watch;

/// Count closed tours, paths or tourneys exactly
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys count 3x100
  tourneys count 5 --open --start a1
  tourneys count 6 --up-to-symmetry
  tourneys count 6x7 --symmetry mirror
  tourneys count 5x8 --kind tourney")]
pub struct Count {
    #[command(flatten)]
    pub board: BoardArgs,
    #[command(flatten)]
    pub goal: GoalArgs,
    #[command(flatten)]
    pub counting: CountingArgs,
    /// Give up after this long [default: no limit]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Write the number to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

pub fn run(args: &Count) -> Outcome {
    let (board, control) = (args.board.read()?, LimitArgs { time_limit: args.time_limit }.control());
    let options = args.counting.apply(args.goal.options(&board, &control)?);
    let mut output = Output::open(args.output.as_deref())?;
    writeln!(output, "{}", watch(&control, 0, true, || tourneys::count(&board, &options))?)?;
    output.commit()
}
