//! A random symmetric tour: draft, mix and join on the folded board, and search where that fails.

use super::{Listing, Symmetric, TINY, count};
use crate::problem::{Draft, Folded, Goal, closes};
use crate::solve::search::Outcome;
use crate::solve::weave::{Exhaust, Mended, Weave};
use crate::support::{Clock, Error, Key, Result, Stage};

/// The most cells of a folded board that is searched.
const SEARCHED_CELLS: usize = 1 << 12;

/// The largest board on which a hint is looked for.
const HINTED_SQUARES: u64 = 1 << 20;

/// A board no wider than this, and with more cells, is joined tile by tile first.
const NARROW: (u32, usize) = (5, 1 << 10);

/// Attempts to spend on an open tour whose ends are not a knight's move apart.
const PARTING_ATTEMPTS: u32 = 10;

const HINT: &str = "a symmetric tour may still exist, so raise --time-limit or try another --seed";

/// How much a symmetric tour is mixed.
#[derive(Clone, Copy)]
pub(crate) struct Mixing {
    pub sweeps: u32,
    /// The steps a cell of worms over the whole board. Without any, worms mix the seam alone.
    pub worm_steps: usize,
}

/// One way to fold the board, with what is known of it so far.
struct Way<'a> {
    folded: &'a Folded,
    search: Option<Exhaust>,
    exists: bool,
}

/// What some work on one way came to.
enum Verdict {
    Tour(Box<Weave>),
    /// There is none, for this reason.
    None(String),
    Unknown,
}

impl Symmetric {
    /// Makes a tour, or proves that there is none.
    pub fn tour(&self, mixing: Mixing, key: Key, clock: &Clock) -> Result<Draft> {
        self.tour_within(u32::MAX, mixing, key, clock)?.ok_or(Error::Cancelled)
    }

    /// Whether a theorem or a little effort shows that there is a tour. It is for hints.
    pub fn is_easily_solved(&self, clock: &Clock) -> bool {
        let (board, is_closed) = (&self.problem.board, self.problem.goal == Goal::Closed);
        // Past 3x12 and 5x6, a rectangle has each symmetry that its number of squares allows.
        is_closed && !board.has_holes() && board.area() > 36
            || board.area() <= HINTED_SQUARES && matches!(self.is_solved_within(3, Key::new(0, 0), clock), Ok(true))
    }

    /// Whether a little effort finds a tour. It fails with a proof if it finds one.
    pub fn is_solved_within(&self, attempts: u32, key: Key, clock: &Clock) -> Result<bool> {
        Ok(self.tour_within(attempts, Mixing { sweeps: 8, worm_steps: 0 }, key, clock)?.is_some())
    }

    fn tour_within(&self, attempts: u32, mixing: Mixing, key: Key, clock: &Clock) -> Result<Option<Draft>> {
        if self.problem.board.cells() <= TINY {
            return Listing::new(self.clone())?.next(clock)?.ok_or_else(|| self.none(NONE_FOUND)).map(Some);
        }
        let mut ways: Vec<Way> = self.ways.iter().map(|folded| Way { folded, search: None, exists: false }).collect();
        key.stage(Stage::Generate).rng().shuffle(&mut ways);
        let (mut clock, mut reasons, mut closable) = (clock.clone(), Vec::new(), None);
        for attempt in 0..attempts {
            for (at, mut way) in std::mem::take(&mut ways).into_iter().enumerate() {
                let key = key.stage(Stage::Retry).at(attempt.into()).at(at as u64);
                let mut verdict =
                    self.weave(way.folded, mixing, (8 << attempt.min(5)).min(attempts.saturating_mul(8)), key, &clock)?;
                if matches!(verdict, Verdict::Unknown) && attempts > 1 {
                    if self.problem.board.has_holes() || self.problem.goal == Goal::Open {
                        clock = clock.for_search(HINT);
                    }
                    // What rules out every tour rules out these, and the board itself gives better proofs.
                    if (attempt, at) == (0, 0) && self.problem.board.has_holes() {
                        self.problem.is_solved_within(2, key, &clock)?;
                    }
                    verdict = way.consult(attempt, key, &clock)?;
                }
                match verdict {
                    Verdict::Tour(weave) => match self.unfold(&weave)? {
                        draft if self.is_needlessly_closed(&draft) => closable = Some(draft),
                        draft => return Ok(Some(draft)),
                    },
                    Verdict::None(reason) => {
                        reasons.push(reason);
                        continue;
                    }
                    Verdict::Unknown => {}
                }
                ways.push(way);
            }
            if closable.is_some() && (ways.is_empty() || attempt >= PARTING_ATTEMPTS) {
                break;
            }
            if ways.is_empty() {
                reasons.dedup();
                return Err(self.none(if let [reason] = &reasons[..] { reason } else { NONE_FOUND }));
            }
        }
        Ok(closable)
    }

