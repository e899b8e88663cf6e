//! Rows of numbers, and the labels round them.

use super::tokens::Token;
use crate::support::{Result, memory};

/// Values that stand for the marks in a grid. No number is this low.
pub(super) const HOLE: i32 = i32::MIN;
pub(super) const BLANK: i32 = i32::MIN + 1;
/// A field with nothing in it, and one that is no number and no mark.
pub(super) const EMPTY: i32 = i32::MIN + 2;
pub(super) const DAMAGED: i32 = i32::MIN + 3;
pub(super) const FIRST: i32 = i32::MIN + 4;
pub(super) const LAST: i32 = i32::MIN + 5;

pub(super) fn is_number(value: i32) -> bool {
    value > LAST
}

#[derive(Default)]
pub(super) struct Table {
    pub values: Vec<i32>,
    /// Where each row ends in `values`, and its line in the file.
    rows: Vec<(u32, u32)>,
    /// A first line that was set aside, since it may give the size.
    pub header: Vec<i32>,
}

/// What to take off a table.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Trim {
    pub header: bool,
    top: bool,
    pub bottom: bool,
    /// Labels at the start or the end of every row.
    pub sides: bool,
    /// The edges that hold the sums of the rows or of the columns.
    pub sums: bool,
}

/// Whether the values count up from 0 or 1, or down to it.
pub(super) fn counts(values: impl Iterator<Item = i32> + Clone) -> bool {
    let rises_by =
        |step: i64| values.clone().zip(values.clone().skip(1)).all(|(a, b)| i64::from(b) - i64::from(a) == step);
    (matches!(values.clone().next(), Some(0 | 1)) && rises_by(1))
        || (rises_by(-1) && matches!(values.last(), Some(0 | 1)))
}

