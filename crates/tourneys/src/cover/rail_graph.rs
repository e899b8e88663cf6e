//! The paper's rail graph.

use std::collections::{BTreeMap, VecDeque};
use std::io::Write;

use super::Cover;
use crate::support::{Result, fail, memory};
use crate::switch::Rail;

/// A multigraph with a vertex for each cycle, and an edge for each rail between two cycles.
///
/// ```
/// use tourneys::{Algorithm, Board, Generator, Kind, Options};
///
/// let mut options = Options::default();
/// (options.algorithm, options.kind) = (Algorithm::Divide, Kind::Tourney);
/// let graph = Generator::new(Board::new(22, 22)?, options)?.sample(0)?.rail_graph()?;
/// assert_eq!(graph.links().iter().filter(|link| link.in_forest).count(), 6);
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RailGraph {
    lengths: Vec<u64>,
    links: Vec<RailLink>,
}

/// The rails between two cycles.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RailLink {
    /// The two cycles, the lower first, numbered from 0 in the order of [`Cover::cycles`].
    pub cycles: [usize; 2],
    /// How many rails there are.
    pub rails: u64,
    /// Whether the breadth-first spanning forest uses this link.
    pub in_forest: bool,
}

impl RailGraph {
    pub(crate) fn new(lengths: Vec<u64>, rails: &[Crossing]) -> Self {
        let mut counts = BTreeMap::new();
        rails.iter().for_each(|&(_, cycles)| *counts.entry(cycles).or_insert(0) += 1);
        let mut links: Vec<_> =
            counts.into_iter().map(|(cycles, rails)| RailLink { cycles, rails, in_forest: false }).collect();
        let mut links_at = vec![Vec::new(); lengths.len()];
        for (at, link) in links.iter().enumerate() {
            link.cycles.iter().for_each(|&cycle| links_at[cycle].push(at));
        }
        let (mut seen, mut queue) = (vec![false; lengths.len()], VecDeque::new());
        for root in 0..lengths.len() {
            queue.extend((!std::mem::replace(&mut seen[root], true)).then_some(root));
            while let Some(cycle) = queue.pop_front() {
                for &at in &links_at[cycle] {
                    let other = links[at].cycles[0] + links[at].cycles[1] - cycle;
                    if !std::mem::replace(&mut seen[other], true) {
                        links[at].in_forest = true;
                        queue.push_back(other);
                    }
                }
            }
        }
        Self { lengths, links }
    }

    /// The number of cells in each cycle.
    pub fn cycle_lengths(&self) -> &[u64] {
        &self.lengths
    }

    /// The pairs of cycles that have a rail between them, in order.
    pub fn links(&self) -> &[RailLink] {
        &self.links
    }

    /// Writes it for Graphviz. Edges are labelled with their number of rails, and the spanning forest is bold.
    ///
    /// # Errors
    ///
    /// [`Io`](crate::Error::Io) if the stream fails.
    pub fn write_dot(&self, mut out: impl Write) -> Result<()> {
        writeln!(out, "graph rails {{")?;
        for (cycle, length) in self.lengths.iter().enumerate() {
            writeln!(out, "  {cycle} [label=\"cycle {cycle}\\n{length} squares\"];")?;
        }
        for RailLink { cycles: [a, b], rails, in_forest } in &self.links {
            let style = if *in_forest { "bold" } else { "dashed" };
            writeln!(out, "  {a} -- {b} [label=\"{rails}\", style={style}];")?;
        }
        Ok(writeln!(out, "}}")?)
    }
}

/// The length of each cycle, and each rail between two cycles.
pub(crate) fn rails_between_cycles(cover: &Cover) -> Result<(Vec<u64>, Vec<Crossing>)> {
    if u32::try_from(cover.cycle_count()).is_err() {
        fail!(Limit, "a rail graph can have at most {} cycles", u32::MAX);
    }
    memory::require(
        4 * cover.board.area() + 160 * cover.rail_count() * u64::from(cover.cycle_count() > 1),
        "the rail graph",
    )?;
    let mut cycle_of = memory::zeroed::<u32>(cover.board.area(), "the rail graph")?;
    let mut lengths = Vec::new();
    for visit in cover.walk()? {
        lengths.extend(visit.is_first.then_some(0));
        let cycle = lengths.len() - 1;
        lengths[cycle] += 1;
        cycle_of[cover.board.index(visit.square)] = cycle as u32;
    }
    let crossing = |rail: Rail| {
        let [a, _, _, b] = rail.squares().map(|square| cycle_of[cover.board.index(square)] as usize);
        (a != b).then_some((rail, [a.min(b), a.max(b)]))
    };
    Ok((lengths, cover.rails().filter_map(crossing).collect()))
}

/// A rail, and the two cycles that it is between.
type Crossing = (Rail, [usize; 2]);
