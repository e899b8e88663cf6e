//! Reading a tour however it is written.
//!
//! `table` is the one stage that finds a text's rows, labels, frames and remarks, for tours, puzzles and boards alike.
//!
//! A file of tours is decoded, cut into tokens, and parted into blocks. For each block every notation makes its guesses, and
//! a guess that is a valid tour wins. If none is, the one with the most knight's moves tells what is wrong,
//! provided that it has so many that its notation is sure. An audit then accounts for every line that is left.

mod algebraic;
mod audit;
mod beside;
mod blocks;
mod body;
mod clues;
mod decode;
mod demands;
mod digits;
mod edges;
mod facts;
mod findings;
mod fingerprint;
mod grid;
mod guess;
mod holes;
mod judge;
mod labels;
mod layout;
mod listed;
mod lists;
mod move_list;
mod numbering;
mod numbers;
mod objects;
mod pgn;
mod picture;
mod scan;
mod strays;
mod stream;
mod table;
mod tally;
mod tokens;
mod tsplib;

use std::io::{BufReader, Read};
use std::ops::RangeInclusive;

pub(crate) use clues::{read_clues_with_notes, read_pieces};
pub use demands::Demands;
use findings::Findings;
pub(crate) use fingerprint::fingerprint;
pub use move_list::MoveList;
use stream::Streamed;

use super::packed::{MAGIC, Records};
use crate::board::Board;
use crate::cover::{Attempt, Cover, Verdict};
use crate::support::{Control, Error, Result, fail, memory, named_enum};

