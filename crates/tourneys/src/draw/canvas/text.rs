//! Setting a line of text in any script: its fonts, its direction, and where each glyph goes.

use harfrust::{Buffer, Direction, Feature, ShapeOptions, ShaperFont};
use tiny_skia::{Path, PathBuilder, Transform};
use unicode_bidi::ParagraphBidiInfo;
use unicode_segmentation::UnicodeSegmentation;

use super::Point;
use super::emoji::Picture;
use super::font::Font;
use super::fonts::{EM, Face};
use super::runs::{Run, runs};
use crate::draw::Colour;
use crate::support::{Result, fail};

/// How far below its middle a line of digits stands, as a share of its size.
pub(super) const BASELINE: f32 = 0.36;

/// How text looks, and which part of it is at its point.
#[derive(Clone, Copy)]
pub(crate) struct Lettering {
    pub size: f32,
    pub colour: Colour,
    pub(super) is_bold: bool,
    /// In place of the built-in one.
    font: Option<Font>,
    /// The share of the text that comes before its point.
    pub(super) anchor: f32,
    pub(super) is_upwards: bool,
}

impl Lettering {
    /// Regular, level and centred.
    pub fn new(size: f32, colour: Colour) -> Self {
        Self { size, colour, is_bold: false, font: None, anchor: 0.5, is_upwards: false }
    }

    pub fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }

    /// In this font, if there is one, at the size at which its capitals are about as tall as the built-in ones.
    pub fn in_font(self, font: Option<Font>) -> Self {
        let growth = font.map_or(1.0, |font| (2.0 * BASELINE * EM / font.regular.height()).clamp(0.9, 1.15));
        Self { font, size: self.size * growth, ..self }
    }

    /// With its left end at the point.
    pub fn left(self) -> Self {
        Self { anchor: 0.0, ..self }
    }

    /// With its right end at the point.
    pub fn right(self) -> Self {
        Self { anchor: 1.0, ..self }
    }

    /// Turned to read from bottom to top.
    #[cfg(feature = "charts")]
    pub fn upwards(self) -> Self {
        Self { is_upwards: true, ..self }
    }

    pub fn width(self, text: &str) -> f32 {
        self.line(text).width * self.size / EM
    }

    /// The level to give for a text that is to stand on this line.
    pub fn middle_over(self, baseline: f32) -> f32 {
        baseline - self.half_height() * self.size / EM
    }

    fn half_height(self) -> f32 {
        self.font.map_or(BASELINE * EM, |font| font.regular.height() / 2.0)
    }

    /// Fails if some letter of the text is in no font.
    pub fn check(self, text: &str) -> Result<()> {
        self.line(text).complete().map(drop)
    }

    /// Whether a paragraph is read from right to left.
    pub fn is_leftwards(text: &str) -> bool {
        unicode_bidi::get_base_direction(text) == unicode_bidi::Direction::Rtl
    }

    /// The same, made smaller if the text would be wider than `room`.
    pub fn fitted(self, text: &str, room: f32) -> Self {
        Self { size: self.size * (room / self.width(text)).min(1.0), ..self }
    }

    /// The text in as few lines as `wrap` gives, but of about equal length.
    pub fn wrap_evenly(self, text: &str, room: f32) -> Vec<String> {
        let lines = self.wrap(text, room);
        if lines.len() < 2 {
            return lines;
        }
        let longest_word =
            text.split(' ').map(|word| self.width(word)).filter(|&width| width <= room).fold(0.0, f32::max);
        let least = (self.width(text) / lines.len() as f32).max(longest_word);
        let mut tries =
            [0.15, 0.4, 0.7].into_iter().map(|share| self.wrap(text, least + share * (room - least).max(0.0)));
        tries.find(|even| even.len() == lines.len() && least <= room).unwrap_or(lines)
    }

    /// The text in lines no wider than `room`. A word that is too long by itself is broken between its letters.
    pub fn wrap(self, text: &str, room: f32) -> Vec<String> {
        let (mut lines, mut used) = (Vec::<String>::new(), 0.0);
        for word in text.split(' ').filter(|word| !word.is_empty()) {
            let parts = if self.width(word) > room { word.graphemes(true).collect() } else { vec![word] };
            for (at, part) in parts.into_iter().enumerate() {
                let joined = if at == 0 { format!(" {part}") } else { part.to_owned() };
                used += self.width(&joined);
                match lines.last_mut() {
                    Some(line) if used <= room => line.push_str(&joined),
                    _ => {
                        lines.push(part.to_owned());
                        used = self.width(part);
                    }
                }
            }
        }
        lines
    }

    pub(super) fn line(self, text: &str) -> Line {
        let built_in = Face::built_in(self.is_bold);
        let own = self.font.map_or(built_in, |font| if self.is_bold { font.bold } else { font.regular });
        Line::new(text, [own, built_in, Face::built_in(false)])
    }

    /// The shape of a text on the page, if it is in a font that was chosen and has no letter that is not an outline.
    pub(super) fn outline_in_own_font(self, at: Point, text: &str) -> Option<Path> {
        self.font?;
        let line = self.line(text).complete().ok()?;
        let view = self.transform(at, &line);
        let mut whole = PathBuilder::new();
        for cluster in line.clusters.iter().filter(|cluster| !cluster.text.trim().is_empty()) {
            whole.push_path(&cluster.outline()?.transform(view.pre_translate(cluster.left, 0.0))?);
        }
        whole.finish()
    }

    /// From the axes of a line, which start on its baseline and run upwards, to those of the page.
    pub(super) fn transform(self, (x, y): Point, line: &Line) -> Transform {
        let scale = self.size / EM;
        let turn = if self.is_upwards { [0.0, -scale, -scale, 0.0] } else { [scale, 0.0, 0.0, -scale] };
        Transform::from_row(turn[0], turn[1], turn[2], turn[3], x, y)
            .pre_translate(-self.anchor * line.width, -self.half_height())
    }
}

