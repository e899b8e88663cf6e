//! `verify`.

mod copies;
mod record;
mod sheet;

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;
use tourneys::{Control, Demands, ReadOptions};

use crate::args::{Files, RuleArgs};
use crate::failure::{Failure, NO, Outcome, USAGE, note, printable};
use crate::input::{self, name};
use crate::output::Output;
use crate::progress::watch;
use copies::Copies;
use record::Record;
pub(super) use sheet::field;

/// Say what each file holds, or where it first goes wrong
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys verify tour.txt
  tourneys verify --json --from coords --size 8 list.txt
  tourneys verify tour.txt list.txt --no-holes --single --csv -o marks.csv
  echo b1-c3-a4-b2-c4-a3-c2-a1-b3-c1-a2-b4 | tourneys verify - --start b1")]
pub struct Verify {
    /// One line of JSON for each tour, and for each file that cannot be read
    #[arg(long)]
    pub json: bool,
    /// One row for each file, for a spreadsheet
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    /// Write the verdicts to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Demand a closed tour
    #[arg(long, help_heading = "Marking")]
    pub closed: bool,
    /// Demand a single tour, open or closed: no tourney, and no second tour in the file
    #[arg(long, help_heading = "Marking")]
    pub single: bool,
    /// Demand this first square: a1, or X,Y from 0,0 at the top left
    #[arg(long, value_name = "SQUARE", help_heading = "Marking")]
    pub start: Option<String>,
    /// Demand this last square
    #[arg(long, value_name = "SQUARE", help_heading = "Marking")]
    pub end: Option<String>,
    #[command(flatten, next_help_heading = "Marking")]
    pub rules: RuleArgs,
    #[command(flatten)]
    pub input: Files,
}

impl Verify {
    fn demands(&self) -> Outcome<Demands> {
        let demands = if self.closed { Demands::default().closed() } else { Demands::default() };
        let demands = if self.single { demands.single() } else { demands };
        let demands = self.start.iter().try_fold(demands, |demands, start| demands.start(start))?;
        let demands = self.end.iter().try_fold(demands, |demands, end| demands.end(end))?;
        let [required, forbidden] = self.rules.lists()?.clone();
        let demands = required.into_iter().try_fold(demands, Demands::require)?;
        Ok(forbidden.into_iter().try_fold(demands, Demands::forbid)?)
    }
}

/// What became of one file.
#[derive(Default)]
struct Marked {
    records: Vec<Record>,
    /// Why it could not be read, or not to its end.
    failure: Option<Failure>,
    was_opened: bool,
    skipped: Option<String>,
}

impl Marked {
    fn code(&self) -> u8 {
        let judged = if self.records.iter().all(Record::passes) { 0 } else { NO };
        self.failure.as_ref().map_or(judged, |failure| failure.code.max(USAGE))
    }
}

/// Every file is judged, whatever is wrong with the others. The exit code is that of the worst.
pub fn run(args: &Verify) -> Outcome {
    let (files, options, demands) = (&args.input.files, args.input.read.options(&Control::default())?, args.demands()?);
    files.iter().for_each(|path| input::protect(path));
    let (mut output, mut codes, mut has_result) =
        (crate::guard::open_report(args.output.as_deref())?, Vec::new(), false);
    // A reader that has left must not turn an invalid tour into a success.
    let unless_left =
        |written: Outcome| written.or_else(|failure| if failure.code == 0 { Ok(()) } else { Err(failure) });
    if args.csv {
        unless_left(sheet::write_head(files, &mut output).map_err(Failure::from))?;
    }
    let mut copies = Copies::among(files.len());
    for path in files {
        let marked = watch(&options.control, 0, path != Path::new("-"), || mark(path, &options, &demands, &mut copies));
        codes.push(marked.code());
        has_result |= !marked.records.is_empty() || (marked.was_opened && (args.json || args.csv));
        unless_left(write(args, path, &marked, &mut output).map_err(Failure::from))?;
        if marked.skipped.is_some() || marked.failure.is_some() {
            let _ = output.flush();
        }
        marked.skipped.into_iter().for_each(|skipped| note("note", skipped));
        marked.failure.into_iter().for_each(|failure| _ = failure.about(name(path)).report());
    }
    if has_result {
        unless_left(output.commit())?;
        crate::output::note_extension(args.output.as_deref(), format_name(args));
    } else {
        let _ = output.flush();
    }
    copies.report();
    if files.len() > 1 {
        let count = |wanted: u8| codes.iter().filter(|&&code| code.min(USAGE) == wanted).count();
        let [passed, failed, unread] = [0, NO, USAGE].map(count);
        note(
            "tourneys",
            format_args!("{} files: {passed} passed, {failed} failed, {unread} could not be read", files.len()),
        );
    }
    codes.into_iter().max().filter(|&code| code != 0).map_or(Ok(()), |code| Err(Failure::silent(code)))
}

fn format_name(args: &Verify) -> &'static str {
    match (args.json, args.csv) {
        (true, _) => "json",
        (_, true) => "csv",
        _ => "plain text",
    }
}

fn mark(path: &Path, options: &ReadOptions, demands: &Demands, copies: &mut Copies) -> Marked {
    let mut marked = Marked::default();
    let mut judge = || -> Outcome {
        let input = input::open_unnamed(path)?;
        marked.was_opened = !path.is_dir();
        let reader = tourneys::read(input, options)?;
        marked.skipped = input::skipped_note(path, reader.skipped());
        for entry in reader {
            let entry = entry?;
            let same_as = entry.cover.as_ref().ok().and_then(|cover| copies.earlier(cover, path));
            marked.records.push(Record::of(entry, demands, same_as));
        }
        if marked.records.is_empty() { Err(Failure::usage("it holds no tour")) } else { Ok(()) }
    };
    marked.failure = judge().err();
    marked
}

fn write(args: &Verify, path: &Path, marked: &Marked, output: &mut Output) -> std::io::Result<()> {
    if args.csv {
        return sheet::write_row(path, marked, output);
    }
    let (shown, file) = (printable(&name(path)), path.to_string_lossy());
    for (number, record) in (1u64..).zip(&marked.records) {
        match (args.json, marked.records.len() > 1) {
            (true, _) => writeln!(output, "{}", serde_json::to_string(&record.as_json(&file))?)?,
            (_, true) => writeln!(output, "{shown}, number {number}: {}", record.in_words())?,
            _ => writeln!(output, "{shown}: {}", record.in_words())?,
        }
    }
    if let Some(failure) = marked.failure.as_ref().filter(|_| args.json) {
        let problem = failure.message();
        writeln!(output, "{}", json!({"verdict": "unreadable", "file": file, "passed": false, "problem": problem}))?;
    }
    Ok(())
}
