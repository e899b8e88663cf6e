//! The ways to replace a few moves of a line by a few others with the same ends.

use super::energy::{Pairs, SLOPES, Stroke};
use crate::board::MOVES;

/// The most moves that are replaced at once, and the most that replace them.
pub(super) const LONGEST: usize = 4;

/// The most moves that are taken out and put in, together. Larger changes are nearly always refused.
const LARGEST_CHANGE: usize = 6;

/// Other moves for some stretch of the line.
#[derive(Clone, Copy)]
pub(super) struct Detour {
    pub moves: [u8; LONGEST],
    pub length: u8,
    /// Where the price of each move is kept, from that of the first square's first slope.
    pub strokes: [i32; LONGEST],
    /// The part of the change in cost that the prices leave out: that of the changed moves with each other.
    pub among: i32,
}

/// The detours of every stretch, by its [`code`].
pub(super) struct Detours(Vec<Vec<Detour>>);

/// The code of a stretch of no moves. Each move adds an octal digit.
pub(super) const NO_MOVES: usize = 1;

#[inline(always)]
pub(super) fn code(before: usize, m: u8) -> usize {
    8 * before + usize::from(m)
}

/// Where a stroke's price is kept, on a sheet whose rows are `stride` squares long.
pub(super) fn place(stroke: Stroke, stride: usize) -> i32 {
    (stroke.y * stride as i32 + stroke.x) * SLOPES as i32 + stroke.slope as i32
}

/// Moves from `0,0` that visit no square twice.
#[derive(Clone)]
struct Stretch {
    moves: Vec<u8>,
    strokes: Vec<Stroke>,
    squares: Vec<(i32, i32)>,
}

impl Stretch {
    fn end(&self) -> (i32, i32) {
        self.squares[self.moves.len()]
    }

    fn then(&self, m: u8) -> Option<Self> {
        let (dx, dy) = MOVES[usize::from(m)];
        let next = (self.end().0 + dx, self.end().1 + dy);
        let mut longer = self.clone();
        longer.moves.push(m);
        longer.strokes.push(Stroke::new(self.end(), m));
        longer.squares.push(next);
        (!self.squares.contains(&next)).then_some(longer)
    }

    fn can_replace(&self, old: &Self) -> bool {
        self.end() == old.end()
            && self.moves.len() + old.moves.len() <= LARGEST_CHANGE
            && self.squares[1..self.moves.len()].iter().all(|square| !old.squares.contains(square))
            && self.moves != old.moves
    }

    fn replacing(&self, old: &Self, pairs: &Pairs, stride: usize) -> Detour {
        let between = |some: &[Stroke], others: &[Stroke]| -> i32 {
            some.iter().flat_map(|&a| others.iter().map(move |&b| pairs.cost(a, b))).sum()
        };
        let within = (between(&self.strokes, &self.strokes) + between(&old.strokes, &old.strokes)) / 2;
        let among = within - between(&self.strokes, &old.strokes);
        let mut detour = Detour { moves: [0; LONGEST], length: self.moves.len() as u8, strokes: [0; LONGEST], among };
        for (at, (&m, &stroke)) in self.moves.iter().zip(&self.strokes).enumerate() {
            detour.moves[at] = m;
            detour.strokes[at] = place(stroke, stride);
        }
        detour
    }
}

impl Detours {
    pub fn new(pairs: &Pairs, stride: usize) -> Self {
        let mut stretches = vec![Stretch { moves: Vec::new(), strokes: Vec::new(), squares: vec![(0, 0)] }];
        let mut done = 0;
        while stretches[done].moves.len() < LONGEST {
            let longer: Vec<Stretch> = (0..8).filter_map(|m| stretches[done].then(m)).collect();
            stretches.extend(longer);
            done += 1;
        }
        stretches.sort_by_key(Stretch::end);
        let mut table = vec![Vec::new(); 2 << (3 * LONGEST)];
        for alike in stretches.chunk_by(|a, b| a.end() == b.end()).filter(|alike| alike[0].end() != (0, 0)) {
            for old in alike {
                let others = alike.iter().filter(|new| new.can_replace(old));
                let at = old.moves.iter().fold(NO_MOVES, |before, &m| code(before, m));
                table[at] = others.map(|new| new.replacing(old, pairs, stride)).collect();
            }
        }
        Self(table)
    }

    #[inline(always)]
    pub fn of(&self, code: usize) -> &[Detour] {
        &self.0[code]
    }
}
