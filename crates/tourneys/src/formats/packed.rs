//! `packed`: the bit planes themselves, with checksums. `docs/formats.md` has the layout.

use std::io::{ErrorKind, Read, Write};

use crc32fast::Hasher;

use crate::board::{Board, Square};
use crate::cover::{Cover, Origin, Route, from_planes};
use crate::planes::{Planes, squares_of};
use crate::support::{Clock, Error, Result, fail, memory};

/// The high bit and the line ending show at once if the file has been handled as text.
pub(super) const MAGIC: [u8; 8] = *b"\x89TOUR\r\n\x1a";
const VERSION: u16 = 1;

/// What comes next: a record, or the end of the file. The mark shows a file that was cut between records.
const RECORD: u8 = b'R';
const END: u8 = b'E';

const BUFFER: usize = 1 << 16;

pub(super) fn write_start(out: &mut dyn Write) -> std::io::Result<()> {
    out.write_all(&MAGIC)?;
    out.write_all(&VERSION.to_le_bytes())
}

pub(super) fn write_end(out: &mut dyn Write) -> std::io::Result<()> {
    out.write_all(&[END])
}

/// The squares of a board that a word holds.
fn columns(board: &Board, word: usize) -> u32 {
    (board.width() - 64 * word as u32).min(64)
}

pub(super) fn write(cover: &Cover, out: &mut dyn Write) -> Result<()> {
    let board = &cover.board;
    let origin =
        cover.origin.iter().flat_map(|origin| serde_json::to_vec(origin).unwrap_or_default()).collect::<Vec<u8>>();
    let Ok(origin_len) = u32::try_from(origin.len()) else {
        fail!(Limit, "the record of how the tour was made is too long for the packed format");
    };
    let (kind, route, reversed) = match &cover.route {
        Route::Closed { start, heading } => (0, [start.x, start.y, (*heading).into(), 0], &[][..]),
        Route::Open([start, end]) => (1, [start.x, start.y, end.x, end.y], &[][..]),
        Route::Cycles { count, reversed } => {
            (2, [*count as u32, (count >> 32) as u32, reversed.len() as u32, 0], reversed.as_slice())
        }
    };
    out.write_all(&[RECORD])?;
    let mut bits = BitWriter { out, bytes: Vec::new(), pending: 0, len: 0, checksum: Hasher::new() };
    let header = [board.width(), board.height(), kind, board.has_holes().into(), origin_len];
    header.into_iter().chain(route).try_for_each(|field| bits.put(field.into(), 32))?;
    bits.seal()?;
    origin.iter().chain(reversed).try_for_each(|&byte| bits.put(byte.into(), 8))?;
    for (word, y) in cover.planes.places().filter(|_| board.has_holes()) {
        bits.put(board.cell_bits(word, y), columns(board, word))?;
    }
    for ((word, _), planes) in cover.planes.places().zip(cover.planes.words()) {
        planes.iter().try_for_each(|&plane| bits.put(plane, columns(board, word)))?;
    }
    Ok(bits.seal()?)
}

struct BitWriter<'a> {
    out: &'a mut dyn Write,
    bytes: Vec<u8>,
    pending: u128,
    len: u32,
    checksum: Hasher,
}

impl BitWriter<'_> {
    /// Appends the low `len` bits of `value`, whose other bits are clear.
    #[inline]
    fn put(&mut self, value: u64, len: u32) -> std::io::Result<()> {
        self.pending |= u128::from(value) << self.len;
        self.len += len;
        if self.len >= 64 {
            self.bytes.extend_from_slice(&(self.pending as u64).to_le_bytes());
            (self.pending, self.len) = (self.pending >> 64, self.len - 64);
        }
        if self.bytes.len() >= BUFFER { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.checksum.update(&self.bytes);
        self.out.write_all(&self.bytes)?;
        self.bytes.clear();
        Ok(())
    }

    /// Pads to a whole byte, and writes the checksum of all since the last.
    fn seal(&mut self) -> std::io::Result<()> {
        self.bytes.extend_from_slice(&self.pending.to_le_bytes()[..self.len.div_ceil(8) as usize]);
        (self.pending, self.len) = (0, 0);
        self.flush()?;
        self.out.write_all(&std::mem::take(&mut self.checksum).finalize().to_le_bytes())
    }
}

/// The records of a stream whose first [`MAGIC`] has been read.
pub(super) struct Records<R> {
    input: R,
    in_file: bool,
}

/// A record whose checksums hold. It may still be no tour.
pub(super) struct Record {
    pub size: (u64, u64),
    pub cover: Result<Cover>,
}

fn damaged(how: &str) -> Error {
    Error::Unreadable(format!("the packed file is damaged: {how}"))
}

fn read_exact(input: &mut dyn Read, bytes: &mut [u8]) -> Result<()> {
    input.read_exact(bytes).map_err(|error| match error.kind() {
        ErrorKind::UnexpectedEof => damaged("it is cut short"),
        _ => error.into(),
    })
}

fn read_array<const N: usize>(input: &mut dyn Read) -> Result<[u8; N]> {
    let mut bytes = [0; N];
    read_exact(input, &mut bytes).map(|()| bytes)
}

impl<R: Read> Records<R> {
    pub fn new(input: R) -> Self {
        Self { input, in_file: false }
    }

