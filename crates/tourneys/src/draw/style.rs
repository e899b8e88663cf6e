//! The choices that a picture offers.

use std::time::Duration;

use super::Target;
use super::canvas::Medium;
pub(super) use super::colour::Colour;
use super::highlight::Highlight;
use super::paper::{Length, Paper};
use super::region::Region;
use crate::board::{Board, Square};
use crate::cover::Cover;
#[cfg(feature = "images")]
use crate::imagery::Bitmap;
use crate::support::{Result, fail, plural, setting, switch};

/// How to draw. Whatever is left unset is chosen to suit the size of the board.
///
/// ```
/// use tourneys::{Format, Style, Writer};
///
/// let mut style = Style::default();
/// style.colours = vec!["#0072b2".parse()?];
/// style.title = Some("A tour".to_owned());
/// let mut writer = Writer::new(Vec::new(), Format::Svg).with_style(style);
/// let tour = tourneys::tour(20, 20, 1)?;
/// writer.write(&tour)?;
/// assert!(writer.finish()?.starts_with(b"<svg"));
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Style {
    /// The picture's longer side, in pixels.
    pub pixels: Option<u32>,
    /// Whether to draw the squares. By default, up to 32 a side.
    pub chequered: Option<bool>,
    /// Whether to name the files and ranks. By default, up to 32 a side.
    pub coordinates: Option<bool>,
    /// Whether to write each square's visit number. By default, for tours up to 12 a side.
    pub numbers: Option<bool>,
    /// Whether a tour's colour changes along its way. By default it does.
    pub gradient: Option<bool>,
    /// Whether to highlight the rails.
    pub rails: bool,
    /// The stops of a tour's gradient, or the colours that a tourney's cycles take in turn.
    /// The defaults are safe for colour-blind readers.
    pub colours: Vec<Colour>,
    /// The colour behind it all. By default, white.
    pub background: Option<Colour>,
    /// The width of the line, as a share of a square's side.
    pub line_width: Option<f32>,
    /// Two opposite corners of the only region to draw.
    pub crop: Option<(Square, Square)>,
    /// A line of text above the picture.
    pub title: Option<String>,
    /// The line alone: no holes, dots or marks at its ends, and no squares, coordinates or numbers unless they are
    /// asked for. In one colour, a tour is then one stroke.
    pub plain: bool,
    /// Whether to leave the background unpainted. The lettering still suits the `background` colour.
    pub transparent: bool,
    /// How round the corners are, from 0 for sharp to 1 for a line that is all curves.
    pub rounded: Option<f32>,
    /// The colour of a closed tour's inside: wherever a way to the outside crosses the line an odd number of times.
    pub fill: Option<Colour>,
    /// A photograph to draw with the line, which swells to `line_width` where it is darkest. It implies `plain`, and
    /// one colour unless `colours` has more. It needs the `images` feature.
    #[cfg(feature = "images")]
    pub shade: Option<Bitmap>,
    /// The width of the line on paper, in place of `line_width`.
    pub pen: Option<Length>,
    /// The paper, on which the picture is centred. A PDF with no size given is A4.
    pub paper: Option<Paper>,
    /// The width of the page or, with `paper`, of the picture on it.
    pub width: Option<Length>,
    /// The height of the page or, with `paper`, of the picture on it.
    pub height: Option<Length>,
    /// The empty border of the page. On paper it is 15 millimetres by default.
    pub margin: Option<Length>,
    /// The pixels to an inch of a PNG whose size is given as a length. By default, 300.
    pub dpi: Option<u32>,
    /// Whether to turn the paper so that its longer side runs across. With no `paper`, the page has the shape of A4.
    pub landscape: bool,
    /// Cuts a tour into this many lengths, each one stroke with a colour and an SVG layer of its own. A tourney's cycles
    /// take the pens in turn. It implies `plain`.
    pub pens: Option<u32>,
    /// Whether an attempt that is only unfinished is drawn with no mark of a fault. A wrong one is then refused.
    pub clean: bool,
    /// The moves to draw as bold arrows.
    pub highlight: Vec<Highlight>,
    /// The colour of those arrows. By default, orange.
    pub highlight_colour: Option<Colour>,
    /// How long a film lasts. By default, from 3 to 15 seconds.
    pub duration: Option<Duration>,
    /// Whether the cover is a portrait, which has defaults of its own.
    pub(super) is_portrait: bool,
}

