//! PNG.

use std::io::Write;

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, MetadataProvider};
use tiny_skia::{FillRule, LineCap, LineJoin, Mask, Paint, PathBuilder, Pixmap, Stroke, Transform};

use super::paint::{Canvas, Frame, Layout, Rect};
use super::panel::{Panel, Place};
use super::style::{Colour, Style};
use crate::support::{Error, Result};

pub(super) fn write(layout: &Layout, panels: &[Panel], style: &Style, out: &mut dyn Write) -> Result<()> {
    let (width, height) = layout.pixels();
    let pixmap =
        Pixmap::new(width, height).ok_or_else(|| Error::Limit(format!("{width}x{height} pixels is too large")))?;
    let mut raster = Raster { pixmap, mask: None };
    layout.paint(panels, style, &mut raster)?;
    encode(raster.pixmap, panels, out).map_err(|error| match error {
        png::EncodingError::IoError(error) => error.into(),
        other => Error::Limit(other.to_string()),
    })
}

fn encode(pixmap: Pixmap, panels: &[Panel], out: &mut dyn Write) -> Result<(), png::EncodingError> {
    let mut encoder = png::Encoder::new(out, pixmap.width(), pixmap.height());
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(if pixmap.data().len() > 1 << 24 {
        png::Compression::Fast
    } else {
        png::Compression::Balanced
    });
    for panel in panels {
        encoder.add_itxt_chunk("Description".to_owned(), panel.description.clone())?;
    }
    // The background is opaque, so every pixel is, and the fourth byte can go.
    let mut bytes = pixmap.take();
    let pixels = bytes.len() / 4;
    (0..pixels).for_each(|pixel| bytes.copy_within(4 * pixel..4 * pixel + 3, 3 * pixel));
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&bytes[..3 * pixels])?;
    writer.finish()
}

struct Raster {
    pixmap: Pixmap,
    mask: Option<Mask>,
}

fn paint(Colour([red, green, blue]): Colour, opacity: f32) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, (255.0 * opacity) as u8);
    paint
}

fn add_line(path: &mut PathBuilder, frame: Frame, places: &[Place]) {
    for (at, (x, y)) in places.iter().map(|&place| frame.centre(place)).enumerate() {
        if at == 0 { path.move_to(x, y) } else { path.line_to(x, y) }
    }
}

fn rectangle([x, y, width, height]: Rect) -> PathBuilder {
    let mut path = PathBuilder::new();
    tiny_skia::Rect::from_xywh(x, y, width, height).into_iter().for_each(|rect| path.push_rect(rect));
    path
}

impl Raster {
    fn fill(&mut self, path: PathBuilder, paint: &Paint, transform: Transform) -> Result<()> {
        if let Some(path) = path.finish() {
            self.pixmap.fill_path(&path, paint, FillRule::Winding, transform, self.mask.as_ref());
        }
        Ok(())
    }
}

impl Canvas for Raster {
    fn rect(&mut self, rect: Rect, colour: Colour) -> Result<()> {
        self.fill(rectangle(rect), &Paint { anti_alias: false, ..paint(colour, 1.0) }, Transform::identity())
    }

    fn squares(&mut self, frame: Frame, places: &mut dyn Iterator<Item = Place>, colour: Colour) -> Result<()> {
        for (x, y) in places.map(|place| frame.centre(place)) {
            self.rect([x - frame.cell / 2.0, y - frame.cell / 2.0, frame.cell, frame.cell], colour)?;
        }
        Ok(())
    }

    fn lines(&mut self, frame: Frame, lines: &[Vec<Place>], colour: Colour, width: f32) -> Result<()> {
        let width = width * frame.cell;
        // A round corner costs much more, and shows only on a broad line.
        let line_join = if width > 2.0 { LineJoin::Round } else { LineJoin::Bevel };
        let (stroke, paint) =
            (Stroke { width, line_cap: LineCap::Round, line_join, ..Stroke::default() }, paint(colour, 1.0));
        for line in lines {
            let mut path = PathBuilder::new();
            add_line(&mut path, frame, line);
            if let Some(path) = path.finish() {
                self.pixmap.stroke_path(&path, &paint, &stroke, Transform::identity(), self.mask.as_ref());
            }
        }
        Ok(())
    }

    fn tints(&mut self, frame: Frame, shapes: &[[Place; 4]], colour: Colour, opacity: f32) -> Result<()> {
        shapes.iter().try_for_each(|shape| {
            let mut path = PathBuilder::new();
            add_line(&mut path, frame, shape);
            self.fill(path, &paint(colour, opacity), Transform::identity())
        })
    }

    fn disc(&mut self, (x, y): (f32, f32), radius: f32, colour: Colour) -> Result<()> {
        let mut path = PathBuilder::new();
        path.push_circle(x, y, radius);
        self.fill(path, &paint(colour, 1.0), Transform::identity())
    }

    /// The font is built in, so that the picture is the same on every machine.
    fn text(&mut self, (x, y): (f32, f32), size: f32, colour: Colour, text: &str) -> Result<()> {
        let font = FontRef::new(dejavu::sans::regular()).expect("the built-in font is sound");
        let scale = (Size::new(size), LocationRef::default());
        let (outlines, metrics, charmap) =
            (font.outline_glyphs(), font.glyph_metrics(scale.0, scale.1), font.charmap());
        let mut pen = Pen { path: PathBuilder::new(), left: 0.0 };
        for glyph in text.chars().map(|c| charmap.map(if c.is_control() { ' ' } else { c }).unwrap_or_default()) {
            outlines.get(glyph).and_then(|outline| outline.draw(scale, &mut pen).ok());
            pen.left += metrics.advance_width(glyph).unwrap_or(0.0);
        }
        let upright = Transform::from_row(1.0, 0.0, 0.0, -1.0, x - pen.left / 2.0, y + super::BASELINE * size);
        self.fill(pen.path, &paint(colour, 1.0), upright)
    }

    fn clip(&mut self, rect: Option<Rect>) -> Result<()> {
        self.mask = rect.and_then(|rect| {
            let mut mask = Mask::new(self.pixmap.width(), self.pixmap.height())?;
            mask.fill_path(&rectangle(rect).finish()?, FillRule::Winding, false, Transform::identity());
            Some(mask)
        });
        Ok(())
    }
}

/// Collects the outlines of a line of letters.
struct Pen {
    path: PathBuilder,
    left: f32,
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.left + x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.left + x, y);
    }

    fn quad_to(&mut self, x0: f32, y0: f32, x: f32, y: f32) {
        self.path.quad_to(self.left + x0, y0, self.left + x, y);
    }

    fn curve_to(&mut self, x0: f32, y0: f32, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.cubic_to(self.left + x0, y0, self.left + x1, y1, self.left + x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
