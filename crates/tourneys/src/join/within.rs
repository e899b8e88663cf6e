//! Joining within a tile: each cycle is merged into a path, or if there is none, into the longest cycle.

use super::absorb::absorb;
use super::rim::Rim;
use super::shake::shake;
use super::{Rules, merge_by_rail};
use crate::board::Square;
use crate::support::{Rng, Sets};
use crate::tiles::{Outline, Tile, Trace, Tracer};

/// Shakes before the tile is left for the next round.
const SHAKES: u32 = 8;

pub(super) struct Settled {
    pub outline: Outline,
    pub rim: Rim,
    /// Whether a cycle is left that touches another piece of the tile.
    pub stuck: bool,
    pub beyond_rails: bool,
}

/// Joins what can be joined in a tile. A tile that is `alone` on its board needs no rim once it is whole.
pub(super) fn settle(
    tile: &mut Tile,
    tracer: &mut Tracer,
    mut rim: Rim,
    alone: bool,
    rules: Rules,
    rng: &mut Rng,
) -> Settled {
    let (mut shakes, mut beyond_rails) = (0, false);
    loop {
        let trace = tracer.trace(tile);
        let mut pieces = Pieces::new(tile, tracer, &trace);
        pieces.merge_by_rails(rng);
        if !rules.rails_only && pieces.merge_by_longer_switches(rules, rng) {
            beyond_rails = true;
            pieces.merge_by_rails(rng);
        }
        let contacts = pieces.contacts(rules, rng);
        if contacts.is_empty() || shakes == SHAKES {
            let outline = pieces.outline(&mut rim, alone);
            return Settled { outline, rim, stuck: !contacts.is_empty(), beyond_rails };
        }
        shakes += 1;
        for (cell, m) in contacts {
            shake(&mut tile.planes, cell, m, rules, rng, |chain| beyond_rails |= chain.len() > 4);
        }
    }
}

/// A traced tile, with the nodes that have been merged since.
struct Pieces<'a> {
    tile: &'a mut Tile,
    tracer: &'a Tracer,
    trace: &'a Trace,
    sets: Sets,
    /// For the root of each set, whether it holds a path or the longest cycle, and so need merge no further.
    anchored: Vec<bool>,
}

impl<'a> Pieces<'a> {
    fn new(tile: &'a mut Tile, tracer: &'a Tracer, trace: &'a Trace) -> Self {
        let ports = trace.partners.len();
        let mut sets = Sets::new(ports + trace.cycles());
        for (port, &partner) in (0..).zip(&trace.partners) {
            sets.merge(port, partner.into());
        }
        let mut anchored = vec![true; ports];
        anchored.resize(ports + trace.cycles(), false);
        if ports == 0
            && let Some(longest) = (0..trace.cycles()).max_by_key(|&cycle| trace.cycle(cycle).len())
        {
            anchored[longest] = true;
        }
        Self { tile, tracer, trace, sets, anchored }
    }

    /// The root of a cycle's set, unless that is anchored.
    fn loose_root(&mut self, cycle: usize) -> Option<u32> {
        Some(self.sets.find((self.trace.partners.len() + cycle) as u32)).filter(|&root| !self.anchored[root as usize])
    }

    /// The cells of a cycle, from a random one on.
    fn cells(&self, cycle: usize, rng: &mut Rng) -> impl Iterator<Item = u16> + use<'a> {
        let cells = self.trace.cycle(cycle);
        let (before, after) = cells.split_at(rng.below(cells.len()));
        after.iter().chain(before).copied()
    }

    fn node(&self, square: Square) -> Option<u32> {
        let inside = square.x < self.tile.planes.width() && square.y < self.tile.planes.height();
        inside.then(|| self.tracer.node(self.tile.index(square)))?
    }

    fn merge(&mut self, root: u32, square: Square) {
        let Some(other) = self.node(square) else { return };
        let (root, other) = (self.sets.find(root), self.sets.find(other));
        self.sets.merge(root, other);
        self.anchored[self.sets.find(root) as usize] = self.anchored[root as usize] || self.anchored[other as usize];
    }

    /// Each loose cycle makes one merge, so one pass as a rule anchors them all.
    fn merge_by_rails(&mut self, rng: &mut Rng) {
        loop {
            let (mut merged, mut failed) = (false, false);
            for cycle in 0..self.trace.cycles() {
                let Some(root) = self.loose_root(cycle) else { continue };
                let rail = self.cells(cycle, rng).find_map(|cell| {
                    let (cell, shift) = (self.tile.square(cell), self.tile.shift);
                    let node = |square: Square| self.tracer.node((square.y << shift | square.x) as u16);
                    let is_foreign = |square| node(square).is_some_and(|node| self.sets.find(node) != root);
                    merge_by_rail(&mut self.tile.planes, cell, rng, is_foreign)
                });
                match rail {
                    Some([.., foreign]) => self.merge(root, foreign),
                    None => failed = true,
                }
                merged |= rail.is_some();
            }
            if !(merged && failed) {
                return;
            }
        }
    }

    /// For each loose set that touches another piece, a random move from it to that piece.
    fn contacts(&mut self, rules: Rules, rng: &mut Rng) -> Vec<(Square, u8)> {
        let mut chosen = std::collections::BTreeMap::new();
        for cycle in 0..self.trace.cycles() {
            let Some(root) = self.loose_root(cycle) else { continue };
            for &cell in self.trace.cycle(cycle) {
                let cell = self.tile.square(cell);
                for m in
                    rules.contacts(cell, |square| self.node(square).is_some_and(|node| self.sets.find(node) != root))
                {
                    let (seen, contact) = chosen.entry(root).or_insert((0, (cell, m)));
                    *seen += 1;
                    if rng.one_in(*seen) {
                        *contact = (cell, m);
                    }
                }
            }
        }
        chosen.into_values().map(|(_, contact)| contact).collect()
    }

    fn merge_by_longer_switches(&mut self, rules: Rules, rng: &mut Rng) -> bool {
        let mut merged = false;
        for (cell, m) in self.contacts(rules, rng) {
            let [Some(own), Some(other)] = [cell, cell.step(m)].map(|square| self.node(square)) else { continue };
            if self.sets.find(own) == self.sets.find(other) {
                continue;
            }
            let shift = self.tile.shift;
            let set_of =
                |square: Square| Some(self.sets.find(self.tracer.node((square.y << shift | square.x) as u16)?));
            if let Some(chain) = absorb(&mut self.tile.planes, cell, set_of) {
                chain.into_iter().for_each(|square| self.merge(own, square));
                merged = true;
            }
        }
        merged
    }

    /// Numbers the sets, which are now the tile's pieces, and fills in the rim.
    fn outline(mut self, rim: &mut Rim, alone: bool) -> Outline {
        let nodes = self.anchored.len() as u32;
        let (mut piece_of, mut pieces) = (vec![0; nodes as usize], 0);
        for node in 0..nodes {
            piece_of[node as usize] = pieces;
            pieces += u16::from(self.sets.find(node) == node);
        }
        for node in 0..nodes {
            piece_of[node as usize] = piece_of[self.sets.find(node) as usize];
        }
        if !(alone && pieces == 1) {
            rim.fill(|square| self.tracer.node(self.tile.index(square)).map(|node| piece_of[node as usize]));
        }
        Outline { groups: self.tile.groups, port_pieces: piece_of[..self.trace.partners.len()].to_vec(), pieces }
    }
}
