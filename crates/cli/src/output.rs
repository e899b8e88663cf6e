//! Where data goes: standard output, or a file that is replaced only when its new content is whole.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use tourneys::{Board, Format, OutputFile, Report, Style, Writer};

use crate::args::{ReportArgs, StyleArgs, WriteArgs};
use crate::failure::{Failure, Outcome, plain};
use crate::interrupt;

pub struct Output {
    sink: BufWriter<Sink>,
    name: String,
}

enum Sink {
    Standard(io::Stdout),
    File(OutputFile),
}

impl Output {
    pub fn open(path: Option<&Path>) -> Outcome<Self> {
        let (sink, name) = match path.filter(|&path| path != Path::new("-")) {
            None => (Sink::Standard(io::stdout()), "standard output".to_owned()),
            Some(path) => {
                let mut unfinished = interrupt::unfinished();
                let file = OutputFile::create(path);
                let file =
                    file.map_err(|error| Failure::from(error).about(format_args!("cannot write {}", path.display())))?;
                *unfinished = file.hidden_path().map(Path::to_owned);
                (Sink::File(file), path.display().to_string())
            }
        };
        Ok(Self { sink: BufWriter::with_capacity(1 << 16, sink), name })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self.sink.get_ref(), Sink::Standard(out) if out.is_terminal())
    }

    pub fn commit(mut self) -> Outcome {
        self.flush()?;
        match self.sink.into_parts().0 {
            Sink::File(file) => Ok(file.commit().map_err(|error| blame(&self.name, error))?),
            Sink::Standard(_) => Ok(()),
        }
    }
}

fn blame(name: &str, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {name}: {}", plain(&error)))
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink.write(bytes).map_err(|error| blame(&self.name, error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush().map_err(|error| blame(&self.name, error))
    }
}

impl Sink {
    fn stream(&mut self) -> &mut dyn Write {
        match self {
            Self::Standard(out) => out,
            Self::File(file) => file,
        }
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream().flush()
    }
}

/// An opened destination for tours.
pub struct Destination<'a> {
    output: Output,
    format: Option<Format>,
    style: &'a StyleArgs,
}

impl WriteArgs {
    /// `default` is the format if neither an option nor the file's name gives one.
    pub fn open(&self, default: Option<Format>) -> Outcome<Destination<'_>> {
        let path = self.output.as_deref();
        let format = match (self.format, path) {
            (None, Some(path)) => Format::for_path(path)?.or(default),
            (format, _) => format.or(default),
        };
        if self.style != StyleArgs::default() && !format.is_some_and(Format::is_picture) {
            return Err(Failure::usage(
                "the drawing options need a picture: give --format svg, png or html, or -o with such a file",
            ));
        }
        let output = Output::open(path.filter(|_| format != Some(Format::None)))?;
        if let Some(format) = format.filter(|format| format.is_binary() && output.is_terminal()) {
            return Err(Failure::usage(format!("{format} is binary, and would garble the terminal; give -o FILE")));
        }
        Ok(Destination { output, format, style: &self.style })
    }
}

impl Destination<'_> {
    /// Whether a progress bar would get in the way of the data.
    pub fn fills_terminal(&self) -> bool {
        self.output.is_terminal() && self.format != Some(Format::None)
    }

    /// Lends a writer to `work`, and completes the output if that succeeds. The crop's squares are on `board`.
    pub fn write(self, board: &Board, work: impl FnOnce(&mut Writer<Output>) -> Outcome) -> Outcome {
        let mut writer = Writer::new(self.output, self.format).with_style(self.style.for_board(board)?);
        work(&mut writer)?;
        writer.finish()?.commit()
    }
}

impl StyleArgs {
    fn for_board(&self, board: &Board) -> Outcome<Style> {
        let choice = |on: bool, off: bool| (on || off || self.plain).then_some(on);
        let mut style = Style::default();
        style.pixels = self.pixels;
        style.chequered = choice(self.chequered, self.no_chequered);
        style.coordinates = choice(self.coordinates, self.no_coordinates);
        style.numbers = choice(self.numbers, self.no_numbers);
        style.gradient = self.no_gradient.then_some(false);
        style.rails = self.rails;
        style.colours = self.colours.clone();
        style.background = self.background;
        style.line_width = self.line_width;
        style.title = self.title.clone();
        if let Some(crop) = &self.crop {
            let corners = crop.split_once("..").or_else(|| crop.split_once(':'));
            let (a, b) =
                corners.ok_or_else(|| Failure::usage("--crop takes two corners, as in a1..h8 or 0,0..99,99"))?;
            style.crop = Some((board.square(a)?, board.square(b)?));
        }
        Ok(style)
    }
}

impl ReportArgs {
    pub fn open(&self) -> Outcome<(Output, Report)> {
        let (path, chosen) = (self.output.as_deref(), self.format.or(self.json.then_some(Report::Json)));
        let is_misnamed = |path| Report::for_path(path).is_none() && !matches!(Format::for_path(path), Ok(None));
        if chosen.is_none() && path.is_some_and(is_misnamed) {
            return Err(Failure::usage(
                "a report is written as .txt, .json, .csv or .svg; name the file so, or give --format",
            ));
        }
        Ok((Output::open(path)?, chosen.or_else(|| Report::for_path(path?)).unwrap_or_default()))
    }
}
