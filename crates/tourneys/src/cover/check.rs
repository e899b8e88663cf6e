//! The checks by which data from outside becomes a [`Cover`].

use super::walk::Walk;
use super::{Cover, Route, heading};
use crate::board::{Board, Square, bits};
use crate::planes::{Planes, squares_of};
use crate::support::{Clock, Error, Result, fail, memory, plural};
use crate::tiles::{END, HOLE, count_pieces};

/// Checks lists of squares, and gives each square's move to the next. Faults are told with `name`.
///
/// With `cycles` each list must close. Without, there is one list, which closes if it can.
pub(crate) fn path_moves(
    board: &Board,
    lists: &[impl AsRef<[Square]>],
    cycles: bool,
    name: impl Fn(Square) -> String,
) -> Result<Vec<u8>> {
    let listed: u64 = lists.iter().map(|list| list.as_ref().len() as u64).sum();
    // A short list must not make us allocate for the huge board that it claims.
    let dense = board.area() <= 64 * listed || board.cells() <= listed;
    let mut moves = memory::zeroed(if dense { board.area() } else { 0 }, format_args!("checking a {board} tour"))?;
    moves.fill(HOLE);
    let mut sparse = rustc_hash::FxHashSet::default();
    for (number, list) in (1..).zip(lists) {
        let list = list.as_ref();
        let at = if lists.len() > 1 { format!("in cycle {number}, ") } else { String::new() };
        for (step, &square) in list.iter().enumerate() {
            let last = step.checked_sub(1).map(|step| list[step]);
            let place = || match last {
                Some(last) => format!("{at}step {step}, {} to {},", name(last), name(square)),
                None => format!("{at}the start, {},", name(square)),
            };
            let m = last.map(|last| last.move_to(square));
            if m == Some(None) {
                fail!(Invalid, "{} is not a knight's move", place());
            }
            if !board.spans(square) {
                fail!(Invalid, "{} is off the {board} board", place());
            }
            if !board.contains(square) {
                fail!(Invalid, "{} is on a hole", place());
            }
            if if dense { moves[board.index(square)] != HOLE } else { !sparse.insert(square) } {
                fail!(Invalid, "{} visits {} a second time", place(), name(square));
            }
            if dense {
                moves[board.index(square)] = END;
                last.zip(m.flatten()).into_iter().for_each(|(last, m)| moves[board.index(last)] = m);
            }
        }
        let (Some(&first), Some(&last)) = (list.first(), list.last()) else {
            fail!(Invalid, "{at}there are no squares")
        };
        match last.move_to(first).filter(|_| list.len() >= 4) {
            Some(m) if dense => moves[board.index(last)] = m,
            None if cycles && list.len() < 4 => {
                fail!(Invalid, "{at}{} cannot make a cycle", plural(list.len() as u64, "square"))
            }
            None if cycles => {
                fail!(
                    Invalid,
                    "{at}the step back to the start, {} to {}, is not a knight's move",
                    name(last),
                    name(first)
                )
            }
            _ => {}
        }
    }
    let unvisited =
        |square: &Square| if dense { moves[board.index(*square)] == HOLE } else { !sparse.contains(square) };
    if let Some(missed) = board.squares().find(unvisited) {
        let (cells, missed) = (board.cells(), name(missed));
        fail!(
            Invalid,
            "it visits only {listed} of the {cells} squares of the {board} board; {missed} is never visited"
        );
    }
    Ok(moves)
}

/// A cell's place in a file that has one row of the board to a line.
pub(crate) fn row_and_column(square: Square) -> String {
    format!("row {}, column {}", u64::from(square.y) + 1, u64::from(square.x) + 1)
}

/// A square's name, and then its place in such a file.
pub(crate) fn name_and_place(board: &Board, square: Square) -> String {
    format!("{} ({})", board.algebraic(square), row_and_column(square))
}

