//! A mistake on the command line, in one line, made from the parts that the parser found.

use std::error::Error as _;

use clap::error::{ContextKind, ContextValue, Error, ErrorKind};

pub fn in_words(error: &Error) -> String {
    let mut words = cause(error);
    for kind in [ContextKind::SuggestedSubcommand, ContextKind::SuggestedArg, ContextKind::SuggestedValue] {
        let closest = match error.get(kind) {
            Some(ContextValue::String(one)) => Some(one),
            // The parser sorts them by likeness.
            Some(ContextValue::Strings(several)) => several.last(),
            _ => None,
        };
        if let Some(closest) = closest {
            words += &format!("; did you mean '{closest}'?");
        }
    }
    words
}

fn cause(error: &Error) -> String {
    let list = |kind| part(error, kind, ", ").unwrap_or_default();
    let argument = list(ContextKind::InvalidArg);
    let value = list(ContextKind::InvalidValue);
    match error.kind() {
        ErrorKind::UnknownArgument => format!("unexpected argument '{argument}'"),
        ErrorKind::InvalidSubcommand => format!("there is no command '{}'", list(ContextKind::InvalidSubcommand)),
        ErrorKind::MissingSubcommand => format!("give a command: {}", list(ContextKind::ValidSubcommand)),
        ErrorKind::MissingRequiredArgument => format!("these are required too: {argument}"),
        ErrorKind::TooManyValues => format!("unexpected value '{value}' for '{argument}'"),
        ErrorKind::ArgumentConflict => match part(error, ContextKind::PriorArg, "' or '") {
            Some(other) if other == argument => format!("'{argument}' cannot be used multiple times"),
            Some(other) => format!("'{argument}' cannot be used with '{other}'"),
            None => format!("'{argument}' cannot be used with the other arguments"),
        },
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            let fault = if value.is_empty() && error.kind() == ErrorKind::InvalidValue {
                format!("a value is required for '{argument}'")
            } else {
                format!("invalid value '{value}' for '{argument}'")
            };
            match (error.source(), part(error, ContextKind::ValidValue, ", ")) {
                (Some(reason), _) => format!("{fault}: {reason}"),
                (None, Some(possible)) => format!("{fault} [possible values: {possible}]"),
                (None, None) => fault,
            }
        }
        kind if argument.is_empty() => kind.to_string(),
        kind => format!("'{argument}': {kind}"),
    }
}

/// One part of the error, if it has it. The items of a list have `between` between them.
fn part(error: &Error, kind: ContextKind, between: &str) -> Option<String> {
    match error.get(kind)? {
        ContextValue::String(one) => Some(one.clone()),
        ContextValue::Strings(several) if !several.is_empty() => Some(several.join(between)),
        _ => None,
    }
}
