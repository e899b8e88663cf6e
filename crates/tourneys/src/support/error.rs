//! The one error type.

/// Why a request was not met. Each message is one line that names the cause.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// It is proved that no such tour or tourney exists. The message is the proof.
    NoTour(String),
    /// What was given as a tour is not one. The message names its first fault.
    Invalid(String),
    /// The request makes no sense, or its options contradict each other.
    Usage(String),
    /// The input holds no tour in any known notation, is damaged, or is ambiguous.
    Unreadable(String),
    /// The request is past a limit of size or memory.
    Limit(String),
    /// The time limit passed with nothing found and nothing proved.
    GaveUp(String),
    /// [`Control::cancel`](crate::Control::cancel) was called.
    Cancelled,
    /// Reading or writing failed.
    Io(std::io::Error),
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::NoTour(message)
            | Self::Invalid(message)
            | Self::Usage(message)
            | Self::Unreadable(message)
            | Self::Limit(message)
            | Self::GaveUp(message) => f.write_str(message),
            Self::Cancelled => f.write_str("cancelled"),
            Self::Io(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        if let Self::Io(error) = self { error.source() } else { None }
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::Io(error)
    }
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
