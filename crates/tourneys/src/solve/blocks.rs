//! The fastest cover: small blocks, each covered on its own.

use super::augment::augment;
use crate::board::{Board, Square};
use crate::planes::Planes;
use crate::support::{Clock, Result, parallel};

const WORDS_A_JOB: usize = 1 << 16;

/// Covers the rectangle of `board`, holes and all, with 4x4 blocks and a last row and column of larger ones.
///
/// If the rectangle has a tourney, this is one. With both sides multiples of 4 it is the paper's four-cover.
pub(crate) fn block_cover(board: &Board) -> Result<Planes> {
    let mut planes = Planes::new(board)?;
    let (last_width, last_height) = (last_block(board.width()), last_block(board.height()));
    let (left, top) = (board.width() - last_width, board.height() - last_height);
    let mut stamp_band = |y: u32, height: u32| -> Result<()> {
        if left > 0 {
            let block = small_cover(4, height)?;
            (0..left).step_by(4).for_each(|x| planes.stamp(&block, Square::new(x, y)));
        }
        planes.stamp(&small_cover(last_width, height)?, Square::new(left, y));
        Ok(())
    };
    stamp_band(top, last_height)?;
    if top > 0 {
        stamp_band(0, 4)?;
        let band = 4 * planes.stride();
        let (first, rest) = planes.words_mut()[..top as usize / 4 * band].split_at_mut(band);
        // Touching fresh memory costs more than copying, so the threads share that.
        parallel::map(rest.chunks_mut(WORDS_A_JOB.next_multiple_of(band)).collect(), |bands| {
            bands.chunks_mut(band).for_each(|copy| copy.copy_from_slice(first));
            Ok(())
        })?;
    }
    Ok(planes)
}

/// The length of the last block along a side. It is never a 6 that could be a 10, since 3x6 has no tourney.
fn last_block(side: u32) -> u32 {
    match side % 4 {
        0 => 4,
        rest => side.min(8 + rest),
    }
}

/// As many moves as fit on a small rectangle.
pub(crate) fn small_cover(width: u32, height: u32) -> Result<Planes> {
    let mut planes = Planes::small(width, height);
    augment(&Board::new(width, height)?, &mut planes, &[], &Clock::unlimited())?;
    Ok(planes)
}
