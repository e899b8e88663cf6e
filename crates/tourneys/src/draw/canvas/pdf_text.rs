//! Text in a PDF: its glyphs, and what they say to a program that searches or copies it.

use pdf_writer::{Content, Filter, Finish, Name, Ref, Str, TextStr};
use tiny_skia::Transform;

use super::emoji::Picture;
use super::fonts::{EM, Face};
use super::pdf::{Document, short, trace};
use super::pdf_font::Subset;
use super::text::Cluster;
use super::{Lettering, Point};
use crate::support::Result;

/// The fonts and the coloured glyphs that a document shows.
#[derive(Default)]
pub(super) struct Glyphs {
    subsets: Vec<Subset>,
    /// Each with its face and its glyph.
    pictures: Vec<(&'static Face, u32, Picture)>,
    /// Whether coloured glyphs turn grey.
    pub is_grey: bool,
}

/// The names of some resources, and their objects.
pub(super) type Named = Vec<(String, Ref)>;

/// Glyphs on their way into a text object. Lengths are at the size [`EM`].
struct Setter<'a> {
    content: &'a mut Content,
    size: f32,
    font: Option<usize>,
    /// Where the next glyph would go, with no gap.
    pen: f32,
    rise: i32,
    /// The codes that wait to be written, each stretch with the gap before it.
    waiting: Vec<(f32, Vec<u8>)>,
}

impl Setter<'_> {
    fn put(&mut self, font: usize, code: u16, left: f32, rise: i32, width: f32) {
        if self.font.replace(font) != Some(font) {
            self.flush();
            self.content.set_font(Name(format!("F{font}").as_bytes()), self.size);
        }
        if std::mem::replace(&mut self.rise, rise) != rise {
            self.flush();
            self.content.set_rise(short(rise as f32 * self.size / EM));
        }
        match self.waiting.last_mut() {
            Some((_, codes)) if left == self.pen => codes.extend(code.to_be_bytes()),
            _ => self.waiting.push((left - self.pen, code.to_be_bytes().to_vec())),
        }
        self.pen = left + width;
    }

    fn flush(&mut self) {
        if self.waiting.is_empty() {
            return;
        }
        let mut shown = self.content.show_positioned();
        let mut items = shown.items();
        for (gap, codes) in self.waiting.drain(..) {
            if gap != 0.0 {
                items.adjust(-gap);
            }
            items.show(Str(&codes));
        }
    }
}

fn matrix(view: Transform) -> [f32; 6] {
    [view.sx, view.ky, view.kx, view.sy, short(view.tx), short(view.ty)]
}

impl Glyphs {
    pub fn show(&mut self, content: &mut Content, at: Point, text: &str, lettering: Lettering) -> Result<()> {
        let line = lettering.line(text).complete()?;
        let view = lettering.transform(at, &line);
        let is_text = |cluster: &&Cluster| {
            cluster.face.has_subsets() && !cluster.glyphs.iter().any(|&(glyph, _)| cluster.face.is_picture(glyph))
        };
        let turn = [view.sx, view.ky, view.kx, view.sy].map(|part| (part * EM / lettering.size).round());
        content.begin_text().set_text_matrix([turn[0], turn[1], turn[2], turn[3], short(view.tx), short(view.ty)]);
        let mut setter =
            Setter { content, size: short(lettering.size), font: None, pen: 0.0, rise: 0, waiting: Vec::new() };
        line.clusters.iter().filter(is_text).for_each(|cluster| self.set(cluster, &mut setter));
        setter.flush();
        content.end_text();
        for cluster in line.clusters.iter().filter(|cluster| !is_text(cluster)) {
            self.draw(cluster, view.pre_translate(cluster.left, 0.0), content);
        }
        Ok(())
    }

