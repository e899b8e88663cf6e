//! Boards of any shape: from a picture or a word, and changed a little so that they have a tour.

#[cfg(feature = "images")]
mod bitmap;

#[cfg(feature = "images")]
pub use bitmap::Bitmap;
