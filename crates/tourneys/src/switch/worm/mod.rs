//! Worms: switches of any length, which change structure as wide as the board in linear time.
//!
//! A worm starts by taking an edge away. Its even cell is the *tail*, and its odd cell the *head*. At each step the
//! head takes a new edge to an even cell, which gives up one of its others, and the odd cell that loses it is the new
//! head. Worms keep the uniform distribution.

mod evens;
mod slope;
mod steps;

use crate::board::{Board, Square};
use crate::planes::Planes;
use crate::support::{Clock, Key, Result, Rng, parallel};
use evens::{Evens, Layout};
pub(crate) use slope::Slope;
use steps::{Ground, Head, Leaps, TOGETHER};

/// Turns between two looks at the clock.
const TURNS_A_LOOK: u64 = 1 << 14;

/// The last head stops once it is within this part of a stretch's side of a tail, and the others must come nearer. To
/// wait until each meets one would take ten times as long, and links this short add at most about 2% to a long wave's power.
const NEAR: u64 = 16;

/// From this many cells, a board that is one stretch is shared between two threads.
const SHARED_CELLS: u64 = 1 << 22;

/// The worms of a shared board. Each side of the wall then nearly always has enough to take turns.
const SHARED_WORMS: usize = 4 * TOGETHER;

/// Worms for one board, and how long and how far they crawl.
pub(crate) struct Stirring {
    /// The steps for each cell, in 256ths.
    steps: u64,
    /// The side of a *stretch*: the part of the board that one group of worms can be trusted to roam.
    side: u64,
    leaps: Box<Leaps>,
}

impl Stirring {
    pub fn new(board: &Board, steps: u64, side: u64) -> Self {
        Self { steps, side, leaps: Leaps::new(Layout::new(board)) }
    }

    /// Lets worms crawl over a cover, and says whether they all closed. Each that did not leaves two cells a move short.
    ///
    /// A head cannot stray far from its tail along a strip, so each stretch of the board gets a group of its own.
    pub fn stir(
        &self,
        board: &Board,
        slope: Option<&Slope>,
        planes: &mut Planes,
        rng: &mut Rng,
        clock: &Clock,
    ) -> Result<bool> {
        let (mut evens, starts) = (Evens::new(board, planes)?, Starts::new(board));
        if let Some(slope) = slope {
            evens.levels = slope.levels(evens.layout)?;
        }
        let groups = (board.cells() / self.side.pow(2)).max(1);
        let steps = (board.cells() / groups).saturating_mul(self.steps) / 256;
        let is_shared = groups == 1 && board.cells() >= SHARED_CELLS;
        let worms = if is_shared { SHARED_WORMS } else { TOGETHER };
        let (turns, mut all_closed) = (steps / worms as u64, true);
        let (mut tails, mut heads) = (Vec::with_capacity(worms), Vec::with_capacity(worms));
        for group in 0..groups {
            for worm in 0..worms as u64 {
                let share = (group * worms as u64 + worm, groups * worms as u64);
                if let Some((tail, head)) = starts.choose(share, rng, |cell| evens.open(cell)) {
                    tails.push(tail);
                    heads.push(head);
                }
            }
            for done in (0..turns).step_by(TURNS_A_LOOK as usize) {
                clock.check()?;
                let share = (group as f64 + done as f64 / turns as f64) / groups as f64;
                clock.report("stirring", board.area(), (1000.0 * share) as usize, 1000);
                let turns = TURNS_A_LOOK.min(turns - done) as usize;
                if is_shared {
                    self.crawl_apart(&mut evens, &mut heads, turns, rng)?;
                } else {
                    self.ground(&mut evens.masks, &evens.levels, 0).crawl(&mut heads, turns, rng);
                }
            }
            all_closed &= self.bring_home(&mut evens, &mut heads, &mut tails, steps / 2, rng, clock)?;
            heads.clear();
            tails.clear();
        }
        evens.write(board, planes).map(|()| all_closed)
    }

