//! Boards from pictures and words, portraits and flows, and fitting a board until it has a tour.
//!
//! Few shapes have a tour as they are, so [`fit()`] adds or removes a few squares.

pub use crate::imagery::Flow;
pub use crate::shape::{Fit, FitOptions, fit};

/// (Feature `draw`.)
#[cfg(feature = "draw")]
pub use crate::shape::{ShapeOptions, letters};

/// (Feature `images`.)
#[cfg(feature = "images")]
pub use crate::imagery::Bitmap;

/// (Feature `images`.)
#[cfg(feature = "images")]
pub use crate::shape::{PortraitOptions, portrait, portrait_board, silhouette};
