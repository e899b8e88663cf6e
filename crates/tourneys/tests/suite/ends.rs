//! Open tours, and given starts and ends.

use rayon::prelude::*;
use tourneys::{Algorithm, Board, Error, Verdict};

use crate::checker::{Cell, is_knight_move, path_exists};
use crate::support::*;

fn boards(most_cells: u32) -> Vec<Board> {
    (1..=most_cells).flat_map(|w| (1..=most_cells / w).map(move |h| Board::new(w, h).unwrap())).collect()
}

/// The ends of the open tour that is made, or `None` if it is said that there is none.
pub fn open_tour(board: &Board, start: Option<Cell>, end: Option<Cell>) -> Option<(Cell, Cell)> {
    match try_make(board, |o| (o.open, o.start, o.end) = (true, start.map(square), end.map(square))) {
        Ok(tour) => {
            let ends = assert_path(&tour);
            assert_eq!(ends, (start.unwrap_or(ends.0), end.unwrap_or(ends.1)));
            Some(ends)
        }
        Err(Error::NoTour(_)) => None,
        Err(error) => panic!("{board} from {start:?} to {end:?}: {error}"),
    }
}

#[test]
#[ignore = "slow"]
fn every_start_on_up_to_36_cells_agrees_with_an_exhaustive_search() {
    boards(36).par_iter().for_each(|board| {
        let cells = cells(board);
        for &start in &cells {
            let found = open_tour(board, Some(start), None);
            assert_eq!(found.is_some(), path_exists(&cells, start, |_| true), "{board} from {start:?}");
            if found.is_some_and(|(first, last)| is_knight_move(first, last)) {
                assert!(!path_exists(&cells, start, |end| !is_knight_move(start, end)), "{board} from {start:?}");
            }
            assert_eq!(open_tour(board, None, Some(start)).is_some(), found.is_some());
        }
    });
}

#[test]
fn every_pair_of_ends_on_up_to_30_cells_agrees_with_an_exhaustive_search() {
    boards(30).par_iter().for_each(|board| {
        let cells = cells(board);
        for (&start, &end) in cells.iter().flat_map(|a| cells.iter().map(move |b| (a, b))).filter(|(a, b)| a != b) {
            let exists = path_exists(&cells, start, |cell| cell == end);
            assert_eq!(open_tour(board, Some(start), Some(end)).is_some(), exists, "{board} from {start:?} to {end:?}");
        }
    });
}

#[test]
fn every_legal_pair_of_ends_on_6_7_and_8_has_a_tour() {
    for board in ["6", "7", "8"].map(board) {
        let (cells, is_light) = (cells(&board), |(x, y): Cell| (x + y) % 2 == 0);
        cells.par_iter().for_each(|&a| {
            for &b in cells.iter().filter(|&&b| b != a) {
                let legal = if cells.len() % 2 == 1 { is_light(a) && is_light(b) } else { is_light(a) != is_light(b) };
                assert_eq!(open_tour(&board, Some(a), Some(b)).is_some(), legal, "{board} from {a:?} to {b:?}");
            }
        });
    }
}

#[test]
fn every_size_to_24_has_an_open_tour_if_it_should_and_it_does_not_close() {
    for (w, h) in (1..=24).flat_map(|w| (1..=24).map(move |h| (w, h))) {
        let (m, n): (u32, u32) = (w.min(h), w.max(h));
        let none = (m == 1 && n > 1) || m == 2 || [(3, 3), (3, 5), (3, 6), (4, 4)].contains(&(m, n));
        let ends = open_tour(&Board::new(w, h).unwrap(), None, None);
        assert_eq!(ends.is_none(), none, "{w}x{h}");
        assert!(!ends.is_some_and(|(a, b)| is_knight_move(a, b)), "{w}x{h}");
    }
}

/// Ends near a short side of a long board behave as they do on a shorter one, which can be searched.
#[test]
#[ignore = "slow"]
fn ends_on_long_narrow_boards_are_settled_either_way() {
    for (width, short, long) in [(3, 14, 1000), (3, 15, 1001), (4, 10, 600)] {
        let (model, board) = (cells(&Board::new(width, short).unwrap()), Board::new(width, long).unwrap());
        let near = &model[..4 * width as usize];
        near.par_iter().for_each(|&a| {
            for &b in near.iter().filter(|&&b| b > a) {
                let exists = path_exists(&model, a, |cell| cell == b);
                assert_eq!(open_tour(&board, Some(a), Some(b)).is_some(), exists, "{board} from {a:?} to {b:?}");
            }
        });
    }
}

