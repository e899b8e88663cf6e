//! Keeping a report from replacing somebody's tour.
//!
//! A shell turns `verify -o *.txt` into `verify -o ann.txt ben.txt`, and then `ann.txt` is no input of the run.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use tourneys::{Error, ReadOptions};

use crate::failure::{Failure, Outcome};
use crate::input;
use crate::output::Output;

/// How reports in JSON and CSV start. The squares and numbers in them could be taken for an attempt at a tour.
const REPORT_STARTS: &[&str] =
    &[r#"{"verdict":"#, r#"{"samples":"#, r#"{"count":"#, "file,result,", "\u{feff}file,result,"];

/// Opens the output of a report. A file that holds a tour, or an attempt at one, is refused.
pub fn open_report(path: Option<&Path>) -> Outcome<Output> {
    match path {
        Some(path) if path != Path::new("-") && !input::is_protected(path) && holds_work(path) => {
            let path = path.display();
            Err(Failure::usage(format!(
                "{path} holds a tour or an attempt at one, and the report would replace it; give -o another file, or \
                 remove this one first"
            )))
        }
        _ => Output::open(path),
    }
}

fn holds_work(path: &Path) -> bool {
    // Opening a pipe to read it would wait for ever.
    let Some(file) = path.is_file().then(|| File::open(path).ok()).flatten() else { return false };
    let mut content = BufReader::new(file);
    if content.fill_buf().is_ok_and(is_earlier_report) {
        return false;
    }
    match tourneys::read(content, &ReadOptions::default()).and_then(|mut entries| entries.next().transpose()) {
        // A lone number may read as a tour of one square.
        Ok(first) => first.is_some_and(|entry| entry.width.max(entry.height) > 1),
        Err(error) => matches!(error, Error::Limit(_)),
    }
}

fn is_earlier_report(start: &[u8]) -> bool {
    let lists_rails = start.split(|&byte| byte == b'\t').nth(3).is_some_and(|field| field.starts_with(b"top "));
    lists_rails || REPORT_STARTS.iter().any(|known| start.starts_with(known.as_bytes()))
}
