//! Rules on moves: those that a cover must hold, and those that it must not.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Fold;
use crate::board::{Board, Square, bits};
use crate::planes::Planes;
use crate::support::{Result, fail};

/// A move, in either direction, and whether it is required. If not, it is forbidden.
pub(crate) type MoveRule = ([Square; 2], bool);

/// A set of rules, which may contradict each other.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rules {
    /// For each square that has a rule, a bit for each forbidden move, and a bit for each required one.
    masks: Arc<BTreeMap<Square, [u8; 2]>>,
}

impl Rules {
    /// Fails unless each pair is a knight's move on the board. A forbidden one may touch a hole.
    pub fn checked(board: &Board, require: &[[Square; 2]], forbid: &[[Square; 2]]) -> Result<Self> {
        let mut rules = Self::default();
        for (pairs, is_required) in [(require, true), (forbid, false)] {
            let kind = if is_required { "required" } else { "forbidden" };
            for &[from, to] in pairs {
                let allowed = if is_required { board } else { &board.without_holes() };
                [from, to]
                    .into_iter()
                    .try_for_each(|square| allowed.require_cell(square, &format!("{kind} move's square")))?;
                if from.move_to(to).is_none() {
                    fail!(Usage, "the {kind} move {} is not a knight's move", board.move_name([from, to]));
                }
                rules.add([from, to], is_required);
            }
        }
        Ok(rules)
    }

    /// The rules in words, to follow "no tour". If there are many, it names the first few.
    pub fn describe(&self, board: &Board) -> String {
        const NAMED: usize = 8;
        let list = |wanted: bool| {
            let pairs = || self.iter().filter(move |&(_, is_required)| is_required == wanted);
            let mut names: Vec<String> = pairs().take(NAMED).map(|(pair, _)| board.move_name(pair)).collect();
            names
                .extend(pairs().count().checked_sub(NAMED).filter(|&more| more > 0).map(|more| format!("{more} more")));
            let last = names.pop()?;
            Some(if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) })
        };
        match (list(true), list(false)) {
            (Some(required), Some(forbidden)) => format!(" that uses {required} and avoids {forbidden}"),
            (Some(required), None) => format!(" that uses {required}"),
            (None, Some(forbidden)) => format!(" that avoids {forbidden}"),
            (None, None) => String::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.masks.is_empty()
    }

    /// Adds a rule on two squares that are a knight's move apart.
    pub fn add(&mut self, [a, b]: [Square; 2], is_required: bool) {
        for (from, to) in [(a, b), (b, a)] {
            let m = from.move_to(to).expect("a rule is on a knight's move");
            Arc::make_mut(&mut self.masks).entry(from).or_default()[usize::from(is_required)] |= 1 << m;
        }
    }

    pub fn forbidden(&self, square: Square) -> u8 {
        self.masks.get(&square).map_or(0, |masks| masks[0])
    }

    pub fn required(&self, square: Square) -> u8 {
        self.masks.get(&square).map_or(0, |masks| masks[1])
    }

    /// Whether a move is required, if there is a rule on it.
    pub fn on(&self, [from, to]: [Square; 2]) -> Option<bool> {
        let masks = self.masks.get(&from)?;
        let m = from.move_to(to)?;
        masks.iter().position(|mask| mask >> m & 1 == 1).map(|kind| kind == 1)
    }

    /// The squares that have a rule, in reading order.
    pub fn squares(&self) -> impl Iterator<Item = Square> + '_ {
        self.masks.keys().copied()
    }

    /// Each rule once.
    pub fn iter(&self) -> impl Iterator<Item = MoveRule> + '_ {
        self.masks.iter().flat_map(|(&from, masks)| {
            let downward = move |(mask, is_required): (u8, bool)| {
                bits(mask & 0xf0).map(move |m| ([from, from.step(m)], is_required))
            };
            masks.iter().copied().zip([false, true]).flat_map(downward)
        })
    }

    pub fn required_moves(&self) -> impl Iterator<Item = [Square; 2]> + '_ {
        self.iter().filter_map(|(pair, is_required)| is_required.then_some(pair))
    }

    /// The rules with all their images. A cover that the fold keeps obeys those too.
    pub fn with_images(&self, fold: Fold) -> Self {
        let inside = self.iter().filter(|(pair, _)| pair.iter().all(|&square| fold.spans(square)));
        inside.flat_map(|(pair, is_required)| fold.images(pair).map(move |image| (image, is_required))).collect()
    }

    /// The first rule that some moves break, in words.
    pub fn broken_by(&self, board: &Board, planes: &Planes) -> Option<String> {
        let has = |[from, to]: [Square; 2]| from.move_to(to).is_some_and(|m| planes.has(from, m));
        let (pair, is_required) = self.iter().find(|&(pair, is_required)| has(pair) != is_required)?;
        let fault = if is_required { "lacks the required" } else { "has the forbidden" };
        Some(format!("it {fault} move {}", board.move_name(pair)))
    }

    /// Why no cover with these ends obeys the rules, if one square shows it. It follows "since".
    pub fn clash(&self, board: &Board, ends: &[Square]) -> Option<String> {
        self.masks.iter().find_map(|(&square, &[forbidden, required])| {
            let room = 2 - u32::from(ends.contains(&square));
            let name = || board.describe(square);
            if let Some(m) = bits(forbidden & required).next() {
                return Some(format!(
                    "the move from {} to {} is both required and forbidden",
                    name(),
                    board.describe(square.step(m))
                ));
            }
            (required.count_ones() > room)
                .then(|| format!("{} would need {} moves, and has room for {room}", name(), required.count_ones()))
        })
    }
}

impl FromIterator<MoveRule> for Rules {
    fn from_iter<I: IntoIterator<Item = MoveRule>>(list: I) -> Self {
        let mut rules = Self::default();
        list.into_iter().for_each(|(pair, is_required)| rules.add(pair, is_required));
        rules
    }
}
