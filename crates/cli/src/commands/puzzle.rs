//! `puzzle`.

use clap::Args;

use crate::failure::{Failure, Outcome};

/// Make puzzles that have exactly one solution
#[derive(Args)]
pub struct Puzzle {}

pub fn run(_: &Puzzle) -> Outcome {
    Err(Failure::usage("this command is not built yet"))
}
