//! Parberry's divide-and-conquer.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use crate::board::{Board, Square};
use crate::planes::Planes;
use crate::problem::{Goal, Problem};
use crate::solve::search::Search;
use crate::support::{Clock, Key, Result};

/// Parts up to this size are built once and stamped, a word at a time.
const STAMPED_AREA: u64 = 1 << 16;

/// The tour of a board with even sides of 6 or more, or if not `joined`, the tours of its base tiles.
pub(crate) fn cover(board: &Board, joined: bool) -> Result<Planes> {
    let mut planes = Planes::new(board)?;
    Divider { joined, parts: BTreeMap::new() }.place(&mut planes, Square::new(0, 0), board.width(), board.height());
    Ok(planes)
}

struct Divider {
    joined: bool,
    parts: BTreeMap<(u32, u32), Planes>,
}

/// Two even parts that differ by at most 2, the smaller first.
fn halves(side: u32) -> [u32; 2] {
    [side / 4 * 2, side - side / 4 * 2]
}

impl Divider {
    fn place(&mut self, planes: &mut Planes, corner: Square, width: u32, height: u32) {
        if width.max(height) <= 10 || (width.min(height), width.max(height)) == (10, 12) {
            planes.stamp(tile(width, height), corner);
        } else if u64::from(width) * u64::from(height) > STAMPED_AREA {
            self.split(planes, corner, width, height);
        } else {
            if !self.parts.contains_key(&(width, height)) {
                let mut part = Planes::small(width, height);
                self.split(&mut part, Square::new(0, 0), width, height);
                self.parts.insert((width, height), part);
            }
            planes.stamp(&self.parts[&(width, height)], corner);
        }
    }

    /// Splits in four as the paper does, or in two if one side is too short for that.
    fn split(&mut self, planes: &mut Planes, corner: Square, width: u32, height: u32) {
        let parts = |side: u32| if side >= 12 { halves(side).to_vec() } else { vec![side] };
        let (widths, heights) = (parts(width), parts(height));
        for (&part_height, y) in heights.iter().zip([0, heights[0]]) {
            for (&part_width, x) in widths.iter().zip([0, widths[0]]) {
                self.place(planes, Square::new(corner.x + x, corner.y + y), part_width, part_height);
            }
        }
        // An alternating cycle round the top left corner of the last part, with one edge in each part.
        let chain: &[(i32, i32)] = match (widths.len(), heights.len()) {
            (2, 2) => &[(-3, -1), (-1, -2), (1, -3), (0, -1), (2, 0), (0, 1), (-2, 2), (-1, 0)],
            (2, _) => &[(-1, 0), (-2, 2), (0, 3), (1, 1)],
            _ => &[(0, -1), (2, -2), (3, 0), (1, 1)],
        };
        let centre = Square::new(corner.x + widths[0] % width, corner.y + heights[0] % height);
        if self.joined {
            planes.toggle_round(&chain.iter().map(|&(dx, dy)| centre.offset(dx, dy)).collect::<Vec<_>>());
        }
    }
}

/// A closed tour of a base tile that holds the edges which the joins remove. The other joins' edges end at a
/// corner cell, so every tour has them.
fn tile(width: u32, height: u32) -> &'static Planes {
    static TILES: [[OnceLock<Planes>; 4]; 4] = [const { [const { OnceLock::new() }; 4] }; 4];
    let search = || {
        let problem = Problem::new(Board::new(width, height).ok()?, Goal::default());
        let required =
            [[(0, 1), (2, 0)], [(1, 1), (0, 3)], [(1, 1), (3, 0)], [(width - 3, height - 1), (width - 1, height - 2)]];
        let rules = required.into_iter().map(|pair| (pair.map(|(x, y)| Square::new(x, y)), true)).collect();
        let mut search = Search::new(&problem.with(|goal| goal.rules = rules).flat(), Some(Key::new(0, 0))).ok()?;
        Some(search.next(&Clock::unlimited()).ok()??.planes)
    };
    TILES[width as usize / 2 - 3][height as usize / 2 - 3]
        .get_or_init(|| search().expect("every base tile has such a tour"))
}
