//! `optimise`.

use std::time::Duration;

use clap::Args;
use tourneys::{OptimiseOptions, Symmetry};

use crate::args::{CostArgs, Rework, RuleArgs, SeedArgs, named};
use crate::failure::{Failure, Outcome};
use crate::interrupt;

/// Improve each tour for a cost, and never make it worse
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys optimise tour.txt --fewest turns --time-limit 0.5 -o straight.txt
  tourneys optimise tour.txt --fewest angle-37 --seed 1")]
pub struct Optimise {
    /// Keep this symmetry, which the tour must have
    #[arg(long, value_name = "S", ignore_case = true, value_parser = named(Symmetry::ALL, Symmetry::name))]
    pub symmetry: Option<Symmetry>,
    #[command(flatten)]
    pub rules: RuleArgs,
    #[command(flatten)]
    pub seed: SeedArgs,
    #[command(flatten)]
    pub cost: CostArgs,
    #[command(flatten)]
    pub files: Rework,
}

pub fn run(args: &Optimise) -> Outcome {
    if args.cost.cost().is_none() {
        return Err(Failure::usage("give the cost to improve, as in --fewest turns or --most area"));
    }
    let control = args.seed.limit.control();
    let mut options = OptimiseOptions::default();
    options.fewest.clone_from(&args.cost.fewest);
    options.most.clone_from(&args.cost.most);
    options.effort = args.cost.effort;
    options.symmetry = args.symmetry;
    options.control = control.clone();
    interrupt::wrap_up_first(&control);
    args.seed.with_seed(false, |seed| {
        options.seed = seed;
        // The time limit is for the search, whose result must not be lost to it.
        args.files.each_cover(&control.clone().with_time_limit(Duration::MAX), None, |cover, place| {
            // After Ctrl-C the rest of the file is written as it is.
            if interrupt::is_wrapping_up() {
                return Ok(cover);
            }
            [options.require, options.forbid] = args.rules.on(cover.board())?;
            options.sample = args.seed.first.wrapping_add(place);
            let better = cover.optimise(&options)?;
            args.cost.report(&better, Some(&args.cost.value(&cover)?))?;
            Ok(better)
        })
    })
}