named_enum! {
    /// A way in which a tour may be written.
    pub enum Notation ("notation") {
        /// Visit numbers, in rows or in one list.
        Grid = "grid",
        /// The same as `grid`.
        Csv = "csv",
        /// A digit for each square's move to the next.
        Moves = "moves",
        /// Squares in order, as `a1`.
        Algebraic = "algebraic",
        /// Squares in order, as pairs of numbers.
        Coords = "coords",
        /// Squares in order, each as its place in reading order.
        Indices = "indices",
        /// Moves in any order, each as its two squares.
        Edges = "edges",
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
    /// The board has no holes, so a square that a file marks as one was never visited.
    pub no_holes: bool,
    /// Each square of a grid that has no number is a hole. It has no effect if the holes are known.
    pub blank_holes: bool,
    /// Only the last board or list of a file counts, as for a program that prints each step.
    pub last: bool,
    /// Cancels, and shows progress.
    pub control: Control,
}

impl ReadOptions {
    /// The board that applies where a file names its own: that one, unless the user's contradicts it.
    fn board_beside<'a>(&'a self, own: Option<&'a Board>) -> Option<&'a Board> {
        let agrees =
            |own: &&Board| self.board.as_ref().is_none_or(|given| !given.has_holes() && given.has_size_of(own));
        own.filter(agrees).or(self.board.as_ref())
    }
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
    /// Whether another entry came before it in its file.
    follows_another: bool,
}

impl Entry {
    /// Any error but [`Error::Invalid`] is not a verdict on the tour, and is passed on.
    fn new(notation: Notation, reading: String, (width, height): (u64, u64), cover: Result<Cover>) -> Result<Self> {
        let cover = match cover {
            Err(Error::Invalid(fault)) => Err(fault),
            other => Ok(other?),
        };
        Ok(Self { notation, reading, width, height, cover, attempt: None, follows_another: false })
    }

    /// The cover.
    ///
    /// # Errors
    ///
    /// [`Invalid`](crate::Error::Invalid), with the first fault, if the entry is not a tour or a tourney.
    pub fn into_cover(self) -> Result<Cover> {
        self.cover.map_err(Error::Invalid)
    }

    /// Gives it its attempt, if it is invalid.
    fn with_attempt(mut self, attempt: impl FnOnce() -> Option<Attempt>) -> Self {
        self.attempt = self.cover.is_err().then(attempt).flatten();
        self
    }

    /// Makes it invalid if it is not on the board that was asked for.
    fn on(mut self, wanted: Option<&Board>, no_holes: bool) -> Self {
        let Ok(cover) = &self.cover else { return self };
        let (found, whole) = (cover.board(), cover.board().without_holes());
        let hole = found.holes().next();
        let (board, fault) = match (wanted, hole) {
            (Some(wanted), _) if !wanted.has_size_of(found) => {
                self.cover = Err(format!("it covers a board of {found}, not {wanted}"));
                return self;
            }
            (_, Some(hole)) if no_holes => {
                let (cells, area, hole) = (found.cells(), found.area(), found.algebraic(hole));
                (
                    whole,
                    format!(
                        "it visits only {cells} of the {area} squares; it has a hole at {hole}, and the board has none"
                    ),
                )
            }
            (Some(wanted), _) if wanted.has_holes() && found != wanted => {
                (wanted.clone(), "its holes are not those of the given board".to_owned())
            }
            _ => return self,
        };
        let walk =
            (Attempt::is_kept(&board) && cover.verdict() != Verdict::Tourney).then(|| cover.walk().ok()).flatten();
        self.attempt = walk.and_then(|walk| Attempt::of(board, (1..).zip(walk.map(|visit| visit.square))));
        self.cover = Err(fault);
        self
    }
}

/// The entries of a file, in order. It ends after an error.
pub struct Reader<R> {
    source: Source<R>,
    options: ReadOptions,
    skipped: Vec<RangeInclusive<u64>>,
    has_given_one: bool,
}

enum Source<R> {
    Packed(Records<BufReader<R>>),
    /// The entries, and why some other part was not understood.
    Text(std::vec::IntoIter<Entry>, Option<String>),
}

/// Reads tours and tourneys in any notation and any usual encoding.
///
/// A broken tour is an [`Entry`] too, with its fault. Input that holds no tour at all, that two notations judge
/// differently, or whose best reading has few knight's moves, is [`Error::Unreadable`]. If only a part is not
/// understood, that error comes after the entries of the rest. `packed` streams, and so does one long list of
/// coordinates. Other text is read whole.
///
/// ```
/// let text = "A tour I found:  b1-c3-a4-b2-c4-a3-c2-a1-b3-c1-a2-b4.";
/// let entry = tourneys::read(text.as_bytes(), &Default::default())?.next().unwrap()?;
/// assert_eq!((entry.width, entry.height), (3, 4));
/// assert_eq!(entry.into_cover()?.verdict(), tourneys::Verdict::Open);
/// # Ok::<(), tourneys::Error>(())
/// ```
///
/// # Errors
///
/// [`Unreadable`](crate::Error::Unreadable) as above, [`Limit`](crate::Error::Limit) if the input is too large, and
/// [`Io`](crate::Error::Io) if the stream fails.
pub fn read<R: Read>(mut input: R, options: &ReadOptions) -> Result<Reader<R>> {
    let mut bytes = Vec::new();
    input.by_ref().take(MAGIC.len() as u64).read_to_end(&mut bytes)?;
    let mut skipped = Vec::new();
    let source = match (bytes == MAGIC, options.from) {
        (true, None | Some(Notation::Packed)) => Source::Packed(Records::new(BufReader::new(input))),
        (true, Some(from)) => fail!(Unreadable, "it is a packed file, not {from}"),
        (false, Some(Notation::Packed)) => fail!(Unreadable, "it does not start as a packed file does"),
        (false, _) => match stream::read(bytes, &mut input, options)? {
            Streamed::Tour(entry) => Source::Text(vec![*entry].into_iter(), None),
            Streamed::Other(bytes) => {
                let findings = read_text(&read_to_text(bytes, input)?, options)?;
                skipped = findings.skipped;
                Source::Text(findings.entries.into_iter(), findings.doubt)
            }
        },
    };
    Ok(Reader { source, options: options.clone(), skipped, has_given_one: false })
}

/// Judges a grid of visit numbers that is in memory, given row after row, as [`Tour::grid`](crate::Tour::grid) gives it.
///
/// The numbers start at 1, and 0 or less is a hole, unless `options` says where the holes are or that there are none.
/// Rows of two numbers are taken for the `x` and `y` of each square in turn, if most of those are a knight's move apart.
///
/// # Errors
///
/// [`Usage`](crate::Error::Usage) if the numbers do not fill their rows, and [`Limit`](crate::Error::Limit) if there
/// are too many. A grid that is not a tour is no error.
pub fn read_grid(numbers: &[i64], width: usize, options: &ReadOptions) -> Result<Entry> {
    if width == 0 || !numbers.len().is_multiple_of(width) {
        fail!(Usage, "{} numbers do not fill rows of {width}", numbers.len());
    }
    let size = Board::sized(width as u64, (numbers.len() / width) as u64)?;
    if size.area() > i32::MAX as u64 {
        fail!(Limit, "a grid of {size} is past the limit of {} numbers; use packed", i32::MAX);
    }
    let knows_holes = options.no_holes || options.board.as_ref().is_some_and(Board::has_holes);
    let value = |&number: &i64| {
        if number <= 0 && !knows_holes { table::HOLE } else { number.clamp(-1, i32::MAX.into()) as i32 }
    };
    let table = table::Table::of((1..).zip(numbers.chunks(width).map(|row| row.iter().map(value))))?;
    let given = options;
    let options = ReadOptions { from: Some(Notation::Grid), ..options.clone() };
    let mut judge = judge::Judge::new(&options, options.board.as_ref(), 0..0);
    grid::guess_rows(&table, 1.0, &mut judge)?;
    // No tour is two squares wide, so such an array is likelier the list of a tour's squares.
    if width == 2 && numbers.len() >= 2 * tally::SMALLEST_BLOCK && !judge.is_settled() {
        let pairs =
            lists::collect(numbers.len(), numbers.iter().map(|&number| number.clamp(-1, i32::MAX.into()) as i32))?;
        let mut as_list = judge::Judge::new(given, given.board.as_ref(), 0..0);
        lists::guess_pairs(&pairs, &[], lists::Axes::default(), "", 1.0, &mut as_list)?;
        if let Some(found) = as_list.verdict()?.filter(|found| found.is_sure) {
            return Ok(found.entry);
        }
    }
    let fault = if size.sides().0 == 1 && numbers.iter().any(|&number| number > 0) {
        "no knight's move fits on one line"
    } else {
        "no square has a number"
    };
    let no_tour = || {
        Entry::new(
            Notation::Grid,
            "a grid".to_owned(),
            (width as u64, size.height().into()),
            Err(Error::Invalid(fault.into())),
        )
    };
    judge.verdict()?.map_or_else(no_tour, |found| Ok(found.entry))
}

/// Reads a board in any usual encoding: a picture as for [`Board::from_picture`], or a size with a list of holes.
///
/// Those may be JSON, as in `{"size": 8, "holes": ["c3", [3, 4]]}`, or the facts `size(8). forbidden(3,6).`
///
/// # Errors
///
/// [`Error::Unreadable`] if it holds no board or several, or has a ragged row or a stray mark.
pub fn read_board(input: impl Read) -> Result<Board> {
    Ok(read_board_with_note(input)?.0)
}

/// As [`read_board`], with a note on whatever was guessed or passed over, such as which mark was taken for a square.
///
/// # Errors
///
/// Those of [`read_board`].
pub fn read_board_with_note(input: impl Read) -> Result<(Board, Option<String>)> {
    read_board_text(&read_to_text(Vec::new(), input)?)
}

pub(crate) fn read_board_text(text: &str) -> Result<(Board, Option<String>)> {
    if let Some(listed) = listed::read(text)? {
        return Ok(listed);
    }
    let (board, notes) = picture::read(text)?;
    Ok((board, (!notes.is_empty()).then(|| notes.join("; "))))
}

/// Decodes `bytes` and the rest of `input`. It looks at the start first, so that endless binary input is refused.
pub(crate) fn read_to_text(mut bytes: Vec<u8>, mut input: impl Read) -> Result<String> {
    input.by_ref().take(4096).read_to_end(&mut bytes)?;
    let encoding = decode::detect(&bytes[..bytes.len().min(4096)])?;
    loop {
        memory::grow(&mut bytes, 1, "the text of the file")?;
        let room = bytes.capacity() - bytes.len();
        if input.by_ref().take(room as u64).read_to_end(&mut bytes)? < room {
            return decode::decode(bytes, encoding);
        }
    }
}

fn read_text(text: &str, options: &ReadOptions) -> Result<Findings> {
    if text.trim().is_empty() {
        fail!(Unreadable, "it is empty");
    }
    let findings = match objects::read(text, options)? {
        Some(findings) => findings,
        None => blocks::read(text, options)?,
    };
    match (findings.entries.is_empty(), &findings.doubt, options.from) {
        (false, ..) => Ok(findings),
        (_, Some(doubt), _) => fail!(Unreadable, "{doubt}"),
        (.., Some(from)) => fail!(Unreadable, "it holds nothing that reads as {from}"),
        _ => fail!(Unreadable, "it holds no tour: no grid of numbers, list of squares or rows of moves"),
    }
}

impl<R> Reader<R> {
    /// The numbers, from 1, of the lines that have text and are part of no tour, such as titles and logs.
    pub fn skipped(&self) -> &[RangeInclusive<u64>] {
        &self.skipped
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Result<Entry>> {
        let mut entry = self.next_in_file()?;
        while let Some(later) = self.options.last.then(|| self.next_in_file()).flatten() {
            entry = later;
        }
        let follows_another = std::mem::replace(&mut self.has_given_one, true);
        Some(
            entry
                .map(|entry| Entry { follows_another, ..entry.on(self.options.board.as_ref(), self.options.no_holes) }),
        )
    }
}

impl<R: Read> Reader<R> {
    fn next_in_file(&mut self) -> Option<Result<Entry>> {
        let entry = match &mut self.source {
            Source::Text(entries, doubt) => {
                entries.next().map(Ok).or_else(|| doubt.take().map(Error::Unreadable).map(Err))
            }
            Source::Packed(records) => records.next(&self.options.control.clock()).transpose().map(|record| {
                record.and_then(|record| Entry::new(Notation::Packed, "packed".to_owned(), record.size, record.cover))
            }),
        };
        if !matches!(entry, Some(Ok(_))) {
            self.source = Source::Text(Vec::new().into_iter(), None);
        }
        entry
    }
}
