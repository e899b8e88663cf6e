//! The one stage that finds the tables of a text: for tours, puzzles, grids of letters and boards alike.
//!
//! Every word of the text ends up as exactly one of these:
//!
//! - a value, in a square of a table;
//! - a part of the frame, such as a rule, a bar or a bracket;
//! - a label or a sum at a table's edge, which must then agree with the table;
//! - a remark or a title, whose line is reported.
//!
//! A word that is none of them is a damaged square or a ragged row, and never just dropped. The steps are:
//!
//! 1. `line` reads each line by itself: `fields` cuts it up, and `value` says what each field holds.
//! 2. `roles` tells rows from titles by their neighbours, and `blocks` finds where each table starts and ends.
//! 3. `rim` and `labels` take off the remarks, the frame, the labels and the sums.
//! 4. `place` gives each field its column.
//! 5. `margins` decides which empty edges are squares.

mod blocks;
mod fields;
mod labels;
mod line;
mod margins;
mod place;
mod rim;
mod roles;
mod value;

use std::ops::{Range, RangeInclusive};

pub(super) use labels::counts;
use line::{Line, Role};
pub(super) use place::fixed_width;
pub(super) use value::{BLANK, Content, DAMAGED, EMPTY, FIRST, HOLE, LAST, is_number};

use crate::board::{Board, Square};
use crate::support::{Clock, Result, memory};

/// A note names no more stretches of lines than this.
const MOST_NAMED: usize = 20;

/// Rows of values. They differ in length only in a list, or in a grid that is broken.
#[derive(Clone, Default)]
pub(super) struct Table {
    pub values: Vec<i32>,
    /// Where each row ends in `values`, and its line in the file.
    rows: Vec<(u32, u32)>,
    /// A first line that was set aside, since it may give the size.
    pub header: Vec<i32>,
}

impl Table {
    /// The table of these rows, each with its line. An empty row is left out.
    pub fn of(rows: impl Iterator<Item = (u32, impl Iterator<Item = i32>)>) -> Result<Self> {
        let mut table = Self::default();
        for (line, values) in rows {
            let start = table.values.len();
            memory::grow(&mut table.values, values.size_hint().1.unwrap_or(0), "the squares of the file")?;
            table.values.extend(values);
            if table.values.len() > start {
                memory::grow(&mut table.rows, 1, "the rows of the file")?;
                table.rows.push((table.values.len() as u32, line));
            }
        }
        Ok(table)
    }

    pub fn rows(&self) -> impl Iterator<Item = &[i32]> + Clone {
        (0..self.height()).map(|y| self.row(y))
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

    pub fn is_size_of(&self, board: &Board) -> bool {
        self.height() == board.height() as usize && self.rows().all(|row| row.len() == board.width() as usize)
    }

    /// The length of most rows, if most have one length.
    pub fn width(&self) -> usize {
        majority(self.rows().map(<[i32]>::len))
    }
}

/// The number that more than half are, if there is one. This is Boyer and Moore's vote.
fn majority(numbers: impl Iterator<Item = usize>) -> usize {
    let vote = |(winner, lead), number| match lead {
        0 => (number, 1),
        _ if number == winner => (winner, lead + 1),
        _ => (winner, lead - 1),
    };
    numbers.fold((0, 0), vote).0
}

/// A rectangle as the text lays it out, and what its edges said of it.
#[derive(Default)]
pub(super) struct Layout {
    pub table: Table,
    /// The numbers of its lines, with those of its labels and sums.
    pub lines: Range<u32>,
    /// Whether each square has a box.
    pub is_boxed: bool,
    /// Whether both its columns and its rows had labels.
    pub is_labelled: bool,
    /// Whether its labels put `a1` at the right, and at the top.
    pub is_reversed: [bool; 2],
    /// Whether its rows have letters, which the names of squares give to the columns.
    pub has_lettered_rows: bool,
    /// Whether fields with nothing in them are its plain squares, and not holes or padding.
    pub has_empty_squares: bool,
    /// The size without its empty edges, if nothing shows whether those are squares. They were taken as such.
    pub least_size: Option<[usize; 2]>,
}

impl Layout {
    /// The table with `a1` at its bottom left.
    pub fn upright(&self) -> Table {
        let mut table = self.table.clone();
        let width = table.width().max(1);
        let [columns, rows] = self.is_reversed;
        if rows {
            table.values.reverse();
            (0..table.height()).for_each(|y| table.rows[y].1 = self.table.line(self.table.height() - 1 - y));
        }
        // To reverse all the values reverses each row too.
        if rows != columns {
            table.values.chunks_mut(width).for_each(<[i32]>::reverse);
        }
        table
    }

