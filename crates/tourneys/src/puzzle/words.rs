//! A text, cut into the pieces that a word puzzle lays along its tour.

use unicode_segmentation::UnicodeSegmentation;

use super::{Puzzle, fit};
use crate::board::Board;
use crate::support::{Result, fail, plural};

/// The most letters in a syllable. More could not be read in a square.
const LONGEST_PIECE: usize = 24;

/// The text of a word puzzle, as letters or syllables, in any script.
///
/// ```
/// use tourneys::{PuzzleMaker, PuzzleOptions, Words};
///
/// let words = Words::syllables("A roll-ing stone gath-ers no moss, so they say at home")?;
/// let board = words.board(false)?;
/// let mut options = PuzzleOptions::default();
/// options.words = Some(words);
/// let puzzle = PuzzleMaker::new(board, options)?.sample(0)?;
/// assert_eq!(puzzle.piece(puzzle.clues()[0].1), Some("A"));
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Words {
    text: String,
    pieces: Vec<String>,
    syllables: bool,
}

impl Words {
    /// A piece for each letter, digit or emoji, with its accents. Spaces and punctuation get no square.
    ///
    /// # Errors
    ///
    /// If the text has too few pieces for a board, or too many.
    pub fn letters(text: &str) -> Result<Self> {
        let text = tidy(text);
        Self::new(text.graphemes(true).filter(|piece| is_readable(piece)).map(str::to_owned).collect(), text, false)
    }

    /// A piece for each syllable. Spaces part the words, and `-`, `|` or `·` the syllables of a word.
    ///
    /// Punctuation stays with its syllable.
    ///
    /// # Errors
    ///
    /// If the text has too few pieces for a board, or too many.
    pub fn syllables(text: &str) -> Result<Self> {
        let (text, mut pieces, mut opening) = (tidy(text), Vec::<String>::new(), String::new());
        for part in text.split(|c| c == ' ' || is_break(c)) {
            match pieces.last_mut() {
                _ if is_readable(part) => pieces.push(std::mem::take(&mut opening) + part),
                Some(last) => last.push_str(part),
                None => opening.push_str(part),
            }
        }
        let whole = |word: &str| if is_readable(word) { word.replace(is_break, "") } else { word.to_owned() };
        Self::new(pieces, text.split(' ').map(whole).collect::<Vec<_>>().join(" "), true)
    }

    fn new(pieces: Vec<String>, text: String, syllables: bool) -> Result<Self> {
        let words = Self { text, pieces, syllables };
        if !(fit::FEWEST..=Puzzle::MOST_SQUARES).contains(&words.count()) {
            let (fewest, most) = (fit::FEWEST, Puzzle::MOST_SQUARES);
            fail!(
                Usage,
                "the text has {}, which fits no board; a word puzzle takes {fewest} to {most}",
                words.counted()
            );
        }
        if let Some(long) = words.pieces.iter().find(|piece| piece.graphemes(true).count() > LONGEST_PIECE) {
            let long = crate::support::quoted(long);
            fail!(Usage, "{long} is too long for a square; part its syllables with -");
        }
        Ok(words)
    }

    /// The pieces, in order.
    pub fn pieces(&self) -> &[String] {
        &self.pieces
    }

    /// A board with a square for each piece and a tour, closed if need be. It is nearly square, and may have holes.
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) if no such board has that number of squares.
    pub fn board(&self, closed: bool) -> Result<Board> {
        if closed && self.count() % 2 == 1 {
            fail!(
                Usage,
                "the text has {}, which fits no board with a closed tour, as that needs an even number",
                self.counted()
            );
        }
        match fit::board_of(self.count(), closed)? {
            Some(board) => Ok(board),
            None => fail!(Usage, "the text has {}, which fits no board; add or drop a word", self.counted()),
        }
    }

    pub(super) fn require_fit(&self, board: &Board) -> Result<()> {
        if board.cells() != self.count() {
            let (pieces, squares) = (self.counted(), plural(board.cells(), "square"));
            fail!(
                Usage,
                "the text has {pieces}, and this {board} board has {squares}; give no board, and one is chosen to fit"
            );
        }
        Ok(())
    }

    /// The text as the answer shows it: on one line, with its syllables joined.
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn are_syllables(&self) -> bool {
        self.syllables
    }

    fn count(&self) -> u64 {
        self.pieces.len() as u64
    }

    fn counted(&self) -> String {
        plural(self.count(), if self.syllables { "syllable" } else { "letter" })
    }
}

/// One space between words, and nothing that a terminal or a page would act on.
pub(super) fn tidy(text: &str) -> String {
    let is_space =
        |c: char| c.is_whitespace() || c.is_control() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{fffe}' | '\u{ffff}');
    text.split(is_space).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

fn is_break(c: char) -> bool {
    matches!(c, '-' | '|' | '·' | '\u{ad}' | '\u{2010}' | '\u{2011}' | '\u{2027}')
}

/// Whether it has a letter, a digit, or a picture such as an emoji or a chess piece.
pub(super) fn is_readable(piece: &str) -> bool {
    piece.chars().any(|c| {
        c.is_alphanumeric()
            || matches!(c, '\u{2600}'..='\u{27bf}' | '\u{2b00}'..='\u{2bff}' | '\u{1f000}'..='\u{1faff}')
    })
}
