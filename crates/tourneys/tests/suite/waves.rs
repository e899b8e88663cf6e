//! The long waves, which only worms can mix.

use tourneys::{Algorithm, Board, Generator, Kind, Method, Options, Statistics};

use crate::classifier::{amplitudes, band, steps};
use crate::holes::holed;
use crate::support::*;

/// The power of a long wave in a well-mixed cover, as measured with a separate prototype.
const MIXED: f64 = 2.45;

const SOURCES: [Algorithm; 5] =
    [Algorithm::Divide, Algorithm::Braid, Algorithm::FourCover, Algorithm::Matching, Algorithm::Warnsdorff];

#[derive(Debug)]
struct Waves {
    power: f64,
    /// The standard error of the power.
    error: f64,
    /// The mean amplitude that is furthest from 0, in standard errors.
    worst_mean: f64,
}

impl Waves {
    fn of(board: &Board, count: u64, set: impl FnOnce(&mut Options)) -> Self {
        let (generator, waves, mut all) =
            (Generator::new(board.clone(), options(set)).unwrap(), band(0, 6), Vec::new());
        let keep = |one| {
            all.push(one);
            Ok(())
        };
        generator
            .for_each(0, count, |tour| Ok(amplitudes(board, &steps(&tour, &lists(&tour)[0]), &waves)), keep)
            .unwrap();
        let (tours, values) = (count as f64, count as f64 * waves.len() as f64);
        let mean = |wave: usize| all.iter().map(|one| one[wave]).sum::<f64>() / tours;
        Self {
            power: all.iter().flatten().map(|a| a * a).sum::<f64>() / values,
            error: MIXED * (2.0 / values).sqrt(),
            worst_mean: (0..waves.len()).map(|wave| mean(wave).abs() / (MIXED / tours).sqrt()).fold(0.0, f64::max),
        }
    }

    fn obfuscated(board: &Board, algorithm: Algorithm, count: u64, rounds: Option<u32>) -> Self {
        let seed = Algorithm::ALL.iter().position(|&known| known == algorithm).unwrap() as u64;
        Self::of(board, count, |o| {
            (o.algorithm, o.kind, o.obfuscate, o.rounds, o.seed) =
                (algorithm, Kind::Joined, Some(Method::Full), rounds, seed)
        })
    }

    fn are_mixed(&self) -> bool {
        (self.power - MIXED).abs() < 3.5 * self.error && self.worst_mean < 4.0
    }
}

fn assert_mixed(size: &str, count: u64) {
    for algorithm in SOURCES {
        let waves = Waves::obfuscated(&board(size), algorithm, count, None);
        println!("{size} {algorithm}, {count} tours: {waves:.3?}");
        assert!(waves.are_mixed(), "{size} {algorithm}: {waves:?}");
    }
}

#[test]
fn the_power_in_the_statistics_is_that_of_the_definition() {
    for tour in [make("8", |_| ()), make("23x61", |o| o.open = true), make("330x40", |_| ()), make("3x30", |_| ())] {
        let (board, found) = (tour.board(), Statistics::of(&tour).unwrap().directed().waves);
        for (found, (from, to)) in found.iter().zip([(0, 6), (6, 12), (12, 24)]) {
            let mut waves = band(from, to);
            waves.retain(|&(p, q)| p < board.width() as usize && q < board.height() as usize);
            let squares = amplitudes(board, &steps(&tour, &lists(&tour)[0]), &waves).into_iter().map(|a| a * a);
            let power = squares.sum::<f64>() / waves.len().max(1) as f64;
            assert!((found.mean - power).abs() < 1e-3, "{board}, band to {to}: {} and {power}", found.mean);
        }
    }
}

