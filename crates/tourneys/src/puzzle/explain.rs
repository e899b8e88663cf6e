//! A solution as a person would reach it, and hints.

use super::ladder::{Map, Position, Reason, Step, Taken};
use super::solving::search_clock;
use super::{Clue, Puzzle, Rule, listed};
use crate::board::Square;
use crate::support::{Clock, Control, Result, fail};

/// One step of a solution: a number, its square, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Deduction {
    /// The number, from 1.
    pub number: u64,
    /// Its square.
    pub square: Square,
    /// The rule that puts it there.
    pub rule: Rule,
    /// What the step adds to the puzzle's [score](Puzzle::score).
    pub points: u32,
    /// The other squares that the reason speaks of.
    pub because: Vec<Square>,
    /// The step and its reason, in whole sentences.
    pub text: String,
    /// For its picture: the chains of moves that the reason speaks of, and the numbers that it supposes.
    pub(super) routes: Vec<Vec<Square>>,
    pub(super) supposed: Vec<Clue>,
}

/// What to tell a player.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hint {
    /// All is right so far, and this is the easiest next step.
    Step(Deduction),
    /// This is the first entry with which the puzzle cannot be finished.
    #[non_exhaustive]
    Mistake {
        /// The entry's number.
        number: u64,
        /// The entry's square.
        square: Square,
        /// What is wrong, in a whole sentence.
        text: String,
    },
    /// Every square is filled, and rightly.
    Solved,
}

impl Puzzle {
    /// A step for each blank, always by the easiest rule that has one.
    ///
    /// # Errors
    ///
    /// As [`solve`](Self::solve), and [`Usage`](crate::Error::Usage) for a puzzle of letters.
    pub fn explain(&self, control: &Control) -> Result<Vec<Deduction>> {
        self.require_numbers()?;
        let clock = search_clock(control);
        self.deduce(&self.answer(&clock)?, usize::MAX, &clock)
    }

    /// The next step for a player who has written `entries`, or else the first of them that is wrong.
    ///
    /// ```
    /// use tourneys::{Board, Control, Hint, PuzzleMaker};
    ///
    /// let puzzle = PuzzleMaker::new(Board::new(6, 6)?, Default::default())?.sample(0)?;
    /// let mut entries = Vec::new();
    /// while let Hint::Step(step) = puzzle.hint(&entries, &Control::default())? {
    ///     entries.push((step.number, step.square));
    /// }
    /// assert_eq!(puzzle.clues().len() + entries.len(), 36);
    /// # Ok::<(), tourneys::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`solve`](Self::solve), and [`Usage`](crate::Error::Usage) for a puzzle of letters. A wrong entry is no
    /// error.
    pub fn hint(&self, entries: &[(u64, Square)], control: &Control) -> Result<Hint> {
        self.require_numbers()?;
        let (clock, mut played) = (search_clock(control), self.clone());
        let mut answer = self.answer(&clock)?;
        for &(number, square) in entries {
            let mistake = |text: String| Ok(Hint::Mistake { number, square, text });
            if let Err(fault) = played.add((number, square)) {
                return mistake(format!("That cannot be: {fault}."));
            }
            if answer[number as usize - 1] != square {
                match played.first_solution(&played.clues, &clock)? {
                    Some(other) => answer = other,
                    None => {
                        return mistake(format!("The tour cannot be finished with {}.", self.name((number, square))));
                    }
                }
            }
        }
        Ok(played.deduce(&answer, 1, &clock)?.pop().map_or(Hint::Solved, Hint::Step))
    }

    pub(super) fn require_numbers(&self) -> Result<()> {
        if self.is_word_puzzle() {
            fail!(Usage, "a word puzzle is solved by reading it, so it has no steps, hints or grade");
        }
        Ok(())
    }

    /// The first steps towards `answer`.
    pub(super) fn deduce(&self, answer: &[Square], most: usize, clock: &Clock) -> Result<Vec<Deduction>> {
        let map = Map::new(&self.board, self.closed);
        let (answer, mut position, mut steps) = (map.indices(answer), Position::new(&map, &self.clues), Vec::new());
        while !position.is_full() && steps.len() < most {
            let (taken, reason) = match position.easiest_step(&answer, clock)? {
                Some(taken) => {
                    let reason = position.reason(&taken);
                    (taken, reason)
                }
                None => {
                    let (step, reason) = self.searched_step(&position, &answer, clock)?;
                    (Taken { step, trial: None }, reason)
                }
            };
            let step = taken.step;
            position.write(step.number, step.square);
            let squares = |squares: &Vec<usize>| squares.iter().map(|&square| map.squares[square]).collect();
            steps.push(Deduction {
                number: step.number as u64 + 1,
                square: map.squares[step.square],
                rule: step.rule,
                points: taken.points(),
                because: squares(&reason.because),
                routes: reason.routes.iter().map(squares).collect(),
                supposed: reason
                    .supposed
                    .iter()
                    .map(|&(number, square)| (number as u64 + 1, map.squares[square]))
                    .collect(),
                text: reason.text,
            });
        }
        Ok(steps)
    }

    /// Where the ladder stalls, the exact solver settles the number that has the fewest squares.
    fn searched_step(&self, position: &Position, answer: &[usize], clock: &Clock) -> Result<(Step, Reason)> {
        let (map, reach) = (position.map, position.reach());
        let number = position.missing().min_by_key(|&number| reach[number].len()).expect("a number is missing");
        let (square, shown) = (answer[number], number as u64 + 1);
        let others: Vec<usize> = reach[number].iter().copied().filter(|&other| other != square).collect();
        let (step, here) = (|rule| Step { rule, number, square }, map.name(square));
        for &other in &others {
            let clues = [position.clues(), vec![(shown, map.squares[other])]].concat();
            if self.first_solution(&clues, clock)?.is_some() {
                let text = format!(
                    "{shown} can go on {here} or on {}, and each leads to a solution. Take {here}.",
                    map.name(other)
                );
                return Ok((step(Rule::Choice), Reason { text, because: vec![other], ..Reason::default() }));
            }
        }
        let rest = if others.len() > 8 {
            "any other square".to_owned()
        } else {
            listed(others.iter().map(|&other| map.name(other)), "or")
        };
        let wanted = if self.magic { "magic tour" } else { "tour" };
        let text = format!("{shown} goes on {here}, since a long search finds no {wanted} with it on {rest}.");
        Ok((step(Rule::Search), Reason { text, because: others, ..Reason::default() }))
    }
}
