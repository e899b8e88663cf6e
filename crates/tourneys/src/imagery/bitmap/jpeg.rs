//! Decoding a JPEG picture, and telling a damaged one from one of a rare kind.
//!
//! The markers are those of ITU-T T.81, table B.1.

use zune_jpeg::JpegDecoder;
use zune_jpeg::errors::DecodeErrors;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::raster::{Raster, damaged, room};
use crate::support::{Error, Result, memory};

pub(super) const SIGNATURE: &[u8] = b"\xff\xd8\xff";
const END_MARK: u8 = 0xd9;
/// A progressive JPEG keeps two bytes for each of up to four channels.
const WORKING_BYTES: u64 = 8;

pub(super) fn decode(bytes: &[u8]) -> Result<Raster> {
    // The decoder would paint what is missing grey, and say nothing.
    let segments = segments(bytes).ok_or_else(|| damaged("it is cut short"))?;
    if let Some(kind) = segments.iter().find_map(|&(marker, body)| rare_kind(marker, body)) {
        return Err(undecodable(&format!("the picture is a JPEG with {kind}, which cannot be read")));
    }
    memory::require(bytes.len() as u64, "reading the picture")?;
    let options = DecoderOptions::default().set_strict_mode(false).set_max_width(usize::MAX).set_max_height(usize::MAX);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    decoder.decode_headers().map_err(refusal)?;
    let info = decoder.info().ok_or_else(|| damaged("it has no pixels"))?;
    let width = u32::from(info.width);
    let height = u32::from(info.height);
    let colours = match decoder.input_colorspace() {
        Some(plain @ (ColorSpace::Luma | ColorSpace::LumaA | ColorSpace::RGBA)) => plain,
        _ => ColorSpace::RGB,
    };
    let channels = colours.num_components();
    let mut samples = room(width, height, channels, WORKING_BYTES)?;
    // The decoder chooses how to convert colours as it reads the headers, so another starts afresh.
    let mut converter = JpegDecoder::new_with_options(ZCursor::new(bytes), options.jpeg_set_out_colorspace(colours));
    converter.decode_into(&mut samples).map_err(refusal)?;
    Ok(Raster { width, height, channels, samples, exif: decoder.exif().cloned(), is_lossless: false })
}

/// The marker and the body of each segment that describes the picture, or `None` if the end mark is missing.
fn segments(bytes: &[u8]) -> Option<Vec<(u8, &[u8])>> {
    /// A picture has one such segment, or a few if it is hierarchical.
    const MOST_KEPT: usize = 16;
    let mut found = Vec::new();
    let mut rest = bytes;
    loop {
        rest = &rest[rest.iter().position(|&byte| byte == 0xff)? + 1..];
        match *rest {
            [END_MARK, ..] => return Some(found),
            // A segment with a length is passed over whole, as it may hold a thumbnail with an end mark of its own.
            [marker @ (0xc0..=0xcf | 0xda..=0xfe), high, low, ..] => {
                let (segment, after) = rest.split_at_checked(1 + usize::from(u16::from_be_bytes([high, low])))?;
                if starts_frame(marker) && found.len() < MOST_KEPT {
                    found.push((marker, segment.get(3..).unwrap_or_default()));
                }
                rest = after;
            }
            _ => {}
        }
    }
}

/// The three others of this range define tables, or are reserved.
fn starts_frame(marker: u8) -> bool {
    matches!(marker, 0xc0..=0xcf) && !matches!(marker, 0xc4 | 0xc8 | 0xcc)
}

/// What a frame uses that the standard allows and the decoder lacks. Its body starts with the bits of a sample, and the height.
fn rare_kind(marker: u8, body: &[u8]) -> Option<&'static str> {
    match (marker, body) {
        (0xc3 | 0xcb, _) => Some("lossless coding"),
        (0xc5..=0xc7 | 0xcd..=0xcf, _) => Some("hierarchical coding"),
        (0xc9 | 0xca, _) => Some("arithmetic coding"),
        (_, [12, ..]) => Some("12 bits a sample"),
        (_, [_, 0, 0, ..]) => Some("its height at its end"),
        _ => None,
    }
}

/// The file is whole, so the fault may be the decoder's, whose own words call every such picture invalid.
fn refusal(_: DecodeErrors) -> Error {
    undecodable("this JPEG picture is whole, but cannot be decoded")
}

fn undecodable(what: &str) -> Error {
    Error::Unreadable(format!("{what}; save it again, as PNG or as an ordinary JPEG"))
}
