//! Chaining placed words into tours, by beam search.
//!
//! ```text
//! for each number of squares, from 0 up:
//!     take the chains that cover so many, the least excess first
//!     keep the first `width` that could still become a tour, and differ from those kept
//!     offer each of them, with each word that can follow it, to the later layers
//! ```
//!
//! If no chain was dropped for want of room, the search was complete. Otherwise it is run again with a wider beam,
//! until that finds nothing better.

use rustc_hash::FxHashSet;

use super::placing::Placed;
use crate::puzzle::ladder::Map;
use crate::support::{Clock, Error, Key, Result, memory};

/// The chains that the first search keeps, in all its layers together.
const FIRST_CHAINS: usize = 100_000;
const WIDENING: usize = 4;
/// The offers that a layer holds for each chain that it may keep. Most turn out to cut a square off.
const OFFERS_A_CHAIN: usize = 8;
/// The offers between two looks at the clock.
const OFFERS_UNCHECKED: usize = 1024;

/// A chain of words: an earlier chain, by its place in its layer, and one more word.
#[derive(Clone, Copy)]
struct Link {
    excess: f32,
    before: u32,
    word: u32,
}

/// The chains that cover one number of squares.
#[derive(Default)]
struct Layer {
    offers: Vec<Link>,
    /// No offer with this much excess or more is taken, as there are enough better ones.
    bar: Option<f32>,
    kept: Vec<Kept>,
    /// The covered squares of each chain that is kept, as so many words of bits.
    covered: Vec<u64>,
}

struct Kept {
    link: Link,
    first: usize,
    /// A hash of its pieces. Chains that differ only in where their words part are one reading.
    text: Key,
}

struct Beam<'a> {
    map: &'a Map,
    placed: &'a Placed,
    width: usize,
    /// The excess of the last of the readings that are wanted, once there are enough. No chain may have more.
    bound: f32,
    layers: Vec<Layer>,
    is_complete: bool,
}

fn has(set: &[u64], square: usize) -> bool {
    set[square / 64] >> (square % 64) & 1 == 1
}

/// Up to `most` chains of words that are tours and have different texts, the cheapest first. None is a proof.
pub(super) fn cheapest(
    map: &Map,
    placed: &Placed,
    start: Option<usize>,
    most: usize,
    clock: &Clock,
) -> Result<Vec<Vec<usize>>> {
    let count = map.squares.len();
    let mut found: Vec<(f32, Vec<usize>)> = Vec::new();
    let mut width = (FIRST_CHAINS / count).max(most);
    loop {
        let bound = found.get(most - 1).map_or(f32::INFINITY, |last| last.0);
        let layers = (0..=count).map(|_| Layer::default()).collect();
        let mut beam = Beam { map, placed, width, bound, layers, is_complete: true };
        let bytes_a_chain = 2 * OFFERS_A_CHAIN * size_of::<Link>() + size_of::<Kept>() + count.div_ceil(8);
        let room =
            memory::require((width as u64).saturating_mul((count * bytes_a_chain) as u64), "the search for words");
        match room.and_then(|()| beam.run(start, clock)) {
            Err(Error::GaveUp(_) | Error::Limit(_)) if !found.is_empty() => break,
            outcome => outcome?,
        }
        let wider = beam.best(most);
        let best = |chains: &[(f32, Vec<usize>)]| chains.first().map_or(f32::INFINITY, |chain| chain.0);
        let is_settled = !found.is_empty() && best(&wider) >= best(&found);
        if best(&wider) <= best(&found) {
            found = wider;
        }
        if beam.is_complete || is_settled {
            break;
        }
        width = width.saturating_mul(WIDENING);
    }
    Ok(found.into_iter().map(|(_, chain)| chain).collect())
}

