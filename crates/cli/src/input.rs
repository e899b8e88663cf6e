//! Where tours and boards are read from.

use std::fs::{File, Metadata};
use std::io::{IsTerminal, Read};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use tourneys::{Board, Cover, Entry, MoveList, Puzzle, ReadOptions};

use crate::failure::{Failure, Outcome, note};

/// The inputs of this run that no output may replace.
static PROTECTED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The moves that the board's file requires, if it requires any.
static GIVEN_MOVES: Mutex<Option<MoveList>> = Mutex::new(None);

/// A note on skipped text names no more stretches of lines than this.
const MOST_STRETCHES: usize = 20;

pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// Keeps any output that is opened later from replacing this file, under whatever name.
pub fn protect(path: &Path) {
    let path = if path == Path::new("-") { Path::new("/dev/stdin") } else { path };
    PROTECTED.lock().unwrap_or_else(PoisonError::into_inner).push(path.to_owned());
}

/// Forgets the inputs of an earlier run in this process.
pub fn protect_none() {
    PROTECTED.lock().unwrap_or_else(PoisonError::into_inner).clear();
    GIVEN_MOVES.lock().unwrap_or_else(PoisonError::into_inner).take();
}

pub fn given_moves() -> Option<MoveList> {
    GIVEN_MOVES.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

pub fn is_protected(path: &Path) -> bool {
    let inputs = PROTECTED.lock().unwrap_or_else(PoisonError::into_inner);
    path.is_file() && inputs.iter().any(|input| is_one_file(path, input))
}

/// Whether both paths lead to one file, pipe or device.
pub fn is_one_file(one: &Path, other: &Path) -> bool {
    let identify = |path: &Path| identity(path, &path.metadata().ok()?);
    identify(one).is_some_and(|own| identify(other) == Some(own))
}

#[cfg(unix)]
fn identity(_: &Path, metadata: &Metadata) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    Some((metadata.dev(), metadata.ino()))
}

#[cfg(not(unix))]
fn identity(path: &Path, _: &Metadata) -> Option<PathBuf> {
    path.canonicalize().ok()
}

pub fn open(path: &Path) -> Outcome<Box<dyn Read>> {
    open_unnamed(path).map_err(|failure| failure.about(name(path)))
}

/// As [`open`], but a failure does not name the file.
pub fn open_unnamed(path: &Path) -> Outcome<Box<dyn Read>> {
    if path != Path::new("-") {
        return Ok(Box::new(File::open(path)?));
    }
    if std::io::stdin().is_terminal() {
        note("tourneys", "reading what you type or paste; end it with Ctrl-D");
    }
    Ok(Box::new(std::io::stdin()))
}

/// The board that a size or a picture gives, if either is given.
pub fn board(size: Option<&str>, picture: Option<&Path>) -> Outcome<Option<Board>> {
    let Some(path) = picture else { return Ok(size.map(str::parse).transpose()?) };
    protect(path);
    let mut copy = Copied { input: open(path)?, bytes: Vec::new() };
    let blame = |error| Failure::from(error).about(name(path));
    let (board, marks) = tourneys::read_board_with_note(&mut copy).map_err(blame)?;
    let given = MoveList::read_given(copy.bytes.as_slice()).map_err(blame)?;
    if given != MoveList::default() {
        note(
            "note",
            format_args!("{}: generate, count, graph, optimise and verify require its givenmove facts", name(path)),
        );
        *GIVEN_MOVES.lock().unwrap_or_else(PoisonError::into_inner) = Some(given);
    }
    marks.into_iter().for_each(|marks| note("note", format_args!("{}: {marks}", name(path))));
    Ok(Some(board))
}

/// An input that keeps what is read from it, since a pipe can be read only once.
struct Copied {
    input: Box<dyn Read>,
    bytes: Vec<u8>,
}

impl Read for Copied {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.bytes.try_reserve(count)?;
        self.bytes.extend(&buffer[..count]);
        Ok(count)
    }
}

/// What to say of the lines that a reader passed over, if there are any.
pub fn skipped_note(path: &Path, skipped: &[RangeInclusive<u64>]) -> Option<String> {
    let show = |lines: &RangeInclusive<u64>| match (lines.start(), lines.end()) {
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("{first}-{last}"),
    };
    let mut lines = skipped.iter().take(MOST_STRETCHES).map(show).collect::<Vec<_>>().join(", ");
    if let Some([more @ .., last]) = skipped.get(MOST_STRETCHES..) {
        lines += &format!(" and {} more places up to line {}", more.len() + 1, last.end());
    }
    let noun = if skipped.len() == 1 && skipped[0].start() == skipped[0].end() { "line" } else { "lines" };
    (!skipped.is_empty()).then(|| format!("{}: skipped {noun} {lines}, as not part of a tour", name(path)))
}

/// The entries of a file, valid or not. After the last, it notes what text was skipped.
pub fn entries(path: &Path, options: &ReadOptions) -> Outcome<impl Iterator<Item = Outcome<Entry>> + use<>> {
    let name = name(path);
    let reader = tourneys::read(open(path)?, options).map_err(|error| Failure::from(error).about(&name))?;
    let mut skipped = skipped_note(path, reader.skipped());
    let notes = std::iter::from_fn(move || {
        skipped.take().into_iter().for_each(|skipped| note("note", skipped));
        None
    });
    Ok(reader.map(move |entry| entry.map_err(|error| Failure::from(error).about(&name))).chain(notes))
}

/// The puzzles of a file. They are closed or magic if the file says so, or these do.
pub fn puzzles(path: &Path, options: &ReadOptions, closed: bool, magic: bool) -> Outcome<Vec<Puzzle>> {
    protect(path);
    let read = Puzzle::read_with_notes(open(path)?, options);
    let (puzzles, notes) = read.map_err(|error| Failure::from(error).about(name(path)))?;
    notes.iter().for_each(|text| note("note", format_args!("{}: {text}", name(path))));
    Ok(with_rules(puzzles, closed, magic))
}

/// The same, for a file that is known to hold letters or syllables.
pub fn letter_grids(path: &Path, options: &ReadOptions, closed: bool, magic: bool) -> Outcome<Vec<Puzzle>> {
    protect(path);
    let read = Puzzle::read_letters(open(path)?, options);
    Ok(with_rules(read.map_err(|error| Failure::from(error).about(name(path)))?, closed, magic))
}

fn with_rules(puzzles: Vec<Puzzle>, closed: bool, magic: bool) -> Vec<Puzzle> {
    let ruled = |puzzle: Puzzle| {
        let closed = closed || puzzle.is_closed();
        let magic = magic || puzzle.is_magic();
        puzzle.with_closed(closed).with_magic(magic)
    };
    puzzles.into_iter().map(ruled).collect()
}

/// The covers of a file. An invalid one is a failure.
pub fn covers(path: &Path, options: &ReadOptions) -> Outcome<impl Iterator<Item = Outcome<Cover>> + use<>> {
    let name = name(path);
    Ok(entries(path, options)?.zip(1..).map(move |(entry, number)| {
        let subject = if number == 1 {
            format!("{name} is not a tour")
        } else {
            format!("number {number} of {name} is not a tour")
        };
        entry?.into_cover().map_err(|error| Failure::from(error).about(subject))
    }))
}
