//! The words for a caller of the library, who sets fields and calls functions.

use super::wording::{Mention, Wording};

/// The options that are not a field of the same name, each with what a Rust caller uses.
const OTHERWISE: &[(&str, &str)] = &[
    ("all", "all()"),
    ("count", "Generator::for_each"),
    ("fit", "fit()"),
    ("format", "Format"),
    ("letters", "letters()"),
    ("shape", "silhouette()"),
    ("size", "board"),
    ("time_limit", "Control::with_time_limit"),
];

/// The fields whose values have names, each with its enum.
const ENUMS: &[(&str, &str)] = &[
    ("algorithm", "Algorithm"),
    ("difficulty", "Difficulty"),
    ("from", "Notation"),
    ("kind", "Kind"),
    ("magic", "Magic"),
    ("obfuscate", "Method"),
    ("symmetry", "Symmetry"),
];

/// The fields that hold an `Option`, among those that a message gives a value or switches on.
const OPTIONAL: &[&str] = &["difficulty", "end", "from", "magic", "obfuscate", "rounds", "start", "symmetry"];

pub(super) struct Fields;

impl Wording for Fields {
    fn spell(&self, mention: &Mention) -> String {
        let name = mention.name();
        match (mention, look_up(OTHERWISE, name)) {
            (Mention::Choice("format", value), _) => format!("`Format::{}`", variant(value)),
            (Mention::Choice(_, value), Some(other)) => format!("`{other}` set to {value}"),
            (_, Some(other)) => format!("`{other}`"),
            (Mention::Choice(_, value), None) => assignment(name, value),
            (Mention::Switch(_), None) if !OPTIONAL.contains(&name) => format!("`{name} = true`"),
            (_, None) => format!("`{name}`"),
        }
    }
}

fn look_up(table: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    table.iter().find(|(known, _)| *known == name).map(|&(_, found)| found)
}

/// A field with its value: as code where the value is one of an enum, and otherwise in words.
fn assignment(field: &str, value: &str) -> String {
    let Some(kind) = look_up(ENUMS, field) else { return format!("`{field}` set to {value}") };
    let value = format!("{kind}::{}", variant(value));
    if OPTIONAL.contains(&field) { format!("`{field} = Some({value})`") } else { format!("`{field} = {value}`") }
}

/// The variant that has this name: `FourCover` for `four-cover`.
fn variant(name: &str) -> String {
    let capitalised = |word: &str| {
        let mut letters = word.chars();
        let first = letters.next().map(|letter| letter.to_ascii_uppercase());
        first.into_iter().chain(letters).collect::<String>()
    };
    name.split('-').map(capitalised).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::{choice, setting, switch};

    #[test]
    fn a_rust_caller_is_told_what_to_write() {
        for (mention, words) in [
            (switch("open"), "`open = true`"),
            (switch("obfuscate"), "`obfuscate`"),
            (setting("start"), "`start`"),
            (setting("time_limit"), "`Control::with_time_limit`"),
            (switch("fit"), "`fit()`"),
            (choice("algorithm", "four-cover"), "`algorithm = Algorithm::FourCover`"),
            (choice("symmetry", "half"), "`symmetry = Some(Symmetry::Half)`"),
            (choice("format", "svg"), "`Format::Svg`"),
            (choice("start", "a1"), "`start` set to a1"),
        ] {
            assert_eq!(Fields.spell(&mention), words);
            assert_eq!(mention.to_string(), words);
        }
    }
}
