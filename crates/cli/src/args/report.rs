//! Where statistics and timings go, and in what format.

use std::path::PathBuf;

use clap::Args;
use tourneys::{Format, Report, Statistics};

use super::named;
use crate::failure::{Failure, Outcome};
use crate::output::{Output, note_extension};

#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub struct ReportArgs {
    /// A table, data, a chart, or the layout of the paper's program [default: by the file's extension, or else table]
    #[arg(long, value_name = "F", ignore_case = true, value_parser = named(Report::ALL, Report::name))]
    pub format: Option<Report>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    pub json: bool,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

impl ReportArgs {
    pub fn open(&self) -> Outcome<(Output, Report)> {
        let (path, chosen) = (self.output.as_deref(), self.format.or(self.json.then_some(Report::Json)));
        let is_misnamed = |path| Report::for_path(path).is_none() && !matches!(Format::for_path(path), Ok(None));
        if chosen.is_none() && path.is_some_and(is_misnamed) {
            return Err(Failure::usage(
                "a report is written as .txt, .json, .csv, .svg, .png or .pdf; name the file so, or give --format",
            ));
        }
        let (output, report) =
            (crate::guard::open_report(path)?, chosen.or_else(|| Report::for_path(path?)).unwrap_or_default());
        if report.is_binary() && output.is_terminal() {
            return Err(Failure::usage(format!("{report} is binary, and would garble the terminal; give -o FILE")));
        }
        Ok((output, report))
    }
}

#[derive(Args)]
pub struct SummaryArgs {
    /// Take each tour both ways, as the paper's formulas do; its tables are directed
    #[arg(long, help_heading = "Writing")]
    pub undirected: bool,
    #[command(flatten)]
    pub report: ReportArgs,
}

impl SummaryArgs {
    /// Opens the output, gathers the statistics, and writes them.
    pub fn write(&self, gather: impl FnOnce() -> Outcome<Statistics>) -> Outcome {
        let (mut output, report) = self.report.open()?;
        let statistics = gather()?;
        let summary = if self.undirected { statistics.undirected() } else { statistics.directed() };
        summary.write(&mut output, report)?;
        output.commit()?;
        if self.report.format.is_none() && !self.report.json && report == Report::default() {
            note_extension(self.report.output.as_deref(), report.name());
        }
        Ok(())
    }
}
