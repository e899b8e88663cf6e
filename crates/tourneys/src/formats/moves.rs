//! Writing `moves`, the paper's format.

use super::text::Chunks;
use crate::cover::Cover;
use crate::support::Result;
use crate::tiles::{END, HOLE};

pub(super) fn write(cover: &Cover, out: &mut Chunks) -> Result<()> {
    let symbol = |&m: &u8| match m {
        END => b'.',
        HOLE => b'#',
        m => b'0' + m,
    };
    for row in cover.moves()?.chunks(cover.board.width() as usize) {
        out.text.extend(row.iter().map(symbol));
        out.text.push(b'\n');
        out.pace()?;
    }
    Ok(())
}
