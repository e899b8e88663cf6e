//! Why a puzzle has no solution: a small set of its clues that cannot all hold, in plain words.

use super::ladder::{Map, Position};
use super::search::Found;
use super::{Clue, Puzzle, Rule, listed};
use crate::board::Square;
use crate::support::{Clock, Error, plural};

/// How hard to look, in nodes on a board of 64 squares, for a proof that a clue has no part in the clash. The first
/// round costs next to nothing, and leaves few clues for the second.
const EFFORTS: [u64; 2] = [2, 4000];

impl Puzzle {
    /// The error for a puzzle that is known to have no solution. If time runs out, the set is only less small.
    pub(super) fn clash(&self, clock: &Clock) -> Error {
        if let Err(error) = self.refute(&[]) {
            return error;
        }
        let wanted = self.wanted();
        if let Some(spelling) = self.spelling() {
            let start =
                self.clues.first().map(|clue| format!(" from {}", self.board.algebraic(clue.1))).unwrap_or_default();
            let reason = spelling.mismatch().unwrap_or_else(|| format!("no {wanted}{start} spells the text"));
            return Error::NoTour(format!("no solution: {reason}"));
        }
        let reason = match self.pair_that_clashes().or_else(|| self.clue_on_the_wrong_colour()) {
            Some(reason) => reason,
            None => match self.few_clues_that_clash(clock).as_slice() {
                _ if matches!(clock.check(), Err(Error::Cancelled)) => return Error::Cancelled,
                [] => format!("this {} board has no {wanted} at all", self.board),
                clues => {
                    let names = listed(clues.iter().map(|&clue| self.name(clue)), "and");
                    format!(
                        "no {wanted} of {} has {names}{}",
                        self.board,
                        self.consequence(clues, clock).unwrap_or_default()
                    )
                }
            },
        };
        Error::NoTour(format!("no solution: {reason}"))
    }

    /// Two clues, with none between them, that no knight could link in their number of moves. The nearest such.
    fn pair_that_clashes(&self) -> Option<String> {
        let (map, cells) = (Map::new(&self.board, self.closed), self.board.cells());
        let round_the_end = self.clues.last().zip(self.clues.first()).filter(|_| self.closed && self.clues.len() > 1);
        let pairs = self.clues.iter().zip(self.clues.iter().skip(1)).chain(round_the_end);
        let faults = pairs.filter_map(|(&from, &to)| {
            let moves = (to.0 + cells - from.0) % cells;
            let (apart, same_colour) = (plural(moves, "move"), from.1.colour() == to.1.colour());
            let fault = if moves == 1 && from.1.move_to(to.1).is_none() {
                format!(
                    "are not a knight's move apart{}",
                    if to.0 < from.0 { ", so the tour cannot close" } else { "" }
                )
            } else if same_colour != (moves % 2 == 0) {
                let (are, ends) =
                    if same_colour { ("the same colour", "the other") } else { ("different colours", "the same") };
                format!("are on {are}, but after {apart} a knight is on {ends} colour")
            } else {
                let needed = map.distance(from.1, to.1).filter(|&needed| needed > moves)?;
                format!("are too far apart: a knight needs {needed} moves between them, and has only {moves}")
            };
            Some((moves, format!("{} and {} {fault}", self.name(from), self.name(to))))
        });
        faults.min_by_key(|fault| fault.0).map(|fault| fault.1)
    }

    /// Where one colour has a square more, the odd numbers need it.
    fn clue_on_the_wrong_colour(&self) -> Option<String> {
        let [light, dark] = self.board.colour_counts();
        let wrong =
            |&&(number, square): &&(u64, Square)| (square.colour() == usize::from(dark > light)) != (number % 2 == 1);
        let clue = self.name(*self.clues.iter().find(wrong).filter(|_| light != dark)?);
        let (most, cells) = (light.max(dark), self.board.cells());
        Some(format!(
            "{clue} is on the wrong colour: the odd numbers need the colour that {most} of the {cells} squares have"
        ))
    }

    /// Drops each clue without which there is still no solution.
    fn few_clues_that_clash(&self, clock: &Clock) -> Vec<Clue> {
        let mut clues = self.clues.clone();
        for effort in EFFORTS {
            let nodes = (effort * 64 / self.board.cells().max(64)).max(EFFORTS[0]);
            let clashes = |clues: &[Clue]| matches!(self.search(clues).advance(nodes, clock), Ok(Found::NoMore));
            for at in (0..clues.len()).rev() {
                let clue = clues.remove(at);
                if clock.check().is_err() || !clashes(&clues) {
                    clues.insert(at, clue);
                }
            }
        }
        clues
    }

    /// What goes wrong with these clues, if that can be told without a guess.
    fn consequence(&self, clues: &[Clue], clock: &Clock) -> Option<String> {
        if let Err(Error::NoTour(proof)) = self.refute(clues) {
            return Some(format!(", because {proof}"));
        }
        let map = Map::new(&self.board, self.closed);
        let dead_end = Position::new(&map, clues).dead_end(Rule::OnlyNumber, &mut Vec::new(), clock).ok()??;
        Some(format!(", since {}", dead_end.in_words(&map)))
    }
}
