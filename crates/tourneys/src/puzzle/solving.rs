//! Solving, counting and grading.

use super::ladder::{Map, Position};
use super::maker::Pattern;
use super::search::{Search, Task};
use super::{Clue, Grade, Known, Puzzle, Rule};
use crate::board::Square;
use crate::cover::Tour;
use crate::problem::{Problem, Request};
use crate::support::{Clock, Control, Error, Result, fail, setting};

impl Puzzle {
    /// A tour that fits: always the same one, within one version.
    ///
    /// If there is none, [`Error::NoTour`] names a small set of clues that clash. Like every search here, it gives up
    /// after the time limit of `control`, or else after 30 seconds.
    ///
    /// # Errors
    ///
    /// [`NoTour`](crate::Error::NoTour) and [`GaveUp`](crate::Error::GaveUp) as above, and
    /// [`Cancelled`](crate::Error::Cancelled) if the control is cancelled.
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
    ///
    /// # Errors
    ///
    /// [`GaveUp`](crate::Error::GaveUp) or [`Cancelled`](crate::Error::Cancelled) if the control stops it, and
    /// [`Usage`](crate::Error::Usage) for a grid of letters whose text is not known.
    pub fn count(&self, most: Option<u64>, control: &Control) -> Result<u64> {
        self.require_text()?;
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
    /// It is [`Rule::Choice`] if there are several solutions.
    ///
    /// # Errors
    ///
    /// As [`solve`](Self::solve), and [`Usage`](crate::Error::Usage) for a puzzle of letters.
    pub fn hardest_rule(&self, control: &Control) -> Result<Rule> {
        self.require_numbers()?;
        let clock = search_clock(control);
        let (answer, map) = (self.answer(&clock)?, Map::new(&self.board, self.closed));
        let mut position = Position::new(&map, &self.clues);
        let hardest = position.climb(Rule::Trial, &map.indices(&answer), &clock)?;
        if position.is_full() {
            return Ok(hardest);
        }
        let mut search = self.search(&self.clues);
        search.next(&clock)?;
        Ok(if search.next(&clock)?.is_some() { Rule::Choice } else { Rule::Search })
    }

    /// The same puzzle, once it is proved to have just one solution. It then knows its answer, and a number puzzle its
    /// [`difficulty`](Self::difficulty) and [`score`](Self::score), as one that was made here does.
    ///
    /// # Errors
    /// [`Error::Invalid`] if it has several solutions, and otherwise as [`solve`](Self::solve).
    pub fn graded(&self, control: &Control) -> Result<Self> {
        if self.known.is_some() {
            return Ok(self.clone());
        }
        self.require_text()?;
        let clock = search_clock(control);
        let mut search = self.search(&self.clues);
        let answer = search.next(&clock)?.map(<[_]>::to_vec).ok_or_else(|| self.clash(&clock))?;
        let mut partings = search.next(&clock)?.into_iter().flatten().zip(&answer).zip(1..);
        if let Some(((&other, &one), number)) = partings.find(|((other, one), _)| other != one) {
            let [one, other] = [one, other].map(|square| self.board.algebraic(square));
            fail!(Invalid, "more than one solution: {number} can be at {one} or at {other}");
        }
        let grade = if self.is_word_puzzle() { None } else { Some(self.grade_by_steps(&answer, &clock)?) };
        Ok(Self { known: Some(Known { answer, grade }), ..self.clone() })
    }

    fn grade_by_steps(&self, answer: &[Square], clock: &Clock) -> Result<Grade> {
        let steps = self.deduce(answer, usize::MAX, clock)?;
        let hardest = steps.iter().map(|step| step.rule).max().unwrap_or(Rule::OnlyMove);
        Ok(Grade { difficulty: hardest.difficulty(), score: steps.iter().map(|step| step.points).sum() })
    }

    /// The places of puzzles that give each other away: each whose answer is an earlier one's, even if turned, reflected
    /// or reversed, after the place of that one. It looks only at puzzles that were made here or are [graded](Self::graded).
    pub fn repeated_answers<'a>(puzzles: impl IntoIterator<Item = &'a Self>) -> Vec<(usize, usize)> {
        let mut firsts = rustc_hash::FxHashMap::default();
        let repeat = |(place, puzzle): (usize, &Self)| {
            let first = *firsts.entry(Pattern::of(&puzzle.known.as_ref()?.answer, puzzle.closed)).or_insert(place);
            (first != place).then_some((first, place))
        };
        puzzles.into_iter().enumerate().filter_map(repeat).collect()
    }

    fn require_text(&self) -> Result<()> {
        if self.is_word_puzzle() && self.text().is_none() {
            fail!(
                Usage,
                "it is a grid of letters, and its answer depends on what it spells; give its {}",
                setting("text")
            );
        }
        Ok(())
    }

    /// The squares of a solution, or the reason that there is none.
    pub(super) fn answer(&self, clock: &Clock) -> Result<Vec<Square>> {
        self.require_text()?;
        self.first_solution(&self.clues, clock)?.ok_or_else(|| self.clash(clock))
    }

    pub(super) fn first_solution(&self, clues: &[Clue], clock: &Clock) -> Result<Option<Vec<Square>>> {
        Ok(self.search(clues).next(clock)?.map(<[_]>::to_vec))
    }

    /// A search under this puzzle's rules, for these clues in place of its own.
    pub(super) fn search(&self, clues: &[Clue]) -> Search {
        self.seeded_search(clues, 0)
    }

    /// The same, with the solutions in an order that depends on the seed.
    pub(super) fn seeded_search(&self, clues: &[Clue], seed: u64) -> Search {
        // Some proofs that take a theorem one line would take the search years.
        if self.refute(clues).is_err() {
            return Search::default();
        }
        let limits = clues.iter().map(|&(number, square)| (number as usize - 1, vec![square])).collect();
        let task = Task { board: &self.board, closed: self.closed, magic: self.magic, limits, seed };
        match self.spelling() {
            Some(spelling) if spelling.mismatch().is_some() => Search::default(),
            Some(spelling) => Search::spelling(task, &spelling.letters, &spelling.keys),
            None => Search::new(&task),
        }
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
    control.clock().for_search(format_args!("raise {}, or give more clues", setting("time_limit")))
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
        if let Err(error) = self.puzzle.require_text() {
            return Some(Err(error));
        }
        let clock = self
            .control
            .clock()
            .for_search(format_args!("the list is not complete, so raise {}", setting("time_limit")));
        let tour = match search.next(&clock) {
            Ok(Some(path)) => Tour::from_path(self.puzzle.board.clone(), path),
            Ok(None) => return (!self.found).then(|| Err(self.puzzle.clash(&clock))),
            Err(error) => return Some(Err(error)),
        };
        (self.search, self.found) = (Some(search), true);
        Some(tour)
    }
}
