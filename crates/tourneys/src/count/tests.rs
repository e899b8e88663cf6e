//! The two counters and the search check each other, so that a wrong count shows which of them is at fault.

use super::*;
use crate::problem::{Form, Goal};
use crate::support::Key;

/// A small board with a few holes, of any form, and a few rules.
fn random_way(seed: u64) -> Folded {
    let rng = &mut Key::new(seed, 0).rng();
    let whole = Board::new(3 + rng.below(3) as u32, 4 + rng.below(4) as u32).unwrap();
    let holes: Vec<Square> = (0..rng.below(3)).map(|_| whole.square_at(rng.below(whole.area() as usize))).collect();
    let board = whole.with_holes(holes).unwrap();
    let cells: Vec<Square> = board.squares().filter(|&cell| board.moves(cell) != 0).collect();
    let mut goal = Goal::of([Form::Closed, Form::Open, Form::Tourney][seed as usize % 3]);
    goal.ends.extend(rng.pick(&cells).filter(|_| goal.form == Form::Open && rng.one_in(2)));
    for _ in 0..rng.below(3) {
        let from = rng.pick(&cells).unwrap();
        let pair = [from, from.step(rng.bit_of(board.moves(from)))];
        if goal.rules.on(pair).is_none() {
            goal.rules.add(pair, rng.one_in(2));
        }
    }
    Problem::new(board, goal).flat()
}

#[test]
fn the_hashed_counter_agrees_with_the_dense_one() {
    let clock = Clock::unlimited();
    let with_solutions = (0..150).map(random_way).filter(|way| {
        let order = Order::new(way, MAX_SLOTS).unwrap().unwrap();
        let dense = wide::solutions(&order, way.is_one_piece, &clock).unwrap();
        assert_eq!(hashed_solutions(way, &order, &clock).unwrap().as_ref(), Some(&dense), "{way:?}");
        assert_eq!(exists(way, usize::MAX, &clock).unwrap(), Some(dense != BigUint::ZERO), "{way:?}");
        dense != BigUint::ZERO
    });
    assert!(with_solutions.count() > 30);
}

#[test]
fn a_count_does_not_depend_on_the_order() {
    let way = Problem::new(Board::new(3, 10).unwrap(), Goal::default()).flat();
    let mut order = Order::new(&way, MAX_SLOTS).unwrap().unwrap();
    // Taking the two halves by turns spreads the frontier over the ring.
    order.vertices = (0..15).flat_map(|at| [at, 29 - at]).collect();
    assert_eq!(hashed_solutions(&way, &order, &Clock::unlimited()).unwrap(), Some(16u8.into()));
}

#[test]
fn a_frontier_that_is_too_wide_has_no_order() {
    let way = Problem::new(Board::new(14, 14).unwrap(), Goal::default()).flat();
    assert!(Order::new(&way, MAX_SLOTS).unwrap().is_none());
    assert_eq!(exists(&way, usize::MAX, &Clock::unlimited()).unwrap(), None);
}
