//! Colours.

use crate::support::{Error, Result, fail, quoted};

/// A colour. It parses from any opaque colour of CSS: a name such as `rebeccapurple`, `#rrggbb`, `#rgb`, `rgb(0 114 178)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub(super) [u8; 3]);

impl Colour {
    pub(crate) const WHITE: Self = Self::hex(0xffffff);
    /// The near black of lettering.
    pub(crate) const INK: Self = Self::hex(0x1a1a1a);

    /// The colour with these amounts of red, green and blue.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self([red, green, blue])
    }

    /// Parses colours with commas between them, as in `navy,#e69f00,rgb(0,158,115)`.
    pub fn parse_list(text: &str) -> Result<Vec<Self>> {
        let mut depth = 0;
        let is_between = |c: char| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            c == ',' && depth == 0
        };
        text.split(is_between).map(str::parse).collect()
    }

    pub(crate) const fn hex(rgb: u32) -> Self {
        Self([(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8])
    }

    pub(crate) fn towards(self, other: Self, share: f32) -> Self {
        Self([0, 1, 2].map(|i| (f32::from(self.0[i]) * (1.0 - share) + f32::from(other.0[i]) * share).round() as u8))
    }

    /// From 0 for black to 2550 for white.
    pub(super) fn lightness(self) -> u32 {
        let [red, green, blue] = self.0.map(u32::from);
        3 * red + 6 * green + blue
    }

    /// The colour of lettering that stands out from this one.
    pub(crate) fn contrast(self) -> Self {
        if self.lightness() > 1400 { Self::INK } else { Self::WHITE }
    }
}

impl std::str::FromStr for Colour {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match csscolorparser::parse(text).map(|colour| colour.clamp().to_rgba8()) {
            Ok([red, green, blue, 255]) => Ok(Self([red, green, blue])),
            Ok(_) => fail!(Usage, "{} is see-through, and a colour must be solid", quoted(text)),
            Err(_) => {
                fail!(
                    Usage,
                    "{} is not a colour; write it as in #0072b2, or by its CSS name, such as navy",
                    quoted(text)
                )
            }
        }
    }
}

impl std::fmt::Display for Colour {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.0[0], self.0[1], self.0[2])
    }
}
