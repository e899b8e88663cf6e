//! Joining a weave, with ever more effort at the places where rails fail.

use super::{Pieces, Weave};
use crate::board::Square;
use crate::solve::search::{Outcome, Search};
use crate::support::{Clock, Result, Rng};

/// Windows to a round. Each follows its paths through all the others, so the work grows as their square.
const WINDOWS: usize = 512;

/// With more stubborn places than this, all are shaken first, for as long as that thins them out.
const FEW: usize = 64;

/// Places that are tested for a trap at a time, and the longest cycle that is tested as a whole.
const SUSPECTS: usize = 24;
const SUSPECT_CYCLE: usize = 36;

/// After so many rounds that gain nothing, the trouble may not be local, and the whole board is looked at.
const PRUNING_ROUND: u32 = 6;

/// The most cells on which the moves that are forced are then followed through.
const FOLLOWED_CELLS: usize = 1 << 20;

/// Rounds that gain nothing go in cycles. One round of each looks for traps, and a later one shakes the cover, which
/// may part it further, and so is done only if some rounds are left in which to settle.
const CYCLE: u32 = 4;
const TRAPPING_ROUND: u32 = 1;
const SHAKING_ROUND: u32 = 3;
const SETTLING_ROUNDS: u32 = 3;

/// The cells of a window. A small one is searched far sooner, so it doubles only after three rounds gain nothing.
fn window_size(stalled: u32) -> usize {
    32 << (stalled / 3).min(3)
}

pub(crate) enum Mended {
    Whole,
    /// There is no tour, because of these traps.
    Trapped(Vec<Vec<usize>>),
    /// There is no tour, because of the moves that every cover must or cannot use. That shows at this square.
    Parted(Square),
    /// It is a cover still, and nothing is proved.
    Stuck(Pieces),
}

impl Weave {
    /// Makes a cover into one piece, or stops after `patience` rounds in a row gain nothing.
    ///
    /// If it is to `prove`, it looks for traps, and moves loose ends into them.
    pub fn mend(&mut self, patience: u32, prove: bool, rng: &mut Rng, clock: &Clock) -> Result<Mended> {
        debug_assert!(self.is_sound());
        let mut fewest = usize::MAX;
        let mut stalled = 0;
        let mut traps = Vec::new();
        let mut worth_shaking = usize::MAX;
        let mut may_prune = prove && !self.fold.swaps_colours();
        loop {
            // Where the fold swaps the colours, the number of cells alone says whether the cover is even.
            if self.is_even() && !self.fold.swaps_colours() {
                self.twist(rng)?;
            }
            let mut pieces = self.join_by_rails(rng, clock)?;
            let minors = if pieces.count() > 1 { pieces.minors() } else { Vec::new() };
            let mut contacts: Vec<[usize; 2]> =
                minors.iter().filter_map(|cells| self.contact(cells, &mut pieces, rng)).collect();
            if contacts.len() > FEW && contacts.len() < worth_shaking {
                worth_shaking = contacts.len() - contacts.len() / 8;
                for contact in &contacts {
                    self.stir_among(&self.ball(contact, 16, |_| true), 4, rng, clock)?;
                }
                continue;
            }
            rng.shuffle(&mut contacts);
            contacts.truncate(WINDOWS);
            let failed = self.join_in_windows(&contacts, window_size(stalled), &mut pieces, rng, clock)?;
            if pieces.count() == 1 && !self.is_even() {
                return Ok(Mended::Whole);
            }
            (fewest, stalled) = if pieces.count() < fewest { (pieces.count(), 0) } else { (fewest, stalled + 1) };
            if stalled == PRUNING_ROUND
                && std::mem::take(&mut may_prune)
                && let Some(cell) = self.parted_at(&minors, clock)?
            {
                return Ok(Mended::Parted(cell));
            }
            if stalled >= patience || (contacts.is_empty() && (pieces.count() > 1 || self.fold.swaps_colours())) {
                return Ok(Mended::Stuck(pieces));
            }
            if prove
                && stalled % CYCLE == TRAPPING_ROUND
                && self.find_traps(&minors, &failed, &mut traps, rng, clock)?
            {
                if !self.end_in(&traps, rng, clock)? {
                    return Ok(Mended::Trapped(traps));
                }
            } else if stalled % CYCLE == SHAKING_ROUND && stalled + SETTLING_ROUNDS < patience {
                self.shake(&minors, &failed, &traps, rng, clock)?;
            }
        }
    }

