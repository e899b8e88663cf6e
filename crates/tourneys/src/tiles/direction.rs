//! Giving a tour its direction: each cell's move to the next, and its number.

use std::borrow::Cow;

use super::trace::{Paths, Walker};
use super::{Group, Groups, SIDE, Tile, Tiling, Tracer};
use crate::board::{Board, Square};
use crate::planes::Planes;
use crate::support::{Result, memory, parallel};

/// In place of a move: the last cell of an open tour.
pub(crate) const END: u8 = 8;
/// In place of a move: a hole.
pub(crate) const HOLE: u8 = 9;

/// A tour, and where it enters each tile. With that every tile can be followed alone.
pub(crate) struct Course<'a> {
    board: &'a Board,
    planes: Cow<'a, Planes>,
    /// The first and last cells.
    ends: [Square; 2],
    /// Whether the tour is closed, and whether `planes` hold the edge that closes it.
    is_closed: bool,
    is_cycle: bool,
    /// For each port of each tile, the number of its cell if the tour enters there, or else 0. The numbers run on past
    /// the last cell of a cycle, and they saturate. A board of one tile needs none.
    entries: Vec<Vec<u32>>,
}

impl<'a> Course<'a> {
    /// The most cells that can be numbered.
    pub const MOST_NUMBERED: u64 = u32::MAX as u64 / 2;

    /// The course of the one path in `planes`, or if `is_closed` of their one cycle, with these first and last cells.
    pub fn new(board: &'a Board, planes: &'a Planes, ends: [Square; 2], is_closed: bool) -> Result<Self> {
        let (tiling, [first, last], entries) = (Tiling::new(planes), ends, Vec::new());
        let mut course = Self { board, planes: Cow::Borrowed(planes), ends, is_closed, is_cycle: is_closed, entries };
        if tiling.len() == 1 {
            return Ok(course);
        }
        let crosses =
            |&((cell, came), _): &(_, u32)| tiling.tile_of(cell) != tiling.tile_of(Square::step(cell, came ^ 4));
        let closing = last.move_to(first).filter(|_| is_closed);
        let crossing = closing.and_then(|m| planes.follow(last, m).zip(1..).find(crosses));
        if is_closed && crossing.is_none() {
            // Among holes a tour may keep to one tile. It then has no port, and is cut open.
            let mut path = planes.try_clone()?;
            path.toggle_between(last, first);
            (course.planes, course.is_cycle) = (Cow::Owned(path), false);
        }
        let (cell, number) = crossing.map_or((first, 1), |((cell, _), number)| (cell, number));
        let place = tiling.tile_of(cell).expect("the cell is on the board");
        let tile = course.tile(place);
        let step = crossing.map_or(END, |((_, came), _)| came ^ 4);
        let mut ports = ports(&tile).filter(|&(_, _, leaves_by)| leaves_by == step);
        let (port, ..) =
            ports.find(|&(_, index, _)| Some(tile.square(index)) == tile.local(cell)).expect("it is a port");
        course.entries = course.find_entries(place, port, number)?;
        Ok(course)
    }

    fn tile(&self, place: usize) -> Tile {
        Tile::cut(&self.planes, if self.is_cycle { &[] } else { &self.ends }, place)
    }

    /// Goes from port to port, from one by which the tour enters a tile at the cell with this number.
    fn find_entries(&self, mut tile: usize, mut port: usize, mut number: u32) -> Result<Vec<Vec<u32>>> {
        let tiling = Tiling::new(&self.planes);
        let tiles: Vec<(Groups, Paths)> = parallel::map_range(0..tiling.len(), |place| {
            let tile = self.tile(place);
            Ok((tile.groups, Tracer::with(|tracer| tracer.pair_ports(&tile))?))
        })?;
        let mut entries: Vec<Vec<u32>> = tiles.iter().map(|(_, paths)| vec![0; paths.partners.len()]).collect();
        while entries[tile][port] == 0 {
            let (groups, Paths { partners, lengths }) = &tiles[tile];
            (entries[tile][port], number) = (number, number.saturating_add(1 + u32::from(lengths[port])));
            let group = groups.of(partners[port]);
            if group == Group::ENDS {
                break;
            }
            let place = partners[port] as usize - groups.range(group).start;
            tile = tiling.across(tile, group);
            port = tiles[tile].0.range(group.opposite()).start + place;
        }
        Ok(entries)
    }

