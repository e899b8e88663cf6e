//! Pictures. Each cover becomes a panel, the panels are laid out and painted on a page, and the page is written.

mod attempt;
mod canvas;
mod colour;
mod html;
mod layout;
mod line;
mod paint;
mod panel;
mod paper;
mod rails;
mod region;
#[cfg(feature = "images")]
mod shade;
mod style;

use std::io::Write;

pub use canvas::Font;
#[cfg(feature = "charts")]
pub(crate) use canvas::Unit;
use canvas::escape;
pub(crate) use canvas::{Ink, Lettering, Medium, Page, Point, Rect};
pub use colour::Colour;
pub use paper::{Length, Paper};
pub use style::Style;

use crate::board::Board;
use crate::cover::{Attempt, Cover};
use crate::support::{Clock, Result, advice, fail, memory, setting};
use layout::Layout;
use panel::Panel;

/// Past this, viewers choke on an SVG and no screen shows a move: 2048x2048.
const MOST_SQUARES: u64 = 1 << 22;
const MOST_PANELS: u64 = 400;
const LONGEST_CAPTION: usize = 400;

/// The covers that will be drawn together. With no medium, it is the page that plays one tour.
#[derive(Default)]
pub(crate) struct Sheet {
    pub style: Style,
    panels: Vec<Panel>,
    html: Option<String>,
}

impl Sheet {
    /// Fails unless `count` more covers of this board can be drawn.
    pub fn check_room(&self, board: &Board, count: u64, medium: Option<Medium>) -> Result<()> {
        let region = self.style.region(board)?;
        self.style.check(medium)?;
        let Some(medium) = medium else {
            if count > 1 || self.html.is_some() {
                fail!(Usage, "html shows one tour, and there are more; svg and png draw several side by side");
            }
            if board.area() > MOST_SQUARES {
                fail!(
                    Limit,
                    "html shows up to {MOST_SQUARES} squares, and {board} has {}{}",
                    board.area(),
                    advice(format_args!("draw a part as svg or png, with {}", setting("crop")))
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
            let cure = advice(format_args!("choose a region with {}", setting("crop")));
            fail!(Limit, "{squares} squares are too many to draw, as the limit is {MOST_SQUARES}{cure}");
        }
        // So that a page which cannot be written is refused before any tour is made.
        if self.panels.is_empty() {
            medium.check_text(self.style.title.as_deref().unwrap_or_default())?;
            let layout = Layout::new(panels as usize, &[], Some(region), &self.style);
            layout.page(&self.style, medium)?.0.check_size(medium)?;
        }
        memory::require(self.style.bytes_a_square(medium) * squares, "the picture")
    }

    pub fn add(&mut self, cover: &Cover, medium: Option<Medium>, clock: &Clock) -> Result<()> {
        match medium {
            Some(_) => self.panels.push(Panel::new(cover, &self.style, clock)?),
            None => self.html = Some(html::page(cover, &self.style.spelt_out())?),
        }
        Ok(())
    }

    pub fn add_attempt(&mut self, attempt: &Attempt, fault: &str, medium: Medium) -> Result<()> {
        // The words may quote any scrap of the file, which is no reason to refuse the picture.
        let shown = |c: char| if c.is_ascii() || medium.check_text(&c.to_string()).is_ok() { c } else { '\u{fffd}' };
        let fault: String = fault.chars().take(LONGEST_CAPTION).map(shown).collect();
        self.panels.push(Panel::of_attempt(attempt, &fault, &self.style)?);
        Ok(())
    }

    pub fn draw(self, medium: Option<Medium>, clock: &Clock, out: &mut dyn Write) -> Result<()> {
        match (self.html, medium) {
            (Some(html), _) => Ok(out.write_all(html.as_bytes())?),
            (_, Some(medium)) if !self.panels.is_empty() => {
                let page = paint::page(&self.panels, &self.style, medium, clock)?;
                drop(self.panels);
                medium.write(vec![page], clock, out)
            }
            _ => fail!(Usage, "there is no tour to draw"),
        }
    }
}
