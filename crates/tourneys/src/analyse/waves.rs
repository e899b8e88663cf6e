//! The power of a cover's long waves, which local mixing cannot reach.
//!
//! Each edge is a current from its even cell to its odd one. The amplitude of wave (p, q) is that current, projected on
//! the curl of sin(p pi x / W) sin(q pi y / H) at each edge's midpoint, over sqrt(W H / 4) times the wave vector's length.

use std::f64::consts::PI;

use crate::board::{MOVES, bits};
use crate::planes::Planes;

/// Where each band of sqrt(p^2 + q^2) ends. It starts where the last ended.
pub(super) const BANDS: [usize; 3] = [6, 12, 24];

const WAVES: usize = BANDS[BANDS.len() - 1];

/// The words of a row that are taken together, so that their table stays in cache.
const WORDS: usize = 4;

/// A value for each p, or each q, from 1.
type Row = [f32; WAVES];

/// For each band, the mean square of its waves' amplitudes. Waves too short for the board are left out.
pub(super) fn power_by_band(planes: &Planes) -> [f64; 3] {
    let (width, height) = (f64::from(planes.width()), f64::from(planes.height()));
    let sums = project(planes);
    let mut bands = [(0.0, 0.0); 3];
    for (p, q) in (1..=WAVES).flat_map(|p| (1..=WAVES).map(move |q| (p, q))) {
        let band = BANDS.iter().position(|end| p * p + q * q < end * end);
        if let Some(band) = band.filter(|_| (p as f64) < width && (q as f64) < height) {
            let (across, down) = (p as f64 / width, q as f64 / height);
            let [by_dx, by_dy] = sums.each_ref().map(|sums| f64::from(sums[q - 1][p - 1]));
            let square = (down * by_dx - across * by_dy).powi(2) / (across * across + down * down);
            bands[band] = (bands[band].0 + square / (width * height / 4.0), bands[band].1 + 1.0);
        }
    }
    bands.map(|(sum, count)| sum / f64::max(count, 1.0))
}

/// By q and p: the sum of each current's dx times sin cos, and the sum of its dy times cos sin.
fn project(planes: &Planes) -> [[Row; WAVES]; 2] {
    let mut sums = [[[0.0; WAVES]; WAVES]; 2];
    for first in (0..planes.stride()).step_by(WORDS) {
        // Midpoints fall on halves of squares. Place 0 is half a square left of the first.
        let columns = (64 * WORDS).min(planes.width() as usize - 64 * first);
        let table: Vec<_> = (0..2 * columns + 3).map(|half| phases(128 * first + half, planes.width())).collect();
        for y in 0..planes.height() {
            // The edges that go down one row, and then those that go down two.
            for (dy, pair) in [(1, [0, 3]), (2, [1, 2])] {
                let mut row = [[0.0; WAVES]; 2];
                for (word, edges) in planes.row(y)[first..].iter().take(WORDS).enumerate() {
                    for (plane, x) in pair.into_iter().flat_map(|plane| bits(edges[plane]).map(move |x| (plane, x))) {
                        let (dx, sign) = (MOVES[plane + 4].0, 1.0 - 2.0 * ((u32::from(x) + y) % 2) as f32);
                        let [sin, cos] = &table[(128 * word + 2 * usize::from(x) + 2).wrapping_add_signed(dx as isize)];
                        add(&mut row[0], sign * dx as f32, sin);
                        add(&mut row[1], sign * dy as f32, cos);
                    }
                }
                let [sin, cos] = phases(2 * y as usize + 2 + dy, planes.height());
                for q in 0..WAVES {
                    add(&mut sums[0][q], cos[q], &row[0]);
                    add(&mut sums[1][q], sin[q], &row[1]);
                }
            }
        }
    }
    sums
}

#[inline(always)]
fn add(sum: &mut Row, factor: f32, row: &Row) {
    sum.iter_mut().zip(row).for_each(|(sum, value)| *sum += factor * value);
}

/// The sine and the cosine of each wave, at one less than so many half squares along a side.
fn phases(halves: usize, side: u32) -> [Row; 2] {
    let (sin, cos) = (PI * (halves as f64 - 1.0) / 2.0 / f64::from(side)).sin_cos();
    let ([mut sines, mut cosines], mut at) = ([[0.0; WAVES]; 2], (0.0, 1.0));
    for (sine, cosine) in sines.iter_mut().zip(&mut cosines) {
        at = (at.0 * cos + at.1 * sin, at.1 * cos - at.0 * sin);
        (*sine, *cosine) = (at.0 as f32, at.1 as f32);
    }
    [sines, cosines]
}
