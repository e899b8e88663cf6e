//! Giving each field its column: by its order in the row, or by where it stands on the line.

use super::Table;
use super::fields::{Field, Parting};
use super::line::Line;
use super::roles::has_marked_blanks;
use super::value::{Content, DAMAGED, EMPTY, character};
use crate::support::{Result, fail, memory};

/// Filling out short rows must not swell a text by more than this many squares a byte.
const MOST_SWELLING: usize = 64;

/// Rows of values. A row may end early.
pub(super) struct Placed {
    /// Each row's line, and its values.
    pub rows: Vec<(u32, Vec<i32>)>,
    pub parting: Parting,
    /// Whether a short row ends in squares that have no mark, and is not ragged.
    pub may_end_early: bool,
    /// Whether every square has a mark, so that an empty field is none.
    pub has_marked_blanks: bool,
}

pub(super) fn place(rows: &[&mut Line], content: Content) -> Result<Placed> {
    let count = |parting: Parting| rows.iter().filter(|row| row.parting == parting).count();
    let parting = [Parting::Bars, Parting::Delimiter].into_iter().find(|&parting| 2 * count(parting) > rows.len());
    let parting = parting.unwrap_or(Parting::Spaces);
    let bytes: usize = rows.iter().map(|row| row.text.len() + 1).sum();
    let longest = rows.iter().map(|row| row.text.len()).max().unwrap_or(0);
    if longest.saturating_mul(rows.len()) > (1 << 20) + MOST_SWELLING * bytes {
        fail!(Unreadable, "the grid is ragged: one line has {longest} characters, and most have far fewer");
    }
    memory::require(16 * (longest * rows.len()) as u64, "the squares of the file")?;
    let by_place = match (parting, content) {
        (Parting::Spaces, Content::Picture) => drawn(rows),
        (Parting::Spaces, Content::Tour) if !has_spare_number(rows) => aligned(rows, longest),
        (Parting::Spaces, Content::Clues) => require_one_grid(rows).and_then(|()| run_together(rows))?,
        _ => None,
    };
    let is_spaced_out = by_place.is_some() && content != Content::Clues;
    let values = by_place
        .unwrap_or_else(|| rows.iter().map(|row| row.fields.iter().map(|field| field.value).collect()).collect());
    // Some programs leave out the empty fields at the end of a row. Then they do so in every row.
    let ends_empty = |row: &Vec<i32>| row.last() == Some(&EMPTY);
    let has_empty = values.iter().any(|row| row.contains(&EMPTY));
    let widest = values.iter().map(Vec::len).max().unwrap_or(0);
    let is_trimmed = !values.iter().any(ends_empty) && values.iter().filter(|row| row.len() < widest).count() > 1;
    Ok(Placed {
        may_end_early: is_spaced_out
            || (has_empty && parting != Parting::Bars && (is_trimmed || content == Content::Tour)),
        rows: rows.iter().map(|row| row.number).zip(values).collect(),
        parting,
        has_marked_blanks: content == Content::Clues
            && parting != Parting::Spaces
            && has_marked_blanks(rows.iter().map(|row| &**row), content),
    })
}

/// Gives each piece its place in `pieces` for a value. Rows that are each one word are cut into letters.
pub(super) fn number_pieces<'a>(rows: &mut [&mut Line<'a>], pieces: &mut Vec<&'a str>) {
    let is_run_together = rows.len() > 1 && rows.iter().all(|row| row.fields.len() == 1);
    for row in rows {
        if is_run_together {
            let mut is_open = false;
            let letters = row.fields[0].text.split_inclusive(|c| {
                is_open = c == '[' || (is_open && c != ']');
                !is_open
            });
            row.fields = letters.map(|text| Field { text, value: 1 }).collect();
        }
        for field in row.fields.iter_mut().filter(|field| field.value != EMPTY) {
            pieces.push(field.text);
            field.value = pieces.len() as i32;
        }
    }
}

/// Fails if a wide gap runs down the rows, and some clue stands on both sides of it.
fn require_one_grid(rows: &[&mut Line]) -> Result<()> {
    let gap = |row: &Line, x: usize| {
        Some(row.offset(row.fields.get(x)?) - row.offset(&row.fields[x - 1]) - row.fields[x - 1].text.len())
    };
    let is_wide = |x: &usize| rows.iter().all(|row| gap(row, *x) > gap(row, 1).map(|usual| usual + 2));
    let Some(x) = (2..rows[0].fields.len()).find(is_wide) else { return Ok(()) };
    let is_left = |clue: i32| rows.iter().any(|row| row.fields[..x].iter().any(|field| field.value == clue));
    if rows.iter().flat_map(|row| &row.fields[x..]).take(1 << 10).any(|field| field.value > 0 && is_left(field.value)) {
        fail!(Unreadable, "line {} has puzzles side by side; put them one below the other", rows[0].number);
    }
    Ok(())
}

