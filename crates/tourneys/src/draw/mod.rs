//! Pictures.

mod canvas;
mod colour;
mod html;
mod paint;
mod panel;
mod paper;
mod style;

use std::io::Write;

use canvas::escape;
pub(crate) use canvas::{Ink, Lettering, Medium, Page, Point, Rect, Unit};
pub use colour::Colour;
pub use paper::{Length, Paper};
pub use style::Style;

use crate::board::Board;
use crate::cover::Cover;
use crate::support::{Clock, Result, fail, memory};
use paint::Layout;
use panel::Panel;

/// Past this, viewers choke on an SVG and no screen shows a move: 2048x2048.
const MOST_SQUARES: u64 = 1 << 22;
const MOST_PANELS: u64 = 400;

/// The covers that will be drawn together.
#[derive(Default)]
pub(crate) struct Sheet {
    pub style: Style,
    panels: Vec<Panel>,
    page: Option<String>,
}

impl Sheet {
    /// Fails unless `count` more covers of this board can be drawn.
    pub fn check_room(&self, board: &Board, count: u64, medium: Option<Medium>) -> Result<()> {
        let region = self.style.region(board)?;
        let Some(medium) = medium else {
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
        };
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
        layout.page().check_size(medium)?;
        medium.check_text(self.style.title.as_deref().unwrap_or_default())?;
        memory::require(100 * count * region.area(), "the picture")
    }

    pub fn add(&mut self, cover: &Cover, medium: Option<Medium>) -> Result<()> {
        match medium {
            None => self.page = Some(html::page(cover, &self.style)?),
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

    pub fn draw(&self, medium: Option<Medium>, clock: &Clock, out: &mut dyn Write) -> Result<()> {
        let layout = self.layout(self.panels.len(), (1, 1));
        match (&self.page, medium) {
            (Some(page), _) => Ok(out.write_all(page.as_bytes())?),
            (_, Some(medium)) if !self.panels.is_empty() => {
                let mut page = layout.page();
                page.title = self.style.title.clone();
                page.descriptions = self.panels.iter().map(|panel| panel.description.clone()).collect();
                layout.paint(&self.panels, &self.style, &mut page);
                medium.write(vec![page], clock, out)
            }
            _ => fail!(Usage, "there is no tour to draw"),
        }
    }
}