    fn is_needlessly_closed(&self, draft: &Draft) -> bool {
        self.problem.fixed.is_empty()
            && matches!(draft.ends[..], [first, last] if closes(&self.problem.board, [first, last]))
    }

    /// One attempt by local means.
    fn weave(&self, folded: &Folded, mixing: Mixing, patience: u32, key: Key, clock: &Clock) -> Result<Verdict> {
        let (board, rng) = (&folded.board, &mut key.stage(Stage::Generate).rng());
        let mut weave = Weave::drafted(folded, rng, clock)?;
        // Only where the colours hold is the matching sure to be the best.
        if weave.short.len() > weave.free && !folded.fold.swaps_colours() {
            let cause = weave.blame_shortage(board)?;
            return Ok(Verdict::None(format!("no symmetric set of moves gives every square its neighbours, {cause}")));
        }
        if !weave.place_ends(rng) {
            return Ok(Verdict::Unknown);
        }
        if mixing.sweeps > 0 {
            // A pattern would steer the worms, so sweeps go first.
            weave.mix(mixing.sweeps, key.stage(Stage::Mix), clock)?;
            weave.wander(if mixing.worm_steps > 0 { 4 * weave.cells() } else { weave.cells().min(1 << 14) }, rng);
            match mixing.worm_steps {
                0 => weave.stir_seam(rng, clock)?,
                steps => weave.stir(steps, rng, clock)?,
            }
        }
        if folded.fold.width.min(folded.fold.height) <= NARROW.0 && weave.cells() > NARROW.1 {
            weave.join_inside(key.stage(Stage::Join), clock)?;
        }
        Ok(match weave.mend(patience, true, rng, clock)? {
            Mended::Whole => Verdict::Tour(Box::new(weave)),
            Mended::Trapped(traps) => Verdict::None(weave.blame_traps(board, &traps)),
            Mended::Parted(cell) => Verdict::None(weave.blame_parting(board, cell)),
            Mended::Stuck(_) => Verdict::Unknown,
        })
    }
}

pub(super) const NONE_FOUND: &str = "an exhaustive search finds none";

impl Way<'_> {
    /// The exact methods, which get a little more time after each attempt that fails.
    fn consult(&mut self, attempt: u32, key: Key, clock: &Clock) -> Result<Verdict> {
        if self.folded.board.cells() <= SEARCHED_CELLS as u64 * u64::from(self.folded.fold.order()) {
            let search = match &mut self.search {
                Some(search) => search,
                empty => empty.insert(Exhaust::new(
                    Weave::new(self.folded)?,
                    &[],
                    Some(&mut key.stage(Stage::Search).rng()),
                )?),
            };
            match search.resume(&mut (1 << (17 + attempt.min(5))), clock)? {
                Outcome::Found(()) => return Ok(Verdict::Tour(Box::new(search.weave.clone()))),
                Outcome::Exhausted => return Ok(Verdict::None(NONE_FOUND.to_owned())),
                Outcome::Paused => {}
            }
        }
        if !self.exists && (attempt < 8 || attempt.is_power_of_two()) {
            match count::exists(self.folded, 1 << (13 + attempt.min(9)), clock)? {
                Some(false) => return Ok(Verdict::None(NONE_FOUND.to_owned())),
                known => self.exists = known.is_some(),
            }
        }
        Ok(Verdict::Unknown)
    }
}
