//! `generate` and `count`.

use std::io::Write;

use tourneys::{Board, Control, Format, Generator, Kind};

use super::options::note_hexagons;
use crate::args::{Count, Generate};
use crate::failure::Outcome;
use crate::output::Output;
use crate::progress::watch;

/// A batch of this many cells takes seconds.
const LONG_RUN: u64 = 1 << 28;

pub fn generate(args: &Generate) -> Outcome {
    let (board, control) = (args.board.read()?, args.make.seed.limit.control());
    if args.all {
        return list_all(args, &board, &control);
    }
    let is_long = args.count > 1 && args.count.saturating_mul(board.cells()) > LONG_RUN;
    args.make.seed.with_seed(is_long, |seed| {
        let generator = Generator::new(board.clone(), args.make.options(&board, seed, &control)?)?;
        let destination = args.write.open(None)?;
        watch(&control, args.count, !destination.fills_terminal(), || {
            destination
                .write(&board, |writer| Ok(writer.write_samples(&generator, args.make.seed.first, args.count)?))
        })
    })?;
    note_hexagons(control.progress().needed_hexagon);
    Ok(())
}

fn list_all(args: &Generate, board: &Board, control: &Control) -> Outcome {
    let mut covers = tourneys::all(board, &args.make.goal.options(board, control)?)?;
    let destination = args.write.open((args.make.goal.kind == Kind::Tourney).then_some(Format::Moves))?;
    watch(control, 0, !destination.fills_terminal(), || {
        destination.write(board, |writer| Ok(covers.try_for_each(|cover| writer.write(&cover?))?))
    })
}

pub fn count(args: &Count) -> Outcome {
    let (board, control) = (args.board.read()?, args.limit.control());
    let (options, mut output) = (args.goal.options(&board, &control)?, Output::open(args.output.as_deref())?);
    writeln!(output, "{}", watch(&control, 0, true, || tourneys::count(&board, &options))?)?;
    output.commit()
}
