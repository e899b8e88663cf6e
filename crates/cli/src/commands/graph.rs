//! `graph`.

use std::path::PathBuf;

use clap::Args;
use tourneys::{Control, GraphFormat};

use crate::args::{BoardArgs, GoalArgs, named};
use crate::failure::Outcome;
use crate::guard::open_report;

/// Write a request as a graph for another solver, whose Hamiltonian cycles are the tours
#[derive(Args)]
#[command(mut_arg("kind", |arg| arg.hide(true)), mut_arg("symmetry", |arg| arg.hide(true)))]
#[command(after_help = "\
Examples:
  tourneys graph 8 -o chessboard.hcp
  tourneys graph 7 --open --start a1 --require c3-d5 --format dimacs")]
pub struct Graph {
    #[command(flatten)]
    pub board: BoardArgs,
    #[command(flatten)]
    pub goal: GoalArgs,
    /// TSPLIB's Hamiltonian cycle problem, or DIMACS edges [default: dimacs for a .dimacs or .col file, or else hcp]
    #[arg(long, value_name = "F", ignore_case = true, value_parser = named(GraphFormat::ALL, GraphFormat::name))]
    pub format: Option<GraphFormat>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

pub fn run(args: &Graph) -> Outcome {
    let board = args.board.read()?;
    let options = args.goal.options(&board, &Control::default())?;
    let format = args.format.or_else(|| GraphFormat::for_path(args.output.as_deref()?)).unwrap_or_default();
    let mut output = open_report(args.output.as_deref())?;
    tourneys::write_graph(&mut output, &board, &options, format)?;
    output.commit()
}
