//! Making puzzles: draw a tour, then rub numbers out for as long as the grade's rules can write them back.
//!
//! The rules are sound, so a puzzle that they finish has no second solution.

use serde_json::json;

use super::ladder::{Map, Position};

use super::{Clue, Difficulty, Made, Puzzle, Words, check_size};
use crate::board::{Board, Square};
use crate::cover::{Origin, Tour};
use crate::pipeline::{Generator, Options};
use crate::support::{Clock, Control, Error, Key, Result, Rng, fail, parallel, setting, switch};

/// The tours to try for one puzzle. On 6x6 and up the first nearly always serves.
const TRIES: u64 = 400;

/// What puzzles to make. Start from the default, which is a medium puzzle from seed 0, and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PuzzleOptions {
    /// The grade, or else medium. A word puzzle has none.
    pub difficulty: Option<Difficulty>,
    /// The answer is a closed tour, and is the only closed one that fits.
    pub closed: bool,
    /// The square of number 1.
    pub start: Option<Square>,
    /// The clues' squares look the same after a half turn of the board, or else in a mirror.
    pub symmetric: bool,
    /// A text to lay along the tour, in place of numbers. It needs a square for each piece: see [`Words::board`].
    pub words: Option<Words>,
    /// The same seed gives the same puzzles, within one version.
    pub seed: u64,
    /// Limits the time for each puzzle, cancels, and shows progress.
    pub control: Control,
}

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
    tours: Generator,
    map: Map,
    /// For each square, the one whose clue comes and goes with its own. That may be itself.
    partners: Vec<usize>,
    origin: Origin,
}

impl PuzzleMaker {
    /// Checks the request. It fails at once if the options clash, or if a simple argument shows that there is no tour.
    pub fn new(board: Board, options: PuzzleOptions) -> Result<Self> {
        check_size(&board)?;
        if let Some(words) = &options.words {
            if options.difficulty.is_some() || options.symmetric {
                fail!(
                    Usage,
                    "a word puzzle fills every square and gives no numbers, so it takes no {} or {}",
                    setting("difficulty"),
                    switch("symmetric")
                );
            }
            words.require_fit(&board)?;
        }
        let PuzzleOptions { closed, start, seed, .. } = options;
        let control = options.control.uncounted();
        let blank = Puzzle::new(board.clone(), [])?.with_closed(closed);
        start.map_or(Ok(()), |start| board.require_cell(start, "start"))?;
        blank.refute(&Vec::from_iter(start.map(|start| (1, start))))?;
        let tours =
            Generator::new(board.clone(), Options { open: !closed, start, seed, control, ..Options::default() })
                .map_err(|error| options.in_own_words(error, &board))?;
        let map = Map::new(&board, closed);
        let partners = if options.symmetric { images(&map)? } else { (0..map.squares.len()).collect() };
        Ok(Self { origin: options.origin(&board), options, tours, map, partners })
    }

    /// Makes one sample of the seed. It gives up if the board is too small for the grade.
    pub fn sample(&self, sample: u64) -> Result<Puzzle> {
        let (board, control) = (&self.map.board, &self.options.control);
        let (clock, mut rng) = (control.clock(), Key::new(self.options.seed, sample).rng());
        let reading_clock = clock.for_search("try a text that repeats itself less");
        for tried in 0..TRIES {
            let mut answer: Vec<Square> = Tour::try_from(
                self.tours.sample(rng.word()).map_err(|error| self.options.in_own_words(error, board))?,
            )?
            .path()?
            .collect();
            // A closed tour is made from the first cell, but it may start anywhere.
            if self.options.closed && self.options.start.is_none() {
                let start = rng.below(answer.len());
                answer.rotate_left(start);
            }
            let (words, difficulty) = (self.options.words.clone(), self.options.grade());
            let clues = match difficulty {
                // A small board may need every blank that it can have to reach its grade.
                Some(grade) if tried >= TRIES / 4 => self.clues(&answer, grade, 0, &mut rng, &clock)?,
                Some(grade) => self.clues(&answer, grade, fewest_clues(grade, answer.len()), &mut rng, &clock)?,
                None => Some(vec![(1, answer[0])]),
            };
            let Some(clues) = clues else { continue };
            let made = Some(Made { origin: self.origin.of_sample(sample), answer, difficulty, words });
            let puzzle = Puzzle { board: board.clone(), clues, closed: self.map.closed, magic: false, made };
            if difficulty.is_some() || spells_one_way(&puzzle, &reading_clock)? {
                control.finished_sample(false);
                return Ok(puzzle);
            }
        }
        match self.options.grade() {
            Some(grade) => fail!(
                GaveUp,
                "none of {TRIES} tours of this {board} board gave a puzzle that is {grade}; try a larger board, or another grade"
            ),
            None => fail!(
                GaveUp,
                "the text repeats itself so much that each of {TRIES} layouts could be read along two tours; try another text"
            ),
        }
    }