    /// Drops the moves that no cover uses, and returns a square at which the rest plainly allow no tour.
    fn parted_at(&mut self, minors: &[Vec<usize>], clock: &Clock) -> Result<Option<Square>> {
        let forced = self.prune(clock)?;
        if self.cells > FOLLOWED_CELLS {
            let is_alone = |cells: &&Vec<usize>| {
                cells.iter().flat_map(|&cell| self.neighbours(cell)).all(|next| cells.binary_search(&next).is_ok())
            };
            return Ok(minors.iter().find(is_alone).map(|cells| self.square(cells[0])));
        }
        let mut search = Search::new(&self.way, None)?;
        search.settle(|[from, to]| {
            let port = (self.vertex(from), from.move_to(to)?);
            let is_possible = self.possible(port.0) >> port.1 & 1 == 1;
            if is_possible { forced.binary_search(&port).ok().map(|_| true) } else { Some(false) }
        });
        let is_exhausted = matches!(search.resume(&mut 1, clock)?, Outcome::Exhausted);
        Ok(search.culprit().filter(|_| is_exhausted))
    }

    /// Adds to `traps` any at the contacts that failed, and then at the loose ends. Returns whether there is one.
    fn find_traps(
        &self,
        minors: &[Vec<usize>],
        failed: &[[usize; 2]],
        traps: &mut Vec<Vec<usize>>,
        rng: &mut Rng,
        clock: &Clock,
    ) -> Result<bool> {
        let short_cycles = minors.iter().take_while(|cells| cells.len() <= SUSPECT_CYCLE);
        let suspects = failed.iter().take(SUSPECTS).map(|contact| {
            short_cycles.clone().find(|cells| cells.contains(&contact[0])).map_or(&contact[..], Vec::as_slice)
        });
        for seeds in suspects {
            if traps.len() <= self.loose.len() {
                traps.extend(self.trap_at(seeds, traps, rng, clock)?);
            }
        }
        for &end in &self.loose {
            if (1..=self.loose.len()).contains(&traps.len()) {
                traps.extend(self.trap_at(&[end], traps, rng, clock)?);
            }
        }
        Ok(!traps.is_empty())
    }

    /// Changes the cover at random round the contacts that failed, and sends an end that no trap holds to one.
    fn shake(
        &mut self,
        minors: &[Vec<usize>],
        failed: &[[usize; 2]],
        traps: &[Vec<usize>],
        rng: &mut Rng,
        clock: &Clock,
    ) -> Result<()> {
        for contact in failed {
            let near = self.ball(contact, 16 << rng.below(5), |_| true);
            self.stir_among(&near, 8, rng, clock)?;
        }
        // A part of the board that hangs by one square or one move needs an end, though it may be no small trap.
        let end = rng.below(self.loose.len());
        if self.loose.get(end).is_some_and(|end| !traps.concat().contains(end))
            && let Some([cell, _]) = rng.pick(failed)
            && let Some(cells) = minors.iter().find(|cells| cells.binary_search(&cell).is_ok())
        {
            let alike: Vec<usize> =
                cells.iter().copied().filter(|&cell| self.is_alike(cell, self.loose[end])).collect();
            if let Some(target) = rng.pick(&alike) {
                self.move_end(end, target, rng)?;
            }
        }
        Ok(())
    }
}
