//! The separate pieces of a board.

use crate::board::{Board, Square, bits};
use crate::support::{Result, memory};

/// Shows `visit` each set of cells that knight's moves connect.
pub(super) fn for_each_piece(board: &Board, mut visit: impl FnMut(&[Square])) -> Result<()> {
    let (mut seen, mut cells) = (memory::zeroed::<bool>(board.area(), "checking the board")?, Vec::new());
    let mut is_new = |cell: Square| !std::mem::replace(&mut seen[board.index(cell)], true);
    for first in board.squares() {
        cells.clear();
        cells.extend(is_new(first).then_some(first));
        let mut at = 0;
        while let Some(&cell) = cells.get(at) {
            memory::grow(&mut cells, 8, "checking the board")?;
            cells.extend(bits(board.moves(cell)).map(|m| cell.step(m)).filter(|&next| is_new(next)));
            at += 1;
        }
        if at > 0 {
            visit(&cells);
        }
    }
    Ok(())
}
