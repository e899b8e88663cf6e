//! How a message names an option. The library says which option it means, and the front end spells it.
//!
//! A message is put into words where it arises, which may be on any thread, and [`Error`](super::Error) holds it as a
//! `String`. So the wording belongs to the process, as a locale does.

use std::fmt::{self, Display};
use std::sync::{PoisonError, RwLock};

/// An option, as a message mentions it. Its name is that of the program's flag, with `_` for `-`.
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

impl Mention {
    /// The name of the option.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Setting(name) | Self::Switch(name) | Self::Choice(name, _) => name,
        }
    }

    /// The value that is meant, if one is.
    pub fn value(&self) -> Option<&str> {
        match self {
            Self::Choice(_, value) => Some(value),
            _ => None,
        }
    }
}

/// A front end's words for the options that messages mention.
///
/// ```
/// use tourneys::{Mention, Wording};
///
/// struct Menu;
///
/// impl Wording for Menu {
///     fn spell(&self, mention: &Mention) -> String {
///         format!("Settings > {}", mention.name())
///     }
/// }
///
/// let refusal = || tourneys::tour(7, 7, 1).unwrap_err().to_string();
/// assert!(refusal().ends_with("try `open = true`"));
/// tourneys::set_wording(&Menu);
/// assert!(refusal().ends_with("try Settings > open"));
/// ```
pub trait Wording: Sync {
    /// The option as this front end's user would write it.
    fn spell(&self, mention: &Mention) -> String;

    /// Whether a message may go on to advise other options. A front end that does not offer them says no.
    fn gives_advice(&self) -> bool {
        true
    }

    /// Whether a square's name may be followed by its column and row, as in `a1 (0,7)`.
    fn gives_coordinates(&self) -> bool {
        true
    }
}

static WORDING: RwLock<&'static dyn Wording> = RwLock::new(&super::fields::Fields);

/// Has every later message of this process use these words, and returns the words that were in use.
///
/// It is for the program that faces the user. A library that is built on this one should leave it alone.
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

/// What follows a square's name: its column and row in brackets, or nothing if the front end gives none.
pub(crate) fn coordinates(square: impl Display) -> String {
    if wording().gives_coordinates() { format!(" ({square})") } else { String::new() }
}
