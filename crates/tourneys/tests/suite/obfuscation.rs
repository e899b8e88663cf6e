//! Whether a classifier can tell, from one obfuscated tour, which generator made it.

use tourneys::{Algorithm, Cover, Kind, MOVES, Method};

use crate::checker::edges;
use crate::support::*;

const FAMILIES: [&str; 6] = ["flux", "move shares", "local patterns", "local flux", "single edges", "circulation"];

/// A list of numbers for each family. None depends on the tour's direction.
fn features(tour: &Cover) -> [Vec<f32>; 6] {
    let (width, height) = (tour.board().width() as usize, tour.board().height() as usize);
    let [mut flux, mut shares, mut patterns] = [4, 4 + 8, 2 * 64].map(|len| vec![0.0; len]);
    let mut blocks = vec![0.0; 4 * width.div_ceil(8) * height.div_ceil(8)];
    let mut single = vec![0.0; 4 * width * height];
    // Each edge is a current from its even cell to its odd one. Their turn about the board is the slowest thing to mix.
    let mut circulation = 0.0;
    let path = &lists(tour)[0];
    let step = |from: (i64, i64), to: (i64, i64)| {
        MOVES.iter().position(|&m| m == ((to.0 - from.0) as i32, (to.1 - from.1) as i32)).unwrap()
    };
    for (at, &cell) in path.iter().enumerate() {
        let [back, on] = [path.len() - 1, 1].map(|ahead| step(cell, path[(at + ahead) % path.len()]));
        let (x, y) = (cell.0 as usize, cell.1 as usize);
        patterns[64 * ((x + y) % 2) + 8 * back.min(on) + back.max(on)] += 1.0;
        shares[4 + ((8 + on - back) % 8).min((8 + back - on) % 8)] += 1.0;
        for plane in [back, on].into_iter().filter_map(|m| m.checked_sub(4)) {
            let sign = if (x + y) % 2 == 0 { 1.0 } else { -1.0 };
            flux[plane] += sign;
            shares[plane] += 1.0;
            circulation += sign * (x as i32 * MOVES[plane + 4].1 - y as i32 * MOVES[plane + 4].0) as f32;
            blocks[4 * (y / 8 * width.div_ceil(8) + x / 8) + plane] += sign;
            single[4 * (y * width + x) + plane] = 1.0;
        }
    }
    // A random generator leaves no fixed trace, but it may leave too much flux, or too little.
    flux.extend(flux.iter().map(|f: &f32| f.abs()).collect::<Vec<_>>());
    flux.push(blocks.iter().map(|f| f * f).sum());
    [flux, shares, patterns, blocks, single, vec![circulation]]
}

/// Trains on the first half of each class, and gives the share of the second halves that it names rightly.
/// It picks the nearest mean, with each feature scaled by its spread within the classes.
fn accuracy(classes: &[Vec<&[f32]>]) -> f64 {
    let (half, len) = (classes[0].len() / 2, classes[0][0].len());
    let mean =
        |class: &Vec<&[f32]>| (0..len).map(|i| class[..half].iter().map(|x| x[i]).sum::<f32>() / half as f32).collect();
    let means: Vec<Vec<f32>> = classes.iter().map(mean).collect();
    let mut scatter = vec![1.0; len];
    for (class, mean) in classes.iter().zip(&means) {
        class[..half].iter().for_each(|x| (0..len).for_each(|i| scatter[i] += (x[i] - mean[i]).powi(2)));
    }
    let nearest = |x: &[f32]| {
        let distance = |class: &usize| {
            x.iter().zip(&means[*class]).zip(&scatter).map(|((x, m), s)| (x - m).powi(2) / s).sum::<f32>()
        };
        let distances: Vec<f32> = (0..means.len()).map(|class| distance(&class)).collect();
        (0..means.len()).min_by(|&a, &b| distances[a].total_cmp(&distances[b])).unwrap()
    };
    let right: usize =
        (0..classes.len()).map(|class| classes[class][half..].iter().filter(|x| nearest(x) == class).count()).sum();
    right as f64 / (classes.len() * half) as f64
}

struct Trial<'a> {
    size: &'a str,
    algorithms: &'a [Algorithm],
    kind: Kind,
    samples: u64,
}

impl Trial<'_> {
    /// The accuracy of each family of features.
    fn accuracies(&self, method: Method, rounds: Option<u32>) -> [f64; 6] {
        let class = |(seed, &algorithm)| {
            let set = |o: &mut tourneys::Options| {
                (o.seed, o.algorithm, o.kind, o.obfuscate, o.rounds) =
                    (seed, algorithm, self.kind, Some(method), rounds)
            };
            samples(self.size, self.samples, set, |tour| features(&tour))
        };
        let classes: Vec<_> = (1..).zip(self.algorithms).map(class).collect();
        [0, 1, 2, 3, 4, 5].map(|family| {
            accuracy(
                &classes.iter().map(|class| class.iter().map(|x| x[family].as_slice()).collect()).collect::<Vec<_>>(),
            )
        })
    }

    fn chance(&self) -> f64 {
        1.0 / self.algorithms.len() as f64
    }

    /// Chance, and 3.5 standard deviations of a guesser's score.
    fn luck(&self) -> f64 {
        let guesses = self.algorithms.len() as f64 * self.samples as f64 / 2.0;
        self.chance() + 3.5 * (self.chance() * (1.0 - self.chance()) / guesses).sqrt()
    }

    fn assert_hidden(&self) {
        for (family, score) in FAMILIES.iter().zip(self.accuracies(Method::Full, None)) {
            assert!(score < self.luck(), "{family} on {} scores {score}, where chance is {}", self.size, self.chance());
        }
    }
}

