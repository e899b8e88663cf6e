//! A board from a picture or a word, and changing a board until it has a tour.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use tourneys::{Bitmap, Board, Fit, FitOptions, Options, ShapeOptions, Symmetry};

use super::BoardArgs;
use crate::failure::{Failure, Outcome, note};
use crate::input;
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
    /// Take what is outside the shape or the letters
    #[arg(long, requires = "drawn")]
    pub invert: bool,
    /// Write the fitted board to this file, which --board reads
    #[arg(long, value_name = "FILE", requires = "fitted")]
    pub save_board: Option<PathBuf>,
}

impl ShapeArgs {
    /// The board before it is fitted.
    pub fn board(&self, given: &BoardArgs, symmetry: Option<Symmetry>) -> Outcome<Board> {
        let mut options = ShapeOptions::default();
        (options.invert, options.symmetry) = (self.invert, symmetry);
        match (&self.shape, &self.letters) {
            (Some(path), _) => {
                let side = longer_side(given, "--shape")?;
                input::protect(path);
                let picture =
                    Bitmap::read(input::open(path)?).map_err(|error| Failure::from(error).about(input::name(path)))?;
                Ok(tourneys::silhouette(&picture, side, &options)?)
            }
            (_, Some(text)) => Ok(tourneys::letters(text, longer_side(given, "--letters")?, &options)?),
            _ => given.read(),
        }
    }

    /// Fits the board, if that was asked for. `output` is where the tour will go.
    pub fn fit(&self, board: &Board, options: &Options, output: Option<&Path>) -> Outcome<Option<Fit>> {
        let place = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        if self.save_board.as_deref().map(place) == Some(place(output.unwrap_or(Path::new("-")))) {
            return Err(Failure::usage(
                "the board and the tour would go to one place; give --save-board or -o another file",
            ));
        }
        if let Some(path) = self.save_board.as_deref().filter(|path| input::is_protected(path)) {
            return Err(Failure::usage(format!("{} is an input; give --save-board another file", path.display())));
        }
        let mut how = FitOptions::default();
        how.remove_only = self.remove_only;
        let is_wanted = self.fit || self.remove_only || self.shape.is_some() || self.letters.is_some();
        Ok(is_wanted.then(|| tourneys::fit(board, options, &how)).transpose()?)
    }

    /// Saves the fitted board, if that was asked for, and says what changed.
    pub fn report(&self, fit: Option<&Fit>) -> Outcome {
        let Some(fit) = fit else { return Ok(()) };
        if let Some(path) = &self.save_board {
            let mut output = Output::open(Some(path))?;
            output.write_all(fit.picture().as_bytes())?;
            output.commit()?;
        }
        note("fit", fit);
        Ok(())
    }
}

fn longer_side(given: &BoardArgs, option: &str) -> Outcome<u32> {
    match given.size.as_deref().filter(|size| given.height.is_none() && !size.contains(['x', 'X', '×'])) {
        Some(size) => Ok(format!("{size}x1").parse::<Board>().or_else(|_| size.parse())?.width()),
        None => Err(Failure::usage(format!(
            "{option} needs one number for the size: the squares on the longer side, as in 60"
        ))),
    }
}
