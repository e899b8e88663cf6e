//! Simulated annealing by worms, which on a tour are Pósa rotations.
//!
//! ```text
//! cut a random move; call its two squares the head and the tail
//! until the head links to the tail:
//!     link the head to a random square, the pivot, and cut one of the pivot's other moves
//!     the square beyond that cut is the new head
//!     keep the step by Metropolis's rule
//! if that takes too long, undo it all
//! ```
//!
//! On a tourney the pivot may cut either move, and a step takes the same time on any board. On a tour it must cut the
//! one towards the head, so that the path stays in one piece. A weak spring draws the head to the tail.

use std::sync::LazyLock;

use super::canvas::{Canvas, UNIT};
use super::rope::Rope;
use crate::problem::closes;
use crate::support::{Clock, Result, Rng, bit_by};

#[derive(Clone, Copy)]
struct Worms {
    /// What it costs to cut a move and start a worm, and is given back when that closes. Without it every cut would pay.
    opening: i32,
    /// The steps after which a worm is taken to be trapped. The limit is the same both ways, so it favours no cover.
    longest: u64,
}

/// Both were chosen by trial. An area is only guessed while a worm is open, so there many short worms do better.
const WORMS: Worms = Worms { opening: 3 * UNIT / 2, longest: 3000 };
const WORMS_FOR_AREA: Worms = Worms { opening: UNIT / 2, longest: 100 };

/// Logarithms are kept as whole numbers of these parts.
const LOG_PARTS: f64 = 256.0;

const THRESHOLDS: usize = 1 << 13;
const FURTHEST: usize = (1 << 12) - 1;

/// For a random index, the most that a step may cost at temperature 1.
static ALLOWANCES: LazyLock<[i16; THRESHOLDS]> =
    LazyLock::new(|| std::array::from_fn(|at| (LOG_PARTS * ln(THRESHOLDS as f64 / (at as f64 + 0.5))) as i16));

/// For the square of the distance from head to tail, the energy of the spring. Its weight is 1 / (9 + d^2).
static SPRING: LazyLock<[i16; FURTHEST + 1]> =
    LazyLock::new(|| std::array::from_fn(|at| (LOG_PARTS * ln(9.0 + at as f64)) as i16));

/// The natural logarithm of a number from 1 up, by arithmetic that is the same on every machine.
fn ln(x: f64) -> f64 {
    let root = (0..24).fold(x, |x, _| x.sqrt());
    (root - 1.0) * f64::from(1 << 24)
}

/// The steps of a loose end between two looks at the cost.
const STROLL: u64 = 64;

/// One episode in so many moves a loose end, if there is one.
const STROLL_ODDS: u64 = 16;

/// The temperature falls in so many stages.
const STAGES: u64 = 64;

/// The steps between two looks at the clock.
const UNWATCHED: u64 = 1 << 18;

/// From one temperature to another in so many steps. At temperature 1 a typical change is kept one time in e.
#[derive(Clone, Copy)]
pub(super) struct Cooling {
    pub from: f64,
    pub to: f64,
    pub steps: u64,
}

/// A step of the head, as the pivot sees it.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Step {
    pivot: usize,
    added: u8,
    dropped: u8,
}

pub(super) struct Chain<'a> {
    canvas: &'a mut Canvas,
    /// The vertices at which worms start.
    starts: &'a [usize],
    /// The order of the window, if the cover must stay in one piece. Its last number links the two ends of a path.
    rope: Option<Rope>,
    rng: &'a mut Rng,
    worms: Worms,
    /// A logarithm times this, over 256, is a cost.
    warmth: i32,
    steps: u64,
    trail: Vec<Step>,
}

impl<'a> Chain<'a> {
    /// Only the canvas's free moves change. With a rope, `starts` must be its vertices, by their numbers.
    pub fn new(canvas: &'a mut Canvas, starts: &'a [usize], rope: Option<Rope>, rng: &'a mut Rng) -> Self {
        let worms = if canvas.has_area() { WORMS_FOR_AREA } else { WORMS };
        Self { canvas, starts, rope, rng, worms, warmth: 0, steps: 0, trail: Vec::new() }
    }

