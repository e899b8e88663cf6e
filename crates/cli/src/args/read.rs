//! How files are read.

use std::path::PathBuf;

use clap::Args;
use tourneys::{Control, Notation, ReadOptions};

use super::named;
use crate::failure::{Failure, Outcome};

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct ReadArgs {
    /// The notation, where it is in doubt
    #[arg(long, value_name = "NOTATION", ignore_case = true, value_parser = named(Notation::ALL, Notation::name))]
    pub from: Option<Notation>,
    /// The size of the board, where it is in doubt
    #[arg(long, allow_negative_numbers = true)]
    pub size: Option<String>,
    /// A picture of the board, or JSON or facts, which says exactly where its holes are
    #[arg(long, value_name = "FILE", conflicts_with = "size")]
    pub board: Option<PathBuf>,
    /// The board's holes, as in c3,d4; it needs --size or --board
    #[arg(long, value_name = "SQUARES", conflicts_with_all = ["no_holes", "blank_holes"])]
    pub holes: Vec<String>,
    /// The board has no holes, so a square that is marked as one was never visited
    #[arg(long, conflicts_with = "board")]
    pub no_holes: bool,
    /// Take each square of a grid that has no number for a hole
    #[arg(long, conflicts_with_all = ["board", "no_holes"])]
    pub blank_holes: bool,
    /// Take only the last board or list of each file, as for a program that prints each step
    #[arg(long)]
    pub last: bool,
}

impl ReadArgs {
    pub fn options(&self, control: &Control) -> Outcome<ReadOptions> {
        let mut options = ReadOptions::default();
        options.from = self.from;
        let board = crate::input::board(self.size.as_deref(), self.board.as_deref())?;
        if board.is_none() && !self.holes.is_empty() {
            return Err(Failure::usage("--holes needs the board; give --size too"));
        }
        options.board = board.map(|board| super::board::with_holes(board, &self.holes)).transpose()?;
        let is_exact = self.board.is_some() || !self.holes.is_empty();
        let is_whole = options.board.iter().all(|board| board.holes().next().is_none());
        options.no_holes = self.no_holes || (is_exact && is_whole);
        options.blank_holes = self.blank_holes;
        options.last = self.last;
        options.control = control.clone();
        Ok(options)
    }
}

#[derive(Args)]
pub struct Files {
    /// The files, in any notation, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub read: ReadArgs,
}
