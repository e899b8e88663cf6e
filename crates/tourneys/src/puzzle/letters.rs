//! The letters or syllables on the squares of a word puzzle, and the text that they spell.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

use super::extras::TAKE_OUT_EXTRAS;
use super::words::{is_readable, tidy};
use super::{Puzzle, Words};
use crate::board::{Board, Square};
use crate::support::{Result, fail, plural, quoted};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Letters {
    /// What each square shows, in reading order. A hole has an empty piece.
    pub pieces: Vec<String>,
    pub text: Option<Spelling>,
}

/// A text, and the form in which it is compared with the pieces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Spelling {
    /// As the answer shows it.
    pub shown: String,
    /// The same, [folded](fold).
    pub letters: String,
    /// The pieces, folded.
    pub keys: Vec<String>,
}

/// What is left of a text for one who reads it aloud: no case, spaces or punctuation.
pub(super) fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect();
    }
    let letters = text.graphemes(true).filter(|letter| is_readable(letter)).flat_map(str::chars);
    // By way of the capitals, ß becomes ss, and the Greek final s the usual one.
    let capitals = letters
        .filter(|c| !matches!(c, '\u{fe0e}' | '\u{fe0f}'))
        .flat_map(char::to_lowercase)
        .flat_map(char::to_uppercase);
    capitals.flat_map(char::to_lowercase).collect()
}

fn is_accent(c: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&c)
}

/// Folds what people type, in which an accent may be a character of its own or part of its letter.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Folder {
    /// Newspapers often print capitals with no accents. Against such a grid, a text's accents do not count.
    pub keeps_accents: bool,
}

impl Folder {
    pub fn for_pieces(pieces: &[String]) -> Self {
        Self { keeps_accents: pieces.iter().any(|piece| piece.nfd().any(is_accent)) }
    }

    pub fn fold(self, text: &str) -> String {
        if text.is_ascii() {
            return fold(text);
        }
        // The compatibility forms take the Dutch ij and other ligatures apart.
        let parts = fold(text).nfkd().filter(|&c| self.keeps_accents || !is_accent(c)).collect::<String>();
        parts.nfc().collect()
    }
}

impl Letters {
    /// The pieces of a text, laid along a tour.
    pub fn along(board: &Board, words: &Words, tour: &[Square]) -> Self {
        let mut pieces = vec![String::new(); board.area() as usize];
        tour.iter().zip(words.pieces()).for_each(|(&square, piece)| pieces[board.index(square)].clone_from(piece));
        let keys: Vec<String> = pieces.iter().map(|piece| fold(piece)).collect();
        let letters = tour.iter().map(|&square| keys[board.index(square)].as_str()).collect();
        Self { pieces, text: Some(Spelling { shown: words.text().to_owned(), letters, keys }) }
    }

    /// Whether some piece is more than one letter.
    #[cfg(feature = "draw")]
    pub fn are_syllables(&self) -> bool {
        self.pieces.iter().any(|piece| piece.graphemes(true).nth(1).is_some())
    }
}

impl Spelling {
    /// How the letters of the text differ from those of the grid, if they do.
    pub fn mismatch(&self) -> Option<String> {
        let mut counts: BTreeMap<char, [u64; 2]> = BTreeMap::new();
        self.letters.chars().for_each(|letter| counts.entry(letter).or_default()[0] += 1);
        self.keys.iter().flat_map(|key| key.chars()).for_each(|letter| counts.entry(letter).or_default()[1] += 1);
        let (letter, [wanted, found]) = counts.iter().find(|(_, counts)| counts[0] != counts[1])?;
        let letter = quoted(&letter.to_string());
        Some(format!("{letter} is in the text {}, and in the grid {}", plural(*wanted, "time"), plural(*found, "time")))
    }

    /// A text of another length is a mistake in it or in the file, and proves nothing about the board that was meant.
    fn require_same_length(&self, board: &Board) -> Result<()> {
        let wanted = self.letters.chars().count();
        let found = self.keys.iter().flat_map(|key| key.chars()).count();
        let Some(difference) = self.mismatch().filter(|_| wanted != found) else { return Ok(()) };
        let advice = if found > wanted { format!("; {TAKE_OUT_EXTRAS}") } else { String::new() };
        let wanted = plural(wanted as u64, "letter");
        fail!(Usage, "the text has {wanted}, and the {board} grid has {found}: {difference}{advice}")
    }
}

impl Puzzle {
    /// The same word puzzle, with the text that its tour must spell.
    ///
    /// Case, spaces and punctuation do not count. Nor do accents, if the grid has none.
    ///
    /// ```
    /// use tourneys::{Control, Puzzle};
    ///
    /// let grid = "U S N H\nK G O S\nT R T I\n";
    /// let puzzle = Puzzle::read(grid.as_bytes(), &Default::default())?.remove(0).with_text("Knights' tours")?;
    /// assert_eq!(puzzle.count(None, &Control::default())?, 1);
    /// # Ok::<(), tourneys::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Usage`](crate::Error::Usage) if this is a puzzle of numbers, or the text has not as many letters as
    /// the grid.
    pub fn with_text(mut self, text: &str) -> Result<Self> {
        let Some(letters) = &mut self.letters else {
            fail!(Usage, "this is a puzzle of numbers, and only a grid of letters or syllables spells a text");
        };
        let folder = Folder::for_pieces(&letters.pieces);
        let keys = letters.pieces.iter().map(|piece| folder.fold(piece)).collect();
        let spelling = Spelling { shown: tidy(text), letters: folder.fold(text), keys };
        if spelling.letters.is_empty() {
            fail!(Usage, "the text has no letters");
        }
        spelling.require_same_length(&self.board)?;
        letters.text = Some(spelling);
        self.known = None;
        Ok(self)
    }

    /// The same puzzle, with number 1 on this square. A word puzzle loses any start that it had.
    ///
    /// # Errors
    /// [`Error::Usage`](crate::Error::Usage) if the square is not on the board, or the clues say otherwise.
    pub fn with_start(mut self, start: Square) -> Result<Self> {
        if self.letters.is_some() {
            self.clues.clear();
        }
        self.add((1, start))?;
        self.known = None;
        Ok(self)
    }

    /// Whether its squares hold letters or syllables.
    pub fn is_word_puzzle(&self) -> bool {
        self.letters.is_some()
    }

    /// The letter or syllable on a square of a word puzzle.
    pub fn piece(&self, square: Square) -> Option<&str> {
        let letters = self.letters.as_ref().filter(|_| self.board.contains(square))?;
        Some(&letters.pieces[self.board.index(square)])
    }

    /// The text of a word puzzle, if it is known.
    pub fn text(&self) -> Option<&str> {
        Some(&self.spelling()?.shown)
    }

    pub(super) fn spelling(&self) -> Option<&Spelling> {
        self.letters.as_ref()?.text.as_ref()
    }
}
