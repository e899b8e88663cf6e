//! Symmetric tours, against a check and a search that know nothing of folding.

use std::collections::HashSet;

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rayon::prelude::*;
use tourneys::{Algorithm, Board, CountOptions, Cover, Error, Generator, Kind, Method, Symmetry, all, count};

use crate::checker::{Cell, rectangle};
use crate::classifier::{amplitudes, band, steps};
use crate::support::*;

/// The maps of a board's cells that give a symmetry, about the middle of the box round them.
pub fn maps(cells: &[Cell], symmetry: Symmetry) -> Vec<Box<dyn Fn(Cell) -> Cell>> {
    let span = |part: fn(&Cell) -> i64| (cells.iter().map(part).min().unwrap(), cells.iter().map(part).max().unwrap());
    let ((left, right), (top, bottom)) = (span(|cell| cell.0), span(|cell| cell.1));
    match symmetry {
        Symmetry::Half => vec![Box::new(move |(x, y)| (left + right - x, top + bottom - y))],
        Symmetry::Quarter => vec![Box::new(move |(x, y)| (left + y - top, bottom - x + left))],
        _ => vec![
            Box::new(move |(x, y)| (left + right - x, y)),
            Box::new(move |(x, y)| (x, top + bottom - y)),
            Box::new(move |(x, y)| (left + y - top, top + x - left)),
            Box::new(move |(x, y)| (right - y + top, bottom - x + left)),
        ],
    }
}

/// A tour's moves, both ways round.
fn moves(tour: &Cover, closed: bool) -> HashSet<(Cell, Cell)> {
    let path = &lists(tour)[0];
    let pairs = path.iter().zip(path.iter().chain(path).skip(1)).take(path.len() - usize::from(!closed));
    pairs.flat_map(|(&a, &b)| [(a, b), (b, a)]).collect()
}

pub fn has(tour: &Cover, symmetry: Symmetry, closed: bool) -> bool {
    let (path, board) = (&lists(tour)[0], tour.board());
    let mut places = vec![vec![0; board.width() as usize]; board.height() as usize];
    path.iter().enumerate().for_each(|(place, &(x, y))| places[y as usize][x as usize] = place);
    let place = |(x, y): Cell| board.contains(square((x, y))).then(|| places[y as usize][x as usize]);
    let is_move = |a: Cell, b: Cell| {
        place(a).zip(place(b)).is_some_and(|(a, b)| a.abs_diff(b) == 1 || (closed && a.abs_diff(b) == path.len() - 1))
    };
    let pairs = || path.iter().zip(path.iter().cycle().skip(1)).take(path.len() - usize::from(!closed));
    maps(path, symmetry).iter().any(|map| pairs().all(|(&a, &b)| is_move(map(a), map(b))))
}

/// Whether a symmetric tour is made, which is then checked, or it is said that there is none.
#[track_caller]
fn is_made(board: &Board, symmetry: Symmetry, open: bool, seed: u64) -> bool {
    match try_make(board, |o| (o.symmetry, o.open, o.seed) = (Some(symmetry), open, seed)) {
        Ok(tour) => {
            if open {
                _ = assert_path(&tour)
            } else {
                assert_closed(&tour)
            }
            assert!(has(&tour, symmetry, !open), "{board} {symmetry}");
            let named = Symmetry::of(&tour);
            assert!(named.contains(&symmetry) || (symmetry == Symmetry::Half && named.contains(&Symmetry::Quarter)));
            true
        }
        Err(Error::NoTour(_)) => false,
        Err(error) => panic!("{board} {symmetry}: {error}"),
    }
}

fn counting(symmetry: Option<Symmetry>, open: bool, start: Option<Cell>) -> CountOptions {
    let mut options = CountOptions::default();
    (options.symmetry, options.open, options.start) = (symmetry, open, start.map(square));
    options
}

fn listed(board: &Board, options: &CountOptions) -> Vec<Cover> {
    match all(board, options).and_then(Iterator::collect) {
        Err(Error::NoTour(_)) => Vec::new(),
        tours => tours.unwrap(),
    }
}

