//! The solver, the clashes and magic tours.

use std::time::Duration;

use tourneys::{Board, Control, Error, Magic, Puzzle, Rule, Square, Tour};

use super::twins::{all_tours, squares, sums, touch};
use super::{Dice, control, path, read};
use crate::support::{board, data};

/// William Beverley's magic tour of 1848.
const BEVERLEY: &str = "\
     1 30 47 52  5 28 43 54\n48 51  2 29 44 53  6 27\n31 46 49  4 25  8 55 42\n50  3 32 45 56 41 26  7\n\
    33 62 15 20  9 24 39 58\n16 19 34 61 40 57 10 23\n63 14 17 36 21 12 59 38\n18 35 64 13 60 37 22 11\n";

/// A small board far inside a large one that is otherwise all holes, so that its squares straddle words.
fn inside(small: &Board, size: &str, (dx, dy): (u32, u32)) -> Board {
    let is_hole = |square: &Square| !small.contains(Square::new(square.x.wrapping_sub(dx), square.y.wrapping_sub(dy)));
    board(size).with_holes(squares(&board(size)).into_iter().filter(is_hole)).unwrap()
}

fn small_boards() -> Vec<Board> {
    let notched = Board::from_picture("#...#\n.....\n.....\n.....\n#...#\n").unwrap();
    let rings = [
        "...\n.#.\n...",
        "....\n.##.\n....\n....",
        "#....\n.....\n..#..\n.....\n....#",
        ".##\n##.",
        "#..#\n....\n....\n#..#",
    ];
    let twenty_four = Board::from_picture("#....\n.....\n.....\n.....\n.....").unwrap();
    let wide = [("12", (3, 7)), ("20", (11, 4)), ("32", (27, 5)), ("32x9", (26, 2))]
        .map(|(size, at)| inside(&twenty_four, size, at));
    let plain = ["1", "3x4", "4x3", "4", "5x4", "4x6", "3x7", "8x3", "5", "3x10"].map(board);
    let long = inside(&board("3x7"), "3x341", (0, 334));
    plain
        .into_iter()
        .chain(rings.map(|ring| Board::from_picture(ring).unwrap()))
        .chain([notched, long])
        .chain(wide)
        .collect()
}

/// Some of one tour's numbers, and now and then a number from another tour or from nowhere.
fn random_clues(board: &Board, tours: &[Vec<Square>], dice: &mut Dice) -> Vec<(u64, Square)> {
    let (all, mut clues) = (squares(board), Vec::<(u64, Square)>::new());
    let source = dice.below(tours.len().max(1));
    for _ in 0..dice.below(8) {
        let number = dice.below(all.len());
        let square = match dice.below(12) {
            0 => all[dice.below(all.len())],
            _ if tours.is_empty() => all[dice.below(all.len())],
            1 | 2 => tours[dice.below(tours.len())][number],
            _ => tours[source][number],
        };
        if clues.iter().all(|clue| clue.0 != number as u64 + 1 && clue.1 != square) {
            clues.push((number as u64 + 1, square));
        }
    }
    clues
}

fn fitting<'a>(tours: &'a [Vec<Square>], clues: &[(u64, Square)], closed: bool) -> Vec<&'a Vec<Square>> {
    let fits = |tour: &&Vec<Square>| clues.iter().all(|&(number, square)| tour[number as usize - 1] == square);
    tours.iter().filter(fits).filter(|tour| !closed || tour.len() > 2 && touch(tour[0], tour[tour.len() - 1])).collect()
}

