//! The knight's line: its corners, its colours and its width.

use tiny_skia::PathBuilder;

use super::canvas::{Axes, Ink, Page, Point};
use super::panel::{Panel, Place, Strand};
use super::style::{Colour, Style};
use crate::support::{Clock, Result};

/// Longer paths are cut, since viewers slow down on them, unless the line is to be one stroke.
const LONGEST_PATH: usize = 1 << 13;

/// At this width the darkest parts of a portrait are nearly solid, and its strokes can still be told apart.
pub(super) const PORTRAIT_WIDTH: f32 = 0.44;

/// Half of a knight's move.
const HALF_MOVE: f32 = 1.118_034;

/// A straight line, or with `via` a curve that leans towards that point.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub from: Point,
    pub via: Option<Point>,
    pub to: Point,
}

pub(super) fn point((x, y): Place) -> Point {
    (x as f32, y as f32)
}

pub(super) fn between(a: Point, b: Point, share: f32) -> Point {
    (a.0 + (b.0 - a.0) * share, a.1 + (b.1 - a.1) * share)
}

impl Piece {
    pub fn straight(from: Place, to: Place) -> Self {
        Self { from: point(from), via: None, to: point(to) }
    }

    /// The part between two shares of the way along.
    pub fn part(self, start: f32, end: f32) -> Self {
        let at = |s: f32, t: f32| match self.via {
            Some(via) => between(between(self.from, via, s), between(via, self.to, s), t),
            None if t == 1.0 => self.to,
            None => between(self.from, self.to, t),
        };
        Self { from: at(start, start), via: self.via.map(|_| at(start, end)), to: at(end, end) }
    }

    pub fn add_to(self, path: &mut PathBuilder) {
        if path.last_point().is_none_or(|last| (last.x, last.y) != self.from) {
            path.move_to(self.from.0, self.from.1);
        }
        match self.via {
            Some(via) => path.quad_to(via.0, via.1, self.to.0, self.to.1),
            None => path.line_to(self.to.0, self.to.1),
        }
    }
}

impl Strand {
    /// The two ends of the move that has so many before it.
    pub fn step(&self, moves: u64) -> (Place, Place) {
        (self.places[moves as usize], self.places[(moves as usize + 1) % self.places.len()])
    }

    /// Gives each piece in order, with the number of moves before it. Each corner takes `rounding` of half a move.
    pub fn for_each_piece(&self, rounding: f32, clock: &Clock, mut take: impl FnMut(u64, Piece)) -> Result<()> {
        let count = self.places.len();
        let moves = if self.is_loop { count } else { count - 1 };
        let at = |index: usize| point(self.places[index % count]);
        // From the nearer end, so that both sides of a corner agree to the last bit.
        let leaving = |corner: Point, other: Point| {
            let length = (other.0 - corner.0).hypot(other.1 - corner.1);
            let share = (rounding * HALF_MOVE / length).min(0.5);
            between(corner, other, (share * 1024.0).round() / 1024.0)
        };
        for index in 0..moves {
            if index % (1 << 14) == 0 {
                clock.check()?;
            }
            let (from, to) = (at(index), at(index + 1));
            let (is_first, is_last) = (index == 0 && !self.is_loop, index + 1 == moves && !self.is_loop);
            let start = if rounding == 0.0 || is_first { from } else { leaving(from, to) };
            let end = if rounding == 0.0 || is_last { to } else { leaving(to, from) };
            if start != end {
                take(index as u64, Piece { from: start, via: None, to: end });
            }
            if end != to {
                take(index as u64, Piece { from: end, via: Some(to), to: leaving(to, at(index + 2)) });
            }
        }
        Ok(())
    }
}

/// A colour and a width, and the paths that are drawn with them.
pub(super) struct Pen {
    pub colour: Colour,
    width: f32,
    longest: usize,
    paths: Vec<PathBuilder>,
}

impl Pen {
    pub fn new(colour: Colour, width: f32) -> Self {
        Self { colour, width, longest: LONGEST_PATH, paths: Vec::new() }
    }

