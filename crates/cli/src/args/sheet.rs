//! Where puzzles go, and how they are set on a page.

use std::path::{Path, PathBuf};

use clap::Args;
use tourneys::{Answers, Board, Book, Chapter, Control, Font, Format, Length, Paper, Phrases, Puzzle, Worksheet};

use super::{at_least_one, named};
use crate::failure::{Failure, Outcome, note};
use crate::input;
use crate::output::Output;

const FORMATS: &[Format] =
    &[Format::Grid, Format::Csv, Format::Json, Format::Pdf, Format::Svg, Format::Png, Format::None];

/// Fonts of Chinese and of colour emoji are the largest, at tens of megabytes.
const LARGEST_FONT: u64 = 1 << 28;

#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub struct SheetArgs {
    /// The format [default: by the file's extension]
    #[arg(long, value_name = "F", ignore_case = true, value_parser = named(FORMATS, Format::name))]
    pub format: Option<Format>,
    /// Write to this file, which is replaced only when its new content is whole
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Put the answers in this file [default: on the last pages of a PDF]
    #[arg(long, value_name = "FILE")]
    pub answers: Option<PathBuf>,
    /// Leave the answers out of a PDF or JSON
    #[arg(long, conflicts_with = "answers")]
    pub no_answers: bool,
    /// Put the puzzles in the order of their scores, the easiest first
    #[arg(long)]
    pub sort: bool,
    #[command(flatten)]
    pub page: PageArgs,
    #[command(flatten)]
    pub words: PhraseArgs,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Pages")]
pub struct PageArgs {
    /// Make a book: a PDF with a title page, contents, a page on how to solve, chapters and answers
    #[arg(long, conflicts_with = "bare")]
    pub book: bool,
    /// The grid alone, tightly cropped, as for a newspaper's column
    #[arg(long)]
    pub bare: bool,
    /// The width of a bare grid, as in 45mm [default: 8mm for each square]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    pub width: Option<Length>,
    /// The paper, or a book's trimmed page: a4, letter, another name, or a size as in 6x9in [default: a4]
    #[arg(long, value_name = "P")]
    pub paper: Option<Paper>,
    /// Turn the paper, so that its longer side runs across
    #[arg(long)]
    pub landscape: bool,
    /// The blank edge of the paper [default: 15mm]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    pub margin: Option<Length>,
    /// What the binding takes of a book's page, beside the margin [default: 0.25in]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, requires = "book")]
    pub gutter: Option<Length>,
    /// The puzzles on a page [default: as many as leave room to write]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = at_least_one)]
    pub per_page: Option<u64>,
    /// Black ink only
    #[arg(long, alias = "black-only")]
    pub black: bool,
    /// Leave all the squares white
    #[arg(long)]
    pub no_shading: bool,
    /// A TrueType or OpenType file, or the name of an installed font
    #[arg(long, value_name = "FONT")]
    pub font: Option<PathBuf>,
    /// The bold face to go with it
    #[arg(long, value_name = "FONT", requires = "font")]
    pub bold_font: Option<PathBuf>,
    /// The pixels to an inch of a PNG [default: 300]
    #[arg(long, value_name = "N")]
    pub dpi: Option<u32>,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Printed words")]
pub struct PhraseArgs {
    /// The heading of each page, or the title of a book
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    /// The rules under the heading, in your own words
    #[arg(long, value_name = "TEXT")]
    pub rules: Option<String>,
    /// The line under a book's title [default: the number of puzzles]
    #[arg(long, value_name = "TEXT", requires = "book")]
    pub subtitle: Option<String>,
    /// The name on a book's title page
    #[arg(long, value_name = "TEXT", requires = "book")]
    pub author: Option<String>,
    /// The small print on the back of that page; \n starts a new line
    #[arg(long, value_name = "TEXT", requires = "book")]
    pub imprint: Option<String>,
    /// The title of a chapter; give it once for each, in order [default: its grade]
    #[arg(long, value_name = "TEXT", requires = "book")]
    pub chapter: Vec<String>,
    /// en, de, fr, es or nl, or a file of phrases like that of `print --list-phrases` [default: en]
    #[arg(long, value_name = "L")]
    pub language: Option<PathBuf>,
    /// Change one phrase, as in hard=Fiendish, or leave it out, as in answer-on=
    #[arg(long, value_name = "NAME=TEXT")]
    pub phrase: Vec<String>,
    /// The number of the first puzzle [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub first_number: Option<u32>,
    /// Print each puzzle's score
    #[arg(long)]
    pub scores: bool,
    /// Print each puzzle's seed and sample
    #[arg(long)]
    pub seeds: bool,
}

/// An opened destination for puzzles.
pub struct Press {
    pub output: Output,
    pub format: Format,
    pub answers_format: Option<Format>,
    pub sheet: Worksheet,
    /// Its sheet is that one.
    book: Option<Book>,
    chapter_titles: Vec<String>,
}

impl SheetArgs {
    /// Checks the options and opens the files. `default` is the format if neither an option nor a file's name gives one.
    pub fn open(&self, default: Format, chapters: usize, control: &Control) -> Outcome<Press> {
        let (format, answers_format) = self.formats(default)?;
        let titles = &self.words.chapter;
        if !titles.is_empty() && titles.len() != chapters {
            let given = titles.len();
            return Err(Failure::usage(format!(
                "give --chapter once for each chapter, or not at all: there are {chapters}, and it is given for {given}"
            )));
        }
        let mut sheet = self.worksheet(control)?;
        let stay_in = !self.no_answers && (self.answers.is_none() || format == Format::Json);
        sheet.answers = if stay_in { Answers::After } else { Answers::None };
        let mut book = Book::default();
        book.gutter = self.page.gutter;
        for format in [Some(format), answers_format].into_iter().flatten() {
            sheet.write(&[], std::io::sink(), format)?;
        }
        let mut output = Output::open(self.output.as_deref().filter(|_| format != Format::None))?;
        check_terminal(&output, format)?;
        if let Some((path, format)) = self.answers.as_deref().zip(answers_format) {
            check_terminal(output.open_second(path, "--answers")?, format)?;
        }
        Ok(Press {
            output,
            format,
            answers_format,
            sheet,
            book: self.page.book.then_some(book),
            chapter_titles: titles.clone(),
        })
    }

