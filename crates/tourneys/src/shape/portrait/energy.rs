//! What a portrait's line costs: a price for each move, and one for each pair of moves that are near each other.
//!
//! The main cost is the squared difference between the line's ink and the ink that is wanted, both blurred as the eye
//! blurs them. Multiplied out, that is a sum over moves and over pairs of moves, as in the halftoning method called
//! direct binary search. A crossing and a sharp corner are also pairs of moves, so one table holds all three.

use crate::board::MOVES;
use crate::imagery::tones::{Tones, bell};

/// Costs are whole numbers, so that adding and removing a move cancel exactly. This many make a cost of 1.
pub(super) const UNIT: f32 = 8192.0;

/// The eye's blur is the sum of two bell curves. The narrow one places single lines, and the broad one spaces them.
const NARROW: f32 = 0.65;
const BROAD: f32 = 1.6;
const NARROW_SHARE: f32 = 0.4;

/// The cost of a crossing, and of a corner that turns right back. These were chosen by eye.
const CROSSING: f32 = 0.04;
const CORNER: f32 = 0.04;

/// Two moves whose middles are more rows apart than this cost nothing together.
pub(super) const REACH: usize = 5;
pub(super) const ROWS: usize = 2 * REACH + 1;
/// One more than is needed, which makes a row of costs a whole number of vectors.
pub(super) const COLUMNS: usize = ROWS + 1;

/// A move and its reverse have the same slope, which is the move's number less any 4.
pub(super) const SLOPES: usize = 4;

/// A move with no direction, named by its slope and by the square that its middle is in or just after.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Stroke {
    pub x: i32,
    pub y: i32,
    pub slope: usize,
}

impl Stroke {
    /// The move `m` from a square.
    pub const fn new((x, y): (i32, i32), m: u8) -> Self {
        let (dx, dy) = MOVES[m as usize];
        Self { x: x + (dx >> 1), y: y + (dy >> 1), slope: m as usize % SLOPES }
    }

    pub fn ends(self) -> [(i32, i32); 2] {
        let (dx, dy) = MOVES[self.slope];
        let x = self.x - (dx >> 1);
        let y = self.y - (dy >> 1);
        [(x, y), (x + dx, y + dy)]
    }

    /// Evenly spaced points, which stand for its ink.
    fn points(self) -> [(f32, f32); 3] {
        let [from, to] = self.ends();
        let between = |a: i32, b: i32, share: f32| a as f32 + (b - a) as f32 * share;
        [1.0 / 6.0, 0.5, 5.0 / 6.0].map(|share| (between(from.0, to.0, share), between(from.1, to.1, share)))
    }

    /// How much the blurred ink of two strokes overlaps.
    fn overlap(self, other: Self) -> f32 {
        let blur = |distance_squared: f32| {
            let part = |spread: f32| bell(distance_squared, spread) / (std::f32::consts::TAU * spread * spread);
            NARROW_SHARE * part(NARROW) + (1.0 - NARROW_SHARE) * part(BROAD)
        };
        let with = |(x, y): (f32, f32)| other.points().map(|(u, v)| blur((x - u) * (x - u) + (y - v) * (y - v)));
        self.points().map(with).as_flattened().iter().sum::<f32>() / 9.0
    }

    fn crosses(self, other: Self) -> bool {
        let parts = |[a, b]: [(i32, i32); 2], ends: [(i32, i32); 2]| {
            let [first, second] = ends.map(|(x, y)| (b.0 - a.0) * (y - a.1) - (b.1 - a.1) * (x - a.0));
            first * second < 0
        };
        parts(self.ends(), other.ends()) && parts(other.ends(), self.ends())
    }

    /// From 0 for straight on to 1 for right back, if the strokes share an end.
    fn turn(self, other: Self) -> Option<f32> {
        let both_ways = |[a, b]: [(i32, i32); 2]| [(a, b), (b, a)];
        both_ways(self.ends()).into_iter().find_map(|(corner, a)| {
            let (_, b) = both_ways(other.ends()).into_iter().find(|way| way.0 == corner)?;
            let product = (a.0 - corner.0) * (b.0 - corner.0) + (a.1 - corner.1) * (b.1 - corner.1);
            // A move's length is the root of 5.
            Some((1.0 + product as f32 / 5.0) / 2.0)
        })
    }

    fn cost_with(self, other: Self) -> f32 {
        if self == other {
            return 0.0;
        }
        let crossing = if self.crosses(other) { CROSSING } else { 0.0 };
        2.0 * self.overlap(other) + crossing + CORNER * self.turn(other).unwrap_or(0.0)
    }
}

/// For a stroke of each slope, what it costs together with each stroke round it, row by row.
pub(super) struct Pairs(pub [[[i16; COLUMNS * SLOPES]; ROWS]; SLOPES]);

impl Pairs {
    pub fn new() -> Self {
        let cost = |slope: usize, row: usize, at: usize| {
            let middle = Stroke { x: REACH as i32, y: REACH as i32, slope };
            let other = Stroke { x: (at / SLOPES) as i32, y: row as i32, slope: at % SLOPES };
            if at / SLOPES < ROWS { (UNIT * middle.cost_with(other)).round() as i16 } else { 0 }
        };
        Self(std::array::from_fn(|slope| std::array::from_fn(|row| std::array::from_fn(|at| cost(slope, row, at)))))
    }

    pub fn cost(&self, a: Stroke, b: Stroke) -> i32 {
        let [column, row] = [b.x - a.x, b.y - a.y].map(|apart| (apart + REACH as i32) as usize);
        if column.max(row) < ROWS { self.0[a.slope][row][column * SLOPES + b.slope].into() } else { 0 }
    }
}

/// The price of a stroke on an empty page.
pub(super) struct Prices {
    /// The wanted ink, as the eye blurs it.
    seen: Tones,
    alone: f32,
}

impl Prices {
    /// `wanted` is the share of the squares to be used round each square.
    pub fn new(wanted: &Tones) -> Self {
        let mix = |narrow: f32, broad: f32| NARROW_SHARE * narrow + (1.0 - NARROW_SHARE) * broad;
        let stroke = Stroke::new((0, 0), 0);
        // No ink is wanted beyond the edge. Otherwise the line would crowd there, to make up for it.
        let framed = wanted.framed(REACH);
        Self { seen: framed.blurred(NARROW).with(&framed.blurred(BROAD), mix), alone: stroke.overlap(stroke) }
    }

    pub fn of(&self, stroke: Stroke) -> f32 {
        let [from, to] = stroke.ends();
        // The stroke's middle lies between the two squares that it passes over.
        let (dx, dy) = MOVES[stroke.slope];
        let passed = [(stroke.x, stroke.y), (stroke.x + (dx & 1), stroke.y + (dy & 1))];
        let seen = |(x, y): (i32, i32)| self.seen.at(x as isize + REACH as isize, y as isize + REACH as isize);
        let sum = |[a, b]: [(i32, i32); 2]| seen(a) + seen(b);
        let under = (sum([from, to]) + 2.0 * sum(passed)) / 6.0;
        self.alone - 2.0 * under
    }
}
