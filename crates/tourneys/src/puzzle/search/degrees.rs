//! Reasoning on moves: the tour enters each square once and leaves it once, by two different moves.

use super::bits::{Bits, each_move, tally};
use super::state::{Narrowed, Setting, State, forbid};

impl<const W: usize> State<W> {
    /// Forces the moves that a square cannot do without, and drops those that it has no room for.
    pub(super) fn two_moves_a_square(&mut self, setting: &Setting<W>) -> Narrowed<bool> {
        let mut changed = false;
        loop {
            let before = (self.exits, self.forced);
            for side in 0..2 {
                self.one_way_out_and_in(setting, side)?;
                self.two_neighbours(setting, side)?;
            }
            if before == (self.exits, self.forced) {
                return Ok(changed);
            }
            changed = true;
        }
    }

    /// The squares of `side` where the tour can start, and those where it can stop.
    fn ends(&self, setting: &Setting<W>, side: usize) -> [Bits<W>; 2] {
        [0, self.homes.len() - 1]
            .map(|end| if !setting.closed && end % 2 == side { self.homes[end] } else { Bits::NONE })
    }

    /// The moves that leave `side` pair its squares off with those of the other.
    fn one_way_out_and_in(&mut self, setting: &Setting<W>, side: usize) -> Narrowed {
        let (other, exits) = (1 - side, self.exits[side]);
        let entries = each_move(|m| setting.across(exits[m], side, m));
        let must_leave = setting.squares[side] & !self.ends(setting, side)[1];
        let must_enter = setting.squares[other] & !self.ends(setting, other)[0];
        let ([can_leave, exit_choice, _], [can_enter, entry_choice, _]) = (tally(&exits), tally(&entries));
        forbid(must_leave & !can_leave | must_enter & !can_enter)?;

        let (one_exit, one_entry) = (must_leave & !exit_choice, must_enter & !entry_choice);
        let sure = each_move(|m| exits[m] & one_exit | setting.across(entries[m] & one_entry, other, m));
        let landed = each_move(|m| setting.across(sure[m], side, m));
        let ([left, left_twice, _], [entered, entered_twice, _]) = (tally(&sure), tally(&landed));
        forbid(left_twice | entered_twice)?;
        for m in 0..8 {
            self.exits[side][m] = sure[m] | setting.across(entries[m] & !entered, other, m) & !left;
            self.exits[other][m] &= !landed[m];
            self.forced[side][m] |= sure[m];
            self.forced[other][m] |= landed[m];
        }
        Ok(())
    }

    /// Each square of `side` that is not an end has two neighbours, whichever way the tour runs.
    fn two_neighbours(&mut self, setting: &Setting<W>, side: usize) -> Narrowed {
        let (other, [starts, stops]) = (1 - side, self.ends(setting, side));
        let moves = each_move(|m| self.exits[side][m] | setting.across(self.exits[other][m], other, m));
        let (inner, [_, two, three]) = (setting.squares[side] & !(starts | stops), tally(&moves));
        let forced = each_move(|m| self.forced[side][m] | moves[m] & inner & !three);
        let [_, full, overfull] = tally(&forced);
        forbid((0..8).fold(inner & !two | overfull, |wrong, m| wrong | forced[m] & !moves[m]))?;
        for m in 0..8 {
            let spare = moves[m] & full & !forced[m];
            self.exits[side][m] &= !spare;
            self.exits[other][m] &= !setting.across(spare, side, m);
            self.forced[other][m] |= setting.across(forced[m], side, m);
        }
        self.forced[side] = forced;
        for end in [0, self.homes.len() - 1].into_iter().filter(|end| !setting.closed && end % 2 == side) {
            self.homes[end] &= !full;
        }
        Ok(())
    }
}
