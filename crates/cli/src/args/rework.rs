//! A file of tours that are read, changed and written, one at a time.

use std::path::{Path, PathBuf};

use clap::Args;
use tourneys::{Control, Cover, Format, SwitchOptions};

use super::{ReadArgs, SeedArgs, WriteArgs};
use crate::failure::{Failure, Outcome, note_hexagons};
use crate::input::{covers, name, protect};
use crate::progress::watch;

/// A file of tours, and where they go.
#[derive(Args)]
pub struct Rework {
    /// The tours or tourneys, in any notation, or - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub read: ReadArgs,
    #[command(flatten)]
    pub write: WriteArgs,
}

impl Rework {
    /// Applies `change` to each cover of the file, with its place in the file. `default` is the format if none is given.
    pub fn each_cover(
        &self,
        control: &Control,
        default: Option<Format>,
        mut change: impl FnMut(Cover, u64) -> Outcome<Cover>,
    ) -> Outcome {
        // A picture cannot be read back, so it must not take the place of its tour.
        if self.write.is_picture() {
            protect(&self.file);
        }
        let (options, destination) = (self.read.options(control)?, self.write.open(default)?.limited(control));
        watch(control, 0, !destination.fills_terminal() && self.file != Path::new("-"), || {
            let mut covers = covers(&self.file, &options)?;
            let first =
                covers.next().unwrap_or_else(|| Err(Failure::usage("it holds no tour").about(name(&self.file))))?;
            destination.write(&first.board().clone(), |writer| {
                let mut covers = [Ok(first)].into_iter().chain(covers).zip(0..);
                covers.try_for_each(|(cover, place)| Ok(writer.write(&change(cover?, place)?)?))
            })
        })
    }

    /// Applies a seeded operation to each cover of the file.
    pub fn switch_each(
        &self,
        seed: &SeedArgs,
        mut options: SwitchOptions,
        default: Option<Format>,
        switch: impl Fn(&Cover, &SwitchOptions) -> tourneys::Result<Cover>,
    ) -> Outcome {
        let (control, mut hexagons) = (seed.limit.control(), 0);
        options.control = control.clone();
        seed.with_seed(false, |drawn| {
            options.seed = drawn;
            self.each_cover(&control, default, |cover, place| {
                options.sample = seed.first.wrapping_add(place);
                Ok(switch(&cover, &options).inspect(|cover| hexagons += u64::from(cover.needed_hexagon()))?)
            })
        })?;
        note_hexagons(hexagons);
        Ok(())
    }
}