/// Checks each square's move to the next. A closed tour is numbered from `start`, or else from its first cell.
pub(crate) fn from_moves(board: Board, moves: &[u8], start: Option<Square>) -> Result<Cover> {
    let mut planes = Planes::new(&board)?;
    let mut entered = memory::zeroed::<u64>(board.area().div_ceil(64), "checking the moves")?;
    let mut end = None;
    let name = |square| name_and_place(&board, square);
    for square in board.squares() {
        let m = moves[board.index(square)];
        if m == END {
            if let Some(other) = end.replace(square) {
                fail!(Invalid, "there are two ends, at {} and at {}", name(other), name(square));
            }
            continue;
        }
        let next = square.step(m);
        let fault = |problem: &str| {
            Error::Invalid(format!("on {}, move {m} at {} {problem}", board.algebraic(square), row_and_column(square)))
        };
        if !board.contains(next) {
            return Err(fault(if board.spans(next) { "lands on a hole" } else { "leaves the board" }));
        }
        let at = board.index(next);
        if moves[at] == m ^ 4 {
            return Err(fault(&format!("goes to {}, whose move comes straight back", name(next))));
        }
        if entered[at / 64] >> (at % 64) & 1 == 1 {
            return Err(fault(&format!("goes to {}, which another move reaches too", name(next))));
        }
        entered[at / 64] |= 1 << (at % 64);
        planes.toggle(square, m);
    }
    let route = if let Some(end) = end {
        let is_start = |square: &Square| entered[board.index(*square) / 64] >> (board.index(*square) % 64) & 1 == 0;
        Route::Open([board.squares().find(is_start).expect("there is one move fewer than cells"), end])
    } else {
        let start = start.unwrap_or_else(|| board.first_cell());
        match count_pieces(&planes, &[], &Clock::unlimited())? {
            1 => Route::Closed { start, heading: moves[board.index(start)] },
            count => Route::Cycles { count, reversed: reversed_cycles(&board, &planes, moves) },
        }
    };
    if let Route::Open([first, last]) = route {
        require_one_path(&board, &planes, [first, last], &Clock::unlimited())?;
    }
    Ok(Cover::new(board, planes, route))
}

/// Checks bit planes, and the route that they claim.
pub(crate) fn from_planes(board: Board, planes: Planes, route: Route, clock: &Clock) -> Result<Cover> {
    check_degrees(&board, &planes, route.ends())?;
    match &route {
        Route::Open(ends) => require_one_path(&board, &planes, *ends, clock)?,
        Route::Closed { start, heading } if *heading >= 8 || !planes.has(*start, *heading) => {
            fail!(Invalid, "the first move, {heading} from {}, is not one of the tour's", board.algebraic(*start))
        }
        _ => {
            let claimed = if let Route::Cycles { count, .. } = route { count } else { 1 };
            let found = count_pieces(&planes, &[], clock)?;
            if found != claimed {
                fail!(Invalid, "it claims {}, but has {found}", plural(claimed, "cycle"));
            }
        }
    }
    Ok(Cover::new(board, planes, route))
}

fn require_one_path(board: &Board, planes: &Planes, ends: [Square; 2], clock: &Clock) -> Result<()> {
    let cycles = count_pieces(planes, &ends, clock)? - 1;
    if cycles > 0 {
        let [first, last] = ends.map(|end| name_and_place(board, end));
        let cycles = plural(cycles, "separate cycle");
        fail!(Invalid, "the path from {first} to {last} misses the squares of {cycles}");
    }
    Ok(())
}

/// A bit for each cycle that leaves its first cell by the higher move.
fn reversed_cycles(board: &Board, planes: &Planes, moves: &[u8]) -> Vec<u8> {
    let firsts = Walk::new(board.clone(), moves.to_vec(), None).filter(|visit| visit.is_first);
    let mut reversed = Vec::new();
    for (cycle, visit) in firsts.enumerate() {
        if moves[board.index(visit.square)] != heading(planes, visit.square, false) {
            reversed.resize(cycle / 8 + 1, 0);
            reversed[cycle / 8] |= 1 << (cycle % 8);
        }
    }
    reversed
}

fn check_degrees(board: &Board, planes: &Planes, ends: &[Square]) -> Result<()> {
    if let Some(end) = ends.iter().find(|&&end| !board.contains(end)) {
        fail!(Invalid, "the end {} is not a square of the board", board.algebraic(*end));
    }
    let needed =
        |square| if board.contains(square) { 2 - ends.iter().filter(|&&end| end == square).count() } else { 0 };
    let check = |square: Square| {
        let moves = planes.moves(square);
        if !board.spans(square) || bits(moves).any(|m| !board.spans(square.step(m))) {
            fail!(Invalid, "a move at {} leaves the board", board.algebraic(square));
        }
        if moves.count_ones() as usize != needed(square) {
            let moves = plural(moves.count_ones().into(), "move");
            fail!(Invalid, "{} has {moves}, and needs {}", board.describe(square), needed(square));
        }
        Ok(())
    };
    for (word, y) in planes.places() {
        let ([one, two, three], cells) = (planes.degrees(word, y), board.cell_bits(word, y));
        squares_of(cells & (!two | three) | !cells & one, word, y).try_for_each(check)?;
    }
    // Whole words cannot show an end that has two moves, or a move that leaves them altogether.
    let (width, height) = (board.width(), board.height());
    let sides = (0..height).flat_map(|y| [0, 1, width.wrapping_sub(2), width - 1].map(|x| Square::new(x, y)));
    let bottom = (0..width).flat_map(|x| [height.wrapping_sub(2), height - 1].map(|y| Square::new(x, y)));
    sides.chain(bottom).chain(ends.iter().copied()).filter(|&square| board.spans(square)).try_for_each(check)
}
