//! The built-in font, and the system's fonts for the letters that it lacks.

use std::sync::{LazyLock, Mutex, PoisonError};

use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::Metrics;
use skrifa::outline::OutlinePen;
use skrifa::raw::TableProvider;
use skrifa::string::StringId;
use skrifa::{FontRef, GlyphId, MetadataProvider, Tag};
use tiny_skia::PathBuilder;

use super::Point;
use super::emoji::Picture;

/// Letters are measured and outlined at this size, which is the one that PDF expects.
pub(super) const EM: f32 = 1000.0;

/// The height of the capitals of a font that has no Latin letters.
const USUAL_HEIGHT: f32 = 720.0;

pub(super) struct Face {
    font: FontRef<'static>,
    pub shaper: harfrust::Font,
    /// What the font's own lengths are multiplied by, to be at the size [`EM`].
    pub scale: f32,
    has_pictures: bool,
    /// The font's file, and its place among the fonts there.
    pub file: (&'static [u8], u32),
    /// That of its capitals.
    height: f32,
}

/// Each face is loaded once, so two are equal only if they are the same.
impl PartialEq for Face {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Face {
    fn new(data: &'static [u8], index: u32) -> Option<Self> {
        let font = FontRef::from_index(data, index).ok()?;
        let scale = EM / f32::from(font.metrics(Size::unscaled(), LocationRef::default()).units_per_em.max(1));
        let has_pictures = [b"CBDT", b"sbix", b"COLR"].iter().any(|table| font.table_data(Tag::new(table)).is_some());
        let mut capital = PathBuilder::new();
        font.charmap().map('H').into_iter().for_each(|glyph| trace(&font, glyph, (0.0, 0.0), &mut capital));
        let height = capital.finish().map_or(USUAL_HEIGHT, |outline| outline.bounds().height().max(USUAL_HEIGHT / 2.0));
        Some(Self { file: (data, index), height, font, shaper: harfrust::Font::new(data, index)?, scale, has_pictures })
    }

    /// The face in a file, which is copied once, and kept for as long as the process lives.
    pub fn kept(data: &[u8], index: u32) -> Option<&'static Self> {
        static KEPT: Mutex<Vec<&Face>> = Mutex::new(Vec::new());
        let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        kept.iter().copied().find(|face| face.file == (data, index)).or_else(|| {
            FontRef::from_index(data, index).ok()?;
            kept.push(Box::leak(Box::new(Self::new(data.to_vec().leak(), index)?)));
            kept.last().copied()
        })
    }

    /// The same for a file that is built in. Call it once.
    pub fn kept_static(data: &'static [u8]) -> Option<&'static Self> {
        Some(Box::leak(Box::new(Self::new(data, 0)?)))
    }

    /// DejaVu Sans. It is built in, so that a picture is the same on every machine.
    pub fn built_in(is_bold: bool) -> &'static Self {
        static FACES: LazyLock<[Face; 2]> = LazyLock::new(|| {
            [dejavu::sans::regular(), crate::support::typeface::bold()]
                .map(|data| Face::new(data, 0).expect("the built-in font is sound"))
        });
        &FACES[usize::from(is_bold)]
    }

    /// The first of these faces, or else of the system's, that can show all of a text.
    pub fn showing(text: &str, preferred: &[&'static Self]) -> Option<&'static Self> {
        preferred.iter().copied().find(|face| face.shows(text)).or_else(|| system::find(text))
    }

    pub fn shows(&self, text: &str) -> bool {
        shows(&self.font, text)
    }

    pub fn is_picture(&self, glyph: u32) -> bool {
        self.has_pictures && Picture::exists(&self.font, GlyphId::new(glyph))
    }

    /// A glyph that is a picture, and not an outline.
    pub fn picture(&self, glyph: u32) -> Option<Picture> {
        self.has_pictures.then(|| Picture::of(&self.font, GlyphId::new(glyph), self.scale))?
    }

    /// A character's glyph and width, with no regard to its neighbours.
    pub fn plain_glyph(&self, c: char) -> (u32, f32) {
        let glyph = self.font.charmap().map(c).unwrap_or_default();
        (glyph.to_u32(), self.advance(glyph.to_u32()))
    }

    pub fn advance(&self, glyph: u32) -> f32 {
        let metrics = self.font.glyph_metrics(Size::unscaled(), LocationRef::default());
        metrics.advance_width(GlyphId::new(glyph)).unwrap_or(0.0) * self.scale
    }

    /// The height of its capitals.
    pub fn height(&self) -> f32 {
        self.height
    }

    pub fn metrics(&self) -> Metrics {
        self.font.metrics(Size::new(EM), LocationRef::default())
    }

    /// Its PostScript name, which has no spaces.
    pub fn name(&self) -> String {
        let name = self.font.localized_strings(StringId::POSTSCRIPT_NAME).english_or_first();
        let is_allowed = |c: &char| c.is_ascii_alphanumeric() || *c == '-';
        name.map_or("Unnamed".to_owned(), |name| name.chars().filter(is_allowed).take(63).collect())
    }

    /// False for a file that is cut short, or is a font in name only.
    pub fn has_letters(&self) -> bool {
        let is_whole = self
            .font
            .table_directory()
            .table_records()
            .iter()
            .all(|table| table.length() == 0 || self.font.table_data(table.tag()).is_some());
        is_whole && self.font.charmap().has_map() && self.font.outline_glyphs().format().is_some()
    }

    /// Whether its outlines are of a kind that a PDF can hold, which those of a variable CFF font are not.
    pub fn has_subsets(&self) -> bool {
        [b"glyf", b"CFF "].iter().any(|table| self.font.table_data(Tag::new(table)).is_some())
    }

    /// False if the only permission in its `OS/2` table is "restricted licence".
    pub fn may_be_embedded(&self) -> bool {
        const PERMISSIONS: u16 = 0xf;
        const RESTRICTED: u16 = 2;
        !self.font.os2().is_ok_and(|table| table.fs_type() & PERMISSIONS == RESTRICTED)
    }

    /// Adds a glyph's outline to a path, in which y runs upwards.
    pub fn outline(&self, glyph: u32, origin: Point, path: &mut PathBuilder) {
        trace(&self.font, GlyphId::new(glyph), origin, path);
    }
}

/// A font of colour emoji may map a character to an empty outline, and keep what is seen elsewhere. That counts only
/// if it is a picture that can be drawn here.
fn shows(font: &FontRef, text: &str) -> bool {
    let charmap = font.charmap();
    let is_seen = |glyph: GlyphId| {
        let mut path = PathBuilder::new();
        trace(font, glyph, (0.0, 0.0), &mut path);
        !path.is_empty() || Picture::exists(font, glyph)
    };
    let has =
        |c: char| charmap.map(c).is_some_and(|glyph| c.is_whitespace() || c.is_ascii_alphabetic() || is_seen(glyph));
    text.chars().all(|c| is_invisible(c) || has(c))
}

/// Adds a glyph's outline, at the size [`EM`], to a path.
pub(super) fn trace(font: &FontRef, glyph: GlyphId, origin: Point, path: &mut PathBuilder) {
    if let Some(outline) = font.outline_glyphs().get(glyph) {
        // A damaged glyph of a system font is drawn as far as it goes.
        _ = outline.draw((Size::new(EM), LocationRef::default()), &mut Pen { path, origin });
    }
}

/// Joiners, marks of direction and variation selectors, which need no glyph.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}')
        || matches!(c, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180b}'..='\u{180f}' | '\u{feff}' | '\u{e0000}'..='\u{e0fff}')
}

pub(super) use system::installed;

#[cfg(feature = "system-fonts")]
mod system {
    use std::collections::HashMap;
    use std::sync::{LazyLock, Mutex, PoisonError};

