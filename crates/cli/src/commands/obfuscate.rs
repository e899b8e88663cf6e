//! `obfuscate`.

use clap::Args;
use tourneys::{Cover, Method, SwitchOptions};

use crate::args::{Rework, SeedArgs, named};
use crate::failure::Outcome;

/// Hide how each tour was made
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys obfuscate tour.txt -o hidden.txt
  tourneys obfuscate tour.txt --method paper --seed 1")]
pub struct Obfuscate {
    /// Fully, or by rails alone as in the paper's text or in its program
    #[arg(long, value_name = "M", default_value = "full", ignore_case = true, value_parser = named(Method::ALL, Method::name))]
    pub method: Method,
    /// Sweeps or shatters, in place of the default
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub rounds: Option<u32>,
    #[command(flatten)]
    pub seed: SeedArgs,
    #[command(flatten)]
    pub files: Rework,
}

pub fn run(args: &Obfuscate) -> Outcome {
    let mut options = SwitchOptions::default();
    options.method = args.method;
    options.rounds = args.rounds;
    args.files.switch_each(&args.seed, options, None, |cover, options| cover.obfuscate(options).map(Cover::from))
}
