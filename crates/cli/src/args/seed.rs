//! The seed, and the time limit.

use std::time::Duration;

use clap::Args;
use tourneys::Control;

use super::seconds;
use crate::failure::{Failure, NO, Outcome, USAGE, note};

#[derive(Args)]
pub struct LimitArgs {
    /// Give up on any one tour after this long, or with a cost work this long on it [default: 30 for a search that can take exponential time]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    pub time_limit: Option<Duration>,
}

impl LimitArgs {
    pub fn control(&self) -> Control {
        self.time_limit.map_or_else(Control::default, |limit| Control::default().with_time_limit(limit))
    }
}

#[derive(Args)]
pub struct SeedArgs {
    /// The same seed repeats the result, within one version [default: drawn, and printed on standard error]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub seed: Option<u64>,
    /// Start at this sample of the seed
    #[arg(long, value_name = "I", default_value_t = 0, allow_negative_numbers = true)]
    pub first: u64,
    #[command(flatten)]
    pub limit: LimitArgs,
}

impl SeedArgs {
    /// Runs `work` with the given seed, or with a drawn one, which it prints.
    ///
    /// A long run prints it at once, in case it is cut off. Otherwise it waits, so that a refusal stays one line.
    pub fn with_seed(&self, is_long: bool, work: impl FnOnce(u64) -> Outcome) -> Outcome {
        let seed = self.seed.unwrap_or_else(tourneys::random_seed);
        let print = |now: bool| (now && self.seed.is_none()).then(|| note("seed", seed));
        print(is_long);
        let outcome = work(seed);
        print(!is_long && !matches!(outcome, Err(Failure { code: NO | USAGE, .. })));
        outcome
    }
}
