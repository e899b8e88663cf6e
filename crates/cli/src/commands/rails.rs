//! `rails`.

use std::io::Write;

use clap::Args;
use tourneys::{Control, Cover};

use crate::args::{Rework, StyleArgs, at_least_one};
use crate::failure::{Failure, Outcome};
use crate::input::covers;
use crate::output::Output;

/// Count, list or switch the rails, or write the rail graph
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys rails tour.txt
  tourneys rails tour.txt --list
  tourneys rails tour.txt --switch 1 -o switched.txt
  tourneys rails tourney.txt --graph -o rails.dot")]
pub struct Rails {
    /// List them, numbered from 1
    #[arg(long)]
    pub list: bool,
    /// One line of JSON for each tour
    #[arg(long)]
    pub json: bool,
    /// Write the rail graph as Graphviz DOT
    #[arg(long, conflicts_with_all = ["list", "json"])]
    pub graph: bool,
    /// Switch the rail with this number in the list, and write the result
    #[arg(long, value_name = "N", conflicts_with_all = ["list", "json", "graph"], value_parser = at_least_one)]
    pub switch: Option<u64>,
    #[command(flatten)]
    pub files: Rework,
}

pub fn run(args: &Rails) -> Outcome {
    let (files, control) = (&args.files, Control::default());
    if let Some(number) = args.switch {
        return files.each_cover(&control, None, |cover, _| match cover.rails().nth(number as usize - 1) {
            Some(rail) => Ok(cover.switch(rail)?),
            None => Err(Failure::usage(format!("there is no rail {number}: the list has {}", cover.rail_count()))),
        });
    }
    if files.write.format.is_some() || files.write.style != StyleArgs::default() {
        return Err(Failure::usage(
            "--format and the drawing options go with --switch; to draw the rails, use convert --rails",
        ));
    }
    let mut output = Output::open(files.write.output.as_deref())?;
    for (place, cover) in covers(&files.file, &files.read.options(&control)?)?.enumerate() {
        let cover = cover?;
        match (args.graph, args.json, args.list) {
            (true, ..) => cover.rail_graph()?.write_dot(&mut output)?,
            (_, true, list) => write_json(&cover, list, &mut output)?,
            (.., true) => write_list(&cover, place > 0, &mut output)?,
            _ => writeln!(output, "{}", cover.rail_count())?,
        }
    }
    output.commit()
}

fn write_list(cover: &Cover, follows_another: bool, output: &mut Output) -> std::io::Result<()> {
    if follows_another {
        writeln!(output)?;
    }
    for (number, rail) in (1u64..).zip(cover.rails()) {
        let [a, b, c, d] = rail.squares().map(|square| cover.board().algebraic(square));
        writeln!(
            output,
            "{number}\t{a}-{b}\t{d}-{c}\ttop {}\tprimary {}\tcross {}",
            rail.top(),
            rail.primary(),
            rail.cross()
        )?;
    }
    Ok(())
}

fn write_json(cover: &Cover, list: bool, output: &mut Output) -> std::io::Result<()> {
    write!(output, r#"{{"count":{}"#, cover.rail_count())?;
    if list {
        write!(output, r#","rails":["#)?;
        for (place, rail) in cover.rails().enumerate() {
            let comma = if place == 0 { "" } else { "," };
            write!(
                output,
                r#"{comma}{{"top":[{}],"primary":{},"cross":{}}}"#,
                rail.top(),
                rail.primary(),
                rail.cross()
            )?;
        }
        write!(output, "]")?;
    }
    writeln!(output, "}}")
}
