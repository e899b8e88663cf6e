//! Boards.

use pyo3::prelude::*;
use tourneys::Square;

use crate::work::raise;

pub type Pair = (u32, u32);

pub fn pair(square: Square) -> Pair {
    (square.x, square.y)
}

#[pyclass(frozen, eq, module = "tourneys._core")]
#[derive(PartialEq)]
pub struct Board(pub tourneys::Board);

#[pymethods]
impl Board {
    #[staticmethod]
    fn sized(size: &str, holes: Vec<String>) -> PyResult<Self> {
        let board: tourneys::Board = size.parse().map_err(raise)?;
        let holes = holes.iter().map(|hole| board.square(hole)).collect::<Result<Vec<_>, _>>();
        holes.and_then(|holes| board.with_holes(holes)).map(Self).map_err(raise)
    }

    fn with_holes_at(&self, names: &str) -> PyResult<Self> {
        self.0.clone().with_holes_at(names).map(Self).map_err(raise)
    }

    #[staticmethod]
    fn from_picture(picture: &[u8]) -> PyResult<(Self, Option<String>)> {
        tourneys::read_board_with_note(picture).map(|(board, note)| (Self(board), note)).map_err(raise)
    }

    /// A byte for each square in reading order, which is 0 for a hole.
    #[staticmethod]
    fn from_mask(mask: &[u8], width: u32, height: u32) -> PyResult<Self> {
        let squares = (0..height).flat_map(|y| (0..width).map(move |x| Square::new(x, y)));
        let holes = squares.zip(mask).filter(|&(_, &byte)| byte == 0).map(|(square, _)| square);
        tourneys::Board::new(width, height).and_then(|board| board.with_holes(holes)).map(Self).map_err(raise)
    }

    fn size(&self) -> Pair {
        (self.0.width(), self.0.height())
    }

    fn cells(&self) -> u64 {
        self.0.cells()
    }

    fn holes(&self) -> Vec<Pair> {
        self.0.holes().map(pair).collect()
    }

    fn square(&self, text: &str) -> PyResult<Pair> {
        self.0.square(text).map(pair).map_err(raise)
    }

    fn algebraic(&self, text: &str) -> PyResult<String> {
        self.0.square(text).map(|square| self.0.algebraic(square)).map_err(raise)
    }
}
