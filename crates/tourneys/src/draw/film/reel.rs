//! Frames, packed as a GIF.

use std::io::Write;

use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};
use tiny_skia::{Pixmap, PremultipliedColorU8};

use super::palette::{Palette, Rgb};
use crate::support::{Error, Result};

pub(super) struct Reel {
    encoder: Encoder<Vec<u8>>,
    palette: Palette,
    /// The last picture, and the index that each of its pixels shows.
    last: Option<Pixmap>,
    shown: Vec<u8>,
}

fn rgb(pixel: &PremultipliedColorU8) -> Rgb {
    [pixel.red(), pixel.green(), pixel.blue()]
}

fn failed(error: EncodingError) -> Error {
    Error::Limit(format!("the film cannot be written: {error}"))
}

impl Reel {
    /// The colours are chosen to suit the first picture and the last.
    pub fn new(first: &Pixmap, last: &Pixmap) -> Result<Self> {
        let palette = Palette::new(first.pixels().iter().chain(last.pixels()).map(rgb));
        let mut encoder =
            Encoder::new(Vec::new(), first.width() as u16, first.height() as u16, &palette.bytes()).map_err(failed)?;
        encoder.set_repeat(Repeat::Infinite).map_err(failed)?;
        Ok(Self { encoder, last: None, shown: vec![palette.unchanged(); first.pixels().len()], palette })
    }

    /// Adds the box round the pixels that change, to be shown for so many hundredths of a second.
    pub fn add(&mut self, picture: &Pixmap, ticks: u64) -> Result<()> {
        let stride = picture.width() as usize;
        let mut changed = Vec::new();
        for (y, row) in picture.data().chunks_exact(4 * stride).enumerate() {
            let last = self.last.as_ref();
            if last.is_some_and(|last| last.data()[4 * stride * y..][..4 * stride] == *row) {
                continue;
            }
            for at in stride * y..stride * (y + 1) {
                let pixel = picture.pixels()[at];
                if last.is_none_or(|last| last.pixels()[at] != pixel) {
                    let index = self.palette.index(rgb(&pixel));
                    if std::mem::replace(&mut self.shown[at], index) != index {
                        changed.push(at);
                    }
                }
            }
        }
        // A frame in which nothing changes is one clear pixel.
        let columns = || changed.iter().map(|at| at % stride);
        let [left, right] = [columns().min(), columns().max()].map(|column| column.unwrap_or(0));
        let [top, bottom] = [changed.first(), changed.last()].map(|at| at.map_or(0, |at| at / stride));
        let width = right - left + 1;
        let height = bottom - top + 1;
        let mut indices = vec![self.palette.unchanged(); width * height];
        changed.iter().for_each(|&at| indices[(at / stride - top) * width + at % stride - left] = self.shown[at]);
        let frame = Frame {
            delay: ticks as u16,
            dispose: DisposalMethod::Keep,
            transparent: self.last.is_some().then(|| self.palette.unchanged()),
            left: left as u16,
            top: top as u16,
            width: width as u16,
            height: height as u16,
            buffer: indices.into(),
            ..Frame::default()
        };
        self.last = Some(picture.clone());
        self.encoder.write_frame(&frame).map_err(failed)
    }

    pub fn finish(self, out: &mut dyn Write) -> Result<()> {
        Ok(out.write_all(&self.encoder.into_inner().map_err(failed)?)?)
    }
}
