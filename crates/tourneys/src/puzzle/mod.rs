//! Puzzles: boards on which some of a tour's numbers are given. `docs/puzzles.md` has their rules and the ladder.

mod clash;
mod dictionary;
mod explain;
mod extras;
mod fit;
mod ladder;
mod letters;
mod magic;
mod maker;
mod reading;
mod search;
#[cfg(feature = "draw")]
mod sheet;
mod solving;
mod text;
mod words;
mod worksheet;

pub use dictionary::{Dictionary, Reading};
pub use explain::{Deduction, Hint};
pub use ladder::{Difficulty, Rule};
use letters::Letters;
pub use magic::Magic;
pub use maker::{PuzzleMaker, PuzzleOptions};
#[cfg(feature = "draw")]
pub use sheet::{Book, Chapter, Phrases};
pub use solving::Solutions;
pub use words::Words;
pub use worksheet::{Answers, Worksheet};

use crate::board::{Board, Square};
use crate::cover::Origin;
use crate::support::{Result, fail};

/// A visit's number, from 1, and its square.
type Clue = (u64, Square);

/// A board on which some of a tour's visit numbers, the *clues*, are given. A solution is a tour that fits them.
///
/// It displays as a grid, with `.` for a blank and `#` for a hole.
///
/// ```
/// use tourneys::{Control, Puzzle};
///
/// let text = "1 . . 10\n. . . .\n3 . . .\n";
/// let puzzle = Puzzle::read(text.as_bytes(), &Default::default())?.remove(0);
/// let tour = puzzle.solve(&Control::default())?;
/// assert_eq!(tour.grid()?[..4], [1, 4, 7, 10]);
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Puzzle {
    board: Board,
    /// In the order of their numbers.
    clues: Vec<Clue>,
    closed: bool,
    magic: bool,
    /// Those of a word puzzle.
    letters: Option<Letters>,
    origin: Option<Origin>,
    known: Option<Known>,
}

/// What is known of a puzzle that is proved to have just one solution.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Known {
    answer: Vec<Square>,
    /// A word puzzle has none.
    grade: Option<Grade>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Grade {
    difficulty: Difficulty,
    score: u32,
}

impl Puzzle {
    /// The most squares, holes included, that a puzzle's board may have: 32x32.
    pub const MOST_SQUARES: u64 = search::MOST_SQUARES;

    /// A puzzle with these clues, each a number from 1 and its square. To continue a path, give `(1..).zip(path)`.
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) if a number or a square is given twice or is out of range, and
    /// [`Limit`](crate::Error::Limit) if the board is too large.
    pub fn new(board: Board, clues: impl IntoIterator<Item = (u64, Square)>) -> Result<Self> {
        check_size(&board)?;
        let mut puzzle =
            Self { board, clues: Vec::new(), closed: false, magic: false, letters: None, origin: None, known: None };
        clues.into_iter().try_for_each(|clue| puzzle.add(clue))?;
        Ok(puzzle)
    }

    /// Sets whether only closed tours count. Otherwise any tour does, open or closed.
    #[must_use]
    pub fn with_closed(self, closed: bool) -> Self {
        self.with_rules(closed, None)
    }

    /// Sets whether only tours count whose rows all have one sum, and whose columns all have one sum.
    #[must_use]
    pub fn with_magic(self, magic: bool) -> Self {
        self.with_rules(None, magic)
    }

    /// Under other rules a number puzzle is another puzzle, with another grade and other answers.
    fn with_rules(self, closed: impl Into<Option<bool>>, magic: impl Into<Option<bool>>) -> Self {
        let (closed, magic) = (closed.into().unwrap_or(self.closed), magic.into().unwrap_or(self.magic));
        let same = (closed, magic) == (self.closed, self.magic);
        let origin = self.origin.filter(|_| same || self.letters.is_some());
        Self { closed, magic, origin, known: self.known.filter(|_| same), ..self }
    }

    /// The board.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// The clues, in the order of their numbers. A word puzzle has at most one, its start.
    pub fn clues(&self) -> &[(u64, Square)] {
        &self.clues
    }

    /// Whether only closed tours count.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    /// Whether only tours with equal row sums and equal column sums count.
    pub fn is_magic(&self) -> bool {
        self.magic
    }

    /// The grade of a number puzzle that was made here, or has been [graded](Self::graded).
    pub fn difficulty(&self) -> Option<Difficulty> {
        Some(self.known.as_ref()?.grade?.difficulty)
    }

    /// The effort that such a puzzle takes: the sum of the [points](Deduction::points) of its steps.
    pub fn score(&self) -> Option<u32> {
        Some(self.known.as_ref()?.grade?.score)
    }

    /// How it was made, if a [`PuzzleMaker`] made it.
    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_ref()
    }

    /// The kind of tour that solves it, as a noun.
    fn wanted(&self) -> &'static str {
        match (self.closed, self.magic) {
            (false, false) => "tour",
            (true, false) => "closed tour",
            (false, true) => "magic tour",
            (true, true) => "closed magic tour",
        }
    }

    fn number_at(&self, square: Square) -> Option<u64> {
        self.clues.iter().find(|clue| clue.1 == square).map(|clue| clue.0)
    }

    fn add(&mut self, (number, square): Clue) -> Result<()> {
        let (board, last) = (&self.board, self.board.cells());
        board.require_cell(square, "square")?;
        let name = board.algebraic(square);
        if !(1..=last).contains(&number) {
            fail!(Usage, "{number} at {name} is out of range: this {board} board has the numbers 1 to {last}");
        }
        if let Some(other) = self.number_at(square).filter(|&other| other != number) {
            fail!(Usage, "{name} is given both {other} and {number}, and a tour visits each square once");
        }
        match self.clues.binary_search_by_key(&number, |clue| clue.0) {
            Ok(at) if self.clues[at].1 == square => {}
            Ok(at) => fail!(Usage, "{number} is given twice, at {} and at {name}", board.algebraic(self.clues[at].1)),
            Err(at) => self.clues.insert(at, (number, square)),
        }
        Ok(())
    }

    /// A clue in words, as "12 at c3".
    fn name(&self, (number, square): Clue) -> String {
        format!("{number} at {}", self.board.algebraic(square))
    }
}

fn check_size(board: &Board) -> Result<()> {
    let (area, most) = (board.area(), Puzzle::MOST_SQUARES);
    if area > most {
        fail!(Limit, "a puzzle's board has at most {most} squares, as 32x32 has, and {board} has {area}");
    }
    Ok(())
}

/// Items in a sentence: "a, b and c".
fn listed(items: impl IntoIterator<Item = String>, last_word: &str) -> String {
    match items.into_iter().collect::<Vec<_>>().as_slice() {
        [most @ .., last] if !most.is_empty() => format!("{} {last_word} {last}", most.join(", ")),
        few => few.concat(),
    }
}
