//! `tourneys._core`: the library, as Python sees it. The package in `python/` gives it its public face.

mod arrays;
mod art;
mod board;
mod cover;
mod design;
mod drawing;
mod files;
mod generate;
mod keywords;
mod printing;
mod puzzle;
mod shape;
mod statistics;
mod work;

#[pyo3::pymodule]
mod _core {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::board::Board;
    #[pymodule_export]
    use crate::cover::Cover;
    #[pymodule_export]
    use crate::design::{cost_of, costs, graph, optimise};
    #[pymodule_export]
    use crate::files::{encode, read, write};
    #[pymodule_export]
    use crate::generate::{AllCovers, count, fill_batch, generate, measure, time};
    #[pymodule_export]
    use crate::statistics::Statistics;

    #[pymodule_export]
    const VERSION: &str = tourneys::VERSION;

    #[pymodule_init]
    fn init(module: &Bound<PyModule>) -> PyResult<()> {
        tourneys::set_wording(&crate::keywords::Keywords);
        crate::drawing::register(module)?;
        crate::puzzle::register(module)?;
        crate::shape::register(module)
    }

    #[pyfunction]
    fn random_seed() -> u64 {
        tourneys::random_seed()
    }

    #[pyfunction]
    fn main(py: Python, args: Vec<std::ffi::OsString>) -> u8 {
        py.detach(|| tourneys_cli::run(args))
    }
}
