//! Which pieces of which tiles are parts of one cycle or path.

use super::{Group, Groups, Tile, Tiling, Tracer};
use crate::board::Square;
use crate::planes::Planes;
use crate::support::{Clock, Result, Sets, parallel};

/// What the rest of the board needs to know of a tile.
#[derive(Default)]
pub(crate) struct Outline {
    pub groups: Groups,
    /// The piece that each port is on.
    pub port_pieces: Vec<u16>,
    pub pieces: u16,
}

/// The pieces of every tile, in sets that are each one whole cycle or path.
pub(crate) struct Survey {
    /// The number of each tile's first piece.
    pub bases: Vec<u32>,
    pub sets: Sets,
}

impl Survey {
    pub fn new(tiling: Tiling, outlines: &[Outline]) -> Self {
        let mut bases = vec![0];
        outlines.iter().for_each(|outline| bases.push(bases[bases.len() - 1] + u32::from(outline.pieces)));
        let mut sets = Sets::new(bases[outlines.len()] as usize);
        for (tile, outline) in outlines.iter().enumerate() {
            // Each edge between tiles is taken at its lower end.
            for group in Group::all().filter(|&group| group.step() < 4 && !outline.groups.range(group).is_empty()) {
                let next = tiling.across(tile, group);
                let here = &outline.port_pieces[outline.groups.range(group)];
                let there = &outlines[next].port_pieces[outlines[next].groups.range(group.opposite())];
                for (&here, &there) in here.iter().zip(there) {
                    sets.merge(bases[next] + u32::from(there), bases[tile] + u32::from(here));
                }
            }
        }
        Self { bases, sets }
    }
}

/// The number of cycles and paths in a cover with these ends.
pub(crate) fn count_pieces(planes: &Planes, ends: &[Square], clock: &Clock) -> Result<u64> {
    let tiling = Tiling::new(planes);
    let tiles = parallel::map_range(0..tiling.len(), |number| {
        clock.check()?;
        let tile = Tile::cut(planes, ends, number);
        let trace = Tracer::with(|tracer| tracer.trace(&tile))?;
        let mut outline = Outline { groups: tile.groups, port_pieces: trace.partners.clone(), pieces: 0 };
        for (port, &partner) in trace.partners.iter().enumerate().filter(|&(port, &partner)| port < partner.into()) {
            (outline.port_pieces[port], outline.port_pieces[partner as usize]) = (outline.pieces, outline.pieces);
            outline.pieces += 1;
        }
        Ok((outline, trace.cycles() as u64))
    })?;
    let (outlines, inner): (Vec<_>, Vec<_>) = tiles.into_iter().unzip();
    Ok(Survey::new(tiling, &outlines).sets.count() as u64 + inner.iter().sum::<u64>())
}