/// No plotter has more.
const MOST_PENS: u32 = 100;

/// The paper of a portrait whose line is the light.
const NIGHT: Colour = Colour::hex(0x111111);

impl Style {
    /// Whether the background is so dark that lettering, and a line of no given colour, are white.
    pub fn is_dark(&self) -> bool {
        self.ink() == Colour::WHITE
    }

    /// Takes on the defaults of a portrait, if the cover is one.
    pub(super) fn suit(&mut self, cover: &Cover) {
        let Some(origin) = cover.origin().filter(|origin| origin.has("portrait")) else { return };
        self.is_portrait = true;
        self.plain = true;
        self.background = self.background.or(origin.has("invert").then_some(NIGHT));
    }

    /// Fails if a choice is out of range, contradicts another, or is one that the target cannot show.
    pub(super) fn check(&self, target: Target) -> Result<()> {
        if self.duration.is_some() && target != Target::Film {
            fail!(Usage, "only a film has a {}; write gif", setting("duration"));
        }
        if self.highlight_colour.is_some() && self.highlight.is_empty() {
            fail!(Usage, "{} needs moves to colour: give {}", setting("highlight_colour"), setting("highlight"));
        }
        match self.pens {
            Some(pens) if !(1..=MOST_PENS).contains(&pens) => {
                fail!(Usage, "there can be from 1 to {MOST_PENS} pens, not {pens}")
            }
            Some(_) if self.rails => {
                fail!(Usage, "{} and {} each set the line's colours; give only one", switch("rails"), setting("pens"))
            }
            Some(pens) if self.colours.len() > pens as usize => {
                fail!(Usage, "there are {} colours for {}", self.colours.len(), plural(pens.into(), "pen"))
            }
            _ => {}
        }
        // A fill can do without its line.
        let is_allowed = |width: f32| (0.001..=2.0).contains(&width) || width == 0.0 && self.fill.is_some();
        if let Some(width) = self.line_width.filter(|&width| !is_allowed(width)) {
            fail!(Usage, "the line width is a share of a square's side, from 0.001 to 2, not {width}");
        }
        if let Some(pixels) = self.pixels.filter(|&pixels| pixels < 16) {
            fail!(Usage, "a picture needs at least 16 pixels a side, not {pixels}");
        }
        if let Some(share) = self.rounded.filter(|share| !(0.0..=1.0).contains(share)) {
            fail!(Usage, "corners are rounded by a share from 0 to 1, not {share}");
        }
        self.pen.map(|pen| pen.at_least(0.01, "the pen's width")).transpose()?;
        let has_length = self.paper.is_some() || self.landscape || self.width.is_some() || self.height.is_some();
        let [pen, line_width, dpi, pixels] = ["pen", "line_width", "dpi", "pixels"].map(setting);
        if self.pen.is_some() && self.line_width.is_some() {
            fail!(Usage, "give the line's width by {pen} or {line_width}, not both");
        }
        match self.dpi {
            Some(0) => fail!(Usage, "{dpi} must be at least 1"),
            Some(_) if self.pixels.is_some() => fail!(Usage, "give {dpi} or {pixels}, not both"),
            Some(_) if target != Target::Page(Medium::Png) => fail!(Usage, "only png has pixels for {dpi} to count"),
            Some(_) if !has_length => {
                let [paper, width, height] = ["paper", "width", "height"].map(setting);
                fail!(Usage, "{dpi} needs a size on paper: give {paper}, {width} or {height}")
            }
            _ => {}
        }
        let rails = switch("rails");
        if self.rails && self.is_shaded() {
            fail!(Usage, "{rails} and {} each set the line's width; give only one", setting("shade"));
        }
        if self.rails && !self.is_sharp_line() {
            let [rounded, fill] = ["rounded", "fill"].map(setting);
            fail!(Usage, "rails are made of straight moves, so {rails} cannot have {rounded} or {fill}");
        }
        let is_for_print = has_length || self.margin.is_some() || self.pen.is_some() || self.transparent;
        let is_for_figure = !self.is_sharp_line() || self.is_shaded() || !self.highlight.is_empty();
        if target == Target::Player && (is_for_print || is_for_figure) {
            fail!(
                Usage,
                "html has no size on paper, clear background, rounded corners, fill, shading or highlight; write svg, png or pdf"
            );
        }
        Ok(())
    }

