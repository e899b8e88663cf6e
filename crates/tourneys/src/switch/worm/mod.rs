//! Worms: switches of any length, which change structure as wide as the board in linear time.
//!
//! A worm starts by taking an edge away. Its even cell is the *tail*, and its odd cell the *head*. At each step the
//! head takes a new edge to an even cell, which gives up one of its others, and the odd cell that loses it is the new
//! head. Every step is as likely as its reverse, so worms keep the uniform distribution.

mod evens;
mod steps;

use crate::board::{Board, Square};
use crate::planes::Planes;
use crate::support::{Clock, Result, Rng};
use evens::Evens;
use steps::{Head, crawl};

/// Worms that take turns. Each step waits for a load, and the others fill that wait.
const WORMS: usize = 8;

/// Turns between two looks at the clock.
const TURNS_A_LOOK: u64 = 1 << 14;

/// A head stops once it is within this part of a stretch's side of a tail. To wait until it meets one would take ten
/// times as long, and a link this short adds under 1% to the power of a long wave.
const NEAR: u64 = 32;

/// How long and how far worms crawl.
#[derive(Clone, Copy)]
pub(crate) struct Stirring {
    /// The steps for each cell, in 256ths.
    pub steps: u64,
    /// The side of a *stretch*: the part of the board that one group of worms can be trusted to roam.
    pub side: u64,
}

/// Lets worms crawl over a cover. It leaves a few pairs of cells, near each other as a rule, that each lack a move.
///
/// A head cannot stray far from its tail along a strip, so each stretch of the board gets a group of its own.
pub(crate) fn stir(board: &Board, planes: &mut Planes, how: Stirring, rng: &mut Rng, clock: &Clock) -> Result<()> {
    let (mut evens, starts) = (Evens::new(board, planes)?, Starts::new(board));
    let groups = (board.cells() / how.side.pow(2)).max(1);
    let turns = (board.cells() / groups).saturating_mul(how.steps) / (256 * WORMS as u64);
    let near = (how.side / NEAR).max(3);
    for group in 0..groups {
        let (mut tails, mut heads) = (Vec::new(), Vec::new());
        for worm in 0..WORMS as u64 {
            let share = (group * WORMS as u64 + worm, groups * WORMS as u64);
            if let Some((tail, head)) = starts.choose(share, rng, |cell| evens.open(cell)) {
                tails.push(tail);
                heads.push(head);
            }
        }
        for done in (0..turns).step_by(TURNS_A_LOOK as usize) {
            clock.check()?;
            let share = (group as f64 + done as f64 / turns as f64) / groups as f64;
            clock.report("stirring", board.area(), (1000.0 * share) as usize, 1000);
            crawl(&mut evens, &mut heads, TURNS_A_LOOK.min(turns - done), rng);
        }
        bring_home(&mut evens, heads, tails, near, turns.saturating_mul(WORMS as u64 / 2), rng, clock)?;
    }
    evens.write(board, planes);
    Ok(())
}

/// Lets each head crawl on until it is `near` a tail, for at most so many `steps` in all.
///
/// To link a head to a far tail directly would lay a current across the board, and leave the long waves too strong.
/// Among holes a head may never come home, so the steps have a limit.
fn bring_home(
    evens: &mut Evens,
    mut heads: Vec<Head>,
    mut tails: Vec<Square>,
    near: u64,
    mut steps: u64,
    rng: &mut Rng,
    clock: &Clock,
) -> Result<()> {
    // In so many turns a head moves about as far as `near`.
    let turns = (near * near / 16).clamp(8, TURNS_A_LOOK);
    for look in 0u64.. {
        heads.retain(|&head| {
            let square = evens.square(head);
            let home = tails.iter().position(|tail| tail.distance_squared(square) <= near * near);
            home.map(|tail| tails.swap_remove(tail)).is_none()
        });
        if heads.is_empty() || steps == 0 {
            break;
        }
        if look % (TURNS_A_LOOK / turns) == 0 {
            clock.check()?;
        }
        crawl(evens, &mut heads, turns, rng);
        steps = steps.saturating_sub(turns * heads.len() as u64);
    }
    Ok(())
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
