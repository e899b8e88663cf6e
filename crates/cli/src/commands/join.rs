//! `join`.

use clap::Args;
use tourneys::{Cover, SwitchOptions};

use crate::args::{Rework, SeedArgs};
use crate::failure::Outcome;

/// Join each tourney into a tour
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys join tourney.txt -o joined.svg
  tourneys generate 16 --kind tourney | tourneys join --once -")]
pub struct Join {
    /// The paper's single pass, which may leave several cycles
    #[arg(long)]
    pub once: bool,
    #[command(flatten)]
    pub seed: SeedArgs,
    #[command(flatten)]
    pub files: Rework,
}

pub fn run(args: &Join) -> Outcome {
    let join = |cover: &Cover, options: &_| {
        if args.once { cover.join_once(options) } else { cover.join(options).map(Cover::from) }
    };
    args.files.switch_each(&args.seed, SwitchOptions::default(), None, join)
}
