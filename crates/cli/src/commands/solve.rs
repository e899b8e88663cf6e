//! `solve`.

use std::io::Write;
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use tourneys::{Control, Deduction, Error, Format, Hint, Puzzle, Rule};

use crate::args::{LimitArgs, ReadArgs, StyleArgs, WriteArgs, at_least_one};
use crate::failure::{Failure, NO, Outcome};
use crate::input;
use crate::output::Output;
use crate::progress::watch;

/// Fill in a partly numbered board
#[derive(Args)]
#[command(group(ArgGroup::new("question").args(["all", "count", "unique", "grade", "explain", "hint", "step"])))]
#[command(after_help = "\
A blank is . _ - ? 0 -1 or an empty field, and a hole is # or X. The board has at most 1024 squares.

Examples:
  tourneys solve puzzle.txt
  tourneys solve puzzle.txt --hint
  tourneys puzzle 8 | tourneys solve - --explain
  echo a1 b3 c5 | tourneys solve - --size 8 --closed")]
pub struct Solve {
    /// Partly numbered grids, or the first squares of a tour with --size or --board; - is standard input
    pub file: PathBuf,
    /// Only closed tours count [default: open or closed]
    #[arg(long)]
    pub closed: bool,
    /// Only tours count whose rows have equal sums, and whose columns do
    #[arg(long)]
    pub magic: bool,
    /// Write every solution
    #[arg(long)]
    pub all: bool,
    /// Say only how many solutions there are
    #[arg(long)]
    pub count: bool,
    /// Say only whether there is just one solution, and exit with 1 if not
    #[arg(long)]
    pub unique: bool,
    /// Say only how hard it is, and the hardest rule that it needs
    #[arg(long)]
    pub grade: bool,
    /// Give the steps as a person would take them, each with its rule
    #[arg(long)]
    pub explain: bool,
    /// Give the first step alone, in words or as a picture
    #[arg(long)]
    pub hint: bool,
    /// Give this step alone, in words or as a picture
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = at_least_one)]
    pub step: Option<u64>,
    #[command(flatten)]
    pub limit: LimitArgs,
    #[command(flatten)]
    pub read: ReadArgs,
    #[command(flatten)]
    pub write: WriteArgs,
}

pub fn run(args: &Solve) -> Outcome {
    let (control, name) = (args.limit.control(), input::name(&args.file));
    input::protect(&args.file);
    let read = Puzzle::read(input::open(&args.file)?, &args.read.options(&control)?);
    let read = read.map_err(|error| Failure::from(error).about(&name))?;
    let puzzles: Vec<Puzzle> =
        read.into_iter().map(|puzzle| puzzle.with_closed(args.closed).with_magic(args.magic)).collect();
    let job = Job { args, puzzles: &puzzles, control: &control, name };
    if args.count || args.unique || args.grade || args.explain || args.hint || args.step.is_some() {
        job.answer_questions()
    } else {
        job.write_tours()
    }
}

struct Job<'a> {
    args: &'a Solve,
    puzzles: &'a [Puzzle],
    control: &'a Control,
    name: String,
}

