//! Shapes, fitting and symmetry.

use pyo3::prelude::*;
use tourneys::{Bitmap, Control, FitOptions, ShapeOptions, Symmetry};

use crate::board::{Board, Pair, pair};
use crate::cover::Cover;
use crate::generate::{Request, generate_many};
use crate::work::{Limits, named};

#[pyclass(frozen, module = "tourneys._core")]
pub struct Fit(pub tourneys::Fit);

#[pymethods]
impl Fit {
    #[staticmethod]
    fn of(py: Python, request: Request, remove_only: bool) -> PyResult<Self> {
        let mut how = FitOptions::default();
        how.remove_only = remove_only;
        request.limits.run(py, |control| tourneys::fit(request.board(), &request.options(control)?, &how).map(Self))
    }

    fn board(&self) -> Board {
        Board(self.0.board().clone())
    }

    /// The squares that were added, and those that were removed.
    fn changes(&self) -> (Vec<Pair>, Vec<Pair>) {
        [self.0.added(), self.0.removed()].map(|squares| squares.iter().copied().map(pair).collect()).into()
    }

    fn is_proved(&self) -> bool {
        self.0.is_proved()
    }

    fn picture(&self) -> String {
        self.0.picture()
    }

    fn report(&self) -> String {
        self.0.to_string()
    }
}

fn shape_options(invert: bool, symmetry: Option<&str>, control: Control) -> tourneys::Result<ShapeOptions> {
    let mut options = ShapeOptions::default();
    options.invert = invert;
    options.symmetry = named(symmetry)?;
    options.control = control;
    Ok(options)
}

#[pyfunction]
fn silhouette(
    py: Python,
    picture: &[u8],
    side: u32,
    invert: bool,
    symmetry: Option<&str>,
    limits: Limits,
) -> PyResult<Board> {
    limits.run(py, |control| {
        tourneys::silhouette(&Bitmap::read(picture)?, side, &shape_options(invert, symmetry, control)?).map(Board)
    })
}

#[pyfunction]
fn letters(py: Python, text: &str, side: u32, invert: bool, symmetry: Option<&str>, limits: Limits) -> PyResult<Board> {
    limits.run(py, |control| tourneys::letters(text, side, &shape_options(invert, symmetry, control)?).map(Board))
}

#[pyfunction]
fn symmetries(py: Python, cover: &Cover) -> Vec<&'static str> {
    py.detach(|| Symmetry::of(cover.cover()).into_iter().map(Symmetry::name).collect())
}

/// Adds this file's names to the module.
pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_class::<Fit>()?;
    module.add_function(wrap_pyfunction!(generate_many, module)?)?;
    module.add_function(wrap_pyfunction!(letters, module)?)?;
    module.add_function(wrap_pyfunction!(silhouette, module)?)?;
    module.add_function(wrap_pyfunction!(symmetries, module)?)
}
