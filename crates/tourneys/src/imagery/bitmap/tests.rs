//! The JPEG files were made by libjpeg-turbo's `cjpeg`, from 24x16 pixels whose lightness is [`ramp`].

use ::png::{BitDepth, ColorType, Encoder};

use super::*;
use crate::support::Error;

const WIDTH: u32 = 24;
const HEIGHT: u32 = 16;

fn ramp(x: u32, y: u32) -> u8 {
    (3 * x + 11 * y) as u8
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/jpeg/{name}.jpg", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn refusal(bytes: &[u8]) -> String {
    match Bitmap::read(bytes) {
        Err(Error::Unreadable(reason)) => reason,
        other => panic!("{other:?}"),
    }
}

/// Checks that each stored pixel is where `place` puts it, but for what compression loses.
fn assert_ramp(picture: &Bitmap, place: impl Fn(u32, u32) -> (u32, u32), case: &str) {
    for (x, y) in (0..HEIGHT).flat_map(|y| (0..WIDTH).map(move |x| (x, y))) {
        let (column, row) = place(x, y);
        assert!((255 - picture.darkness(column, row)).abs_diff(ramp(x, y)) <= 2, "{case} at {x},{y}");
    }
}

#[test]
fn each_common_kind_of_jpeg_gives_its_pixels() {
    for name in ["grey", "colour", "progressive", "rgb"] {
        assert_ramp(&Bitmap::read(sample(name).as_slice()).unwrap(), |x, y| (x, y), name);
    }
}

#[test]
fn every_orientation_is_undone_in_either_order_of_bytes() {
    let plain = sample("grey");
    for code in 0..=9 {
        let little = [b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0".as_slice(), &[code], &[0; 7]].concat();
        let big = [b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0".as_slice(), &[code], &[0; 6]].concat();
        for exif in [little, big] {
            let head = [0xff, 0xe1, 0, 8 + exif.len() as u8];
            let bytes = [&plain[..2], &head, b"Exif\0\0", &exif, &plain[2..]].concat();
            let picture = Bitmap::read(bytes.as_slice()).unwrap();
            let size = if (5..=8).contains(&code) { (HEIGHT, WIDTH) } else { (WIDTH, HEIGHT) };
            assert_eq!((picture.width(), picture.height()), size);
            let place = |x, y| match code {
                2 => (WIDTH - 1 - x, y),
                3 => (WIDTH - 1 - x, HEIGHT - 1 - y),
                4 => (x, HEIGHT - 1 - y),
                5 => (y, x),
                6 => (HEIGHT - 1 - y, x),
                7 => (HEIGHT - 1 - y, WIDTH - 1 - x),
                8 => (y, WIDTH - 1 - x),
                _ => (x, y),
            };
            assert_ramp(&picture, place, &format!("orientation {code}"));
        }
    }
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    let bytes = sample("grey");
    for length in 0..bytes.len() {
        assert_eq!(refusal(&bytes[..length]).contains("damaged"), length >= jpeg::SIGNATURE.len(), "{length}");
    }
}

#[test]
fn a_valid_jpeg_of_a_rare_kind_is_not_called_damaged() {
    let changed = |offset: usize, value: u8| {
        let mut bytes = sample("grey");
        let frame = bytes.windows(2).position(|pair| pair == [0xff, 0xc0]).unwrap();
        bytes[frame + offset] = value;
        bytes
    };
    for (bytes, words) in [
        (sample("arithmetic"), "arithmetic coding"),
        (sample("thirds"), "cannot be decoded"),
        (changed(1, 0xc3), "lossless coding"),
        (changed(4, 12), "12 bits"),
        (changed(6, 0), "height"),
    ] {
        let reason = refusal(&bytes);
        assert!(reason.contains(words) && reason.contains("save it again") && !reason.contains("damaged"), "{reason}");
    }
}

fn two_pixels(colour: ColorType, depth: BitDepth, samples: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(&mut bytes, 2, 1);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    encoder.write_header().unwrap().write_image_data(samples).unwrap();
    bytes
}

#[test]
fn a_mask_of_0_and_1_is_read_as_one_of_0_and_255() {
    let black_and_white = [[255, 255], [0, 255]];
    let clear_and_solid = [[0, 0], [255, 255]];
    for (colour, depth, samples, expected) in [
        (ColorType::Grayscale, BitDepth::Eight, &[0, 255][..], black_and_white),
        (ColorType::Grayscale, BitDepth::Eight, &[0, 1], black_and_white),
        (ColorType::Grayscale, BitDepth::Sixteen, &[0, 0, 0, 1], black_and_white),
        (ColorType::Rgb, BitDepth::Eight, &[0, 0, 0, 1, 1, 1], black_and_white),
        (ColorType::Rgba, BitDepth::Eight, &[0, 0, 0, 255, 1, 1, 1, 255], black_and_white),
        (ColorType::GrayscaleAlpha, BitDepth::Eight, &[0, 0, 0, 255], clear_and_solid),
        (ColorType::GrayscaleAlpha, BitDepth::Eight, &[9, 0, 0, 1], clear_and_solid),
    ] {
        let picture = Bitmap::read(two_pixels(colour, depth, samples).as_slice()).unwrap();
        assert_eq!(picture.row(0), expected, "{samples:?}");
    }
    assert!(refusal(&two_pixels(ColorType::Grayscale, BitDepth::Eight, &[1, 1])).contains("blank"));
    assert!(refusal(&two_pixels(ColorType::GrayscaleAlpha, BitDepth::Eight, &[0, 0, 1, 0])).contains("blank"));
}
