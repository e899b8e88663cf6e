//! What puzzles to make.

use serde_json::json;

use crate::board::{Board, Square};
use crate::cover::Origin;
use crate::pipeline::Options;
use crate::puzzle::{Difficulty, Words};
use crate::support::{Control, Result, fail, setting, switch};

/// What puzzles to make. Start from the default, which is a medium puzzle from seed 0, and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PuzzleOptions {
    /// The grade, or else medium. A word puzzle has none.
    pub difficulty: Option<Difficulty>,
    /// A hard puzzle needs no [trial](crate::Rule::Trial). Easy and medium ones never do.
    pub no_guessing: bool,
    /// The lowest [score](crate::Puzzle::score) that a puzzle may have.
    pub min_score: Option<u32>,
    /// The highest score that a puzzle may have.
    pub max_score: Option<u32>,
    /// The answer is a closed tour, and is the only closed one that fits.
    pub closed: bool,
    /// The answer is a [magic](crate::Magic) tour. The clues decide it even without the sums.
    pub magic: bool,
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

impl PuzzleOptions {
    /// The options of the tours that answer these puzzles. Give them to [`fit`](crate::fit()) to fit a board for puzzles.
    pub fn for_tours(&self) -> Options {
        let Self { closed, start, seed, .. } = *self;
        Options { open: !closed, start, seed, control: self.control.uncounted(), ..Options::default() }
    }

    pub(super) fn check(&self, board: &Board) -> Result<()> {
        if let Some((least, most)) = self.min_score.zip(self.max_score).filter(|(least, most)| least > most) {
            fail!(
                Usage,
                "{} is {least} and {} is {most}, so no score is in between",
                setting("min_score"),
                setting("max_score")
            );
        }
        let Some(words) = &self.words else { return Ok(()) };
        let for_numbers = [
            (self.difficulty.is_some(), setting("difficulty")),
            (self.min_score.is_some(), setting("min_score")),
            (self.max_score.is_some(), setting("max_score")),
            (self.no_guessing, switch("no_guessing")),
            (self.symmetric, switch("symmetric")),
            (self.magic, switch("magic")),
        ];
        if let Some((_, option)) = for_numbers.iter().find(|(is_given, _)| *is_given) {
            fail!(Usage, "a word puzzle fills every square and gives no numbers, so it takes no {option}");
        }
        words.require_fit(board)
    }

    pub(super) fn grade(&self) -> Option<Difficulty> {
        self.words.is_none().then(|| self.difficulty.unwrap_or_default())
    }

    pub(super) fn allows(&self, score: u32) -> bool {
        (self.min_score.unwrap_or(0)..=self.max_score.unwrap_or(u32::MAX)).contains(&score)
    }

    /// Requests of different kinds draw different answers from one seed.
    pub(super) fn kind(&self) -> [u64; 5] {
        let bound = |score: Option<u32>| score.map_or(u64::MAX, u64::from);
        let text = self.words.as_ref().map(|words| crc32fast::hash(words.text().to_lowercase().as_bytes()));
        let switches = u64::from(self.no_guessing) + 2 * u64::from(self.symmetric);
        [
            self.grade().map_or(u64::MAX, |grade| grade as u64),
            switches,
            bound(self.min_score),
            bound(self.max_score),
            bound(text),
        ]
    }

    pub(super) fn origin(&self, board: &Board) -> Origin {
        let options = [
            ("difficulty", json!(self.grade().map(Difficulty::name))),
            ("no-guessing", json!(self.no_guessing)),
            ("min-score", json!(self.min_score)),
            ("max-score", json!(self.max_score)),
            ("closed", json!(self.closed)),
            ("magic", json!(self.magic)),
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
