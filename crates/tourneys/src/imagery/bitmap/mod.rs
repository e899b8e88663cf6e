//! Reading a PNG or JPEG picture as darkness and opacity.

mod jpeg;
mod orientation;
mod png;
mod raster;
#[cfg(test)]
mod tests;

use std::fmt::Debug;
use std::io::Read;
use std::sync::Arc;

use crate::support::{Result, fail, memory};
use orientation::Orientation;
use raster::Raster;

const MAX_BYTES: usize = 1 << 28;
/// A picture whose values all lie this close, of 255, shows nothing but the noise of its compression.
const FLAT: u8 = 8;

/// A PNG or JPEG picture, the right way up, reduced to how dark and how opaque each pixel is.
#[derive(Clone, PartialEq, Eq)]
pub struct Bitmap {
    width: u32,
    height: u32,
    /// In reading order: the darkness as it would look on white paper, and the opacity.
    pixels: Arc<Vec<[u8; 2]>>,
}

impl Bitmap {
    /// Reads a picture from a file, or from bytes in memory. A camera's note of which way is up is obeyed.
    ///
    /// A PNG of just two shades is a mask, and is read as black and white however close they are.
    ///
    /// # Errors
    ///
    /// [`Unreadable`](crate::Error::Unreadable) if the picture is blank, damaged, or of a kind that cannot be decoded,
    /// [`Limit`](crate::Error::Limit) if it has over 2^26 pixels, and [`Io`](crate::Error::Io) if reading fails.
    pub fn read(mut source: impl Read) -> Result<Self> {
        Self::from_raster(&decode(&mut source)?)
    }

    fn from_raster(raster: &Raster) -> Result<Self> {
        let picture = Self::upright(raster, |pixel| tone(pixel, raster.channels))?;
        if !(0..2).all(|plane| is_flat(picture.pixels.iter().map(|pixel| pixel[plane]))) {
            return Ok(picture);
        }
        drop(picture);
        let Some(mask) = Mask::of(raster) else {
            fail!(Unreadable, "the picture is blank: it has the same shade all over")
        };
        Self::upright(raster, |pixel| mask.tones[usize::from(pixel == mask.greater)])
    }

    /// Turns the picture the right way up, and gives each pixel its darkness and opacity.
    fn upright(raster: &Raster, tone: impl Fn(&[u8]) -> [u8; 2]) -> Result<Self> {
        let &Raster { width, height, .. } = raster;
        let orientation = Orientation::of(raster.exif.as_deref());
        let (across, down, origin) = orientation.layout(width as isize, height as isize);
        let mut pixels = memory::zeroed(u64::from(width) * u64::from(height), "the picture")?;
        let size = raster.pixel_size();
        for (y, row) in (0..).zip(raster.samples.chunks_exact(size * width as usize)) {
            for (x, pixel) in (0..).zip(row.chunks_exact(size)) {
                pixels[(origin + x * across + y * down) as usize] = tone(pixel);
            }
        }
        let (width, height) = if orientation.turns() { (height, width) } else { (width, height) };
        Ok(Self { width, height, pixels: Arc::new(pixels) })
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// From 0 for white or transparent to 255 for black. The pixel must be in the picture.
    #[inline]
    pub(crate) fn darkness(&self, x: u32, y: u32) -> u8 {
        self.pixels[y as usize * self.width as usize + x as usize][0]
    }

    /// The darkness and the opacity of each pixel of a row.
    pub(crate) fn row(&self, y: usize) -> &[[u8; 2]] {
        &self.pixels[y * self.width as usize..][..self.width as usize]
    }
}

impl Debug for Bitmap {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Bitmap({}x{})", self.width, self.height)
    }
}

/// The first bytes are judged at once, so that an endless stream of something else costs nothing.
fn decode(source: &mut dyn Read) -> Result<Raster> {
    const PIECE: usize = 1 << 16;
    let mut bytes = Vec::new();
    source.take(png::SIGNATURE.len() as u64).read_to_end(&mut bytes)?;
    let decode = match bytes.as_slice() {
        [] => fail!(Unreadable, "the picture's file is empty"),
        png::SIGNATURE => png::decode,
        start if start.starts_with(jpeg::SIGNATURE) => jpeg::decode,
        _ => fail!(Unreadable, "the picture is neither PNG nor JPEG; save it as one of those"),
    };
    while bytes.len() < MAX_BYTES {
        memory::grow(&mut bytes, PIECE, "reading the picture")?;
        let room = (bytes.capacity() - bytes.len()) as u64;
        if (source.take(room).read_to_end(&mut bytes)? as u64) < room {
            return decode(&bytes);
        }
    }
    fail!(Limit, "the picture's file is past the limit of {}; scale it down", memory::human(MAX_BYTES as u64))
}

/// The darkness on white paper, and the opacity, of a pixel of one or two bytes a channel.
#[inline]
fn tone(pixel: &[u8], channels: usize) -> [u8; 2] {
    let channel = |at: usize| u32::from(if pixel.len() == channels { pixel[at] } else { pixel[2 * at] });
    // The weights are those of Rec. 709, in 256ths.
    let light = if channels < 3 { channel(0) } else { (54 * channel(0) + 183 * channel(1) + 19 * channel(2)) >> 8 };
    let opacity = if channels.is_multiple_of(2) { channel(channels - 1) } else { 255 };
    [((255 - light) * opacity / 255) as u8, opacity as u8]
}

fn is_flat(values: impl Iterator<Item = u8>) -> bool {
    let (least, most) = values.fold((255, 0), |(least, most), value| (value.min(least), value.max(most)));
    most - least <= FLAT
}

/// A picture of just two values, such as 0 and 1, which a program saved to mark a shape.
struct Mask<'a> {
    /// The pixel that is more opaque, or else lighter.
    greater: &'a [u8],
    /// The darkness and the opacity of the other pixel, and of that one.
    tones: [[u8; 2]; 2],
}

impl<'a> Mask<'a> {
    fn of(raster: &'a Raster) -> Option<Self> {
        let first = raster.pixels().next().filter(|_| raster.is_lossless)?;
        let second = raster.pixels().find(|&pixel| pixel != first)?;
        if raster.pixels().any(|pixel| pixel != first && pixel != second) {
            return None;
        }
        let opacity_size = if raster.channels.is_multiple_of(2) { first.len() / raster.channels } else { 0 };
        let opacity = |pixel: &'a [u8]| &pixel[pixel.len() - opacity_size..];
        if opacity(first) != opacity(second) {
            let greater = if opacity(first) > opacity(second) { first } else { second };
            return Some(Self { greater, tones: [[0, 0], [255, 255]] });
        }
        let is_invisible = opacity_size > 0 && opacity(first).iter().all(|&byte| byte == 0);
        (!is_invisible).then(|| Self { greater: first.max(second), tones: [[255, 255], [0, 255]] })
    }
}
