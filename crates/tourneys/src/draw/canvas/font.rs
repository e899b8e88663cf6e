//! A font that the user chooses.

use std::fmt;

use super::fonts::{self, Face};
use crate::support::{Result, fail, quoted};

/// A typeface for printed puzzles: a regular face and a bold one. Letters that it lacks come from the built-in font.
///
/// Each different font file is kept in memory for as long as the process lives.
#[derive(Clone, Copy, PartialEq)]
pub struct Font {
    pub(super) regular: &'static Face,
    pub(super) bold: &'static Face,
}

impl Font {
    /// The font in a TrueType or OpenType file. It serves as the bold face too, until [`with_bold`](Self::with_bold).
    ///
    /// # Errors
    /// [`Error::Unreadable`](crate::Error::Unreadable) if the bytes are not such a font, and
    /// [`Error::Usage`](crate::Error::Usage) if its licence forbids putting it in a document.
    pub fn from_bytes(file: &[u8]) -> Result<Self> {
        if file.starts_with(b"wOF") {
            fail!(Unreadable, "it is a web font (WOFF); give the TrueType or OpenType file");
        }
        let Some(face) = Face::kept(file, 0).filter(|face| face.has_letters()) else {
            fail!(Unreadable, "it is not a TrueType or OpenType font, or it is damaged");
        };
        Self { regular: face, bold: face }.if_allowed()
    }

    /// The installed font of a family, such as `Liberation Serif`, with its bold face if it has one.
    ///
    /// # Errors
    /// [`Error::Usage`](crate::Error::Usage) if there is no such font, which is always so without the `system-fonts`
    /// feature, or if its licence forbids putting it in a document.
    pub fn installed(family: &str) -> Result<Self> {
        let [regular, bold] = [false, true].map(|is_bold| fonts::installed(family, is_bold));
        let Some((regular, bold)) = regular.zip(bold) else {
            fail!(Usage, "{} is neither a font file nor the name of an installed font", quoted(family));
        };
        Self { regular, bold }.if_allowed()
    }

    /// The same font, with another's regular face for its bold.
    #[must_use]
    pub fn with_bold(self, bold: Self) -> Self {
        Self { bold: bold.regular, ..self }
    }

    /// The built-in font of a book's prose. Only a program that makes books carries it.
    pub(crate) fn serif() -> Self {
        let face = |file| Face::kept_static(file).expect("the built-in font is sound");
        static FONT: std::sync::OnceLock<Font> = std::sync::OnceLock::new();
        *FONT.get_or_init(|| Self {
            regular: face(dejavu::serif_condensed::regular()),
            bold: face(dejavu::serif_condensed::bold()),
        })
    }

    fn if_allowed(self) -> Result<Self> {
        match [self.regular, self.bold].into_iter().find(|face| !face.may_be_embedded()) {
            Some(face) => fail!(Usage, "the font {} says that it may not be put in documents", face.name()),
            None => Ok(self),
        }
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Font({})", self.regular.name())
    }
}
