//! Finding the plain wall or sky behind a subject: the smooth part that has the tone of the top edge, and touches the top
//! or a side.

use crate::imagery::tones::{Tones, quantiles};
use crate::support::{Result, fail, switch};

/// How far its tone may stray, and how fast it may change across a picture that is one unit long.
const STRAY: f32 = 0.25;
const STEEPEST: f32 = 4.0;

/// It keeps about this share of the picture's side away from any edge, so it does not leak through a gap in an outline.
const GAP: f32 = 0.008;

/// It then creeps on for so many gaps, over tones that are this near to where it set out.
const CREEP: f32 = 7.0;
const ALIKE: f32 = 0.08;

/// It must be at least this share of the picture, and leave as much.
const LEAST: f32 = 0.02;

/// 1 on the backdrop and 0 elsewhere. The tones run from 0 to 1.
pub(super) fn backdrop(tones: &Tones) -> Result<Tones> {
    let gap = (GAP * tones.width.max(tones.height) as f32).max(1.0);
    let mut found = open_ground(tones, gap);
    let mut front: Vec<(usize, f32)> =
        (0..found.values.len()).filter(|&at| found.values[at] > 0.0).map(|at| (at, tones.values[at])).collect();
    if !(LEAST..1.0 - LEAST).contains(&(front.len() as f32 / found.values.len() as f32)) {
        let option = switch("empty_background");
        fail!(
            Usage,
            "{option} finds no plain background round a subject; make the picture's background transparent instead"
        );
    }
    for _ in 0..(CREEP * gap) as usize {
        for (from, tone) in std::mem::take(&mut front) {
            for at in beside(tones, from) {
                // The first square of another tone is part backdrop, and goes too.
                if std::mem::replace(&mut found.values[at], 1.0) == 0.0 && (tones.values[at] - tone).abs() < ALIKE {
                    front.push((at, tone));
                }
            }
        }
    }
    Ok(found)
}

/// The part of the backdrop that is well clear of the subject.
fn open_ground(tones: &Tones, gap: f32) -> Tones {
    /// The share of the squares round one that may be rough.
    const MOST_ROUGH: f32 = 0.1;
    let Tones { width, height, .. } = *tones;
    let smooth = tones.blurred(gap / 2.0);
    let is_edge = |&at: &usize| at < width || at % width == 0 || at % width == width - 1;
    let upper_edge = (0..width * height.div_ceil(2)).filter(is_edge).map(|at| smooth.values[at]);
    let [usual] = quantiles(upper_edge.collect(), [0.5]);
    let [across, down] = smooth.slopes();
    let steepness = across.with(&down, |x, y| (x * x + y * y).sqrt() * width.max(height) as f32);
    let is_rough = |tone: f32, steepness: f32| f32::from((tone - usual).abs() > STRAY || steepness > STEEPEST);
    let rough = smooth.with(&steepness, is_rough).blurred(gap);
    let mut found = tones.map(|_| 0.0);
    let mut waiting: Vec<usize> = (0..width * height).filter(is_edge).collect();
    while let Some(at) = waiting.pop() {
        if found.values[at] == 0.0 && rough.values[at] < MOST_ROUGH {
            found.values[at] = 1.0;
            waiting.extend(beside(tones, at));
        }
    }
    found
}

/// The squares that share a side with one.
fn beside(&Tones { width, height, .. }: &Tones, at: usize) -> impl Iterator<Item = usize> + use<> {
    let left = (!at.is_multiple_of(width)).then(|| at - 1);
    let right = (at % width + 1 < width).then_some(at + 1);
    let below = (at / width + 1 < height).then_some(at + width);
    [left, right, at.checked_sub(width), below].into_iter().flatten()
}
