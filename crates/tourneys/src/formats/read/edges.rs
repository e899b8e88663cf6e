//! Moves in any order, each as the two squares that it joins. Solvers give their answers so.

use super::Notation;
use super::judge::{Fit, Guess, Judge, SAMPLE};
use super::lists::List;
use crate::board::{Board, Square, bits};
use crate::cover::{Cover, from_moves, path_moves};
use crate::support::{Result, fail, memory, plural};

/// Whether a list's squares pair off into knight's moves, but do not follow on from one pair to the next.
pub(super) fn is_unordered(squares: &[Square]) -> bool {
    let sample = &squares[..squares.len().min(SAMPLE)];
    let within = sample.chunks_exact(2).filter(|pair| pair[0].move_to(pair[1]).is_some()).count();
    let follows = |pair: &&[Square]| pair[0] == pair[1] || pair[0].move_to(pair[1]).is_some();
    let between = || sample[1..].chunks_exact(2).filter(follows).count();
    // Of the pairs of squares of a small board, a third are a move apart or the same by chance.
    squares.len().is_multiple_of(2) && within >= 7 && 10 * within >= 4 * sample.len() && 3 * between() < 2 * within
}

pub(super) fn offer(list: List, judge: &mut Judge) -> Result<()> {
    let (moves, []) = list.squares.as_chunks::<2>() else { return Ok(()) };
    let (width, height) = list.size;
    let steps = moves.iter().map(|&[from, to]| from.move_to(to).is_some());
    let guess = Guess {
        notation: Notation::Edges,
        reading: format!("moves in any order, between {}", list.reading),
        size: list.size,
        // Each move may be listed both ways.
        fit: Fit::of(steps, (moves.len() as f64 / (width as f64 * height as f64)).min(1.0)),
        share: list.share,
        laid_out: false,
    };
    let given = judge.board;
    let check = || match given.map_or_else(|| Board::sized(width, height), |board| Ok(board.clone())) {
        Ok(board) if board.cells() <= 64 * moves.len() as u64 => check(board, moves, list.name),
        _ => fail!(Invalid, "its {} cannot cover a board of {width}x{height}", plural(moves.len() as u64, "move")),
    };
    judge.offer(guess, check, || None)
}

/// A tour starts where the first move of the list does, or at the end from which a move starts, and goes the same way.
fn check(board: Board, moves: &[[Square; 2]], name: &dyn Fn(Square) -> String) -> Result<Cover> {
    let mut links = memory::zeroed::<u8>(board.area(), "checking the moves")?;
    for &[from, to] in moves {
        let the_move = || format!("the move from {} to {}", name(from), name(to));
        let Some(m) = from.move_to(to) else { fail!(Invalid, "{} is not a knight's move", the_move()) };
        for (square, m) in [(from, m), (to, m ^ 4)] {
            match (board.spans(square), board.contains(square)) {
                (false, _) => fail!(Invalid, "{} is off the {board} board", the_move()),
                (_, false) => fail!(Invalid, "{} is on a hole", the_move()),
                _ => links[board.index(square)] |= 1 << m,
            }
        }
    }
    let degree = |square: Square| links[board.index(square)].count_ones();
    match board.squares().find(|&square| !(1..=2).contains(&degree(square))) {
        Some(square) if degree(square) == 0 => fail!(Invalid, "{} is never visited", name(square)),
        Some(square) => fail!(Invalid, "{} has {} moves, and a tour gives it two", name(square), degree(square)),
        None => {}
    }
    let ends: Vec<Square> = board.squares().filter(|&square| degree(square) == 1).take(3).collect();
    if let [a, b, c] = ends[..] {
        fail!(Invalid, "it breaks off: {}, {} and {} each have only one move", name(a), name(b), name(c));
    }
    let both_ways = moves.iter().copied().chain(moves.iter().map(|&[from, to]| [to, from]));
    let first = both_ways.clone().find(|[from, _]| ends.contains(from));
    let mut lists = Vec::new();
    for [start, second] in first.into_iter().chain(both_ways) {
        let mut list = Vec::new();
        let mut next = Some(start);
        // Each square's moves are struck off as it is left.
        while let Some(square) = next.filter(|&square| links[board.index(square)] != 0) {
            let onward = bits(std::mem::take(&mut links[board.index(square)])).map(|m| square.step(m));
            next = if list.is_empty() {
                Some(second)
            } else {
                onward.filter(|&next| links[board.index(next)] != 0).last()
            };
            list.push(square);
        }
        lists.extend((!list.is_empty()).then_some(list));
    }
    if let ([a, b], [_, cycle, ..]) = (&ends[..], &lists[..]) {
        fail!(
            Invalid,
            "the path between {} and {} misses a separate cycle through {}",
            name(*a),
            name(*b),
            name(cycle[0])
        );
    }
    let next_moves = path_moves(&board, &lists, ends.is_empty(), name)?;
    from_moves(board, &next_moves, lists.first().map(|list| list[0]))
}
