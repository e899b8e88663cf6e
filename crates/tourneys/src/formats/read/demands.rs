//! What a teacher may ask of a tour, beyond its being valid.

use super::{Entry, MoveList, Notation};
use crate::board::{Board, Square};
use crate::cover::{Cover, Verdict};
use crate::problem::Rules;
use crate::support::Result;

/// What a valid tour must also be, to pass. To demand a board, see [`ReadOptions`](super::ReadOptions).
///
/// ```
/// let text = "b1 c3 a4 b2 c4 a3 c2 a1 b3 c1 a2 b4";
/// let entry = tourneys::read(text.as_bytes(), &Default::default())?.next().unwrap()?;
/// let demands = tourneys::Demands::default().start("a1")?;
/// assert_eq!(demands.unmet(&entry).as_deref(), Some("it starts at b1, not a1"));
/// # Ok::<(), tourneys::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Demands {
    closed: bool,
    single: bool,
    /// They stay as names, since where `a1` is depends on each tour's board.
    start: Option<String>,
    end: Option<String>,
    require: Vec<MoveList>,
    forbid: Vec<MoveList>,
}

impl Demands {
    /// Demands a closed tour.
    #[must_use]
    pub fn closed(self) -> Self {
        Self { closed: true, ..self }
    }

    /// Demands one tour, open or closed: no tourney, and no other tour before it in its file.
    #[must_use]
    pub fn single(self) -> Self {
        Self { single: true, ..self }
    }

    /// Demands a first square, named as for [`Board::square`].
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) if the text names no square.
    pub fn start(self, square: &str) -> Result<Self> {
        Ok(Self { start: Some(Board::require_name(square)?), ..self })
    }

    /// Demands a last square, named as for [`Board::square`].
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) if the text names no square.
    pub fn end(self, square: &str) -> Result<Self> {
        Ok(Self { end: Some(Board::require_name(square)?), ..self })
    }

    /// Demands some moves, in either direction. The move that closes a tour is one of its moves.
    ///
    /// # Errors
    ///
    /// [`Usage`](crate::Error::Usage) if a pair of squares is no knight's move.
    pub fn require(mut self, moves: MoveList) -> Result<Self> {
        moves.check()?;
        self.require.push(moves);
        Ok(self)
    }

    /// Demands that a tour has none of some moves.
    ///
    /// # Errors
    ///
    /// As [`require`](Self::require).
    pub fn forbid(mut self, moves: MoveList) -> Result<Self> {
        moves.check()?;
        self.forbid.push(moves);
        Ok(self)
    }

    /// The first rule that a cover breaks. A rule that does not fit its board is broken too.
    fn broken_rule(&self, cover: &Cover) -> Option<String> {
        if self.require.is_empty() && self.forbid.is_empty() {
            return None;
        }
        let board = cover.board();
        let placed = |lists: &[MoveList]| lists.iter().map(|list| list.on(board)).collect::<Result<Vec<_>>>();
        let broken = || {
            let rules = Rules::checked(board, &placed(&self.require)?.concat(), &placed(&self.forbid)?.concat())?;
            Result::<_>::Ok(rules.broken_by(board, &cover.drawn_moves()?.0))
        };
        broken().unwrap_or_else(|error| Some(error.to_string()))
    }

    /// Why the entry does not pass: its first fault, or each demand that it does not meet.
    pub fn unmet(&self, entry: &Entry) -> Option<String> {
        let cover = match &entry.cover {
            Ok(cover) => cover,
            Err(fault) => return Some(fault.clone()),
        };
        let Some(ends) = cover.first_and_last() else {
            let is_for_tours = self.closed || self.single || self.start.is_some() || self.end.is_some();
            return is_for_tours.then(|| "it is not one tour".to_owned()).or_else(|| self.broken_rule(cover));
        };
        let board = cover.board();
        let wanted = [&self.start, &self.end].map(|name| name.as_ref().map(|name| (name, board.square(name).ok())));
        let is_closed = cover.verdict() == Verdict::Closed;
        let ends = if is_closed && matches!(entry.notation, Notation::Moves | Notation::Edges) {
            renumbered(cover, wanted.map(|wanted| wanted.and_then(|(_, square)| square))).unwrap_or(ends)
        } else {
            ends
        };
        let mut faults: Vec<String> =
            (self.closed && !is_closed).then(|| "it is not closed".to_owned()).into_iter().collect();
        faults.extend((self.single && entry.follows_another).then(|| "it is not the only tour of its file".to_owned()));
        for ((verb, found), wanted) in ["starts", "ends"].into_iter().zip(ends).zip(wanted) {
            if let Some((name, _)) = wanted.filter(|&(_, square)| square != Some(found)) {
                let found = if name.contains(',') { found.to_string() } else { board.algebraic(found) };
                faults.push(format!("it {verb} at {found}, not {name}"));
            }
        }
        faults.extend(self.broken_rule(cover));
        (!faults.is_empty()).then(|| faults.join("; "))
    }
}

/// `moves` and `edges` do not record where a closed tour starts, so it is given the ends that suit it best.
fn renumbered(cover: &Cover, [start, end]: [Option<Square>; 2]) -> Option<[Square; 2]> {
    let known = start.or(end).filter(|&square| cover.board().contains(square))?;
    let neighbours = crate::board::bits(cover.planes.moves(known)).map(|m| known.step(m));
    let other = neighbours.max_by_key(|&square| Some(square) == end)?;
    Some(if start.is_some() { [known, other] } else { [other, known] })
}
