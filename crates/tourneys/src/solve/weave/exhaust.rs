//! An exhaustive search of a whole weave.

use super::Weave;
use crate::board::bits;
use crate::solve::search::{Engine, Outcome, Wanted};
use crate::support::{Clock, Result, Rng, memory};

/// What an edge of a search stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Move(usize, u8),
    LooseEnd(usize),
    Fixed,
}

/// A search for every way to make a weave one piece. It can stop and go on.
pub(crate) struct Exhaust {
    pub weave: Weave,
    cells: Vec<usize>,
    parts: Vec<Part>,
    engine: Engine,
}

impl Exhaust {
    /// With `rng`, the moves are tried in random order. The `forced` ones are taken at once.
    pub fn new(weave: Weave, forced: &[(usize, u8)], rng: Option<&mut Rng>) -> Result<Self> {
        memory::require(700 * weave.cells as u64, "an exhaustive search")?;
        let cells: Vec<usize> = (0..weave.len()).filter(|&vertex| weave.is_cell(vertex)).collect();
        let (ends, mut parts) = (cells.len(), Vec::new());
        for (place, &cell) in cells.iter().enumerate() {
            for m in bits(weave.legal[cell]).filter(|&m| cell < weave.step(cell, m).0) {
                parts.push((
                    [place, cells.partition_point(|&other| other < weave.step(cell, m).0)],
                    Part::Move(cell, m),
                ));
            }
            if weave.fixed.contains(&cell) {
                parts.push(([place, ends], Part::Fixed));
            } else if weave.free > 0
                && (weave.loose.is_empty() || weave.loose.iter().any(|&end| weave.is_alike(end, cell)))
            {
                parts.push(([place, ends], Part::LooseEnd(cell)));
            }
        }
        if let Some(rng) = rng {
            rng.shuffle(&mut parts);
        }
        let (edges, parts): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        let mut engine = Engine::new(ends + usize::from(weave.free + weave.fixed.len() > 0), edges, Wanted::OneCycle);
        for (edge, &part) in parts.iter().enumerate() {
            if part == Part::Fixed || matches!(part, Part::Move(cell, m) if forced.binary_search(&(cell, m)).is_ok()) {
                engine.require(edge);
            }
        }
        Ok(Self { weave, cells, parts, engine })
    }

    /// Searches on, and leaves what it finds in the weave. Each guess costs as much of the `budget` as there are cells.
    pub fn resume(&mut self, budget: &mut u64, clock: &Clock) -> Result<Outcome<()>> {
        loop {
            let outcome = self.engine.resume(budget, clock)?;
            if matches!(outcome, Outcome::Found(())) {
                self.weave.adopt(&self.engine, self.parts.iter().copied(), |_| true);
                if self.weave.is_even() {
                    continue;
                }
            }
            return Ok(outcome);
        }
    }

    /// After a search that found nothing, the cell where that showed, if it took no guess.
    pub fn culprit(&self) -> Option<usize> {
        self.cells.get(self.engine.culprit()?).copied()
    }
}

impl Weave {
    /// Takes over the solution of a search, which placed anew the loose ends that `is_searched` accepts.
    pub(super) fn adopt(
        &mut self,
        engine: &Engine,
        parts: impl Iterator<Item = Part>,
        is_searched: impl Fn(usize) -> bool,
    ) {
        self.loose.extract_if(.., |&mut end| is_searched(end)).for_each(|end| self.need[end] = 2);
        for (edge, part) in parts.enumerate() {
            match part {
                Part::Move(cell, m) if engine.has(edge) != (self.used[cell] >> m & 1 == 1) => _ = self.flip(cell, m),
                Part::LooseEnd(cell) if engine.has(edge) => {
                    self.need[cell] = 1;
                    self.loose.push(cell);
                }
                _ => {}
            }
        }
    }
}
