//! The options of a picture.

use pyo3::prelude::*;
use tourneys::Style;

use crate::work::named;

#[derive(FromPyObject)]
pub struct Drawing {
    pixels: Option<u32>,
    chequered: Option<bool>,
    coordinates: Option<bool>,
    numbers: Option<bool>,
    gradient: Option<bool>,
    rails: bool,
    colours: Vec<String>,
    background: Option<String>,
    line_width: Option<f32>,
    crop: Option<(String, String)>,
    title: Option<String>,
}

impl Drawing {
    pub fn style(self, board: &tourneys::Board) -> tourneys::Result<Style> {
        let mut style = Style::default();
        (style.pixels, style.line_width, style.title) = (self.pixels, self.line_width, self.title);
        (style.chequered, style.coordinates, style.numbers) = (self.chequered, self.coordinates, self.numbers);
        (style.gradient, style.rails, style.background) =
            (self.gradient, self.rails, named(self.background.as_deref())?);
        style.colours = self.colours.iter().map(|colour| colour.parse()).collect::<Result<_, _>>()?;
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
