//! What a teacher may ask of a tour, beyond its being valid.

use super::{Entry, Notation};
use crate::board::{Board, Square};
use crate::cover::{Cover, Verdict};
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

    /// Why the entry does not pass: its first fault, or each demand that it does not meet.
    pub fn unmet(&self, entry: &Entry) -> Option<String> {
        let cover = match &entry.cover {
            Ok(cover) => cover,
            Err(fault) => return Some(fault.clone()),
        };
        let Some(ends) = cover.first_and_last() else {
            return (*self != Self::default()).then(|| "it is not one tour".to_owned());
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
