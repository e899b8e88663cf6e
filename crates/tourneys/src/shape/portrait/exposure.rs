//! From a photograph's tones to the share of the squares that the line should use round each square.

use super::PortraitOptions;
use super::backdrop::backdrop;
use crate::imagery::tones::{Tones, quantiles};
use crate::support::{Result, fail};

/// The share of the squares that the darkest tone uses. Above this, the line has no room to find its way.
const DENSEST: f32 = 0.9;
/// The share that the lightest tone uses, unless it is bare paper. Any less, and the line leaves gaps.
const SPAREST: f32 = 0.07;
/// A tone below this share of the darkest is bare paper.
const BARE: f32 = 0.025;

/// Tones that differ by less than this show nothing but noise.
const FLAT: f32 = 0.015;
/// This share of the squares at each extreme is taken for specks.
const SPECKS: f32 = 0.01;

/// The mean tone at which a line shows most. A photograph's own is moved halfway to it.
const BEST_MEAN: f32 = 0.45;

/// A line blurs what it draws, so detail of this many squares is strengthened by this much.
const DETAIL_SPREAD: f32 = 2.0;
const DETAIL_GAIN: f32 = 1.5;
/// The same for larger forms, such as a cheek.
const FORM_SPREAD: f32 = 10.0;
const FORM_GAIN: f32 = 0.4;

/// `ink` runs from 0 for the paper's own tone to 1 for the line's.
pub(super) fn wanted(ink: &Tones, options: &PortraitOptions) -> Result<Tones> {
    let levelled = levelled(ink)?;
    let bare = BARE * ink.values.iter().copied().fold(0.0, f32::max);
    let mut subject = ink.map(|ink| (ink / bare - 0.5).clamp(0.0, 1.0));
    let shown = levelled.values.iter().zip(&subject.values).filter(|&(_, &subject)| subject > 0.5);
    let (bend, mean) = curve(shown.map(|(&tone, _)| tone));
    if options.empty_background {
        subject = subject.with(&backdrop(&levelled)?, |subject, backdrop| subject * (1.0 - backdrop));
    }
    let curved = levelled.map(|tone| bent(tone, bend));
    let sharpened =
        [(DETAIL_SPREAD, DETAIL_GAIN), (FORM_SPREAD, FORM_GAIN)].iter().fold(curved.clone(), |sum, &(spread, gain)| {
            let detail = curved.with(&curved.blurred(spread), |tone, round_it| tone - round_it);
            sum.with(&detail, |sum, detail| sum + gain * detail)
        });
    let contrast = options.contrast.unwrap_or(1.0);
    Ok(sharpened.with(&subject, |tone, subject| {
        let tone = (mean + contrast * (tone - mean)).clamp(0.0, 1.0);
        // The lightest tone of a photograph keeps a thread of line. Bare paper does not.
        subject * (SPAREST + (DENSEST - SPAREST) * tone)
    }))
}

/// The tones, stretched to run from 0 to 1.
fn levelled(ink: &Tones) -> Result<Tones> {
    let [least, light, dark, most] = quantiles(ink.values.clone(), [0.0, SPECKS, 1.0 - SPECKS, 1.0]);
    // A small mark on an even ground is the whole picture, and no speck.
    let (light, dark) = if 4.0 * (dark - light) > most - least { (light, dark) } else { (least, most) };
    if dark - light < FLAT {
        let Tones { width, height, .. } = ink;
        fail!(
            Unreadable,
            "at {width}x{height} squares the picture has the same shade all over, so there is nothing to draw"
        );
    }
    Ok(ink.map(|tone| ((tone - light) / (dark - light)).clamp(0.0, 1.0)))
}

/// Schlick's curve, which keeps 0 and 1. A bend above 1 lightens the tones between, and one below 1 darkens them.
fn bent(tone: f32, bend: f32) -> f32 {
    tone / (tone + bend * (1.0 - tone))
}

/// The bend that suits some tones, and their mean once they are bent.
fn curve(tones: impl Iterator<Item = f32>) -> (f32, f32) {
    const LEVELS: usize = 256;
    let mut counts = [0u32; LEVELS];
    tones.for_each(|tone| counts[(tone * (LEVELS - 1) as f32) as usize] += 1);
    let total = counts.iter().sum::<u32>().max(1) as f32;
    let mean = |bend: f32| {
        let part = |level: usize| counts[level] as f32 * bent(level as f32 / (LEVELS - 1) as f32, bend);
        (0..LEVELS).map(part).sum::<f32>() / total
    };
    let aim = (mean(1.0) + BEST_MEAN) / 2.0;
    // Stronger bends than these bring out the noise.
    let bends = std::iter::successors(Some(0.4), |bend| Some(bend * 1.05)).take_while(|&bend| bend < 2.5);
    let bend = bends.min_by(|&a, &b| (mean(a) - aim).abs().total_cmp(&(mean(b) - aim).abs())).unwrap_or(1.0);
    (bend, mean(bend))
}
