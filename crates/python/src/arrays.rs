//! Flat NumPy arrays of whole numbers.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use tourneys::{Board, Error, Result};

/// In 32 bits, unless a board has so many squares that their numbers need 64.
pub enum Numbers {
    Narrow(Vec<i32>),
    Wide(Vec<i64>),
}

impl Numbers {
    /// An empty array with room for `len` numbers.
    pub fn with_room(board: &Board, len: u64) -> Result<Self> {
        fn reserve<T>(len: u64) -> Result<Vec<T>> {
            let (mut list, gigabytes) = (Vec::new(), len as f64 * size_of::<T>() as f64 / 1e9);
            let refused =
                |_| Error::Limit(format!("the array would need {gigabytes:.1} GB of memory, which the system refused"));
            list.try_reserve_exact(usize::try_from(len).unwrap_or(usize::MAX)).map_err(refused).map(|()| list)
        }
        if i32::try_from(area(board)).is_ok() { reserve(len).map(Self::Narrow) } else { reserve(len).map(Self::Wide) }
    }

    pub fn collect(board: &Board, len: u64, numbers: impl IntoIterator<Item = u64>) -> Result<Self> {
        let mut array = Self::with_room(board, len)?;
        match &mut array {
            Self::Narrow(list) => list.extend(numbers.into_iter().map(|number| number as i32)),
            Self::Wide(list) => list.extend(numbers.into_iter().map(|number| number as i64)),
        }
        Ok(array)
    }

    /// Appends an array of the same board.
    pub fn append(&mut self, other: Self) {
        match (self, other) {
            (Self::Narrow(list), Self::Narrow(other)) => list.extend(other),
            (Self::Wide(list), Self::Wide(other)) => list.extend(other),
            _ => unreachable!("one board has one width of number"),
        }
    }
}

pub fn area(board: &Board) -> u64 {
    u64::from(board.width()) * u64::from(board.height())
}

impl<'py> IntoPyObject<'py> for Numbers {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        // Without NumPy this is an ImportError, and not a panic further in.
        py.import("numpy")?;
        Ok(match self {
            Self::Narrow(list) => list.into_pyarray(py).into_any(),
            Self::Wide(list) => list.into_pyarray(py).into_any(),
        })
    }
}
