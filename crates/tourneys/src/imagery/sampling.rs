//! A picture's pixels, averaged over the squares of a board.

use std::ops::Range;

use super::Bitmap;
use super::tones::Tones;

/// The pixels that one of so many squares overlaps, along a line, and by how much. The weights add up to `pixels`.
pub(crate) fn overlaps(square: usize, squares: usize, pixels: usize) -> impl Iterator<Item = (usize, u64)> {
    let squares = squares as u64;
    let from = square as u64 * pixels as u64;
    let to = from + pixels as u64;
    (from / squares..to.div_ceil(squares))
        .map(move |at| (at as usize, to.min((at + 1) * squares) - from.max(at * squares)))
}

/// The mean `tone` of each square, from 0 to 1. It is given a pixel's darkness and opacity.
///
/// The picture covers the board. If their shapes differ, it loses as much on one side as on the other.
pub(crate) fn sample(picture: &Bitmap, width: usize, height: usize, tone: fn([u8; 2]) -> u8) -> Tones {
    let pixels_a_square = (f64::from(picture.width()) / width as f64).min(f64::from(picture.height()) / height as f64);
    let middle = |squares: usize, pixels: u32| -> Range<usize> {
        let shown = ((squares as f64 * pixels_a_square).round() as usize).clamp(1, pixels as usize);
        let first = (pixels as usize - shown) / 2;
        first..first + shown
    };
    let columns = middle(width, picture.width());
    let rows = middle(height, picture.height());
    let whole = (255 * columns.len() as u64 * rows.len() as u64) as f32;
    let mut sums = vec![0u64; columns.len()];
    let means = Tones::from_fn(width, height, |x, y| {
        if x == 0 {
            sums.fill(0);
            for (row, weight) in overlaps(y, height, rows.len()) {
                let pixels = &picture.row(rows.start + row)[columns.clone()];
                sums.iter_mut().zip(pixels).for_each(|(sum, &pixel)| *sum += u64::from(tone(pixel)) * weight);
            }
        }
        overlaps(x, width, sums.len()).map(|(at, weight)| sums[at] * weight).sum::<u64>() as f32 / whole
    });
    // Pixels that are larger than squares would show as blocks.
    if pixels_a_square < 0.7 { means.blurred(0.4 / pixels_a_square as f32) } else { means }
}
