//! Tours, puzzles and boards in random layouts. Each is read as the board that it is, or refused, and never as another.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use tourneys::{Board, Cover, Error, Puzzle, ReadOptions, Result, Square};

use crate::support::*;

struct Dice(SplitMix64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Frame {
    /// Marks with nothing between them, which only a board can be.
    Tight,
    Spaces,
    /// Spaces, inside one box.
    Boxed,
    Delimited(&'static str),
    Bars,
    Markdown,
    /// A box round each square: its corners, its floors and its walls.
    Boxes([&'static str; 3]),
    Lists,
    Latex,
    Html,
}

const FRAMES: [Frame; 14] = [
    Frame::Spaces,
    Frame::Spaces,
    Frame::Boxed,
    Frame::Delimited(","),
    Frame::Delimited(", "),
    Frame::Delimited(";"),
    Frame::Delimited("\t"),
    Frame::Bars,
    Frame::Markdown,
    Frame::Boxes(["+", "-", "|"]),
    Frame::Boxes(["┼", "─", "│"]),
    Frame::Lists,
    Frame::Latex,
    Frame::Html,
];
const TITLES: [&str; 9] = [
    "Knight's tour",
    "My board, by Ann",
    "Problem 3",
    "# saved on 2024-03-01",
    "Size: WxH",
    "WxH",
    "W H",
    "Case 1:",
    "Übung 2 (leicht)",
];
const TRAILERS: [&str; 4] = ["Good luck!", "Time: 0.25 s", "(end of file)", "Page 2 of 7"];
const REMARKS: [&str; 6] =
    [" <- here", "  // check this row", " (hard part)", "  # note 2", "   bottom row", " ← look"];
const TYPOS: [&str; 5] = ["1O?", "l", "7b!", "#REF!", "q"];

impl Frame {
    fn shows_empty_fields(self) -> bool {
        !matches!(self, Self::Tight | Self::Spaces | Self::Boxed | Self::Lists)
    }

    fn row(self, fields: &[String], pad: usize) -> String {
        let padded = || fields.iter().map(|field| format!("{field:>pad$}")).collect::<Vec<_>>();
        match self {
            Self::Tight => fields.concat(),
            Self::Spaces => padded().join(" "),
            Self::Boxed => format!("| {} |", padded().join(" ")),
            Self::Delimited(delimiter) => fields.join(delimiter),
            Self::Bars | Self::Markdown => format!("| {} |", padded().join(" | ")),
            Self::Boxes([.., wall]) => format!("{wall}{}{wall}", padded().join(wall)),
            Self::Lists => format!("[{}],", padded().join(", ")),
            Self::Latex => format!("{} \\\\ \\hline", fields.join(" & ")),
            Self::Html => format!("<tr><td>{}</td></tr>", fields.join("</td><td>")),
        }
    }

    /// The line above row `y` of so many, or below the last.
    fn rule(self, y: usize, [width, height]: [usize; 2], pad: usize) -> Option<String> {
        match self {
            Self::Boxed if y == 0 || y == height => Some(format!("+{}+", "-".repeat(width * (pad + 1) + 1))),
            Self::Boxes([corner, floor, _]) => {
                Some(format!("{corner}{}", (floor.repeat(pad.max(2)) + corner).repeat(width)))
            }
            Self::Markdown if y == 1 => Some(format!("|{}", "---|".repeat(width))),
            Self::Html if y == 0 || y == height => Some(if y == 0 { "<table>" } else { "</table>" }.to_owned()),
            _ => None,
        }
    }
}

/// The length of the rows, of which one may be spoilt.
fn width(rows: &[Vec<String>]) -> usize {
    rows[if rows[0].len() == rows[1].len() { 0 } else { 2 }].len()
}

/// Adds labels as fields of the table, or gives those that stand outside its frame: above it, and before each row.
fn label(rows: &mut Vec<Vec<String>>, frame: Frame, pad: usize, dice: &mut Dice) -> (Option<String>, Vec<String>) {
    let height = rows.len();
    let mut files: Vec<String> = ('a'..).take(width(rows)).map(String::from).collect();
    let mut ranks: Vec<String> = (1..=height).rev().map(|rank| rank.to_string()).collect();
    match dice.below(if frame == Frame::Lists { 1 } else { 9 }) {
        0..4 => return (None, vec![String::new(); height]),
        4 | 5 => {}
        // The rows are numbered from the top, or the board is seen from Black's side.
        turn @ (6 | 7) => {
            rows.reverse();
            ranks.reverse();
            if turn == 7 {
                rows.iter_mut().for_each(|row| row.reverse());
                files.reverse();
            }
        }
        _ => {
            files = (0..files.len()).map(|x| x.to_string()).collect();
            ranks = (0..height).map(|y| y.to_string()).collect();
        }
    }
    if matches!(frame, Frame::Delimited(_) | Frame::Markdown | Frame::Latex | Frame::Html) {
        rows.iter_mut().zip(ranks).for_each(|(row, rank)| row.insert(0, rank));
        rows.insert(0, [vec![String::new()], files].concat());
        return (None, vec![String::new(); height + 1]);
    }
    let heading = if frame == Frame::Tight {
        files.iter().map(|file| &file[file.len() - 1..]).collect()
    } else {
        Frame::Spaces.row(&files, pad)
    };
    (Some(format!("   {heading}")), ranks.iter().map(|rank| format!("{rank:>2} ")).collect())
}

/// Spoils one square: it is mistyped, left out, or typed twice.
fn spoil(rows: &mut [Vec<String>], frame: Frame, dice: &mut Dice) {
    let any = dice.below(rows.len());
    let y = dice.pick(&[0, any, rows.len() - 1]);
    let row = &mut rows[y];
    let any = dice.below(row.len());
    let x = dice.pick(&[0, any, row.len() - 1]);
    match dice.below(4) {
        0 => _ = row.remove(x),
        1 => row.insert(x, row[x].clone()),
        _ => row[x] = if frame == Frame::Tight { "q" } else { dice.pick(&TYPOS) }.to_owned(),
    }
}

fn lay_out(mut rows: Vec<Vec<String>>, frame: Frame, has_typo: bool, dice: &mut Dice) -> String {
    let size = [rows[0].len(), rows.len()].map(|side| side.to_string());
    let pad = rows.iter().flatten().map(|field| field.chars().count()).max().unwrap().max(1) + dice.below(2);
    if has_typo {
        spoil(&mut rows, frame, dice);
    }
    let (heading, labels) = label(&mut rows, frame, pad, dice);
    let remarked = dice.pick(&[0, rows.len() / 2, rows.len() - 1, usize::MAX, usize::MAX, usize::MAX]);
    let indent = " ".repeat(labels[0].len());
    let rule = |y: usize| frame.rule(y, [width(&rows), rows.len()], pad).map(|rule| format!("{indent}{rule}"));
    let mut lines: Vec<String> = heading.iter().cloned().collect();
    let has_both_sides = dice.one_in(3);
    for (y, row) in rows.iter().enumerate() {
        lines.extend(rule(y));
        let right =
            if has_both_sides && heading.is_some() { format!(" {}", labels[y].trim_end()) } else { String::new() };
        let is_remarked = y == remarked && !matches!(frame, Frame::Html | Frame::Latex);
        let remark = if is_remarked { dice.pick(&REMARKS) } else { "" };
        lines.push(format!("{}{}{right}{remark}", labels[y], frame.row(row, pad)));
    }
    lines.extend(rule(rows.len()));
    lines.extend(heading.filter(|_| has_both_sides));
    let gap = |dice: &mut Dice| if dice.one_in(2) { "\n" } else { "" };
    if dice.one_in(2) {
        lines.insert(0, dice.pick(&TITLES).replace('W', &size[0]).replace('H', &size[1]) + gap(dice));
    }
    if dice.one_in(3) {
        lines.push(format!("{}{}", gap(dice), dice.pick(&TRAILERS)));
    }
    // A tab at the end of a line is one more field if tabs part the fields.
    let space = dice.pick(&["", "", " ", "  ", if frame == Frame::Delimited("\t") { "" } else { "\t" }]);
    let ending = dice.pick(&["\n", "\n", "\n", "\r\n", "\n\n"]);
    lines.iter().map(|line| format!("{line}{space}{ending}")).collect()
}

fn fields(board: &Board, show: impl Fn(Square) -> String) -> Vec<Vec<String>> {
    (0..board.height()).map(|y| (0..board.width()).map(|x| show(Square::new(x, y))).collect()).collect()
}

fn tours() -> Vec<Cover> {
    let sizes = ["5", "6", "8", "8x6", "5x9", "4x3", "3x7", "10", "11x7"].map(board);
    let holed =
        [("6", "a1,a6,f1,f6"), ("8", "c3,d3"), ("7x5", "g5")].map(|(size, holes)| board(size).with_holes_at(holes));
    let boards: Vec<Board> = sizes.into_iter().chain(holed.map(Result::unwrap)).collect();
    let make = |board: &Board, seed: u64| {
        let set = |options: &mut tourneys::Options| {
            options.open = true;
            options.seed = seed;
        };
        try_make(board, set).unwrap()
    };
    (0..3).flat_map(|seed| boards.iter().map(move |board| make(board, seed))).collect()
}

enum Outcome {
    Right,
    Refused(String),
    Wrong(String),
}

fn outcome<T>(read: Result<T>, fault: impl FnOnce(T) -> Option<String>) -> Outcome {
    match read.map(fault) {
        Ok(None) => Outcome::Right,
        Err(Error::Unreadable(why)) => Outcome::Refused(why),
        Ok(Some(fault)) => Outcome::Wrong(fault),
        Err(other) => Outcome::Wrong(other.to_string()),
    }
}

/// Runs a trial so many times, half of them with a typo. Without one, a file may be refused only to ask for its size.
fn try_layouts(rounds: u64, trial: impl Fn(&Cover, bool, &mut Dice) -> (String, Outcome)) {
    let tours = tours();
    let mut faults = Vec::new();
    let mut asked = 0;
    for seed in 0..rounds {
        let mut dice = Dice(SplitMix64::seed_from_u64(seed));
        let has_typo = seed % 2 == 1;
        match trial(&tours[dice.below(tours.len())], has_typo, &mut dice) {
            (_, Outcome::Right) => {}
            (_, Outcome::Refused(_)) if has_typo => {}
            (_, Outcome::Refused(why)) if why.contains("its size is not clear") => asked += 1,
            (text, Outcome::Refused(why)) => faults.push(format!("seed {seed} was refused: {why}\n{text}")),
            (text, Outcome::Wrong(fault)) => faults.push(format!("seed {seed} was misread: {fault}\n{text}")),
        }
    }
    assert!(faults.is_empty(), "{} faults, such as:\n{}", faults.len(), faults[..faults.len().min(9)].join("\n"));
    assert!(asked < rounds / 50, "{asked} were refused for their size");
}

fn number_at(tour: &Cover, at: Square) -> Option<usize> {
    lists(tour)[0].iter().position(|&cell| square(cell) == at).map(|place| place + 1)
}

fn tour_trial(tour: &Cover, has_typo: bool, dice: &mut Dice) -> (String, Outcome) {
    let hole = dice.pick(&["#", "X"]);
    let base = dice.pick(&[0, 1, 1]);
    let rows = fields(tour.board(), |at| number_at(tour, at).map_or(hole.to_owned(), |n| (n - 1 + base).to_string()));
    let text = lay_out(rows, dice.pick(&FRAMES), has_typo, dice);
    let size = (tour.board().width().into(), tour.board().height().into());
    let fault = |found: Vec<tourneys::Entry>| match &found[..] {
        [entry] if entry.cover.as_ref() == Ok(tour) => None,
        [entry] if has_typo && entry.cover.is_err() && (entry.width, entry.height) == size => None,
        _ => Some(format!("{:?}", found.iter().map(|e| (e.width, e.height, &e.reading, &e.cover)).collect::<Vec<_>>())),
    };
    let outcome = outcome(entries(&text), fault);
    (text, outcome)
}

fn puzzle_trial(tour: &Cover, has_typo: bool, dice: &mut Dice) -> (String, Outcome) {
    let frame = dice.pick(&FRAMES);
    let is_empty = frame.shows_empty_fields() && dice.one_in(2);
    let blank = if is_empty { "" } else { dice.pick(&[".", ".", "_", "-", "?", "0", "-1", "·"]) };
    let odds = dice.pick(&[3, 8, 1000]);
    let clues: Vec<_> =
        (1..).zip(lists(tour).remove(0)).filter(|&(number, _)| number == 1 || dice.one_in(odds)).collect();
    let wanted = Puzzle::new(tour.board().clone(), clues.iter().map(|&(number, cell)| (number, square(cell)))).unwrap();
    let show = |at: Square| match clues.iter().find(|clue| square(clue.1) == at) {
        Some((number, _)) => number.to_string(),
        None => if tour.board().contains(at) { blank } else { "#" }.to_owned(),
    };
    let text = lay_out(fields(tour.board(), show), frame, has_typo, dice);
    let mut options = ReadOptions::default();
    options.board = dice.one_in(4).then(|| Board::new(tour.board().width(), tour.board().height()).unwrap());
    let fault = |found: Vec<Puzzle>| {
        (found != [wanted]).then(|| {
            format!("{:?}", found.iter().map(|one| (one.board().to_string(), one.clues().len())).collect::<Vec<_>>())
        })
    };
    let outcome = outcome(Puzzle::read(text.as_bytes(), &options), fault);
    (text, outcome)
}

fn board_trial(tour: &Cover, has_typo: bool, dice: &mut Dice) -> (String, Outcome) {
    let frame = if dice.one_in(3) { Frame::Tight } else { dice.pick(&FRAMES) };
    let marks = [[".", "#"], [".", "#"], [".", "X"], ["1", "0"], ["0", "-"], ["o", "#"], ["", "#"], ["", "X"]];
    let [square, hole] = dice.pick(&marks[..if frame.shows_empty_fields() { 8 } else { 6 }]);
    let rows = fields(tour.board(), |at| if tour.board().contains(at) { square } else { hole }.to_owned());
    let text = lay_out(rows, frame, has_typo, dice);
    let fault = |found: Board| (found != *tour.board()).then(|| format!("{found} with {} squares", found.cells()));
    let outcome = outcome(tourneys::read_board(text.as_bytes()), fault);
    (text, outcome)
}

#[test]
fn a_tour_in_any_layout_is_judged_on_its_own_board() {
    try_layouts(2000, tour_trial);
}

#[test]
fn a_puzzle_in_any_layout_is_that_puzzle_or_is_refused() {
    try_layouts(2000, puzzle_trial);
}

#[test]
fn a_board_in_any_layout_is_that_board_or_is_refused() {
    try_layouts(2000, board_trial);
}
