//! Counting the angles, the crossings and the area of a set of moves.

use std::sync::LazyLock;

use super::Measure;
use super::fill;
use crate::board::MOVES;
use crate::cover::Cover;
use crate::planes::Planes;
use crate::support::Result;

/// The six angles between two moves, from the sharpest to straight on.
const ANGLES: [Measure; 6] =
    [Measure::Angle37, Measure::Angle53, Measure::Angle90, Measure::Angle127, Measure::Angle143, Measure::Angle180];

/// Which of [`ANGLES`] two different moves from one square make.
pub(super) fn angle(a: u8, b: u8) -> usize {
    let [(ax, ay), (bx, by)] = [a, b].map(|m| MOVES[usize::from(m)]);
    [4, 3, 0, -3, -4].iter().position(|&product| product == ax * bx + ay * by).unwrap_or(5)
}

impl Measure {
    /// Whether it counts the squares that have one of [`ANGLES`].
    pub(super) fn counts(self, angle: usize) -> bool {
        match self {
            Self::Turns => angle < 5,
            Self::Acute => angle < 2,
            Self::Obtuse => angle > 2,
            _ => self == ANGLES[angle],
        }
    }
}

/// Every [`Measure`] of one cover.
pub(crate) struct Measures {
    angles: [i64; 6],
    crossings: i64,
    /// In 120ths of a square, which is always a whole number.
    area: Option<i64>,
}

impl Measures {
    /// The parts of a square that an area is counted in.
    pub const AREA_PARTS: i64 = 120;

    /// Only cycles have an area.
    pub fn new(planes: &Planes, with_area: bool) -> Self {
        let area = with_area.then(|| fill::area(planes) / (fill::PARTS / Self::AREA_PARTS));
        Self { angles: angles(planes), crossings: crossings(planes), area }
    }

    /// Those of a cover, with the move that closes it.
    pub fn of(cover: &Cover) -> Result<Self> {
        cover.drawn_moves().map(|(planes, is_open)| Self::new(&planes, !is_open))
    }

    pub fn list(&self) -> Vec<(Measure, f64)> {
        Measure::ALL.iter().filter_map(|&measure| Some((measure, self.get(measure)?))).collect()
    }

    /// A measure as a whole number, so that an area is in [parts](Self::AREA_PARTS).
    pub fn whole(&self, measure: Measure) -> Option<i64> {
        match measure {
            Measure::Crossings => Some(self.crossings),
            Measure::Area => self.area,
            _ => Some((0..6).filter(|&angle| measure.counts(angle)).map(|angle| self.angles[angle]).sum()),
        }
    }

    pub fn get(&self, measure: Measure) -> Option<f64> {
        self.whole(measure).map(|whole| whole as f64 / measure.parts())
    }
}

impl Measure {
    /// How many of the whole numbers that it is counted in make 1.
    pub(crate) fn parts(self) -> f64 {
        if self == Self::Area { Measures::AREA_PARTS as f64 } else { 1.0 }
    }
}

fn angles(planes: &Planes) -> [i64; 6] {
    let pairs: Vec<(u8, u8, usize)> = (0..8).flat_map(|a| (0..a).map(move |b| (a, b, angle(a, b)))).collect();
    let mut counts = [0; 6];
    for (word, y) in planes.places() {
        let moves = planes.all_moves(word, y);
        // A square has one angle, so the squares of one kind can be gathered before they are counted.
        let mut squares = [0u64; 6];
        pairs.iter().for_each(|&(a, b, angle)| squares[angle] |= moves[usize::from(a)] & moves[usize::from(b)]);
        counts.iter_mut().zip(squares).for_each(|(count, squares)| *count += i64::from(squares.count_ones()));
    }
    counts
}

/// A second edge's upper square relative to a first's, and the pairs of their planes that then cross.
type Crossing = ((i32, i32), Vec<(usize, usize)>);

/// Each way for two edges to cross, once: the second starts later in reading order.
pub(crate) static CROSSINGS: LazyLock<Vec<Crossing>> = LazyLock::new(|| {
    let side = |(ax, ay): (i32, i32), (bx, by): (i32, i32)| (ax * by - ay * bx).signum();
    let cross = |(dx, dy), a: (i32, i32), b: (i32, i32)| {
        side(a, (dx, dy)) * side(a, (dx + b.0, dy + b.1)) < 0 && side(b, (-dx, -dy)) * side(b, (a.0 - dx, a.1 - dy)) < 0
    };
    let offsets = (0..2).flat_map(|dy| (-3..=3).map(move |dx| (dx, dy))).filter(|&(dx, dy)| dy > 0 || dx > 0);
    let planes =
        |offset| (0..16).map(|i| (i / 4, i % 4)).filter(|&(a, b)| cross(offset, MOVES[a + 4], MOVES[b + 4])).collect();
    offsets.map(|offset| (offset, planes(offset))).collect()
});

/// The pairs of moves that cross, other than at a shared square.
fn crossings(planes: &Planes) -> i64 {
    let mut count = 0;
    for ((word, y), first) in planes.places().zip(planes.words()) {
        for ((dx, dy), pairs) in CROSSINGS.iter() {
            let second = planes.window(64 * word as i64 + i64::from(*dx), y + *dy as u32);
            count += pairs.iter().map(|&(a, b)| i64::from((first[a] & second[b]).count_ones())).sum::<i64>();
        }
    }
    count
}
