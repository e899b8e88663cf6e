//! Reading one long list of `x,y` lines as it comes, which the general reader would hold at 100 bytes a square.
//!
//! Only each step's move is kept. If the text turns out to be anything but one valid tour in lines of one form, it is
//! written out again from those moves, and goes to the general reader. So no verdict depends on this file.

use std::io::Read;

use super::{Entry, Notation, ReadOptions};
use crate::board::{Board, Square};
use crate::cover::{Route, from_planes};
use crate::formats::text::push_number;
use crate::planes::Planes;
use crate::support::{Error, Result, memory};

/// The bytes that are read at a time.
const CHUNK: usize = 1 << 16;

/// A shorter list may also be a tour in some other notation, which only the general reader would see.
const FEWEST_STEPS: usize = 1 << 12;

/// What may part a line's two numbers, and what may end it.
const SEPARATORS: [&[u8]; 4] = [b", ", b",", b" ", b"\t"];
const ENDINGS: [&[u8]; 2] = [b"\n", b"\r\n"];

pub(super) enum Streamed {
    Tour(Box<Entry>),
    /// All the bytes that were taken from the input.
    Other(Vec<u8>),
}

/// The lines so far.
struct List {
    separator: &'static [u8],
    ending: &'static [u8],
    first: Square,
    last: Square,
    moves: Vec<u8>,
}

/// Reads on after `bytes`, for as long as the text is such a list.
pub(super) fn read(mut bytes: Vec<u8>, input: &mut impl Read, options: &ReadOptions) -> Result<Streamed> {
    input.take(64).read_to_end(&mut bytes)?;
    let is_wanted = matches!(options.from, None | Some(Notation::Coords));
    let Some((mut list, mut at)) = List::start(&bytes).filter(|_| is_wanted) else { return Ok(Streamed::Other(bytes)) };
    let clock = options.control.clock();
    loop {
        memory::grow(&mut list.moves, CHUNK, "the squares of the file")?;
        while let Some(rest) = list.step(&bytes[at..]) {
            at = bytes.len() - rest.len();
        }
        bytes.drain(..std::mem::take(&mut at));
        clock.check()?;
        // What is left is either the start of a line, or no such line at all.
        if bytes.len() > 64 || input.take(CHUNK as u64).read_to_end(&mut bytes)? == 0 {
            break;
        }
    }
    if bytes.len() <= 64 && bytes.iter().all(|byte| b"\r\n".contains(byte)) && list.moves.len() >= FEWEST_STEPS {
        match list.entry(options) {
            Err(Error::Invalid(_)) | Ok(None) => {}
            entry => return Ok(Streamed::Tour(Box::new(entry?.expect("it is not `None`")))),
        }
    }
    list.text(&bytes).map(Streamed::Other)
}

/// A number as it is usually written, so that it can be written again in the same bytes, and what follows it.
#[inline(always)]
fn number(text: &[u8]) -> Option<(u32, &[u8])> {
    let (mut value, mut len) = (0, 0);
    while let Some(digit @ b'0'..=b'9') = text.get(len).filter(|_| len < 8) {
        (value, len) = (10 * value + u32::from(digit - b'0'), len + 1);
    }
    (len == 1 || len > 1 && text[0] != b'0').then(|| (value, &text[len..]))
}

#[inline(always)]
fn after<'a>(text: &'a [u8], mark: &[u8]) -> Option<&'a [u8]> {
    let (start, rest) = text.split_at_checked(mark.len())?;
    // A mark has one byte or two.
    (start.first() == mark.first() && start.last() == mark.last()).then_some(rest)
}

impl List {
    /// The list that the first line of a text starts, and that line's length.
    fn start(text: &[u8]) -> Option<(Self, usize)> {
        let (x, rest) = number(text)?;
        let separator = SEPARATORS.into_iter().find(|mark| rest.starts_with(mark))?;
        let (y, rest) = number(&rest[separator.len()..])?;
        let (ending, first) = (ENDINGS.into_iter().find(|mark| rest.starts_with(mark))?, Square::new(x, y));
        Some((
            Self { separator, ending, first, last: first, moves: Vec::new() },
            text.len() - rest.len() + ending.len(),
        ))
    }

    /// Takes the first line of a text if it is the next step, and gives the rest.
    #[inline(always)]
    fn step<'a>(&mut self, text: &'a [u8]) -> Option<&'a [u8]> {
        let (x, rest) = number(text)?;
        let (y, rest) = number(after(rest, self.separator)?)?;
        let rest = after(rest, self.ending)?;
        self.moves.push(self.last.move_to(Square::new(x, y))?);
        self.last = Square::new(x, y);
        Some(rest)
    }

    fn squares(&self) -> impl Iterator<Item = Square> + '_ {
        let step = |square: &mut Square, &m| Some(std::mem::replace(square, square.step(m)));
        self.moves.iter().scan(self.first, step).chain([self.last])
    }

    /// The tour, if the list has the length of one on the board that it spans, and no other board was asked for.
    fn entry(&self, options: &ReadOptions) -> Result<Option<Entry>> {
        let span = |(base, right, bottom): (u32, u32, u32), at: Square| {
            (base.min(at.x).min(at.y), right.max(at.x), bottom.max(at.y))
        };
        let (base, right, bottom) = self.squares().fold((1, 0, 0), span);
        let size = (u64::from(right + 1 - base), u64::from(bottom + 1 - base));
        let fits = |board: &Board| {
            board.area() == self.moves.len() as u64 + 1 && options.board.as_ref().is_none_or(|given| given == board)
        };
        let Some(board) = Board::sized(size.0, size.1).ok().filter(fits) else { return Ok(None) };
        let place = |square: Square| Square::new(square.x - base, square.y - base);
        let (mut planes, first, last) = (Planes::new(&board)?, place(self.first), place(self.last));
        self.squares().zip(&self.moves).for_each(|(square, &m)| planes.toggle(place(square), m));
        let closing = last.move_to(first).inspect(|&m| planes.toggle(last, m));
        let route =
            closing.map_or(Route::Open([first, last]), |_| Route::Closed { start: first, heading: self.moves[0] });
        // The check finds as many edges as there were steps only if none was taken twice.
        let cover = from_planes(board, planes, route, &options.control.clock())?;
        Entry::new(Notation::Coords, format!("pairs of column and row from {base}"), size, Ok(cover)).map(Some)
    }

    /// The text of the list, with `rest` after it.
    fn text(&self, rest: &[u8]) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        for square in self.squares() {
            memory::grow(&mut text, 32, "the text of the file")?;
            for (number, mark) in [(square.x, self.separator), (square.y, self.ending)] {
                push_number(&mut text, number.into(), 0);
                text.extend_from_slice(mark);
            }
        }
        text.extend_from_slice(rest);
        Ok(text)
    }
}
