//! Telling that two covers are the same but for a turn, a reflection or their numbering.

use crate::board::Square;
use crate::cover::Cover;
use crate::planes::squares_of;
use crate::problem::closes;
use crate::support::scramble;

/// For each of the eight ways to lay the board down, the sum of a hash of each move. The least of those is the result.
pub(crate) fn fingerprint(cover: &Cover) -> u64 {
    let board = cover.board();
    let mut sums = [0u64; 8];
    let mut add = |ends: [Square; 2]| {
        for (way, sum) in sums.iter_mut().enumerate() {
            let [a, b] = ends.map(|Square { x, y }| {
                let x = u64::from(if way & 1 == 0 { x } else { board.width() - 1 - x });
                let y = u64::from(if way & 2 == 0 { y } else { board.height() - 1 - y });
                if way & 4 == 0 { x << 32 | y } else { y << 32 | x }
            });
            *sum = sum.wrapping_add(scramble(scramble(a.min(b) + 1).wrapping_add(a.max(b))));
        }
    };
    for (word, y) in cover.planes.places() {
        for (m, mask) in (4..).zip(cover.planes.row(y)[word]) {
            squares_of(mask, word, y).for_each(|from| add([from, from.step(m)]));
        }
    }
    // A path whose ends are a knight's move apart is a closed tour.
    <[Square; 2]>::try_from(cover.route.ends()).into_iter().filter(|&ends| closes(board, ends)).for_each(add);
    sums.into_iter().min().unwrap_or(0)
}
