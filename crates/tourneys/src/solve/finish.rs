//! Joining a draft, and what to do when that fails: search, count, and try other drafts, with ever more effort.

use super::blocks::block_cover;
use super::search::{Outcome, Search};
use super::weave::{Mended, Weave};
use crate::board::bits;
use crate::count::exists;
use crate::join::{Joined, join};
use crate::problem::{Draft, Goal, Problem, closes};
use crate::support::{Clock, Error, Key, Result, Stage};
use crate::switch::mix::{default_sweeps, mix};

/// A search on a larger board could neither finish nor fit.
const SEARCHED_CELLS: u64 = 1 << 22;

/// The search settles a board this small sooner than joining does, and one this small is worth a brief search.
const SEARCHED_AT_ONCE: u64 = 64;
const BRIEFLY_SEARCHED_CELLS: u64 = 1 << 10;

/// The largest board with holes on which a hint is looked for.
const HINTED_SQUARES: u64 = 1 << 20;

/// Drafts to spend on an open tour whose ends are not a knight's move apart, once there is one whose ends are.
const PARTING_ATTEMPTS: u32 = 10;

const HINT: &str = "a tour may still exist, so raise --time-limit, or try another --seed or --fit";

pub(crate) struct Finished {
    pub draft: Draft,
    /// Whether anything but rails went into it.
    pub beyond_rails: bool,
}

impl Problem {
    /// Turns a draft into a tour, or proves that there is none. Without a draft it makes its own.
    pub fn finish(&self, draft: Option<Draft>, prefer_rails: bool, key: Key, clock: &Clock) -> Result<Finished> {
        self.finish_within(u32::MAX, draft, prefer_rails, key, clock)?.ok_or(Error::Cancelled)
    }

    /// Whether a little effort finds a solution. It is for hints, which must be true and must not hold things up.
    pub fn is_easily_solved(&self, clock: &Clock) -> bool {
        let most = if self.board.has_holes() { HINTED_SQUARES } else { HINTED_SQUARES / 16 };
        let may_try = self.goal != Goal::Tourney && self.board.area() <= most;
        self.surely_solvable() && self.refute().is_ok()
            || may_try && matches!(self.is_solved_within(4, Key::new(0, 0), clock), Ok(true))
    }

    /// Whether a few attempts find a tour, or a theorem promises one. It fails with a proof if it finds one.
    pub fn is_solved_within(&self, attempts: u32, key: Key, clock: &Clock) -> Result<bool> {
        self.refute()?;
        if self.surely_solvable() {
            return Ok(true);
        }
        let draft = self.mixed_draft(key, 8, clock)?;
        // The exact methods take too long on a large board, and among holes they seldom help.
        let most = if attempts == 1 { SEARCHED_AT_ONCE } else { BRIEFLY_SEARCHED_CELLS };
        match draft {
            Some(mut draft) if self.board.has_holes() && self.board.cells() > most => {
                Ok(self.join(&mut draft, false, 4 + 4 * attempts, key, clock)?.whole)
            }
            draft => Ok(self.finish_within(attempts, draft, false, key, clock)?.is_some()),
        }
    }

    fn finish_within(
        &self,
        attempts: u32,
        mut draft: Option<Draft>,
        prefer_rails: bool,
        key: Key,
        clock: &Clock,
    ) -> Result<Option<Finished>> {
        let mut referee = Referee { problem: self, search: None, exists: self.surely_solvable(), key };
        let (mut clock, mut closable) = (clock.clone(), None);
        for attempt in 0..attempts {
            let key = if attempt == 0 { key } else { key.stage(Stage::Retry).at(attempt.into()) };
            if let Some(mut draft) = draft.take() {
                let joined = self.join(&mut draft, prefer_rails, self.patience(attempt), key, &clock)?;
                if joined.whole && !self.is_needlessly_closed(&draft) {
                    return Ok(Some(Finished { draft, beyond_rails: joined.beyond_rails || attempt > 0 }));
                }
                closable = closable.or(joined.whole.then_some(draft));
            }
            if let Some(draft) = closable.take_if(|_| attempt >= PARTING_ATTEMPTS) {
                return Ok(Some(Finished { draft, beyond_rails: true }));
            }
            if !self.surely_solvable() {
                clock = clock.for_search(HINT);
            }
            match (referee.consult(attempt, &mut closable, &clock), &mut closable) {
                (Ok(None), _) => {}
                (Ok(Some(draft)), _) => return Ok(Some(Finished { draft, beyond_rails: true })),
                (Err(Error::NoTour(_) | Error::GaveUp(_)), closable @ Some(_)) => {
                    return Ok(closable.take().map(|draft| Finished { draft, beyond_rails: true }));
                }
                (Err(error), _) => return Err(error),
            }
            draft = self.mixed_draft(key.stage(Stage::Retry), default_sweeps(&self.board), &clock)?;
        }
        Ok(closable.map(|draft| Finished { draft, beyond_rails: true }))
    }

