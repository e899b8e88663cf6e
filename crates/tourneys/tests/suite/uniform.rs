//! Uniform tours. `counts.rs` has the chi-square tests of closed tours on small boards.

use std::collections::{HashMap, HashSet};

use tourneys::{Board, CountOptions, Cover, Error, Generator, Options, Verdict, all};

use crate::checker::is_knight_move;
use crate::holes::holed;
use crate::support::*;

fn sampler(tour: &Cover) -> Option<&str> {
    tour.origin().unwrap().sampler()
}

/// Asserts that the samples are the tours that the exhaustive search lists, each as often as chance allows.
fn assert_even(board: &Board, set: impl FnOnce(&mut Options)) -> usize {
    let (mut options, mut listing) = (options(set), CountOptions::default());
    (options.uniform, listing.open, listing.start, listing.end) = (true, options.open, options.start, options.end);
    let is_wanted = |tour: &Cover| !options.open || tour.verdict() == Verdict::Open;
    let tours: HashSet<_> =
        all(board, &listing).unwrap().map(Result::unwrap).filter(is_wanted).map(|t| fingerprint(&t)).collect();
    let mut seen: HashMap<_, f64> = tours.iter().map(|tour| (tour, 0.0)).collect();
    let tally = |tour| {
        *seen.get_mut(&tour).expect("the search lists every tour") += 1.0;
        Ok(())
    };
    let generator = Generator::new(board.clone(), options).unwrap();
    generator.for_each(0, 40 * tours.len() as u64, |tour| Ok(fingerprint(&tour)), tally).unwrap();
    let (chi_square, free) = (seen.values().map(|n| (n - 40.0).powi(2) / 40.0).sum::<f64>(), tours.len() as f64 - 1.0);
    assert!((chi_square - free).abs() < 3.5 * (2.0 * free).sqrt(), "{board}: {chi_square} for {free}");
    tours.len()
}

#[test]
fn open_tours_given_ends_and_holes_pass_a_chi_square_test() {
    assert_eq!(assert_even(&board("5"), |o| (o.open, o.start) = (true, Some(square((0, 4))))), 304);
    assert_eq!(assert_even(&board("7x3"), |o| o.open = true), 52);
    assert_eq!(assert_even(&board("4x5"), |o| o.open = true), 82);
    assert_even(&board("5"), |o| (o.start, o.end) = (Some(square((0, 0))), Some(square((2, 2)))));
    assert_even(&board("3x10"), |o| (o.open, o.start) = (true, Some(square((0, 0)))));
    assert_even(&board("5").with_holes([square((0, 0))]).unwrap(), |_| ());
}

#[test]
fn the_origin_says_how_a_tour_was_drawn() {
    for (size, how) in
        [("3x200", "exact"), ("5x64", "exact"), ("6", "exact"), ("6x40", "rotations"), ("8", "rotations")]
    {
        let tour = make(size, |o| o.uniform = true);
        assert_closed(&tour);
        assert_eq!(sampler(&parse(text(&tour, tourneys::Format::Json))), Some(how), "{size}");
    }
    assert_eq!(sampler(&make("8", |_| ())), None);
    assert_path(&make("1", |o| (o.uniform, o.open) = (true, true)));
}

#[test]
fn rotations_keep_the_given_ends_and_the_holes() {
    let (start, end) = ((3, 5), (18, 2));
    for (given_start, given_end) in [(None, None), (Some(start), None), (None, Some(end)), (Some(start), Some(end))] {
        let tour = make("21x15", |o| {
            (o.uniform, o.open, o.start, o.end) = (true, true, given_start.map(square), given_end.map(square))
        });
        let (first, last) = assert_path(&tour);
        assert_eq!((given_start.unwrap_or(first), given_end.unwrap_or(last)), (first, last));
        assert_eq!((tour.verdict(), sampler(&tour)), (Verdict::Open, Some("rotations")));
    }
    assert_closed(&try_make(&holed(20, 20, 8, 4, 1), |o| o.uniform = true).unwrap());
}

#[test]
fn where_neither_method_serves_it_says_why() {
    let refusal = |size: &str| match try_make(&board(size), |o| o.uniform = true) {
        Err(Error::Limit(reason)) => reason,
        other => panic!("{other:?}"),
    };
    assert!(refusal("5x10000").contains("narrow"));
    assert!(refusal("8000").contains("hours"));
}

/// The mean share of cells that are a knight's move from the cell 3, 5 or 7 steps on, and its standard error.
fn return_share(size: &str, count: u64, uniform: bool) -> (f64, f64) {
    let share = |tour: Cover| {
        let path = &lists(&tour)[0];
        let returns =
            |ahead| (0..path.len()).filter(|&at| is_knight_move(path[at], path[(at + ahead) % path.len()])).count();
        [3, 5, 7].map(returns).iter().sum::<usize>() as f64 / path.len() as f64
    };
    let (shares, count) = (samples(size, count, |o| o.uniform = uniform, share), count as f64);
    let mean = shares.iter().sum::<f64>() / count;
    (mean, shares.iter().map(|share| (share - mean).powi(2)).sum::<f64>().sqrt() / count)
}

/// The expected shares were measured with a separate prototype.
#[test]
#[ignore = "slow"]
fn large_uniform_tours_have_the_return_shares_that_random_ones_miss() {
    for (size, count, expected) in [("40", 300, 0.2817), ("60", 150, 0.2779)] {
        let [uniform, random] = [true, false].map(|uniform| return_share(size, count, uniform));
        println!("{size}: uniform {uniform:.4?}, random {random:.4?}");
        assert!((uniform.0 - expected).abs() < 3.5 * uniform.1, "{size}: {uniform:?}");
        assert!(random.0 - expected > 7.0 * random.1, "{size}: {random:?}");
    }
}

#[test]
fn a_stretched_strip_has_the_return_share_of_an_exact_sample() {
    let [exact, stretched] = [true, false].map(|uniform| return_share("3x2048", 60, uniform));
    assert!((exact.0 - stretched.0).abs() < 3.5 * exact.1.hypot(stretched.1), "{exact:?} and {stretched:?}");
}
