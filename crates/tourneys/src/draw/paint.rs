//! Painting a page: the title, and for each panel its board, coordinates, line, marks and caption.

use rustc_hash::FxHashMap;
use tiny_skia::PathBuilder;

use super::canvas::{Axes, Ink, Lettering, Medium, Page, Point, Rect, Unit};
use super::layout::{LEADING, Layout};
use super::line::{self, Pen, point};
use super::panel::{Panel, Role, Stop};
use super::style::{Colour, Style};
use crate::support::{Clock, Result, fail};

/// A page with its background and title, and where on it the layout's squares are.
pub(super) fn blank(layout: &Layout, style: &Style, medium: Medium) -> Result<(Page, Axes)> {
    let (mut page, axes) = layout.page(style, medium)?;
    page.check_size(medium)?;
    page.title = style.title.clone();
    match style.background {
        _ if style.transparent => {}
        // A plotter would draw the outline of a painted background.
        None if medium == Medium::Svg && style.is_for_plotter() => page.backdrop = Some(style.paper()),
        _ => page.rect([0.0, 0.0, page.size.0, page.size.1], style.paper()),
    }
    let look = Lettering::new(layout.title_size * axes.scale, style.ink());
    paint_text(&layout.title, axes.on_page((layout.size.0 / 2.0, 0.0)), look, &mut page);
    Ok((page, axes))
}

pub(super) fn page(panels: &[Panel], style: &Style, medium: Medium, clock: &Clock) -> Result<Page> {
    let layout = Layout::new(panels.len(), panels, None, style);
    let (mut page, axes) = blank(&layout, style, medium)?;
    page.descriptions = panels.iter().map(|panel| panel.description.clone()).collect();
    let stage = |(index, panel)| Stage::new(panel, layout.corner(index), axes, style, &page);
    let stages = panels.iter().enumerate().map(stage).collect::<Result<Vec<_>>>()?;
    for stage in &stages {
        stage.paint_board(&layout, &mut page);
        stage.paint_under_line(&mut page, clock)?;
    }
    paint_lines(&stages, style, &mut page, clock)?;
    for stage in &stages {
        stage.paint_over_line(&mut page, clock)?;
        stage.paint_caption(&layout, &mut page);
    }
    Ok(page)
}

/// Paints the lines of all panels, in one layer for each colour, or for each pen if there are pens.
fn paint_lines(stages: &[Stage], style: &Style, page: &mut Page, clock: &Clock) -> Result<()> {
    let mut layers: Vec<Vec<(&Stage, Pen)>> = Vec::new();
    let mut numbers = FxHashMap::default();
    for stage in stages.iter().filter(|stage| stage.panel.rails.is_none()) {
        let pens = line::pens(stage.panel, style, stage.width, clock)?;
        let widths = pens.len() / stage.panel.colours.len();
        for (at, pen) in pens.into_iter().enumerate().filter(|(_, pen)| !pen.is_unused()) {
            let number = *numbers.entry((pen.colour.0, style.pens.map(|_| at / widths))).or_insert(layers.len());
            layers.resize_with(layers.len().max(number + 1), Vec::new);
            layers[number].push((stage, pen));
        }
    }
    for layer in layers {
        page.layer(|page| {
            for (stage, pen) in layer {
                stage.clipped(page, |page| pen.paint(page, stage.centres));
            }
        });
    }
    Ok(())
}

/// A panel in its place on a page.
pub(super) struct Stage<'a> {
    pub panel: &'a Panel,
    style: &'a Style,
    /// Axes whose whole numbers are the corners of squares, and their centres.
    corners: Axes,
    pub centres: Axes,
    /// Of the line, in squares.
    pub width: f32,
}

