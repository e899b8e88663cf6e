//! What kind of cover is wanted. The options of `generate`, `count`, `fit` and `puzzle` all become one [`Goal`] here.

use super::{Rules, Symmetry, closes};
use crate::board::{Board, Square};
use crate::support::{Result, advice, choice, fail, named_enum, setting, switch};

named_enum! {
    /// Whether, and how, the cycles are joined.
    #[derive(Default)]
    pub enum Kind ("kind") {
        /// The algorithm's own way to a tour, or [`Joined`](Self::Joined) if it has none.
        #[default]
        Tour = "tour",
        /// The algorithm's tourney, not joined, even after obfuscation.
        Tourney = "tourney",
        /// The algorithm's tourney, joined into a tour.
        Joined = "joined",
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Form {
    #[default]
    Closed,
    Open,
    Tourney,
}

/// The options that every request shares, before they are checked.
#[derive(Clone, Default)]
pub(crate) struct Request {
    pub kind: Kind,
    pub open: bool,
    pub start: Option<Square>,
    pub end: Option<Square>,
    pub symmetry: Option<Symmetry>,
    pub rules: Rules,
    pub has_cost: bool,
}

/// A request that makes sense on its board.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Goal {
    pub form: Form,
    /// Those ends of an open tour that are given: none, one or both.
    pub ends: Vec<Square>,
    /// The squares at which the numbering starts and stops, as far as they are given. A closed tour may have them too.
    pub first: Option<Square>,
    pub last: Option<Square>,
    pub symmetry: Option<Symmetry>,
    pub rules: Rules,
}

impl Goal {
    /// Any cover of one form.
    pub fn of(form: Form) -> Self {
        Self { form, ..Self::default() }
    }

    /// A path with these ends, or a closed tour if there is none.
    pub fn with_ends(ends: &[Square]) -> Self {
        let form = if ends.is_empty() { Form::Closed } else { Form::Open };
        Self { form, ends: ends.to_vec(), ..Self::default() }
    }

    /// Fails if the options contradict each other or the board.
    pub fn new(board: &Board, request: Request) -> Result<Self> {
        let Request { kind, open, start, end, symmetry, mut rules, has_cost } = request;
        for (square, role) in [(start, "start"), (end, "end")] {
            square.map_or(Ok(()), |square| board.require_cell(square, role))?;
        }
        if let Some(end) = end.filter(|&end| Some(end) == start) {
            let hint = advice(format_args!("for a closed tour from there, give {} alone", setting("start")));
            fail!(Usage, "the start and the end are both {}{hint}", board.describe(end));
        }
        let tourney = choice("kind", Kind::Tourney);
        let mut form = match (kind, open || end.is_some()) {
            (Kind::Tourney, true) => {
                fail!(
                    Usage,
                    "a tourney is made of cycles, so {tourney} contradicts {} and {}",
                    switch("open"),
                    setting("end")
                )
            }
            (Kind::Tourney, _) if start.is_some() => {
                fail!(Usage, "a tourney has no one first square, so {tourney} contradicts {}", setting("start"))
            }
            (Kind::Tourney, _) => Form::Tourney,
            (_, true) => Form::Open,
            _ => Form::Closed,
        };
        // Ends that are a move apart make a closed tour, and a symmetry, a rule or a cost is about all of its moves.
        if let Some(closing) = start.zip(end).map(<[Square; 2]>::from).filter(|&ends| closes(board, ends))
            && (rules.on(closing).is_some() || symmetry.is_some() || has_cost)
        {
            if rules.on(closing) == Some(false) {
                let name = board.move_name(closing);
                fail!(Usage, "the ends are a knight's move apart, so {name} closes the tour and cannot be forbidden");
            }
            form = Form::Closed;
            rules.add(closing, true);
        }
        let ends = start.into_iter().chain(end).filter(|_| form == Form::Open).collect();
        Ok(Self { form, ends, first: start, last: end, symmetry, rules })
    }

    /// Whether it asks nothing of the moves themselves. Only then do the kernels and the theorems apply as they are.
    pub fn is_plain(&self) -> bool {
        self.symmetry.is_none() && self.rules.is_empty()
    }

    /// The squares that the request names.
    pub fn named_squares(&self) -> Vec<Square> {
        self.first.into_iter().chain(self.last).chain(self.rules.required_moves().flatten()).collect()
    }
}
