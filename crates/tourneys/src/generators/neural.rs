//! The Takefuji-Lee neural network: a neuron for each edge of the knight's graph.

use crate::board::{Board, Square, bits};
use crate::planes::Planes;
use crate::support::{Clock, Result, Rng};

/// Sweeps before the network starts over.
const SWEEPS: u32 = 400;

/// A neuron turns on when its state is above this, and off when it is below 0.
const THRESHOLD: i16 = 3;

#[derive(Clone, Copy)]
struct Neuron {
    upper: Square,
    step: u8,
    on: bool,
    state: i16,
    cells: [u32; 2],
}

/// Runs the network until every cell has two active edges.
pub(crate) fn tourney(board: &Board, rng: &mut Rng, clock: &Clock) -> Result<Planes> {
    let clock = super::limited(clock, "the network seldom settles on a large board");
    let mut network = Network::new(board);
    loop {
        network.reset(rng);
        for _ in 0..SWEEPS {
            clock.check()?;
            if network.wrong == 0 {
                let mut planes = Planes::new(board)?;
                network.neurons.iter().filter(|n| n.on).for_each(|n| planes.toggle(n.upper, n.step));
                return Ok(planes);
            }
            network.sweep();
        }
    }
}

struct Network {
    /// In the order in which they are updated.
    neurons: Vec<Neuron>,
    /// For each cell, its neurons by move, or `u32::MAX`.
    at_cell: Vec<[u32; 8]>,
    degrees: Vec<u8>,
    /// The cells whose degree is not 2.
    wrong: usize,
    /// A bit for each neuron that an update may change. Most soon rest, and a sweep skips those.
    restless: Vec<u64>,
}

impl Network {
    fn new(board: &Board) -> Self {
        let neuron = |upper: Square, step| {
            let cells = [upper, upper.step(step)].map(|cell| board.index(cell) as u32);
            Neuron { upper, step, on: false, state: 0, cells }
        };
        let edges = board.squares().flat_map(|cell| bits(board.moves(cell) & 0xf0).map(move |m| (cell, m)));
        let neurons: Vec<Neuron> = edges.map(|(cell, m)| neuron(cell, m)).collect();
        let (cells, restless) = (board.area() as usize, vec![0; neurons.len().div_ceil(64)]);
        Self { neurons, at_cell: vec![[u32::MAX; 8]; cells], degrees: vec![0; cells], wrong: 0, restless }
    }

    fn reset(&mut self, rng: &mut Rng) {
        rng.shuffle(&mut self.neurons);
        self.degrees.fill(0);
        for (at, neuron) in self.neurons.iter_mut().enumerate() {
            (neuron.on, neuron.state) = (rng.one_in(2), 0);
            for (cell, m) in neuron.cells.into_iter().zip([neuron.step, neuron.step ^ 4]) {
                self.at_cell[cell as usize][m as usize] = at as u32;
                self.degrees[cell as usize] += u8::from(neuron.on);
            }
            self.restless[at / 64] |= 1 << (at % 64);
        }
        self.wrong = self.degrees.iter().filter(|&&degree| degree != 2).count();
    }

    fn sweep(&mut self) {
        for word in 0..self.restless.len() {
            // An update can wake a later neuron of the same word, so the word is read anew each time.
            let mut ahead = u64::MAX;
            while let Some(bit) = bits(self.restless[word] & ahead).next() {
                ahead = u64::MAX << bit << 1;
                if !self.update(64 * word + bit as usize) {
                    self.restless[word] &= !(1 << bit);
                }
            }
        }
    }

    /// Updates one neuron, and says whether it had any input.
    #[inline]
    fn update(&mut self, at: usize) -> bool {
        let neuron = &mut self.neurons[at];
        let input = 4 - neuron.cells.iter().map(|&cell| i16::from(self.degrees[cell as usize])).sum::<i16>();
        neuron.state += input;
        let on = (neuron.state > THRESHOLD) | (neuron.on & (neuron.state >= 0));
        if on != neuron.on {
            neuron.on = on;
            for cell in neuron.cells {
                let degree = &mut self.degrees[cell as usize];
                self.wrong += usize::from(*degree == 2);
                *degree = if on { *degree + 1 } else { *degree - 1 };
                self.wrong -= usize::from(*degree == 2);
                for other in self.at_cell[cell as usize] {
                    if let Some(word) = self.restless.get_mut(other as usize / 64) {
                        *word |= 1 << (other % 64);
                    }
                }
            }
        }
        input != 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::Key;

    #[test]
    fn skipping_neurons_at_rest_changes_nothing() {
        let mut network = Network::new(&Board::new(12, 10).unwrap());
        network.reset(&mut Key::new(1, 0).rng());
        let mut twin = network.neurons.clone();
        for _ in 0..60 {
            network.sweep();
            for at in 0..twin.len() {
                let active = |cell| twin.iter().filter(|other| other.on && other.cells.contains(&cell)).count() as i16;
                twin[at].state += 4 - active(twin[at].cells[0]) - active(twin[at].cells[1]);
                match twin[at].state {
                    4.. => twin[at].on = true,
                    ..0 => twin[at].on = false,
                    _ => {}
                }
            }
            assert!(
                network.neurons.iter().zip(&twin).all(|(fast, slow)| (fast.on, fast.state) == (slow.on, slow.state))
            );
        }
    }
}
