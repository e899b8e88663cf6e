//! A slow, obvious checker and solver. They share no code with the library.

use std::collections::HashSet;

pub type Cell = (i64, i64);

pub fn is_knight_move(a: Cell, b: Cell) -> bool {
    ((a.0 - b.0) * (a.1 - b.1)).abs() == 2
}

pub fn rectangle(width: u32, height: u32) -> Vec<Cell> {
    (0..height.into()).flat_map(|y| (0..width.into()).map(move |x| (x, y))).collect()
}

/// Asserts that the lists visit each of `cells`, which are in reading order, once by knight's moves.
#[track_caller]
pub fn assert_covers(lists: &[Vec<Cell>], cells: &[Cell], closed: bool) {
    for list in lists {
        assert!(list.windows(2).all(|pair| is_knight_move(pair[0], pair[1])), "a step is not a knight's move");
        assert!(!closed || (list.len() >= 4 && is_knight_move(list[0], list[list.len() - 1])), "a list does not close");
    }
    let mut visited = lists.concat();
    visited.sort_unstable_by_key(|&(x, y)| (y, x));
    assert!(visited == cells, "the cells are not each visited once");
}

/// The undirected edges of some cycles.
pub fn edges(cycles: &[Vec<Cell>]) -> HashSet<(Cell, Cell)> {
    let pairs = cycles.iter().flat_map(|cycle| cycle.iter().zip(cycle.iter().cycle().skip(1)));
    pairs.filter(|&(&a, &b)| is_knight_move(a, b)).map(|(&a, &b)| (a.min(b), a.max(b))).collect()
}

/// Whether a path visits all of up to 64 cells from `start`, and stops at a cell that `may_end` accepts.
pub fn path_exists(cells: &[Cell], start: Cell, may_end: impl Fn(Cell) -> bool) -> bool {
    let mask = |wanted: &dyn Fn(Cell) -> bool| (0..cells.len()).filter(|&i| wanted(cells[i])).map(|i| 1u64 << i).sum();
    let neighbours: Vec<u64> = cells.iter().map(|&a| mask(&|b| is_knight_move(a, b))).collect();
    let at = cells.iter().position(|&cell| cell == start).unwrap();
    extend(&neighbours, mask(&may_end), at, mask(&|cell| cell != start), &mut HashSet::new())
}

fn extend(neighbours: &[u64], ends: u64, at: usize, left: u64, dead: &mut HashSet<(usize, u64)>) -> bool {
    if left == 0 {
        return ends >> at & 1 == 1;
    }
    let unvisited = || (0..neighbours.len()).filter(move |i| left >> i & 1 == 1);
    // A cell with one way in and none out can only be the last.
    let last: u64 = unvisited().filter(|&i| (neighbours[i] & (left | 1 << at)).count_ones() < 2).map(|i| 1 << i).sum();
    if last.count_ones() > 1 || last & !ends != 0 || left & ends == 0 || !dead.insert((at, left)) {
        return false;
    }
    unvisited().any(|next| neighbours[at] >> next & 1 == 1 && extend(neighbours, ends, next, left & !(1 << next), dead))
}
