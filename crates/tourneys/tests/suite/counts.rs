//! Exact counts, the list of all tours, and uniform sampling.

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;
use tourneys::{Board, CountOptions, Error, Kind, Symmetry, all, count};

use crate::holes::holed;
use crate::support::*;

fn counting(what: &str) -> CountOptions {
    let mut options = CountOptions::default();
    options.open = what == "paths";
    options.kind = if what == "tourneys" { Kind::Tourney } else { Kind::Tour };
    options
}

fn counted(board: &Board, options: &CountOptions) -> u128 {
    count(board, options).unwrap().to_u128().unwrap()
}

/// The published counts, each in both orientations.
fn published() -> Vec<(&'static str, Board, u128)> {
    let rows = include_str!("../data/counts.tsv").lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>());
    let both_ways = |row: Vec<&'static str>| {
        let (upright, number) = (board(row[1]), row[2].parse().unwrap());
        [(row[0], Board::new(upright.height(), upright.width()).unwrap(), number), (row[0], upright, number)]
    };
    rows.flat_map(both_ways).collect()
}

#[test]
fn every_published_count() {
    assert_eq!(published().len(), 2 * 36);
    published()
        .par_iter()
        .for_each(|(what, board, number)| assert_eq!(counted(board, &counting(what)), *number, "{what} {board}"));
}

#[test]
fn the_list_of_all_has_each_once() {
    published().par_iter().filter(|row| (1..20_000).contains(&row.2)).for_each(|(what, board, number)| {
        let covers: Vec<_> = all(board, &counting(what)).unwrap().map(Result::unwrap).collect();
        covers.iter().for_each(|cover| if *what == "paths" { _ = assert_path(cover) } else { assert_tourney(cover) });
        let undirected = |mut lists: Vec<Vec<_>>| {
            if lists[0][0] > lists[0][lists[0].len() - 1] {
                lists[0].reverse();
            }
            lists
        };
        let distinct: HashSet<_> = covers.iter().map(lists).map(undirected).collect();
        assert_eq!((covers.len() as u128, distinct.len() as u128), (*number, *number), "{what} {board}");
    });
}

#[test]
fn a_start_gives_tours_a_direction() {
    for (what, size, start, number) in [
        ("paths", "5", (0, 0), 304),
        ("paths", "4x3", (3, 0), 2),
        ("closed", "5x6", (2, 2), 16),
        ("paths", "1", (0, 0), 1),
    ] {
        let mut options = counting(what);
        options.start = Some(square(start));
        assert_eq!(counted(&board(size), &options), number);
        let tours: HashSet<_> = all(&board(size), &options).unwrap().map(|tour| lists(&tour.unwrap())).collect();
        assert_eq!(tours.len() as u128, number);
        assert!(tours.iter().all(|tour| tour[0][0] == start));
    }
}

#[test]
fn counting_and_listing_agree_among_holes_and_between_given_ends() {
    let mut total = 0;
    for seed in 0..60 {
        let board = holed(5 + seed as u32 % 2, 5, 1 + seed as usize % 4, 0, seed);
        let cells = cells(&board);
        for (what, ends) in [("closed", 0), ("tourneys", 0), ("paths", 0), ("paths", 1), ("paths", 2)] {
            let mut options = counting(what);
            options.end = (ends > 0).then(|| square(cells[seed as usize % 7]));
            options.start = (ends > 1).then(|| square(cells[7 + seed as usize % 11]));
            let listed = all(&board, &options).map_or(0, |covers| covers.flatten().count() as u128);
            assert_eq!(counted(&board, &options), listed, "seed {seed}: {what} with {ends} ends");
            total += listed;
        }
    }
    assert!(total > 10_000);
}

/// Elkies and Knuth showed that the counts on 3 x 2n obey a linear recurrence of order 21. A slip in a carry, or in
/// reusing a step, would break every such recurrence, which the Berlekamp-Massey algorithm would show.
#[test]
fn long_counts_obey_a_recurrence_of_the_published_order() {
    const PRIME: u64 = 1_000_003;
    let residue = |n: u32| {
        let digits = count(&Board::new(3, 2 * n).unwrap(), &counting("closed")).unwrap().to_string();
        assert!(n < 45 || digits.len() > 39, "it should pass 128 bits");
        digits.bytes().fold(0, |sum, digit| (10 * sum + u64::from(digit - b'0')) % PRIME)
    };
    let terms: Vec<u64> = (10..80).into_par_iter().map(residue).collect();
    let (mut current, mut last, mut order, mut last_miss) = (vec![1], vec![1], 0, 1);
    for n in 0..terms.len() {
        last.insert(0, 0);
        let miss = (0..=order).map(|i| current.get(i).unwrap_or(&0) * terms[n - i]).sum::<u64>() % PRIME;
        if miss != 0 {
            let term = |i| last_miss * current.get(i).unwrap_or(&0) + (PRIME - miss) * last.get(i).unwrap_or(&0);
            let next = (0..current.len().max(last.len())).map(|i| term(i) % PRIME).collect();
            let before = std::mem::replace(&mut current, next);
            if 2 * order <= n {
                (last, order, last_miss) = (before, n + 1 - order, miss);
            }
        }
    }
    assert_eq!(order, 21);
}

