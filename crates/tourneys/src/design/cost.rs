//! What a tour can have few or many of.

use std::fmt::{Display, Formatter};
use std::str::FromStr;
use std::sync::Arc;

use super::measures::Measures;
use crate::board::{Board, Square, bits};
use crate::cover::Cover;
use crate::planes::{Planes, squares_of};
use crate::support::{Error, Result, fail, memory, named_enum, quoted};

named_enum! {
    /// Something that can be counted in a tour. An angle is that between a square's two moves, to the nearest degree.
    pub enum Measure ("cost") {
        /// The squares at which the knight does not go straight on.
        Turns = "turns",
        /// The pairs of moves that cross.
        Crossings = "crossings",
        /// The angles of 37 and 53 degrees.
        Acute = "acute",
        /// The angles of 127, 143 and 180 degrees.
        Obtuse = "obtuse",
        /// The sharpest angles, as in a corner.
        Angle37 = "angle-37",
        /// The angles of 53 degrees.
        Angle53 = "angle-53",
        /// The right angles.
        Angle90 = "angle-90",
        /// The angles of 127 degrees.
        Angle127 = "angle-127",
        /// The angles of 143 degrees.
        Angle143 = "angle-143",
        /// The squares at which the knight goes straight on.
        Angle180 = "angle-180",
        /// The area, in squares, that the line encloses an odd number of times. An open tour has none.
        Area = "area",
    }
}

/// A weighted sum of [measures](Measure), and of a cost of your own for each move.
///
/// It parses from text such as `turns+2*crossings`, and sums and multiples of costs are costs.
///
/// ```
/// use tourneys::{Cost, Measure};
///
/// let cost: Cost = "turns + 2*crossings".parse()?;
/// assert_eq!(cost, Cost::from(Measure::Turns) + Cost::from(Measure::Crossings) * 2.0);
/// assert!(cost.of(&*tourneys::tour(8, 8, 1)?)? >= 45.0 + 2.0 * 69.0);
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Cost {
    /// The weight of each measure, in the order of [`Measure::ALL`].
    weights: [f64; Measure::ALL.len()],
    /// Costs of moves, each with its weight.
    tables: Vec<(f64, Arc<MoveCosts>)>,
}

/// Costs are added as doubles. Within this range, a difference of 1 in the smallest is not lost beside the largest.
const WIDEST_RANGE: f64 = 1e9;

/// For each square of a rectangle, the cost of each of its four downward moves.
#[derive(PartialEq)]
struct MoveCosts {
    rectangle: Board,
    costs: Vec<[f64; 4]>,
}

impl std::fmt::Debug for MoveCosts {
    fn fmt(&self, f: &mut Formatter<'_>) -> std::fmt::Result {
        write!(f, "MoveCosts({})", self.rectangle)
    }
}

impl Cost {
    const ZERO: Self = Self { weights: [0.0; Measure::ALL.len()], tables: Vec::new() };

    /// A cost of your own for each move of a board, from one square to another.
    ///
    /// A tour can be run either way, so a move costs the mean of what `cost` gives for its two directions.
    ///
    /// # Errors
    ///
    /// [`Error::Usage`] if a cost is not a number from -10^9 to 10^9, and [`Error::Limit`] if the costs do not fit in memory.
    pub fn of_moves(board: &Board, mut cost: impl FnMut(Square, Square) -> f64) -> Result<Self> {
        let mut costs = memory::zeroed::<[f64; 4]>(board.area(), "the costs of the moves")?;
        for from in board.squares() {
            for m in bits(board.moves(from) & 0xf0) {
                let to = from.step(m);
                let mean = cost(from, to) / 2.0 + cost(to, from) / 2.0;
                if mean.is_nan() || mean.abs() > WIDEST_RANGE {
                    let [from, to] = [from, to].map(|square| board.describe(square));
                    fail!(
                        Usage,
                        "the move from {from} to {to} costs {mean}; a cost must be a finite number, and at most {WIDEST_RANGE:e} from 0"
                    );
                }
                costs[board.index(from)][usize::from(m & 3)] = mean;
            }
        }
        Ok(Self { tables: vec![(1.0, Arc::new(MoveCosts { rectangle: board.without_holes(), costs }))], ..Self::ZERO })
    }

    /// The cost of a tour or a tourney. A tour whose ends are a knight's move apart is taken with that move.
    ///
    /// # Errors
    ///
    /// [`Error::Usage`] if the cost has an area and the tour is open, or if it was made for a board of another size.
    pub fn of(&self, cover: &Cover) -> Result<f64> {
        let (planes, is_open) = cover.drawn_moves()?;
        self.check(&cover.board, is_open)?;
        Ok(self.of_planes(&planes))
    }

    /// Fails unless the covers of a board have this cost.
    pub(crate) fn check(&self, board: &Board, is_open: bool) -> Result<()> {
        if let Some((_, table)) = self.tables.iter().find(|(_, table)| !table.rectangle.has_size_of(board)) {
            fail!(Usage, "the costs of the moves are for a {} board, and this one is {board}", table.rectangle);
        }
        let weights = self.weights.iter().chain(self.tables.iter().map(|(weight, _)| weight));
        let sizes = weights.map(|weight| weight.abs()).filter(|&size| size != 0.0);
        let largest = sizes.clone().fold(1.0, f64::max);
        if !sizes.into_iter().all(|size| size <= WIDEST_RANGE && size * WIDEST_RANGE >= largest) {
            fail!(
                Usage,
                "the weights of a cost must be finite, and within a factor of {WIDEST_RANGE:e} of 1 and of each other"
            );
        }
        if is_open && self.weight(Measure::Area) != 0.0 {
            fail!(Usage, "an open tour encloses no area, so that cost needs a closed tour");
        }
        Ok(())
    }

