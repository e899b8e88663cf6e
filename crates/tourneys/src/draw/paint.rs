//! Laying panels out on a page, and painting them on any canvas.

use super::canvas::{Axes, Ink, Lettering, Page, Rect, Unit, polyline};
use super::panel::{Panel, Place, Stop};
use super::style::{Colour, RAIL, Style};

/// Where a panel's squares are on the page.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub left: f32,
    pub top: f32,
    pub cell: f32,
}

impl Frame {
    pub fn centre(self, (x, y): Place) -> (f32, f32) {
        (self.left + (x as f32 + 0.5) * self.cell, self.top + (y as f32 + 0.5) * self.cell)
    }
}

/// Panels in a grid of equal slots. Lengths are in squares, but for `cell`.
pub(super) struct Layout {
    columns: usize,
    rows: usize,
    slot: (f32, f32),
    margin: f32,
    /// The room for coordinates, left of a panel and below it, and the size of their letters.
    gutter: (f32, f32),
    letters: f32,
    heading: f32,
    /// The pixels to a square.
    cell: f32,
}

impl Layout {
    /// For `count` panels of at most `width` by `height` squares, whose longest rank has so many digits.
    pub fn new(count: usize, (width, height): (u32, u32), rank_digits: usize, style: &Style) -> Self {
        let side = width.max(height) as f32;
        let (margin, letters) = ((side / 40.0).min(width.min(height) as f32 / 2.0).max(0.3), (side / 48.0).max(0.26));
        let gutter =
            if rank_digits == 0 { (0.0, 0.0) } else { (letters * (0.65 * rank_digits as f32 + 0.3), 1.1 * letters) };
        let slot = (width as f32 + gutter.0 + 2.0 * margin, height as f32 + gutter.1 + 2.0 * margin);
        let columns = ((count as f32 * slot.1 / slot.0).sqrt().ceil() as usize).clamp(1, count.max(1));
        let columns = if count == 3 && columns == 2 { 3 } else { columns };
        let heading = if style.title.is_some() { (slot.0 * columns as f32 / 16.0).max(0.6) } else { 0.0 };
        let mut layout =
            Self { columns, rows: count.div_ceil(columns), slot, margin, gutter, letters, heading, cell: 1.0 };
        let longest = layout.size().0.max(layout.size().1);
        // A small board gets large squares; a large one at least enough pixels to show its moves.
        let natural = (1200.0 / longest).clamp(6.0, 72.0).min(8192.0 / longest).floor().max(2.0);
        layout.cell = style.pixels.map_or(natural, |pixels| pixels as f32 / longest);
        layout
    }

    fn size(&self) -> (f32, f32) {
        (self.columns as f32 * self.slot.0 * self.cell, (self.rows as f32 * self.slot.1 + self.heading) * self.cell)
    }

    pub fn pixels(&self) -> (u32, u32) {
        ((self.size().0.round() as u32).max(1), (self.size().1.round() as u32).max(1))
    }

    pub fn page(&self) -> Page {
        Page::new((self.pixels().0 as f32, self.pixels().1 as f32), Unit::Pixel)
    }

    pub fn paint(&self, panels: &[Panel], style: &Style, canvas: &mut Page) {
        let (width, height) = self.pixels();
        canvas.rect([0.0, 0.0, width as f32, height as f32], style.paper());
        if let Some(title) = &style.title {
            let size = (0.5 * self.heading * self.cell).min(1.6 * width as f32 / title.chars().count().max(1) as f32);
            canvas.text(
                (width as f32 / 2.0, (self.heading + self.margin) * self.cell / 2.0),
                title,
                Lettering::new(size, style.ink()),
            );
        }
        for (at, panel) in panels.iter().enumerate() {
            let left = (at % self.columns) as f32 * self.slot.0 + self.margin + self.gutter.0;
            let top = (at / self.columns) as f32 * self.slot.1 + self.margin + self.heading;
            // On whole pixels the squares have sharp edges.
            let frame = Frame { left: (left * self.cell).round(), top: (top * self.cell).round(), cell: self.cell };
            paint_board(panel, frame, style, canvas);
            self.paint_labels(panel, frame, style, canvas);
            paint_moves(panel, frame, style, canvas);
        }
    }

