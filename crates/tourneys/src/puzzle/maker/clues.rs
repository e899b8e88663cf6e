//! Choosing clues: rub numbers out for as long as the grade's rules can write them back.
//!
//! The rules are sound, so a puzzle that they finish has no second solution.

use super::PuzzleMaker;
use crate::board::Square;
use crate::puzzle::ladder::{Effort, Map, Position};
use crate::puzzle::{Clue, Difficulty, Rule};
use crate::support::{Clock, Result, Rng, fail, switch};

impl PuzzleMaker {
    /// Clues for this tour that need no rule above the grade, and the effort that they take. They may turn out too
    /// easy. With `is_sparse`, an easy or medium puzzle has as few as its rules allow.
    pub(super) fn clues(
        &self,
        tour: &[Square],
        grade: Difficulty,
        is_sparse: bool,
        rng: &mut Rng,
        clock: &Clock,
    ) -> Result<Option<(Vec<Clue>, Effort)>> {
        let mut position = Position::new(&self.map, &(1..).zip(tour.iter().copied()).collect::<Vec<_>>());
        let answer = self.map.indices(tour);
        let top = if self.options.no_guessing { grade.top_rule().min(Rule::ForcedLink) } else { grade.top_rule() };
        let fewest = if is_sparse { 0 } else { fewest_clues(grade, answer.len()) };
        let partner = |number: usize| position.number_on(self.partners[answer[number]]).unwrap_or(number);
        let mut pairs: Vec<[usize; 2]> = (0..answer.len()).map(|number| [number, partner(number)]).collect();
        pairs.retain(|&[low, high]| 0 < low && low <= high && high < answer.len() - 1);
        rng.shuffle(&mut pairs);
        let mut rubbed_out = Vec::new();
        for (done, pair) in pairs.iter().enumerate() {
            // This is slow enough to report on a board of any size.
            clock.report("choosing clues", u64::MAX, done + 1, pairs.len());
            if position.missing().count() + fewest >= answer.len() {
                continue;
            }
            let mut fewer = position.clone();
            pair.iter().for_each(|&number| fewer.erase(number));
            // The rules finished the puzzle with these numbers, so it is enough that they bring them back.
            if fewer.clone().brings_back(pair, top, &answer, clock)? {
                position = fewer;
                rubbed_out.push(pair);
            }
        }
        // A puzzle that scores too much gets back the clues that it lost last.
        loop {
            let clues = position.clues();
            let effort = Position::new(&self.map, &clues).effort(&answer, clock)?;
            let Some(effort) = effort.filter(|effort| effort.hardest <= top) else { return Ok(None) };
            let is_too_much = self.options.max_score.is_some_and(|most| effort.score > most);
            match rubbed_out.pop().filter(|_| is_too_much && effort.hardest.difficulty() == grade) {
                Some(pair) => pair.iter().for_each(|&number| position.write(number, answer[number])),
                None => return Ok(Some((clues, effort))),
            }
        }
    }
}

/// With as few clues as its rules allow, an easy or medium puzzle often has one step to find on the whole board. A few
/// more give the solver a choice of places to work.
fn fewest_clues(grade: Difficulty, squares: usize) -> usize {
    match grade {
        Difficulty::Easy => squares * 42 / 100,
        Difficulty::Medium => squares * 32 / 100,
        Difficulty::Hard => 0,
    }
}

/// Each square's image under the first symmetry that the board has.
pub(super) fn images(map: &Map) -> Result<Vec<usize>> {
    let width = map.board.width();
    let height = map.board.height();
    let flip = |(across, down): (bool, bool)| {
        let place = |flipped: bool, at: u32, side: u32| if flipped { side - 1 - at } else { at };
        let images =
            map.squares.iter().map(|square| Square::new(place(across, square.x, width), place(down, square.y, height)));
        images.map(|image| map.board.contains(image).then(|| map.index(image))).collect()
    };
    match [(true, true), (true, false), (false, true)].into_iter().find_map(flip) {
        Some(images) => Ok(images),
        None => fail!(
            Usage,
            "{} needs a board that looks the same after a half turn or in a mirror, and this one does not",
            switch("symmetric")
        ),
    }
}
