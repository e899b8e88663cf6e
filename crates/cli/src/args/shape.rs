//! A board from a picture or a word, and changing a board until it has a tour.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use tourneys::{Board, Control, Fit, FitOptions, Options, ShapeOptions, Symmetry};

use super::{BoardArgs, read_picture};
use crate::failure::{Failure, Outcome, note};
use crate::output::Output;

#[derive(Args)]
#[command(next_help_heading = "Shapes")]
#[command(group(ArgGroup::new("drawn").args(["shape", "letters"]).conflicts_with("board")))]
#[command(group(ArgGroup::new("fitted").args(["shape", "letters", "fit", "remove_only"]).multiple(true)))]
pub struct ShapeArgs {
    /// Add or remove as few squares of the outline as it can, until there is a tour
    #[arg(long)]
    pub fit: bool,
    /// Fit by removing squares alone, which gives the longest circuit or path that it can find
    #[arg(long)]
    pub remove_only: bool,
    /// Fit the dark or opaque part of a PNG or JPEG picture, SIZE squares on its longer side
    #[arg(long, value_name = "FILE")]
    pub shape: Option<PathBuf>,
    /// Fit a word in bold letters, SIZE squares on its longer side
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub letters: Option<String>,
    /// Take what is outside the shape or the letters, or the light parts of a portrait
    #[arg(long, requires = "drawn")]
    pub invert: bool,
    /// Write the fitted board to this file, which --board reads
    #[arg(long, value_name = "FILE", requires = "fitted")]
    pub save_board: Option<PathBuf>,
}

impl ShapeArgs {
    /// The board before it is fitted.
    pub fn board(&self, given: &BoardArgs, symmetry: Option<Symmetry>, control: &Control) -> Outcome<Board> {
        let mut options = ShapeOptions::default();
        options.invert = self.invert;
        options.symmetry = symmetry;
        options.control = control.clone();
        match (&self.shape, &self.letters) {
            (Some(path), _) => {
                let side = longer_side(given, "--shape")?;
                Ok(tourneys::silhouette(&read_picture(path)?, side, &options)?)
            }
            (_, Some(text)) => Ok(tourneys::letters(text, longer_side(given, "--letters")?, &options)?),
            _ => given.read(),
        }
    }

    /// Opens the file for the fitted board, if one was asked for, as the second of the tour's `output`.
    pub fn open_saved_board(&self, output: &mut Output) -> Outcome {
        self.save_board.iter().try_for_each(|path| output.open_second(path, "--save-board").map(drop))
    }

    /// Fits the board, if that was asked for.
    pub fn fit(&self, board: &Board, options: &Options) -> Outcome<Option<Fit>> {
        let mut how = FitOptions::default();
        how.remove_only = self.remove_only;
        let is_wanted = self.fit || self.remove_only || self.shape.is_some() || self.letters.is_some();
        Ok(is_wanted.then(|| tourneys::fit(board, options, &how)).transpose()?)
    }

    /// Says what changed, and has the fitted board saved with the tour's `output`, if that was asked for.
    pub fn report(&self, fit: Option<&Fit>, output: &mut Output) -> Outcome {
        let Some(fit) = fit else { return Ok(()) };
        if self.save_board.is_some() {
            output.fill_second(fit.picture().into_bytes())?;
        }
        note("fit", fit);
        Ok(())
    }
}

/// The size, for an `option` that takes the board's proportions from elsewhere.
pub fn longer_side(given: &BoardArgs, option: &str) -> Outcome<u32> {
    if !given.holes.is_empty() {
        return Err(Failure::usage(format!("{option} draws its own board, so it contradicts --holes")));
    }
    match given.size.as_deref().filter(|size| given.height.is_none() && !size.contains(['x', 'X', '×'])) {
        Some(size) => Ok(format!("{size}x1").parse::<Board>().or_else(|_| size.parse())?.width()),
        None => Err(Failure::usage(format!(
            "{option} needs one number for the size: the squares on the longer side, as in 60"
        ))),
    }
}
