//! Boards in the shape of a word or a picture, and fitting a tour to any shape.

use serde::Deserialize;
use serde_json::json;
use tourneys::{Bitmap, Control, FitOptions, Options, Result, ShapeOptions};

use crate::wire::{self, Plan, Reply, places};

#[derive(Deserialize)]
pub struct Letters {
    text: String,
    side: u32,
}

pub fn letters(Letters { text, side }: Letters) -> Result<Reply> {
    Ok(json!(Plan::of(&tourneys::letters(&text, side, &ShapeOptions::default())?)).into())
}

#[derive(Deserialize)]
pub struct Silhouette {
    invert: bool,
    side: u32,
}

pub fn silhouette(Silhouette { invert, side }: Silhouette, picture: &[u8]) -> Result<Reply> {
    let mut options = ShapeOptions::default();
    options.invert = invert;
    Ok(json!(Plan::of(&tourneys::silhouette(&Bitmap::read(picture)?, side, &options)?)).into())
}

#[derive(Deserialize)]
pub struct Shape {
    #[serde(flatten)]
    board: Plan,
    seed: String,
}

pub fn fit(Shape { board, seed }: Shape, control: Control) -> Result<Reply> {
    let mut options = Options::default();
    (options.seed, options.control) = (wire::seed(&seed)?, control);
    let fit = tourneys::fit(&board.board()?, &options, &FitOptions::default())?;
    let mut reply = wire::cover(&fit.generator()?.sample(0)?)?;
    reply.0["added"] = json!(places(fit.board(), fit.added().iter().copied()));
    reply.0["removed"] = json!(places(fit.board(), fit.removed().iter().copied()));
    Ok(reply)
}
