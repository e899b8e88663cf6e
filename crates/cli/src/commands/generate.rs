//! `generate`.

use clap::Args;
use tourneys::{Board, Control, Format, Generator, Kind};

use crate::args::{ArtArgs, BoardArgs, CountingArgs, Destination, MakeArgs, ShapeArgs, WriteArgs, at_least_one};
use crate::failure::{Failure, Outcome, note_hexagons};
use crate::interrupt;
use crate::progress::watch;

/// Make tours or tourneys
#[derive(Args)]
#[command(mut_arg("directed", |arg| arg.requires("all")), mut_arg("up_to_symmetry", |arg| arg.requires("all")))]
#[command(after_help = "\
Examples:
  tourneys generate 8
  tourneys generate 30x22 --seed 9 -o tour.png
  tourneys generate 9 --start a1 --end e5 --format algebraic
  tourneys generate 50 --algorithm divide --obfuscate --count 9 -o tours.json
  tourneys generate 6 --fewest turns
  tourneys generate 30 --symmetry quarter -o tour.svg
  tourneys generate 60 --shape star.png -o star.svg
  tourneys generate --board heart.txt --fit
  tourneys generate 5x6 --all")]
pub struct Generate {
    #[command(flatten)]
    pub board: BoardArgs,
    #[command(flatten)]
    pub make: MakeArgs,
    /// How many to make
    #[arg(long, value_name = "N", default_value = "1", allow_negative_numbers = true, value_parser = at_least_one)]
    pub count: u64,
    /// List every tour of a small board
    #[arg(long, conflicts_with_all = ["algorithm", "cycles", "flow", "obfuscate", "rounds", "uniform", "fewest", "most", "effort", "first", "count"])]
    pub all: bool,
    #[command(flatten)]
    pub counting: CountingArgs,
    #[command(flatten)]
    pub shape: ShapeArgs,
    #[command(flatten)]
    pub art: ArtArgs,
    #[command(flatten)]
    pub write: WriteArgs,
}

/// A batch of this many cells takes seconds.
const LONG_RUN: u64 = 1 << 28;

pub fn run(args: &Generate) -> Outcome {
    if let Some(photograph) = &args.art.portrait {
        return super::portrait::run(args, photograph);
    }
    let control = args.make.seed.limit.control();
    let given = args.shape.board(&args.board, args.make.goal.symmetry, &control)?;
    let lists_tourneys = args.all && args.make.goal.kind == Kind::Tourney;
    let flow = args.art.flow()?;
    let mut destination = args.write.open(lists_tourneys.then_some(Format::Moves))?.limited(&control);
    // A fit keeps the board's width and height, so an output that is past a limit is refused before it.
    destination.check(&given, args.count)?;
    args.shape.open_saved_board(destination.output())?;
    // The fit does not depend on the seed.
    let mut fitting = args.make.options(&given, 0, &control)?;
    fitting.flow.clone_from(&flow);
    let fit = args.shape.fit(&given, &fitting)?;
    let board = fit.as_ref().map_or(given, |fit| fit.board().clone());
    if args.all {
        args.shape.report(fit.as_ref(), destination.output())?;
        return list_all(args, &board, &control, destination);
    }
    let is_long = args.count > 1 && args.count.saturating_mul(board.cells()) > LONG_RUN;
    args.make.seed.with_seed(is_long, |seed| {
        let mut options = args.make.options(&board, seed, &control)?;
        options.flow = flow;
        let generator = match &fit {
            Some(fit) => fit.generator_with(options)?,
            None => Generator::new(board.clone(), options)?,
        };
        args.shape.report(fit.as_ref(), destination.output())?;
        if args.make.cost.cost().is_some() || args.art.flow.is_some() {
            return design(args, &generator, destination);
        }
        watch(&control, args.count, !destination.fills_terminal(), || {
            destination
                .write(&board, |writer| Ok(writer.write_samples(&generator, args.make.seed.first, args.count)?))
        })
    })?;
    note_hexagons(control.progress().needed_hexagon);
    Ok(())
}

/// Makes each sample in turn, since each keeps every core busy, and says what it costs.
fn design(args: &Generate, generator: &Generator, destination: Destination) -> Outcome {
    let control = &generator.options().control;
    let first = args.make.seed.first;
    let last = first
        .checked_add(args.count - 1)
        .ok_or_else(|| Failure::usage(format!("the last sample of a seed is {}", u64::MAX)))?;
    interrupt::wrap_up_first(control);
    // The time limit is for the search, whose result must not be lost.
    destination.limited(&Control::default()).write(generator.board(), |writer| {
        for sample in (first..=last).take_while(|_| !interrupt::is_wrapping_up()) {
            let cover = watch(control, 1, true, || generator.sample(sample))?;
            args.make.cost.report(&cover, None)?;
            writer.write(&cover)?;
        }
        Ok(())
    })
}

fn list_all(args: &Generate, board: &Board, control: &Control, destination: Destination) -> Outcome {
    let mut covers = tourneys::all(board, &args.counting.apply(args.make.goal.options(board, control)?))?;
    watch(control, 0, !destination.fills_terminal(), || {
        destination.write(board, |writer| Ok(covers.try_for_each(|cover| writer.write(&cover?))?))
    })
}
