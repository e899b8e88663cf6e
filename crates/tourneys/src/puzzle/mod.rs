//! Puzzles: boards on which some of a tour's numbers are given. `docs/puzzles.md` has their rules and the ladder.

mod clash;
mod explain;
mod fit;
mod ladder;
mod magic;
mod maker;
mod search;
#[cfg(feature = "draw")]
mod sheet;
mod solving;
mod text;
mod words;
mod worksheet;

use std::io::Read;

pub use explain::{Deduction, Hint};
pub use ladder::{Difficulty, Rule};
pub use magic::Magic;
pub use maker::{PuzzleMaker, PuzzleOptions};
pub use solving::Solutions;
pub use words::Words;
pub use worksheet::{Answers, Worksheet};

use crate::board::{Board, Square};
use crate::cover::Origin;
use crate::formats::{ReadOptions, read_clues};
use crate::support::{Error, Result, fail};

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
    made: Option<Made>,
}

/// What a [`PuzzleMaker`] knows of its puzzle.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Made {
    origin: Origin,
    answer: Vec<Square>,
    difficulty: Option<Difficulty>,
    words: Option<Words>,
}

impl Puzzle {
    /// The most squares, holes included, that a puzzle's board may have: 32x32.
    pub const MOST_SQUARES: u64 = search::MOST_SQUARES;

    /// A puzzle with these clues, each a number from 1 and its square. To continue a path, give `(1..).zip(path)`.
    ///
    /// It fails if a number or a square is given twice or is out of range, or if the board is too large.
    pub fn new(board: Board, clues: impl IntoIterator<Item = (u64, Square)>) -> Result<Self> {
        check_size(&board)?;
        let mut puzzle = Self { board, clues: Vec::new(), closed: false, magic: false, made: None };
        clues.into_iter().try_for_each(|clue| puzzle.add(clue))?;
        Ok(puzzle)
    }

    /// The puzzles of a file: partly numbered grids, or lists of first squares on the board that `options` gives.
    pub fn read(input: impl Read, options: &ReadOptions) -> Result<Vec<Self>> {
        let attempts = read_clues(input, options)?;
        let several = attempts.len() > 1;
        let check = |(attempt, place): (crate::cover::Attempt, u64)| match Self::new(attempt.board, attempt.visits) {
            Err(Error::Usage(fault)) if several => fail!(Unreadable, "in puzzle {place}, {fault}"),
            Err(Error::Usage(fault)) => Err(Error::Unreadable(fault)),
            checked => checked,
        };
        attempts.into_iter().zip(1..).map(check).collect()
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
        Self { closed, magic, made: self.made.filter(|made| same || made.words.is_some()), ..self }
    }

    /// The board.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// The clues, in the order of their numbers. A word puzzle has one, its start.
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

    /// The grade that a number puzzle was made with. [`hardest_rule`](Self::hardest_rule) grades any other.
    pub fn difficulty(&self) -> Option<Difficulty> {
        self.made.as_ref()?.difficulty
    }

    /// How it was made, if a [`PuzzleMaker`] made it.
    pub fn origin(&self) -> Option<&Origin> {
        self.made.as_ref().map(|made| &made.origin)
    }

    /// The letter or syllable on a square of a word puzzle.
    pub fn piece(&self, square: Square) -> Option<&str> {
        let place = self.made.as_ref()?.answer.iter().position(|&visited| visited == square)?;
        Some(&self.words()?.pieces()[place])
    }

    fn words(&self) -> Option<&Words> {
        self.made.as_ref()?.words.as_ref()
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
