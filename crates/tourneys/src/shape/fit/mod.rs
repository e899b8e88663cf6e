//! Changing as few squares of a board as can be found, so that it has a tour.
//!
//! A [`Mender`](mender::Mender) changes squares until every cell can have two moves, and then until the cycles join.
//! It runs a few times, and then the changes that turn out to be needless are taken back. A lower bound says when
//! to stop, and whether the result is proved. Failing that, a small board is searched in full. All effort is counted in steps, so the board never depends on the time.

mod balance;
mod bound;
mod bridges;
mod degrees;
mod links;
mod longest;
mod mender;
mod search;
mod small;
mod squares;
mod ways;

use std::fmt::{Display, Formatter};
use std::sync::Arc;

use crate::board::{Board, Square};
use crate::pipeline::{Algorithm, Generator, Options};
use crate::problem::{Draft, Form, Goal, Kind};
use crate::support::{Result, choice, fail, plural, switch};

/// The report names the changed squares if there are no more than this, and otherwise only counts them.
const NAMED: usize = 6;

/// How [`fit`] may change a board.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FitOptions {
    /// Add no square. The tour is then the longest circuit or path of the board that can be found.
    pub remove_only: bool,
}

/// A board that has a tour, and how it differs from the one that was given. It displays as one line that says so.
#[derive(Clone)]
pub struct Fit {
    board: Board,
    added: Vec<Square>,
    removed: Vec<Square>,
    /// No fewer changes than this can do.
    fewest: u64,
    /// Of the separate pieces that the board had, how many are part of the tour, and how many are not.
    pieces: [usize; 2],
    options: Options,
    goal: Goal,
    remove_only: bool,
    /// A tour, where the usual search would have trouble finding another.
    known: Option<Arc<Draft>>,
}

/// Adds or removes as few squares as it can find, on the outline of a board, until it has the tour that `options` ask
/// for. Separate pieces are bridged. A board that has such a tour is left as it is.
///
/// The result depends on the ends and the symmetry that are asked for, and not on the seed. A shape that would have
/// to change by more than a third is too thin.
///
/// ```
/// use tourneys::{Board, FitOptions, Options, Verdict, fit};
///
/// let fitted = fit(&Board::new(7, 7)?, &Options::default(), &FitOptions::default())?;
/// assert_eq!((fitted.removed().len(), fitted.is_proved()), (1, true));
/// assert_eq!(fitted.generator()?.sample(0)?.verdict(), Verdict::Closed);
/// # Ok::<(), tourneys::Error>(())
/// ```
///
/// # Errors
///
/// [`NoTour`](crate::Error::NoTour) if it is proved that no change within its limit gives a tour,
/// [`Usage`](crate::Error::Usage) if the options clash, and [`GaveUp`](crate::Error::GaveUp) or
/// [`Cancelled`](crate::Error::Cancelled) if the control stops it. A search that finds nothing has also given up.
pub fn fit(board: &Board, options: &Options, how: &FitOptions) -> Result<Fit> {
    if options.kind == Kind::Tourney && options.cycles.is_none() {
        fail!(
            Usage,
            "{} changes a board until it has a tour, so it contradicts {}",
            switch("fit"),
            choice("kind", options.kind)
        );
    }
    let problem = options.problem(board.clone())?;
    let task = search::Task { kept: problem.goal.named_squares(), problem, remove_only: how.remove_only };
    let found = task.run(&options.control.clock())?;
    let [added, removed] = search::differences(board, &found.board);
    Ok(Fit {
        pieces: if found.board == *board { [1, 0] } else { bound::pieces_kept(board, &found.board)? },
        board: found.board,
        added,
        removed,
        fewest: found.fewest,
        options: options.clone(),
        goal: task.problem.goal,
        remove_only: how.remove_only,
        known: found.known.map(Arc::new),
    })
}

impl Fit {
    /// The new board, which has the width and height of the old.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// The holes that became squares, in reading order.
    pub fn added(&self) -> &[Square] {
        &self.added
    }

