//! PDF.

use std::collections::BTreeSet;
use std::io::Write;

use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Dict, Filter, Finish, Name, Pdf, Ref, TextStr};
use tiny_skia::{Path, PathBuilder, PathSegment};

use super::pdf_text::Glyphs;
use super::{Axes, Ink, Mark, Page, Unit};
use crate::draw::Colour;
use crate::support::{Clock, Result, VERSION};

/// The longest side, in points, that every viewer accepts. A longer one is counted in larger units.
const LONGEST_SIDE: f32 = 14_400.0;

/// A file, and the number of its next object.
pub(super) struct Document<'a> {
    pub pdf: Pdf,
    next: Ref,
    clock: &'a Clock,
}

impl Document<'_> {
    pub fn reserve(&mut self) -> Ref {
        self.next.bump()
    }

    /// Adds a stream, compressed if that makes it smaller.
    pub fn stream(&mut self, bytes: &[u8]) -> Result<Ref> {
        self.stream_with(bytes, |_| ())
    }

    /// The same, with more entries in its dictionary.
    pub fn stream_with(&mut self, bytes: &[u8], describe: impl FnOnce(&mut Dict)) -> Result<Ref> {
        use miniz_oxide::deflate::core::{
            CompressorOxide, TDEFLFlush, compress_to_output, create_comp_flags_from_zip_params,
        };
        let (id, mut packed) = (self.reserve(), Vec::new());
        let level = if bytes.len() > 1 << 22 { 2 } else { 8 };
        let mut packer = Box::new(CompressorOxide::new(create_comp_flags_from_zip_params(level, 1, 0)));
        let parts = bytes.chunks(1 << 18).map(|part| (part, TDEFLFlush::None));
        for (part, flush) in parts.chain([(&[][..], TDEFLFlush::Finish)]) {
            self.clock.check()?;
            compress_to_output(&mut packer, part, flush, |more| {
                packed.extend(more);
                true
            });
        }
        if packed.len() + "/Filter /FlateDecode".len() < bytes.len() {
            describe(self.pdf.stream(id, &packed).filter(Filter::FlateDecode));
        } else {
            describe(&mut self.pdf.stream(id, bytes));
        }
        Ok(id)
    }
}

