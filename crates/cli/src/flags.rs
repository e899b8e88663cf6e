//! The program's words for the options that the library's messages mention.

use tourneys::{Mention, Wording};

/// Spells `time_limit` as `--time-limit`.
struct Flags;

impl Wording for Flags {
    fn spell(&self, mention: &Mention) -> String {
        let flag = mention.name().replace('_', "-");
        match mention.value() {
            Some(value) => format!("--{flag} {value}"),
            None => format!("--{flag}"),
        }
    }
}

/// Runs `work` with messages that name flags. The Python package hosts the program, and gets its own words back.
pub fn with_flags<T>(work: impl FnOnce() -> T) -> T {
    let before = tourneys::set_wording(&Flags);
    let outcome = work();
    tourneys::set_wording(before);
    outcome
}
