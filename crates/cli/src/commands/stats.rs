//! `stats`.

use clap::Args;
use tourneys::{Control, Statistics};

use crate::args::{Files, SummaryArgs};
use crate::failure::Outcome;
use crate::input::{covers, protect};
use crate::progress::watch;

/// Statistics of the tours in files
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys stats tour.txt
  tourneys stats tour.txt tourney.txt --undirected --json")]
pub struct Stats {
    #[command(flatten)]
    pub input: Files,
    #[command(flatten)]
    pub summary: SummaryArgs,
}

pub fn run(args: &Stats) -> Outcome {
    let options = args.input.read.options(&Control::default())?;
    let files = &args.input.files;
    files.iter().for_each(|path| protect(path));
    args.summary.write(|| {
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
