//! The questions that are answered in words or in JSON, and not with a tour.

use serde_json::{Value, json};
use tourneys::{Deduction, Error, Hint, Puzzle, Reading, Result, Square};

use super::Job;

/// The answer for one puzzle, in both forms.
pub struct Reply {
    pub text: String,
    pub json: Value,
    pub is_yes: bool,
}

impl Reply {
    fn yes(text: String, json: Value) -> Self {
        Self { text, json, is_yes: true }
    }
}

fn pair(square: Square) -> Value {
    json!([square.x, square.y])
}

impl Job<'_> {
    pub fn reply(&self, puzzle: &Puzzle) -> Result<Reply> {
        let Self { args, control, .. } = *self;
        if self.dictionary.is_some() {
            return readings_reply(puzzle, &self.readings(puzzle)?);
        }
        if args.count {
            return match puzzle.count(None, control)? {
                0 => puzzle.solve(control).map(|_| unreachable!("it counted no solution")),
                count => Ok(Reply::yes(format!("{count}\n"), json!({ "count": count }))),
            };
        }
        if args.unique || args.grade || args.score {
            return match self.difference(puzzle)? {
                Some(reason) => Ok(Reply {
                    text: format!("more than one solution: {reason}\n"),
                    json: json!({ "unique": false, "reason": reason }),
                    is_yes: false,
                }),
                None if args.unique => Ok(Reply::yes("one solution\n".to_owned(), json!({ "unique": true }))),
                None => self.grade_reply(puzzle),
            };
        }
        let steps = self.steps(puzzle)?;
        let shown = || steps.iter().zip(1..).skip(if args.explain { 0 } else { steps.len().saturating_sub(1) });
        let text: String = shown().map(|(step, place)| format!("{place}. {}: {}\n", step.rule, step.text)).collect();
        let listed: Vec<Value> = shown().map(|(step, place)| step_json(puzzle, step, place)).collect();
        Ok(Reply::yes(
            if steps.is_empty() { "Every square is filled already.\n".to_owned() } else { text },
            json!({ "steps": listed }),
        ))
    }

    /// What is written for a puzzle that has no solution. The proof goes to standard error too.
    pub fn no_solution(&self, proof: &Error) -> Reply {
        let mut json = json!({ "count": 0, "reason": proof.to_string() });
        if self.args.unique || self.args.grade || self.args.score {
            json["unique"] = json!(false);
        }
        let text = match self.puzzles.len() {
            _ if self.args.count => "0\n",
            1 => "",
            _ => "no solution\n",
        };
        Reply { text: text.to_owned(), json, is_yes: false }
    }

    fn grade_reply(&self, puzzle: &Puzzle) -> Result<Reply> {
        let rule = puzzle.hardest_rule(self.control)?;
        // Where the ladder stalls, the score needs a search for each step, and the grade does not.
        let score = if self.args.score || self.is_json { puzzle.graded(self.control)?.score() } else { None };
        let text = match score.filter(|_| self.args.score) {
            Some(score) => format!("{score}\n"),
            None => format!("{}: its hardest rule is {rule}\n", rule.difficulty()),
        };
        Ok(Reply::yes(
            text,
            json!({ "unique": true, "difficulty": rule.difficulty().name(), "rule": rule.name(), "score": score }),
        ))
    }

    /// The steps up to the last that is asked for.
    pub fn steps(&self, puzzle: &Puzzle) -> Result<Vec<Deduction>> {
        if self.args.hint {
            return Ok(if let Hint::Step(step) = puzzle.hint(&[], self.control)? { vec![step] } else { Vec::new() });
        }
        let mut steps = puzzle.explain(self.control)?;
        match self.args.step {
            Some(last) if last > steps.len() as u64 => {
                return Err(Error::Usage(format!("there is no step {last}, since the last is {}", steps.len())));
            }
            last => steps.truncate(last.map_or(usize::MAX, |last| last as usize)),
        }
        Ok(steps)
    }

    /// Where two solutions part, if there are two.
    pub fn difference(&self, puzzle: &Puzzle) -> Result<Option<String>> {
        let tours = puzzle.solutions(self.control).take(2).collect::<Result<Vec<_>>>()?;
        let [one, other] = tours.as_slice() else { return Ok(None) };
        let parting = one.path()?.zip(other.path()?).zip(1..).find(|((a, b), _)| a != b);
        let name = |square| puzzle.board().algebraic(square);
        Ok(parting.map(|((a, b), number)| format!("{number} can be at {} or at {}", name(a), name(b))))
    }
}

fn step_json(puzzle: &Puzzle, step: &Deduction, place: u64) -> Value {
    json!({
        "step": place,
        "number": step.number,
        "square": pair(step.square),
        "name": puzzle.board().algebraic(step.square),
        "rule": step.rule.name(),
        "points": step.points,
        "because": step.because.iter().copied().map(pair).collect::<Vec<_>>(),
        "text": step.text,
    })
}

fn readings_reply(puzzle: &Puzzle, readings: &[Reading]) -> Result<Reply> {
    let mut text = String::new();
    let mut listed = Vec::new();
    for (reading, place) in readings.iter().zip(1..) {
        let route: Vec<Square> = reading.tour.path()?.collect();
        let names: Vec<String> = route.iter().map(|&square| puzzle.board().algebraic(square)).collect();
        text += &format!("{place}. {}\n   {}\n", reading.text, names.join(" "));
        let cost = (reading.cost * 10.0).round() / 10.0;
        listed.push(
            json!({ "text": reading.text, "cost": cost, "route": route.into_iter().map(pair).collect::<Vec<_>>() }),
        );
    }
    Ok(Reply::yes(text, json!({ "readings": listed })))
}
