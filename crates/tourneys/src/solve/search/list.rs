//! Every solution of a problem, by all of its ways: listed, or counted.

use num_bigint::BigUint;

use super::{NONE_FOUND, Search};
use crate::count::solutions;
use crate::planes::Planes;
use crate::problem::{Draft, Fold, Folded, Problem};
use crate::support::{Clock, Error, Result, setting};

/// Each solution once, in one direction.
pub(crate) struct Listing {
    problem: Problem,
    ways: Vec<Folded>,
    /// How many of the ways are finished, and the last search.
    done: usize,
    search: Option<Search>,
}

impl Listing {
    pub fn new(problem: &Problem, ways: Vec<Folded>) -> Self {
        Self { problem: problem.clone(), ways, done: 0, search: None }
    }

    /// The error for a list that was empty.
    pub fn none(&self) -> Error {
        let only_search = self.search.as_ref().filter(|_| self.ways.len() == 1);
        self.problem.none(&only_search.map_or(NONE_FOUND.to_owned(), Search::reason))
    }

    pub fn next(&mut self, clock: &Clock) -> Result<Option<Draft>> {
        let Problem { board, goal, .. } = &self.problem;
        let keeps = |fold: Fold, draft: &Draft| fold.keeps(board, &draft.planes, None);
        while let Some(way) = self.ways.get(self.done) {
            // A lone square is a tour with no move, which the search cannot express.
            if board.cells() == 1 {
                self.done += 1;
                return Ok(Some(Draft { planes: Planes::new(board)?, ends: vec![board.first_cell(); 2] }));
            }
            let search = match &mut self.search {
                Some(search) => search,
                empty => empty.insert(Search::new(way, None)?),
            };
            let Some(draft) = search.next(clock)? else {
                self.done += 1;
                self.search.take_if(|_| self.done < self.ways.len());
                continue;
            };
            let unchecked = goal.symmetry.filter(|_| self.problem.is_too_small_to_fold());
            let is_symmetric =
                unchecked.is_none_or(|wanted| wanted.folds(board).into_iter().any(|fold| keeps(fold, &draft)));
            // A cover with two mirrors was listed with the first.
            let is_repeat =
                self.ways[..self.done].iter().any(|earlier| earlier.fold != way.fold && keeps(earlier.fold, &draft));
            if is_symmetric && !is_repeat {
                return Ok(Some(draft.oriented(&goal.ends)));
            }
        }
        Ok(None)
    }

    /// The length of the list, which as a rule is found without making it.
    pub fn count(mut self, clock: &Clock) -> Result<BigUint> {
        // A tour can have two mirrors only if one runs through its squares. A sum would then count it twice.
        let has_several_folds = self.ways.iter().any(|way| way.fold != self.ways[0].fold);
        let may_overlap = has_several_folds && self.ways.iter().any(|way| !way.must_be_odd());
        if !may_overlap && !self.problem.is_too_small_to_fold() && self.problem.board.cells() > 1 {
            return self.ways.iter().map(|way| solutions(way, clock)).sum();
        }
        let clock = clock.for_search(format_args!("raise {}", setting("time_limit")));
        let listed = std::iter::from_fn(|| self.next(&clock).transpose());
        listed.map(|draft| draft.map(|_| 1u64)).sum::<Result<u64>>().map(BigUint::from)
    }
}