#[test]
fn a_board_too_wide_is_refused() {
    assert!(
        matches!(count(&board("20"), &counting("closed")), Err(Error::Limit(text)) if text.contains("past the limit"))
    );
    assert!(matches!(all(&board("20"), &counting("closed")), Err(Error::Limit(_))));
    assert_eq!(counted(&board("21"), &counting("closed")), 0);
}

/// How many standard deviations the chi-square statistic lies above its mean, with `each` samples for each tour.
fn unevenness(size: &str, tours: u64, each: u64, uniform: bool) -> f64 {
    let mut seen = HashMap::new();
    for tour in samples(size, tours * each, |o| o.uniform = uniform, |tour| fingerprint(&tour)) {
        *seen.entry(tour).or_insert(0.0) += 1.0;
    }
    assert!(seen.len() as u64 <= tours);
    let counts = seen.into_values().chain(std::iter::repeat(0.0)).take(tours as usize);
    let chi_square: f64 = counts.map(|count: f64| (count - each as f64).powi(2) / each as f64).sum();
    (chi_square - (tours - 1) as f64) / (2.0 * (tours - 1) as f64).sqrt()
}

#[test]
#[ignore = "slow"]
fn uniform_passes_a_chi_square_test_that_random_fails() {
    for (size, tours, each) in [("3x12", 176, 100), ("12x3", 176, 100), ("5x6", 8, 300), ("6", 9862, 10)] {
        let score = unevenness(size, tours, each, true);
        assert!(score.abs() < 3.3, "{size}: {score}");
    }
    assert!(unevenness("6", 9862, 10, false) > 20.0);
}

#[test]
fn uniform_reaches_square_and_narrow_boards() {
    for size in ["24", "50", "3x24", "24x5"] {
        assert_closed(&make(size, |o| o.uniform = true));
    }
}

#[test]
fn the_order_of_a_count_follows_the_shape_and_not_its_box() {
    let read = |name: &str| tourneys::read_board(std::fs::File::open(data(name)).unwrap()).unwrap();
    let (sparse, mut paths) = (read("sparse.txt"), counting("paths"));
    assert_eq!(counted(&sparse, &paths), all(&sparse, &paths).unwrap().count() as u128);
    paths.start = Some(square((0, 0)));
    assert_eq!(counted(&read("thin-band.txt"), &paths), 147_987);
}

#[test]
#[ignore = "slow"]
fn the_published_counts_of_boards_seven_wide() {
    assert_eq!(counted(&board("7x8"), &counting("closed")), 34_524_432_316); // OEIS A193055
    assert_eq!(counted(&board("6x7"), &counting("paths")), 389_969_466); // OEIS A306281
}

#[test]
#[ignore = "it takes 3 GB"]
fn opt_in_the_published_count_of_the_paths_of_7x7() {
    assert_eq!(counted(&board("7"), &counting("paths")), 82_787_609_160); // OEIS A306283
}

#[test]
#[ignore = "it takes minutes, and 14 GB"]
fn opt_in_the_published_count_of_8x8() {
    assert_eq!(counted(&board("8"), &counting("closed")), 13_267_364_410_532); // OEIS A193055
}

#[test]
fn the_published_counts_with_a_direction_and_up_to_symmetry() {
    let number = |size: &str, what: &str, change: fn(&mut CountOptions)| {
        let mut options = counting(what);
        change(&mut options);
        counted(&board(size), &options)
    };
    for (size, what, directed) in
        [("5x4", "paths", 164), ("5", "paths", 1728), ("1", "paths", 1), ("6", "closed", 19724)]
    {
        assert_eq!(number(size, what, |o| o.directed = true), directed, "{size}");
    }
    // From George Jelliss's Knight's Tour Notes.
    for (size, what, classes) in [
        ("4x3", "paths", 3),
        ("3x7", "paths", 14),
        ("3x8", "paths", 104),
        ("5", "paths", 112),
        ("3x10", "closed", 6),
        ("3x12", "closed", 44),
        ("5x6", "closed", 3),
        ("6", "closed", 1245),
    ] {
        assert_eq!(number(size, what, |o| o.up_to_symmetry = true), classes, "{size}");
    }
}

