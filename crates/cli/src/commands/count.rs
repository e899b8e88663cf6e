//! `count`.

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use serde_json::json;
use tourneys::{Board, CountOptions, Kind, Square, Symmetry};

use crate::args::{BoardArgs, CountingArgs, GoalArgs, LimitArgs, seconds};
use crate::failure::Outcome;
use crate::guard::open_report;
use crate::progress::watch;

/// Count closed tours, paths or tourneys exactly
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys count 3x100
  tourneys count 5 --open --start a1
  tourneys count 6 --up-to-symmetry
  tourneys count 6x7 --symmetry mirror
  tourneys count 5x8 --kind tourney --json")]
pub struct Count {
    #[command(flatten)]
    pub board: BoardArgs,
    #[command(flatten)]
    pub goal: GoalArgs,
    #[command(flatten)]
    pub counting: CountingArgs,
    /// Give up after this long [default: no limit]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// One line of JSON, with the count and what was counted
    #[arg(long)]
    pub json: bool,
    /// Write the number to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

pub fn run(args: &Count) -> Outcome {
    let board = args.board.read()?;
    let control = LimitArgs { time_limit: args.time_limit }.control();
    let options = args.counting.apply(args.goal.options(&board, &control)?);
    let mut output = open_report(args.output.as_deref())?;
    let digits = watch(&control, 0, true, || tourneys::count(&board, &options))?.to_string();
    let line = if args.json { as_json(&digits, &board, &options) } else { digits };
    writeln!(output, "{line}")?;
    output.commit()
}

/// The count comes as a number and again as text, since many readers of JSON round a number past 2^53.
fn as_json(digits: &str, board: &Board, options: &CountOptions) -> String {
    let kind = match options.kind {
        Kind::Tourney => "tourney",
        _ if options.open || options.end.is_some() => "open",
        _ => "closed",
    };
    let fields = [
        ("digits", json!(digits)),
        ("width", json!(board.width())),
        ("height", json!(board.height())),
        ("holes", json!(board.holes().count())),
        ("kind", json!(kind)),
        ("start", json!(options.start.map(|square| board.algebraic(square)))),
        ("end", json!(options.end.map(|square| board.algebraic(square)))),
        ("symmetry", json!(options.symmetry.map(Symmetry::name))),
        ("directed", json!(options.directed)),
        ("up_to_symmetry", json!(options.up_to_symmetry)),
    ];
    let names = |moves: &[[Square; 2]]| {
        json!(Vec::from_iter(moves.iter().map(|pair| pair.map(|square| board.algebraic(square)))))
    };
    let rules = [("require", &options.require), ("forbid", &options.forbid)];
    let rules = rules.into_iter().filter(|(_, moves)| !moves.is_empty()).map(|(name, moves)| (name, names(moves)));
    let fields: Vec<String> =
        fields.into_iter().chain(rules).map(|(name, value)| format!(r#""{name}":{value}"#)).collect();
    // No number of `serde_json` is wide enough for a count.
    format!(r#"{{"count":{digits},{}}}"#, fields.join(","))
}
