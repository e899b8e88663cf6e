//! Every closed tour equally likely, by rejection.
//!
//! Mixing tends to a uniformly random tourney, so one that happens to be a single cycle is a uniformly random tour.
//! The looks must be far enough apart to be independent. Stopping at the first tour that mixing passes through
//! would favour the tours that are easy to reach.

use crate::board::{Board, bits};
use crate::planes::Planes;
use crate::support::{Clock, Key, Result, Stage, fail};
use crate::switch::mix::{default_sweeps, mix};

/// Chains that run side by side, one in each lane of the widest vector.
const CHAINS: u64 = 8;

/// The longest board in reach for each short side, where a tour takes up to about a second.
fn longest_side(short: u32) -> u32 {
    match short {
        ..=3 => 48,
        4..=5 => 64,
        _ => (784 / short).min(40),
    }
}

pub(crate) fn check_reach(board: &Board) -> Result<()> {
    let (short, long) = board.sides();
    if board.has_holes() {
        fail!(Limit, "--uniform cannot do a board with holes, where mixing may not reach every tour");
    }
    if long > longest_side(short) {
        let reach = if short > 28 { "28x28".to_owned() } else { format!("{short}x{}", longest_side(short)) };
        fail!(
            Limit,
            "--uniform reaches {reach}, not {board}: it waits for a random tourney to be one cycle, and the wait \
             grows exponentially with the area; without it a tour is still random, but not uniform"
        );
    }
    Ok(())
}

pub(crate) fn tour(board: &Board, pattern: &Planes, key: Key, clock: &Clock) -> Result<Planes> {
    let clock = clock.for_search("raise --time-limit, or leave out --uniform");
    // The slowest change in a cover spreads like heat, so its time grows as the square of the long side.
    let interval = default_sweeps(board).max(128).max(board.sides().1.pow(2) / 4);
    let mut chains = vec![pattern.clone(); CHAINS as usize];
    for look in 0.. {
        let keys = (0..CHAINS).map(|chain| key.stage(Stage::Mix).at(look * CHAINS + chain));
        mix(&mut chains.iter_mut().zip(keys).collect::<Vec<_>>(), interval, &clock)?;
        if let Some(tour) = chains.iter().position(|planes| is_one_cycle(board, planes)) {
            return Ok(chains.swap_remove(tour));
        }
    }
    unreachable!("the clock stops the loop")
}

fn is_one_cycle(board: &Board, planes: &Planes) -> bool {
    let corner = board.first_cell();
    bits(planes.moves(corner)).next().is_some_and(|m| planes.follow(corner, m).count() as u64 == board.cells())
}
