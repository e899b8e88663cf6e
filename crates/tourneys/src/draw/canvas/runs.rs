//! Cutting text into the runs that are shaped one at a time: each has one script and one font.
//!
//! Letters join only within a run. So a font is chosen for a whole stretch of one script if any font has all of it, or
//! else for a whole word, and for a single letter only as a last resort.

use std::ops::Range;

use harfrust::{Buffer, Script};
use unicode_segmentation::UnicodeSegmentation;

use super::fonts::Face;

pub(super) struct Run {
    pub bytes: Range<usize>,
    /// None, if no font has its letters.
    pub face: Option<&'static Face>,
}

/// The runs of a text that has one direction, in the order in which it is read. `preferred` are tried first.
pub(super) fn runs(text: &str, preferred: &[&'static Face]) -> Vec<Run> {
    if text.is_ascii() && preferred[0].shows(text) {
        return vec![Run { bytes: 0..text.len(), face: Some(preferred[0]) }];
    }
    let mut runs = Vec::new();
    for stretch in stretches_of_one_script(text) {
        let first = runs.len();
        let letters: String = text[stretch.clone()].unicode_words().collect();
        let faces: Vec<&Face> =
            Face::showing(&letters, preferred).into_iter().chain(preferred.iter().copied()).collect();
        for (start, word) in text[stretch.clone()].split_word_bound_indices() {
            let whole = Face::showing(word, &faces);
            for (offset, letter) in word.grapheme_indices(true) {
                let start = stretch.start + start + offset;
                let face = whole.or_else(|| Face::showing(letter, &faces));
                match runs[first..].last_mut() {
                    Some(Run { bytes, face: last }) if *last == face => bytes.end = start + letter.len(),
                    _ => runs.push(Run { bytes: start..start + letter.len(), face }),
                }
            }
        }
    }
    runs
}

/// Spaces, digits and punctuation belong to no script, and stay with what comes before them.
fn stretches_of_one_script(text: &str) -> Vec<Range<usize>> {
    let mut starts = vec![0];
    let mut current = None;
    let mut buffer = Buffer::new();
    for (start, letter) in text.grapheme_indices(true) {
        if let Some(script) = script_of(letter, &mut buffer)
            && current.replace(script).is_some_and(|before| before != script)
        {
            starts.push(start);
        }
    }
    starts.push(text.len());
    starts.windows(2).map(|ends| ends[0]..ends[1]).collect()
}

fn script_of(letter: &str, buffer: &mut Buffer) -> Option<Script> {
    buffer.reset();
    buffer.push_str(letter);
    buffer.guess_segment_properties();
    buffer.script()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draw::{Colour, Lettering};

    #[test]
    fn arabic_after_hebrew_is_joined_as_it_is_alone() {
        let glyphs = |text: &str| -> Vec<u32> {
            let line = Lettering::new(10.0, Colour::INK).line(text);
            line.clusters.iter().flat_map(|cluster| &cluster.glyphs).map(|glyph| glyph.0).collect()
        };
        let joined = glyphs("مرحبا");
        assert_ne!(joined, ["ا", "ب", "ح", "ر", "م"].map(glyphs).concat());
        assert!(glyphs("שלום مرحبا").starts_with(&joined));
    }

    #[test]
    fn a_word_keeps_to_one_font_if_any_has_all_its_letters() {
        let [poorer, richer] =
            [dejavu::sans_mono::regular(), dejavu::sans::regular()].map(|file| Face::kept(file, 0).unwrap());
        let is_rare = |letter: &String| richer.shows(letter) && !poorer.shows(letter);
        let word = format!("ب{}ب", ('\u{679}'..='\u{6d3}').map(String::from).find(is_rare).unwrap());
        assert!(poorer.shows("ب"));
        let found = runs(&word, &[poorer, richer]);
        assert!(matches!(&found[..], [Run { bytes, face }] if bytes.len() == word.len() && *face == Some(richer)));
    }
}