    fn ground<'a>(&'a self, masks: &'a mut [u8], levels: &'a [u8], first: usize) -> Ground<'a> {
        Ground { masks, first, leaps: &self.leaps, levels }
    }

    /// Parts the board by a wall at a random row near its middle, and lets two threads work, one on each side. Each
    /// takes the steps of half the worms, however many it has. The next wall is elsewhere, so heads do get across.
    fn crawl_apart(&self, evens: &mut Evens, heads: &mut Vec<Head>, turns: usize, rng: &mut Rng) -> Result<()> {
        let Layout { pitch, bands } = evens.layout;
        let wall = (3 * bands / 8 + rng.below(bands / 4)) * pitch / 2;
        let (above, below): (Vec<Head>, Vec<Head>) = heads.iter().partition(|head| head.next() / 2 < wall);
        let ((upper, lower), key) = (evens.masks.split_at_mut(wall), Key::new(rng.word(), 0));
        let sides =
            vec![(self.ground(upper, &evens.levels, 0), above), (self.ground(lower, &evens.levels, wall), below)];
        let sides = parallel::map(sides, |(mut ground, mut heads)| {
            let (rng, together) = (&mut key.at(ground.first as u64).rng(), heads.len().min(TOGETHER));
            for _ in 0..SHARED_WORMS / TOGETHER {
                ground.crawl(&mut heads[..together], turns * TOGETHER / 2 / together.max(1), rng);
                heads.rotate_left(together);
            }
            Ok(heads)
        })?;
        *heads = sides.concat();
        Ok(())
    }

    /// Lets each head crawl on until it is near a tail, and closes it there. Returns whether they all closed.
    ///
    /// To link a head to a far tail directly would lay a current across the board, and leave the long waves too strong.
    /// Among holes a head may never come home, so the `steps` have a limit.
    fn bring_home(
        &self,
        evens: &mut Evens,
        heads: &mut Vec<Head>,
        tails: &mut Vec<Square>,
        mut steps: u64,
        rng: &mut Rng,
        clock: &Clock,
    ) -> Result<bool> {
        let (mut all_closed, mut waited, mut checked) = (true, 0, 0);
        while !heads.is_empty() && steps > 0 {
            // The fewer the tails, the longer a head takes to find one. The rare head that takes very long may stop sooner.
            let reach = (self.side.pow(2) + 32 * waited).isqrt();
            let near = (reach / (NEAR * heads.len() as u64)).max(3);
            heads.retain(|&head| {
                let square = evens.layout.square(head);
                let home = tails.iter().position(|tail| tail.distance_squared(square) <= near * near);
                home.map(|tail| all_closed &= evens.close(square, tails.swap_remove(tail), rng)).is_none()
            });
            // In so many turns a head moves about as far as `near`.
            let turns = (near * near / 16).clamp(4, TURNS_A_LOOK);
            self.ground(&mut evens.masks, &evens.levels, 0).crawl(heads, turns as usize, rng);
            (steps, waited) = (steps.saturating_sub(turns * heads.len() as u64), waited + turns);
            if waited >= checked + TURNS_A_LOOK {
                checked = waited;
                clock.check()?;
            }
        }
        for (&head, &tail) in heads.iter().zip(&*tails) {
            all_closed &= evens.close(evens.layout.square(head), tail, rng);
        }
        Ok(all_closed)
    }
}

/// Spreads the worms' starts evenly along the board's long side.
struct Starts<'a> {
    board: &'a Board,
    /// On a board with holes, the number of cells up to the end of each line across it.
    cells_to: Vec<u64>,
}

impl<'a> Starts<'a> {
    fn new(board: &'a Board) -> Self {
        let mut starts = Self { board, cells_to: Vec::new() };
        if board.has_holes() {
            let (short, long) = board.sides();
            let cells = |line| (0..short).filter(|&across| board.contains(starts.square(line, across))).count() as u64;
            let add = |sum: &mut u64, line| Some(*sum + cells(line)).inspect(|&next| *sum = next);
            starts.cells_to = (0..long).scan(0, add).collect();
        }
        starts
    }

    fn square(&self, line: u32, across: u32) -> Square {
        if self.board.width() > self.board.height() { Square::new(line, across) } else { Square::new(across, line) }
    }

    /// Offers `open` random cells from one of so many equal parts of the board, until it takes one.
    fn choose<T>(
        &self,
        (part, parts): (u64, u64),
        rng: &mut Rng,
        mut open: impl FnMut(Square) -> Option<T>,
    ) -> Option<(Square, T)> {
        let (cells, short) = (self.board.cells(), self.board.sides().0);
        let first = (u128::from(cells) * u128::from(part) / u128::from(parts)) as u64;
        (0..16 + 4 * short).find_map(|_| {
            let rank = first + rng.word() % cells.div_ceil(parts);
            let line = match self.cells_to.as_slice() {
                [] => (rank / u64::from(short)) as u32,
                cells_to => cells_to.partition_point(|&cells| cells <= rank) as u32,
            };
            let cell = self.square(line, rng.below(short as usize) as u32);
            Some((cell, self.board.contains(cell).then(|| open(cell))??))
        })
    }
}

/// The side of a stretch of a rectangle: its own side if it is square, and twice the short side of a long strip.
pub(crate) fn wide_stretch(board: &Board) -> u64 {
    2 * board.area() / (u64::from(board.width()) + u64::from(board.height()))
}

/// The same measure, four times the area over the length of the outline, with the outline of every hole in it.
pub(crate) fn narrow_stretch(board: &Board) -> u64 {
    let sides =
        |cell: Square| [(1, 0), (0, 1)].into_iter().filter(move |&(dx, dy)| !board.contains(cell.offset(dx, dy)));
    (2 * board.cells() / board.squares().flat_map(sides).count() as u64).max(4)
}