#[test]
fn the_solver_agrees_with_an_exhaustive_search_and_its_reasons_are_true() {
    let (mut dice, mut kinds) = (Dice(1), [0; 3]);
    for board in small_boards() {
        let tours = all_tours(&board);
        for round in 0..if board.width() * board.height() > 200 { 25 } else { 80 } {
            let (clues, closed) = (random_clues(&board, &tours, &mut dice), round % 4 == 3);
            let puzzle = Puzzle::new(board.clone(), clues.clone()).unwrap().with_closed(closed);
            let mut expected = fitting(&tours, &clues, closed);
            if expected.len() > 300 && round > 8 {
                continue;
            }
            kinds[expected.len().min(2)] += 1;
            assert_eq!(puzzle.count(None, &control()).unwrap(), expected.len() as u64, "closed: {closed}\n{puzzle}");
            if expected.is_empty() {
                let Err(Error::NoTour(reason)) = puzzle.solve(&control()) else { panic!("{puzzle}") };
                let words: Vec<&str> = reason.split([' ', ',']).collect();
                let is_named = |&(number, square): &(u64, Square)| {
                    words.windows(3).any(|three| three == [&number.to_string(), "at", &board.algebraic(square)])
                };
                let named: Vec<_> = clues.into_iter().filter(is_named).collect();
                assert!(fitting(&tours, &named, closed).is_empty(), "{reason}\n{puzzle}");
                let needed =
                    |at: usize| !fitting(&tours, &[&named[..at], &named[at + 1..]].concat(), closed).is_empty();
                assert!(named.len() <= 2 || (0..named.len()).all(needed), "{reason}\n{puzzle}");
                continue;
            }
            if expected.len() < 40 {
                let mut found: Vec<_> = puzzle.solutions(&control()).map(|tour| path(&tour.unwrap())).collect();
                found.sort();
                expected.sort();
                assert_eq!(found.iter().collect::<Vec<_>>(), expected);
            }
            assert_eq!(puzzle.hardest_rule(&control()).unwrap() == Rule::Choice, expected.len() > 1);
            // Every step but a choice holds in all the solutions that are left, and every choice rules some out.
            for step in puzzle.explain(&control()).unwrap() {
                let before = expected.len();
                expected.retain(|tour| tour[step.number as usize - 1] == step.square);
                assert_eq!(expected.len() < before, step.rule == Rule::Choice, "{}\n{puzzle}", step.text);
            }
            assert_eq!(expected.len(), 1);
        }
    }
    assert!(kinds.iter().all(|&count| count > 150), "none, one and many: {kinds:?}");
}

#[test]
fn counts_that_need_many_fresh_starts_match_the_counter() {
    let from_corner = |size: &str| Puzzle::new(board(size), [(1, Square::new(0, 0))]).unwrap();
    // Each closed tour is met once in each direction.
    assert_eq!(from_corner("6").with_closed(true).count(None, &control()).unwrap(), 2 * 9862);
    assert_eq!(from_corner("5").count(None, &control()).unwrap(), 304);
    assert_eq!(from_corner("8").count(Some(7), &control()).unwrap(), 7);
}

#[test]
fn the_samples_have_one_solution_each() {
    for (name, count) in [("unique-6x6", 1), ("unique-8x8", 1), ("unique-10x10", 1), ("minimal", 24)] {
        let file = std::fs::File::open(data(&format!("puzzles/{name}.txt"))).unwrap();
        let puzzles = Puzzle::read(file, &Default::default()).unwrap();
        assert_eq!(puzzles.len(), count);
        for puzzle in puzzles {
            let [tour] = &puzzle.solutions(&control()).map(|tour| path(&tour.unwrap())).collect::<Vec<_>>()[..] else {
                panic!("{puzzle}")
            };
            assert_eq!(fitting(std::slice::from_ref(tour), puzzle.clues(), false).len(), 1);
        }
    }
}

#[test]
fn first_squares_are_continued_on_wide_and_narrow_boards() {
    for (size, closed) in
        [("8", true), ("13", false), ("20", true), ("4x40", false), ("40x4", false), ("3x60", true), ("5x30", true)]
    {
        let first = [Square::new(0, 0), Square::new(1, 2), Square::new(2, 0)];
        let first = if size == "40x4" { first.map(|square| Square::new(square.y, square.x)) } else { first };
        let first = &first[..if size.contains('4') { 2 } else { 3 }];
        let puzzle = Puzzle::new(board(size), (1..).zip(first.iter().copied())).unwrap().with_closed(closed);
        let tour = puzzle.solve(&control()).unwrap();
        assert!(path(&tour).starts_with(first) && (tour.is_closed() || !closed), "{size}");
    }
}

#[test]
fn a_clash_is_told_in_plain_words() {
    let told = |size: &str, closed: bool, clues: &[(u64, &str)]| {
        let clues = clues.iter().map(|&(number, name)| (number, board(size).square(name).unwrap()));
        match Puzzle::new(board(size), clues).unwrap().with_closed(closed).solve(&control()) {
            Err(Error::NoTour(reason)) => reason,
            other => panic!("{other:?}"),
        }
    };
    for (reason, expected) in [
        (told("8", false, &[(1, "h1"), (12, "c3"), (14, "c4")]), "12 at c3 and 14 at c4 are on different colours"),
        (told("8", false, &[(12, "c3"), (13, "c4")]), "12 at c3 and 13 at c4 are not a knight's move apart"),
        (told("8", false, &[(2, "a1"), (4, "h8")]), "a knight needs 6 moves between them, and has only 2"),
        (told("8", true, &[(1, "a1"), (64, "h1")]), "so the tour cannot close"),
        (told("7", false, &[(2, "a1")]), "2 at a1 is on the wrong colour"),
        (told("7", true, &[(2, "a1")]), "7x7 has no closed tour, since 49 is odd"),
        (
            told("8", true, &[(10, "b3"), (20, "c2"), (40, "e4")]),
            "no closed tour of 8x8 has 10 at b3 and 20 at c2, since no number could go on a1",
        ),
    ] {
        assert!(reason.contains(expected), "{reason}");
    }
}

