//! A classifier that gets one tour, and names its generator.

use std::f64::consts::PI;

use tourneys::{Algorithm, Board, Cover, Generator, MOVES, Options, Verdict};

use crate::checker::Cell;
use crate::support::*;

pub const FAMILIES: [&str; 11] = [
    "flux",
    "move shares",
    "local patterns",
    "local flux",
    "single edges",
    "circulation",
    "waves",
    "seams",
    "order",
    "ends and direction",
    "rim",
];

type Features = [Vec<f32>; FAMILIES.len()];

/// Each step of a tour, from one cell to the next.
pub fn steps(tour: &Cover, path: &[Cell]) -> Vec<(Cell, Cell)> {
    let closing = (tour.verdict() == Verdict::Closed).then(|| (path[path.len() - 1], path[0]));
    path.windows(2).map(|pair| (pair[0], pair[1])).chain(closing).collect()
}

/// The waves (p, q) with sqrt(p^2 + q^2) in a range.
pub fn band(from: usize, to: usize) -> Vec<(usize, usize)> {
    let all = (1..to).flat_map(|p| (1..to).map(move |q| (p, q)));
    all.filter(|(p, q)| (from * from..to * to).contains(&(p * p + q * q))).collect()
}

/// The amplitudes of some waves, edge by edge from their definition.
pub fn amplitudes(board: &Board, steps: &[(Cell, Cell)], waves: &[(usize, usize)]) -> Vec<f64> {
    let (width, height) = (f64::from(board.width()), f64::from(board.height()));
    let vectors: Vec<_> = waves.iter().map(|&(p, q)| (p as f64 * PI / width, q as f64 * PI / height)).collect();
    let table = |side: u32, k: fn(&(f64, f64)) -> f64| -> Vec<Vec<(f64, f64)>> {
        (0..2 * side).map(|sum| vectors.iter().map(|v| (k(v) * f64::from(sum + 1) / 2.0).sin_cos()).collect()).collect()
    };
    let (across, down) = (table(board.width(), |v| v.0), table(board.height(), |v| v.1));
    let mut sums = vec![0.0; waves.len()];
    for &(a, b) in steps {
        let (even, odd) = if (a.0 + a.1) % 2 == 0 { (a, b) } else { (b, a) };
        let (dx, dy) = ((odd.0 - even.0) as f64, (odd.1 - even.1) as f64);
        let phases = across[(a.0 + b.0) as usize].iter().zip(&down[(a.1 + b.1) as usize]);
        for ((sum, (kx, ky)), (x, y)) in sums.iter_mut().zip(&vectors).zip(phases) {
            *sum += dx * ky * x.0 * y.1 - dy * kx * x.1 * y.0;
        }
    }
    sums.iter().zip(vectors).map(|(sum, (kx, ky))| sum / (width * height / 4.0).sqrt() / kx.hypot(ky)).collect()
}

fn move_of((from, to): (Cell, Cell)) -> usize {
    MOVES.iter().position(|&m| m == ((to.0 - from.0) as i32, (to.1 - from.1) as i32)).unwrap()
}

/// A list of numbers for each family.
fn features(tour: &Cover) -> Features {
    let (width, height) = (tour.board().width() as usize, tour.board().height() as usize);
    let [mut flux, mut shares, mut patterns, mut seams, mut ends, mut rim] =
        [4, 4 + 8, 2 * 64, 8 * 256, 16, 32 * 8].map(|len| vec![0.0; len]);
    let mut blocks = vec![0.0; 4 * width.div_ceil(8) * height.div_ceil(8)];
    let mut single = vec![0.0; 4 * width * height];
    // Each edge is a current from its even cell to its odd one. Their turn about the board is the slowest thing to mix.
    let (mut circulation, mut area) = (0.0, 0);
    let path = &lists(tour)[0];
    let steps = steps(tour, path);
    let moves: Vec<usize> = steps.iter().copied().map(move_of).collect();
    for (at, (&(from, to), &on)) in steps.iter().zip(&moves).enumerate() {
        let back = moves[(at + moves.len() - 1) % moves.len()] ^ 4;
        patterns[64 * ((from.0 + from.1) as usize % 2) + 8 * back.min(on) + back.max(on)] += 1.0;
        shares[4 + ((8 + on - back) % 8).min((8 + back - on) % 8)] += 1.0;
        (ends[on], area) = (ends[on] + 1.0, area + from.0 * to.1 - from.1 * to.0);
        let (upper, plane) = (if on >= 4 { from } else { to }, on % 4);
        let (x, y) = (upper.0 as usize, upper.1 as usize);
        let sign = if (x + y) % 2 == 0 { 1.0 } else { -1.0 };
        flux[plane] += sign;
        shares[plane] += 1.0;
        circulation += sign * (x as i32 * MOVES[plane + 4].1 - y as i32 * MOVES[plane + 4].0) as f32;
        blocks[4 * (y / 8 * width.div_ceil(8) + x / 8) + plane] += sign;
        single[4 * (y * width + x) + plane] = 1.0;
        // Words are 64 squares wide, and tiles 256.
        seams[8 * (x % 256) + plane] += sign;
        seams[8 * (y % 256) + 4 + plane] += sign;
        for (side, depth) in [x, y, width - 1 - x, height - 1 - y].into_iter().enumerate().filter(|&(_, d)| d < 8) {
            rim[32 * depth + 8 * side + 4 * ((x + y) % 2) + plane] += 1.0;
        }
    }
    // A random generator leaves no fixed trace, but it may leave too much flux, or too little.
    flux.extend(flux.iter().map(|f: &f32| f.abs()).collect::<Vec<_>>());
    flux.push(blocks.iter().map(|f| f * f).sum());
    let mut waves: Vec<f32> = amplitudes(tour.board(), &steps, &band(0, 6)).iter().map(|&a| a as f32).collect();
    let power: f32 = waves.iter().map(|a| a * a).sum();
    // The power is one number among many amplitudes, so it is given their weight.
    waves.extend(vec![(power + 0.01).ln(); waves.len()]);
    ends[8 + moves[0]] = 1.0;
    for (x, y) in [path[0], path[path.len() - 1]] {
        let [x, y] = [x as f32 / width as f32 - 0.5, y as f32 / height as f32 - 0.5].map(|part| 100.0 * part);
        ends.extend([x, y, x.abs(), y.abs()]);
    }
    ends.extend([area as f32, area.abs() as f32, ((path[0].0 + path[0].1) % 2) as f32]);
    [flux, shares, patterns, blocks, single, vec![circulation], waves, seams, order(path, width, height), ends, rim]
}

