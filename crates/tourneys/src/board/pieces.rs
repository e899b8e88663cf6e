//! The separate pieces of a board: the sets of squares that knight's moves connect.

use super::{Board, Square, bits};
use crate::support::{Clock, Result, memory};

impl Board {
    /// Shows `visit` the squares of each piece. A piece's first square in reading order comes first.
    pub(crate) fn for_each_piece(&self, visit: impl FnMut(&[Square])) -> Result<()> {
        self.for_each_piece_within(&Clock::unlimited(), visit)
    }

    /// The same, unless the clock runs out.
    pub(crate) fn for_each_piece_within(&self, clock: &Clock, mut visit: impl FnMut(&[Square])) -> Result<()> {
        let mut seen = memory::zeroed::<bool>(self.area(), "checking the board")?;
        let mut is_new = |cell: Square| !std::mem::replace(&mut seen[self.index(cell)], true);
        let mut cells = Vec::new();
        for first in self.squares() {
            cells.clear();
            cells.extend(is_new(first).then_some(first));
            let mut at = 0;
            while let Some(&cell) = cells.get(at) {
                if at % (1 << 16) == 0 {
                    clock.check()?;
                }
                memory::grow(&mut cells, 8, "checking the board")?;
                cells.extend(bits(self.moves(cell)).map(|m| cell.step(m)).filter(|&next| is_new(next)));
                at += 1;
            }
            if at > 0 {
                visit(&cells);
            }
        }
        Ok(())
    }
}
