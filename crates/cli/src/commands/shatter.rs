//! `shatter`.

use clap::Args;
use tourneys::{Cover, Format, Method, SwitchOptions};

use crate::args::{Rework, SeedArgs};
use crate::failure::Outcome;

/// Switch many rails of each tour or tourney, as the paper does
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys shatter tour.txt -o pieces.svg
  tourneys shatter tour.txt --overlap --rounds 16 --seed 1")]
pub struct Shatter {
    /// Let the rails share cells, as the paper's program does
    #[arg(long)]
    pub overlap: bool,
    /// How many times to shatter [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub rounds: Option<u32>,
    #[command(flatten)]
    pub seed: SeedArgs,
    #[command(flatten)]
    pub files: Rework,
}

pub fn run(args: &Shatter) -> Outcome {
    let mut options = SwitchOptions::default();
    options.method = if args.overlap { Method::PaperOverlap } else { Method::Paper };
    options.rounds = args.rounds;
    args.files
        .switch_each(&args.seed, options, Some(Format::Moves), |cover, options| cover.shatter(options).map(Cover::from))
}
