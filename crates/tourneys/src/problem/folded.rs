//! A problem as problems on a folded board, and the quick proofs that no cover has a symmetry.
//!
//! A turn or reflection that keeps a cycle either moves every square along it, or runs it backwards. In the first
//! case the folded cycle is a cycle. In the second it is a path between two *hinges*, each a square that stays in
//! place or a move that is its own image. An open tour always runs backwards, about one hinge. Each choice of a fold
//! and of its hinges is one *way* to solve the problem. Without a symmetry there is one way, whose fold is flat.

use super::{Draft, Fold, Form, Map, Problem, Rules, Symmetry, bounds};
use crate::board::{Board, Square, bits};
use crate::planes::Planes;
use crate::support::{Result, plural};

/// A board this small can fold into nothing but moves between a square and its own images, which no graph of homes
/// expresses. So it is left flat, and its few covers are looked at.
const TINY: u64 = 8;

/// One way: a cover of the homes of a folded board.
#[derive(Clone, Debug)]
pub(crate) struct Folded {
    pub board: Board,
    pub fold: Fold,
    /// Whether the cover must be one cycle or one path.
    pub is_one_piece: bool,
    /// The homes that take one edge only, hinges first.
    pub ends: Vec<Square>,
    /// How many more such ends there are, which may be anywhere.
    pub free: usize,
    /// The moves of the cover between a square and its own image. They are no edges of the folded board.
    pub hinges: Vec<[Square; 2]>,
    /// The rules, with their images.
    pub rules: Rules,
}

impl Folded {
    /// The homes that are cells, in reading order.
    pub fn homes(&self) -> impl Iterator<Item = Square> + '_ {
        self.board.squares().filter(|&cell| self.fold.is_home(cell))
    }

    pub fn is_flat(&self) -> bool {
        self.fold.map == Map::Identity
    }

    /// Whether it is one cycle, which must unfold into one.
    pub fn must_be_odd(&self) -> bool {
        !self.is_flat() && self.is_one_piece && self.ends.is_empty() && self.free == 0
    }

    /// The colour of a home. Where the fold swaps the colours there is only one.
    pub fn colour(&self, home: Square) -> usize {
        if self.fold.swaps_colours() { 0 } else { home.colour() }
    }

    /// How many of the free ends have each colour. It assumes that the colours allow a cover.
    pub fn free_ends(&self) -> [u8; 2] {
        if self.free == 0 || self.fold.swaps_colours() {
            return [self.free as u8, 0];
        }
        // Every edge has a square of each colour, so the ends must take up the difference.
        let sign = |home: Square| 1 - 2 * home.colour() as i64;
        let [light, dark] = self.board.colour_counts().map(|count| count as i64);
        let surplus = if self.is_flat() { light - dark } else { self.homes().map(sign).sum() };
        let surplus = 2 * surplus - self.ends.iter().copied().map(sign).sum::<i64>();
        let light = ((self.free as i64 + surplus) / 2).clamp(0, self.free as i64) as u8;
        [light, self.free as u8 - light]
    }

    /// The cover of the whole board, from the images of every edge and from the homes at which the folded cover ends.
    pub fn draft(&self, mut planes: Planes, ends: Vec<Square>) -> Draft {
        if self.is_flat() {
            return Draft { planes, ends };
        }
        self.hinges.iter().for_each(|&[a, b]| planes.toggle_between(a, b));
        let end = ends.into_iter().find(|&end| planes.moves(end).count_ones() == 1);
        Draft { planes, ends: end.map_or(Vec::new(), |end| self.fold.orbit(end).collect()) }
    }

    /// Why the rules cannot be obeyed, given that of `own_moves` the cover holds the hinges and no other.
    fn clash(&self, ends: &[Square], own_moves: &[[Square; 2]]) -> Option<String> {
        let is_hinge = |&[a, b]: &[Square; 2]| self.hinges.contains(&[a, b]) || self.hinges.contains(&[b, a]);
        let own = own_moves.iter().map(|pair| (*pair, is_hinge(pair)));
        self.rules.iter().chain(own).collect::<Rules>().clash(&self.board, ends)
    }
}

impl Problem {
    /// The way of a problem with no symmetry.
    pub fn flat(&self) -> Folded {
        let goal = &self.goal;
        Folded {
            board: self.board.clone(),
            fold: Fold::flat(&self.board),
            is_one_piece: goal.form != Form::Tourney,
            ends: goal.ends.clone(),
            free: if goal.form == Form::Open { 2 - goal.ends.len() } else { 0 },
            hinges: Vec::new(),
            rules: goal.rules.clone(),
        }
    }

    /// Whether no weave can hold it, so that its few covers are listed, and each is looked at for the symmetry.
    pub fn is_too_small_to_fold(&self) -> bool {
        self.goal.symmetry.is_some() && self.board.cells() <= TINY || !self.goal.is_plain() && self.board.cells() == 1
    }

    /// The ways in which it could be solved. Fails with a proof if a simple argument leaves none.
    pub fn ways(&self) -> Result<Vec<Folded>> {
        let Some(symmetry) = self.goal.symmetry.filter(|_| !self.is_too_small_to_fold()) else {
            return Ok(vec![self.flat()]);
        };
        let mut folds = symmetry.folds(&self.board);
        folds.retain(|fold| fold.stray_cell(&self.board).is_none());
        // An axis between two lines of squares gives a better reason than one through them.
        folds.sort_by_key(|fold| fold.still_squares().next().is_some());
        let tried: Vec<_> = folds.into_iter().map(|fold| self.ways_by(fold)).collect();
        match tried.first() {
            None => Err(self.none(&self.lopsided(symmetry))),
            Some(Err(reason)) if tried.iter().all(Result::is_err) => Err(self.none(reason)),
            _ => Ok(tried.into_iter().flatten().flatten().collect()),
        }
    }

