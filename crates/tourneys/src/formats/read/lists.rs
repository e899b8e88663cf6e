//! Lists of squares in the order visited, and those that are written as numbers: pairs, indices and successors.

use super::judge::{Fit, Guess, Judge, likely_widths};
use super::labels::Labels;
use super::table::{Table, counts, is_number};
use super::{Notation, edges};
use crate::board::{Board, Square};
use crate::cover::{Attempt, from_moves, path_moves};
use crate::support::{Result, advice, choice, fail, memory};

/// What a list's labels say of the two numbers of a square.
#[derive(Clone, Copy, Default)]
pub(super) struct Axes {
    pub row_comes_first: bool,
    /// Whether the rows are called ranks, which count from the bottom.
    pub has_ranks: bool,
}

/// A list, read one way.
pub(super) struct List<'a> {
    pub notation: Notation,
    pub reading: String,
    pub squares: Vec<Square>,
    pub size: (u64, u64),
    pub share: f64,
    /// A square as the file writes it.
    pub name: &'a dyn Fn(Square) -> String,
}

impl List<'_> {
    pub fn offer(mut self, judge: &mut Judge) -> Result<()> {
        if judge.options.from == Some(Notation::Edges) || edges::is_unordered(&self.squares) {
            return edges::offer(self, judge);
        }
        let squares = &mut self.squares;
        let mut gap = None;
        // Moves written as from and to: each square but the first and last comes twice.
        if squares.len() >= 4
            && squares.len().is_multiple_of(2)
            && 2 * squares[1..].chunks_exact(2).filter(|pair| pair[0] == pair[1]).count() > squares.len() / 2
        {
            let is_gap = |pair: &[Square]| pair[0] != pair[1] && pair[0].move_to(pair[1]).is_none();
            gap = (1..)
                .zip(squares[1..].chunks_exact(2))
                .find(|(_, pair)| is_gap(pair))
                .map(|(step, pair)| (step, pair[0], pair[1]));
            let mut place = 0;
            squares.dedup_by(|next, last| {
                place += 1;
                place % 2 == 0 && next == last
            });
            self.reading += ", as moves from and to";
        }
        let returns = squares.len() > 2 && squares.first() == squares.last();
        squares.truncate(squares.len() - usize::from(returns));
        let ((width, height), fit) = (self.size, fit(squares, self.size, judge.board));
        let (given, squares) = (judge.board, &self.squares);
        let guess = Guess {
            notation: self.notation,
            reading: self.reading,
            size: self.size,
            fit,
            share: self.share,
            laid_out: false,
        };
        judge.offer(
            guess,
            || {
                if let Some((step, end, start)) = gap {
                    let [end, start] = [end, start].map(self.name);
                    let advice = advice(format_args!(
                        "if the moves may come in any order, give {}",
                        choice("from", Notation::Edges)
                    ));
                    fail!(Invalid, "move {step} ends at {end}, but the next starts at {start}{advice}");
                }
                let Ok(board) = given.map_or_else(|| Board::sized(width, height), |board| Ok(board.clone())) else {
                    let name = self.name;
                    if let Some(step) = squares.windows(2).position(|pair| pair[0].move_to(pair[1]).is_none()) {
                        let (from, to) = (name(squares[step]), name(squares[step + 1]));
                        fail!(Invalid, "step {}, {from} to {to}, is not a knight's move", step + 1);
                    }
                    fail!(Invalid, "its {} squares cannot cover a board of {width}x{height}", squares.len());
                };
                let moves = path_moves(&board, &[squares], returns, self.name)?;
                from_moves(board, &moves, squares.first().copied())
            },
            || attempt(squares, (width, height), given),
        )
    }
}

fn attempt(squares: &[Square], (width, height): (u64, u64), given: Option<&Board>) -> Option<Attempt> {
    let board = given.cloned().or_else(|| Board::sized(width, height).ok())?;
    Attempt::of(board, (1..).zip(squares.iter().copied()))
}

fn fit(squares: &[Square], (width, height): (u64, u64), given: Option<&Board>) -> Fit {
    let cells = given.map_or(width as f64 * height as f64, |board| board.cells() as f64);
    Fit::of(squares.windows(2).map(|pair| pair[0].move_to(pair[1]).is_some()), squares.len() as f64 / cells)
}

pub(super) fn size_of(board: Option<&Board>) -> Option<(u64, u64)> {
    board.map(|board| (board.width().into(), board.height().into()))
}

/// The board that just holds these places, counted from 0.
pub(super) fn extent(places: impl Iterator<Item = (i64, i64)>) -> (u64, u64) {
    places.fold((1, 1), |(width, height), (x, y)| (width.max(x.max(0) as u64 + 1), height.max(y.max(0) as u64 + 1)))
}

