//! Games, the join switch by switch, and progress without a second thread.

use std::sync::Mutex;

use tourneys::{Algorithm, Board, Control, Error, Game, Kind, Progress, Square};

use crate::checker::{Cell, assert_covers, is_knight_move, path_exists};
use crate::support::{assert_closed, assert_tourney, board, cells, lists, make, square};

fn cell(square: Square) -> Cell {
    (square.x.into(), square.y.into())
}

fn after(mut game: Game, board: &Board, moves: &str) -> Game {
    moves.split(' ').for_each(|name| game.play(board.square(name).unwrap()).unwrap());
    game
}

/// Checks all that a game says of one position against plain searches, and tells whether it can be won.
fn assert_judged(game: &Game, board: &Board, closed: bool) -> bool {
    let (all, path): (_, Vec<Cell>) = (cells(board), game.path().iter().copied().map(cell).collect());
    let (&knight, behind) = path.split_last().unwrap();
    let next = |from: Cell| all.iter().copied().filter(|&to| is_knight_move(from, to) && !path.contains(&to)).collect();
    let next: &dyn Fn(Cell) -> Vec<Cell> = &next;
    let mut moves: Vec<_> = next(knight).into_iter().map(|to| (square(to), next(to).len() as u32)).collect();
    moves.sort_by_key(|&(_, onward)| onward);
    assert_eq!(game.moves(), moves);

    let wins = |from: Cell, gone: &[Cell]| {
        let left: Vec<Cell> = all.iter().copied().filter(|cell| !gone.contains(cell)).collect();
        path_exists(&left, from, |end| !closed || is_knight_move(end, path[0]))
    };
    let (winnable, control) = (wins(knight, behind), Control::default());
    assert_eq!(game.is_won(), winnable && path.len() == all.len());
    match game.finish(&control) {
        Ok(tour) => {
            assert_covers(&lists(&tour), &all, closed);
            assert!(lists(&tour)[0].starts_with(&path));
            let hint = game.hint(&control).unwrap();
            assert!(hint.map_or(game.is_won(), |hint| wins(cell(hint), &path)), "{path:?}");
            if let Some(&(favourite, _)) = moves.first().filter(|&&(to, _)| wins(cell(to), &path)) {
                assert_eq!(hint, Some(favourite));
            }
        }
        Err(error) => assert!(matches!(error, Error::NoTour(_)) && !winnable, "{error} after {path:?}"),
    }
    winnable
}

#[test]
fn a_game_is_lost_exactly_when_a_plain_search_finds_no_way_on() {
    let (mut state, mut seen) = (1u64, [0, 0]);
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let holed = Board::from_picture(".....\n.....\n..#..\n.....\n.....").unwrap();
    for (board, closed) in [(board("5"), false), (board("3x7"), false), (board("5x6"), true), (holed, true)] {
        for _ in 0..12 {
            let mut game = if closed { Game::closed(board.clone()) } else { Game::open(board.clone()) };
            let mut choices: Vec<Square> = cells(&board).into_iter().map(square).collect();
            while !choices.is_empty() {
                game.play(choices.swap_remove(below(choices.len()))).unwrap();
                let winnable = assert_judged(&game, &board, closed);
                seen[usize::from(winnable)] += 1;
                // Most lost moves are taken back, so that games get near their ends.
                if winnable || below(8) == 0 {
                    choices = game.moves().into_iter().map(|(square, _)| square).collect();
                } else {
                    game.undo();
                }
            }
        }
    }
    assert!(seen.iter().all(|&positions| positions > 200), "{seen:?}");
}

#[test]
fn a_move_against_the_rules_is_named_and_changes_nothing() {
    let board = board("8").with_holes([Square::new(2, 7)]).unwrap();
    let mut game = after(Game::open(board.clone()), &board, "a1 b3");
    for (name, fault) in [("a1", "already visited a1"), ("b4", "b3 to b4 is not"), ("c1", "is a hole")] {
        assert!(game.play(board.square(name).unwrap()).unwrap_err().to_string().contains(fault));
    }
    assert!(game.play(Square::new(8, 0)).is_err());
    assert_eq!([game.undo(), game.undo(), game.undo()], [Some(Square::new(1, 5)), Some(Square::new(0, 7)), None]);
}

#[test]
fn a_lost_game_says_what_a_player_can_see() {
    let board = board("8");
    for (game, moves, reason) in [
        (Game::open(board.clone()), "b3 d4 c2 a1", "the knight has no move left"),
        (Game::open(board.clone()), "b3 d4 c2 e3", "a1 can no longer be reached"),
        (Game::open(board.clone()), "b3 d4 f5 g3 e4", "a1 and h1 are both dead ends, and only one can be last"),
        (Game::closed(board.clone()), "a1 b3 d4 c2", "there is no way back to a1"),
        (Game::closed(board.clone()), "c5 b3 d4", "a1 has a way in, but no way out"),
    ] {
        assert_eq!(after(game, &board, moves).finish(&Control::default()).unwrap_err().to_string(), reason);
    }
}

#[test]
fn each_joining_rail_leaves_one_cycle_fewer() {
    let mut cover = make("16", |o| (o.algorithm, o.kind) = (Algorithm::Braid, Kind::Tourney));
    for left in (1..cover.cycle_count()).rev() {
        cover = cover.switch(tourneys::joining_rail(&cover).unwrap().unwrap()).unwrap();
        assert_tourney(&cover);
        assert_eq!(cover.cycle_count(), left);
    }
    assert_closed(&cover);
    assert_eq!(tourneys::joining_rail(&cover).unwrap(), None);
}

#[test]
fn an_observer_hears_of_each_stage_and_changes_no_tour() {
    static HEARD: Mutex<Vec<Progress>> = Mutex::new(Vec::new());
    let control = Control::default().with_observer(|progress| HEARD.lock().unwrap().push(progress));
    assert_eq!(make("300", |o| o.control = control), make("300", |_| ()));
    let heard = HEARD.lock().unwrap();
    for stage in ["mixing", "joining"] {
        assert!(heard.iter().any(|progress| progress.stage.is_some_and(|(name, _)| name == stage)), "{stage}");
    }
    assert_eq!(heard.last().unwrap().samples, 1);
}
