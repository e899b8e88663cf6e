//! Lengths on paper, and sizes of paper.

use std::str::FromStr;

use crate::support::{Error, Result, fail, quoted};

/// A length on paper. It parses from a number and its unit: `mm`, `cm`, `in` or `pt`, as in `120mm` or `4.5in`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Length(f32);

/// Each unit, and the points in it.
const UNITS: [(&str, f32); 7] = [
    ("mm", 72.0 / 25.4),
    ("cm", 72.0 / 2.54),
    ("in", 72.0),
    ("inch", 72.0),
    ("inches", 72.0),
    ("\"", 72.0),
    ("pt", 1.0),
];

impl Length {
    /// So many millimetres.
    pub const fn millimetres(millimetres: f32) -> Self {
        Self(millimetres * UNITS[0].1)
    }

    /// So many inches.
    pub const fn inches(inches: f32) -> Self {
        Self(inches * 72.0)
    }

    /// In points, 72 to the inch.
    pub(crate) fn points(self) -> f32 {
        self.0
    }

    /// In points, if it is from `least` millimetres to 100 metres. `what` names it in the message.
    pub(crate) fn at_least(self, least: f32, what: &str) -> Result<f32> {
        if !(Self::millimetres(least)..=Self::millimetres(100_000.0)).contains(&self) {
            fail!(Usage, "{what} must be from {least}mm to 100 metres, not {self}");
        }
        Ok(self.0)
    }
}

/// A number, and the points in its unit if it has one.
fn measure(text: &str) -> Option<(f32, Option<f32>)> {
    let with_unit = UNITS.iter().find_map(|&(unit, points)| Some((text.trim().strip_suffix(unit)?, Some(points))));
    let (number, unit) = with_unit.unwrap_or((text, None));
    Some((number.trim().parse().ok().filter(|number: &f32| number.is_finite())?, unit))
}

impl FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match measure(&text.to_ascii_lowercase()) {
            Some((number, Some(unit))) => Ok(Self(number * unit)),
            Some((0.0, None)) => Ok(Self(0.0)),
            _ => fail!(Usage, "{} is not a length; give a number with mm, cm, in or pt, as in 120mm", quoted(text)),
        }
    }
}

impl std::fmt::Display for Length {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}mm", (f64::from(self.0 / UNITS[0].1) * 1000.0).round() / 1000.0)
    }
}

/// A size of paper.
///
/// It parses from `a0` to `a6`, `b4`, `b5`, `letter`, `legal` or `tabloid`, each of which may end in `-landscape`, or
/// from a width and a height, as in `300x400mm` or `8x10in`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paper {
    width: Length,
    height: Length,
}

const fn metric(width: f32, height: f32) -> Paper {
    Paper::new(Length::millimetres(width), Length::millimetres(height))
}

const fn american(width: f32, height: f32) -> Paper {
    Paper::new(Length::inches(width), Length::inches(height))
}

const PAPERS: [(&str, Paper); 12] = [
    ("a0", metric(841.0, 1189.0)),
    ("a1", metric(594.0, 841.0)),
    ("a2", metric(420.0, 594.0)),
    ("a3", metric(297.0, 420.0)),
    ("a4", Paper::A4),
    ("a5", metric(148.0, 210.0)),
    ("a6", metric(105.0, 148.0)),
    ("b4", metric(250.0, 353.0)),
    ("b5", metric(176.0, 250.0)),
    ("letter", Paper::LETTER),
    ("legal", american(8.5, 14.0)),
    ("tabloid", american(11.0, 17.0)),
];

impl Paper {
    /// 210 by 297 millimetres.
    pub const A4: Self = metric(210.0, 297.0);
    /// 8.5 by 11 inches.
    pub const LETTER: Self = american(8.5, 11.0);

    /// Paper of any size.
    pub const fn new(width: Length, height: Length) -> Self {
        Self { width, height }
    }

    /// The same paper, with its longer side across.
    #[must_use]
    pub fn landscape(self) -> Self {
        if self.width < self.height { Self::new(self.height, self.width) } else { self }
    }

    /// The width and height in points. It fails for a size that no paper has.
    pub(crate) fn points(self) -> Result<(f32, f32)> {
        Ok((self.width.at_least(1.0, "the paper's width")?, self.height.at_least(1.0, "the paper's height")?))
    }
}

impl FromStr for Paper {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_ascii_lowercase();
        let turned = lower.strip_suffix("landscape");
        let name = turned.or(lower.strip_suffix("portrait")).unwrap_or(&lower).trim_end_matches(['-', ' ']);
        let measured = || {
            let (width, height) = name.split_once(['x', '×'])?;
            let ((width, own_unit), (height, unit)) = (measure(width)?, measure(height)?);
            Some(Self::new(Length(width * own_unit.or(unit)?), Length(height * unit?)))
        };
        match PAPERS.iter().find(|(known, _)| *known == name).map(|named| named.1).or_else(measured) {
            Some(paper) => paper.points().map(|_| if turned.is_some() { paper.landscape() } else { paper }),
            None => fail!(
                Usage,
                "{} is not a paper size; choose from a0 to a6, b4, b5, letter, legal and tabloid, or write it as in 300x400mm",
                quoted(text)
            ),
        }
    }
}
