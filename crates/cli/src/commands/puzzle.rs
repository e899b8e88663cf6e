//! `puzzle`.

use std::io::{Read, Write};
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use tourneys::{Board, Control, Difficulty, Format, PuzzleMaker, PuzzleOptions, Words};

use crate::args::{BoardArgs, SeedArgs, ShapeArgs, SheetArgs, at_least_one, named};
use crate::failure::{Failure, Outcome};
use crate::input;
use crate::progress::watch;

/// Puzzles that must all be held before any is written: far more than anyone prints.
const MOST_HELD: u64 = 100_000;

/// Make puzzles that have exactly one solution
#[derive(Args)]
#[command(group(ArgGroup::new("words").args(["text", "text_file"])))]
#[command(mut_arg("save_board", |arg| arg.conflicts_with("answers")))]
#[command(mut_arg("invert", |arg| arg.help("Take what is outside the shape or the letters")))]
#[command(after_help = "\
Examples:
  tourneys puzzle 6 --difficulty easy
  tourneys puzzle 8 --count 12 -o week.pdf
  tourneys puzzle 8 --difficulty hard -o hard.pdf --answers key.pdf
  tourneys puzzle 7 --difficulty hard --no-guessing --count 5 --sort -o 5.json
  tourneys puzzle 9 --closed --fit
  tourneys puzzle --text \"Look before you leap\" -o motto.pdf")]
