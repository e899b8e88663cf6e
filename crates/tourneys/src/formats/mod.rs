//! Reading and writing. `docs/formats.md` specifies each format.

mod foreign;
mod graphs;
mod grid;
mod json;
mod lists;
mod moves;
mod output;
mod packed;
mod read;
mod text;
mod writer;

pub use graphs::{GraphFormat, write_graph};
pub use output::OutputFile;
pub use read::{
    Demands, Entry, MoveList, Notation, ReadOptions, Reader, read, read_board, read_board_with_note, read_grid,
};
pub(crate) use read::{fingerprint, read_board_text};
pub(crate) use read::{read_clues_with_notes, read_pieces, read_to_text};
pub use writer::Writer;
pub(crate) use writer::write_one;

use std::path::Path;

#[cfg(feature = "draw")]
use crate::draw::{Medium, Target};
use crate::support::{Result, advice, fail, named_enum, setting};

named_enum! {
    /// A way to write a cover.
    pub enum Format ("format") {
        /// Visit numbers from 1, one row a line. The default for tours.
        Grid = "grid",
        /// The paper's format: a digit for each square's move to the next. The default for tourneys.
        Moves = "moves",
        /// The squares in order, as `a1 b3`, on one line.
        Algebraic = "algebraic",
        /// The squares in order, as `X,Y`, one a line.
        Coords = "coords",
        /// The grid, for a spreadsheet.
        Csv = "csv",
        /// One object a line, with the options and seed that made it.
        Json = "json",
        /// Binary, about half a byte a square, with checksums.
        Packed = "packed",
        /// A picture for print. It needs the `draw` feature.
        Svg = "svg",
        /// A picture. It needs the `draw` feature.
        Png = "png",
        /// A page that plays the tour and needs no other file. It needs the `draw` feature.
        Html = "html",
        /// Nothing.
        None = "none",
        /// A page to print. It needs the `draw` feature.
        Pdf = "pdf",
        /// A film of the knight making the tour. It needs the `draw` feature.
        Gif = "gif",
    }
}

impl Format {
    /// The format that a file's extension names, if any: `.txt` names none.
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) for an extension such as `.jpg` or `.mp4`, which promises a format that cannot be
    /// written.
    pub fn for_path(path: impl AsRef<Path>) -> Result<Option<Self>> {
        let extension = path.as_ref().extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        Ok(match extension.as_str() {
            "tour" => Some(Self::Packed),
            "jsonl" | "ndjson" => Some(Self::Json),
            "htm" => Some(Self::Html),
            name if foreign::is_foreign(name) && name.parse::<Self>().is_err() => fail!(
                Usage,
                "there is no .{extension} format; name the file .svg, .png, .pdf, .gif, .html, .txt, .csv, .json or .tour{}",
                advice(format_args!("with {}, any name will do", setting("format")))
            ),
            name => name.parse().ok().filter(|&format| format != Self::None),
        })
    }

    /// Whether it is not text, and so not for a terminal.
    pub fn is_binary(self) -> bool {
        matches!(self, Self::Packed | Self::Png | Self::Pdf | Self::Gif)
    }

    /// Whether it is drawn, and cannot be read back.
    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Png | Self::Pdf | Self::Html | Self::Gif)
    }

    /// What a picture in this format is.
    #[cfg(feature = "draw")]
    pub(crate) fn target(self) -> Target {
        if self == Self::Gif { Target::Film } else { self.medium().map_or(Target::Player, Target::Page) }
    }

    /// What its pages are written as, if it is made of pages.
    #[cfg(feature = "draw")]
    pub(crate) fn medium(self) -> Option<Medium> {
        match self {
            Self::Svg => Some(Medium::Svg),
            Self::Png => Some(Medium::Png),
            Self::Pdf => Some(Medium::Pdf),
            _ => None,
        }
    }
}
