//! The marks as CSV, one row a file.

use std::io::{Result, Write};
use std::path::{Path, PathBuf};

use super::Marked;
use crate::failure::{NO, printable};
use crate::input::name;

pub fn write_head(files: &[PathBuf], output: &mut impl Write) -> Result<()> {
    // Without this mark Excel takes UTF-8 for the system's code page, and garbles the names.
    if !files.iter().all(|path| path.as_os_str().is_ascii()) {
        write!(output, "\u{feff}")?;
    }
    writeln!(output, "file,result,tours,passed,verdict,width,height,holes,start,end,problem")
}

/// Of several tours it describes the first that fails, or else the first.
pub fn write_row(path: &Path, marked: &Marked, output: &mut impl Write) -> Result<()> {
    let records = &marked.records;
    let place = records.iter().position(|record| !record.passes()).unwrap_or(0);
    let result = match marked.code() {
        0 => "pass",
        NO => "fail",
        _ => "unreadable",
    };
    let passed = records.iter().filter(|record| record.passes()).count();
    write!(output, "{},{result},{},{passed},", field(&as_text(&name(path))), records.len())?;
    let mut problems = Vec::new();
    if let Some(record) = records.get(place) {
        let holes = record.holes.map(|holes| holes.to_string()).unwrap_or_default();
        let [start, end] = record.ends.clone().unwrap_or_default();
        write!(output, "{},{},{},{holes},{start},{end},", record.verdict(), record.width, record.height)?;
        let number = if records.len() > 1 { format!("number {}: ", place + 1) } else { String::new() };
        problems.extend(record.problem.iter().map(|problem| format!("{number}{problem}")));
    } else {
        write!(output, "unreadable,,,,,,")?;
    }
    let copied = records.iter().find_map(|record| record.same_as.as_ref());
    problems.extend(copied.map(|file| format!("the same tour is in {file}")));
    problems.extend(marked.failure.iter().map(|failure| failure.message().to_owned()));
    writeln!(output, "{}", field(&problems.join("; ")))
}

/// A spreadsheet takes `=a.txt` for a formula, `007` for a number and `may1` for a date. With `./` before it, each is
/// text, and still names the same file.
fn as_text(name: &str) -> String {
    let has_extension = name.rsplit_once('.').is_some_and(|(_, extension)| extension.starts_with(char::is_alphabetic));
    let is_text = (name.starts_with(char::is_alphabetic) && has_extension)
        || name.starts_with(['/', '\\'])
        || ["./", "../", "standard input"].iter().any(|start| name.starts_with(start))
        || Path::new(name).is_absolute();
    if is_text { name.to_owned() } else { format!("./{name}") }
}

pub fn field(text: &str) -> String {
    let text = printable(text);
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