impl Job<'_> {
    /// Says which puzzle failed, if there are several.
    fn blame(&self, place: usize) -> impl Fn(Error) -> Failure {
        move |error| match self.puzzles.len() {
            1 => error.into(),
            _ => Failure::from(error).about(format_args!("puzzle {} of {}", place + 1, self.name)),
        }
    }

    fn write_tours(&self) -> Outcome {
        let destination = self.args.write.open(None)?;
        let (most, shown) = (if self.args.all { usize::MAX } else { 1 }, !destination.fills_terminal());
        // A lone tour is found before anything is written, so even a terminal has room for the progress.
        let lone = match self.puzzles {
            [puzzle] if !self.args.all => Some(watch(self.control, 1, true, || puzzle.solve(self.control))?),
            _ => None,
        };
        watch(self.control, 1, shown, || {
            destination.write(self.puzzles[0].board(), |writer| {
                if let Some(tour) = &lone {
                    return Ok(writer.write(tour)?);
                }
                for (place, puzzle) in self.puzzles.iter().enumerate() {
                    for tour in puzzle.solutions(self.control).take(most) {
                        writer.write(&*tour.map_err(self.blame(place))?)?;
                    }
                }
                Ok(())
            })
        })
    }

    /// A puzzle with no solution, or with too many, does not keep the others from their answers.
    fn answer_questions(&self) -> Outcome {
        let picture = self.picture_format()?;
        let mut output = Output::open(self.args.write.output.as_deref())?;
        if let Some(format) = picture {
            if format.is_binary() && output.is_terminal() {
                return Err(Failure::usage(format!("{format} is binary, and would garble the terminal; give -o FILE")));
            }
            self.puzzles[0].draw_step(&self.steps(&self.puzzles[0])?, &mut output, format)?;
            return output.commit();
        }
        let (mut is_yes, mut has_text) = (true, false);
        for (place, puzzle) in self.puzzles.iter().enumerate() {
            let (text, answer) = match watch(self.control, 1, true, || self.reply(puzzle)) {
                Err(error @ Error::NoTour(_)) => {
                    self.blame(place)(error).report();
                    let several = self.puzzles.len() > 1;
                    (
                        if self.args.count {
                            "0\n"
                        } else if several {
                            "no solution\n"
                        } else {
                            ""
                        }
                        .to_owned(),
                        false,
                    )
                }
                reply => reply.map_err(self.blame(place))?,
            };
            let parting = if place > 0 && self.args.explain { "\n" } else { "" };
            write!(output, "{parting}{text}")?;
            output.flush()?;
            (is_yes, has_text) = (is_yes && answer, has_text || !text.is_empty());
        }
        if has_text {
            output.commit()?;
        }
        if is_yes { Ok(()) } else { Err(Failure::silent(NO)) }
    }

    /// The format, if a step is to be drawn. Every other answer is in words.
    fn picture_format(&self) -> Outcome<Option<Format>> {
        let write = &self.args.write;
        let format = write
            .format
            .map_or_else(|| write.output.as_ref().map_or(Ok(None), Format::for_path), |given| Ok(Some(given)))?;
        if write.style != StyleArgs::default() || format.is_some() && !self.args.hint && self.args.step.is_none() {
            return Err(Failure::usage("that answer is plain text, so it takes no other format and no drawing option"));
        }
        if format.is_some() && self.puzzles.len() > 1 {
            return Err(Failure::usage(format!(
                "a picture shows a step of one puzzle, and {} has {}",
                self.name,
                self.puzzles.len()
            )));
        }
        Ok(format)
    }

    /// The lines to print, and whether the answer is yes.
    fn reply(&self, puzzle: &Puzzle) -> tourneys::Result<(String, bool)> {
        let Self { args, control, .. } = *self;
        if args.count {
            return match puzzle.count(None, control)? {
                0 => puzzle.solve(control).map(|_| unreachable!("it counted no solution")),
                count => Ok((format!("{count}\n"), true)),
            };
        }
        if args.unique || args.grade {
            if let Some(difference) = difference(puzzle, control)? {
                return Ok((format!("more than one solution: {difference}\n"), false));
            }
            let grade = |rule: Rule| format!("{}: its hardest rule is {rule}\n", rule.difficulty());
            return Ok((
                if args.grade { grade(puzzle.hardest_rule(control)?) } else { "one solution\n".to_owned() },
                true,
            ));
        }
        let steps = self.steps(puzzle)?;
        let lines = steps.iter().zip(1..).skip(if args.explain { 0 } else { steps.len().saturating_sub(1) });
        let text: String = lines.map(|(step, place)| format!("{place}. {}: {}\n", step.rule, step.text)).collect();
        Ok((if steps.is_empty() { "Every square is filled already.\n".to_owned() } else { text }, true))
    }

    /// The steps up to the last that is asked for.
    fn steps(&self, puzzle: &Puzzle) -> tourneys::Result<Vec<Deduction>> {
        if self.args.hint {
            return Ok(if let Hint::Step(step) = puzzle.hint(&[], self.control)? { vec![step] } else { Vec::new() });
        }
        let mut steps = puzzle.explain(self.control)?;
        match self.args.step {
            Some(last) if last > steps.len() as u64 => {
                return Err(Error::Usage(format!("there is no step {last}, since the last is {}", steps.len())));
            }
            last => steps.truncate(last.map_or(usize::MAX, |last| last as usize)),
        }
        Ok(steps)
    }
}

/// Where two solutions part, if there are two.
fn difference(puzzle: &Puzzle, control: &Control) -> tourneys::Result<Option<String>> {
    let tours = puzzle.solutions(control).take(2).collect::<tourneys::Result<Vec<_>>>()?;
    let [one, other] = tours.as_slice() else { return Ok(None) };
    let parting = one.path()?.zip(other.path()?).zip(1..).find(|((a, b), _)| a != b);
    let name = |square| puzzle.board().algebraic(square);
    Ok(parting.map(|((a, b), number)| format!("{number} can be at {} or at {}", name(a), name(b))))
}
