//! Listing every tour of a small board.

use crate::board::{Board, Square};
use crate::count::CountOptions;
use crate::cover::{Cover, Route};
use crate::planes::Planes;
use crate::problem::{Draft, Goal, Problem};
use crate::solve::search::Search;
use crate::support::{Clock, Control, Result, fail};
use crate::symmetry::{Classes, Listing, Symmetric};

/// Past this the first tour might take hours, and the list would never end.
const MOST_CELLS: u64 = 144;

/// Lists the tours or tourneys that [`count`](crate::count) counts, as a stream.
///
/// If there is none, the error is [`Error::NoTour`](crate::Error::NoTour), here or as the only item.
///
/// ```
/// use tourneys::{Board, CountOptions};
///
/// let tours = tourneys::all(&Board::new(5, 6)?, &CountOptions::default())?;
/// assert_eq!(tours.collect::<Result<Vec<_>, _>>()?.len(), 8);
/// # Ok::<(), tourneys::Error>(())
/// ```
pub fn all(board: &Board, options: &CountOptions) -> Result<AllCovers> {
    let problem = options.problem(board)?;
    problem.refute()?;
    let symmetric = options.symmetry.map(|symmetry| Symmetric::new(&problem, symmetry)).transpose()?;
    // A symmetric tour is settled by half of its cells, or fewer.
    let most = MOST_CELLS << u8::from(symmetric.is_some());
    if board.cells() > most {
        fail!(Limit, "--all lists the tours of up to {most} cells, and this board has {}; try --count", board.cells());
    }
    // A lone cell is a tour with no move, which the search cannot express.
    let (search, next) = match (board.cells(), symmetric) {
        (1, _) => (None, Some(Cover::new(board.clone(), Planes::new(board)?, Route::Open([board.first_cell(); 2])))),
        (_, Some(symmetric)) => (Some(Lister::Symmetric(Box::new(Listing::new(symmetric)?))), None),
        _ => (Some(Lister::Plain(Box::new(Search::new(&problem, None)?))), None),
    };
    let (start, backward) = (options.start, options.start.is_none() && options.end.is_some());
    let (both_ways, classes) = (options.runs_both_ways(&problem), classes(&problem, options));
    let control = options.control.clone();
    Ok(AllCovers { problem, search, next, found: false, start, backward, both_ways, classes, control })
}

/// The classes of which one tour each is wanted, if that is what the options ask.
pub(super) fn classes(problem: &Problem, options: &CountOptions) -> Option<Classes> {
    let given: Vec<Square> = options.start.into_iter().chain(options.end).collect();
    options.up_to_symmetry.then(|| Classes::new(problem, &given))
}

enum Lister {
    Plain(Box<Search>),
    Symmetric(Box<Listing>),
}

/// The iterator that [`all`] returns. It ends after an error.
pub struct AllCovers {
    problem: Problem,
    search: Option<Lister>,
    /// A cover that is ready: the last tour, the other way round.
    next: Option<Cover>,
    found: bool,
    start: Option<Square>,
    /// Whether the one fixed end is the last square.
    backward: bool,
    both_ways: bool,
    classes: Option<Classes>,
    control: Control,
}

impl AllCovers {
    fn cover(&mut self, Draft { planes, ends }: Draft, clock: &Clock) -> Result<Cover> {
        let board = self.problem.board.clone();
        let start = self.start.unwrap_or_else(|| board.first_cell());
        let route = match ends[..] {
            [first, last] => Route::Open(if self.backward { [last, first] } else { [first, last] }),
            _ if self.problem.goal == Goal::Tourney => Route::cycles(&planes, start, clock)?,
            _ => Route::closed(&planes, start, false),
        };
        if self.both_ways {
            let reverse = match route {
                Route::Open([first, last]) => Route::Open([last, first]),
                _ => Route::closed(&planes, start, true),
            };
            self.next = Some(Cover::new(board.clone(), planes.clone(), reverse));
        }
        Ok(Cover::new(board, planes, route))
    }

    fn next_wanted(&mut self) -> Result<Option<Cover>> {
        while let Some(cover) = self.next.take().map(Ok).or_else(|| self.search().transpose()).transpose()? {
            if self.classes.as_ref().map_or(Ok(true), |classes| classes.is_first(&cover))? {
                return Ok(Some(cover));
            }
        }
        Ok(None)
    }

    fn search(&mut self) -> Result<Option<Cover>> {
        let Some(mut search) = self.search.take() else { return Ok(None) };
        let clock = self.control.clock().for_search("the list is not complete, so raise --time-limit");
        let next = match &mut search {
            Lister::Plain(search) => search.next(&clock)?,
            Lister::Symmetric(listing) => listing.next(&clock)?,
        };
        match next {
            Some(draft) => {
                (self.search, self.found) = (Some(search), true);
                self.cover(draft, &clock).map(Some)
            }
            None if self.found => Ok(None),
            None => Err(match search {
                Lister::Plain(search) => self.problem.none(&search.reason()),
                Lister::Symmetric(listing) => listing.none(),
            }),
        }
    }
}

impl Iterator for AllCovers {
    type Item = Result<Cover>;

    fn next(&mut self) -> Option<Result<Cover>> {
        self.next_wanted().transpose().inspect(|_| self.control.finished_sample(false))
    }
}
