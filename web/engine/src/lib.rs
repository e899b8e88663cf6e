//! The library, as the browser page calls it. It only translates, and keeps nothing between calls, so the page can
//! cancel any work by ending its worker. src/engine/calls.ts has the same calls as types.

mod games;
mod host;
mod labels;
mod puzzles;
mod shapes;
mod tours;
mod wire;

use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};
use tourneys::{Control, Error, Result};

use wire::Reply;

#[derive(Deserialize)]
struct Request {
    call: String,
    input: Value,
    /// A limit on the time, in place of the library's own.
    seconds: Option<f64>,
}

fn answer(json: &[u8], data: &[u8]) -> (String, Vec<u8>) {
    tourneys::set_wording(&labels::Labels);
    match serde_json::from_slice(json).map_err(malformed).and_then(|request| dispatch(request, data)) {
        Ok(Reply(output, data)) => (json!({ "output": output }).to_string(), data),
        Err(error) => (json!({ "fault": { "kind": kind(&error), "message": error.to_string() } }).to_string(), vec![]),
    }
}

fn dispatch(Request { call, input, seconds }: Request, data: &[u8]) -> Result<Reply> {
    let mut control = Control::default().with_observer(host::report);
    if let Some(limit) = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()) {
        control = control.with_time_limit(limit);
    }
    match call.as_str() {
        "version" => Ok(json!(tourneys::VERSION).into()),
        "make" => tours::make(parse(&input)?, control),
        "canMake" => tours::can_make(parse(&input)?, control),
        "unpack" => wire::cover(&wire::unpack(data)?),
        "check" => tours::check(parse(&input)?, data, control),
        "rework" => tours::rework(parse(&input)?, data, control),
        "joiningRail" => tours::joining_rail(data),
        "switch" => tours::switch(parse(&input)?, data),
        "save" => tours::save(parse(&input)?, data, control),
        "saveAttempt" => tours::save_attempt(parse(&input)?, parse(&input)?, data, control),
        "moves" => games::moves(parse(&input)?),
        "finish" => games::finish(parse(&input)?, &control),
        "hint" => games::hint(parse(&input)?, &control),
        "letters" => shapes::letters(parse(&input)?),
        "silhouette" => shapes::silhouette(parse(&input)?, data),
        "fit" => shapes::fit(parse(&input)?, control),
        "puzzle" => puzzles::make(parse(&input)?, control),
        "puzzleHint" => puzzles::hint(parse(&input)?, &control),
        "savePuzzle" => puzzles::save(parse(&input)?, parse(&input)?),
        "worksheet" => puzzles::worksheet(parse(&input)?, parse(&input)?, parse(&input)?, control),
        _ => Err(Error::Usage(format!("there is no call named {call}"))),
    }
}

fn parse<T: serde::de::DeserializeOwned>(input: &Value) -> Result<T> {
    T::deserialize(input).map_err(malformed)
}

fn malformed(error: serde_json::Error) -> Error {
    Error::Usage(error.to_string())
}

fn kind(error: &Error) -> &'static str {
    match error {
        Error::NoTour(_) => "noTour",
        Error::Limit(_) => "limit",
        Error::GaveUp(_) => "gaveUp",
        Error::Usage(_) => "usage",
        _ => "unreadable",
    }
}
