//! Pictures that the route itself draws: portraits and flows.

use std::path::{Path, PathBuf};

use clap::Args;
use tourneys::{Bitmap, Flow};

use crate::failure::{Failure, Outcome};
use crate::input;

/// A portrait chooses its own squares, and is made by a method of its own.
const NOT_FOR_PORTRAITS: [&str; 20] = [
    "forbid",
    "require",
    "algorithm",
    "all",
    "board",
    "cycles",
    "effort",
    "end",
    "fewest",
    "fit",
    "kind",
    "most",
    "obfuscate",
    "open",
    "remove_only",
    "rounds",
    "save_board",
    "start",
    "symmetry",
    "uniform",
];

#[derive(Args)]
#[command(next_help_heading = "Portraits and flows")]
pub struct ArtArgs {
    /// Draw a PNG or JPEG photograph as one closed circuit, SIZE squares on its longer side
    #[arg(long, value_name = "FILE", group = "drawn", conflicts_with_all = NOT_FOR_PORTRAITS)]
    pub portrait: Option<PathBuf>,
    /// Above 1, a portrait's dark parts get more line and its light parts less [default: 1]
    #[arg(long, value_name = "N", requires = "portrait", allow_negative_numbers = true)]
    pub contrast: Option<f32>,
    /// Draw nothing on the plain background behind a portrait's subject
    #[arg(long, requires = "portrait")]
    pub empty_background: bool,
    /// Have the moves follow rings, rays, spiral, outline, an angle in degrees, or the contours of a picture's file
    #[arg(long, value_name = "FLOW", allow_negative_numbers = true)]
    pub flow: Option<PathBuf>,
}

impl ArtArgs {
    pub fn flow(&self) -> Outcome<Option<Flow>> {
        let Some(given) = &self.flow else { return Ok(None) };
        let is_file = given.exists() || given.extension().is_some() || given == Path::new("-");
        match given.to_string_lossy().parse() {
            Err(_) if is_file => Ok(Some(Flow::Picture(read_picture(given)?))),
            parsed => Ok(Some(parsed?)),
        }
    }
}

/// Reads a PNG or JPEG, which no output may then replace.
pub fn read_picture(path: &Path) -> Outcome<Bitmap> {
    input::protect(path);
    Bitmap::read(input::open(path)?).map_err(|error| Failure::from(error).about(input::name(path)))
}
