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
    /// The height, if SIZE is only the width, as in 30 22
    #[arg(id = "second_side", value_name = "HEIGHT", allow_negative_numbers = true)]
    pub height: Option<String>,
    /// In place of SIZE: a picture of the board, with . for a square and # for a hole, or JSON or facts; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "size")]
    pub board: Option<PathBuf>,
    /// Squares that are not part of the board, as in c3,d4
    #[arg(long, value_name = "SQUARES")]
    pub holes: Vec<String>,
}

/// The board with the holes that each `--holes` names.
pub fn with_holes(board: Board, holes: &[String]) -> Outcome<Board> {
    let holed = holes.iter().try_fold(board, |board, names| board.with_holes_at(names));
    holed.map_err(|error| Failure::from(error).about("--holes"))
}

impl BoardArgs {
    pub fn read(&self) -> Outcome<Board> {
        let missing = || Failure::usage("give a size, such as 50 or 30x22, or --board FILE");
        let board = crate::input::board(self.sides()?.as_deref(), self.board.as_deref())?.ok_or_else(missing)?;
        with_holes(board, &self.holes)
    }

    /// The size as one word.
    fn sides(&self) -> Outcome<Option<String>> {
        let (Some(width), Some(height)) = (&self.size, &self.height) else { return Ok(self.size.clone()) };
        if [width, height].iter().any(|side| side.is_empty() || !side.bytes().all(|byte| byte.is_ascii_digit())) {
            let advice = "write one whole number, as in 50, or two, as in 30x22 or 30 22";
            return Err(Failure::usage(format!("'{width} {height}' is not a size; {advice}")));
        }
        Ok(Some(format!("{width}x{height}")))
    }
}
