//! The pixels as a file stores them, and what its decoders share.

use std::fmt::Display;

use crate::support::{Error, Result, fail, memory};

/// More than most cameras give, and few enough to decode in a second or so.
const MAX_PIXELS: u64 = 1 << 26;

/// A decoded picture, before it is turned the right way up.
pub(super) struct Raster {
    pub width: u32,
    pub height: u32,
    /// Grey, or red, green and blue, and then opacity if the number is even.
    pub channels: usize,
    /// In reading order. A sample has one byte, or two with the high one first.
    pub samples: Vec<u8>,
    /// The camera's notes.
    pub exif: Option<Vec<u8>>,
    /// Whether the samples are exactly those that were saved.
    pub is_lossless: bool,
}

impl Raster {
    pub fn pixel_size(&self) -> usize {
        self.samples.len() / (self.width as usize * self.height as usize)
    }

    pub fn pixels(&self) -> std::slice::ChunksExact<'_, u8> {
        self.samples.chunks_exact(self.pixel_size())
    }
}

/// Room for the samples of a picture, if it is within the limits. `working` is the bytes a pixel that decoding adds.
pub(super) fn room(width: u32, height: u32, pixel_size: usize, working: u64) -> Result<Vec<u8>> {
    let area = u64::from(width) * u64::from(height);
    if area > MAX_PIXELS {
        fail!(Limit, "the picture has {width}x{height} pixels, past the limit of {MAX_PIXELS}; scale it down");
    }
    if area == 0 {
        return Err(damaged("it has no pixels"));
    }
    let what = format!("a picture of {width}x{height} pixels");
    let bytes = area * pixel_size as u64;
    memory::require(bytes + area * working, &what)?;
    memory::zeroed(bytes, &what)
}

pub(super) fn damaged(cause: impl Display) -> Error {
    Error::Unreadable(format!("the picture is damaged: {cause}"))
}
