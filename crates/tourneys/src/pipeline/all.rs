//! Listing every tour of a small board.

use super::refusals::with_fewest_rules;
use super::steps::directed;
use crate::board::Board;
use crate::count::CountOptions;
use crate::cover::Cover;
use crate::problem::{Form, Problem};
use crate::solve::search::Listing;
use crate::support::{Clock, Control, Error, Result, advice, fail, setting, switch};
use crate::symmetry::Classes;

/// Past this the first tour might take hours, and the list would never end.
const MOST_CELLS: u64 = 144;

/// Lists the tours or tourneys that [`count`](crate::count) counts, as a stream.
///
/// ```
/// use tourneys::{Board, CountOptions};
///
/// let tours = tourneys::all(&Board::new(5, 6)?, &CountOptions::default())?;
/// assert_eq!(tours.collect::<Result<Vec<_>, _>>()?.len(), 8);
/// # Ok::<(), tourneys::Error>(())
/// ```
///
/// # Errors
///
/// [`NoTour`](crate::Error::NoTour) if there is none, here or as the only item. [`Usage`](crate::Error::Usage) if the
/// options clash, and [`Limit`](crate::Error::Limit) if the board is too large to list.
pub fn all(board: &Board, options: &CountOptions) -> Result<AllCovers> {
    let problem = options.problem(board)?;
    let ways = problem.refute().and_then(|()| problem.ways());
    let ways = ways.map_err(|error| naming_few_rules(&problem, error, &options.control.clock()))?;
    let listing = Some(Listing::new(&problem, ways));
    // A symmetric tour is settled by half of its cells, or fewer.
    let most = MOST_CELLS << u8::from(options.symmetry.is_some());
    if board.cells() > most {
        let hint = advice(format_args!("try {}", setting("count")));
        fail!(
            Limit,
            "{} lists the tours of up to {most} squares, and this board has {}{hint}",
            switch("all"),
            board.cells()
        );
    }
    Ok(AllCovers {
        listing,
        reverse: None,
        found: false,
        both_ways: options.runs_both_ways(&problem),
        classes: options.up_to_symmetry.then(|| Classes::new(&problem)),
        control: options.control.clone(),
        hint: format!("the list is not complete, so raise {}", setting("time_limit")),
        problem,
    })
}

fn naming_few_rules(problem: &Problem, error: Error, clock: &Clock) -> Error {
    let Error::NoTour(proof) = error else { return error };
    Error::NoTour(with_fewest_rules(problem, proof, clock).1)
}

/// The iterator that [`all`] returns. It ends after an error.
pub struct AllCovers {
    problem: Problem,
    listing: Option<Listing>,
    /// The last tour, the other way round, if that is still to come.
    reverse: Option<Cover>,
    found: bool,
    both_ways: bool,
    classes: Option<Classes>,
    control: Control,
    hint: String,
}

impl AllCovers {
    fn next_wanted(&mut self) -> Result<Option<Cover>> {
        while let Some(cover) = self.reverse.take().map(Ok).or_else(|| self.search().transpose()).transpose()? {
            if self.classes.as_ref().map_or(Ok(true), |classes| classes.is_first(&cover))? {
                return Ok(Some(cover));
            }
        }
        Ok(None)
    }

    fn search(&mut self) -> Result<Option<Cover>> {
        let Some(mut listing) = self.listing.take() else { return Ok(None) };
        let clock = self.control.clock().for_search(&self.hint);
        let Some(draft) = listing.next(&clock)? else {
            return if self.found { Ok(None) } else { Err(naming_few_rules(&self.problem, listing.none(), &clock)) };
        };
        self.listing = Some(listing);
        self.found = true;
        if self.both_ways {
            let mut reverse = draft.clone();
            reverse.ends.reverse();
            self.reverse = Some(directed(&self.problem, reverse, Some(true), &clock)?);
        }
        directed(&self.problem, draft, (self.problem.goal.form != Form::Tourney).then_some(false), &clock).map(Some)
    }
}

impl Iterator for AllCovers {
    type Item = Result<Cover>;

    fn next(&mut self) -> Option<Result<Cover>> {
        self.next_wanted().transpose().inspect(|_| self.control.finished_sample(false))
    }
}
