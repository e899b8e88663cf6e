//! Signs that a heading or a column of notes was read as squares of a letter grid.
//!
//! Any word may be a square there, so the reader cannot tell. But "no solution" would then be a proof about a board
//! that the user never meant.

use unicode_segmentation::UnicodeSegmentation;

use super::Puzzle;
use crate::board::Square;
use crate::support::{Error, Result, fail, quoted};

/// What to do about a grid that has more than its squares.
pub(super) const TAKE_OUT_EXTRAS: &str = "if the file has a heading or an extra column, take that out";

/// A square among letters may hold two, such as `IJ` or `Qu`, but not this many.
const SHORTEST_WORD: usize = 3;
/// An edge of three squares may well be `A B C` by chance.
const FEWEST_LABELS: usize = 4;

impl Puzzle {
    /// Fails if this letter grid is unlikely to be the one that was meant. A known text shows that by its length, so
    /// this is for a search without one.
    pub(super) fn require_no_extras(&self) -> Result<()> {
        let last_x = self.board.width() - 1;
        let last_y = self.board.height() - 1;
        self.require_edge_of_squares("top row", &|square| square.y == 0)?;
        self.require_edge_of_squares("bottom row", &|square| square.y == last_y)?;
        self.require_edge_of_squares("first column", &|square| square.x == 0)?;
        self.require_edge_of_squares("last column", &|square| square.x == last_x)?;
        match Self::new(self.board.clone(), [])?.refute(&[]) {
            Err(Error::NoTour(proof)) => {
                fail!(Usage, "the grid as it was read is no puzzle: {proof}; {TAKE_OUT_EXTRAS}")
            }
            checked => checked,
        }
    }

    fn require_edge_of_squares(&self, name: &str, is_on_edge: &dyn Fn(Square) -> bool) -> Result<()> {
        let pieces = |on_edge: bool| -> Vec<&str> {
            let squares = self.board.squares().filter(|&square| is_on_edge(square) == on_edge);
            squares.filter_map(|square| self.piece(square)).collect()
        };
        let edge = pieces(true);
        if is_alphabet(&edge) || is_unlike(&edge, &pieces(false)) {
            let shown = quoted(&edge.join(" "));
            fail!(Usage, "the grid's {name}, {shown}, seems to hold labels or notes, and not squares; take it out");
        }
        Ok(())
    }
}

fn is_alphabet(edge: &[&str]) -> bool {
    let is_in_order = edge.iter().zip('a'..='z').all(|(piece, due)| piece.eq_ignore_ascii_case(&due.to_string()));
    edge.len() >= FEWEST_LABELS && is_in_order
}

/// Whether an edge has words where the rest has letters, or numbers or phrases where the rest has none.
fn is_unlike(edge: &[&str], rest: &[&str]) -> bool {
    let is_word = |piece: &&str| piece.graphemes(true).count() >= SHORTEST_WORD;
    let is_letter = |piece: &&str| piece.graphemes(true).count() == 1;
    let has_digit = |piece: &&str| piece.contains(char::is_numeric);
    let is_phrase = |piece: &&str| piece.contains(' ') || piece.matches([',', ';']).count() > 1;
    let is_mostly = |is_odd: &dyn Fn(&&str) -> bool| 2 * edge.iter().copied().filter(is_odd).count() > edge.len();
    let is_among_letters = 2 * rest.iter().copied().filter(is_letter).count() > rest.len();
    let has_words = is_mostly(&is_word) && is_among_letters && !rest.iter().any(is_word);
    let has_phrases = is_mostly(&is_phrase) && !rest.iter().any(is_phrase);
    let has_numbers = edge.len() > 2 && edge.iter().all(has_digit) && !rest.iter().any(has_digit);
    has_words || has_phrases || has_numbers
}
