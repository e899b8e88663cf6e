//! A cover that knows its cost, and what any change to it would cost.
//!
//! Each move has a *price*: its own cost, and that of the moves which it would cross. Prices are kept up to date, so
//! that a change is weighed by a few lookups whatever the cost is made of. The canvas holds the moves of the whole
//! board, and under a symmetry every change is made to all its images.

use super::fill::{self, Fill};
use super::measures::{CROSSINGS, angle};
use super::{Cost, Measure};
use crate::board::{MOVES, Square, bits};
use crate::planes::{Planes, squares_of};
use crate::problem::{Draft, Folded};
use crate::support::{Result, memory};

/// A typical change in cost, such as one turn, in the whole numbers that the canvas counts in.
pub(super) const UNIT: i32 = 1920;

/// No price is further from 0 than this, so that sums of a few do not overflow.
const DEAREST: f64 = (1 << 26) as f64;

/// The change in area that is as hard to win as one turn.
const TYPICAL_AREA: f64 = 0.55;

/// Empty squares round the board, so that two moves from any square stay within the arrays.
const MARGIN: usize = 4;

#[derive(Clone, Copy, Default, bytemuck::Zeroable)]
pub(super) struct Spot {
    /// A bit for each move that is in the cover, and for each that may be added or dropped just now.
    pub used: u8,
    pub free: u8,
    /// Its number in the window that is being worked on.
    pub number: u16,
    /// The low bits of its column and row, which are enough to measure a short distance.
    pub place: [i16; 2],
}

/// A *vertex* is a square's place in the arrays.
#[derive(Clone)]
pub(super) struct Canvas {
    pub way: Folded,
    pub is_folded: bool,
    pub width: usize,
    /// How each move changes a vertex's number, and where its price is from four times that number.
    steps: [isize; 8],
    price_steps: [isize; 8],
    pub spots: Vec<Spot>,
    /// For each home, a bit for each edge of the folded board on which there is no rule.
    pub legal: Vec<u8>,
    prices: Vec<i32>,
    /// For each plane, where the prices of the nine moves that cross one of its moves are, from that one's.
    crossers: [[isize; 9]; 4],
    /// The cost of a square by its moves. It is 0 unless there are two.
    pub angles: [i32; 256],
    pub crossing: i32,
    /// The fill, and the cost of each of its parts.
    fill: Option<(Fill, f64)>,
    /// The cost, but for the area.
    linear: i64,
    /// Whether an odd number of the folded board's edges are odd.
    pub is_odd: bool,
    /// The ends that cannot move, and those that can.
    pub fixed: Vec<usize>,
    pub loose: Vec<usize>,
}

/// The size of a typical change in a cost, which sets the temperatures.
fn typical_change(cost: &Cost, way: &Folded, by_angle: [f64; 6]) -> f64 {
    let spread = |values: &mut dyn Iterator<Item = f64>| {
        let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        (high - low).max(0.0)
    };
    let board = &way.board;
    let of_square = |from: Square| spread(&mut bits(board.moves(from)).map(|m| cost.of_move(from, m)));
    // A square's second best move is as a rule far better than its worst.
    let of_moves = median(sampled(cost, way).map(of_square).filter(|&spread| spread > 0.0).collect()) / 3.0;
    let parts = [
        spread(&mut by_angle.into_iter()),
        cost.weight(Measure::Crossings),
        TYPICAL_AREA * cost.weight(Measure::Area),
        of_moves,
    ];
    let largest = parts.iter().fold(f64::MIN_POSITIVE, |largest, part| largest.max(part.abs()));
    largest * parts.iter().map(|part| (part / largest) * (part / largest)).sum::<f64>().sqrt().max(1.0)
}

/// Some squares from all over the board, if the cost has a price for each move.
fn sampled<'a>(cost: &'a Cost, way: &'a Folded) -> impl Iterator<Item = Square> + 'a {
    way.board.squares().step_by(1 + way.board.cells() as usize / 4096).take_while(|_| cost.has_moves())
}

/// What a square's cheapest move costs, as a rule. Every cover has as many moves, so taking that off them all changes
/// no choice, and it keeps the prices near 0, where the cost of opening a worm is tuned.
fn usual_move(cost: &Cost, way: &Folded) -> f64 {
    let cheapest = |from: Square| bits(way.board.moves(from)).map(|m| cost.of_move(from, m)).reduce(f64::min);
    median(sampled(cost, way).filter_map(cheapest).collect())
}

/// It is 0 for no values.
fn median(mut values: Vec<f64>) -> f64 {
    values.sort_unstable_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(0.0)
}

impl Canvas {
    /// The memory for each square.
    pub const BYTES: u64 = 25 + Fill::BYTES;

