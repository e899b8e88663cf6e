//! `stats`, `measure` and `time`.

use tourneys::{Board, Control, Error, Generator, Statistics, Timings};

use super::options::note_hexagons;
use crate::args::{Measure, Stats, SummaryArgs, Time};
use crate::failure::{Failure, Outcome, note};
use crate::input::covers;
use crate::progress::watch;

fn summarise(args: &SummaryArgs, gather: impl FnOnce() -> Outcome<Statistics>) -> Outcome {
    let (mut output, report) = args.report.open()?;
    let statistics = gather()?;
    let summary = if args.undirected { statistics.undirected() } else { statistics.directed() };
    summary.write(&mut output, report)?;
    output.commit()
}

pub fn stats(args: &Stats) -> Outcome {
    let options = args.input.read.options(&Control::default())?;
    let files = &args.input.files;
    summarise(&args.summary, || {
        watch(&options.control, 0, files.iter().all(|path| path.as_os_str() != "-"), || {
            let mut total = Statistics::default();
            for path in files {
                let mut covers = covers(path, &options)?;
                loop {
                    let some: Vec<_> =
                        covers.by_ref().take(4 * rayon::current_num_threads()).collect::<Outcome<_>>()?;
                    if some.is_empty() {
                        break;
                    }
                    total.merge(&Statistics::of_all(&some)?);
                }
            }
            Ok(total)
        })
    })
}

pub fn measure(args: &Measure) -> Outcome {
    let (board, control) = (args.board.read()?, args.make.seed.limit.control());
    args.make.seed.with_seed(false, |seed| {
        let generator = Generator::new(board.clone(), args.make.options(&board, seed, &control)?)?;
        let measure = || generator.measure(args.make.seed.first, args.samples);
        summarise(&args.summary, || Ok(watch(&control, args.samples, true, measure)?))
    })?;
    note_hexagons(control.progress().needed_hexagon);
    Ok(())
}

/// The even sides in a range such as `20..100`, both ends included.
fn even_sides(sizes: &str) -> Outcome<impl Iterator<Item = u32>> {
    let (low, high) = sizes.split_once("..").unwrap_or((sizes, sizes));
    let (Ok(low), Ok(high)) = (low.trim().parse::<u32>(), high.trim_start_matches('=').trim().parse::<u32>()) else {
        return Err(Failure::usage(format!("--sizes takes two sides, as in 20..100, not '{sizes}'")));
    };
    if low > high || (low == high && low % 2 == 1) {
        return Err(Failure::usage(format!("--sizes {sizes} has no even size in it; the smaller side comes first")));
    }
    Board::new(low, low).and(Board::new(high, high))?;
    Ok((low..=high).filter(|side| side % 2 == 0))
}

/// Sizes that the algorithm cannot do, or that have no tour, are left out.
pub fn time(args: &Time) -> Outcome {
    let control = args.make.seed.limit.control();
    args.make.seed.with_seed(false, |seed| {
        let (mut generators, mut skipped) = (Vec::new(), Vec::new());
        for side in even_sides(&args.sizes)? {
            let board = Board::new(side, side)?;
            match Generator::new(board.clone(), args.make.options(&board, seed, &control)?) {
                Ok(generator) => generators.push(generator),
                Err(error @ (Error::NoTour(_) | Error::Usage(_))) => skipped.push(error),
                Err(error) => return Err(error.into()),
            }
        }
        let (count, first) = (skipped.len(), skipped.into_iter().next());
        let reason = match first {
            Some(error) if generators.is_empty() => return Err(error.into()),
            first => first,
        };
        let (mut output, report) = args.report.open()?;
        let total = args.samples.saturating_mul(generators.len() as u64);
        let time =
            || generators.into_iter().map(|generator| generator.time(args.make.seed.first, args.samples)).collect();
        watch::<tourneys::Result<Timings>>(&control, total, true, time)?.write(&mut output, report)?;
        reason.inspect(|reason| note("note", format_args!("left out {count} of the sizes: {reason}")));
        output.commit()
    })
}
