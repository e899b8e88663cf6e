//! `rails`.

use std::io::Write;

use clap::Args;
use tourneys::{Control, Cover};

use crate::args::{Rework, StyleArgs, at_least_one};
use crate::failure::{Failure, Outcome, note};
use crate::input::{covers, protect};
use crate::output::Output;

const KEY: &str = "each line has a rail's number and its two parallel moves; top is its first square in reading order, \
    as X,Y from 0,0 at the top left; primary is the direction of those moves, and cross that of the two that a switch \
    puts in their place, where 4 to 7 go down by (-2,1), (-1,2), (1,2) and (2,1)";

/// Count, list or switch the rails, or write the rail graph
#[derive(Args)]
#[command(after_help = "\
Examples:
  tourneys rails tour.txt
  tourneys rails tour.txt --list
  tourneys rails tour.txt --switch 1 -o switched.txt
  tourneys rails tourney.txt --graph -o rails.dot")]
pub struct Rails {
    #[arg(long, help = format!("List them, numbered from 1; {KEY}"))]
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
        return files.each_cover(&control, None, |cover, _| {
            match cover.rails().nth(usize::try_from(number - 1).unwrap_or(usize::MAX)) {
                Some(rail) => Ok(cover.switch(rail)?),
                None => Err(Failure::usage(format!("there is no rail {number}: the list has {}", cover.rail_count()))),
            }
        });
    }
    if files.write.format.is_some() || files.write.style != StyleArgs::default() {
        return Err(Failure::usage(
            "--format and the drawing options go with --switch; to draw the rails, use convert --rails",
        ));
    }
    protect(&files.file);
    let options = files.read.options(&control)?;
    let mut output = crate::guard::open_report(files.write.output.as_deref())?;
    for (place, cover) in covers(&files.file, &options)?.enumerate() {
        let cover = cover?;
        match (args.graph, args.json, args.list) {
            (true, ..) => cover.rail_graph()?.write_dot(&mut output)?,
            (_, true, list) => write_json(&cover, list, &mut output)?,
            (.., true) => write_list(&cover, place > 0, &mut output)?,
            _ => writeln!(output, "{}", cover.rail_count())?,
        }
    }
    output.commit()?;
    if args.list && !args.json {
        note("note", KEY);
    }
    Ok(())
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