    fn mixed_draft(&self, key: Key, sweeps: u32, clock: &Clock) -> Result<Option<Draft>> {
        let mut draft = self.draft(block_cover(&self.board)?, &mut key.stage(Stage::Generate).rng(), clock)?;
        if let Some(draft) = &mut draft {
            mix(&mut [(&mut draft.planes, key.stage(Stage::Mix))], sweeps, clock)?;
        }
        Ok(draft)
    }

    fn join(&self, draft: &mut Draft, prefer_rails: bool, patience: u32, key: Key, clock: &Clock) -> Result<Joined> {
        // Among holes, a search of each stubborn place does better than more rounds over whole tiles.
        let is_mended = self.board.has_holes() && self.board.cells() > SEARCHED_AT_ONCE;
        let rounds = match self.board.sides().0 {
            _ if prefer_rails || !is_mended => patience,
            // On a narrow board nearly every place is stubborn.
            ..=5 => 2,
            _ => 0,
        };
        let joined =
            join(&self.board, &mut draft.planes, &draft.ends, prefer_rails, rounds, key.stage(Stage::Join), clock)?;
        if is_mended && !joined.whole {
            return Ok(Joined { whole: self.mend(draft, patience, key, clock)?, beyond_rails: true });
        }
        Ok(joined)
    }

    /// Joins what rails have left, if it can, or proves that the board has a trap.
    fn mend(&self, draft: &mut Draft, patience: u32, key: Key, clock: &Clock) -> Result<bool> {
        let mut weave = Weave::of_draft(&self.flat(), draft)?;
        match weave.mend(patience, true, &mut key.stage(Stage::Search).at(0).rng(), &clock.for_search(HINT))? {
            Mended::Whole => weave.unfold(&self.board).map(|whole| *draft = whole).map(|()| true),
            Mended::Trapped(traps) => Err(self.none(&weave.blame_traps(&self.board, &traps))),
            Mended::Parted(cell) => Err(self.none(&weave.blame_parting(&self.board, cell))),
            Mended::Stuck(_) => Ok(false),
        }
    }

    /// Rounds of joining that may gain nothing, before the draft is dropped.
    fn patience(&self, attempt: u32) -> u32 {
        match self.board.cells() {
            _ if self.goal == Goal::Closed && self.surely_solvable() => 256,
            ..=SEARCHED_AT_ONCE => 2,
            _ => 16 << attempt.min(5),
        }
    }

    /// Whether the ends are a knight's move apart, though some cover has a free end elsewhere.
    fn is_needlessly_closed(&self, Draft { planes, ends }: &Draft) -> bool {
        let &[start, end] = ends.as_slice() else { return false };
        if self.fixed.len() == 2 || !closes(&self.board, [start, end]) {
            return false;
        }
        // An end moves by taking an absent move, whose other cell gives up a present one. That reaches every place
        // where it can be.
        let (mut places, mut seen) = (vec![end], 0);
        while let Some(&place) = places.get(seen) {
            for pivot in bits(self.board.moves(place) & !planes.moves(place)).map(|m| place.step(m)) {
                for next in bits(planes.moves(pivot)).map(|m| pivot.step(m)) {
                    if start.move_to(next).is_none() {
                        return true;
                    }
                    places.extend((!places.contains(&next)).then_some(next));
                }
            }
            seen += 1;
        }
        self.fixed.is_empty()
    }
}

/// The exact methods, which get a little more time after each draft that fails.
struct Referee<'a> {
    problem: &'a Problem,
    search: Option<Search>,
    exists: bool,
    key: Key,
}

impl Referee<'_> {
    /// Gives a tour, a proof, or nothing yet. A tour whose ends are needlessly close is left in `closable`.
    fn consult(&mut self, attempt: u32, closable: &mut Option<Draft>, clock: &Clock) -> Result<Option<Draft>> {
        let problem = self.problem;
        clock.check()?;
        let cells = problem.board.cells();
        if cells <= if self.exists { 64 } else { SEARCHED_CELLS } {
            let search = match &mut self.search {
                Some(search) => search,
                empty => empty.insert(Search::new(problem, Some(self.key.stage(Stage::Search)))?),
            };
            let mut budget = 1 << (17 + attempt.min(5));
            loop {
                match search.resume(&mut budget, clock)? {
                    Outcome::Found(draft) if problem.is_needlessly_closed(&draft) => *closable = Some(draft),
                    Outcome::Found(draft) => return Ok(Some(draft)),
                    Outcome::Exhausted => return Err(problem.none(&search.reason())),
                    Outcome::Paused => break,
                }
            }
        }
        // Counting takes time linear in a narrow board's length, where a search can take exponential time.
        if !self.exists && (attempt < 8 || attempt.is_power_of_two()) {
            match exists(problem, 1 << (13 + attempt.min(9)), clock)? {
                Some(false) => return Err(problem.none("an exhaustive search, line by line, finds none")),
                known => self.exists = known.is_some(),
            }
        }
        Ok(None)
    }
}
