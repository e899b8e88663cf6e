//! Moves that a tour must have, and moves that it must not.

use std::path::Path;
use std::sync::OnceLock;

use clap::Args;
use tourneys::{Board, MoveList, Square};

use crate::failure::{Failure, Outcome};
use crate::input;

#[derive(Args)]
pub struct RuleArgs {
    /// Moves that the tour must have, as in c3-d5,e4-f6, or a file that lists them or has givenmove facts
    #[arg(long, value_name = "MOVES")]
    pub require: Vec<String>,
    /// Moves that it must not have, in the same form
    #[arg(long, value_name = "MOVES")]
    pub forbid: Vec<String>,
    /// The lists, once they are read. A pipe can be read only once.
    #[arg(skip)]
    lists: OnceLock<[Vec<MoveList>; 2]>,
}

impl RuleArgs {
    /// The required moves, with those that the board's file gives, and the forbidden ones. Read the board first.
    pub fn lists(&self) -> Outcome<&[Vec<MoveList>; 2]> {
        if let Some(lists) = self.lists.get() {
            return Ok(lists);
        }
        let read_all = |given: &[String], option: &str| {
            given.iter().map(|text| read(text).map_err(|failure| failure.about(option))).collect::<Outcome<Vec<_>>>()
        };
        let mut required = read_all(&self.require, "--require")?;
        required.extend(input::given_moves());
        let forbidden = read_all(&self.forbid, "--forbid")?;
        Ok(self.lists.get_or_init(|| [required, forbidden]))
    }

    /// The same, as squares of a board.
    pub fn on(&self, board: &Board) -> Outcome<[Vec<[Square; 2]>; 2]> {
        let placed = |lists: &[MoveList], option: &str| {
            let moves: tourneys::Result<Vec<_>> = lists.iter().map(|list| list.on(board)).collect();
            moves.map(|moves| moves.concat()).map_err(|error| Failure::from(error).about(option))
        };
        let [required, forbidden] = self.lists()?;
        Ok([placed(required, "--require")?, placed(forbidden, "--forbid")?])
    }
}

/// A list of moves, or else the name of a file that holds one.
fn read(text: &str) -> Outcome<MoveList> {
    let path = Path::new(text);
    match text.parse() {
        Ok(list) => Ok(list),
        Err(error) if text != "-" && !path.exists() && (text.contains('(') || !text.contains(['.', '/'])) => {
            Err(Failure::from(error))
        }
        Err(_) => {
            input::protect(path);
            MoveList::read(input::open(path)?).map_err(|error| Failure::from(error).about(input::name(path)))
        }
    }
}