    /// The format of the puzzles, and that of the answers if they have a file.
    fn formats(&self, default: Format) -> Outcome<(Format, Option<Format>)> {
        let default = if self.page.book { Format::Pdf } else { default };
        let format = match (self.format, self.output.as_deref().filter(|&path| path != Path::new("-"))) {
            (Some(given), _) => given,
            (None, Some(path)) => Format::for_path(path)?.unwrap_or(Format::Grid),
            (None, None) => default,
        };
        let answers =
            self.answers.as_ref().map(Format::for_path).transpose()?.map(|named| named.unwrap_or(Format::Grid));
        if self.page.book && format != Format::Pdf {
            return Err(Failure::usage(format!("a book is a PDF, and not {format}; give -o a name that ends in .pdf")));
        }
        let lays_out = self.page != PageArgs::default() || self.words != PhraseArgs::default();
        if lays_out && !format.is_picture() && !answers.is_some_and(Format::is_picture) {
            return Err(Failure::usage(
                "the options for a page need a sheet: give --format pdf, svg or png, or -o with such a file",
            ));
        }
        if self.page.dpi.is_some() && format != Format::Png && answers != Some(Format::Png) {
            return Err(Failure::usage("only png has pixels for --dpi to count"));
        }
        Ok((format, answers))
    }