impl<'a> Stage<'a> {
    /// `corner` is the panel's place on the `axes` of the layout.
    pub fn new(panel: &'a Panel, corner: Point, axes: Axes, style: &'a Style, page: &Page) -> Result<Self> {
        let (left, top) = axes.on_page(corner);
        // On whole pixels the squares have sharp edges.
        let origin = if page.unit == Unit::Pixel { (left.round(), top.round()) } else { (left, top) };
        let corners = Axes { origin, ..axes };
        let centres = Axes { origin: corners.on_page((0.5, 0.5)), ..corners };
        let width = line::width(panel, style, corners.scale * if page.unit == Unit::Pixel { 0.75 } else { 1.0 });
        if width > 2.0 {
            fail!(Usage, "the pen is wider than two squares; give a finer one, or a larger picture");
        }
        Ok(Self { panel, style, corners, centres, width })
    }

    /// Keeps what `paint` puts on the page within a cropped region.
    pub fn clipped<T>(&self, page: &mut Page, paint: impl FnOnce(&mut Page) -> T) -> T {
        if self.panel.is_cropped { page.clipped(extent(self.panel, self.corners), paint) } else { paint(page) }
    }

    pub fn paint_board(&self, layout: &Layout, page: &mut Page) {
        paint_board(self.panel, self.corners, self.style, page);
        paint_labels(self.panel, self.corners, layout.letters, self.style, page);
    }

    fn paint_under_line(&self, page: &mut Page, clock: &Clock) -> Result<()> {
        let Self { panel, style, centres, width, .. } = *self;
        self.clipped(page, |page| {
            panel.fault.iter().for_each(|fault| fault.paint_under(style, width, centres, page));
            panel.rails.iter().for_each(|rails| rails.paint(panel, style, width, centres, page));
            line::paint_fill(panel, style, centres, page, clock)
        })
    }

    fn paint_over_line(&self, page: &mut Page, clock: &Clock) -> Result<()> {
        let Self { panel, style, centres, width, .. } = *self;
        self.clipped(page, |page| {
            panel.fault.iter().for_each(|fault| fault.paint_over(panel.region.side(), width, centres, page));
            panel.picked.paint(panel, style, width, centres, page, clock)
        })?;
        for stops in panel.stops.chunks(1 << 12) {
            clock.check()?;
            stops.iter().for_each(|stop| self.paint_stop(stop, page));
        }
        panel.fault.iter().for_each(|fault| fault.paint_repeats(style, centres, page));
        Ok(())
    }

    pub fn paint_stop(&self, stop: &Stop, page: &mut Page) {
        let Self { panel, style, centres, width, .. } = *self;
        // With rails shown, colour means a rail and nothing else.
        let colour = if panel.rails.is_some() { style.ink().towards(style.paper(), 0.45) } else { stop.colour };
        paint_stop(panel, &Stop { colour, ..*stop }, width, centres, style, page);
    }

    fn paint_caption(&self, layout: &Layout, page: &mut Page) {
        let Panel { region, caption, .. } = self.panel;
        let below = region.height as f32 + layout.gutter.1 + 0.6 * caption.size;
        let look = Lettering::new(caption.size * self.corners.scale, self.style.ink());
        paint_text(&caption.lines, self.corners.on_page((region.width as f32 / 2.0, below)), look, page);
    }
}

fn paint_text(lines: &[String], (middle, top): (f32, f32), look: Lettering, page: &mut Page) {
    for (row, line) in lines.iter().enumerate() {
        page.text((middle, top + (row as f32 + 0.5) * LEADING * look.size), line, look);
    }
}

fn extent(panel: &Panel, Axes { origin, scale }: Axes) -> Rect {
    [origin.0, origin.1, panel.region.width as f32 * scale, panel.region.height as f32 * scale]
}

