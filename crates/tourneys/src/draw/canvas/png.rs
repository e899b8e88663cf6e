//! PNG.

use std::io::Write;

use tiny_skia::{
    FillRule, IntRect, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, PixmapPaint, Stroke, Transform,
};

use super::cutting::{part_between, parts};
use super::{Axes, Ink, Mark, Page, Rect, Unit};
use crate::draw::Colour;
use crate::support::{Clock, Error, Result, advice, fail, memory, setting};

const MOST_PIXELS: u64 = 1 << 27;

/// Longer lines are drawn in parts, since the time grows faster than the length, and so that the work can be stopped.
const LONGEST_LINE: usize = 512;

/// For the same reasons, a large shape is filled in bands of this many rows.
const BAND: u32 = 128;

/// The pixels to one of the page's units.
fn zoom(page: &Page) -> f32 {
    match page.unit {
        Unit::Pixel => 1.0,
        Unit::Point { dpi } => dpi / 72.0,
    }
}

fn pixels(page: &Page) -> [u32; 2] {
    [page.size.0, page.size.1].map(|side| ((side * zoom(page)).round() as u32).max(1))
}

pub(super) fn check_size(page: &Page) -> Result<()> {
    let [width, height] = pixels(page);
    let area = u64::from(width) * u64::from(height);
    if area > MOST_PIXELS || width.max(height) > 1 << 16 {
        let cure = match page.unit {
            Unit::Pixel => advice(format_args!("set {} or {}", setting("pixels"), setting("crop"))),
            Unit::Point { .. } => {
                advice(format_args!("lower {} or {}, or write pdf", setting("dpi"), setting("pixels")))
            }
        };
        fail!(
            Limit,
            "{width}x{height} pixels are too many to draw, as the limits are 65536 a side and {MOST_PIXELS} in all{cure}"
        );
    }
    // A window's pixels are copied.
    memory::require(8 * area, "the picture")
}

impl Page {
    /// An empty page of the size of some pixels, to be painted on them.
    pub fn over(pixmap: &Pixmap) -> Self {
        Self::new((pixmap.width() as f32, pixmap.height() as f32), Unit::Pixel)
    }

    pub fn paint_on(&self, pixmap: &mut Pixmap, clock: &Clock) -> Result<()> {
        // The two scales differ by a rounding, so that the page's background reaches the last pixel.
        let view = Transform::from_scale(pixmap.width() as f32 / self.size.0, pixmap.height() as f32 / self.size.1);
        Raster { pixmap, view, clock, is_grey: self.is_grey }.paint(&self.marks)
    }

    pub fn pixmap(&self, clock: &Clock) -> Result<Pixmap> {
        check_size(self)?;
        let [width, height] = pixels(self);
        let too_large = || Error::Limit(format!("{width}x{height} pixels is too large"));
        let mut pixmap = Pixmap::new(width, height).ok_or_else(too_large)?;
        self.paint_on(&mut pixmap, clock)?;
        Ok(pixmap)
    }
}

pub(super) fn write(page: &Page, clock: &Clock, out: &mut dyn Write) -> Result<()> {
    encode(&page.pixmap(clock)?, page, clock, out)
}

fn encode(pixmap: &Pixmap, page: &Page, clock: &Clock, out: &mut dyn Write) -> Result<()> {
    let failed = |error| match error {
        png::EncodingError::IoError(error) => error.into(),
        other => Error::Limit(other.to_string()),
    };
    let is_opaque = pixmap.pixels().iter().all(|pixel| pixel.is_opaque());
    let mut encoder = png::Encoder::new(out, pixmap.width(), pixmap.height());
    encoder.set_color(if is_opaque { png::ColorType::Rgb } else { png::ColorType::Rgba });
    // A sheet of paper is mostly blank, and so is quick to compress well.
    let is_large = pixmap.data().len() > if page.unit == Unit::Pixel { 1 << 24 } else { 1 << 27 };
    encoder.set_compression(if is_large { png::Compression::Fast } else { png::Compression::Balanced });
    if let Unit::Point { dpi } = page.unit {
        let per_metre = (dpi / 0.0254).round() as u32;
        encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter }));
    }
    let notes = page.title.iter().map(|text| ("Title", text));
    for (name, text) in notes.chain(page.descriptions.iter().map(|text| ("Description", text))) {
        encoder.add_itxt_chunk(name.to_owned(), text.clone()).map_err(failed)?;
    }
    let mut writer = encoder.write_header().map_err(failed)?;
    let (mut rows, mut bytes) = (writer.stream_writer_with_size(1 << 16).map_err(failed)?, Vec::new());
    for row in pixmap.pixels().chunks(pixmap.width() as usize) {
        clock.check()?;
        bytes.clear();
        for pixel in row {
            if is_opaque {
                bytes.extend([pixel.red(), pixel.green(), pixel.blue()]);
            } else {
                let pixel = pixel.demultiply();
                bytes.extend([pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()]);
            }
        }
        rows.write_all(&bytes)?;
    }
    rows.finish().map_err(failed)?;
    writer.finish().map_err(failed)
}

struct Raster<'a> {
    pixmap: &'a mut Pixmap,
    /// From the page's lengths to pixels.
    view: Transform,
    clock: &'a Clock,
    is_grey: bool,
}

fn paint(Colour([red, green, blue]): Colour, opacity: f32) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, (255.0 * opacity) as u8);
    paint
}