    use fontdb::{Database, FaceInfo, ID};

    use super::{Face, FontRef, shows};

    struct Fonts {
        database: Database,
        /// Those most like the built-in font come first.
        order: Vec<ID>,
        loaded: HashMap<ID, Option<&'static Face>>,
        chosen: HashMap<String, Option<ID>>,
    }

    static FONTS: LazyLock<Mutex<Fonts>> = LazyLock::new(|| {
        let mut database = Database::new();
        database.load_system_fonts();
        // macOS has a font that shows every character as a box.
        let mut faces: Vec<&FaceInfo> =
            database.faces().filter(|face| !face.post_script_name.contains("LastResort")).collect();
        faces.sort_by_key(|face| {
            let (name, is_slanted) = (&face.post_script_name, face.style != fontdb::Style::Normal);
            (is_slanted, face.weight.0.abs_diff(400), face.monospaced, !name.contains("Sans"), name)
        });
        let order = faces.iter().map(|face| face.id).collect();
        Mutex::new(Fonts { database, order, loaded: HashMap::new(), chosen: HashMap::new() })
    });

    /// A font that is found is read once, and kept for as long as the process lives.
    pub fn find(text: &str) -> Option<&'static Face> {
        let Fonts { database, order, loaded, chosen } = &mut *FONTS.lock().unwrap_or_else(PoisonError::into_inner);
        let has = |data: &[u8], index| FontRef::from_index(data, index).is_ok_and(|font| shows(&font, text));
        let search = || order.iter().copied().find(|&id| database.with_face_data(id, has) == Some(true));
        let id = (*chosen.entry(text.to_owned()).or_insert_with(search))?;
        *loaded.entry(id).or_insert_with(|| database.with_face_data(id, Face::kept)?)
    }

    /// The upright face of a family that is nearest to regular, or to bold.
    pub fn installed(family: &str, is_bold: bool) -> Option<&'static Face> {
        let database = &FONTS.lock().unwrap_or_else(PoisonError::into_inner).database;
        let members =
            database.faces().filter(|face| face.families.iter().any(|(name, _)| name.eq_ignore_ascii_case(family)));
        let weight = if is_bold { fontdb::Weight::BOLD } else { fontdb::Weight::NORMAL };
        let nearest = members.min_by_key(|face| {
            let is_unusual = [face.style != fontdb::Style::Normal, face.stretch != fontdb::Stretch::Normal];
            (is_unusual, face.weight.0.abs_diff(weight.0), &face.post_script_name)
        })?;
        database.with_face_data(nearest.id, Face::kept)?
    }
}

#[cfg(not(feature = "system-fonts"))]
mod system {
    pub fn installed(_: &str, _: bool) -> Option<&'static super::Face> {
        None
    }

    pub fn find(_: &str) -> Option<&'static super::Face> {
        None
    }
}

struct Pen<'a> {
    path: &'a mut PathBuilder,
    origin: Point,
}

impl OutlinePen for Pen<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.origin.0 + x, self.origin.1 + y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.origin.0 + x, self.origin.1 + y);
    }

    fn quad_to(&mut self, x0: f32, y0: f32, x: f32, y: f32) {
        let (left, up) = self.origin;
        self.path.quad_to(left + x0, up + y0, left + x, up + y);
    }

    fn curve_to(&mut self, x0: f32, y0: f32, x1: f32, y1: f32, x: f32, y: f32) {
        let (left, up) = self.origin;
        self.path.cubic_to(left + x0, up + y0, left + x1, up + y1, left + x, up + y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