    /// The canvas of a cover by this way.
    pub fn new(way: &Folded, cost: &Cost, draft: &Draft) -> Result<Self> {
        let board = &way.board;
        let width = board.width() as usize + MARGIN;
        let len = width as u64 * (u64::from(board.height()) + 2 * MARGIN as u64 + 1);
        let what = format!("designing a tour of {board}");
        memory::require(Self::BYTES * len, &what)?;
        let by_angle = cost.by_angle();
        let typical = typical_change(cost, way, by_angle);
        let whole = |cost: f64| (cost / typical * f64::from(UNIT)).clamp(-DEAREST, DEAREST).round() as i32;
        let steps = MOVES.map(|(dx, dy)| dy as isize * width as isize + dx as isize);
        let area = cost.weight(Measure::Area) / typical * f64::from(UNIT) / fill::PARTS as f64;
        let mut canvas = Self {
            way: way.clone(),
            is_folded: !way.is_flat(),
            width,
            steps,
            price_steps: std::array::from_fn(|m| (m & 3) as isize + if m < 4 { 4 * steps[m] } else { 0 }),
            spots: memory::zeroed(len, &what)?,
            legal: memory::zeroed(len, &what)?,
            prices: memory::zeroed(4 * len, &what)?,
            crossers: std::array::from_fn(|plane| crossers(plane, width as isize)),
            angles: std::array::from_fn(|mask| match (mask as u8).count_ones() {
                2 => whole(by_angle[angle(mask.trailing_zeros() as u8, mask.ilog2() as u8)]),
                _ => 0,
            }),
            crossing: whole(cost.weight(Measure::Crossings)),
            fill: (area != 0.0).then(|| {
                (Fill::new(board.width() as usize, board.height() as usize, area.signum() as i32), area.abs())
            }),
            linear: 0,
            is_odd: false,
            fixed: Vec::new(),
            loose: Vec::new(),
        };
        let usual = usual_move(cost, way);
        for square in board.squares() {
            let vertex = canvas.vertex(square);
            canvas.spots[vertex].place = [square.x as i16, square.y as i16];
            let moves = board.moves(square);
            if way.fold.is_home(square) {
                let edges = if canvas.is_folded { way.fold.moves(square) } else { u8::MAX };
                canvas.legal[vertex] = moves & edges & !way.rules.required(square) & !way.rules.forbidden(square);
            }
            for m in bits(moves & 0xf0).filter(|_| cost.has_moves()) {
                let images = way.fold.images([square, square.step(m)]);
                let sum: f64 = images.filter_map(|[from, to]| Some(cost.of_move(from, from.move_to(to)?))).sum();
                canvas.charge(vertex, m, whole(sum / f64::from(way.fold.order()) - usual));
            }
        }
        canvas.fixed = way.ends.iter().map(|&end| canvas.vertex(end)).collect();
        canvas.load(draft);
        Ok(canvas)
    }

    /// Takes the moves and the ends of another cover by the same way.
    pub fn load(&mut self, Draft { planes, ends }: &Draft) {
        for (word, y) in planes.places() {
            let first = self.vertex(Square::new(64 * word as u32, y));
            let run = &self.spots[first..first + (planes.width() as usize - 64 * word).min(64)];
            let own =
                [4, 5, 6, 7].map(|m| run.iter().rev().fold(0, |mask, spot| mask << 1 | u64::from(spot.used >> m & 1)));
            for (m, (new, own)) in (4..).zip(planes.row(y)[word].into_iter().zip(own)) {
                squares_of(new ^ own, word, y).for_each(|from| self.toggle(self.vertex(from), m));
            }
        }
        let loose = ends.iter().filter(|&&end| self.way.fold.is_home(end) && !self.way.ends.contains(&end));
        self.loose = loose.map(|&end| self.vertex(end)).collect();
    }

    /// The cover of the whole board.
    pub fn draft(&self) -> Result<Draft> {
        let mut planes = Planes::new(&self.way.board)?;
        for square in self.way.board.squares() {
            bits(self.spots[self.vertex(square)].used & 0xf0).for_each(|m| planes.toggle(square, m));
        }
        let ends = self.fixed.iter().chain(&self.loose).filter(|&&end| self.spots[end].used.count_ones() < 2);
        Ok(Draft { planes, ends: ends.flat_map(|&end| self.way.fold.orbit(self.square(end))).collect() })
    }

    pub fn vertex(&self, square: Square) -> usize {
        (square.y as usize + MARGIN) * self.width + square.x as usize + MARGIN
    }

    pub fn square(&self, vertex: usize) -> Square {
        let place = vertex - MARGIN * self.width - MARGIN;
        Square::new((place % self.width) as u32, (place / self.width) as u32)
    }

    /// The cost of the whole cover, in [`UNIT`]s.
    #[inline]
    pub fn cost(&self) -> i64 {
        self.linear + self.fill.as_ref().map_or(0, |(fill, weight)| (fill.total as f64 * weight).round() as i64)
    }

    /// Whether the cost has an area, which the prices leave out.
    pub fn has_area(&self) -> bool {
        self.fill.is_some()
    }