/// How far apart along the tour neighbouring cells are, by powers of 2. Where a join switched, two cells are neighbours
/// that have the whole of an old cycle between them.
fn order(path: &[Cell], width: usize, height: usize) -> Vec<f32> {
    let (mut numbers, mut gaps) = (vec![0; width * (height + 1)], vec![0.0; 32]);
    (1usize..).zip(path).for_each(|(number, &(x, y))| numbers[y as usize * width + x as usize] = number);
    for at in (0..width * height - 2).filter(|at| at % width + 2 < width) {
        if let (a @ 1.., b @ 1..) = (numbers[at], numbers[at + width + 2]) {
            gaps[a.abs_diff(b).ilog2() as usize] += 1.0;
        }
    }
    gaps
}

/// Tours of one board, from each of several requests.
pub struct Trial {
    classes: Vec<Generator>,
    samples: u64,
}

impl Trial {
    pub fn new(board: &Board, algorithms: &[Algorithm], samples: u64, set: impl Fn(&mut Options)) -> Self {
        let class = |(seed, &algorithm)| {
            let mut options = options(|o| (o.seed, o.algorithm) = (seed, algorithm));
            set(&mut options);
            Generator::new(board.clone(), options).unwrap()
        };
        Self { classes: (1..).zip(algorithms).map(class).collect(), samples }
    }

    /// Trains on the first half of each class, and for each family gives the share of the second halves that it names
    /// rightly. It picks the nearest mean, with each feature scaled by its spread within the classes.
    pub fn accuracies(&self) -> [f64; FAMILIES.len()] {
        let half = self.samples / 2;
        let like = |value: f32| features(&self.classes[0].sample(0).unwrap()).map(|list| vec![value; list.len()]);
        let (mut means, mut scatter) = (vec![like(0.0); self.classes.len()], like(1.0));
        for (class, mean) in self.classes.iter().zip(&mut means) {
            let mut seen = 0.0;
            let learn = |one: Features| {
                seen += 1.0;
                for ((one, mean), scatter) in one.iter().zip(&mut *mean).zip(&mut scatter) {
                    for ((x, mean), scatter) in one.iter().zip(mean).zip(scatter) {
                        let off = x - *mean;
                        *mean += off / seen;
                        *scatter += off * (x - *mean);
                    }
                }
                Ok(())
            };
            class.for_each(0, half, |tour| Ok(features(&tour)), learn).unwrap();
        }
        let nearest = |tour: Cover| {
            let one = features(&tour);
            Ok(std::array::from_fn(|family| {
                let distance = |mean: &Features| -> f64 {
                    let terms = one[family].iter().zip(&mean[family]).zip(&scatter[family]);
                    terms.map(|((x, mean), scatter)| f64::from((x - mean).powi(2) / scatter)).sum()
                };
                means.iter().map(distance).enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap().0
            }))
        };
        let mut right = [0; FAMILIES.len()];
        for (number, class) in self.classes.iter().enumerate() {
            let score = |named: [usize; FAMILIES.len()]| {
                right.iter_mut().zip(named).for_each(|(right, named)| *right += u32::from(named == number));
                Ok(())
            };
            class.for_each(half, half, nearest, score).unwrap();
        }
        right.map(|right| f64::from(right) / (self.classes.len() as f64 * half as f64))
    }

    pub fn chance(&self) -> f64 {
        1.0 / self.classes.len() as f64
    }

    /// Chance, and 3.5 standard deviations of a guesser's score.
    pub fn luck(&self) -> f64 {
        let guesses = self.classes.len() as f64 * self.samples as f64 / 2.0;
        self.chance() + 3.5 * (self.chance() * (1.0 - self.chance()) / guesses).sqrt()
    }

    #[track_caller]
    pub fn assert_hidden(&self) {
        let (board, chance) = (self.classes[0].board(), self.chance());
        for (family, score) in FAMILIES.iter().zip(self.accuracies()) {
            assert!(score < self.luck(), "{family} on {board} scores {score}, where chance is {chance}");
        }
    }
}
