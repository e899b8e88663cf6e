//! The first circuit of a portrait: the wall of a maze that reaches every part that wants ink.
//!
//! The moves (2, 1) and (-1, 2) are at right angles, so they make a tilted grid. It is cut into rooms, each a ring of
//! four moves. Prim's algorithm grows a tree of rooms from the darkest, and each door of the tree merges two rings.
//! The tree prefers dark rooms, so that the light ones are dead ends, from which the line can draw back.

use std::collections::BinaryHeap;

use crate::board::MOVES;
use crate::imagery::tones::Tones;
use crate::support::Rng;

type Place = (i32, i32);

/// The moves round a room, clockwise from its top corner.
const WALLS: [u8; 4] = [7, 5, 3, 1];

/// A dead end that wants a smaller share of its squares used than this is left out.
const FAINTEST: f32 = 0.02;

/// How much chance adds to a room's darkness, so that an even tone gets a maze with no grain.
const CHANCE: f32 = 0.1;

struct Room {
    corner: Place,
    /// The room from which the tree came, and which of that room's walls has the door.
    door: Option<(usize, usize)>,
    is_kept: bool,
}

fn step((x, y): Place, m: u8) -> Place {
    let (dx, dy) = MOVES[usize::from(m)];
    (x + dx, y + dy)
}

/// The square where each wall of a room starts.
fn corners(top: Place) -> [Place; 4] {
    [0, 1, 2, 3].map(|wall| WALLS[..wall].iter().copied().fold(top, step))
}

/// The move that leaves a room at right angles to a wall.
fn outwards(wall: usize) -> u8 {
    WALLS[(wall + 3) % 4]
}

/// Gives `link` squares of the circuit with the move that leaves each. A later move replaces an earlier one.
///
/// Each side of the picture must be at least 8 squares.
pub(super) fn lay(wanted: &Tones, rng: &mut Rng, mut link: impl FnMut(Place, u8)) {
    let mut rooms = tree(wanted, rng);
    for at in (0..rooms.len()).rev() {
        if let Room { door: Some((parent, _)), is_kept: true, .. } = rooms[at] {
            rooms[parent].is_kept = true;
        }
    }
    for room in rooms.iter().filter(|room| room.is_kept) {
        let own = corners(room.corner);
        own.into_iter().zip(WALLS).for_each(|(corner, m)| link(corner, m));
        if let Some((parent, wall)) = room.door {
            link(corners(rooms[parent].corner)[wall], outwards(wall));
            link(own[(wall + 2) % 4], outwards(wall) ^ 4);
        }
    }
}

/// Every room, each after the one from which the tree came to it.
fn tree(wanted: &Tones, rng: &mut Rng) -> Vec<Room> {
    let is_inside = |(x, y): Place| (0..wanted.width as i32).contains(&x) && (0..wanted.height as i32).contains(&y);
    let fits = |top: Place| corners(top).into_iter().all(is_inside);
    let darkness = |top: Place| corners(top).map(|(x, y)| wanted.at(x as isize, y as isize)).iter().sum::<f32>() / 4.0;
    let squares = (0..wanted.height as i32).flat_map(|y| (0..wanted.width as i32).map(move |x| (x, y)));
    let darkest = squares.filter(|&top| fits(top)).max_by(|&a, &b| darkness(a).total_cmp(&darkness(b)));
    let mut doors: BinaryHeap<_> = darkest.map(|top| (0, top, None)).into_iter().collect();
    let mut is_reached = vec![false; wanted.values.len()];
    let mut rooms = Vec::new();
    while let Some((_, corner, door)) = doors.pop() {
        if std::mem::replace(&mut is_reached[corner.1 as usize * wanted.width + corner.0 as usize], true) {
            continue;
        }
        for wall in 0..4 {
            let beyond = step(step(corner, outwards(wall)), outwards(wall));
            if fits(beyond) {
                let chance = CHANCE * rng.below(1 << 16) as f32 / (1 << 16) as f32;
                // The bits of a positive number rise with it.
                doors.push(((darkness(beyond) + chance).to_bits(), beyond, Some((rooms.len(), wall))));
            }
        }
        rooms.push(Room { corner, door, is_kept: door.is_none() || darkness(corner) >= FAINTEST });
    }
    rooms
}
