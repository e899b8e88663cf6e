//! What is wanted.

use clap::Args;
use tourneys::{Board, Control, CountOptions, Kind};

use super::named;
use crate::failure::{Failure, Outcome};

/// What is wanted.
#[derive(Args)]
pub struct GoalArgs {
    /// A tour in the algorithm's own way, its tourney, or that tourney joined
    #[arg(long, value_name = "K", default_value = "tour", ignore_case = true, value_parser = named(Kind::ALL, Kind::name))]
    pub kind: Kind,
    /// An open tour
    #[arg(long)]
    pub open: bool,
    /// The first square: as a1 from the bottom left, or as X,Y from 0,0 at the top left
    #[arg(long, value_name = "SQ", allow_hyphen_values = true)]
    pub start: Option<String>,
    /// The last square, which implies --open
    #[arg(long, value_name = "SQ", allow_hyphen_values = true)]
    pub end: Option<String>,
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
        options.control = control.clone();
        Ok(options)
    }
}
