//! Boards with holes.

use std::time::Duration;

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rayon::prelude::*;
use tourneys::{Board, Control, Error};

use crate::checker::{Cell, is_knight_move, path_exists, rectangle};
use crate::ends::open_tour;
use crate::support::*;

fn picture(rows: &str) -> Board {
    Board::from_picture(&rows.replace(' ', "\n")).unwrap()
}

/// A board with holes of each colour in turn, at least `margin` from its edges.
pub fn holed(width: u32, height: u32, holes: usize, margin: u32, seed: u64) -> Board {
    let (mut rng, mut chosen) = (SplitMix64::seed_from_u64(seed), Vec::<Cell>::new());
    while chosen.len() < holes {
        let [x, y] = [width, height].map(|side| i64::from(margin + rng.next_u32() % (side - 2 * margin)));
        if (x + y) as usize % 2 == chosen.len() % 2 && !chosen.contains(&(x, y)) {
            chosen.push((x, y));
        }
    }
    Board::new(width, height).unwrap().with_holes(chosen.into_iter().map(square)).unwrap()
}

#[test]
fn small_boards_with_holes_agree_with_an_exhaustive_search() {
    let outcomes: Vec<(bool, bool)> = (0..600u64)
        .into_par_iter()
        .map(|seed| {
            let board = holed(4 + seed as u32 % 3, 4 + seed as u32 / 3 % 3, 1 + seed as usize / 9 % 7, 0, seed);
            let cells = cells(&board);
            let closed = path_exists(&cells, cells[0], |end| is_knight_move(cells[0], end));
            match try_make(&board, |o| o.seed = seed) {
                Ok(tour) if closed => assert_closed(&tour),
                Err(Error::NoTour(_)) if !closed => {}
                other => panic!("seed {seed}: {other:?}"),
            }
            let open = cells.iter().any(|&start| path_exists(&cells, start, |_| true));
            assert_eq!(open_tour(&board, None, None).is_some(), open, "seed {seed}");
            let (a, b) = (cells[seed as usize % 4], cells[4 + seed as usize % 5]);
            assert_eq!(open_tour(&board, Some(a), None).is_some(), path_exists(&cells, a, |_| true), "seed {seed}");
            assert_eq!(
                open_tour(&board, Some(a), Some(b)).is_some(),
                path_exists(&cells, a, |end| end == b),
                "seed {seed}"
            );
            (closed, open)
        })
        .collect();
    for outcome in [(true, true), (false, true), (false, false)] {
        assert!(outcomes.iter().filter(|&&seen| seen == outcome).count() >= 10, "too few boards are {outcome:?}");
    }
}

#[test]
fn boards_that_defeated_other_solvers() {
    assert!(open_tour(&picture("... .X. ..."), Some((0, 0)), None).is_some());
    assert!(open_tour(&picture("...X .X.. ..X. X..."), Some((0, 0)), None).is_none());
}

#[test]
fn each_proof_is_told_in_plain_words() {
    for (rows, words) in [
        ("#..... ...... ...... ...... ...... ......", "17 cells of one colour and 18 of the other"),
        ("...... ..#... ...... ...... ...... #.....", "colour"),
        ("...... ..#... ...... ...... ...... .....#", "a6 (0,0) has only one neighbour"),
        ("...###... .#.###.#. ...###...", "it is in pieces"),
        ("...... ...... ...... ######", "no set of moves gives every cell two neighbours"),
        (".... .... .... .... ####", "the moves that are forced leave"),
        ("........ ........ ........ ########", "an exhaustive search finds none"),
    ] {
        let error = try_make(&picture(rows), |_| ()).unwrap_err();
        assert!(matches!(&error, Error::NoTour(reason) if reason.contains(words)), "{rows}: {error}");
    }
    let error = try_make(&picture("#..... ...... ...... ...... ...... ......"), |_| ()).unwrap_err();
    assert!(error.to_string().ends_with("try --open"), "{error}");
}

#[test]
fn a_disc_and_a_board_with_scattered_holes_have_tours() {
    let outside =
        rectangle(500, 500).into_iter().filter(|&(x, y)| (2 * x - 499).pow(2) + (2 * y - 499).pow(2) > 500 * 500);
    let disc = board("500").with_holes(outside.map(square)).unwrap();
    for board in [disc, holed(200, 200, 400, 4, 1), holed(300, 40, 600, 4, 2)] {
        let tour = try_make(&board, |_| ()).unwrap();
        assert_closed(&tour);
        assert!(open_tour(&board, None, None).is_some());
        let hidden = tour.obfuscate(&switching(|_| ())).unwrap();
        assert_closed(&hidden);
        assert_eq!(hidden.board(), &board);
    }
}

/// A strip four wide has no closed tour, but drawn with holes it gets no help from the theorem.
#[test]
fn a_hard_board_is_proved_or_given_up_on_and_never_guessed_at() {
    let strip = picture(&vec!["....#"; 300].join(" "));
    assert!(matches!(try_make(&strip, |_| ()), Err(Error::NoTour(_))));
    let hurried = Control::default().with_time_limit(Duration::ZERO);
    assert!(matches!(try_make(&strip, |o| o.control = hurried), Err(Error::GaveUp(_))));
}

#[test]
fn bad_pictures_and_squares_name_their_fault() {
    for (text, words) in [
        ("...\n..\n...", "ragged: line 2"),
        ("...\n.o.", "line 2 of the board has 'o'"),
        ("\n", "no rows"),
        ("##", "no cells"),
    ] {
        let error = Board::from_picture(text).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
    assert_eq!(
        Board::from_picture("\u{feff}My board\r\n\r\n. . .\r\n. x .\r\n. . .\r\n").unwrap(),
        picture("... .#. ...")
    );
    let error = try_make(&picture("... .#. ..."), |o| o.start = Some(square((1, 1)))).unwrap_err();
    assert_eq!(error.to_string(), "the start b2 (1,1) is a hole");
}
