//! Flat NumPy arrays of whole numbers.

use numpy::PyReadwriteArray1;
use pyo3::prelude::*;

/// An array that Python has made, for us to fill.
#[derive(FromPyObject)]
pub enum Array<'py> {
    Narrow(PyReadwriteArray1<'py, i32>),
    Wide(PyReadwriteArray1<'py, i64>),
}

/// The part of an array that is still to be filled, which needs no GIL.
pub enum Room<'a> {
    Narrow(&'a mut [i32]),
    Wide(&'a mut [i64]),
}

impl Array<'_> {
    pub fn room(&mut self) -> PyResult<Room<'_>> {
        Ok(match self {
            Self::Narrow(array) => Room::Narrow(array.as_slice_mut()?),
            Self::Wide(array) => Room::Wide(array.as_slice_mut()?),
        })
    }
}

impl Room<'_> {
    /// Parts it into rooms of this length.
    pub fn parts(self, len: usize) -> Vec<Self> {
        match self {
            Self::Narrow(room) => room.chunks_mut(len).map(Self::Narrow).collect(),
            Self::Wide(room) => room.chunks_mut(len).map(Self::Wide).collect(),
        }
    }

    pub fn append<T: Copy + Into<u64>>(&mut self, numbers: &[T]) {
        fn fill<T: Copy, U>(room: &mut &mut [U], numbers: &[T], convert: impl Fn(T) -> U) {
            let slots = room.split_off_mut(..numbers.len()).expect("Python made the array long enough");
            slots.iter_mut().zip(numbers).for_each(|(slot, &number)| *slot = convert(number));
        }
        match self {
            Self::Narrow(room) => fill(room, numbers, |number| number.into() as i32),
            Self::Wide(room) => fill(room, numbers, |number| number.into() as i64),
        }
    }
}