pub(super) fn collect<T>(len: usize, items: impl Iterator<Item = T>) -> Result<Vec<T>> {
    let mut list = Vec::new();
    memory::grow(&mut list, len, "the squares of the file")?;
    list.extend(items);
    Ok(list)
}

/// Offers the table's numbers as pairs and as indices: as they are, and without columns that only count the steps.
pub(super) fn guess_numbers(table: &Table, labels: &Labels, share: f64, judge: &mut Judge) -> Result<()> {
    let header = &table.header;
    let axes = labels.axes();
    if let Some(pairs) = labels.pairs(table).filter(|_| judge.wants(Notation::Coords)) {
        guess_pairs(&pairs, header, axes, "", share, judge)?;
    }
    let mut numbers = collect(table.values.len(), table.values.iter().copied().filter(|&value| is_number(value)))?;
    for _ in 0..3 {
        if judge.is_settled() {
            break;
        }
        // Some programs end a list with -1.
        let listed = numbers.strip_suffix(&[-1]).unwrap_or(&numbers);
        if judge.wants(Notation::Coords) {
            guess_pairs(listed, header, axes, "", share, judge)?;
        }
        if judge.wants(Notation::Indices) {
            guess_indices(listed, header, share, judge)?;
        }
        if judge.wants(Notation::Coords)
            && !judge.is_settled()
            && listed.len() >= 8
            && listed.iter().all(|n| (0..100).contains(n))
        {
            let digits: Vec<i32> = listed.iter().flat_map(|number| [number / 10, number % 10]).collect();
            guess_pairs(&digits, header, axes, ", as two digits", 0.99 * share, judge)?;
        }
        if judge.wants(Notation::Indices) && judge.is_in_doubt() && header.is_empty() {
            guess_successors(&numbers, share, judge)?;
        }
        match without_counter(&numbers) {
            Some(fewer) if !judge.is_settled() => numbers = fewer,
            _ => break,
        }
    }
    Ok(())
}

/// The numbers without a column that counts up, or in the order of a third column that numbers the steps.
fn without_counter(numbers: &[i32]) -> Option<Vec<i32>> {
    let strides = (2..=6).filter(|&stride| numbers.len() >= 4 * stride && numbers.len().is_multiple_of(stride));
    for (stride, column) in strides.flat_map(|stride| (0..stride).map(move |column| (stride, column))) {
        if numbers[column] <= 1 && counts(numbers[column..].iter().step_by(stride).copied()) {
            return Some(
                (0..).zip(numbers).filter(|(at, _)| at % stride != column).map(|(_, &number)| number).collect(),
            );
        }
    }
    let (rows, []) = numbers.as_chunks::<3>() else { return None };
    let column = (0..3).find(|&column| {
        rows.len() >= 8
            && rows.iter().map(|row| row[column] as usize).max().is_some_and(|top| top.abs_diff(rows.len()) <= 1)
    })?;
    let mut rows = rows.to_vec();
    rows.sort_unstable_by_key(|row| row[column]);
    counts(rows.iter().map(|row| row[column])).then(|| without_counter(rows.as_flattened()))?
}

/// Whether a line that was set aside only gives the size, or is the head that a data library adds.
fn is_header(header: &[i32], (width, height): (u64, u64)) -> bool {
    header.iter().all(|&value| [width, height, width.saturating_mul(height)].contains(&(value as u64)))
}

/// 0 if some number is 0, and otherwise 1. Among holes the lowest may be higher, so a given board has both tried.
fn bases(numbers: &[i32], judge: &Judge) -> Vec<i32> {
    match judge.board {
        _ if numbers.contains(&0) => vec![0],
        Some(board) if board.has_holes() => vec![0, 1],
        _ => vec![1],
    }
}

