//! Making puzzles: draw a tour that no earlier puzzle has for its answer, and then choose its clues.

mod answers;
mod clues;
mod options;
mod run;

use std::sync::Mutex;

pub(super) use answers::Pattern;
use answers::Source;
pub use options::PuzzleOptions;
use run::Ledger;

use super::ladder::Map;
use super::letters::Letters;
use super::{Difficulty, Grade, Known, Puzzle, check_size};
use crate::board::{Board, Square};
use crate::cover::Origin;
use crate::pipeline::{Generator, Options};
use crate::shape::Fit;
use crate::support::{Clock, Error, Key, Result, Rng, advice, plural};

/// The tours to try for one puzzle. On 6x6 and up the first nearly always serves.
const TRIES: u64 = 400;
/// After so many draws a puzzle gets as few clues as it can have, which a small board may need to reach its grade.
const SPARSE_AFTER: u64 = 100;
/// The same, if a lowest score is asked for.
const SPARSE_FOR_SCORE_AFTER: u64 = 10;
/// The tours to draw, most of which earlier samples have, before all the board's tours are listed.
const DRAWS: u64 = 1000;

/// A board this small has so few tours that puzzles of two grades would often share an answer: 112 on 5x5, and 1,245
/// closed ones on 6x6. So one seed deals its tours out among the grades. The first samples keep to their grade's
/// share for their first draws.
const SMALL_BOARD: u64 = 32;
const SMALL_CLOSED_BOARD: u64 = 42;
const DEALT_SAMPLES: u64 = 30;
const DEALT_DRAWS: u64 = 300;

/// A checked request, which makes any sample of its seed. Each puzzle has exactly one solution.
///
/// A number puzzle always shows its first and its last number.
///
/// ```
/// use tourneys::{Board, Control, Difficulty, PuzzleMaker, PuzzleOptions};
///
/// let mut options = PuzzleOptions::default();
/// options.difficulty = Some(Difficulty::Easy);
/// let puzzle = PuzzleMaker::new(Board::new(8, 8)?, options)?.sample(0)?;
/// assert_eq!(puzzle.count(None, &Control::default())?, 1);
/// # Ok::<(), tourneys::Error>(())
/// ```
pub struct PuzzleMaker {
    options: PuzzleOptions,
    source: Source,
    map: Map,
    /// For each square, the one whose clue comes and goes with its own. That may be itself.
    partners: Vec<usize>,
    origin: Origin,
    /// The answers of the first samples, so that asking for one after another does not make them all again.
    ledger: Mutex<Ledger>,
}

/// What became of the tours that one sample has tried.
#[derive(Default)]
struct Failures {
    count: u64,
    /// The scores of those that had the grade.
    scores: Vec<u32>,
}

impl PuzzleMaker {
    /// Checks the request.
    ///
    /// # Errors
    /// [`Error::Usage`] if the options clash, [`Error::Limit`] if the board is too large, and [`Error::NoTour`] if a
    /// simple argument shows that it has no tour.
    pub fn new(board: Board, options: PuzzleOptions) -> Result<Self> {
        Self::with_tours(&board, options, &|tours| Generator::new(board.clone(), tours))
    }