    /// Checks the style against a board, and gives the region to draw.
    pub(super) fn region(&self, board: &Board) -> Result<Region> {
        let (a, b) = self.crop.unwrap_or((Square::new(0, 0), Square::new(board.width() - 1, board.height() - 1)));
        if let Some(corner) = [a, b].into_iter().find(|&corner| !board.spans(corner)) {
            fail!(Usage, "the crop's corner {} is off the {board} board", board.describe(corner));
        }
        Ok(Region {
            corner: Square::new(a.x.min(b.x), a.y.min(b.y)),
            width: a.x.abs_diff(b.x) + 1,
            height: a.y.abs_diff(b.y) + 1,
        })
    }

    pub(super) fn is_shaded(&self) -> bool {
        #[cfg(feature = "images")]
        return self.shade.is_some();
        #[cfg(not(feature = "images"))]
        false
    }

    pub(super) fn is_plain(&self) -> bool {
        self.plain || self.is_shaded() || self.pens.is_some()
    }

    /// Whether the picture is meant to be drawn with pens, on paper that is there already.
    pub(super) fn is_for_plotter(&self) -> bool {
        self.is_portrait || self.pens.is_some()
    }

    /// Whether the line is in plain ink, unless colours are given.
    fn is_inked(&self) -> bool {
        self.is_shaded() || self.fill.is_some() || self.is_portrait
    }

    /// Whether the picture is of straight moves from square to square, which dots can mark.
    pub(super) fn is_sharp_line(&self) -> bool {
        self.rounded.is_none_or(|share| share == 0.0) && self.fill.is_none()
    }

    /// The same style, with what `plain` turns off said outright.
    pub(super) fn spelt_out(&self) -> Self {
        let [chequered, coordinates, numbers] =
            [self.chequered, self.coordinates, self.numbers].map(|choice| choice.or(self.is_plain().then_some(false)));
        Self { chequered, coordinates, numbers, ..self.clone() }
    }

    /// A generous guess at the memory that each square takes while it is drawn.
    pub(super) fn bytes_a_square(&self, medium: Medium) -> u64 {
        let extras = [(self.is_shaded(), 200), (!self.is_sharp_line(), 100), (self.numbers == Some(true), 400)];
        let marks = 80 + extras.iter().filter(|extra| extra.0).map(|extra| extra.1).sum::<u64>();
        // A PDF is put together in memory.
        if medium == Medium::Pdf { 2 * marks } else { marks }
    }

    pub(super) fn paper(&self) -> Colour {
        self.background.unwrap_or(Colour::WHITE)
    }

    /// The colour of lettering, which stands out from the background.
    pub(super) fn ink(&self) -> Colour {
        self.paper().contrast()
    }

