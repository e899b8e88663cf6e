//! How pictures look. It needs the `draw` feature.
//!
//! Give a [`Style`] to a [`Writer`](crate::files::Writer) whose format is a picture.

/// (Feature `draw`.)
pub use crate::draw::{Colour, Highlight, Length, Paper, Style};