impl Table {
    pub fn new<'a>(rows: impl Iterator<Item = (u32, &'a [Token])>) -> Result<Self> {
        let mut table = Self::default();
        for (line, tokens) in rows {
            let start = table.values.len();
            memory::grow(&mut table.values, tokens.len(), "the numbers of the file")?;
            table.values.extend(tokens.iter().filter_map(|&token| match token {
                Token::Number(number) => Some(number),
                Token::Hole => Some(HOLE),
                Token::Blank => Some(BLANK),
                Token::First => Some(FIRST),
                Token::Last => Some(LAST),
                _ => None,
            }));
            table.end_row(start, line)?;
        }
        Ok(table)
    }

    pub fn of(rows: impl Iterator<Item = (u32, impl ExactSizeIterator<Item = i32>)>) -> Result<Self> {
        let mut table = Self::default();
        for (line, values) in rows {
            let start = table.values.len();
            memory::grow(&mut table.values, values.len(), "the numbers of the file")?;
            table.values.extend(values);
            table.end_row(start, line)?;
        }
        Ok(table)
    }

    pub fn rows(&self) -> impl Iterator<Item = &[i32]> + Clone {
        (0..self.height()).map(|y| self.row(y))
    }

    fn end_row(&mut self, start: usize, line: u32) -> Result<()> {
        if self.values.len() > start {
            memory::grow(&mut self.rows, 1, "the rows of the file")?;
            self.rows.push((self.values.len() as u32, line));
        }
        Ok(())
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// A row, which is empty if it is past the last.
    pub fn row(&self, y: usize) -> &[i32] {
        let start = y.checked_sub(1).and_then(|y| self.rows.get(y)).map_or(0, |row| row.0);
        self.rows.get(y).map_or(&[], |row| &self.values[start as usize..row.0 as usize])
    }

    pub fn line(&self, y: usize) -> u32 {
        self.rows[y].1
    }

    /// The length of most rows, if most have one length.
    pub fn width(&self) -> usize {
        let vote = |(width, lead), y| match self.row(y).len() {
            len if lead == 0 => (len, 1),
            len => (width, if len == width { lead + 1 } else { lead - 1 }),
        };
        (0..self.height()).fold((0, 0), vote).0
    }

    /// The ways to trim it that its edges allow, with none first.
    pub fn trims(&self) -> Vec<Trim> {
        let is_labels = |y| {
            let labels = self.row(y).iter().copied().filter(|&value| is_number(value));
            self.height() > 2 && counts(labels.clone()) && labels.count() > 1
        };
        let has_sums = self.sums() != [false; 4];
        let all = (0..if has_sums { 32 } else { 16 }).map(|bits| Trim {
            sides: bits & 1 != 0,
            top: bits & 2 != 0,
            bottom: bits & 4 != 0,
            header: bits & 8 != 0,
            sums: bits & 16 != 0,
        });
        all.filter(|&trim| !(trim.sums && trim.bottom))
            .filter(|&trim| !trim.header || (self.height() > 1 && self.row(0).len() <= 3))
            .filter(|&trim| {
                (!trim.top || is_labels(trim.header.into()))
                    && (!trim.bottom || is_labels(self.height().saturating_sub(1)))
            })
            .filter(|&trim| !trim.sides || self.side_labels(trim) != [false; 2])
            .collect()
    }

    fn kept_rows(&self, trim: Trim) -> std::ops::Range<usize> {
        let [.., top, bottom] = if trim.sums { self.sums() } else { [false; 4] };
        usize::from(trim.header) + usize::from(trim.top || top)..self.height() - usize::from(trim.bottom || bottom)
    }

    /// Which edges hold the sums of their rows or columns: left, right, top and bottom. A sum may leave out a label.
    fn sums(&self) -> [bool; 4] {
        let (width, height) = (self.width(), self.height());
        if width < 3 || height < 3 {
            return [false; 4];
        }
        let number = |value: &i32| if is_number(*value) { i64::from(*value) } else { 0 };
        let is_sum = |sum: &i32, parts: Vec<i64>| {
            let total: i64 = parts.iter().sum();
            *sum > 0 && [0].iter().chain(parts.first()).any(|label| total - label == i64::from(*sum))
        };
        // A few rows and columns tell, which keeps this cheap.
        let has_row_sums = |at_end: bool| {
            let rows =
                self.rows().skip(1).take(3).filter_map(|row| if at_end { row.split_last() } else { row.split_first() });
            rows.filter(|(sum, rest)| is_sum(sum, rest.iter().map(number).collect())).count() >= 2
        };
        // The row of sums may lack the label that the other rows start with.
        let has_column_sums = |y: usize| {
            let column = |x: usize| {
                (0..height).filter(|&other| other != y).map(|y| self.row(y).get(x).map_or(0, number)).collect()
            };
            (0..2).any(|shift| (0..4).zip(self.row(y)).filter(|&(x, sum)| is_sum(sum, column(x + shift))).count() >= 2)
        };
        [has_row_sums(false), has_row_sums(true), has_column_sums(0), has_column_sums(height - 1)]
    }

    fn side_labels(&self, trim: Trim) -> [bool; 2] {
        let rows = self.kept_rows(trim).map(|y| self.row(y));
        let is_table = rows.len() > 1 && rows.clone().all(|row| row.len() > 1);
        [is_table && counts(rows.clone().map(|row| row[0])), is_table && counts(rows.map(|row| row[row.len() - 1]))]
    }

    /// A copy without the trimmed parts, and without dashes that only part numbers or rule off rows.
    pub fn trimmed(&self, trim: Trim) -> Result<Self> {
        let [left, right] = if trim.sides { self.side_labels(trim) } else { [false; 2] };
        let [left_sums, right_sums, ..] = if trim.sums { self.sums() } else { [false; 4] };
        let (left, right) = (left || left_sums, right || right_sums);
        let mut table = Self { header: if trim.header { self.row(0).to_vec() } else { Vec::new() }, ..Self::default() };
        memory::grow(&mut table.values, self.values.len(), "the numbers of the file")?;
        let rows = self.kept_rows(trim).map(|y| {
            let row = self.row(y);
            (self.line(y), &row[usize::from(left)..(row.len() - usize::from(right)).max(left.into())])
        });
        let is_rule = |row: &[i32]| row.iter().all(|&value| value == BLANK);
        let is_parted = |row: &[i32]| row.len() % 2 == 1 && row.iter().skip(1).step_by(2).all(|&value| value == BLANK);
        // In a sparse grid every other square may be blank too, but some row then starts with one.
        let is_parted = |row: &[i32]| is_parted(row) && !row.iter().step_by(2).any(|&value| value == BLANK);
        let (parted, width) = (rows.clone().all(|(_, row)| is_parted(row) || is_rule(row)), self.width());
        let rules = rows.clone().filter(|(_, row)| is_rule(row)).count();
        let is_ruled = 2 * rules + 1 >= rows.len()
            && rules > 1
            && rows.clone().zip(rows.clone().skip(1)).all(|(a, b)| is_rule(a.1) != is_rule(b.1));
        for (line, row) in rows.filter(|(_, row)| {
            !is_rule(row) || (!parted && !is_ruled && row.len() + usize::from(left) + usize::from(right) == width)
        }) {
            let start = table.values.len();
            table.values.extend(row.iter().step_by(1 + usize::from(parted)));
            table.end_row(start, line)?;
        }
        Ok(table)
    }

    pub fn needs_tidying(&self) -> bool {
        self.values.contains(&BLANK)
    }
}
