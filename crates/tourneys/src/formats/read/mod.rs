//! Reading a tour however it is written.
//!
//! Text is decoded, cut into tokens, and parted into blocks. For each block every notation makes its guesses, and
//! a guess that is a valid tour wins. If none is, the one with the most knight's moves tells what is wrong.

mod blocks;
mod body;
#[allow(dead_code)]
mod clues;
mod decode;
mod digits;
#[allow(dead_code)]
mod fields;
mod grid;
mod judge;
mod lists;
mod objects;
mod table;
mod tokens;

use std::io::{BufReader, Read};

#[allow(unused_imports)]
pub(crate) use clues::read_clues;

use super::packed::{MAGIC, Records};
use crate::board::Board;
use crate::cover::{Attempt, Cover};
use crate::support::{Control, Error, Result, fail, memory, named_enum};

named_enum! {
    /// A way in which a tour may be written.
    pub enum Notation ("notation") {
        /// Visit numbers, in rows or in one list.
        Grid = "grid",
        /// The same as `grid`.
        Csv = "csv",
        /// A digit for each cell's move to the next.
        Moves = "moves",
        /// Squares in order, as `a1`.
        Algebraic = "algebraic",
        /// Squares in order, as pairs of numbers.
        Coords = "coords",
        /// Squares in order, each as its place in reading order.
        Indices = "indices",
        /// JSON: ours, or any that holds one of the other notations.
        Json = "json",
        /// Our binary format.
        Packed = "packed",
    }
}

/// What to tell the reader where it cannot tell by itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The only notation to try.
    pub from: Option<Notation>,
    /// The board that the tours must cover. If it has no holes, it gives the size only, and a file may mark holes.
    pub board: Option<Board>,
    /// Cancels, and shows progress.
    pub control: Control,
}

/// One tour or tourney of a file, valid or not.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The notation that fits best.
    pub notation: Notation,
    /// How it was read, in words.
    pub reading: String,
    /// The board's width.
    pub width: u64,
    /// The board's height.
    pub height: u64,
    /// The cover, or the first fault in the file's own notation.
    pub cover: Result<Cover, String>,
    /// What an invalid entry holds, so that it can be drawn, if its squares could be placed on a board.
    pub attempt: Option<Attempt>,
}

impl Entry {
    /// Any error but [`Error::Invalid`] is not a verdict on the tour, and is passed on.
    fn new(notation: Notation, reading: String, (width, height): (u64, u64), cover: Result<Cover>) -> Result<Self> {
        let cover = match cover {
            Err(Error::Invalid(fault)) => Err(fault),
            other => Ok(other?),
        };
        Ok(Self { notation, reading, width, height, cover, attempt: None })
    }

    /// The cover, or [`Error::Invalid`].
    pub fn into_cover(self) -> Result<Cover> {
        self.cover.map_err(Error::Invalid)
    }

    /// Gives it its attempt, if it is invalid.
    fn with_attempt(mut self, attempt: impl FnOnce() -> Option<Attempt>) -> Self {
        self.attempt = self.cover.is_err().then(attempt).flatten();
        self
    }

    /// Makes it invalid if it is not on the board that was asked for.
    fn on(mut self, wanted: Option<&Board>) -> Self {
        if let (Ok(cover), Some(wanted)) = (&self.cover, wanted) {
            let found = cover.board();
            if (found.width(), found.height()) != (wanted.width(), wanted.height()) {
                self.cover = Err(format!("it covers a board of {found}, not {wanted}"));
            } else if wanted.has_holes() && found != wanted {
                self.cover = Err("its holes are not those of the given board".to_owned());
            }
        }
        self
    }
}

/// The entries of a file, in order. It ends after an error.
pub struct Reader<R> {
    source: Source<R>,
    options: ReadOptions,
}

enum Source<R> {
    Packed(Records<BufReader<R>>),
    Text(std::vec::IntoIter<Entry>),
}

/// Reads tours and tourneys in any notation and any usual encoding.
///
/// A broken tour is an [`Entry`] too, with its fault. Input that holds no tour at all, or that two notations judge
/// differently, is [`Error::Unreadable`]. `packed` streams; text is read whole.
///
/// ```
/// let text = "A tour I found:  b1-c3-a4-b2-c4-a3-c2-a1-b3-c1-a2-b4.";
/// let entry = tourneys::read(text.as_bytes(), &Default::default())?.next().unwrap()?;
/// assert_eq!((entry.width, entry.height), (3, 4));
/// assert_eq!(entry.into_cover()?.verdict(), tourneys::Verdict::Open);
/// # Ok::<(), tourneys::Error>(())
/// ```
pub fn read<R: Read>(mut input: R, options: &ReadOptions) -> Result<Reader<R>> {
    let mut bytes = Vec::new();
    input.by_ref().take(MAGIC.len() as u64).read_to_end(&mut bytes)?;
    let source = match (bytes == MAGIC, options.from) {
        (true, None | Some(Notation::Packed)) => Source::Packed(Records::new(BufReader::new(input))),
        (true, Some(from)) => fail!(Unreadable, "it is a packed file, not {from}"),
        (false, Some(Notation::Packed)) => fail!(Unreadable, "it does not start as a packed file does"),
        (false, _) => Source::Text(read_text(&read_to_text(bytes, input)?, options)?.into_iter()),
    };
    Ok(Reader { source, options: options.clone() })
}

/// Reads a picture of a board in any usual encoding. See [`Board::from_picture`].
pub fn read_board(input: impl Read) -> Result<Board> {
    Board::from_picture(&read_to_text(Vec::new(), input)?)
}

/// Decodes `bytes` and the rest of `input`. It looks at the start first, so that endless binary input is refused.
fn read_to_text(mut bytes: Vec<u8>, mut input: impl Read) -> Result<String> {
    input.by_ref().take(4096).read_to_end(&mut bytes)?;
    let encoding = decode::detect(&bytes)?;
    loop {
        memory::grow(&mut bytes, 1, "the text of the file")?;
        let room = bytes.capacity() - bytes.len();
        if input.by_ref().take(room as u64).read_to_end(&mut bytes)? < room {
            return decode::decode(bytes, encoding);
        }
    }
}

fn read_text(text: &str, options: &ReadOptions) -> Result<Vec<Entry>> {
    if text.trim().is_empty() {
        fail!(Unreadable, "it is empty");
    }
    let entries = match objects::read(text, options)? {
        Some(entries) => entries,
        None => blocks::read(text, options)?,
    };
    if entries.is_empty() {
        match options.from {
            Some(from) => fail!(Unreadable, "it holds nothing that reads as {from}"),
            None => fail!(Unreadable, "it holds no tour: no grid of numbers, list of squares or rows of moves"),
        }
    }
    Ok(entries)
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Result<Entry>> {
        let entry = match &mut self.source {
            Source::Text(entries) => entries.next().map(Ok),
            Source::Packed(records) => records.next(&self.options.control.clock()).transpose().map(|record| {
                record.and_then(|record| Entry::new(Notation::Packed, "packed".to_owned(), record.size, record.cover))
            }),
        };
        if !matches!(entry, Some(Ok(_))) {
            self.source = Source::Text(Vec::new().into_iter());
        }
        Some(entry?.map(|entry| entry.on(self.options.board.as_ref())))
    }
}
