//! A random tour of a very long strip, from the counter's tables of a short one.
//!
//! Far from the strip's ends and the tour's, the tables repeat every two lines, and their shares settle. So each long
//! gap between such places is cut short, and the two lines in its middle are drawn from again and again. The tour is
//! well mixed, but it is not exactly uniform.

use super::Tables;
use crate::board::{Board, Square};
use crate::planes::Planes;
use crate::problem::{Draft, Goal, Problem};
use crate::support::{Clock, Error, Result, Rng};

/// The lines that are kept on each side of an end.
const MARGIN: u32 = 20;

/// A tour of a rectangle with these `ends`, or a closed one if there are none. `None` if the short strip has none.
pub(crate) fn draw_stretched(
    problem: &Problem,
    ends: &[Square],
    rng: &mut Rng,
    clock: &Clock,
) -> Result<Option<Draft>> {
    let (board, (short, long)) = (&problem.board, problem.board.sides());
    let is_wide = board.width() > board.height();
    let along = |square: Square| if is_wide { square.x } else { square.y };
    let shifted = |square: Square, by: i32| if is_wide { square.offset(by, 0) } else { square.offset(0, by) };
    let mut marks: Vec<u32> = ends.iter().map(|&end| along(end)).chain([0, long - 1]).collect();
    marks.sort_unstable();
    // Each cut's first line, and the even number of lines that it takes out.
    let cut = |pair: &[u32]| (pair[0] + MARGIN, (pair[1] - pair[0]).saturating_sub(2 * MARGIN) & !1);
    let cuts: Vec<(u32, u32)> = marks.windows(2).map(cut).filter(|&(_, lines)| lines > 0).collect();
    let cut_before = |line: u32| cuts.iter().filter(|&&(first, _)| first < line).map(|&(_, lines)| lines).sum::<u32>();
    let shorten = |square: Square| shifted(square, -(cut_before(along(square)) as i32));
    let last = shorten(Square::new(board.width() - 1, board.height() - 1));
    let model_ends: Vec<Square> = ends.iter().map(|&end| shorten(end)).collect();
    let model = Problem::new(Board::new(last.x + 1, last.y + 1)?, Goal::with_ends(&model_ends));
    let tables = match Tables::new(&model, usize::MAX, clock) {
        Ok(Some(tables)) => tables,
        Ok(None) | Err(Error::NoTour(_)) => return Ok(None),
        Err(error) => return Err(error),
    };
    let (mut planes, mut place, mut done, mut shift) = (Planes::new(board)?, 0, 0, 0);
    let mut draw = |cells, shift: u32| {
        let add = |a, b| planes.toggle_between(shifted(a, shift as i32), shifted(b, shift as i32));
        place = tables.draw_cells(cells, place, rng, add);
    };
    for &(first, lines) in &cuts {
        let start = ((first - shift) * short) as usize;
        let repeated = start..start + 2 * short as usize;
        if !tables.can_repeat(repeated.clone()) {
            return Ok(None);
        }
        draw(done..start, shift);
        for pair in 0..lines / 2 {
            if pair % 1024 == 0 {
                clock.check()?;
            }
            draw(repeated.clone(), shift + 2 * pair);
        }
        (done, shift) = (start, shift + lines);
    }
    draw(done..model.board.area() as usize, shift);
    Ok(Some(Draft { planes, ends: ends.to_vec() }))
}