/// Checks the count, the list and the generator against every tour of a board. Returns the symmetric ones.
fn agrees_with_every_tour(board: &Board, open: bool, start: Option<Cell>) -> [usize; 3] {
    let every = listed(board, &counting(None, open, start));
    [Symmetry::Half, Symmetry::Quarter, Symmetry::Mirror].map(|symmetry| {
        let case = format!("{symmetry} {open} {start:?} on {board} less {:?}", board.holes().collect::<Vec<_>>());
        let key = |tour: &Cover| {
            let mut moves: Vec<_> = moves(tour, !open).into_iter().collect();
            moves.sort_unstable();
            (moves, start.map(|_| lists(tour)))
        };
        let mut wanted: Vec<_> = every.iter().filter(|tour| has(tour, symmetry, !open)).map(key).collect();
        let options = counting(Some(symmetry), open, start);
        let mut found: Vec<_> = listed(board, &options).iter().map(key).collect();
        wanted.sort_unstable();
        found.sort_unstable();
        assert!(found == wanted, "{} are listed, not {}: {case}", found.len(), wanted.len());
        assert_eq!(count(board, &options).unwrap().to_u128(), Some(wanted.len() as u128), "{case}");
        assert!(start.is_some() || is_made(board, symmetry, open, 1) != wanted.is_empty(), "{case}");
        wanted.len()
    })
}

/// A board whose random holes have a symmetry.
pub fn symmetric_board(width: u32, height: u32, holes: usize, seed: u64) -> Option<Board> {
    let (mut rng, squares) = (SplitMix64::seed_from_u64(seed), rectangle(width, height));
    let mut maps = maps(&squares, Symmetry::ALL[seed as usize % 3]);
    maps.retain(|map| squares.iter().all(|&cell| squares.contains(&map(cell))));
    let map = maps.get(rng.next_u32() as usize % maps.len().max(1))?;
    let firsts: Vec<Cell> = (0..holes).map(|_| squares[rng.next_u32() as usize % squares.len()]).collect();
    let orbits = firsts.into_iter().flat_map(|hole| std::iter::successors(Some(hole), |&hole| Some(map(hole))).take(4));
    Board::new(width, height).unwrap().with_holes(orbits.map(square)).ok()
}

#[test]
fn every_rectangle_to_30_has_the_symmetries_that_it_should() {
    rectangle(30, 30).par_iter().for_each(|&(x, y)| {
        let (board, m, n) = (Board::new(x as u32 + 1, y as u32 + 1).unwrap(), x.min(y) + 1, x.max(y) + 1);
        let closed = !(m * n % 2 == 1 || [1, 2, 4].contains(&m) || (m == 3 && [4, 6, 8].contains(&n)));
        for (symmetry, exists) in [
            (Symmetry::Half, ![(3, 12), (5, 6)].contains(&(m, n))),
            (Symmetry::Quarter, m == n && m % 4 == 2),
            (Symmetry::Mirror, m * n % 4 == 2),
        ] {
            assert_eq!(is_made(&board, symmetry, false, 1), closed && exists, "{board} {symmetry}");
        }
        if m * n % 2 == 1 {
            let exists = m * n == 1 || (m > 1 && ![(3, 3), (3, 5)].contains(&(m, n)));
            assert_eq!(is_made(&board, Symmetry::Half, true, 1), exists, "{board}");
        }
    });
}

#[test]
fn long_boards_and_boards_at_the_edge_of_a_word_have_them() {
    for size in ["3x102", "102x3", "5x200", "200x5", "3x3002", "4001x6", "126x63", "65x130", "128x129"] {
        assert!(is_made(&board(size), Symmetry::Half, false, 2), "{size}");
        assert_eq!(is_made(&board(size), Symmetry::Mirror, false, 2), board(size).cells() % 4 == 2, "{size}");
    }
    assert!(is_made(&board("130"), Symmetry::Quarter, false, 2));
    assert!(is_made(&board("3x2001"), Symmetry::Half, true, 2) && is_made(&board("129"), Symmetry::Half, true, 2));
}

