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
