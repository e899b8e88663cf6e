//! Walking the paths and cycles within one tile.

use std::cell::RefCell;

use fearless_simd::{Level, Simd, dispatch, prelude::*};

use super::Tile;
use crate::board::{MOVES, Square, bits};
use crate::support::{Result, simd};

/// A value for each square of a tile. Any `u16` is in bounds.
type Table = [u16; 1 << 16];

/// Paths that are walked side by side. One step waits for the last one's load, and four hide that wait.
const WALKERS: usize = 4;

const UNPAIRED: u16 = u16::MAX;

/// The tables for walking a tile. Each thread keeps one.
pub(crate) struct Tracer {
    level: Level,
    /// The sum of the indices of a cell's two neighbours, where a missing neighbour counts as the cell itself.
    /// Taking away the last cell gives the next, and a path ends where a cell leads to itself.
    links: Box<Table>,
    /// One more than the node that a cell belongs to, or 0.
    labels: Box<Table>,
    port_at: Box<Table>,
    /// The cells of the cycles, as they are met.
    cells: Box<Table>,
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

impl Tracer {
    /// Lends this thread's tracer. `work` must not start parallel work, which could borrow it again.
    pub fn with<T>(work: impl FnOnce(&mut Self) -> T) -> Result<T> {
        thread_local!(static TRACER: RefCell<Option<Tracer>> = const { RefCell::new(None) });
        let (level, table) = (simd::level()?, bytemuck::zeroed_box);
        let new = || Self { level, links: table(), labels: table(), port_at: table(), cells: table() };
        Ok(TRACER.with_borrow_mut(|tracer| work(tracer.get_or_insert_with(new))))
    }

    /// After [`trace`](Self::trace), a node of the piece that a square is on. A path's cells name either port.
    #[inline(always)]
    pub fn node(&self, index: u16) -> Option<u32> {
        u32::from(self.labels[index as usize]).checked_sub(1)
    }

    /// Finds the tile's paths and cycles, and labels their cells.
    pub fn trace(&mut self, tile: &Tile) -> Trace {
        self.link(tile);
        self.labels[..(tile.planes.height() as usize) << tile.shift].fill(0);
        let labels = &mut *self.labels;
        let partners = pair(&self.links, &mut self.port_at, tile, |cell, _, port| labels[cell as usize] = port + 1);
        let mut trace = Trace { partners, ..Trace::default() };
        dispatch!(self.level, simd => self.trace_cycles(simd, tile, &mut trace));
        trace
    }

    /// For each port, the port at the other end of its path.
    pub fn pair_ports(&mut self, tile: &Tile) -> Vec<u16> {
        self.link(tile);
        pair(&self.links, &mut self.port_at, tile, |_, _, _| ())
    }

    /// Walks from each of these cells at the end of a path, and shows `visit` each cell and the next.
    /// The last cell of a path is its own next.
    pub fn walk_from(&mut self, tile: &Tile, mut cells: impl Iterator<Item = u16>, mut visit: impl FnMut(u16, u16)) {
        self.link(tile);
        walk(&self.links, |_| cells.next().map(|cell| (cell, 0)), |cell, next, _| visit(cell, next));
    }

    /// Walks a tour that lies within the tile from both its `ends`, which it reached from `last`, for so many steps.
    /// `visit` sees the step, and each walker's last cell, its cell and its next.
    #[inline(always)]
    pub fn walk_inward(
        &mut self,
        tile: &Tile,
        mut last: [u16; 2],
        mut ends: [u16; 2],
        steps: u32,
        mut visit: impl FnMut(u32, [[u16; 2]; 3]),
    ) {
        self.link(tile);
        for step in 0..steps {
            let next = [0, 1].map(|i| self.links[ends[i] as usize].wrapping_sub(last[i]));
            visit(step, [last, ends, next]);
            (last, ends) = (ends, next);
        }
    }

    fn link(&mut self, tile: &Tile) {
        dispatch!(self.level, simd => link(simd, tile, &mut self.links));
    }