#[test]
fn statistics_that_were_stored_without_waves_still_merge() {
    let now = Statistics::of(&make("20", |_| ())).unwrap();
    let stored: serde_json::Value = serde_json::from_slice(&now.to_bytes()).unwrap();
    let mut merged = Statistics::from_bytes(serde_json::json!([1, stored[1]]).to_string().as_bytes()).unwrap();
    assert_eq!(merged.directed().moves, now.directed().moves);
    merged.merge(&now);
    assert_eq!((merged.samples(), merged.directed().waves), (2, now.directed().waves));
}

#[test]
fn obfuscation_leaves_the_long_waves_well_mixed() {
    assert_mixed("260x180", 30);
}

/// A plain `random` tour is the four-cover after nearly ten times the sweeps of obfuscation, and no worms.
#[test]
fn without_worms_the_check_fails() {
    let waves = Waves::of(&board("260x180"), 30, |_| ());
    assert!(!waves.are_mixed(), "{waves:?}");
}

#[test]
#[ignore = "slow"]
fn the_long_waves_of_many_tours_and_of_large_ones_are_well_mixed() {
    assert_mixed("260x180", 200);
    assert_mixed("900", 12);
}

/// From four million cells on, worms crawl on two sides of a moving wall.
#[test]
#[ignore = "slow"]
fn so_are_those_of_a_board_that_two_threads_share() {
    let set = |o: &mut Options| (o.algorithm, o.obfuscate) = (Algorithm::Divide, Some(Method::Full));
    let mut statistics = Statistics::default();
    samples("2048", 40, set, |tour| Statistics::of(&tour).unwrap()).iter().for_each(|one| statistics.merge(one));
    for (found, (from, to)) in statistics.directed().waves.iter().zip([(0, 6), (6, 12), (12, 24)]) {
        let error = MIXED * (2.0 / 40.0 / band(from, to).len() as f64).sqrt();
        assert!((found.mean - MIXED).abs() < 3.5 * error, "{found:?} in the band to {to}");
    }
}

#[test]
#[ignore = "slow"]
fn so_are_those_of_open_tours_and_among_holes() {
    for algorithm in [Algorithm::Random, Algorithm::Matching] {
        for (board, open) in [(board("261x181"), true), (holed(260, 180, 40, 5, 1), false)] {
            let waves =
                Waves::of(&board, 100, |o| (o.algorithm, o.open, o.obfuscate) = (algorithm, open, Some(Method::Full)));
            assert!(waves.are_mixed(), "{algorithm} on {board}: {waves:?}");
        }
    }
}

/// Holes pull worms together, and the more so the more there are. Here they are 1% of the board.
fn assert_mixed_among_holes(width: u32, height: u32, count: u64) {
    let board = holed(width, height, (width * height / 200 * 2) as usize, 5, 1);
    for algorithm in [Algorithm::Random, Algorithm::Matching] {
        let waves = Waves::obfuscated(&board, algorithm, count, None);
        println!("{width}x{height} with holes, {algorithm}, {count} tours: {waves:.3?}");
        assert!(waves.are_mixed(), "{algorithm} on {board}: {waves:?}");
    }
}

#[test]
fn many_holes_do_not_shield_the_long_waves() {
    assert_mixed_among_holes(260, 180, 30);
}

#[test]
#[ignore = "a measurement, which takes minutes"]
fn opt_in_waves_of_large_boards() {
    assert_mixed_among_holes(260, 180, 400);
    assert_mixed_among_holes(900, 900, 40);
    assert_mixed("260x180", 1000);
    assert_mixed("900", 400);
    assert_mixed("4000", 2);
}

/// The measurement behind the amount of worms.
#[test]
#[ignore = "a measurement"]
fn opt_in_waves_by_rounds() {
    for algorithm in [Algorithm::Braid, Algorithm::Warnsdorff] {
        for rounds in [0, 1, 2, 3, 5, 10] {
            let waves = Waves::obfuscated(&board("400"), algorithm, 60, Some(rounds));
            println!("{algorithm}, {rounds:2} rounds: {waves:.3?}");
            assert!(rounds < 10 || waves.are_mixed());
        }
    }
}