    /// Makes `count` samples from `first` on, on all threads, and gives each in order to `sink`.
    pub fn for_each(&self, first: u64, count: u64, mut sink: impl FnMut(Puzzle) -> Result<()>) -> Result<()> {
        let Some(last) = count.checked_sub(1) else { return Ok(()) };
        let Some(last) = first.checked_add(last) else { fail!(Usage, "the last sample of a seed is {}", u64::MAX) };
        let mut samples = (first..=last).peekable();
        while samples.peek().is_some() {
            let window = samples.by_ref().take(8 * rayon::current_num_threads()).collect();
            parallel::map(window, |sample| self.sample(sample))?.into_iter().try_for_each(&mut sink)?;
        }
        Ok(())
    }

    /// Clues for this tour that need a rule of the grade and none above, unless an easier grade turns out to do.
    fn clues(
        &self,
        answer: &[Square],
        grade: Difficulty,
        fewest: usize,
        rng: &mut Rng,
        clock: &Clock,
    ) -> Result<Option<Vec<Clue>>> {
        let mut position = Position::new(&self.map, &(1..).zip(answer.iter().copied()).collect::<Vec<_>>());
        let (answer, top) = (self.map.indices(answer), grade.top_rule());
        let partner = |number: usize| position.number_on(self.partners[answer[number]]).unwrap_or(number);
        let mut pairs: Vec<[usize; 2]> = (0..answer.len()).map(|number| [number, partner(number)]).collect();
        pairs.retain(|&[low, high]| 0 < low && low <= high && high < answer.len() - 1);
        rng.shuffle(&mut pairs);
        for (done, pair) in pairs.iter().enumerate() {
            // This is slow enough to report on a board of any size.
            clock.report("choosing clues", u64::MAX, done + 1, pairs.len());
            if position.missing().count() + fewest >= answer.len() {
                continue;
            }
            let mut fewer = position.clone();
            pair.iter().for_each(|&number| fewer.erase(number));
            // The rules finished the puzzle with these numbers, so it is enough that they bring them back.
            let mut solved = fewer.clone();
            solved.climb(top, &answer, Some(pair), clock)?;
            if solved.has_all(pair) {
                position = fewer;
            }
        }
        let clues = position.clues();
        let hardest = position.climb(top, &answer, None, clock)?;
        Ok((position.is_full() && hardest.difficulty() == grade).then_some(clues))
    }
}

/// With as few clues as its rules allow, an easy or medium puzzle often has one step to find on the whole board. A few
/// more give the solver a choice of places to work.
fn fewest_clues(grade: Difficulty, squares: usize) -> usize {
    match grade {
        Difficulty::Easy => squares * 42 / 100,
        Difficulty::Medium => squares * 32 / 100,
        Difficulty::Hard => 0,
    }
}

fn spells_one_way(puzzle: &Puzzle, clock: &Clock) -> Result<bool> {
    let mut search = puzzle.search(&puzzle.clues);
    Ok(search.next(clock)?.is_some() && search.next(clock)?.is_none())
}

/// Each square's image under the first symmetry that the board has.
fn images(map: &Map) -> Result<Vec<usize>> {
    let (width, height) = (map.board.width(), map.board.height());
    let flip = |(across, down): (bool, bool)| {
        let place = |flipped: bool, at: u32, side: u32| if flipped { side - 1 - at } else { at };
        let images =
            map.squares.iter().map(|square| Square::new(place(across, square.x, width), place(down, square.y, height)));
        images.map(|image| map.board.contains(image).then(|| map.index(image))).collect()
    };
    match [(true, true), (true, false), (false, true)].into_iter().find_map(flip) {
        Some(images) => Ok(images),
        None => fail!(
            Usage,
            "{} needs a board that looks the same after a half turn or in a mirror, and this one does not",
            switch("symmetric")
        ),
    }
}

impl PuzzleOptions {
    /// A generator's proof goes on to advise options that a puzzle does not have, so only its verdict is passed on.
    fn in_own_words(&self, error: Error, board: &Board) -> Error {
        let Error::NoTour(_) = error else { return error };
        let tour = if self.closed { "closed tour" } else { "tour" };
        let start = self.start.map(|start| format!(" that starts at {}", board.algebraic(start))).unwrap_or_default();
        Error::NoTour(format!("this {board} board has no {tour}{start}, as a search of its moves proves"))
    }

    fn grade(&self) -> Option<Difficulty> {
        self.words.is_none().then(|| self.difficulty.unwrap_or_default())
    }

    fn origin(&self, board: &Board) -> Origin {
        let options = [
            ("difficulty", json!(self.grade().map(Difficulty::name))),
            ("closed", json!(self.closed)),
            ("start", json!(self.start.map(|square| square.to_string()))),
            ("symmetric", json!(self.symmetric)),
            ("text", json!(self.words.as_ref().map(|_| "TEXT"))),
            ("syllables", json!(self.words.as_ref().is_some_and(Words::are_syllables))),
        ];
        let command = match &self.words {
            Some(words) if words.board(self.closed).is_ok_and(|fitted| fitted == *board) => "puzzle".to_owned(),
            _ if board.has_holes() => "puzzle --board=FILE".to_owned(),
            _ => format!("puzzle {board}"),
        };
        Origin::new(&command, options, self.seed)
    }
}
