//! Mixing: cuts boards into blocks for the kernel, and moves the cuts between passes.

use fearless_simd::{Level, Simd, dispatch};

use super::kernel::{Blocks, MAX_LANES, MAX_ROWS};
use super::shapes::{Schedule, Shape};
use super::strip::Packing;
use crate::board::Board;
use crate::planes::{Planes, Word, set_window, window};
use crate::support::{Clock, Key, Result, parallel, simd};

/// The rows of a block, on a board too tall for one.
const BLOCK_ROWS: usize = 64;

/// Sweeps over a block while it is in cache. Copying it in and out costs about one sweep.
const SWEEPS_A_PASS: u32 = 8;

/// A board in one block has no cuts to move, so its passes end only to look at the clock.
const SWEEPS_AN_UNCUT_PASS: u32 = 256;

/// A strip is packed this many times, each with its cuts elsewhere.
const PACKINGS: u32 = 2;

/// The sweeps in which every hexagon has its turn. A packing needs at least so many.
const SWEEPS_A_ROUND: u32 = 10;

/// The sweeps that hide what worms leave of a generator, with a margin. `docs/algorithms.md` has the measurements.
pub(crate) fn obfuscating_sweeps(board: &Board) -> u32 {
    if board.sides().0 < 8 { default_sweeps(board) } else { SWEEPS_A_ROUND }
}

/// The sweeps of a `random` tour, which has no worms.
///
/// Few shapes fit on a narrow board. 96 sweeps reach structure some 50 squares wide. On a large board no affordable
/// number would reach across it, so 32 mix each neighbourhood. The same goes for a long strip, whose first pattern
/// measures as gone after 8 sweeps.
pub(crate) fn default_sweeps(board: &Board) -> u32 {
    match board.sides().0 {
        0..=7 if Packing::new(board.width(), board.height(), 0).is_some() => 32,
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
    let (width, height) = (first.width(), first.height());
    let schedule = Schedule::new(width, height);
    if sweeps < PACKINGS * SWEEPS_A_ROUND || Packing::new(width, height, 0).is_none() {
        return sweep(level, &schedule, covers, sweeps, clock);
    }
    for (time, packing) in (0..PACKINGS).filter_map(|time| Some((time, Packing::new(width, height, time)?))) {
        let mut packed = covers.iter_mut().map(|(planes, _)| packing.pack(planes)).collect::<Result<Vec<_>>>()?;
        let keys = covers.iter().map(|(_, key)| key.at(time.into()));
        let sweeps = sweeps / PACKINGS + u32::from(time < sweeps % PACKINGS);
        sweep(level, &schedule, &mut packed.iter_mut().zip(keys).collect::<Vec<_>>(), sweeps, clock)?;
        packed.into_iter().zip(&mut *covers).for_each(|(packed, (planes, _))| packing.unpack(packed, planes));
    }
    Ok(())
}

fn sweep(
    level: Level,
    schedule: &Schedule,
    covers: &mut [(&mut Planes, Key)],
    sweeps: u32,
    clock: &Clock,
) -> Result<()> {
    let (width, height, area) = (covers[0].0.width(), covers[0].0.height(), covers[0].0.area());
    let passes = pass_count(width, height, sweeps);
    for number in 0..passes {
        clock.report("mixing", area, number as usize, passes as usize);
        let pass = Pass::new(width, height, schedule, sweeps, number);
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
        // With at least two, a shape that straddles a cut misses at most half of the sweeps to it.
        sweeps.div_ceil(SWEEPS_A_PASS).max(sweeps.min(2))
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

impl Band<'_> {
    /// A row of its blocks, which is empty if it is off the board.
    #[inline(always)]
    fn row(&mut self, y: usize, stride: usize) -> &mut [Word] {
        let start = y.checked_sub(self.above).map_or(self.words.len(), |y| y * stride);
        self.words.get_mut(start..start + stride).unwrap_or_default()
    }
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
        let (mut keys, mut places) = (Vec::with_capacity(MAX_LANES), Vec::with_capacity(MAX_LANES));
        for first in (0..count).step_by(Blocks::<S>::LANES) {
            let lanes = (count - first).min(Blocks::<S>::LANES);
            // Each lane's band and column. Lanes side by side share lines of the cache, so rows go outermost.
            places.clear();
            places.extend((first..first + lanes).map(|block| (block / self.columns, block % self.columns)));
            keys.clear();
            keys.extend(places.iter().map(|&(band, column)| bands[band].key.at(column as u64)));
            let left = |column: usize| (64 * column) as i64 - self.left as i64;
            for y in 0..self.rows {
                for (lane, &(band, column)) in places.iter().enumerate() {
                    blocks.set(lane, y, window(bands[band].row(y, self.stride), left(column)));
                }
            }
            blocks.flip(&self.shapes, &keys);
            for y in 0..self.rows {
                for (lane, &(band, column)) in places.iter().enumerate() {
                    set_window(bands[band].row(y, self.stride), left(column), blocks.get(lane, y));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests;
