//! A page of lines, shapes and text, which is written as SVG, PNG or PDF. It knows nothing of tours.

mod cutting;
mod emoji;
mod font;
mod fonts;
mod layers;
mod pdf;
mod pdf_font;
mod pdf_text;
mod png;
mod runs;
mod svg;
mod text;

use std::io::Write;
use std::ops::Range;

pub use font::Font;
pub(crate) use svg::escape;
pub(crate) use text::Lettering;
use tiny_skia::{Path, PathBuilder};

use super::colour::Colour;
use crate::support::{Clock, Result, fail};

/// Rightwards and downwards from the page's top left corner.
pub(crate) type Point = (f32, f32);

/// Left, top, width and height.
pub(crate) type Rect = [f32; 4];

/// What pages are written as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Medium {
    Svg,
    Png,
    Pdf,
}

/// What a page's lengths are counted in.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Unit {
    /// Pixels of a screen, 96 to the inch.
    Pixel,
    /// Points, 72 to the inch. A PNG has `dpi` pixels to the inch.
    Point { dpi: f32 },
}

/// A path's own origin and unit, so that a tour's path is all small whole numbers.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Axes {
    pub origin: Point,
    pub scale: f32,
}

impl Axes {
    pub const PAGE: Self = Self { origin: (0.0, 0.0), scale: 1.0 };

    pub fn on_page(self, (x, y): Point) -> Point {
        (self.origin.0 + x * self.scale, self.origin.1 + y * self.scale)
    }
}

/// How a path is shown.
#[derive(Clone, Copy)]
pub(crate) enum Ink {
    /// A line of this width, with round ends and corners.
    Pen(f32),
    /// A line of this width, with square ends and sharp corners.
    Rule(f32),
    /// Upright rectangles, filled with edges as sharp as can be.
    Blocks,
    /// Filled where a way to the outside crosses the path an odd number of times.
    EvenOdd,
}

enum Mark {
    Rect(Rect, Colour),
    Disc(Point, f32, Colour),
    Path(Path, Axes, Ink, Colour),
    /// Shapes that are each filled with this opacity, so that they show through each other.
    Tints(Vec<Path>, Axes, Colour, f32),
    Text(Point, Box<str>, Lettering),
    /// Marks that are seen through a window, whose top left corner shows this point of theirs.
    Window(Rect, Point, Vec<Mark>),
}

/// Marks in the order in which they are painted. Where there is none, the page is transparent.
pub(crate) struct Page {
    pub size: (f32, f32),
    pub unit: Unit,
    /// The document's title. It is not drawn.
    pub title: Option<String>,
    /// For screen readers, and to make the picture again. They are not drawn.
    pub descriptions: Vec<String>,
    /// In a PDF: the name of a part that begins on this page, for the viewer's list of contents.
    pub bookmark: Option<String>,
    /// In a PDF, as on its first page: who wrote it, and its language, as in `de`.
    pub author: Option<String>,
    pub language: Option<String>,
    /// Whether coloured emoji turn grey.
    pub is_grey: bool,
    /// The colour on which a browser shows an SVG. It is not drawn, so a plotter sees nothing of it.
    pub backdrop: Option<Colour>,
    marks: Vec<Mark>,
    /// The marks of each pen, in order. Only SVG tells them apart.
    layers: Vec<Range<usize>>,
}

impl Page {
    /// The resolution of a printed page, unless another is asked for.
    pub const DPI: f32 = 300.0;

    pub fn new(size: (f32, f32), unit: Unit) -> Self {
        Self {
            size,
            unit,
            title: None,
            descriptions: Vec::new(),
            bookmark: None,
            author: None,
            language: None,
            is_grey: false,
            backdrop: None,
            marks: Vec::new(),
            layers: Vec::new(),
        }
    }

    /// A white page of this width and height in points.
    pub fn white(size: (f32, f32)) -> Self {
        let mut page = Self::new(size, Unit::Point { dpi: Self::DPI });
        page.rect([0.0, 0.0, size.0, size.1], Colour::WHITE);
        page
    }

    pub fn rect(&mut self, rect: Rect, colour: Colour) {
        self.marks.push(Mark::Rect(rect, colour));
    }

    pub fn disc(&mut self, centre: Point, radius: f32, colour: Colour) {
        self.marks.push(Mark::Disc(centre, radius, colour));
    }

