//! Pictures. Each cover becomes a panel, the panels are laid out and painted on a page, and the page is written.

mod attempt;
mod canvas;
mod colour;
mod film;
mod highlight;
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
pub(crate) use canvas::Unit;
use canvas::escape;
pub(crate) use canvas::{Ink, Lettering, Medium, Page, Point, Rect};
pub use colour::Colour;
pub use highlight::Highlight;
pub use paper::{Length, Paper};
pub use style::Style;

use crate::board::Board;
use crate::cover::{Attempt, Cover};
use crate::support::{Clock, Result, advice, fail, memory, setting};
use film::Film;
use layout::Layout;
use panel::Panel;
use region::Region;

/// Past this, viewers choke on an SVG and no screen shows a move: 2048x2048.
const MOST_SQUARES: u64 = 1 << 22;
const MOST_PANELS: u64 = 400;
const LONGEST_CAPTION: usize = 400;

/// What covers are drawn as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Target {
    Page(Medium),
    /// The web page that plays one tour.
    Player,
    Film,
}

/// The covers that will be drawn together.
#[derive(Default)]
pub(crate) struct Sheet {
    pub style: Style,
    panels: Vec<Panel>,
    html: Option<String>,
    film: Option<Film>,
}

impl Sheet {
    /// Fails unless `count` more covers of this board can be drawn.
    pub fn check_room(&self, board: &Board, count: u64, target: Target) -> Result<()> {
        let region = self.style.region(board)?;
        self.style.check(target)?;
        match target {
            Target::Page(medium) => self.check_page(region, count, medium),
            _ if count > 1 || self.html.is_some() || self.film.is_some() => {
                let name = if target == Target::Film { "a film" } else { "html" };
                fail!(Usage, "{name} shows one tour, and there are more; svg and png draw several side by side")
            }
            Target::Film => film::check(board, &self.style),
            Target::Player => {
                if board.area() > MOST_SQUARES {
                    fail!(
                        Limit,
                        "html shows up to {MOST_SQUARES} squares, and {board} has {}{}",
                        board.area(),
                        advice(format_args!("draw a part as svg or png, with {}", setting("crop")))
                    );
                }
                Ok(())
            }
        }
    }

    fn check_page(&self, region: Region, count: u64, medium: Medium) -> Result<()> {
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

    pub fn add(&mut self, cover: &Cover, target: Target, clock: &Clock) -> Result<()> {
        if self.panels.is_empty() {
            self.style.suit(cover);
        }
        match target {
            Target::Page(_) => self.panels.push(Panel::new(cover, &self.style, clock)?),
            Target::Player => self.html = Some(html::page(cover, &self.style.spelt_out())?),
            Target::Film => self.film = Some(Film::of(cover, &self.style, clock)?),
        }
        Ok(())
    }

    /// Checks that there is room for an attempt, and adds it.
    pub fn add_attempt(&mut self, attempt: &Attempt, fault: &str, target: Option<Target>) -> Result<()> {
        let (target, medium) = match target {
            Some(target @ Target::Page(medium)) => (target, medium),
            Some(target @ Target::Film) => (target, Medium::Png),
            _ => fail!(Usage, "an attempt that is not a tour can only be drawn, as svg, png, pdf or gif"),
        };
        self.check_room(&attempt.board, 1, target)?;
        // The words may quote any scrap of the file, which is no reason to refuse the picture.
        let shown = |c: char| if c.is_ascii() || medium.check_text(&c.to_string()).is_ok() { c } else { '\u{fffd}' };
        let fault: String = fault.chars().take(LONGEST_CAPTION).map(shown).collect();
        let panel = Panel::of_attempt(attempt, &fault, &self.style)?;
        match target {
            Target::Film => self.film = Some(Film::Moves(Box::new(panel))),
            _ => self.panels.push(panel),
        }
        Ok(())
    }

    pub fn draw(self, target: Target, clock: &Clock, out: &mut dyn Write) -> Result<()> {
        match (self.html, self.film, target) {
            (Some(html), ..) => Ok(out.write_all(html.as_bytes())?),
            (_, Some(film), _) => film.write(&self.style, clock, out),
            (.., Target::Page(medium)) if !self.panels.is_empty() => {
                let page = paint::page(&self.panels, &self.style, medium, clock)?;
                drop(self.panels);
                medium.write(vec![page], clock, out)
            }
            _ => fail!(Usage, "there is no tour to draw"),
        }
    }
}
