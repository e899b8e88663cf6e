//! A flow, as a cost.

use super::{Cost, Measure};
use crate::board::{Board, Square};
use crate::imagery::Flow;
use crate::imagery::tones::Tones;
use crate::support::{Result, memory};

/// What a move right across the flow costs, and a turn, beside a crossing. They were chosen by eye.
const ACROSS: f64 = 5.0;
const TURN: f64 = 0.4;

/// The memory for working out the directions, in bytes a square.
const BYTES: u64 = 64;

/// The cost that a calm tour along a flow has least of.
pub(crate) fn cost_of_flow(flow: &Flow, board: &Board) -> Result<Cost> {
    memory::require(BYTES * board.area(), format_args!("a flow on {board}"))?;
    let is_square = |x: usize, y: usize| f32::from(board.contains(Square::new(x as u32, y as u32)));
    let field = flow.field(&Tones::from_fn(board.width() as usize, board.height() as usize, is_square))?;
    let straying = |from: Square, to: Square| from.move_to(to).map_or(0.0, |m| (1.0 - field.agreement(from, m)) / 2.0);
    let moves = Cost::of_moves(board, |from, to| straying(from, to).into())?;
    Ok(moves * ACROSS + Cost::from(Measure::Crossings) + Cost::from(Measure::Turns) * TURN)
}
