//! Weights that keep worms spread over a board with holes.
//!
//! A hole acts on a head as one electric charge acts on another: it repels the head if their squares have one colour,
//! and attracts it if not. Left alone, heads gather where the pull is strongest, and leave the rest of the board
//! unmixed. So each place gets a weight that cancels the pull. A weight depends on the head's place alone, so even a
//! wrong one keeps all covers equally likely.
//!
//! Only the four basic operations are used on floats, since those give the same result on every machine.

use super::evens::{BAND, Layout};
use crate::board::{Board, MOVES, Square, bits};
use crate::support::{Clock, Result, memory};

/// A *level* is the logarithm of a weight, in sixteenths. Only differences matter, so levels wrap round.
const LEVELS_A_UNIT: f64 = 16.0;

/// The power of a well-mixed wave, which plays the part of a temperature.
const POWER: f64 = 2.45;

/// Under this short side a board has no long waves for the pull to shield.
const NARROWEST: u32 = 16;

/// The blocks of a large square board, along one side.
const BLOCKS_ACROSS: u64 = 96;

/// Even an empty block conducts a little, so that every charge has somewhere to go.
const LEAK: f64 = 0.01;

const MOST_ITERATIONS: usize = 2000;

/// By the change of level, as a byte, the highest random `u32` with which a head takes that step.
pub(super) static ODDS: [u32; 256] = {
    /// e to the power of minus one sixteenth.
    const FALL: f64 = 0.939_413_062_813_475_8;
    let (mut odds, mut change, mut chance) = ([u32::MAX; 256], 255, FALL);
    while change >= 128 {
        odds[change] = (chance * u32::MAX as f64) as u32;
        (change, chance) = (change - 1, chance * FALL);
    }
    odds
};

/// The potential of the holes' charges, at the middle of each square block of the board.
pub(crate) struct Slope {
    side: u32,
    columns: usize,
    potentials: Vec<f64>,
}

impl Slope {
    /// Gives `None` for a board that needs no weights.
    pub fn new(board: &Board, clock: &Clock) -> Result<Option<Self>> {
        if !board.has_holes() || board.sides().0 < NARROWEST {
            return Ok(None);
        }
        let side = 2 * (board.area().isqrt() / BLOCKS_ACROSS / 2).max(4) as u32;
        let [columns, rows] = [board.width(), board.height()].map(|length| length.div_ceil(side) as usize);
        let mut network = Network { columns, conductances: vec![[LEAK; 2]; columns * rows] };
        let mut charges = vec![0.0; columns * rows];
        for cell in board.squares().filter(|&square| board.contains(square)) {
            let block = (cell.y / side) as usize * columns + (cell.x / side) as usize;
            charges[block] += [2.0, -2.0][cell.colour()];
            // Six moves cross each unit of a line on a full board.
            for (axis, left) in [cell.x, cell.y].map(|place| (side - place % side) as i32).into_iter().enumerate() {
                let crosses = |&m: &u8| <[i32; 2]>::from(MOVES[usize::from(m)])[axis] >= left;
                if left <= 2 {
                    let crossing = bits(board.moves(cell)).filter(crosses).count();
                    network.conductances[block][axis] += crossing as f64 / f64::from(6 * side);
                }
            }
        }
        Ok(Some(Self { side, columns, potentials: network.solve(charges, clock)? }))
    }

    /// The potential at a square, between those of the four nearest blocks.
    fn at(&self, square: Square) -> f64 {
        let between = |place: u32, blocks: usize| {
            let place = (f64::from(place as i32) + 0.5) / f64::from(self.side) - 0.5;
            let place = place.clamp(0.0, (blocks - 1) as f64);
            (place as usize, (place as usize + 1).min(blocks - 1), place - (place as usize) as f64)
        };
        let (left, right, across) = between(square.x, self.columns);
        let (upper, lower, down) = between(square.y, self.potentials.len() / self.columns);
        let in_row = |row: usize| {
            let row = &self.potentials[row * self.columns..];
            row[left] + across * (row[right] - row[left])
        };
        in_row(upper) + down * (in_row(lower) - in_row(upper))
    }

