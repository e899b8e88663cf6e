//! `convert`, `join`, `shatter` and `obfuscate`: read each cover, change it, write it.

use std::path::Path;

use tourneys::{Control, Cover, Format, Method, SwitchOptions};

use super::options::note_hexagons;
use crate::args::{Convert, Join, Obfuscate, SeedArgs, Shatter};
use crate::failure::{Failure, Outcome};
use crate::input::{covers, name};
use crate::progress::watch;

/// Applies `change` to each cover of the file, with its place in the file. `default` is the format if none is given.
pub fn each_cover(
    args: &Convert,
    control: &Control,
    default: Option<Format>,
    mut change: impl FnMut(Cover, u64) -> Outcome<Cover>,
) -> Outcome {
    let (options, destination) = (args.read.options(control)?, args.write.open(default)?);
    watch(control, 0, !destination.fills_terminal() && args.file != Path::new("-"), || {
        let mut covers = covers(&args.file, &options)?;
        let first = covers.next().unwrap_or_else(|| Err(Failure::usage("it holds no tour").about(name(&args.file))))?;
        destination.write(&first.board().clone(), |writer| {
            let mut covers = [Ok(first)].into_iter().chain(covers).zip(0..);
            covers.try_for_each(|(cover, place)| Ok(writer.write(&change(cover?, place)?)?))
        })
    })
}

fn switch_each(
    files: &Convert,
    seed: &SeedArgs,
    mut options: SwitchOptions,
    default: Option<Format>,
    switch: impl Fn(&Cover, &SwitchOptions) -> tourneys::Result<Cover>,
) -> Outcome {
    let (control, mut hexagons) = (seed.limit.control(), 0);
    options.control = control.clone();
    seed.with_seed(false, |drawn| {
        options.seed = drawn;
        each_cover(files, &control, default, |cover, place| {
            options.sample = seed.first.wrapping_add(place);
            Ok(switch(&cover, &options).inspect(|cover| hexagons += u64::from(cover.needed_hexagon()))?)
        })
    })?;
    note_hexagons(hexagons);
    Ok(())
}

fn options(method: Method, rounds: Option<u32>) -> SwitchOptions {
    let mut options = SwitchOptions::default();
    (options.method, options.rounds) = (method, rounds);
    options
}

pub fn convert(args: &Convert) -> Outcome {
    each_cover(args, &Control::default(), None, |cover, _| Ok(cover))
}

pub fn join(args: &Join) -> Outcome {
    let join = |cover: &Cover, options: &_| {
        if args.once { cover.join_once(options) } else { cover.join(options).map(Cover::from) }
    };
    switch_each(&args.files, &args.seed, SwitchOptions::default(), None, join)
}

pub fn shatter(args: &Shatter) -> Outcome {
    let options = options(if args.overlap { Method::PaperOverlap } else { Method::Paper }, args.rounds);
    switch_each(&args.files, &args.seed, options, Some(Format::Moves), |cover, options| {
        cover.shatter(options).map(Cover::from)
    })
}

pub fn obfuscate(args: &Obfuscate) -> Outcome {
    let options = options(args.method, args.rounds);
    switch_each(&args.files, &args.seed, options, None, |cover, options| cover.obfuscate(options).map(Cover::from))
}
