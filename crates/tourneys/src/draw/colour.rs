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
    ///
    /// # Errors
    ///
    /// [`Error::Usage`] if one of them is not a solid colour.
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
        match csscolorparser::parse(&without_names(text)).map(|colour| colour.clamp().to_rgba8()) {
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

/// The text with `#rrggbb` for each colour's name. A name may be part of a colour, as in `hsl(from navy h s 80)`.
fn without_names(text: &str) -> String {
    let is_between = |c: char| !c.is_ascii_alphanumeric();
    let spell_out = |piece: &str| {
        let (word, rest) = piece.split_at(piece.find(is_between).unwrap_or(piece.len()));
        let mut names = NAMES.split(' ').filter_map(|entry| entry.split_once('='));
        match names.find(|(name, _)| name.eq_ignore_ascii_case(word)) {
            Some((_, digits)) => format!("#{digits}{rest}"),
            None => piece.to_owned(),
        }
    };
    text.split_inclusive(is_between).map(spell_out).collect()
}

/// The named colours of CSS Color Module Level 4. The parser's own table would add seven crates to the build.
const NAMES: &str = "\
    aliceblue=f0f8ff antiquewhite=faebd7 aqua=00ffff aquamarine=7fffd4 azure=f0ffff beige=f5f5dc bisque=ffe4c4 \
    black=000000 blanchedalmond=ffebcd blue=0000ff blueviolet=8a2be2 brown=a52a2a burlywood=deb887 cadetblue=5f9ea0 \
    chartreuse=7fff00 chocolate=d2691e coral=ff7f50 cornflowerblue=6495ed cornsilk=fff8dc crimson=dc143c cyan=00ffff \
    darkblue=00008b darkcyan=008b8b darkgoldenrod=b8860b darkgray=a9a9a9 darkgreen=006400 darkgrey=a9a9a9 \
    darkkhaki=bdb76b darkmagenta=8b008b darkolivegreen=556b2f darkorange=ff8c00 darkorchid=9932cc darkred=8b0000 \
    darksalmon=e9967a darkseagreen=8fbc8f darkslateblue=483d8b darkslategray=2f4f4f darkslategrey=2f4f4f \
    darkturquoise=00ced1 darkviolet=9400d3 deeppink=ff1493 deepskyblue=00bfff dimgray=696969 dimgrey=696969 \
    dodgerblue=1e90ff firebrick=b22222 floralwhite=fffaf0 forestgreen=228b22 fuchsia=ff00ff gainsboro=dcdcdc \
    ghostwhite=f8f8ff gold=ffd700 goldenrod=daa520 gray=808080 green=008000 greenyellow=adff2f grey=808080 \
    honeydew=f0fff0 hotpink=ff69b4 indianred=cd5c5c indigo=4b0082 ivory=fffff0 khaki=f0e68c lavender=e6e6fa \
    lavenderblush=fff0f5 lawngreen=7cfc00 lemonchiffon=fffacd lightblue=add8e6 lightcoral=f08080 lightcyan=e0ffff \
    lightgoldenrodyellow=fafad2 lightgray=d3d3d3 lightgreen=90ee90 lightgrey=d3d3d3 lightpink=ffb6c1 \
    lightsalmon=ffa07a lightseagreen=20b2aa lightskyblue=87cefa lightslategray=778899 lightslategrey=778899 \
    lightsteelblue=b0c4de lightyellow=ffffe0 lime=00ff00 limegreen=32cd32 linen=faf0e6 magenta=ff00ff maroon=800000 \
    mediumaquamarine=66cdaa mediumblue=0000cd mediumorchid=ba55d3 mediumpurple=9370db mediumseagreen=3cb371 \
    mediumslateblue=7b68ee mediumspringgreen=00fa9a mediumturquoise=48d1cc mediumvioletred=c71585 \
    midnightblue=191970 mintcream=f5fffa mistyrose=ffe4e1 moccasin=ffe4b5 navajowhite=ffdead navy=000080 \
    oldlace=fdf5e6 olive=808000 olivedrab=6b8e23 orange=ffa500 orangered=ff4500 orchid=da70d6 palegoldenrod=eee8aa \
    palegreen=98fb98 paleturquoise=afeeee palevioletred=db7093 papayawhip=ffefd5 peachpuff=ffdab9 peru=cd853f \
    pink=ffc0cb plum=dda0dd powderblue=b0e0e6 purple=800080 rebeccapurple=663399 red=ff0000 rosybrown=bc8f8f \
    royalblue=4169e1 saddlebrown=8b4513 salmon=fa8072 sandybrown=f4a460 seagreen=2e8b57 seashell=fff5ee \
    sienna=a0522d silver=c0c0c0 skyblue=87ceeb slateblue=6a5acd slategray=708090 slategrey=708090 snow=fffafa \
    springgreen=00ff7f steelblue=4682b4 tan=d2b48c teal=008080 thistle=d8bfd8 tomato=ff6347 turquoise=40e0d0 \
    violet=ee82ee wheat=f5deb3 white=ffffff whitesmoke=f5f5f5 yellow=ffff00 yellowgreen=9acd32";

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stand_alone_or_within_a_colour() {
        for (text, colour) in [
            ("aliceblue", "#f0f8ff"),
            (" RebeccaPurple ", "#663399"),
            ("yellowgreen", "#9acd32"),
            ("rgb(from navy b g r)", "#800000"),
            ("rgb(0 114 178)", "#0072b2"),
            ("bad", "#bbaadd"),
        ] {
            assert_eq!(text.parse::<Colour>().unwrap().to_string(), colour);
        }
        for text in ["", "redd", "#red", "red blue", "transparent", "r\u{e9}d"] {
            assert!(text.parse::<Colour>().is_err(), "{text}");
        }
    }
}
