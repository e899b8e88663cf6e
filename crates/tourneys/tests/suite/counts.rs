//! Exact counts, the list of all tours, and uniform sampling.

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;
use tourneys::{Board, CountOptions, Error, Kind, all, count};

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
        matches!(count(&board("20"), &counting("closed")), Err(Error::Limit(text)) if text.contains("would need about"))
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
