//! Pictures as input: reading them, their tones on a board, and the directions of flows. It knows nothing of tours.

#[cfg(feature = "images")]
mod bitmap;
mod flow;
#[cfg(feature = "images")]
pub(crate) mod sampling;
pub(crate) mod tones;

#[cfg(feature = "images")]
pub use bitmap::Bitmap;
#[cfg(feature = "images")]
pub(crate) use flow::Field;
pub use flow::Flow;
