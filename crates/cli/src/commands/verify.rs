//! `verify`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;
use tourneys::{Control, Cover, Entry, ReadOptions, Tour, Verdict};

use crate::args::Files;
use crate::failure::{Failure, NO, Outcome, printable};
use crate::input::{entries, name};
use crate::output::Output;
use crate::progress::watch;

/// Say what each file holds, or where it first goes wrong
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys verify tour.txt
  tourneys verify --json --from coords --size 8 list.txt
  echo b1-c3-a4-b2-c4-a3-c2-a1-b3-c1-a2-b4 | tourneys verify -")]
pub struct Verify {
    /// One line of JSON for each tour
    #[arg(long)]
    pub json: bool,
    /// Write the verdicts to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub input: Files,
}

/// Every file is judged, whatever is wrong with the others. The exit code is that of the worst.
pub fn run(args: &Verify) -> Outcome {
    let options = args.input.read.options(&Control::default())?;
    let (mut output, mut code) = (Output::open(args.output.as_deref())?, 0);
    for path in &args.input.files {
        let mut verdicts = Vec::new();
        let read =
            watch(&options.control, 0, path != Path::new("-"), || judge(path, &options, args.json, &mut verdicts));
        let several = verdicts.len() > 1;
        for (number, (is_valid, verdict)) in (1..).zip(verdicts) {
            code = code.max(if is_valid { 0 } else { NO });
            let written = match (args.json, several) {
                (true, _) => writeln!(output, "{verdict}"),
                (_, true) => writeln!(output, "{}, number {number}: {verdict}", printable(&name(path))),
                _ => writeln!(output, "{}: {verdict}", printable(&name(path))),
            };
            // A reader that has left must not turn an invalid tour into a success.
            written.map_err(Failure::from).or_else(|failure| if failure.code == 0 { Ok(()) } else { Err(failure) })?;
        }
        if let Err(failure) = read {
            let _ = output.flush();
            code = code.max(failure.report());
        }
    }
    match output.commit() {
        Err(failure) if failure.code != 0 => Err(failure),
        _ if code != 0 => Err(Failure::silent(code)),
        _ => Ok(()),
    }
}

fn judge(path: &Path, options: &ReadOptions, json: bool, verdicts: &mut Vec<(bool, String)>) -> Outcome {
    for entry in entries(path, options)? {
        let entry = entry?;
        verdicts.push((entry.cover.is_ok(), if json { as_json(path, &entry) } else { in_words(entry) }));
    }
    Ok(())
}

fn as_json(path: &Path, entry: &Entry) -> String {
    let mut object = json!({
        "verdict": entry.cover.as_ref().map_or("invalid", |cover| cover.verdict().name()),
        "width": entry.width,
        "height": entry.height,
        "cycles": entry.cover.as_ref().map_or(0, Cover::cycle_count),
        "notation": entry.notation.name(),
        "reading": entry.reading,
        "file": path.to_string_lossy(),
    });
    match &entry.cover {
        Ok(cover) => object["holes"] = cover.board().holes().count().into(),
        Err(problem) => object["problem"] = problem.as_str().into(),
    }
    object.to_string()
}

fn in_words(entry: Entry) -> String {
    let (size, reading) = (format!("{}x{}", entry.width, entry.height), entry.reading);
    let cover = match entry.cover {
        Ok(cover) => cover,
        Err(problem) => return format!("invalid: {problem} (read on {size} as {reading})"),
    };
    let (board, cycles) = (cover.board().clone(), cover.cycle_count());
    let size = match board.holes().count() {
        0 => size,
        1 => format!("{size} with 1 hole"),
        holes => format!("{size} with {holes} holes"),
    };
    let what = match Tour::try_from(cover) {
        Ok(tour) if tour.verdict() == Verdict::Open => {
            format!("an open tour of {size}, from {} to {}", board.algebraic(tour.start()), board.algebraic(tour.end()))
        }
        Ok(_) => format!("a closed tour of {size}"),
        Err(_) => format!("a tourney of {size}, in {cycles} cycles"),
    };
    format!("{what} (read as {reading})")
}
