//! `rails`.

use std::io::Write;

use tourneys::{Control, Cover};

use super::rework::each_cover;
use crate::args::{Rails, StyleArgs};
use crate::failure::{Failure, Outcome};
use crate::input::covers;
use crate::output::Output;

pub fn rails(args: &Rails) -> Outcome {
    let (files, control) = (&args.files, Control::default());
    if let Some(number) = args.switch {
        return each_cover(files, &control, None, |cover, _| match cover.rails().nth(number as usize - 1) {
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