/// Clues of one digit each, in rows such as `..1..`.
fn run_together(rows: &[&mut Line]) -> Result<Option<Vec<Vec<i32>>>> {
    if rows.len() < 2 || !rows.iter().all(|row| row.fields.len() == 1 && row.fields[0].text.len() > 2) {
        return Ok(None);
    }
    let has_dots = rows.iter().any(|row| row.fields[0].text.contains(['.', '-', '_', '?']));
    let is_clue = |byte: &u8| byte.is_ascii_digit() && (has_dots || *byte != b'0');
    if let Some(row) =
        rows.iter().find(|row| row.fields[0].text.as_bytes().windows(2).any(|pair| pair.iter().all(is_clue)))
    {
        fail!(
            Unreadable,
            "line {} has digits side by side, which may be one number or two; put spaces between the squares",
            row.number
        );
    }
    let values = |text: &str| text.split_inclusive(|_| true).map(|mark| Content::Clues.value(mark)).collect();
    Ok(Some(rows.iter().map(|row| values(row.fields[0].text)).collect()))
}

/// Whether one row sticks out by a number that is there twice, so that it is too long, and the others have no gaps.
fn has_spare_number(rows: &[&mut Line]) -> bool {
    let shortest = rows.iter().map(|row| row.fields.len()).min().unwrap_or(0);
    let values = || rows.iter().flat_map(|row| &row.fields).map(|field| field.value);
    let is_twice = |field: &Field| values().filter(|&value| value == field.value).count() > 1;
    let mut longer = rows.iter().filter(|row| row.fields.len() > shortest);
    longer.next().is_some_and(|row| longer.next().is_none() && row.fields.iter().take(64).any(is_twice))
}

/// Numbers that stand under each other, with spaces where a square has none. `None` if no square is left out so.
fn aligned(rows: &[&mut Line], longest: usize) -> Option<Vec<Vec<i32>>> {
    let span = |row: &Line, field: &Field| row.offset(field)..row.offset(field) + field.text.len();
    let mut is_inked = vec![false; longest + 1];
    rows.iter().for_each(|row| row.fields.iter().for_each(|field| is_inked[span(row, field)].fill(true)));
    let starts = (0..longest).filter(|&at| is_inked[at] && (at == 0 || !is_inked[at - 1]));
    let ends = (1..=longest).filter(|&at| is_inked[at - 1] && !is_inked[at]);
    let columns: Vec<[usize; 2]> = starts.zip(ends).map(Into::into).collect();
    // A column that is wholly empty shows only as a gap of twice the usual distance.
    let distances = |pair: &[[usize; 2]]| [pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]];
    let mut all: Vec<usize> = columns.windows(2).flat_map(distances).collect();
    all.sort_unstable();
    let pitch = *all.get(all.len() / 2).filter(|_| rows.iter().any(|row| row.fields.len() < columns.len()))?;
    let mut places = vec![0];
    for pair in columns.windows(2) {
        let whole = distances(pair).into_iter().find(|distance| distance % pitch == 0);
        places.push(places[places.len() - 1] + whole.map_or(1, |distance| distance / pitch));
    }
    let place_row = |row: &&mut Line| {
        let mut values = vec![EMPTY; places[places.len() - 1] + 1];
        let mut is_free = |field: &Field| {
            let place = places[columns.partition_point(|&[_, end]| end <= row.offset(field))];
            std::mem::replace(&mut values[place], field.value) == EMPTY
        };
        row.filled().all(&mut is_free).then_some(values)
    };
    rows.iter().map(place_row).collect()
}

