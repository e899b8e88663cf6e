//! `stats`.

use std::io::Write;

use clap::Args;
use serde_json::{Map, Value, json};
use tourneys::{Control, Measure, ReadOptions, Report, Statistics};

use crate::args::{Files, SummaryArgs, shown};
use crate::failure::{Failure, Outcome, printable};
use crate::input::{covers, name, protect};
use crate::progress::watch;

/// Statistics of the tours in files
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys stats tour.txt
  tourneys stats tour.txt tourney.txt --undirected --json
  tourneys stats tour.txt tourney.txt --each --format csv")]
pub struct Stats {
    #[command(flatten)]
    pub input: Files,
    /// One row for each tour, with its costs, in place of the summary
    #[arg(long, conflicts_with = "undirected")]
    pub each: bool,
    #[command(flatten)]
    pub summary: SummaryArgs,
}

pub fn run(args: &Stats) -> Outcome {
    let options = args.input.read.options(&Control::default())?;
    let files = &args.input.files;
    files.iter().for_each(|path| protect(path));
    if args.each {
        return write_rows(args, &options);
    }
    args.summary.write(|| {
        watch(&options.control, 0, files.iter().all(|path| path.as_os_str() != "-"), || {
            let mut total = Statistics::default();
            for path in files {
                let mut covers = covers(path, &options)?;
                loop {
                    let some: Vec<_> =
                        covers.by_ref().take(4 * rayon::current_num_threads()).collect::<Outcome<_>>()?;
                    if some.is_empty() {
                        break;
                    }
                    total.merge(&Statistics::of_all(&some)?);
                }
            }
            Ok(total)
        })
    })
}

fn write_rows(args: &Stats, options: &ReadOptions) -> Outcome {
    let (mut output, report) = args.summary.report.open()?;
    let heads =
        ["number", "width", "height", "verdict"].into_iter().chain(Measure::ALL.iter().map(|measure| measure.name()));
    let heads: Vec<&str> = heads.chain(["file"]).collect();
    let line = |fields: Vec<String>| match report {
        Report::Csv => fields.join(","),
        _ => fields
            .iter()
            .zip(&heads)
            .map(|(field, head)| format!("{field:>0$}", head.len().max(7)))
            .collect::<Vec<_>>()
            .join(" "),
    };
    match report {
        Report::Table | Report::Csv => {
            writeln!(output, "{}", line(heads.iter().map(|&head| head.to_owned()).collect()))?
        }
        Report::Json => {}
        _ => return Err(Failure::usage(format!("--each writes a table, csv or json, not {report}"))),
    }
    for path in &args.input.files {
        for (cover, number) in covers(path, options)?.zip(1u64..) {
            let cover = cover?;
            let measures = cover.measures()?;
            let cost = |&wanted: &Measure| match measures.iter().find(|(measure, _)| *measure == wanted) {
                Some((Measure::Area, area)) => json!(area),
                found => json!(found.map(|&(_, count)| count as u64)),
            };
            let facts = [
                json!(number),
                json!(cover.board().width()),
                json!(cover.board().height()),
                json!(cover.verdict().name()),
            ];
            let row = facts.into_iter().chain(Measure::ALL.iter().map(cost)).chain([json!(name(path))]);
            let field = |value: Value| match value {
                Value::Null => String::new(),
                Value::String(text) if report == Report::Csv => super::verify::field(&text),
                Value::String(text) => printable(&text),
                number => shown(number.as_f64().unwrap_or_default()),
            };
            match report {
                Report::Json => writeln!(
                    output,
                    "{}",
                    Value::Object(heads.iter().map(|&head| head.to_owned()).zip(row).collect::<Map<_, _>>())
                )?,
                _ => writeln!(output, "{}", line(row.map(field).collect()))?,
            }
        }
    }
    output.commit()
}
