//! Finding the files that hold the same tour.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use tourneys::Cover;

use crate::failure::note;
use crate::input::name;

/// A larger tour would cost more to compare than to check, and is nobody's homework.
const MOST_SQUARES: u64 = 1 << 16;

/// The tours that have been seen so far.
pub struct Copies {
    is_wanted: bool,
    /// Each fingerprint, and the first file that has it, as a place in `files`.
    first_seen: HashMap<u64, usize>,
    files: Vec<PathBuf>,
    /// For each file that has been copied, the later ones that share a tour with it.
    groups: BTreeMap<usize, Vec<usize>>,
}

impl Copies {
    /// With one file there is nothing to compare.
    pub fn among(files: usize) -> Self {
        Self { is_wanted: files > 1, first_seen: HashMap::new(), files: Vec::new(), groups: BTreeMap::new() }
    }

    /// The name of an earlier file that has this tour, turned, reflected or reversed.
    pub fn earlier(&mut self, cover: &Cover, path: &Path) -> Option<String> {
        if !self.is_wanted || cover.board().cells() > MOST_SQUARES {
            return None;
        }
        if self.files.last().is_none_or(|last| last != path) {
            self.files.push(path.to_owned());
        }
        let own = self.files.len() - 1;
        let first = *self.first_seen.entry(cover.fingerprint()).or_insert(own);
        let group = (first != own).then(|| self.groups.entry(first).or_default())?;
        group.extend((group.last() != Some(&own)).then_some(own));
        Some(name(&self.files[first]))
    }

    pub fn report(&self) {
        for (&first, later) in &self.groups {
            let later = later.iter().map(|&file| name(&self.files[file])).collect::<Vec<_>>().join(", ");
            let first = name(&self.files[first]);
            note("note", format_args!("a tour of {first} is also in {later}, perhaps turned, reflected or reversed"));
        }
    }
}
