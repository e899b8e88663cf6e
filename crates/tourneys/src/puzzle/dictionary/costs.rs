//! How likely each word of a list is.
//!
//! A list with counts says so itself. In a plain list, a word's chance is that of its length in prose, shared among
//! the list's words of that length. A spelling checker's list also has names, abbreviations and every single letter,
//! with which any tour spells something, so those cost more. The commonest words of the list's language cost less.

use super::Dictionary;
use super::common::{COMMON, bits_of_rank};
use crate::puzzle::letters::Folder;

/// Roughly what share of English prose is words of 1, 2, 3... letters that are not among the commonest.
const LENGTHS: [f32; 10] = [0.001, 0.002, 0.025, 0.07, 0.08, 0.075, 0.07, 0.055, 0.04, 0.025];
/// Each further letter makes a word rarer by about this.
const LONGER: f32 = 0.6;

/// The extra bits of a word with a capital, of one with a later capital too, of one with an apostrophe or a dot, and of
/// one in plain Latin letters with no vowel.
const NAME: f32 = 6.0;
const ABBREVIATION: f32 = 6.0;
const PUNCTUATED: f32 = 6.0;
const UNSPEAKABLE: f32 = 10.0;

pub(super) struct Entry<'a> {
    /// The word, folded.
    pub key: String,
    pub shown: &'a str,
    pub cost: f32,
}

/// The words in the order of their keys. Of those with one key, only the cheapest is kept.
pub(super) fn entries(dictionary: &Dictionary, folder: Folder) -> Vec<Entry<'_>> {
    let words = &dictionary.words;
    let keys: Vec<String> = words.iter().map(|(word, _)| folder.fold(word)).collect();
    let length = |key: &str| key.chars().count().max(1);
    let mut of_length = vec![0_u32; keys.iter().map(|key| length(key)).max().unwrap_or(0) + 1];
    keys.iter().for_each(|key| of_length[length(key)] += 1);
    let has_counts = 2 * words.iter().filter(|(_, count)| count.is_some()).count() > words.len();
    let counts = || words.iter().filter_map(|(_, count)| *count).filter(|&count| count > 0.0);
    let total: f64 = counts().map(f64::from).sum();
    let rarest = counts().min_by(f32::total_cmp).filter(|_| has_counts);
    let has_small_letters = words.iter().any(|(word, _)| word.starts_with(char::is_lowercase));
    let entry = |(key, (shown, count)): (String, &'_ (String, Option<f32>))| {
        let cost = match rarest {
            Some(rarest) => (total / f64::from(count.unwrap_or(0.0).max(rarest))).log2() as f32,
            None => {
                let length = length(&key);
                let chosen = (of_length[length] as f32).log2();
                bits_of_length(length) + chosen + oddness(shown, &key, has_small_letters)
            }
        };
        (key, cost)
    };
    let costed = keys.into_iter().zip(words).map(entry).zip(words);
    let mut entries: Vec<Entry> = costed.map(|((key, cost), (shown, _))| Entry { key, shown, cost }).collect();
    entries.retain(|entry| !entry.key.is_empty());
    entries.sort_by(|one, other| one.key.cmp(&other.key).then(one.cost.total_cmp(&other.cost)));
    entries.dedup_by(|later, earlier| later.key == earlier.key);
    if rarest.is_none() {
        favour_common_words(&mut entries, folder);
    }
    entries
}

/// The language is the one that has the largest share of its common words in the list.
fn favour_common_words(entries: &mut [Entry], folder: Folder) {
    let place_of = |word: &str| {
        let key = folder.fold(word);
        entries.binary_search_by(|entry| entry.key.cmp(&key)).ok()
    };
    let languages = COMMON.map(|words| words.split(' ').map(place_of).collect::<Vec<_>>());
    let percent_listed = |places: &Vec<Option<usize>>| 100 * places.iter().flatten().count() / places.len();
    for (rank, place) in languages.into_iter().max_by_key(percent_listed).into_iter().flatten().enumerate() {
        if let Some(place) = place {
            entries[place].cost = entries[place].cost.min(bits_of_rank(rank));
        }
    }
}

fn bits_of_length(length: usize) -> f32 {
    let listed = length.min(LENGTHS.len());
    -LENGTHS[listed - 1].log2() - (length - listed) as f32 * LONGER.log2()
}

/// Capitals tell nothing in a list that has no small letters.
fn oddness(shown: &str, key: &str, has_small_letters: bool) -> f32 {
    let marks = [
        (has_small_letters && shown.starts_with(char::is_uppercase), NAME),
        (has_small_letters && shown.chars().skip(1).any(char::is_uppercase), ABBREVIATION),
        (shown.contains(['\'', '’', '.', '-']), PUNCTUATED),
        (key.is_ascii() && !key.contains(['a', 'e', 'i', 'o', 'u', 'y']), UNSPEAKABLE),
    ];
    marks.iter().filter(|(applies, _)| *applies).map(|(_, bits)| bits).sum()
}
