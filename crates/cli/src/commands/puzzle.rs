//! `puzzle`.

use std::io::{Read, Write};
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use tourneys::{
    Answers, Board, Control, Difficulty, Format, Length, Paper, PuzzleMaker, PuzzleOptions, Words, Worksheet,
};

use crate::args::{BoardArgs, SeedArgs, at_least_one, named};
use crate::failure::{Failure, Outcome};
use crate::input;
use crate::output::Output;
use crate::progress::watch;

const FORMATS: &[Format] =
    &[Format::Grid, Format::Csv, Format::Json, Format::Pdf, Format::Svg, Format::Png, Format::None];

/// Puzzles that must all be held before any is written: far more than anyone prints.
const MOST_HELD: u64 = 100_000;

/// Make puzzles that have exactly one solution
#[derive(Args)]
#[command(group(ArgGroup::new("words").args(["text", "text_file"])))]
#[command(after_help = "\
Examples:
  tourneys puzzle 6 --difficulty easy
  tourneys puzzle 8 --count 12 -o week.pdf
  tourneys puzzle 8 --difficulty hard -o hard.pdf --answers key.pdf
  tourneys puzzle --text \"Look before you leap\" -o motto.pdf")]
pub struct Puzzle {
    #[command(flatten)]
    pub board: BoardArgs,
    /// The grade: easy and medium need no guessing [default: medium]
    #[arg(long, value_name = "D", ignore_case = true, value_parser = named(Difficulty::ALL, Difficulty::name))]
    pub difficulty: Option<Difficulty>,
    /// How many to make
    #[arg(long, value_name = "N", default_value = "1", allow_negative_numbers = true, value_parser = at_least_one)]
    pub count: u64,
    /// The answer is a closed tour
    #[arg(long)]
    pub closed: bool,
    /// The square of number 1: as a1 from the bottom left, or as X,Y from 0,0 at the top left
    #[arg(long, value_name = "SQ", allow_hyphen_values = true)]
    pub start: Option<String>,
    /// Place the clues so that they look the same after a half turn, or else in a mirror
    #[arg(long, visible_alias = "symmetrical")]
    pub symmetric: bool,
    #[command(flatten)]
    pub seed: SeedArgs,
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

#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub struct SheetArgs {
    /// The format [default: by the file's extension, or else grid]
    #[arg(long, value_name = "F", ignore_case = true, value_parser = named(FORMATS, Format::name))]
    pub format: Option<Format>,
    /// Write to this file, which is replaced only when its new content is whole
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Put the answers in this file [default: on the last pages of a PDF]
    #[arg(long, value_name = "FILE")]
    pub answers: Option<PathBuf>,
    /// Leave the answers out of a PDF
    #[arg(long, conflicts_with = "answers")]
    pub no_answers: bool,
    /// The heading of each page
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    /// The rules under the heading, in your own words
    #[arg(long, value_name = "TEXT")]
    pub rules: Option<String>,
    /// The paper: a4, letter, another name, or a size as in 200x250mm [default: a4]
    #[arg(long, value_name = "P")]
    pub paper: Option<Paper>,
    /// Turn the paper, so that its longer side runs across
    #[arg(long)]
    pub landscape: bool,
    /// The blank edge of the paper [default: 15mm]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    pub margin: Option<Length>,
    /// The puzzles on a page [default: as many as leave room to write]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = at_least_one)]
    pub per_page: Option<u64>,
}

