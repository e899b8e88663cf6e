//! Giving a tour its direction: each cell's move to the next.

use super::trace::delta;
use super::{Group, Groups, SIDE, Tile, Tiling, Tracer};
use crate::board::{Board, Square};
use crate::planes::Planes;
use crate::support::{Result, memory, parallel};

/// In place of a move: the last cell of an open tour.
pub(crate) const END: u8 = 8;
/// In place of a move: a hole.
pub(crate) const HOLE: u8 = 9;

/// For each square in reading order, its move along the one path in `planes`, which runs between these ends.
pub(crate) fn successors(board: &Board, planes: &Planes, ends: [Square; 2]) -> Result<Vec<u8>> {
    let tile = Tiling::new(planes).tile_of(ends[0]).expect("the start is on the board");
    successors_from(board, planes, &ends, (tile, Tile::cut(planes, &ends, tile).groups.range(Group::ENDS).start))
}

/// The same for the one cycle in `planes`, which goes from its `last` square to its `first`.
pub(crate) fn successors_round(board: &Board, planes: &Planes, [first, last]: [Square; 2]) -> Result<Vec<u8>> {
    let (tiling, closing) = (Tiling::new(planes), last.move_to(first).expect("the tour is closed"));
    let crosses = |&(cell, came): &(Square, u8)| tiling.tile_of(cell) != tiling.tile_of(cell.step(came ^ 4));
    let Some((cell, came)) = planes.follow(last, closing).find(crosses) else {
        // Among holes a tour may keep to one tile. It then has no port, and is cut open.
        let mut path = planes.try_clone()?;
        path.toggle(last, closing);
        let mut moves = successors(board, &path, [first, last])?;
        moves[board.index(last)] = closing;
        return Ok(moves);
    };
    let number = tiling.tile_of(cell).expect("the cell is on the board");
    let tile = Tile::cut(planes, &[], number);
    let mut ports = Group::all().filter(|group| group.step() == came ^ 4).flat_map(|group| tile.groups.range(group));
    let port = ports.find(|&port| Some(tile.square(tile.ports[port])) == tile.local(cell));
    successors_from(board, planes, &[], (number, port.expect("an edge between tiles is a port")))
}

/// Each square's move along a tour that enters a tile by a port, which `entry` numbers.
fn successors_from(board: &Board, planes: &Planes, ends: &[Square], entry: (usize, usize)) -> Result<Vec<u8>> {
    let mut moves = memory::zeroed::<u8>(board.area(), format_args!("the moves of a {board} tour"))?;
    let (tiling, width) = (Tiling::new(planes), board.width() as usize);
    let entries = entry_ports(planes, ends, entry)?;
    parallel::map(moves.chunks_mut(width * SIDE as usize).enumerate().collect(), |(row, band)| {
        let mut local = vec![0u8; 1 << 16];
        let local: &mut [u8; 1 << 16] = local.as_mut_slice().try_into().expect("the length is right");
        for column in 0..tiling.columns {
            let number = row * tiling.columns + column;
            let tile = Tile::cut(planes, ends, number);
            direct(&tile, &entries[number], local)?;
            let len = tile.planes.width() as usize;
            for (line, local) in band.chunks_mut(width).zip(local.chunks(1 << tile.shift)) {
                line[column * SIDE as usize..][..len].copy_from_slice(&local[..len]);
            }
        }
        Ok(())
    })?;
    board.holes().for_each(|hole| moves[board.index(hole)] = HOLE);
    Ok(moves)
}

/// The move between two cells of a tile, or [`END`] from a cell to itself.
fn moves_by_step(tile: &Tile) -> impl Fn(u16, u16) -> u8 + use<> {
    // The low byte of a step tells dx but not dy, so steps are told apart by their low 11 bits.
    let mut table = [END; 2048];
    (0..8).for_each(|m| table[delta(tile, m) as usize % 2048] = m as u8);
    move |cell, next| table[next.wrapping_sub(cell) as usize % 2048]
}

/// Whether a board is one tile, and so has no ports to pair.
pub(crate) fn is_one_tile(planes: &Planes) -> bool {
    Tiling::new(planes).len() == 1
}

/// Shows `visit` each cell of a tour on one tile, in no order: its place in reading order, its number from 1, and
/// its move. If `closed`, the planes hold the edge between the ends.
#[inline(always)]
pub(crate) fn visit_one_tile(
    board: &Board,
    planes: &Planes,
    ends: [Square; 2],
    closed: bool,
    mut visit: impl FnMut(usize, u32, u8),
) -> Result<()> {
    let (tile, cells) = (Tile::cut(planes, &[], 0), board.cells() as u32);
    let (ends, move_of) = (ends.map(|end| tile.index(end)), moves_by_step(&tile));
    let last = if closed { [ends[1], ends[0]] } else { ends };
    Tracer::with(|tracer| {
        tracer.walk_inward(&tile, last, ends, cells.div_ceil(2), |step, [last, here, next]| {
            visit(board.index(tile.square(here[0])), step + 1, move_of(here[0], next[0]));
            visit(board.index(tile.square(here[1])), cells - step, move_of(here[1], last[1]));
        });
    })
}

/// Writes the move of each cell of a tile, given the ports by which the tour enters it.
fn direct(tile: &Tile, is_entry: &[bool], moves: &mut [u8; 1 << 16]) -> Result<()> {
    let move_of = moves_by_step(tile);
    let entries = tile.ports.iter().zip(is_entry).filter(|&(_, &enters)| enters).map(|(&cell, _)| cell);
    let record = |cell: u16, next: u16| moves[cell as usize] = move_of(cell, next);
    Tracer::with(|tracer| tracer.walk_from(tile, entries, record))?;
    for group in Group::all() {
        for port in tile.groups.range(group) {
            let exit = &mut moves[tile.ports[port] as usize];
            *exit = if is_entry[port] { *exit } else { group.step() };
        }
    }
    Ok(())
}

/// For each port of each tile, whether the tour enters by it.
fn entry_ports(planes: &Planes, ends: &[Square], (mut tile, mut port): (usize, usize)) -> Result<Vec<Vec<bool>>> {
    let tiling = Tiling::new(planes);
    let tiles: Vec<(Groups, Vec<u16>)> = parallel::map_range(0..tiling.len(), |number| {
        let tile = Tile::cut(planes, ends, number);
        Ok((tile.groups, Tracer::with(|tracer| tracer.pair_ports(&tile))?))
    })?;
    let mut entries: Vec<Vec<bool>> = tiles.iter().map(|(_, partners)| vec![false; partners.len()]).collect();
    while !std::mem::replace(&mut entries[tile][port], true) {
        let (groups, partners) = &tiles[tile];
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
