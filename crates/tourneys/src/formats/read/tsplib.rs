//! TSPLIB's tours. After `TOUR_SECTION` come any number of them, each ended by -1, and a second -1 ends the section.

use super::findings::{Findings, why_unsure};
use super::judge::Judge;
use super::{Notation, ReadOptions, lists};
use crate::support::{Result, fail, memory, quoted};

const SECTION: &str = "TOUR_SECTION";
/// The section starts within so many bytes, after the name and the comments.
const LONGEST_HEAD: usize = 1 << 12;

/// `None` if the text is not such a file. Several may be joined end to end.
pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Option<Findings>> {
    if !text[..text.len().min(LONGEST_HEAD)].contains(SECTION)
        || options.from.is_some_and(|from| from != Notation::Indices)
    {
        return Ok(None);
    }
    let mut findings = Findings::default();
    let mut dimension = None;
    let mut is_in_section = false;
    let mut nodes = Vec::new();
    for (number, line) in (1..=u32::MAX).zip(text.split('\n')) {
        let mut words = line.split(|c: char| c <= ' ' || c == ':').filter(|word| !word.is_empty());
        while let Some(word) = words.next() {
            match (word, word.parse::<i32>()) {
                (_, Ok(-1)) if !nodes.is_empty() => {
                    judge(&std::mem::take(&mut nodes), dimension, options, &mut findings)?
                }
                (_, Ok(-1)) => is_in_section = false,
                (_, Ok(node @ 0..)) if is_in_section => {
                    memory::grow(&mut nodes, 1, "the squares of the file")?;
                    nodes.push(node);
                }
                (SECTION | "EOF", _) => {
                    judge(&std::mem::take(&mut nodes), dimension, options, &mut findings)?;
                    is_in_section = word == SECTION;
                }
                _ if !nodes.is_empty() => {
                    fail!(Unreadable, "line {number} has {}, which is not a square's number", quoted(word))
                }
                (_, Ok(_)) => fail!(Unreadable, "line {number} has a number outside the {SECTION}"),
                ("DIMENSION", _) => dimension = words.next().and_then(|size| size.parse().ok()),
                ("NAME" | "TYPE" | "COMMENT", _) => break,
                _ => {
                    findings.skip_line(number);
                    break;
                }
            }
        }
    }
    judge(&nodes, dimension, options, &mut findings)?;
    Ok(Some(findings))
}

fn judge(nodes: &[i32], dimension: Option<usize>, options: &ReadOptions, findings: &mut Findings) -> Result<()> {
    options.control.clock().check()?;
    if nodes.is_empty() {
        return Ok(());
    }
    let mut judge = Judge::new(options, options.board.as_ref(), 0..0);
    lists::guess_indices(nodes, &[], 1.0, &mut judge)?;
    let place = findings.entries.len() + 1;
    match judge.verdict()? {
        Some(mut found) if found.is_sure => {
            let cells = found.entry.cover.as_ref().ok().map(|cover| cover.board().cells());
            if let Some((cells, dimension)) =
                cells.zip(dimension).filter(|&(cells, dimension)| cells != dimension as u64)
            {
                found.entry.cover = Err(format!("it visits {cells} squares, and its DIMENSION is {dimension}"));
            }
            findings.add(found.entry, options);
        }
        unsure => {
            let why = unsure.map_or_else(|| "it has too few squares".to_owned(), |found| why_unsure(&found));
            findings.doubt.get_or_insert(format!("tour {place} of its {SECTION} was not understood: {why}"));
        }
    }
    Ok(())
}
