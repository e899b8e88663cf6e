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

/// A spiral goes this far out for each step round.
const SPIRAL_PITCH: f32 = 0.7;

/// The outline's direction is averaged over this many squares, which hides the steps of a slanting edge.
const OUTLINE_SPREAD: f32 = 1.5;

/// A direction for each square. It is kept as the cosine and sine of twice its angle, so that it equals its reverse
/// and can be averaged. Their length, from 0 to 1, says how much the direction matters.
pub(super) struct Field([Tones; 2]);

/// The cosine and sine of twice a vector's angle, times the square of its length.
fn doubled(x: f32, y: f32) -> [f32; 2] {
    [x * x - y * y, 2.0 * x * y]
}

impl Flow {
    /// `shape` is 1 on the squares of the board, and 0 on its holes.
    pub(super) fn field(&self, shape: &Tones) -> Result<Field> {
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
            Self::Spiral => from_centre(&|x, y| doubled(SPIRAL_PITCH * x - y, x + SPIRAL_PITCH * y)),
            Self::Outline => Field::along_slopes(&depths(shape)).blurred(OUTLINE_SPREAD).levelled(0.01),
            Self::Angle(degrees) if degrees.is_finite() => {
                // Rounded, since the last digits of a sine differ between machines. Rows run downwards.
                let (sine, cosine) = f64::from(degrees % 180.0).to_radians().sin_cos();
                let [x, y] = [cosine, -sine].map(|part| (part * 4096.0).round() as f32);
                from_centre(&|_, _| doubled(x, y))
            }
            Self::Angle(degrees) => fail!(Usage, "a flow's angle is a number of degrees, not {degrees}"),
            #[cfg(feature = "images")]
            Self::Picture(ref picture) => {
                Field::contours(&super::sampling::sample(picture, width, height, |[darkness, _]| darkness), 3.0)
            }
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
