//! Making puzzles, hinting at them and printing them.

use serde::Deserialize;
use serde_json::json;
use tourneys::{Board, Control, Hint, Puzzle, PuzzleMaker, PuzzleOptions, Result, Square, Worksheet};

use crate::wire::{self, Plan, Reply, place, places, square};

#[derive(Deserialize)]
pub struct Order {
    #[serde(flatten)]
    board: Plan,
    grade: String,
    closed: bool,
    seed: String,
}

impl Order {
    fn maker(self, control: Control) -> Result<PuzzleMaker> {
        let mut options = PuzzleOptions::default();
        (options.difficulty, options.closed) = (Some(self.grade.parse()?), self.closed);
        (options.seed, options.control) = (wire::seed(&self.seed)?, control);
        PuzzleMaker::new(self.board.board()?, options)
    }
}

pub fn make(order: Order, control: Control) -> Result<Reply> {
    let puzzle = order.maker(control)?.sample(0)?;
    let mut output = json!(Plan::of(puzzle.board()));
    output["closed"] = json!(puzzle.is_closed());
    output["clues"] = wire::visits(puzzle.board(), puzzle.clues());
    Ok(output.into())
}

#[derive(Deserialize)]
pub struct State {
    #[serde(flatten)]
    board: Plan,
    closed: bool,
    clues: Vec<(u64, u32)>,
    /// What the person has written in.
    #[serde(default)]
    entries: Vec<(u64, u32)>,
}

fn on(board: &Board, visits: &[(u64, u32)]) -> Vec<(u64, Square)> {
    visits.iter().map(|&(number, at)| (number, square(board, at))).collect()
}

impl State {
    fn puzzle(&self) -> Result<Puzzle> {
        let board = self.board.board()?;
        Ok(Puzzle::new(board.clone(), on(&board, &self.clues))?.with_closed(self.closed))
    }
}

pub fn hint(state: State, control: &Control) -> Result<Reply> {
    let puzzle = state.puzzle()?;
    let board = puzzle.board();
    Ok(Reply::from(match puzzle.hint(&on(board, &state.entries), control)? {
        Hint::Step(step) => {
            let (at, because) = (place(board, step.square), places(board, step.because));
            json!({ "kind": "step", "number": step.number, "at": at, "because": because, "text": step.text })
        }
        Hint::Mistake { number, square, text, .. } => {
            json!({ "kind": "mistake", "number": number, "at": place(board, square), "text": text })
        }
        _ => json!({ "kind": "solved" }),
    }))
}

#[derive(Deserialize)]
pub struct Sheet {
    format: String,
    paper: String,
    title: Option<String>,
}

impl Sheet {
    fn write(self, puzzles: &[Puzzle]) -> Result<Reply> {
        let (mut sheet, mut file) = (Worksheet::default(), Vec::new());
        (sheet.title, sheet.paper) = (self.title, Some(self.paper.parse()?));
        sheet.write(puzzles, &mut file, self.format.parse()?)?;
        Ok(Reply(json!(null), file))
    }
}

pub fn save(state: State, sheet: Sheet) -> Result<Reply> {
    sheet.write(&[state.puzzle()?])
}

#[derive(Deserialize)]
pub struct Count {
    count: u64,
}

pub fn worksheet(order: Order, Count { count }: Count, sheet: Sheet, control: Control) -> Result<Reply> {
    let mut puzzles = Vec::new();
    order.maker(control)?.for_each(0, count, |puzzle| {
        puzzles.push(puzzle);
        Ok(())
    })?;
    sheet.write(&puzzles)
}
