//! Boards with holes.

use std::time::Duration;

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rayon::prelude::*;
use tourneys::{Board, Control, CountOptions, Error, count};

use crate::checker::{Cell, is_knight_move, path_exists, rectangle};
use crate::ends::open_tour;
use crate::support::*;

fn picture(rows: &str) -> Board {
    Board::from_picture(&rows.replace(' ', "\n")).unwrap()
}

pub fn shared(name: &str) -> Board {
    Board::from_picture(&std::fs::read_to_string(data(&format!("boards/{name}.txt"))).unwrap()).unwrap()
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
        ("#..... ...... ...... ...... ...... ......", "17 squares of one colour and 18 of the other"),
        ("...... ..#... ...... ...... ...... #.....", "colour"),
        ("...... ..#... ...... ...... ...... .....#", "a6 (0,0) has only one neighbour"),
        ("...###... .#.###.#. ...###...", "it is in pieces"),
        ("...... ...... ...... ######", "no set of moves gives every square two neighbours"),
        (".... .... .... .... ####", "the moves that are forced leave"),
        ("........ ........ ........ ########", "an exhaustive search finds none"),
    ] {
        let error = try_make(&picture(rows), |_| ()).unwrap_err();
        assert!(matches!(&error, Error::NoTour(reason) if reason.contains(words)), "{rows}: {error}");
    }
    let error = try_make(&picture("#..... ...... ...... ...... ...... ......"), |_| ()).unwrap_err();
    assert!(error.to_string().ends_with("try `open = true`"), "{error}");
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
        ("##", "no squares"),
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

fn refusal(board: &Board, open: bool) -> String {
    match try_make(board, |o| o.open = open) {
        Err(Error::NoTour(reason)) => reason,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_refusal_names_what_is_at_fault_and_leads_on() {
    for (name, words) in [
        ("heart", "3 light squares too many, where a1 is dark; use `fit()` to change a few squares"),
        (
            "letter-a",
            "1 light square too many, where a1 is dark; use `fit()` to change a few squares, or try `open = true`",
        ),
        ("flaw-at-150-150", "the dark squares round eu50 (150,150) have too few neighbours to share; use `fit()`"),
        ("trap-at-120-120", "round dq40 (120,120) close a short cycle or leave a square out; use `fit()`"),
        ("strip", "near c729 (2,271); use `fit()`"),
    ] {
        let reason = refusal(&shared(name), false);
        assert!(reason.contains(words), "{reason}");
    }
    // Two rooms that lack a colour each, with a wall between that one square bridges.
    let wall = rectangle(80, 40).into_iter().filter(|&(x, y)| (39..42).contains(&x) && (x, y) != (40, 30));
    let holes = wall.chain([(10, 10), (12, 10), (14, 10), (16, 10), (18, 10), (70, 11), (72, 11), (74, 11), (76, 11)]);
    let reason = refusal(&board("80x40").with_holes(holes.map(square)).unwrap(), false);
    let place =
        reason.split_once("too few moves lead out of it at").map(|(_, rest)| rest.split(['(', ')']).nth(1).unwrap());
    let place = board("80x40").square(place.expect(&reason)).unwrap();
    assert!(place.x.abs_diff(40) <= 2 && place.y.abs_diff(30) <= 2, "{reason}");
}

/// A board on which two squares at each place have the same two neighbours and no others, which forces a short cycle.
fn trapped(side: u32, places: &[Cell]) -> Board {
    let mut holes = Vec::new();
    for &(x, y) in places {
        let is_shut_out = |at: Cell| is_knight_move(at, (x, y)) != is_knight_move(at, (x + 3, y + 3));
        holes.extend(rectangle(side, side).into_iter().filter(|&at| is_shut_out(at)));
        // Those holes are all of one colour, so as many of the other go too, well apart.
        holes.extend((0..12).map(|i| (x + 8 + 4 * (i % 4), y - 4 + 4 * (i / 4))));
    }
    Board::new(side, side).unwrap().with_holes(holes.into_iter().map(square)).unwrap()
}

#[test]
fn a_tour_ends_in_each_trap_and_three_are_too_many() {
    for name in ["trap-at-120-120", "strip", "flaw-at-150-150"] {
        (0..4).for_each(|seed| _ = assert_path(&try_make(&shared(name), |o| (o.open, o.seed) = (true, seed)).unwrap()));
    }
    let places = [(20, 20), (250, 281), (100, 200)];
    let (first, last) = assert_path(&try_make(&trapped(300, &places[..2]), |o| o.open = true).unwrap());
    assert!(first.1.min(last.1) < 24 && first.1.max(last.1) > 280);
    assert!(open_tour(&trapped(300, &places[..1]), Some((299, 0)), None).is_some());
    assert!(open_tour(&trapped(300, &places[..1]), Some((299, 0)), Some((299, 299))).is_none());
    assert!(refusal(&trapped(300, &places), true).contains("it has too few ends"));
}

/// The counter shares nothing with the local proofs, which only boards of over 64 cells get.
fn strips_agree_with_the_counter(seeds: std::ops::Range<u64>) {
    let outcomes: Vec<bool> = seeds
        .into_par_iter()
        .map(|seed| {
            let (width, open) = ([5, 3, 4, 4][seed as usize % 4], seed % 4 == 1 || seed % 4 == 2);
            let board = holed(width, 90 / width, 2 + 2 * (seed as usize / 4 % 5), 0, seed);
            let mut options = CountOptions::default();
            (options.open, options.start) = (open, (open && seed % 3 == 0).then(|| square(cells(&board)[0])));
            let exists = count(&board, &options).unwrap().to_u128() != Some(0);
            match try_make(&board, |o| (o.open, o.start, o.seed) = (open, options.start, seed)) {
                Ok(tour) if exists && open => _ = assert_path(&tour),
                Ok(tour) if exists => assert_closed(&tour),
                Err(Error::NoTour(_)) if !exists => {}
                other => panic!("seed {seed}: {other:?}"),
            }
            exists
        })
        .collect();
    assert!(outcomes.contains(&true) && outcomes.contains(&false));
}

#[test]
fn some_strips_with_holes_agree_with_the_counter() {
    strips_agree_with_the_counter(0..40);
}

#[test]
#[ignore = "slow"]
fn many_strips_with_holes_agree_with_the_counter() {
    strips_agree_with_the_counter(40..400);
}

#[test]
fn the_search_for_a_hint_obeys_the_time_limit() {
    let board = shared("letter-a");
    let hurried = try_make(&board, |o| o.control = Control::default().with_time_limit(Duration::ZERO)).unwrap_err();
    assert!(
        matches!(&hurried, Error::NoTour(reason) if reason.ends_with("use `fit()` to change a few squares")),
        "{hurried}"
    );
}
