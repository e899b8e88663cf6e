//! The number of edges at each cell of the frontier, and how one cell changes it.

use crate::support::{Clock, Result, memory, parallel};

/// Two bits for each slot of the frontier, which hold its cell's number of edges. A free slot holds 0.
pub(super) type Pattern = u64;

pub(crate) const SLOTS: usize = 32;

/// The low bit of each slot. In a pattern it is set where a path ends.
pub(super) const ENDS: Pattern = 0x5555_5555_5555_5555;

/// One cell's turn. Slots are named by their low bit.
pub(super) struct Stage {
    pub own: Pattern,
    /// The sets of slots to which it may take edges.
    pub choices: Vec<Pattern>,
    /// The slots that must have at least one edge after it, and those that must have two.
    pub needs: [Pattern; 2],
    /// Whether a cycle may close before the tour is whole.
    pub any_cycle: bool,
    /// The pattern after it of a tour that is whole, if the frontier has reached every cell.
    pub whole: Option<Pattern>,
}

impl Stage {
    /// What a choice adds to a pattern. It is the same for all, so patterns in order stay in order.
    fn change(&self, choice: Pattern) -> Pattern {
        choice.wrapping_sub(self.own * Pattern::from(2 - choice.count_ones()))
    }

    /// The pattern that a choice leads to, if the choice is allowed.
    #[inline]
    fn apply(&self, before: Pattern, choice: Pattern, change: Pattern) -> Option<Pattern> {
        let after = before.wrapping_add(change);
        let fits = before & (3 * self.own) == choice.wrapping_sub(change) && before & choice << 1 == 0;
        let is_viable =
            (after | after >> 1) & self.needs[0] == self.needs[0] && after >> 1 & self.needs[1] == self.needs[1];
        let closes = choice != 0 && after & ENDS == 0;
        (fits & is_viable & (!closes || self.any_cycle || self.whole == Some(after))).then_some(after)
    }

    fn changes(&self) -> impl Iterator<Item = (Pattern, Pattern)> + '_ {
        self.choices.iter().map(|&choice| (choice, self.change(choice)))
    }

    /// Every pattern that some patterns lead to, in order.
    fn successors(&self, before: &[Pattern]) -> Result<Vec<Pattern>> {
        let mut after = Vec::new();
        for (choice, change) in self.changes() {
            memory::grow(&mut after, before.len(), "counting on this board")?;
            after.extend(before.iter().filter_map(|&pattern| self.apply(pattern, choice, change)));
        }
        // The stable sort merges the runs that are in order already.
        after.sort();
        after.dedup();
        after.shrink_to_fit();
        Ok(after)
    }

    /// Those of some patterns that lead to one of `after`. Both lists are in order.
    fn leading_to(&self, before: &[Pattern], after: &[Pattern]) -> Vec<Pattern> {
        let mut leads = vec![false; before.len()];
        for (choice, change) in self.changes() {
            let mut at = None;
            for (&pattern, leads) in before.iter().zip(&mut leads) {
                if let Some(next) = self.apply(pattern, choice, change).filter(|_| !*leads) {
                    let at = at.get_or_insert_with(|| after.partition_point(|&other| other < next));
                    *leads = advance(after, at, next);
                }
            }
        }
        before.iter().zip(leads).filter(|&(_, leads)| leads).map(|(&pattern, _)| pattern).collect()
    }
}

/// Moves a place in a sorted list up to `wanted`, and says whether it is there.
#[inline]
fn advance(list: &[Pattern], at: &mut usize, wanted: Pattern) -> bool {
    while list.get(*at).is_some_and(|&pattern| pattern < wanted) {
        *at += 1;
    }
    list.get(*at) == Some(&wanted)
}

/// Before the first stage and after each, in order, the patterns that can be both reached and finished.
pub(super) fn useful(stages: &[Stage], clock: &Clock) -> Result<Vec<Vec<Pattern>>> {
    let mut layers = vec![vec![0]];
    for (at, stage) in stages.iter().enumerate() {
        clock.check()?;
        clock.report("planning the count", u64::MAX, at, 2 * stages.len());
        layers.push(stage.successors(&layers[at])?);
    }
    for (at, stage) in stages.iter().enumerate().rev() {
        clock.check()?;
        clock.report("planning the count", u64::MAX, 2 * stages.len() - at - 1, 2 * stages.len());
        let parts =
            parallel::map(layers[at].chunks(1 << 14).collect(), |part| Ok(stage.leading_to(part, &layers[at + 1])))?;
        layers[at] = parts.concat();
    }
    Ok(layers)
}

/// Finds the patterns that lead to each of a rising series.
pub(super) struct Sources<'a> {
    stage: &'a Stage,
    before: &'a [Pattern],
    /// Each choice, its change, and how far the search for its sources has come, once it has begun.
    cursors: Vec<(Pattern, Pattern, Option<usize>)>,
}

impl<'a> Sources<'a> {
    pub fn new(stage: &'a Stage, before: &'a [Pattern]) -> Self {
        Self { stage, before, cursors: stage.changes().map(|(choice, change)| (choice, change, None)).collect() }
    }

    /// Their places among the patterns before the stage.
    #[inline]
    pub fn of(&mut self, after: Pattern) -> impl Iterator<Item = usize> {
        let (stage, before, taken) = (self.stage, self.before, (after | after >> 1) & ENDS);
        self.cursors.iter_mut().filter(move |(choice, ..)| taken & choice == *choice).filter_map(
            move |(choice, change, at)| {
                let source = after.wrapping_sub(*change);
                let at = at.get_or_insert_with(|| before.partition_point(|&other| other < source));
                (advance(before, at, source) && stage.apply(source, *choice, *change).is_some()).then_some(*at)
            },
        )
    }
}
