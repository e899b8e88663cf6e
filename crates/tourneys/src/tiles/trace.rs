//! Walking the paths and cycles within one tile.

use std::cell::RefCell;

use fearless_simd::{Level, Simd, dispatch, prelude::*};

use super::{END, Tile};
use crate::board::{MOVES, Square, bits};
use crate::support::{Result, simd};

/// A value for each square of a tile. Any `u16` is in bounds.
///
/// At first it is the square's *bend*: the sum of the steps to its neighbours, where a step is a change of index. The
/// step that arrives plus the bend is the step that leaves. A walk then writes over each bend that it has used.
type Table = [u16; 1 << 16];

/// A value from here up is no bend, but the mark of a node. Bends that are below 0 count as below it.
const MARKS: u16 = 1 << 11;

/// Paths that are walked side by side. One step waits for the last one's load, and the others fill that wait.
const WALKERS: usize = 6;

const UNPAIRED: u16 = u16::MAX;

/// The tables for walking a tile. Each thread keeps one.
pub(crate) struct Tracer {
    level: Level,
    table: Box<Table>,
    /// The cells of the cycles, as they are met.
    cells: Box<Table>,
}

/// The paths of a tile, by their ports.
#[derive(Default)]
pub(crate) struct Paths {
    /// For each port, the port at the other end of its path.
    pub partners: Vec<u16>,
    /// For each port, the cells that its path has besides the port's own.
    pub lengths: Vec<u16>,
}

/// The pieces of a tile. Its *nodes* are its ports, then its cycles.
#[derive(Default)]
pub(crate) struct Trace {
    /// For each port, the port at the other end of its path.
    pub partners: Vec<u16>,
    /// The cells of each cycle in turn, in no order within it.
    cells: Vec<u16>,
    /// Where each cycle ends in `cells`.
    limits: Vec<u32>,
}

impl Trace {
    pub fn cycles(&self) -> usize {
        self.limits.len()
    }

    pub fn cycle(&self, cycle: usize) -> &[u16] {
        let start = cycle.checked_sub(1).map_or(0, |last| self.limits[last]);
        &self.cells[start as usize..self.limits[cycle] as usize]
    }
}

/// A place on a path. Only the low 16 bits of `cell` and `step` count.
#[derive(Clone, Copy)]
pub(super) struct Walker {
    cell: u32,
    /// The step that led to the cell.
    step: u32,
    /// Whatever the caller wants to carry along.
    pub tag: u32,
}

impl Walker {
    /// A walker at the end of a path.
    pub fn new(cell: u16, tag: u32) -> Self {
        Self { cell: cell.into(), step: 0, tag }
    }

    /// A walker that has come to a cell from its neighbour.
    pub fn between(last: u16, cell: u16, tag: u32) -> Self {
        Self { cell: cell.into(), step: cell.wrapping_sub(last).into(), tag }
    }

    #[inline(always)]
    pub fn cell(self) -> u16 {
        self.cell as u16
    }

    /// The step that leaves its cell while that is being visited, and at other times the step that led there.
    #[inline(always)]
    pub fn step(self) -> u16 {
        self.step as u16
    }

    /// Leaves a cell that has this bend. What `visit` returns takes the bend's place.
    #[inline(always)]
    fn advance(&mut self, table: &mut Table, bend: u16, visit: &mut impl FnMut(&mut Self) -> u16) {
        self.step = self.step.wrapping_add(bend.into());
        table[usize::from(self.cell())] = visit(self);
        self.cell = self.cell.wrapping_add(self.step);
    }
}

#[inline(always)]
fn is_mark(value: u16) -> bool {
    value as i16 >= MARKS as i16
}

impl Tracer {
    /// Lends this thread's tracer. `work` must not start parallel work, which could borrow it again.
    pub fn with<T>(work: impl FnOnce(&mut Self) -> T) -> Result<T> {
        thread_local!(static TRACER: RefCell<Option<Tracer>> = const { RefCell::new(None) });
        let level = simd::level()?;
        let new = || Self { level, table: bytemuck::zeroed_box(), cells: bytemuck::zeroed_box() };
        Ok(TRACER.with_borrow_mut(|tracer| work(tracer.get_or_insert_with(new))))
    }

    /// After [`trace`](Self::trace), a node of the piece that a square is on. A path's cells name either port.
    #[inline(always)]
    pub fn node(&self, index: u16) -> Option<u32> {
        let value = self.table[index as usize];
        is_mark(value).then(|| u32::from(value - MARKS))
    }

    /// Finds the tile's paths and cycles, and marks their cells.
    pub fn trace(&mut self, tile: &Tile) -> Trace {
        let mut trace = Trace { partners: self.pair_ports(tile).partners, ..Trace::default() };
        dispatch!(self.level, simd => self.trace_cycles(simd, tile, &mut trace));
        trace
    }

