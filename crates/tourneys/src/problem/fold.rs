//! Turns and reflections of a board, and the smaller board on which each square is one with its images.

use crate::board::{Board, MOVES, Square};
use crate::planes::{Planes, squares_of};
use crate::support::named_enum;

named_enum! {
    /// A way in which a tour can look the same after the board is turned or reflected.
    pub enum Symmetry ("symmetry") {
        /// After a half turn. A tour with quarter-turn symmetry has this too.
        Half = "half",
        /// After a quarter turn.
        Quarter = "quarter",
        /// In a mirror, along any one axis.
        Mirror = "mirror",
    }
}

impl Symmetry {
    /// Its name in a sentence, such as "half-turn symmetry".
    pub fn description(self) -> &'static str {
        match self {
            Self::Half => "half-turn symmetry",
            Self::Quarter => "quarter-turn symmetry",
            Self::Mirror => "mirror symmetry",
        }
    }

    /// The maps of a board's cells that would give it, about the middle of the box round them.
    pub(crate) fn folds(self, board: &Board) -> Vec<Fold> {
        let (corner, width, height) = bounds(board);
        self.folds_of_box(corner, width, height)
    }

    /// The maps of a box onto itself that would give it.
    pub(crate) fn folds_of_box(self, corner: Square, width: u32, height: u32) -> Vec<Fold> {
        let maps: &[Map] = match self {
            Self::Half => &[Map::Half],
            Self::Quarter => &[Map::Quarter],
            Self::Mirror => &[Map::LeftRight, Map::TopBottom, Map::Diagonal, Map::Antidiagonal],
        };
        let fits = |map: &&Map| width == height || matches!(map, Map::Half | Map::LeftRight | Map::TopBottom);
        maps.iter().filter(fits).map(|&map| Fold { map, corner, width, height }).collect()
    }
}

/// The top left, the width and the height of the box round a board's cells.
pub(crate) fn bounds(board: &Board) -> (Square, u32, u32) {
    if !board.has_holes() {
        return (Square::new(0, 0), board.width(), board.height());
    }
    let (mut low, mut high) = (Square::new(u32::MAX, u32::MAX), Square::new(0, 0));
    for (word, y) in (0..board.height()).flat_map(|y| (0..board.stride()).map(move |word| (word, y))) {
        let cells = board.cell_bits(word, y);
        let x = 64 * word as u32;
        if cells != 0 {
            low = Square::new(low.x.min(x + cells.trailing_zeros()), low.y.min(y));
            high = Square::new(high.x.max(x + cells.ilog2()), y);
        }
    }
    (low, high.x - low.x + 1, high.y - low.y + 1)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Map {
    Identity,
    Half,
    Quarter,
    LeftRight,
    TopBottom,
    Diagonal,
    Antidiagonal,
}

/// A map of a box onto itself. Of each square and its images one is the *home* of them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fold {
    pub map: Map,
    pub corner: Square,
    pub width: u32,
    pub height: u32,
}

impl Fold {
    /// The fold that leaves a board as it is.
    pub fn flat(board: &Board) -> Self {
        Self { map: Map::Identity, corner: Square::new(0, 0), width: board.width(), height: board.height() }
    }

    /// How many times the map must be applied to come back.
    pub fn order(self) -> u8 {
        match self.map {
            Map::Identity => 1,
            Map::Quarter => 4,
            _ => 2,
        }
    }

    pub fn spans(self, square: Square) -> bool {
        square.x.wrapping_sub(self.corner.x) < self.width && square.y.wrapping_sub(self.corner.y) < self.height
    }

    /// The image of a square of the box.
    #[inline]
    pub fn image(self, square: Square) -> Square {
        let (x, y) = (square.x - self.corner.x, square.y - self.corner.y);
        let (far_x, far_y) = (self.width - 1 - x, self.height - 1 - y);
        let (x, y) = match self.map {
            Map::Identity => (x, y),
            Map::Half => (far_x, far_y),
            Map::Quarter => (far_y, x),
            Map::LeftRight => (far_x, y),
            Map::TopBottom => (x, far_y),
            Map::Diagonal => (y, x),
            Map::Antidiagonal => (far_y, far_x),
        };
        Square::new(self.corner.x + x, self.corner.y + y)
    }

    /// The image of a move. Moves are numbered round the compass, so a turn adds and a reflection subtracts.
    #[inline]
    pub fn turn(self, m: u8) -> u8 {
        const _: () = assert!(MOVES[0].0 == 2 && MOVES[0].1 == -1 && MOVES[1].0 == 1);
        7 & match self.map {
            Map::Identity => m,
            Map::Half => m + 4,
            Map::Quarter => m + 6,
            Map::LeftRight => 11 - m,
            Map::TopBottom => 7 - m,
            Map::Diagonal => 13 - m,
            Map::Antidiagonal => 9 - m,
        }
    }

    /// A square and its images. One that the map leaves in place comes more than once.
    pub fn orbit(self, square: Square) -> impl Iterator<Item = Square> {
        std::iter::successors(Some(square), move |&square| Some(self.image(square))).take(self.order().into())
    }

