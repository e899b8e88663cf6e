//! The shapes that mixing flips: 6 rails and 60 hexagons.

use std::sync::LazyLock;

use crate::board::MOVES;

/// One edge of a shape: its plane, and its upper square relative to the shape's anchor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub plane: usize,
    pub dx: u32,
    pub dy: usize,
}

/// A closed chain of moves. Its anchor is the top left of the box round its edges' upper squares.
#[derive(Debug)]
pub(crate) struct Shape {
    /// In order round the chain, from one in the anchor's column.
    pub edges: Vec<Edge>,
    /// The anchor columns within a word, parted so that no two copies in one part and one row share an edge.
    pub columns: Vec<u64>,
    /// How many rows hold an upper square.
    pub rows: usize,
    /// The size of the box round all its squares.
    size: (u32, u32),
}

/// One rail for each pair of downward moves.
pub(crate) static RAILS: LazyLock<Vec<Shape>> = LazyLock::new(|| {
    // Each shares few planes with the next, so the processor can overlap them.
    [(4, 5), (6, 7), (4, 6), (5, 7), (4, 7), (5, 6)].map(|(a, b)| Shape::new(&[a, b, a ^ 4, b ^ 4])).into()
});

/// The 6-cycles that change the flux, the two families by turns.
pub(crate) static HEXAGONS: LazyLock<Vec<Shape>> = LazyLock::new(|| {
    // A move that occurs once goes first, so each cyclic order appears once.
    let families = [(2, [1, 4, 4, 7, 7]), (7, [0, 2, 2, 5, 5])].map(|(first, rest)| orders(vec![first], &rest));
    // The step of 7 parts orders that differ in one place only, which flip nearly the same edges.
    (0..60).map(|i| Shape::new(&families[i % 2][i / 2 * 7 % 30])).collect()
});

/// `prefix` followed by each distinct order of the sorted moves `rest`.
fn orders(prefix: Vec<u8>, rest: &[u8]) -> Vec<Vec<u8>> {
    if rest.is_empty() {
        return vec![prefix];
    }
    (0..rest.len())
        .filter(|&i| i == 0 || rest[i] != rest[i - 1])
        .flat_map(|i| orders([&prefix, &rest[i..=i]].concat(), &[&rest[..i], &rest[i + 1..]].concat()))
        .collect()
}

impl Shape {
    fn new(moves: &[u8]) -> Self {
        let (mut at, mut corners, mut uppers) = ((0, 0), Vec::new(), Vec::new());
        for &m in moves {
            let next = (at.0 + MOVES[m as usize].0, at.1 + MOVES[m as usize].1);
            uppers.push(if m >= 4 { at } else { next });
            corners.push(at);
            at = next;
        }
        assert_eq!(at, (0, 0), "the chain closes");
        let ((left, top), (columns, rows)) = bounds(&uppers);
        let edge = |(&m, (x, y)): (&u8, (i32, i32))| Edge {
            plane: m as usize & 3,
            dx: (x - left) as u32,
            dy: (y - top) as usize,
        };
        let mut edges: Vec<Edge> = moves.iter().zip(uppers).map(edge).collect();
        let leftmost = edges.iter().position(|edge| edge.dx == 0).expect("the box touches an edge");
        edges.rotate_left(leftmost);
        Self { columns: part_columns(&edges, 65 - columns), edges, rows: rows as usize, size: bounds(&corners).1 }
    }

    pub fn fits(&self, width: u32, height: u32) -> bool {
        self.size.0 <= width && self.size.1 <= height
    }
}

/// The top left and the size of the box round some points.
fn bounds(points: &[(i32, i32)]) -> ((i32, i32), (u32, u32)) {
    let low = points.iter().fold(points[0], |low, p| (low.0.min(p.0), low.1.min(p.1)));
    let high = points.iter().fold(points[0], |high, p| (high.0.max(p.0), high.1.max(p.1)));
    (low, (high.0.abs_diff(low.0) + 1, high.1.abs_diff(low.1) + 1))
}

/// Parts the first `count` columns greedily. Copies clash at the distance between two edges of one plane and row.
fn part_columns(edges: &[Edge], count: u32) -> Vec<u64> {
    let clashes: Vec<u32> = edges
        .iter()
        .flat_map(|a| edges.iter().map(move |b| (a, b)))
        .filter(|(a, b)| (a.plane, a.dy) == (b.plane, b.dy) && a.dx < b.dx)
        .map(|(a, b)| b.dx - a.dx)
        .collect();
    let mut parts: Vec<u64> = Vec::new();
    for column in (0..count).map(|x| 1u64 << x) {
        match parts.iter_mut().find(|part| clashes.iter().all(|distance| **part << distance & column == 0)) {
            Some(part) => *part |= column,
            None => parts.push(column),
        }
    }
    parts
}

/// The shapes of each sweep on a board: the rails that fit, by turns with the next six hexagons that fit.
///
/// It does not depend on the seed, so the lanes of a vector can hold different boards of a batch.
pub(crate) struct Schedule {
    rails: Vec<&'static Shape>,
    hexagons: Vec<&'static Shape>,
}

impl Schedule {
    pub fn new(width: u32, height: u32) -> Self {
        let fitting = |shapes: &'static [Shape]| shapes.iter().filter(|shape| shape.fits(width, height)).collect();
        Self { rails: fitting(&RAILS), hexagons: fitting(&HEXAGONS) }
    }

    pub fn sweep(&self, sweep: u32) -> impl Iterator<Item = &'static Shape> + '_ {
        let hexagon = move |i| self.hexagons.get((6 * sweep as usize + i) % self.hexagons.len().max(1));
        (0..6).flat_map(move |i| self.rails.get(i).into_iter().chain(hexagon(i)).copied())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shapes_are_distinct_and_fourteen_need_their_columns_parted() {
        let sorted = |shape: &Shape| {
            let mut edges: Vec<_> = shape.edges.iter().map(|edge| (edge.plane, edge.dx, edge.dy)).collect();
            edges.sort_unstable();
            edges
        };
        let distinct: std::collections::HashSet<_> = RAILS.iter().chain(&*HEXAGONS).map(sorted).collect();
        assert_eq!(distinct.len(), 66);
        assert!(RAILS.iter().all(|rail| rail.columns.len() == 1));
        assert_eq!(HEXAGONS.iter().filter(|hexagon| hexagon.columns.len() > 1).count(), 14);
    }
}