    pub(super) fn of_planes(&self, planes: &Planes) -> f64 {
        let measures = Measures::new(planes, self.weight(Measure::Area) != 0.0);
        let mut total: f64 = self.terms().map(|(weight, measure)| weight * measures.get(measure).unwrap_or(0.0)).sum();
        for (word, y) in planes.places().filter(|_| self.has_moves()) {
            for (m, mask) in (4..).zip(planes.row(y)[word]) {
                total += squares_of(mask, word, y).map(|from| self.of_move(from, m)).sum::<f64>();
            }
        }
        total + 0.0
    }

    pub(super) fn weight(&self, measure: Measure) -> f64 {
        self.weights[measure as usize]
    }

    /// The measures that count, each after its weight.
    pub(super) fn terms(&self) -> impl Iterator<Item = (f64, Measure)> + '_ {
        self.weights.iter().copied().zip(Measure::ALL.iter().copied()).filter(|&(weight, _)| weight != 0.0)
    }

    /// The cost of a square with each angle, from the sharpest to straight on.
    pub(super) fn by_angle(&self) -> [f64; 6] {
        std::array::from_fn(|angle| self.terms().filter(|term| term.1.counts(angle)).map(|term| term.0).sum())
    }

    /// Whether it has a cost for each move.
    pub(crate) fn has_moves(&self) -> bool {
        !self.tables.is_empty()
    }

    /// What move `m` from a square costs by itself.
    pub(super) fn of_move(&self, from: Square, m: u8) -> f64 {
        let upper = if m >= 4 { from } else { from.step(m) };
        let own = |table: &MoveCosts| table.costs[table.rectangle.index(upper)][usize::from(m & 3)];
        self.tables.iter().map(|(weight, table)| weight * own(table)).sum()
    }
}

impl From<Measure> for Cost {
    fn from(measure: Measure) -> Self {
        let mut cost = Self::ZERO;
        cost.weights[measure as usize] = 1.0;
        cost
    }
}

impl std::ops::Add for Cost {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self.weights.iter_mut().zip(other.weights).for_each(|(own, weight)| *own += weight);
        self.tables.extend(other.tables);
        self
    }
}

impl std::ops::Mul<f64> for Cost {
    type Output = Self;

    fn mul(mut self, factor: f64) -> Self {
        let of_tables = self.tables.iter_mut().map(|(weight, _)| weight);
        self.weights.iter_mut().chain(of_tables).for_each(|weight| *weight *= factor);
        self
    }
}

impl FromStr for Cost {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let compact: String = text.split_whitespace().collect::<String>().to_lowercase().replace('_', "-");
        // A minus sign starts a term, unless it is part of a name such as angle-90, or of a number such as 1e-3.
        let signed = compact.replace('-', "+-").replace("angle+-", "angle-");
        let signed =
            ('0'..='9').fold(signed, |text, digit| text.replace(&format!("{digit}e+-"), &format!("{digit}e-")));
        let mut cost = Self::ZERO;
        for term in signed.strip_prefix('+').unwrap_or(&signed).replace("++-", "+-").split('+') {
            let (sign, term) = term.strip_prefix('-').map_or((1.0, term), |rest| (-1.0, rest));
            let (weight, name) = match term.split_once('*') {
                Some((name, weight)) if name.starts_with(char::is_alphabetic) => (weight, name),
                Some(parts) => parts,
                None => term.split_at(term.find(char::is_alphabetic).unwrap_or(term.len())),
            };
            let weight = if weight.is_empty() && !term.contains('*') { Ok(1.0) } else { weight.parse::<f64>() };
            let Some(weight) = weight.ok().filter(|weight| weight.is_finite() && !name.is_empty()) else {
                fail!(
                    Usage,
                    "{} is not a cost; give a name such as turns, or a sum such as turns+2*crossings",
                    quoted(text)
                );
            };
            cost = cost + Self::from(name.parse::<Measure>()?) * (sign * weight);
        }
        if cost.terms().next().is_none() {
            fail!(Usage, "the cost {} is 0 for every tour", quoted(text));
        }
        Ok(cost)
    }
}

/// The text that parses to it. A cost for each move has no such text, and shows as `moves`.
impl Display for Cost {
    fn fmt(&self, f: &mut Formatter<'_>) -> std::fmt::Result {
        let named = self.terms().map(|(weight, measure)| (weight, measure.name()));
        for (place, (weight, name)) in named.chain(self.tables.iter().map(|&(weight, _)| (weight, "moves"))).enumerate()
        {
            f.write_str(if weight < 0.0 {
                "-"
            } else if place > 0 {
                "+"
            } else {
                ""
            })?;
            if weight.abs() != 1.0 {
                write!(f, "{}*", weight.abs())?;
            }
            f.write_str(name)?;
        }
        Ok(())
    }
}