    #[inline(always)]
    pub fn price(&self, vertex: usize, m: u8) -> i32 {
        self.prices[(4 * vertex).wrapping_add_signed(self.price_steps[usize::from(m & 7)])]
    }

    /// Adds to the cost of a move.
    pub fn charge(&mut self, vertex: usize, m: u8, amount: i32) {
        self.prices[(4 * vertex).wrapping_add_signed(self.price_steps[usize::from(m)])] += amount;
        self.linear += i64::from(amount) * i64::from(self.spots[vertex].used >> m & 1);
    }

    /// The home that an edge of the folded board leads to, and the move from there that leads back.
    #[inline(always)]
    pub fn step(&self, vertex: usize, m: u8) -> (usize, u8) {
        let next = vertex.wrapping_add_signed(self.steps[usize::from(m & 7)]);
        // Only a home has legal moves, so no look at the fold is needed inside the seam.
        if self.is_folded && self.legal[next] == 0 { self.cross(vertex, m) } else { (next, m ^ 4) }
    }

    #[cold]
    fn cross(&self, vertex: usize, m: u8) -> (usize, u8) {
        let landing = self.way.fold.step(self.square(vertex), m);
        (self.vertex(landing.home), landing.back)
    }

    /// Adds or removes an edge of the folded board, which is a move with its images.
    #[inline(always)]
    pub fn flip(&mut self, vertex: usize, m: u8) {
        if self.is_folded { self.flip_images(vertex, m) } else { self.toggle(vertex, m) }
    }

    fn flip_images(&mut self, vertex: usize, mut m: u8) {
        let fold = self.way.fold;
        let home = self.square(vertex);
        self.is_odd ^= fold.step(home, m).is_odd;
        for square in fold.orbit(home) {
            self.toggle(self.vertex(square), m);
            m = fold.turn(m);
        }
    }

    #[inline(always)]
    fn toggle(&mut self, vertex: usize, m: u8) {
        let other = vertex.wrapping_add_signed(self.steps[usize::from(m & 7)]);
        let sign = 1 - 2 * i32::from(self.spots[vertex].used >> m & 1);
        let at = (4 * vertex).wrapping_add_signed(self.price_steps[usize::from(m & 7)]);
        let mut change = sign * self.prices[at];
        for (end, m) in [(vertex, m), (other, m ^ 4)] {
            let used = &mut self.spots[end].used;
            change -= self.angles[usize::from(*used)];
            *used ^= 1 << m;
            change += self.angles[usize::from(*used)];
        }
        self.linear += i64::from(change);
        if self.crossing != 0 {
            for offset in self.crossers[usize::from(m & 3)] {
                self.prices[at.wrapping_add_signed(offset)] += sign * self.crossing;
            }
        }
        if self.fill.is_some() {
            self.toggle_fill(at);
        }
    }

    #[inline(never)]
    fn toggle_fill(&mut self, price: usize) {
        let upper = self.square(price / 4);
        self.fill.iter_mut().for_each(|(fill, _)| fill.toggle((upper, price % 4)));
    }

    /// How much flipping some edges of a vertex would change the cost of the area, leaving their images out.
    #[inline]
    pub fn weigh_area<const N: usize>(&mut self, vertex: usize, moves: [u8; N]) -> i64 {
        let from = self.square(vertex);
        let Some((fill, weight)) = &mut self.fill else { return 0 };
        let edges = moves.map(|m| (if m < 4 { from.step(m) } else { from }, usize::from(m & 3)));
        (fill.weigh(edges) as f64 * *weight) as i64
    }

    /// The edges of the folded board that a home has in the cover.
    #[inline]
    pub fn edges(&self, vertex: usize) -> u8 {
        let used = self.spots[vertex].used;
        let is_plain = !self.is_folded || used & !self.legal[vertex] == 0;
        if is_plain { used } else { used & self.way.fold.moves(self.square(vertex)) }
    }

    /// Shows `visit` each vertex of the piece through `first` in order. If that is a path, `first` must be an end.
    pub fn follow(&self, first: usize, mut visit: impl FnMut(usize)) {
        visit(first);
        let mut at = first;
        let mut onward = self.edges(first);
        while onward != 0 {
            let (next, back) = self.step(at, onward.trailing_zeros() as u8);
            if next == first {
                break;
            }
            visit(next);
            onward = self.edges(next) & !(1 << back);
            at = next;
        }
    }
}

/// Where the prices of the moves that cross a move of one plane are, from that move's.
fn crossers(plane: usize, width: isize) -> [isize; 9] {
    let mut found = Vec::new();
    for ((dx, dy), pairs) in CROSSINGS.iter() {
        for &(first, second) in pairs {
            let offset = 4 * (*dy as isize * width + *dx as isize) + second as isize - first as isize;
            found.extend(
                [(first, offset), (second, -offset)].into_iter().filter(|pair| pair.0 == plane).map(|pair| pair.1),
            );
        }
    }
    found.try_into().expect("nine moves can cross a knight's move")
}
