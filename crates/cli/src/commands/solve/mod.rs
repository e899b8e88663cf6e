//! `solve`.

mod questions;

use std::io::Write;
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use tourneys::{Control, Dictionary, Error, Format, Puzzle, Reading};

use crate::args::{LimitArgs, ReadArgs, StyleArgs, WriteArgs, at_least_one, check_terminal};
use crate::failure::{Failure, NO, Outcome, note};
use crate::input;
use crate::output::Output;
use crate::progress::watch;

/// Fill in a partly numbered board, or find the route through a grid of letters
#[derive(Args)]
#[command(group(ArgGroup::new("question").args(["all", "count", "unique", "grade", "score", "explain", "hint", "step", "dictionary"])))]
#[command(after_help = "\
A blank is . _ - ? 0 -1 or an empty field, and a hole is # or X. The board has at most 1024 squares.

Examples:
  tourneys solve puzzle.txt
  tourneys solve puzzle.txt --hint
  tourneys puzzle 8 | tourneys solve - --explain
  tourneys solve puzzle.txt --grade --json
  tourneys puzzle --text \"Now you leap\" | tourneys solve - --text \"Now you leap\"
  echo a1 b3 c5 | tourneys solve - --size 8 --closed")]
pub struct Solve {
    /// Partly numbered grids, grids of letters, or the first squares of a tour with --size or --board; - is standard input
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
    /// Say only its score, which measures the effort that it takes
    #[arg(long)]
    pub score: bool,
    /// Give the steps as a person would take them, each with its rule
    #[arg(long)]
    pub explain: bool,
    /// Give the first step alone, in words or as a picture
    #[arg(long)]
    pub hint: bool,
    /// Give this step alone, in words or as a picture
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = at_least_one)]
    pub step: Option<u64>,
    /// Answer in JSON, with a line for each puzzle
    #[arg(long, conflicts_with = "format")]
    pub json: bool,
    /// The square of number 1, or of the first letter
    #[arg(long, value_name = "SQ", allow_hyphen_values = true)]
    pub start: Option<String>,
    /// Find the route that spells this text in a grid of letters or syllables, and say if it is the only one
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "dictionary")]
    pub text: Option<String>,
    /// Find the texts that such a grid spells with the words of this file, the likeliest first
    #[arg(long, value_name = "WORDS")]
    pub dictionary: Option<PathBuf>,
    /// How many of those texts to give [default: 5]
    #[arg(long, value_name = "N", requires = "dictionary", value_parser = clap::value_parser!(u16).range(1..))]
    pub best: Option<u16>,
    #[command(flatten)]
    pub limit: LimitArgs,
    #[command(flatten)]
    pub read: ReadArgs,
    #[command(flatten)]
    pub write: WriteArgs,
}

const BEST: u16 = 5;

pub fn run(args: &Solve) -> Outcome {
    let control = args.limit.control();
    let puzzles = args.puzzles(&control)?;
    let dictionary = args.dictionary.as_deref().map(|path| {
        input::protect(path);
        Dictionary::read(input::open(path)?).map_err(|error| Failure::from(error).about(input::name(path)))
    });
    let write = &args.write;
    let format = match (write.format, &write.output) {
        _ if args.json => Some(Format::Json),
        (None, Some(path)) => Format::for_path(path)?,
        (format, _) => format,
    };
    let is_json = format == Some(Format::Json);
    let job = Job {
        args,
        puzzles: &puzzles,
        control: &control,
        dictionary: dictionary.transpose()?,
        name: input::name(&args.file),
        is_json,
    };
    let asks_for_step = args.hint || args.step.is_some();
    let is_question = args.count || args.unique || args.grade || args.score || args.explain || asks_for_step;
    match format.filter(|_| !is_json) {
        Some(format) if asks_for_step => job.draw_step(format),
        None if is_question || job.dictionary.is_some() => job.answer_questions(),
        Some(_) if is_question => Err(not_a_picture()),
        _ => job.write_tours(),
    }
}

fn not_a_picture() -> Failure {
    Failure::usage("that answer is plain text or JSON, so it takes no other format and no drawing option")
}

impl Solve {
    fn puzzles(&self, control: &Control) -> Outcome<Vec<Puzzle>> {
        let options = self.read.options(control)?;
        let is_spelt = self.text.is_some() || self.dictionary.is_some();
        let read = if is_spelt { input::letter_grids } else { input::puzzles };
        let complete = |mut puzzle: Puzzle| {
            if let Some(start) = &self.start {
                let started = puzzle.board().square(start).and_then(|start| puzzle.with_start(start));
                puzzle = started.map_err(|error| Failure::from(error).about("--start"))?;
            }
            match &self.text {
                Some(text) => Ok(puzzle.with_text(text)?),
                None if !is_spelt && puzzle.is_word_puzzle() && puzzle.text().is_none() => {
                    let refusal = "it is a grid of letters; give its --text, or a --dictionary to find that";
                    Err(Failure::usage(refusal).about(input::name(&self.file)))
                }
                None => Ok(puzzle),
            }
        };
        read(&self.file, &options, self.closed, self.magic)?.into_iter().map(complete).collect()
    }
}