/// A board that was given outranks the labels, so with one both orders are tried.
pub(super) fn guess_pairs(
    numbers: &[i32],
    header: &[i32],
    axes: Axes,
    how: &str,
    share: f64,
    judge: &mut Judge,
) -> Result<()> {
    let (pairs, odd) = numbers.as_chunks::<2>();
    let row_first = axes.row_comes_first;
    let orders = &[row_first, !row_first][..1 + usize::from(judge.board.is_some())];
    for (base, &swapped) in
        bases(numbers, judge).into_iter().flat_map(|base| orders.iter().map(move |order| (base, order)))
    {
        if pairs.is_empty() || (judge.is_settled() && (swapped != row_first || base == 1 && judge.board.is_some())) {
            break;
        }
        let turn = |(a, b)| if swapped { (b, a) } else { (a, b) };
        let places = pairs.iter().map(|&[a, b]| turn((i64::from(a - base), i64::from(b - base))));
        let size = size_of(judge.board).unwrap_or_else(|| extent(places.clone()));
        let upright = |y: i64| if axes.has_ranks { size.1 as i64 - 1 - y } else { y };
        let squares = collect(pairs.len(), places.map(|(x, y)| Square::new(x as u32, upright(y) as u32)))?;
        let [column, row] = if axes.has_ranks { ["file", "rank"] } else { ["column", "row"] };
        let (first, second) = if swapped { (row, column) } else { (column, row) };
        let reading = format!("pairs of {first} and {second} from {base}{how}");
        let name = &|square: Square| {
            let (a, b) = turn((i64::from(square.x as i32), upright(i64::from(square.y as i32))));
            format!("({}, {})", a + i64::from(base), b + i64::from(base))
        };
        if let [last] = odd {
            let fit = fit(&squares, size, judge.board);
            let guess = Guess {
                notation: Notation::Coords,
                reading,
                size,
                fit: Fit { share: 0.99 * fit.share, ..fit },
                share,
                laid_out: false,
            };
            let given = judge.board;
            let first_bad = squares.windows(2).position(|pair| pair[0].move_to(pair[1]).is_none());
            judge.offer(
                guess,
                || match first_bad {
                    Some(step) => {
                        fail!(
                            Invalid,
                            "a number is missing or extra at step {}, after {}",
                            step + 1,
                            name(squares[step])
                        )
                    }
                    None => fail!(Invalid, "its last number, {last}, is half a pair"),
                },
                || attempt(&squares, size, given),
            )?;
        } else if is_header(header, size) {
            List { notation: Notation::Coords, reading, squares, size, share, name }.offer(judge)?;
        }
    }
    Ok(())
}

pub(super) fn guess_indices(numbers: &[i32], header: &[i32], share: f64, judge: &mut Judge) -> Result<()> {
    let Some(&highest) = numbers.iter().max().filter(|_| numbers.len() > 1 && numbers.iter().all(|&n| n >= 0)) else {
        return Ok(());
    };
    for base in bases(numbers, judge) {
        let cells = (highest - base) as u64 + 1;
        let differences = numbers.windows(2).map(|pair| pair[0].abs_diff(pair[1]).into());
        for width in judge.board.map_or_else(|| likely_widths(differences, cells), |board| vec![board.width().into()]) {
            let size = size_of(judge.board).unwrap_or((width, cells.div_ceil(width)));
            let square = |&number: &i32| {
                Square::new(((number - base) as u64 % width) as u32, ((number - base) as u64 / width) as u32)
            };
            let name = &|square: Square| (u64::from(square.y) * width + u64::from(square.x) + base as u64).to_string();
            // A count above a list that has one number a line looks like its first square.
            let is_count = header.len() == 1 && numbers.len() as u64 == size.0.saturating_mul(size.1);
            if is_count || is_header(header, size) {
                let (reading, squares) =
                    (format!("square indices from {base}"), collect(numbers.len(), numbers.iter().map(square))?);
                List { notation: Notation::Indices, reading, squares, size, share, name }.offer(judge)?;
            }
        }
    }
    Ok(())
}

/// Offers a solver's answer: for each square in reading order, the index of the next. A path's end points nowhere.
fn guess_successors(numbers: &[i32], share: f64, judge: &mut Judge) -> Result<()> {
    let len = numbers.len();
    for base in [0, 1].into_iter().filter(|_| len >= 12) {
        let next = |at: usize| usize::try_from(numbers[at] - base).ok().filter(|&next| next < len && next != at);
        let differences = (0..len).filter_map(|at| Some(next(at)?.abs_diff(at) as u64));
        let widths =
            judge.board.map_or_else(|| likely_widths(differences, len as u64), |board| vec![board.width().into()]);
        for width in widths.into_iter().filter(|&width| (len as u64).is_multiple_of(width)) {
            let square = |at: usize| Square::new((at as u64 % width) as u32, (at as u64 / width) as u32);
            let steps = (0..len).map(|at| next(at).is_some_and(|next| square(at).move_to(square(next)).is_some()));
            if judge.is_settled() || Fit::of(steps, 1.0).share < 0.75 {
                continue;
            }
            let mut is_entered = memory::zeroed::<bool>(len as u64, "the squares of the file")?;
            (0..len).filter_map(next).for_each(|next| is_entered[next] = true);
            let start = (0..len).find(|&at| !is_entered[at] && next(at).is_some()).unwrap_or(0);
            is_entered.fill(false);
            let path = std::iter::successors(Some(start), |&at| {
                next(at).filter(|_| !std::mem::replace(&mut is_entered[at], true))
            });
            let name = &|square: Square| (u64::from(square.y) * width + u64::from(square.x) + base as u64).to_string();
            let (reading, squares) =
                (format!("each square's successor, from {base}"), collect(len + 1, path.map(square))?);
            let size = size_of(judge.board).unwrap_or((width, len as u64 / width));
            List { notation: Notation::Indices, reading, squares, size, share, name }.offer(judge)?;
        }
    }
    Ok(())
}
