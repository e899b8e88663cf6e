//! A good-looking board with a given number of squares, for a word puzzle.

use super::Puzzle;
use super::search::Found;
use crate::board::{Board, Square};
use crate::support::{Clock, Key, Result, Rng};

/// The smallest board here is a ring of 3x3 with a square left out.
pub(super) const FEWEST: u64 = 7;

/// The patterns of holes to try in each rectangle.
const PATTERNS: u64 = 60;

/// The first board with a tour among the rectangles that are nearly square and have few holes. Symmetric patterns of
/// holes come first. The seed plays no part, so a text always gets the same board.
pub(super) fn board_of(count: u64, closed: bool) -> Result<Option<Board>> {
    let sides = (3..=32).flat_map(|height| (height..=2 * height).map(move |width| (width, height)));
    let area = |&(width, height): &(u32, u32)| u64::from(width * height);
    let mut sides: Vec<_> =
        sides.filter(|sides| (count..=Puzzle::MOST_SQUARES.min(count * 4 / 3 + 2)).contains(&area(sides))).collect();
    // A hole is as unwelcome as a side that is longer by one, and a plain rectangle is best of all.
    sides.sort_by_key(|sides| {
        u64::from(sides.0 - sides.1) + if area(sides) > count { area(sides) - count + 2 } else { 0 }
    });
    for symmetric in [true, false] {
        for &(width, height) in &sides {
            let whole = Board::new(width, height)?;
            let holes = (whole.cells() - count) as usize;
            for pattern in 0..if holes == 0 { 1 } else { PATTERNS } {
                let board = whole.clone().with_holes(holes_in(
                    &whole,
                    holes,
                    symmetric,
                    pattern,
                    &mut Key::new(count, pattern).rng(),
                ))?;
                if board.cells() == count && has_a_tour(&board, closed)? {
                    return Ok(Some(board));
                }
            }
        }
    }
    Ok(None)
}

/// Up to so many holes. The first patterns take the corners and the very centre, and later ones stray further.
fn holes_in(board: &Board, count: usize, symmetric: bool, pattern: u64, rng: &mut Rng) -> Vec<Square> {
    let (right, bottom) = (board.width() - 1, board.height() - 1);
    let mut squares: Vec<Square> = board.squares().collect();
    squares.sort_by_cached_key(|square| {
        let from_corner = square.x.min(right - square.x) + square.y.min(bottom - square.y);
        let is_odd_one = count % 2 == 1 && 2 * square.x == right && 2 * square.y == bottom;
        if is_odd_one { 0 } else { 1 + 4 * from_corner as usize + rng.below(1 + pattern as usize) }
    });
    let mut holes = Vec::new();
    for square in squares {
        let image = match (symmetric, pattern % 2) {
            (false, _) => square,
            (true, 0) => Square::new(right - square.x, square.y),
            (true, _) => Square::new(right - square.x, bottom - square.y),
        };
        let (pair, room) = (if image == square { vec![square] } else { vec![square, image] }, count - holes.len());
        if pair.len() <= room && !holes.contains(&square) && (!symmetric || pair.len() == 2 || room % 2 == 1) {
            holes.extend(pair);
        }
    }
    holes
}

/// Whether a tour is soon found. A board that has few would make poor puzzles anyway.
fn has_a_tour(board: &Board, closed: bool) -> Result<bool> {
    let blank = Puzzle::new(board.clone(), [])?.with_closed(closed);
    // Holes that are few and far between never spoil a large board whose colours are right.
    if board.sides().0 >= 12 {
        return Ok(blank.refute(&[]).is_ok());
    }
    Ok(blank.search(&[]).advance(2000, &Clock::unlimited())? == Found::Solution)
}