impl Raster<'_> {
    fn paint(&mut self, marks: &[Mark]) -> Result<()> {
        for mark in marks {
            self.clock.check()?;
            match mark {
                Mark::Rect([x, y, width, height], colour) => {
                    let path = tiny_skia::Rect::from_xywh(*x, *y, *width, *height).map(PathBuilder::from_rect);
                    self.fill(path.as_ref(), &Paint { anti_alias: false, ..paint(*colour, 1.0) }, self.view);
                }
                Mark::Disc((x, y), radius, colour) => {
                    self.fill(PathBuilder::from_circle(*x, *y, *radius).as_ref(), &paint(*colour, 1.0), self.view);
                }
                Mark::Path(path, axes, ink, colour) => self.path(path, self.view_of(*axes), *ink, *colour)?,
                Mark::Tints(shapes, axes, colour, opacity) => {
                    for shape in shapes {
                        self.clock.check()?;
                        self.fill(Some(shape), &paint(*colour, *opacity), self.view_of(*axes));
                    }
                }
                Mark::Text(at, text, lettering) => {
                    let line = lettering.line(text).complete()?;
                    let view = self.view.pre_concat(lettering.transform(*at, &line));
                    for cluster in &line.clusters {
                        let view = view.pre_translate(cluster.left, 0.0);
                        self.fill(cluster.outline().as_ref(), &paint(lettering.colour, 1.0), view);
                        for picture in cluster.pictures(self.is_grey) {
                            let smooth =
                                PixmapPaint { quality: tiny_skia::FilterQuality::Bicubic, ..PixmapPaint::default() };
                            self.pixmap.draw_pixmap(
                                0,
                                0,
                                picture.pixels.as_ref(),
                                &smooth,
                                view.pre_concat(picture.place),
                                None,
                            );
                        }
                    }
                }
                Mark::Window(rect, (left, top), marks) => {
                    let view = self.view.pre_translate(rect[0] - left, rect[1] - top);
                    self.within(self.pixels_of(*rect), view, |raster| raster.paint(marks))?;
                }
            }
        }
        Ok(())
    }

    fn view_of(&self, axes: Axes) -> Transform {
        self.view.pre_translate(axes.origin.0, axes.origin.1).pre_scale(axes.scale, axes.scale)
    }

    fn pixels_of(&self, [x, y, width, height]: Rect) -> Option<IntRect> {
        tiny_skia::Rect::from_xywh(x, y, width, height)?.transform(self.view)?.round()
    }

    /// Paints on a copy of some pixels, and puts them back.
    fn within(
        &mut self,
        part: Option<IntRect>,
        view: Transform,
        work: impl FnOnce(&mut Raster) -> Result<()>,
    ) -> Result<()> {
        let whole = IntRect::from_xywh(0, 0, self.pixmap.width(), self.pixmap.height());
        let Some(part) = part.zip(whole).and_then(|(part, whole)| part.intersect(&whole)) else { return Ok(()) };
        let Some(mut copy) = self.pixmap.clone_rect(part) else { return Ok(()) };
        let view = view.post_translate(-part.x() as f32, -part.y() as f32);
        work(&mut Raster { pixmap: &mut copy, view, clock: self.clock, is_grey: self.is_grey })?;
        let replace = PixmapPaint { blend_mode: tiny_skia::BlendMode::Source, ..PixmapPaint::default() };
        self.pixmap.draw_pixmap(part.x(), part.y(), copy.as_ref(), &replace, Transform::identity(), None);
        Ok(())
    }

    fn fill(&mut self, path: Option<&Path>, paint: &Paint, view: Transform) {
        if let Some(path) = path {
            self.pixmap.fill_path(path, paint, FillRule::Winding, view, None);
        }
    }

    fn path(&mut self, path: &Path, view: Transform, ink: Ink, colour: Colour) -> Result<()> {
        let paint = paint(colour, 1.0);
        match ink {
            Ink::Blocks => self.fill(Some(path), &Paint { anti_alias: false, ..paint }, view),
            Ink::Rule(width) => {
                let stroke = Stroke { width, line_cap: LineCap::Square, ..Stroke::default() };
                self.pixmap.stroke_path(path, &paint, &stroke, view, None);
            }
            Ink::Pen(width) => {
                // A round corner costs much more, and shows only on a broad line.
                let line_join = if width * view.sx > 2.0 { LineJoin::Round } else { LineJoin::Bevel };
                let stroke = Stroke { width, line_cap: LineCap::Round, line_join, ..Stroke::default() };
                for part in parts(path, LONGEST_LINE) {
                    self.clock.check()?;
                    self.pixmap.stroke_path(&part, &paint, &stroke, view, None);
                }
            }
            Ink::EvenOdd if path.len() <= LONGEST_LINE => {
                self.pixmap.fill_path(path, &paint, FillRule::EvenOdd, view, None)
            }
            Ink::EvenOdd => {
                for top in (0..self.pixmap.height()).step_by(BAND as usize) {
                    self.clock.check()?;
                    let [low, high] = [top, top + BAND].map(|row| (row as f32 - view.ty) / view.sy);
                    let Some(part) = part_between(path, low, high) else { continue };
                    self.within(IntRect::from_xywh(0, top as i32, self.pixmap.width(), BAND), view, |band| {
                        band.pixmap.fill_path(&part, &paint, FillRule::EvenOdd, band.view, None);
                        Ok(())
                    })?;
                }
            }
        }
        Ok(())
    }
}