/// A tour's moves, and those of each of its turned and reflected copies that lies on the board and keeps `given`.
fn copies(board: &Board, path: &[(i64, i64)], given: &[(i64, i64)]) -> Vec<Vec<[(i64, i64); 2]>> {
    let (width, height) = (i64::from(board.width()), i64::from(board.height()));
    let on_board: HashSet<_> = path.iter().copied().collect();
    let copy = |way: u8| {
        let image = |(x, y): (i64, i64)| {
            let (x, y) = (if way & 1 == 0 { x } else { width - 1 - x }, if way & 2 == 0 { y } else { height - 1 - y });
            if way & 4 == 0 { (x, y) } else { (y, x) }
        };
        let mut moves: Vec<_> = path.windows(2).map(|step| [image(step[0]), image(step[1])]).collect();
        moves.iter_mut().filter(|_| given.is_empty()).for_each(|step| step.sort());
        moves.sort();
        let fits = path.iter().all(|&cell| on_board.contains(&image(cell)));
        (fits && given.iter().all(|&cell| image(cell) == cell)).then_some(moves)
    };
    (0..8).filter_map(copy).collect()
}

#[test]
fn each_way_to_count_agrees_with_sorting_the_tours_into_classes() {
    // The paths of 3x4 and of 3x7 alone make so many.
    assert!(classes_on_boards_of(0..=21) > 3 + 14);
}

#[test]
#[ignore = "slow"]
fn so_it_does_on_larger_boards() {
    assert!(classes_on_boards_of(22..=36) > 5000);
}

/// Checks each way to count on the boards that have so many cells, and returns the number of classes on them all.
fn classes_on_boards_of(cells_wanted: std::ops::RangeInclusive<u64>) -> usize {
    let pictures = [
        "...\n.#.\n...",
        ".....\n.....\n..#..\n.....\n.....",
        "#....#\n......\n......\n......\n......\n#....#",
        "#..#\n....\n....\n#..#",
        "#...#\n.....\n.....\n.....\n#...#",
        ".##\n##.",
    ];
    let boards = pictures.map(|picture| Board::from_picture(picture).unwrap());
    let boards: Vec<_> =
        boards.into_iter().chain(["1", "3x4", "5x4", "5", "3x7", "3x10", "5x6", "6"].map(board)).collect();
    let symmetries = || std::iter::once(None).chain(Symmetry::ALL.iter().copied().map(Some));
    let classes_on = |board: &Board| {
        let mut total = 0;
        for (what, start) in [("closed", false), ("closed", true), ("paths", false), ("paths", true)] {
            for symmetry in symmetries().filter(|symmetry| symmetry.is_some() || what == "closed" || board.cells() < 30)
            {
                let (mut options, given) = (counting(what), &cells(board)[..start.into()]);
                (options.symmetry, options.start) = (symmetry, given.first().copied().map(square));
                let listed = |options: &CountOptions| {
                    let paths = all(board, options).into_iter().flatten().flatten().map(|tour| lists(&tour).remove(0));
                    let close = |path: Vec<_>| [&path[..], &path[..usize::from(what == "closed")]].concat();
                    paths.map(close).collect::<Vec<_>>()
                };
                let classes = |paths: &[Vec<_>]| {
                    paths.iter().map(|path| copies(board, path, given).into_iter().min()).collect::<HashSet<_>>()
                };
                let (every, case) = (listed(&options), format!("{board} {options:?}"));
                options.up_to_symmetry = true;
                let (firsts, expected) = (listed(&options), classes(&every));
                assert_eq!(
                    (firsts.len(), counted(board, &options)),
                    (expected.len(), expected.len() as u128),
                    "{case}"
                );
                assert!(classes(&firsts) == expected, "{case}");
                (options.up_to_symmetry, options.directed) = (false, true);
                let directed = every.len() * if start || board.cells() == 1 { 1 } else { 2 };
                assert_eq!(counted(board, &options), directed as u128, "{case}");
                assert_eq!(listed(&options).into_iter().collect::<HashSet<_>>().len(), directed, "{case}");
                total += expected.len();
            }
        }
        total
    };
    boards.par_iter().filter(|board| cells_wanted.contains(&board.cells())).map(classes_on).sum()
}
