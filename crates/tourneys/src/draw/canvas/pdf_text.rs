//! Text in a PDF. The file gets fonts of its own (Type 3), with just the letters that it uses and what each one says.

use std::collections::HashMap;

use pdf_writer::types::{SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Finish, Name, Rect, Ref, Str};

use super::fonts::{EM, Face};
use super::pdf::{Document, short, trace};
use super::text::{Cluster, Line};
use super::{Lettering, Point};
use crate::support::Result;

/// Such a font's codes are single bytes.
const FONT_SIZE: usize = 256;

/// What tells one cluster from another: its text, its face and its glyphs.
type Key = (String, *const Face, Vec<(u32, [i32; 2])>);

/// The clusters that a document shows. Each is one glyph of its fonts, so that each glyph stands for whole characters.
#[derive(Default)]
pub(super) struct Glyphs {
    clusters: Vec<Cluster>,
    numbers: HashMap<Key, usize>,
}

fn font_name(font: usize) -> String {
    format!("F{font}")
}

impl Glyphs {
    pub fn show(&mut self, content: &mut Content, at: Point, text: &str, lettering: Lettering) -> Result<()> {
        let line = Line::new(text, lettering.is_bold).complete()?;
        let view = lettering.transform(at, &line);
        let turn = [view.sx, view.ky, view.kx, view.sy].map(|part| (part * EM / lettering.size).round());
        content.begin_text().set_text_matrix([turn[0], turn[1], turn[2], turn[3], short(view.tx), short(view.ty)]);
        let glyphs: Vec<(usize, f32)> = line.clusters.into_iter().map(|cluster| self.add(cluster)).collect();
        for run in glyphs.chunk_by(|a, b| a.0 / FONT_SIZE == b.0 / FONT_SIZE) {
            content.set_font(Name(font_name(run[0].0 / FONT_SIZE).as_bytes()), short(lettering.size));
            let mut shown = content.show_positioned();
            let mut items = shown.items();
            for part in run.split_inclusive(|&(_, kerning)| kerning != 0.0) {
                items.show(Str(&part.iter().map(|(number, _)| (number % FONT_SIZE) as u8).collect::<Vec<u8>>()));
                if let Some(&(_, kerning)) = part.last().filter(|last| last.1 != 0.0) {
                    items.adjust(kerning);
                }
            }
        }
        content.end_text();
        Ok(())
    }

    /// A cluster's number, and how much narrower it is here than its font says.
    fn add(&mut self, cluster: Cluster) -> (usize, f32) {
        let (key, width) =
            ((cluster.text.clone(), std::ptr::from_ref(cluster.face), cluster.glyphs.clone()), cluster.width);
        let number = *self.numbers.entry(key).or_insert_with(|| {
            self.clusters.push(cluster);
            self.clusters.len() - 1
        });
        (number, self.clusters[number].width - width)
    }

    /// Writes the fonts, and gives their names and objects.
    pub fn write(&self, document: &mut Document) -> Result<Vec<(String, Ref)>> {
        let fonts = self.clusters.chunks(FONT_SIZE).enumerate();
        fonts.map(|(font, clusters)| Ok((font_name(font), write_font(clusters, document)?))).collect()
    }
}

fn write_font(clusters: &[Cluster], document: &mut Document) -> Result<Ref> {
    let system = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"UCS"), supplement: 0 };
    let mut meanings = UnicodeCmap::<u8>::new(Name(b"Text"), system);
    let (mut drawings, mut all) = (Vec::new(), [0.0_f32; 4]);
    for (code, cluster) in clusters.iter().enumerate() {
        let (mut content, outline) = (Content::new(), cluster.outline());
        let [left, low, right, high] = outline.as_ref().map(|path| path.bounds()).map_or([0.0; 4], |bounds| {
            [bounds.left().floor(), bounds.top().floor(), bounds.right().ceil(), bounds.bottom().ceil()]
        });
        all = [all[0].min(left), all[1].min(low), all[2].max(right), all[3].max(high)];
        content.start_shape_glyph(cluster.width, left, low, right, high);
        if let Some(outline) = outline {
            trace(&mut content, &outline, f32::round);
            content.fill_nonzero();
        }
        drawings.push((format!("g{code}"), document.stream(&content.finish())?));
        meanings.pair_with_multiple(code as u8, cluster.text.chars());
    }
    let (meanings, id) = (document.stream(&meanings.finish())?, document.reserve());
    let mut font = document.pdf.type3_font(id);
    font.bbox(Rect::new(all[0], all[1], all[2], all[3])).matrix([1.0 / EM, 0.0, 0.0, 1.0 / EM, 0.0, 0.0]);
    font.first_char(0).last_char((clusters.len() - 1) as u8).widths(clusters.iter().map(|cluster| cluster.width));
    font.to_unicode(meanings).char_procs().pairs(drawings.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
    font.encoding_custom().differences().consecutive(0, drawings.iter().map(|(name, _)| Name(name.as_bytes())));
    font.finish();
    Ok(id)
}
