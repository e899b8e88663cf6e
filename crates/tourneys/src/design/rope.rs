//! The order in which a tour passes through a window, while its parts are reversed.
//!
//! Most reversals are undone by the next, so they wait on a stack, through which a place is looked up.

/// The reversals that may wait. A lookup costs a step for each, and making them all costs one pass over the window.
const MOST_WAITING: usize = 16;

/// A cycle of numbers from 0, which can be cut into a path from its *tail* to its *head*.
pub(super) struct Rope {
    order: Vec<u16>,
    places: Vec<u16>,
    /// The tail's place in `order`, and whether the path runs up it from there.
    tail: u32,
    is_forward: bool,
    /// For each reversal that waits, the last rank that it leaves alone.
    waiting: Vec<u32>,
}

impl Rope {
    /// The most numbers.
    pub const LONGEST: usize = u16::MAX as usize;

    /// The cycle of so many numbers in their own order.
    pub fn new(len: usize) -> Self {
        let order: Vec<u16> = (0..len as u16).collect();
        Self { places: order.clone(), order, tail: 0, is_forward: true, waiting: Vec::new() }
    }

    /// Closes the path, and cuts the cycle between two neighbours.
    #[inline]
    pub fn cut(&mut self, tail: u16, head: u16) {
        if !self.waiting.is_empty() {
            self.settle();
        }
        let [tail, head] = [tail, head].map(|number| u32::from(self.places[usize::from(number)]));
        self.tail = tail;
        self.is_forward = head + 1 == tail || (tail == 0 && head as usize + 1 == self.order.len());
        debug_assert_eq!(self.rank(self.order[head as usize]) as usize, self.order.len() - 1);
    }

    /// How far along the path a number is.
    #[inline]
    pub fn rank(&self, number: u16) -> u32 {
        let len = self.order.len() as u32;
        let place = u32::from(self.places[usize::from(number)]);
        let ahead = if self.is_forward { len + place - self.tail } else { len + self.tail - place };
        let rank = if ahead >= len { ahead - len } else { ahead };
        self.waiting.iter().fold(rank, |rank, &last| if rank > last { len + last - rank } else { rank })
    }

    /// Reverses all of the path after a rank.
    #[inline]
    pub fn reverse_after(&mut self, rank: u32) {
        if self.waiting.pop_if(|last| *last == rank).is_none() {
            self.waiting.push(rank);
            if self.waiting.len() > MOST_WAITING {
                self.settle();
            }
        }
    }

    fn settle(&mut self) {
        self.order.rotate_left(self.tail as usize);
        if !self.is_forward {
            self.order[1..].reverse();
        }
        for last in self.waiting.drain(..) {
            self.order[last as usize + 1..].reverse();
        }
        for (place, &number) in self.order.iter().enumerate() {
            self.places[usize::from(number)] = place as u16;
        }
        self.tail = 0;
        self.is_forward = true;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::Key;

    #[test]
    fn it_equals_a_list_whose_parts_are_reversed() {
        let rng = &mut Key::new(1, 0).rng();
        let mut rope = Rope::new(11);
        let mut list: Vec<u16> = (0..11).collect();
        for _ in 0..5000 {
            let place = rng.below(10);
            if rng.one_in(30) {
                list.rotate_left(place);
                rng.one_in(2).then(|| list.reverse());
                rope.cut(list[0], list[10]);
            } else {
                list[place + 1..].reverse();
                rope.reverse_after(place as u32);
            }
            assert!(list.iter().zip(0..).all(|(&number, rank)| rope.rank(number) == rank));
        }
    }
}
