//! How pictures are drawn.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use tourneys::{Board, Colour, Highlight, Length, Paper, Style};

use super::{read_picture, seconds};
use crate::failure::{Failure, Outcome};

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Drawing")]
pub struct StyleArgs {
    /// The picture's longer side, in pixels
    #[arg(long, value_name = "N")]
    pub pixels: Option<u32>,
    /// The line alone: no squares, holes, coordinates, numbers or marks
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
    #[arg(long, value_name = "LIST", value_parser = colours, aliases = ["colors", "colour", "color"])]
    pub colours: Vec<Colours>,
    /// The colour behind it all, or none [default: white]
    #[arg(long, value_name = "COLOUR", value_parser = background)]
    pub background: Option<Background>,
    /// The width of the line, as a share of a square's side
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true)]
    pub line_width: Option<f32>,
    /// The width of the line on paper, as in 0.5mm
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    pub pen: Option<Length>,
    /// Cut a tour into so many lengths, each one stroke with a colour and an SVG layer of its own
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub pens: Option<u32>,
    /// Round the corners; --rounded=0.3 rounds them less, and --rounded=1 the most [default share: 0.7]
    #[arg(long, value_name = "SHARE", num_args = 0..=1, require_equals = true, default_missing_value = "0.7")]
    pub rounded: Option<f32>,
    /// Fill the inside of a closed tour, by the even-odd rule
    #[arg(long, value_name = "COLOUR")]
    pub fill: Option<Colour>,
    /// Draw this PNG or JPEG photograph with the line, which swells where it is dark
    #[arg(long, value_name = "FILE")]
    pub shade: Option<PathBuf>,
    /// Draw these moves as bold arrows: by their squares or their numbers, as in a1-b3,c5-d7-f8,12,20..25
    #[arg(long, value_name = "MOVES")]
    pub highlight: Vec<String>,
    /// The colour of the highlighted moves [default: orange]
    #[arg(long, value_name = "COLOUR", alias = "highlight-color")]
    pub highlight_colour: Option<Colour>,
    /// How long a gif film lasts [default: up to 15, by the size of the board]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    pub duration: Option<Duration>,
    /// Draw only the region between two corners, as in a1..h8 or 0,0..99,99
    #[arg(long, value_name = "SQ..SQ")]
    pub crop: Option<String>,
    /// A line of text above the picture
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    /// The paper: a0 to a6, b4, b5, letter, legal, tabloid, or a size such as 300x400mm [default for pdf: a4]
    #[arg(long, value_name = "SIZE")]
    pub paper: Option<Paper>,
    /// Turn the paper so that its longer side runs across
    #[arg(long)]
    pub landscape: bool,
    /// The width of the page, or with --paper of the picture on it, as in 120mm or 5in
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    pub width: Option<Length>,
    /// The height of the page, or with --paper of the picture on it
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    pub height: Option<Length>,
    /// The empty border of the page [default on paper: 15mm]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    pub margin: Option<Length>,
    /// The pixels to an inch of a PNG with a size on paper [default: 300]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub dpi: Option<u32>,
}

#[derive(Clone, PartialEq)]
pub struct Colours(Vec<Colour>);

fn colours(text: &str) -> tourneys::Result<Colours> {
    Colour::parse_list(text).map(Colours)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Background {
    Clear,
    Painted(Colour),
}

fn background(text: &str) -> tourneys::Result<Background> {
    let is_clear = ["none", "transparent"].iter().any(|name| name.eq_ignore_ascii_case(text.trim()));
    if is_clear { Ok(Background::Clear) } else { text.parse().map(Background::Painted) }
}

impl StyleArgs {
    /// Whether the background is one on which a line must be light.
    pub fn is_dark(&self) -> bool {
        let mut style = Style::default();
        if let Some(Background::Painted(colour)) = self.background {
            style.background = Some(colour);
        }
        style.is_dark()
    }

    pub fn for_board(&self, board: &Board) -> Outcome<Style> {
        let choice = |on: bool, off: bool| (on || off).then_some(on);
        let mut style = Style::default();
        style.pixels = self.pixels;
        style.chequered = choice(self.chequered, self.no_chequered);
        style.coordinates = choice(self.coordinates, self.no_coordinates);
        style.numbers = choice(self.numbers, self.no_numbers);
        style.gradient = self.no_gradient.then_some(false);
        style.rails = self.rails;
        style.colours = self.colours.iter().flat_map(|list| list.0.clone()).collect();
        match self.background {
            Some(Background::Painted(colour)) => style.background = Some(colour),
            other => style.transparent = other.is_some(),
        }
        style.plain = self.plain;
        style.rounded = self.rounded;
        style.fill = self.fill;
        style.pen = self.pen;
        style.pens = self.pens;
        style.paper = self.paper;
        style.landscape = self.landscape;
        style.width = self.width;
        style.height = self.height;
        style.margin = self.margin;
        style.dpi = self.dpi;
        style.duration = self.duration;
        style.highlight_colour = self.highlight_colour;
        for list in &self.highlight {
            style.highlight.extend(Highlight::parse_list(list, board)?);
        }
        style.shade = self.shade.as_deref().map(read_picture).transpose()?;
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
