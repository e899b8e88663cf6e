//! Every word that is printed with puzzles.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::io::Read;

use crate::formats::read_to_text;
use crate::support::{Error, Result, fail, quoted};

const ENGLISH: &str = include_str!("languages/en.txt");

/// Each language's code, its names, and its file.
const LANGUAGES: [(&str, [&str; 2], &str); 5] = [
    ("en", ["english", "english"], ENGLISH),
    ("de", ["german", "deutsch"], include_str!("languages/de.txt")),
    ("fr", ["french", "français"], include_str!("languages/fr.txt")),
    ("es", ["spanish", "español"], include_str!("languages/es.txt")),
    ("nl", ["dutch", "nederlands"], include_str!("languages/nl.txt")),
];

/// The words of sheets and books, each with a name. The default is English.
///
/// It displays as a file that [`read`](Self::read) takes, which is the place to start a translation.
///
/// ```
/// use tourneys::Phrases;
///
/// let mut phrases = Phrases::language("de")?;
/// phrases.set("hard", "knifflig")?;
/// phrases.set("answer-on", "")?;
/// assert!(phrases.to_string().contains("\nhard = knifflig\n"));
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Phrases {
    /// Those that take the place of the English ones.
    own: BTreeMap<&'static str, String>,
}

/// The name and the text of a line, unless it is blank or a remark.
fn entry(line: &str) -> Option<(&str, &str)> {
    let (name, text) = line.split_once('=').filter(|_| !line.trim_start().starts_with('#'))?;
    Some((name.trim(), text.trim_matches([' ', '\t'])))
}

fn english() -> impl Iterator<Item = (&'static str, &'static str)> {
    ENGLISH.lines().filter_map(entry)
}

/// The names in braces.
fn blanks(text: &str) -> impl Iterator<Item = &str> {
    text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0))
}

impl Phrases {
    /// The words of a language: `en`, `de`, `fr`, `es` or `nl`. The translations are model-written.
    ///
    /// # Errors
    /// [`Error::Usage`] for any other.
    pub fn language(code: &str) -> Result<Self> {
        let wanted = code.to_lowercase();
        let without_region =
            wanted.split(['-', '_']).next().filter(|_| wanted.len() == "de-at".len()).unwrap_or(&wanted);
        let Some((.., file)) =
            LANGUAGES.iter().find(|(code, names, _)| *code == without_region || names.contains(&&*wanted))
        else {
            fail!(
                Usage,
                "{} is not a language that is built in; choose from en, de, fr, es and nl, or give a file of phrases",
                quoted(code)
            );
        };
        let mut phrases = Self::default();
        file.lines().filter_map(entry).try_for_each(|(name, text)| phrases.set(name, text))?;
        Ok(phrases)
    }

    /// Reads lines of the form `name = text`. What they leave out is in the language that the line `language` names,
    /// if that is built in, and otherwise in English.
    ///
    /// # Errors
    /// [`Error::Unreadable`] if a line is not of that form, or [`set`](Self::set) refuses it.
    pub fn read(input: impl Read) -> Result<Self> {
        let file = read_to_text(Vec::new(), input)?;
        let lines = || file.lines().flat_map(|line| line.split('\r'));
        let language = lines().filter_map(entry).find(|(name, _)| *name == "language");
        let mut phrases = language.and_then(|(_, code)| Self::language(code).ok()).unwrap_or_default();
        for (line, number) in
            lines().zip(1..).filter(|(line, _)| !line.trim().is_empty() && !line.trim_start().starts_with('#'))
        {
            let Some((name, text)) = entry(line) else {
                fail!(Unreadable, "line {number} is not a phrase; write it as in: hard = difficile");
            };
            phrases.set(name, text).map_err(|fault| Error::Unreadable(format!("line {number}: {fault}")))?;
        }
        if phrases.own.is_empty() {
            fail!(Unreadable, "it holds no phrases");
        }
        Ok(phrases)
    }

    /// Changes one phrase. An empty text leaves it out.
    ///
    /// # Errors
    /// [`Error::Usage`] if no phrase has that name, or the text has a name in braces that the phrase cannot fill in.
    pub fn set(&mut self, name: &str, text: &str) -> Result<()> {
        let Some((name, usual)) = english().find(|(known, _)| known.eq_ignore_ascii_case(&name.replace('_', "-")))
        else {
            let names: Vec<&str> = english().map(|(name, _)| name).collect();
            fail!(Usage, "no phrase is called {}; choose from {}", quoted(name), names.join(", "));
        };
        if let Some(blank) = blanks(text).find(|&blank| blanks(usual).all(|known| known != blank)) {
            fail!(
                Usage,
                "the phrase {name} cannot fill in {}; in English it is {}",
                quoted(&format!("{{{blank}}}")),
                quoted(usual)
            );
        }
        self.own.insert(name, text.replace("\\n", "\n"));
        Ok(())
    }

    /// The names of the phrases that are still in English, although the language is said to be another.
    pub fn untranslated(&self) -> Vec<&'static str> {
        let has_words = |text: &str| text.split(['{', '}']).step_by(2).any(|part| part.contains(char::is_alphabetic));
        let left = english().filter(|(name, text)| has_words(text) && !self.own.contains_key(name));
        left.filter(|_| self.get("language") != "en").map(|(name, _)| name).collect()
    }

    pub(super) fn get(&self, name: &str) -> &str {
        let usual = || english().find(|(known, _)| *known == name).map(|(_, text)| text);
        self.own.get(name).map(String::as_str).or_else(usual).expect("the phrase is in the English file")
    }

    /// A phrase, with its blanks filled in.
    pub(super) fn fill(&self, name: &str, values: &[(&str, &dyn Display)]) -> String {
        values.iter().fold(self.get(name).to_owned(), |text, (blank, value)| {
            text.replace(&format!("{{{blank}}}"), &value.to_string())
        })
    }

    /// The texts that are not the English ones.
    pub(super) fn own_texts(&self) -> impl Iterator<Item = &str> {
        self.own.values().map(String::as_str)
    }
}

impl Display for Phrases {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for line in ENGLISH.lines() {
            match entry(line) {
                Some((name, _)) => {
                    writeln!(f, "{}", format!("{name} = {}", self.get(name).replace('\n', "\\n")).trim_end())?
                }
                None => writeln!(f, "{line}")?,
            }
        }
        Ok(())
    }
}

/// One space between words. A space that does not break is kept.
pub(super) fn one_line(text: &str) -> String {
    let is_space = |c: char| c.is_control() || c.is_whitespace() && !matches!(c, '\u{a0}' | '\u{202f}');
    text.split(is_space).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// The parts that are not empty, with something between them.
pub(super) fn joined(parts: impl IntoIterator<Item = String>, between: &str) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(between)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_language_has_every_phrase_with_the_same_blanks() {
        for (code, _, file) in LANGUAGES {
            let outline = |(name, text)| (name, blanks(text).collect::<Vec<_>>(), str::is_empty(text));
            assert!(file.lines().filter_map(entry).map(outline).eq(english().map(outline)), "{code}");
        }
    }
}
