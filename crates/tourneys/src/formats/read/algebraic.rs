//! Lists of squares by name, as in `a1 b3` or `1. Nxb3`.

use super::Notation;
use super::judge::Judge;
use super::lists::{List, collect, extent, size_of};
use crate::board::{Square, file_name};
use crate::support::{Result, memory};

/// A file from 0, and a rank from 1.
pub(super) type Name = (u32, u32);

/// A file without a common initial of the knight before it: N in English, S in German, C in the Romance languages,
/// P in Dutch, and K in older books. Before two letters only N counts, since `col1` is a heading.
pub(super) fn bare(file: u32) -> u32 {
    const NAA: u32 = 26 * 27 + 13 * 26 * 26;
    match file.checked_sub(NAA) {
        Some(rest @ ..676) if rest / 26 == u32::from(b'x' - b'a') => rest % 26,
        Some(rest @ ..676) => rest + 26,
        _ if b"nscpkx".iter().any(|&initial| file / 26 == u32::from(initial - b'a') + 1) => file % 26,
        _ => file,
    }
}

/// Offers the names on some lines, of the `total` in the block.
pub(super) fn guess<R: Iterator<Item = Name>>(
    rows: impl Iterator<Item = R>,
    total: usize,
    judge: &mut Judge,
) -> Result<()> {
    let (mut names, mut lengths) = (Vec::new(), None);
    memory::grow(&mut names, total, "the squares of the file")?;
    for row in rows {
        let before = names.len();
        names.extend(row);
        let len = names.len() - before;
        lengths = lengths.map(|(least, most): (usize, usize)| (least.min(len), most.max(len))).or(Some((len, len)));
    }
    let share = names.len() as f64 / total as f64;
    if let Some((columns @ 2..=6, _)) = lengths.filter(|&(least, most)| least == most && names.len() >= 4 * most) {
        names = without_copies(names, columns);
    }
    let Some(&(middle, _)) = names[names.len() / 2..].iter().take(2).max() else { return Ok(()) };
    offer(names.iter().copied(), share, judge)?;
    // A question's label, such as Q1, is far to the right of every square that follows it.
    if !judge.is_settled() && names.len() > 8 && names[1..].iter().all(|&(file, _)| file + 2 < bare(names[0].0)) {
        offer(names[1..].iter().copied(), 0.999 * share, judge)?;
    }
    // Any letter is an initial if the names start with it, or every other one, as in `Ha1-b3`.
    // One that few have is a slip of the pen.
    let has_initial = |file: u32| (26..26 * 27).contains(&file) && file / 26 == middle / 26;
    let is_usual =
        !judge.is_settled() && 5 * names.iter().filter(|&&(file, _)| has_initial(file)).count() > 2 * names.len();
    let strip = |file: u32| if is_usual && has_initial(file) { file % 26 } else { bare(file) };
    if !judge.is_settled() && names.iter().any(|&(file, _)| strip(file) != file) {
        // Names that keep the initial would fit too, but on a board that they fill far worse.
        offer(names.iter().map(|&(file, rank)| (strip(file), rank)), 1.001 * share, judge)?;
    }
    Ok(())
}

/// The names of a table, without each column that repeats an earlier one.
fn without_copies(names: Vec<Name>, columns: usize) -> Vec<Name> {
    let plain = |(file, rank): Name| (bare(file), rank);
    let is_copy = |x: usize| (0..x).any(|other| names.chunks(columns).all(|row| plain(row[other]) == plain(row[x])));
    let is_kept: Vec<bool> = (0..columns).map(|x| !is_copy(x)).collect();
    names.iter().zip(is_kept.iter().cycle()).filter(|(_, is_kept)| **is_kept).map(|(&name, _)| name).collect()
}

fn offer(names: impl ExactSizeIterator<Item = Name> + Clone, share: f64, judge: &mut Judge) -> Result<()> {
    let size =
        size_of(judge.board).unwrap_or_else(|| extent(names.clone().map(|(x, rank)| (x.into(), i64::from(rank) - 1))));
    let height = size.1 as u32;
    let squares = collect(names.len(), names.map(|(x, rank)| Square::new(x, height.wrapping_sub(rank))))?;
    let name = &|square: Square| format!("{}{}", file_name(square.x), height.wrapping_sub(square.y));
    List { notation: Notation::Algebraic, reading: "algebraic squares".to_owned(), squares, size, share, name }
        .offer(judge)
}