    /// Where a square of the table as it is printed goes, to put `a1` at the bottom left.
    pub fn upright_square(&self, square: Square, board: &Board) -> Square {
        let x = if self.is_reversed[0] { board.width() - 1 - square.x } else { square.x };
        let y = if self.is_reversed[1] { board.height() - 1 - square.y } else { square.y };
        Square::new(x, y)
    }

    /// What was made of the labels, unless they are as on a chessboard.
    pub fn note_on_labels(&self) -> Option<&'static str> {
        if self.has_lettered_rows {
            return Some(
                "its rows have letters, but in a square's name the letter is the column, with a1 at the bottom left",
            );
        }
        self.is_reversed.contains(&true).then_some("it was turned over as its labels say, to put a1 at the bottom left")
    }
}

/// The tables of a text.
#[derive(Default)]
pub(super) struct Tables<'a> {
    pub layouts: Vec<Layout>,
    /// The lines that hold a title or a remark.
    pub skipped: Vec<RangeInclusive<u64>>,
    /// The words that the values of [`Content::Pieces`] count among.
    pub pieces: Vec<&'a str>,
}

impl Tables<'_> {
    pub fn note_on_skipped(&self) -> Option<String> {
        let show = |lines: &RangeInclusive<u64>| match (lines.start(), lines.end()) {
            (first, last) if first == last => first.to_string(),
            (first, last) => format!("{first}-{last}"),
        };
        let lines = self.skipped.iter().take(MOST_NAMED).map(show).collect::<Vec<_>>().join(", ");
        let noun = if lines.contains([',', '-']) { "lines" } else { "line" };
        let more = if self.skipped.len() > MOST_NAMED { " and others" } else { "" };
        (!lines.is_empty()).then(|| format!("skipped the words or counts on {noun} {lines}{more}"))
    }
}

/// Finds every table of a text that [`tidy`](super::decode::tidy) has been through.
///
/// `size` is the board that the user gave. It settles what the text leaves open, and overrules nothing.
pub(super) fn find<'a>(text: &'a str, content: Content, size: Option<&Board>, clock: &Clock) -> Result<Tables<'a>> {
    let mut lines = line::read((1..=u32::MAX).zip(text.split('\n')), content, clock)?;
    let mut tables = Tables::default();
    roles::settle(&mut lines, content);
    for block in blocks::find(&mut lines, content, size) {
        clock.check()?;
        let layout = lay_out(&mut lines, block, content, size, &mut tables.pieces)?;
        // A frame with nothing in it has no squares, and is no table.
        tables.layouts.extend((!layout.table.values.is_empty()).then_some(layout));
    }
    for line in lines.iter().filter(|line| line.role == Role::Text || line.has_remark) {
        let number = u64::from(line.number);
        match tables.skipped.last_mut() {
            Some(last) if number <= last.end() + 1 => *last = *last.start()..=number,
            _ => tables.skipped.push(number..=number),
        }
    }
    Ok(tables)
}

/// Lays out some numbered lines as one grid of visit numbers. Where tours part has been decided by judging them.
pub(super) fn one<'a>(
    lines: impl Iterator<Item = (u32, &'a str)>,
    size: Option<&Board>,
    clock: &Clock,
) -> Result<Layout> {
    let mut lines = line::read(lines, Content::Tour, clock)?;
    roles::settle(&mut lines, Content::Tour);
    match blocks::find(&mut lines, Content::Tour, size).pop() {
        Some(block) => lay_out(&mut lines, block, Content::Tour, size, &mut Vec::new()),
        None => Ok(Layout::default()),
    }
}

fn lay_out<'a>(
    lines: &mut [Line<'a>],
    block: blocks::Block,
    content: Content,
    size: Option<&Board>,
    pieces: &mut Vec<&'a str>,
) -> Result<Layout> {
    let heading = block.heading.and_then(|at| labels::heading(lines[at].text, content));
    let mut layout = Layout {
        lines: lines[block.whole.start].number..lines[block.whole.end - 1].number.saturating_add(1),
        ..Layout::default()
    };
    let mut rows: Vec<&mut Line> = lines[block.lines].iter_mut().filter(|line| line.role == Role::Row).collect();
    rim::settle_remarks(&mut rows, content)?;
    if !block.is_unframed {
        rim::take_off_frame(&mut rows);
    }
    let labelled = labels::take_off(&mut rows, heading, content, &mut layout)?;
    if content == Content::Tour {
        rim::take_off_sums(&mut rows);
    }
    if content == Content::Pieces {
        place::number_pieces(&mut rows, pieces);
    }
    let placed = place::place(&rows, content)?;
    let known = margins::Known { labelled, size, has_empty_head: block.has_empty_head };
    margins::settle(placed, &known, content, &mut layout)?;
    Ok(layout)
}
