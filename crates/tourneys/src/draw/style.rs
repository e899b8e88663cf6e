//! The choices that a picture offers.

pub(super) use super::colour::Colour;
use crate::board::{Board, Square};
use crate::support::{Result, fail};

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
    /// Whether to write each cell's visit number. By default, for tours up to 12 a side.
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
}

/// The squares that are drawn.
#[derive(Clone, Copy)]
pub(super) struct Region {
    pub corner: Square,
    pub width: u32,
    pub height: u32,
}

impl Region {
    pub fn side(self) -> u32 {
        self.width.max(self.height)
    }

    pub fn area(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    /// A square's column and row within the region, which may be outside it.
    pub fn place(self, square: Square) -> (i32, i32) {
        (square.x as i32 - self.corner.x as i32, square.y as i32 - self.corner.y as i32)
    }

    pub fn is_near(self, square: Square, margin: i32) -> bool {
        let (x, y) = self.place(square);
        (-margin..self.width as i32 + margin).contains(&x) && (-margin..self.height as i32 + margin).contains(&y)
    }

    pub fn squares(self) -> impl Iterator<Item = Square> {
        (0..self.height as i32).flat_map(move |y| (0..self.width as i32).map(move |x| self.corner.offset(x, y)))
    }
}

impl Style {
    /// Checks the style against a board, and gives the region to draw.
    pub(super) fn region(&self, board: &Board) -> Result<Region> {
        if let Some(width) = self.line_width.filter(|width| !(0.001..=2.0).contains(width)) {
            fail!(Usage, "the line width is a share of a square's side, from 0.001 to 2, not {width}");
        }
        if let Some(pixels) = self.pixels.filter(|&pixels| pixels < 16) {
            fail!(Usage, "a picture needs at least 16 pixels a side, not {pixels}");
        }
        let (a, b) = self.crop.unwrap_or((Square::new(0, 0), Square::new(board.width() - 1, board.height() - 1)));
        if let Some(corner) = [a, b].into_iter().find(|&corner| !board.spans(corner)) {
            fail!(Usage, "the crop's corner {corner} is off the {board} board");
        }
        Ok(Region {
            corner: Square::new(a.x.min(b.x), a.y.min(b.y)),
            width: a.x.abs_diff(b.x) + 1,
            height: a.y.abs_diff(b.y) + 1,
        })
    }

    pub(super) fn paper(&self) -> Colour {
        self.background.unwrap_or(Colour::WHITE)
    }

    /// The colour of lettering, which stands out from the background.
    pub(super) fn ink(&self) -> Colour {
        self.paper().contrast()
    }

    /// The colours along a tour, evenly spaced.
    pub(super) fn tour_colours(&self, count: usize) -> Vec<Colour> {
        let plain = [self.colours.first().copied().unwrap_or(CYCLES[0])];
        let stops = match self.colours.as_slice() {
            _ if self.gradient == Some(false) => &plain[..],
            // The darkest stops would be lost on a dark background.
            [] => &GRADIENT[if self.ink() == Colour::WHITE { 2 } else { 0 }..],
            colours => colours,
        };
        let at = |step: usize| {
            let place = step as f32 / (count - 1).max(1) as f32 * (stops.len() - 1) as f32;
            stops[place as usize].towards(stops[(place as usize + 1).min(stops.len() - 1)], place.fract())
        };
        (0..if stops.len() == 1 { 1 } else { count }).map(at).collect()
    }

    pub(super) fn cycle_colours(&self) -> Vec<Colour> {
        if self.colours.is_empty() { CYCLES.to_vec() } else { self.colours.clone() }
    }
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