    fn set(&mut self, cluster: &Cluster, setter: &mut Setter) {
        let font = self.subsets.iter().position(|subset| subset.face == cluster.face).unwrap_or_else(|| {
            self.subsets.push(Subset::new(cluster.face));
            self.subsets.len() - 1
        });
        let subset = &mut self.subsets[font];
        // A font can say one thing for each glyph. Anything else is said on the spot.
        let is_plain = matches!(cluster.glyphs[..], [(glyph, _)] if subset.lets_mean(glyph, &cluster.text));
        if !is_plain {
            setter.flush();
            let mut span = setter.content.begin_marked_content_with_properties(Name(b"Span"));
            span.properties().actual_text(TextStr(&cluster.text));
        }
        for &(glyph, [x, y]) in &cluster.glyphs {
            setter.put(font, subset.code(glyph), cluster.left + x as f32, y, cluster.face.advance(glyph).round());
        }
        if !is_plain {
            setter.flush();
            setter.content.end_marked_content();
        }
    }

    /// Shows a cluster that no embedded font can hold, as pictures and outlines.
    fn draw(&mut self, cluster: &Cluster, view: Transform, content: &mut Content) {
        if let Some(outline) = cluster.outline() {
            content.save_state().transform(matrix(view));
            trace(content, &outline, f32::round);
            content.fill_nonzero().restore_state();
        }
        for &(glyph, [x, y]) in &cluster.glyphs {
            let Some(number) = self.picture_number(cluster.face, glyph) else { continue };
            let Picture { pixels, place } = &self.pictures[number].2;
            let [width, height] = [pixels.width(), pixels.height()].map(|side| side as f32);
            // A PDF's picture fills the unit square, with its first row at the top.
            let to_pixels = Transform::from_row(width, 0.0, 0.0, -height, 0.0, height);
            let view = view.pre_translate(x as f32, y as f32).pre_concat(*place).pre_concat(to_pixels);
            content.save_state().transform(matrix(view));
            content.x_object(Name(format!("P{number}").as_bytes())).restore_state();
        }
    }

    fn picture_number(&mut self, face: &'static Face, glyph: u32) -> Option<usize> {
        self.pictures.iter().position(|known| known.0 == face && known.1 == glyph).or_else(|| {
            self.pictures.push((face, glyph, face.picture(glyph)?));
            Some(self.pictures.len() - 1)
        })
    }

    pub fn write_fonts(&self, document: &mut Document) -> Result<Named> {
        self.subsets
            .iter()
            .enumerate()
            .map(|(font, subset)| Ok((format!("F{font}"), subset.write(document)?)))
            .collect()
    }

    pub fn write_pictures(self, document: &mut Document) -> Named {
        let pictures = self.pictures.into_iter().enumerate();
        pictures
            .map(|(number, (.., picture))| (format!("P{number}"), write_picture(picture, self.is_grey, document)))
            .collect()
    }
}

fn write_picture(picture: Picture, is_grey: bool, document: &mut Document) -> Ref {
    let pixels = if is_grey { picture.without_colour() } else { picture }.pixels;
    let channels = if is_grey { 1 } else { 3 };
    let colours = || pixels.pixels().iter().map(|pixel| pixel.demultiply());
    let opacities: Vec<u8> = colours().map(|colour| colour.alpha()).collect();
    let samples: Vec<u8> = colours().flat_map(|c| [c.red(), c.green(), c.blue()].into_iter().take(channels)).collect();
    let mut write = |samples: &[u8], channels: usize, mask: Option<Ref>| {
        let id = document.reserve();
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(samples, 6);
        let mut image = document.pdf.image_xobject(id, &packed);
        image.filter(Filter::FlateDecode);
        image.width(pixels.width() as i32).height(pixels.height() as i32).bits_per_component(8);
        image.color_space_name(Name(if channels == 1 { b"DeviceGray" } else { b"DeviceRGB" }));
        if let Some(mask) = mask {
            image.s_mask(mask);
        }
        image.finish();
        id
    };
    let mask = write(&opacities, 1, None);
    write(&samples, channels, Some(mask))
}