    fn paint_labels(&self, panel: &Panel, frame: Frame, style: &Style, canvas: &mut Page) {
        let Some([files, ranks]) = &panel.labels else { return };
        let (size, colour) = (self.letters * self.cell, style.ink().towards(style.paper(), 0.3));
        let longest_file = files.last().map_or(1, String::len) as f32;
        let below = frame.top + panel.region.height as f32 * self.cell + 0.9 * size;
        for (x, file) in (0..).zip(files).step_by((self.letters * (0.65 * longest_file + 0.4)).ceil() as usize) {
            canvas.text((frame.centre((x, 0)).0, below), file, Lettering::new(size, colour));
        }
        for (y, rank) in ranks.iter().enumerate().rev().step_by((self.letters * 1.3).ceil() as usize) {
            let beside = frame.left - size * (0.45 + 0.32 * rank.len() as f32);
            canvas.text((beside, frame.centre((0, y as i32)).1), rank, Lettering::new(size, colour));
        }
    }
}

fn extent(panel: &Panel, frame: Frame) -> Rect {
    [frame.left, frame.top, panel.region.width as f32 * frame.cell, panel.region.height as f32 * frame.cell]
}

fn paint_board(panel: &Panel, frame: Frame, style: &Style, canvas: &mut Page) {
    let shade = |share| style.paper().towards(Colour::rgb(0x8a, 0x74, 0x4e), share);
    if let Some(first_is_dark) = panel.first_is_dark {
        canvas.rect(extent(panel, frame), shade(0.07));
        let places = panel.region.squares().map(|square| panel.region.place(square));
        paint_squares(canvas, frame, &mut places.filter(|(x, y)| ((x + y) % 2 == 0) == first_is_dark), shade(0.24));
    }
    // Holes are dark on a board. Round a bare line, which shows the outline by itself, they are faint.
    let hole = style.paper().towards(style.ink(), if panel.first_is_dark.is_some() { 0.7 } else { 0.14 });
    paint_squares(canvas, frame, &mut panel.holes.iter().copied(), hole)
}

fn paint_moves(panel: &Panel, frame: Frame, style: &Style, canvas: &mut Page) {
    // Lines grow as a share of the square as squares shrink, so that a large board keeps its colour.
    let width = style.line_width.unwrap_or((0.03 * (panel.region.side() as f32).powf(0.4)).clamp(0.06, 0.3));
    let axes = Axes { origin: frame.centre((0, 0)), scale: frame.cell };
    let points = |line: &[Place]| polyline(line.iter().map(|&(x, y)| (x as f32, y as f32)));
    let lines = |canvas: &mut Page| {
        canvas.tints(panel.rails.iter().map(|rail| points(rail)), axes, RAIL, 0.16);
        for (colour, lines) in &panel.lines {
            for some in lines.chunks(256) {
                let mut path = tiny_skia::PathBuilder::new();
                some.iter().filter_map(|line| points(line).finish()).for_each(|line| path.push_path(&line));
                canvas.path(path, axes, Ink::Pen(width), *colour);
            }
        }
    };
    if panel.is_cropped {
        canvas.clipped(extent(panel, frame), lines)
    } else {
        lines(canvas)
    }
    let digits = panel.stops.iter().map(|stop| stop.number.ilog10() + 1).max().unwrap_or(1) as f32;
    for &Stop { place, number, colour, is_start, is_end } in &panel.stops {
        let (centre, is_plain) = (frame.centre(place), !is_start && !is_end);
        let radius = frame.cell
            * match (panel.is_numbered, is_plain) {
                (true, _) => (0.19 + 0.045 * digits).min(0.46),
                (false, true) => 1.1 * width,
                (false, false) => (panel.region.side() as f32 / 110.0).max(0.24).max(2.0 * width),
            };
        let mut mark = |radius: f32, colour| match is_end {
            true => canvas.rect([centre.0 - radius, centre.1 - radius, 2.0 * radius, 2.0 * radius], colour),
            false => canvas.disc(centre, radius, colour),
        };
        if !is_plain {
            mark(1.4 * radius, style.ink());
            mark(1.22 * radius, style.paper());
        }
        mark(radius, colour);
        if panel.is_numbered {
            let size = (2.6 * radius / digits.max(2.4)).min(radius * 1.1);
            canvas.text(centre, &number.to_string(), Lettering::new(size, colour.contrast()));
        }
    }
}

fn paint_squares(canvas: &mut Page, frame: Frame, places: &mut dyn Iterator<Item = Place>, colour: Colour) {
    for some in places.collect::<Vec<_>>().chunks(1 << 12) {
        let mut path = tiny_skia::PathBuilder::new();
        let squares = some.iter().filter_map(|&(x, y)| tiny_skia::Rect::from_xywh(x as f32, y as f32, 1.0, 1.0));
        squares.for_each(|square| path.push_rect(square));
        canvas.path(path, Axes { origin: (frame.left, frame.top), scale: frame.cell }, Ink::Blocks, colour);
    }
}
