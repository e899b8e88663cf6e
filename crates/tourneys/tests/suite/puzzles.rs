//! Puzzles, against solvers and a ladder that share no code with the library's.

mod answers;
mod grades;
mod letters;
mod making;
mod rules;
mod solving;
mod twins;
mod writing;

use tourneys::{Board, Control, Puzzle, PuzzleMaker, PuzzleOptions, Result, Square, Tour};

fn control() -> Control {
    Control::default()
}

fn read(text: &str) -> Result<Puzzle> {
    Ok(Puzzle::read(text.as_bytes(), &Default::default())?.remove(0))
}

fn try_make(board: &Board, count: u64, set: impl FnOnce(&mut PuzzleOptions)) -> Result<Vec<Puzzle>> {
    let mut options = PuzzleOptions::default();
    set(&mut options);
    let maker = PuzzleMaker::new(board.clone(), options)?;
    (0..count).map(|sample| maker.sample(sample)).collect()
}

fn make(size: &str, count: u64, set: impl FnOnce(&mut PuzzleOptions)) -> Vec<Puzzle> {
    try_make(&size.parse().unwrap(), count, set).unwrap()
}

fn path(tour: &Tour) -> Vec<Square> {
    tour.path().unwrap().collect()
}

/// Seeded choices, from a linear congruential generator.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}