impl Beam<'_> {
    fn run(&mut self, start: Option<usize>, clock: &Clock) -> Result<()> {
        let count = self.map.squares.len();
        let stride = count.div_ceil(64);
        let mut covered = vec![0; stride];
        for square in (0..count).filter(|&square| start.is_none_or(|start| start == square)) {
            self.offer(square, 0, 0, 0.0, &covered);
        }
        for depth in 1..=count {
            let mut offers = std::mem::take(&mut self.layers[depth].offers);
            offers.sort_by(|one, other| one.excess.total_cmp(&other.excess));
            let mut seen = FxHashSet::default();
            for (looked_at, link) in offers.into_iter().enumerate() {
                if looked_at % OFFERS_UNCHECKED == 0 {
                    clock.check()?;
                }
                let place = self.layers[depth].kept.len();
                if place == self.width {
                    self.is_complete = false;
                    break;
                }
                let (kept, last) = self.follow(link, depth, &mut covered);
                // A whole text counts once, whichever route spells it.
                let ends = if depth == count { (0, 0) } else { (if self.map.closed { kept.first } else { 0 }, last) };
                if !self.may_finish(&covered, depth, kept.first, last)
                    || !seen.insert((kept.text.state()[0], ends, covered.clone()))
                {
                    continue;
                }
                self.layers[depth].kept.push(kept);
                self.layers[depth].covered.extend(&covered);
                for &next in self.map.neighbours[last].iter().filter(|&&next| !has(&covered, next)) {
                    self.offer(next, depth, place, link.excess, &covered);
                }
            }
        }
        Ok(())
    }

    /// Offers a chain, which has a place in the layer `depth`, with each word that starts on a square.
    fn offer(&mut self, square: usize, depth: usize, place: usize, excess: f32, covered: &[u64]) {
        let room = OFFERS_A_CHAIN * self.width;
        for word in self.placed.starting[square].clone() {
            let excess = excess + self.placed.words[word].excess;
            if excess > self.bound {
                break;
            }
            let squares = self.placed.squares_of(word);
            let Some(layer) = self.layers.get_mut(depth + squares.len()) else { continue };
            if layer.bar.is_some_and(|bar| excess >= bar) || squares.iter().any(|&square| has(covered, square.into())) {
                continue;
            }
            layer.offers.push(Link { excess, before: place as u32, word: word as u32 });
            if layer.offers.len() == 2 * room {
                let (_, bar, _) =
                    layer.offers.select_nth_unstable_by(room, |one, other| one.excess.total_cmp(&other.excess));
                layer.bar = Some(bar.excess);
                layer.offers.truncate(room);
                self.is_complete = false;
            }
        }
    }

    /// Works out a chain's squares, and gives it with its last square.
    fn follow(&self, link: Link, depth: usize, covered: &mut [u64]) -> (Kept, usize) {
        let squares = self.placed.squares_of(link.word as usize);
        let earlier = &self.layers[depth - squares.len()];
        let before = earlier.kept.get(link.before as usize);
        match before {
            Some(_) => {
                covered.copy_from_slice(&earlier.covered[link.before as usize * covered.len()..][..covered.len()])
            }
            None => covered.fill(0),
        }
        squares.iter().for_each(|&square| covered[usize::from(square) / 64] |= 1 << (square % 64));
        let spell = |text: Key, &square: &u16| text.at(self.placed.alike[usize::from(square)] as u64);
        let text = squares.iter().fold(before.map_or(Key::new(0, 0), |before| before.text), spell);
        let first = before.map_or(squares[0].into(), |before| before.first);
        (Kept { link, first, text }, squares[squares.len() - 1].into())
    }

    /// False if the squares that are left plainly have no path from `last`. One with a single free neighbour must be
    /// the next square or the very last, and the colours say which colour that has.
    fn may_finish(&self, covered: &[u64], depth: usize, first: usize, last: usize) -> bool {
        let map = self.map;
        let left = map.squares.len() - depth;
        if left == 0 {
            return !map.closed || map.touch(last, first);
        }
        let end_colour = (map.squares[last].colour() + left) % 2;
        let mut dead_ends = 0;
        let mut far_dead_ends = 0;
        let mut of_end_colour = 0;
        for square in (0..map.squares.len()).filter(|&square| !has(covered, square)) {
            let has_end_colour = map.squares[square].colour() == end_colour;
            of_end_colour += usize::from(has_end_colour);
            let free = map.neighbours[square].iter().filter(|&&next| !has(covered, next)).take(2).count();
            if free == 2 {
                continue;
            }
            let is_far = !map.touch(last, square);
            dead_ends += 1;
            far_dead_ends += usize::from(is_far);
            let may_end = has_end_colour && (!map.closed || map.touch(square, first));
            if free == 0 && left > 1 || is_far && !may_end || dead_ends > 2 || far_dead_ends > 1 {
                return false;
            }
        }
        of_end_colour == left.div_ceil(2)
    }

    /// The best of the chains that are tours, each with its excess.
    fn best(&self, most: usize) -> Vec<(f32, Vec<usize>)> {
        let count = self.map.squares.len();
        let chain = |whole: &Kept| {
            let mut words = Vec::new();
            let mut depth = count;
            let mut next = Some(whole);
            while let Some(Kept { link, .. }) = next {
                words.push(link.word as usize);
                depth -= self.placed.squares_of(link.word as usize).len();
                next = self.layers[depth].kept.get(link.before as usize);
            }
            words.reverse();
            (whole.link.excess, words)
        };
        self.layers[count].kept.iter().take(most).map(chain).collect()
    }
}