    /// The colours of a cover, of which a tour has at most `shades`, and the visits over which a tour's colours run.
    pub(super) fn colours_of(&self, cover: &Cover, shades: usize) -> Result<(Vec<Colour>, Option<u64>)> {
        let visits = cover.board().cells();
        if cover.first_and_last().is_some() {
            self.check_pens(visits)?;
            return Ok((self.tour_colours(visits.min(shades as u64) as usize), Some(visits)));
        }
        if let Some(pens) = self.pens.filter(|&pens| u64::from(pens) > cover.cycle_count()) {
            fail!(Usage, "each pen draws whole cycles, and there are {pens} pens for {} cycles", cover.cycle_count());
        }
        Ok((self.cycle_colours(), None))
    }

    /// Fails unless a route of so many visits has a move for each pen.
    pub(super) fn check_pens(&self, visits: u64) -> Result<()> {
        match self.pens {
            Some(pens) if pens > 1 && 2 * u64::from(pens) > visits => {
                fail!(Usage, "a route of {} is too short for {pens} pens", plural(visits, "square"))
            }
            _ => Ok(()),
        }
    }

    /// Colours that are too few for the pens are blended.
    fn pen_colours(&self, pens: usize) -> Vec<Colour> {
        match self.colours.as_slice() {
            [] if self.gradient == Some(false) || pens == 1 => vec![self.ink(); pens],
            [] if pens <= CYCLES.len() => CYCLES[..pens].to_vec(),
            [] => blend(self.usual_gradient(), pens),
            colours => blend(colours, pens),
        }
    }

    fn usual_gradient(&self) -> &'static [Colour] {
        // The darkest stops would be lost on a dark background.
        &GRADIENT[if self.is_dark() { 2 } else { 0 }..]
    }

    /// The colours along a tour, evenly spaced. There are `count` of them, or one, or one for each pen.
    pub(super) fn tour_colours(&self, count: usize) -> Vec<Colour> {
        if let Some(pens) = self.pens {
            return self.pen_colours(pens as usize);
        }
        let is_inked = self.is_inked();
        let plain = [self.colours.first().copied().unwrap_or(if is_inked { self.ink() } else { CYCLES[0] })];
        let stops = match self.colours.as_slice() {
            _ if self.gradient == Some(false) => &plain[..],
            [] if is_inked && self.gradient.is_none() => &plain[..],
            [] => self.usual_gradient(),
            colours => colours,
        };
        blend(stops, if stops.len() == 1 { 1 } else { count })
    }

    pub(super) fn cycle_colours(&self) -> Vec<Colour> {
        if let Some(pens) = self.pens {
            return self.pen_colours(pens as usize);
        }
        match self.colours.as_slice() {
            [] if self.is_inked() => vec![self.ink()],
            [] => CYCLES.to_vec(),
            colours => colours.to_vec(),
        }
    }
}

/// So many colours, evenly spaced from the first stop to the last.
fn blend(stops: &[Colour], count: usize) -> Vec<Colour> {
    let at = |step: usize| {
        let place = step as f32 / (count - 1).max(1) as f32 * (stops.len() - 1) as f32;
        stops[place as usize].towards(stops[(place as usize + 1).min(stops.len() - 1)], place.fract())
    };
    (0..count).map(at).collect()
}

/// It grows lighter all the way, so it reads in grey and to colour-blind eyes.
const GRADIENT: [Colour; 6] = [
    Colour::hex(0x2b0b57),
    Colour::hex(0x3b3f9e),
    Colour::hex(0x1f78b4),
    Colour::hex(0x1a9e96),
    Colour::hex(0x6cb845),
    Colour::hex(0xf0b400),
];

/// Okabe and Ito's palette for colour-blind readers, less its yellow, which is lost on white.
const CYCLES: [Colour; 7] = [
    Colour::hex(0x0072b2),
    Colour::hex(0xd55e00),
    Colour::hex(0x009e73),
    Colour::hex(0xe69f00),
    Colour::hex(0xcc79a7),
    Colour::hex(0x56b4e9),
    Colour::hex(0x555555),
];

pub(super) const RAIL: Colour = Colour::hex(0xe4572e);
