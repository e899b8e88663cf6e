//! Where tours go, and in what format.

use std::path::{Path, PathBuf};

use clap::Args;
use tourneys::{Board, Control, Format, Style, Writer};

use super::{StyleArgs, named};
use crate::failure::{Failure, Outcome};
use crate::output::{Output, note_extension};

#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub struct WriteArgs {
    /// The format [default: by the file's extension, or else grid for tours and moves for tourneys]
    #[arg(long, value_name = "F", ignore_case = true, value_parser = named(Format::ALL, Format::name))]
    pub format: Option<Format>,
    /// Write to this file, which is replaced only when its new content is whole
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub style: StyleArgs,
}

/// An opened destination for tours.
pub struct Destination<'a> {
    output: Output,
    format: Option<Format>,
    style: &'a StyleArgs,
    /// That style, once it has been made for a board.
    checked: Option<Style>,
    /// Limits the time that a picture takes to draw.
    control: Control,
    /// The file, if neither its name nor an option gave the format.
    unnamed: Option<&'a Path>,
}

impl WriteArgs {
    pub fn is_picture(&self) -> bool {
        self.format.or_else(|| Format::for_path(self.output.as_deref()?).ok()?).is_some_and(Format::is_picture)
    }

    /// `default` is the format if neither an option nor the file's name gives one.
    pub fn open(&self, default: Option<Format>) -> Outcome<Destination<'_>> {
        let path = self.output.as_deref();
        let format = match (self.format, path) {
            (None, Some(path)) => Format::for_path(path)?.or(default),
            (format, _) => format.or(default),
        };
        if self.style != StyleArgs::default() && !format.is_some_and(Format::is_picture) {
            return Err(Failure::usage(
                "the drawing options need a picture: give --format svg, png, pdf, gif or html, or -o with such a file",
            ));
        }
        self.style.shade.iter().for_each(|path| crate::input::protect(path));
        let output = Output::open(path.filter(|_| format != Some(Format::None)))?;
        if let Some(format) = format.filter(|format| format.is_binary() && output.is_terminal()) {
            return Err(Failure::usage(format!("{format} is binary, and would garble the terminal; give -o FILE")));
        }
        let unnamed = path.filter(|&path| self.format.is_none() && matches!(Format::for_path(path), Ok(None)));
        Ok(Destination { output, format, style: &self.style, checked: None, control: Control::default(), unnamed })
    }
}

impl Destination<'_> {
    /// Whether a progress bar would get in the way of the data.
    pub fn fills_terminal(&self) -> bool {
        self.output.is_terminal() && self.format != Some(Format::None)
    }

    /// Lets a control stop the drawing of a picture. Its time limit starts afresh for that.
    pub fn limited(self, control: &Control) -> Self {
        Self { control: control.clone(), ..self }
    }

    /// The output, to be given a second one.
    pub fn output(&mut self) -> &mut Output {
        &mut self.output
    }

    /// The style, to be changed. The crop's squares are on `board`.
    pub fn style(&mut self, board: &Board) -> Outcome<&mut Style> {
        let style = self.checked.take().map_or_else(|| self.style.for_board(board), Ok)?;
        Ok(self.checked.insert(style))
    }

    /// Fails now if so many tours of a board of this size could not be written after the work.
    pub fn check(&mut self, board: &Board, count: u64) -> Outcome {
        let style = self.style.for_board(board)?;
        Writer::new(std::io::sink(), self.format).with_style(style.clone()).check(board, count)?;
        self.checked = Some(style);
        Ok(())
    }

    /// Lends a writer to `work`, and completes the output if that succeeds. The crop's squares are on `board`.
    pub fn write(self, board: &Board, work: impl FnOnce(&mut Writer<Output>) -> Outcome) -> Outcome {
        let style = self.checked.map_or_else(|| self.style.for_board(board), Ok)?;
        let mut writer = Writer::new(self.output, self.format).with_style(style).with_control(self.control);
        writer.check(board, 1)?;
        work(&mut writer)?;
        writer.finish()?.commit()?;
        note_extension(self.unnamed, self.format.map_or("grid (or moves, for a tourney)", Format::name));
        Ok(())
    }
}
