//! A photograph, drawn as one closed circuit that is dense where the photograph is dark.
//!
//! Every move has the same length, so a tour of a whole board has the same amount of ink everywhere. Tone comes from
//! leaving squares out: `exposure` says how many to use, and `anneal` finds a circuit that uses so many.

mod anneal;
mod backdrop;
mod corrector;
mod detours;
mod energy;
mod exposure;
mod maze;

use serde_json::json;

use crate::board::{Board, Square};
use crate::cover::{Origin, Tour};
use crate::imagery::{Bitmap, Field, Flow, sampling};
use crate::support::{Control, Key, Result, fail, memory};

/// With fewer squares on a side than these, a circuit can show nothing.
const LEAST_LONG_SIDE: u32 = 16;
const LEAST_SHORT_SIDE: u32 = 8;

/// The most that can be drawn: 2048x2048.
const MOST_SQUARES: u64 = 1 << 22;
const BYTES_A_SQUARE: u64 = 100;

/// How strongly moves lean along the photograph's own contours, which keeps its edges crisp, and along a given flow.
const CONTOUR_PULL: f32 = 0.06;
const FLOW_PULL: f32 = 0.14;
const CONTOUR_SPREAD: f32 = 2.5;

/// How [`portrait`] draws.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PortraitOptions {
    /// From 0.1 to 10. Above 1, which is the default, dark parts get more line and light parts less.
    pub contrast: Option<f32>,
    /// Draw nothing on a plain background behind the subject. What is transparent or pure white is always left empty.
    pub empty_background: bool,
    /// Make the line dense where the photograph is light. It is then drawn white on black, unless a style says otherwise.
    pub invert: bool,
    /// The directions for the moves to follow. Without it they lean a little along the photograph's contours.
    pub flow: Option<Flow>,
    /// The same seed gives the same portrait, within one version.
    pub seed: u64,
    /// Which sample of the seed to make.
    pub sample: u64,
    /// Limits the time, cancels, and shows progress.
    pub control: Control,
}

/// Draws a photograph as one closed knight's circuit, on a board that is `side` squares on its longer side.
///
/// The result is a tour of the squares that it uses, and the others are holes. Its [`Origin`] marks it as a portrait,
/// so a [`Writer`](crate::Writer) draws it as a plain line of one colour and of a width that suits it.
///
/// ```no_run
/// use tourneys::{Bitmap, Format, portrait};
///
/// let photograph = Bitmap::read(std::fs::File::open("photograph.jpg")?)?;
/// let tour = portrait(&photograph, 200, &Default::default())?;
/// tour.write(std::fs::File::create("portrait.svg")?, Format::Svg)?;
/// # Ok::<(), tourneys::Error>(())
/// ```
///
/// # Errors
///
/// [`Usage`](crate::Error::Usage) if the board would be too small, if the contrast is out of range, or if there is no
/// background to leave empty. [`Limit`](crate::Error::Limit) past 2^22 squares, and
/// [`Unreadable`](crate::Error::Unreadable) if the photograph has one shade at this size. The control can stop it.
pub fn portrait(photograph: &Bitmap, side: u32, options: &PortraitOptions) -> Result<Tour> {
    let clock = options.control.clock();
    if let Some(contrast) = options.contrast.filter(|contrast| !(0.1..=10.0).contains(contrast)) {
        fail!(Usage, "the contrast is a number from 0.1 to 10, where 1 is usual, not {contrast}");
    }
    let rectangle = portrait_board(photograph, side)?;
    // What is transparent is paper, whatever the paper's colour.
    let tone: fn([u8; 2]) -> u8 = match options.invert {
        true => |[darkness, opacity]| opacity.saturating_sub(darkness),
        false => |[darkness, _]| darkness,
    };
    let ink = sampling::sample(photograph, rectangle.width() as usize, rectangle.height() as usize, tone);
    let wanted = exposure::wanted(&ink, options)?;
    clock.check()?;
    let (field, pull) = match &options.flow {
        Some(flow) => (flow.field(&wanted.map(|share| f32::from(share > 0.0)))?, FLOW_PULL),
        None => (Field::contours(&ink, CONTOUR_SPREAD), CONTOUR_PULL),
    };
    let key = Key::new(options.seed, options.sample);
    let squares = anneal::circuit(&wanted, &|from, m| -pull * field.agreement(from, m), key, &clock)?;
    let mut tour = Tour::from_path(board_of(&squares, &rectangle)?, &squares)?;
    tour.0.origin = Some(origin(side, options));
    options.control.finished_sample(false);
    Ok(tour)
}

/// The rectangle on which [`portrait`] would draw, which has the photograph's proportions.
///
/// # Errors
///
/// [`Usage`](crate::Error::Usage) if it is too small for a portrait, and [`Limit`](crate::Error::Limit) if too large.
pub fn portrait_board(photograph: &Bitmap, side: u32) -> Result<Board> {
    let [width, height] = [photograph.width(), photograph.height()].map(u64::from);
    let longer = width.max(height);
    let [across, down] = [width, height].map(|pixels| (pixels * u64::from(side) + longer / 2) / longer);
    if side < LEAST_LONG_SIDE || across.min(down) < LEAST_SHORT_SIDE.into() {
        fail!(
            Usage,
            "a portrait of {across}x{down} squares is too small to show anything; \
             it needs {LEAST_LONG_SIDE} on its longer side and {LEAST_SHORT_SIDE} on its shorter, and a face needs about 200"
        );
    }
    if across * down > MOST_SQUARES {
        fail!(Limit, "a portrait of {across}x{down} is past the limit of {MOST_SQUARES} squares; give a smaller size");
    }
    memory::require(BYTES_A_SQUARE * across * down, format_args!("a portrait of {across}x{down}"))?;
    Board::sized(across, down)
}

fn board_of(squares: &[Square], rectangle: &Board) -> Result<Board> {
    let mut is_used = vec![false; rectangle.area() as usize];
    squares.iter().for_each(|&square| is_used[rectangle.index(square)] = true);
    rectangle.clone().with_holes(rectangle.squares().filter(|&square| !is_used[rectangle.index(square)]))
}

fn origin(side: u32, options: &PortraitOptions) -> Origin {
    let recorded = [
        ("portrait", json!("FILE")),
        ("contrast", json!(options.contrast.map(|contrast| contrast.to_string()))),
        ("empty-background", json!(options.empty_background)),
        ("invert", json!(options.invert)),
        ("flow", json!(options.flow.as_ref().map(Flow::to_string))),
    ];
    Origin::new(&format!("generate {side}"), recorded, options.seed).of_sample(options.sample)
}