    /// A move and its images.
    pub fn images(self, [from, to]: [Square; 2]) -> impl Iterator<Item = [Square; 2]> {
        self.orbit(from).zip(self.orbit(to)).map(<[Square; 2]>::from)
    }

    /// The middle square of the box, or one of the middle ones.
    pub fn centre(self) -> Square {
        self.corner.offset(self.width as i32 / 2, self.height as i32 / 2)
    }

    /// A cell of a board whose image is a hole.
    pub fn stray_cell(self, board: &Board) -> Option<Square> {
        board.has_holes().then(|| board.squares().find(|&cell| !board.contains(self.image(cell))))?
    }

    /// The squares of the box that the map leaves in place.
    pub fn still_squares(self) -> impl Iterator<Item = Square> {
        let place = move |along: u32| match self.map {
            Map::LeftRight => (self.width / 2, along),
            Map::TopBottom => (along, self.height / 2),
            Map::Diagonal => (along, along),
            Map::Antidiagonal => (along, self.height - 1 - along),
            _ => (self.width / 2, self.height / 2),
        };
        let length = match self.map {
            Map::Identity | Map::Half | Map::Quarter => 1,
            Map::LeftRight => self.height,
            _ => self.width,
        };
        let axis = (0..length).map(place).map(move |(x, y)| self.corner.offset(x as i32, y as i32));
        axis.filter(move |&square| self.fixes(square))
    }

    /// Whether the map takes some moves, and one more if it is given, onto themselves.
    pub fn keeps(self, board: &Board, planes: &Planes, closing: Option<[Square; 2]>) -> bool {
        let is_closing =
            |from: Square, to: Square| closing.is_some_and(|ends| ends == [from, to] || ends == [to, from]);
        let has_image = |from: Square, m: u8| {
            let from = self.image(from);
            let m = self.turn(m);
            board.contains(from) && (planes.has(from, m) || is_closing(from, from.step(m)))
        };
        let keeps_word = |(word, y): (usize, u32)| {
            (4..).zip(planes.row(y)[word]).all(|(m, mask)| squares_of(mask, word, y).all(|from| has_image(from, m)))
        };
        planes.places().all(keeps_word)
            && closing.is_none_or(|[from, to]| from.move_to(to).is_some_and(|m| has_image(from, m)))
    }

    /// Whether the map is a true turn or reflection, and leaves this square in place.
    pub fn fixes(self, square: Square) -> bool {
        self.map != Map::Identity && self.image(square) == square
    }

    pub fn swaps_colours(self) -> bool {
        self.image(self.corner).colour() != self.corner.colour()
    }

    /// The width and height of the part of the box, from its top left, that holds every home.
    pub fn domain(self) -> (u32, u32) {
        let (width, height) = (self.width, self.height);
        match self.map {
            Map::Quarter => (width.div_ceil(2), height.div_ceil(2)),
            Map::LeftRight => (width.div_ceil(2), height),
            Map::Half if width > height => (width.div_ceil(2), height),
            Map::Half | Map::TopBottom => (width, height.div_ceil(2)),
            Map::Identity | Map::Diagonal | Map::Antidiagonal => (width, height),
        }
    }

    /// Whether a square of the box is a home.
    #[inline]
    pub fn is_home(self, square: Square) -> bool {
        let ((width, height), image) = (self.domain(), self.image(square));
        let (x, y) = (square.x - self.corner.x, square.y - self.corner.y);
        let is_first = match self.map {
            Map::Quarter => y < self.height / 2 || image == square,
            _ if width < self.width => (square.x, square.y) <= (image.x, image.y),
            _ => square <= image,
        };
        x < width && y < height && is_first
    }

    /// The home of a square of the box, and how many times the map is applied to get there.
    pub fn home(self, square: Square) -> (Square, usize) {
        self.orbit(square).zip(0..).find(|&(square, _)| self.is_home(square)).expect("every square has a home")
    }

    /// Where move `m` from a home leads on the folded board. It must stay in the box.
    pub fn step(self, from: Square, m: u8) -> Landing {
        let (home, times) = self.home(from.step(m));
        Landing { home, back: (0..times).fold(m ^ 4, |back, _| self.turn(back)), is_odd: times % 2 == 1 }
    }

    /// A bit for each move from a home that is an edge of the folded box, holes or not.
    ///
    /// A move to one of the square's own images is none. Of two moves that are each other's images, one is.
    pub fn moves(self, from: Square) -> u8 {
        let is_edge = |m: u8| {
            let to = from.step(m);
            self.spans(to) && (self.is_home(to) || !self.fixes(from) && self.step(from, m).home != from)
        };
        (0..8).fold(0, |mask, m| mask | u8::from(is_edge(m)) << m)
    }
}

/// The far end of an edge of the folded board.
pub(crate) struct Landing {
    pub home: Square,
    /// The move from there that leads back.
    pub back: u8,
    /// Whether the map was applied an odd number of times on the way. A cycle of the folded board unfolds into one
    /// cycle only if an odd number of its edges are odd.
    pub is_odd: bool,
}
