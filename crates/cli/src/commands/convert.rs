//! `convert`.

use clap::Args;
use tourneys::Control;

use crate::args::Rework;
use crate::failure::Outcome;

/// Write tours in another format, pictures included
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys convert tour.txt --format algebraic
  tourneys convert tour.txt -o tour.html
  tourneys convert tour.txt --crop a1..e5 --rails -o corner.png")]
pub struct Convert {
    #[command(flatten)]
    pub files: Rework,
}

pub fn run(args: &Convert) -> Outcome {
    args.files.each_cover(&Control::default(), None, |cover, _| Ok(cover))
}
