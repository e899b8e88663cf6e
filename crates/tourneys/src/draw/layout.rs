//! Where the title and the panels go, and how large the page is.

use super::canvas::{Axes, Lettering, Medium, Page, Point, Unit};
use super::panel::Panel;
use super::paper::{Length, Paper};
use super::region::{Region, lettering};
use super::style::Style;
use crate::support::{Result, fail};

/// The distance between lines of text, as a share of their size.
pub(super) const LEADING: f32 = 1.35;

/// A title that is up to this many times too wide is made smaller, to stay on one line.
const SQUEEZE: f32 = 1.5;

/// A longer title is broken into lines, and made smaller if it would need more than this many.
const TITLE_LINES: f32 = 3.0;

/// What most printers can reach, with some to spare.
const PAPER_MARGIN: Length = Length::millimetres(15.0);

/// Panels in a grid of equal slots, under a title. Lengths are in squares.
pub(super) struct Layout {
    columns: usize,
    slot: (f32, f32),
    /// Round the picture, unless the style gives one, and twice this between slots.
    margin: f32,
    /// The room for coordinates, left of a panel and below it, and the size of their letters.
    pub gutter: (f32, f32),
    pub letters: f32,
    /// The widest region and the tallest.
    board: (f32, f32),
    pub title: Vec<String>,
    pub title_size: f32,
    heading: f32,
    /// Of all that is drawn, without the margin.
    pub size: (f32, f32),
    /// The fewest pixels to a square at which the visit numbers can be read.
    legible: f32,
}

impl Layout {
    /// For `count` panels: those that are given, and others no larger than them or `next`.
    pub fn new(count: usize, panels: &[Panel], next: Option<Region>, style: &Style) -> Self {
        let most = |measure: &dyn Fn(&Panel) -> f32| panels.iter().map(measure).fold(0.0, f32::max);
        let regions = panels.iter().map(|panel| panel.region).chain(next);
        let board =
            regions.fold((1.0_f32, 1.0_f32), |(w, h), next| (w.max(next.width as f32), h.max(next.height as f32)));
        let side = board.0.max(board.1);
        let (margin, letters) = ((side / 40.0).min(board.0.min(board.1) / 2.0).max(0.3), (side / 48.0).max(0.26));
        let digits = most(&|panel| panel.labels.as_ref().map_or(0.0, |[_, ranks]| ranks[0].len() as f32));
        let gutter = if digits == 0.0 { (0.0, 0.0) } else { (letters * (0.65 * digits + 0.5), 1.4 * letters) };
        let caption = most(&|Panel { caption, .. }| caption.size * (LEADING * caption.lines.len() as f32 + 0.6));
        let slot = (board.0.max(most(&|panel| panel.caption.width)) + gutter.0, board.1 + gutter.1 + caption);
        let pitch = (slot.0 + 2.0 * margin, slot.1 + 2.0 * margin);
        let columns = (((count as f32 * pitch.1 / pitch.0).sqrt() - 0.2).ceil() as usize).clamp(1, count.max(1));
        // The same rows, as evenly filled as they can be.
        let columns = count.div_ceil(count.div_ceil(columns).max(1));
        let columns = if count <= 3 && pitch.0 < 1.5 * pitch.1 { count.max(1) } else { columns };
        let size = (columns as f32 * pitch.0 - 2.0 * margin, count.div_ceil(columns) as f32 * pitch.1 - 2.0 * margin);
        let legible = most(&|panel| if panel.digits > 0 { 12.0 + 8.0 * panel.digits as f32 } else { 0.0 });
        let (title, title_size, heading) = (Vec::new(), 0.0, 0.0);
        let mut layout =
            Self { columns, slot, margin, gutter, letters, board, title, title_size, heading, size, legible };
        if let Some(title) = &style.title {
            layout.add_title(title, style);
        }
        layout
    }

    /// A narrow picture is widened for its title, in place of shrinking the title to nothing.
    fn add_title(&mut self, title: &str, style: &Style) {
        let (width, height) = self.size;
        let size = lettering(width, height, 0.04).max(0.28);
        let room = width.max((0.6 * height).min(24.0 * size)).max(10.0 * size);
        let look = Lettering::new(size, style.ink());
        let lines = look.width(title) / room;
        (self.title, self.title_size) = if lines <= SQUEEZE {
            (vec![title.to_owned()], look.fitted(title, room).size)
        } else {
            let look = Lettering::new(size * (TITLE_LINES / lines).min(1.0).sqrt(), style.ink());
            (look.wrap_evenly(title, room), look.size)
        };
        let look = Lettering::new(self.title_size, style.ink());
        self.heading = look.size * LEADING * self.title.len() as f32 + 0.6 * size;
        self.size = (self.title.iter().map(|line| look.width(line)).fold(width, f32::max), height + self.heading);
    }

    /// The top left corner of a panel's squares.
    pub fn corner(&self, index: usize) -> Point {
        let pitch = (self.slot.0 + 2.0 * self.margin, self.slot.1 + 2.0 * self.margin);
        let spare = self.size.0 + 2.0 * self.margin - self.columns as f32 * pitch.0 + self.slot.0 - self.board.0;
        let left = (spare + self.gutter.0) / 2.0 + (index % self.columns) as f32 * pitch.0;
        (left, self.heading + (index / self.columns) as f32 * pitch.1)
    }

