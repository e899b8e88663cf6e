//! Flows: a direction at each square, which the knight's moves should follow.

use std::fmt::{Display, Formatter};
use std::str::FromStr;

#[cfg(feature = "images")]
use super::Bitmap;
use super::tones::Tones;
use crate::board::{MOVES, Square};
use crate::support::{Error, Result, fail, quoted};

/// The directions that a tour's moves follow. It parses from a name in lower case, or from an angle.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Flow {
    /// Round the centre of the board.
    Rings,
    /// Out from the centre.
    Rays,
    /// Round the centre and outwards at once.
    Spiral,
    /// Along the nearest edge of the shape.
    Outline,
    /// One way everywhere, so many degrees anticlockwise from the horizontal.
    Angle(f32),
    /// Along the contours of a picture that covers the board. It needs the `images` feature.
    #[cfg(feature = "images")]
    Picture(Bitmap),
}

const NAMED: [(&str, Flow); 4] =
    [("rings", Flow::Rings), ("rays", Flow::Rays), ("spiral", Flow::Spiral), ("outline", Flow::Outline)];

impl FromStr for Flow {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        let named = NAMED.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text)).map(|(_, flow)| flow);
        let number = text.trim_end_matches('°').trim_end_matches("deg");
        let angle = number.parse().ok().filter(|degrees: &f32| degrees.is_finite());
        match named.or(angle.map(Self::Angle)) {
            Some(flow) => Ok(flow),
            None => fail!(
                Usage,
                "{} is not a flow; give rings, rays, spiral, outline, an angle in degrees or a picture",
                quoted(text)
            ),
        }
    }
}

/// The name or the angle. A picture shows as `FILE`.
impl Display for Flow {
    fn fmt(&self, f: &mut Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Angle(degrees) => write!(f, "{degrees}"),
            _ => f.write_str(NAMED.iter().find(|(_, flow)| flow == self).map_or("FILE", |(name, _)| name)),
        }
    }
}

/// The spiral is Archimedes's. For each radian round, it goes out by this share of the board's shorter side.
const SPIRAL_PITCH: f32 = 0.14;

/// A picture's contours are averaged over this many squares.
#[cfg(feature = "images")]
const PICTURE_SPREAD: f32 = 1.5;

/// The outline's direction is averaged over this many squares, which hides the steps of a slanting edge.
const OUTLINE_SPREAD: f32 = 1.5;

/// A direction for each square. It is kept as the cosine and sine of twice its angle, so that it equals its reverse
/// and can be averaged. Their length, from 0 to 1, says how much the direction matters.
pub(crate) struct Field([Tones; 2]);

/// The cosine and sine of twice a vector's angle, times the square of its length.
fn doubled(x: f32, y: f32) -> [f32; 2] {
    [x * x - y * y, 2.0 * x * y]
}

impl Flow {
    /// `shape` is 1 on the squares of the board, and 0 on its holes.
    pub(crate) fn field(&self, shape: &Tones) -> Result<Field> {
        let Tones { width, height, .. } = *shape;
        let from_centre = |along: &dyn Fn(f32, f32) -> [f32; 2]| {
            let centre = [width, height].map(|side| (side - 1) as f32 / 2.0);
            let part = |part: usize| {
                Tones::from_fn(width, height, |x, y| along(x as f32 - centre[0], y as f32 - centre[1])[part])
            };
            Field([0, 1].map(part)).levelled(0.0)
        };
        Ok(match *self {
            Self::Rings => from_centre(&|x, y| doubled(-y, x)),
            Self::Rays => from_centre(&doubled),
            Self::Spiral => from_centre(&|x, y| {
                let outwards = SPIRAL_PITCH * width.min(height) as f32;
                let round = (x * x + y * y).sqrt();
                doubled(outwards * x - round * y, outwards * y + round * x)
            }),
            Self::Outline => Field::along_slopes(&depths(shape)).blurred(OUTLINE_SPREAD).levelled(0.01),
            Self::Angle(degrees) if degrees.is_finite() => Field::herringbone(degrees, width, height),
            Self::Angle(degrees) => fail!(Usage, "a flow's angle is a number of degrees, not {degrees}"),
            #[cfg(feature = "images")]
            Self::Picture(ref picture) => Field::contours(
                &super::sampling::sample(picture, width, height, |[darkness, _]| darkness),
                PICTURE_SPREAD,
            ),
        })
    }
}

