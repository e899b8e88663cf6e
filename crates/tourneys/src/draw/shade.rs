//! Drawing a photograph with one line, which swells where the photograph is dark.

use super::canvas::Point;
use super::line::{Pen, Piece};
use super::panel::Panel;
use super::region::Region;
use super::style::{Colour, Style};
use crate::board::Board;
use crate::imagery::Bitmap;
use crate::support::{Clock, Result, fail};

/// The widths that the line takes.
const LEVELS: usize = 32;

/// The thinnest line, as a share of the broadest. It keeps the tour in sight where the photograph is white.
const THINNEST: f32 = 0.035;

/// The length of line on each square: one knight's move.
const DENSITY: f32 = 2.236;

/// On more squares than this, a square is too small for detail within it to be seen.
const FINE_AREA: u64 = 1 << 17;

/// How much ink each part of a region wants.
pub(super) struct Shade {
    /// From 0 for none to 255 for all, in reading order.
    tones: Vec<u8>,
    size: [usize; 2],
    /// The tones along a square's side.
    fineness: u32,
}

/// The mean darkness of a square patch of pixels, from at most 8 by 8 of them.
fn mean(photograph: &Bitmap, (left, top): (f64, f64), side: f64) -> f32 {
    let steps = side.ceil().clamp(1.0, 8.0) as u32;
    let pixel = |start: f64, step: u32, end: u32| {
        ((start + (f64::from(step) + 0.5) * side / f64::from(steps)) as u32).min(end - 1)
    };
    let darkness = |at: u32| {
        photograph.darkness(pixel(left, at % steps, photograph.width()), pixel(top, at / steps, photograph.height()))
    };
    (0..steps * steps).map(|at| f32::from(darkness(at))).sum::<f32>() / (steps * steps) as f32
}

/// The lightest, the middle and the darkest tone of a part of a photograph. A few specks at either extreme do not count.
fn range(photograph: &Bitmap, (left, top): (f64, f64), (width, height): (f64, f64)) -> Result<[f32; 3]> {
    const STEPS: u32 = 128;
    let (across, down) = (width / f64::from(STEPS), height / f64::from(STEPS));
    let corner = |at: u32| (left + f64::from(at % STEPS) * across, top + f64::from(at / STEPS) * down);
    let mut tones: Vec<f32> = (0..STEPS * STEPS).map(|at| mean(photograph, corner(at), across.min(down))).collect();
    tones.sort_by(f32::total_cmp);
    let ranges = [tones.len() / 100, 0].map(|specks| (tones[specks], tones[tones.len() - 1 - specks]));
    match ranges.into_iter().find(|(lightest, darkest)| darkest - lightest >= 4.0) {
        Some((lightest, darkest)) => Ok([lightest, tones[tones.len() / 2], darkest]),
        None => fail!(Unreadable, "the picture is blank where it covers the board, so there is nothing to shade"),
    }
}

impl Shade {
    /// The photograph covers the whole board. If their shapes differ, it loses as much on one side as on the other.
    pub fn new(photograph: &Bitmap, board: &Board, region: Region, style: &Style, clock: &Clock) -> Result<Self> {
        let [width, height, across, down] =
            [photograph.width(), photograph.height(), board.width(), board.height()].map(f64::from);
        let square = (width / across).min(height / down);
        let (left, top) = ((width - square * across) / 2.0, (height - square * down) / 2.0);
        let [lightest, middle, darkest] = range(photograph, (left, top), (square * across, square * down))?;
        // On a dark ground the line is the light.
        let ink = |darkness: f32| {
            let share = ((darkness - lightest) / (darkest - lightest)).clamp(0.0, 1.0);
            if style.ink() == Colour::WHITE { 1.0 - share } else { share }
        };
        // Broad lines run together and hide all detail, so a photograph that wants much ink gets less in its middle tones.
        let easing = (4.0 * ink(middle) - 2.0).clamp(0.0, 1.0);
        let fineness = if region.area() <= FINE_AREA { 2 } else { 1 };
        let (size, step) =
            ([region.width, region.height].map(|side| (side * fineness) as usize), square / f64::from(fineness));
        let (left, top) = (left + square * f64::from(region.corner.x), top + square * f64::from(region.corner.y));
        let mut tones = Vec::with_capacity(size[0] * size[1]);
        for y in 0..size[1] {
            clock.check()?;
            tones.extend((0..size[0]).map(|x| {
                let ink = ink(mean(photograph, (left + x as f64 * step, top + y as f64 * step), step));
                (255.0 * ink * (1.0 - easing + easing * ink)).round() as u8
            }));
        }
        Ok(Self { tones, size, fineness })
    }

    /// From 0 to 1, blended from the four nearest tones. Whole numbers are the centres of squares.
    fn tone(&self, (x, y): Point) -> f32 {
        let near = |place: f32, count: usize| {
            let place = ((place + 0.5) * self.fineness as f32 - 0.5).clamp(0.0, (count - 1) as f32);
            [(place as usize, 1.0 - place.fract()), (place as usize + 1, place.fract())]
                .map(|(at, weight)| (at.min(count - 1), weight))
        };
        let row =
            |y: usize| near(x, self.size[0]).map(|(x, weight)| weight * f32::from(self.tones[y * self.size[0] + x]));
        near(y, self.size[1]).map(|(y, weight)| weight * row(y).iter().sum::<f32>()).iter().sum::<f32>() / 255.0
    }

    pub fn pens(&self, panel: &Panel, rounding: f32, broadest: f32, clock: &Clock) -> Result<Vec<Pen>> {
        // Broad lines lie on each other, so twice the width is less than twice the ink.
        let [least, most] = [THINNEST, 1.0].map(|share| 1.0 - (-DENSITY * share * broadest).exp());
        let width = |level: usize| -(1.0 - least - (most - least) * level as f32 / (LEVELS - 1) as f32).ln() / DENSITY;
        let pens =
            panel.colours.iter().flat_map(|&colour| (0..LEVELS).map(move |level| Pen::new(colour, width(level))));
        let (mut pens, parts) = (pens.collect::<Vec<Pen>>(), 2 * self.fineness);
        for strand in &panel.strands {
            strand.for_each_piece(rounding, clock, |moves, piece: Piece| {
                let pens = &mut pens[LEVELS * panel.colour_of(strand.cycle, strand.before + moves)..];
                let share = |part: u32| part as f32 / parts as f32;
                let level = |part: u32| {
                    let middle = piece.part(0.0, (share(part) + share(part + 1)) / 2.0).to;
                    (self.tone(middle) * (LEVELS - 1) as f32).round() as usize
                };
                let (mut start, mut current) = (0, level(0));
                for end in 1..=parts {
                    let next = if end < parts { level(end) } else { LEVELS };
                    if next != current {
                        pens[current].draw(piece.part(share(start), share(end)));
                        (start, current) = (end, next);
                    }
                }
            })?;
        }
        Ok(pens)
    }
}
