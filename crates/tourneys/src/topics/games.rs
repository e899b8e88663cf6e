//! Playing by hand: moving the knight, or joining a tourney one switch at a time.

pub use crate::play::{Game, joining_rail};
