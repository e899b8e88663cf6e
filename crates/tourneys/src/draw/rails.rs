//! Showing rails. A tour has about as many as it has squares, so only some can be drawn whole.

use rustc_hash::FxHashMap;

use super::canvas::{Axes, Page, polyline};
use super::line::{Pen, Piece, between, point};
use super::panel::{Panel, Place};
use super::region::Region;
use super::style::{RAIL, Style};
use crate::board::Square;
use crate::cover::Cover;
use crate::support::{Clock, Result, plural};
use crate::switch::rail::rails_of_word;

/// On up to this many squares, a rail that has no room to be drawn whole is drawn in miniature, at this scale.
const SMALL: u64 = 12 * 12;
const MINIATURE: f32 = 0.11;

/// Room is kept on a lattice of half squares. Every point is this near to one of its points.
const REACH: f32 = 0.36;

/// How far from the region the squares of a rail that touches it can be.
const BORDER: i32 = 5;

pub(super) struct Rails {
    /// Those that are drawn whole. The first two corners share a move, and so do the last two.
    shown: Vec<[Place; 4]>,
    miniatures: Vec<[Place; 4]>,
    /// For each square of the region and its border, which of its moves are part of some rail.
    moves: Vec<u8>,
    stride: i32,
    count: u64,
}

/// The points of the lattice that a rail takes up, from its first corner.
fn room(corners: [Place; 4]) -> Vec<Place> {
    let corners = corners.map(|(x, y)| point((x - corners[0].0, y - corners[0].1)));
    let is_near = |&(x, y): &Place| {
        let beyond = |side: usize| {
            let (a, b) = (corners[side], corners[(side + 1) % 4]);
            ((b.0 - a.0) * (y as f32 / 2.0 - a.1) - (b.1 - a.1) * (x as f32 / 2.0 - a.0)) / 5f32.sqrt()
        };
        (0..4).all(|side| beyond(side) >= -REACH) || (0..4).all(|side| beyond(side) <= REACH)
    };
    let span = |along: fn(&(f32, f32)) -> f32| {
        let halves = corners.iter().map(|corner| 2 * along(corner) as i32);
        halves.clone().min().unwrap_or(0)..=halves.max().unwrap_or(0)
    };
    span(|corner| corner.1).flat_map(|y| span(|corner| corner.0).map(move |x| (x, y))).filter(is_near).collect()
}

/// A bit for each of the eight moves.
fn bit(from: Place, to: Place) -> u8 {
    let (across, down) = (to.0 - from.0, to.1 - from.1);
    1 << (u8::from(across > 0) + 2 * u8::from(down > 0) + 4 * u8::from(across.abs() > 1))
}

impl Rails {
    pub fn new(cover: &Cover, region: Region, clock: &Clock) -> Result<Self> {
        let (Square { x, y }, stride) = (region.corner, region.width as i32 + 2 * BORDER);
        let area = stride as usize * (region.height as usize + 2 * BORDER as usize);
        let mut rails = Self { shown: Vec::new(), miniatures: Vec::new(), moves: vec![0; area], stride, count: 0 };
        let (mut is_taken, mut rooms) = (vec![false; 4 * area], FxHashMap::default());
        let words =
            x.saturating_sub(4) as usize / 64..cover.planes.stride().min((x + region.width + 4) as usize / 64 + 1);
        for y in y.saturating_sub(4)..y + region.height {
            clock.check()?;
            for rail in words.clone().flat_map(|word| rails_of_word(&cover.planes, word, y)) {
                if !rail.squares().iter().any(|&square| region.is_near(square, 0)) {
                    continue;
                }
                let corners @ [a, b, c, d] = rail.squares().map(|square| region.place(square));
                for (from, to) in [(a, b), (b, a), (c, d), (d, c)] {
                    let at = rails.index(from);
                    rails.moves[at] |= bit(from, to);
                }
                rails.count += 1;
                let room = rooms.entry((rail.primary(), rail.cross())).or_insert_with(|| room(corners));
                let points = room.iter().map(|(x, y)| {
                    (2 * (a.1 + BORDER) + y) as usize * 2 * stride as usize + (2 * (a.0 + BORDER) + x) as usize
                });
                if points.clone().all(|point| !is_taken[point]) {
                    points.for_each(|point| is_taken[point] = true);
                    rails.shown.push(corners);
                } else if region.area() <= SMALL {
                    rails.miniatures.push(corners);
                }
            }
        }
        Ok(rails)
    }

    fn index(&self, (x, y): Place) -> usize {
        (y + BORDER) as usize * self.stride as usize + (x + BORDER) as usize
    }

    pub fn caption(&self) -> String {
        match self.shown.len() as u64 {
            0 => "No rails".to_owned(),
            shown if shown == self.count => plural(shown, "rail"),
            shown if self.miniatures.is_empty() => format!("{} rails, of which {shown} are shaded", self.count),
            shown => format!("{} rails: {shown} at full size, and {} in miniature", self.count, self.count - shown),
        }
    }

    /// Moves that are part of no rail are grey, the others have colour, and those of a shaded rail are bold.
    pub fn paint(&self, panel: &Panel, style: &Style, width: f32, axes: Axes, page: &mut Page) {
        let colour = style.colours.first().copied().unwrap_or(RAIL);
        let shapes = self.shown.iter().map(|corners| polyline(corners.map(point)));
        page.tints(shapes, axes, colour, 0.24);
        let mut pens = [
            Pen::new(style.paper().towards(style.ink(), 0.4), 0.4 * width),
            Pen::new(style.paper().towards(colour, 0.6), 0.4 * width),
            Pen::new(colour, 1.3 * width),
        ];
        for strand in &panel.strands {
            let next = strand.places.iter().skip(1).chain(strand.places.first().filter(|_| strand.is_loop));
            for (&from, &to) in strand.places.iter().zip(next) {
                pens[usize::from(self.moves[self.index(from)] & bit(from, to) != 0)].draw(Piece::straight(from, to));
            }
        }
        for &[a, b, c, d] in &self.shown {
            [(a, b), (c, d)].into_iter().for_each(|(from, to)| pens[2].draw(Piece::straight(from, to)));
        }
        pens.into_iter().for_each(|pen| pen.paint(page, axes));
        let miniature = |corners: &[Place; 4]| {
            let middle = between(point(corners[0]), point(corners[2]), 0.5);
            polyline(corners.map(|corner| between(middle, point(corner), MINIATURE)))
        };
        page.tints(self.miniatures.iter().map(miniature), axes, colour, 0.8);
    }
}
