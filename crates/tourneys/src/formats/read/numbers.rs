//! The numbers and marks of some lines, just as they come. That is all that a list or a plain grid needs.

use super::table::{BLANK, FIRST, HOLE, LAST, Table, counts, is_number};
use super::tokens::Token;
use crate::support::Result;

/// The lines to take off the top.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Trim {
    /// One that may give the size.
    pub header: bool,
    /// One that numbers the columns of a list, as a data frame does.
    pub labels: bool,
}

impl Table {
    pub fn new<'a>(rows: impl Iterator<Item = (u32, &'a [Token])>) -> Result<Self> {
        let value = |token: &Token| match *token {
            Token::Number(number) => Some(number),
            Token::Hole => Some(HOLE),
            Token::Blank => Some(BLANK),
            Token::First => Some(FIRST),
            Token::Last => Some(LAST),
            _ => None,
        };
        Self::of(rows.map(|(line, tokens)| (line, tokens.iter().filter_map(value))))
    }

    fn is_labels(&self, y: usize) -> bool {
        let labels = self.row(y).iter().copied().filter(|&value| is_number(value));
        self.height() > 2 && counts(labels.clone()) && labels.count() > 1
    }

    /// The ways to trim it that its first lines allow, with none first.
    pub fn trims(&self) -> impl Iterator<Item = Trim> {
        let all = (0..4).map(|bits| Trim { labels: bits & 1 != 0, header: bits & 2 != 0 });
        all.filter(|trim| !trim.header || (self.height() > 1 && self.row(0).len() <= 3))
            .filter(|trim| !trim.labels || self.is_labels(trim.header.into()))
    }

    /// Whether an edge looks like labels or sums, which only the table's layout can settle.
    pub fn may_have_rim(&self) -> bool {
        let last = self.height().saturating_sub(1);
        let middle = self.row(last / 2);
        let above = self.row((last / 2).saturating_sub(1));
        let follows = |pair: Option<(&i32, &i32)>| pair.is_some_and(|(a, b)| a.abs_diff(*b) == 1);
        let is_sum = |value: Option<&i32>| value.is_some_and(|&value| i64::from(value) > self.values.len() as i64);
        [0, 1, last].into_iter().any(|y| self.is_labels(y) || is_sum(self.row(y).first()))
            || follows(middle.first().zip(above.first()))
            || follows(middle.last().zip(above.last()))
            || [middle.first(), middle.last()].into_iter().any(is_sum)
    }

    /// A copy without the trimmed lines, and without dashes that only part numbers or rule off rows.
    pub fn trimmed(&self, trim: Trim) -> Result<Self> {
        let first = usize::from(trim.header) + usize::from(trim.labels);
        let rows = (first..self.height()).map(|y| (self.line(y), self.row(y)));
        let is_rule = |row: &[i32]| row.iter().all(|&value| value == BLANK);
        // In a sparse grid every other square may be blank too, but some row then starts with one.
        let is_parted =
            |row: &[i32]| row.len() % 2 == 1 && (0..).zip(row).all(|(x, &value)| (value == BLANK) == (x % 2 == 1));
        let parted = rows.clone().all(|(_, row)| is_parted(row) || is_rule(row));
        let rules = rows.clone().filter(|(_, row)| is_rule(row)).count();
        let is_ruled = 2 * rules + 1 >= rows.len()
            && rules > 1
            && rows.clone().zip(rows.clone().skip(1)).all(|(a, b)| is_rule(a.1) != is_rule(b.1));
        let width = self.width();
        let kept = rows.filter(|(_, row)| !is_rule(row) || (!parted && !is_ruled && row.len() == width));
        let mut table = Self::of(kept.map(|(line, row)| (line, row.iter().step_by(1 + usize::from(parted)).copied())))?;
        table.header.extend(self.row(0).iter().filter(|_| trim.header));
        Ok(table)
    }

    pub fn needs_tidying(&self) -> bool {
        self.values.contains(&BLANK)
    }
}
