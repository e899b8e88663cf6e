//! Merging by a switch of six or eight moves, where no rail will do.
//!
//! Such a switch can split as well as merge. But if after it all its squares lie on one piece, then it has merged
//! every piece that it touched, and a short walk can show that.

use crate::board::{Square, bits};
use crate::planes::Planes;

/// How far the walk goes each way before the switch is taken back.
const REACH: usize = 128;

/// Looks for a switch near `cell` that merges its piece with another, makes it, and returns its squares.
///
/// `set_of` names the piece of a cell. Squares whose piece it does not know are left alone.
pub(super) fn absorb(
    planes: &mut Planes,
    cell: Square,
    mut set_of: impl FnMut(Square) -> Option<u32>,
) -> Option<Vec<Square>> {
    let own = set_of(cell)?;
    let onward = bits(planes.moves(cell)).next()?;
    let anchors: Vec<Square> = planes.follow(cell, onward).take(3).map(|(square, _)| square).collect();
    for length in [6, 8] {
        for &anchor in [cell].iter().chain(&anchors) {
            let mut chains = Vec::new();
            extend(planes, &mut vec![anchor], length, &mut chains);
            for chain in chains {
                let sets = chain.iter().map(|&square| set_of(square));
                let (known, foreign) =
                    sets.fold((true, false), |(k, f), set| (k && set.is_some(), f || set != Some(own)));
                if known && foreign {
                    planes.toggle_round(&chain);
                    if on_one_piece(planes, &chain) {
                        return Some(chain);
                    }
                    planes.toggle_round(&chain);
                }
            }
        }
    }
    None
}

/// Lists the alternating cycles of this length that begin with `chain`, whose first edge is present.
fn extend(planes: &Planes, chain: &mut Vec<Square>, length: usize, found: &mut Vec<Vec<Square>>) {
    let (first, last) = (chain[0], chain[chain.len() - 1]);
    let left = (length - chain.len() + 1) as u64;
    if last.distance_squared(first) > 5 * left * left {
        return;
    }
    if chain.len() == length {
        if last.move_to(first).is_some_and(|m| !planes.has(last, m)) {
            found.push(chain.clone());
        }
        return;
    }
    let present = planes.moves(last);
    for next in bits(if chain.len() % 2 == 1 { present } else { !present }).map(|m| last.step(m)) {
        if next.x < planes.width() && next.y < planes.height() && !chain.contains(&next) {
            chain.push(next);
            extend(planes, chain, length, found);
            chain.pop();
        }
    }
}

fn on_one_piece(planes: &Planes, chain: &[Square]) -> bool {
    let mut unseen = (1u32 << chain.len()) - 2;
    for m in bits(planes.moves(chain[0])) {
        for (square, _) in planes.follow(chain[0], m).take(REACH) {
            unseen &= !chain.iter().position(|&own| own == square).map_or(0, |at| 1 << at);
            if unseen == 0 {
                return true;
            }
        }
    }
    false
}