#[test]
#[ignore = "slow"]
fn a_million_squares_have_them() {
    for (size, symmetry) in [("1002", Symmetry::Half), ("1002", Symmetry::Quarter), ("1002x1001", Symmetry::Mirror)] {
        assert!(is_made(&board(size), symmetry, false, 1));
    }
}

#[test]
fn the_published_counts_are_found_in_both_orientations() {
    let rows = include_str!("../data/symmetric-counts.tsv").lines().skip(1);
    rows.collect::<Vec<_>>().par_iter().for_each(|line| {
        let row: Vec<&str> = line.split('\t').collect();
        let (upright, options) = (board(row[1]), counting(row[0].parse().ok(), false, None));
        for board in [Board::new(upright.height(), upright.width()).unwrap(), upright] {
            assert_eq!(count(&board, &options).unwrap().to_string(), row[2], "{line}");
            assert!(row[2].len() > 3 || listed(&board, &options).len().to_string() == row[2], "{line}");
        }
    });
}

#[test]
fn small_boards_agree_with_a_look_at_every_tour() {
    for (size, open) in [("3x10", false), ("6x5", false), ("5", true), ("3x4", true), ("4x5", true), ("7x3", true)] {
        agrees_with_every_tour(&board(size), open, None);
        agrees_with_every_tour(&board(size), open, Some((0, 2)));
    }
    // The ring has every symmetry, and each of its four mirrors must not count it again.
    assert_eq!(agrees_with_every_tour(&Board::from_picture("...\n.#.\n...").unwrap(), false, None), [1, 1, 1]);
    let four = Board::from_picture("#.##\n###.\n.###\n##.#").unwrap();
    assert_eq!(agrees_with_every_tour(&four, false, None), [1, 1, 0]);
    let found: Vec<[usize; 3]> = (0..900u64)
        .into_par_iter()
        .filter_map(|seed| {
            let (width, open) = (3 + seed as u32 / 3 % 4, seed % 5 < 2);
            let height = if seed % 2 == 0 { width } else { 3 + seed as u32 / 12 % 5 };
            let board = symmetric_board(width, height, 1 + seed as usize / 7 % 5, seed)?;
            let start = (seed % 7 == 0).then(|| cells(&board)[0]);
            (2..=if open { 22 } else { 30 })
                .contains(&board.cells())
                .then(|| agrees_with_every_tour(&board, open, start))
        })
        .collect();
    assert!((0..3).all(|kind| found.iter().filter(|counts| counts[kind] > 0).count() >= 3), "too few have tours");
}

#[test]
fn among_holes_a_tour_is_made_just_when_the_count_is_not_zero() {
    let outcomes: Vec<bool> = (0..150u64)
        .into_par_iter()
        .filter_map(|seed| {
            let (symmetry, open) = (Symmetry::ALL[seed as usize % 3], seed % 4 == 0);
            let (width, height) = if symmetry == Symmetry::Quarter {
                (8 + seed as u32 % 2, 8 + seed as u32 % 2)
            } else {
                (4 + seed as u32 % 2, 14)
            };
            let board = symmetric_board(width, height, 1 + seed as usize / 3 % 4, seed)?;
            let exists = count(&board, &counting(Some(symmetry), open, None)).unwrap().to_u128() != Some(0);
            assert_eq!(is_made(&board, symmetry, open, seed), exists, "seed {seed}");
            Some(exists)
        })
        .collect();
    assert!([true, false].iter().all(|wanted| outcomes.iter().filter(|&seen| seen == wanted).count() >= 10));
}

#[test]
fn a_shape_is_folded_about_its_own_centre() {
    let is_ring = |(x, y): Cell| (100..400).contains(&((2 * x - 159).pow(2) / 4 + (2 * y - 51).pow(2) / 4));
    let ring =
        board("110x50").with_holes(rectangle(110, 50).into_iter().filter(|&at| !is_ring(at)).map(square)).unwrap();
    assert!((0..8).all(|seed| is_made(&ring, Symmetry::Half, false, seed)));
}

