//! Pictures.

mod html;
mod paint;
mod panel;
mod png;
mod style;
mod svg;

use std::io::Write;

pub use style::{Colour, Style};

use crate::board::Board;
use crate::cover::Cover;
use crate::support::{Result, fail, memory};
use paint::Layout;
use panel::Panel;

/// Past this, viewers choke on an SVG and no screen shows a move: 2048x2048.
const MOST_SQUARES: u64 = 1 << 22;
const MOST_PANELS: u64 = 400;
const MOST_PIXELS: u64 = 1 << 27;

/// How far below its middle a line of digits stands, as a share of its size.
const BASELINE: f32 = 0.36;

/// What a picture is drawn as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Medium {
    Svg,
    Png,
    Html,
}

/// The covers that will be drawn together.
#[derive(Default)]
pub(crate) struct Sheet {
    pub style: Style,
    panels: Vec<Panel>,
    page: Option<String>,
}

impl Sheet {
    /// Fails unless `count` more covers of this board can be drawn.
    pub fn check_room(&self, board: &Board, count: u64, medium: Medium) -> Result<()> {
        let region = self.style.region(board)?;
        if medium == Medium::Html {
            if count > 1 || self.page.is_some() {
                fail!(Usage, "html shows one tour, and there are more; svg and png draw several side by side");
            }
            if board.area() > MOST_SQUARES {
                fail!(
                    Limit,
                    "html shows up to {MOST_SQUARES} squares, and {board} has {}; draw a part as svg or png, with --crop",
                    board.area()
                );
            }
            return Ok(());
        }
        let panels = count.saturating_add(self.panels.len() as u64);
        if panels > MOST_PANELS {
            fail!(Limit, "one picture holds up to {MOST_PANELS} tours, not {panels}");
        }
        let squares = count * region.area() + self.panels.iter().map(|panel| panel.region.area()).sum::<u64>();
        if squares > MOST_SQUARES {
            fail!(
                Limit,
                "{squares} squares are too many to draw, as the limit is {MOST_SQUARES}; choose a region with --crop"
            );
        }
        let layout = self.layout(panels as usize, (region.width, region.height));
        let (width, height) = if medium == Medium::Png { layout.pixels() } else { (0, 0) };
        let pixels = u64::from(width) * u64::from(height);
        if pixels > MOST_PIXELS || width.max(height) > 1 << 16 {
            fail!(
                Limit,
                "{width}x{height} pixels are too many to draw, as the limits are 65536 a side and {MOST_PIXELS} in all; set --pixels or --crop"
            );
        }
        memory::require(7 * pixels + 100 * count * region.area(), "the picture")
    }

    pub fn add(&mut self, cover: &Cover, medium: Medium) -> Result<()> {
        match medium {
            Medium::Html => self.page = Some(html::page(cover, &self.style)?),
            _ => self.panels.push(Panel::new(cover, &self.style)?),
        }
        Ok(())
    }

    /// The layout for `count` panels, with room for those that it has and for one of this size.
    fn layout(&self, count: usize, size: (u32, u32)) -> Layout {
        let size =
            self.panels.iter().fold(size, |(w, h), panel| (w.max(panel.region.width), h.max(panel.region.height)));
        let ranks = self.panels.iter().filter_map(|panel| Some(panel.labels.as_ref()?[1].first()?.len()));
        Layout::new(count, size, ranks.max().unwrap_or(0), &self.style)
    }

    pub fn draw(&self, medium: Medium, out: &mut dyn Write) -> Result<()> {
        let layout = self.layout(self.panels.len(), (1, 1));
        match (&self.page, medium) {
            (Some(page), _) => Ok(out.write_all(page.as_bytes())?),
            _ if self.panels.is_empty() => fail!(Usage, "there is no tour to draw"),
            (_, Medium::Png) => png::write(&layout, &self.panels, &self.style, out),
            _ => svg::write(&layout, &self.panels, &self.style, out),
        }
    }
}

/// Text as it must be written to stay text in SVG and HTML. XML has no way to write control characters.
fn escape(text: &str) -> String {
    let escape = |c: char| match c {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", c as u32),
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => " ".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}