    /// Makes puzzles on a board that was fitted [for their tours](PuzzleOptions::for_tours). Where tours are hard to
    /// find, it varies the one that fitting found.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn fitted(fit: &Fit, options: PuzzleOptions) -> Result<Self> {
        Self::with_tours(fit.board(), options, &|tours| fit.generator_with(tours))
    }

    fn with_tours(
        board: &Board,
        options: PuzzleOptions,
        generator: &dyn Fn(Options) -> Result<Generator>,
    ) -> Result<Self> {
        check_size(board)?;
        options.check(board)?;
        options.start.map_or(Ok(()), |start| board.require_cell(start, "start"))?;
        let blank = Puzzle::new(board.clone(), options.start.map(|start| (1, start)))?;
        let blank = blank.with_closed(options.closed).with_magic(options.magic);
        blank.refute(&blank.clues)?;
        let tours = generator(options.for_tours())?;
        let map = Map::new(board, options.closed);
        let partners = if options.symmetric { clues::images(&map)? } else { (0..map.squares.len()).collect() };
        let origin = options.origin(board);
        Ok(Self { options, source: Source::new(blank, tours), map, partners, origin, ledger: Mutex::default() })
    }

    /// The puzzle of the first tour of a sample's stream that is free, and that makes one.
    fn make(&self, sample: u64, ledger: &Ledger) -> Result<(Puzzle, Pattern)> {
        let clock = self.options.control.clock();
        let search_clock = clock.for_search(match self.options.words {
            Some(_) => "try a text that repeats itself less",
            None if self.options.magic => "magic tours are few and hard to find, so try 8x8, or fewer puzzles",
            None => "the board seems to have too few different tours for so many puzzles",
        });
        let key = self.options.kind().into_iter().fold(Key::new(self.options.seed, sample), Key::at);
        let mut failures = Failures::default();
        for draw in 0.. {
            let rng = &mut key.at(draw).rng();
            let answer = match draw.checked_sub(DRAWS) {
                None => self.source.draw(sample, draw, rng, &search_clock)?,
                Some(place) => match self.source.all(&search_clock)? {
                    Some(all) if place < all.len() as u64 => {
                        self.source.started_anywhere(all[place as usize].clone(), rng)
                    }
                    all => return Err(self.exhausted(sample, &failures, all.is_some())),
                },
            };
            clock.check()?;
            let pattern = Pattern::of(&answer, self.options.closed);
            if ledger.is_taken(&pattern, sample) || self.is_dealt_to_another_grade(&pattern, sample, draw) {
                continue;
            }
            let made = match self.options.grade() {
                Some(grade) => self.number_puzzle(answer, grade, draw, &mut failures.scores, rng, &clock)?,
                None => self.word_puzzle(answer, &search_clock)?,
            };
            if let Some(puzzle) = made {
                return Ok((Puzzle { origin: Some(self.origin.of_sample(sample)), ..puzzle }, pattern));
            }
            failures.count += 1;
            if failures.count == TRIES {
                break;
            }
        }
        Err(self.exhausted(sample, &failures, false))
    }

    fn is_dealt_to_another_grade(&self, pattern: &Pattern, sample: u64, draw: u64) -> bool {
        let small = if self.options.closed { SMALL_CLOSED_BOARD } else { SMALL_BOARD };
        let is_dealt =
            self.map.board.cells() <= small && sample < DEALT_SAMPLES && draw < DEALT_DRAWS && !self.options.magic;
        is_dealt
            && self
                .options
                .grade()
                .is_some_and(|grade| pattern.lot(self.options.seed, Difficulty::ALL.len()) != grade as usize)
    }

    /// If it has the grade but not the score, that is added to `missed`.
    fn number_puzzle(
        &self,
        answer: Vec<Square>,
        difficulty: Difficulty,
        draw: u64,
        missed: &mut Vec<u32>,
        rng: &mut Rng,
        clock: &Clock,
    ) -> Result<Option<Puzzle>> {
        let is_sparse = draw >= if self.options.min_score.is_some() { SPARSE_FOR_SCORE_AFTER } else { SPARSE_AFTER };
        let chosen = self.clues(&answer, difficulty, is_sparse, rng, clock)?;
        let Some((clues, effort)) = chosen.filter(|(_, effort)| effort.hardest.difficulty() == difficulty) else {
            return Ok(None);
        };
        if !self.options.allows(effort.score) {
            missed.push(effort.score);
            return Ok(None);
        }
        let known = Some(Known { answer, grade: Some(Grade { difficulty, score: effort.score }) });
        Ok(Some(Puzzle { clues, known, ..self.source.blank().clone() }))
    }

    fn word_puzzle(&self, answer: Vec<Square>, clock: &Clock) -> Result<Option<Puzzle>> {
        let letters = self.options.words.as_ref().map(|words| Letters::along(&self.map.board, words, &answer));
        let clues = vec![(1, answer[0])];
        let puzzle =
            Puzzle { clues, letters, known: Some(Known { answer, grade: None }), ..self.source.blank().clone() };
        let mut search = puzzle.search(&puzzle.clues);
        Ok((search.next(clock)?.is_some() && search.next(clock)?.is_none()).then_some(puzzle))
    }

    /// Why a sample has no puzzle. `is_listed` says that it has looked at every tour.
    fn exhausted(&self, sample: u64, failures: &Failures, is_listed: bool) -> Error {
        let board = &self.map.board;
        let wanted = self.source.blank().wanted();
        let tours = plural(sample, &format!("different {wanted}"));
        let start = self.options.start.map(|start| format!(" from {}", board.algebraic(start))).unwrap_or_default();
        let fewer = advice("ask for fewer puzzles, or a larger board");
        let tried = format!("{} of this {board} board", plural(failures.count, "tour"));
        let after = if sample > 0 {
            format!("after {} with different answers, ", plural(sample, "puzzle"))
        } else {
            String::new()
        };
        match (self.options.grade(), failures.scores.iter().min().zip(failures.scores.iter().max())) {
            _ if failures.count == 0 && is_listed => Error::NoTour(format!(
                "this {board} board has only {tours}{start}, apart from turning, reflecting and reversing them, \
                 which is too few for each puzzle to have its own answer{fewer}"
            )),
            _ if failures.count == 0 => Error::GaveUp(format!(
                "this {board} board seems to have too few tours: {tours}{start} were found, and then only repeats{fewer}"
            )),
            (Some(grade), Some((least, most))) => Error::GaveUp(format!(
                "{after}none of {tried} gave a puzzle that is {grade} and has such a score; those that were {grade} scored from {least} to {most}"
            )),
            (Some(grade), None) => Error::GaveUp(format!(
                "{after}none of {tried} gave a puzzle that is {grade}{}; try a larger board, or another grade",
                if self.options.max_score.is_some() { " and has so low a score" } else { "" }
            )),
            (None, _) => Error::GaveUp(format!(
                "{after}the text repeats itself so much that each of {} could be read along two tours; try another text",
                plural(failures.count, "layout")
            )),
        }
    }
}
