//! Whether a game can still be won: the reasons that a player can see on the board, and then a search.

use super::Game;
use crate::board::Square;
use crate::cover::Tour;
use crate::pipeline::{Generator, Options};
use crate::support::{Control, Error, Result, fail};

pub(super) fn finish(game: &Game, control: &Control) -> Result<Tour> {
    if game.is_won() {
        return Tour::from_path(game.board.clone(), &game.path);
    }
    let mut options = Options { open: !game.must_close, control: control.uncounted(), ..Options::default() };
    let &[first, .., knight] = game.path.as_slice() else {
        options.start = game.path.first().copied();
        return Generator::new(game.board.clone(), options)?.sample(0)?.try_into();
    };
    check_in_sight(game, first, knight)?;

    // What is left is a path from the knight, on the board less the squares behind it.
    (options.open, options.start, options.end) = (true, Some(knight), game.must_close.then_some(first));
    let behind = &game.path[..game.path.len() - 1];
    let board = game.board.clone().with_holes(behind.iter().copied().filter(|&square| Some(square) != options.end))?;
    let rest: Tour = match Generator::new(board, options).and_then(|generator| generator.sample(0)) {
        Err(Error::NoTour(_)) if game.must_close => {
            fail!(NoTour, "no route through the squares that are left gets home")
        }
        Err(Error::NoTour(_)) => fail!(NoTour, "no route takes in all the squares that are left"),
        made => made?.try_into()?,
    };
    let path: Vec<Square> = behind.iter().copied().chain(rest.path()?.filter(|&square| square != first)).collect();
    Tour::from_path(game.board.clone(), &path)
}

/// Fails if the knight is stuck, or a square is cut off, or more squares must come last than can.
fn check_in_sight(game: &Game, first: Square, knight: Square) -> Result<()> {
    let name = |square| game.board.algebraic(square);
    if game.is_full() {
        fail!(NoTour, "every square is visited, but {} is not a knight's move from {}", name(knight), name(first));
    }
    if game.free_neighbours(knight).next().is_none() {
        fail!(NoTour, "the knight has no move left");
    }
    if game.must_close && game.free_neighbours(first).next().is_none() {
        fail!(NoTour, "there is no way back to {}", name(first));
    }
    let mut last = None;
    for square in game.board.squares().filter(|&square| game.is_free(square)) {
        let (way_in, way_home) = (knight.move_to(square).is_some(), game.must_close && first.move_to(square).is_some());
        match game.free_neighbours(square).count() + usize::from(way_in) {
            0 => fail!(NoTour, "{} can no longer be reached", name(square)),
            1 if game.must_close && !way_home => fail!(NoTour, "{} has a way in, but no way out", name(square)),
            1 => {
                if let Some(other) = last.replace(square) {
                    fail!(NoTour, "{} and {} are both dead ends, and only one can be last", name(other), name(square));
                }
            }
            _ => {}
        }
    }
    Ok(())
}
