//! The command line. Each command is one file, with its arguments, its help and its work.

mod completions;
mod convert;
mod count;
mod generate;
mod graph;
mod join;
mod man;
mod measure;
mod obfuscate;
mod optimise;
mod portrait;
mod print;
mod puzzle;
mod rails;
mod shatter;
mod solve;
mod stats;
mod time;
mod verify;

use clap::{Parser, Subcommand};

use crate::failure::Outcome;

#[derive(Parser)]
#[command(name = "tourneys", bin_name = "tourneys", version, max_term_width = 110, arg_required_else_help = true)]
#[command(
    about = "Make, check, count and draw knight's tours",
    after_help = "\
Examples:
  tourneys generate 50 --seed 1 -o tour.svg
  tourneys generate 7 --open --start a1
  tourneys generate 20 | tourneys obfuscate - | tourneys verify -

Exit codes:
  0  done
  1  the answer is no: a tour is invalid, or it is proved that none exists
  2  bad usage, unreadable or ambiguous input, or past a limit
  3  gave up, with nothing proved"
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Threads to use; they change the speed alone [default: all cores]
    #[arg(long, global = true, value_name = "N", display_order = 900, value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Subcommand)]
pub enum Command {
    Generate(Box<generate::Generate>),
    Verify(verify::Verify),
    Solve(solve::Solve),
    Puzzle(puzzle::Puzzle),
    Print(print::Print),
    Join(join::Join),
    Shatter(shatter::Shatter),
    Obfuscate(obfuscate::Obfuscate),
    #[command(visible_alias = "optimize")]
    Optimise(optimise::Optimise),
    Rails(rails::Rails),
    Convert(convert::Convert),
    Stats(stats::Stats),
    Measure(measure::Measure),
    Time(time::Time),
    Count(count::Count),
    Graph(graph::Graph),
    Completions(completions::Completions),
    Man(man::Man),
}

pub fn run(command: Command) -> Outcome {
    match command {
        Command::Generate(args) => generate::run(&args),
        Command::Verify(args) => verify::run(&args),
        Command::Solve(args) => solve::run(&args),
        Command::Puzzle(args) => puzzle::run(&args),
        Command::Print(args) => print::run(&args),
        Command::Join(args) => join::run(&args),
        Command::Shatter(args) => shatter::run(&args),
        Command::Obfuscate(args) => obfuscate::run(&args),
        Command::Optimise(args) => optimise::run(&args),
        Command::Rails(args) => rails::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Stats(args) => stats::run(&args),
        Command::Measure(args) => measure::run(&args),
        Command::Time(args) => time::run(&args),
        Command::Count(args) => count::run(&args),
        Command::Graph(args) => graph::run(&args),
        Command::Completions(args) => completions::run(&args),
        Command::Man(args) => man::run(&args),
    }
}
