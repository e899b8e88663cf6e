//! From how much of each square a shape covers to a board.

use super::baseline;
use crate::board::{Board, Square, bits};
use crate::problem::{Fold, Symmetry};
use crate::support::{Clock, Control, Result, fail, memory};

/// What fitting a shape and touring it take, in bytes a square. A size that cannot fit is refused before it is drawn.
const BYTES: u64 = 40;

/// A square that is covered by between a third and two thirds could as well be in the shape as out of it.
const DOUBTFUL: std::ops::Range<u8> = 85..171;

const SIDES: [(i32, i32); 4] = [(1, 0), (-1, 0), (0, 1), (0, -1)];

/// How a picture or a word becomes a board.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ShapeOptions {
    /// Take what is outside the shape in place of what is inside.
    pub invert: bool,
    /// The symmetry that the tour is to have. A shape that has it, but for rough edges, is centred and made exact.
    pub symmetry: Option<Symmetry>,
    /// Limits the time, and cancels.
    pub control: Control,
}

/// For each square of a rectangle, the share of it that a shape covers, from 0 to 255.
pub(super) struct Coverage {
    pub rectangle: Board,
    pub shares: Vec<u8>,
    /// The length that the board's longer side must have.
    side: u32,
    pub clock: Clock,
}

/// The squares, cut short if the clock runs out. The caller must then check the clock itself.
fn in_time(squares: impl Iterator<Item = Square>, clock: &Clock) -> impl Iterator<Item = Square> {
    squares.enumerate().take_while(|(at, _)| at % (1 << 16) != 0 || clock.check().is_ok()).map(|(_, square)| square)
}

impl Coverage {
    /// Nothing yet, on a rectangle with these proportions that is `side` squares long.
    pub fn new(side: u32, [width, height]: [f64; 2], options: &ShapeOptions) -> Result<Self> {
        let symmetry = options.symmetry;
        Board::new(side, 1)?;
        // A mirror's axis must run between two lines of squares, and a turn needs sides of one parity.
        let long = if symmetry == Some(Symmetry::Mirror) && side > 1 { side & !1 } else { side };
        let short = f64::from(long) * width.min(height) / width.max(height);
        let short = match symmetry {
            Some(_) => long - 2 * (((f64::from(long) - short) / 2.0).round() as u32).min((long - 1) / 2),
            None => (short.round() as u32).max(1),
        };
        let rectangle = if width >= height { Board::new(long, short) } else { Board::new(short, long) }?;
        let what = format!("a shape of {rectangle}");
        memory::require(BYTES * rectangle.area(), &what)?;
        Ok(Self { shares: memory::zeroed(rectangle.area(), &what)?, rectangle, side, clock: options.control.clock() })
    }

    fn is_inside(&self, square: Square) -> bool {
        self.rectangle.spans(square) && self.shares[self.rectangle.index(square)] >= 128
    }

