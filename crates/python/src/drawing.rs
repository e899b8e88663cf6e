//! The options of a picture.

use std::time::Duration;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use tourneys::{Bitmap, Colour, Highlight, Style};

use crate::work::named;

#[derive(FromPyObject)]
pub struct Drawing {
    pixels: Option<u32>,
    plain: bool,
    chequered: Option<bool>,
    coordinates: Option<bool>,
    numbers: Option<bool>,
    gradient: Option<bool>,
    rails: bool,
    /// Each may be a list, with commas.
    colours: Vec<String>,
    background: Option<String>,
    transparent: bool,
    line_width: Option<f32>,
    pen: Option<String>,
    rounded: Option<f32>,
    fill: Option<String>,
    shade: Option<PyBackedBytes>,
    crop: Option<(String, String)>,
    title: Option<String>,
    paper: Option<String>,
    landscape: bool,
    width: Option<String>,
    height: Option<String>,
    margin: Option<String>,
    dpi: Option<u32>,
    pens: Option<u32>,
    clean: bool,
    /// Each may be a list, with commas.
    highlight: Vec<String>,
    highlight_moves: Vec<(String, String)>,
    highlight_colour: Option<String>,
    duration: Option<f64>,
}

impl Drawing {
    pub fn style(self, board: &tourneys::Board) -> tourneys::Result<Style> {
        let mut style = Style::default();
        style.pixels = self.pixels;
        style.line_width = self.line_width;
        style.title = self.title;
        style.chequered = self.chequered;
        style.coordinates = self.coordinates;
        style.numbers = self.numbers;
        style.gradient = self.gradient;
        style.rails = self.rails;
        style.plain = self.plain;
        style.transparent = self.transparent;
        style.rounded = self.rounded;
        style.dpi = self.dpi;
        style.landscape = self.landscape;
        style.pens = self.pens;
        style.clean = self.clean;
        style.background = named(self.background.as_deref())?;
        style.fill = named(self.fill.as_deref())?;
        style.width = named(self.width.as_deref())?;
        style.height = named(self.height.as_deref())?;
        style.margin = named(self.margin.as_deref())?;
        style.pen = named(self.pen.as_deref())?;
        style.paper = named(self.paper.as_deref())?;
        style.highlight_colour = named(self.highlight_colour.as_deref())?;
        style.duration = self.duration.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
        for list in &self.highlight {
            style.highlight.extend(Highlight::parse_list(list, board)?);
        }
        for (a, b) in &self.highlight_moves {
            style.highlight.push(Highlight::Move(board.square(a)?, board.square(b)?));
        }
        for list in &self.colours {
            style.colours.extend(Colour::parse_list(list)?);
        }
        style.shade = self.shade.map(|bytes| Bitmap::read(&bytes[..])).transpose()?;
        if let Some((a, b)) = self.crop {
            style.crop = Some((board.square(&a)?, board.square(&b)?));
        }
        Ok(style)
    }
}

/// Adds this file's names to the module.
pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(crate::art::portrait, module)?)
}
