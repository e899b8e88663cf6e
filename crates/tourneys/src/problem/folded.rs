//! A symmetric problem as problems on a folded board, and the quick proofs that it has no solution.
//!
//! A turn or reflection that keeps a closed tour either moves every square along it, or runs it backwards. In the
//! first case the folded tour is a cycle. In the second it is a path between two *hinges*, each a square that stays
//! in place or a move that is its own image. An open tour always runs backwards, about one hinge.

use super::{Fold, Goal, Map, Problem, Symmetry, bounds};
use crate::board::{Board, Square, bits};
use crate::support::{Error, Result, plural};

/// One cycle or path through every home of a folded board.
#[derive(Clone, Debug)]
pub(crate) struct Folded {
    pub board: Board,
    pub fold: Fold,
    /// The homes at which the path must end, hinges first.
    pub ends: Vec<Square>,
    /// How many of its ends may be anywhere.
    pub free: usize,
    /// The moves that are their own images, and are part of the tour.
    pub hinges: Vec<[Square; 2]>,
}

impl Folded {
    /// The homes that are cells, in reading order.
    pub fn homes(&self) -> impl Iterator<Item = Square> + '_ {
        self.board.squares().filter(|&cell| self.fold.is_home(cell))
    }

    /// The edges of the folded board at a home.
    pub fn moves(&self, home: Square) -> u8 {
        self.fold.moves(home) & self.board.moves(home)
    }

    /// Whether it is a cycle that must unfold into one.
    pub fn must_be_odd(&self) -> bool {
        self.fold.map != Map::Identity && self.ends.is_empty() && self.free == 0
    }
}

impl Problem {
    /// The problem itself, as one on a board that is not folded.
    pub fn flat(&self) -> Folded {
        let free = if self.goal == Goal::Open { 2 - self.fixed.len() } else { 0 };
        let (board, ends) = (self.board.clone(), self.fixed.clone());
        Folded { fold: Fold::flat(&board), board, ends, free, hinges: Vec::new() }
    }

    /// The error for a proof that no tour has a symmetry.
    pub fn none_with(&self, symmetry: Symmetry, reason: &str) -> Error {
        self.none_that(&format!(" with {}", symmetry.description()), reason)
    }

    /// The ways in which a tour could have a symmetry. Fails with a proof if a simple argument leaves none.
    pub fn foldings(&self, symmetry: Symmetry) -> Result<Vec<Folded>> {
        let folds = symmetry.folds(&self.board);
        let (mut ways, mut reasons) = (Vec::new(), Vec::new());
        for &fold in folds.iter().filter(|&&fold| stray_cell(&self.board, fold).is_none()) {
            match self.foldings_by(fold) {
                Ok(found) => ways.extend(found),
                Err(reason) => reasons.push(reason),
            }
        }
        if !ways.is_empty() {
            return Ok(ways);
        }
        // An axis between two lines of squares says more than one through them.
        reasons.sort_by_key(|reason| reason.starts_with("the mirror's axis"));
        let reason = reasons.into_iter().next().unwrap_or_else(|| self.lopsided(&folds));
        Err(self.none_with(symmetry, &reason))
    }

    /// The ways in which one fold of the board could keep a tour, or why there is none.
    pub fn foldings_by(&self, fold: Fold) -> Result<Vec<Folded>, String> {
        self.hinged(fold).and_then(|found| self.counted(found))
    }

    /// Why the board itself lacks the symmetry.
    fn lopsided(&self, folds: &[Fold]) -> String {
        let board = &self.board;
        match folds.first().and_then(|&fold| Some((fold, stray_cell(board, fold)?))) {
            Some((fold, cell)) => {
                let (cell, image) = (board.describe(cell), board.describe(fold.image(cell)));
                let axis = if folds.len() > 1 { "about any axis: from left to right, for one," } else { "itself:" };
                format!("the board lacks that symmetry {axis} {cell} is a square, and its image {image} is a hole")
            }
            None if board.has_holes() => {
                let (_, width, height) = bounds(board);
                format!("its squares span {width}x{height}, and a quarter turn needs a shape as tall as it is wide")
            }
            None => "a quarter turn needs a square board".to_owned(),
        }
    }

