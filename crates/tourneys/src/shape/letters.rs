//! A board in the shape of a word.

use harfrust::{Buffer, Direction, Font, ShaperFont};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, GlyphId, MetadataProvider};
use tiny_skia::{FillRule, Mask, Path, PathBuilder, Transform};
use unicode_bidi::ParagraphBidiInfo;

use super::ShapeOptions;
use super::coverage::Coverage;
use crate::board::Board;
use crate::support::{Error, Result, advice, fail, quoted, setting};

/// The distance from one line of text to the next, in the font's units, of which a capital is some 1,500 high.
const LEADING: f32 = 2200.0;

/// The width of the plate round letters that are cut out of one, in the same units.
const PLATE: f32 = 400.0;

const MOST_BYTES: usize = 10_000;

/// The board that some text makes in a bold font, `side` squares on its longer side. A new line starts a new row.
///
/// Squares along the baseline bridge the letters. The board seldom has a tour as it is, so pass it to
/// [`fit`](crate::fit). The font is built in, so the board is the same on every machine. Inverted, the letters are holes
/// in a rectangle.
///
/// ```
/// use tourneys::{fit, letters};
///
/// let word = letters("HI", 40, &Default::default())?;
/// let tour = fit(&word, &Default::default(), &Default::default())?.generator()?.sample(0)?;
/// assert_eq!(tour.board().width(), 40);
/// # Ok::<(), tourneys::Error>(())
/// ```
///
/// # Errors
///
/// [`Usage`](crate::Error::Usage) if the text has no letter, or has one that the font lacks,
/// [`NoTour`](crate::Error::NoTour) if it fills no square at this size, and [`Limit`](crate::Error::Limit) if the text or
/// the board is too large.
pub fn letters(text: &str, side: u32, options: &ShapeOptions) -> Result<Board> {
    if text.len() > MOST_BYTES {
        fail!(Limit, "the text is past the limit of {MOST_BYTES} bytes");
    }
    let outlines = outlines(text)?;
    let ink = outlines.iter().filter_map(Path::compute_tight_bounds).reduce(|a, b| a.join(&b).unwrap_or(a));
    let margin = if options.invert { PLATE } else { 0.0 };
    let Some(ink) = ink.and_then(|ink| ink.outset(margin, margin)) else {
        fail!(Usage, "the text {} has no letter to draw", quoted(text));
    };
    let mut coverage = Coverage::new(side, [ink.width().into(), ink.height().into()], options)?;
    let (width, height) = (coverage.rectangle.width(), coverage.rectangle.height());
    let size = tiny_skia::IntSize::from_wh(width, height);
    let mask = size.and_then(|size| Mask::from_vec(std::mem::take(&mut coverage.shares), size));
    let mut mask = mask.ok_or_else(|| Error::Limit(format!("letters of {width}x{height} are too large to draw")))?;
    let onto_board = Transform::from_translate(-ink.left(), -ink.top())
        .post_scale(width as f32 / ink.width(), height as f32 / ink.height());
    for outline in &outlines {
        coverage.clock.check()?;
        mask.fill_path(outline, FillRule::Winding, true, onto_board);
    }
    if options.invert {
        mask.invert();
    }
    coverage.shares = mask.take();
    // Letters that are holes in a plate need no bridges.
    let lines = if options.invert { 0 } else { text.lines().count() };
    let baseline = |line: usize| ((line as f32 * LEADING - ink.top()) * height as f32 / ink.height()).round() as u32;
    coverage.into_board(options.symmetry, &(0..lines).map(baseline).collect::<Vec<_>>())
}

/// The outline of each line of the text, centred below the one before.
fn outlines(text: &str) -> Result<Vec<Path>> {
    let data = crate::support::typeface::bold();
    let (font, shaper) = FontRef::new(data).ok().zip(Font::new(data, 0)).expect("the built-in font is sound");
    let mut outlines = Vec::new();
    for (row, line) in text.replace('\t', " ").lines().enumerate().filter(|(_, line)| !line.is_empty()) {
        let (mut pen, mut left) = (Tracing { path: PathBuilder::new(), origin: (0.0, 0.0) }, 0.0);
        let (levels, runs) = ParagraphBidiInfo::new(line, None).visual_runs(0..line.len());
        for run in runs {
            let mut buffer = Buffer::new();
            buffer.set_direction(if levels[run.start].is_rtl() {
                Direction::RightToLeft
            } else {
                Direction::LeftToRight
            });
            buffer.push_str(&line[run.clone()]);
            buffer.guess_segment_properties();
            if harfrust::shape(&ShaperFont::new(&shaper), &mut buffer, harfrust::ShapeOptions::new()).is_err() {
                fail!(Usage, "the text {} cannot be laid out", quoted(line));
            }
            for (glyph, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
                let Some(outline) =
                    font.outline_glyphs().get(GlyphId::new(glyph.glyph_id)).filter(|_| glyph.glyph_id != 0)
                else {
                    let letter = line[run.start + glyph.cluster as usize..].chars().next().unwrap_or_default();
                    let cure = advice(format_args!("make a picture of the text, and use {}", setting("shape")));
                    fail!(Usage, "the built-in font has no letter {letter:?}{cure}");
                };
                pen.origin = (left + place.x_offset as f32, row as f32 * LEADING - place.y_offset as f32);
                outline.draw((Size::unscaled(), LocationRef::default()), &mut pen).expect("the built-in font is sound");
                left += place.x_advance as f32;
            }
        }
        outlines.extend(pen.path.finish().and_then(|path| path.transform(Transform::from_translate(-left / 2.0, 0.0))));
    }
    Ok(outlines)
}

/// Copies a glyph's outline to a path, in which y runs downwards.
struct Tracing {
    path: PathBuilder,
    origin: (f32, f32),
}

impl Tracing {
    fn place<const N: usize>(&self, points: [(f32, f32); N]) -> [(f32, f32); N] {
        points.map(|(x, y)| (self.origin.0 + x, self.origin.1 - y))
    }
}

impl OutlinePen for Tracing {
    fn move_to(&mut self, x: f32, y: f32) {
        let [to] = self.place([(x, y)]);
        self.path.move_to(to.0, to.1);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let [to] = self.place([(x, y)]);
        self.path.line_to(to.0, to.1);
    }

    fn quad_to(&mut self, bend_x: f32, bend_y: f32, x: f32, y: f32) {
        let [bend, to] = self.place([(bend_x, bend_y), (x, y)]);
        self.path.quad_to(bend.0, bend.1, to.0, to.1);
    }

    fn curve_to(&mut self, first_x: f32, first_y: f32, second_x: f32, second_y: f32, x: f32, y: f32) {
        let [first, second, to] = self.place([(first_x, first_y), (second_x, second_y), (x, y)]);
        self.path.cubic_to(first.0, first.1, second.0, second.1, to.0, to.1);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
