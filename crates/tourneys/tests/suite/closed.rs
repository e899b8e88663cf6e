//! Closed tours and tourneys of rectangles.

use std::collections::HashSet;

use tourneys::{Algorithm, Board, Error, Generator, Kind, Method};

use crate::support::*;

fn sizes(longest: u32) -> impl Iterator<Item = (Board, u32, u32)> {
    let size = |(w, h): (u32, u32)| (Board::new(w, h).unwrap(), w.min(h), w.max(h));
    (1..=longest).flat_map(move |w| (1..=longest).map(move |h| (w, h))).map(size)
}

#[test]
fn every_size_to_40_follows_schwenks_theorem() {
    for (board, m, n) in sizes(40) {
        let none = m * n % 2 == 1 || [1, 2, 4].contains(&m) || (m == 3 && [4, 6, 8].contains(&n));
        match try_make(&board, |o| o.seed = (m * n).into()) {
            Ok(tour) if !none => assert_closed(&tour),
            Err(Error::NoTour(reason)) if none => assert!(reason.contains("Schwenk"), "{reason}"),
            other => panic!("{board}: {other:?}"),
        }
    }
}

#[test]
fn every_size_to_20_has_a_tourney_if_it_should() {
    for (board, m, n) in sizes(20) {
        let none = m * n % 2 == 1 || m <= 2 || (m, n) == (3, 6);
        for algorithm in [Algorithm::Random, Algorithm::Matching, Algorithm::Warnsdorff] {
            match try_make(&board, |o| (o.kind, o.algorithm) = (Kind::Tourney, algorithm)) {
                Ok(tourney) if !none => assert_tourney(&tourney),
                Err(Error::NoTour(_)) if none => {}
                other => panic!("{board}: {other:?}"),
            }
        }
    }
}

#[test]
fn long_narrow_boards_have_tours() {
    for size in ["3x100000", "100000x3", "5x100000", "30000x6", "9x20000"] {
        assert_closed(&make(size, |o| o.seed = 1));
    }
}

#[test]
#[ignore = "slow"]
fn a_board_of_4096_has_a_tour() {
    assert_closed(&make("4096", |o| o.seed = 1));
}

#[test]
fn sizes_round_the_edges_of_words_blocks_and_tiles_have_tours() {
    let sides = [63, 64, 65, 96, 97, 128, 255, 256, 257, 258, 259, 513];
    for (seed, side) in (0..).zip(sides) {
        for other in [6, 98, 256, 258] {
            assert_closed(&make(&format!("{side}x{other}"), |o| o.seed = seed));
            assert_closed(&make(&format!("{other}x{side}"), |o| o.seed = seed));
        }
    }
}

#[test]
fn random_reaches_all_176_tours_of_3x12_either_way_round() {
    for size in ["3x12", "12x3"] {
        let tours: HashSet<_> = samples(size, 8000, |_| (), |tour| fingerprint(&tour)).into_iter().collect();
        assert_eq!(tours.len(), 176, "{size}");
    }
}

#[test]
fn a_sample_is_the_same_alone_in_a_batch_and_on_any_number_of_threads() {
    for (size, count) in [("3x40", 20), ("50", 20), ("70x130", 11), ("600x520", 2)] {
        for (obfuscate, open) in [(None, false), (None, true), (Some(Method::Paper), false)] {
            let set = |o: &mut tourneys::Options| {
                (o.seed, o.obfuscate, o.open, o.rounds) = (5, obfuscate, open, obfuscate.and(Some(2)))
            };
            let generator = Generator::new(board(size), options(set)).unwrap();
            let alone: Vec<_> = (0..count).map(|sample| generator.sample(sample).unwrap()).collect();
            assert!(alone[0] != alone[1]);
            for threads in [1, 3] {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                assert!(pool.install(|| samples(size, count, set, |cover| cover)) == alone, "{size} on {threads}");
            }
        }
    }
}

#[test]
fn divide_does_every_board_with_even_sides_from_6() {
    let small = (6..=50).step_by(2).flat_map(|w| (6..=50).step_by(2).map(move |h| format!("{w}x{h}")));
    for size in small.chain(["6x20000", "9000x10", "1002x700"].map(String::from)) {
        assert_closed(&make(&size, |o| o.algorithm = Algorithm::Divide));
        assert_tourney(&make(&size, |o| (o.algorithm, o.kind) = (Algorithm::Divide, Kind::Tourney)));
    }
}

#[test]
fn the_patterns_have_the_papers_numbers_of_cycles() {
    let cycles = |n: u64, algorithm| {
        let tourney = make(&n.to_string(), |o| (o.algorithm, o.kind) = (algorithm, Kind::Tourney));
        assert_tourney(&tourney);
        tourney.cycle_count()
    };
    assert_eq!(cycles(22, Algorithm::Divide), 7);
    (4..=100).step_by(2).chain([600]).for_each(|n| assert_eq!(cycles(n, Algorithm::Braid), 4 * (n / 4), "{n}"));
    (4..=100).step_by(4).chain([600]).for_each(|n| assert_eq!(cycles(n, Algorithm::FourCover), n * n / 4, "{n}"));
}

#[test]
fn every_algorithm_gives_every_kind_with_every_obfuscation() {
    for size in ["8", "12x8", "8x16"] {
        for &algorithm in Algorithm::ALL {
            for &kind in Kind::ALL {
                for obfuscate in Method::ALL.iter().copied().map(Some).chain([None]) {
                    let cover = make(size, |o| (o.algorithm, o.kind, o.obfuscate) = (algorithm, kind, obfuscate));
                    assert_tourney(&cover);
                    assert!(cover.cycle_count() == 1 || (kind == Kind::Tourney && algorithm != Algorithm::Euler));
                }
            }
        }
    }
}

#[test]
fn large_patterns_join() {
    for algorithm in
        [Algorithm::Divide, Algorithm::Braid, Algorithm::FourCover, Algorithm::Warnsdorff, Algorithm::Matching]
    {
        assert_closed(&make("600x772", |o| (o.algorithm, o.kind) = (algorithm, Kind::Joined)));
    }
    for size in ["6x30", "26x10", "14x40"] {
        assert_closed(&make(size, |o| o.algorithm = Algorithm::Braid));
    }
}

#[test]
fn the_searching_algorithms_do_narrow_and_odd_rectangles() {
    for size in ["3x10", "14x3", "5x6", "7x10"] {
        for algorithm in [Algorithm::Euler, Algorithm::Neural, Algorithm::Matching] {
            assert_closed(&make(size, |o| o.algorithm = algorithm));
        }
    }
}

#[test]
fn an_algorithm_that_cannot_do_a_board_names_one_that_can() {
    for (size, algorithm) in [("7x8", Algorithm::Divide), ("5x8", Algorithm::Braid), ("10", Algorithm::FourCover)] {
        let error = try_make(&board(size), |o| o.algorithm = algorithm).unwrap_err();
        assert!(
            matches!(&error, Error::Usage(text) if text.contains("needs") && text.contains("Algorithm::Random` can")),
            "{error}"
        );
    }
}

#[test]
fn a_tour_that_keeps_to_one_tile_of_a_larger_board_has_a_direction() {
    let holes = (0..250).chain(256..300).flat_map(|x| (0..6).map(move |y| square((x, y))));
    assert_closed(&try_make(&board("300x6").with_holes(holes).unwrap(), |_| ()).unwrap());
}
