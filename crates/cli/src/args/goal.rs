//! What is wanted.

use clap::Args;
use tourneys::{Board, Control, CountOptions, Kind, Symmetry};

use super::{RuleArgs, named};
use crate::failure::{Failure, Outcome};

/// What is wanted.
#[derive(Args)]
pub struct GoalArgs {
    /// A tour in the algorithm's own way, its tourney, or that tourney joined
    #[arg(long, value_name = "K", default_value = "tour", ignore_case = true, value_parser = named(Kind::ALL, Kind::name))]
    pub kind: Kind,
    /// A closed tour, which is the default
    #[arg(long, conflicts_with_all = ["open", "end"])]
    pub closed: bool,
    /// An open tour
    #[arg(long)]
    pub open: bool,
    /// The first square: as a1 from the bottom left, or as X,Y from 0,0 at the top left
    #[arg(long, value_name = "SQ", allow_hyphen_values = true)]
    pub start: Option<String>,
    /// The last square, which implies --open
    #[arg(long, value_name = "SQ", allow_hyphen_values = true)]
    pub end: Option<String>,
    /// A tour that looks the same after a half turn, after a quarter turn, or in a mirror
    #[arg(long, value_name = "S", ignore_case = true, value_parser = named(Symmetry::ALL, Symmetry::name))]
    pub symmetry: Option<Symmetry>,
    #[command(flatten)]
    pub rules: RuleArgs,
}

impl GoalArgs {
    pub fn options(&self, board: &Board, control: &Control) -> Outcome<CountOptions> {
        let square = |text: &Option<String>, option: &str| {
            text.as_deref()
                .map(|text| board.square(text))
                .transpose()
                .map_err(|error| Failure::from(error).about(option))
        };
        let mut options = CountOptions::default();
        options.kind = self.kind;
        options.open = self.open;
        options.start = square(&self.start, "--start")?;
        options.end = square(&self.end, "--end")?;
        options.symmetry = self.symmetry;
        [options.require, options.forbid] = self.rules.on(board)?;
        options.control = control.clone();
        Ok(options)
    }
}

/// Which tours count as the same.
#[derive(Args)]
pub struct CountingArgs {
    /// Take each tour once in each direction
    #[arg(long)]
    pub directed: bool,
    /// Take tours that are turned or reflected copies of each other as one
    #[arg(long)]
    pub up_to_symmetry: bool,
}

impl CountingArgs {
    pub fn apply(&self, mut options: CountOptions) -> CountOptions {
        (options.directed, options.up_to_symmetry) = (self.directed, self.up_to_symmetry);
        options
    }
}
