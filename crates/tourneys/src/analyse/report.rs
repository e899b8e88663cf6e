//! Statistics and timings as tables, JSON and CSV.

use std::io::Write;
use std::path::Path;

use serde_json::{Value, json};

use super::statistics::SYMMETRIES;
use super::{MeasureRange, Spread, Summary, Timings};
use crate::design::Measure;
use crate::support::{Result, named_enum};

named_enum! {
    /// A way to write statistics or timings.
    #[derive(Default)]
    pub enum Report ("report format") {
        /// A table to read.
        #[default]
        Table = "table",
        /// JSON: one object for statistics, and one a line for timings.
        Json = "json",
        /// CSV with a header.
        Csv = "csv",
        /// A chart. It needs the `charts` feature.
        Svg = "svg",
        /// The layout of the paper's program's `Stats*.txt` and `Time*.txt`.
        Paper = "paper",
        /// The chart in pixels. It needs the `charts` feature.
        Png = "png",
        /// The chart for print. It needs the `charts` feature.
        Pdf = "pdf",
    }
}

impl Report {
    /// The report that a file's extension names. `.txt` names none.
    pub fn for_path(path: impl AsRef<Path>) -> Option<Self> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }

    /// Whether it is not text, and so not for a terminal.
    pub fn is_binary(self) -> bool {
        matches!(self, Self::Png | Self::Pdf)
    }
}

#[cfg(not(feature = "charts"))]
fn no_charts() -> Result<()> {
    crate::support::fail!(Usage, "a chart needs the library's charts feature")
}

/// Whether a measure also has a field of its own in a [`Summary`].
fn is_single(measure: Measure) -> bool {
    matches!(measure, Measure::Turns | Measure::Crossings)
}

