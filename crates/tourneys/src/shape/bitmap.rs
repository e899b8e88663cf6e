//! Reading a PNG or JPEG picture as darkness and opacity.

use std::fmt::{Debug, Display};
use std::io::{Cursor, Read};
use std::sync::Arc;

use image::metadata::Orientation;
use image::{ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

use crate::support::{Error, Result, fail, memory};

/// More than most cameras give, and few enough to decode in a second or so.
const MAX_PIXELS: u64 = 1 << 26;
const MAX_BYTES: usize = 1 << 28;
/// What a decoder may spend on colour profiles, text and its own rows.
const DECODER_BYTES: u64 = 64 << 20;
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
    /// A picture that is blank or damaged is [`Error::Unreadable`], and one of over 2^26 pixels is [`Error::Limit`].
    pub fn read(source: impl Read) -> Result<Self> {
        let (bytes, format) = load(source)?;
        Self::decode(&bytes, format)
    }

    fn decode(bytes: &[u8], format: ImageFormat) -> Result<Self> {
        let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
        let mut limits = Limits::no_limits();
        limits.max_alloc = Some(DECODER_BYTES);
        reader.limits(limits);
        memory::require(bytes.len() as u64, "reading the picture")?;
        let mut decoder = reader.into_decoder().map_err(refusal)?;
        let (width, height) = decoder.dimensions();
        let area = u64::from(width) * u64::from(height);
        if area > MAX_PIXELS {
            fail!(Limit, "the picture has {width}x{height} pixels, past the limit of {MAX_PIXELS}; scale it down");
        }
        if area == 0 || format == ImageFormat::Jpeg && !jpeg_is_whole(bytes) {
            return Err(damaged("it is cut short"));
        }
        let (colour, orientation) = (decoder.color_type(), decoder.orientation().map_err(refusal)?);
        // A progressive JPEG also keeps two bytes for each of up to four channels.
        let working = if format == ImageFormat::Jpeg { 8 * area } else { 2 * area };
        let what = format!("a picture of {width}x{height} pixels");
        memory::require(decoder.total_bytes() + working, &what)?;
        let mut raw = memory::zeroed(decoder.total_bytes(), &what)?;
        decoder.read_image(&mut raw).map_err(refusal)?;

        let (size, channels) = (usize::from(colour.bytes_per_pixel()), usize::from(colour.channel_count()));
        let (across, down, origin) = layout(orientation, width as isize, height as isize);
        let mut pixels = memory::zeroed(area, &what)?;
        for (y, row) in (0..).zip(raw.chunks_exact(size * width as usize)) {
            for (x, pixel) in (0..).zip(row.chunks_exact(size)) {
                pixels[(origin + x * across + y * down) as usize] = tone(pixel, channels);
            }
        }
        if (0..2).all(|plane| is_flat(pixels.iter().map(|pixel| pixel[plane]))) {
            fail!(Unreadable, "the picture is blank: it has the same shade all over");
        }
        let (width, height) = if turns(orientation) { (height, width) } else { (width, height) };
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
    pub(super) fn row(&self, y: usize) -> &[[u8; 2]] {
        &self.pixels[y * self.width as usize..][..self.width as usize]
    }
}

impl Debug for Bitmap {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Bitmap({}x{})", self.width, self.height)
    }
}

/// The whole file. Its first bytes are judged at once, so that an endless stream of something else costs nothing.
fn load(mut source: impl Read) -> Result<(Vec<u8>, ImageFormat)> {
    const PIECE: usize = 1 << 16;
    let mut bytes = Vec::new();
    source.by_ref().take(16).read_to_end(&mut bytes)?;
    let format = match image::guess_format(&bytes) {
        Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg)) => format,
        _ if bytes.is_empty() => fail!(Unreadable, "the picture's file is empty"),
        _ => fail!(Unreadable, "the picture is neither PNG nor JPEG; save it as one of those"),
    };
    while bytes.len() < MAX_BYTES {
        memory::grow(&mut bytes, PIECE, "reading the picture")?;
        let room = (bytes.capacity() - bytes.len()) as u64;
        if (source.by_ref().take(room).read_to_end(&mut bytes)? as u64) < room {
            return Ok((bytes, format));
        }
    }
    fail!(Limit, "the picture's file is past the limit of {}; scale it down", memory::human(MAX_BYTES as u64))
}

fn damaged(cause: impl Display) -> Error {
    let cause = cause.to_string();
    Error::Unreadable(format!("the picture is damaged: {}", cause.split_whitespace().collect::<Vec<_>>().join(" ")))
}

