//! Rotations from starts that the public interface does not offer, and against the exact method.

use rayon::prelude::*;

use super::*;
use crate::count::Tables;
use crate::generators::{braid, divide};
use crate::problem::Goal;
use crate::solve::{Effort, Mixing, Store};
use crate::support::Key;

/// The share of cells that are a knight's move from the cell 3 steps on, added to the same for 5 and 7 steps.
fn return_share(board: &Board, tour: &Draft) -> f64 {
    let start = board.first_cell();
    let cells: Vec<_> = tour.planes.follow(start, bits(tour.planes.moves(start)).next().unwrap()).collect();
    let returns = |ahead: usize| {
        (0..cells.len()).filter(|i| cells[*i].0.move_to(cells[(i + ahead) % cells.len()].0).is_some()).count()
    };
    [3, 5, 7].map(returns).iter().sum::<usize>() as f64 / cells.len() as f64
}

/// A mean, and the square of its standard error.
fn mean(values: impl Iterator<Item = f64> + Clone) -> (f64, f64) {
    let count = values.clone().count() as f64;
    let mean = values.clone().sum::<f64>() / count;
    (mean, values.map(|value| (value - mean).powi(2)).sum::<f64>() / count / count)
}

fn chains(problem: &Problem, start: &Draft, steps: u64, count: u64, seed: u64) -> Vec<Draft> {
    let chain = |sample| rotate(problem, start, steps, &mut Key::new(seed, sample).rng(), &Clock::unlimited()).unwrap();
    (0..count).into_par_iter().map(chain).collect()
}

/// The mean square, over the edges that vary, of the difference in how often two sets of tours use each, in standard
/// errors. It is near 1 if the sets are alike.
fn edge_distance(board: &Board, a: &[Draft], b: &[Draft]) -> f64 {
    let edges = board.squares().flat_map(|cell| bits(board.moves(cell) & 0xf0).map(move |m| (cell, m)));
    let scores = edges.filter_map(|(cell, m)| {
        let [a, b] = [a, b].map(|tours| mean(tours.iter().map(|tour| f64::from(tour.planes.has(cell, m)))));
        (a.1 + b.1 > 0.0).then(|| (a.0 - b.0).powi(2) / (a.1 + b.1))
    });
    mean(scores.collect::<Vec<_>>().into_iter()).0
}

fn patterns(side: u32) -> (Problem, [Draft; 2]) {
    let problem = Problem::new(Board::new(side, side).unwrap(), Goal::default());
    let braid = Draft::closed(braid::tourney(&problem.board).unwrap());
    let effort = Effort::full(Mixing { sweeps: 8, worm_steps: 0 }, true);
    let braid = problem.finish(Some(Store::Planes(braid)), effort, Key::new(0, 0), &Clock::unlimited()).unwrap().draft;
    let divide = Draft::closed(divide::cover(&problem.board, true).unwrap());
    (problem, [divide, braid])
}

#[test]
#[ignore = "slow"]
fn chains_from_divide_and_from_braid_agree() {
    let (problem, starts) = patterns(40);
    let [a, b] = [0, 1].map(|start| chains(&problem, &starts[start], STEPS_A_CELL, 200, start as u64));
    let [x, y] = [&a, &b].map(|tours| mean(tours.iter().map(|tour| return_share(&problem.board, tour))));
    assert!((x.0 - y.0).abs() < 3.5 * (x.1 + y.1).sqrt(), "{x:?} {y:?}");
    assert!((0.9..1.1).contains(&edge_distance(&problem.board, &a, &b)));
    let unmixed = vec![starts[0].clone(); 200];
    assert!(edge_distance(&problem.board, &unmixed, &b) > 10.0);
}

/// These boards are the smallest that rotations are given, or smaller, and so the hardest for them.
#[test]
#[ignore = "slow"]
fn rotations_use_each_edge_as_often_as_exact_samples_do() {
    let (corner, inner) = (Square::new(0, 0), Square::new(3, 2));
    let holed = Board::new(6, 7).unwrap().with_holes([Square::new(2, 2), Square::new(3, 4)]).unwrap();
    for (board, goal, fixed) in [
        (Board::new(6, 7).unwrap(), Form::Closed, vec![]),
        (Board::new(6, 6).unwrap(), Form::Open, vec![]),
        (Board::new(6, 6).unwrap(), Form::Open, vec![corner]),
        (Board::new(6, 7).unwrap(), Form::Open, vec![corner, inner]),
        // With an odd number of cells, the free end alone could never change the first move.
        (Board::new(6, 6).unwrap().with_holes([corner]).unwrap(), Form::Open, vec![inner]),
        (holed, Form::Closed, vec![]),
    ] {
        let (problem, clock) = (Problem::new(board, Goal { ends: fixed, ..Goal::of(goal) }), Clock::unlimited());
        let tables = Tables::new(&problem, 1 << 23, &clock).unwrap().unwrap();
        let exact: Vec<_> = (0..2000).map(|sample| tables.draw(&mut Key::new(9, sample).rng()).unwrap()).collect();
        let distance = edge_distance(&problem.board, &exact, &chains(&problem, &exact[0], STEPS_A_CELL, 2000, 1));
        println!("{distance}");
        assert!(distance < 1.6, "{problem:?}: {distance}");
    }
}

/// On a long, narrow board an end cannot stray far from the other.
#[test]
fn a_chain_that_is_trapped_is_refused() {
    let problem = Problem::new(Board::new(3, 300).unwrap(), Goal::with_ends(&[Square::new(0, 0), Square::new(1, 0)]));
    let (rng, clock) = (&mut Key::new(1, 0).rng(), Clock::unlimited());
    let start = Tables::new(&problem, 1 << 20, &clock).unwrap().unwrap().draw(rng).unwrap();
    let refusal = rotate(&problem, &start, 1, rng, &clock).err().unwrap().to_string();
    assert!(refusal.contains("rotations never reach"), "{refusal}");
}

/// The measurement behind the number of steps.
#[test]
#[ignore = "a measurement"]
fn opt_in_rotations_by_steps() {
    for (side, count) in [(16, 1000), (40, 200)] {
        let (problem, starts) = patterns(side);
        for steps in [1, 2, 4, 8, 16] {
            let [a, b] = [0, 1].map(|start| chains(&problem, &starts[start], steps, count, start as u64));
            let [x, y] = [&a, &b].map(|tours| mean(tours.iter().map(|tour| return_share(&problem.board, tour))));
            let distance = edge_distance(&problem.board, &a, &b);
            println!(
                "{side} {steps:3} steps: shares {:.4} and {:.4} ± {:.4}, edges {distance:.3}",
                x.0,
                y.0,
                x.1.sqrt()
            );
            assert!(steps < 16 || distance < 1.5);
        }
    }
}
