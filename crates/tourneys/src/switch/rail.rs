//! Rails: the alternating 4-cycles.

use crate::board::{MOVES, Square, bits};
use crate::planes::{Planes, squares_of};

/// Two parallel moves that are present, whose ends are joined by two parallel moves that are absent.
///
/// As in the paper, it is named by its topmost square, its *primary* move and its *cross* move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rail {
    top: Square,
    primary: u8,
    cross: u8,
}

impl Rail {
    /// Its topmost square.
    pub fn top(self) -> Square {
        self.top
    }

    /// The move, 4 to 7, of the two edges that are present.
    pub fn primary(self) -> u8 {
        self.primary
    }

    /// The move, 4 to 7, of the two edges that are absent.
    pub fn cross(self) -> u8 {
        self.cross
    }

    /// Its squares in order round it, from the top. The first two share a present edge, and so do the last two.
    #[inline]
    pub fn squares(self) -> [Square; 4] {
        let second = self.top.step(self.primary);
        [self.top, second, second.step(self.cross), self.top.step(self.cross)]
    }

    #[inline]
    pub(crate) fn is_in(self, planes: &Planes) -> bool {
        let [top, second, _, fourth] = self.squares();
        planes.has(top, self.primary)
            & planes.has(fourth, self.primary)
            & !planes.has(top, self.cross)
            & !planes.has(second, self.cross)
    }

    #[inline]
    pub(crate) fn switch(self, planes: &mut Planes) {
        switch_rail(planes, self.top, self.primary, self.cross);
    }
}

/// Toggles the parallelogram with a corner at `square` and sides along two moves.
#[inline(always)]
pub(crate) fn switch_rail(planes: &mut Planes, square: Square, a: u8, b: u8) {
    planes.toggle(square, a);
    planes.toggle(square, b);
    planes.toggle(square.step(a), b);
    planes.toggle(square.step(b), a);
}

/// For each primary and cross move, which of a word's squares are the top of such a rail.
#[inline]
fn rail_tops(planes: &Planes, word: usize, y: u32) -> [(u8, u8, u64); 12] {
    let here = planes.row(y)[word];
    let below: [_; 4] = std::array::from_fn(|plane| {
        let (dx, dy) = MOVES[plane + 4];
        planes.window(64 * word as i64 + i64::from(dx), y + dy as u32)
    });
    std::array::from_fn(|pair| {
        let primary = pair / 3;
        let cross = pair % 3 + usize::from(pair % 3 >= primary);
        let tops = here[primary] & below[cross][primary] & !here[cross] & !below[primary][cross];
        (primary as u8 + 4, cross as u8 + 4, tops)
    })
}

pub(crate) fn count_rails(planes: &Planes) -> u64 {
    let tops = planes.places().flat_map(|(word, y)| rail_tops(planes, word, y));
    tops.map(|(_, _, tops)| u64::from(tops.count_ones())).sum()
}

/// The rails whose tops are in one word, by shape.
pub(crate) fn rails_of_word(planes: &Planes, word: usize, y: u32) -> impl Iterator<Item = Rail> + use<> {
    rail_tops(planes, word, y)
        .into_iter()
        .flat_map(move |(primary, cross, tops)| squares_of(tops, word, y).map(move |top| Rail { top, primary, cross }))
}

/// Every rail, by top square in reading order, then by primary move, then by cross move.
pub(crate) fn rails(planes: &Planes) -> impl Iterator<Item = Rail> + '_ {
    planes.places().flat_map(|(word, y)| {
        let mut rails: Vec<Rail> = rails_of_word(planes, word, y).collect();
        rails.sort_by_key(|rail| rail.top.x);
        rails
    })
}

/// The moves by which the edge from `square` along `m` has a parallel edge that is present.
#[inline(always)]
pub(crate) fn parallels(planes: &Planes, square: Square, m: u8) -> u8 {
    let present = (0..8).fold(0, |mask, cross| mask | u8::from(planes.has(square.step(cross), m)) << cross);
    present & !(0x11 << (m & 3))
}

/// Every rail with a corner at `square`, as the present move and the absent move from there.
pub(crate) fn rails_at(planes: &Planes, square: Square) -> impl Iterator<Item = (u8, u8)> + '_ {
    bits(planes.moves(square))
        .flat_map(move |m| bits(parallels(planes, square, m)).map(move |cross| (m, cross)))
        .filter(move |&(m, cross)| !planes.has(square, cross) && !planes.has(square.step(m), cross))
}

/// The flux of each downward move, which no rail changes.
pub(crate) fn flux(planes: &Planes) -> [i64; 4] {
    let mut flux = [0; 4];
    for ((_, y), word) in planes.places().zip(planes.words()) {
        let even = 0x5555_5555_5555_5555u64 << (y % 2);
        for (flux, plane) in flux.iter_mut().zip(word) {
            *flux += i64::from((plane & even).count_ones()) - i64::from((plane & !even).count_ones());
        }
    }
    flux
}
