//! A board in the shape of a picture.

use std::ops::Range;

use super::ShapeOptions;
use super::coverage::Coverage;
use crate::board::Board;
use crate::imagery::Bitmap;
use crate::imagery::sampling::overlaps;
use crate::support::Result;

/// A picture is judged by its opacity once one pixel in this many is transparent. Fewer are a shadow or round corners.
const TRANSPARENT: u64 = 20;

/// The board that a picture's dark or opaque part makes, when the picture is `side` squares on its longer side.
///
/// A square belongs to it if the shape covers half. One that is about half covered may go either way, so as to even
/// out the colours.
///
/// It seldom has a tour as it is, so pass it to [`fit`](crate::fit). For a symmetry the picture is first cut down to
/// the shape, so that the shape's centre is the board's.
///
/// # Errors
///
/// [`NoTour`](crate::Error::NoTour) if the shape fills no square at this size, and [`Limit`](crate::Error::Limit) if the
/// board is too large.
pub fn silhouette(picture: &Bitmap, side: u32, options: &ShapeOptions) -> Result<Board> {
    let (plane, threshold) = telling_plane(picture);
    let is_inside = |pixel: &[u8; 2]| (pixel[plane] > threshold) != options.invert;
    let (mut columns, mut rows) = (0..picture.width() as usize, 0..picture.height() as usize);
    if options.symmetry.is_some() {
        (columns, rows) = extent(picture, is_inside);
    }
    let mut coverage = Coverage::new(side, [columns.len() as f64, rows.len() as f64], options)?;
    let (width, height) = (coverage.rectangle.width() as usize, coverage.rectangle.height() as usize);
    // Whole numbers throughout, so that a symmetric picture gives a symmetric board.
    let (mut sums, whole) = (vec![0u32; columns.len()], (columns.len() * rows.len()) as u64);
    for (y, shares) in coverage.shares.chunks_exact_mut(width).enumerate() {
        coverage.clock.check()?;
        sums.fill(0);
        for (row, weight) in overlaps(y, height, rows.len()) {
            let pixels = &picture.row(rows.start + row)[columns.clone()];
            sums.iter_mut().zip(pixels).for_each(|(sum, pixel)| *sum += u32::from(is_inside(pixel)) * weight as u32);
        }
        for (x, share) in shares.iter_mut().enumerate() {
            let covered: u64 = overlaps(x, width, sums.len()).map(|(at, weight)| u64::from(sums[at]) * weight).sum();
            *share = (covered * 256 / whole).min(255) as u8;
        }
    }
    coverage.into_board(options.symmetry, &[])
}

/// Which of darkness and opacity shows the shape, and the highest value of it that is outside.
fn telling_plane(picture: &Bitmap) -> (usize, u8) {
    let mut counts = [[0u64; 256]; 2];
    for pixel in (0..picture.height() as usize).flat_map(|y| picture.row(y)) {
        counts[0][usize::from(pixel[0])] += 1;
        counts[1][usize::from(pixel[1])] += 1;
    }
    let [darkness, opacity] = counts.map(|counts| best_split(&counts));
    let clear: u64 = counts[1][..=usize::from(opacity.0).min(127)].iter().sum();
    let is_cut_out = opacity.1 > 0.0 && TRANSPARENT * clear >= counts[1].iter().sum();
    if is_cut_out || darkness.1 == 0.0 { (1, opacity.0) } else { (0, darkness.0) }
}

/// The value that best parts a histogram in two, by Otsu's rule, and how well. A pale shape is found as a black one is.
fn best_split(counts: &[u64; 256]) -> (u8, f64) {
    let moments =
        |values: Range<usize>| values.fold((0, 0), |(n, sum), at| (n + counts[at], sum + counts[at] * at as u64));
    let score = |last: u8| match (moments(0..usize::from(last) + 1), moments(usize::from(last) + 1..256)) {
        ((0, _), _) | (_, (0, _)) => 0.0,
        ((low, low_sum), (high, high_sum)) => {
            let gap = high_sum as f64 / high as f64 - low_sum as f64 / low as f64;
            low as f64 * high as f64 * gap * gap
        }
    };
    (0..255).map(|last| (last, score(last))).fold((0, 0.0), |best, next| if next.1 > best.1 { next } else { best })
}

/// The columns and the rows that hold the shape.
fn extent(picture: &Bitmap, is_inside: impl Fn(&[u8; 2]) -> bool) -> (Range<usize>, Range<usize>) {
    let (mut columns, mut rows) = (picture.width() as usize..0, picture.height() as usize..0);
    for y in 0..picture.height() as usize {
        let row = picture.row(y);
        if let Some((first, last)) = row.iter().position(&is_inside).zip(row.iter().rposition(&is_inside)) {
            (columns, rows) = (columns.start.min(first)..columns.end.max(last + 1), rows.start.min(y)..y + 1);
        }
    }
    (columns, rows)
}