    pub fn draw(&mut self, piece: Piece) {
        if self.paths.last().is_none_or(|path| path.len() >= self.longest) {
            self.paths.push(PathBuilder::new());
        }
        self.paths.last_mut().into_iter().for_each(|path| piece.add_to(path));
    }

    /// Draws a straight piece as dashes of about this length.
    pub fn dash(&mut self, piece: Piece, dash: f32) {
        let length = (piece.to.0 - piece.from.0).hypot(piece.to.1 - piece.from.1);
        let parts = 2 * (length / dash / 2.0).round().min(100.0) as u32 + 1;
        let share = |part: u32| part as f32 / parts as f32;
        (0..parts).step_by(2).for_each(|part| self.draw(piece.part(share(part), share(part + 1))));
    }

    pub fn is_unused(&self) -> bool {
        self.paths.is_empty()
    }

    pub fn paint(self, page: &mut Page, axes: Axes) {
        self.paths.into_iter().for_each(|path| page.path(path, axes, Ink::Pen(self.width), self.colour));
    }
}

/// The width of the line in squares, where a square has this side in points.
pub(super) fn width(panel: &Panel, style: &Style, square: f32) -> f32 {
    let usual = match panel.region.side() as f32 {
        _ if style.is_shaded() => 0.7,
        _ if style.is_portrait => PORTRAIT_WIDTH,
        // Lines grow as a share of the square as squares shrink, so that a large board keeps its colour.
        side if panel.digits == 0 && style.fill.is_none() => (0.03 * side.powf(0.4)).clamp(0.06, 0.3),
        _ => 0.06,
    };
    style.pen.map(|pen| pen.points() / square).or(style.line_width).unwrap_or(usual)
}

/// The share of half a move that each corner takes.
pub(super) fn rounding(panel: &Panel, style: &Style) -> f32 {
    // A broader corner would miss its number's disc.
    style.rounded.unwrap_or(0.0).min(if panel.digits > 0 { 0.4 } else { 1.0 })
}

/// Paints the fill, if there is one. The axes' whole numbers are the centres of squares.
pub(super) fn paint_fill(panel: &Panel, style: &Style, axes: Axes, page: &mut Page, clock: &Clock) -> Result<()> {
    let Some(colour) = style.fill else { return Ok(()) };
    let mut path = PathBuilder::new();
    for outline in &panel.outlines {
        let mut own = PathBuilder::new();
        outline.for_each_piece(rounding(panel, style), clock, |_, piece| piece.add_to(&mut own))?;
        own.close();
        own.finish().into_iter().for_each(|own| path.push_path(&own));
    }
    page.path(path, axes, Ink::EvenOdd, colour);
    Ok(())
}

/// The line, drawn with a pen for each of its colours, and for each of its widths if it is shaded.
pub(super) fn pens(panel: &Panel, style: &Style, width: f32, clock: &Clock) -> Result<Vec<Pen>> {
    let rounding = rounding(panel, style);
    #[cfg(feature = "images")]
    if let Some(shade) = &panel.shade {
        return shade.pens(panel, rounding, width, clock);
    }
    let is_unbroken = style.pens.is_some() || style.plain && panel.colours.len() == 1;
    let longest = if is_unbroken { usize::MAX } else { LONGEST_PATH };
    let mut pens: Vec<Pen> = panel.colours.iter().map(|&colour| Pen { longest, ..Pen::new(colour, width) }).collect();
    for strand in panel.strands.iter().filter(|_| width > 0.0) {
        strand.for_each_piece(rounding, clock, |moves, piece| {
            pens[panel.colour_of(strand.cycle, strand.before + moves)].draw(piece)
        })?;
        // A cutter needs to be told that the shape is closed.
        if is_unbroken && strand.is_loop && (pens.len() == 1 || panel.gradient.is_none()) {
            pens[panel.colour_of(strand.cycle, 0)].paths.last_mut().into_iter().for_each(PathBuilder::close);
        }
    }
    Ok(pens)
}
