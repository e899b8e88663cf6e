//! Decoding a PNG picture.

use std::io::Cursor;

use png::{BitDepth, Decoder, DecodingError, Limits, Transformations};

use super::raster::{Raster, damaged, room};
use crate::support::{Error, Result};

pub(super) const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// What the decoder may spend on colour profiles, text and its own rows.
const DECODER_BYTES: usize = 64 << 20;
/// The darkness and the opacity that each pixel then becomes.
const WORKING_BYTES: u64 = 2;

pub(super) fn decode(bytes: &[u8]) -> Result<Raster> {
    let mut decoder = Decoder::new_with_limits(Cursor::new(bytes), Limits { bytes: DECODER_BYTES });
    // A palette, and samples of under a byte, become plain samples.
    decoder.set_transformations(Transformations::EXPAND);
    let mut reader = decoder.read_info().map_err(refusal)?;
    let (width, height) = reader.info().size();
    let (colour, depth) = reader.output_color_type();
    let channels = colour.samples();
    let sample_size = if depth == BitDepth::Sixteen { 2 } else { 1 };
    let mut samples = room(width, height, channels * sample_size, WORKING_BYTES)?;
    reader.next_frame(&mut samples).map_err(refusal)?;
    let exif = reader.info().exif_metadata.as_deref().map(<[u8]>::to_vec);
    Ok(Raster { width, height, channels, samples, exif, is_lossless: true })
}

fn refusal(error: DecodingError) -> Error {
    match error {
        DecodingError::LimitsExceeded => Error::Limit("the picture is too large to read; scale it down".to_owned()),
        DecodingError::IoError(_) => damaged("it is cut short"),
        other => damaged(other),
    }
}
