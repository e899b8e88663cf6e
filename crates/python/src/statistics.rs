//! Statistics.

use std::path::PathBuf;

use pyo3::prelude::*;
use tourneys::Report;

use crate::cover::Cover;
use crate::files::replace;
use crate::work::{Limits, named, raise, run};

#[pyclass(frozen, eq, module = "tourneys._core")]
#[derive(PartialEq)]
pub struct Statistics(pub tourneys::Statistics);

#[pymethods]
impl Statistics {
    #[staticmethod]
    fn of(py: Python, covers: Vec<Py<Cover>>) -> PyResult<Self> {
        Limits::default().run(py, |control| {
            let mut total = tourneys::Statistics::default();
            for covers in covers.chunks(8 * rayon::current_num_threads()).take_while(|_| !control.is_cancelled()) {
                let covers: Vec<_> = covers.iter().map(|cover| cover.get().cover().clone()).collect();
                total.merge(&tourneys::Statistics::of_all(&covers)?);
            }
            Ok(Self(total))
        })
    }

    #[staticmethod]
    fn from_bytes(data: &[u8]) -> PyResult<Self> {
        tourneys::Statistics::from_bytes(data).map(Self).map_err(raise)
    }

    fn to_bytes(&self) -> Vec<u8> {
        self.0.to_bytes()
    }

    fn samples(&self) -> u64 {
        self.0.samples()
    }

    fn merged(&self, other: &Self) -> Self {
        let mut total = self.0.clone();
        total.merge(&other.0);
        Self(total)
    }

    fn write(&self, py: Python, path: PathBuf, format: Option<&str>, undirected: bool) -> PyResult<()> {
        let summary = if undirected { self.0.undirected() } else { self.0.directed() };
        run(py, || {
            let report = named(format)?.or_else(|| Report::for_path(&path)).unwrap_or_default();
            replace(&path, |file| summary.write(file, report))
        })
    }

    fn report(&self, format: &str, undirected: bool) -> PyResult<String> {
        let (summary, mut text) = (if undirected { self.0.undirected() } else { self.0.directed() }, Vec::new());
        format.parse().and_then(|report| summary.write(&mut text, report)).map_err(raise)?;
        Ok(String::from_utf8_lossy(&text).into_owned())
    }
}
