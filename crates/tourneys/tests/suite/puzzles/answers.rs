//! No puzzle gives away another's answer.

use std::collections::BTreeSet;

use tourneys::{Board, Difficulty, Error, FitOptions, Puzzle, PuzzleMaker, PuzzleOptions, Result, Square};

use super::twins::{all_tours, count_by_exact_cover, sums};
use super::{control, path};
use crate::support::board;

/// The least of a tour's numberings, however it is turned, reflected, reversed or, if it is closed, begun.
fn least_form(tour: &[Square], board: &Board, closed: bool) -> Vec<(u32, u32)> {
    let mut forms = Vec::new();
    let mut form: Vec<(u32, u32)> = tour.iter().map(|square| (square.x, square.y)).collect();
    let mut sides = (board.width(), board.height());
    // Mirroring and transposing by turns go through all eight views.
    for _ in 0..4 {
        form.iter_mut().for_each(|(x, _)| *x = sides.0 - 1 - *x);
        forms.push(form.clone());
        form.iter_mut().for_each(|(x, y)| std::mem::swap(x, y));
        sides = (sides.1, sides.0);
        forms.push(form.clone());
    }
    forms.extend(forms.clone().into_iter().map(|form| form.into_iter().rev().collect::<Vec<_>>()));
    let starts = if closed { tour.len() } else { 1 };
    forms.iter().flat_map(|form| (0..starts).map(|start| [&form[start..], &form[..start]].concat())).min().unwrap()
}

fn forms(puzzles: &[Puzzle]) -> BTreeSet<Vec<(u32, u32)>> {
    let form =
        |puzzle: &Puzzle| least_form(&path(&puzzle.solve(&control()).unwrap()), puzzle.board(), puzzle.is_closed());
    puzzles.iter().map(form).collect()
}

/// A run of a new maker, which knows nothing of earlier ones.
fn run(size: &str, first: u64, count: u64, set: impl FnOnce(&mut PuzzleOptions)) -> Result<Vec<Puzzle>> {
    let mut options = PuzzleOptions::default();
    options.difficulty = Some(Difficulty::Easy);
    options.seed = 1;
    set(&mut options);
    let mut made = Vec::new();
    PuzzleMaker::new(board(size), options)?.for_each(first, count, |puzzle| {
        made.push(puzzle);
        Ok(())
    })?;
    Ok(made)
}

#[test]
fn a_run_uses_each_tour_once_and_then_says_that_there_are_too_few() {
    for size in ["5", "3x7", "4x5"] {
        let all: BTreeSet<_> =
            all_tours(&board(size)).iter().map(|tour| least_form(tour, &board(size), false)).collect();
        let count = all.len() as u64;
        assert_eq!(forms(&run(size, 0, count, |_| ()).unwrap()), all);
        let refusal = run(size, 0, count + 1, |_| ()).unwrap_err();
        assert!(
            matches!(&refusal, Error::NoTour(text) if text.contains(&format!("only {count} different"))),
            "{refusal}"
        );
    }
}

#[test]
fn a_closed_tour_is_one_answer_wherever_it_starts() {
    let closed = |options: &mut PuzzleOptions| options.closed = true;
    assert_eq!(forms(&run("6", 0, 150, closed).unwrap()).len(), 150);
    // The 8 closed tours of 5x6 are three, and their images.
    assert_eq!(forms(&run("5x6", 0, 3, closed).unwrap()).len(), 3);
    assert!(matches!(run("5x6", 0, 4, closed), Err(Error::NoTour(_))));
}

#[test]
fn a_late_start_gives_the_same_puzzles_on_any_number_of_threads() {
    for (size, closed, count) in [("5", false, 60), ("6", true, 120), ("8", false, 30)] {
        let set = |options: &mut PuzzleOptions| options.closed = closed;
        let whole = run(size, 0, count, set).unwrap();
        for threads in [1, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            assert_eq!(pool.install(|| run(size, count - 20, 20, set)).unwrap(), whole[whole.len() - 20..]);
        }
    }
    assert_eq!(run("6", u64::MAX, 1, |_| ()).unwrap().len(), 1);
}

#[test]
fn the_grades_of_one_seed_have_different_answers() {
    for size in ["5", "7"] {
        let of_grade = |&grade| run(size, 0, 10, |options| options.difficulty = Some(grade)).unwrap();
        let mut puzzles: Vec<Puzzle> = Difficulty::ALL.iter().flat_map(of_grade).collect();
        assert_eq!(forms(&puzzles).len(), 30);
        let last = puzzles[4].board().cells();
        let turned =
            puzzles[4].clues().iter().map(|&(number, square)| (last + 1 - number, Square::new(square.y, square.x)));
        puzzles.push(Puzzle::new(board(size), turned).unwrap().graded(&control()).unwrap());
        assert_eq!(Puzzle::repeated_answers(&puzzles), [(4, 30)]);
    }
}

#[test]
fn a_magic_puzzle_has_a_magic_answer_that_its_clues_decide() {
    let magic = |options: &mut PuzzleOptions| options.magic = true;
    let puzzles = run("8", 0, 2, magic).unwrap();
    assert_eq!(forms(&puzzles).len(), 2);
    for puzzle in &puzzles {
        assert_eq!(sums(puzzle.board(), &path(&puzzle.solve(&control()).unwrap())), [Some(260); 2]);
        assert!(puzzle.is_magic() && count_by_exact_cover(puzzle) == 1);
    }
    assert!(matches!(run("7", 0, 1, magic), Err(Error::NoTour(_))));
}

#[test]
fn a_board_with_no_tour_has_puzzles_once_it_is_fitted() {
    let mut options = PuzzleOptions::default();
    options.closed = true;
    let fit = tourneys::fit(&board("7"), &options.for_tours(), &FitOptions::default()).unwrap();
    let puzzle = PuzzleMaker::fitted(&fit, options).unwrap().sample(0).unwrap();
    assert_eq!((puzzle.board().cells(), count_by_exact_cover(&puzzle)), (48, 1));
    assert!(puzzle.solve(&control()).unwrap().is_closed());
}