impl Summary {
    /// Each list of figures, with the number of its first move.
    fn lists(&self) -> [(&'static str, usize, &[Spread]); 3] {
        [("moves", 0, &self.moves), ("relative", 0, &self.relative), ("flux", 4, &self.flux)]
    }

    fn singles(&self) -> [(&'static str, Spread); 10] {
        let [half, quarter, mirror] = self.symmetries;
        let [long, medium, short] = self.waves;
        [
            ("cycles", self.cycles),
            ("rails", self.rails),
            ("turns", self.turns),
            ("crossings", self.crossings),
            ("long_waves", long),
            ("medium_waves", medium),
            ("short_waves", short),
            ("half_symmetry", half),
            ("quarter_symmetry", quarter),
            ("mirror_symmetry", mirror),
        ]
    }

    /// Writes the figures.
    ///
    /// # Errors
    ///
    /// [`Io`](crate::Error::Io) if the stream fails, and [`Usage`](crate::Error::Usage) for a chart without the
    /// `charts` feature.
    pub fn write(&self, mut out: impl Write, report: Report) -> Result<()> {
        match report {
            Report::Table => self.write_table(&mut out)?,
            Report::Json => writeln!(out, "{}", self.to_json())?,
            Report::Csv => {
                writeln!(out, "statistic,move,mean,sd,samples")?;
                for (name, first, list) in self.lists() {
                    (first..)
                        .zip(list)
                        .try_for_each(|(m, s)| writeln!(out, "{name},{m},{},{},{}", s.mean, s.sd, self.samples))?;
                }
                self.singles()
                    .iter()
                    .try_for_each(|(name, s)| writeln!(out, "{name},,{},{},{}", s.mean, s.sd, self.samples))?;
                // The columns are fixed, so a least or a greatest value is a statistic of its own.
                for MeasureRange { measure, samples, spread, least, greatest } in &self.costs {
                    if !is_single(*measure) {
                        writeln!(out, "{measure},,{},{},{samples}", spread.mean, spread.sd)?;
                    }
                    writeln!(out, "least_{measure},,{least},0,{samples}\ngreatest_{measure},,{greatest},0,{samples}")?;
                }
            }
            Report::Paper => {
                for (heading, list) in [("Single", self.moves), ("\nRelative", self.relative)] {
                    let [mean, sd] =
                        [list.map(|s| s.mean), list.map(|s| s.sd)].map(|row| row.map(|x| format!("{x:.4}")).join("\t"));
                    writeln!(out, "{heading}\nMean\t{mean}\nStdev\t{sd}")?;
                }
            }
            #[cfg(feature = "charts")]
            Report::Svg | Report::Png | Report::Pdf => super::chart::bars(self, report, &mut out)?,
            #[cfg(not(feature = "charts"))]
            Report::Svg | Report::Png | Report::Pdf => no_charts()?,
        }
        Ok(out.flush()?)
    }

    fn to_json(&self) -> Value {
        let mut object = json!({ "samples": self.samples, "directed": self.directed });
        for (name, _, list) in self.lists() {
            let (mean, sd): (Vec<f64>, Vec<f64>) = list.iter().map(|spread| (spread.mean, spread.sd)).unzip();
            object[name] = json!({ "mean": mean, "sd": sd });
        }
        self.singles().into_iter().for_each(|(name, s)| object[name] = json!({ "mean": s.mean, "sd": s.sd }));
        for MeasureRange { measure, spread, least, greatest, .. } in &self.costs {
            let own = &mut object[measure.name()];
            if !is_single(*measure) {
                *own = json!({ "mean": spread.mean, "sd": spread.sd });
            }
            own["min"] = json!(least);
            own["max"] = json!(greatest);
        }
        object
    }

    fn write_table(&self, out: &mut impl Write) -> std::io::Result<()> {
        let samples = crate::support::plural(self.samples, "sample");
        writeln!(out, "{samples}, {}\n", if self.directed { "directed" } else { "undirected" })?;
        writeln!(out, "move    share       sd    relative       sd        flux         sd")?;
        for (m, (share, relative)) in self.moves.iter().zip(&self.relative).enumerate() {
            write!(out, "{m:4} {:8.4} {:8.4} {:11.4} {:8.4}", share.mean, share.sd, relative.mean, relative.sd)?;
            match m.checked_sub(4).map(|plane| self.flux[plane]) {
                Some(flux) => writeln!(out, " {:11.2} {:10.2}", flux.mean, flux.sd)?,
                None => writeln!(out)?,
            }
        }
        writeln!(out, "\n{:12} {:>11} {:>12} {:>11} {:>11}", "", "mean", "sd", "least", "greatest")?;
        let singles = self.singles();
        let is_cost = |name: &str| self.costs.iter().any(|range| range.measure.name() == name);
        for (name, spread) in singles[..singles.len() - SYMMETRIES.len()].iter().filter(|(name, _)| !is_cost(name)) {
            writeln!(out, "{name:12} {:11.2} {:12.2}", spread.mean, spread.sd)?;
        }
        for MeasureRange { measure, spread, least, greatest, .. } in &self.costs {
            let places = if *measure == Measure::Area { 2 } else { 0 };
            writeln!(
                out,
                "{measure:12} {:11.2} {:12.2} {least:11.places$} {greatest:11.places$}",
                spread.mean, spread.sd
            )?;
        }
        let shown = SYMMETRIES.iter().zip(self.symmetries);
        shown.filter(|(_, share)| share.mean > 0.0).try_for_each(|(symmetry, share)| match self.samples {
            1 => writeln!(out, "\nIt has {}.", symmetry.description()),
            _ => writeln!(out, "\n{:.1}% of them have {}.", 100.0 * share.mean, symmetry.description()),
        })
    }
}

impl Timings {
    /// Writes the timings, one board a line.
    ///
    /// # Errors
    ///
    /// [`Io`](crate::Error::Io) if the stream fails, and [`Usage`](crate::Error::Usage) for a chart without the
    /// `charts` feature.
    pub fn write(&self, mut out: impl Write, report: Report) -> Result<()> {
        match report {
            Report::Table => {
                writeln!(out, "       size   samples      CPU s  elapsed s  CPU ns/square  elapsed ns/square")?
            }
            Report::Csv => {
                writeln!(out, "width,height,samples,cpu_seconds,elapsed_seconds,cpu_ns_per_cell,elapsed_ns_per_cell")?
            }
            #[cfg(feature = "charts")]
            Report::Svg | Report::Png | Report::Pdf => super::chart::curves(&self.0, report, &mut out)?,
            #[cfg(not(feature = "charts"))]
            Report::Svg | Report::Png | Report::Pdf => no_charts()?,
            Report::Json | Report::Paper => {}
        }
        for timing in &self.0 {
            let (width, height, samples) = (timing.board.width(), timing.board.height(), timing.samples);
            let (cpu, elapsed) = (timing.cpu.as_secs_f64(), timing.elapsed.as_secs_f64());
            let (cpu_ns, elapsed_ns) = timing.nanoseconds_per_cell();
            match report {
                Report::Table => {
                    let size = timing.board.to_string();
                    writeln!(out, "{size:>11} {samples:9} {cpu:10.4} {elapsed:10.4} {cpu_ns:14.1} {elapsed_ns:18.1}")?
                }
                Report::Csv => writeln!(out, "{width},{height},{samples},{cpu},{elapsed},{cpu_ns:.3},{elapsed_ns:.3}")?,
                Report::Json => {
                    let row = json!({
                        "width": width, "height": height, "samples": samples, "cpu_seconds": cpu, "elapsed_seconds": elapsed,
                        "cpu_ns_per_cell": cpu_ns, "elapsed_ns_per_cell": elapsed_ns,
                    });
                    writeln!(out, "{row}")?
                }
                Report::Paper => writeln!(out, "{width}\t{cpu:.2}\t{elapsed:.2}")?,
                Report::Svg | Report::Png | Report::Pdf => {}
            }
        }
        Ok(out.flush()?)
    }
}
