//! How a tour is made.

use clap::Args;
use tourneys::{Algorithm, Board, Control, CountOptions, Method, Options};

use super::{CostArgs, GoalArgs, SeedArgs, named};
use crate::failure::Outcome;

/// How it is made.
#[derive(Args)]
pub struct MakeArgs {
    /// How the cover is first made
    #[arg(long, value_name = "A", default_value = "random", ignore_case = true, value_parser = named(Algorithm::ALL, Algorithm::name))]
    pub algorithm: Algorithm,
    #[command(flatten)]
    pub goal: GoalArgs,
    /// A tourney of so many cycles, of about equal length
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub cycles: Option<u32>,
    /// Hide the algorithm: fully, or by rails alone as in the paper's text or in its program
    #[arg(long, value_name = "M", num_args = 0..=1, require_equals = true, default_missing_value = "full")]
    #[arg(ignore_case = true, value_parser = named(Method::ALL, Method::name))]
    pub obfuscate: Option<Method>,
    /// Sweeps or shatters, in place of the default; the worms of --obfuscate grow with the sweeps
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub rounds: Option<u32>,
    /// Make every tour equally likely: exactly on a small or narrow board, and by a long random walk on others
    #[arg(long)]
    pub uniform: bool,
    #[command(flatten)]
    pub seed: SeedArgs,
    #[command(flatten)]
    pub cost: CostArgs,
}

impl MakeArgs {
    pub fn options(&self, board: &Board, seed: u64, control: &Control) -> Outcome<Options> {
        let CountOptions { kind, open, start, end, symmetry, require, forbid, control, .. } =
            self.goal.options(board, control)?;
        let mut options = Options::default();
        (options.kind, options.open, options.start, options.end, options.control) = (kind, open, start, end, control);
        options.algorithm = self.algorithm;
        options.obfuscate = self.obfuscate;
        options.cycles = self.cycles;
        options.rounds = self.rounds;
        options.uniform = self.uniform;
        options.symmetry = symmetry;
        options.require = require;
        options.forbid = forbid;
        options.fewest.clone_from(&self.cost.fewest);
        options.most.clone_from(&self.cost.most);
        options.effort = self.cost.effort;
        options.seed = seed;
        Ok(options)
    }
}