#[test]
fn large_open_tours_keep_their_ends() {
    assert!(open_tour(&board("1001"), Some((2, 0)), Some((990, 1000))).is_some());
    assert!(open_tour(&board("520x300"), Some((255, 255)), Some((256, 255))).is_some());
    for size in ["3x100001", "4x100000", "20001x5", "5000x4"] {
        assert!(open_tour(&board(size), None, None).is_some(), "{size}");
    }
}

#[test]
fn requests_that_defeated_other_solvers() {
    for size in ["8", "41", "50"] {
        assert!(open_tour(&board(size), Some((0, 0)), None).is_some());
    }
    assert!(open_tour(&board("3x7"), Some((1, 3)), None).is_none());
    let seven = board("7");
    let reason = try_make(&seven, |o| (o.open, o.start) = (true, seven.square("a2").ok())).unwrap_err().to_string();
    assert!(
        reason.contains("both ends need the corners' colour")
            && reason.ends_with("try `open = true` with `start` set to a1"),
        "{reason}"
    );
    let reason = try_make(&seven, |_| ()).unwrap_err().to_string();
    assert!(
        reason.starts_with("7x7 has no closed tour, since 49 is odd") && reason.ends_with("try `open = true`"),
        "{reason}"
    );
}

#[test]
fn a_start_alone_numbers_a_closed_tour_from_there() {
    for algorithm in [Algorithm::Random, Algorithm::Divide, Algorithm::Warnsdorff] {
        let tour = make("10x8", |o| (o.algorithm, o.start) = (algorithm, Some(square((7, 3)))));
        assert_closed(&tour);
        assert_eq!(lists(&tour)[0][0], (7, 3));
    }
}

#[test]
fn warnsdorff_walks_open_tours_and_knows_when_there_is_none() {
    let walk =
        |size, start| try_make(&board(size), |o| (o.algorithm, o.open, o.start) = (Algorithm::Warnsdorff, true, start));
    let tour = walk("9", Some(square((4, 4)))).unwrap();
    assert_eq!((assert_path(&tour).0, tour.verdict()), ((4, 4), Verdict::Open));
    assert!(matches!(walk("3x7", Some(square((1, 3)))), Err(Error::NoTour(_))));
}

#[test]
fn obfuscation_keeps_the_ends() {
    let tour = make("31x21", |o| o.open = true);
    for &method in tourneys::Method::ALL {
        let hidden = tour.obfuscate(&switching(|o| o.method = method)).unwrap();
        assert_eq!(assert_path(&hidden), assert_path(&tour));
        assert!(*hidden != tour);
    }
}

#[test]
fn a_start_between_two_corners_of_5_by_n_ends_at_one_of_them() {
    for length in [34, 20_000] {
        let tour = make(&format!("{length}x5"), |o| (o.open, o.start) = (true, Some(square((1, 2)))));
        assert!(matches!(assert_path(&tour), ((1, 2), (0, 0 | 4))));
    }
}

/// Those that are 3 wide are drawn from the tables of a short one, which is stretched between the ends.
#[test]
fn long_strips_have_tours_with_any_ends() {
    for size in ["3x2048", "2050x3"] {
        assert_closed(&make(size, |_| ()));
    }
    for (size, start, end) in [
        ("3x2049", None, None),
        ("2050x3", Some((1000, 1)), None),
        ("3x2049", Some((0, 0)), Some((2, 2048))),
        ("3x2050", Some((0, 700)), Some((1, 710))),
        ("4x2049", None, None),
        ("2048x4", Some((41, 0)), Some((2000, 0))),
        ("4x2048", None, Some((3, 2047))),
    ] {
        for seed in 0..3 {
            let tour =
                make(size, |o| (o.seed, o.open, o.start, o.end) = (seed, true, start.map(square), end.map(square)));
            let (first, last) = assert_path(&tour);
            assert_eq!((start.unwrap_or(first), end.unwrap_or(last)), (first, last));
        }
    }
}
