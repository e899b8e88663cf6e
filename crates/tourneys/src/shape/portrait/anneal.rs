//! Simulated annealing of one circuit, until its ink looks like the picture.
//!
//! ```text
//! lay a maze's wall over the picture
//! for each round, from hot to cold:
//!     for each used square, many times:
//!         take the next 1 to 4 moves, and pick a detour over unused squares
//!         take it if the cost falls, or rises by less than a random allowance
//!     where there is too little ink, make moves cheaper, and where there is too much, dearer
//! ```
//!
//! A detour keeps the circuit in one piece, so nothing is ever joined. The price of every move, used or not, is kept up
//! to date, so that judging a detour takes a few lookups.

use super::corrector::Corrector;
use super::detours::{Detour, Detours, LONGEST, NO_MOVES, code, place};
use super::energy::{COLUMNS, Pairs, Prices, REACH, SLOPES, Stroke, UNIT};
use super::maze;
use crate::board::{MOVES, Square};
use crate::imagery::tones::Tones;
use crate::support::{Clock, Key, Result, Rng, parallel};

/// What a square holds in place of a move, if the line does not use it, and if it is off the picture.
const UNUSED: u8 = 8;
const OUTSIDE: u8 = 9;

/// A detour changes no price that is more rows than this from its first square, so the sheet has this much border.
const BORDER: usize = 2 * LONGEST + REACH + 1;

/// Stripes of this many rows take turns. The even ones, and then the odd ones, are too far apart to meet.
const STRIPE: usize = 2 * BORDER;

/// The rounds of cooling, and the sweeps of each. These and the heats were chosen by eye.
const ROUNDS: u32 = 100;
const SWEEPS: u32 = 24;

/// The usual allowance in the first round and in the last.
const HOT: f32 = 0.08;
const COLD: f32 = 0.003;

/// The circuit and the prices, with a border all round.
struct Sheet {
    stride: usize,
    /// The move that leaves each square.
    moves: Vec<u8>,
    /// What each stroke would add to the cost, or adds if it is drawn.
    prices: Vec<i16>,
}

/// What never changes.
struct Rules {
    pairs: Pairs,
    detours: Detours,
    stride: usize,
    /// For each move, how far it goes among the squares, and where its price is.
    steps: [isize; 8],
    strokes: [isize; 8],
}

/// The squares of a circuit in order. `wanted` is the share of the squares to use round each square, and `bias` is a
/// further cost for a move from a square.
pub(super) fn circuit(
    wanted: &Tones,
    bias: &dyn Fn(Square, u8) -> f32,
    key: Key,
    clock: &Clock,
) -> Result<Vec<Square>> {
    let mut sheet = Sheet::new(wanted, bias);
    let rules = Rules::new(sheet.stride);
    sheet.lay_maze(wanted, &rules, &mut key.rng());
    let mut corrector = Corrector::new(wanted);
    for round in 0..ROUNDS {
        clock.report("drawing", u64::MAX, round as usize, ROUNDS as usize);
        let heat = HOT + (COLD - HOT) * round as f32 / (ROUNDS - 1) as f32;
        for parity in 0..2 {
            sheet.sweep_stripes(&rules, parity, heat, key.at(round.into()).at(parity as u64), clock)?;
        }
        sheet.correct(&mut corrector);
    }
    clock.report("drawing", u64::MAX, ROUNDS as usize, ROUNDS as usize);
    Ok(sheet.squares(&rules))
}

impl Sheet {
    fn new(wanted: &Tones, bias: &dyn Fn(Square, u8) -> f32) -> Self {
        let stride = wanted.width + 2 * BORDER;
        let area = stride * (wanted.height + 2 * BORDER);
        let mut sheet = Self { stride, moves: vec![OUTSIDE; area], prices: vec![0; SLOPES * area] };
        let prices = Prices::new(wanted);
        for y in 0..wanted.height {
            for x in 0..wanted.width {
                let at = sheet.index(x, y);
                sheet.moves[at] = UNUSED;
                for m in 0..SLOPES as u8 {
                    let price =
                        prices.of(Stroke::new((x as i32, y as i32), m)) + bias(Square::new(x as u32, y as u32), m);
                    let kept = (SLOPES * at).wrapping_add_signed(place(Stroke::new((0, 0), m), stride) as isize);
                    sheet.prices[kept] = (UNIT * price).round() as i16;
                }
            }
        }
        sheet
    }

    fn index(&self, x: usize, y: usize) -> usize {
        (y + BORDER) * self.stride + x + BORDER
    }