pub struct Puzzle {
    #[command(flatten)]
    pub board: BoardArgs,
    /// The grade: easy and medium need no guessing [default: medium]
    #[arg(long, value_name = "D", ignore_case = true, value_parser = named(Difficulty::ALL, Difficulty::name))]
    pub difficulty: Option<Difficulty>,
    /// A hard puzzle needs no guessing either
    #[arg(long)]
    pub no_guessing: bool,
    /// The lowest score, which measures a puzzle's effort
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub min_score: Option<u32>,
    /// The highest score
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub max_score: Option<u32>,
    /// How many to make, each with a different answer
    #[arg(long, value_name = "N", default_value = "1", allow_negative_numbers = true, value_parser = at_least_one)]
    pub count: u64,
    /// The answer is a closed tour
    #[arg(long)]
    pub closed: bool,
    /// The answer is a magic tour, whose rows have equal sums, and whose columns do
    #[arg(long)]
    pub magic: bool,
    /// The square of number 1: as a1 from the bottom left, or as X,Y from 0,0 at the top left
    #[arg(long, value_name = "SQ", allow_hyphen_values = true)]
    pub start: Option<String>,
    /// Place the clues so that they look the same after a half turn, or else in a mirror
    #[arg(long, visible_alias = "symmetrical")]
    pub symmetric: bool,
    #[command(flatten)]
    pub seed: SeedArgs,
    #[command(flatten)]
    pub shape: ShapeArgs,
    #[command(flatten)]
    pub words: WordArgs,
    #[command(flatten)]
    pub sheet: SheetArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Word puzzles")]
pub struct WordArgs {
    /// Lay the letters of this text along the tour; with no SIZE, a board is chosen to fit
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub text: Option<String>,
    /// Read that text from a file
    #[arg(long, value_name = "FILE")]
    pub text_file: Option<PathBuf>,
    /// A syllable to a square: spaces and hyphens part them, as in "a roll-ing stone"
    #[arg(long, requires = "words")]
    pub syllables: bool,
}

pub fn run(args: &Puzzle) -> Outcome {
    let words = args.words.read()?;
    let control = args.seed.limit.control();
    let is_drawn = args.shape.shape.is_some() || args.shape.letters.is_some();
    let has_board = args.board.size.is_some() || args.board.board.is_some() || !args.board.holes.is_empty() || is_drawn;
    let given = match &words {
        Some(words) if !has_board => words.board(args.closed)?,
        _ => args.shape.board(&args.board, None, &control)?,
    };
    // A board that is too large is refused before it is fitted.
    tourneys::Puzzle::new(given.clone(), [])?;
    let mut options = args.options(&given, words, &control)?;
    let fit = args.shape.fit(&given, &options.for_tours())?;
    let board = fit.as_ref().map_or(given, |fit| fit.board().clone());
    args.seed.with_seed(args.count > 100, |seed| {
        options.seed = seed;
        let maker = match &fit {
            Some(fit) => PuzzleMaker::fitted(fit, options)?,
            None => PuzzleMaker::new(board.clone(), options)?,
        };
        let mut press = args.sheet.open(Format::Grid, 1, &control)?;
        args.shape.open_saved_board(&mut press.output)?;
        let format = press.format;
        // A spreadsheet's mark for foreign letters must come once, and first.
        let is_marked = format == Format::Csv && (args.words.text.is_some() || args.words.text_file.is_some());
        let must_hold = format.is_picture() || press.answers_format.is_some() || args.sheet.sort || is_marked;
        let streams = !must_hold && (!press.output.is_terminal() || args.count > 100);
        if !streams && args.count > MOST_HELD {
            return Err(Failure::usage(format!(
                "sheets, answers and sorted lists are made for at most {MOST_HELD} puzzles at a time"
            )));
        }
        press.check(&board, args.count)?;
        args.shape.report(fit.as_ref(), &mut press.output)?;
        let mut held = Vec::new();
        let mut parting = "";
        watch(&control, args.count, !(streams && press.output.is_terminal()), || {
            maker.for_each(args.seed.first, args.count, |puzzle| {
                if !streams {
                    held.push(puzzle);
                    return Ok(());
                }
                press.output.write_all(parting.as_bytes())?;
                parting = if matches!(format, Format::Grid | Format::Csv) { "\n" } else { "" };
                press.sheet.write(&[puzzle], &mut press.output, format)
            })
        })?;
        if args.sheet.sort {
            held.sort_by_key(tourneys::Puzzle::score);
        }
        press.finish(vec![held])
    })
}

impl Puzzle {
    fn options(&self, board: &Board, words: Option<Words>, control: &Control) -> Outcome<PuzzleOptions> {
        let start = self.start.as_deref().map(|text| board.square(text)).transpose();
        let mut options = PuzzleOptions::default();
        options.start = start.map_err(|error| Failure::from(error).about("--start"))?;
        options.difficulty = self.difficulty;
        options.no_guessing = self.no_guessing;
        options.min_score = self.min_score;
        options.max_score = self.max_score;
        options.closed = self.closed;
        options.magic = self.magic;
        options.symmetric = self.symmetric;
        options.words = words;
        options.control = control.clone();
        Ok(options)
    }
}

impl WordArgs {
    fn read(&self) -> Outcome<Option<Words>> {
        self.text_file.iter().for_each(|path| input::protect(path));
        let text = match &self.text_file {
            Some(path) => Some(read_text(input::open(path)?).map_err(|failure| failure.about(input::name(path)))?),
            None => self.text.clone(),
        };
        Ok(text.as_deref().map(if self.syllables { Words::syllables } else { Words::letters }).transpose()?)
    }
}

/// A code page is refused, since a guess at it would print wrong letters.
fn read_text(input: impl Read) -> Outcome<String> {
    const MOST_BYTES: u64 = 1 << 20;
    let mut bytes = Vec::new();
    if input.take(MOST_BYTES).read_to_end(&mut bytes)? as u64 == MOST_BYTES {
        return Err(Failure::usage("the text is far too long, and fits no board"));
    }
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16(&bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>()).ok()
    };
    let text = match bytes[..] {
        [0xff, 0xfe, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8(bytes).ok(),
    };
    text.filter(|text| !text.contains('\0')).ok_or_else(|| Failure::usage("it is not Unicode text; save it as UTF-8"))
}
