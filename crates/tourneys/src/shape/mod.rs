//! Boards of any shape: from a picture or a word, and changed a little so that they have a tour.

#[cfg(feature = "images")]
mod bitmap;
#[cfg(feature = "draw")]
mod coverage;
mod fit;
#[cfg(feature = "draw")]
mod letters;
mod pieces;
#[cfg(feature = "images")]
mod silhouette;

#[cfg(feature = "images")]
pub use bitmap::Bitmap;
#[cfg(feature = "draw")]
pub use coverage::ShapeOptions;
pub use fit::{Fit, FitOptions, fit};
#[cfg(feature = "draw")]
pub use letters::letters;
#[cfg(feature = "images")]
pub use silhouette::silhouette;