    #[inline(always)]
    fn trace_cycles<S: Simd>(&mut self, simd: S, tile: &Tile, trace: &mut Trace) {
        let (planes, lanes) = (&tile.planes, S::u16s::LEN);
        let (links, labels, cells, mut count) = (&*self.links, &mut *self.labels, &mut *self.cells, 0);
        for y in 0..planes.height() {
            for (word, edges) in planes.row(y).iter().enumerate() {
                let base = tile.index(Square::new(64 * word as u32, y));
                let mut unlabelled = 0;
                for x in (0..64.min(1 << tile.shift)).step_by(lanes) {
                    let labels = S::u16s::from_slice(simd, &labels[base as usize + x..][..lanes]);
                    unlabelled |= labels.simd_eq(0).to_bitmask() << x;
                }
                // A cycle is first met at its top, from where both edges go down.
                for x in bits(unlabelled & (edges[0] | edges[1] | edges[2])) {
                    let first = base + u16::from(x);
                    if labels[first as usize] != 0 {
                        continue;
                    }
                    let down = (0..3).fold(0u8, |mask, plane| mask | ((edges[plane] >> x & 1) as u8) << plane);
                    let label = (tile.ports.len() + trace.limits.len() + 1) as u16;
                    // A cycle's length is even, so two walkers that start side by side and part meet side by side.
                    let mut here = [first, first.wrapping_add(delta(tile, 4 + down.trailing_zeros()))];
                    let mut last = [here[1], here[0]];
                    loop {
                        // The loads go before the stores, which the processor would take for the same addresses.
                        let next = [0, 1].map(|i| links[here[i] as usize].wrapping_sub(last[i]));
                        for cell in here {
                            labels[cell as usize] = label;
                            cells[count % cells.len()] = cell;
                            count += 1;
                        }
                        if next[0] == here[1] {
                            break;
                        }
                        (last, here) = (here, next);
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
pub(super) fn delta(tile: &Tile, m: u32) -> u16 {
    let (dx, dy) = MOVES[m as usize & 7];
    ((dy << tile.shift) + dx) as u16
}

#[inline(always)]
fn link<S: Simd>(simd: S, tile: &Tile, links: &mut Table) {
    let lanes = S::u16s::LEN;
    let twice_lane = S::u16s::from_fn(simd, |lane| 2 * lane as u16);
    for y in 0..tile.planes.height() {
        for word in 0..tile.planes.stride() {
            let masks = tile.planes.all_moves(word, y);
            let base = tile.index(Square::new(64 * word as u32, y));
            for x in (0..64.min(1 << tile.shift)).step_by(lanes) {
                let mut sum = twice_lane + (base + x as u16).wrapping_mul(2);
                for (m, mask) in (0..).zip(masks) {
                    sum = S::mask16s::from_bitmask(simd, mask >> x).select(sum + delta(tile, m), sum);
                }
                sum.store_slice(&mut links[base as usize + x..][..lanes]);
            }
        }
    }
}

/// Walks every path of a tile and pairs its ports. `visit` sees each cell, the next, and the port walked from.
#[inline(always)]
fn pair(links: &Table, port_at: &mut Table, tile: &Tile, mut visit: impl FnMut(u16, u16, u16)) -> Vec<u16> {
    let mut partners = vec![UNPAIRED; tile.ports.len()];
    for (port, &cell) in (0..).zip(&tile.ports) {
        // The table is never cleared, so an entry counts only if its port points back.
        let other = port_at[cell as usize];
        if other < port && tile.ports[other as usize] == cell {
            (partners[port as usize], partners[other as usize]) = (other, port);
            visit(cell, cell, port);
        }
        port_at[cell as usize] = port;
    }
    let mut ports = 0..tile.ports.len();
    let next_path = |finished: Option<(u16, u16)>| {
        if let Some((cell, port)) = finished {
            let other = port_at[cell as usize];
            (partners[port as usize], partners[other as usize]) = (other, port);
        }
        ports.find(|&port| partners[port] == UNPAIRED).map(|port| (tile.ports[port], port as u16))
    };
    walk(links, next_path, visit);
    partners
}

/// Walks paths, several at a time.
///
/// `next_path` is told the last cell and the tag of a path that has ended, if one has, and gives the first cell
/// and a tag for another, if there is one. `visit` sees each cell, the next, and the tag.
#[inline(always)]
fn walk(
    links: &Table,
    mut next_path: impl FnMut(Option<(u16, u16)>) -> Option<(u16, u16)>,
    mut visit: impl FnMut(u16, u16, u16),
) {
    // Whole words in plain arrays, since the compiler would pack smaller fields into one register and unpack them
    // at every step.
    let (mut lasts, mut cells, mut tags) = ([0; WALKERS], [0; WALKERS], [None; WALKERS]);
    let mut step = |last: &mut usize, cell: &mut usize, tag: u16| {
        let next = usize::from(links[*cell % links.len()]).wrapping_sub(*last) % links.len();
        visit(*cell as u16, next as u16, tag);
        (*last, *cell) = (*cell, next);
        *last == next
    };
    loop {
        for i in 0..WALKERS {
            if lasts[i] == cells[i] {
                let next = next_path(tags[i].map(|tag| (cells[i] as u16, tag)));
                tags[i] = next.map(|(_, tag)| tag);
                (lasts[i], cells[i]) = next.map_or((0, 1), |(cell, _)| (cell.into(), cell.into()));
            }
        }
        if tags.contains(&None) {
            break;
        }
        let tags = tags.map(Option::unwrap_or_default);
        while !(0..WALKERS).fold(false, |ended, i| ended | step(&mut lasts[i], &mut cells[i], tags[i])) {}
    }
    for ((mut last, mut cell), tag) in lasts.into_iter().zip(cells).zip(tags) {
        let Some(tag) = tag else { continue };
        while !step(&mut last, &mut cell, tag) {}
        next_path(Some((cell as u16, tag)));
    }
}
