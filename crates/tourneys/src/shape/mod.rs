//! Boards of any shape: from a picture or a word, and changed a little so that they have a tour. A portrait
//! is here too, since it also chooses its squares.

#[cfg(feature = "draw")]
mod baseline;
#[cfg(feature = "draw")]
mod coverage;
mod fit;
#[cfg(feature = "draw")]
mod letters;
#[cfg(feature = "images")]
mod portrait;
#[cfg(feature = "images")]
mod silhouette;

#[cfg(feature = "draw")]
pub use coverage::ShapeOptions;
pub use fit::{Fit, FitOptions, fit};
#[cfg(feature = "draw")]
pub use letters::letters;
#[cfg(feature = "images")]
pub use portrait::{PortraitOptions, portrait, portrait_board};
#[cfg(feature = "images")]
pub use silhouette::silhouette;