#[test]
fn every_symmetric_tour_of_a_small_board_turns_up() {
    for (size, symmetry, tours) in
        [("6", Symmetry::Quarter, 10), ("3x14", Symmetry::Half, 24), ("5x8", Symmetry::Half, 22)]
    {
        let seen: HashSet<_> =
            samples(size, 600, |o| o.symmetry = Some(symmetry), |tour| fingerprint(&tour)).into_iter().collect();
        assert_eq!(seen.len(), tours, "{size}");
    }
}

#[test]
fn the_seam_does_not_show() {
    for symmetry in [Symmetry::Half, Symmetry::Quarter] {
        let crossings = |tour: Cover| {
            [30, 31].map(|row| fingerprint(&tour).iter().filter(|(a, b)| (a.1 < row - 9) != (b.1 < row - 9)).count())
        };
        let counts = samples("42", 60, |o| o.symmetry = Some(symmetry), crossings);
        let plain = samples("42", 60, |_| (), crossings);
        for line in 0..2 {
            let [ours, theirs] = [&counts, &plain].map(|all| all.iter().map(|one| one[line]).sum::<usize>() as f64);
            assert!((ours / theirs - 1.0).abs() < 0.06, "{symmetry}: {ours} and {theirs} moves cross a line");
        }
    }
}

/// The mean power of the long waves, for each part of the board that the symmetry repeats. A symmetry makes some waves 0,
/// and those are left out. A quarter turn also ties wave (p, q) to wave (q, p), so that the two count as one.
fn power(size: &str, symmetry: Symmetry, obfuscate: Option<Method>, tours: u64) -> f64 {
    let (board, waves) = (board(size), band(0, 6));
    let power = |tour: Cover| {
        assert!(has(&tour, symmetry, true));
        let all = amplitudes(&board, &steps(&tour, &lists(&tour)[0]), &waves);
        let (copies, is_quarter) = if symmetry == Symmetry::Quarter { (4, true) } else { (2, false) };
        let free = all.iter().zip(&waves).filter(|(a, (p, q))| a.abs() > 1e-9 && (!is_quarter || p <= q)).count();
        all.iter().map(|a| a * a).sum::<f64>() / (copies * free) as f64
    };
    let powers = samples(size, tours, |o| (o.symmetry, o.obfuscate) = (Some(symmetry), obfuscate), power);
    powers.iter().sum::<f64>() / tours as f64
}

#[test]
#[ignore = "slow"]
fn obfuscation_keeps_the_symmetry_and_mixes_the_long_waves() {
    for (size, symmetry) in [
        ("260", Symmetry::Half),
        ("261x262", Symmetry::Half),
        ("262", Symmetry::Quarter),
        ("262x261", Symmetry::Mirror),
    ] {
        let (mixed, plain) = (power(size, symmetry, Some(Method::Full), 120), power(size, symmetry, None, 20));
        println!("{size} {symmetry}: {mixed:.2}, and {plain:.2} without");
        assert!((mixed - 2.45).abs() < 0.45 && plain < 1.8, "{size} {symmetry}: {mixed} and {plain}");
    }
}

#[test]
fn ends_and_starts_are_kept() {
    let half = |size, set: &dyn Fn(&mut tourneys::Options)| {
        try_make(&board(size), |o| {
            (o.symmetry, o.obfuscate) = (Some(Symmetry::Half), Some(Method::Full));
            set(o);
        })
    };
    for (start, end) in [((8, 6), (0, 0)), ((2, 0), (6, 6))] {
        assert_eq!(
            assert_path(&half("9x7", &|o| (o.open, o.start) = (true, Some(square(start)))).unwrap()),
            (start, end)
        );
        assert_eq!(assert_path(&half("9x7", &|o| o.end = Some(square(end))).unwrap()), (start, end));
    }
    let apart = half("9x7", &|o| (o.start, o.end) = (Some(square((0, 0))), Some(square((2, 0)))));
    assert!(matches!(apart, Err(Error::NoTour(reason)) if reason.contains("each other's images")));
    // Ends that are a move apart make a closed tour, as they do without a symmetry.
    let ends = [(0, 0), (2, 1)];
    let set = |o: &mut tourneys::Options| {
        (o.symmetry, [o.start, o.end]) = (Some(Symmetry::Quarter), ends.map(|end| Some(square(end))))
    };
    let joined = make("14", set);
    assert!(assert_path(&joined) == ends.into() && has(&joined, Symmetry::Quarter, true));
    let closed = half("10", &|o| o.start = Some(square((7, 8)))).unwrap();
    assert!(lists(&closed)[0][0] == (7, 8) && has(&closed, Symmetry::Half, true));
}