    fn worksheet(&self, control: &Control) -> Outcome<Worksheet> {
        let Self { page, words, .. } = self;
        let mut sheet = Worksheet::default();
        sheet.paper = if page.landscape { Some(page.paper.unwrap_or(Paper::A4).landscape()) } else { page.paper };
        sheet.margin = page.margin;
        sheet.per_page = page.per_page.map(|count| count.try_into().unwrap_or(u32::MAX));
        sheet.bare = page.bare;
        sheet.width = page.width;
        sheet.black = page.black;
        sheet.no_shading = page.no_shading;
        sheet.dpi = page.dpi;
        sheet.font = page.font.as_deref().map(read_font).transpose()?;
        if let Some(bold) = page.bold_font.as_deref().map(read_font).transpose()? {
            sheet.font = sheet.font.map(|font| font.with_bold(bold));
        }
        sheet.title = words.title.clone();
        sheet.rules = words.rules.clone();
        sheet.phrases = words.phrases()?;
        sheet.first_number = words.first_number;
        sheet.scores = words.scores;
        sheet.seeds = words.seeds;
        sheet.control = control.clone();
        Ok(sheet)
    }
}

impl PhraseArgs {
    pub fn phrases(&self) -> Outcome<Phrases> {
        let mut phrases = self.language.as_deref().map(read_language).transpose()?.unwrap_or_default();
        for (name, text) in [
            ("subtitle", &self.subtitle),
            ("subtitle-of-one", &self.subtitle),
            ("author", &self.author),
            ("imprint", &self.imprint),
        ] {
            text.iter().try_for_each(|text| phrases.set(name, text))?;
        }
        for phrase in &self.phrase {
            let Some((name, text)) = phrase.split_once('=') else {
                return Err(Failure::usage(format!(
                    "--phrase takes a name and its text, as in hard=Fiendish, and not '{phrase}'"
                )));
            };
            phrases.set(name.trim(), text.trim())?;
        }
        let left = phrases.untranslated();
        if !left.is_empty() {
            note("note", format_args!("these phrases are not translated, and stay in English: {}", left.join(", ")));
        }
        Ok(phrases)
    }
}

fn read_language(name: &Path) -> Outcome<Phrases> {
    match Phrases::language(&name.to_string_lossy()) {
        Err(_) if name.exists() || name.extension().is_some() => {
            input::protect(name);
            Phrases::read(input::open(name)?).map_err(|error| Failure::from(error).about(input::name(name)))
        }
        built_in => Ok(built_in?),
    }
}

fn read_font(name: &Path) -> Outcome<Font> {
    use std::io::Read;
    if !name.exists() {
        return Ok(Font::installed(&name.to_string_lossy())?);
    }
    input::protect(name);
    let mut file = Vec::new();
    let read = input::open(name)?.take(LARGEST_FONT).read_to_end(&mut file);
    read.map_err(Into::into)
        .and_then(|_| Font::from_bytes(&file))
        .map_err(|error| Failure::from(error).about(input::name(name)))
}

pub fn check_terminal(output: &Output, format: Format) -> Outcome {
    if format.is_binary() && output.is_terminal() {
        return Err(Failure::usage(format!("{format} is binary, and would garble the terminal; give -o FILE")));
    }
    Ok(())
}

impl Press {
    /// Fails if so many puzzles of a board could not be written, so that they are not made in vain.
    pub fn check(&self, board: &Board, count: u64) -> Outcome {
        match self.book() {
            Some(book) => book.check(board)?,
            None => self.sheet.check(board, count, self.format)?,
        }
        Ok(self.answers_format.map_or(Ok(()), |format| self.key().check(board, count, format))?)
    }

    fn book(&self) -> Option<Book> {
        let mut book = self.book.clone()?;
        book.sheet = self.sheet.clone();
        Some(book)
    }

    fn key(&self) -> Worksheet {
        let mut key = self.sheet.clone();
        key.answers = Answers::Only;
        key
    }

    /// Writes the puzzles, which in a book are so many chapters, and completes both files.
    pub fn finish(mut self, chapters: Vec<Vec<Puzzle>>) -> Outcome {
        let puzzles = chapters.concat();
        if let Some(format) = self.answers_format {
            let mut answers = Vec::new();
            self.key().write(&puzzles, &mut answers, format)?;
            self.output.fill_second(answers)?;
        }
        match self.book() {
            Some(book) => {
                let titles = self.chapter_titles.iter().map(Some).chain(std::iter::repeat(None));
                let chapter = |(puzzles, title): (_, Option<&String>)| match title {
                    Some(title) => Chapter::new(puzzles).with_title(title),
                    None => Chapter::new(puzzles),
                };
                book.write(&chapters.into_iter().zip(titles).map(chapter).collect::<Vec<_>>(), &mut self.output)?;
            }
            None => self.sheet.write(&puzzles, &mut self.output, self.format)?,
        }
        self.output.commit()
    }
}
