//! Whether a classifier can tell, from one obfuscated tour, which generator made it.

use tourneys::Algorithm::{self, Braid, Divide, Euler, FourCover, Matching, Random, Warnsdorff};
use tourneys::{Board, Cover, Kind, Method};

use crate::checker::edges;
use crate::classifier::{FAMILIES, Trial};
use crate::holes::holed;
use crate::support::*;

const PATTERNS: [Algorithm; 3] = [Divide, Braid, FourCover];
const SOURCES: [Algorithm; 5] = [Divide, Braid, FourCover, Matching, Warnsdorff];

fn trial(size: &str, algorithms: &[Algorithm], kind: Kind, samples: u64, method: Method, rounds: Option<u32>) -> Trial {
    Trial::new(&board(size), algorithms, samples, |o| (o.kind, o.obfuscate, o.rounds) = (kind, Some(method), rounds))
}

fn by_default(size: &str, algorithms: &[Algorithm], kind: Kind, samples: u64) -> Trial {
    trial(size, algorithms, kind, samples, Method::Full, None)
}

fn score(trial: &Trial, family: &str) -> f64 {
    trial.accuracies()[FAMILIES.iter().position(|&name| name == family).unwrap()]
}

#[test]
fn nothing_tells_the_patterns_apart_unless_mixing_is_cut_short() {
    by_default("48", &PATTERNS, Kind::Tour, 2000).assert_hidden();
    let scores = trial("48", &PATTERNS, Kind::Tour, 200, Method::Full, Some(1)).accuracies();
    assert!(scores[..6].iter().all(|&score| score > 0.6) && scores[4] > 0.99, "{scores:?}");
}

#[test]
fn the_cuts_between_blocks_and_tiles_do_not_show() {
    by_default("132x100", &PATTERNS, Kind::Tour, 400).assert_hidden();
}

/// A plain `random` tour is the four-cover after three times the sweeps of obfuscation, and no worms.
#[test]
fn the_waves_show_when_the_worms_are_left_out() {
    let set = |o: &mut tourneys::Options| o.obfuscate = (o.algorithm == FourCover).then_some(Method::Full);
    let trial = Trial::new(&board("300"), &[Random, FourCover], 100, set);
    assert!(score(&trial, "waves") > trial.luck());
}

#[test]
#[ignore = "slow"]
fn nothing_shows_on_a_large_board_or_a_long_one() {
    by_default("300", &SOURCES, Kind::Joined, 120).assert_hidden();
    by_default("800x32", &SOURCES, Kind::Joined, 200).assert_hidden();
    for size in ["3x1024", "1024x5"] {
        by_default(size, &[Random, Matching], Kind::Tour, 300).assert_hidden();
    }
}

#[test]
fn small_and_narrow_boards_are_hidden_too() {
    for size in ["8", "8x48", "16x12"] {
        by_default(size, &PATTERNS, Kind::Tour, 1000).assert_hidden();
    }
    for size in ["3x40", "40x5", "6x40"] {
        by_default(size, &[Random, Matching], Kind::Tour, 1000).assert_hidden();
    }
}

/// Two rooms, and a corridor between them.
fn dumbbell() -> Board {
    let wall = (40..60).flat_map(|x| (0..40).filter(|y| !(16..24).contains(y)).map(move |y| square((x, y))));
    board("100x40").with_holes(wall).unwrap()
}

fn open_or_holed(board: &Board, algorithms: &[Algorithm], open: bool, samples: u64, method: Method) -> Trial {
    Trial::new(board, algorithms, samples, |o| (o.open, o.obfuscate) = (open, Some(method)))
}

#[test]
#[ignore = "slow"]
fn open_tours_and_boards_with_holes_are_hidden_too() {
    open_or_holed(&board("31"), &[Random, Matching, Warnsdorff], true, 1000, Method::Full).assert_hidden();
    open_or_holed(&board("4x30"), &[Random, Matching], true, 600, Method::Full).assert_hidden();
    for (board, open) in [(board("151x121"), true), (holed(150, 120, 100, 5, 1), false), (dumbbell(), true)] {
        open_or_holed(&board, &[Random, Matching], open, 300, Method::Full).assert_hidden();
    }
}

#[test]
fn the_ends_of_an_open_tour_give_its_generator_away_unless_they_move() {
    let trial = |method| open_or_holed(&board("21"), &[Random, Warnsdorff], true, 400, method);
    assert!(score(&trial(Method::Paper), "ends and direction") > trial(Method::Paper).luck());
    trial(Method::Full).assert_hidden();
}

#[test]
#[ignore = "slow"]
fn nothing_tells_any_of_the_generators_apart() {
    by_default("24", Algorithm::ALL, Kind::Tour, 600).assert_hidden();
    by_default("48", &[Random, Divide, Braid, FourCover, Warnsdorff, Euler, Matching], Kind::Joined, 400)
        .assert_hidden();
}

