//! Listing the symmetric tours of a small board.

use super::make::NONE_FOUND;
use super::recognise::keeps;
use super::{Symmetric, TINY};
use crate::planes::Planes;
use crate::problem::{Draft, Folded};
use crate::solve::search::{Outcome, Search};
use crate::solve::weave::{Exhaust, Weave};
use crate::support::{Clock, Error, Result};

/// Each symmetric tour once, in one direction.
pub(crate) struct Listing {
    symmetric: Symmetric,
    /// How many of the ways to fold the board are finished, and the search of the next.
    done: usize,
    search: Option<Exhaust>,
    /// On a tiny board, the tours that are left, symmetric or not.
    tiny: Option<Vec<Draft>>,
}

impl Listing {
    pub fn new(symmetric: Symmetric) -> Result<Self> {
        let (problem, board) = (&symmetric.problem, &symmetric.problem.board);
        let tiny = match board.cells() {
            1 => Some(vec![Draft { planes: Planes::new(board)?, ends: vec![board.first_cell(); 2] }]),
            ..=TINY => {
                let mut search = Search::new(problem, None)?;
                Some(std::iter::from_fn(|| search.next(&Clock::unlimited()).transpose()).collect::<Result<_>>()?)
            }
            _ => None,
        };
        Ok(Self { symmetric, done: 0, search: None, tiny })
    }

    /// The error for a list that was empty.
    pub fn none(&self) -> Error {
        self.symmetric.none(NONE_FOUND)
    }

    pub fn next(&mut self, clock: &Clock) -> Result<Option<Draft>> {
        let Symmetric { problem, ways, .. } = &self.symmetric;
        let has = |way: &Folded, draft: &Draft| keeps(way.fold, &problem.board, &draft.planes, None);
        if let Some(tiny) = &mut self.tiny {
            return Ok(std::iter::from_fn(|| tiny.pop()).find(|draft| ways.iter().any(|way| has(way, draft))));
        }
        while let Some(way) = ways.get(self.done) {
            let search = match &mut self.search {
                Some(search) => search,
                empty => empty.insert(Exhaust::new(Weave::new(way)?, &[], None)?),
            };
            if let Outcome::Found(()) = search.resume(&mut { u64::MAX }, clock)? {
                // A tour with two mirrors was listed with the first.
                let draft = self.symmetric.unfold(&search.weave)?;
                if !ways[..self.done].iter().any(|earlier| earlier.fold != way.fold && has(earlier, &draft)) {
                    return Ok(Some(draft));
                }
            } else {
                (self.done, self.search) = (self.done + 1, None);
            }
        }
        Ok(None)
    }
}
