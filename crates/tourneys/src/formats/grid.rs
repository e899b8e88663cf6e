//! Writing `grid` and `csv`.

use super::text::{Chunks, push_number};
use crate::cover::Cover;
use crate::support::Result;

/// The visit numbers, a row to a line: `aligned` and parted by spaces, or else parted by commas.
pub(super) fn write(cover: &Cover, aligned: bool, out: &mut Chunks) -> Result<()> {
    if u32::try_from(cover.board.cells()).is_ok() {
        rows::<u32>(cover, aligned, out)
    } else {
        rows::<u64>(cover, aligned, out)
    }
}

fn rows<T: Copy + bytemuck::Zeroable + TryFrom<u64> + Into<u64>>(
    cover: &Cover,
    aligned: bool,
    out: &mut Chunks,
) -> Result<()> {
    let (width, separator) = if aligned { (cover.board.cells().ilog10() as usize + 1, b' ') } else { (1, b',') };
    for row in cover.numbers::<T>()?.chunks(cover.board.width() as usize) {
        for &number in row {
            out.pace()?;
            match number.into() {
                0 => out.text.extend(std::iter::repeat_n(b' ', width - 1).chain([b'#'])),
                number => push_number(&mut out.text, number, width),
            }
            out.text.push(separator);
        }
        out.text.pop();
        out.text.push(b'\n');
    }
    Ok(())
}
