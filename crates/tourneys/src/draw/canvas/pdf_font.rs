//! A font in a PDF: a real TrueType or CFF font, cut down to the glyphs that the document uses.

use std::collections::BTreeMap;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Finish, Name, Rect, Ref, Str};
use subsetter::GlyphRemapper;

use super::fonts::Face;
use super::pdf::Document;
use crate::support::{Error, Result};

const IDENTITY: SystemInfo = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };
const UNICODE: SystemInfo = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"UCS"), supplement: 0 };

/// The width of an upright stroke. It is required, and serves only to pick a stand-in for a font that is missing.
const STEM: f32 = 90.0;

pub(super) struct Subset {
    pub face: &'static Face,
    codes: GlyphRemapper,
    /// The text that each code stands for.
    meanings: BTreeMap<u16, String>,
}

impl Subset {
    pub fn new(face: &'static Face) -> Self {
        Self { face, codes: GlyphRemapper::new(), meanings: BTreeMap::new() }
    }

    /// The code of one of the face's glyphs, which is now part of the subset.
    pub fn code(&mut self, glyph: u32) -> u16 {
        self.codes.remap(glyph as u16)
    }

    /// Whether a glyph stands for this text. It does if it has stood for no other.
    pub fn lets_mean(&mut self, glyph: u32, text: &str) -> bool {
        let code = self.code(glyph);
        self.meanings.entry(code).or_insert_with(|| text.to_owned()) == text
    }

    pub fn write(&self, document: &mut Document) -> Result<Ref> {
        let (file, index) = self.face.file;
        let damaged = |fault| Error::Unreadable(format!("the font {} cannot be embedded: {fault}", self.face.name()));
        let subset = subsetter::subset(file, index, &self.codes).map_err(damaged)?;
        let cff = skrifa::FontRef::new(&subset).ok().and_then(|font| font.table_data(skrifa::Tag::new(b"CFF ")));
        let program = match cff {
            Some(table) => document
                .stream_with(table.as_bytes(), |entries| _ = entries.pair(Name(b"Subtype"), Name(b"CIDFontType0C"))),
            None => document.stream_with(&subset, |entries| _ = entries.pair(Name(b"Length1"), subset.len() as i32)),
        }?;
        let mut meanings = UnicodeCmap::<u16>::new(Name(b"Text"), UNICODE);
        self.meanings.iter().for_each(|(&code, text)| meanings.pair_with_multiple(code, text.chars()));
        let meanings = document.stream(&meanings.finish())?;

        let name = format!("{}+{}", tag(&subset), self.face.name());
        let name = Name(name.as_bytes());
        let [font, glyphs, descriptor] = [(); 3].map(|()| document.reserve());
        let mut entry = document.pdf.type0_font(font);
        entry.base_font(name).encoding_predefined(Name(b"Identity-H")).descendant_font(glyphs).to_unicode(meanings);
        entry.finish();

        let mut entry = document.pdf.cid_font(glyphs);
        entry.subtype(if cff.is_some() { CidFontType::Type0 } else { CidFontType::Type2 });
        entry.base_font(name).system_info(IDENTITY).font_descriptor(descriptor);
        entry.widths().consecutive(0, self.codes.remapped_gids().map(|glyph| self.face.advance(glyph.into()).round()));
        if cff.is_none() {
            entry.cid_to_gid_map_predefined(Name(b"Identity"));
        }
        entry.finish();

        let metrics = self.face.metrics();
        let bounds = metrics.bounds.unwrap_or_default();
        let mut entry = document.pdf.font_descriptor(descriptor);
        entry.name(name).flags(FontFlags::SYMBOLIC).italic_angle(metrics.italic_angle).stem_v(STEM);
        entry.bbox(Rect::new(bounds.x_min.floor(), bounds.y_min.floor(), bounds.x_max.ceil(), bounds.y_max.ceil()));
        entry.ascent(metrics.ascent.round()).descent(metrics.descent.round()).cap_height(self.face.height().round());
        if cff.is_some() {
            entry.font_file3(program)
        } else {
            entry.font_file2(program)
        };
        Ok(font)
    }
}

/// The six capitals that mark a font as a subset, and tell it from other subsets when documents are merged.
fn tag(subset: &[u8]) -> String {
    let digits = std::iter::successors(Some(crc32fast::hash(subset)), |rest| Some(rest / 26));
    digits.take(6).map(|rest| char::from(b'A' + (rest % 26) as u8)).collect()
}
