//! `generate --portrait`.

use std::path::Path;

use tourneys::PortraitOptions;

use super::generate::Generate;
use crate::args::{longer_side, read_picture};
use crate::failure::{Failure, Outcome};
use crate::progress::watch;

pub fn run(args: &Generate, path: &Path) -> Outcome {
    let side = longer_side(&args.board, "--portrait")?;
    let photograph = read_picture(path)?;
    let mut options = PortraitOptions::default();
    options.contrast = args.art.contrast;
    options.empty_background = args.art.empty_background;
    options.invert = args.shape.invert || args.write.style.is_dark();
    options.flow = args.art.flow()?;
    options.control = args.make.seed.limit.control();
    let control = options.control.clone();
    let first = args.make.seed.first;
    let last = first.checked_add(args.count - 1).ok_or_else(|| Failure::usage("there are no samples past 2^64"))?;
    let rectangle = tourneys::portrait_board(&photograph, side)?;
    let mut destination = args.write.open(None)?.limited(&control);
    destination.check(&rectangle, args.count)?;
    args.make.seed.with_seed(false, |seed| {
        options.seed = seed;
        watch(&control, args.count, !destination.fills_terminal(), || {
            destination.write(&rectangle, |writer| {
                for sample in first..=last {
                    options.sample = sample;
                    let tour = tourneys::portrait(&photograph, side, &options)?;
                    writer.write(&tour)?;
                }
                Ok(())
            })
        })
    })
}