    /// The level of each even square, in the order of its byte.
    pub(super) fn levels(&self, layout: Layout) -> Result<Vec<u8>> {
        let mut levels = memory::zeroed(layout.pitch as u64 / 2 * layout.bands as u64, "obfuscating")?;
        for (band, levels) in levels.chunks_mut(layout.pitch / 2).enumerate() {
            for (byte, level) in levels.iter_mut().enumerate() {
                let x = 2 * byte / BAND;
                let square = Square::new(x as u32, (band * BAND + 2 * byte % BAND + x % 2) as u32).offset(-2, -2);
                *level = (self.at(square) * (LEVELS_A_UNIT / POWER)) as i64 as u8;
            }
        }
        Ok(levels)
    }
}

/// A grid of resistors.
struct Network {
    columns: usize,
    /// From each block to the one on its right, and to the one below it.
    conductances: Vec<[f64; 2]>,
}

impl Network {
    /// The current that leaves each block at these potentials.
    fn currents(&self, potentials: &[f64]) -> Vec<f64> {
        let mut currents = vec![0.0; potentials.len()];
        for row in (0..potentials.len()).step_by(self.columns) {
            let end = row + self.columns;
            for block in row..end {
                let neighbours = [(block + 1, end), (block + self.columns, potentials.len())];
                for ((other, limit), conductance) in neighbours.into_iter().zip(self.conductances[block]) {
                    if other < limit {
                        let current = conductance * (potentials[block] - potentials[other]);
                        currents[block] += current;
                        currents[other] -= current;
                    }
                }
            }
        }
        currents
    }

    /// The potentials at which each block gives off its charge, by the method of conjugate gradients.
    fn solve(&self, charges: Vec<f64>, clock: &Clock) -> Result<Vec<f64>> {
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        // The ends of an open tour leave a little charge over.
        let spare = charges.iter().sum::<f64>() / charges.len() as f64;
        let mut residual: Vec<f64> = charges.iter().map(|charge| charge - spare).collect();
        let (mut potentials, mut direction) = (vec![0.0; charges.len()], residual.clone());
        let mut error = dot(&residual, &residual);
        for _ in 0..MOST_ITERATIONS {
            if error < 1e-3 {
                break;
            }
            clock.check()?;
            let currents = self.currents(&direction);
            let length = error / dot(&direction, &currents);
            potentials.iter_mut().zip(&direction).for_each(|(potential, step)| *potential += length * step);
            residual.iter_mut().zip(&currents).for_each(|(left, current)| *left -= length * current);
            let before = std::mem::replace(&mut error, dot(&residual, &residual));
            direction.iter_mut().zip(&residual).for_each(|(step, left)| *step = left + error / before * *step);
        }
        Ok(potentials)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::Control;

    /// In a plane, a charge q has the potential -q ln(r) / 2 pi, and a hole has a charge of two.
    #[test]
    fn two_holes_have_the_potential_of_two_charges_in_a_plane() {
        let [odd, even] = [Square::new(260, 299), Square::new(340, 300)];
        let board = Board::new(600, 600).unwrap().with_holes([odd, even]).unwrap();
        let slope = Slope::new(&board, &Control::default().clock()).unwrap().unwrap();
        let found = slope.at(Square::new(280, 300)) - slope.at(Square::new(320, 300));
        let expected = 2.0 * (60.0f64 / 20.0).ln() / std::f64::consts::PI;
        assert!((found / expected - 1.0).abs() < 0.05, "{found} and {expected}");
    }

    #[test]
    fn a_step_down_is_as_much_rarer_as_its_weight_is_less() {
        for change in i8::MIN..=i8::MAX {
            let chance = f64::from(ODDS[usize::from(change as u8)]) / f64::from(u32::MAX);
            assert!((chance - (f64::from(change) / LEVELS_A_UNIT).exp().min(1.0)).abs() < 1e-8);
        }
    }
}