    /// Follows the tour through a tile, and shows `visit` each cell with its number, as in `entries`.
    #[inline(always)]
    fn follow(&self, tracer: &mut Tracer, tile: &Tile, place: usize, visit: impl Fn(u16, u32)) {
        let Some(entries) = self.entries.get(place) else {
            let [first, last] = self.ends.map(|end| tile.index(end));
            let walkers = [(last, first), (first, last)]
                .map(|(other, end)| Walker::between(if self.is_cycle { other } else { end }, end, 0));
            return tracer.follow_inward(tile, walkers, self.board.cells() as u32, visit);
        };
        let ports = || tile.ports.iter().zip(entries);
        let walkers = ports().filter(|&(_, &number)| number > 0).map(|(&cell, &number)| Walker::new(cell, number));
        let exits = ports().filter(|&(_, &number)| number == 0).map(|(&cell, _)| cell);
        let count = |walker: &mut Walker| {
            visit(walker.cell(), walker.tag);
            walker.tag = walker.tag.wrapping_add(1);
        };
        tracer.follow(tile, walkers, exits, count, |walker| visit(walker.cell(), walker.tag));
    }

    /// For each square in reading order, its move along the tour.
    pub fn moves(&self) -> Result<Vec<u8>> {
        let (board, columns) = (self.board, Tiling::new(&self.planes).columns);
        let mut moves = memory::zeroed::<u8>(board.area(), format_args!("the moves of a {board} tour"))?;
        let width = board.width() as usize;
        parallel::map(moves.chunks_mut(width * SIDE as usize).enumerate().collect(), |(row, band)| {
            Tracer::with(|tracer| {
                for (left, place) in (0..width).step_by(SIDE as usize).zip(row * columns..) {
                    let tile = self.tile(place);
                    self.follow(tracer, &tile, place, |_, _| ());
                    let is_exit = |port: usize| self.entries.get(place).is_some_and(|entries| entries[port] == 0);
                    ports(&tile)
                        .filter(|&(port, ..)| is_exit(port))
                        .for_each(|(_, at, m)| tracer.set_move(&tile, at, m));
                    let len = tile.planes.width() as usize;
                    tracer.moves(&tile, band.chunks_mut(width).map(|line| &mut line[left..left + len]));
                }
            })
        })?;
        board.holes().for_each(|hole| moves[board.index(hole)] = HOLE);
        let [first, last] = self.ends;
        moves[board.index(last)] = last.move_to(first).filter(|_| self.is_closed).unwrap_or(END);
        Ok(moves)
    }

    /// The squares of a band: one row of tiles.
    pub fn band_len(&self) -> usize {
        self.board.width() as usize * SIDE.min(self.board.height()) as usize
    }

    /// Writes the number of each square of some bands, from the `first` on, in reading order. A hole gets 0.
    pub fn number<T: Send>(&self, first: usize, numbers: &mut [T], convert: impl Fn(u32) -> T + Sync) -> Result<()> {
        assert!(self.board.cells() <= Self::MOST_NUMBERED);
        let (cells, width) = (self.board.cells() as u32, self.board.width() as usize);
        parallel::map((first..).zip(numbers.chunks_mut(self.band_len())).collect(), |(row, band)| {
            let mut local = Vec::new();
            for (left, place) in (0..width).step_by(SIDE as usize).zip(row * width.div_ceil(SIDE as usize)..) {
                let tile = self.tile(place);
                if self.board.has_holes() {
                    local.clear();
                }
                local.resize((tile.planes.height() as usize) << tile.shift, 0);
                let slots = std::cell::Cell::from_mut(local.as_mut_slice()).as_slice_of_cells();
                Tracer::with(|tracer| {
                    self.follow(tracer, &tile, place, |cell, number| slots[cell as usize].set(number))
                })?;
                for (line, local) in band.chunks_mut(width).zip(local.chunks(1 << tile.shift)) {
                    for (slot, &number) in line[left..].iter_mut().zip(&local[..tile.planes.width() as usize]) {
                        *slot = convert(if number > cells { number - cells } else { number });
                    }
                }
            }
            Ok(())
        })
        .map(drop)
    }
}

/// Each port of a tile, with its cell, and the move by which it leaves the tile or else [`END`].
fn ports(tile: &Tile) -> impl Iterator<Item = (usize, u16, u8)> + '_ {
    let groups = Group::all().map(|group| (group, group.step())).chain([(Group::ENDS, END)]);
    groups.flat_map(move |(group, m)| tile.groups.range(group).map(move |port| (port, tile.ports[port], m)))
}
