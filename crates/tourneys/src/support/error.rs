//! The one error type.

/// Why a request was not met. Each message is one line that names the cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It is proved that no such tour or tourney exists. The message is the proof.
    #[error("{0}")]
    NoTour(String),
    /// What was given as a tour is not one. The message names its first fault.
    #[error("{0}")]
    Invalid(String),
    /// The request makes no sense, or its options contradict each other.
    #[error("{0}")]
    Usage(String),
    /// The input holds no tour in any known notation, is damaged, or is ambiguous.
    #[error("{0}")]
    Unreadable(String),
    /// The request is past a limit of size or memory.
    #[error("{0}")]
    Limit(String),
    /// The time limit passed with nothing found and nothing proved.
    #[error("{0}")]
    GaveUp(String),
    /// [`Control::cancel`](crate::Control::cancel) was called.
    #[error("cancelled")]
    Cancelled,
    /// Reading or writing failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Returns early with the given variant of [`Error`] and a formatted message.
macro_rules! fail {
    ($variant:ident, $($message:tt)+) => {
        return Err($crate::support::Error::$variant(format!($($message)+)))
    };
}
pub(crate) use fail;

/// Someone's text, cut short and with control characters escaped, to quote in a one-line message.
pub(crate) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(40).flat_map(char::escape_debug).collect();
    format!("'{shown}{}'", if text.chars().nth(40).is_some() { "..." } else { "" })
}

/// A number with its noun: "1 square", "2 squares".
pub(crate) fn plural(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
