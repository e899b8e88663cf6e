//! The board to work on.

use std::path::PathBuf;

use clap::Args;
use tourneys::Board;

use crate::failure::{Failure, Outcome};

#[derive(Args)]
pub struct BoardArgs {
    /// The board: 50, or WIDTHxHEIGHT as in 30x22
    #[arg(allow_negative_numbers = true)]
    pub size: Option<String>,
    /// In place of SIZE: a picture of the board, with . for a cell and # or X for a hole
    #[arg(long, value_name = "FILE", conflicts_with = "size")]
    pub board: Option<PathBuf>,
}

impl BoardArgs {
    pub fn read(&self) -> Outcome<Board> {
        let missing = || Failure::usage("give a size, such as 50 or 30x22, or --board FILE");
        crate::input::board(self.size.as_deref(), self.board.as_deref())?.ok_or_else(missing)
    }
}
