//! One tile, cut out of a board.

use std::ops::Range;

use super::{Group, Groups, SIDE, Tiling};
use crate::board::{MOVES, Square};
use crate::planes::{Planes, Word};
use crate::support::{Result, parallel};

/// The edges within a tile, in its own coordinates, and the ports where its paths end.
pub(crate) struct Tile {
    origin: Square,
    pub planes: Planes,
    /// The cell of each port, by [`index`](Self::index).
    pub ports: Vec<u16>,
    pub groups: Groups,
    /// The base-2 logarithm of the distance between the indices of rows.
    pub shift: u32,
}

impl Tile {
    /// Cuts out tile `number`. `ends` are the ends of the cover's path, if it has one.
    pub fn cut(board: &Planes, ends: &[Square], number: usize) -> Self {
        let origin = Tiling::new(board).origin(number);
        let (width, height) = (SIDE.min(board.width() - origin.x), SIDE.min(board.height() - origin.y));
        let stride = width.div_ceil(64) as usize;
        let mut words = Vec::with_capacity(stride * height as usize);
        for y in 0..height {
            let row = &board.row(origin.y + y)[origin.x as usize / 64..][..stride];
            words.extend(row.iter().enumerate().map(|(word, bits)| and(*bits, staying(word, y))));
        }
        let planes = Planes::from_words(width, height, words);
        let shift = width.next_power_of_two().max(32).ilog2();
        let mut tile = Self { origin, planes, ports: Vec::new(), groups: Groups::default(), shift };
        tile.list_ports(board, ends);
        tile
    }

    fn list_ports(&mut self, board: &Planes, ends: &[Square]) {
        let (tiling, origin) = (Tiling::new(board), self.origin);
        let (mut ports, mut count) = (Vec::new(), 0);
        for group in Group::all() {
            let ((dx, dy), (right, down)) = (MOVES[group.step() as usize], group.crossing());
            if tiling.tile_of(origin.offset(right * SIDE as i32, down * SIDE as i32)).is_some() {
                let columns = leaving(dx, right != 0, self.planes.width());
                let rows = leaving(dy, down != 0, self.planes.height());
                ports.resize(count + columns.len() * rows.len(), 0);
                for y in rows {
                    for word in columns.start / 64..columns.end.div_ceil(64) {
                        let (from, to) = (columns.start.max(64 * word), columns.end.min(64 * word + 64));
                        let edges = board.move_bits((origin.x / 64 + word) as usize, origin.y + y, group.step());
                        for x in from..to {
                            // Written always and counted sometimes, since a branch here would be a coin toss.
                            ports[count] = self.index(Square::new(x, y));
                            count += (edges >> (x % 64) & 1) as usize;
                        }
                    }
                }
            }
            self.groups.0[group.0 as usize + 1] = count as u16;
        }
        ports.truncate(count);
        ports.extend(ends.iter().filter_map(|&end| self.local(end)).map(|end| self.index(end)));
        self.groups.0[Group::ENDS.0 as usize + 1] = ports.len() as u16;
        self.ports = ports;
    }

    /// Writes the edges within some tiles, which are in reading order, back to the board.
    pub fn paste_all(tiles: &[Self], board: &mut Planes) -> Result<()> {
        let (stride, mut rows) = (board.stride(), tiles.chunk_by(|a, b| a.origin.y == b.origin.y).peekable());
        let bands = board.words_mut().chunks_mut(stride * SIDE as usize).zip(0..);
        let jobs = bands.filter_map(|(band, row)| Some((band, rows.next_if(|tiles| tiles[0].origin.y == row * SIDE)?)));
        parallel::map(jobs.collect(), |(band, tiles)| {
            for (row, y) in band.chunks_mut(stride).zip(0..) {
                tiles.iter().for_each(|tile| tile.paste_row(y, row));
            }
            Ok(())
        })
        .map(drop)
    }

    fn paste_row(&self, y: u32, row: &mut [Word]) {
        for (word, (old, new)) in row[self.origin.x as usize / 64..].iter_mut().zip(self.planes.row(y)).enumerate() {
            let staying = staying(word, y);
            *old = std::array::from_fn(|plane| old[plane] & !staying[plane] | new[plane]);
        }
    }

    /// A square of the board in the tile's coordinates, if it is in the tile.
    pub fn local(&self, square: Square) -> Option<Square> {
        let (x, y) = (square.x.wrapping_sub(self.origin.x), square.y.wrapping_sub(self.origin.y));
        (x < SIDE && y < SIDE).then_some(Square::new(x, y))
    }

    #[inline(always)]
    pub fn index(&self, local: Square) -> u16 {
        (local.y << self.shift | local.x) as u16
    }

    #[inline(always)]
    pub fn square(&self, index: u16) -> Square {
        Square::new(u32::from(index) & ((1 << self.shift) - 1), u32::from(index) >> self.shift)
    }
}

#[inline(always)]
fn and(a: Word, b: Word) -> Word {
    std::array::from_fn(|plane| a[plane] & b[plane])
}

/// The edges from one word of a tile that stay in the tile.
#[inline(always)]
fn staying(word: usize, y: u32) -> Word {
    const ALL: u64 = u64::MAX;
    const COLUMNS: [Word; 4] = [[ALL << 2, ALL << 1, ALL, ALL], [ALL; 4], [ALL; 4], [ALL, ALL, ALL >> 1, ALL >> 2]];
    let rows = match SIDE - y {
        1 => [0; 4],
        2 => [ALL, 0, 0, ALL],
        _ => [ALL; 4],
    };
    and(COLUMNS[word & 3], rows)
}

/// Along one axis of a tile of this size, the places from which a step of `delta` leaves it, or else stays.
fn leaving(delta: i32, leaves: bool, size: u32) -> Range<u32> {
    let edge = (if delta < 0 { delta.unsigned_abs() } else { SIDE - delta as u32 }).min(size);
    if leaves == (delta < 0) { 0..edge } else { edge..size }
}