    /// Walks every path of a tile, and marks its cells. A walker that meets a mark has found its port's partner.
    #[inline(never)]
    pub(super) fn pair_ports(&mut self, tile: &Tile) -> Paths {
        self.find_bends(tile);
        let ports = tile.ports.len();
        let (mut partners, mut lengths, mut bends) = (vec![UNPAIRED; ports], vec![0u16; ports], vec![0; ports]);
        for (port, &cell) in tile.ports.iter().enumerate() {
            bends[port] = std::mem::replace(&mut self.table[cell as usize], MARKS + port as u16);
            if is_mark(bends[port]) {
                let other = bends[port] - MARKS;
                (partners[port], partners[other as usize]) = (other, port as u16);
            }
        }
        let mut waiting = 0..ports;
        // A tag has the port's mark in its low half, and counts the steps in its high half.
        let next_path = |finished: Option<(Walker, u16)>| {
            if let Some((walker, mark)) = finished {
                let (port, other) = (walker.tag as u16 - MARKS, mark - MARKS);
                // The path may be walked from both ends at once. Then the first to finish counts the two ports.
                let length = (walker.tag >> 16) as u16 + lengths[port as usize].max(1);
                (partners[port as usize], lengths[port as usize]) = (other, length);
                (partners[other as usize], lengths[other as usize]) = (port, length);
            }
            let port = waiting.find(|&port| partners[port] == UNPAIRED)?;
            let cell = tile.ports[port];
            Some(Walker::between(cell, cell.wrapping_add(bends[port]), u32::from(MARKS) + port as u32))
        };
        walk(&mut self.table, next_path, |walker| {
            walker.tag += 1 << 16;
            walker.tag as u16
        });
        Paths { partners, lengths }
    }

    /// Walks each path from one of `walkers` to one of `exits`. `visit` sees each cell but the exit, and the step that
    /// leaves it is kept for [`moves`](Self::moves). `arrive` sees each walker at its exit.
    #[inline(always)]
    pub(super) fn follow(
        &mut self,
        tile: &Tile,
        mut walkers: impl Iterator<Item = Walker>,
        exits: impl Iterator<Item = u16>,
        mut visit: impl FnMut(&mut Walker),
        mut arrive: impl FnMut(Walker),
    ) {
        self.find_bends(tile);
        exits.for_each(|cell| self.table[cell as usize] = MARKS);
        let next_path = |finished: Option<(Walker, u16)>| {
            finished.into_iter().for_each(|(walker, _)| arrive(walker));
            walkers.next()
        };
        walk(&mut self.table, next_path, |walker| {
            visit(walker);
            walker.step()
        });
    }

    /// Walks a tour that lies within the tile from both its ends, forward and backward, for so many steps. `visit`
    /// sees each cell, and the tour's step from it is kept for [`moves`](Self::moves).
    #[inline(always)]
    pub(super) fn follow_inward(
        &mut self,
        tile: &Tile,
        [mut forward, mut backward]: [Walker; 2],
        cells: u32,
        mut visit: impl FnMut(u16, u32),
    ) {
        self.find_bends(tile);
        let table = &mut *self.table;
        for number in 1..=cells / 2 {
            let (bends, onward) = ([forward, backward].map(|at| table[at.cell() as usize]), backward.step());
            visit(forward.cell(), number);
            visit(backward.cell(), cells + 1 - number);
            forward.advance(table, bends[0], &mut |walker| walker.step());
            backward.advance(table, bends[1], &mut |_| onward.wrapping_neg());
        }
        if cells % 2 == 1 {
            visit(forward.cell(), cells.div_ceil(2));
            table[forward.cell() as usize] = backward.step().wrapping_neg();
        }
    }

    /// Sets the move from a cell, or [`END`].
    pub(super) fn set_move(&mut self, tile: &Tile, cell: u16, m: u8) {
        self.table[cell as usize] = if m == END { 0 } else { delta(tile, m.into()) };
    }

