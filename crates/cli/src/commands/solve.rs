//! `solve`.

use clap::Args;

use crate::failure::{Failure, Outcome};

/// Fill in a partly numbered board
#[derive(Args)]
pub struct Solve {}

pub fn run(_: &Solve) -> Outcome {
    Err(Failure::usage("this command is not built yet"))
}
