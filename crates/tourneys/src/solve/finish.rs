//! The one retry loop: join a draft, and when that fails search, count, and try other drafts, with ever more effort.

use super::search::{Listing, NONE_FOUND, Outcome, Search};
use super::store::{Mixing, Status, Store};
use super::weave::{Mended, Weave};
use crate::board::bits;
use crate::count::exists;
use crate::join::{Joined, join};
use crate::problem::{Draft, Folded, Form, Problem, closes};
use crate::support::{Clock, Error, Key, Result, Stage, setting, switch};

/// A search on a larger board could neither finish nor fit.
const SEARCHED_CELLS: u64 = 1 << 22;

/// The search settles a board this small sooner than joining does, and one this small is worth a brief search.
const SEARCHED_AT_ONCE: u64 = 64;
const BRIEFLY_SEARCHED_CELLS: u64 = 1 << 10;

/// The largest board on which a hint is looked for.
const HINTED_SQUARES: u64 = 1 << 20;

/// Drafts to spend on an open tour whose ends are not a knight's move apart, once there is one whose ends are.
const PARTING_ATTEMPTS: u32 = 10;

/// On a board no wider than this nearly every place is stubborn, and rounds over whole tiles pay.
const NARROW: u32 = 5;

/// A narrow weave with more cells than this is joined tile by tile first.
const LONG_WEAVE: usize = 1 << 10;

/// The mixing of a draft that only shows that there is a tour.
const LIGHT_MIXING: Mixing = Mixing { sweeps: 8, worm_steps: 0 };

pub(crate) struct Finished {
    pub draft: Draft,
    /// Whether anything but rails went into it.
    pub beyond_rails: bool,
}

/// How the loop goes about its work.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// How each new draft is mixed.
    mixing: Mixing,
    /// Whether to keep to rails where it can, as the paper does.
    prefer_rails: bool,
    attempts: u32,
    /// Rounds of joining that may gain nothing. If they are given, the exact methods are not tried.
    only_joining: Option<u32>,
}

impl Effort {
    /// Going on until there is a tour or a proof, or the time is up.
    pub fn full(mixing: Mixing, prefer_rails: bool) -> Self {
        Self { mixing, prefer_rails, attempts: u32::MAX, only_joining: None }
    }
}

impl Problem {
    /// Turns a draft into a solution, or proves that there is none. Without a draft it makes its own.
    pub fn finish(&self, store: Option<Store>, effort: Effort, key: Key, clock: &Clock) -> Result<Finished> {
        self.retry(store, effort, key, clock)?.ok_or(Error::Cancelled)
    }

    /// Any solution, or a proof that there is none.
    pub fn solve(&self, key: Key, clock: &Clock) -> Result<Draft> {
        Ok(self.finish(None, Effort::full(LIGHT_MIXING, false), key, clock)?.draft)
    }

    /// A cover by one way as a tour, if joining alone can do that.
    pub fn joined(&self, way: &Folded, draft: Draft, key: Key, clock: &Clock) -> Result<Option<Draft>> {
        let store = match self.needs_a_weave() {
            true => Weave::of_draft(way, &draft)?.map(|weave| Store::Weave(Box::new(weave))),
            false => Some(Store::Planes(draft)),
        };
        let solver = Solver::new(self, way.clone(), Effort::full(LIGHT_MIXING, false), key, clock);
        let joined = store.map(|store| solver.join(store, solver.patience(0), key)).transpose()?;
        Ok(if let Some(Status::Done(finished)) = joined { Some(finished.draft) } else { None })
    }

    /// Whether a little effort finds a solution. It is for hints, which must be true and must not hold things up.
    pub fn is_easily_solved(&self, clock: &Clock) -> bool {
        let is_plain_rectangle = self.goal.is_plain() && !self.board.has_holes();
        let most = if is_plain_rectangle { HINTED_SQUARES / 16 } else { HINTED_SQUARES };
        self.is_expected() && self.refute().is_ok() && self.ways().is_ok()
            || self.board.area() <= most && matches!(self.is_solved_within(4, Key::new(0, 0), clock), Ok(true))
    }

    /// Whether a few attempts find a solution, or a theorem promises one. It fails with a proof if it finds one.
    pub fn is_solved_within(&self, attempts: u32, key: Key, clock: &Clock) -> Result<bool> {
        self.refute()?;
        if self.surely_solvable() {
            return Ok(true);
        }
        let mut effort = Effort { attempts, ..Effort::full(LIGHT_MIXING, false) };
        // The exact methods take too long on a large board, and among holes or rules they seldom help.
        let most = if attempts == 1 { SEARCHED_AT_ONCE } else { BRIEFLY_SEARCHED_CELLS };
        if self.board.cells() > most && (self.board.has_holes() || !self.goal.is_plain()) {
            effort = Effort { attempts: 1, only_joining: Some(4 + 4 * attempts), ..effort };
        }
        Ok(self.retry(None, effort, key, clock)?.is_some())
    }

