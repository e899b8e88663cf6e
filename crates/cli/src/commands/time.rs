//! `time`.

use clap::Args;
use tourneys::{Board, Error, Generator, Timings};

use crate::args::{MakeArgs, ReportArgs, at_least_one};
use crate::failure::{Failure, Outcome, note};
use crate::progress::watch;

/// CPU and elapsed time for each even size
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys time --sizes 20..100 --samples 100
  tourneys time --samples 10 --algorithm divide --obfuscate=paper -o time.svg")]
pub struct Time {
    /// The sides of the smallest and largest square boards
    #[arg(long, value_name = "LOW..HIGH", default_value = "20..100")]
    pub sizes: String,
    /// How many tours to make of each size
    #[arg(long, alias = "count", value_name = "N", default_value = "100", allow_negative_numbers = true, value_parser = at_least_one)]
    pub samples: u64,
    #[command(flatten)]
    pub make: MakeArgs,
    #[command(flatten)]
    pub report: ReportArgs,
}

/// The even sides in a range such as `20..100`, both ends included.
fn even_sides(sizes: &str) -> Outcome<impl Iterator<Item = u32>> {
    let (low, high) = sizes.split_once("..").unwrap_or((sizes, sizes));
    let (Ok(low), Ok(high)) = (low.trim().parse::<u32>(), high.trim_start_matches('=').trim().parse::<u32>()) else {
        return Err(Failure::usage(format!("--sizes takes two sides, as in 20..100, not '{sizes}'")));
    };
    if low > high || (low == high && low % 2 == 1) {
        return Err(Failure::usage(format!("--sizes {sizes} has no even size in it; the smaller side comes first")));
    }
    Board::new(low, low).and(Board::new(high, high))?;
    Ok((low..=high).filter(|side| side % 2 == 0))
}

/// Sizes that the algorithm cannot do, or that have no tour, are left out.
pub fn run(args: &Time) -> Outcome {
    let control = args.make.seed.limit.control();
    args.make.seed.with_seed(false, |seed| {
        let (mut generators, mut skipped) = (Vec::new(), Vec::new());
        for side in even_sides(&args.sizes)? {
            let board = Board::new(side, side)?;
            match Generator::new(board.clone(), args.make.options(&board, seed, &control)?) {
                Ok(generator) => generators.push(generator),
                Err(error @ (Error::NoTour(_) | Error::Usage(_))) => skipped.push(error),
                Err(error) => return Err(error.into()),
            }
        }
        let (count, first) = (skipped.len(), skipped.into_iter().next());
        let reason = match first {
            Some(error) if generators.is_empty() => return Err(error.into()),
            first => first,
        };
        let (mut output, report) = args.report.open()?;
        let total = args.samples.saturating_mul(generators.len() as u64);
        let time =
            || generators.into_iter().map(|generator| generator.time(args.make.seed.first, args.samples)).collect();
        watch::<tourneys::Result<Timings>>(&control, total, true, time)?.write(&mut output, report)?;
        reason.inspect(|reason| note("note", format_args!("left out {count} of the sizes: {reason}")));
        output.commit()
    })
}
