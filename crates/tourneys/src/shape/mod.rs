//! Boards of any shape: from a picture or a word, and changed a little so that they have a tour. Portraits
//! and flows are here too, since they also turn pictures into squares.

#[cfg(feature = "draw")]
mod baseline;
#[cfg(feature = "images")]
mod bitmap;
#[cfg(feature = "draw")]
mod coverage;
mod fit;
mod flow;
#[cfg(feature = "draw")]
mod letters;
#[cfg(feature = "images")]
mod portrait;
#[cfg(feature = "images")]
mod sampling;
#[cfg(feature = "images")]
mod silhouette;
mod tones;

#[cfg(feature = "images")]
pub use bitmap::Bitmap;
#[cfg(feature = "draw")]
pub use coverage::ShapeOptions;
pub use fit::{Fit, FitOptions, fit};
pub use flow::Flow;
#[cfg(feature = "draw")]
pub use letters::letters;
#[cfg(feature = "images")]
pub use portrait::{PortraitOptions, portrait, portrait_board};
#[cfg(feature = "images")]
pub use silhouette::silhouette;