    /// The squares that are at least half covered, but for doubtful ones that are rounded to even out the colours.
    ///
    /// If the shape is of letters, they are bridged just above the rows of the `baselines`.
    pub fn into_board(mut self, symmetry: Option<Symmetry>, baselines: &[u32]) -> Result<Board> {
        let fold = symmetry.and_then(|symmetry| self.nearest_fold(symmetry));
        if let Some(fold) = fold {
            for home in in_time(self.rectangle.squares(), &self.clock).filter(|&square| fold.is_home(square)) {
                let places = || fold.orbit(home).map(|square| self.rectangle.index(square));
                let mean = places().map(|at| u32::from(self.shares[at])).sum::<u32>() / u32::from(fold.order());
                places().for_each(|at| self.shares[at] = mean as u8);
            }
        }
        let (width, height) = (self.rectangle.width(), self.rectangle.height());
        let board = if width >= height { Board::new(self.side, height) } else { Board::new(width, self.side) }?;
        self.clock.check()?;
        if self.shares.iter().all(|&share| share < 128) {
            fail!(NoTour, "the shape is too thin for a knight: at {board} it fills no square; give a larger size");
        }
        let (rounded, mut overruled) = (self.cut_out(&board)?, Vec::new());
        match fold {
            // A square and its image are of both colours, so they are even already.
            Some(fold) if fold.swaps_colours() => {}
            Some(fold) => {
                let homes: Vec<Square> = in_time(rounded.squares(), &self.clock)
                    .filter(|&cell| fold.is_home(cell) && !fold.fixes(cell))
                    .collect();
                let chosen = self.evening(&rounded, &homes, |square| fold.is_home(square) && !fold.fixes(square));
                overruled.extend(chosen.into_iter().flat_map(|home| fold.orbit(home)));
            }
            None => rounded.for_each_piece_within(&self.clock, |cells| {
                overruled.extend(self.evening(&rounded, cells, |_| true))
            })?,
        }
        for square in overruled {
            self.shares[self.rectangle.index(square)] = if rounded.contains(square) { 0 } else { 255 };
        }
        let evened = self.cut_out(&board)?;
        if baselines.is_empty() {
            return Ok(evened);
        }
        for stone in baseline::bridges(&evened, baselines, &self.clock)? {
            let images: Vec<Square> = fold.map_or(vec![stone], |fold| fold.orbit(stone).collect());
            images.into_iter().for_each(|square| self.shares[self.rectangle.index(square)] = 255);
        }
        self.cut_out(&board)
    }

    fn cut_out(&self, board: &Board) -> Result<Board> {
        let holes = in_time(board.squares(), &self.clock).filter(|&square| !self.is_inside(square));
        let cut = board.clone().with_holes(holes);
        self.clock.check()?;
        cut
    }

    /// The doubtful squares at the edge of some cells that, rounded the other way, give them as many of each colour.
    ///
    /// A fit would have to change as many, and it cannot know which squares show least.
    fn evening(&self, board: &Board, cells: &[Square], may_change: impl Fn(Square) -> bool) -> Vec<Square> {
        let light = cells.iter().filter(|cell| cell.colour() == 0).count();
        let (colour, excess) = (usize::from(2 * light < cells.len()), cells.len().abs_diff(2 * light));
        let share = |square: Square| self.shares[self.rectangle.index(square)];
        let degree = |square: Square| board.moves(square).count_ones();
        // A change must leave no cell with few moves, which would need more changes.
        let helps = |square: Square| match board.contains(square) {
            true => square.colour() == colour && bits(board.moves(square)).all(|m| degree(square.step(m)) >= 4),
            false => square.colour() != colour && degree(square) >= 3,
        };
        let near =
            in_time(cells.iter().copied(), &self.clock).flat_map(|cell| SIDES.map(|(dx, dy)| cell.offset(dx, dy)));
        let doubtful = near.filter(|&square| self.rectangle.spans(square) && DOUBTFUL.contains(&share(square)));
        let mut chosen: Vec<Square> = doubtful.filter(|&square| may_change(square) && helps(square)).collect();
        chosen.sort_unstable_by_key(|&square| (share(square).abs_diff(128), square));
        chosen.dedup();
        chosen.truncate(excess);
        chosen
    }

    /// The fold that the shape comes nearest to, if it differs from its image by no more than a rough edge.
    fn nearest_fold(&self, symmetry: Symmetry) -> Option<Fold> {
        let inside = || in_time(self.rectangle.squares(), &self.clock).filter(|&square| self.is_inside(square));
        let outline = inside().filter(|at| SIDES.iter().any(|&(dx, dy)| !self.is_inside(at.offset(dx, dy)))).count();
        let strays = |fold: Fold| (inside().filter(|&square| !self.is_inside(fold.image(square))).count(), fold);
        let nearest = symmetry.folds(&self.rectangle).into_iter().map(strays).min_by_key(|&(strays, _)| strays);
        nearest.filter(|&(strays, _)| 4 * strays <= outline).map(|(_, fold)| fold)
    }
}