impl Field {
    /// The lines of equal tone, averaged over `spread` squares. An even part takes its direction from the edges round it.
    #[cfg(feature = "images")]
    pub fn contours(tones: &Tones, spread: f32) -> Self {
        /// Each wider average is this many times as wide as the last, and counts for this much less.
        const WIDER: f32 = 3.0;
        const WEAKER: f32 = 0.1;
        /// Slopes below this share of the mean are the picture's grain.
        const GRAIN: f32 = 0.001;
        let slopes = Self::along_slopes(&tones.blurred(1.0));
        let mean =
            slopes.lengths().values.iter().map(|&length| f64::from(length)).sum::<f64>() / tones.values.len() as f64;
        let mut nearest = slopes.blurred(spread);
        let mut sum = Self(nearest.0.clone());
        let mut spread = spread;
        let mut weight = 1.0;
        while WIDER * spread < tones.width.max(tones.height) as f32 / 2.0 {
            spread *= WIDER;
            weight *= WEAKER;
            nearest = nearest.blurred(spread);
            sum = Self([0, 1].map(|part| sum.0[part].with(&nearest.0[part], |sum, far| sum + weight * far)));
        }
        sum.levelled(GRAIN * mean as f32)
    }

    /// A knight has only four slopes. For an angle between two of them it takes each in turn, in bands that keep the
    /// angle on average. The bands meet where the two slopes mirror each other, so no lines need cross there.
    fn herringbone(degrees: f32, width: usize, height: usize) -> Self {
        /// The knight's slopes in degrees, with the last again before the first. Each has a move.
        const SLOPES: [(f32, usize); 5] = [(-26.565, 7), (26.565, 0), (63.435, 1), (116.565, 2), (153.435, 3)];
        /// The moves in one band of each slope together.
        const PERIOD: f32 = 6.0;
        let degrees = (degrees - SLOPES[0].0).rem_euclid(180.0) + SLOPES[0].0;
        let next = SLOPES.iter().position(|slope| slope.0 > degrees).unwrap_or(4).max(1);
        let [(low, first), (high, second)] = [SLOPES[next - 1], SLOPES[next]];
        let of_second = (PERIOD * (degrees - low) / (high - low)).round();
        let moves = [first, second].map(|m| (MOVES[m].0 as f32, MOVES[m].1 as f32));
        let along = (moves[0].0 + moves[1].0, moves[0].1 + moves[1].1);
        let one_move = along.0 * moves[0].0 + along.1 * moves[0].1;
        let direction = |x: usize, y: usize| {
            let place = ((along.0 * x as f32 + along.1 * y as f32) / one_move).rem_euclid(PERIOD);
            let (dx, dy) = moves[usize::from(place < of_second)];
            doubled(dx, dy)
        };
        Self([0, 1].map(|part| Tones::from_fn(width, height, |x, y| direction(x, y)[part]))).levelled(0.0)
    }

    /// At right angles to the slope, and as long as the square of its steepness.
    fn along_slopes(heights: &Tones) -> Self {
        let [across, down] = heights.slopes();
        Self([0, 1].map(|part| across.with(&down, |x, y| doubled(-y, x)[part])))
    }

    fn blurred(&self, spread: f32) -> Self {
        Self([0, 1].map(|part| self.0[part].blurred(spread)))
    }

    fn lengths(&self) -> Tones {
        self.0[0].with(&self.0[1], |cosine, sine| (cosine * cosine + sine * sine).sqrt())
    }

    /// Makes each length nearly 1, unless it is as short as `faint`.
    fn levelled(&self, faint: f32) -> Self {
        let lengths = self.lengths();
        let level = |part: f32, length: f32| if length > 0.0 { part / (length + faint) } else { 0.0 };
        Self([0, 1].map(|part| self.0[part].with(&lengths, level)))
    }

    /// From -1 for a move across the flow to 1 for a move along it. A move and its reverse agree.
    pub fn agreement(&self, from: Square, m: u8) -> f32 {
        let (dx, dy) = MOVES[usize::from(m)];
        let [x, y] = [from.x, from.y].map(|place| place as isize);
        let [cosine, sine] = self.0.each_ref().map(|part| part.at(x, y) + part.at(x + dx as isize, y + dy as isize));
        let own = doubled(dx as f32, dy as f32);
        // There are two ends, and the square of a move's length is 5.
        (cosine * own[0] + sine * own[1]) / 10.0
    }
}

