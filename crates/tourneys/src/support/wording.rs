//! How a message names an option. The library says which option it means, and the front end spells it.

use std::fmt::{self, Display};
use std::sync::{PoisonError, RwLock};

/// An option, as a message mentions it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mention {
    /// An option that takes a value, with no value in mind, such as `time_limit`.
    Setting(&'static str),
    /// An option that is on or off, such as `open`.
    Switch(&'static str),
    /// An option with one value, such as `kind` with `tourney`.
    Choice(&'static str, String),
}

/// A front end's words for the options that messages mention. Each option comes with its name in snake case.
pub trait Wording: Sync {
    /// The option as this front end's user would write it.
    fn spell(&self, mention: &Mention) -> String;

    /// Whether a message may go on to advise other options. A front end that does not offer them says no.
    fn gives_advice(&self) -> bool {
        true
    }
}

/// The words for a caller of the library, who sets fields.
struct Fields;

impl Wording for Fields {
    fn spell(&self, mention: &Mention) -> String {
        match mention {
            Mention::Setting(name) | Mention::Switch(name) => format!("`{name}`"),
            Mention::Choice(name, value) => format!("`{name}` set to {value}"),
        }
    }
}

static WORDING: RwLock<&'static dyn Wording> = RwLock::new(&Fields);

/// Has every later message of this process use these words, and returns the words that were in use.
pub fn set_wording(wording: &'static dyn Wording) -> &'static dyn Wording {
    std::mem::replace(&mut WORDING.write().unwrap_or_else(PoisonError::into_inner), wording)
}

fn wording() -> &'static dyn Wording {
    *WORDING.read().unwrap_or_else(PoisonError::into_inner)
}

impl Display for Mention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&wording().spell(self))
    }
}

/// Mentions an option that takes a value.
pub(crate) const fn setting(name: &'static str) -> Mention {
    Mention::Setting(name)
}

/// Mentions an option that is on or off.
pub(crate) const fn switch(name: &'static str) -> Mention {
    Mention::Switch(name)
}

/// Mentions an option with one value.
pub(crate) fn choice(name: &'static str, value: impl Display) -> Mention {
    Mention::Choice(name, value.to_string())
}

/// The end of a message that advises other options: a semicolon and the advice, or nothing if the front end gives none.
pub(crate) fn advice(text: impl Display) -> String {
    if wording().gives_advice() { format!("; {text}") } else { String::new() }
}