/// Characters and glyphs that cannot be taken apart: a letter with its accents, or a ligature.
pub(super) struct Cluster {
    pub text: String,
    pub face: &'static Face,
    /// Each glyph, and where it is from the cluster's start.
    pub glyphs: Vec<(u32, [i32; 2])>,
    pub left: f32,
    pub width: f32,
}

impl Cluster {
    pub fn outline(&self) -> Option<Path> {
        let mut path = PathBuilder::new();
        for &(glyph, [x, y]) in self.glyphs.iter().filter(|(glyph, _)| !self.face.is_picture(*glyph)) {
            self.face.outline(glyph, (x as f32, y as f32), &mut path);
        }
        path.finish()
    }

    /// Those of its glyphs that are pictures, each placed from the cluster's start.
    pub fn pictures(&self, is_grey: bool) -> impl Iterator<Item = Picture> {
        self.glyphs.iter().filter_map(move |&(glyph, [x, y])| {
            let picture = self.face.picture(glyph)?;
            let picture = if is_grey { picture.without_colour() } else { picture };
            Some(Picture { place: picture.place.post_translate(x as f32, y as f32), ..picture })
        })
    }
}

/// Text that is set at the size [`EM`], from left to right as it is seen.
#[derive(Default)]
pub(super) struct Line {
    pub clusters: Vec<Cluster>,
    pub width: f32,
    /// The first letter that no font has.
    missing: Option<String>,
}

/// Control characters have no glyph, and XML has no way to write them.
pub(super) fn printable(c: char) -> char {
    if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c }
}