    /// Anneals, and shows `visit` each cover that it comes to. It stops with a whole cover, even if it fails.
    pub fn run(mut self, cooling: Cooling, clock: &Clock, visit: &mut dyn FnMut(&Canvas)) -> Result<()> {
        let mut watched = 0;
        for stage in 0..STAGES {
            // The inverse temperature rises evenly.
            let share = stage as f64 / (STAGES - 1) as f64;
            let temperature = 1.0 / ((1.0 - share) / cooling.from + share / cooling.to);
            self.warmth = (temperature * f64::from(UNIT) * 256.0 / LOG_PARTS) as i32;
            while self.steps < cooling.steps / STAGES * (stage + 1) {
                if self.episode() {
                    visit(self.canvas);
                }
                if self.steps >= watched {
                    clock.check()?;
                    watched = self.steps + UNWATCHED;
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn allowance(&self, allowances: &[i16; THRESHOLDS], dice: u64, spring: i32) -> i32 {
        ((i32::from(allowances[dice as usize % THRESHOLDS]) - spring) * self.warmth) >> 8
    }

    /// Runs one worm. Returns whether the cover may have changed.
    fn episode(&mut self) -> bool {
        self.steps += 1;
        let dice = self.rng.word();
        if !self.canvas.loose.is_empty() && (dice >> 16).is_multiple_of(STROLL_ODDS) {
            return self.stroll((dice >> 24) as usize % self.canvas.loose.len());
        }
        let tail = self.starts[(((dice >> 32) * self.starts.len() as u64) >> 32) as usize];
        let spot = self.canvas.spots[tail];
        let Some(m) = nth_move(spot.used & spot.free, dice >> 15 & 1) else { return false };
        let (head, back) = self.canvas.step(tail, m);
        let allowance = self.allowance(&ALLOWANCES, dice, 0) - self.worms.opening;
        let was_odd = self.canvas.is_odd;
        if !self.try_flip([(tail, m), (head, back)], allowance) {
            return false;
        }
        if let Some(rope) = &mut self.rope {
            rope.cut(spot.number, self.canvas.spots[head].number);
        }
        if self.crawl(head, Some((tail, was_odd)), self.worms.longest).is_none() {
            return !self.trail.is_empty();
        }
        self.undo();
        self.canvas.flip(tail, m);
        false
    }

    /// Lets a loose end wander. It may not stop on the other end, or a move from it.
    fn stroll(&mut self, which: usize) -> bool {
        let from = self.canvas.loose[which];
        let spot = self.canvas.spots[from];
        if spot.free == 0 {
            return false;
        }
        if let Some(rope) = &mut self.rope {
            rope.cut(self.starts.len() as u16, spot.number);
        }
        let Some(end) = self.crawl(from, None, STROLL) else { return false };
        let canvas = &mut *self.canvas;
        let mut others = canvas.fixed.iter().chain(&canvas.loose).copied().filter(|&other| other != from);
        let square = canvas.square(end);
        let far = match canvas.is_folded {
            true => Some(canvas.way.fold.image(square)),
            false => others.clone().next().map(|other| canvas.square(other)),
        };
        if others.any(|other| other == end) || far.is_some_and(|far| closes(&canvas.way.board, [square, far])) {
            self.undo();
            return false;
        }
        canvas.loose[which] = end;
        !self.trail.is_empty()
    }

    /// Adds or drops one edge, given from both its ends, if that costs no more than an allowance.
    #[inline]
    fn try_flip(&mut self, ends: [(usize, u8); 2], allowance: i32) -> bool {
        let canvas = &mut *self.canvas;
        let (vertex, m) = ends[0];
        let turn = |(end, m): (usize, u8)| {
            let used = canvas.spots[end].used;
            canvas.angles[usize::from(used ^ 1 << m)] - canvas.angles[usize::from(used)]
        };
        let sign = 1 - 2 * i32::from(canvas.spots[vertex].used >> m & 1);
        let change = sign * canvas.price(vertex, m) + turn(ends[0]) + turn(ends[1]);
        make_if_allowed(canvas, vertex, [m], change, allowance)
    }

    /// Moves the head for at most so many steps. Returns where it is then, unless it has linked to the tail.
    /// A folded tour must then be as odd as it was.
    fn crawl(&mut self, mut head: usize, tail: Option<(usize, bool)>, most_steps: u64) -> Option<usize> {
        let allowances = &*ALLOWANCES;
        let springs = &*SPRING;
        let mut anchors = [[0; 2]; 4];
        let mut anchor_count = 0;
        if let Some((tail, _)) = tail {
            anchors[0] = self.canvas.spots[tail].place;
            anchor_count = 1;
            if self.canvas.is_folded {
                let images = self.canvas.way.fold.orbit(self.canvas.square(tail));
                anchor_count = anchors
                    .iter_mut()
                    .zip(images)
                    .map(|(anchor, image)| *anchor = [image.x as i16, image.y as i16])
                    .count();
            }
        }
        let spring = |[x, y]: [i16; 2]| {
            let to = |anchor: [i16; 2]| {
                let [dx, dy] =
                    [x.wrapping_sub(anchor[0]), y.wrapping_sub(anchor[1])].map(|gap| usize::from(gap.unsigned_abs()));
                dx * dx + dy * dy
            };
            let distance = if anchor_count == 1 {
                to(anchors[0])
            } else {
                anchors[..anchor_count].iter().copied().map(to).min().unwrap_or(0)
            };
            i32::from(springs[distance.min(FURTHEST)])
        };
        self.trail.clear();
        let last_step = self.steps + most_steps;
        'moved: while self.steps < last_step {
            let at_head = self.canvas.spots[head];
            let absent = at_head.free & !at_head.used;
            if absent == 0 {
                break;
            }
            let stretch = spring(at_head.place);
            while self.steps < last_step {
                self.steps += 1;
                let dice = self.rng.word();
                let m = bit_by(absent, (dice >> 32) as u32);
                let canvas = &*self.canvas;
                let (pivot, added) = canvas.step(head, m);
                let at_pivot = canvas.spots[pivot];
                let Some(dropped) = nth_move(at_pivot.used & at_pivot.free, dice >> 15 & 1) else {
                    if let Some((_, was_odd)) = tail.filter(|&(tail, _)| tail == pivot)
                        && self.may_close(head, m, was_odd)
                        && self.try_flip(
                            [(head, m), (pivot, added)],
                            self.allowance(allowances, dice, 0) + self.worms.opening,
                        )
                    {
                        return None;
                    }
                    continue;
                };
                let next = canvas.step(pivot, dropped).0;
                let at_next = canvas.spots[next];
                let angle = |moves: u8| canvas.angles[usize::from(moves)];
                let change = canvas.price(pivot, added) - canvas.price(pivot, dropped)
                    + angle(at_head.used | 1 << m)
                    + angle(at_pivot.used ^ 1 << added ^ 1 << dropped)
                    - angle(at_pivot.used)
                    - angle(at_next.used);
                let allowance = self.allowance(allowances, dice, spring(at_next.place) - stretch);
                if change > allowance && !canvas.has_area() {
                    continue;
                }
                let rank =
                    self.rope.as_ref().map(|rope| [at_pivot.number, at_next.number].map(|number| rope.rank(number)));
                if rank.is_some_and(|[pivot, next]| next != pivot + 1)
                    || !make_if_allowed(self.canvas, pivot, [dropped, added], change, allowance)
                {
                    continue;
                }
                if let Some((rope, [rank, _])) = self.rope.as_mut().zip(rank) {
                    rope.reverse_after(rank);
                }
                if self.trail.pop_if(|last| *last == Step { pivot, added: dropped, dropped: added }).is_none() {
                    self.trail.push(Step { pivot, added, dropped });
                }
                head = next;
                continue 'moved;
            }
        }
        Some(head)
    }

    fn may_close(&self, head: usize, m: u8, was_odd: bool) -> bool {
        let canvas = &*self.canvas;
        let is_bound = self.rope.is_some() && canvas.way.must_be_odd();
        !is_bound || canvas.is_odd ^ canvas.way.fold.step(canvas.square(head), m).is_odd == was_odd
    }

    /// Takes back the steps of the head.
    fn undo(&mut self) {
        while let Some(Step { pivot, added, dropped }) = self.trail.pop() {
            self.canvas.flip(pivot, added);
            self.canvas.flip(pivot, dropped);
            if let Some(rope) = &mut self.rope {
                rope.reverse_after(rope.rank(self.canvas.spots[pivot].number));
            }
        }
    }
}

/// The first or the second of some moves.
#[inline(always)]
fn nth_move(moves: u8, slot: u64) -> Option<u8> {
    let rest = moves & moves.wrapping_sub(slot as u8);
    (rest != 0).then(|| rest.trailing_zeros() as u8)
}

/// Flips some edges of a vertex, if that costs no more than an allowance. `change` is their cost, but for the area.
#[inline(always)]
fn make_if_allowed<const N: usize>(
    canvas: &mut Canvas,
    vertex: usize,
    moves: [u8; N],
    change: i32,
    allowance: i32,
) -> bool {
    if canvas.has_area() && canvas.is_folded {
        // The images of a move may share its columns, so it is weighed by making it.
        let before = canvas.cost();
        moves.into_iter().for_each(|m| canvas.flip(vertex, m));
        let is_allowed = canvas.cost() - before <= i64::from(allowance) * i64::from(canvas.way.fold.order());
        moves.into_iter().filter(|_| !is_allowed).for_each(|m| canvas.flip(vertex, m));
        return is_allowed;
    }
    let of_area = if canvas.has_area() { canvas.weigh_area(vertex, moves) } else { 0 };
    let is_allowed = i64::from(change) + of_area <= i64::from(allowance);
    moves.into_iter().filter(|_| is_allowed).for_each(|m| canvas.flip(vertex, m));
    is_allowed
}
