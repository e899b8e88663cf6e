//! A film of the knight making its tour, as a GIF that plays in a loop.
//!
//! Each frame adds a little to the last, and holds only the pixels that changed. So the size of the file depends on the
//! size of the picture, and hardly on the number of moves or frames.

mod mosaic;
mod palette;
mod reel;
mod tracing;

use std::io::Write;
use std::time::Duration;

use tiny_skia::Pixmap;

use super::canvas::{Lettering, Medium, Page, Point};
use super::layout::Layout;
use super::panel::Panel;
use super::style::Style;
use crate::board::Board;
use crate::cover::Cover;
use crate::support::{Clock, Result, fail, memory, setting};
use mosaic::Mosaic;
use reel::Reel;
use tracing::Tracing;

/// The longer side in pixels, unless another is asked for, and the most that it can be.
const USUAL_PIXELS: u32 = 640;
const MOST_PIXELS: u32 = 4096;

/// With fewer pixels to a square than this, no move can be made out, and the film shows a mosaic.
const FEWEST_PIXELS_A_SQUARE: u32 = 2;

/// A GIF counts time in hundredths of a second. This is 25 frames a second.
const FRAME_TICKS: u64 = 4;
/// A longer film gets slower frames in place of more.
const MOST_FRAMES: u64 = 500;
/// The finished tour stays for a fifth of the film, or for this long.
const LONGEST_REST_TICKS: u64 = 200;

const SHORTEST: Duration = Duration::from_millis(200);
const LONGEST: Duration = Duration::from_secs(3600);

/// The knight's disc is never smaller than this share of the picture's longer side.
const SMALLEST_KNIGHT: f32 = 0.02;

/// What a film shows.
pub(super) enum Film {
    Moves(Box<Panel>),
    Mosaic(Box<Cover>),
}

/// A picture that grows.
trait Scene {
    /// The picture when this share of the route is done, and where the knight then is. The shares never fall.
    fn advance(&mut self, share: f64, clock: &Clock) -> Result<(Pixmap, Point)>;

    /// The picture when all is done.
    fn finished(&self) -> &Pixmap;

    /// The side of a square, in pixels.
    fn square(&self) -> f32;

    fn moves(&self) -> u64;
}

/// Fails unless a board can be filmed in this style.
pub(super) fn check(board: &Board, style: &Style) -> Result<()> {
    let has_length = style.paper.is_some() || style.width.is_some() || style.height.is_some() || style.pen.is_some();
    if has_length || style.transparent || style.rails || style.is_shaded() {
        fail!(Usage, "a film has no size on paper, clear background, rails or shading; write svg, png or pdf");
    }
    if let Some(pixels) = style.pixels.filter(|&pixels| pixels > MOST_PIXELS) {
        fail!(Limit, "a film has up to {MOST_PIXELS} pixels a side, not {pixels}");
    }
    if let Some(duration) = style.duration.filter(|duration| !(SHORTEST..=LONGEST).contains(duration)) {
        let [shortest, longest, given] = [SHORTEST, LONGEST, duration].map(|time| time.as_secs_f64());
        fail!(Usage, "a film lasts from {shortest} to {longest} seconds, not {given}");
    }
    Medium::Png.check_text(style.title.as_deref().unwrap_or_default())?;
    if is_mosaic(board, style)? && (style.fill.is_some() || !style.highlight.is_empty()) {
        let [pixels, crop] = ["pixels", "crop"].map(setting);
        fail!(Usage, "a film of {board} is too fine to show a fill or a highlight; raise {pixels}, or set {crop}");
    }
    let pixels = u64::from(style.pixels.unwrap_or(USUAL_PIXELS));
    memory::require(2 * board.area() + 100 * pixels * pixels, format_args!("a film of {board}"))
}

fn is_mosaic(board: &Board, style: &Style) -> Result<bool> {
    Ok(FEWEST_PIXELS_A_SQUARE * style.region(board)?.side() > style.pixels.unwrap_or(USUAL_PIXELS))
}

impl Film {
    pub fn of(cover: &Cover, style: &Style, clock: &Clock) -> Result<Self> {
        Ok(match is_mosaic(cover.board(), style)? {
            true => Self::Mosaic(Box::new(cover.clone())),
            false => Self::Moves(Box::new(Panel::new(cover, style, clock)?)),
        })
    }

    pub fn write(&self, style: &Style, clock: &Clock, out: &mut dyn Write) -> Result<()> {
        let style = Style { pixels: style.pixels.or(Some(USUAL_PIXELS)), ..style.clone() };
        match self {
            Self::Moves(panel) => {
                let layout = Layout::new(1, std::slice::from_ref(panel), None, &style);
                shoot(&mut Tracing::new(panel, &layout, &style, clock)?, &style, clock, out)
            }
            Self::Mosaic(cover) => shoot(&mut Mosaic::new(cover, &style, clock)?, &style, clock, out),
        }
    }
}

/// The length of a film that is given none: slow enough to follow each move of a small board, and never tedious.
fn usual_ticks(moves: u64) -> u64 {
    const TICKS_A_MOVE: u64 = 22;
    (moves.saturating_mul(TICKS_A_MOVE) + LONGEST_REST_TICKS).min(1500)
}

fn shoot(scene: &mut dyn Scene, style: &Style, clock: &Clock, out: &mut dyn Write) -> Result<()> {
    let ticks = style.duration.map_or(usual_ticks(scene.moves()), |duration| (duration.as_millis() as u64 + 5) / 10);
    let moving = ticks - (ticks / 5).min(LONGEST_REST_TICKS);
    let frames = (moving / FRAME_TICKS).min(MOST_FRAMES);
    let mut reel = None;
    for frame in 0..frames {
        let (mut picture, knight) = scene.advance(frame as f64 / frames as f64, clock)?;
        paint_knight(&mut picture, knight, scene.square(), style, clock)?;
        let reel = match &mut reel {
            Some(reel) => reel,
            None => reel.insert(Reel::new(&picture, scene.finished())?),
        };
        reel.add(&picture, moving * (frame + 1) / frames - moving * frame / frames)?;
    }
    let mut reel = reel.expect("the shortest film has several frames");
    reel.add(scene.finished(), ticks - moving)?;
    reel.finish(out)
}

fn paint_knight(picture: &mut Pixmap, at: Point, square: f32, style: &Style, clock: &Clock) -> Result<()> {
    let radius = (0.42 * square).max(SMALLEST_KNIGHT * picture.width().max(picture.height()) as f32);
    let mut page = Page::over(picture);
    page.disc(at, 1.1 * radius, style.paper());
    page.disc(at, radius, style.ink());
    page.text(at, "\u{265e}", Lettering::new(1.75 * radius, style.paper()));
    page.paint_on(picture, clock)
}
