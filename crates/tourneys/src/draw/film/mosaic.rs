//! The scene of a film whose squares are too small for a line: each pixel takes its colour when the knight reaches it.

use tiny_skia::{ColorU8, Pixmap};

use super::Scene;
use crate::cover::Cover;
use crate::draw::canvas::{Medium, Point};
use crate::draw::colour::Colour;
use crate::draw::layout::Layout;
use crate::draw::paint;
use crate::draw::panel::colour_index;
use crate::draw::style::Style;
use crate::support::{Clock, Result};

/// Fewer colours than a still picture has, since the file grows with them.
const SHADES: usize = 24;

/// How much of a colour each pixel has, in this many steps, shows where a board is mostly holes.
const STRENGTHS: u64 = 6;

pub(super) struct Mosaic {
    /// Each pixel that the knight reaches, with the visits before it does. The next is the last.
    waiting: Vec<(u64, usize)>,
    visits: u64,
    knight: Point,
    picture: Pixmap,
    finished: Pixmap,
}

impl Mosaic {
    pub fn new(cover: &Cover, style: &Style, clock: &Clock) -> Result<Self> {
        let region = style.region(cover.board())?;
        let layout = Layout::new(1, &[], Some(region), style);
        let (page, axes) = paint::blank(&layout, style, Medium::Png)?;
        let picture = page.pixmap(clock)?;
        let (left, top) = axes.on_page(layout.corner(0));
        let stride = picture.width() as usize;
        // The pixels of a column or a row of squares. There is always one.
        let span = |start: f32, place: i32, pixels: u32| {
            let edge = |place: i32| (f64::from(start) + f64::from(place) * f64::from(axes.scale)) as usize;
            let first = edge(place).min(pixels as usize - 1);
            first..edge(place + 1).clamp(first + 1, pixels as usize)
        };
        let columns: Vec<_> = (0..region.width as i32).map(|x| span(left, x, picture.width())).collect();
        let rows: Vec<_> = (0..region.height as i32).map(|y| span(top, y, picture.height())).collect();
        let (colours, gradient) = style.colours_of(cover, SHADES)?;
        let mut tiles = vec![Tile::default(); picture.pixels().len()];
        let mut cycles = 0;
        let mut visits = 0;
        for (before, visit) in (0..).zip(cover.walk()?) {
            if before % (1 << 16) == 0 {
                clock.check()?;
            }
            cycles += u64::from(visit.is_first);
            if region.is_near(visit.square, 0) {
                let (x, y) = region.place(visit.square);
                let colour = colour_index(colours.len(), gradient, cycles - 1, before) as u32;
                for row in rows[y as usize].clone() {
                    tiles[row * stride..][columns[x as usize].clone()]
                        .iter_mut()
                        .for_each(|tile| tile.visit(visits, colour));
                }
                visits += 1;
            }
        }
        let mut finished = picture.clone();
        let [across, down] = [(&columns, picture.width()), (&rows, picture.height())].map(|(spans, pixels)| {
            let mut squares = vec![0u64; pixels as usize];
            spans.iter().cloned().flatten().for_each(|pixel| squares[pixel] += 1);
            squares
        });
        let mut waiting = Vec::new();
        for (at, tile) in tiles.iter().enumerate().filter(|(_, tile)| tile.visits > 0) {
            let strength = (STRENGTHS * tile.visits).div_ceil(across[at % stride] * down[at / stride]);
            let Colour([red, green, blue]) =
                style.paper().towards(colours[tile.colour as usize], strength as f32 / STRENGTHS as f32);
            finished.pixels_mut()[at] = ColorU8::from_rgba(red, green, blue, 255).premultiply();
            waiting.push((tile.time, at));
        }
        waiting.sort_unstable_by(|a, b| b.cmp(a));
        Ok(Self { waiting, visits, knight: (left, top), picture, finished })
    }
}

/// The squares under one pixel.
#[derive(Clone, Default)]
struct Tile {
    visits: u64,
    /// Those of one of the visits, neither early nor late, so that the picture fills at an even pace.
    time: u64,
    colour: u32,
}

impl Tile {
    fn visit(&mut self, time: u64, colour: u32) {
        // Each visit is as likely as any other to be the one that is kept. This is reservoir sampling, with a hash.
        const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
        self.visits += 1;
        if (u128::from(time.wrapping_mul(MIXER)) * u128::from(self.visits)) >> 64 == 0 {
            self.time = time;
            self.colour = colour;
        }
    }
}

impl Scene for Mosaic {
    fn advance(&mut self, share: f64, clock: &Clock) -> Result<(Pixmap, Point)> {
        clock.check()?;
        let now = (share * self.visits as f64) as u64;
        let stride = self.picture.width() as usize;
        let centre = |at: usize| ((at % stride) as f32 + 0.5, (at / stride) as f32 + 0.5);
        while let Some((_, at)) = self.waiting.pop_if(|(time, _)| *time < now) {
            self.picture.pixels_mut()[at] = self.finished.pixels()[at];
        }
        self.knight = self.waiting.last().map_or(self.knight, |&(_, at)| centre(at));
        Ok((self.picture.clone(), self.knight))
    }

    fn finished(&self) -> &Pixmap {
        &self.finished
    }

    fn square(&self) -> f32 {
        1.0
    }

    fn moves(&self) -> u64 {
        self.visits
    }
}