    /// After a tile's paths were followed, writes each square's move, a row to a slice. A hole seems to be an [`END`].
    pub(super) fn moves<'a>(&self, tile: &Tile, rows: impl Iterator<Item = &'a mut [u8]>) {
        dispatch!(self.level, simd => moves(simd, tile, &self.table, rows));
    }

    fn find_bends(&mut self, tile: &Tile) {
        dispatch!(self.level, simd => find_bends(simd, tile, &mut self.table));
    }

    #[inline(always)]
    fn trace_cycles<S: Simd>(&mut self, simd: S, tile: &Tile, trace: &mut Trace) {
        let (planes, lanes) = (&tile.planes, S::i16s::LEN);
        let (table, cells, mut count) = (&mut *self.table, &mut *self.cells, 0);
        for y in 0..planes.height() {
            for (word, edges) in planes.row(y).iter().enumerate() {
                let base = tile.index(Square::new(64 * word as u32, y));
                let mut unmarked = 0;
                for x in (0..64.min(1 << tile.shift)).step_by(lanes) {
                    let values = S::i16s::from_slice(simd, bytemuck::cast_slice(&table[base as usize + x..][..lanes]));
                    unmarked |= values.simd_lt(MARKS as i16).to_bitmask() << x;
                }
                // A cycle is first met at its top, from where both edges go down.
                for x in bits(unmarked & (edges[0] | edges[1] | edges[2])) {
                    let first = base + u16::from(x);
                    if is_mark(table[first as usize]) {
                        continue;
                    }
                    let down = (0..3).fold(0u8, |mask, plane| mask | ((edges[plane] >> x & 1) as u8) << plane);
                    let mark = MARKS + (tile.ports.len() + trace.limits.len()) as u16;
                    // A cycle's length is even, so two walkers that start side by side and part meet side by side.
                    let second = first.wrapping_add(delta(tile, 4 + down.trailing_zeros()));
                    let mut walkers = [Walker::between(second, first, 0), Walker::between(first, second, 0)];
                    loop {
                        // The loads go before the stores, which the processor would take for the same addresses.
                        let (here, bends) = (walkers.map(Walker::cell), walkers.map(|at| table[at.cell() as usize]));
                        for side in 0..2 {
                            walkers[side].advance(table, bends[side], &mut |_| mark);
                            cells[(count + side) % cells.len()] = here[side];
                        }
                        count += 2;
                        if walkers[0].cell() == here[1] {
                            break;
                        }
                    }
                    trace.limits.push(count as u32);
                }
            }
        }
        trace.cells = cells[..count].to_vec();
    }
}

/// The change of index that a move makes.
#[inline(always)]
fn delta(tile: &Tile, m: u32) -> u16 {
    let (dx, dy) = MOVES[m as usize & 7];
    ((dy << tile.shift) + dx) as u16
}

#[inline(always)]
fn find_bends<S: Simd>(simd: S, tile: &Tile, table: &mut Table) {
    let lanes = S::u16s::LEN;
    let columns = (tile.planes.width() as usize).min(64);
    for y in 0..tile.planes.height() {
        for word in 0..tile.planes.stride() {
            let masks = tile.planes.all_moves(word, y);
            let base = tile.index(Square::new(64 * word as u32, y));
            for x in (0..columns).step_by(lanes) {
                let mut sum = S::u16s::splat(simd, 0);
                for (m, mask) in (0..).zip(masks) {
                    sum = S::mask16s::from_bitmask(simd, mask >> x).select(sum + delta(tile, m), sum);
                }
                sum.store_slice(&mut table[base as usize + x..][..lanes]);
            }
        }
    }
}

/// The compiler makes vector code of this, for the level that it is called with.
#[inline(always)]
fn moves<'a, S: Simd>(_: S, tile: &Tile, table: &Table, rows: impl Iterator<Item = &'a mut [u8]>) {
    let deltas: [u16; 8] = std::array::from_fn(|m| delta(tile, m as u32));
    let move_of = |step: u16| (0..8).fold(END, |found, m| if step == deltas[m as usize] { m } else { found });
    let mut line = [0; super::SIDE as usize];
    for (row, steps) in rows.zip(table.chunks(1 << tile.shift)) {
        for (moves, steps) in line.as_chunks_mut::<32>().0.iter_mut().zip(steps.as_chunks::<32>().0) {
            moves.iter_mut().zip(steps).for_each(|(m, &step)| *m = move_of(step));
        }
        row.copy_from_slice(&line[..row.len()]);
    }
}

/// Walks paths, several at a time, each until it meets a mark.
///
/// `next_path` is told of a walker that has finished and of the mark that it met, if there is one, and gives another
/// walker, if any is left. What `visit` returns takes the place of each cell's bend.
#[inline(always)]
fn walk(
    table: &mut Table,
    mut next_path: impl FnMut(Option<(Walker, u16)>) -> Option<Walker>,
    mut visit: impl FnMut(&mut Walker) -> u16,
) {
    let mut rest: Vec<Walker> = std::iter::from_fn(|| next_path(None)).take(WALKERS).collect();
    if let Ok(mut walkers) = <[Walker; WALKERS]>::try_from(rest.as_slice()) {
        let idle = 'all: loop {
            // The turns are written out, since a loop with this much in it would keep the walkers in memory.
            macro_rules! turns {
                ($($at:literal)*) => {$(
                    let value = table[walkers[$at].cell() as usize];
                    if !is_mark(value) {
                        walkers[$at].advance(table, value, &mut visit);
                    } else if let Some(next) = next_path(Some((walkers[$at], value))) {
                        walkers[$at] = next;
                    } else {
                        break 'all $at;
                    }
                )*};
            }
            turns!(0 1 2 3 4 5);
        };
        rest.copy_from_slice(&walkers);
        rest.swap_remove(idle);
    }
    let mut at = 0;
    while let Some(walker) = rest.get_mut(at) {
        let value = table[walker.cell() as usize];
        if is_mark(value) {
            next_path(Some((rest.swap_remove(at), value)));
        } else {
            walker.advance(table, value, &mut visit);
        }
        at = if at + 1 < rest.len() { at + 1 } else { 0 };
    }
}