pub fn run(args: &Puzzle) -> Outcome {
    let (words, control) = (args.words.read()?, args.seed.limit.control());
    let board = match &words {
        Some(words) if args.board.size.is_none() && args.board.board.is_none() => words.board(args.closed)?,
        _ => args.board.read()?,
    };
    let is_long = args.count > 100 && board.cells() <= tourneys::Puzzle::MOST_SQUARES;
    args.seed.with_seed(is_long, |seed| {
        let maker = PuzzleMaker::new(board.clone(), args.options(&board, words, seed, &control)?)?;
        let (format, answers_format) = args.sheet.formats()?;
        let sheet = args.sheet.worksheet(&control);
        // This finds a bad option or file name before the long work, not after it.
        for format in [Some(format), answers_format].into_iter().flatten() {
            sheet.write(&[], std::io::sink(), format)?;
        }
        let mut output = Output::open(args.sheet.output.as_deref().filter(|_| format != Format::None))?;
        check_terminal(&output, format)?;
        if let Some((path, format)) = args.sheet.answers.as_deref().zip(answers_format) {
            check_terminal(output.open_second(path, "--answers")?, format)?;
        }
        let streams = !format.is_picture() && answers_format.is_none() && (!output.is_terminal() || args.count > 100);
        if !streams && args.count > MOST_HELD {
            return Err(Failure::usage(format!(
                "sheets and answers are made for at most {MOST_HELD} puzzles at a time"
            )));
        }
        let (mut held, mut parting) = (Vec::new(), "");
        watch(&control, args.count, !(streams && output.is_terminal()), || {
            maker.for_each(args.seed.first, args.count, |puzzle| {
                if !streams {
                    held.push(puzzle);
                    return Ok(());
                }
                output.write_all(parting.as_bytes())?;
                parting = if matches!(format, Format::Grid | Format::Csv) { "\n" } else { "" };
                sheet.write(&[puzzle], &mut output, format)
            })
        })?;
        if let Some(format) = answers_format {
            let mut key = sheet.clone();
            key.answers = Answers::Only;
            let mut answers = Vec::new();
            key.write(&held, &mut answers, format)?;
            output.fill_second(answers)?;
        }
        sheet.write(&held, &mut output, format)?;
        output.commit()
    })
}

fn check_terminal(output: &Output, format: Format) -> Outcome {
    if format.is_binary() && output.is_terminal() {
        return Err(Failure::usage(format!("{format} is binary, and would garble the terminal; give -o FILE")));
    }
    Ok(())
}

impl Puzzle {
    fn options(&self, board: &Board, words: Option<Words>, seed: u64, control: &Control) -> Outcome<PuzzleOptions> {
        let start = self.start.as_deref().map(|text| board.square(text)).transpose();
        let mut options = PuzzleOptions::default();
        options.start = start.map_err(|error| Failure::from(error).about("--start"))?;
        (options.difficulty, options.closed, options.symmetric) = (self.difficulty, self.closed, self.symmetric);
        (options.words, options.seed, options.control) = (words, seed, control.clone());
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

impl SheetArgs {
    /// The format of the puzzles, and that of the answers if they have a file.
    fn formats(&self) -> Outcome<(Format, Option<Format>)> {
        let by_name = |path: &Option<PathBuf>| path.as_ref().map_or(Ok(None), Format::for_path);
        let format =
            self.format.map_or_else(|| by_name(&self.output), |given| Ok(Some(given)))?.unwrap_or(Format::Grid);
        let answers = self
            .answers
            .as_ref()
            .map(|_| by_name(&self.answers))
            .transpose()?
            .map(|named| named.unwrap_or(Format::Grid));
        let lays_out = self.title.is_some() || self.rules.is_some() || self.paper.is_some() || self.margin.is_some();
        if (lays_out || self.landscape || self.per_page.is_some())
            && !format.is_picture()
            && !answers.is_some_and(Format::is_picture)
        {
            return Err(Failure::usage(
                "the options for a page need a sheet: give --format pdf, svg or png, or -o with such a file",
            ));
        }
        Ok((format, answers))
    }

    fn worksheet(&self, control: &Control) -> Worksheet {
        let (mut sheet, paper) = (Worksheet::default(), self.paper.unwrap_or(Paper::A4));
        sheet.paper = Some(if self.landscape { paper.landscape() } else { paper });
        (sheet.title, sheet.rules, sheet.margin) = (self.title.clone(), self.rules.clone(), self.margin);
        sheet.per_page = self.per_page.map(|count| count.try_into().unwrap_or(u32::MAX));
        sheet.answers = if self.no_answers || self.answers.is_some() { Answers::None } else { Answers::After };
        sheet.control = control.clone();
        sheet
    }
}