fn refusal(error: ImageError) -> Error {
    match error {
        ImageError::Limits(_) => Error::Limit("the picture is too large to read; scale it down".to_owned()),
        ImageError::IoError(_) => damaged("it is cut short"),
        other => damaged(std::error::Error::source(&other).map_or(other.to_string(), ToString::to_string)),
    }
}

/// Whether the end mark is there. The decoder would paint what is missing grey, and say nothing.
fn jpeg_is_whole(bytes: &[u8]) -> bool {
    let mut at = 2;
    while let Some(skipped) = bytes.get(at..).and_then(|rest| rest.iter().position(|&byte| byte == 0xff)) {
        at += skipped + 1;
        match bytes[at..] {
            [0xd9, ..] => return true,
            // A segment with a length is passed over whole, as it may hold a thumbnail with an end mark of its own.
            [0xc0..=0xcf | 0xda..=0xfe, high, low, ..] => at += 1 + usize::from(u16::from_be_bytes([high, low])),
            _ => {}
        }
    }
    false
}

/// The darkness on white paper, and the opacity, of a pixel of one or two bytes a channel.
#[inline]
fn tone(pixel: &[u8], channels: usize) -> [u8; 2] {
    let channel = |at: usize| match pixel.len() == channels {
        true => u32::from(pixel[at]),
        false => u32::from(u16::from_ne_bytes([pixel[2 * at], pixel[2 * at + 1]]) >> 8),
    };
    // The weights are those of Rec. 709, in 256ths.
    let light = if channels < 3 { channel(0) } else { (54 * channel(0) + 183 * channel(1) + 19 * channel(2)) >> 8 };
    let opacity = if channels.is_multiple_of(2) { channel(channels - 1) } else { 255 };
    [((255 - light) * opacity / 255) as u8, opacity as u8]
}

fn is_flat(values: impl Iterator<Item = u8>) -> bool {
    let (least, most) = values.fold((255, 0), |(least, most), value| (value.min(least), value.max(most)));
    most - least <= FLAT
}

fn turns(orientation: Orientation) -> bool {
    orientation.to_exif() >= 5
}

/// Where the stored pixels belong: the steps for one column and one row, and the place of the first.
fn layout(orientation: Orientation, width: isize, height: isize) -> (isize, isize, isize) {
    let (across, down) = match orientation {
        Orientation::NoTransforms => (1, width),
        Orientation::FlipHorizontal => (-1, width),
        Orientation::Rotate180 => (-1, -width),
        Orientation::FlipVertical => (1, -width),
        Orientation::Rotate90FlipH => (height, 1),
        Orientation::Rotate90 => (height, -1),
        Orientation::Rotate270FlipH => (-height, -1),
        Orientation::Rotate270 => (-height, 1),
    };
    (across, down, -across.min(0) * (width - 1) - down.min(0) * (height - 1))
}

#[cfg(test)]
mod tests {
    use image::codecs::jpeg::JpegEncoder;
    use image::{DynamicImage, GrayImage, ImageEncoder, Luma};

    use super::*;

    fn jpeg(picture: &GrayImage, orientation: u8) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut encoder = JpegEncoder::new_with_quality(&mut bytes, 100);
        let exif = [b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0".as_slice(), &[orientation], &[0; 7]].concat();
        encoder.set_exif_metadata(exif).unwrap();
        picture.write_with_encoder(encoder).unwrap();
        bytes
    }

    fn ramp() -> GrayImage {
        GrayImage::from_fn(24, 16, |x, y| Luma([(3 * x + 11 * y) as u8]))
    }

    #[test]
    fn every_orientation_is_undone_as_the_image_crate_undoes_it() {
        for code in 1..=8 {
            let bytes = jpeg(&ramp(), code);
            let mut upright: DynamicImage = image::load_from_memory(&bytes).unwrap();
            upright.apply_orientation(Orientation::from_exif(code).unwrap());
            let (ours, theirs) = (Bitmap::read(bytes.as_slice()).unwrap(), upright.into_luma8());
            assert_eq!((ours.width(), ours.height()), theirs.dimensions());
            assert!(theirs.enumerate_pixels().all(|(x, y, light)| ours.darkness(x, y) == 255 - light[0]), "{code}");
        }
    }

    #[test]
    fn a_file_that_is_cut_anywhere_is_refused() {
        let bytes = jpeg(&ramp(), 1);
        for length in 0..bytes.len() {
            assert!(matches!(Bitmap::read(&bytes[..length]), Err(Error::Unreadable(_))), "{length}");
        }
    }
}