#[test]
#[ignore = "slow"]
fn the_classifier_sees_through_the_papers_method() {
    for method in [Method::Paper, Method::PaperOverlap] {
        let scores = trial("48", &PATTERNS, Kind::Tour, 200, method, None).accuracies();
        assert!(scores[3] > 0.7 && scores[4] > 0.5, "{method}: {scores:?}");
        let all = trial("24", Algorithm::ALL, Kind::Joined, 100, method, None);
        let scores = all.accuracies();
        assert!(scores[0] > all.luck() && scores[3] > all.luck(), "{method}: {scores:?}");
    }
}

#[test]
fn one_round_leaves_a_trace_of_the_input_and_the_default_does_not() {
    let tour = make("200", |_| ());
    let own = edges(&lists(&tour));
    let shared = |other: &Cover| edges(&lists(other)).intersection(&own).count() as f64 / own.len() as f64;
    let hidden = |rounds| shared(&tour.obfuscate(&switching(|o| o.rounds = rounds)).unwrap());
    let stranger = shared(&make("200", |o| o.seed = 1));
    assert!(hidden(Some(1)) > stranger + 0.04 && (hidden(None) - stranger).abs() < 0.01);
}

#[test]
fn worms_keep_every_degree_round_the_edges_of_words() {
    for size in ["3x10", "10x3", "63x6", "64x7", "65x6", "127x8", "6x129", "130x66"] {
        assert_closed(&make(size, |o| o.obfuscate = Some(Method::Full)));
    }
    for size in ["1", "3x4", "4x50", "65x5", "129x3"] {
        assert_path(&make(size, |o| (o.open, o.obfuscate) = (true, Some(Method::Full))));
    }
    assert_closed(&try_make(&dumbbell(), |o| o.obfuscate = Some(Method::Full)).unwrap());
}

#[test]
fn an_obfuscated_rail_free_tour_shares_no_more_edges_with_its_input_than_a_stranger() {
    for (name, tour) in rail_free("tour") {
        let own = edges(&lists(&tour));
        let shared = |other: &Cover| edges(&lists(other)).intersection(&own).count() as f64;
        let hidden: Vec<f64> =
            (0..1000).map(|seed| shared(&tour.obfuscate(&switching(|o| o.seed = seed)).unwrap())).collect();
        let strangers = samples(&tour.board().to_string(), 1000, |_| (), |stranger| shared(&stranger));
        let mean = |list: &[f64]| list.iter().sum::<f64>() / 1000.0;
        let variance = strangers.iter().map(|x| (x - mean(&strangers)).powi(2)).sum::<f64>() / 1000.0;
        assert!(mean(&hidden) < mean(&strangers) + 3.5 * (2.0 * variance / 1000.0).sqrt(), "{name}");
        assert_eq!(shared(&tour.obfuscate(&switching(|o| o.method = Method::Paper)).unwrap()), own.len() as f64);
    }
}

fn show(name: &str, trial: &Trial) -> bool {
    let scores = trial.accuracies();
    println!("{name:24} chance {:.3}, luck {:.3}: {scores:.3?}", trial.chance(), trial.luck());
    scores.iter().all(|&score| score < trial.luck())
}

/// The measurement behind the default number of rounds.
#[test]
#[ignore = "a measurement, which takes minutes"]
fn opt_in_accuracy_by_rounds() {
    println!("{FAMILIES:?}");
    for (size, algorithms, samples) in [
        ("48", &SOURCES[..], 2000),
        ("16", &PATTERNS, 4000),
        ("8x48", &PATTERNS, 4000),
        ("6x40", &[Random, Divide, Matching], 2000),
        ("40x5", &[Random, Matching], 2000),
        ("3x40", &[Random, Matching], 2000),
    ] {
        let hides = |&rounds: &u32| {
            show(
                &format!("{size}, {rounds} rounds"),
                &trial(size, algorithms, Kind::Joined, samples, Method::Full, Some(rounds)),
            )
        };
        assert!([2, 3, 4, 5, 6, 8, 10, 16, 32, 64, 128].iter().any(hides), "{size} never mixes");
    }
}

/// The table of `docs/algorithms.md`.
#[test]
#[ignore = "a measurement, which takes minutes"]
fn opt_in_accuracy_by_board() {
    println!("{FAMILIES:?}");
    assert!(!show("48, paper", &trial("48", &SOURCES, Kind::Joined, 400, Method::Paper, None)));
    assert!(!show("48, 2 rounds", &trial("48", &SOURCES, Kind::Joined, 400, Method::Full, Some(2))));
    for (size, samples) in [("48", 4000), ("260x180", 600), ("900", 100)] {
        assert!(show(size, &by_default(size, &SOURCES, Kind::Joined, samples)));
    }
    for (name, board, open) in
        [("261x181, open", board("261x181"), true), ("260x180, holes", holed(260, 180, 200, 5, 1), false)]
    {
        assert!(show(name, &open_or_holed(&board, &[Random, Matching], open, 600, Method::Full)));
    }
}
