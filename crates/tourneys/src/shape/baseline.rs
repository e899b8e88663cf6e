//! Bridges between letters, along the line on which they stand.
//!
//! A bridge is two rows high, and has squares in every other column. The knight has no choice there, so its way out and
//! its way back twist round each other like a cord. The two squares of a column differ in colour, so a bridge never
//! upsets the balance of colours.

use std::ops::Range;

use crate::board::{Board, Square};
use crate::support::{Clock, Result, Sets};

/// The squares to add to a board of letters. A baseline is the row just below the letters of one line of text.
pub(super) fn bridges(board: &Board, baselines: &[u32], clock: &Clock) -> Result<Vec<Square>> {
    let mut letters = Letters::of(board, clock)?;
    let mut stones = Vec::new();
    for &baseline in baselines.iter().filter(|&&row| (2..=board.height()).contains(&row)) {
        let rows = [baseline - 2, baseline - 1];
        let mut feet = runs(board, |x| rows.iter().all(|&y| board.contains(Square::new(x, y))));
        // A narrower foot has no room for the knight to turn.
        feet.retain(|foot| foot.len() >= 2);
        for pair in feet.windows(2) {
            let [left, right] = [pair[0].end - 1, pair[1].start];
            if letters.join(Square::new(left, rows[0]), Square::new(right, rows[0])) {
                let columns = (left + 2..right).step_by(2);
                stones.extend(columns.flat_map(|x| rows.map(|y| Square::new(x, y))));
            }
        }
    }
    Ok(stones)
}

/// The unbroken runs of columns that pass a test.
fn runs(board: &Board, passes: impl Fn(u32) -> bool) -> Vec<Range<u32>> {
    let mut runs: Vec<Range<u32>> = Vec::new();
    for x in (0..board.width()).filter(|&x| passes(x)) {
        match runs.last_mut() {
            Some(run) if run.end == x => run.end += 1,
            _ => runs.push(x..x + 1),
        }
    }
    runs
}

/// Which squares touch, side to side, and so are of one letter.
struct Letters {
    /// Each run of squares in reading order, with its row.
    runs: Vec<(u32, Range<u32>)>,
    sets: Sets,
}

impl Letters {
    fn of(board: &Board, clock: &Clock) -> Result<Self> {
        let mut all = Vec::new();
        for y in 0..board.height() {
            clock.check()?;
            all.extend(runs(board, |x| board.contains(Square::new(x, y))).into_iter().map(|run| (y, run)));
        }
        let mut letters = Self { sets: Sets::new(all.len()), runs: all };
        for at in 0..letters.runs.len() {
            let (y, run) = letters.runs[at].clone();
            let first = letters.run_from(Square::new(run.start, y + 1));
            let below = letters.runs[first..].iter().take_while(|(row, other)| *row == y + 1 && other.start < run.end);
            (first..first + below.count()).for_each(|other| _ = letters.sets.merge(at as u32, other as u32));
        }
        Ok(letters)
    }

    /// The run that holds a square, or else the first after it.
    fn run_from(&self, square: Square) -> usize {
        self.runs.partition_point(|(y, run)| (*y, run.end) <= (square.y, square.x))
    }

    /// Takes the letters of two squares as one from now on. Returns whether they were apart.
    fn join(&mut self, a: Square, b: Square) -> bool {
        let [a, b] = [a, b].map(|square| self.run_from(square) as u32);
        self.sets.merge(a, b)
    }
}
