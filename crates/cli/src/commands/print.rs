//! `print`.

use std::path::{Path, PathBuf};

use clap::Args;
use rayon::prelude::*;
use tourneys::{Control, Error, Format, Puzzle};

use crate::args::{LimitArgs, ReadArgs, SheetArgs, at_least_one};
use crate::failure::{Failure, Outcome, note};
use crate::input;
use crate::output::Output;
use crate::progress::watch;

/// A note on repeated answers names no more pairs than this.
const MOST_REPEATS: usize = 10;

/// Typeset puzzles from files, as sheets, a book or a bare grid
#[derive(Args)]
#[command(after_help = "\
Each puzzle is solved and graded first, and one that does not have exactly one solution is refused.

Examples:
  tourneys print puzzle.txt -o sheet.pdf
  tourneys print puzzle.txt --book --paper 6x9in --language de -o book.pdf
  tourneys print puzzle.txt --bare --width 45mm -o column.svg
  tourneys print --list-phrases --language fr")]
pub struct Print {
    /// Files of puzzles, as `puzzle` writes them or typed by hand; each is a chapter of a book, and - is standard input
    #[arg(required_unless_present = "list_phrases", value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Print only this puzzle, counted from 1 straight through the files
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = at_least_one)]
    pub only: Option<u64>,
    /// The answers are closed tours
    #[arg(long)]
    pub closed: bool,
    /// The answers are magic tours
    #[arg(long)]
    pub magic: bool,
    /// What a grid of letters spells, if its file does not say; give it once for each such grid, in order
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub text: Vec<String>,
    /// Print a puzzle that has several solutions too, with one of them as its answer
    #[arg(long)]
    pub allow_several: bool,
    /// Write every printed word, as a file to edit and give to --language
    #[arg(long, conflicts_with = "files")]
    pub list_phrases: bool,
    #[command(flatten)]
    pub limit: LimitArgs,
    #[command(flatten)]
    pub read: ReadArgs,
    #[command(flatten)]
    pub sheet: SheetArgs,
}

/// A puzzle, and where it is from: its file, and its place there, from 1.
struct Entry<'a> {
    puzzle: Puzzle,
    file: usize,
    path: &'a Path,
    place: usize,
}

impl Entry<'_> {
    fn name(&self) -> String {
        format!("puzzle {} of {}", self.place, input::name(self.path))
    }
}

pub fn run(args: &Print) -> Outcome {
    if args.list_phrases {
        let phrases = args.sheet.words.phrases()?;
        let mut output = Output::open(args.sheet.output.as_deref())?;
        std::io::Write::write_all(&mut output, phrases.to_string().as_bytes())?;
        return output.commit();
    }
    let control = args.limit.control();
    let mut entries = args.entries(&control)?;
    let is_picked = args.only.is_some();
    if let Some(only) = args.only {
        let count = entries.len();
        let picked = entries.into_iter().nth(usize::try_from(only - 1).unwrap_or(usize::MAX));
        entries = vec![
            picked.ok_or_else(|| Failure::usage(format!("there is no puzzle {only}, since the last is {count}")))?,
        ];
    }
    let mut press = args.sheet.open(Format::Pdf, if is_picked { 1 } else { args.files.len() }, &control)?;
    press.sheet.first_number = press.sheet.first_number.or(args.only.and_then(|only| only.try_into().ok()));
    let graded: Vec<Outcome<Puzzle>> =
        watch(&control, 1, true, || entries.par_iter().map(|entry| args.graded(entry, &control)).collect());
    for (entry, puzzle) in entries.iter_mut().zip(graded) {
        entry.puzzle = puzzle?;
    }
    if args.sheet.sort {
        entries.sort_by_key(|entry| (entry.file, entry.puzzle.score()));
    }
    let chapter = |entries: &[Entry]| entries.iter().map(|entry| entry.puzzle.clone()).collect();
    press.finish(entries.chunk_by(|one, next| one.file == next.file).map(chapter).collect())?;
    note_repeats(&entries);
    Ok(())
}

fn note_repeats(entries: &[Entry]) {
    let repeats = Puzzle::repeated_answers(entries.iter().map(|entry| &entry.puzzle));
    for &(first, later) in repeats.iter().take(MOST_REPEATS) {
        note(
            "note",
            format_args!(
                "{} has the same answer as {}, perhaps turned or reversed",
                entries[later].name(),
                entries[first].name()
            ),
        );
    }
    if repeats.len() > MOST_REPEATS {
        note("note", format_args!("in all, {} puzzles repeat an answer", repeats.len()));
    }
}

impl Print {
    fn entries(&self, control: &Control) -> Outcome<Vec<Entry<'_>>> {
        let options = self.read.options(control)?;
        let mut texts = self.text.iter();
        let mut entries = Vec::new();
        for (file, path) in self.files.iter().enumerate() {
            for (mut puzzle, place) in input::puzzles(path, &options, self.closed, self.magic)?.into_iter().zip(1..) {
                if puzzle.is_word_puzzle()
                    && puzzle.text().is_none()
                    && let Some(text) = texts.next()
                {
                    puzzle = puzzle.with_text(text)?;
                }
                entries.push(Entry { puzzle, file, path, place });
            }
        }
        if texts.next().is_some() {
            return Err(Failure::usage("--text is given more often than there are grids of letters that have no text"));
        }
        Ok(entries)
    }

    fn graded(&self, entry: &Entry, control: &Control) -> Outcome<Puzzle> {
        let puzzle = &entry.puzzle;
        let needs_no_answer = self.sheet.no_answers || self.sheet.page.bare && self.sheet.answers.is_none();
        if puzzle.is_word_puzzle() && puzzle.text().is_none() && needs_no_answer {
            return Ok(puzzle.clone());
        }
        match puzzle.graded(control) {
            Err(Error::Invalid(_)) if self.allow_several => Ok(puzzle.clone()),
            Err(Error::Invalid(fault)) => Err(Error::Invalid(format!("{fault}; give more clues, or --allow-several"))),
            graded => graded,
        }
        .map_err(|error| Failure::from(error).about(entry.name()))
    }
}