/// The marks of a picture, each in the column where it stands. Spaces between all the squares only part them.
fn drawn(rows: &[&mut Line]) -> Option<Vec<Vec<i32>>> {
    let is_apart = rows.iter().all(|row| row.fields.iter().all(|field| character(field.text).is_some()));
    let has_long_marks =
        is_apart && rows.iter().any(|row| row.fields.iter().any(|field| field.text.len() > 1 && field.text.is_ascii()));
    if has_long_marks && rows.iter().all(|row| row.fields.len() == rows[0].fields.len()) {
        return None;
    }
    // A row is measured from its label, quote or frame, if each row then starts at the same place.
    let inset = |row: &&mut Line| {
        let before = &row.text[..row.offset(row.fields.first()?)];
        Some(before.len() - before.trim_end().len()).filter(|_| !before.trim().is_empty())
    };
    let is_inset_alike = rows.iter().all(|row| inset(row).is_some() && inset(row) == inset(&rows[0]));
    let start = |row: &Line| match row.fields.first() {
        Some(first) if !is_inset_alike => row.text[..row.offset(first)].chars().count(),
        _ => 0,
    };
    let left = rows.iter().filter(|row| !row.fields.is_empty()).map(|row| start(row)).min().unwrap_or(0);
    let least_distance = |row: &&mut Line| {
        let is_ascii = row.text.is_ascii();
        let distance = |pair: &[Field]| characters(row, row.offset(&pair[0])..row.offset(&pair[1]), is_ascii);
        row.fields.windows(2).map(distance).min()
    };
    let pitch = if is_apart { rows.iter().filter_map(least_distance).min().unwrap_or(1) } else { 1 };
    let trailing = |row: &&mut Line| row.text.len() - row.text.trim_end_matches(' ').len();
    let least_trailing = rows.iter().map(trailing).min().unwrap_or(0);
    let place_row = |row: &&mut Line| {
        let indent = start(row).saturating_sub(left);
        let mut values = Vec::with_capacity(row.text.len() / pitch + 1);
        // A row that is out of step with the others goes to the nearest place.
        let mut put = |x: usize, value: i32| {
            let nearest = indent + x + (pitch - 1) / 2;
            while (values.len() + 1) * pitch <= nearest {
                values.push(EMPTY);
            }
            values.push(value);
        };
        if is_apart {
            let is_ascii = row.text.is_ascii();
            let mut x = 0;
            let mut last = row.fields.first().map_or(0, |first| row.offset(first));
            for field in &row.fields {
                x += characters(row, std::mem::replace(&mut last, row.offset(field))..last, is_ascii);
                put(x, field.value);
            }
        } else {
            body(row).chars().enumerate().filter(|&(_, c)| c > ' ').for_each(|(x, c)| put(x, c as i32));
        }
        // Spaces at the end of a row show that it is not short by a slip.
        values.resize(values.len() + usize::from(trailing(row) >= least_trailing + pitch), EMPTY);
        values
    };
    Some(rows.iter().map(place_row).collect())
}

/// How many characters some bytes of a row are.
fn characters(row: &Line, bytes: std::ops::Range<usize>, is_ascii: bool) -> usize {
    if is_ascii { bytes.len() } else { row.text[bytes].chars().count() }
}

/// The text from a row's first field to its last.
fn body<'a>(row: &Line<'a>) -> &'a str {
    let ends = row.fields.first().zip(row.fields.last());
    ends.map_or("", |(first, last)| &row.text[row.offset(first)..row.offset(last) + last.text.len()])
}

/// Numbers that are padded to the width of the largest, with nothing between them.
pub fn fixed_width<'a>(lines: impl Iterator<Item = (u32, &'a str)> + Clone) -> Result<Option<Table>> {
    let lines = lines
        .map(|(number, line)| (number, line.trim_end()))
        .filter(|(_, line)| line.contains(|c: char| c.is_ascii_digit()));
    if !lines.clone().all(|(_, line)| line.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ')) {
        return Ok(None);
    }
    let len = lines.clone().map(|(_, line)| line.len()).max().unwrap_or(0);
    let indent = lines.clone().map(|(_, line)| line.len() - line.trim_start().len()).min().unwrap_or(0);
    let columns = |digits: usize| (len - indent).div_ceil(digits);
    let height = lines.clone().count();
    let Some(digits) = (2..=len.min(8)).find(|&digits| columns(digits) * height <= 10usize.pow(digits as u32)) else {
        return Ok(None);
    };
    if !lines.clone().any(|(_, line)| line.split(' ').any(|run| run.len() > digits)) {
        return Ok(None);
    }
    let value = |field: &[u8]| match field.trim_ascii() {
        [] => super::BLANK,
        field => str::from_utf8(field).ok().and_then(|field| field.parse().ok()).unwrap_or(DAMAGED),
    };
    // They are counted from the right, as the first line may have lost the space at its start.
    let row = |line: &'a str| line.as_bytes().rchunks(digits).take(columns(digits)).map(value).rev();
    Table::of(lines.map(|(number, line)| (number, row(line)))).map(Some)
}
