//! Finding the unknown text of a letter grid, from a list of words.
//!
//! Each word has a *cost*: the bits that it takes to name it in ordinary prose. A *reading* is a tour that spells
//! words of the list, and the best has the least cost in all. `placing` finds every route that spells one word, and
//! `beam` chains those into tours.

mod beam;
mod common;
mod costs;
mod placing;

use std::io::Read;

use super::Puzzle;
use super::ladder::Map;
use super::letters::Folder;
use super::words::is_readable;
use crate::cover::Tour;
use crate::formats::read_to_text;
use crate::support::{Control, Result, fail, setting, switch};

/// A list of words, for [`Puzzle::readings`].
#[derive(Clone, Debug)]
pub struct Dictionary {
    /// Each word as it is written, and how often it is used, if the list says.
    words: Vec<(String, Option<f32>)>,
}

/// A text that a tour of a letter grid spells.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// Its words, as the list writes them, with spaces between.
    pub text: String,
    /// The tour.
    pub tour: Tour,
    /// How unlikely its words are, in bits. Lower is better.
    pub cost: f64,
}

impl Dictionary {
    /// Reads a list with a word on each line. A number after a word says how often it is used, which ranks the
    /// readings better. Lines that begin with `#` are skipped, and so is the `/FLAGS` of a Hunspell list.
    ///
    /// # Errors
    /// [`Error::Unreadable`](crate::Error::Unreadable) if it holds no word, or is not text.
    pub fn read(input: impl Read) -> Result<Self> {
        let text = read_to_text(Vec::new(), input)?;
        let mut words: Vec<(String, Option<f32>)> = Vec::new();
        for line in text.split(['\n', '\r']).filter(|line| !line.starts_with('#')) {
            let before = words.len();
            for field in line.split(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"')) {
                let number =
                    field.starts_with(|c: char| c.is_ascii_digit()).then(|| field.parse::<f32>().ok()).flatten();
                let word = field.split('/').next().unwrap_or(field);
                match (number, words[before..].last_mut()) {
                    (Some(count), Some(last)) => last.1 = last.1.or(Some(count).filter(|count| count.is_finite())),
                    (None, _) if is_readable(word) => words.push((word.to_owned(), None)),
                    _ => {}
                }
            }
        }
        if words.is_empty() {
            fail!(Unreadable, "it holds no words");
        }
        Ok(Self { words })
    }
}

impl Puzzle {
    /// Up to `most` texts of these words that a tour of this letter grid spells, the likeliest first.
    ///
    /// Few long words are likelier than many short ones, common words than rare ones, and plain words than names and
    /// abbreviations. Grammar plays no part.
    ///
    /// Where there are very many readings, the search keeps to the promising ones, and may miss a better.
    ///
    /// ```
    /// use tourneys::{Control, Dictionary, Puzzle};
    ///
    /// let grid = Puzzle::read("U S N H\nK G O S\nT R T I\n".as_bytes(), &Default::default())?.remove(0);
    /// let words = Dictionary::read("knights\nnights\ntours\nsour\n".as_bytes())?;
    /// assert_eq!(grid.readings(&words, 5, &Control::default())?[0].text, "knights tours");
    /// # Ok::<(), tourneys::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoTour`](crate::Error::NoTour) if it is proved that there is none, and
    /// [`Error::GaveUp`](crate::Error::GaveUp) if none is found within the time limit, or else 30 seconds.
    /// [`Error::Usage`](crate::Error::Usage) if the grid seems to include a heading or a column of notes.
    pub fn readings(&self, dictionary: &Dictionary, most: usize, control: &Control) -> Result<Vec<Reading>> {
        let Some(letters) = &self.letters else {
            fail!(Usage, "this is a puzzle of numbers, and only a grid of letters or syllables spells a text");
        };
        if self.magic {
            fail!(Usage, "a search for words does not add up numbers, so it contradicts {}", switch("magic"));
        }
        if most == 0 {
            return Ok(Vec::new());
        }
        self.require_no_extras()?;
        self.refute(&self.clues)?;
        let clock =
            control.clock().for_search(format_args!("raise {}, or give {}", setting("time_limit"), setting("start")));
        let map = Map::new(&self.board, self.closed);
        let folder = Folder::for_pieces(&letters.pieces);
        let pieces: Vec<String> =
            map.squares.iter().map(|&square| folder.fold(&letters.pieces[self.board.index(square)])).collect();
        let entries = costs::entries(dictionary, folder);
        let placed = placing::place(&map, &pieces, &entries, &clock)?;
        let start = self.clues.first().map(|clue| map.index(clue.1));
        let chains = beam::cheapest(&map, &placed, start, most, &clock)?;
        if chains.is_empty() {
            let from = start.map(|start| format!(" from {}", map.name(start))).unwrap_or_default();
            fail!(
                NoTour,
                "no solution: no {} of this {} grid{from} spells only words of the list",
                self.wanted(),
                self.board
            );
        }
        let reading = |chain: &Vec<usize>| {
            let words = || chain.iter().map(|&word| &entries[placed.words[word].entry]);
            let squares = chain.iter().flat_map(|&word| placed.squares_of(word));
            let path: Vec<_> = squares.map(|&square| map.squares[usize::from(square)]).collect();
            Ok(Reading {
                text: words().map(|entry| entry.shown).collect::<Vec<_>>().join(" "),
                tour: Tour::from_path(self.board.clone(), &path)?,
                cost: words().map(|entry| f64::from(entry.cost)).sum(),
            })
        };
        chains.iter().map(reading).collect()
    }
}