    fn retry(&self, mut given: Option<Store>, effort: Effort, key: Key, clock: &Clock) -> Result<Option<Finished>> {
        let mut ways = self.ways()?;
        if self.is_too_small_to_fold() {
            let mut listing = Listing::new(self, ways);
            return listing.next(clock)?.map(Finished::by_any_means).ok_or_else(|| listing.none()).map(Some);
        }
        if let Some(Store::Weave(weave)) = &given {
            ways.sort_by_key(|way| (way.fold, &way.hinges) != (weave.fold, &weave.way.hinges));
        }
        let mut solvers: Vec<Solver> = ways.into_iter().map(|way| Solver::new(self, way, effort, key, clock)).collect();
        let mut reasons = Vec::new();
        // A path whose ends are a knight's move apart, which is kept in case no other turns up.
        let mut closable = None;
        for attempt in 0..effort.attempts {
            for mut solver in std::mem::take(&mut solvers) {
                match solver.attempt(attempt, given.take(), &mut closable) {
                    Ok(Status::Done(finished)) => return Ok(Some(finished)),
                    Ok(Status::Refuted(reason)) => reasons.push(reason),
                    Ok(Status::Unknown) => solvers.push(solver),
                    Err(Error::GaveUp(_)) if closable.is_some() => {}
                    Err(error) => return Err(error),
                }
            }
            if closable.is_some() && (solvers.is_empty() || attempt >= PARTING_ATTEMPTS) {
                break;
            }
            if solvers.is_empty() {
                reasons.dedup();
                return Err(self.none(if let [reason] = &reasons[..] { reason } else { NONE_FOUND }));
            }
        }
        Ok(closable.map(Finished::by_any_means))
    }

    /// Whether the ends are a knight's move apart, though some cover may have a free end elsewhere.
    fn is_needlessly_closed(&self, Draft { planes, ends }: &Draft) -> bool {
        let &[start, end] = ends.as_slice() else { return false };
        // Under a symmetry one end settles the other.
        let given = self.goal.ends.len() * (1 + usize::from(self.goal.symmetry.is_some()));
        if given >= 2 || !closes(&self.board, [start, end]) {
            return false;
        }
        // An end moves by taking an absent move, whose other cell gives up a present one. That reaches every place
        // where it can be.
        let mut places = vec![end];
        let mut seen = 0;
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
        given == 0
    }
}

impl Finished {
    fn by_any_means(draft: Draft) -> Self {
        Self { draft, beyond_rails: true }
    }
}

/// The work on one way, with what is known of it so far.
struct Solver<'a> {
    problem: &'a Problem,
    way: Folded,
    effort: Effort,
    key: Key,
    clock: Clock,
    search: Option<Search>,
    /// Whether a theorem or a count has shown that there is a solution.
    exists: bool,
}

impl<'a> Solver<'a> {
    fn new(problem: &'a Problem, way: Folded, effort: Effort, key: Key, clock: &Clock) -> Self {
        Self { problem, way, effort, key, clock: clock.clone(), search: None, exists: problem.surely_solvable() }
    }

    /// Joins the given draft or a new one, and failing that gives the exact methods a little more time.
    fn attempt(
        &mut self,
        attempt: u32,
        given: Option<Store>,
        closable: &mut Option<Draft>,
    ) -> Result<Status<Finished>> {
        let key_of =
            |attempt: u32| if attempt == 0 { self.key } else { self.key.stage(Stage::Retry).at(attempt.into()) };
        let drafting_key = attempt.checked_sub(1).map_or(self.key, |last| key_of(last).stage(Stage::Retry));
        let drafted = match given {
            Some(store) => Status::Done(store),
            None => self.problem.redraft(&self.way, self.effort.mixing, drafting_key, &self.clock)?,
        };
        match drafted {
            Status::Done(store) => match self.join(store, self.patience(attempt), key_of(attempt))? {
                Status::Done(found) if self.problem.is_needlessly_closed(&found.draft) => *closable = Some(found.draft),
                Status::Done(found) => {
                    return Ok(Status::Done(Finished { beyond_rails: found.beyond_rails || attempt > 0, ..found }));
                }
                Status::Refuted(reason) => return Ok(Status::Refuted(reason)),
                Status::Unknown => {}
            },
            Status::Refuted(reason) => return Ok(Status::Refuted(reason)),
            Status::Unknown => {}
        }
        if self.effort.only_joining.is_some() {
            return Ok(Status::Unknown);
        }
        self.clock = self.limited_clock();
        // What rules out every tour rules out the symmetric ones, and the board itself gives better proofs.
        if attempt == 0 && !self.way.is_flat() && self.problem.board.has_holes() {
            self.problem.with(|goal| goal.symmetry = None).is_solved_within(2, self.key, &self.clock)?;
        }
        self.consult(attempt, closable)
    }

