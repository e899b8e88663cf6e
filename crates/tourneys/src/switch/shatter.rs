//! The paper's shatter: switch many rails, chosen at random.

use super::rail::{Rail, count_rails, rails_of_word};
use crate::board::Square;
use crate::planes::Planes;
use crate::support::{Clock, Key, Result, memory};

/// The rounds that the paper uses to obfuscate.
pub(crate) const PAPER_ROUNDS: u32 = 16;

/// Shatters `rounds` times. Each round takes the rails in random order.
///
/// With `overlap`, as in the paper's program, it switches each that is still a rail. Without, as in its text, it
/// switches each that shares no cell with one switched before, which makes a maximal disjoint set.
pub(crate) fn shatter(planes: &mut Planes, overlap: bool, rounds: u32, key: Key, clock: &Clock) -> Result<()> {
    let mut rng = key.rng();
    let mut rails: Vec<Rail> = Vec::new();
    let mut used = memory::zeroed::<u64>(planes.words().len() as u64, "shattering")?;
    let stride = planes.stride();
    let bit = |square: Square| (square.y as usize * stride + square.x as usize / 64, 1u64 << (square.x % 64));
    for round in 0..rounds {
        clock.report("shattering", planes.area(), round as usize, rounds as usize);
        rails.clear();
        memory::grow(&mut rails, count_rails(planes) as usize, "the list of rails")?;
        planes.places().for_each(|(word, y)| rails_of_word(planes, word, y).for_each(|rail| rails.push(rail)));
        rng.shuffle(&mut rails);
        used.fill(0);
        clock.check()?;
        for rail in &rails {
            if overlap {
                if rail.is_in(planes) {
                    rail.switch(planes);
                }
            } else {
                let corners = rail.squares().map(bit);
                if corners.iter().fold(0, |taken, &(at, bit)| taken | used[at] & bit) == 0 {
                    corners.iter().for_each(|&(at, bit)| used[at] |= bit);
                    rail.switch(planes);
                }
            }
        }
    }
    Ok(())
}
