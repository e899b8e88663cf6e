//! The options of a picture.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use tourneys::{Bitmap, Colour, Paper, Style};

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
}

impl Drawing {
    pub fn style(self, board: &tourneys::Board) -> tourneys::Result<Style> {
        let mut style = Style::default();
        (style.pixels, style.line_width, style.title) = (self.pixels, self.line_width, self.title);
        (style.chequered, style.coordinates, style.numbers) = (self.chequered, self.coordinates, self.numbers);
        (style.gradient, style.rails, style.plain) = (self.gradient, self.rails, self.plain);
        (style.transparent, style.rounded, style.dpi) = (self.transparent, self.rounded, self.dpi);
        (style.background, style.fill) = (named(self.background.as_deref())?, named(self.fill.as_deref())?);
        (style.width, style.height) = (named(self.width.as_deref())?, named(self.height.as_deref())?);
        (style.margin, style.pen) = (named(self.margin.as_deref())?, named(self.pen.as_deref())?);
        let paper = named(self.paper.as_deref())?;
        style.paper = if self.landscape { Some(paper.unwrap_or(Paper::A4).landscape()) } else { paper };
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
pub fn register(_module: &Bound<PyModule>) -> PyResult<()> {
    Ok(())
}