/// How far each square is from the nearest hole or edge, by Borgefors's two passes.
fn depths(shape: &Tones) -> Tones {
    /// The squares before one in reading order, up to a knight's move away.
    const BEFORE: [(isize, isize); 8] = [(-1, 0), (0, -1), (-1, -1), (1, -1), (-2, -1), (2, -1), (-1, -2), (1, -2)];
    let Tones { width, height, .. } = *shape;
    let to_edge = |x: usize, y: usize| (x + 1).min(y + 1).min(width - x).min(height - y) as f32;
    let mut depths = Tones::from_fn(width, height, |x, y| shape.values[y * width + x] * to_edge(x, y));
    for _ in 0..2 {
        for at in 0..width * height {
            let [x, y] = [at % width, at / width].map(|place| place as isize);
            let through = |(dx, dy): (isize, isize)| depths.at(x + dx, y + dy) + ((dx * dx + dy * dy) as f32).sqrt();
            depths.values[at] = BEFORE.into_iter().map(through).fold(depths.values[at], f32::min);
        }
        depths.values.reverse();
    }
    depths
}

#[cfg(test)]
mod tests {
    use super::*;

    fn field(flow: &str, is_square: impl Fn(usize, usize) -> bool) -> Field {
        flow.parse::<Flow>().unwrap().field(&Tones::from_fn(61, 61, |x, y| f32::from(is_square(x, y)))).unwrap()
    }

    /// In degrees anticlockwise, from 0 to 180.
    fn angle(field: &Field, x: isize, y: isize) -> f32 {
        (-field.0[1].at(x, y).atan2(field.0[0].at(x, y)).to_degrees() / 2.0).rem_euclid(180.0)
    }

    #[test]
    fn each_flow_runs_the_way_that_its_name_says() {
        let is_in_diamond = |x: usize, y: usize| x.abs_diff(30) + y.abs_diff(30) <= 30;
        let cases = [
            (field("rings", |_, _| true), 45, 15, 135.0),
            (field("Rays", |_, _| true), 45, 15, 45.0),
            (field("outline", |_, _| true), 5, 25, 90.0),
            (field("outline", is_in_diamond), 15, 22, 45.0),
        ];
        for (field, x, y, degrees) in cases {
            assert!((angle(&field, x, y) - degrees).abs() < 2.0, "{} for {degrees}", angle(&field, x, y));
        }
        // A spiral leaves the centre as a ray does, and ends nearly as a ring.
        let spiral = field("spiral", |_, _| true);
        assert!(angle(&spiral, 31, 30) > 165.0 && (100.0..115.0).contains(&angle(&spiral, 60, 30)));
    }

    #[test]
    fn the_bands_of_an_angle_keep_it_on_average() {
        for degrees in (-200..=200).step_by(5).map(|degrees| degrees as f32) {
            let field = field(&degrees.to_string(), |_, _| true);
            let off = |at: isize| (angle(&field, at % 60, at / 60) - degrees + 90.0).rem_euclid(180.0) - 90.0;
            let mean = (0..3600).map(off).sum::<f32>() / 3600.0;
            assert!(mean.abs() < 5.0, "{mean} off {degrees}");
        }
    }

    #[test]
    fn depths_are_nearly_the_distances_to_the_nearest_hole() {
        let shape = Tones::from_fn(23, 17, |x, y| f32::from((7 * x + 13 * y * y) % 61 != 0));
        let framed = (-1..24).flat_map(|x| (-1..18).map(move |y| (x, y)));
        let is_hole = |&(x, y): &(isize, isize)| x < 0 || y < 0 || x == 23 || y == 17 || shape.at(x, y) == 0.0;
        let holes: Vec<_> = framed.filter(is_hole).collect();
        for (at, depth) in (0..).zip(depths(&shape).values) {
            let apart = |&(x, y): &(isize, isize)| ((x - at % 23) as f32).hypot((y - at / 23) as f32);
            let nearest = holes.iter().map(apart).fold(f32::MAX, f32::min);
            assert!((depth - nearest).abs() <= 0.03 * nearest, "{depth} for {nearest}");
        }
    }
}
