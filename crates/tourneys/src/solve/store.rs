//! A cover that is under way, in whichever of the two stores suits its problem, and the steps that run on both.

use super::blocks::block_cover;
use super::weave::Weave;
use crate::board::Board;
use crate::planes::Planes;
use crate::problem::{Draft, Folded, Problem};
use crate::support::{Clock, Key, Result, Rng, Stage};
use crate::switch::mix::mix;

/// Rounds of searching windows anew that vary a known tour. Each takes in about half of a small board.
const VARYING_ROUNDS: u32 = 16;

/// The most steps that a loose end wanders in mixing, unless worms follow.
const WANDERING_STEPS: usize = 1 << 14;

pub(crate) enum Store {
    /// For a plain goal, where the work is the same everywhere.
    Planes(Draft),
    /// For a fold, rules on moves or a known tour, where it is not.
    Weave(Box<Weave>),
}

/// A generator's rough cover of a board: any moves, at most two to a square.
pub(crate) type Rough<'a> = &'a dyn Fn(&Board, &mut Rng) -> Result<Planes>;

/// What some work on one way came to.
pub(crate) enum Status<T> {
    Done(T),
    /// The way has no solution, for this reason.
    Refuted(String),
    Unknown,
}

/// How much a draft is mixed.
#[derive(Clone, Copy)]
pub(crate) struct Mixing {
    pub sweeps: u32,
    /// The steps for each square that worms then take in a weave.
    pub worm_steps: usize,
}

impl Problem {
    /// Whether its covers are made in a weave.
    pub fn needs_a_weave(&self) -> bool {
        !self.goal.is_plain() || self.known.is_some()
    }

    /// A cover by a random one of the ways. Without one, [`finish`](Self::finish) tries harder, or finds the proof.
    pub fn start(&self, rough: Rough, rng: &mut Rng, clock: &Clock) -> Result<Option<Store>> {
        if self.is_too_small_to_fold() {
            return Ok(None);
        }
        let mut ways = self.ways()?;
        rng.shuffle(&mut ways);
        for way in &ways {
            match self.start_way(way, rough, rng, clock)? {
                Status::Done(store) => return Ok(Some(store)),
                Status::Refuted(reason) if ways.len() == 1 => return Err(self.none(&reason)),
                _ => {}
            }
        }
        Ok(None)
    }

    /// A cover by one way.
    pub fn start_way(&self, way: &Folded, rough: Rough, rng: &mut Rng, clock: &Clock) -> Result<Status<Store>> {
        if !self.needs_a_weave() {
            let draft = self.draft(rough(&self.board, rng)?, rng, clock)?;
            return Ok(draft.map_or(Status::Unknown, |draft| Status::Done(Store::Planes(draft))));
        }
        let weave = match &self.known {
            Some(known) => Weave::of_draft(way, known)?,
            None => {
                let mut weave = Weave::drafted(way, rough, rng, clock)?;
                // Only where the colours hold is the matching sure to be the best.
                if weave.short.len() > way.free && !way.fold.swaps_colours() {
                    let cause = weave.blame_shortage()?;
                    return Ok(Status::Refuted(format!(
                        "no such set of moves gives every square its neighbours, {cause}"
                    )));
                }
                weave.place_ends(rng).then_some(weave)
            }
        };
        Ok(weave.map_or(Status::Unknown, |weave| Status::Done(Store::Weave(Box::new(weave)))))
    }

    /// A fresh, mixed cover by one way.
    pub(super) fn redraft(&self, way: &Folded, mixing: Mixing, key: Key, clock: &Clock) -> Result<Status<Store>> {
        let mut drafted =
            self.start_way(way, &|board, _| block_cover(board), &mut key.stage(Stage::Generate).rng(), clock)?;
        if let Status::Done(store) = &mut drafted {
            self.mix(vec![(store, key)], mixing.sweeps, clock)?;
            if let Store::Weave(weave) = store {
                weave.stir(mixing.worm_steps, &mut key.stage(Stage::Mix).stage(Stage::Generate).rng(), clock)?;
            }
        }
        Ok(drafted)
    }

    /// Mixes some covers, each by its own key. Those in planes share the lanes of a vector.
    pub fn mix(&self, stores: Vec<(&mut Store, Key)>, sweeps: u32, clock: &Clock) -> Result<()> {
        let mut side_by_side = Vec::new();
        for (store, key) in stores {
            let key = key.stage(Stage::Mix);
            match store {
                Store::Planes(draft) => side_by_side.push((&mut draft.planes, key)),
                // A known tour is kept in one piece, since joining it again is what is hard.
                Store::Weave(weave) if self.known.is_some() => weave.vary(VARYING_ROUNDS, &mut key.rng(), clock)?,
                Store::Weave(weave) if sweeps > 0 => {
                    let rng = &mut key.stage(Stage::Search).rng();
                    weave.mix(sweeps, key, clock)?;
                    weave.wander(weave.cells().min(WANDERING_STEPS), rng);
                    weave.stir_seam(rng, clock)?;
                }
                Store::Weave(_) => {}
            }
        }
        mix(&mut side_by_side, sweeps, clock)
    }
}

impl Store {
    /// The cover of the whole board.
    pub fn into_draft(self, problem: &Problem) -> Result<Draft> {
        match self {
            Self::Planes(draft) => Ok(draft),
            Self::Weave(weave) => Ok(weave.unfold()?.oriented(&problem.goal.ends)),
        }
    }
}