/// Fills the squares for which `is_chosen` holds. It is given a square's column plus its row, and whether it is a hole.
fn paint_squares(
    panel: &Panel,
    is_chosen: impl Fn(usize, bool) -> bool,
    corners: Axes,
    colour: Colour,
    page: &mut Page,
) {
    let mut path = PathBuilder::new();
    for (y, row) in panel.holes.chunks(panel.region.width as usize).enumerate() {
        let (chosen, mut x) = (row.iter().enumerate().map(|(x, &is_hole)| is_chosen(x + y, is_hole)), 0);
        for run in chosen.collect::<Vec<bool>>().chunk_by(|a, b| a == b) {
            let squares = tiny_skia::Rect::from_xywh(x as f32, y as f32, run.len() as f32, 1.0);
            squares.filter(|_| run[0]).into_iter().for_each(|squares| path.push_rect(squares));
            x += run.len();
        }
        if path.len() > 1 << 14 {
            page.path(std::mem::take(&mut path), corners, Ink::Blocks, colour);
        }
    }
    page.path(path, corners, Ink::Blocks, colour);
}

fn paint_board(panel: &Panel, corners: Axes, style: &Style, page: &mut Page) {
    let wood = |share| style.paper().towards(Colour::rgb(0x8a, 0x74, 0x4e), share);
    if let Some(first_is_dark) = panel.first_is_dark {
        paint_squares(panel, |_, is_hole| !is_hole, corners, wood(0.07), page);
        paint_squares(panel, |sum, is_hole| !is_hole && (sum % 2 == 0) == first_is_dark, corners, wood(0.24), page);
    }
    if !style.is_plain() {
        // Holes are dark on a board. Round a bare line, which shows the outline by itself, they are faint.
        let hole = style.paper().towards(style.ink(), if panel.first_is_dark.is_some() { 0.7 } else { 0.08 });
        paint_squares(panel, |_, is_hole| is_hole, corners, hole, page);
    }
}

fn paint_labels(panel: &Panel, corners: Axes, size: f32, style: &Style, page: &mut Page) {
    let Some([files, ranks]) = &panel.labels else { return };
    let look = Lettering::new(size * corners.scale, style.ink().towards(style.paper(), 0.3));
    let (longest_file, below) = (files.last().map_or(1, String::len) as f32, panel.region.height as f32 + 0.8 * size);
    for (x, file) in files.iter().enumerate().step_by((size * (0.65 * longest_file + 0.4)).ceil() as usize) {
        page.text(corners.on_page((x as f32 + 0.5, below)), file, look);
    }
    for (y, rank) in ranks.iter().enumerate().rev().step_by((size * 1.3).ceil() as usize) {
        page.text(corners.on_page((-0.45 * size, y as f32 + 0.5)), rank, look.right());
    }
}

/// A number is written in plain ink on a patch of bare paper, so no line and no colour gets in its way.
fn paint_stop(panel: &Panel, stop: &Stop, width: f32, centres: Axes, style: &Style, page: &mut Page) {
    let (centre @ (x, y), digits) = (centres.on_page(point(stop.place)), panel.digits as f32);
    let mut mark = |radius: f32, colour| match radius * centres.scale {
        half if stop.role == Role::End => page.rect([x - half, y - half, 2.0 * half, 2.0 * half], colour),
        radius => page.disc(centre, radius, colour),
    };
    if panel.digits > 0 {
        let radius = (0.24 + 0.04 * digits).min(0.44);
        mark(radius, stop.colour);
        let look = Lettering::new(centres.scale * (2.5 * (radius - 0.04) / digits).min(0.32), style.ink());
        let look = match stop.role {
            Role::Between => {
                mark(radius - 0.045, style.paper());
                look
            }
            _ => Lettering::new(0.95 * look.size, stop.colour.contrast()).bold(),
        };
        page.text(centre, &stop.number.to_string(), look);
    } else if stop.role == Role::Between {
        mark(if panel.rails.is_some() { 0.7 } else { 1.1 } * width, stop.colour);
    } else {
        let radius = panel.region.lettering(0.008).max(0.2).max(1.6 * width);
        [(1.4, style.ink()), (1.22, style.paper()), (1.0, stop.colour)]
            .into_iter()
            .for_each(|(share, colour)| mark(share * radius, colour));
    }
}
