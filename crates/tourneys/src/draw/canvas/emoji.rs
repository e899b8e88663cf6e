//! Glyphs that are coloured pictures, as in fonts of emoji.

use std::io::Cursor;

use skrifa::bitmap::{BitmapData, BitmapGlyph, Origin};
use skrifa::instance::Size;
use skrifa::{FontRef, GlyphId, MetadataProvider};
use tiny_skia::{ColorU8, Pixmap, Transform};

use super::fonts::EM;

pub(super) struct Picture {
    pub pixels: Pixmap,
    /// From its pixels, whose rows run downwards, to the axes of its line of text.
    pub place: Transform,
}

fn largest<'a>(font: &FontRef<'a>, glyph: GlyphId) -> Option<(BitmapGlyph<'a>, &'a [u8])> {
    let bitmap = font.bitmap_strikes().glyph_for_size(Size::unscaled(), glyph)?;
    let BitmapData::Png(file) = bitmap.data else { return None };
    Some((bitmap, file))
}

impl Picture {
    pub fn exists(font: &FontRef, glyph: GlyphId) -> bool {
        largest(font, glyph).is_some() || font.color_glyphs().get(glyph).is_some()
    }

    /// `scale` turns the font's own lengths into those of a line.
    pub fn of(font: &FontRef, glyph: GlyphId, scale: f32) -> Option<Self> {
        let Some((bitmap, file)) = largest(font, glyph) else { return super::layers::picture(font, glyph, scale) };
        let pixels = decode(file)?;
        let pixel = EM / bitmap.ppem_y;
        let rise = match bitmap.placement_origin {
            Origin::TopLeft => bitmap.inner_bearing_y,
            Origin::BottomLeft => bitmap.inner_bearing_y + pixels.height() as f32,
        };
        let left = bitmap.bearing_x * scale + bitmap.inner_bearing_x * pixel;
        let top = bitmap.bearing_y * scale + rise * pixel;
        Some(Self { pixels, place: Transform::from_row(pixel, 0.0, 0.0, -pixel, left, top) })
    }

    /// The same picture in shades of grey.
    pub fn without_colour(mut self) -> Self {
        for pixel in self.pixels.pixels_mut() {
            let colour = pixel.demultiply();
            let light = 3 * u32::from(colour.red()) + 6 * u32::from(colour.green()) + u32::from(colour.blue());
            let grey = (light / 10) as u8;
            *pixel = ColorU8::from_rgba(grey, grey, grey, colour.alpha()).premultiply();
        }
        self
    }
}

fn decode(file: &[u8]) -> Option<Pixmap> {
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::ALPHA | png::Transformations::STRIP_16);
    let mut reader = decoder.read_info().ok()?;
    let mut bytes = vec![0; reader.output_buffer_size()?];
    let frame = reader.next_frame(&mut bytes).ok()?;
    let mut pixels = Pixmap::new(frame.width, frame.height)?;
    for (pixel, samples) in pixels.pixels_mut().iter_mut().zip(bytes.chunks(frame.color_type.samples())) {
        *pixel = match *samples {
            [grey, alpha] => ColorU8::from_rgba(grey, grey, grey, alpha),
            [red, green, blue, alpha] => ColorU8::from_rgba(red, green, blue, alpha),
            _ => return None,
        }
        .premultiply();
    }
    Some(pixels)
}
