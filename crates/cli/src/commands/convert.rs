//! `convert`.

use std::path::Path;
use std::time::Duration;

use clap::Args;
use tourneys::{Entry, Error, Format, Writer};

use crate::args::{LimitArgs, Rework, seconds};
use crate::failure::{Failure, Outcome};
use crate::input::{entries, name, protect};
use crate::output::Output;
use crate::progress::watch;

/// Write tours in another format, pictures included
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys convert tour.txt --format algebraic
  tourneys convert tour.txt -o tour.html
  tourneys convert tour.txt --crop a1..e5 --rails -o corner.png
  tourneys convert tour.txt --paper a3 --rounded --fill gold -o poster.pdf
  tourneys convert tour.txt --plain --no-gradient --background none -o plot.svg
  tourneys convert tour.txt --duration 5 -o film.gif
  tourneys convert homework.txt --show-fault -o marked.png")]
pub struct Convert {
    #[command(flatten)]
    pub files: Rework,
    /// Draw a wrong or unfinished attempt too, with its first fault marked
    #[arg(long, help_heading = "Drawing")]
    pub show_fault: bool,
    /// Draw an unfinished path too, with no mark of a fault
    #[arg(long, help_heading = "Drawing", conflicts_with = "show_fault")]
    pub clean: bool,
    /// Give up on a picture that takes longer than this to draw
    #[arg(long, value_name = "SECONDS", help_heading = "Drawing", allow_negative_numbers = true, value_parser = seconds)]
    pub time_limit: Option<Duration>,
}

pub fn run(args: &Convert) -> Outcome {
    let Rework { file, read, write } = &args.files;
    let format = write.format.or_else(|| Format::for_path(write.output.as_ref()?).ok()?);
    let control = LimitArgs { time_limit: args.time_limit }.control();
    if !matches!(format, Some(Format::Svg | Format::Png | Format::Pdf | Format::Gif)) {
        if args.show_fault || args.clean {
            let option = if args.clean { "--clean" } else { "--show-fault" };
            let cure = "give --format svg, png or pdf, or -o with such a file";
            return Err(Failure::usage(format!("{option} draws a picture: {cure}")));
        }
        return args.files.each_cover(&control, None, |cover, _| Ok(cover));
    }
    protect(file);
    let options = read.options(&control)?;
    let mut destination = write.open(None)?.limited(&control);
    watch(&control, 0, !destination.fills_terminal() && file != Path::new("-"), || {
        let mut drawings = entries(file, &options)?.zip(1..).map(|(entry, number)| args.drawable(entry?, number));
        let first = drawings.next().unwrap_or_else(|| Err(Failure::usage("it holds no tour").about(name(file))))?;
        if args.clean {
            destination.style(first.board())?.clean = true;
        }
        destination.write(&first.board().clone(), |writer| {
            [Ok(first)].into_iter().chain(drawings).try_for_each(|drawing| Ok(drawing?.write(writer)?))
        })
    })
}

enum Drawing {
    Cover(tourneys::Cover),
    Attempt(tourneys::Attempt, String),
}

impl Convert {
    /// Without `--show-fault` or `--clean`, what is not a tour is a failure, as it is in every other format.
    fn drawable(&self, Entry { cover, attempt, .. }: Entry, number: u64) -> Outcome<Drawing> {
        let fault = match (cover, attempt) {
            (Ok(cover), _) => return Ok(Drawing::Cover(cover)),
            (Err(fault), Some(attempt)) if self.show_fault || self.clean => {
                return Ok(Drawing::Attempt(attempt, fault));
            }
            (Err(fault), Some(_)) => {
                format!("{fault}; --show-fault draws it with the fault marked, and --clean draws an unfinished path")
            }
            (Err(fault), None) if self.show_fault || self.clean => {
                format!("{fault}; it cannot be placed on a board to be drawn")
            }
            (Err(fault), None) => fault,
        };
        let which = if number == 1 { String::new() } else { format!("number {number} of ") };
        Err(Failure::from(Error::Invalid(fault)).about(format_args!("{which}{} is not a tour", name(&self.files.file))))
    }
}

impl Drawing {
    fn board(&self) -> &tourneys::Board {
        match self {
            Self::Cover(cover) => cover.board(),
            Self::Attempt(attempt, _) => &attempt.board,
        }
    }

    fn write(&self, writer: &mut Writer<Output>) -> tourneys::Result<()> {
        match self {
            Self::Cover(cover) => writer.write(cover),
            Self::Attempt(attempt, fault) => writer.write_attempt(attempt, fault),
        }
    }
}
