//! The commands.

mod generate;
mod help;
mod measure;
mod options;
mod rails;
mod rework;
mod verify;

use crate::args::Command;
use crate::failure::Outcome;

pub fn run(command: Command) -> Outcome {
    match command {
        Command::Generate(args) => generate::generate(&args),
        Command::Count(args) => generate::count(&args),
        Command::Verify(args) => verify::verify(&args),
        Command::Convert(args) => rework::convert(&args),
        Command::Join(args) => rework::join(&args),
        Command::Shatter(args) => rework::shatter(&args),
        Command::Obfuscate(args) => rework::obfuscate(&args),
        Command::Rails(args) => rails::rails(&args),
        Command::Stats(args) => measure::stats(&args),
        Command::Measure(args) => measure::measure(&args),
        Command::Time(args) => measure::time(&args),
        Command::Completions { shell } => help::completions(shell),
        Command::Man => help::man(),
    }
}
