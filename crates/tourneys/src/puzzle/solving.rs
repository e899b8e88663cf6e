//! Solving, counting and grading.

use super::ladder::{Map, Position};
use super::search::{Search, Task};
use super::{Clue, Puzzle, Rule};
use crate::board::Square;
use crate::cover::Tour;
use crate::problem::{Problem, Request};
use crate::support::{Clock, Control, Error, Result};

impl Puzzle {
    /// A tour that fits: always the same one, within one version.
    ///
    /// If there is none, [`Error::NoTour`] names a small set of clues that clash. Like every search here, it gives up
    /// after the time limit of `control`, or else after 30 seconds.
    pub fn solve(&self, control: &Control) -> Result<Tour> {
        Tour::from_path(self.board.clone(), &self.answer(&search_clock(control))?)
    }

    /// Every tour that fits, as a stream. If there is none, the only item is the error of [`solve`](Self::solve).
    ///
    /// The time limit holds for each tour. A tour and its reverse are different solutions.
    pub fn solutions(&self, control: &Control) -> Solutions {
        Solutions {
            puzzle: self.clone(),
            search: Some(self.search(&self.clues)),
            found: false,
            control: control.clone(),
        }
    }

    /// How many tours fit. It stops counting at `most`, so `Some(2)` asks whether there is just one.
    pub fn count(&self, most: Option<u64>, control: &Control) -> Result<u64> {
        let (clock, mut search, mut count) = (search_clock(control), self.search(&self.clues), 0);
        while Some(count) != most {
            match search.next(&clock) {
                Ok(Some(_)) => count += 1,
                Ok(None) => break,
                Err(Error::GaveUp(message)) if count > 0 => {
                    return Err(Error::GaveUp(format!("the count had reached {count} when it {message}")));
                }
                Err(error) => return Err(error),
            }
        }
        Ok(count)
    }

    /// The hardest rule that a person needs, whose [`difficulty`](Rule::difficulty) is the puzzle's grade.
    ///
    /// It is [`Rule::Choice`] if there are several solutions, and fails as [`solve`](Self::solve) does if there is none.
    pub fn hardest_rule(&self, control: &Control) -> Result<Rule> {
        self.require_numbers()?;
        let clock = search_clock(control);
        let (answer, map) = (self.answer(&clock)?, Map::new(&self.board, self.closed));
        let mut position = Position::new(&map, &self.clues);
        let hardest = position.climb(Rule::Trial, &map.indices(&answer), None, &clock)?;
        if position.is_full() {
            return Ok(hardest);
        }
        let mut search = self.search(&self.clues);
        search.next(&clock)?;
        Ok(if search.next(&clock)?.is_some() { Rule::Choice } else { Rule::Search })
    }

    /// The squares of a solution, or the reason that there is none.
    pub(super) fn answer(&self, clock: &Clock) -> Result<Vec<Square>> {
        self.first_solution(&self.clues, clock)?.ok_or_else(|| self.clash(clock))
    }

    pub(super) fn first_solution(&self, clues: &[Clue], clock: &Clock) -> Result<Option<Vec<Square>>> {
        Ok(self.search(clues).next(clock)?.map(<[_]>::to_vec))
    }

    /// A search under this puzzle's rules, for these clues in place of its own.
    pub(super) fn search(&self, clues: &[Clue]) -> Search {
        // Some proofs that take a theorem one line would take the search years.
        if self.refute(clues).is_err() {
            return Search::default();
        }
        let mut limits: Vec<_> = clues.iter().map(|&(number, square)| (number as usize - 1, vec![square])).collect();
        if let Some((made, words)) = self.made.as_ref().zip(self.words()) {
            let laid = || words.pieces().iter().zip(&made.answer);
            let showing = |piece| laid().filter(|&(other, _)| other == piece).map(|(_, &square)| square).collect();
            limits.extend(words.pieces().iter().map(showing).enumerate());
        }
        Search::new(&Task { board: &self.board, closed: self.closed, magic: self.magic, limits })
    }

    /// Fails if a simple argument shows that the board has no tour, or none with the ends that the clues give.
    pub(super) fn refute(&self, clues: &[Clue]) -> Result<()> {
        let ends = clues.iter().filter(|&&(number, _)| !self.closed && (number == 1 || number == self.board.cells()));
        let mut request = Request { open: !self.closed, ..Request::default() };
        Problem::checked(self.board.clone(), request.clone())?.refute()?;
        let mut ends = ends.map(|clue| clue.1);
        request.start = ends.next();
        request.end = ends.find(|&end| Some(end) != request.start);
        Problem::checked(self.board.clone(), request)?.refute()
    }
}

pub(super) fn search_clock(control: &Control) -> Clock {
    control.clock().for_search("raise the time limit, or give more clues")
}

/// The iterator that [`Puzzle::solutions`] returns. It ends after an error.
pub struct Solutions {
    puzzle: Puzzle,
    search: Option<Search>,
    found: bool,
    control: Control,
}

impl Iterator for Solutions {
    type Item = Result<Tour>;

    fn next(&mut self) -> Option<Result<Tour>> {
        let mut search = self.search.take()?;
        let clock = self.control.clock().for_search("the list is not complete, so raise the time limit");
        let tour = match search.next(&clock) {
            Ok(Some(path)) => Tour::from_path(self.puzzle.board.clone(), path),
            Ok(None) => return (!self.found).then(|| Err(self.puzzle.clash(&clock))),
            Err(error) => return Some(Err(error)),
        };
        (self.search, self.found) = (Some(search), true);
        Some(tour)
    }
}
