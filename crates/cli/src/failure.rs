//! Messages on standard error, and exit codes.

use std::fmt::Display;
use std::io::{ErrorKind, Write};

use anstyle::{AnsiColor, Style};
use tourneys::Error;

/// The answer is no: a tour is invalid, or it is proved that none exists.
pub const NO: u8 = 1;
/// Bad usage, unreadable or ambiguous input, or past a limit.
pub const USAGE: u8 = 2;
/// Gave up, with nothing proved.
pub const GAVE_UP: u8 = 3;
/// As a shell reports a process that Ctrl-C ended.
pub const INTERRUPTED: u8 = 130;

pub type Outcome<T = ()> = Result<T, Failure>;

/// An early end: its exit code, and the one line to say, if any.
pub struct Failure {
    pub code: u8,
    message: Option<String>,
}

impl Failure {
    pub fn silent(code: u8) -> Self {
        Self { code, message: None }
    }

    pub fn usage(message: impl Display) -> Self {
        Self { code: USAGE, message: Some(message.to_string()) }
    }

    pub fn message(&self) -> &str {
        self.message.as_deref().unwrap_or_default()
    }

    /// Puts what it is about before the message.
    pub fn about(self, subject: impl Display) -> Self {
        Self { message: self.message.map(|message| format!("{subject}: {message}")), ..self }
    }

    /// Help is printed as it is. A mistake takes one line, like every other error.
    pub fn from_clap(error: clap::Error) -> Self {
        if !error.use_stderr() || error.kind() == clap::error::ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand {
            let _ = error.print();
            return Self::silent(error.exit_code() as u8);
        }
        Self::usage(crate::mistake::in_words(&error))
    }

    pub fn report(self) -> u8 {
        if let Some(message) = &self.message {
            say(AnsiColor::Red.on_default().bold(), "tourneys", message);
        }
        self.code
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let code = match error {
            Error::Io(error) => return error.into(),
            Error::NoTour(_) | Error::Invalid(_) => NO,
            Error::GaveUp(_) => GAVE_UP,
            Error::Cancelled => INTERRUPTED,
            _ => USAGE,
        };
        Self { code, message: Some(error.to_string()) }
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        // The reader has all that it wants.
        if error.kind() == ErrorKind::BrokenPipe { Self::silent(0) } else { Self::usage(plain(&error)) }
    }
}

/// The system's words for an error, without its number.
pub fn plain(error: &std::io::Error) -> String {
    error.raw_os_error().map_or_else(|| error.to_string(), |number| errno::Errno(number).to_string())
}

/// Text on one line, with nothing in it that a terminal would act on.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() }).collect()
}

/// A remark that is not an error.
pub fn note(label: &str, message: impl Display) {
    say(Style::new().bold(), label, message);
}

/// Says how many joins could not keep to rails, as the paper's does.
pub fn note_hexagons(count: u64) {
    let which = match count {
        0 => return,
        1 => "a join was".to_owned(),
        _ => format!("{count} joins were"),
    };
    note("note", format_args!("{which} stuck with rails alone, and needed a hexagon, which can change the flux"));
}

/// Colour is dropped if standard error is not a terminal, or `NO_COLOR` is set.
fn say(style: Style, label: &str, message: impl Display) {
    let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {}", printable(&message.to_string()));
}
