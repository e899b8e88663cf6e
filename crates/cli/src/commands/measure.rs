//! `measure`.

use clap::Args;
use tourneys::Generator;

use crate::args::{BoardArgs, MakeArgs, SummaryArgs, at_least_one};
use crate::failure::{Outcome, note_hexagons};
use crate::progress::watch;

/// Statistics of new tours
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys measure 50 --samples 1000
  tourneys measure 30 --samples 100 --algorithm warnsdorff -o moves.svg")]
pub struct Measure {
    #[command(flatten)]
    pub board: BoardArgs,
    /// How many tours to make
    #[arg(long, alias = "count", value_name = "N", default_value = "1000", allow_negative_numbers = true, value_parser = at_least_one)]
    pub samples: u64,
    #[command(flatten)]
    pub make: MakeArgs,
    #[command(flatten)]
    pub summary: SummaryArgs,
}

pub fn run(args: &Measure) -> Outcome {
    let (board, control) = (args.board.read()?, args.make.seed.limit.control());
    args.make.seed.with_seed(false, |seed| {
        let generator = Generator::new(board.clone(), args.make.options(&board, seed, &control)?)?;
        let measure = || generator.measure(args.make.seed.first, args.samples);
        args.summary.write(|| Ok(watch(&control, args.samples, true, measure)?))
    })?;
    note_hexagons(control.progress().needed_hexagon);
    Ok(())
}
