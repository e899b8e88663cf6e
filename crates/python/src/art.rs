//! Portraits and flows.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use tourneys::{Bitmap, PortraitOptions};

use crate::cover::Cover;
use crate::work::Limits;

/// A flow's name or angle, or the content of its picture.
#[derive(FromPyObject)]
pub enum Flow {
    Named(String),
    Picture(PyBackedBytes),
}

impl Flow {
    pub fn read(&self) -> tourneys::Result<tourneys::Flow> {
        match self {
            Self::Named(text) => text.parse(),
            Self::Picture(bytes) => Bitmap::read(&bytes[..]).map(tourneys::Flow::Picture),
        }
    }
}

#[derive(FromPyObject)]
pub struct Sitting {
    contrast: f32,
    empty_background: bool,
    invert: bool,
    flow: Option<Flow>,
    seed: u64,
    sample: u64,
    limits: Limits,
}

#[pyfunction]
pub fn portrait(py: Python, photograph: &[u8], side: u32, how: Sitting) -> PyResult<Cover> {
    how.limits.run(py, |control| {
        let mut options = PortraitOptions::default();
        options.contrast = Some(how.contrast).filter(|&contrast| contrast != 1.0);
        options.empty_background = how.empty_background;
        options.invert = how.invert;
        options.flow = how.flow.as_ref().map(Flow::read).transpose()?;
        options.seed = how.seed;
        options.sample = how.sample;
        options.control = control;
        Ok(Cover::new(tourneys::portrait(&Bitmap::read(photograph)?, side, &options)?.into()))
    })
}