const PATTERNS: [Algorithm; 3] = [Algorithm::Divide, Algorithm::Braid, Algorithm::FourCover];

#[test]
fn nothing_tells_the_patterns_apart_unless_mixing_is_cut_short() {
    let trial = Trial { size: "48", algorithms: &PATTERNS, kind: Kind::Tour, samples: 2000 };
    trial.assert_hidden();
    let scores = Trial { samples: 200, ..trial }.accuracies(Method::Full, Some(1));
    assert!(scores.iter().all(|&score| score > 0.6) && scores[4] > 0.99, "{scores:?}");
}

#[test]
fn the_cuts_between_blocks_and_tiles_do_not_show() {
    let trial = Trial { size: "132x100", algorithms: &PATTERNS, kind: Kind::Tour, samples: 400 };
    let scores = trial.accuracies(Method::Full, None);
    assert!(scores[..5].iter().all(|&score| score < trial.luck()), "{scores:?}");
}

/// The limit that the manual states, and its remedy.
#[test]
fn on_a_large_board_the_circulation_shows_until_the_sweeps_grow_as_the_area() {
    let trial = Trial { size: "128", algorithms: &PATTERNS, kind: Kind::Tour, samples: 400 };
    assert!(trial.accuracies(Method::Full, None)[5] > trial.luck());
    let scores = trial.accuracies(Method::Full, Some(128 * 128 / 20));
    assert!(scores.iter().all(|&score| score < trial.luck()), "{scores:?}");
}

#[test]
fn small_and_narrow_boards_are_hidden_too() {
    for size in ["8", "8x48", "16x12"] {
        Trial { size, algorithms: &PATTERNS, kind: Kind::Tour, samples: 1000 }.assert_hidden();
    }
    for size in ["3x40", "40x5", "6x40"] {
        Trial { size, algorithms: &[Algorithm::Random, Algorithm::Matching], kind: Kind::Tour, samples: 1000 }
            .assert_hidden();
    }
}

#[test]
fn nothing_tells_any_of_the_generators_apart() {
    Trial { size: "24", algorithms: Algorithm::ALL, kind: Kind::Tour, samples: 600 }.assert_hidden();
    let quick: Vec<_> = Algorithm::ALL.iter().copied().filter(|&algorithm| algorithm != Algorithm::Neural).collect();
    Trial { size: "48", algorithms: &quick, kind: Kind::Joined, samples: 400 }.assert_hidden();
}

#[test]
fn the_classifier_sees_through_the_papers_method() {
    for method in [Method::Paper, Method::PaperOverlap] {
        let scores =
            Trial { size: "48", algorithms: &PATTERNS, kind: Kind::Tour, samples: 200 }.accuracies(method, None);
        assert!(scores[3] > 0.7 && scores[4] > 0.5, "{method}: {scores:?}");
        let all = Trial { size: "24", algorithms: Algorithm::ALL, kind: Kind::Joined, samples: 100 };
        let scores = all.accuracies(method, None);
        assert!(scores[0] > all.luck() && scores[3] > all.luck(), "{method}: {scores:?}");
    }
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

/// The measurement behind the default numbers of sweeps.
#[test]
#[ignore = "a measurement, which takes minutes"]
fn opt_in_accuracy_by_sweeps() {
    use Algorithm::{Divide, Matching, Random, Warnsdorff};
    for (size, algorithms, samples) in [
        ("48", &PATTERNS[..], 4000),
        ("48", &[Divide, Warnsdorff, Matching], 2000),
        ("132x100", &PATTERNS, 1000),
        ("16", &PATTERNS, 4000),
        ("8x48", &PATTERNS, 4000),
        ("6x40", &[Random, Divide, Matching], 4000),
        ("40x5", &[Random, Matching], 4000),
        ("3x40", &[Random, Matching], 4000),
    ] {
        let trial = Trial { size, algorithms, kind: Kind::Joined, samples };
        println!("{size} {algorithms:?}: chance {:.3}, luck {:.3}; {FAMILIES:?}", trial.chance(), trial.luck());
        let mut quiet = 0;
        for sweeps in [4, 8, 12, 16, 20, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024] {
            let scores = trial.accuracies(Method::Full, Some(sweeps));
            println!("{sweeps:6} {scores:.3?}");
            quiet = if scores.iter().all(|&score| score < trial.luck()) { quiet + 1 } else { 0 };
            if quiet == 3 {
                break;
            }
        }
        assert_eq!(quiet, 3, "{size} never mixes");
    }
    for (size, method, samples) in [("48", Method::Paper, 1000), ("48", Method::Full, 4000), ("300", Method::Full, 400)]
    {
        let trial = Trial { size, algorithms: &PATTERNS, kind: Kind::Tour, samples };
        println!("{size}, {method} by default: luck {:.3}; {:.3?}", trial.luck(), trial.accuracies(method, None));
    }
}