    /// The squares that became holes, in reading order.
    pub fn removed(&self) -> &[Square] {
        &self.removed
    }

    /// Whether it is proved that no fewer changes would do.
    pub fn is_proved(&self) -> bool {
        (self.added.len() + self.removed.len()) as u64 <= self.fewest
    }

    /// Makes tours of the new board, with the options that it was fitted for.
    ///
    /// Prefer it to [`Generator::new`]. Where tours are hard to find, it varies the one that fitting found.
    ///
    /// # Errors
    ///
    /// As [`Generator::new`].
    pub fn generator(&self) -> Result<Generator> {
        self.generator_with(self.options.clone())
    }

    /// As [`generator`](Self::generator), with other options, such as another seed.
    ///
    /// # Errors
    ///
    /// As [`Generator::new`].
    pub fn generator_with(&self, options: Options) -> Result<Generator> {
        let mut problem = options.problem(self.board.clone())?;
        // A known tour can stand in for a random one, but not for one whose making matters.
        let may_vary = matches!(options, Options { algorithm: Algorithm::Random, obfuscate: None, uniform: false, .. });
        problem.known = self.known.clone().filter(|_| may_vary && problem.goal == self.goal);
        let flags: &[&str] = match (&problem.known, self.remove_only) {
            (None, _) => &[],
            (_, false) => &["fit"],
            (_, true) => &["fit", "remove-only"],
        };
        Generator::of_problem(problem, options, flags)
    }

    /// The new board as text, with `.` for a square and `#` for a hole, which [`Board::from_picture`] reads.
    pub fn picture(&self) -> String {
        let row =
            |y| (0..self.board.width()).map(move |x| if self.board.contains(Square::new(x, y)) { '.' } else { '#' });
        (0..self.board.height()).flat_map(|y| row(y).chain(['\n'])).collect()
    }

    fn list(&self, verb: &str, squares: &[Square]) -> Option<String> {
        let summary = (!squares.is_empty()).then(|| format!("{verb} {}", plural(squares.len() as u64, "square")))?;
        if self.added.len() + self.removed.len() > NAMED {
            return Some(summary);
        }
        let names: Vec<String> = squares.iter().map(|&square| self.board.describe(square)).collect();
        Some(format!("{summary}: {}", names.join(", ")))
    }

    fn verdict(&self) -> String {
        let changes = (self.added.len() + self.removed.len()) as u64;
        let cells = self.board.cells();
        let route = if self.goal.form == Form::Open { "path" } else { "circuit" };
        let length = plural(cells, "square");
        match (self.remove_only, self.is_proved()) {
            (true, true) => format!("the {route} of {length} is proved to be the longest"),
            (true, false) => {
                let most = cells + changes - self.fewest;
                format!("the {route} of {length} is not proved to be the longest, but none has more than {most}")
            }
            (false, true) => "that is proved to be the fewest changes".to_owned(),
            (false, false) => {
                format!("that is not proved to be the fewest changes, but it takes at least {}", self.fewest)
            }
        }
    }
}

impl Display for Fit {
    fn fmt(&self, f: &mut Formatter<'_>) -> std::fmt::Result {
        if self.added.is_empty() && self.removed.is_empty() {
            return write!(f, "changed no square, as the board has a tour");
        }
        let ([joined, left], why) =
            (self.pieces, ["too small or too thin", "out of reach"][usize::from(self.remove_only)]);
        let parts = [
            self.list("added", &self.added),
            self.list("removed", &self.removed),
            (joined > 1).then(|| format!("bridged {joined} separate pieces")),
            (left > 0).then(|| format!("left out {} as {why}", plural(left as u64, "separate piece"))),
            Some(self.verdict()),
        ];
        write!(f, "{}", parts.into_iter().flatten().collect::<Vec<_>>().join("; "))
    }
}

impl std::fmt::Debug for Fit {
    fn fmt(&self, f: &mut Formatter<'_>) -> std::fmt::Result {
        write!(f, "Fit({}: {self})", self.board)
    }
}