#[test]
fn refusals_give_the_reason_and_a_way_on() {
    let lopsided = board("8").with_holes([(0, 0), (1, 0)].map(square)).unwrap();
    for (board, symmetry, words) in [
        (board("6x8"), Symmetry::Quarter, "a quarter turn needs a square board; try `symmetry = Some(Symmetry::Half)`"),
        (board("8"), Symmetry::Mirror, "32 moves later: that is even"),
        (board("5x6"), Symmetry::Half, "an exhaustive search finds none; try `symmetry = Some(Symmetry::Mirror)`"),
        (board("7"), Symmetry::Half, "try `open = true`"),
        (lopsided, Symmetry::Half, "g1 (6,7) is a square, and its image b8 (1,0) is a hole"),
    ] {
        let error = try_make(&board, |o| o.symmetry = Some(symmetry)).unwrap_err();
        assert!(matches!(&error, Error::NoTour(reason) if reason.contains(words)), "{error}");
    }
    let clashes: [fn(&mut tourneys::Options); 3] =
        [|o| o.uniform = true, |o| o.algorithm = Algorithm::Divide, |o| o.obfuscate = Some(Method::Paper)];
    for clash in clashes {
        let mut options = options(clash);
        options.symmetry = Some(Symmetry::Half);
        assert!(
            matches!(Generator::new(board("10"), options), Err(Error::Usage(reason)) if reason.contains("symmetry"))
        );
    }
    assert!(matches!(count(&board("40"), &counting(Some(Symmetry::Half), false, None)), Err(Error::Limit(_))));
}

#[test]
fn other_tours_have_none_and_the_origin_records_it() {
    assert_eq!(Symmetry::of(&make("10", |_| ())), []);
    let tour = make("10", |o| o.symmetry = Some(Symmetry::Quarter));
    assert!(tour.origin().unwrap().to_string().contains("--symmetry=quarter"));
    assert_eq!(Symmetry::of(&parse(text(&tour, tourneys::Format::Grid))), [Symmetry::Quarter]);
}

#[test]
fn matching_and_tourneys_have_symmetries_too() {
    for (size, symmetry) in
        [("10", Symmetry::Quarter), ("31x30", Symmetry::Half), ("12", Symmetry::Mirror), ("3x4", Symmetry::Half)]
    {
        for algorithm in [Algorithm::Random, Algorithm::Matching] {
            let tourney =
                make(size, |o| (o.symmetry, o.algorithm, o.kind) = (Some(symmetry), algorithm, Kind::Tourney));
            assert_tourney(&tourney);
            let edges = crate::checker::edges(&lists(&tourney));
            let keeps = |map: &dyn Fn(Cell) -> Cell| {
                edges.iter().all(|&(a, b)| edges.contains(&(map(a).min(map(b)), map(a).max(map(b)))))
            };
            assert!(maps(&cells(tourney.board()), symmetry).iter().any(|map| keeps(map)), "{size} {algorithm}");
        }
    }
    let tour = make("30", |o| (o.symmetry, o.algorithm) = (Some(Symmetry::Quarter), Algorithm::Matching));
    assert_closed(&tour);
    assert!(has(&tour, Symmetry::Quarter, true) && tour != make("30", |o| o.symmetry = Some(Symmetry::Quarter)));
}