impl Line {
    /// `faces` are tried in turn, before those of the system.
    fn new(text: &str, faces: [&'static Face; 3]) -> Self {
        let mut line = Self::default();
        // A picture may hold a million numbers, and digits need no shaping.
        let [face, built_in, _] = faces;
        if text.is_empty() || face == built_in && text.bytes().all(|byte| byte.is_ascii_digit()) {
            for digit in text.chars() {
                line.start_cluster(&digit.to_string(), face);
                let (glyph, width) = face.plain_glyph(digit);
                line.add_glyph(glyph, (0.0, 0.0), width);
            }
            return line;
        }
        let text: String = text.chars().map(printable).collect();
        let (levels, stretches) = ParagraphBidiInfo::new(&text, None).visual_runs(0..text.len());
        for stretch in stretches {
            let is_leftwards = levels[stretch.start].is_rtl();
            let text = &text[stretch];
            let mut runs = runs(text, &faces);
            if is_leftwards {
                runs.reverse();
            }
            runs.into_iter().for_each(|run| line.add(text, run, is_leftwards));
        }
        line
    }

    /// Fails if some letter is in no font.
    pub fn complete(self) -> Result<Self> {
        let Some(letter) = &self.missing else { return Ok(self) };
        let codes: Vec<String> = letter.chars().take(4).map(|c| format!("U+{:04X}", c as u32)).collect();
        let (letter, codes) = (letter.chars().take(4).collect::<String>(), codes.join(" "));
        if cfg!(feature = "system-fonts") {
            fail!(Usage, "no font on this computer can draw '{letter}' ({codes}); install one that can, or write svg");
        }
        fail!(Usage, "the built-in font has no '{letter}' ({codes}); write svg, or use the system-fonts feature")
    }

    fn add(&mut self, whole: &str, Run { bytes, face }: Run, is_leftwards: bool) {
        let text = &whole[bytes.clone()];
        let mut buffer = Buffer::new();
        buffer.push_str(text);
        // Where a word must change its font after all, its letters still take their joined forms.
        buffer.set_pre_context(&whole[..bytes.start]);
        buffer.set_post_context(&whole[bytes.end..]);
        buffer.set_direction(if is_leftwards { Direction::RightToLeft } else { Direction::LeftToRight });
        buffer.guess_segment_properties();
        // A book's font may have digits that hang below the line, and those look wrong in a grid.
        let lining_digits = [Feature::new(harfrust::Tag::new(b"lnum"), 1, ..)];
        let options = || ShapeOptions::new().features(&lining_digits);
        let shape = |face: &&Face| harfrust::shape(&ShaperFont::new(&face.shaper), &mut buffer, options()).is_ok();
        let Some(face) = face.filter(shape) else {
            // An SVG's viewer may have the letters, so they get room.
            self.width += EM * text.graphemes(true).count() as f32;
            self.missing = self.missing.take().or(text.graphemes(true).next().map(str::to_owned));
            return;
        };
        let mut starts: Vec<usize> = buffer.glyph_infos().iter().map(|glyph| glyph.cluster as usize).collect();
        starts.sort_unstable();
        let mut current = None;
        for (glyph, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let start = glyph.cluster as usize;
            if current.replace(start) != Some(start) {
                let end = starts.get(starts.partition_point(|&other| other <= start));
                self.start_cluster(&text[start..end.copied().unwrap_or(text.len())], face);
            }
            let [x, y, width] = [place.x_offset, place.y_offset, place.x_advance].map(|n| n as f32 * face.scale);
            self.add_glyph(glyph.glyph_id, (x, y), width);
        }
    }

    fn start_cluster(&mut self, text: &str, face: &'static Face) {
        self.clusters.push(Cluster { text: text.to_owned(), face, glyphs: Vec::new(), left: self.width, width: 0.0 });
    }

    fn add_glyph(&mut self, glyph: u32, (x, y): Point, width: f32) {
        if let Some(cluster) = self.clusters.last_mut() {
            cluster.glyphs.push((glyph, [(cluster.width + x).round() as i32, y.round() as i32]));
            cluster.width += width.round();
            self.width += width.round();
        }
    }
}