    fn lay_maze(&mut self, wanted: &Tones, rules: &Rules, rng: &mut Rng) {
        maze::lay(wanted, rng, |(x, y), m| {
            let at = self.index(x as usize, y as usize);
            self.moves[at] = m;
        });
        for (at, &m) in self.moves.iter().enumerate().filter(|&(_, &m)| m < UNUSED) {
            rules.stamp(&mut self.prices, at, m, i16::wrapping_add);
        }
    }

    /// Sweeps every other stripe, each with the rows round it to itself.
    fn sweep_stripes(&mut self, rules: &Rules, parity: usize, heat: f32, key: Key, clock: &Clock) -> Result<()> {
        let first = (parity * STRIPE * self.stride).min(self.moves.len());
        let length = (STRIPE + 2 * BORDER) * self.stride;
        let parts =
            self.moves[first..].chunks_mut(length).zip(self.prices[SLOPES * first..].chunks_mut(SLOPES * length));
        let work = |((moves, prices), number): ((&mut [u8], &mut [i16]), u64)| {
            let mut stripe = Stripe { rules, moves, prices, rng: key.at(number).rng(), heat: (UNIT * heat) as u32 };
            (0..SWEEPS).try_for_each(|_| clock.check().map(|()| stripe.sweep()))
        };
        parallel::map(parts.zip(0..).collect(), work).map(drop)
    }

    fn correct(&mut self, corrector: &mut Corrector) {
        let width = corrector.wanted.width;
        let used =
            Tones::from_fn(width, corrector.wanted.height, |x, y| f32::from(self.moves[self.index(x, y)] < UNUSED));
        for (at, change) in corrector.changes(&used).into_iter().enumerate() {
            let first = SLOPES * self.index(at % width, at / width);
            self.prices[first..first + SLOPES].iter_mut().for_each(|price| *price = price.wrapping_add(change));
        }
    }

    fn squares(&self, rules: &Rules) -> Vec<Square> {
        let first = self.moves.iter().position(|&m| m < UNUSED);
        let next = |&at: &usize| Some(rules.step(at, self.moves[at])).filter(|&next| Some(next) != first);
        let square = |at: usize| Square::new((at % self.stride - BORDER) as u32, (at / self.stride - BORDER) as u32);
        std::iter::successors(first, next).map(square).collect()
    }
}

impl Rules {
    fn new(stride: usize) -> Self {
        let pairs = Pairs::new();
        Self {
            detours: Detours::new(&pairs, stride),
            pairs,
            stride,
            steps: MOVES.map(|(dx, dy)| dy as isize * stride as isize + dx as isize),
            strokes: std::array::from_fn(|m| place(Stroke::new((0, 0), m as u8), stride) as isize),
        }
    }

    #[inline(always)]
    fn step(&self, at: usize, m: u8) -> usize {
        at.wrapping_add_signed(self.steps[usize::from(m & 7)])
    }

    /// Where the price of a move from a square is.
    #[inline(always)]
    fn stroke(&self, at: usize, m: u8) -> usize {
        (SLOPES * at).wrapping_add_signed(self.strokes[usize::from(m & 7)])
    }

    /// Changes the prices round a move that is drawn or rubbed out.
    #[inline(always)]
    fn stamp(&self, prices: &mut [i16], at: usize, m: u8, change: impl Fn(i16, i16) -> i16) {
        let stroke = self.stroke(at, m);
        let corner = stroke / SLOPES - REACH * self.stride - REACH;
        for (row, costs) in self.pairs.0[stroke % SLOPES].iter().enumerate() {
            let prices = &mut prices[SLOPES * (corner + row * self.stride)..][..SLOPES * COLUMNS];
            // A copy cannot overlap the prices, so the loop is free to use vectors.
            let costs = *costs;
            for at in 0..SLOPES * COLUMNS {
                prices[at] = change(prices[at], costs[at]);
            }
        }
    }
}

/// Some rows of the sheet, with a border above and below.
struct Stripe<'a> {
    rules: &'a Rules,
    moves: &'a mut [u8],
    prices: &'a mut [i16],
    rng: Rng,
    heat: u32,
}

