//! The page's words for the options that the library's messages mention.

use tourneys::{Mention, Wording};

/// Names options in plain words, as the page's controls do. The page has buttons in place of advice.
pub struct Labels;

impl Wording for Labels {
    fn spell(&self, mention: &Mention) -> String {
        match (mention.name(), mention.value()) {
            ("algorithm", Some(name)) => format!("the {name} generator"),
            ("algorithm", None) => "generator".to_owned(),
            ("kind", Some("joined")) => "a joined tourney".to_owned(),
            ("kind", Some(kind)) => format!("a {kind}"),
            ("open", _) => "an open tour".to_owned(),
            ("closed", _) => "a closed tour".to_owned(),
            ("start" | "end", None) => format!("a chosen {}", mention.name()),
            ("fit", _) => "fitting".to_owned(),
            ("obfuscate", None) => "obfuscation".to_owned(),
            ("uniform", _) => "a uniform draw".to_owned(),
            ("from", Some(notation)) => format!("{notation} notation"),
            (name, Some(value)) => format!("{} {value}", name.replace('_', " ")),
            (name, None) => name.replace('_', " "),
        }
    }

    fn gives_advice(&self) -> bool {
        false
    }

    fn gives_coordinates(&self) -> bool {
        false
    }
}
