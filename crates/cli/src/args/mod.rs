//! Groups of arguments that several commands share, each with what turns it into the library's options.

mod art;
mod board;
mod cost;
mod goal;
mod make;
mod read;
mod report;
mod rework;
mod rules;
mod seed;
mod shape;
mod sheet;
mod style;
mod write;

pub use art::{ArtArgs, read_picture};
pub use board::BoardArgs;
pub use cost::{CostArgs, shown};
pub use goal::{CountingArgs, GoalArgs};
pub use make::MakeArgs;
pub use read::{Files, ReadArgs};
pub use report::{ReportArgs, SummaryArgs};
pub use rework::Rework;
pub use rules::RuleArgs;
pub use seed::{LimitArgs, SeedArgs};
pub use shape::{ShapeArgs, longer_side};
pub use sheet::{SheetArgs, check_terminal};
pub use style::StyleArgs;
pub use write::{Destination, WriteArgs};

use std::ffi::OsString;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use tourneys::Method;

/// Turns `--obfuscate paper` into `--obfuscate=paper`. The parser cannot, since a size may follow the bare option.
pub fn attach_methods(args: impl IntoIterator<Item = impl Into<OsString>>) -> Vec<OsString> {
    let mut args: Vec<OsString> = args.into_iter().map(Into::into).collect();
    args.dedup_by(|next, option| {
        let method = next.to_str().and_then(|name| name.parse::<Method>().ok()).filter(|_| option == "--obfuscate");
        method.map(|method| option.push(format!("={method}"))).is_some()
    });
    args
}

/// Parses one of the library's named values, and lists them in the help.
pub fn named<T>(all: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = tourneys::Error> + Copy + Send + Sync,
{
    PossibleValuesParser::new(all.iter().map(|&value| name(value))).try_map(|text| text.parse::<T>())
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds =
        text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0).ok_or("give a number of seconds above 0, or inf")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

pub fn at_least_one(text: &str) -> Result<u64, &'static str> {
    text.parse().ok().filter(|&count| count > 0).ok_or("give a whole number from 1 up")
}