    fn limited_clock(&self) -> Clock {
        if self.problem.is_expected() {
            return self.clock.clone();
        }
        let [limit, seed] = ["time_limit", "seed"].map(setting);
        let fit = switch("fit");
        self.clock.for_search(format_args!("a tour may still exist, so raise {limit}, or try another {seed} or {fit}"))
    }

    /// Rounds of joining that may gain nothing, before the draft is dropped.
    fn patience(&self, attempt: u32) -> u32 {
        self.effort.only_joining.unwrap_or(match self.problem.board.cells() {
            _ if self.problem.goal.form == Form::Closed && self.problem.surely_solvable() => 256,
            ..=SEARCHED_AT_ONCE => 2,
            _ => 16 << attempt.min(5),
        })
    }

    fn join(&self, store: Store, patience: u32, key: Key) -> Result<Status<Finished>> {
        let Problem { board, .. } = self.problem;
        let prefer_rails = self.effort.prefer_rails;
        let mut weave = match store {
            store if !self.way.is_one_piece => {
                return Ok(Status::Done(Finished { draft: store.into_draft(self.problem)?, beyond_rails: false }));
            }
            Store::Planes(mut draft) => {
                // Among holes, a search of each stubborn place does better than more rounds over whole tiles.
                let is_mended = board.has_holes() && board.cells() > SEARCHED_AT_ONCE;
                let rounds = match board.sides().0 {
                    _ if prefer_rails || !is_mended => patience,
                    ..=NARROW => 2,
                    _ => 0,
                };
                let Joined { whole, beyond_rails } = join(
                    board,
                    &mut draft.planes,
                    &draft.ends,
                    prefer_rails,
                    rounds,
                    key.stage(Stage::Join),
                    &self.clock,
                )?;
                match (whole, is_mended) {
                    (true, _) => return Ok(Status::Done(Finished { draft, beyond_rails })),
                    (_, false) => return Ok(Status::Unknown),
                    _ => Box::new(Weave::of_draft(&self.way, &draft)?.expect("a join keeps every degree")),
                }
            }
            Store::Weave(mut weave) => {
                let is_narrow = weave.fold.width.min(weave.fold.height) <= NARROW;
                if is_narrow && weave.cells() > LONG_WEAVE && self.problem.known.is_none() {
                    weave.join_inside(key.stage(Stage::Join), &self.clock)?;
                }
                weave
            }
        };
        Ok(match weave.mend(patience, true, &mut key.stage(Stage::Search).at(0).rng(), &self.limited_clock())? {
            Mended::Whole => Status::Done(Finished::by_any_means(Store::Weave(weave).into_draft(self.problem)?)),
            Mended::Trapped(traps) => Status::Refuted(weave.blame_traps(&traps)),
            Mended::Parted(square) => Status::Refuted(weave.blame_parting(square)),
            Mended::Stuck(_) => Status::Unknown,
        })
    }

    /// The exact methods. Their budgets double with each of the first attempts.
    fn consult(&mut self, attempt: u32, closable: &mut Option<Draft>) -> Result<Status<Finished>> {
        self.clock.check()?;
        let vertices = self.problem.board.cells() / u64::from(self.way.fold.order());
        if vertices <= if self.exists { SEARCHED_AT_ONCE } else { SEARCHED_CELLS } {
            let search = match &mut self.search {
                Some(search) => search,
                empty => empty.insert(Search::new(&self.way, Some(self.key.stage(Stage::Search)))?),
            };
            let mut budget = 1 << (17 + attempt.min(5));
            loop {
                let draft = match search.resume(&mut budget, &self.clock)? {
                    Outcome::Found(draft) => draft.oriented(&self.problem.goal.ends),
                    Outcome::Exhausted => return Ok(Status::Refuted(search.reason())),
                    Outcome::Paused => break,
                };
                if !self.problem.is_needlessly_closed(&draft) {
                    return Ok(Status::Done(Finished::by_any_means(draft)));
                }
                *closable = Some(draft);
            }
        }
        // Counting takes time linear in a narrow board's length, where a search can take exponential time.
        if !self.exists && (attempt < 8 || attempt.is_power_of_two()) {
            match exists(&self.way, 1 << (13 + attempt.min(9)), &self.clock)? {
                Some(false) => return Ok(Status::Refuted("an exhaustive search, line by line, finds none".to_owned())),
                known => self.exists = known.is_some(),
            }
        }
        Ok(Status::Unknown)
    }
}