    /// An empty page, and where on it the layout's squares are.
    pub fn page(&self, style: &Style, medium: Medium) -> Result<(Page, Axes)> {
        let margin = style.margin.map(|margin| margin.at_least(0.0, "the margin")).transpose()?;
        let width = style.width.map(|width| width.at_least(1.0, "the width")).transpose()?;
        let height = style.height.map(|height| height.at_least(1.0, "the height")).transpose()?;
        let has_size = width.is_some() || height.is_some();
        // A PDF is for printing, so with no size given it is a sheet of A4, turned to suit the picture.
        let usual = if self.size.0 > 1.2 * self.size.1 { Paper::A4.landscape() } else { Paper::A4 };
        let is_sheet = style.landscape || medium == Medium::Pdf && !has_size && style.pixels.is_none();
        let paper = style.paper.or(is_sheet.then_some(usual));
        let paper = if style.landscape { paper.map(Paper::landscape) } else { paper };
        let (size, scale) = match paper {
            Some(paper) => self.on_paper(paper.points()?, [width, height], margin)?,
            None if has_size => self.within([width, height], margin)?,
            None => return self.on_screen(style, margin.map(|points| points / 0.75)),
        };
        // A page that was only turned has no size on paper, so its pixels are its size.
        if let Some(pixels) = style.pixels.filter(|_| style.paper.is_none() && !has_size) {
            let zoom = pixels as f32 / size.0.max(size.1);
            let page = Page::new((pixels as f32, (zoom * size.1).round()), Unit::Pixel);
            return Ok(self.centred(page, zoom * scale));
        }
        let dpi = match (style.dpi, style.pixels) {
            (Some(dpi), _) => dpi as f32,
            (_, Some(pixels)) => 72.0 * pixels as f32 / size.0.max(size.1),
            _ => Page::DPI,
        };
        Ok(self.centred(Page::new(size, Unit::Point { dpi }), scale))
    }

    fn centred(&self, page: Page, scale: f32) -> (Page, Axes) {
        let origin = ((page.size.0 - self.size.0 * scale) / 2.0, (page.size.1 - self.size.1 * scale) / 2.0);
        (page, Axes { origin, scale })
    }

    /// The size of a page whose given sides include its margins, and the side of a square on it.
    fn within(&self, [width, height]: [Option<f32>; 2], margin: Option<f32>) -> Result<((f32, f32), f32)> {
        let (fixed, squares) = margin.map_or((0.0, 2.0 * self.margin), |margin| (2.0 * margin, 0.0));
        let fit = |side: Option<f32>, own: f32| side.map_or(f32::INFINITY, |side| (side - fixed) / (own + squares));
        let scale = fit(width, self.size.0).min(fit(height, self.size.1));
        if scale <= 0.0 {
            fail!(Usage, "the margins leave no room for the picture; make the margin smaller");
        }
        let side = |given: Option<f32>, own: f32| given.unwrap_or((own + squares) * scale + fixed);
        Ok(((side(width, self.size.0), side(height, self.size.1)), scale))
    }

    fn on_paper(&self, paper: (f32, f32), sides: [Option<f32>; 2], margin: Option<f32>) -> Result<((f32, f32), f32)> {
        let usual = PAPER_MARGIN.points().min(paper.0.min(paper.1) / 12.0);
        let is_sized = sides != [None; 2];
        let (_, largest) =
            self.within([Some(paper.0), Some(paper.1)], margin.or(Some(if is_sized { 0.0 } else { usual })))?;
        let scale = if is_sized { self.within(sides, Some(0.0))?.1 } else { largest };
        if scale > 1.0001 * largest {
            let [wanted, room] = [scale, largest].map(|scale| {
                let [width, height] = [self.size.0, self.size.1].map(|side| (side * scale * 25.4 / 72.0).round());
                format!("{width}x{height}mm")
            });
            fail!(Usage, "a picture of {wanted} does not fit the paper, which has room for {room}");
        }
        Ok((paper, scale))
    }

    fn on_screen(&self, style: &Style, margin: Option<f32>) -> Result<(Page, Axes)> {
        let longest = self.size.0.max(self.size.1) + 2.0 * self.margin;
        // A small board gets large squares; a large one at least enough pixels to show its moves.
        let usual = (1200.0 / longest).clamp(if style.is_shaded() { 12.0 } else { 6.0 }, 72.0).max(self.legible);
        let usual = usual.min(8192.0 / longest).floor().max(2.0);
        let pixels = style.pixels.map(|pixels| pixels as f32);
        let (size, scale) = match pixels {
            Some(_) if self.size.0 >= self.size.1 => self.within([pixels, None], margin)?,
            Some(_) => self.within([None, pixels], margin)?,
            None => {
                let margins = 2.0 * margin.unwrap_or(self.margin * usual);
                ((self.size.0 * usual + margins, self.size.1 * usual + margins), usual)
            }
        };
        Ok(self.centred(Page::new((size.0.round().max(1.0), size.1.round().max(1.0)), Unit::Pixel), scale))
    }
}