#[test]
fn bad_clues_and_large_boards_get_one_clear_line() {
    for (text, expected) in [
        ("1 . . .\n. . 7 .\n7 . . .", "7 is given twice, at c2 and at a1"),
        ("1 . . .\n. . 13 .\n. . . .", "13 at c2 is out of range: this 4x3 board has the numbers 1 to 12"),
        (&format!("1{}\n{}", " .".repeat(32), (". ".repeat(33) + "\n").repeat(32)), "at most 1024 squares"),
    ] {
        assert!(read(text).unwrap_err().to_string().contains(expected), "{:?}", read(text));
    }
    let corner = Square::new(0, 0);
    for clues in [vec![(0, corner)], vec![(1, corner), (3, corner)], vec![(1, Square::new(5, 0))]] {
        assert!(matches!(Puzzle::new(board("5"), clues), Err(Error::Usage(_))));
    }
}

#[test]
fn a_search_stops_at_its_time_limit_or_when_cancelled() {
    let (blank, hurried) =
        (Puzzle::new(board("8"), []).unwrap(), Control::default().with_time_limit(Duration::from_millis(20)));
    assert!(matches!(blank.count(None, &hurried), Err(Error::GaveUp(_))));
    hurried.cancel();
    assert!(matches!(blank.solve(&hurried), Err(Error::Cancelled)));
}

#[test]
fn magic_keeps_exactly_the_solutions_with_equal_sums() {
    let (full, mut dice, mut others) = (read(BEVERLEY).unwrap(), Dice(2), 0);
    for _ in 0..12 {
        let puzzle =
            Puzzle::new(board("8"), full.clues().iter().copied().filter(|clue| clue.0 % 8 == 1 || dice.below(8) == 0))
                .unwrap();
        let paths = |puzzle: &Puzzle| puzzle.solutions(&control()).map(|tour| path(&tour.unwrap())).collect::<Vec<_>>();
        let (mut expected, mut found) = (paths(&puzzle), paths(&puzzle.with_magic(true)));
        others += expected.len() - found.len();
        expected.retain(|tour| sums(&board("8"), tour) == [Some(260); 2]);
        expected.sort();
        found.sort();
        assert_eq!(found, expected);
    }
    assert!(others > 20, "{others}");
    for size in ["5", "7", "3x4", "4x6"] {
        let none = Puzzle::new(board(size), []).unwrap().with_magic(true).solve(&control()).unwrap_err();
        assert!(none.to_string().contains("has no magic tour at all"), "{none}");
    }
}

#[test]
fn a_magic_tour_is_found_from_nothing_and_listed_once() {
    let tour = path(&Puzzle::new(board("8"), []).unwrap().with_magic(true).solve(&control()).unwrap());
    assert_eq!(sums(&board("8"), &tour), [Some(260); 2]);
    let puzzle = Puzzle::new(board("8"), (1..).zip(tour.clone()).step_by(3)).unwrap().with_magic(true);
    assert_eq!(puzzle.solutions(&control()).filter(|found| path(found.as_ref().unwrap()) == tour).count(), 1);
}

#[test]
fn magic_and_semi_magic_tours_are_recognised() {
    let beverley = Magic::of(&read(BEVERLEY).unwrap().solve(&control()).unwrap()).unwrap().unwrap();
    assert_eq!((beverley.rows, beverley.columns, beverley.diagonals), (Some(260), Some(260), Some(false)));
    assert!(beverley.is_magic() && beverley.to_string().starts_with("magic: "));
    let mut semi_magic = 0;
    for board in ["4x5", "6x4", "3x8", "3x7"].map(board) {
        for tour in all_tours(&board) {
            let found = Magic::of(&Tour::from_path(board.clone(), &tour).unwrap()).unwrap();
            assert_eq!(found.map_or([None; 2], |found| [found.rows, found.columns]), sums(&board, &tour));
            semi_magic +=
                found.iter().filter(|found| !found.is_magic() && found.to_string().starts_with("semi-magic: ")).count();
        }
    }
    assert!(semi_magic > 0);
}
