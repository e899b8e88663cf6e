//! Numbers beside the names of squares: they may give the order of the steps, or name each square a second time.

use rustc_hash::FxHashMap;

use super::algebraic::{Name, bare};
use super::tally::SMALLEST_BLOCK;
use super::tokens::Token;
use crate::support::{Result, fail};

/// The squares in the order of their steps, if each has a step's number and they are not written in that order. So it
/// is when a table is sorted by square, or when a list is printed in columns.
pub(super) fn in_order_of_steps<'a>(rows: impl Iterator<Item = &'a [Token]>) -> Option<Vec<Name>> {
    let mut steps: Vec<(i32, Name)> = Vec::new();
    for row in rows {
        if row.iter().filter_map(Token::number).count() != row.iter().filter_map(Token::name).count() {
            return None;
        }
        steps.extend(row.iter().filter_map(Token::number).zip(row.iter().filter_map(Token::name)));
    }
    if steps.len() < SMALLEST_BLOCK || steps.is_sorted_by_key(|step| step.0) {
        return None;
    }
    steps.sort_unstable();
    let counts = (steps[0].0..).zip(&steps).all(|(due, step)| step.0 == due);
    (counts && steps[0].0 <= 1).then(|| steps.into_iter().map(|step| step.1).collect())
}

/// Fails if nearly every row names its square both ways, as in `b3 (1, 2)`, and in some row the two disagree.
pub(super) fn require_agreement<'a>(rows: impl Iterator<Item = (u32, &'a [Token])>) -> Result<()> {
    // Each row's line, and how far its pair is from its name, for each order of the pair and each way up.
    let mut offsets: Vec<(u32, [[i64; 2]; 4])> = Vec::new();
    for (line, row) in rows {
        let (mut names, mut numbers) = (row.iter().filter_map(Token::name), row.iter().rev().filter_map(Token::number));
        let (Some((file, rank)), None, Some(b), Some(a)) = (names.next(), names.next(), numbers.next(), numbers.next())
        else {
            continue;
        };
        let [file, rank, a, b] = [i64::from(bare(file)), rank.into(), a.into(), b.into()];
        offsets.push((line, [[file - a, rank - b], [file - a, rank + b], [file - b, rank - a], [file - b, rank + a]]));
    }
    for way in (0..4).filter(|_| offsets.len() >= SMALLEST_BLOCK) {
        let mut votes = FxHashMap::<[i64; 2], usize>::default();
        offsets.iter().for_each(|(_, all)| *votes.entry(all[way]).or_default() += 1);
        let usual = votes.into_iter().find(|&(_, count)| 6 * count >= 5 * offsets.len());
        if let Some((line, _)) = usual.and_then(|(usual, _)| offsets.iter().find(|(_, all)| all[way] != usual)) {
            fail!(Unreadable, "line {line} gives a square's name and its numbers, and they are not the same square");
        }
    }
    Ok(())
}

/// Whether a line has three squares in a row that are each a knight's move from the last, by name or as pairs.
pub(super) fn has_knights_moves(tokens: &[Token], as_names: bool, as_pairs: bool) -> bool {
    let is_route = |squares: Vec<[i64; 2]>| {
        let is_move =
            |from: [i64; 2], to: [i64; 2]| from[0].abs_diff(to[0]).saturating_mul(from[1].abs_diff(to[1])) == 2;
        squares
            .windows(3)
            .any(|three| is_move(three[0], three[1]) && is_move(three[1], three[2]) && three[0] != three[2])
    };
    let names = || tokens.iter().filter_map(Token::name).map(|(file, rank)| [bare(file).into(), rank.into()]).collect();
    let pairs = |skipped: usize| {
        let numbers: Vec<i64> = tokens.iter().filter_map(Token::number).skip(skipped).map(i64::from).collect();
        numbers.as_chunks::<2>().0.to_vec()
    };
    as_names && is_route(names()) || as_pairs && (0..2).any(|skipped| is_route(pairs(skipped)))
}
