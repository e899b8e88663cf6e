//! Where tours and boards are read from.

use std::fs::File;
use std::io::{IsTerminal, Read};
use std::path::Path;

use tourneys::{Board, Cover, Entry, ReadOptions};

use crate::failure::{Failure, Outcome, note};

pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

pub fn open(path: &Path) -> Outcome<Box<dyn Read>> {
    if path != Path::new("-") {
        return Ok(Box::new(File::open(path).map_err(|error| Failure::from(error).about(name(path)))?));
    }
    if std::io::stdin().is_terminal() {
        note("tourneys", "reading what you type or paste; end it with Ctrl-D");
    }
    Ok(Box::new(std::io::stdin()))
}

/// The board that a size or a picture gives, if either is given.
pub fn board(size: Option<&str>, picture: Option<&Path>) -> Outcome<Option<Board>> {
    Ok(match picture {
        Some(path) => Some(tourneys::read_board(open(path)?).map_err(|error| Failure::from(error).about(name(path)))?),
        None => size.map(str::parse).transpose()?,
    })
}

/// The entries of a file, valid or not.
pub fn entries(path: &Path, options: &ReadOptions) -> Outcome<impl Iterator<Item = Outcome<Entry>> + use<>> {
    let name = name(path);
    let reader = tourneys::read(open(path)?, options).map_err(|error| Failure::from(error).about(&name))?;
    Ok(reader.map(move |entry| entry.map_err(|error| Failure::from(error).about(&name))))
}

/// The covers of a file. An invalid one is a failure.
pub fn covers(path: &Path, options: &ReadOptions) -> Outcome<impl Iterator<Item = Outcome<Cover>> + use<>> {
    let name = name(path);
    Ok(entries(path, options)?.zip(1..).map(move |(entry, number)| {
        let subject = if number == 1 {
            format!("{name} is not a tour")
        } else {
            format!("number {number} of {name} is not a tour")
        };
        entry?.into_cover().map_err(|error| Failure::from(error).about(subject))
    }))
}
