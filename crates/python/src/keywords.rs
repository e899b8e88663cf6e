//! Python's words for the options that the library's messages mention.

use tourneys::{Mention, Wording};

/// The options that are not a keyword of the same name, each with what a Python caller writes.
const OTHERWISE: &[(&str, &str)] = &[
    ("all", "all_tours()"),
    ("board", "size=Board(...)"),
    ("fit", "fit()"),
    ("letters", "letters()"),
    ("shape", "silhouette()"),
];

/// Spells options as keyword arguments: `time_limit`, `open=True` and `kind="tourney"`.
pub struct Keywords;

impl Wording for Keywords {
    fn spell(&self, mention: &Mention) -> String {
        if let Some((_, other)) = OTHERWISE.iter().find(|(name, _)| *name == mention.name()) {
            return (*other).to_owned();
        }
        let keyword = match mention.name() {
            // Python reserves this word.
            "from" => "notation",
            name => name,
        };
        match mention {
            Mention::Switch(_) => format!("{keyword}=True"),
            Mention::Choice(_, number) if number.parse::<u64>().is_ok() => format!("{keyword}={number}"),
            Mention::Choice(_, text) => format!("{keyword}=\"{text}\""),
            _ => keyword.to_owned(),
        }
    }
}