    pub fn next(&mut self, clock: &Clock) -> Result<Option<Record>> {
        loop {
            if !std::mem::replace(&mut self.in_file, true) {
                let version = u16::from_le_bytes(read_array(&mut self.input)?);
                if version != VERSION {
                    fail!(
                        Unreadable,
                        "it is damaged, or in version {version} of the packed format; this release reads version {VERSION}"
                    );
                }
            }
            match read_array(&mut self.input)? {
                [RECORD] => return self.record(clock).map(Some),
                [END] => self.in_file = false,
                _ => return Err(damaged("a record does not start with its mark")),
            }
            // Files that were joined end to end read as one.
            let mut next = Vec::new();
            self.input.by_ref().take(MAGIC.len() as u64).read_to_end(&mut next)?;
            match next.as_slice() {
                [] => return Ok(None),
                next if next == MAGIC => {}
                _ => return Err(damaged("there are bytes after its end")),
            }
        }
    }

    fn record(&mut self, clock: &Clock) -> Result<Record> {
        let mut bits = BitReader::new(&mut self.input, 9 * 32);
        let mut header = [0; 9];
        header.iter_mut().try_for_each(|field| bits.get(32).map(|value| *field = value as u32))?;
        bits.finish("a header fails its checksum")?;
        let [width, height, kind, holes, origin_len, a, b, c, d] = header;
        let mut board = Board::new(width, height)?;
        let reversed_len = if kind == 2 { c } else { 0 };
        if kind > 2 || holes > 1 || u64::from(reversed_len) > board.area().div_ceil(32) {
            return Err(damaged("a header makes no sense"));
        }
        // Checking the tour takes a little more than holding it.
        memory::require(Planes::bytes(&board) + board.area() / 4, format_args!("the {board} board that it claims"))?;
        memory::require(2 * u64::from(origin_len), "the origin that it claims")?;
        let len = 8 * (u64::from(origin_len) + u64::from(reversed_len)) + (4 + u64::from(holes)) * board.area();
        let mut bits = BitReader::new(&mut self.input, len);
        let [origin, reversed] =
            [origin_len, reversed_len].map(|len| (0..len).map(|_| Ok(bits.get(8)? as u8)).collect());
        let (origin, reversed): (Result<Vec<u8>>, Result<Vec<u8>>) = (origin, reversed);
        let (origin, reversed, mut planes) = (origin?, reversed?, Planes::new(&board)?);
        let mut hole_words = Vec::new();
        for (word, y) in planes.places().take(if holes == 1 { usize::MAX } else { 0 }) {
            hole_words.push(board.cell_bits(word, y) & !bits.get(columns(&board, word))?);
        }
        for y in 0..height {
            clock.report("reading", board.area(), y as usize + 1, height as usize);
            for (word, planes) in planes.row_mut(y).iter_mut().enumerate() {
                planes.iter_mut().try_for_each(|plane| bits.get(columns(&board, word)).map(|value| *plane = value))?;
            }
        }
        bits.finish("a tour fails its checksum")?;
        board = board
            .with_holes(planes.places().zip(hole_words).flat_map(|((word, y), holes)| squares_of(holes, word, y)))?;
        let route = match kind {
            0 => Route::Closed { start: Square::new(a, b), heading: c.min(8) as u8 },
            1 => Route::Open([Square::new(a, b), Square::new(c, d)]),
            _ if u64::from(b) << 32 | u64::from(a) < 2 => return Err(damaged("a header makes no sense")),
            _ => Route::Cycles { count: u64::from(b) << 32 | u64::from(a), reversed },
        };
        let origin = serde_json::from_slice::<Origin>(&origin).ok();
        let cover = from_planes(board, planes, route, clock).map(|cover| Cover { origin, ..cover });
        Ok(Record { size: (width.into(), height.into()), cover })
    }
}

/// Reads a section of a known number of bits, and then its checksum.
struct BitReader<'a> {
    input: &'a mut dyn Read,
    /// The bytes of the section that have not been fetched.
    left: u64,
    bytes: Vec<u8>,
    at: usize,
    pending: u128,
    len: u32,
    checksum: Hasher,
}

impl<'a> BitReader<'a> {
    fn new(input: &'a mut dyn Read, bits: u64) -> Self {
        Self { input, left: bits.div_ceil(8), bytes: Vec::new(), at: 0, pending: 0, len: 0, checksum: Hasher::new() }
    }

    #[inline]
    fn get(&mut self, len: u32) -> Result<u64> {
        if self.len < len {
            if self.at == self.bytes.len() {
                self.fetch()?;
            }
            let word = u64::from_le_bytes(*self.bytes[self.at..].first_chunk().expect("the buffer is in whole words"));
            (self.pending, self.len, self.at) =
                (self.pending | u128::from(word) << self.len, self.len + 64, self.at + 8);
        }
        let value = self.pending as u64 & u64::MAX >> (64 - len);
        (self.pending, self.len) = (self.pending >> len, self.len - len);
        Ok(value)
    }

    fn fetch(&mut self) -> Result<()> {
        let len = self.left.min(BUFFER as u64) as usize;
        self.bytes.resize(len, 0);
        read_exact(self.input, &mut self.bytes)?;
        self.checksum.update(&self.bytes);
        self.bytes.resize(len.next_multiple_of(8), 0);
        (self.left, self.at) = (self.left - len as u64, 0);
        Ok(())
    }

    fn finish(self, fault: &str) -> Result<()> {
        let stored = u32::from_le_bytes(read_array(self.input)?);
        if stored == self.checksum.finalize() { Ok(()) } else { Err(damaged(fault)) }
    }
}