    /// The folded problems of one fold, one for each choice of hinges, or why there is none.
    pub fn hinged(&self, fold: Fold) -> Result<Vec<Folded>, String> {
        let (board, open) = (&self.board, self.goal == Goal::Open);
        let still = still_cells(board, fold);
        let is_turn = matches!(fold.map, Map::Half | Map::Quarter);
        match (fold.map, &self.fixed[..]) {
            (Map::Quarter, _) if open => return Err("a path has two ends, and a quarter turn would make four".into()),
            (Map::Quarter, _) if !still.is_empty() => return Err("the centre would need four moves".into()),
            (_, &[first, last]) if fold.image(first) != last => {
                return Err("the two ends must be each other's images".into());
            }
            (_, &[end]) if fold.fixes(end) && board.cells() > 1 => {
                return Err("that square is its own image, and the ends are not".into());
            }
            _ => {}
        }
        let given = self.fixed.first().map(|&end| fold.home(end));
        let way = |hinges: &[[Square; 2]]| {
            let ends =
                still.iter().copied().chain(hinges.iter().map(|hinge| fold.home(hinge[0]))).chain(given).collect();
            let free = usize::from(open && given.is_none());
            Folded { board: board.clone(), fold, ends, free, hinges: hinges.to_vec() }
        };
        let moves = still_moves(board, fold);
        let mut ways = match (open, still.len()) {
            (false, 0) if moves.len() == 2 => vec![way(&[]), way(&moves)],
            (false, 0 | 2) | (true, 1) => vec![way(&[])],
            (true, 0) => moves.chunks(1).map(way).collect(),
            _ => Vec::new(),
        };
        ways.retain(|way| board.cells() <= 2 || !matches!(way.ends[..], [a, b] if a == b));
        let on_axis = plural(still.len() as u64, "square");
        match (open, is_turn) {
            _ if !ways.is_empty() => Ok(ways),
            (true, true) => {
                Err("the middle of the path must lie on the board's centre, and no square or move of it can".into())
            }
            (false, true) => Err("the centre square would need a second square that stays in place".into()),
            (true, false) => {
                Err(format!("the mirror's axis runs through {on_axis}, and a symmetric path has just one there"))
            }
            (false, false) => {
                Err(format!("the mirror's axis runs through {on_axis}, and a symmetric tour has none or two there"))
            }
        }
    }

    /// Those of one fold's problems that the number of cells allows.
    fn counted(&self, mut ways: Vec<Folded>) -> Result<Vec<Folded>, String> {
        let (fold, cells) = (ways[0].fold, self.board.cells());
        let moves = cells / u64::from(fold.order());
        ways.retain(|way| !way.must_be_odd() || (moves % 2 == 1) == fold.swaps_colours());
        if !ways.is_empty() {
            return Ok(ways);
        }
        let (image, knight) = if fold.swaps_colours() { ("the other", "even") } else { ("the same", "odd") };
        Err(format!(
            "a square's image has {image} colour, and would come {moves} moves later: that is {knight}, and a knight \
             changes colour at every move"
        ))
    }
}

/// A cell whose image is a hole.
pub(crate) fn stray_cell(board: &Board, fold: Fold) -> Option<Square> {
    board.has_holes().then(|| board.squares().find(|&cell| !board.contains(fold.image(cell))))?
}

/// The cells that a fold leaves in place.
fn still_cells(board: &Board, fold: Fold) -> Vec<Square> {
    let (width, height) = (fold.width, fold.height);
    let place = |along: u32| match fold.map {
        Map::LeftRight => (width / 2, along),
        Map::TopBottom => (along, height / 2),
        Map::Diagonal => (along, along),
        Map::Antidiagonal => (along, height - 1 - along),
        _ => (width / 2, height / 2),
    };
    let length = match fold.map {
        Map::Identity | Map::Half | Map::Quarter => 1,
        Map::LeftRight => height,
        _ => width,
    };
    let axis = (0..length).map(place).map(|(x, y)| fold.corner.offset(x as i32, y as i32));
    axis.filter(|&square| board.contains(square) && fold.fixes(square)).collect()
}

/// The moves that a fold turns end for end. Only a half turn does, to those across the centre.
fn still_moves(board: &Board, fold: Fold) -> Vec<[Square; 2]> {
    let centre = fold.corner.offset(fold.width as i32 / 2, fold.height as i32 / 2);
    let near = (0..9).map(|at| centre.offset(at % 3 - 1, at / 3 - 1)).filter(|&square| board.contains(square));
    let moves = near.flat_map(|cell| bits(board.moves(cell) & 0xf0).map(move |m| [cell, cell.step(m)]));
    moves.filter(|&[from, to]| fold.map == Map::Half && fold.image(from) == to).collect()
}
