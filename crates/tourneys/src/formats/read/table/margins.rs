//! Deciding which empty rows and columns at a table's edges are squares, and seeing that the rest is a rectangle.
//!
//! The table's own frame and labels come first, then the size that the user gave. Failing those, empty edges are
//! padding where the squares have marks. Where they have none, the edges are kept, and the caller is told of the doubt.

use std::ops::Range;

use super::fields::Parting;
use super::place::Placed;
use super::value::{Content, EMPTY};
use super::{Layout, Table, majority};
use crate::board::Board;
use crate::support::{Result, fail, plural};

/// What is known of a table's size, apart from its rows.
pub(super) struct Known<'a> {
    /// The number of labels of its columns, and of its rows.
    pub labelled: [Option<usize>; 2],
    pub size: Option<&'a Board>,
    pub has_empty_head: bool,
}

pub(super) fn settle(placed: Placed, known: &Known, content: Content, layout: &mut Layout) -> Result<()> {
    let rows = &placed.rows;
    let spans = || rows.iter().filter_map(|(_, row)| used(row.iter().map(|&value| value != EMPTY)));
    let used_columns = spans().reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..0);
    let used_rows = used(rows.iter().map(|(_, row)| row.iter().any(|&value| value != EMPTY))).unwrap_or(0..0);
    let widest = rows.iter().map(|(_, row)| row.len()).max().unwrap_or(0);
    let is_boxed = placed.parting == Parting::Bars;
    layout.is_boxed = is_boxed;
    layout.has_empty_squares = placed.parting != Parting::Spaces
        && match content {
            Content::Clues => !placed.has_marked_blanks,
            Content::Picture => is_mostly_empty(rows),
            Content::Tour | Content::Pieces => false,
        };
    let given = known.size.map(|size| [size.width() as usize, size.height() as usize]);
    let mut is_guess = false;
    let mut keep = |axis: usize, len: usize, used: &Range<usize>| {
        let len =
            if axis == 0 && placed.may_end_early { len.max(given.map_or(0, |size| size[0].min(2 * len))) } else { len };
        let wanted = known.labelled[axis]
            .or(given.map(|size| size[axis]))
            .filter(|&wanted| (used.len()..=len).contains(&wanted));
        match wanted {
            _ if is_boxed && axis == 1 && known.has_empty_head && wanted != Some(len) => {
                is_guess |= wanted.is_none() && layout.has_empty_squares;
                usize::from(wanted == Some(len - 1) || len == widest + 1 || !layout.has_empty_squares)..len
            }
            _ if is_boxed => 0..len,
            // Padding is likelier to come after the table than before it.
            Some(wanted) => {
                is_guess |=
                    layout.has_empty_squares && used.start > 0 && wanted < len && known.labelled[axis].is_none();
                used.end.saturating_sub(wanted)..used.end.max(wanted)
            }
            None if layout.has_empty_squares => {
                is_guess |= used.len() < len;
                0..len
            }
            None => used.clone(),
        }
    };
    let columns = keep(0, widest, &used_columns);
    let kept = &rows[keep(1, rows.len(), &used_rows)];
    layout.least_size = is_guess.then_some([used_columns.len(), used_rows.len()]);
    let is_ragged = match require_rectangle(kept, &columns, &placed, content, layout.has_empty_squares) {
        // A ragged tour is a wrong one, whose fault the judge names.
        Err(_) if content == Content::Tour => true,
        checked => checked.map(|()| false)?,
    };
    // A label may stand in the corner, or above the sums.
    if let Some(labels) = known.labelled[0].filter(|&labels| labels != columns.len() && content != Content::Tour) {
        let found = plural(columns.len() as u64, "square");
        fail!(Unreadable, "its columns have {labels} labels, but its rows have {found}");
    }
    let filled_out = |row: &'_ [i32], x: usize| row.get(x).copied().unwrap_or(EMPTY);
    let end = |row: &[i32]| if is_ragged { row.len().min(columns.end) } else { columns.end };
    layout.table =
        Table::of(kept.iter().map(|(line, row)| (*line, (columns.start..end(row)).map(|x| filled_out(row, x)))))?;
    Ok(())
}

/// The places from the first that is used to the last.
fn used(mut is_used: impl DoubleEndedIterator<Item = bool> + ExactSizeIterator + Clone) -> Option<Range<usize>> {
    Some(is_used.clone().position(|is_used| is_used)?..is_used.rposition(|is_used| is_used)? + 1)
}

/// Whether a picture shows only its holes and the knight, and leaves most of its fields empty.
fn is_mostly_empty(rows: &[(u32, Vec<i32>)]) -> bool {
    let values = || rows.iter().flat_map(|(_, row)| row);
    let marks = values().filter(|&&value| value != EMPTY);
    let is_hole = |value: &&i32| "#Xx█".chars().any(|mark| mark as i32 == **value);
    marks.clone().filter(|value| !is_hole(value)).count() <= 1 && 2 * marks.count() <= values().count()
}

fn require_rectangle(
    rows: &[(u32, Vec<i32>)],
    columns: &Range<usize>,
    placed: &Placed,
    content: Content,
    has_empty_squares: bool,
) -> Result<()> {
    let is_drawn = content == Content::Picture && placed.parting == Parting::Spaces;
    // Where empty fields are squares, one too many shifts the rest of its row.
    let end = if has_empty_squares { usize::MAX } else { columns.end };
    let len = |row: &[i32]| row.len().min(end).saturating_sub(columns.start);
    let marks = |row: &[i32]| row.iter().filter(|&&value| value != EMPTY).count();
    // In a full picture, one row that is too short or too long is likelier a slip than a shape.
    let is_full = |row: &[i32]| row[..marks(row)].iter().all(|&value| value != EMPTY);
    let len = |row: &[i32]| if is_drawn && len(row) < columns.len() { marks(row) } else { len(row) };
    let usual = majority(rows.iter().map(|(_, row)| len(row)));
    let mut odd = (1..).zip(rows).filter(|(_, (_, row))| len(row) != usual);
    let Some((y, (line, row))) = odd.next() else { return Ok(()) };
    let is_slip = is_drawn && odd.next().is_none() && rows.iter().all(|(_, row)| is_full(row)) && marks(row) > 0;
    let is_left_blank = content == Content::Picture
        && !has_empty_squares
        && !is_drawn
        && rows.iter().any(|(_, row)| row.contains(&EMPTY));
    if (placed.may_end_early || is_left_blank) && !is_slip {
        return Ok(());
    }
    let found = plural(len(row) as u64, "square");
    match content {
        Content::Picture => {
            fail!(Unreadable, "the board is ragged: line {line} has {found}, but its other rows have {usual}")
        }
        _ => {
            fail!(Unreadable, "the grid is ragged: row {y} (line {line}) has {found}, and the other rows have {usual}")
        }
    }
}
