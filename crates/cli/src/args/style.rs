//! How pictures are drawn.

use clap::Args;
use tourneys::{Board, Colour, Style};

use crate::failure::{Failure, Outcome};

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Drawing")]
pub struct StyleArgs {
    /// The picture's longer side
    #[arg(long, value_name = "N")]
    pub pixels: Option<u32>,
    /// The line alone: no squares, coordinates or numbers
    #[arg(long)]
    pub plain: bool,
    /// Draw the squares [default: up to 32 a side]
    #[arg(long, alias = "checkered")]
    pub chequered: bool,
    /// Do not draw the squares
    #[arg(long, alias = "no-checkered", conflicts_with = "chequered")]
    pub no_chequered: bool,
    /// Name the files and ranks [default: up to 32 a side]
    #[arg(long)]
    pub coordinates: bool,
    /// Do not name the files and ranks
    #[arg(long, conflicts_with = "coordinates")]
    pub no_coordinates: bool,
    /// Write the visit numbers [default: for tours up to 12 a side]
    #[arg(long)]
    pub numbers: bool,
    /// Do not write the visit numbers
    #[arg(long, conflicts_with = "numbers")]
    pub no_numbers: bool,
    /// One colour along a tour, in place of a gradient
    #[arg(long)]
    pub no_gradient: bool,
    /// Highlight the rails
    #[arg(long)]
    pub rails: bool,
    /// The stops of a tour's gradient, or the colours of a tourney's cycles, as in navy,#e69f00
    #[arg(long, value_name = "LIST", value_delimiter = ',', aliases = ["colors", "colour", "color"])]
    pub colours: Vec<Colour>,
    /// The colour behind it all [default: white]
    #[arg(long, value_name = "COLOUR")]
    pub background: Option<Colour>,
    /// The width of the line, as a share of a square's side
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true)]
    pub line_width: Option<f32>,
    /// Draw only the region between two corners, as in a1..h8 or 0,0..99,99
    #[arg(long, value_name = "SQ..SQ")]
    pub crop: Option<String>,
    /// A line of text above the picture
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
}

impl StyleArgs {
    pub fn for_board(&self, board: &Board) -> Outcome<Style> {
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