/// The file holds no date, so the same pages always give the same bytes.
pub(super) fn write(pages: &[Page], clock: &Clock, out: &mut dyn Write) -> Result<()> {
    let mut document = Document { pdf: Pdf::new(), next: Ref::new(1), clock };
    let [catalog, tree, info, resources] = [(); 4].map(|()| document.reserve());
    let mut painter = Painter { content: Content::new(), glyphs: Glyphs::default(), opacities: BTreeSet::new(), clock };
    painter.glyphs.is_grey = pages[0].is_grey;
    let mut ids = Vec::new();
    for page in pages {
        let points = if page.unit == Unit::Pixel { 0.75 } else { 1.0 };
        let unit = (page.size.0.max(page.size.1) * points / LONGEST_SIDE).ceil();
        let [scale, width, height] = [1.0, page.size.0, page.size.1].map(|length| length * points / unit);
        painter.content.transform([scale, 0.0, 0.0, -scale, 0.0, height]);
        painter.paint(&page.marks)?;
        let content = document.stream(&std::mem::replace(&mut painter.content, Content::new()).finish())?;
        let id = document.reserve();
        let mut entry = document.pdf.page(id);
        let paper = pdf_writer::Rect::new(0.0, 0.0, width, height);
        entry.parent(tree).media_box(paper).trim_box(paper).contents(content);
        entry.pair(Name(b"Resources"), resources);
        if unit > 1.0 {
            entry.user_unit(unit);
        }
        ids.push(id);
    }
    let fonts = painter.glyphs.write_fonts(&mut document)?;
    let pictures = painter.glyphs.write_pictures(&mut document);
    let bookmarks = write_bookmarks(pages, &ids, &mut document);
    let mut pdf = document.pdf;
    let mut shared = pdf.indirect(resources).start::<pdf_writer::writers::Resources>();
    shared.fonts().pairs(fonts.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
    shared.x_objects().pairs(pictures.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
    let mut states = shared.ext_g_states();
    for percent in painter.opacities {
        let state = states.insert(Name(format!("A{percent}").as_bytes()));
        state.start::<pdf_writer::writers::ExtGraphicsState>().non_stroking_alpha(f32::from(percent) / 100.0);
    }
    states.finish();
    shared.finish();
    pdf.pages(tree).count(ids.len() as i32).kids(ids);
    let mut root = pdf.catalog(catalog);
    root.pages(tree);
    if let Some(bookmarks) = bookmarks {
        root.outlines(bookmarks);
    }
    if let Some(language) = &pages[0].language {
        root.lang(TextStr(language));
    }
    root.finish();
    let descriptions: Vec<&str> = pages.iter().flat_map(|page| &page.descriptions).map(String::as_str).collect();
    let mut about = pdf.document_info(info);
    about.producer(TextStr(&format!("tourneys {VERSION}"))).subject(TextStr(&descriptions.join(". ")));
    if let Some(title) = &pages[0].title {
        about.title(TextStr(title));
    }
    if let Some(author) = &pages[0].author {
        about.author(TextStr(author));
    }
    about.finish();
    Ok(out.write_all(&pdf.finish())?)
}

/// The list of parts that a viewer shows beside the pages, if any page begins one.
fn write_bookmarks(pages: &[Page], ids: &[Ref], document: &mut Document) -> Option<Ref> {
    let marked: Vec<(&String, Ref)> =
        pages.iter().zip(ids).filter_map(|(page, &id)| Some((page.bookmark.as_ref()?, id))).collect();
    let items: Vec<Ref> = marked.iter().map(|_| document.reserve()).collect();
    let (&first, &last) = items.first().zip(items.last())?;
    let list = document.reserve();
    document.pdf.outline(list).first(first).last(last).count(items.len() as i32);
    for (at, (name, page)) in marked.into_iter().enumerate() {
        let mut item = document.pdf.outline_item(items[at]);
        item.title(TextStr(name)).parent(list);
        if at > 0 {
            item.prev(items[at - 1]);
        }
        if let Some(&next) = items.get(at + 1) {
            item.next(next);
        }
        item.dest().page(page).fit();
    }
    Some(list)
}

/// A length with no more digits than can be seen.
pub(super) fn short(length: f32) -> f32 {
    (length * 1000.0).round() / 1000.0
}

/// Adds a path, with each of its lengths rounded.
pub(super) fn trace(content: &mut Content, path: &Path, round: impl Fn(f32) -> f32) {
    let mut at = tiny_skia::Point::zero();
    for segment in path.segments() {
        let mut curve = |[a, b, c]: [tiny_skia::Point; 3]| {
            content.cubic_to(round(a.x), round(a.y), round(b.x), round(b.y), round(c.x), round(c.y));
        };
        match segment {
            PathSegment::MoveTo(to) => _ = content.move_to(round(to.x), round(to.y)),
            PathSegment::LineTo(to) => _ = content.line_to(round(to.x), round(to.y)),
            PathSegment::CubicTo(first, second, to) => curve([first, second, to]),
            // PDF has only cubic curves.
            PathSegment::QuadTo(via, to) => {
                let near = |end: tiny_skia::Point| {
                    tiny_skia::Point::from_xy((end.x + 2.0 * via.x) / 3.0, (end.y + 2.0 * via.y) / 3.0)
                };
                curve([near(at), near(to), to]);
            }
            PathSegment::Close => _ = content.close_path(),
        }
        if let PathSegment::MoveTo(to)
        | PathSegment::LineTo(to)
        | PathSegment::QuadTo(_, to)
        | PathSegment::CubicTo(_, _, to) = segment
        {
            at = to;
        }
    }
}

struct Painter<'a> {
    content: Content,
    glyphs: Glyphs,
    /// In hundredths.
    opacities: BTreeSet<u8>,
    clock: &'a Clock,
}

fn shares(colour: Colour) -> [f32; 3] {
    colour.0.map(|amount| short(f32::from(amount) / 255.0))
}

impl Painter<'_> {
    fn paint(&mut self, marks: &[Mark]) -> Result<()> {
        for mark in marks {
            self.clock.check()?;
            self.content.save_state();
            match mark {
                Mark::Rect(rect, colour) => {
                    let [x, y, width, height] = rect.map(short);
                    self.fill_with(*colour).rect(x, y, width, height).fill_nonzero();
                }
                Mark::Disc(origin, radius, colour) => {
                    // About its own centre every disc is the same, which compresses well.
                    if let Some(circle) = PathBuilder::from_circle(0.0, 0.0, *radius) {
                        self.path(&circle, Axes { origin: *origin, scale: 1.0 }, Ink::Blocks, *colour);
                    }
                }
                Mark::Path(path, axes, ink, colour) => self.path(path, *axes, *ink, *colour),
                Mark::Tints(shapes, axes, colour, opacity) => {
                    let percent = (100.0 * opacity).round() as u8;
                    self.opacities.insert(percent);
                    self.enter(*axes);
                    self.fill_with(*colour).set_parameters(Name(format!("A{percent}").as_bytes()));
                    for shape in shapes {
                        trace(&mut self.content, shape, short);
                        self.content.fill_nonzero();
                    }
                }
                Mark::Text(at, text, lettering) => {
                    self.fill_with(lettering.colour);
                    self.glyphs.show(&mut self.content, *at, text, *lettering)?;
                }
                Mark::Window([x, y, width, height], (left, top), marks) => {
                    self.content.rect(*x, *y, *width, *height).clip_nonzero().end_path();
                    self.enter(Axes { origin: (x - left, y - top), scale: 1.0 });
                    self.paint(marks)?;
                }
            }
            self.content.restore_state();
        }
        Ok(())
    }

    fn enter(&mut self, axes: Axes) {
        if axes != Axes::PAGE {
            self.content.transform([axes.scale, 0.0, 0.0, axes.scale, short(axes.origin.0), short(axes.origin.1)]);
        }
    }

    fn fill_with(&mut self, colour: Colour) -> &mut Content {
        let [red, green, blue] = shares(colour);
        // A press would mix a grey that is given as a colour from all its inks.
        if red == green && green == blue {
            self.content.set_fill_gray(red)
        } else {
            self.content.set_fill_rgb(red, green, blue)
        }
    }

    fn path(&mut self, path: &Path, axes: Axes, ink: Ink, colour: Colour) {
        self.enter(axes);
        let [red, green, blue] = shares(colour);
        match ink {
            Ink::Pen(width) | Ink::Rule(width) if red == green && green == blue => {
                self.content.set_stroke_gray(red).set_line_width(width)
            }
            Ink::Pen(width) | Ink::Rule(width) => self.content.set_stroke_rgb(red, green, blue).set_line_width(width),
            Ink::Blocks | Ink::EvenOdd => self.fill_with(colour),
        };
        match ink {
            Ink::Pen(_) => {
                _ = self.content.set_line_cap(LineCapStyle::RoundCap).set_line_join(LineJoinStyle::RoundJoin)
            }
            Ink::Rule(_) => _ = self.content.set_line_cap(LineCapStyle::ProjectingSquareCap),
            Ink::Blocks | Ink::EvenOdd => {}
        }
        trace(&mut self.content, path, short);
        match ink {
            Ink::Pen(_) | Ink::Rule(_) => self.content.stroke(),
            Ink::Blocks => self.content.fill_nonzero(),
            Ink::EvenOdd => self.content.fill_even_odd(),
        };
    }
}
