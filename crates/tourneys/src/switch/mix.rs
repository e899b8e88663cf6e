//! Mixing: cuts boards into blocks for the kernel, and moves the cuts between passes.

use fearless_simd::{Level, Simd, dispatch};

use super::kernel::{Blocks, MAX_LANES, MAX_ROWS};
use super::shapes::{Schedule, Shape};
use crate::board::Board;
use crate::planes::{Planes, Word, window, xor_window};
use crate::support::{Clock, Key, Result, parallel, simd};

/// The rows of a block, on a board too tall for one.
const BLOCK_ROWS: usize = 64;

/// Sweeps over a block while it is in cache. Copying it in and out costs about one sweep.
const SWEEPS_A_PASS: u32 = 8;

/// A board in one block has no cuts to move, so its passes end only to look at the clock.
const SWEEPS_AN_UNCUT_PASS: u32 = 256;

/// The sweeps that hide what worms leave of a generator, with a margin. `docs/algorithms.md` has the measurements.
pub(crate) fn obfuscating_sweeps(board: &Board) -> u32 {
    if board.sides().0 < 8 { default_sweeps(board) } else { 16 }
}

/// The sweeps of a `random` tour, which has no worms.
///
/// Few shapes fit on a narrow board. 96 sweeps reach structure some 50 squares wide. On a large board no affordable
/// number would reach across it, so 32 mix each neighbourhood.
pub(crate) fn default_sweeps(board: &Board) -> u32 {
    match board.sides().0 {
        0..=3 => 512,
        4..=5 => 256,
        6..=7 => 128,
        8..=255 => 96,
        _ => 32,
    }
}

/// Mixes covers of one size, each with its own key. Each comes out as it would alone.
pub(crate) fn mix(covers: &mut [(&mut Planes, Key)], sweeps: u32, clock: &Clock) -> Result<()> {
    mix_at(simd::level()?, covers, sweeps, clock)
}

fn mix_at(level: Level, covers: &mut [(&mut Planes, Key)], sweeps: u32, clock: &Clock) -> Result<()> {
    let Some((first, _)) = covers.first() else { return Ok(()) };
    let (width, height, area) = (first.width(), first.height(), first.area());
    let schedule = Schedule::new(width, height);
    let passes = pass_count(width, height, sweeps);
    for number in 0..passes {
        clock.report("mixing", area, number as usize, passes as usize);
        let pass = Pass::new(width, height, &schedule, sweeps, number);
        let mut bands: Vec<Band> = covers.iter_mut().flat_map(|(planes, key)| pass.bands(planes, *key)).collect();
        // A whole number of vectors for each job, unless one band alone fills many.
        let job_bands = if pass.columns >= 8 * MAX_LANES { 1 } else { MAX_LANES / gcd(pass.columns, MAX_LANES) };
        parallel::map(bands.chunks_mut(job_bands).collect(), |bands| {
            clock.check()?;
            dispatch!(level, simd => pass.run(simd, bands));
            Ok(())
        })?;
    }
    Ok(())
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn pass_count(width: u32, height: u32, sweeps: u32) -> u32 {
    if width <= 64 && height as usize <= MAX_ROWS {
        sweeps.div_ceil(SWEEPS_AN_UNCUT_PASS)
    } else {
        // With at least four, a shape that straddles a cut misses at most a quarter of the sweeps to it.
        sweeps.div_ceil(SWEEPS_A_PASS).max(sweeps.min(4))
    }
}

/// Some sweeps, with the cuts between blocks in one place. Shapes that straddle a cut are skipped.
struct Pass {
    number: u32,
    shapes: Vec<&'static Shape>,
    /// The rows of a block, and the blocks of a band.
    rows: usize,
    columns: usize,
    /// How far the first block sticks out left of the board, and above it.
    left: usize,
    above: usize,
    stride: usize,
}

/// One row of blocks.
struct Band<'a> {
    words: &'a mut [Word],
    /// The rows of its blocks that lie above the board.
    above: usize,
    key: Key,
}

impl Pass {
    fn new(width: u32, height: u32, schedule: &Schedule, sweeps: u32, number: u32) -> Self {
        let passes = u64::from(pass_count(width, height, sweeps));
        let sweep_at = |pass: u32| (u64::from(sweeps) * u64::from(pass) / passes) as u32;
        let shapes = (sweep_at(number)..sweep_at(number + 1)).flat_map(|sweep| schedule.sweep(sweep)).collect();
        // 0, 32, 16, 48, 8 and so on: each cut falls far from those before it.
        let shift = (number.reverse_bits() >> 26) as usize;
        let left = if width <= 64 { 0 } else { shift };
        let (rows, above) = if height as usize <= MAX_ROWS { (height as usize, 0) } else { (BLOCK_ROWS, shift) };
        let columns = (width as usize + left).div_ceil(64);
        Self { number, shapes, rows, columns, left, above, stride: width.div_ceil(64) as usize }
    }

    fn bands<'a>(&self, planes: &'a mut Planes, key: Key) -> impl Iterator<Item = Band<'a>> + use<'a> {
        let (key, above) = (key.at(self.number.into()), self.above);
        let (top, rest) = planes.words_mut().split_at_mut((self.rows - above) * self.stride);
        let rest = rest.chunks_mut(self.rows * self.stride).map(|words| (words, 0));
        let bands = [(top, above)].into_iter().chain(rest);
        bands.zip(0..).map(move |((words, above), band)| Band { words, above, key: key.at(band) })
    }

    #[inline(always)]
    fn run<S: Simd>(&self, simd: S, bands: &mut [Band]) {
        let mut blocks = Blocks::new(simd, self.rows);
        let count = bands.len() * self.columns;
        let mut keys = Vec::with_capacity(MAX_LANES);
        for first in (0..count).step_by(Blocks::<S>::LANES) {
            let lanes = (count - first).min(Blocks::<S>::LANES);
            let place = |lane: usize| ((first + lane) / self.columns, (first + lane) % self.columns);
            keys.clear();
            for lane in 0..lanes {
                let (band, column) = place(lane);
                let (band, x) = (&bands[band], (64 * column) as i64 - self.left as i64);
                keys.push(band.key.at(column as u64));
                let end = band.above + band.words.len() / self.stride;
                (0..band.above).chain(end..self.rows).for_each(|y| blocks.set(lane, y, [0; 4]));
                for (y, row) in (band.above..).zip(band.words.chunks_exact(self.stride)) {
                    blocks.set(lane, y, window(row, x));
                }
            }
            blocks.flip(&self.shapes, &keys);
            for lane in 0..lanes {
                let (band, column) = place(lane);
                let (band, x) = (&mut bands[band], (64 * column) as i64 - self.left as i64);
                for (y, row) in (band.above..).zip(band.words.chunks_exact_mut(self.stride)) {
                    let (old, new) = (window(row, x), blocks.get(lane, y));
                    xor_window(row, x, std::array::from_fn(|plane| old[plane] ^ new[plane]));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests;