    /// The outline of a rectangle.
    pub fn border(&mut self, [x, y, width, height]: Rect, ink: Ink, colour: Colour) {
        let mut path = polyline([(x, y), (x + width, y), (x + width, y + height), (x, y + height)]);
        path.close();
        self.path(path, Axes::PAGE, ink, colour);
    }

    /// The outline of a circle.
    pub fn ring(&mut self, (x, y): Point, radius: f32, width: f32, colour: Colour) {
        let mut path = PathBuilder::new();
        path.push_circle(x, y, radius);
        self.path(path, Axes::PAGE, Ink::Pen(width), colour);
    }

    /// Straight lines from each point to the next, or with [`Ink::EvenOdd`] the polygon.
    pub fn line(&mut self, points: impl IntoIterator<Item = Point>, ink: Ink, colour: Colour) {
        self.path(polyline(points), Axes::PAGE, ink, colour);
    }

    /// The ink's width is in the path's own unit.
    pub fn path(&mut self, path: PathBuilder, axes: Axes, ink: Ink, colour: Colour) {
        self.marks.extend(path.finish().map(|path| Mark::Path(path, axes, ink, colour)));
    }

    pub fn tints(&mut self, shapes: impl Iterator<Item = PathBuilder>, axes: Axes, colour: Colour, opacity: f32) {
        let shapes: Vec<Path> = shapes.filter_map(PathBuilder::finish).collect();
        if !shapes.is_empty() {
            self.marks.push(Mark::Tints(shapes, axes, colour, opacity));
        }
    }

    /// One line of text. The point is level with the middle of its digits and capitals.
    pub fn text(&mut self, at: Point, text: &str, lettering: Lettering) {
        if !text.is_empty() {
            self.marks.push(Mark::Text(at, text.into(), lettering));
        }
    }

    /// Keeps only what `paint` puts within a rectangle.
    pub fn clipped<T>(&mut self, rect: Rect, paint: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.marks.len();
        let result = paint(self);
        let marks = self.marks.split_off(before);
        if !marks.is_empty() {
            self.marks.push(Mark::Window(rect, (rect[0], rect[1]), marks));
        }
        result
    }

    /// Makes a layer of what `paint` puts on the page, for one pen of a plotter.
    pub fn layer(&mut self, paint: impl FnOnce(&mut Self)) {
        let before = self.marks.len();
        paint(self);
        if self.marks.len() > before {
            self.layers.push(before..self.marks.len());
        }
    }

    /// Puts another page below this one.
    fn above(mut self, other: Self) -> Self {
        self.marks.push(Mark::Window([0.0, self.size.1, other.size.0, other.size.1], (0.0, 0.0), other.marks));
        self.size = (self.size.0.max(other.size.0), self.size.1 + other.size.1);
        self.descriptions.extend(other.descriptions);
        self
    }

    /// Fails unless a page of this size can be written.
    pub fn check_size(&self, medium: Medium) -> Result<()> {
        match medium {
            Medium::Png => png::check_size(self),
            Medium::Svg | Medium::Pdf => Ok(()),
        }
    }
}

pub(crate) fn polyline(points: impl IntoIterator<Item = Point>) -> PathBuilder {
    let mut path = PathBuilder::new();
    for (x, y) in points {
        if path.is_empty() { path.move_to(x, y) } else { path.line_to(x, y) }
    }
    path
}

impl Medium {
    /// Fails if some letter of the text would be an empty box. An SVG's letters come from its viewer's fonts.
    pub fn check_text(self, text: &str) -> Result<()> {
        if self == Self::Svg { Ok(()) } else { Lettering::new(1.0, Colour::INK).line(text).complete().map(drop) }
    }

    /// Writes one document. SVG and PNG have no pages, so there each is put below the last.
    pub fn write(self, pages: Vec<Page>, clock: &Clock, out: &mut dyn Write) -> Result<()> {
        if self == Self::Pdf && !pages.is_empty() {
            return pdf::write(&pages, clock, out);
        }
        match pages.into_iter().reduce(Page::above) {
            Some(page) if self == Self::Png => png::write(&page, clock, out),
            Some(page) => svg::write(&page, clock, out),
            None => fail!(Usage, "there is nothing to draw"),
        }
    }
}