impl Stripe<'_> {
    fn sweep(&mut self) {
        let border = BORDER * self.rules.stride;
        for start in border..self.moves.len().saturating_sub(border) {
            if self.moves[start] < UNUSED {
                self.vary(start);
            }
        }
    }

    /// Tries one detour for each length of stretch that begins at a square, until it takes one.
    #[inline(always)]
    fn vary(&mut self, start: usize) {
        let rules = self.rules;
        let mut chance = self.rng.word();
        let allowance = self.allowance(chance as u16);
        let mut end = start;
        let mut stretch = NO_MOVES;
        let mut saved = 0;
        for length in 1..=LONGEST {
            let m = self.moves[end];
            saved += i32::from(self.prices[rules.stroke(end, m)]);
            stretch = code(stretch, m);
            end = rules.step(end, m);
            let detours = rules.detours.of(stretch);
            // Each length takes twelve new bits from the top.
            let Some(detour) = detours.get(((chance >> 52) as usize * detours.len()) >> 12) else { continue };
            chance <<= 12;
            if self.price(start, detour) - saved < allowance && self.is_free(start, detour) {
                return self.take(start, length, detour);
            }
        }
    }

    /// A random cost, which is half as likely to reach each further multiple of the heat, as Metropolis's rule asks.
    #[inline(always)]
    fn allowance(&self, chance: u16) -> i32 {
        let sixteenths = 16 * chance.leading_zeros() + u32::from(chance & 15);
        (self.heat * sixteenths / 16) as i32
    }

    #[inline(always)]
    fn price(&self, start: usize, detour: &Detour) -> i32 {
        let price = |at: usize| {
            let price = self.prices[(SLOPES * start).wrapping_add_signed(detour.strokes[at] as isize)];
            i32::from(price) * i32::from(at < usize::from(detour.length))
        };
        detour.among + (0..LONGEST).map(price).sum::<i32>()
    }

    fn is_free(&self, start: usize, detour: &Detour) -> bool {
        let mut at = start;
        detour.moves[..usize::from(detour.length) - 1].iter().all(|&m| {
            at = self.rules.step(at, m);
            self.moves[at] == UNUSED
        })
    }

    fn take(&mut self, start: usize, length: usize, detour: &Detour) {
        let end = (0..length).fold(start, |at, _| self.rules.step(at, self.moves[at]));
        // The one move of a detour would lie on the only other move of a ring of four.
        if detour.length == 1 && self.rules.step(end, self.moves[end]) == start {
            return;
        }
        let mut at = start;
        while at != end {
            let m = std::mem::replace(&mut self.moves[at], UNUSED);
            self.rules.stamp(self.prices, at, m, i16::wrapping_sub);
            at = self.rules.step(at, m);
        }
        at = start;
        for &m in &detour.moves[..usize::from(detour.length)] {
            self.moves[at] = m;
            self.rules.stamp(self.prices, at, m, i16::wrapping_add);
            at = self.rules.step(at, m);
        }
        debug_assert_eq!(at, end, "a detour has the ends of what it replaces");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The cost of the line, from every pair of its strokes.
    fn slow_cost(sheet: &Sheet, bare_prices: &[i16], rules: &Rules) -> i32 {
        let used = || sheet.moves.iter().copied().enumerate().filter(|&(_, m)| m < UNUSED);
        let stroke = |(at, m): (usize, u8)| Stroke::new(((at % sheet.stride) as i32, (at / sheet.stride) as i32), m);
        let pairs: i32 = used().flat_map(|a| used().map(move |b| rules.pairs.cost(stroke(a), stroke(b)))).sum();
        used().map(|(at, m)| i32::from(bare_prices[rules.stroke(at, m)])).sum::<i32>() + pairs / 2
    }

    #[test]
    fn a_detour_changes_the_cost_by_what_its_prices_say() {
        let wanted = Tones::from_fn(20, 16, |x, y| 0.1 + 0.02 * (x + y) as f32);
        let bias = |from: Square, m: u8| 0.01 * ((from.x + u32::from(m)) % 5) as f32;
        let bare_prices = Sheet::new(&wanted, &bias).prices;
        let mut sheet = Sheet::new(&wanted, &bias);
        let rules = Rules::new(sheet.stride);
        let mut rng = Key::new(1, 0).rng();
        sheet.lay_maze(&wanted, &rules, &mut rng);
        let mut taken = 0;
        while taken < 300 {
            let start = rng.below(sheet.moves.len());
            let length = 1 + rng.below(LONGEST);
            if sheet.moves[start] >= UNUSED {
                continue;
            }
            let squares = std::iter::successors(Some(start), |&at| Some(rules.step(at, sheet.moves[at])));
            let old: Vec<usize> = squares.take(length).collect();
            let stretch = old.iter().fold(NO_MOVES, |before, &at| code(before, sheet.moves[at]));
            let saved: i32 = old.iter().map(|&at| i32::from(sheet.prices[rules.stroke(at, sheet.moves[at])])).sum();
            let Some(detour) = rng.pick(rules.detours.of(stretch)) else { continue };
            let before = slow_cost(&sheet, &bare_prices, &rules);
            let mut stripe =
                Stripe { rules: &rules, moves: &mut sheet.moves, prices: &mut sheet.prices, rng: rng.clone(), heat: 0 };
            if stripe.is_free(start, &detour) {
                let promised = stripe.price(start, &detour) - saved;
                stripe.take(start, length, &detour);
                assert_eq!(slow_cost(&sheet, &bare_prices, &rules) - before, promised);
                taken += 1;
            }
        }
    }
}