struct Job<'a> {
    args: &'a Solve,
    puzzles: &'a [Puzzle],
    control: &'a Control,
    dictionary: Option<Dictionary>,
    name: String,
    is_json: bool,
}

impl Job<'_> {
    /// Says which puzzle failed, if there are several.
    fn blame(&self, place: usize) -> impl Fn(Error) -> Failure {
        move |error| match self.puzzles.len() {
            1 => error.into(),
            _ => Failure::from(error).about(format_args!("puzzle {} of {}", place + 1, self.name)),
        }
    }

    /// None, if there is no dictionary.
    fn readings(&self, puzzle: &Puzzle) -> tourneys::Result<Vec<Reading>> {
        let most = self.args.best.unwrap_or(BEST).into();
        self.dictionary.as_ref().map_or(Ok(Vec::new()), |words| puzzle.readings(words, most, self.control))
    }

    fn write_tours(&self) -> Outcome {
        let destination = self.args.write.open(self.is_json.then_some(Format::Json))?;
        let most = if self.args.all { usize::MAX } else { 1 };
        let shown = !destination.fills_terminal();
        // A lone tour is found before anything is written, so even a terminal has room for the progress.
        let lone = match self.puzzles {
            [puzzle] if !self.args.all && self.dictionary.is_none() => {
                Some(watch(self.control, 1, true, || puzzle.solve(self.control))?)
            }
            _ => None,
        };
        watch(self.control, 1, shown, || {
            destination.write(self.puzzles[0].board(), |writer| {
                if let Some(tour) = &lone {
                    return Ok(writer.write(tour)?);
                }
                for (place, puzzle) in self.puzzles.iter().enumerate() {
                    if let Some(best) = self.readings(puzzle).map_err(self.blame(place))?.first() {
                        writer.write(&best.tour)?;
                        note("text", &best.text);
                        continue;
                    }
                    for tour in puzzle.solutions(self.control).take(most) {
                        writer.write(&*tour.map_err(self.blame(place))?)?;
                    }
                }
                Ok(())
            })
        })?;
        if self.args.text.is_some() && !self.args.all {
            self.puzzles.iter().for_each(|puzzle| note("route", self.uniqueness(puzzle)));
        }
        Ok(())
    }

    fn uniqueness(&self, puzzle: &Puzzle) -> String {
        let from = puzzle
            .clues()
            .first()
            .map(|clue| format!(" from {}", puzzle.board().algebraic(clue.1)))
            .unwrap_or_default();
        match self.difference(puzzle) {
            Ok(None) => format!("it is the only one{from} that spells the text"),
            Ok(Some(difference)) => format!("more than one{from} spells the text: {difference}"),
            Err(error) => format!("it is not known whether another spells the text, since the search {error}"),
        }
    }

    fn draw_step(&self, format: Format) -> Outcome {
        let style = &self.args.write.style;
        if *style != (StyleArgs { pixels: style.pixels, ..StyleArgs::default() }) {
            return Err(Failure::usage(
                "the picture of a step has a look of its own, and of the drawing options takes only --pixels",
            ));
        }
        let [puzzle] = self.puzzles else {
            return Err(Failure::usage(format!(
                "a picture shows a step of one puzzle, and {} has {}",
                self.name,
                self.puzzles.len()
            )));
        };
        let mut output = Output::open(self.args.write.output.as_deref())?;
        check_terminal(&output, format)?;
        puzzle.draw_step_sized(&self.steps(puzzle)?, &mut output, format, style.pixels)?;
        output.commit()
    }

    /// A puzzle with no solution, or with too many, does not keep the others from their answers.
    fn answer_questions(&self) -> Outcome {
        if self.args.write.style != StyleArgs::default() {
            return Err(not_a_picture());
        }
        let mut output = Output::open(self.args.write.output.as_deref())?;
        let mut is_yes = true;
        let mut has_text = false;
        let is_long = self.args.explain || self.dictionary.is_some();
        for (place, puzzle) in self.puzzles.iter().enumerate() {
            let reply = match watch(self.control, 1, true, || self.reply(puzzle)) {
                Err(proof @ Error::NoTour(_)) => {
                    let reply = self.no_solution(&proof);
                    self.blame(place)(proof).report();
                    reply
                }
                reply => reply.map_err(self.blame(place))?,
            };
            let parting = if place > 0 && is_long { "\n" } else { "" };
            let text = if self.is_json { format!("{}\n", reply.json) } else { format!("{parting}{}", reply.text) };
            output.write_all(text.as_bytes())?;
            output.flush()?;
            is_yes &= reply.is_yes;
            has_text |= !text.is_empty();
        }
        if has_text {
            output.commit()?;
        }
        if is_yes { Ok(()) } else { Err(Failure::silent(NO)) }
    }
}
