//! The step that draws an open tour's free ends anew, since where a generator left them would give it away.

use super::{Step, Work};
use crate::board::bits;
use crate::problem::{Draft, Problem, closes, may_end_at};
use crate::solve::augment::augment;
use crate::support::{Clock, Result, Stage};

/// Places that are tried for each end. On a rectangle the first nearly always has a cover.
const TRIES: usize = 16;

pub(crate) struct MoveEnds;

impl Step for MoveEnds {
    fn run(&self, problem: &Problem, work: &mut Work, clock: &Clock) -> Result<()> {
        let board = &problem.board;
        let mut rng = work.key.stage(Stage::Mix).stage(Stage::Heading).rng();
        // In a weave the ends wander beside the worms.
        let Some(draft) = work.planes() else { return Ok(()) };
        for free in problem.goal.ends.len()..draft.ends.len() {
            let (colour, other) = (draft.ends[free].colour(), draft.ends[1 - free]);
            let squares = (0..64 * TRIES).map(|_| board.square_at(rng.below(board.area() as usize)));
            let places = squares.filter(|&end| board.contains(end) && end.colour() == colour && may_end_at(board, end));
            for end in places.filter(|&end| end != other && !closes(board, [end, other])).take(TRIES) {
                let mut moved = Draft { planes: draft.planes.try_clone()?, ends: draft.ends.clone() };
                moved.ends[free] = end;
                bits(moved.planes.moves(end)).skip(1).for_each(|m| moved.planes.toggle(end, m));
                if augment(board, &mut moved.planes, &moved.ends, clock)?.is_empty() {
                    *draft = moved;
                    break;
                }
            }
        }
        // Each end keeps its colour, and a generator may favour one colour for the start.
        if problem.goal.ends.is_empty() && rng.one_in(2) {
            draft.ends.reverse();
        }
        Ok(())
    }

    fn bytes_a_square(&self, _: &Problem) -> f64 {
        1.5
    }
}