    /// The ways of one fold of the board, or why there is none.
    pub fn ways_by(&self, fold: Fold) -> Result<Vec<Folded>, String> {
        let mut ways = self.hinged(fold)?;
        let moves = self.board.cells() / u64::from(fold.order());
        ways.retain(|way| !way.must_be_odd() || (moves % 2 == 1) == fold.swaps_colours());
        if !ways.is_empty() {
            return Ok(ways);
        }
        let (image, parity) = if fold.swaps_colours() { ("the other", "even") } else { ("the same", "odd") };
        Err(format!(
            "a square's image has {image} colour, and would come {moves} moves later: that is {parity}, and a knight \
             changes colour at every move"
        ))
    }

    /// Why the board itself lacks a symmetry.
    pub fn lopsided(&self, symmetry: Symmetry) -> String {
        let board = &self.board;
        let folds = symmetry.folds(board);
        match folds.first().and_then(|&fold| Some((fold, fold.stray_cell(board)?))) {
            Some((fold, cell)) => {
                let [cell, image] = [cell, fold.image(cell)].map(|square| board.describe(square));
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

    /// As [`ways_by`](Self::ways_by), but with no look at the number of squares, which a fit may change.
    pub fn hinged(&self, fold: Fold) -> Result<Vec<Folded>, String> {
        let board = &self.board;
        let form = self.goal.form;
        let still: Vec<Square> = fold.still_squares().filter(|&square| board.contains(square)).collect();
        match (fold.map, &self.goal.ends[..]) {
            (Map::Quarter, _) if form == Form::Open => {
                return Err("a path has two ends, and a quarter turn would make four".into());
            }
            (Map::Quarter, _) if !still.is_empty() => return Err("the centre would need four moves".into()),
            (_, &[first, last]) if fold.image(first) != last => {
                return Err("the two ends must be each other's images".into());
            }
            (_, &[end]) if fold.fixes(end) => return Err("that square is its own image, and the ends are not".into()),
            _ => {}
        }
        let own = own_moves(board, fold);
        let choices: Vec<&[[Square; 2]]> = match (form, still.len(), own.len()) {
            (Form::Open, 0, _) => own.chunks(1).collect(),
            (Form::Open, 1, _) => vec![&[]],
            (Form::Tourney, 0, 1..) if fold.map == Map::Quarter => {
                let all = (own.len() > 1).then_some(&own[..]);
                [&[][..]].into_iter().chain(own.chunks(1)).chain(all).collect()
            }
            (Form::Closed | Form::Tourney, 0, 2) if fold.map == Map::Half => vec![&[], &own],
            (Form::Closed, 0 | 2, _) => vec![&[]],
            (Form::Tourney, count, _) if count % 2 == 0 => vec![&[]],
            _ => Vec::new(),
        };
        let mut ways: Vec<Folded> = choices.into_iter().filter_map(|hinges| self.way(fold, &still, hinges)).collect();
        let mut clash = None;
        if !self.goal.rules.is_empty() {
            let ends: Vec<Square> = self.goal.ends.iter().flat_map(|&end| fold.orbit(end)).collect();
            ways.retain(|way| way.clash(&ends, &own).map(|reason| clash = Some(reason)).is_none());
        }
        let axis = format!("the mirror's axis runs through {}", plural(still.len() as u64, "square"));
        Err(match (clash, form, matches!(fold.map, Map::Half | Map::Quarter)) {
            _ if !ways.is_empty() => return Ok(ways),
            (Some(reason), ..) => format!("with the images of those moves, {reason}"),
            (_, Form::Open, true) => {
                "the middle of the path must lie on the board's centre, and no square or move of it can".into()
            }
            (_, _, true) => "the centre square would need a second square that stays in place".into(),
            (_, Form::Open, _) => format!("{axis}, and a symmetric path has just one there"),
            (_, Form::Closed, _) => format!("{axis}, and a symmetric tour has none or two there"),
            (_, Form::Tourney, _) => format!("{axis}, and each symmetric cycle has none or two there"),
        })
    }

    /// The way with these hinges, unless its path would have both ends on one square.
    fn way(&self, fold: Fold, still: &[Square], hinges: &[[Square; 2]]) -> Option<Folded> {
        let given = self.goal.ends.first().map(|&end| fold.home(end).0);
        let free = usize::from(self.goal.form == Form::Open && given.is_none());
        let mut way = Folded { fold, free, rules: self.goal.rules.with_images(fold), ..self.flat() };
        way.ends = still.to_vec();
        if fold.map == Map::Quarter {
            // Such a move and its images are a whole cycle of four, so their squares take no part in the rest.
            way.hinges = hinges.iter().flat_map(|&hinge| fold.images(hinge)).collect();
            way.board = way.board.with_holes(way.hinges.iter().map(|hinge| hinge[0])).ok()?;
        } else {
            way.hinges = hinges.to_vec();
            way.ends.extend(hinges.iter().map(|hinge| fold.home(hinge[0]).0).chain(given));
        }
        (!matches!(way.ends[..], [a, b] if a == b)).then_some(way)
    }
}

/// The moves from a home to its own image. Only a turn has any, and they lie round its centre.
fn own_moves(board: &Board, fold: Fold) -> Vec<[Square; 2]> {
    let near = (0..25).map(|at| fold.centre().offset(at % 5 - 2, at / 5 - 2));
    let homes = near.filter(|&square| board.contains(square) && fold.spans(square) && fold.is_home(square));
    let moves = homes.flat_map(|home| bits(board.moves(home)).map(move |m| [home, home.step(m)]));
    moves.filter(|&[from, to]| fold.image(from) == to).collect()
}
